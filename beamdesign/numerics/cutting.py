"""Cut pieces from stock bars so that the least length is bought.

A linear programme over cutting patterns gives a lower bound (Gilmore and Gomory, 1961), and rounding it step by step
gives a plan. If the two differ, only patterns whose reduced cost is within the difference can be in a better plan. An
integer programme over all of those either finds one or proves that there is none.
"""

import math
import time
from collections.abc import Sequence
from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray

from beamdesign.numerics.patterns import Counts, Fillings
from beamdesign.numerics.programme import Programme

_GRAIN = 1.25e-5  # metres: it divides both a millimetre and a sixteenth of an inch
_MOST_CELLS = 60_000  # in the longest bar; lengths that share no coarser grain are rounded up to this one
_LARGEST_TABLE = 20_000_000  # cells times lengths; past it, pieces are only fitted longest first
_MOST_TOTALS = 2_000_000
_NEW_PATTERNS = 25  # for each length of bar, in one round
_MOST_PATTERNS = 30_000
_SLACK = 1e-6


class Pattern(NamedTuple):
    """One bar: its place in the list of stock, and what is cut from it."""

    stock: int
    counts: Counts


class Cutting(NamedTuple):
    """Each bar's stock length, and its pieces by their place in the list of lengths. No plan buys under `bound`."""

    bars: list[tuple[float, list[int]]]
    bound: float
    is_proved: bool


class _Relaxed(NamedTuple):
    bound: float
    worths: NDArray[np.float64]  # of each piece, such that no bar holds more worth than its price
    uses: dict[Pattern, float]


def _grains(length: float) -> int:
    return max(math.floor(length / _GRAIN + _SLACK), 1)


