"""One smooth length of cable. y is up from the left support, and `give` is 1/EA.

Lengths are kept as what they exceed a straight line by, so that a nearly taut cable loses no digits.
"""

import math
from collections.abc import Callable
from itertools import pairwise

from beamdesign.numerics import polynomial as poly
from beamdesign.numerics.polynomial import Polynomial
from beamdesign.numerics.roots import root_between
from beamdesign.numerics.tolerances import TINY

CONVERGED = 1e-7  # of an integral: how far off it may be
INTEGRAL_TOLERANCE = 1e-12  # relative: what the integrators are asked for
GREATEST_TURN = 600.0  # keeps sinh from overflowing
_SERIES_BELOW = 0.3  # where sinh u - u would lose digits


def sinh_excess(u: float) -> float:
    """sinh u - u."""
    if abs(u) > _SERIES_BELOW:
        return math.sinh(u) - u
    s = u * u
    return u * s / 6 * (1 + s / 20 * (1 + s / 42 * (1 + s / 72 * (1 + s / 110 * (1 + s / 156)))))


def detour(slope: float, chord: float) -> float:
    """For each unit of x, a line's length less its projection on a chord."""
    length, along = math.hypot(1, slope), (1 + slope * chord) / math.hypot(1, chord)
    return (slope - chord) ** 2 / (1 + chord * chord) / (length + along) if along > 0 else length - along


class Segment:
    """A smooth length of cable. `pull` is its horizontal tension, and `base` the height of its start.

    Places are measured from the segment's start.
    """

    __slots__ = ("base", "give", "pull", "start", "width")
    EFFORT = 1  # roughly, its cost to work out

    def __init__(self, start: float, width: float, base: float, pull: float, give: float) -> None:
        self.start, self.width, self.base, self.pull, self.give = start, width, base, pull, give

    def slope(self, x: float) -> float:
        """The slope at a place, rising positive."""
        raise NotImplementedError

    def climb(self, x: float) -> float:
        """The height of a place above the segment's start."""
        raise NotImplementedError

    def parallel_to(self, slope: float) -> list[float]:
        """The places inside it that have this slope."""
        raise NotImplementedError

    def excess(self, chord: float) -> float:
        """Its length as it hangs, less its projection on a chord of this slope."""
        raise NotImplementedError

    def stretch(self) -> float:
        """How much its tension has lengthened it."""
        raise NotImplementedError

    def has_converged(self) -> bool:
        """Whether its integrals are as close as was asked. A closed form always is."""
        return True

    def steepest(self) -> list[float]:
        """The places among which the greatest tension lies."""
        return [0.0, self.width]

    def tension(self, x: float) -> float:
        """The tension at a place."""
        return self.pull * math.hypot(1, self.slope(x))


class Light(Segment):
    """Weightless, under loads given along the horizontal: its slope is a polynomial."""

    __slots__ = ("slopes",)

    def __init__(self, start: float, width: float, base: float, pull: float, give: float, slopes: Polynomial) -> None:
        super().__init__(start, width, base, pull, give)
        self.slopes = slopes

    def slope(self, x: float) -> float:
        return float(poly.evaluate(self.slopes, x))

    def climb(self, x: float) -> float:
        return float(poly.evaluate(poly.integral(self.slopes), x))

    def parallel_to(self, slope: float) -> list[float]:
        return poly.roots(poly.add(self.slopes, (-slope,)), self.width)

    def steepest(self) -> list[float]:
        return [0.0, *poly.roots(poly.derivative(self.slopes), self.width), self.width]

    def _with_error(self, of_slope: Callable[[float], float]) -> tuple[float, float]:
        if len(self.slopes) == 1:
            return of_slope(self.slopes[0]) * self.width, 0.0
        from scipy.integrate import quad

        # A deep cable turns sharply where it is level.
        cuts = sorted([0.0, self.width, *(x for slope in (-30.0, 0.0, 30.0) for x in self.parallel_to(slope))])
        options = {"epsabs": 0, "epsrel": INTEGRAL_TOLERANCE, "full_output": 1}
        parts = [quad(lambda x: of_slope(self.slope(x)), *ends, **options) for ends in pairwise(cuts)]
        return float(sum(part[0] for part in parts)), float(sum(part[1] for part in parts))

    def _integral(self, of_slope: Callable[[float], float]) -> float:
        return self._with_error(of_slope)[0]

    def has_converged(self) -> bool:
        length, error = self._with_error(lambda slope: math.hypot(1, slope))
        return error <= CONVERGED * length

    def excess(self, chord: float) -> float:
        return self._integral(lambda slope: detour(slope, chord))

    def stretch(self) -> float:
        strain = self.pull * self.give
        if not strain:
            return 0.0
        return self._integral(lambda slope: strain * (1 + slope * slope) / (1 + strain * math.hypot(1, slope)))


class Catenary(Segment):
    """Under its own weight. Its slope is sinh t, with t running from `first` through `turn`."""

    __slots__ = ("first", "radius", "strain", "turn")

    def __init__(
        self,
        start: float,
        width: float,
        base: float,
        pull: float,
        give: float,
        weight: float,
        first: float,
        turn: float = 0.0,
    ) -> None:
        super().__init__(start, width, base, pull, give)
        self.radius, self.strain, self.first = pull / weight, pull * give, first
        self.turn = turn or self._turn_by(width)

    def _unstretched(self, turn: float) -> float:
        return 2 * self.radius * math.cosh(self.first + turn / 2) * math.sinh(turn / 2)

    def _reach(self, turn: float) -> float:
        stretched = self.strain * self._unstretched(turn) if self.strain else 0.0
        return self.radius * turn + stretched

    def _turn_by(self, x: float) -> float:
        most = min(x / self.radius, GREATEST_TURN)
        if not (self.strain and x) or self._reach(most) <= x:
            return most
        return root_between(lambda turn: math.log(self._reach(turn) / x + TINY), 0.0, most)

    def _turn_at(self, x: float) -> float:
        return self.turn if x == self.width else self._turn_by(x)

    def slope(self, x: float) -> float:
        return math.sinh(self.first + self._turn_at(x))

    def climb(self, x: float) -> float:
        turn = self._turn_at(x)
        rigid = 2 * self.radius * math.sinh(self.first + turn / 2) * math.sinh(turn / 2)
        return rigid * (1 + self.strain * (math.cosh(self.first) + math.cosh(self.first + turn)) / 2)

    def parallel_to(self, slope: float) -> list[float]:
        turn = math.asinh(slope) - self.first
        return [self._reach(turn)] if 0 < turn < self.turn else []

    def stretch(self) -> float:
        if not self.strain:
            return 0.0
        turn = self.turn
        return self.radius * self.strain * (turn + math.cosh(2 * self.first + turn) * math.sinh(turn)) / 2

    def excess(self, chord: float) -> float:
        climb, length = self.climb(self.width), self._unstretched(self.turn) + self.stretch()
        straight = math.hypot(self.width, climb)
        bowed = length - straight
        if not self.strain:
            slack = 2 * self.radius * sinh_excess(self.turn / 2)
            bowed = slack * (slack + 2 * self.width) / (length + straight)
        return bowed + self.width * detour(climb / self.width, chord)
