"""A grade or a yield stress that a rolled shape is unlikely to have."""

from beamdesign.core.concerns import Concern
from beamdesign.sections.section import Section
from beamdesign.standards.screens.materials import out_of_range
from beamdesign.units.display import Display
from beamdesign.units.kinds import KSI, STRESS

_USUAL_YIELDS = (30 * KSI, 70.5 * KSI)
_USUAL_PIPE_YIELDS = (30 * KSI, 50.5 * KSI)
_TUBE_GRADES = ("A500 Gr. B", "A500 Gr. C", "A53 Gr. B")


def of_grade(section: Section, grade: str, usual: str) -> list[Concern]:
    """A concern if a grade for tubes is named for an open shape, or the other way round."""
    is_tube = section.form in ("box", "round")
    if (grade in _TUBE_GRADES) == is_tube:
        return []
    return [
        Concern("material", f"{grade} is not made as {section.family} shapes. Name a grade that is, such as {usual}.")
    ]


def of_yield_stress(section: Section, yield_stress: float, display: Display) -> list[Concern]:
    """A concern if the yield stress that was given lies outside those of the section's family."""
    limits = _USUAL_PIPE_YIELDS if section.family == "Pipe" else _USUAL_YIELDS
    return out_of_range("yield_stress", yield_stress, limits, STRESS, f"{section.family} shapes", display)
