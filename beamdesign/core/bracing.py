"""Where a beam is held against moving sideways and twisting, and where its loads act."""

import math
from bisect import bisect_left
from collections.abc import Mapping
from dataclasses import dataclass
from functools import cached_property
from itertools import pairwise
from typing import ClassVar, NamedTuple

from beamdesign.core.keys import Spec, each, position
from beamdesign.core.loading import Layout
from beamdesign.errors import BeamDesignError, choose, quoted
from beamdesign.numerics.buckling.lateral import Hold
from beamdesign.numerics.piecewise import merged
from beamdesign.numerics.tolerances import SAME_PLACE
from beamdesign.units.display import Display
from beamdesign.units.kinds import LENGTH, Kind
from beamdesign.units.scope import Given, Scope

MAX_BRACES = 2000
LEVELS = ("top", "centre", "bottom")
_EDGES = {"top": Hold.TOP, "bottom": Hold.BOTTOM}
_MOST_LISTED = 30


@dataclass(frozen=True)
class Brace(Spec):
    """One brace `at` a place, or braces at a `spacing` from the left end. With an `edge`, only that edge is held."""

    at: Given = None
    spacing: Given = None
    edge: str | None = None

    QUANTITIES: ClassVar[dict[str, Kind]] = {"at": LENGTH, "spacing": LENGTH}

    def __post_init__(self) -> None:
        super().__post_init__()
        if (self.at is None) == (self.spacing is None):
            raise BeamDesignError("give one of at and spacing")
        if self.edge is not None:
            self._store("edge", choose("edge", self.edge, _EDGES, "edge"))

    def places(self, scope: Scope, length: float) -> list[float]:
        """The distance of each of its braces from the left end."""
        spacing = self._size("spacing", scope)
        if spacing is None:
            return [position(self.at, scope, length, "at")]
        if length / spacing > MAX_BRACES:
            raise BeamDesignError(f"{quoted(self.spacing)} makes more than the limit of {MAX_BRACES} braces", "spacing")
        return [step * spacing for step in range(1, math.ceil(length / spacing * (1 - SAME_PLACE)))]


def read_bracing(raw: object, scope: Scope) -> tuple[bool, tuple[Brace, ...]]:
    """Whether the top edge is held all along, and the braces that are listed."""
    if raw is None:
        return False, ()
    items = list(raw) if isinstance(raw, list | tuple) else [raw]
    deck, listed = False, []
    for item in items:
        if isinstance(item, str) and len(item) > 3 and item.strip().isalpha() and item not in scope.definitions:
            deck |= choose("bracing", item, ("supports", "continuous"), "bracing") == "continuous"
        else:
            listed.append(item)
    return deck, each(listed, _brace, "bracing", MAX_BRACES)


def _brace(raw: object) -> Brace:
    if isinstance(raw, Mapping):
        return Brace.read(raw)
    try:
        return Brace(at=raw)
    except BeamDesignError as error:
        raise BeamDesignError(error.cause) from None


class Segment(NamedTuple):
    """A length between two braces, or from one to a free end."""

    start: float
    end: float
    free: bool  # one end is neither supported nor braced
    stretch: float = 1.0  # a length along the member, over the same length on plan

    @property
    def length(self) -> float:
        """The unbraced length, along the member."""
        return (self.end - self.start) * self.stretch

    @property
    def quarters(self) -> list[float]:
        """Its quarter point, middle and three-quarter point, where Cb reads the moment."""
        return [self.start + (self.end - self.start) * share for share in (0.25, 0.5, 0.75)]


def _support_holds(layout: Layout) -> dict[float, Hold]:
    """A spring between other supports braces nothing."""
    supports = layout.restraints
    if not supports:
        return {0.0: Hold.FORK, layout.length: Hold.FORK}
    holds = {}
    for support in supports:
        if support.holds_force and support.holds_moment:
            holds[support.at] = Hold.BUILT_IN
        elif not support.stiffness or support in (supports[0], supports[-1]):
            # On one pivot, turning in plan is no buckling.
            holds[support.at] = Hold.FORK | Hold.TURN if len(supports) == 1 else Hold.FORK
    return holds


