"""What the standards share: the moment diagrams of unbraced segments, and concentrated forces."""

import math
from bisect import bisect_left
from collections.abc import Callable, Iterable, Sequence
from dataclasses import dataclass
from functools import lru_cache
from itertools import compress, pairwise, product
from typing import ClassVar, NamedTuple

from beamdesign.core.bracing import Bracing, Segment
from beamdesign.core.combinations import combination_of
from beamdesign.core.envelope import Field
from beamdesign.core.forces import Forces, LoadCases
from beamdesign.core.keys import Spec
from beamdesign.core.loading import Combination, Layout, Point, Train
from beamdesign.core.working import Check
from beamdesign.errors import BeamDesignError
from beamdesign.numerics.peaks import Peak, Range
from beamdesign.numerics.piecewise import Piecewise, merged, total
from beamdesign.numerics.tolerances import NEGLIGIBLE, SAME_PLACE
from beamdesign.sections.section import Section
from beamdesign.standards.standard import Capacity, Sideways
from beamdesign.units.kinds import NUMBER, SIZE, Kind
from beamdesign.units.scope import Given, Scope

MOST_ENUMERATED = 5  # loads that may be absent: up to this many, every pattern is tried
SAGGING, HOGGING = 1, -1  # the signs of a moment
_PLACE_DIGITS = 9  # point loads that agree to this many decimals of the length are at one place


@dataclass(frozen=True)
class CodeKeys(Spec):
    """The keys of [design] that every standard reads."""

    bearing_length: Given = None
    net_area: Given = None

    QUANTITIES: ClassVar[dict[str, Kind]] = {"bearing_length": SIZE, "net_area": NUMBER}

    def net_share(self, scope: Scope) -> float:
        """The part of the area that is effective in tension at the connections; 0 if it was not given."""
        share = self._size("net_area", scope) or 0.0
        if share > 1:
            raise BeamDesignError("it is a share of the whole area, such as 0.8, and cannot be over 1", "net_area")
        return share


@dataclass(frozen=True)
class AmericanKeys(CodeKeys):
    """With the edition of ASCE 7."""

    load_standard: str | None = None


def with_longer_lived(
    combinations: tuple[Combination, ...], brevity: Callable[[str | None], float]
) -> tuple[Combination, ...]:
    """Each combination, and what is left as its briefer loads go. Timber is then weaker, so that may govern."""
    extended = list(combinations)
    for combination in combinations:
        for limit in sorted(set(map(brevity, combination.factors)))[:-1]:
            factors = {case: factor for case, factor in combination.factors.items() if brevity(case) <= limit}
            if all(factors != other.factors for other in extended):
                extended.append(combination_of(factors))
    return tuple(extended)


class BucklingSpan(NamedTuple):
    """A length between braces, with the greatest moment that compresses a free edge of it."""

    segment: Segment
    peak: Peak
    combination: str
    alone: float  # a factor on the loads that it does not buckle under, with no help from its neighbours; or 0


def buckling_spans(section: Section, forces: Forces, sideways: Sideways) -> list[BucklingSpan]:
    """Those that can buckle, under one combination."""
    bracing, spans = sideways.bracing_under(forces), dict[Segment, BucklingSpan]()
    noise = NEGLIGIBLE * forces.moment.range().abs_max.value
    for sign in (HOGGING,) if bracing.deck else (SAGGING, HOGGING):
        for segment in bracing.segments_for(sign):
            moments = forces.moment.range((segment.start, segment.end))
            peak = peak_of_sign(moments, sign)
            if sign * peak.value > (abs(spans[segment].peak.value) if segment in spans else noise):
                alone = sideways.bound(section, forces, [segment], moments) if segment in bracing.segments else 0.0
                spans[segment] = BucklingSpan(segment, peak, forces.combinations[0].name, alone)
    return [span for span in spans.values() if span.alone < math.inf]


def capacities_from(checks: Sequence[Check], held: float, bracing: Bracing) -> list[Capacity]:
    """For the chart: the worst check of buckling in each length, or else the capacity of a section that is `held`."""

    def strength(segment: Segment) -> float:
        worst = worst_check(check for check in checks if segment.start <= (check.at or 0.0) <= segment.end)
        return min(held, worst.capacity) if worst else held

    return [
        Capacity(piece.start, piece.end, held if bracing.deck else strength(sagging), strength(hogging))
        for piece, sagging, hogging in bracing.pieces()
    ]


def require_held_supports(layout: Layout) -> None:
    """The standards' rules for buckling start from supports that stop the beam twisting."""
    if layout.lies_on_ground or layout.balanced:
        raise BeamDesignError("the codes' rules here need supports that stop the beam from twisting", "code")


def peak_of_sign(moments: Range, sign: int) -> Peak:
    """The greatest moment for SAGGING, and the least for HOGGING."""
    return moments.max if sign > 0 else moments.min


def worst_check(checks: Iterable[Check]) -> Check | None:
    """The check with the greatest ratio, if there is any."""
    return max(checks, key=lambda check: check.ratio, default=None)


