"""Pin forces from the equilibrium of every member and pin, then the forces inside each member."""

from collections.abc import Collection, Mapping, Sequence
from functools import cached_property

import numpy as np

from beamdesign.errors import BeamDesignError
from beamdesign.frames.analysis import elastic
from beamdesign.frames.analysis.bodies import Body, Forces, Hold, Push, inside, resultant
from beamdesign.frames.analysis.elastic import Movement, Rigidity
from beamdesign.frames.analysis.geometry import cross
from beamdesign.numerics.piecewise import Piecewise
from beamdesign.numerics.tolerances import BALANCED, ROUNDING

MAX_EQUATIONS = 1500
_SINGULAR = 1e-9  # of the greatest singular value: a smaller one counts as zero
_MOVES = 1e-7  # a member with a greater part than this in a mechanism's movement is named


def _decomposed(matrix: np.ndarray, names: list[str]) -> tuple[np.ndarray, np.ndarray]:
    """The pseudo-inverse, and as columns the sets of unknowns that balance with no load. A mechanism is refused."""
    left, sizes, right = np.linalg.svd(matrix)
    rank = int(np.sum(sizes > _SINGULAR * sizes.max(initial=0.0)))
    loose, spare = matrix.shape[0] - rank, matrix.shape[1] - rank
    if loose:
        moving = np.abs(left[: 3 * len(names), rank:]).reshape(len(names), -1).max(axis=1) > _MOVES
        which = ", ".join(name for name, moves in zip(names, moving) if moves)
        also = f", and is indeterminate by {spare} elsewhere" if spare else ""
        freedom = f"{loose} degrees of freedom" if loose > 1 else "1 degree of freedom"
        raise BeamDesignError(f"the frame is a mechanism with {freedom} ({which} can move){also}")
    return right[:rank].T / sizes[:rank] @ left.T, right[rank:].T


def _pins(bodies: Mapping[str, Body], loaded: set[str]) -> dict[str, list[str]]:
    """The members at each point that joins several, or is `loaded` from outside."""
    users: dict[str, list[str]] = {}
    for name, body in bodies.items():
        for point in body.points:
            users.setdefault(point, []).append(name)
    return {point: members for point, members in users.items() if len(members) > 1 or point in loaded}


class _Equations:
    """The equilibrium of a frame.

    Each member has three rows: x, y, and the moment about its far end over `reach`. Each pin has x and y, and the
    moment if it is rigid. The unknowns are what each pin does to each member, and then the supports' reactions.
    """

    def __init__(self, bodies: Mapping[str, Body], pins: Mapping[str, list[str]], rigid: Collection[str]) -> None:
        self.bodies, self.pins = bodies, pins
        self.reach = max(body.path.length for body in bodies.values())
        self.body_row = {name: 3 * index for index, name in enumerate(bodies)}
        self.pin_row = {pin: 3 * len(bodies) + 2 * index for index, pin in enumerate(pins)}
        self.joint_row = {pin: 3 * len(bodies) + 2 * len(pins) + index for index, pin in enumerate(rigid)}
        self.count = 3 * len(bodies) + 2 * len(pins) + len(rigid)
        connections = sum(len(members) for members in pins.values())
        if max(self.count, connections) > MAX_EQUATIONS:
            raise BeamDesignError(f"it has more than the limit of {MAX_EQUATIONS} equations")
        self._columns: list[dict[int, float]] = []
        self.units: dict[str, dict[int, Push]] = {name: {} for name in bodies}  # what a unit of each unknown does
        self.first_of: dict[tuple[str, str], int] = {}  # the unknown for x, by pin and member

    def _force(self, name: str, pin: str, direction: complex, arm: complex) -> None:
        row, part = self.body_row[name], int(direction.imag)
        self.units[name][len(self._columns)] = Push(self.bodies[name].points[pin], direction)
        self._columns.append({row + part: 1, row + 2: cross(arm, direction), self.pin_row[pin] + part: -1})

    def _couple(self, name: str, pin: str, others: dict[int, float]) -> None:
        """An anticlockwise moment on a member, over `reach`."""
        self.units[name][len(self._columns)] = Push(self.bodies[name].points[pin], 0j, -self.reach)
        self._columns.append({self.body_row[name] + 2: -1} | others)

    def matrix(self, points: Mapping[str, complex], holds: Sequence[Hold]) -> np.ndarray:
        """A column for each unknown."""
        for pin, members in self.pins.items():
            for name in members:
                arm = (points[next(reversed(self.bodies[name].points))] - points[pin]) / self.reach
                self.first_of[pin, name] = len(self._columns)
                self._force(name, pin, 1 + 0j, arm)
                self._force(name, pin, 1j, arm)
                if pin in self.joint_row:
                    self._couple(name, pin, {self.joint_row[pin]: 1})
        self.first_reaction = len(self._columns)
        for hold in holds:
            row = self.pin_row[hold.point]
            self._columns += [{row: direction.real, row + 1: direction.imag} for direction in hold.directions]
            if hold.clamps is not None:
                self._couple(hold.clamps, hold.point, {})
        matrix = np.zeros((self.count, max(len(self._columns), 1)))
        for index, column in enumerate(self._columns):
            matrix[list(column), index] = list(column.values())
        return matrix

    def loads(self, bodies: Mapping[str, Body], on_pins: Mapping[str, complex]) -> np.ndarray:
        """What the loads add to each row."""
        loads = np.zeros(self.count)
        for name, body in bodies.items():
            force, moment = resultant(body)
            row = self.body_row[name]
            loads[row : row + 3] = force.real, force.imag, moment / self.reach
        for pin, force in on_pins.items():
            row = self.pin_row[pin]
            loads[row : row + 2] = force.real, force.imag
        return loads