class Bracing:
    """`holds` says what is held at each support and brace. A `deck` holds the top edge all along."""

    def __init__(self, layout: Layout, holds: dict[float, Hold], deck: bool, level: str | None) -> None:
        self.layout, self.holds, self.deck = layout, holds, deck
        self.listed: list[float] = []  # the places that the user gave
        self.level, self.level_is_given = level or "top", level is not None

    @classmethod
    def read(cls, raw: object, level: str | None, layout: Layout, scope: Scope) -> "Bracing":
        """The holds of a beam's supports, with those of the bracing that the user gave."""
        holds = _support_holds(layout)
        if raw is None:
            return cls(layout, holds, False, level)
        deck, braces = read_bracing(raw, scope)
        places = each(braces, lambda brace: brace.places(scope, layout.length), "bracing")
        if sum(map(len, places)) > MAX_BRACES:
            raise BeamDesignError(f"there are more than the limit of {MAX_BRACES} braces", "bracing")
        near = SAME_PLACE * layout.length
        known = merged([support.at for support in layout.restraints], [at for own in places for at in own], near)
        listed = []
        for brace, own in zip(braces, places):
            hold = _EDGES[brace.edge] if brace.edge else Hold.FORK
            for at in own:
                at = known[bisect_left(known, at - near)]
                holds[at] = holds.get(at, hold) | hold
                if deck:
                    holds[at] |= Hold.TOP
                listed.append(at)
        bracing = cls(layout, holds, deck, level)
        bracing.listed = listed
        return bracing

    def without(self, places: list[float]) -> "Bracing":
        """The same bracing with nothing held at these places."""
        holds = {at: hold for at, hold in self.holds.items() if at not in places}
        return Bracing(self.layout, holds, self.deck, self.level if self.level_is_given else None)

    def _places(self, held: Hold) -> list[float]:
        return sorted(at for at, hold in self.holds.items() if held in hold)

    @cached_property
    def forks(self) -> list[float]:
        """Where both edges are held."""
        return self._places(Hold.FORK)

    def _cut_at(self, places: list[float]) -> list[Segment]:
        free_ends = {0.0, self.layout.length} - set(self.forks)
        cuts = sorted({0.0, self.layout.length, *places})
        stretch = self.layout.stretch
        return [Segment(start, end, start in free_ends or end in free_ends, stretch) for start, end in pairwise(cuts)]

    @cached_property
    def segments(self) -> list[Segment]:
        """Between the places where both edges are held."""
        return self._cut_at(self.forks)

    @property
    def twisting_length(self) -> float:
        """The longest over which it can twist. A length with a free end counts twice."""
        return max(segment.length * (2 if segment.free else 1) for segment in self.segments)

    @cached_property
    def holds_edges_apart(self) -> bool:
        """Whether some brace holds one edge alone."""
        return not self.deck and len(self.forks) < len(self.holds)

    def segments_for(self, sign: int) -> list[Segment]:
        """Between the braces of the edge that sagging (1) or hogging (-1) compresses."""
        if not self.holds_edges_apart:
            return self.segments
        return self._cut_at(self._places(Hold.TOP if sign > 0 else Hold.BOTTOM))

    @cached_property
    def held_lengths(self) -> list[Segment]:
        """Between the places where either edge is held."""
        return self._cut_at(list(self.holds))

    def pieces(self) -> list[tuple[Segment, Segment, Segment]]:
        """Each length between any two braces, with the sagging and the hogging segment that it lies in."""

        def around(piece: Segment, sign: int) -> Segment:
            return next(segment for segment in self.segments_for(sign) if segment.end >= piece.end)

        if not self.holds_edges_apart:
            return [(segment, segment, segment) for segment in self.segments]
        return [(piece, around(piece, 1), around(piece, -1)) for piece in self.held_lengths]

    def assumptions(self, display: Display) -> list[str]:
        """What was assumed about the bracing, in sentences for a report."""

        def listed(places: list[float]) -> str:
            texts = [display.text(at, LENGTH) for at in places[:_MOST_LISTED]]
            return ", ".join(texts) + (", …" if len(places) > _MOST_LISTED else "")

        if self.layout.lies_on_ground:
            return ["The ground holds the beam against twisting all along."]
        lines = [f"The beam is held against twisting and moving sideways at {listed(self.forks)}."]
        if self.deck:
            lines.append("A deck braces the top edge all along; the bottom edge is braced only at those points.")
        for edge, hold in _EDGES.items():
            alone = [at for at in self._places(hold) if at not in self.forks]
            if alone and not self.deck:
                lines.append(f"The {edge} edge alone is held sideways at {listed(alone)}.")
        where = "centroid" if self.level == "centre" else f"{self.level} edge"
        lines.append(f"For buckling sideways, loads act at the {where} unless they have a height of their own.")
        if self.layout.hinges:
            lines.append("Hinges pass on twist and sideways bending.")
        return lines
