"""The strength classes of EN 338 and EN 14080, and the sizes in millimetres that go with them."""

import re
from dataclasses import replace
from functools import cache, lru_cache
from typing import NamedTuple

from beamdesign.errors import BeamDesignError, choose, quoted
from beamdesign.sections.section import Section, lightest_first
from beamdesign.sections.shapes import section_of
from beamdesign.sections.tables import rows
from beamdesign.sections.timber import Wood

# The depths of each width.
SAWN = {
    38: (75, 100, 125, 150, 175, 200, 225),
    47: (75, 100, 125, 150, 175, 200, 225, 250),
    63: (100, 125, 150, 175, 200, 225, 250),
    75: (100, 125, 150, 175, 200, 225, 250, 300),
    100: (100, 150, 200, 225, 250, 300),
    150: (150, 200, 250, 300),
    200: (200, 250, 300),
}
GLULAM = {width: tuple(range(180, 10 * width + 1, 45)) for width in (90, 115, 140, 165, 190, 215)}
_WIDEST_PLY = 75
_SMALLEST, _LARGEST = 15, 2500  # a smaller number is in inches
_IN_SERVICE = 0.42  # of a characteristic strength, for the screens: kmod of 0.8, over γM of 1.3 and loads' 1.45
_NAME = re.compile(r"(?:GLULAM)?(?:\(?([2-6])(?:\)|-|/|NO\.?|-?PLY))?([\d.]+)(?:MM)?X([\d.]+)(?:MM)?(?:GLULAM)?")


class StrengthClass(NamedTuple):
    """Characteristic strengths and the moduli, in Pa, and the mean density in kg/m³."""

    name: str
    bending: float
    shear: float
    bearing: float
    tension: float
    compression: float
    elasticity: float
    fifth_elasticity: float  # E0,05
    shear_modulus: float
    fifth_shear_modulus: float
    density: float

    @property
    def family(self) -> str:
        """Whether it is sawn or glulam."""
        return "glulam" if self.name.startswith("GL") else "sawn"

    def as_wood(self) -> Wood:
        """About what it allows in service."""
        bending, shear, bearing = (_IN_SERVICE * strength for strength in self[1:4])
        return Wood(bending, bending, shear, 1.5 * bearing, self.elasticity, self.fifth_elasticity, 0.0)


@cache
def classes() -> dict[str, StrengthClass]:
    """By name."""
    columns = ("fm_k", "fv_k", "fc_90_k", "ft_0_k", "fc_0_k", "E0_mean", "E0_05", "G_mean", "G_05")
    return {
        row["name"]: StrengthClass._make(
            [row["name"], *(float(row[f"{column}_MPa"]) * 1e6 for column in columns), float(row["rho_mean_kg_m3"])]
        )
        for row in rows("en_timber_classes")
    }


@lru_cache(maxsize=64)
def class_named(grade: str | None) -> StrengthClass | None:
    """None unless the grade looks like a strength class."""
    if grade is None or not re.fullmatch(r"\s*(C|D|GL)\s*\d\d\s*[a-z]?\s*", grade, re.IGNORECASE):
        return None
    return classes()[choose("strength class", grade.replace(" ", ""), classes(), "grade")]


@lru_cache(maxsize=4096)
def _section(family: str, width: float, depth: float, weak: bool, plies: int) -> Section:
    if plies > 1 and weak:
        raise BeamDesignError("plies laid flat do not act as one; use the strong axis", "plies")
    plain = section_of("rectangle", {"width": plies * width / 1e3, "depth": depth / 1e3}, weak)
    name = (f"{plies}-" if plies > 1 else "") + f"{width:g}x{depth:g}"
    table = {"plies": plies, "ply_width": width / 1e3}
    return replace(plain, name=name, family=family, series=f"{plain.depth:.4f}", table=table)


def sections(families: tuple[str, ...], grade: StrengthClass, weak: bool, plies: int) -> tuple[Section, ...]:
    """The stock sizes of a class, lightest first."""
    if families != (grade.family,):
        raise BeamDesignError(f"{grade.name} is made as {grade.family}, so that must be the one family", "family")
    sizes = GLULAM if grade.family == "glulam" else SAWN
    widths = [width for width in sizes if plies == 1 or width <= _WIDEST_PLY]
    if not widths:
        raise BeamDesignError("only sawn timber is built up in plies", "plies")
    return lightest_first([_section(grade.family, b, h, weak, plies) for b in widths for h in sizes[b]])


def named(name: str, grade: StrengthClass, weak: bool, plies: int) -> Section | None:
    """Any width by any depth, as in "47x200" or "2-47x200". None if the name is not in millimetres."""
    match = _NAME.fullmatch(re.sub(r"\s+", "", re.sub("[×*]", "X", name[:100].upper())))
    if not match or match[2].count(".") > 1 or match[3].count(".") > 1:
        return None
    width, depth = float(f"0{match[2]}"), float(f"0{match[3]}")
    if min(width, depth) < _SMALLEST:
        return None
    if max(width, depth) > _LARGEST:
        raise BeamDesignError(f"{quoted(name)} is past the limit of {_LARGEST} mm")
    return _section(grade.family, width, depth, weak, int(match[1] or plies))
