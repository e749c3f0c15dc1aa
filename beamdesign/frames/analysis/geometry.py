"""The paths of members and ropes. Points and directions are complex numbers, x + iy."""

import cmath
import math
from collections.abc import Callable, Sequence
from itertools import accumulate, pairwise
from typing import NamedTuple

import numpy as np

from beamdesign.errors import BeamDesignError
from beamdesign.numerics.fitting import fit_between
from beamdesign.numerics.piecewise import Piecewise
from beamdesign.units.scope import Array

_SHORTEST_STEP = 1e-8  # of a path's length: points any closer are at the same place
_IN_LINE = 1e-9  # the sine of an angle too small to count as a bend
_STRAIGHT = 2e-3  # in radians: a kink this slight comes from rounding the points
_INSIDE = 1e-6  # of a parabola's width: how far its middle point must be from each end
_FIT_TOLERANCE = 1e-13  # on a curve's direction, which is integrated to give its places
_NEWTON_STEPS = 8  # enough to reach rounding from the start that is used
_HANGING_SHARE = 0.3  # of a rope's last run: the length that its hanging end is given


def cross(first: complex, second: complex) -> float:
    """The cross product, positive if the second lies anticlockwise from the first."""
    return (first.conjugate() * second).imag


class Path(NamedTuple):
    """The direction of a member against the distance along it, and the distance to each of its given points."""

    origin: complex
    cos: Piecewise
    sin: Piecewise
    stops: list[float]

    @property
    def length(self) -> float:
        """The distance along it from end to end."""
        return self.stops[-1]

    @property
    def is_straight(self) -> bool:
        """Whether it has one direction all along."""
        return all(most.value - least.value < _STRAIGHT for most, least in (self.cos.range(), self.sin.range()))

    def places(self, distances: Array) -> np.ndarray:
        """The points at these distances along it."""
        return self.origin + self.cos.integral().sample(distances) + 1j * self.sin.integral().sample(distances)


def bent(points: Sequence[complex]) -> Path:
    """Straight lines through the points."""
    steps = [after - before for before, after in pairwise(points)]
    stops = list(accumulate(map(abs, steps), initial=0.0))
    if min(map(abs, steps)) <= _SHORTEST_STEP * stops[-1]:
        raise BeamDesignError("two points of the path are at the same place", "path")
    cos, sin = [(step.real / abs(step),) for step in steps], [(step.imag / abs(step),) for step in steps]
    return Path(points[0], Piecewise(stops, list(cos)), Piecewise(stops, list(sin)), stops)


def _curved(origin: complex, angle_at: Callable[[Array], Array], stops: list[float]) -> Path:
    cos = fit_between(lambda distances: np.cos(angle_at(distances)), stops, stops[-1], _FIT_TOLERANCE)
    sin = fit_between(lambda distances: np.sin(angle_at(distances)), stops, stops[-1], _FIT_TOLERANCE)
    return Path(origin, cos, sin, stops)


def _require_bend(start: complex, middle: complex, end: complex) -> None:
    if abs(cross(middle - start, end - start)) <= _IN_LINE * max(abs(end - start), abs(middle - start)) ** 2:
        raise BeamDesignError("its three points are in line, so they fix no curve", "curve")


def circle(start: complex, middle: complex, end: complex) -> Path:
    """The circular arc through three points."""
    _require_bend(start, middle, end)
    # By inscribed angles, each arc turns through twice the angle that it subtends at the third point.
    first, second = 2 * cmath.phase((middle - end) / (start - end)), 2 * cmath.phase((end - start) / (middle - start))
    radius = abs(middle - start) / (2 * math.sin(first / 2))
    heading = cmath.phase(middle - start) - first / 2
    return _curved(start, lambda s: heading + s / radius, [0.0, radius * first, radius * (first + second)])


def parabola(start: complex, middle: complex, end: complex) -> Path:
    """The parabola with a vertical axis through three points."""
    _require_bend(start, middle, end)
    near, far = middle - start, end - start
    if not far.real or not _INSIDE < near.real / far.real < 1 - _INSIDE:
        raise BeamDesignError("with a vertical axis, the middle point must lie between the ends in x", "curve")
    way = math.copysign(1, far.real)
    across, whole = abs(near.real), abs(far.real)
    bend = (far.imag / whole - near.imag / across) / (whole - across)
    slope = near.imag / across - bend * across

    def arc(t: Array | float) -> Array:
        """The distance from the vertex to where the slope is sinh t, times 8·bend."""
        return np.asarray(2 * t + np.sinh(2 * t))

    turns = [math.asinh(slope + 2 * bend * x) for x in (0.0, across, whole)]

    def angle_at(distances: Array) -> Array:
        wanted = arc(turns[0]) + 8 * bend * distances
        t = np.arcsinh(wanted) / 2
        for _ in range(_NEWTON_STEPS):
            t = t - (arc(t) - wanted) / (2 + 2 * np.cosh(2 * t))
        return np.asarray(np.arctan2(np.sinh(t), way))

    return _curved(start, angle_at, [float((arc(t) - arc(turns[0])) / (8 * bend)) for t in turns])


def rope_runs(
    centres: Sequence[complex], radii: Sequence[float], turns: Sequence[int], hangs: bool
) -> list[tuple[complex, complex]]:
    """Each straight run of a rope. A turn is 1 anticlockwise, -1 clockwise, or 0 for the way that the path bends."""
    steps = [after - before for before, after in pairwise(centres)]
    if not all(steps):
        raise BeamDesignError("two points of the path are at the same place", "path")
    signed = [0.0]
    for radius, turn, before, after in zip(radii[1:], turns[1:], steps, [*steps[1:], -1j]):
        bend = cross(before, after) / abs(before * after)
        if radius and not turn and abs(bend) < _IN_LINE:
            raise BeamDesignError("the rope could pass either side of a pulley: give its turn", "path")
        signed.append(radius * (turn or math.copysign(1, bend)))
    runs = []
    for start, step, first, second in zip(centres, steps, signed, signed[1:]):
        if abs(second - first) >= abs(step):
            raise BeamDesignError("a pulley is too large for the rope to reach it", "path")
        heading = step / abs(step) * cmath.exp(-1j * math.asin((second - first) / abs(step)))
        runs.append((start - 1j * heading * first, start + step - 1j * heading * second))
    if hangs:
        leaving = centres[-1] - signed[-1]
        runs.append((leaving, leaving - 1j * _HANGING_SHARE * abs(steps[-1])))
    return runs
