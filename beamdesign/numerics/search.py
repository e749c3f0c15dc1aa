"""Extremes and roots of curves that are known exactly at any x, but are not polynomials.

An envelope is the greatest of many smooth curves, so between its known edges it has no kink that points up. A cell of
width h can then hide at most K·h²/8 above its ends, where K bounds the curvature. Every cell that could hide the peak
is divided again, until nothing but rounding is left, or until a polynomial follows it to within rounding.
"""

from collections.abc import Callable, Sequence
from itertools import pairwise

import numpy as np

from beamdesign.numerics.peaks import LEFT, RIGHT, Range, range_of
from beamdesign.numerics.tolerances import ROUNDING
from beamdesign.units.scope import Array

Bounds = Callable[[Array], tuple[Array, Array]]  # the upper and the lower curve

INSET = 1e-13  # of the length: how far inside an edge its one-sided limit is read
_PARTS = np.linspace(0, 1, 9)  # where a cell is divided
_ROUNDS = 7  # of division; each leaves 1/64 of what a cell could hide
_MOST_CELLS = 24  # kept from one round to the next
_GRAZING = 1e-3  # of the change across a cell: the least that it is taken to hide
_SAME_PEAK = 1e-4  # of the length: equal values this close together are on one peak
_HUMP_ROUNDS = 12  # each narrows the top of a hump to a quarter
_CROSSING_ROUNDS = 16  # each narrows a crossing to an eighth

_SMOOTH = 2e-12  # of the values: with seventh differences this small, a cell is a polynomial but for rounding
_NEWTON_STEPS = 3

# The rows of an array of cells, which has a column for each cell. _HIDDEN is the most that the cell can hide.
# Each zone has two curves: an even _CURVE is a zone's upper one, and the next is its lower one, negated.
_START, _END, _START_VALUE, _END_VALUE, _HIDDEN, _CURVE = range(6)

_POWERS = np.arange(len(_PARTS))
_CENTRED = 2 * _PARTS - 1
_TO_COEFFICIENTS = np.linalg.inv(_CENTRED[:, None] ** _POWERS).T
_TO_SLOPE = np.diag(_POWERS[1:], -1)
_TO_SEVENTH_DIFFERENCES = np.diff(np.eye(len(_PARTS)), 7)


def grid(edges: Sequence[float], step: float) -> tuple[Array, np.ndarray]:
    """At least five places between each two edges, and the number of the stretch that each is in."""
    ends = np.asarray(edges)
    counts = np.maximum(4, np.ceil(np.diff(ends) / step)).astype(int) + 1
    stretch = np.repeat(np.arange(len(counts)), counts)
    fraction = (np.arange(len(stretch)) - np.repeat(np.cumsum(counts) - counts, counts)) / (counts[stretch] - 1)
    start, end = ends[stretch] + INSET * ends[-1], ends[stretch + 1] - INSET * ends[-1]
    return start + fraction * (end - start), stretch


def _promising(cells: Array, best: Array) -> Array:
    """The cells that could hide a value as great as the `best` of their curve."""
    ceiling = np.maximum(cells[_START_VALUE], cells[_END_VALUE]) + cells[_HIDDEN]
    is_hopeful = (ceiling >= best[cells[_CURVE].astype(int)]) & (cells[_HIDDEN] > 0)
    cells, ceiling = cells[:, is_hopeful], ceiling[is_hopeful]
    if len(ceiling) <= _MOST_CELLS:
        return cells
    cells = cells[:, np.lexsort((-ceiling, cells[_CURVE]))]
    rank = np.arange(len(ceiling)) - np.searchsorted(cells[_CURVE], cells[_CURVE])
    return cells[:, rank < _MOST_CELLS]


