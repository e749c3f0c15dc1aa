"""The first natural frequency, from the beam's own static solver.

In a mode, the forces of inertia deflect the beam into that same mode. So 1/ω² is the greatest eigenvalue of the map
from a shape to the deflection under mass times that shape. A shape is a polynomial on each cell, known by its values at
Gauss points. Every support, spring and change of stiffness is then allowed for, as it is in the statics.
"""

import math
from itertools import pairwise
from typing import NamedTuple

import numpy as np

from beamdesign.beams.analysis.response import Response
from beamdesign.core.loading import Point, Spread
from beamdesign.core.statics.actions import scaled, static_actions
from beamdesign.errors import BeamDesignError
from beamdesign.numerics.piecewise import Piecewise, merged, total
from beamdesign.numerics.tolerances import SAME_PLACE
from beamdesign.units.kinds import GRAVITY
from beamdesign.units.scope import Array

MAX_CELLS = 3000

_CELLS_IN_A_SPAN = 3
_POINTS, _WEIGHTS = np.polynomial.legendre.leggauss(6)
_FRACTIONS = (_POINTS + 1) / 2
_TO_POWERS = np.linalg.inv(np.vander(_FRACTIONS, increasing=True))
_TOLERANCE = 1e-10
_SPARE = 1 + 1e-4  # on a bound, so that it never ties with the frequency itself
_FEW = 12  # so many masses or fewer are solved as a full matrix


class Mode(NamedTuple):
    """`frequency` is in Hz. The shape's greatest value is 1."""

    frequency: float
    shape: Piecewise


def _weights(response: Response) -> list[Point | Spread]:
    """The permanent loads and those with no case, where they act downward, and the beam's own weight."""
    loading = response.cases.loading
    loads = [load for load in loading.loads if load.case is None or loading.is_permanent(load.case)]
    actions = [action for load in loads for action in static_actions(load, loading.layout.length)]
    if response.weight:
        actions += [scaled(action, response.weight) for action in response.cases.self_weight.actions]
    return actions


def _downward(spread: Spread, length: float) -> Piecewise:
    """A load along the whole beam, with nothing where it is absent or acts upward."""
    edges = merged([0.0, length], [spread.start, spread.end], SAME_PLACE * length)
    pieces = [
        spread.intensity if spread.start < (start + end) / 2 < spread.end else () for start, end in pairwise(edges)
    ]
    split = Piecewise(edges, pieces).split_at_roots()
    return Piecewise(split.edges, [piece if split((start + end) / 2) > 0 else () for start, end, piece in split])


class _Masses:
    def __init__(self, response: Response) -> None:
        self.structure, length = response.cases.structure, response.layout.length
        weights = _weights(response)
        self.points = [action for action in weights if isinstance(action, Point) and action.force > 0]
        along = total([(1.0, _downward(action, length)) for action in weights if isinstance(action, Spread)], length)
        cuts = [*along.edges, *(point.at for point in self.points), *self.structure.cuts]
        cuts += self.structure.flexibility.edges if self.structure.flexibility else []
        for start, end in pairwise(self.structure.places):
            cuts += np.linspace(start, end, _CELLS_IN_A_SPAN + 1).tolist()
        edges = merged(self.structure.places, cuts, SAME_PLACE * length)
        if len(edges) > MAX_CELLS:
            raise BeamDesignError(f"the frequency is limited to {MAX_CELLS} lengths between supports and loads")
        cells = [(start, end) for start, end in pairwise(edges) if along((start + end) / 2) > 0]
        self.cells = np.array(cells).reshape(-1, 2)
        self.widths = np.diff(self.cells)
        inner = (self.cells[:, :1] + self.widths * _FRACTIONS).ravel()
        self.shares = (self.widths * _WEIGHTS / 2).ravel()  # the length that each point stands for
        self.places = np.concatenate([inner, [point.at for point in self.points]])
        spread = np.maximum(along.sample(inner, 0), 0.0) * self.shares
        self.roots = np.sqrt(np.concatenate([spread, [point.force for point in self.points]]) / GRAVITY)

    def deflection(self, vector: Array) -> Piecewise:
        """EI times the deflection under the inertia of a shape. `vector` is that shape times the root of each mass."""
        forces, count = -self.roots * vector.ravel(), len(self.shares)
        values = (forces[:count] / self.shares).reshape(-1, len(_FRACTIONS))
        pieces = values @ _TO_POWERS.T / self.widths ** np.arange(len(_FRACTIONS))
        actions: list[Point | Spread] = [
            Spread(start, end, tuple(piece)) for (start, end), piece in zip(self.cells.tolist(), pieces.tolist())
        ]
        actions += [Point(point.at, force) for point, force in zip(self.points, forces[count:].tolist())]
        return self.structure.solve(actions).deflection

    def mapped(self, vector: Array) -> Array:
        return np.asarray(self.roots * self.deflection(vector).sample(self.places, 0))


def _rigidity(response: Response) -> float:
    """It refuses a beam whose frequency is not worked out."""
    layout = response.layout
    if layout.ground or layout.balanced or layout.lifts_off:
        raise BeamDesignError("a beam that is balanced, lifts off or lies on rigid ground has no one frequency")
    if layout.roll:
        raise BeamDesignError("a section that is rolled vibrates about both its axes, and that is not worked out")
    if response.cases.loading.has_axial_load:
        raise BeamDesignError("an axial force changes the frequency, and that is not worked out")
    if response.rigidity is None:
        raise BeamDesignError("the frequency needs EI, or a section and its E")
    # A member that slopes is more flexible than its plan, and its masses move further than they sink.
    return response.rigidity / layout.stretch**3


def frequency_at_most(response: Response) -> float:
    """A bound from two static solves: no shape is magnified more than the first mode is."""
    rigidity, masses = _rigidity(response), _Masses(response)
    if not masses.roots.size:
        return math.inf
    once = masses.mapped(masses.roots)
    twice = masses.mapped(once)
    if not twice.any():
        return math.inf
    return _SPARE * math.sqrt(rigidity * np.linalg.norm(once) / np.linalg.norm(twice)) / (2 * math.pi)


def first_mode(response: Response) -> Mode:
    """The mass is that of the permanent loads, the loads with no case, and the beam itself."""
    from scipy.sparse.linalg import LinearOperator, eigsh

    layout, rigidity, masses = response.layout, _rigidity(response), _Masses(response)
    count = len(masses.roots)
    if count > _FEW:
        # An irregular start has a share of every mode.
        start = np.cos(np.arange(count) ** 2.0) + 1
        operator = LinearOperator((count, count), masses.mapped, dtype=float)
        values, vectors = eigsh(operator, 1, which="LA", v0=start, tol=_TOLERANCE, ncv=min(count, _FEW))
    else:
        values, vectors = np.linalg.eigh(
            np.array([masses.mapped(unit) for unit in np.eye(count)]).reshape(count, count)
        )
    if not count or values[-1] <= _TOLERANCE**2 * float(masses.roots @ masses.roots) * layout.length**3:
        raise BeamDesignError("there is no mass that can move: give a permanent load, or a section with its weight")
    shape = masses.deflection(vectors[:, -1])
    frequency = math.sqrt(rigidity / values[-1]) / (2 * math.pi)
    return Mode(frequency, shape.scaled(1 / shape.range().extreme.value))
