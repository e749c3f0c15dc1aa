"""Turning points of many polynomials at once. Coefficients run along the first axis, lowest power first."""

from collections.abc import Iterable

import numpy as np

from beamdesign.numerics import polynomial as poly
from beamdesign.numerics.lanes import BatchValues
from beamdesign.numerics.peaks import Peak, Range
from beamdesign.numerics.tolerances import ROUNDING
from beamdesign.units.kinds import FloatOrArray
from beamdesign.units.scope import Array

_LEVEL = 1e-13  # of a curve's size: a smaller step is only rounding


def shifted(coefficients: Array, origin: Array) -> Array:
    """The same curves, each with t measured from its own `origin`."""
    moved = coefficients.copy()
    step = np.empty(moved.shape[1:])
    for done in range(len(moved) - 1):
        for power in range(len(moved) - 2, done - 1, -1):
            moved[power] += np.multiply(origin, moved[power + 1], out=step)
    return moved


def _where_slope_turns(slope: poly.Polynomial, widths: Array) -> Array:
    """A high degree comes from a fitted piece, which is short and turns at most once in each half."""
    cuts: Array = np.multiply.outer(np.linspace(0, 1, 3), widths)
    signs = poly.evaluate(slope, cuts)
    turning = np.nonzero(signs[:-1] * signs[1:] < 0)
    low, high = cuts[:-1][turning], cuts[1:][turning]
    own = tuple(np.asarray(coefficient)[turning[1:]] for coefficient in slope)
    ts, bend = (low + high) / 2, poly.derivative(own)
    for _ in range(8):
        ts = np.fmin(np.fmax(ts - poly.evaluate(own, ts) / poly.evaluate(bend, ts), low), high)
    places = cuts[1:].copy()
    places[turning] = ts
    return places


def _stationary(slope: poly.Polynomial, widths: Array) -> Array:
    if len(slope) == 2:
        return np.array([np.divide(-slope[0], slope[1]) + 0 * widths])
    if len(slope) == 3:
        c, b, a = slope
        q = -(b + np.copysign(np.sqrt(np.abs(b * b - 4 * a * c)), b)) / 2 + 0 * widths
        return np.array([q / a, c / q])
    if len(slope) > 6:
        return _where_slope_turns(slope, widths)
    # Newton's method from enough starts that one lies in the basin of every root.
    ts: Array = np.multiply.outer(np.linspace(0, 1, 9), widths)
    bend = poly.derivative(slope)
    for _ in range(12):
        ts = np.fmin(np.fmax(ts - poly.evaluate(slope, ts) / poly.evaluate(bend, ts), 0.0), widths)
    return ts


def candidates(coefficients: Array | poly.Polynomial, widths: Array) -> tuple[Array, Array]:
    """Places in order from 0 to each width, among which the extremes lie, and the values there. Some are spare."""
    polynomial = tuple(coefficients)
    ts = np.array([0 * widths, widths])
    if len(polynomial) > 2:
        with np.errstate(all="ignore"):
            inner = np.fmin(np.fmax(_stationary(poly.derivative(polynomial), widths), 0.0), widths)
        in_order = np.array([np.minimum(*inner), np.maximum(*inner)]) if len(inner) == 2 else np.sort(inner, axis=0)
        ts = np.concatenate([ts[:1], in_order, ts[1:]])
    return ts, poly.evaluate(polynomial, ts) + 0 * ts


def _as_batch(values: Array) -> FloatOrArray:
    return values.view(BatchValues)


def range_of_lanes(pieces: Iterable[tuple[FloatOrArray, FloatOrArray, poly.Polynomial]], count: int) -> Range:
    """The extremes of one diagram for each of many beams, by the rules of `peaks.range_of`."""
    places, values = [], []
    for start, end, piece in pieces:
        ts, piece_values = candidates(tuple(map(np.asarray, piece)), np.asarray(end - start) + np.zeros(count))
        places.append(np.asarray(start) + ts)
        values.append(piece_values)
    at, value = np.concatenate(places), np.concatenate(values)
    high, low = value.max(axis=0), value.min(axis=0)
    noise = ROUNDING * np.maximum(high, -low)

    def peak(extreme: Array) -> Peak:
        size = np.where(np.abs(extreme) > noise, extreme, 0.0)
        leftmost = np.where(np.abs(value - extreme) <= noise, at, np.inf).min(axis=0)
        return Peak(_as_batch(size), _as_batch(leftmost))

    return Range(peak(high), peak(low))


def turning(places: Array, values: Array) -> tuple[Array, Array]:
    """Of samples in order along the last axis, the two ends and those where a rise turns to a fall, or back.

    Rows with fewer of them are filled up with other samples.
    """
    steps = np.diff(values)
    noise = _LEVEL * np.abs(values).max(axis=-1, keepdims=True)
    signs = np.sign(steps) * (np.abs(steps) > noise)
    last_move = np.maximum.accumulate((signs != 0) * np.arange(signs.shape[-1]), axis=-1)
    is_passed = np.zeros(values.shape, dtype=bool)
    is_passed[..., 1:-1] = (signs[..., 1:] == 0) | (
        signs[..., 1:] == np.take_along_axis(signs, last_move, -1)[..., :-1]
    )
    count = values.shape[-1] - is_passed.sum(axis=-1).min()
    kept = np.argsort(is_passed, axis=-1, kind="stable")[..., :count]
    return np.take_along_axis(places, kept, -1), np.take_along_axis(values, kept, -1)