def _first_cells(xs: Array, values: Array, stretch: np.ndarray, curve: np.ndarray) -> Array:
    bends = np.where(stretch[:-2] == stretch[2:], 2 * values[1:-1] - values[:-2] - values[2:], 0.0)
    sharpest = np.zeros(stretch[-1] + 1)
    np.maximum.at(sharpest, stretch[1:-1], bends)
    # Four times the second difference over 8, for a margin; and a floor, for a peak that the samples only graze.
    hidden = sharpest[stretch[:-1]] / 2 + _GRAZING * np.abs(np.diff(values))
    cells = np.array([xs[:-1], xs[1:], values[:-1], values[1:], hidden, curve[:-1]])
    return cells[:, stretch[:-1] == stretch[1:]]


def _divided(cells: Array, xs: Array, values: Array) -> Array:
    count = len(_PARTS) - 1
    ends = [end.ravel() for end in (xs[:, :-1], xs[:, 1:], values[:, :-1], values[:, 1:])]
    return np.array([*ends, np.repeat(cells[_HIDDEN] / count**2, count), np.repeat(cells[_CURVE], count)])


def _tops(xs: Array, values: Array) -> tuple[Array, Array]:
    """The place and the value of the top of the polynomial through each row."""
    highest = values.max(axis=1)
    coefficients = (values - highest[:, None]) @ _TO_COEFFICIENTS
    slopes = coefficients @ _TO_SLOPE
    bends = slopes @ _TO_SLOPE
    ts = _CENTRED[values.argmax(axis=1)]
    for _ in range(_NEWTON_STEPS):
        powers = ts[:, None] ** _POWERS
        slope, bend = (slopes * powers).sum(axis=1), (bends * powers).sum(axis=1)
        ts = (ts - slope / np.where(bend < 0, bend, -np.inf)).clip(-1, 1)
    rise = (coefficients * ts[:, None] ** _POWERS).sum(axis=1)
    return xs[:, 0] + (xs[:, -1] - xs[:, 0]) * (ts + 1) / 2, highest + rise


class _Samples:
    """Every value that has been seen, and the best of each curve."""

    def __init__(self, curves: int) -> None:
        self.best = np.full(curves, -np.inf)
        self._rows: list[Array] = []

    def add(self, xs: Array, values: Array, curve: np.ndarray) -> None:
        np.maximum.at(self.best, curve, values)
        self._rows.append(np.array([xs, values, curve]))

    def ranges(self, zones: list[Array]) -> list[Range]:
        """Each zone comes as its edges."""
        xs, values, curve = np.concatenate(self._rows, axis=1)
        ranges = []
        for zone, edges in enumerate(zones):
            upper, lower = curve == 2 * zone, curve == 2 * zone + 1
            noise = ROUNDING * float(np.abs(values[upper | lower]).max())
            summits = sorted(
                _summit(xs[own], values[own], sign, edges, noise) for own, sign in ((upper, 1), (lower, -1))
            )
            ranges.append(range_of([value for _, _, value in summits], [(at, side) for at, side, _ in summits]))
        return ranges


def _refined(bounds: Bounds, cells: Array, seen: _Samples, size: float) -> Array:
    """Sample each cell, and give those of its parts that may still hide a peak."""
    curve = cells[_CURVE].astype(int)
    xs = cells[_START, :, None] + (cells[_END] - cells[_START])[:, None] * _PARTS
    upper, lower = (bound.reshape(len(xs), -1) for bound in bounds(xs[:, 1:-1].ravel()))
    inner = np.where(curve[:, None] % 2, -lower, upper)
    values = np.column_stack([cells[_START_VALUE], inner, cells[_END_VALUE]])
    seen.add(xs.ravel(), values.ravel(), np.repeat(curve, len(_PARTS)))
    is_smooth = np.abs(values @ _TO_SEVENTH_DIFFERENCES).max(axis=1) <= _SMOOTH * size
    places, tops = _tops(xs, values)
    is_higher = is_smooth & (tops > values.max(axis=1) + _SMOOTH * size / 100)
    seen.add(places[is_higher], tops[is_higher], curve[is_higher])
    parts = _divided(cells[:, ~is_smooth], xs[~is_smooth], values[~is_smooth])
    return _promising(parts, seen.best - ROUNDING * np.abs(seen.best))


