"""Pin forces from the equilibrium of every member and pin, then the forces inside each member."""

from collections.abc import Mapping, Sequence
from typing import NamedTuple

import numpy as np

from beamdesign.errors import BeamDesignError
from beamdesign.frames.analysis.geometry import Path, cross
from beamdesign.numerics import polynomial as poly
from beamdesign.numerics.peaks import LEFT
from beamdesign.numerics.piecewise import Piecewise, steps, total
from beamdesign.numerics.tolerances import BALANCED, ROUNDING, SAME_PLACE

MAX_EQUATIONS = 1500
_SINGULAR = 1e-9  # of the greatest singular value: a smaller one counts as zero
_MOVES = 1e-7  # a member with a greater part than this in a mechanism's movement is named


class Push(NamedTuple):
    """A force and a clockwise couple, at a distance along a member."""

    at: float
    force: complex
    couple: float = 0.0


class Body(NamedTuple):
    """A member, with its named points and their distances, and its loads per length along x and y."""

    path: Path
    points: dict[str, float]
    pushes: list[Push]
    spread: list[tuple[Piecewise, Piecewise]]


class Hold(NamedTuple):
    """A support: the unit directions in which it holds its point."""

    point: str
    directions: tuple[complex, ...]
    clamps: str | None = None  # a member


class Forces(NamedTuple):
    """The diagrams of one member, against the distance along it."""

    axial: Piecewise
    shear: Piecewise
    moment: Piecewise


class Statics(NamedTuple):
    """A solved frame."""

    members: dict[str, Forces]
    pins: dict[str, dict[str, complex]]  # at each point, the force on each member
    reactions: list[tuple[complex, float]]  # with the anticlockwise moment


def ramp(start: float, end: float, first: float, last: float, length: float) -> Piecewise:
    """A load per length that runs from `first` at `start` to `last` at `end`, and is zero elsewhere."""
    edges = sorted({0.0, start, end, length})
    return Piecewise(edges, [(first, (last - first) / (end - start)) if x == start else (0.0,) for x in edges[:-1]])


def magnitude(curve: Piecewise) -> Piecewise:
    """The absolute value of a curve."""
    split = curve.split_at_roots()
    flipped = [
        poly.add((), piece, 1 if poly.evaluate(piece, (end - start) / 2) >= 0 else -1) for start, end, piece in split
    ]
    return Piecewise(split.edges, flipped)


def _inside(body: Body, pushes: Sequence[Push]) -> Forces:
    """From the resultant of all that acts before the cut."""
    cos, sin, length = body.path.cos, body.path.sin, body.path.length
    spread_x = total([(1.0, wx) for wx, _ in body.spread], length)
    spread_y = total([(1.0, wy) for _, wy in body.spread], length)
    fx = spread_x.integral().plus(steps([(push.at, push.force.real) for push in pushes], length))
    fy = spread_y.integral().plus(steps([(push.at, push.force.imag) for push in pushes], length))
    shear = fy.times(cos).plus(fx.times(sin), -1.0)
    moment = shear.integral().plus(steps([(at, couple) for at, _, couple in pushes], length))
    return Forces(fx.times(cos).plus(fy.times(sin)).scaled(-1.0), shear, moment)


def _resultant(body: Body) -> tuple[complex, float]:
    """Of a member's own loads: the force, and the clockwise moment about its far end."""
    length = body.path.length
    force = sum(push.force for push in body.pushes) + sum(complex(x.area(), y.area()) for x, y in body.spread)
    at_end = sum(push.couple for push in body.pushes if push.at >= length * (1 - SAME_PLACE))
    return force, at_end + (_inside(body, body.pushes).moment(length, LEFT) if body.pushes or body.spread else 0.0)


def _require_determinate(matrix: np.ndarray, names: list[str]) -> None:
    left, sizes, _ = np.linalg.svd(matrix)
    rank = int(np.sum(sizes > _SINGULAR * sizes.max(initial=0.0)))
    loose, spare = matrix.shape[0] - rank, matrix.shape[1] - rank
    if loose:
        moving = np.abs(left[: 3 * len(names), rank:]).reshape(len(names), -1).max(axis=1) > _MOVES
        which = ", ".join(name for name, moves in zip(names, moving) if moves)
        also = f", and is indeterminate by {spare} elsewhere" if spare else ""
        freedom = f"{loose} degrees of freedom" if loose > 1 else "1 degree of freedom"
        raise BeamDesignError(f"the frame is a mechanism with {freedom} ({which} can move){also}")
    if spare:
        raise BeamDesignError(f"the frame is statically indeterminate by {spare}; only determinate frames are solved")


