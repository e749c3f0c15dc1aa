"""Joints that are taken to be held out of the frame's plane, though there may be nothing to hold them."""

import math
from collections.abc import Iterator, Mapping

from beamdesign.core.concerns import UNFACTORED_MARGIN, Concern
from beamdesign.frames.analysis.cases import FrameCases
from beamdesign.frames.analysis.geometry import cross
from beamdesign.frames.analysis.loaded import LoadedFrame
from beamdesign.frames.design import FrameDesigner, MemberDesign
from beamdesign.numerics.buckling.lateral import Destabilising, factor_at_least
from beamdesign.sections import stability

_IN_LINE = 0.05  # the sine of the greatest kink that still counts as a splice


def _direction(frame: LoadedFrame, member: str, point: str) -> complex:
    body = frame.bodies[member]
    return complex(body.path.cos(body.points[point]), body.path.sin(body.points[point]))


def _doubtful(frame: LoadedFrame) -> Iterator[tuple[str, list[str], bool]]:
    """Each splice, and each knee that carries a bracket: its point, its two members, and whether an end is free."""
    known = {*frame.frame.held, *(hold.point for hold in frame.holds)}
    for point in frame.points:
        if point not in known and len(pair := frame.members_at(point)) == 2:
            at_ends = [
                name for name in pair if frame.bodies[name].points[point] in (0.0, frame.bodies[name].path.length)
            ]
            is_free = any(len(frame.joints(name)) == 1 for name in pair)
            is_splice = abs(cross(*(_direction(frame, name, point) for name in pair))) < _IN_LINE
            if is_free or (is_splice and len(at_ends) == 2):
                yield point, pair, is_free


def _reach(frame: LoadedFrame, member: str, point: str) -> float:
    """The length of a member that lies between the joints on either side of a point."""
    stations, at = frame.stations(member), frame.bodies[member].points[point]
    index = stations.index(at)
    return stations[min(index + 1, len(stations) - 1)] - stations[max(index - 1, 0)]


def unheld(designer: FrameDesigner, cases: FrameCases, designs: Mapping[str, MemberDesign]) -> list[Concern]:
    """Each is screened as if its two members were one length, under their greatest forces all along."""
    frame, doubted = designer.frame, []
    for point, pair, is_free in _doubtful(frame):
        length, factors = sum(_reach(frame, name, point) for name in pair), [math.inf]
        for name in (name for name in pair if designer.braces(name) == (False, ())):
            section = designs[name].section
            if (stiffness := stability.rigidities(section, designer.substance(section))) is None:
                continue
            force = -cases.envelope(name, "axial").range().min.value
            if force > 0:
                factors.append(math.pi**2 * stiffness.lateral / (length * (2 if is_free else 1)) ** 2 / force)
            moment = cases.envelope(name, "moment").range().abs_max.value
            if stability.can_buckle_sideways(section):
                factors.append(
                    factor_at_least(stiffness, length, is_free, False, Destabilising(moment, moment, 0.0, 0.0))
                )
        if min(factors) < UNFACTORED_MARGIN:
            doubted.append(point)
    if not doubted:
        return []
    text = (
        f"Only two members meet at {', '.join(doubted)}, yet the joint is taken to be held out of the frame's plane. "
        "If "
        "it is not, they may buckle together. List it in held, or else make the two one member."
    )
    return [Concern("buckling", text)]
