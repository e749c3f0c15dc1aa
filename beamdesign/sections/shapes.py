"""Geometric shapes. The formulas take floats, or arrays where a dimension varies along the beam."""

import math
from collections.abc import Mapping
from dataclasses import dataclass
from typing import ClassVar, NamedTuple

import numpy as np

from beamdesign.core.keys import Spec
from beamdesign.errors import BeamDesignError, choose
from beamdesign.numerics.tolerances import SAME_VALUE
from beamdesign.sections import built_up
from beamdesign.sections.section import Section, two_plates
from beamdesign.units.kinds import NUMBER, SIZE, FloatOrArray, Kind
from beamdesign.units.scope import Given

DIMENSIONS = {
    "rectangle": ("width", "depth"),
    "square": ("side",),
    "circle": ("diameter",),
    "pipe": ("diameter", "thickness"),
    "tee": ("width", "depth", "flange_thickness", "web_thickness"),
    "box": ("width", "depth", "thickness"),
    "I": ("width", "depth", "flange_thickness", "web_thickness"),
}
_BUILT_UP = {"box": built_up.box, "I": built_up.i_shape}
_ALL = tuple(dict.fromkeys(name for names in DIMENSIONS.values() for name in names))
# In each triple, the first dimension times the factor may not exceed the last.
_FITS_IN = {
    "pipe": (("thickness", 2.0, "diameter"),),
    "tee": (("flange_thickness", 1.0, "depth"), ("web_thickness", 1.0, "width")),
    "box": (("thickness", 2.0, "width"), ("thickness", 2.0, "depth")),
    "I": (("flange_thickness", 2.0, "depth"), ("web_thickness", 1.0, "width")),
}


class Properties(NamedTuple):
    """The properties of a shape, with the names and meanings that `Section` gives them."""

    area: FloatOrArray
    inertia: FloatOrArray
    top_modulus: FloatOrArray
    bottom_modulus: FloatOrArray
    shear_area: FloatOrArray
    depth: FloatOrArray
    width: FloatOrArray


@dataclass(frozen=True)
class Shape(Spec):
    """A geometric section. A dimension that is left out is sized."""

    shape: str
    width: Given = None
    depth: Given = None
    side: Given = None
    diameter: Given = None
    thickness: Given = None
    flange_thickness: Given = None
    web_thickness: Given = None
    ratio: Given = None
    step: Given = None
    flipped: bool = False

    QUANTITIES: ClassVar[dict[str, Kind]] = dict.fromkeys((*_ALL, "step"), SIZE) | {"ratio": NUMBER}
    FLAGS = ("flipped",)

    def __post_init__(self) -> None:
        super().__post_init__()
        self._store("shape", choose("shape", self.shape, DIMENSIONS, "shape"))
        own = DIMENSIONS[self.shape]
        if self.shape == "rectangle":
            own += ("ratio",)
        for name in (*_ALL, "ratio"):
            if name not in own and getattr(self, name) is not None:
                raise BeamDesignError(f"a {self.shape} has no {name}; it takes {', '.join(own)}", name)
        missing = [name for name in DIMENSIONS[self.shape] if getattr(self, name) is None]
        if self.ratio is not None and not missing:
            raise BeamDesignError("give two of width, depth and ratio, not all three", "ratio")
        most_missing = 1 if self.ratio is None else 2
        if len(missing) > most_missing:
            raise BeamDesignError(f"only one dimension can be sized, but {' and '.join(missing)} are left out")

    @property
    def unknown(self) -> str | None:
        """The dimension that is to be sized, if there is one."""
        missing = [name for name in DIMENSIONS[self.shape] if getattr(self, name) is None]
        given_by_ratio = 0 if self.ratio is None else 1
        return missing[0] if len(missing) > given_by_ratio else None


def room_for(shape: str, unknown: str, known: Mapping[str, FloatOrArray]) -> tuple[float, float]:
    """The least and the greatest that a dimension can be, given the others."""
    low, high = 0.0, math.inf
    for inner, factor, outer in _FITS_IN.get(shape, ()):
        low = factor * known[inner] if unknown == outer else low
        high = np.minimum(high, known[outer] / factor) if unknown == inner else high
    return low, high


