"""Global minimisation in the unit box of a function with kinks and several minima: scan, then polish with SciPy."""

import itertools
from collections.abc import Callable, Sequence

import numpy as np

from beamdesign.numerics.roots import around, dip, valleys
from beamdesign.studies.box import scattered, spaced_best
from beamdesign.units.scope import Array

Merit = Callable[[Sequence[float] | Array], float]  # infinite where there is no structure
Peaks = Callable[[Array], Array | None]

_SCAN = 128
_MOST_VALLEYS = 8
_TIE = 1e-8  # minima this close are equal, and the first is taken
_STEP = 1e-7
_REACH = 0.2  # how far one polish may go before it is centred again


def _first_of_least(found: list[tuple[float, tuple[float, ...]]]) -> Array:
    least = min(value for value, _ in found)
    tied = [point for value, point in found if value <= least * (1 + _TIE)]
    return np.array(min(tied, key=lambda point: [round(u, 5) for u in point]))


def least_on_line(merit: Merit, start: float) -> Array | None:
    def function(u: float) -> float:
        return merit((u,))

    grid = sorted({index / _SCAN for index in range(_SCAN + 1)} | {round(min(max(start, 0.0), 1.0), 9)})
    values = [function(u) for u in grid]
    found: list[tuple[float, tuple[float, ...]]] = []
    for hope, index in valleys(values)[:_MOST_VALLEYS]:
        if found and hope > min(found)[0]:
            break
        low, _, high = around(grid, index)
        # A finer look first: one cell of the scan may hold two minima.
        fine = np.linspace(low, high, 9).tolist()
        fine = sorted({*fine, grid[index]})
        for _, inner in valleys([function(u) for u in fine])[:2]:
            value, place = dip(function, *around(fine, inner))
            found.append((value, (place,)))
    return _first_of_least(found) if found else None


def _balanced(peaks: Peaks, start: Array, tolerance: float) -> Array:
    """The least t with every local peak under t. That form is smooth where the greatest peak has its kink."""
    from scipy.optimize import minimize

    first = peaks(start)
    if first is None or not (scale := float(first.max())) > 0:
        return start
    best = [1.0, start]
    known: dict[bytes, Array | None] = {}

    def scaled(point: Array) -> Array | None:
        if (key := point.tobytes()) not in known:
            found = peaks(point)
            if found is not None and found.max() / scale < best[0]:
                best[:] = found.max() / scale, point.copy()
            known[key] = found / scale if found is not None and len(found) == len(first) else None
        return known[key]

    def slack(unknowns: Array) -> Array:
        found = scaled(unknowns[:-1].clip(0, 1))
        return np.asarray(unknowns[-1] - (np.full(len(first), 10.0) if found is None else found))

    def gradients(unknowns: Array) -> Array:
        point = unknowns[:-1].clip(0, 1)
        here, rates = scaled(point), np.zeros((len(first), len(unknowns)))
        rates[:, -1] = 1
        for axis, step in enumerate(np.where(point > 0.5, -_STEP, _STEP)):
            if here is not None and (moved := scaled(point + step * np.eye(len(point))[axis])) is not None:
                rates[:, axis] = (here - moved) / step
        return rates

    last = np.eye(len(start) + 1)[-1]
    minimize(
        lambda unknowns: unknowns[-1],
        np.append(start, 1.0),
        jac=lambda _: last,
        method="SLSQP",
        bounds=[*((max(u - _REACH, 0), min(u + _REACH, 1)) for u in start), (0, None)],
        constraints={"type": "ineq", "fun": slack, "jac": gradients},
        options={"maxiter": 25, "ftol": tolerance},
    )
    return np.asarray(best[1])


def _polished(
    merit: Merit, peaks_near: Callable[[Array], Peaks], point: Array, tolerance: float
) -> tuple[float, Array]:
    value = merit(point)
    for _ in range(12):
        moved = _balanced(peaks_near(point), point, tolerance)
        if not (lower := merit(moved)) < value:
            break
        gain, value, point = 1 - lower / value, lower, moved
        if gain < 100 * tolerance:
            break
    return value, point


def _crept(merit: Merit, value: float, point: Array) -> tuple[float, Array]:
    """A search with no gradients, for a kink or an edge that the peaks do not show."""
    from scipy.optimize import minimize

    simplex = np.vstack([point, point + np.diag(np.where(point > 0.5, -0.01, 0.01))])
    options = {
        "initial_simplex": simplex,
        "xatol": 1e-8,
        "fatol": 1e-11 * value,
        "maxfev": 120 * len(point),
        "adaptive": True,
    }
    found = minimize(
        lambda u: min(merit(u), 10 * value), point, method="Nelder-Mead", bounds=[(0, 1)] * len(point), options=options
    )
    return (float(found.fun), found.x) if found.fun < value * (1 - 1e-10) else (value, point)


def least_in_box(merit: Merit, peaks_near: Callable[[Array], Peaks], start: Array, ordered: bool) -> Array | None:
    size = len(start)
    corners = list(itertools.product((0.0, 0.5, 1.0), repeat=size)) if size <= 4 else []
    points = np.vstack([start.clip(0, 1), (np.arange(size) + 0.5) / size, *corners, scattered(250 * size, size)])
    points = np.sort(points) if ordered else points
    values = np.array([merit(point) for point in points])
    starts = spaced_best(points, np.array([float(f"{each:.9g}") for each in values]), 8 + 3 * size, 0.12)
    if not starts:
        return None
    if not values.min():
        return starts[0]
    rough = sorted((_polished(merit, peaks_near, point, 1e-6) for point in starts), key=lambda each: each[0])
    close = [each for each in rough if each[0] <= rough[0][0] * (1 + 1e-3)]
    distinct = spaced_best(np.array([point for _, point in close]), np.array([value for value, _ in close]), 6, 1e-3)
    fine = [_polished(merit, peaks_near, point, 1e-13) for point in distinct]
    value, point = min(fine, key=lambda each: each[0])
    for _ in range(4):
        lower, point = _crept(merit, value, point)
        if lower == value:
            break
        fine.append(_polished(merit, peaks_near, point, 1e-13))
        value, point = fine[-1]
    return _first_of_least([(value, tuple(np.sort(point) if ordered else point)) for value, point in fine])
