"""One member of a frame as a free body: its loads, and the forces inside it."""

from collections.abc import Sequence
from typing import NamedTuple

from beamdesign.frames.analysis.geometry import Path
from beamdesign.numerics import polynomial as poly
from beamdesign.numerics.peaks import LEFT
from beamdesign.numerics.piecewise import Piecewise, steps, total
from beamdesign.numerics.tolerances import SAME_PLACE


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


def inside(body: Body, pushes: Sequence[Push]) -> Forces:
    """From the resultant of all that acts before the cut."""
    cos, sin, length = body.path.cos, body.path.sin, body.path.length
    spread_x = total([(1.0, wx) for wx, _ in body.spread], length)
    spread_y = total([(1.0, wy) for _, wy in body.spread], length)
    fx = spread_x.integral().plus(steps([(push.at, push.force.real) for push in pushes], length))
    fy = spread_y.integral().plus(steps([(push.at, push.force.imag) for push in pushes], length))
    shear = fy.times(cos).plus(fx.times(sin), -1.0)
    moment = shear.integral().plus(steps([(at, couple) for at, _, couple in pushes], length))
    return Forces(fx.times(cos).plus(fy.times(sin)).scaled(-1.0), shear, moment)


def resultant(body: Body) -> tuple[complex, float]:
    """Of a member's own loads: the force, and the clockwise moment about its far end."""
    length = body.path.length
    force = sum(push.force for push in body.pushes) + sum(complex(x.area(), y.area()) for x, y in body.spread)
    at_end = sum(push.couple for push in body.pushes if push.at >= length * (1 - SAME_PLACE))
    return force, at_end + (inside(body, body.pushes).moment(length, LEFT) if body.pushes or body.spread else 0.0)