def _governing_patterns(
    fixed: Piecewise, parts: list[Piecewise], segment: Segment, weights: Sequence[float]
) -> set[tuple[bool, ...]]:
    """Which parts are present, in each pattern that can make the weighted sum of |M| greatest.

    Each choice of signs at the quarter points makes that sum linear, and then a load counts where it adds to it.
    """
    peak_weight, *quarter_weights = weights
    chosen = set()
    for signs in [(0, 0, 0), *product((1, -1), repeat=3)]:
        sums = []  # what each part adds to the sum, against the place of the peak
        for curve in parts:
            terms = zip(signs, quarter_weights, segment.quarters)
            offset = sum(sign * weight * curve(x) for sign, weight, x in terms) / peak_weight
            sums.append(Piecewise(curve.edges, [(piece[0] + offset, *piece[1:]) for piece in curve.pieces]))
        roots = [x for curve in sums for x in curve.split_at_roots().edges]
        for start, end in pairwise(merged(fixed.edges, roots, fixed.near)):
            adding = tuple(curve((start + end) / 2, 0) > 0 for curve in sums)
            chosen.add(adding)
            chosen.add(tuple(not adds for adds in adding))
    return chosen


def _in_segment(field: Field, segment: Segment) -> tuple[Piecewise, list[Piecewise]]:
    """What is always there, and each part that reaches the segment."""
    parts = [curve.between(segment.start, segment.end) for _, curve in field.parts]
    return field.fixed.between(segment.start, segment.end), [curve for curve in parts if any(map(any, curve.pieces))]


def _diagrams(fixed: Piecewise, parts: list[Piecewise], chosen: Iterable[tuple[bool, ...]]) -> list[Piecewise]:
    return [
        total([(1.0, curve) for curve in (fixed, *compress(parts, present))], fixed.edges[-1]) for present in chosen
    ]


def _all_diagrams(fixed: Piecewise, parts: list[Piecewise]) -> list[Piecewise]:
    """Under every pattern. Each is an earlier one with one more part."""
    diagrams = [fixed]
    for part in reversed(parts):
        diagrams += [diagram.plus(part) for diagram in diagrams]
    return diagrams


def every_diagram(field: Field, segment: Segment) -> list[Piecewise] | None:
    """A segment's diagram under each pattern of the loads. None where a load moves, or the patterns are too many."""
    fixed, parts = _in_segment(field, segment)
    if field.crossings or len(parts) > MOST_ENUMERATED:
        return None
    return _all_diagrams(fixed, parts)


def _have_one_sign(curves: Iterable[Piecewise]) -> bool:
    ranges = [curve.range() for curve in curves]
    return all(own.min.value >= 0 for own in ranges) or all(own.max.value <= 0 for own in ranges)


def patterns(
    field: Field, segment: Segment, weights: Sequence[float], own_weight: Piecewise | None = None
) -> list[Piecewise]:
    """A segment's moment diagrams, under every pattern of the loads that may govern.

    What governs is a sum of |M| at the segment's peak and at its three quarter points, with these `weights`.
    `own_weight` is the shape of what will be added to each diagram, where that is known.
    """
    fixed, parts = _in_segment(field, segment)
    if len(parts) <= MOST_ENUMERATED:
        return _all_diagrams(fixed, parts)
    if own_weight is not None and _have_one_sign([fixed, own_weight, *parts]):  # every load adds to every term
        return _diagrams(fixed, parts, [(False,) * len(parts), (True,) * len(parts)])
    return _diagrams(fixed, parts, sorted(_governing_patterns(fixed, parts, segment, weights)))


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
        beyond = bisect_left(places, force.at + bearing * (1 - SAME_PLACE))
        group = concentrated[first : max(beyond, first + 1)]
        pressing = sum(neighbour.pressing for neighbour in group)
        pulling = sum(neighbour.pulling for neighbour in group)
        # A web is weakest near an end, so the group is tried at both its first place and its last.
        shared += [Force(at, pressing, pulling, force.is_reaction) for at in dict.fromkeys((force.at, group[-1].at))]
    return shared


def _heaviest_axles(train: Train, bearing: float) -> float:
    axles = [Force(offset, abs(force), 0.0, False) for offset, force in train.axles]
    return max((force.pressing for force in _sharing_bearings(axles, bearing)), default=0.0)


@lru_cache(maxsize=64)  # every section that is tried asks for the same
def _point_loads(cases: LoadCases, by_case: tuple[tuple[str | None, float], ...], bearing: float) -> list[Force]:
    """The heaviest axle is taken at the very end, and on top of every point load."""
    factors = dict(by_case)
    at_places: dict[float, Force] = {}
    axles = 0.0
    for load in cases.loading.loads:
        factor = factors.get(load.case, 0.0)
        action = load.action
        if not load.is_vertical:
            continue
        if isinstance(action, Train):
            axles += abs(factor) * _heaviest_axles(action, bearing)
        elif isinstance(action, Point):
            down, up = factor * action.force, -factor * action.force
            if load.removable or load.pattern:
                down, up = max(down, 0.0), max(up, 0.0)
            place = round(action.at / cases.loading.layout.length, _PLACE_DIGITS)
            before = at_places.get(place, Force(action.at, 0.0, 0.0, False))
            at_places[place] = before._replace(pressing=before.pressing + down, pulling=before.pulling + up)
    loads = [Force(at, max(down, 0.0), max(up, 0.0), False) for at, down, up, _ in at_places.values()]
    loads = [force._replace(pressing=force.pressing + axles) for force in _sharing_bearings(loads, bearing)]
    if axles:
        loads.append(Force(0.0, axles, 0.0, False))
    return loads


def concentrated_forces(forces: Forces, combination: Combination, bearing: float) -> list[Force]:
    """Reactions and point loads."""
    reactions = [
        Force(reaction.at, max(reaction.force[0], 0.0), max(-reaction.force[1], 0.0), True)
        for reaction in forces.reactions_under([combination])
        if reaction.kind.holds_force
    ]
    loads = _point_loads(forces.cases, tuple(combination.factors.items()), bearing)
    return _sharing_bearings(reactions, bearing) + loads