def extremes_by_zone(bounds: Bounds, zones: Sequence[Sequence[float]], step: float) -> list[Range]:
    """The extremes in several zones, each given as its edges. They share each call of `bounds`, which is costly."""
    grids = [grid(edges, step) for edges in zones]
    xs = np.concatenate([places for places, _ in grids])
    firsts = np.cumsum([0, *map(len, zones)])
    stretch = np.concatenate([first + own for first, (_, own) in zip(firsts, grids)])
    zone = np.searchsorted(firsts, stretch, side="right") - 1
    upper, lower = bounds(xs)
    seen = _Samples(2 * len(zones))
    seen.add(xs, upper, 2 * zone)
    seen.add(xs, -lower, 2 * zone + 1)
    cells = np.hstack([_first_cells(xs, upper, stretch, 2 * zone), _first_cells(xs, -lower, stretch, 2 * zone + 1)])
    cells = _promising(cells, seen.best)
    size = float(np.abs(seen.best).max())
    for _ in range(_ROUNDS):
        if cells.size:
            cells = _refined(bounds, cells, seen, size)
    return seen.ranges([np.asarray(edges) for edges in zones])


def extremes(bounds: Bounds, edges: Sequence[float], step: float) -> Range:
    """The greatest of the upper curve and the least of the lower. Both may jump or kink only at the edges."""
    return extremes_by_zone(bounds, [edges], step)[0]


def _summit(xs: Array, values: Array, sign: int, edges: Array, noise: float) -> tuple[float, int, float]:
    """The place, side and value of the leftmost of the highest peaks."""
    top, length = float(values.max()), float(edges[-1])
    tied = values >= top - noise
    first = tied & (xs <= xs[tied].min() + _SAME_PEAK * length)
    for at in (float(xs[first].min()), float(xs[first].max())):
        edge = float(edges[np.argmin(np.abs(edges - at))])
        if abs(edge - at) < 10 * INSET * length:
            return edge, LEFT if at < edge else RIGHT, sign * top
    return float(xs[first][np.argmax(values[first])]), RIGHT, sign * top


def stretches_above(curve: Callable[[Array], Array], edges: Sequence[float], step: float) -> list[tuple[float, float]]:
    """Where a curve is positive, however narrowly."""
    xs, stretch = grid(edges, step)
    values = curve(xs)
    # A hump may cross zero between two samples, so the top of each one that comes near is sampled too.
    rise = np.abs(np.diff(values, prepend=values[0])) + np.abs(np.diff(values, append=values[-1]))
    padded = np.pad(values, 1, constant_values=-np.inf)
    first, last = np.diff(stretch, prepend=-1) > 0, np.diff(stretch, append=stretch[-1] + 1) > 0
    humps = np.flatnonzero((first | (values >= padded[:-2])) & (last | (values >= padded[2:])) & (values <= 0))
    humps = humps[values[humps] + rise[humps] > 0]
    low, high = xs[humps - 1 + first[humps]], xs[humps + 1 - last[humps]]
    for _ in range(_HUMP_ROUNDS if humps.size else 0):
        tried = low[:, None] + (high - low)[:, None] * _PARTS
        top = np.argmax(curve(tried.ravel()).reshape(tried.shape), axis=1).clip(1, len(_PARTS) - 2)
        low, high = (tried[np.arange(len(top)), top + shift] for shift in (-1, 1))
    xs = np.sort(np.concatenate([xs, (low + high) / 2]))
    above = curve(xs) > 0
    changes = np.flatnonzero(above[1:] != above[:-1])
    low, high = xs[changes], xs[changes + 1]
    for _ in range(_CROSSING_ROUNDS if changes.size else 0):
        tried = low[:, None] + (high - low)[:, None] * _PARTS
        changed = (curve(tried.ravel()).reshape(tried.shape) > 0) != above[changes, None]
        changed[:, 0], changed[:, -1] = False, True
        low, high = (tried[np.arange(len(low)), np.argmax(changed, axis=1) + shift] for shift in (-1, 0))
    limits = [edges[0], *((low + high) / 2).tolist(), edges[-1]]
    first_above = 0 if above[0] else 1
    return list(pairwise(limits))[first_above::2]
