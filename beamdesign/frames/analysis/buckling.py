"""A whole frame buckling in its own plane, sway included."""

from collections.abc import Hashable, Mapping
from itertools import pairwise
from typing import NamedTuple

import numpy as np

from beamdesign.frames.analysis.bodies import Body
from beamdesign.frames.analysis.loaded import LoadedFrame
from beamdesign.frames.analysis.statics import Statics
from beamdesign.numerics.buckling.plane import Joint, Stay, Strut, least_mode
from beamdesign.numerics.piecewise import merged

_ELEMENTS = 6  # between two named points of a member
_CURVED_ELEMENTS = 24
_NEAR = 1e-3  # of a member's length: a shorter element would cost digits


class FrameMode(NamedTuple):
    """How a frame buckles."""

    factor: float  # on its loads
    shares: dict[str, float]  # of the strain energy, by member

    @property
    def members(self) -> list[str]:
        """Those that bend most."""
        greatest = max(self.shares.values())
        return [name for name, share in self.shares.items() if share >= greatest / 2]


def _distances(body: Body) -> list[float]:
    path, stops = body.path, sorted(body.points.values())
    count = _ELEMENTS if all(len(piece) == 1 for piece in path.cos.pieces) else _CURVED_ELEMENTS
    even = [x for start, end in pairwise(stops) for x in np.linspace(start, end, count + 1).tolist()]
    near = _NEAR * path.length
    return merged(merged(stops, [push.at for push in body.pushes], near), even, near)


def _turn(frame: LoadedFrame, member: str, at: float, point: str | None) -> Hashable:
    """All the members at a rigid joint turn together."""
    return point if point in frame.frame.rigid else (member, at)


def joint_at(frame: LoadedFrame, member: str, at: float, place: complex | None = None) -> Joint:
    """The end of an element, at a distance along a member. `place` is needed unless a named point is there."""
    point = next((point for point, distance in frame.bodies[member].points.items() if distance == at), None)
    if point is None:
        assert place is not None
        return Joint(place, (member, at), (member, at))
    return Joint(frame.points[point], point, _turn(frame, member, at, point))


def held(frame: LoadedFrame) -> tuple[list[Stay], list[Hashable]]:
    """The directions in which the supports hold their points, and the turns that they stop."""
    stays = [Stay(hold.point, direction) for hold in frame.holds for direction in hold.directions]
    clamped = [
        _turn(frame, hold.clamps, frame.bodies[hold.clamps].points[hold.point], hold.point)
        for hold in frame.holds
        if hold.clamps is not None
    ]
    return stays, clamped


def frame_mode(frame: LoadedFrame, statics: Statics, rigidities: Mapping[str, tuple[float, float]]) -> FrameMode | None:
    """`rigidities` has each member's EI and EA. None if no factor on the loads buckles the frame."""
    struts, owners = [], []
    for name, body in frame.bodies.items():
        distances = _distances(body)
        places = body.path.places(np.array(distances))
        joints = [joint_at(frame, name, at, place) for at, place in zip(distances, places)]
        for (start, end), (before, after) in zip(pairwise(joints), pairwise(distances)):
            struts.append(Strut(start, end, *rigidities[name], statics.members[name].axial((before + after) / 2)))
            owners.append(name)
    mode = least_mode(struts, *held(frame))
    if mode is None:
        return None
    shares = dict.fromkeys(frame.bodies, 0.0)
    for name, share in zip(owners, mode.shares.tolist()):
        shares[name] += share
    return FrameMode(mode.factor, shares)