class _Cutter:
    """Widths fall, and rooms rise. Both have one kerf added, since the last piece of a bar needs none."""

    def __init__(self, widths: list[int], counts: list[int], rooms: list[int], prices: list[int]) -> None:
        self.widths, self.counts, self.rooms, self.prices = widths, counts, rooms, prices
        self.best = min((self._first_fit(counts, room) for room in rooms if room >= widths[0]), key=self.price_of)
        self.pool = dict.fromkeys(self.best)
        self.totals = self._totals(self.price_of(self.best))
        rate = min(price / room for price, room in zip(prices, rooms) if room)
        self.bound = self._rounded_up(rate * float(np.dot(widths, counts)))

    def price_of(self, plan: Sequence[Pattern]) -> int:
        return sum(self.prices[pattern.stock] for pattern in plan)

    @property
    def is_proved(self) -> bool:
        return self.price_of(self.best) <= self.bound

    def _totals(self, most: int) -> NDArray[np.intp] | None:
        """Every price that some set of bars has."""
        if most > _MOST_TOTALS:
            return None
        reached = np.arange(most + 1) == 0
        for price in self.prices:
            padded = np.pad(reached, (0, -len(reached) % price)).reshape(-1, price)
            reached = np.logical_or.accumulate(padded).ravel()[: most + 1]
        return np.flatnonzero(reached)

    def _rounded_up(self, bound: float) -> int:
        whole = math.ceil(bound * (1 - _SLACK / 10) - _SLACK)
        return whole if self.totals is None else int(self.totals[self.totals >= whole][0])

    def _pattern(self, counts: Sequence[int]) -> Pattern:
        """On the shortest bar that holds these pieces."""
        used = sum(count * width for count, width in zip(counts, self.widths))
        return Pattern(next(stock for stock, room in enumerate(self.rooms) if room >= used), tuple(counts))

    def _first_fit(self, wanted: Sequence[int], room: int) -> list[Pattern]:
        plan, left = [], list(wanted)
        while any(left):
            taken, spare = [], room
            for width, count in zip(self.widths, left):
                taken.append(min(count, spare // width))
                spare -= taken[-1] * width
            repeats = min(count // number for count, number in zip(left, taken) if number)
            left = [count - repeats * number for count, number in zip(left, taken)]
            plan += [self._pattern(taken)] * repeats
        return plan

    def _use(self, pattern: Pattern, times: int, plan: list[Pattern], left: list[int]) -> None:
        """Add bars to a plan, without any piece that is no longer wanted."""
        for _ in range(times):
            if any(taken := list(map(min, pattern.counts, left))):
                plan.append(self._pattern(taken))
                left[:] = [count - number for count, number in zip(left, taken)]

    def _keep(self, plan: list[Pattern]) -> None:
        if self.price_of(plan) < self.price_of(self.best):
            self.best = plan

    def relaxed(self, wanted: Sequence[int], deadline: float) -> _Relaxed:
        """The best plan if bars could be used in fractions."""
        from scipy.optimize import linprog
        from scipy.sparse import csc_array

        clipped = np.minimum([pattern.counts for pattern in self.pool], wanted)
        patterns = list(dict.fromkeys(self._pattern(counts.tolist()) for counts in clipped if counts.any()))
        while True:
            matrix = csc_array(-np.array([pattern.counts for pattern in patterns], float).T)
            prices = [self.prices[pattern.stock] for pattern in patterns]
            result = linprog(prices, matrix, -np.array(wanted), options={"presolve": False})
            worths = np.maximum(-result.ineqlin.marginals, 0.0)
            fillings = Fillings(self.widths, wanted, worths, self.rooms[-1])
            better = {
                self._pattern(counts): None
                for price, room in zip(self.prices, self.rooms)
                for counts in fillings.worth_more_than(price * (1 + _SLACK), room, _NEW_PATTERNS)
            }
            if better.keys() <= set(patterns) or time.monotonic() > deadline:
                worths /= max(1.0, *(fillings.best[0, self.rooms] / self.prices))
                uses = {pattern: use for pattern, use in zip(patterns, result.x) if use > _SLACK}
                return _Relaxed(float(worths @ wanted), worths, uses)
            patterns += better
            self.pool |= better

    def dive(self, relaxed: _Relaxed, deadline: float) -> None:
        """Fix the bars that are used whole, or else the one that is used most, and solve the rest again."""
        plan, left = list[Pattern](), list(self.counts)
        while self.price_of(plan) + relaxed.bound < self.price_of(self.best) - 1 + _SLACK * self.price_of(self.best):
            whole = {pattern: int(use + _SLACK) for pattern, use in relaxed.uses.items() if use + _SLACK >= 1}
            for pattern, times in (whole or {max(relaxed.uses, key=relaxed.uses.__getitem__): 1}).items():
                self._use(pattern, times, plan, left)
            self._keep(plan + self._first_fit(left, self.rooms[-1]))
            if self.is_proved or not any(left) or time.monotonic() > deadline:
                return
            relaxed = self.relaxed(left, deadline)

    def _best_of(self, patterns: Sequence[Pattern], most: int, deadline: float) -> bool:
        """Look among these patterns for a plan of at most this price. Returns whether the search was finished."""
        programme = Programme()
        uses = {pattern: programme.variable(self.prices[pattern.stock], max(self.counts)) for pattern in patterns}
        for index, count in enumerate(self.counts):
            programme.require({use: one.counts[index] for one, use in uses.items() if one.counts[index]}, count)
        programme.require({use: self.prices[pattern.stock] for pattern, use in uses.items()}, self.bound, most)
        solution = programme.solve(deadline)
        if solution.values is not None:
            plan, left = list[Pattern](), list(self.counts)
            for pattern, use in uses.items():
                self._use(pattern, round(solution.values[use]), plan, left)
            self._keep(plan + self._first_fit(left, self.rooms[-1]))
        return solution.is_proved

    def close_gap(self, relaxed: _Relaxed, deadline: float) -> None:
        """Try each total from the bound up, since the lowest needs the fewest patterns."""
        fillings = Fillings(self.widths, self.counts, relaxed.worths, self.rooms[-1])
        while not self.is_proved and time.monotonic() < deadline:
            gap, patterns = self.bound * (1 + _SLACK) - relaxed.bound, []
            for stock, (price, room) in enumerate(zip(self.prices, self.rooms)):
                listed = fillings.all_worth(price - gap, room, _MOST_PATTERNS)
                if listed is None:
                    self._best_of(list(self.pool), self.price_of(self.best) - 1, deadline)
                    return
                patterns += [Pattern(stock, counts) for counts in listed]
            if patterns and not self._best_of(patterns, self.bound, deadline):
                return
            if not self.is_proved:
                self.bound = self._rounded_up(self.bound + 1)

    def solve(self, deadline: float) -> None:
        if self.is_proved or len(self.widths) * self.rooms[-1] > _LARGEST_TABLE:
            return
        relaxed = self.relaxed(self.counts, deadline)
        self.bound = max(self.bound, self._rounded_up(relaxed.bound))
        if not self.is_proved:
            self.dive(relaxed, deadline)
            self.close_gap(relaxed, deadline)


def cut(lengths: Sequence[float], stock: Sequence[float], kerf: float, deadline: float) -> Cutting:
    """Lengths are in metres, and none is over the longest bar. `deadline` is on the clock of `time.monotonic`."""
    bars = sorted(set(stock))
    fine = [_grains(length + kerf) for length in lengths]
    longest = _grains(bars[-1] + kerf)
    grain = math.gcd(*fine)
    if longest // grain > _MOST_CELLS:
        grain = math.ceil(longest / _MOST_CELLS)
    rooms = [_grains(bar + kerf) // grain for bar in bars]
    pieces: dict[int, list[int]] = {}
    for index in sorted(range(len(fine)), key=fine.__getitem__, reverse=True):
        pieces.setdefault(min(math.ceil(fine[index] / grain), rooms[-1]), []).append(index)
    step = math.gcd(*map(_grains, bars))
    cutter = _Cutter(list(pieces), list(map(len, pieces.values())), rooms, [_grains(bar) // step for bar in bars])
    cutter.solve(deadline)
    waiting = [iter(same) for same in pieces.values()]
    cuts = []
    for pattern in sorted(cutter.best, reverse=True):
        taken = [next(same) for same, count in zip(waiting, pattern.counts) for _ in range(count)]
        cuts.append((bars[pattern.stock], taken))
    bought = sum(bar for bar, _ in cuts)
    return Cutting(cuts, bought if cutter.is_proved else cutter.bound * step * _GRAIN, cutter.is_proved)
