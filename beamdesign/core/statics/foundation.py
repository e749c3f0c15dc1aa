"""A beam on an elastic foundation, which presses back in proportion to the deflection.

The beam is cut into pieces shorter than the wave of its deflection. On each, the fields are power series that reach
rounding error in a few terms. The states at all the cuts are then solved together, so nothing grows along a long beam.
"""

import math
from collections.abc import Sequence
from itertools import zip_longest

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
_AT_REST: State = (0.0, 0.0, 0.0, 0.0)


def _unit_terms(count: int) -> list[Polynomial]:
    """1, t, t² and so on."""
    return [(*[0.0] * power, 1.0) for power in range(count)]


def _size(polynomial: Polynomial, width: float) -> float:
    return float(poly.evaluate(tuple(map(abs, polynomial)), width))


def _trimmed(polynomial: Polynomial, width: float) -> Polynomial:
    least = _CONVERGED * _size(polynomial, width)
    kept = [power for power, term in enumerate(polynomial) if abs(term) * width**power > least]
    return polynomial[: max(kept, default=0) + 1]


def _solved_band(firsts: np.ndarray, factors: np.ndarray, values: np.ndarray) -> np.ndarray:
    """Each equation has its factors on a run of unknowns, from its first."""
    from scipy.linalg import solve_banded

    scales = np.abs(factors).max(axis=1)
    rows, offsets = np.nonzero(factors)
    columns = firsts[rows] + offsets
    bands = np.zeros((2 * _BAND + 1, len(values)))
    bands[_BAND + rows - columns, columns] = factors[rows, offsets] / scales[rows]
    return np.asarray(solve_banded((_BAND, _BAND), bands, values / scales))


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
        self._unit_responses: dict[tuple[object, int, int], np.ndarray] = {}

    def _require_stable(self) -> None:
        """The foundation holds every part."""

    def _pressed(self, mesh: Mesh, index: int, start: State, load: Polynomial, curvature: Polynomial) -> Polynomial:
        """The state at a piece's end, and then the terms of the foundation's push on it, as a downward load."""
        width = mesh.edges[index + 1] - mesh.edges[index]
        flexibility = mesh.flexibilities[index] if mesh.flexibilities else None
        push: Polynomial = ()
        for _ in range(_MOST_ROUNDS):
            fields = fields_of(start, poly.add(load, push), flexibility, curvature, mesh.shearing)
            before, push = push, _trimmed(poly.add((), fields[DEFLECTION], self.bedding), width)
            if _size(poly.add(push, before, -1.0), width) <= _CONVERGED * _size(push, width):
                break
        return (*(poly.evaluate(field, width) for field in fields), *push)

    def _responses(self, mesh: Mesh, index: int) -> tuple[np.ndarray, Polynomial]:
        """That for each unit state and each unit term of the piece's loads, by column; and the sizes of those terms.

        Pieces that are alike share them, in this solve and in later ones.
        """
        load, curvature = mesh.intensities[index], mesh.curvatures[index] if mesh.curvatures else ()
        piece = f"{mesh.edges[index + 1] - mesh.edges[index]:.13g}", mesh.flexibilities and mesh.flexibilities[index]
        key = piece, len(load), len(curvature)
        if key not in self._unit_responses:
            causes = [(unit, (), ()) for unit in _UNITS] + [(_AT_REST, term, ()) for term in _unit_terms(len(load))]
            causes += [(_AT_REST, (), term) for term in _unit_terms(len(curvature))]
            columns = [self._pressed(mesh, index, *cause) for cause in causes]
            self._unit_responses[key] = np.array(list(zip_longest(*columns, fillvalue=0.0)))
        return self._unit_responses[key], (*load, *curvature)

    def _arriving(self, mesh: Mesh, responses: list[tuple[np.ndarray, Polynomial]]) -> np.ndarray:
        """For each piece, the state at its end: four columns for a unit state at its start, and one for its loads."""
        arriving = np.zeros((len(mesh.edges), 4, 5))
        for at_end, (columns, sizes) in zip(arriving[1:], responses):
            at_end[:, :4], at_end[:, 4] = columns[:4, :4], columns[:4, 4:] @ sizes
        arriving[:, SHEAR, 4] -= mesh.forces
        arriving[:, MOMENT, 4] += mesh.couples
        return arriving

    def _states(self, nodes: list[Node], arriving: np.ndarray, levels: list[float]) -> np.ndarray:
        """Each cut has four equations between the state that arrives and the state that leaves."""
        count, sizes = 4 * len(nodes), self.reach ** np.arange(4)
        equations: list[tuple[int, np.ndarray, float]] = []

        def require(first: int, factors: np.ndarray, value: float) -> None:
            """`factors` are on the states that leave the cut before and this one."""
            equations.append((first, factors, value))

        leaving = np.hstack([np.zeros((4, 4)), np.eye(4)])
        all_jumps = np.concatenate([-arriving[..., :4], np.broadcast_to(np.eye(4), (len(nodes), 4, 4))], axis=2)
        for index, (node, level) in enumerate(zip(nodes, levels)):
            first, loads = 4 * (index - 1), arriving[index, :, 4]
            jumps = all_jumps[index]  # less `loads`, what a support adds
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
        firsts, factors, values = map(np.array, zip(*equations))
        return np.asarray(_solved_band(firsts, factors * np.tile(sizes, 2), values).reshape(-1, 4) * sizes)

    def solve(self, actions: Sequence[Point | Spread], settling: bool = False) -> Solution:
        """The last of its reactions is the foundation's resultant, with its moment about the middle."""
        mesh = self._mesh(actions, self.cuts)
        nodes, levels = [Node(at) for at in mesh.edges], [0.0] * len(mesh.edges)
        for node, index, settled in zip(self.nodes, mesh.starts, self.settled):
            self._require_no_couple(node, mesh.couples[index])
            nodes[index], levels[index] = node, settled if settling else 0.0
        responses = [self._responses(mesh, index) for index in range(len(nodes) - 1)]
        arriving = self._arriving(mesh, responses)
        states = self._states(nodes, arriving, levels)
        starts: list[State] = [tuple(state) for state in states.tolist()]
        pushes = [
            tuple((columns[4:] @ (*state, *sizes)).tolist()) for state, (columns, sizes) in zip(starts, responses)
        ]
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
