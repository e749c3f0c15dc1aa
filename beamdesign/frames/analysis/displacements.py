"""How far a frame's named points move."""

from collections.abc import Mapping
from typing import NamedTuple

from beamdesign.frames.analysis.elastic import Movement
from beamdesign.frames.analysis.loaded import LoadedFrame
from beamdesign.numerics.tolerances import NEGLIGIBLE


class Displacement(NamedTuple):
    """The rotation is anticlockwise. It is None at a pin between members, which each turn by their own."""

    x: float
    y: float
    rotation: float | None


def farthest(movement: Movement) -> float:
    """The greatest distance that any place on a member moves."""
    square = movement.x.times(movement.x).plus(movement.y.times(movement.y))
    return float(max(square.range().max.value, 0.0) ** 0.5)


def displacements_of(frame: LoadedFrame, movements: Mapping[str, Movement]) -> dict[str, Displacement]:
    """For each point that is on a member."""
    noise = NEGLIGIBLE * max(map(farthest, movements.values()))
    displacements = {}
    for point in frame.points:
        if members := frame.members_at(point):
            body = frame.bodies[members[0]]
            x, y, rotation = (curve(body.points[point]) for curve in movements[members[0]])
            x, y, swing = (value if abs(value) > noise else 0.0 for value in (x, y, rotation * body.path.length))
            turns_as_one = len(members) == 1 or point in frame.frame.rigid
            displacements[point] = Displacement(x, y, swing / body.path.length if turns_as_one else None)
    return displacements
