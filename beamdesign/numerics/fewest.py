"""Give each unit one of at most N columns, so that the total is least: the p-median problem, with pieces in hand."""

import math
from collections import defaultdict
from collections.abc import Collection, Sequence
from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray

from beamdesign.numerics.programme import Programme

Costs = NDArray[np.float64]  # of each unit in each column, if it is bought; infinite where it may not be
Pair = tuple[int, int]  # a unit and a column

_KEPT = 1e-6  # the share of its cost that a reused piece keeps, so that the lighter of two is taken
_FITS = 1e-9  # metres
_SCALE = 1e4  # what the total is scaled to, for the solver's absolute tolerances


class Want(NamedTuple):
    """Some pieces of one length, all of which belong to one unit."""

    unit: int
    length: float
    quantity: int


class InHand(NamedTuple):
    """One piece. `savings` has what it would save for each want that it can serve."""

    column: int
    length: float
    savings: dict[int, float]


class Reuse(NamedTuple):
    """What may be cut from pieces in hand."""

    wants: Sequence[Want] = ()
    pieces: Sequence[InHand] = ()
    kerf: float = 0.0


class Choice(NamedTuple):
    """`columns` is empty if none was found. `cuts` has, for each piece in hand, the want of each length cut from it."""

    columns: list[int]
    cuts: list[list[int]]
    total: float
    bound: float
    is_proved: bool


def undominated(costs: Costs, kept: Collection[int] = ()) -> list[int]:
    """The columns but for those that another matches or beats for every unit."""
    alive = np.array(np.isfinite(costs).any(axis=0))
    for column in reversed(np.flatnonzero(alive).tolist()):
        if column not in kept:
            alive[column] = False
            alive[column] = not (costs[:, alive] <= costs[:, [column]]).all(axis=0).any()
    return sorted({*np.flatnonzero(alive).tolist(), *kept})


class _Model:
    def __init__(self, costs: Costs, reuse: Reuse, banned: Sequence[Sequence[Pair]]) -> None:
        self.programme, self.costs, self.reuse = Programme(), costs, reuse
        self.in_hand: dict[int, set[int]] = defaultdict(set)  # by unit, the columns that have a piece for it
        for piece in reuse.pieces:
            for want in piece.savings:
                self.in_hand[reuse.wants[want].unit].add(piece.column)
        self.scale = _SCALE / (float(costs.min(axis=1).sum()) or 1.0)
        self.is_used = [self.programme.variable() for _ in range(costs.shape[1])]
        self.fixed = 0.0  # the part of the total that no variable holds
        self.takes: dict[int, dict[int, int]] = {}  # for the units that need a variable for each column
        special = {*self.in_hand, *(unit for ban in banned for unit, _ in ban)}
        for unit in sorted(special):
            self._add_unit(unit)
        self._add_plain([unit for unit in range(len(costs)) if unit not in special])
        self.cut = self._add_pieces()
        for ban in banned:
            if all(column in self.takes[unit] for unit, column in ban):
                self.programme.require({self.takes[unit][column]: 1 for unit, column in ban}, most=len(ban) - 1)

    def _add_unit(self, unit: int) -> None:
        costs = self.costs[unit]
        takes = self.takes[unit] = {}
        for column in sorted({*np.flatnonzero(np.isfinite(costs)).tolist(), *self.in_hand.get(unit, ())}):
            takes[column] = self.programme.variable(self.scale * costs[column] if costs[column] < math.inf else 0.0)
            self.programme.require({takes[column]: 1, self.is_used[column]: -1}, most=0)
        self.programme.require(dict.fromkeys(takes.values(), 1), 1, 1)

    def _add_plain(self, units: Sequence[int]) -> None:
        """A unit pays the step to its next column if none of its cheaper ones is used.

        Units with the same set of cheaper columns share one variable, which keeps a long schedule small.
        """
        steps: dict[int, float] = {}  # by the set, as bits
        grown: dict[int, int] = {}  # the column that was last added to each set
        for unit in units:
            order = np.argsort(self.costs[unit], kind="stable").tolist()
            costs, cheaper = [*self.costs[unit, order].tolist(), math.inf], 0
            self.fixed += costs[0]
            for column, cost, following in zip(order, costs, costs[1:]):
                if cost == math.inf:
                    break
                cheaper |= 1 << column
                steps[cheaper] = steps.get(cheaper, 0.0) + following - cost
                grown.setdefault(cheaper, column)
        none_used = {}
        for cheaper, step in steps.items():
            cost, most = (self.scale * step, 1.0) if step < math.inf else (0.0, 0.0)
            none_used[cheaper] = self.programme.variable(cost, most, whole=False)
            terms = {none_used[cheaper]: 1, self.is_used[grown[cheaper]]: 1}
            if before := cheaper ^ (1 << grown[cheaper]):
                self.programme.require(terms | {none_used[before]: -1}, 0)
            else:
                self.programme.require(terms, 1)

    def _add_pieces(self) -> list[dict[int, int]]:
        wants, pieces, kerf = self.reuse
        cuts, served = [], defaultdict(list)
        for piece in pieces:
            cut, room = {}, piece.length + kerf + _FITS
            for index, saving in piece.savings.items():
                want = wants[index]
                cost = _KEPT * saving - (saving if self.costs[want.unit, piece.column] < math.inf else 0.0)
                cut[index] = self.programme.variable(
                    self.scale * cost, min(want.quantity, room // (want.length + kerf))
                )
                served[index, piece.column].append(cut[index])
            # In millimetres, since the solver lets a row be broken by a millionth.
            widths = {number: 1e3 * (wants[index].length + kerf) for index, number in cut.items()}
            self.programme.require(widths, most=1e3 * room)
            cuts.append(cut)
        for index, want in enumerate(wants):
            for column in self.in_hand.get(want.unit, ()):
                terms = dict.fromkeys(served[index, column], 1) | {self.takes[want.unit][column]: -want.quantity}
                # Where it may not be bought, all of it must come from pieces in hand.
                self.programme.require(terms, -math.inf if self.costs[want.unit, column] < math.inf else 0, 0)
        return cuts

    def solve(self, deadline: float) -> Choice:
        values, bound, is_proved = self.programme.solve(deadline)
        bound = self.fixed + bound / self.scale
        if values is None:
            return Choice([], [], math.inf, bound, is_proved)
        columns = np.where(values[self.is_used] > 0.5, self.costs, math.inf).argmin(axis=1).tolist()
        for unit, takes in self.takes.items():
            columns[unit] = max(takes, key=lambda column: values[takes[column]])
        cuts = [[want for want, number in cut.items() for _ in range(round(values[number]))] for cut in self.cut]
        bought = self.costs[range(len(columns)), columns]
        total = float(bought[np.isfinite(bought)].sum())
        for piece, cut in zip(self.reuse.pieces, cuts):
            total -= sum(piece.savings[want] for want in cut if bought[self.reuse.wants[want].unit] < math.inf)
        return Choice(columns, cuts, total, bound, is_proved)


def choose(
    costs: Costs, most: int | None, deadline: float, reuse: Reuse | None = None, banned: Sequence[Sequence[Pair]] = ()
) -> Choice:
    """Each item of `banned` lists pairs that may not all hold. Every unit has some column that it may be bought in."""
    model = _Model(costs, reuse or Reuse(), banned)
    if most is not None:
        model.programme.require(dict.fromkeys(model.is_used, 1), most=most)
    return model.solve(deadline)
