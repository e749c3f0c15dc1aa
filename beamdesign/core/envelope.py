"""Envelopes by superposition: at each x, every load that may be absent counts only if it does harm there."""

from bisect import bisect_left
from collections.abc import Sequence
from typing import NamedTuple, Protocol

import numpy as np

from beamdesign.core.loading import Combination
from beamdesign.numerics import polynomial as poly
from beamdesign.numerics import search
from beamdesign.numerics.peaks import LEFT, RIGHT, Peak, Range, widest
from beamdesign.numerics.piecewise import Piecewise, merged, total
from beamdesign.units.scope import Array

_CELLS_IN_A_SPAN = 24  # where the search for a moving load's extremes starts
_NARROW = 10  # times the distance at which two places are one: a narrower zone is taken as a place


class MovingEffect(Protocol):
    """The greatest and least effect of one moving load, wherever it stands."""

    @property
    def span_count(self) -> int:
        """How many spans it crosses."""

    def kinks(self) -> Sequence[float]:
        """The places where its bounds may not be smooth."""

    def smooth_cuts(self) -> set[float]:
        """Those edges of the beam's curves that are known to be smooth."""

    def bounds(self, xs: Array) -> tuple[Array, Array]:
        """The greatest and the least at each place."""


class Part(NamedTuple):
    """A load that may be absent: by its number, with its span from 1 if it is patterned; or a whole case."""

    load: int | str
    span: int = 0


def _one_sign(curve: Piecewise) -> tuple[Piecewise, Piecewise]:
    split = curve.split_at_roots()
    areas = [poly.evaluate(poly.integral(piece), end - start) for start, end, piece in split]
    positive = [piece if area > 0 else () for piece, area in zip(split.pieces, areas)]
    negative = [piece if area < 0 else () for piece, area in zip(split.pieces, areas)]
    return Piecewise(split.edges, positive), Piecewise(split.edges, negative)


class Field:
    """One effect under one combination: what is always there, the parts that may be absent, and moving loads."""

    __slots__ = ("_range", "_searched", "combination", "crossings", "fixed", "lower", "parts", "upper")

    def __init__(
        self,
        combination: Combination,
        fixed: Piecewise,
        parts: Sequence[tuple[Part, Piecewise]] = (),
        crossings: Sequence[MovingEffect] = (),
        bounds: tuple[Piecewise, Piecewise] | None = None,
    ) -> None:
        self.combination, self.fixed, self.parts, self.crossings = combination, fixed, parts, crossings
        if parts and not bounds:
            halves = zip(*(_one_sign(curve) for _, curve in parts))
            upper, lower = (total([(1.0, curve) for curve in (fixed, *half)], fixed.edges[-1]) for half in halves)
            bounds = upper, lower
        self.upper, self.lower = bounds or (fixed, fixed)
        self._range: Range | None = None
        self._searched: dict[tuple[float, float], Range] = {}

    def plus(self, curve: Piecewise, factor: float) -> "Field":
        """The same field with `factor` times a curve that is always there."""
        if not factor:
            return self
        bounds = (self.upper.plus(curve, factor), self.lower.plus(curve, factor)) if self.parts else None
        return Field(self.combination, self.fixed.plus(curve, factor), self.parts, self.crossings, bounds)

    def moving_peaks(self, zones: Sequence[tuple[float, float]]) -> list[tuple[Peak, Peak]]:
        """The upper and lower bound at the start and the end of each zone, and its extremes. A zone may be empty."""
        wide = [(start, end) for start, end in zones if end - start > _NARROW * self.fixed.near]
        self.search_together(wide)
        ends = [self.inside(x, side) for zone in zones for x, side in zip(zone, (RIGHT, LEFT))]
        upper, lower = (bound.reshape(-1, 2).tolist() for bound in self.bounds(np.array(ends)))
        pairs = []
        for zone, highs, lows in zip(zones, upper, lower):
            at_ends = [(Peak(high, at), Peak(low, at)) for high, low, at in zip(highs, lows, zone)]
            pairs += [*at_ends, self._searched[zone] if zone in wide else at_ends[0]]
        return pairs

    def edges(self) -> list[float]:
        """The places where either bound may jump or kink."""
        edges = merged(self.fixed.edges, [*self.upper.edges, *self.lower.edges], self.fixed.near)
        if not self.crossings:
            return edges
        smooth = self.crossings[0].smooth_cuts()
        corners = [x for crossing in self.crossings for x in crossing.kinks()]
        return merged([x for x in edges if x not in smooth], corners, self.fixed.near)

    def bounds(self, xs: Array) -> tuple[Array, Array]:
        """The greatest and the least value at each place."""
        upper = self.upper.sample(xs, 0)
        lower = self.lower.sample(xs, 0) if self.parts else upper
        for crossing in self.crossings:
            more, less = crossing.bounds(xs)
            upper, lower = upper + more, lower + less
        return upper, lower

    def inside(self, x: float, side: int) -> float:
        """The place just to one side of x at which its one-sided limit is read."""
        edges = self.fixed.edges
        x = next((edge for edge in edges if abs(edge - x) <= self.fixed.near), x)
        if x == 0:
            side = RIGHT
        elif x == edges[-1]:
            side = LEFT
        return x + side * search.INSET * edges[-1]

    def at(self, x: float, side: int = RIGHT) -> tuple[float, float]:
        """The greatest and the least value."""
        upper = self.upper(x, side)
        lower = self.lower(x, side) if self.parts else upper
        for crossing in self.crossings:
            more, less = crossing.bounds(np.array([self.inside(x, side)]))
            upper, lower = upper + float(more[0]), lower + float(less[0])
        return upper, lower

    def range(self, stretch: tuple[float, float] | None = None) -> Range:
        """The extremes over the whole member, or over one stretch of it."""
        if stretch and stretch != (0.0, self.fixed.edges[-1]):
            return self._extremes(stretch)
        if self._range is None:
            self._range = self._extremes(None)
        return self._range

    def search_together(self, stretches: Sequence[tuple[float, float]]) -> None:
        """Where loads move, find the extremes of several stretches at the cost of one, for `range` to give."""
        if not self.crossings or not (new := [stretch for stretch in stretches if stretch not in self._searched]):
            return
        edges = self.edges()
        whole = Piecewise(edges, [()] * (len(edges) - 1))
        step = edges[-1] / self.crossings[0].span_count / _CELLS_IN_A_SPAN
        zones = [whole.between(*stretch).edges for stretch in new]
        self._searched.update(zip(new, search.extremes_by_zone(self.bounds, zones, step)))

    def _extremes(self, stretch: tuple[float, float] | None) -> Range:
        if self.crossings:
            stretch = stretch or (0.0, self.fixed.edges[-1])
            self.search_together([stretch])
            return self._searched[stretch]
        upper = (self.upper.between(*stretch) if stretch else self.upper).range()
        if not self.parts:
            return upper
        return widest([upper, (self.lower.between(*stretch) if stretch else self.lower).range()])


