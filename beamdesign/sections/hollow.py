"""Hollow sections of any size, hot finished to EN 10210-2 or cold formed to EN 10219-2. Sizes are in millimetres."""

import math

from beamdesign.errors import BeamDesignError

FAMILIES = ("RHS", "SHS", "CHS", "RHS CF", "SHS CF", "CHS CF")
_DENSITY = 7850e-6  # kg/m, for each mm² of area
_THINNEST, _LARGEST = 0.5, 3000.0
# Of the piece that rounding takes from a square corner, in powers of the radius.
_CORNER_AREA, _CORNER_CENTROID, _CORNER_INERTIA = 1 - math.pi / 4, 0.2234, 0.00755

Row = dict[str, float]


def corner_radii(wall: float, is_cold: bool) -> tuple[float, float]:
    """Outside and inside, as the standards give them for working out properties."""
    if not is_cold:
        return 1.5 * wall, wall
    outer = 2.0 if wall <= 6 else 2.5 if wall <= 10 else 3.0
    return outer * wall, (outer - 1) * wall


def _rounded(depth: float, width: float, radius: float) -> tuple[float, float, float]:
    """The area, second moment and plastic modulus of a solid rectangle with round corners."""
    corner, arm = _CORNER_AREA * radius**2, depth / 2 - _CORNER_CENTROID * radius
    inertia = width * depth**3 / 12 - 4 * (_CORNER_INERTIA * radius**4 + corner * arm**2)
    return width * depth - 4 * corner, inertia, width * depth**2 / 4 - 4 * corner * arm


def _rectangular(depth: float, width: float, wall: float, is_cold: bool) -> Row:
    outer, inner = corner_radii(wall, is_cold)
    row = {"flange_ratio": width / wall - 3, "web_ratio": depth / wall - 3}
    for axis, h, b in (("x", depth, width), ("y", width, depth)):
        solid, hole = _rounded(h, b, outer), _rounded(h - 2 * wall, b - 2 * wall, inner)
        area, inertia, plastic = (whole - lost for whole, lost in zip(solid, hole))
        row |= {"A": area, f"I{axis}": inertia, f"S{axis}": 2 * inertia / h, f"Z{axis}": plastic}
    mean = (outer + inner) / 2
    perimeter = 2 * (width + depth - 2 * wall) - 2 * mean * (4 - math.pi)
    enclosed = (width - wall) * (depth - wall) - mean**2 * (4 - math.pi)
    return row | {"J": wall**3 * perimeter / 3 + 4 * enclosed**2 * wall / perimeter}


def _circular(diameter: float, wall: float) -> Row:
    bore = diameter - 2 * wall
    inertia, plastic = math.pi * (diameter**4 - bore**4) / 64, (diameter**3 - bore**3) / 6
    row = {"A": math.pi * wall * (diameter - wall), "J": 2 * inertia}
    for axis in "xy":
        row |= {f"I{axis}": inertia, f"S{axis}": 2 * inertia / diameter, f"Z{axis}": plastic}
    return row | dict.fromkeys(("flange_ratio", "web_ratio"), diameter / wall)


def cells(family: str, depth: float, width: float, wall: float) -> dict[str, str]:
    """The row that a table would have for this size. A round one's width is its diameter."""
    kind, is_cold = family[:3], family.endswith("CF")
    least_side = 2 * wall if kind == "CHS" else 2 * corner_radii(wall, is_cold)[0]
    if wall < _THINNEST or depth > _LARGEST or min(depth, width) <= least_side:
        raise BeamDesignError(f"no {family} is {depth:g} by {width:g} mm with a wall of {wall:g} mm")
    if width > depth:
        raise BeamDesignError('name an RHS with its longer side first; to lay it flat, give axis = "weak"')
    if kind == "SHS" and width != depth:
        raise BeamDesignError("an SHS has equal sides")
    row = _circular(depth, wall) if kind == "CHS" else _rectangular(depth, width, wall, is_cold)
    row |= {"d": depth, "b": width, "tw": wall, "tf": wall, "weight": _DENSITY * row["A"]}
    sizes = (depth, wall) if kind == "CHS" else (depth, width, wall)
    name = kind + "X".join(f"{size:g}" for size in sizes) + family[3:]
    return {"name": name, "family": family, "form": "round" if kind == "CHS" else "box"} | {
        key: repr(value) for key, value in row.items()
    }
