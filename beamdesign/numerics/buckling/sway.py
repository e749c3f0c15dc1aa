"""The second-order forces of a plane frame whose joints move (P-Δ).

An axial force on a strut whose ends have moved apart sideways acts as a couple on the frame, which moves it further.
With one element between each two joints, that is a small linear system in the struts' sideways movements.
"""

import math
from collections.abc import Hashable, Sequence
from typing import NamedTuple

import numpy as np

from beamdesign.numerics.buckling.plane import Stay, Strut, assembled
from beamdesign.units.scope import Array

# A strut that bows moves its joints more than a straight one does. A cantilever is the worst case, at π² / 12.
_BOWING = math.pi**2 / 12


class SwayMode(NamedTuple):
    """The first way in which the joints sway."""

    factor: float  # on the axial forces
    drifts: Array  # how far one end of each strut moves sideways from the other
    shares: Array  # of the strain energy, in each strut


class SwayModel:
    """A frame's struts, whatever their axial forces."""

    def __init__(self, struts: Sequence[Strut], stays: Sequence[Stay], clamped: Sequence[Hashable]) -> None:
        stiffness, _, self._elastic, unknowns = assembled(struts, stays, clamped)
        steps = np.array([strut.end.place - strut.start.place for strut in struts])
        self.lengths, along = np.abs(steps), steps / np.abs(steps)
        couples = np.zeros((stiffness.shape[0], len(struts)))
        for column, part in ((0, along.imag), (1, -along.real), (3, -along.imag), (4, along.real)):
            np.add.at(couples, (unknowns[:, column], np.arange(len(struts))), part)
        movements = np.linalg.solve(stiffness.toarray(), couples)
        self._flexibility = couples.T @ movements
        self._movements = movements[unknowns]  # strut, its unknown, couple
        ends = self._elastic @ self._movements
        tension = ends[:, 3] * along.real[:, None] + ends[:, 4] * along.imag[:, None]
        self._effects = np.stack([tension, -ends[:, 2], ends[:, 5]], axis=1)

    def _softening(self, compressions: Array) -> Array:
        return np.asarray(np.where(compressions > 0, compressions / _BOWING, compressions) / self.lengths)

    def mode(self, compressions: Array) -> SwayMode | None:
        """None where no factor on these forces makes it sway."""
        softening = self._softening(compressions)
        values, vectors = np.linalg.eig(self._flexibility * softening)
        first = int(np.argmax(values.real))
        if values[first].real <= 0:
            return None
        drifts = vectors[:, first].real
        moved = self._movements @ (softening * drifts)
        energies = np.einsum("ei,eij,ej->e", moved, self._elastic, moved)
        return SwayMode(float(1 / values[first].real), drifts, energies / energies.sum())

    def added_forces(self, compressions: Array, drifts: Array) -> Array:
        """For each strut: the tension and the sagging moment at each end that these first-order drifts bring."""
        softening = self._softening(compressions)
        final = np.linalg.solve(np.eye(len(drifts)) - self._flexibility * softening, drifts)
        return np.asarray(self._effects @ (softening * final))
