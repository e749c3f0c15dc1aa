"""A beam on an elastic foundation, which presses back in proportion to the deflection.

The beam is cut into pieces shorter than the wave of its deflection. On each, the fields are power series that reach
rounding error in a few terms. The states at all the cuts are then solved together, so nothing grows along a long beam.
"""

import math
from collections.abc import Sequence
from itertools import pairwise

import numpy as np

from beamdesign.core.loading import Layout, Point, Spread
from beamdesign.core.statics.actions import resultant
from beamdesign.core.statics.kernel import DEFLECTION, MOMENT, SHEAR, SLOPE, Node, State
from beamdesign.core.statics.solution import Mesh, Solution, fields_of
from beamdesign.core.statics.structure import Structure
from beamdesign.errors import BeamDesignError
from beamdesign.numerics import polynomial as poly
from beamdesign.numerics.piecewise import Piecewise
from beamdesign.numerics.polynomial import Polynomial

MAX_PIECES = 5000

_SHEAR_REACH = 0.5  # of √(GA/k): the longest piece where shear deformation counts
_CONVERGED = 1e-17
_MOST_ROUNDS = 30
_BAND = 7  # diagonals on each side
_UNITS: list[State] = [(1.0, 0.0, 0.0, 0.0), (0.0, 1.0, 0.0, 0.0), (0.0, 0.0, 1.0, 0.0), (0.0, 0.0, 0.0, 1.0)]


def _size(polynomial: Polynomial, width: float) -> float:
    return float(poly.evaluate(tuple(map(abs, polynomial)), width))


def _trimmed(polynomial: Polynomial, width: float) -> Polynomial:
    least = _CONVERGED * _size(polynomial, width)
    kept = [power for power, term in enumerate(polynomial) if abs(term) * width**power > least]
    return polynomial[: max(kept, default=0) + 1]


