"""Global minimisation in the unit box of a function with kinks, edges and several minima: scan, then polish."""

import itertools
from collections.abc import Callable, Sequence
from contextlib import suppress
from typing import NamedTuple

import numpy as np

from beamdesign.numerics.roots import around, dip, valleys
from beamdesign.studies.box import scattered, spaced_best
from beamdesign.units.scope import Array

_SCAN = 128  # cells along a line
_FINE_SCAN = 8  # within one valley of those
COSTLY_SCAN = 16  # the same, where a solve is costly
_BOX_SCANS, _COSTLY_BOX_SCANS = (250, 50), (16, 8)  # points for each axis: in a thorough search, and in a quick one
_PROBES = (0.02, 1e-3)  # how far from a minimum a costly search looks for a better point
_MOST_VALLEYS = 8
_TIE = 1e-8  # minima this close are equal, and the first is taken
_STEP = 1e-7  # of a finite difference
_REACH = 0.2  # how far one polish may go before it is centred again
_MOST_POLISHES = 12
_MOST_STEPS_BACK = 20  # in one costly polish
ROUGH, FINE = 1e-6, 1e-13  # the tolerances of a polish
_INSIDE = 10  # tolerances: how far inside its constraints a polish aims, so that it ends on the allowed side
_FAR = 10.0  # stands for each piece where there is no structure
_STARTS_APART = 0.12
_SAME_VALLEY = 0.01
_AGREEING = 6  # starts: if so many all lead to one value, there is taken to be no other valley
_CLOSE_RIVAL = 1e-3  # a rough minimum within this of the best is polished too


class Pieces(NamedTuple):
    """A point as smooth functions: the greatest peak is to be least, and no excess may be above 0."""

    peaks: Array
    excesses: Array


PiecesAt = Callable[[Array], Pieces | None]


class Landscape(NamedTuple):
    """What is searched. The merit is positive, and infinite where there is no structure."""

    merit: Callable[[Sequence[float] | Array], float]
    ways_down: Callable[[Array], list[PiecesAt]]  # the smooth problems that stand for it near a point
    ordered: bool = False  # whether its axes are interchangeable
    is_costly: bool = False  # if so, the scan only finds the valleys, and gradients do the rest


class Minimum(NamedTuple):
    """A point and its merit."""

    merit: float
    point: Array


def _by_merit(minimum: Minimum) -> float:
    return minimum.merit


def first_of_least(minima: Sequence[Minimum]) -> Minimum:
    """Of minima that are equal, the one nearest the lower bounds, so that symmetry gives one answer."""
    least = min(minimum.merit for minimum in minima)
    tied = [minimum for minimum in minima if minimum.merit <= least * (1 + _TIE)]
    return min(tied, key=lambda minimum: minimum.point.round(5).tolist())


def _least_on_line(land: Landscape, starts: Sequence[Array], cells: int) -> list[Minimum]:
    def merit(u: float) -> float:
        return land.merit((u,))

    grid = sorted({index / cells for index in range(cells + 1)} | {float(start[0]) for start in starts})
    minima: list[Minimum] = []
    for hope, index in valleys([merit(u) for u in grid])[:_MOST_VALLEYS]:
        if minima and hope > min(minima, key=_by_merit).merit:
            break
        low, middle, high = around(grid, index)
        # A finer look first: one cell of the scan may hold two minima.
        fine = sorted({*np.linspace(low, high, _FINE_SCAN + 1).tolist(), middle})
        for _, inner in valleys([merit(u) for u in fine])[:2]:
            if land.is_costly:
                minimum = polished(land, np.array([fine[inner]]))
                if _probed(land, minimum) is minimum:
                    minima.append(minimum)
                    continue
            value, place = dip(merit, *around(fine, inner))
            minima.append(Minimum(value, np.array([place])))
    return minima


class _Stalled(Exception):
    """A polish keeps stepping back, as it does at a kink that the pieces do not show."""


