"""Piecewise polynomials in local coordinates. Extremes come from roots and one-sided limits, never from samples."""

from bisect import bisect_left, bisect_right
from collections.abc import Iterable, Iterator, Sequence
from itertools import accumulate, pairwise

import numpy as np

from beamdesign.numerics import polynomial as poly
from beamdesign.numerics.batch import range_of_lanes
from beamdesign.numerics.lanes import BatchValues
from beamdesign.numerics.peaks import LEFT, RIGHT, Range, range_of
from beamdesign.numerics.polynomial import Polynomial
from beamdesign.numerics.tolerances import ROUNDING, SAME_PLACE
from beamdesign.units.scope import Array

_SLIVER = 1e-4  # of the length: a shorter stretch of zero is only rounding beside a double root


def merged(edges: list[float], more: Iterable[float], near: float) -> list[float]:
    """Sorted edges with more put among them. One that meets an edge already there is that edge."""
    added: list[float] = []
    for x in sorted(more):
        index = bisect_left(edges, x - near)
        if (index == len(edges) or edges[index] > x + near) and (not added or x - added[-1] > near):
            added.append(x)
    return sorted(edges + added) if added else edges


class Piecewise:
    """Piece i holds from edges[i] to edges[i + 1], as a polynomial in the distance from edges[i]."""

    __slots__ = ("_table", "edges", "pieces")

    def __init__(self, edges: list[float], pieces: list[Polynomial]) -> None:
        self.edges = edges
        self.pieces = pieces
        self._table: Array | None = None

    @classmethod
    def constant(cls, value: float, length: float) -> "Piecewise":
        """One value from 0 to `length`."""
        return cls([0.0, length], [(value,)])

    @property
    def near(self) -> float:
        """The distance within which two places are one."""
        return SAME_PLACE * self.edges[-1]

    def __iter__(self) -> Iterator[tuple[float, float, Polynomial]]:
        return zip(self.edges, self.edges[1:], self.pieces)

    def __call__(self, x: float, side: int = RIGHT) -> float:
        """The limit from one side; at the two ends, the inside value."""
        index = bisect_right(self.edges, x + side * self.near, 1, len(self.pieces)) - 1
        return float(poly.evaluate(self.pieces[index], x - self.edges[index]))

    def table(self) -> Array:
        """The coefficients as rows of equal length."""
        if self._table is None:
            count = max(1, *map(len, self.pieces))
            self._table = np.array([(*piece, *(0.0,) * (count - len(piece))) for piece in self.pieces])
        return self._table

    def sample(self, xs: Array, side: int | Array = RIGHT) -> Array:
        """The values at many places, each the limit from its `side`."""
        edges = np.asarray(self.edges)
        index = np.searchsorted(edges[1:-1], xs + side * self.near, side="right")
        values: Array = poly.evaluate(tuple(self.table().T[:, index]), xs - edges[index])
        return values

    def cut_at(self, edges: list[float]) -> list[Polynomial]:
        """The pieces over finer edges."""
        if edges is self.edges or edges == self.edges:
            return self.pieces
        own, last, near = self.edges, len(self.pieces) - 1, self.near
        index = bisect_right(own, edges[0] + near, 1, last + 1) - 1
        pieces = []
        for start, end in pairwise(edges):
            while index < last and own[index + 1] < (start + end) / 2:
                index += 1
            pieces.append(poly.shifted(self.pieces[index], start - own[index]))
        return pieces

    def between(self, start: float, end: float) -> "Piecewise":
        """The part from `start` to `end`. Places keep their values."""
        own, near = self.edges, self.near
        edges = [start, *own[bisect_right(own, start + near) : bisect_left(own, end - near)], end]
        return Piecewise(edges, self.cut_at(edges))

    def _common_edges(self, other: "Piecewise") -> list[float]:
        return self.edges if self.edges == other.edges else merged(self.edges, other.edges[1:-1], self.near)

    def plus(self, other: "Piecewise", factor: float = 1.0) -> "Piecewise":
        """This curve plus `factor` times another."""
        edges = self._common_edges(other)
        return Piecewise(edges, [poly.add(a, b, factor) for a, b in zip(self.cut_at(edges), other.cut_at(edges))])

    def times(self, other: "Piecewise") -> "Piecewise":
        """The product of two curves."""
        edges = self._common_edges(other)
        return Piecewise(edges, [poly.multiply(a, b) for a, b in zip(self.cut_at(edges), other.cut_at(edges))])

    def scaled(self, factor: float) -> "Piecewise":
        """This curve times a number."""
        if factor == 1:
            return self
        return Piecewise(self.edges, [tuple([factor * coefficient for coefficient in piece]) for piece in self.pieces])

    def integral(self, start: float = 0.0) -> "Piecewise":
        """The running integral, which is `start` at the left end."""
        pieces = []
        for left, right, piece in self:
            pieces.append(poly.integral(piece, start))
            start = poly.evaluate(pieces[-1], right - left)
        return Piecewise(self.edges, pieces)

    def area(self) -> float:
        """The integral over the whole length."""
        return self.integral()(self.edges[-1])

    def candidates(self) -> tuple[list[float], list[tuple[float, int]]]:
        """The value and place of both ends of every piece, and of every turning point, left to right."""
        values, places = [], []
        for start, end, piece in self:
            width = end - start
            values.append(piece[0] if piece else 0.0)
            places.append((start, RIGHT))
            if len(piece) > 2:
                for t in poly.roots(poly.derivative(piece), width):
                    values.append(poly.evaluate(piece, t))
                    places.append((start + t, RIGHT))
            values.append(poly.evaluate(piece, width))
            places.append((end, LEFT))
        return values, places

    def range(self) -> Range:
        """The greatest and the least value, with their places."""
        if (first := self.pieces[0]) and type(first[0]) is BatchValues:
            return range_of_lanes(self, len(first[0]))
        return range_of(*self.candidates())

    def split_at_roots(self) -> "Piecewise":
        """The same curve, cut so that no piece changes sign."""
        roots = [start + t for start, end, piece in self for t in poly.roots(piece, end - start)]
        edges = merged(self.edges, roots, self.near)
        return Piecewise(edges, self.cut_at(edges))

    def signs(self) -> list[tuple[float, float, int]]:
        """The stretches of one sign: start, end, and 1, -1 or 0."""
        noise = ROUNDING * self.range().abs_max.value
        stretches: list[tuple[float, float, int]] = []
        for start, end, piece in self.split_at_roots():
            mean = poly.evaluate(poly.integral(piece), end - start) / (end - start)
            sign = 1 if mean > noise else -1 if mean < -noise else 0
            if not sign and end - start < _SLIVER * self.edges[-1] and stretches:
                sign = stretches[-1][2]
            if stretches and stretches[-1][2] == sign:
                start = stretches.pop()[0]
            stretches.append((start, end, sign))
        return stretches

    def crossings(self) -> list[float]:
        """Where the sign changes, by a root or a jump. A stretch of zero between two signs gives both its ends."""
        signed = [(start, end, sign) for start, end, sign in self.signs() if sign]
        places: set[float] = set()
        for (_, end, sign), (next_start, _, next_sign) in pairwise(signed):
            if sign != next_sign:
                places.update((end, next_start))
        return sorted(places)


def total(terms: Iterable[tuple[float, Piecewise]], length: float) -> Piecewise:
    """The sum of curves, each with its factor."""
    curves = [curve.scaled(factor) for factor, curve in terms]
    while len(curves) > 1:
        # In pairs, so that many curves cost n log n.
        pairs = [first.plus(second) for first, second in zip(curves[::2], curves[1::2])]
        curves = pairs + curves[2 * len(pairs) :]
    return curves[0] if curves else Piecewise.constant(0.0, length)


def steps(jumps: Sequence[tuple[float, float]], length: float, edges: list[float] | None = None) -> Piecewise:
    """The sum of the jumps to the left. One at the far end is beyond the member. `edges` must hold every jump."""
    near = SAME_PLACE * length
    edges = edges or merged([0.0, length], [at for at, _ in jumps], near)
    sizes = [0.0] * len(edges)
    for at, size in jumps:
        sizes[bisect_left(edges, at - near)] += size
    return Piecewise(edges, [(level,) for level in accumulate(sizes[:-1])])
