"""A frame's straight member as a beam on its own, with loads that give it the frame's forces."""

from itertools import pairwise
from typing import NamedTuple

from beamdesign.core.loading import FIXED, PIN, ROLLER, Layout, Load, Point, Restraint, Spread, no_action
from beamdesign.frames.analysis.bodies import Forces
from beamdesign.frames.analysis.loaded import LoadedFrame
from beamdesign.numerics import polynomial as poly
from beamdesign.numerics.peaks import LEFT
from beamdesign.numerics.piecewise import Piecewise, merged, total
from beamdesign.numerics.tolerances import NEGLIGIBLE


class CaseForces(NamedTuple):
    """The forces of one set of loads in one member. `group` is 0 unless the set may be absent."""

    case: str | None
    group: int
    forces: Forces


def layout_of(frame: LoadedFrame, member: str) -> Layout:
    """It rests on its outermost joints, so its moments follow from statics alone."""
    joints = frame.joints(member)
    supports = (
        [Restraint(joints[0], PIN), Restraint(joints[-1], ROLLER)] if joints[1:] else [Restraint(joints[0], FIXED)]
    )
    longest = max(end - start for start, end in pairwise(frame.stations(member)))
    return Layout(frame.bodies[member].path.length, tuple(supports), between_joints=longest)


def _jump(curve: Piecewise, at: float) -> float:
    return (curve(at) if at < curve.edges[-1] else 0.0) - (curve(at, LEFT) if at > 0 else 0.0)


def _actions(forces: Forces, layout: Layout, sense: int) -> list[Point | Spread]:
    """Whatever changes the shear or makes the moment jump, but for what the supports give."""
    shear, moment = forces.shear.scaled(sense), forces.moment.scaled(sense)
    actions: list[Point | Spread] = [
        Spread(start, end, poly.add((), poly.derivative(piece), -1.0)) for start, end, piece in shear if any(piece[1:])
    ]
    noise = NEGLIGIBLE * moment.range().abs_max.value
    supported = {support.at: support for support in layout.restraints}
    for at in merged(sorted({0.0, layout.length, *supported}), [*shear.edges, *moment.edges], shear.near):
        force = 0.0 if at in supported else -_jump(shear, at)
        couple = 0.0 if at in supported and supported[at].holds_moment else _jump(moment, at)
        if abs(force) * layout.length > noise or abs(couple) > noise:
            actions.append(Point(at, force, couple if abs(couple) > noise else 0.0))
    return actions


def _gathered(sets: list[CaseForces], length: float) -> list[CaseForces]:
    """Loads of a case that may each be absent, and that only pull or only push, come to the same as their sum."""
    kept, axial = [], dict[tuple[str | None, bool], list[CaseForces]]()
    for one in sets:
        most, least = one.forces.axial.range()
        if one.group and not one.forces.moment.range().abs_max.value and most.value * least.value >= 0:
            axial.setdefault((one.case, most.value > 0), []).append(one)
        else:
            kept.append(one)
    for first, *others in axial.values():
        summed = total([(1.0, one.forces.axial) for one in (first, *others)], length)
        kept.append(first._replace(forces=first.forces._replace(axial=summed)))
    return kept


def loads_of(sets: list[CaseForces], layout: Layout, sense: int) -> tuple[Load, ...]:
    """`sense` is 1 where the section's top lies on the left of the member's path, and -1 where on the right."""
    loads = []
    for case, group, forces in _gathered(sets, layout.length):
        plain = Load(no_action(layout.length), case, pattern=False, group=group)
        loads.append(plain._replace(tension=forces.axial))
        loads += [plain._replace(action=action) for action in _actions(forces, layout, sense)]
    return tuple(loads)