class _Balancing:
    """The least t with every peak under t. That form is smooth where the greatest peak has its kink."""

    def __init__(self, pieces: PiecesAt, start: Array, first: Pieces, tolerance: float, is_costly: bool) -> None:
        self.pieces, self.start, self.tolerance = pieces, start, tolerance
        self._spare_steps = _MOST_STEPS_BACK if is_costly else np.inf
        self.scale, self.peak_count = float(first.peaks.max()), len(first.peaks)
        self.count = len(first.peaks) + len(first.excesses)
        self.best, self._best_rank = start, self._rank(first)
        self._known: dict[bytes, Array | None] = {}

    def _rank(self, pieces: Pieces) -> tuple[float, float]:
        return float(pieces.excesses.max(initial=0.0)), float(pieces.peaks.max())

    def _scaled(self, point: Array) -> Array | None:
        if (key := point.tobytes()) not in self._known:
            self._known[key] = None
            if (pieces := self.pieces(point)) is not None:
                if (rank := self._rank(pieces)) < self._best_rank:
                    self.best, self._best_rank = point.copy(), rank
                if len(pieces.peaks) == self.peak_count and len(pieces.peaks) + len(pieces.excesses) == self.count:
                    self._known[key] = np.concatenate([pieces.peaks / self.scale, pieces.excesses])
        return self._known[key]

    def _slack(self, unknowns: Array) -> Array:
        self._spare_steps -= 1
        if self._spare_steps < 0:
            raise _Stalled
        values = self._scaled(unknowns[:-1].clip(0, 1))
        slack = -(np.full(self.count, _FAR) if values is None else values)
        slack[: self.peak_count] += unknowns[-1]
        slack[self.peak_count :] -= _INSIDE * self.tolerance
        return slack

    def _gradients(self, unknowns: Array) -> Array:
        self._spare_steps += 1  # the last step was taken
        point = unknowns[:-1].clip(0, 1)
        here, rates = self._scaled(point), np.zeros((self.count, len(unknowns)))
        rates[: self.peak_count, -1] = 1
        for axis, step in enumerate(np.where(point > 0.5, -_STEP, _STEP)):
            if here is not None and (moved := self._scaled(point + step * np.eye(len(point))[axis])) is not None:
                rates[:, axis] = (here - moved) / step
        return rates

    def run(self) -> Array:
        from scipy.optimize import minimize

        last = np.eye(len(self.start) + 1)[-1]
        with suppress(_Stalled):
            minimize(
                lambda unknowns: unknowns[-1],
                np.append(self.start, 1.0),
                jac=lambda _: last,
                method="SLSQP",
                bounds=[*((max(u - _REACH, 0), min(u + _REACH, 1)) for u in self.start), (0, None)],
                constraints={"type": "ineq", "fun": self._slack, "jac": self._gradients},
                options={"maxiter": 25, "ftol": self.tolerance},
            )
        return self.best


def _balanced(pieces: PiecesAt, start: Array, tolerance: float, is_costly: bool) -> Array:
    first = pieces(start)
    if first is None or not first.peaks.max(initial=0.0) > 0:
        return start
    moved = _Balancing(pieces, start, first, tolerance, is_costly).run()
    if (reached := pieces(moved)) is None or reached.excesses.max(initial=0.0) <= 0:
        return moved

    # The constraints were out of reach, so the way to them is sought first.
    def excesses(point: Array) -> Pieces | None:
        own = pieces(point)
        return own and Pieces(1 + own.excesses, np.empty(0))

    return _Balancing(excesses, moved, Pieces(1 + reached.excesses, np.empty(0)), tolerance, is_costly).run()


class _Arrived(Exception):
    """A polish has come near a minimum that is known."""

    def __init__(self, point: Array) -> None:
        self.point = point


def _watching(pieces: PiecesAt, known: Sequence[Minimum]) -> PiecesAt:
    def watched(point: Array) -> Pieces | None:
        for minimum in known:
            if np.abs(minimum.point - point).max() < _SAME_VALLEY:
                raise _Arrived(minimum.point)
        return pieces(point)

    return watched


def polished(land: Landscape, point: Array, tolerance: float = FINE, known: Sequence[Minimum] = ()) -> Minimum:
    """The local minimum that a point leads to. It stops at a known one as soon as it comes near it."""
    best = Minimum(land.merit(point), point)
    for _ in range(_MOST_POLISHES):
        for minimum in known:
            if minimum.merit <= best.merit and np.abs(minimum.point - best.point).max() < _SAME_VALLEY:
                return minimum
        before = best
        for pieces in land.ways_down(best.point):
            try:
                watched = _watching(pieces, known) if land.is_costly else pieces
                moved = _balanced(watched, best.point, tolerance, land.is_costly)
            except _Arrived as arrived:
                moved = arrived.point
            if (merit := land.merit(moved)) < best.merit:
                best = Minimum(merit, moved)
            if best.merit < before.merit * (1 - 100 * tolerance):
                break
        else:
            break
        if land.is_costly and tolerance == ROUGH and np.abs(best.point - before.point).max() < _REACH / 2:
            break  # it stopped of its own accord, well inside its reach
    return best