def require_fit(shape: str, sizes: Mapping[str, FloatOrArray]) -> None:
    """Refuse a wall, flange or web that is too thick for its shape."""
    for inner, factor, outer in _FITS_IN.get(shape, ()):
        if np.any(factor * sizes[inner] > sizes[outer] * (1 + SAME_VALUE)):
            limit = f"half the {outer}" if factor > 1 else f"the {outer}"
            raise BeamDesignError(f"it is more than {limit}", inner)


def _tee(sizes: Mapping[str, FloatOrArray], weak: bool, flipped: bool) -> Properties:
    width, depth, flange, web = (sizes[name] for name in DIMENSIONS["tee"])
    area, inertia, centroid, shear_area = two_plates(flange, width, depth - flange, web)
    if weak:
        inertia = (flange * width**3 + (depth - flange) * web**3) / 12
        beside_web = (width**2 - web**2) / 8
        shear_area = inertia / np.maximum(beside_web, beside_web * flange / depth + web**2 / 8)
        return Properties(area, inertia, 2 * inertia / width, 2 * inertia / width, shear_area, width, depth)
    above, below = (depth - centroid, centroid) if flipped else (centroid, depth - centroid)
    return Properties(area, inertia, inertia / above, inertia / below, shear_area, depth, width)


def _of_plates(shape: str, sizes: Mapping[str, FloatOrArray], weak: bool) -> Properties:
    table, axis = _BUILT_UP[shape](sizes), "y" if weak else "x"
    inertia, modulus = table[f"I{axis}"], table[f"S{axis}"]
    if shape == "I" and weak:
        shear_area = inertia / (table["b"] ** 2 / 8)  # in the flanges, beside the web
    else:
        # About an axis of symmetry, Q at the axis is half the plastic modulus.
        shear_area = inertia * table["tw"] * (2 if shape == "box" else 1) / (table[f"Z{axis}"] / 2)
    depth, width = (table["b"], table["d"]) if weak else (table["d"], table["b"])
    return Properties(table["A"], inertia, modulus, modulus, shear_area, depth, width)


def properties(shape: str, sizes: Mapping[str, FloatOrArray], weak: bool = False, flipped: bool = False) -> Properties:
    """The properties of a shape with these dimensions."""
    if shape == "tee":
        return _tee(sizes, weak, flipped)
    if shape in _BUILT_UP:
        return _of_plates(shape, sizes, weak)
    if shape in ("circle", "pipe"):
        outer = sizes["diameter"]
        wall = sizes["thickness"] if shape == "pipe" else outer / 2
        inner, area = outer - 2 * wall, math.pi * wall * (outer - wall)
        inertia = area * (outer**2 + inner**2) / 16
        shear_area = 12 * inertia / (outer**2 + outer * inner + inner**2)
        return Properties(area, inertia, 2 * inertia / outer, 2 * inertia / outer, shear_area, outer, outer)
    width, depth = (sizes["side"],) * 2 if shape == "square" else (sizes["width"], sizes["depth"])
    width, depth = (depth, width) if weak else (width, depth)
    area = width * depth
    return Properties(area, area * depth**2 / 12, area * depth / 6, area * depth / 6, area / 1.5, depth, width)


def section_of(shape: str, sizes: Mapping[str, float], weak: bool = False, flipped: bool = False) -> Section:
    """A shape with these dimensions, as a section."""
    shaped = properties(shape, sizes, weak, flipped)
    return Section(
        name=shape,
        form="rectangle" if shape == "square" else shape,
        area=float(shaped.area),
        inertia=float(shaped.inertia),
        top_modulus=float(shaped.top_modulus),
        bottom_modulus=float(shaped.bottom_modulus),
        shear_area=float(shaped.shear_area),
        depth=float(shaped.depth),
        width=float(shaped.width),
        weak_axis=weak,
        dimensions={name: float(sizes[name]) for name in DIMENSIONS[shape]},
        table={key: float(value) for key, value in _BUILT_UP[shape](sizes).items()} if shape in _BUILT_UP else {},
    )