class Envelope:
    """One effect over several combinations. Values are those of the fields times `scale`, which is positive."""

    __slots__ = ("_range", "fields", "scale")

    def __init__(self, fields: list[Field], scale: float = 1.0) -> None:
        self.fields, self.scale = fields, scale
        self._range: Range | None = None

    @classmethod
    def of(cls, curve: Piecewise) -> "Envelope":
        """The envelope of one diagram that never varies."""
        return cls([Field(Combination("", {}), curve)])

    @property
    def curve(self) -> Piecewise | None:
        """The one diagram, where nothing varies."""
        field = self.fields[0]
        return None if len(self.fields) > 1 or field.parts or field.crossings else field.fixed.scaled(self.scale)

    def range(self, stretch: tuple[float, float] | None = None) -> Range:
        """The extremes over the whole member, or over one stretch. A peak's `source` is the index of its field."""
        if self._range is not None and not stretch:
            return self._range
        if len(self.fields) == 1:
            extremes = self.fields[0].range(stretch)
        else:
            ranges = []
            for source, field in enumerate(self.fields):
                high, low = (Peak(peak.value, peak.at, peak.side, source) for peak in field.range(stretch))
                ranges.append(Range(high, low))
            extremes = widest(ranges)
        if self.scale != 1:
            extremes = extremes.scaled(self.scale)
        if not stretch:
            self._range = extremes
        return extremes

    def ranges(self, stretches: Sequence[tuple[float, float]]) -> list[Range]:
        """The extremes over each of several stretches."""
        for field in self.fields:
            field.search_together(stretches)
        return [self.range(stretch) for stretch in stretches]

    def prepare(self, places: Sequence[float]) -> None:
        """Where loads move, work out many places at the cost of a few, for `at` to give."""
        for field in self.fields:
            if field.crossings:
                field.bounds(np.array([field.inside(x, side) for x in places for side in (LEFT, RIGHT)]))

    def at(self, x: float, side: int = RIGHT) -> tuple[float, float]:
        """The greatest and the least value at one place."""
        uppers, lowers = zip(*(field.at(x, side) for field in self.fields))
        return max(uppers) * self.scale, min(lowers) * self.scale

    def peaks(
        self, zones: list[tuple[float, float]], above: float = 1.0, below: float = 1.0
    ) -> list[tuple[float, float | None]]:
        """Values and places among which the worst lies, for an optimiser.

        Each combination and zone gives three from the upper bound, divided by `above`: those at the zone's two ends,
        and the highest. Three more come from the lower bound, negated and divided by `below`.
        """
        peaks: list[tuple[float, float | None]] = []
        for field in self.fields:
            if field.crossings:
                for high, low in field.moving_peaks(zones):
                    peaks += [(high.value * self.scale / above, high.at), (-low.value * self.scale / below, low.at)]
                continue
            upper, near = field.upper.candidates(), field.fixed.near
            for factor, (values, places) in (
                (self.scale / above, upper),
                (-self.scale / below, field.lower.candidates() if field.parts else upper),
            ):
                order = [at + side * 2 * near for at, side in places]
                for start, end in zones:
                    first = min(bisect_left(order, start), len(order) - 1)
                    last = max(bisect_left(order, end) - 1, first)
                    top = max(range(first, last + 1), key=lambda index: factor * values[index])
                    peaks += [(factor * values[index], places[index][0]) for index in (first, last, top)]
        return peaks

    def edges(self) -> list[float]:
        """The places where any field may jump or kink."""
        first, *others = (field.edges() for field in self.fields)
        return merged(first, [x for edges in others for x in edges], self.fields[0].fixed.near)

    def bounds(self, xs: Array) -> tuple[Array, Array]:
        """The greatest and the least value at each place."""
        uppers, lowers = zip(*(field.bounds(xs) for field in self.fields))
        return np.max(uppers, axis=0) * self.scale, np.min(lowers, axis=0) * self.scale

    def outline(self, count: int = 120) -> tuple[Array, Array, Array]:
        """Places and both bounds, for drawing: each edge twice, so that jumps are vertical, and the exact peaks."""
        edges = merged(self.edges(), [peak.at for peak in self.range()], self.fields[0].fixed.near)
        xs, _ = search.grid(edges, edges[-1] / count)
        upper, lower = self.bounds(xs)
        return np.round(xs / edges[-1], 11) * edges[-1], upper, lower
