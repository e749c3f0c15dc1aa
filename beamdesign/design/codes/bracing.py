"""What the standards share: unbraced segments, their moment diagrams, and concentrated forces."""

from collections.abc import Sequence
from dataclasses import dataclass
from itertools import compress, pairwise, product
from typing import Any, ClassVar, NamedTuple

from beamdesign.analysis.envelope import Field
from beamdesign.analysis.piecewise import Piecewise, merged, total
from beamdesign.analysis.response import Response
from beamdesign.errors import BeamDesignError, choose
from beamdesign.model.resolved import Combination, Layout, Point, Train
from beamdesign.model.spec import SAME_PLACE, Spec, each, position
from beamdesign.units.display import Display
from beamdesign.units.kinds import LENGTH, SIZE, Kind
from beamdesign.units.scope import Given, Scope

MOST_ENUMERATED = 5  # loads that may be absent: up to this many, every pattern is tried


@dataclass(frozen=True)
class CodeKeys(Spec):
    load_standard: str | None = None
    bracing: Any = "supports"
    bearing_length: Given = None

    QUANTITIES: ClassVar[dict[str, Kind]] = {"bearing_length": SIZE}


class Segment(NamedTuple):
    start: float
    end: float
    free: bool  # one end is neither supported nor braced

    @property
    def quarters(self) -> list[float]:
        return [self.start + (self.end - self.start) * share for share in (0.25, 0.5, 0.75)]


class Bracing:
    """Supports and listed braces hold both edges. A deck holds only the top one."""

    def __init__(self, raw: Any, layout: Layout, scope: Scope) -> None:
        if layout.ground or layout.balanced:
            raise BeamDesignError("the codes' rules here need supports that stop the beam from twisting", "code")
        items = list(raw) if isinstance(raw, list | tuple) else [raw]
        words = [
            item
            for item in items
            if isinstance(item, str) and len(item) > 3 and item.strip().isalpha() and item not in scope.definitions
        ]
        self.deck = "continuous" in [choose("bracing", word, ("supports", "continuous"), "bracing") for word in words]
        listed = each(
            [item for item in items if item not in words],
            lambda at: position(at, scope, layout.length),
            "bracing",
            2000,
        )
        self.braces = merged([support.at for support in layout.restraints], listed, SAME_PLACE * layout.length)
        cuts = sorted({0.0, layout.length, *self.braces})
        self.segments = [Segment(a, b, a not in self.braces or b not in self.braces) for a, b in pairwise(cuts)]
        self.hinged = bool(layout.hinges)

    def assumptions(self, display: Display) -> list[str]:
        places = ", ".join(display.text(at, LENGTH) for at in self.braces[:30]) + ", …" * (len(self.braces) > 30)
        lines = [f"The beam is held against twisting and moving sideways at {places}."]
        lines += ["A deck braces the top edge all along; the bottom edge is braced only at those points."] * self.deck
        lines += ["A free end's root is held against twist and warping, and its load is not above the centroid."] * any(
            segment.free for segment in self.segments
        )
        return lines + ["Hinges pass on twist and sideways bending."] * self.hinged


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


def concentrated_forces(response: Response, combination: Combination) -> list[Force]:
    """Reactions and point loads. The heaviest axle is taken at the very end, and on top of every point load."""
    found = [
        Force(each.at, max(each.force[0], 0.0), max(-each.force[1], 0.0), True)
        for each in response.reactions_under([combination])
        if each.type != "guided"
    ]
    at_places: dict[float, list[float]] = {}
    axles = 0.0
    for load in response.cases.loading.loads:
        factor, action = combination.factors.get(load.case, 0.0), load.action
        if isinstance(action, Train):
            axles += max((abs(factor * force) for _, force in action.axles), default=0.0)
        elif isinstance(action, Point):
            force, optional = factor * action.force, load.removable or load.pattern
            sums = at_places.setdefault(round(action.at / response.layout.length, 9), [0.0, 0.0, action.at])
            sums[0], sums[1] = (
                sums[0] + (max(force, 0.0) if optional else force),
                sums[1] - (min(force, 0.0) if optional else force),
            )
    found += [Force(at, max(down, 0.0) + axles, max(up, 0.0), False) for down, up, at in at_places.values()]
    return found + [Force(0.0, axles, 0.0, False)] * bool(axles)
