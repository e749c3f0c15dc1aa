"""Pin forces from the equilibrium of every member and pin, then the forces inside each member."""

from collections.abc import Mapping, Sequence
from typing import NamedTuple

import numpy as np

from beamdesign.errors import BeamDesignError
from beamdesign.frames.analysis.geometry import Path, cross
from beamdesign.numerics import polynomial as poly
from beamdesign.numerics.peaks import LEFT
from beamdesign.numerics.piecewise import Piecewise, steps, total
from beamdesign.numerics.tolerances import SAME_PLACE

MAX_EQUATIONS = 1500
_BALANCED = 1e-6  # of the greatest load: how far an answer may be from equilibrium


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
    point: str
    directions: tuple[complex, ...]
    clamps: str | None = None  # a member


class Forces(NamedTuple):
    axial: Piecewise
    shear: Piecewise
    moment: Piecewise


class Statics(NamedTuple):
    members: dict[str, Forces]
    pins: dict[str, dict[str, complex]]  # at each point, the force on each member
    reactions: list[tuple[complex, float]]  # with the anticlockwise moment


def ramp(start: float, end: float, first: float, last: float, length: float) -> Piecewise:
    edges = sorted({0.0, start, end, length})
    return Piecewise(edges, [(first, (last - first) / (end - start)) if x == start else (0.0,) for x in edges[:-1]])


def magnitude(curve: Piecewise) -> Piecewise:
    split = curve.split_at_roots()
    flipped = [
        poly.add((), piece, 1 if poly.evaluate(piece, (end - start) / 2) >= 0 else -1) for start, end, piece in split
    ]
    return Piecewise(split.edges, flipped)


def _inside(body: Body, pushes: Sequence[Push]) -> Forces:
    """From the resultant of all that acts before the cut."""
    (_, cos, sin, _), length = body.path, body.path.length
    fx, fy = (
        total([(1.0, each[axis]) for each in body.spread], length)
        .integral()
        .plus(steps([(at, (force.real, force.imag)[axis]) for at, force, _ in pushes], length))
        for axis in (0, 1)
    )
    shear = fy.times(cos).plus(fx.times(sin), -1.0)
    moment = shear.integral().plus(steps([(at, couple) for at, _, couple in pushes], length))
    return Forces(fx.times(cos).plus(fy.times(sin)).scaled(-1.0), shear, moment)


def _resultant(body: Body) -> tuple[complex, float]:
    """Of a member's own loads: the force, and the clockwise moment about its far end."""
    length = body.path.length
    force = sum(each.force for each in body.pushes) + sum(complex(x.area(), y.area()) for x, y in body.spread)
    at_end = sum(each.couple for each in body.pushes if each.at >= length * (1 - SAME_PLACE))
    return force, at_end + (_inside(body, body.pushes).moment(length, LEFT) if body.pushes or body.spread else 0.0)


def _require_determinate(matrix: np.ndarray, names: list[str]) -> None:
    left, sizes, _ = np.linalg.svd(matrix)
    rank = int(np.sum(sizes > 1e-9 * sizes.max(initial=0.0)))
    loose, spare = matrix.shape[0] - rank, matrix.shape[1] - rank
    if loose:
        moving = np.abs(left[: 3 * len(names), rank:]).reshape(len(names), -1).max(axis=1) > 1e-7
        which = ", ".join(name for name, moves in zip(names, moving) if moves)
        also = f", and is indeterminate by {spare} elsewhere" if spare else ""
        freedom = f"{loose} degree{'s' * (loose > 1)} of freedom"
        raise BeamDesignError(f"the frame is a mechanism with {freedom} ({which} can move){also}")
    if spare:
        raise BeamDesignError(f"the frame is statically indeterminate by {spare}; only determinate frames are solved")


def solve(
    bodies: Mapping[str, Body], points: Mapping[str, complex], holds: Sequence[Hold], on_pins: Mapping[str, complex]
) -> Statics:
    names, reach = list(bodies), max(body.path.length for body in bodies.values())
    users: dict[str, list[str]] = {}
    for name, body in bodies.items():
        for point in body.points:
            users.setdefault(point, []).append(name)
    loaded = {*on_pins, *(hold.point for hold in holds)}
    pins = [point for point, members in users.items() if len(members) > 1 or point in loaded]
    body_row, pin_row = (
        {name: 3 * n for n, name in enumerate(names)},
        {pin: 3 * len(names) + 2 * n for n, pin in enumerate(pins)},
    )
    if (count := 3 * len(names) + 2 * len(pins)) > MAX_EQUATIONS or sum(
        len(users[pin]) for pin in pins
    ) > MAX_EQUATIONS:
        raise BeamDesignError(f"it has more than the limit of {MAX_EQUATIONS} equations")
    columns: list[dict[int, float]] = []
    for pin in pins:
        for name in users[pin]:
            row, arm = body_row[name], (points[next(reversed(bodies[name].points))] - points[pin]) / reach
            columns += [
                {row + axis: 1, row + 2: cross(arm, unit), pin_row[pin] + axis: -1} for axis, unit in enumerate((1, 1j))
            ]
    for point, directions, clamps in holds:
        columns += [{pin_row[point]: each.real, pin_row[point] + 1: each.imag} for each in directions]
        columns += [] if clamps is None else [{body_row[clamps] + 2: -1}]
    matrix, loads = np.zeros((count, len(columns))), np.zeros(count)
    for index, column in enumerate(columns):
        matrix[list(column), index] = list(column.values())
    _require_determinate(matrix if columns else np.zeros((count, 1)), names)
    for name, body in bodies.items():
        force, moment = _resultant(body)
        loads[body_row[name] : body_row[name] + 3] = force.real, force.imag, moment / reach
    for pin, force in on_pins.items():
        loads[pin_row[pin] : pin_row[pin] + 2] = force.real, force.imag
    answers = np.linalg.solve(matrix, -loads)
    if np.abs(matrix @ answers + loads).max() > _BALANCED * np.abs(loads).max():
        raise BeamDesignError("the frame is so nearly a mechanism that its forces cannot be found")
    noise = 1e-11 * max(np.abs(answers).max(), np.abs(loads).max())
    found = iter(np.where(np.abs(answers) > noise, answers, 0.0).tolist())
    forces = {pin: {name: complex(next(found), next(found)) for name in users[pin]} for pin in pins}
    reactions = [
        (sum(each * next(found) for each in hold.directions), next(found) * reach if hold.clamps is not None else 0.0)
        for hold in holds
    ]
    members = {}
    for name, body in bodies.items():
        pushes = [Push(at, forces[point][name]) for point, at in body.points.items() if point in forces]
        pushes += [
            Push(body.points[hold.point], 0j, -moment)
            for hold, (_, moment) in zip(holds, reactions)
            if hold.clamps == name
        ]
        curves = zip(_inside(body, body.pushes + pushes), (noise, noise, noise * reach))
        members[name] = Forces(
            *(each if each.range().abs_max.value > 10 * small else each.scaled(0.0) for each, small in curves)
        )
    return Statics(members, forces, reactions)
