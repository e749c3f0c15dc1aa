"""A member that is near its Euler load, that bows under compression, or that is free to sway."""

from beamdesign.core.concerns import Concern
from beamdesign.sections.section import Section
from beamdesign.units.display import Display
from beamdesign.units.kinds import FORCE

EULER_MARGIN = 2.0  # the factor on its compression that a member should stand
AMPLIFIED = 1.05  # a ratio that the bowing of a compressed member must not push a check past
_FREE_ANGLE = 0.8  # of its moment when held: what a single angle carries when it is free to sway


def free_angle(section: Section, ratio: float) -> list[Concern]:
    """For a member that is not held all along, and is used to this ratio in bending."""
    if section.form != "angle" or ratio <= _FREE_ANGLE:
        return []
    text = (
        f"A single angle that is not held all along sways sideways, which raises its stress by about a quarter, to a "
        f'ratio of {ratio / _FREE_ANGLE:.2f}. Hold it, and set bracing = "continuous".'
    )
    return [Concern("lateral_buckling", text)]


def near_euler_load(subject: str, force: float, factor: float, way: str, display: Display) -> Concern:
    """The concern for a member that buckles at this factor on its force. `way` says about which axis."""
    text = (
        f"{subject} carries {display.text(force, FORCE, 3)} of compression, and buckles at "
        f"{display.text(factor * force, FORCE, 3)} {way}. Use a stiffer section or brace it, so that it stands twice "
        "its load."
    )
    return Concern("buckling", text)


def bowing(subject: str, ratio: float, axial_stress: float, stress: float, factor: float) -> list[Concern]:
    """Compression multiplies the bending stress by about 1 / (1 − P/Pe)."""
    if stress <= 0:
        return []
    bending_share = max(1 - axial_stress / stress, 0.0)
    amplified = ratio * (1 + bending_share / (factor - 1))
    if ratio > 1 or amplified <= AMPLIFIED:
        return []
    text = (
        f"Compression is {1 / factor:.0%} of the Euler load, so {subject} bows further, and the ratio rises to about "
        f"{amplified:.2f}. Use a stiffer section."
    )
    return [Concern("buckling", text)]
