"""The shear near a beam's supports: loads that go straight into them (3.4.3.1), and notches (3.4.3.2)."""

from itertools import pairwise

from beamdesign.core.forces import Forces
from beamdesign.core.loading import Combination, Curved, Layout, Point, Restraint, Spread, Train
from beamdesign.core.working import Working
from beamdesign.errors import BeamDesignError
from beamdesign.numerics.peaks import LEFT, RIGHT, Peak
from beamdesign.sections.section import Section
from beamdesign.standards.standard import OutsideRules
from beamdesign.units.kinds import FORCE, INCH, SIZE

# The deepest notch at an end, as a share of the depth: 4.4.3.2 for sawn timber, and 5.4.5.1 and 8.4.1.1 for the rest.
DEEPEST_IN_SAWN, DEEPEST_IN_OTHERS, DEEPEST_IN_GLULAM = 1 / 4, 1 / 10, 3 * INCH
_FEW_DEPTHS = 4  # a span this short is a deep beam, and a patch this short is a concentrated load
_SET_IN = 2  # a support within this many depths of the beam's end is under that end


def _is_concentrated_near(action: object, at: float, depth: float) -> bool:
    if isinstance(action, Point):
        return abs(action.at - at) <= depth
    if isinstance(action, Spread | Curved):
        return action.end - action.start < _FEW_DEPTHS * depth and action.start - depth < at < action.end + depth
    return False


def shear_beyond_depth(forces: Forces, combination: Combination, depth: float) -> Peak:
    """The greatest shear that is at least a depth from the middle of each support.

    Nothing is left out beside a support that may pull, or that has a point load, a short patch or a moving load
    that near.
    """
    field, layout = forces.field("shear", combination), forces.layout
    actions = [
        load.action for load in forces.cases.loading.loads if load.case in combination.factors and load.is_vertical
    ]
    if any(isinstance(action, Train) for action in actions):
        return field.range().abs_max
    bearing = set()
    for support, reaction in zip(layout.restraints, forces.reactions_under([combination])):
        is_crowded = any(_is_concentrated_near(action, support.at, depth) for action in actions)
        if reaction.force[1] >= 0 and not (is_crowded or support.takes_moment):
            bearing.add(support.at)
    peaks = []
    for start, end in pairwise(sorted({0.0, layout.length, *(support.at for support in layout.restraints)})):
        inner = start + (depth if start in bearing else 0.0), end - (depth if end in bearing else 0.0)
        peaks.append(field.range(inner if end - start > _FEW_DEPTHS * depth else (start, end)).abs_max)
    return max(peaks, key=lambda peak: peak.value)


def under_ends(layout: Layout, depth: float) -> list[Restraint]:
    """The supports that the beam's ends rest on."""
    return [support for support in layout.restraints if min(support.at, layout.length - support.at) <= _SET_IN * depth]


def at_notches(forces: Forces, combination: Combination, depth: float) -> Peak:
    """The greater shear at those ends of the beam that rest on a support."""
    field, ends = forces.field("shear", combination), under_ends(forces.layout, depth)
    if not ends or any(support.takes_moment for support in ends):
        raise BeamDesignError("it is for an end of the beam that rests on a pin or a roller", "notch")
    peaks = [Peak(abs(shear), end.at) for end in ends for side in (LEFT, RIGHT) for shear in field.at(end.at, side)]
    return max(peaks, key=lambda peak: peak.value)


def notched(work: Working, section: Section, notch: float) -> None:
    """Needs V_all of the whole section, and leaves Vn_all. The notch is in the face that is in tension."""
    deepest = section.depth * (DEEPEST_IN_SAWN if section.family == "sawn" else DEEPEST_IN_OTHERS)
    if notch > min(deepest, DEEPEST_IN_GLULAM if section.family == "glulam" else deepest) * (1 + 1e-9):
        raise OutsideRules(f"the notch is deeper than the NDS allows in {section.name}")
    work.given("dn", section.depth - notch, SIZE, "Depth that is left at the notch")
    work.let("Vn_all", "V_all * (dn / d)^3", FORCE, "Shear capacity at the notch (3.4-3)")
