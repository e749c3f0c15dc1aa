"""The search where some parameters are listed or stepped: for each choice of their values, search the others."""

import itertools
import math
from collections.abc import Sequence
from functools import partial

import numpy as np

from beamdesign.studies import minimax
from beamdesign.studies.box import scattered
from beamdesign.studies.minimax import Landscape, Minimum, PiecesAt
from beamdesign.studies.scoring import Aim, Scorer
from beamdesign.units.scope import Array

# Up to so many choices, every one is tried: with no continuous parameter, with one, and with more.
MOST_ENUMERATED = (10_000, 60, 12)

_SEEDS = 6  # choices from which the neighbours are searched, where there are too many to try all
_SCAN_PER_AXIS = 250
_FEW_PER_AXIS = 2
_MOST_MOVED_TOGETHER = 3

Choice = tuple[int, ...]  # the place of each listed parameter's value in its list


def landscape(scorer: Scorer, aim: Aim) -> Landscape:
    """The whole box, with every parameter taken as continuous."""
    return Landscape(scorer.merit(aim), partial(scorer.ways_down, aim), scorer.box.ordered, scorer.is_costly)


class _Choices:
    def __init__(self, scorer: Scorer, aim: Aim) -> None:
        box = scorer.box
        self.scorer, self.whole = scorer, landscape(scorer, aim)
        self.listed = list(box.stops)
        self.free = [axis for axis in range(len(box)) if axis not in box.stops]
        self.fractions = [np.fromiter(stops, float) for stops in box.stops.values()]
        self.tried: dict[Choice, Minimum] = {}

    def choice_at(self, point: Array) -> Choice:
        return tuple(int(np.abs(stops - point[axis]).argmin()) for axis, stops in zip(self.listed, self.fractions))

    def point_of(self, choice: Choice, free: Sequence[float] | Array) -> Array:
        point = np.empty(len(self.scorer.box))
        point[self.listed] = [stops[index] for stops, index in zip(self.fractions, choice)]
        point[self.free] = free
        return point

    def _landscape(self, choice: Choice) -> Landscape:
        def of_free(pieces: PiecesAt) -> PiecesAt:
            return lambda free: pieces(self.point_of(choice, free))

        def ways_down(free: Array) -> list[PiecesAt]:
            return [of_free(pieces) for pieces in self.whole.ways_down(self.point_of(choice, free))]

        def merit(free: Sequence[float] | Array) -> float:
            return self.whole.merit(self.point_of(choice, free))

        return Landscape(merit, ways_down, is_costly=self.whole.is_costly)

    def _keep(self, choice: Choice, minimum: Minimum) -> None:
        if choice not in self.tried or minimum.merit < self.tried[choice].merit:
            self.tried[choice] = Minimum(minimum.merit, self.point_of(choice, minimum.point))

    def search(self, choice: Choice, starts: Sequence[Array], is_thorough: bool) -> None:
        """The best of the continuous parameters for one choice."""
        free = [start[self.free] for start in starts]
        minima = minimax.minima_of(self._landscape(choice), free, is_thorough)
        self._keep(choice, minima[0] if minima else Minimum(math.inf, free[0]))

    def polish(self, choice: Choice, near: Array) -> Minimum:
        """The same, but only near a point."""
        if choice not in self.tried:
            land, free = self._landscape(choice), near[self.free].clip(0, 1)
            self._keep(choice, minimax.polished(land, free) if self.free else Minimum(land.merit(free), free))
        return self.tried[choice]

    def neighbours(self, choice: Choice) -> list[Choice]:
        """One step away along one axis or several, since a constraint may allow only a diagonal move."""
        most = 2 if self.free else _MOST_MOVED_TOGETHER
        moves = [
            move for move in itertools.product((-1, 0, 1), repeat=len(choice)) if 0 < np.count_nonzero(move) <= most
        ]
        moved = [tuple(index + step for index, step in zip(choice, move)) for move in moves]
        return [other for other in moved if all(0 <= at < len(stops) for at, stops in zip(other, self.fractions))]

    def descend(self, seed: Array) -> None:
        """Move to the best neighbour for as long as there is a better one."""
        choice = self.choice_at(seed)
        here = self.polish(choice, seed)
        while True:
            around = {other: self.polish(other, here.point) for other in self.neighbours(choice)}
            better = min(around, key=lambda other: around[other].merit, default=None)
            if better is None or around[better].merit >= here.merit:
                return
            choice, here = better, around[better]


def is_exhaustive(scorer: Scorer) -> bool:
    """Whether every choice of the listed parameters is tried."""
    box = scorer.box
    return math.prod(map(len, box.stops.values())) <= MOST_ENUMERATED[min(len(box) - len(box.stops), 2)]


def minima_of(scorer: Scorer, aim: Aim, starts: Sequence[Array], is_thorough: bool = True) -> list[Minimum]:
    """The best points that were found, with the best first; none if no point has a structure."""
    if not scorer.box.stops:
        return minimax.minima_of(landscape(scorer, aim), starts, is_thorough)
    choices = _Choices(scorer, aim)
    if is_exhaustive(scorer):
        for choice in itertools.product(*(range(len(stops)) for stops in choices.fractions)):
            choices.search(choice, starts, is_thorough=False)
    else:
        scan = [scorer.on_stops(point) for point in scattered(_SCAN_PER_AXIS * len(scorer.box), len(scorer.box))]
        relaxed = [minimum.point for minimum in minimax.minima_of(choices.whole, starts, is_thorough)]
        for seed in [*starts, *relaxed[:_SEEDS], *sorted(scan, key=choices.whole.merit)[:_SEEDS]]:
            choices.descend(seed)
    if choices.free and is_thorough:
        for choice in sorted(choices.tried, key=lambda choice: choices.tried[choice].merit)[:2]:
            choices.search(choice, [choices.tried[choice].point], is_thorough=True)
    minima = sorted((one for one in choices.tried.values() if one.merit < math.inf), key=lambda one: one.merit)
    return [minimax.first_of_least(minima), *minima[:_SEEDS]] if minima else []


def polished(scorer: Scorer, aim: Aim, point: Array, is_rough: bool = False) -> Minimum:
    """The local minimum that a point leads to."""
    if not scorer.box.stops:
        return minimax.polished(landscape(scorer, aim), point, minimax.ROUGH if is_rough else minimax.FINE)
    choices = _Choices(scorer, aim)
    choices.descend(point)
    return min(choices.tried.values(), key=lambda minimum: minimum.merit)


def best_of_few(scorer: Scorer, aim: Aim) -> Minimum:
    """A rough start: the best of the declared point and a few scattered ones."""
    size, merit = len(scorer.box), scorer.merit(aim)
    points = map(scorer.on_stops, [scorer.box.start.clip(0, 1), *scattered(_FEW_PER_AXIS * size, size)])
    return min((Minimum(merit(point), point) for point in points), key=lambda minimum: minimum.merit)
