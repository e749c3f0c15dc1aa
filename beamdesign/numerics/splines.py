"""Stand in for a pair of curves that are costly to work out, by splines that follow them closely."""

from collections.abc import Sequence
from itertools import pairwise

import numpy as np

from beamdesign.numerics.piecewise import Piecewise
from beamdesign.numerics.search import Bounds, grid
from beamdesign.units.scope import Array

_MOST_ROUNDS = 12  # each halves the cells that are not followed closely enough


def _through(xs: Array, values: Array, edges: Sequence[float]) -> Piecewise:
    """A cubic spline between each two edges."""
    from scipy.interpolate import CubicSpline

    starts: list[float] = []
    pieces: list[tuple[float, ...]] = []
    for first, last in pairwise(np.searchsorted(xs, edges)):
        starts += xs[first : last - 1].tolist()
        pieces += map(tuple, CubicSpline(xs[first:last], values[first:last]).c[::-1].T.tolist())
    return Piecewise([0.0, *starts[1:], edges[-1]], pieces)


def followed(bounds: Bounds, edges: Sequence[float], step: float, tolerance: float) -> tuple[Piecewise, Piecewise]:
    """The upper and lower curve, each to within `tolerance` times their greatest size. They may jump at the edges."""
    xs, stretch = grid(edges, step)
    values = np.array(bounds(xs))
    allowed = tolerance * np.abs(values).max()
    doubted = np.flatnonzero(np.diff(stretch) == 0)  # cells, by their first place
    for _ in range(_MOST_ROUNDS):
        if not doubted.size:
            break
        middles = (xs[doubted] + xs[doubted + 1]) / 2
        exact = np.array(bounds(middles))
        misses = np.abs([_through(xs, row, edges).sample(middles, 0) for row in values] - exact).max(axis=0)
        xs, values = np.insert(xs, doubted + 1, middles), np.insert(values, doubted + 1, exact, axis=1)
        halved = np.searchsorted(xs, middles[misses > allowed])
        doubted = np.sort(np.concatenate([halved - 1, halved]))
    return _through(xs, values[0], edges), _through(xs, values[1], edges)
