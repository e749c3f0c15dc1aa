"""Fit any function of x by adaptive Chebyshev pieces, to rounding error."""

from collections.abc import Callable
from itertools import pairwise

import numpy as np
from numpy.polynomial import chebyshev

from beamdesign.errors import BeamDesignError
from beamdesign.numerics import polynomial as poly
from beamdesign.numerics.piecewise import Piecewise, merged
from beamdesign.numerics.tolerances import SAME_PLACE
from beamdesign.units.scope import Array, Varying

MAX_PIECES = 2000
_COUNT = 12  # samples in a piece, and so the most terms that it can have
_NODES = (1 - np.cos(np.pi * np.arange(_COUNT) / (_COUNT - 1))) / 2
_WITNESSES = 1024  # even samples that every piece must also match, so that a narrow feature is not stepped over
_TOLERANCE = 1e-12  # of the function's size, unless the caller gives another
_INSET = 1e-14  # of the length: keeps samples off the edges, where the function may jump
_X_ROUNDING = 2e-15  # of the length: how far rounding may move a place
_WITNESS_SLACK = 100  # a witness may miss by this many times the error that is allowed
_NEGLIGIBLE_AREA = 1e-5  # of the whole: the most that a piece too short to split may hold


def _power_basis() -> Array:
    """Column k holds the Chebyshev polynomial k on [0, 1] in powers of t."""
    columns = [np.eye(_COUNT)[0], np.array([-1.0, 2.0] + [0.0] * (_COUNT - 2))]
    while len(columns) < _COUNT:
        columns.append(4 * np.roll(columns[-1], 1) - 2 * columns[-1] - columns[-2])
    return np.array(columns).T


_TO_POWERS = _power_basis()
_TO_CHEBYSHEV = np.linalg.inv(chebyshev.chebvander(2 * _NODES - 1, _COUNT - 1))


def fit_between(
    function: Callable[[Array], Array],
    edges: list[float],
    length: float,
    tolerance: float = _TOLERANCE,
    local: bool = False,
) -> Piecewise:
    """Fit a function that is smooth, or nearly so, between these edges.

    A `local` fit is judged against each piece's own size, for a flexibility that soars where the depth vanishes.
    """
    inset = _INSET * length
    spread = _WITNESSES // (16 if local else 1)
    witnesses = edges[0] + (np.arange(spread) + 0.5) * (edges[-1] - edges[0]) / spread
    witnessed = function(witnesses)
    pending, area = list(pairwise(edges)), 0.0
    done: list[tuple[float, poly.Polynomial]] = []
    while pending:
        if len(done) + len(pending) > MAX_PIECES + len(edges):
            raise BeamDesignError(f"it varies too quickly to be fitted in the limit of {MAX_PIECES} pieces")
        starts, ends = np.array(pending).T[:, :, None]
        xs = np.clip(starts + (ends - starts) * _NODES, starts + inset, ends - inset)
        samples = function(xs.ravel()).reshape(xs.shape)
        if not area:
            area = float(np.sum(np.median(np.abs(samples), axis=1) * (ends - starts)[:, 0]))
            area = max(area, float(np.mean(np.abs(witnessed))) * (edges[-1] - edges[0]))
        splitting = []
        for (start, end), values, series in zip(pending, samples, samples @ _TO_CHEBYSHEV.T):
            width = end - start
            size = float(np.max(np.abs(values)))
            allowed = tolerance * max(size, (0.01 * length * size if local else 0.1 * area) / width)
            allowed += _X_ROUNDING * length * float(np.ptp(values)) / width  # what rounding x does to a steep function
            count = int(np.max(np.flatnonzero(np.abs(series) > allowed), initial=0)) + 1
            piece = tuple((_TO_POWERS[:count, :count] @ series[:count] / width ** np.arange(count)).tolist())
            inside = slice(*np.searchsorted(witnesses, (start + inset, end - inset)))
            misses = np.abs(poly.evaluate(piece, witnesses[inside] - start) - witnessed[inside])
            if count <= _COUNT - 2 and not np.any(misses > _WITNESS_SLACK * allowed):
                done.append((start, piece))
            elif width > 4 * SAME_PLACE * length:
                splitting += [(start, start + width / 2), (start + width / 2, end)]
            elif local:
                done.append((start, (float(np.median(values)),)))
            elif size * width > _NEGLIGIBLE_AREA * area:
                raise BeamDesignError(f"it grows without bound near x = {start:.6g} m")
            else:
                done.append((start, (float(np.mean(function(start + width * (np.arange(32) + 0.5) / 32))),)))
        pending = splitting
    done.sort()
    return Piecewise([start for start, _ in done] + [edges[-1]], [piece for _, piece in done])


def kinks(varying: Varying, start: float, end: float, length: float) -> list[float]:
    """The ends, and between them the places where an expression has a kink or may have a narrow peak."""
    edges = [start, end]
    for switch in varying.switches:
        curve = fit_between(switch, edges, length)
        turning = [at for at, _ in curve.candidates()[1] if at not in curve.edges]
        edges = merged(edges, [*curve.crossings(), *turning], SAME_PLACE * length)
    return edges


def fit(varying: Varying, start: float, end: float, length: float) -> Piecewise:
    """Fit an expression from `start` to `end`, with an edge at each of its kinks."""
    return fit_between(varying.function, kinks(varying, start, end, length), length)