def _without_noise(curve: Piecewise, noise: float) -> Piecewise:
    """A diagram that is nothing but rounding becomes zero."""
    return curve if curve.range().abs_max.value > 10 * noise else curve.scaled(0.0)


class Equilibrium:
    """The equations of a frame, whatever its loads and its stiffness. `loaded` are the points that have a load."""

    def __init__(
        self,
        bodies: Mapping[str, Body],
        points: Mapping[str, complex],
        holds: Sequence[Hold],
        loaded: Collection[str],
        rigid: Collection[str],
    ) -> None:
        self.holds = holds
        self.equations = _Equations(bodies, _pins(bodies, {*loaded, *(hold.point for hold in holds)}), rigid)
        self.matrix = self.equations.matrix(points, holds)
        self.inverse, self.self_stresses = _decomposed(self.matrix, list(bodies))


class Statics:
    """A solved frame. `pins` has the force on each member at each point, and a reaction's moment is anticlockwise."""

    def __init__(
        self,
        equilibrium: Equilibrium,
        bodies: Mapping[str, Body],
        on_pins: Mapping[str, complex],
        rigidities: Mapping[str, Rigidity],
    ) -> None:
        self.bodies, self.rigidities, self._equilibrium = bodies, rigidities, equilibrium
        self._equations = equations = equilibrium.equations
        loads, holds = equations.loads(bodies, on_pins), equilibrium.holds
        answers = self._solved(loads)
        noise = ROUNDING * max(np.abs(answers).max(), np.abs(loads).max())
        self._answers = np.where(np.abs(answers) > noise, answers, 0.0)
        values = self._answers.tolist()
        self.pins: dict[str, dict[str, complex]] = {pin: {} for pin in equations.pins}
        for (pin, name), first in equations.first_of.items():
            self.pins[pin][name] = complex(*values[first : first + 2])
        unread = iter(values[equations.first_reaction :])
        self.reactions: list[tuple[complex, float]] = []
        for hold in holds:
            force = sum(direction * next(unread) for direction in hold.directions)
            self.reactions.append((force, next(unread) * equations.reach if hold.clamps is not None else 0.0))
        self.members: dict[str, Forces] = {}
        for name, body in bodies.items():
            units = equations.units[name].items()
            pushes = [Push(at, values[index] * force, values[index] * couple) for index, (at, force, couple) in units]
            noises = noise, noise, noise * equations.reach
            self.members[name] = Forces(*map(_without_noise, inside(body, body.pushes + pushes), noises))

    def _solved(self, loads: np.ndarray) -> np.ndarray:
        matrix, inverse, states = self._equilibrium.matrix, self._equilibrium.inverse, self._equilibrium.self_stresses
        self.redundancy = states.shape[1]
        answers = inverse @ -loads
        answers -= inverse @ (matrix @ answers + loads)  # one step of refinement takes out the rounding
        if self.redundancy:
            answers = elastic.redundant_forces(self._sampled, self.rigidities, answers, states, self._equations.reach)
        if np.abs(matrix @ answers + loads).max() > BALANCED * np.abs(loads).max():
            raise BeamDesignError("the frame is so nearly a mechanism that its forces cannot be found")
        return np.asarray(answers)

    @cached_property
    def _sampled(self) -> dict[str, elastic.Sampled]:
        return {name: elastic.sampled(body, self._equations.units[name]) for name, body in self.bodies.items()}

    def movements(self, rigidities: Mapping[str, Rigidity]) -> dict[str, Movement] | None:
        """How each member moves. None unless every member that bends has an EI, and some member has a stiffness."""
        bending = [name for name, forces in self.members.items() if forces.moment.range().abs_max.value]
        if not any(map(any, rigidities.values())) or not all(rigidities[name].bending for name in bending):
            return None
        # By Castigliano, the multiplier on each equation is the movement that its loads work through.
        gradient = elastic.energy_gradient(self._sampled, rigidities, self._answers)
        moved = (-self._equilibrium.inverse.T @ gradient).tolist()
        movements = {}
        for name, row in self._equations.body_row.items():
            far_end, rotation = complex(*moved[row : row + 2]), -moved[row + 2] / self._equations.reach
            movements[name] = elastic.movement(
                self.bodies[name], self.members[name], rigidities[name], far_end, rotation
            )
        return movements