def _probed(land: Landscape, best: Minimum) -> Minimum:
    """A better point a little way along some axis, or else the minimum itself."""
    for step in _PROBES:
        for move in (*np.eye(len(best.point)), *-np.eye(len(best.point))):
            point = (best.point + step * move).clip(0, 1)
            if (merit := land.merit(point)) < best.merit * (1 - _TIE):
                return Minimum(merit, point)
    return best


def _crept(land: Landscape, best: Minimum) -> Minimum:
    """A search with no gradients, for a kink or an edge that the pieces do not show."""
    from scipy.optimize import minimize

    value, point = best
    options = {
        "initial_simplex": np.vstack([point, point + np.diag(np.where(point > 0.5, -0.01, 0.01))]),
        "xatol": 1e-8,
        "fatol": 1e-11 * value,
        "maxfev": 120 * len(point),
        "adaptive": True,
    }
    bounds = [(0, 1)] * len(point)
    crept = minimize(
        lambda u: min(land.merit(u), _FAR * value), point, method="Nelder-Mead", bounds=bounds, options=options
    )
    return Minimum(float(crept.fun), crept.x) if crept.fun < value * (1 - 1e-10) else best


def _count_of_starts(land: Landscape, size: int, is_thorough: bool) -> int:
    if land.is_costly:
        return 2 + size if is_thorough else 2
    return 8 + 3 * size if is_thorough else 3


def _least_in_box(land: Landscape, starts: Sequence[Array], is_thorough: bool) -> list[Minimum]:
    size = len(starts[0])
    is_dense = is_thorough and not land.is_costly
    corners = list(itertools.product((0.0, 0.5, 1.0), repeat=size)) if size <= 4 and is_dense else []
    thorough, quick = _COSTLY_BOX_SCANS if land.is_costly else _BOX_SCANS
    scan = scattered((thorough if is_thorough else quick) * size, size)
    points = np.vstack([*starts, (np.arange(size) + 0.5) / size, *corners, scan])
    points = np.sort(points) if land.ordered else points
    merits = np.array([float(f"{land.merit(point):.9g}") for point in points])
    best = spaced_best(points, merits, _count_of_starts(land, size, is_thorough), _STARTS_APART)
    if not best or not merits.min():
        return [Minimum(0.0, point) for point in best[:1]]
    rough: list[Minimum] = []
    for point in best:
        rough = sorted([*rough, polished(land, point, ROUGH, rough)], key=_by_merit)
        if len(rough) >= _AGREEING and rough[-1].merit <= rough[0].merit * (1 + _CLOSE_RIVAL):
            break
    if land.is_costly and not is_thorough:
        return [Minimum(merit, np.sort(point) if land.ordered else point) for merit, point in rough]
    close = [minimum for minimum in rough if minimum.merit <= rough[0].merit * (1 + _CLOSE_RIVAL)]
    close_points, close_merits = np.array([point for _, point in close]), np.array([merit for merit, _ in close])
    fine = [polished(land, point) for point in spaced_best(close_points, close_merits, 6 if is_thorough else 1, 1e-3)]
    least = min(fine, key=_by_merit)
    for _ in range(4 if is_thorough else 0):
        if land.is_costly and _probed(land, least) is least:
            break
        if (crept := _crept(land, least)) is least:
            break
        fine.append(least := polished(land, crept.point))
    return [Minimum(merit, np.sort(point) if land.ordered else point) for merit, point in fine + rough[len(close) :]]


def minima_of(land: Landscape, starts: Sequence[Array], is_thorough: bool = True) -> list[Minimum]:
    """The local minima that were found, with the best first; none if no point has a structure."""
    starts = [start.clip(0, 1) for start in starts]
    if not len(starts[0]):
        minima = [Minimum(land.merit(starts[0]), starts[0])]
    elif len(starts[0]) == 1:
        cells = _SCAN if is_thorough else _SCAN // 4
        minima = _least_on_line(land, starts, COSTLY_SCAN if land.is_costly else cells)
    else:
        minima = _least_in_box(land, starts, is_thorough)
    minima = sorted((minimum for minimum in minima if minimum.merit < np.inf), key=_by_merit)
    return [first_of_least(minima), *minima] if minima else []