def _pins(bodies: Mapping[str, Body], loaded: set[str]) -> dict[str, list[str]]:
    """The members at each point that joins several, or is `loaded` from outside."""
    users: dict[str, list[str]] = {}
    for name, body in bodies.items():
        for point in body.points:
            users.setdefault(point, []).append(name)
    return {point: members for point, members in users.items() if len(members) > 1 or point in loaded}


class _Equations:
    """Three rows for each member: x, y, and the moment about its far end over `reach`. Then x and y for each pin."""

    def __init__(self, bodies: Mapping[str, Body], pins: Mapping[str, list[str]]) -> None:
        self.bodies, self.pins = bodies, pins
        self.reach = max(body.path.length for body in bodies.values())
        self.body_row = {name: 3 * index for index, name in enumerate(bodies)}
        self.pin_row = {pin: 3 * len(bodies) + 2 * index for index, pin in enumerate(pins)}
        self.count = 3 * len(bodies) + 2 * len(pins)
        connections = sum(len(members) for members in pins.values())
        if max(self.count, connections) > MAX_EQUATIONS:
            raise BeamDesignError(f"it has more than the limit of {MAX_EQUATIONS} equations")

    def matrix(self, points: Mapping[str, complex], holds: Sequence[Hold]) -> np.ndarray:
        """A column for each unknown: x and y of each pin's force on each member, then the supports' reactions."""
        columns: list[dict[int, float]] = []
        for pin, members in self.pins.items():
            for name in members:
                row, pin_row = self.body_row[name], self.pin_row[pin]
                far_end = next(reversed(self.bodies[name].points))
                arm = (points[far_end] - points[pin]) / self.reach
                columns.append({row: 1, row + 2: cross(arm, 1), pin_row: -1})
                columns.append({row + 1: 1, row + 2: cross(arm, 1j), pin_row + 1: -1})
        for hold in holds:
            pin_row = self.pin_row[hold.point]
            columns += [{pin_row: direction.real, pin_row + 1: direction.imag} for direction in hold.directions]
            if hold.clamps is not None:
                columns.append({self.body_row[hold.clamps] + 2: -1})
        matrix = np.zeros((self.count, len(columns)))
        for index, column in enumerate(columns):
            matrix[list(column), index] = list(column.values())
        return matrix

    def loads(self, on_pins: Mapping[str, complex]) -> np.ndarray:
        """What the loads add to each row."""
        loads = np.zeros(self.count)
        for name, body in self.bodies.items():
            force, moment = _resultant(body)
            row = self.body_row[name]
            loads[row : row + 3] = force.real, force.imag, moment / self.reach
        for pin, force in on_pins.items():
            row = self.pin_row[pin]
            loads[row : row + 2] = force.real, force.imag
        return loads


def _without_noise(curve: Piecewise, noise: float) -> Piecewise:
    """A diagram that is nothing but rounding becomes zero."""
    return curve if curve.range().abs_max.value > 10 * noise else curve.scaled(0.0)


def solve(
    bodies: Mapping[str, Body], points: Mapping[str, complex], holds: Sequence[Hold], on_pins: Mapping[str, complex]
) -> Statics:
    """The forces in a statically determinate frame. Any other is refused."""
    pins = _pins(bodies, {*on_pins, *(hold.point for hold in holds)})
    equations = _Equations(bodies, pins)
    matrix = equations.matrix(points, holds)
    _require_determinate(matrix if matrix.size else np.zeros((equations.count, 1)), list(bodies))
    loads = equations.loads(on_pins)
    answers = np.linalg.solve(matrix, -loads)
    if np.abs(matrix @ answers + loads).max() > BALANCED * np.abs(loads).max():
        raise BeamDesignError("the frame is so nearly a mechanism that its forces cannot be found")
    noise = ROUNDING * max(np.abs(answers).max(), np.abs(loads).max())

    # The answers are read off in the order of the columns.
    unread = iter(np.where(np.abs(answers) > noise, answers, 0.0).tolist())
    forces = {pin: {name: complex(next(unread), next(unread)) for name in names} for pin, names in pins.items()}
    reactions = []
    for hold in holds:
        force = sum(direction * next(unread) for direction in hold.directions)
        moment = next(unread) * equations.reach if hold.clamps is not None else 0.0
        reactions.append((force, moment))

    members = {}
    for name, body in bodies.items():
        pushes = [Push(at, forces[point][name]) for point, at in body.points.items() if point in forces]
        for hold, (_, moment) in zip(holds, reactions):
            if hold.clamps == name:
                pushes.append(Push(body.points[hold.point], 0j, -moment))
        axial, shear, bending = _inside(body, body.pushes + pushes)
        members[name] = Forces(
            _without_noise(axial, noise), _without_noise(shear, noise), _without_noise(bending, noise * equations.reach)
        )
    return Statics(members, forces, reactions)