class Bedded(Structure):
    """`bedding` is the foundation's stiffness over EI."""

    def __init__(self, layout: Layout, rigidity: float | None, flexibility: Piecewise | None, system: str) -> None:
        if rigidity is None:
            raise BeamDesignError("on an elastic foundation the forces depend on EI: give it, or a section", "EI")
        super().__init__(layout, rigidity, flexibility, system)
        self.bedding = layout.foundation / rigidity
        softest = flexibility.range().max.value if flexibility else 1.0
        self.reach = min((self.bedding * softest) ** -0.25, layout.length)
        if layout.shear_rigidity:
            self.reach = min(self.reach, _SHEAR_REACH * math.sqrt(layout.shear_rigidity / layout.foundation))
        count = math.ceil(layout.length / self.reach)
        if count > MAX_PIECES:
            longest = self.place(MAX_PIECES * self.reach)
            raise BeamDesignError(f"on a foundation this stiff, the limit on the length is {longest}", "supports")
        self.cuts = [layout.length * index / count for index in range(1, count)]

    def _require_stable(self) -> None:
        """The foundation holds every part."""

    def _pressed(self, mesh: Mesh, index: int, start: State, is_loaded: bool) -> tuple[Polynomial, State]:
        """The foundation's push on one piece, as a downward load, and the state at the piece's end."""
        width = mesh.edges[index + 1] - mesh.edges[index]
        flexibility = mesh.flexibilities[index] if mesh.flexibilities else None
        load = mesh.intensities[index] if is_loaded else ()
        curvature = mesh.curvatures[index] if mesh.curvatures and is_loaded else ()
        push: Polynomial = ()
        for _ in range(_MOST_ROUNDS):
            fields = fields_of(start, poly.add(load, push), flexibility, curvature, mesh.shearing)
            before, push = push, _trimmed(poly.add((), fields[DEFLECTION], self.bedding), width)
            if _size(poly.add(push, before, -1.0), width) <= _CONVERGED * _size(push, width):
                break
        V, M, T, Y = (poly.evaluate(field, width) for field in fields)
        return push, (V, M, T, Y)

    def _arriving(self, mesh: Mesh) -> np.ndarray:
        """For each piece, the state at its end: four columns for a unit state at its start, and one for its loads."""
        arriving = np.zeros((len(mesh.edges), 4, 5))
        alike: dict[object, list[State]] = {}
        for index, (start, end) in enumerate(pairwise(mesh.edges)):
            key = f"{end - start:.13g}", mesh.flexibilities and mesh.flexibilities[index]
            if key not in alike:
                alike[key] = [self._pressed(mesh, index, unit, False)[1] for unit in _UNITS]
            arriving[index + 1] = np.transpose([*alike[key], self._pressed(mesh, index, (0.0,) * 4, True)[1]])
        arriving[:, SHEAR, 4] -= mesh.forces
        arriving[:, MOMENT, 4] += mesh.couples
        return arriving

    def _states(self, nodes: list[Node], arriving: np.ndarray, levels: list[float]) -> np.ndarray:
        """Each cut has four equations between the state that arrives and the state that leaves."""
        from scipy.linalg import solve_banded

        count, sizes = 4 * len(nodes), self.reach ** np.arange(4)
        bands, sides = np.zeros((2 * _BAND + 1, count)), np.zeros(count)
        row = 0

        def require(first: int, factors: np.ndarray, value: float) -> None:
            """`factors` are on the states that leave the cut before and this one."""
            nonlocal row
            factors = factors * np.tile(sizes, 2)
            scale = np.abs(factors).max()
            for column in np.flatnonzero(factors):
                bands[_BAND + row - first - column, first + column] = factors[column] / scale
            sides[row], row = value / scale, row + 1

        leaving = np.hstack([np.zeros((4, 4)), np.eye(4)])
        for index, (node, level) in enumerate(zip(nodes, levels)):
            first, loads = 4 * (index - 1), arriving[index, :, 4]
            jumps = np.hstack([-arriving[index, :, :4], np.eye(4)])  # less `loads`, what a support adds
            if node.holds_force:
                compliance = node.compliance or 0.0
                require(first, leaving[DEFLECTION] + compliance * jumps[SHEAR], level + compliance * loads[SHEAR])
            else:
                require(first, jumps[SHEAR], loads[SHEAR])
            if node.holds_moment:
                turning = node.turning or 0.0
                require(first, leaving[SLOPE] - turning * jumps[MOMENT], -turning * loads[MOMENT])
            else:
                require(first, jumps[MOMENT], loads[MOMENT])
            if index:
                require(first, *((leaving[MOMENT], 0.0) if node.hinge else (jumps[SLOPE], loads[SLOPE])))
                require(first, jumps[DEFLECTION], loads[DEFLECTION])
        for part in (SHEAR, MOMENT):
            require(count - 8, leaving[part], 0.0)
        return np.asarray(solve_banded((_BAND, _BAND), bands, sides).reshape(-1, 4) * sizes)

    def solve(self, actions: Sequence[Point | Spread], settling: bool = False) -> Solution:
        """The last of its reactions is the foundation's resultant, with its moment about the middle."""
        mesh = self._mesh(actions, self.cuts)
        nodes, levels = [Node(at) for at in mesh.edges], [0.0] * len(mesh.edges)
        for node, index, settled in zip(self.nodes, mesh.starts, self.settled):
            self._require_no_couple(node, mesh.couples[index])
            nodes[index], levels[index] = node, settled if settling else 0.0
        arriving = self._arriving(mesh)
        states = self._states(nodes, arriving, levels)
        starts: list[State] = [tuple(state) for state in states.tolist()]
        pushes = [self._pressed(mesh, index, state, True)[0] for index, state in enumerate(starts[:-1])]
        loaded = mesh._replace(starts=range(len(nodes)), intensities=list(map(poly.add, mesh.intensities, pushes)))
        solution = Solution(self.layout, nodes, [], actions, loaded, [], starts)
        solution.pressure = Piecewise(mesh.edges, pushes).scaled(-1.0)
        reactions = []
        for index, node in enumerate(nodes):
            if node.holds_force or node.holds_moment:
                jump = (states[index] - arriving[index] @ [*states[index - 1], 1.0]).tolist()
                reactions.append(
                    (jump[SHEAR] if node.holds_force else 0.0, -jump[MOMENT] if node.holds_moment else 0.0)
                )
        force, moment = map(sum, zip(*(resultant(Spread(*piece)) for piece in solution.pressure)))
        solution.reactions = [*reactions, (force, moment - force * self.layout.length / 2)]
        return solution
