"""An independent solver for every kind of support and load: matrix exponentials from the left end, at 80 digits."""

from dataclasses import dataclass, field
from itertools import pairwise

import mpmath

V, M, SLOPE, Y, LOAD, CURVATURE, ONE = range(7)


@dataclass
class TransferBeam:
    """SI units. The load and the thermal curvature are linear over the whole length."""

    length: float
    steps: list  # the end and the EI of each
    supports: list  # place, and stiffness against deflection and against turning: 0 for none, inf for rigid
    forces: list
    load: tuple = (0, 0)
    curvature: tuple = (0, 0)
    foundation: float = 0
    shear_rigidity: float = mpmath.inf
    hinges: list = field(default_factory=list)

    def _carried(self, start, end):
        rates = mpmath.zeros(7)
        rates[V, LOAD], rates[V, Y], rates[M, V] = -1, -self.foundation, 1
        rates[SLOPE, M] = 1 / mpmath.mpf(next(rigidity for to, rigidity in self.steps if to >= end))
        rates[SLOPE, CURVATURE], rates[Y, SLOPE], rates[Y, V] = 1, 1, -1 / mpmath.mpf(self.shear_rigidity)
        for row, (first, last) in ((LOAD, self.load), (CURVATURE, self.curvature)):
            rates[row, ONE] = (mpmath.mpf(last) - first) / self.length
        return mpmath.expm(rates * (mpmath.mpf(end) - start))

    def states(self, places):
        """Shear, moment, slope and deflection just right of each place."""
        with mpmath.workdps(80):
            return self._states(places)

    def _states(self, places):
        count = 3 + sum(bool(up) + bool(turn) for _, up, turn in self.supports) + len(self.hinges)
        state = mpmath.zeros(7, count)  # column 0 is for the loads, and each other for an unknown
        state[LOAD, 0], state[CURVATURE, 0], state[ONE, 0] = self.load[0], self.curvature[0], 1
        state[SLOPE, 1] = state[Y, 2] = 1
        marks = [*self.supports, *self.forces, *self.steps]
        stops = sorted({0, *places, *self.hinges, *(mark[0] for mark in marks)})
        rows, column, kept = [], 3, {}
        for before, at in pairwise([0, *stops]):
            state = self._carried(before, at) * state
            state[V, 0] -= sum(force for place, force in self.forces if place == at)
            holds = [(Y, V, 1, up) for place, up, _ in self.supports if place == at]
            holds += [(SLOPE, M, -1, turn) for place, _, turn in self.supports if place == at]
            holds += [(M, SLOPE, 1, mpmath.inf)] if at in self.hinges else []
            for held, freed, sign, stiffness in (hold for hold in holds if hold[3]):
                rows.append(state[held, :].tolist()[0])
                rows[-1][column] += 1 / mpmath.mpf(stiffness)
                state[freed, column] += sign
                column += 1
            kept[at] = state.copy()
        system = mpmath.matrix([*rows, *state[V : M + 1, :].tolist()])
        unknowns = mpmath.matrix([1, *mpmath.lu_solve(system[:, 1:], -system[:, 0])])
        return [[float(value) for value in (kept[at] * unknowns)[:LOAD, 0]] for at in places]
