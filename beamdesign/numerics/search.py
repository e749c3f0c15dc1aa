"""Extremes and roots of curves that are known exactly at any x, but are not polynomials.

An envelope is the greatest of many smooth curves, so between its known edges it has no kink that points up. A cell of
width h can then hide at most K·h²/8 above its ends, where K bounds the curvature. Every cell that could hide the peak
is divided again, until nothing but rounding is left.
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

# The rows of an array of cells, which has a column for each cell. The last is the most that the cell can hide.
_START, _END, _START_VALUE, _END_VALUE, _HIDDEN = range(5)


def grid(edges: Sequence[float], step: float) -> tuple[Array, np.ndarray]:
    """At least five places between each two edges, and the number of the stretch that each is in."""
    ends = np.asarray(edges)
    counts = np.maximum(4, np.ceil(np.diff(ends) / step)).astype(int) + 1
    stretch = np.repeat(np.arange(len(counts)), counts)
    fraction = (np.arange(len(stretch)) - np.repeat(np.cumsum(counts) - counts, counts)) / (counts[stretch] - 1)
    start, end = ends[stretch] + INSET * ends[-1], ends[stretch + 1] - INSET * ends[-1]
    return start + fraction * (end - start), stretch


def _promising(cells: Array, best: float) -> Array:
    """The cells that could hide a value as great as `best`."""
    ceiling = np.maximum(cells[_START_VALUE], cells[_END_VALUE]) + cells[_HIDDEN]
    order = np.argsort(-ceiling, kind="stable")[:_MOST_CELLS]
    return cells[:, np.sort(order[(ceiling[order] >= best) & (cells[_HIDDEN, order] > 0)])]


def _first_cells(xs: Array, values: Array, stretch: np.ndarray) -> Array:
    bends = np.where(stretch[:-2] == stretch[2:], 2 * values[1:-1] - values[:-2] - values[2:], 0.0)
    sharpest = np.zeros(stretch[-1] + 1)
    np.maximum.at(sharpest, stretch[1:-1], bends)
    # Four times the second difference over 8, for a margin; and a floor, for a peak that the samples only graze.
    hidden = sharpest[stretch[:-1]] / 2 + _GRAZING * np.abs(np.diff(values))
    cells = np.array([xs[:-1], xs[1:], values[:-1], values[1:], hidden])
    return _promising(cells[:, stretch[:-1] == stretch[1:]], float(values.max()))


def _divided(cells: Array, xs: Array, values: Array, best: float) -> Array:
    hidden = np.repeat(cells[_HIDDEN] / (len(_PARTS) - 1) ** 2, len(_PARTS) - 1)
    ends = [xs[:, :-1], xs[:, 1:], values[:, :-1], values[:, 1:]]
    return _promising(np.array([*(end.ravel() for end in ends), hidden]), best)


def extremes(bounds: Bounds, edges: Sequence[float], step: float) -> Range:
    """The greatest of the upper curve and the least of the lower. Both may jump or kink only at the edges."""
    xs, stretch = grid(edges, step)
    upper, lower = bounds(xs)
    seen = [[(xs, upper)], [(xs, -lower)]]
    cells = [_first_cells(xs, upper, stretch), _first_cells(xs, -lower, stretch)]
    best = [float(upper.max()), float(-lower.min())]
    for _ in range(_ROUNDS):
        places = [own[_START, :, None] + (own[_END] - own[_START])[:, None] * _PARTS for own in cells]
        if not (together := np.concatenate(places)[:, 1:-1]).size:
            break
        upper, lower = (curve.reshape(together.shape) for curve in bounds(together.ravel()))
        for side, inner in enumerate((upper[: len(places[0])], -lower[len(places[0]) :])):
            if inner.size:
                at_start, at_end = cells[side][_START_VALUE, :, None], cells[side][_END_VALUE, :, None]
                values = np.concatenate([at_start, inner, at_end], axis=1)
                best[side] = max(best[side], float(values.max()))
                seen[side].append((places[side].ravel(), values.ravel()))
                cells[side] = _divided(cells[side], places[side], values, best[side] - ROUNDING * abs(best[side]))
    summits = sorted(_summit(samples, sign, np.asarray(edges)) for samples, sign in zip(seen, (1, -1)))
    return range_of([value for _, _, value in summits], [(at, side) for at, side, _ in summits])


def _summit(seen: list[tuple[Array, Array]], sign: int, edges: Array) -> tuple[float, int, float]:
    """The place, side and value of the leftmost of the highest peaks."""
    xs, values = (np.concatenate(arrays) for arrays in zip(*seen))
    top, length = float(values.max()), float(edges[-1])
    tied = values >= top - ROUNDING * float(np.abs(values).max())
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
