"""The grades of steel, and the shapes that the rules cover."""

import re
from typing import NamedTuple

from beamdesign.core.working import Working
from beamdesign.errors import unknown
from beamdesign.sections import steel
from beamdesign.sections.section import Section
from beamdesign.standards.en1990.annex import Annex
from beamdesign.standards.standard import OutsideRules
from beamdesign.units.kinds import NUMBER, STRESS

ELASTICITY, SHEAR_MODULUS = 210e9, 81e9
# fy in MPa, up to each thickness in mm: by Table 3.1, and by EN 10025.
_THICKNESSES = {"table": (40, 80), "product": (16, 40, 63, 80, 100)}
_YIELD = {
    "S235": {"table": (235, 215), "product": (235, 225, 215, 215, 215)},
    "S275": {"table": (275, 255), "product": (275, 265, 255, 245, 235)},
    "S355": {"table": (355, 335), "product": (355, 345, 335, 325, 315)},
    "S420": {"table": (420, 390), "product": (420, 400, 390, 370, 360)},
    "S450": {"table": (440, 410), "product": (450, 430, 410, 390, 380)},
    "S460": {"table": (460, 430), "product": (460, 440, 430, 410, 400)},
}
GRADES = tuple(_YIELD)
# The least fu in MPa that EN 10025 or Table 3.1 gives each.
_ULTIMATE = dict(zip(GRADES, (360, 410, 470, 500, 550, 530), strict=True))
_COVERED = (*steel.EUROPEAN_FAMILIES, "W", "HP")
_ROUNDING = 1e-6  # mm


def grade_named(word: str) -> str:
    """With or without its quality, as in S355J2 or S275 J0H."""
    match = re.fullmatch(r"S(\d{3})(J[R02O]|K2|[NM]L?)?[HW]?(\+\w+)?", re.sub(r"\s", "", word.upper()))
    if not match or f"S{match[1]}" not in GRADES:
        raise unknown("material", word, GRADES, "material")
    return f"S{match[1]}"


def is_welded(section: Section) -> bool:
    """Whether it is made of plates."""
    return not section.family


def is_cold_formed(section: Section) -> bool:
    """Of a hollow section."""
    return section.family.endswith("CF")


def root_radius(section: Section) -> float:
    """Of an open section; 0 if it is welded."""
    return section.table["k"] - section.table["tf"]


def require_covered(section: Section) -> None:
    """Raise OutsideRules for a section that these clauses do not cover."""
    if section.family not in _COVERED and not (section.dimensions and section.form in ("I", "box")):
        covered = "the British and European sections, W, HP, and the shapes I and box"
        raise OutsideRules(f"the rules of EN 1993 here cover {covered}; not {section.name or 'a beam with no section'}")


class Steel(NamedTuple):
    """A grade under an annex, for a section of any thickness. `given_yield` is 0 unless it replaces the table's."""

    grade: str
    annex: Annex
    given_yield: float
    elasticity: float

    def yield_stress(self, section: Section) -> float:
        """fy of the section's thickest part (3.2.1)."""
        require_covered(section)
        if self.given_yield:
            return self.given_yield
        source, thickness = self.annex.word("yield_from"), 1e3 * max(section.table["tf"], section.table["tw"])
        for thickest, strength in zip(_THICKNESSES[source], _YIELD[self.grade][source]):
            if thickness <= thickest + _ROUNDING:
                return strength * 1e6
        raise OutsideRules(f"{section.name} is thicker than the {thickest} mm that fy is tabulated for")

    @property
    def ultimate(self) -> float:
        """fu."""
        return _ULTIMATE[self.grade] * 1e6

    def start(self, section: Section) -> Working:
        """A working that has f_y and ε."""
        work = Working()
        strength = work.given("f_y", self.yield_stress(section), STRESS, f"Yield strength, {self.grade}")
        work.given("ε", (235e6 / strength) ** 0.5, NUMBER, "√(235 MPa / fy)")
        return work
