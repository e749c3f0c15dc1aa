"""What the standards share: the moment diagrams of unbraced segments, and concentrated forces."""

from bisect import bisect_left
from collections.abc import Sequence
from dataclasses import dataclass
from itertools import compress, pairwise, product
from typing import ClassVar, NamedTuple

from beamdesign.core.bracing import Segment
from beamdesign.core.envelope import Field
from beamdesign.core.forces import Forces
from beamdesign.core.keys import Spec
from beamdesign.core.loading import Combination, Layout, Point, Train
from beamdesign.errors import BeamDesignError
from beamdesign.numerics.piecewise import Piecewise, merged, total
from beamdesign.numerics.tolerances import SAME_PLACE
from beamdesign.units.kinds import SIZE, Kind
from beamdesign.units.scope import Given

MOST_ENUMERATED = 5  # loads that may be absent: up to this many, every pattern is tried


@dataclass(frozen=True)
class CodeKeys(Spec):
    load_standard: str | None = None
    bearing_length: Given = None

    QUANTITIES: ClassVar[dict[str, Kind]] = {"bearing_length": SIZE}


def require_held_supports(layout: Layout) -> None:
    """The standards' rules for buckling start from supports that stop the beam twisting."""
    if layout.ground or layout.balanced:
        raise BeamDesignError("the codes' rules here need supports that stop the beam from twisting", "code")


def patterns(field: Field, segment: Segment, weights: Sequence[float]) -> list[Piecewise]:
    """A segment's moment diagrams, under every pattern that can make greatest a weighted sum of |M| at its peak and
    at its three quarter points. Each choice of signs makes that sum linear, and then a load counts where it adds."""
    length, fixed = segment.end, field.fixed.between(*segment[:2])
    parts = [curve.between(*segment[:2]) for _, curve in field.parts]
    parts = [curve for curve in parts if curve.range().abs_max.value]
    chosen = set(product((False, True), repeat=len(parts))) if len(parts) <= MOST_ENUMERATED else set()
    for signs in [] if chosen else [(0, 0, 0), *product((1, -1), repeat=3)]:
        offsets = [
            sum(s * w * curve(x) for s, w, x in zip(signs, weights[1:], segment.quarters)) / weights[0]
            for curve in parts
        ]
        sums = [Piecewise(c.edges, [(p[0] + offset, *p[1:]) for p in c.pieces]) for c, offset in zip(parts, offsets)]
        cuts = merged(fixed.edges, [x for curve in sums for x in curve.split_at_roots().edges], fixed.near)
        for start, end in pairwise(cuts):
            adds = tuple(curve((start + end) / 2, 0) > 0 for curve in sums)
            chosen |= {adds, tuple(not each for each in adds)}
    return [total([(1.0, curve) for curve in (fixed, *compress(parts, kept))], length) for kept in sorted(chosen)]


class Force(NamedTuple):
    """Pressing on the beam, and pulling on it; neither is negative."""

    at: float
    pressing: float
    pulling: float
    is_reaction: bool


def _sharing_bearings(concentrated: list[Force], bearing: float) -> list[Force]:
    """Forces whose bearings overlap press on one. Each is taken with those that follow it within a bearing's length."""
    concentrated = sorted(concentrated)
    places = [force.at for force in concentrated]
    shared = []
    for first, force in enumerate(concentrated):
        group = concentrated[first : max(bisect_left(places, force.at + bearing * (1 - SAME_PLACE)), first + 1)]
        pressing, pulling = sum(one.pressing for one in group), sum(one.pulling for one in group)
        # A web is weakest near an end, so the group is tried at both its first place and its last.
        shared += [Force(at, pressing, pulling, force.is_reaction) for at in dict.fromkeys((force.at, group[-1].at))]
    return shared


def _heaviest_axles(train: Train, bearing: float) -> float:
    axles = [Force(offset, abs(force), 0.0, False) for offset, force in train.axles]
    return max((force.pressing for force in _sharing_bearings(axles, bearing)), default=0.0)


def concentrated_forces(forces: Forces, combination: Combination, bearing: float) -> list[Force]:
    """Reactions and point loads. The heaviest axle is taken at the very end, and on top of every point load."""
    reactions = [
        Force(reaction.at, max(reaction.force[0], 0.0), max(-reaction.force[1], 0.0), True)
        for reaction in forces.reactions_under([combination])
        if reaction.kind.holds_force
    ]
    at_places: dict[float, Force] = {}
    axles = 0.0
    for load in forces.cases.loading.loads:
        factor, action = combination.factors.get(load.case, 0.0), load.action
        if isinstance(action, Train):
            axles += abs(factor) * _heaviest_axles(action, bearing)
        elif isinstance(action, Point):
            down, up = factor * action.force, -factor * action.force
            if load.removable or load.pattern:
                down, up = max(down, 0.0), max(up, 0.0)
            place = round(action.at / forces.layout.length, 9)
            before = at_places.get(place, Force(action.at, 0.0, 0.0, False))
            at_places[place] = before._replace(pressing=before.pressing + down, pulling=before.pulling + up)
    loads = [Force(at, max(down, 0.0), max(up, 0.0), False) for at, down, up, _ in at_places.values()]
    loads = [force._replace(pressing=force.pressing + axles) for force in _sharing_bearings(loads, bearing)]
    if axles:
        loads.append(Force(0.0, axles, 0.0, False))
    return _sharing_bearings(reactions, bearing) + loads
