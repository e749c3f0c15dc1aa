"""The grades of structural steel, and their yield stresses."""

import re

from beamdesign.errors import unknown
from beamdesign.sections.section import Section
from beamdesign.units.kinds import KSI

# Yield stresses in ksi.
GRADES = {
    "A992": 50,
    "A36": 36,
    "A572 Gr. 50": 50,
    "A572 Gr. 60": 60,
    "A572 Gr. 65": 65,
    "A588": 50,
    "A913 Gr. 65": 65,
    "A913 Gr. 70": 70,
    "A500 Gr. B": 46,
    "A500 Gr. C": 50,
    "A53 Gr. B": 35,
}
# Tensile strengths in ksi.
ULTIMATE = dict(zip(GRADES, (65, 58, 65, 75, 80, 70, 80, 90, 58, 62, 60), strict=True))
LEAST_ULTIMATE_OVER_YIELD = 1.1  # for a steel that is known only by its yield stress
_AS_ROUND_TUBE = GRADES | {"A500 Gr. B": 42, "A500 Gr. C": 46}
ELASTICITY = 29_000 * KSI
HIGHEST_YIELD = 100 * KSI
_USUAL = {"W": "A992", "WT": "A992", "HP": "A572 Gr. 50", "HSS": "A500 Gr. C", "Pipe": "A53 Gr. B"}


def _bare(name: str) -> str:
    return re.sub(r"astm|grade|gr|[\s.\-]", "", name.lower())


def grade_named(word: str) -> str:
    """The grade of steel that a word spells, with or without ASTM and Gr."""
    if _bare(word) == "a53":
        return "A53 Gr. B"
    for name in GRADES:
        if _bare(word) == _bare(name):
            return name
    raise unknown("material", word, GRADES, "material")


def usual_grade(section: Section) -> str:
    """The grade of a section's family. One with no usual grade takes A36, the weaker of those it is made in."""
    return _USUAL.get(section.family, "A36")


def yield_stress(grade: str, section: Section) -> float:
    """Fy of a section that is made in this grade."""
    stresses = _AS_ROUND_TUBE if section.form == "round" else GRADES
    return stresses[grade] * KSI
