"""The shape that a cable takes between two supports under a given horizontal tension."""

import math
from bisect import bisect_right
from collections.abc import Sequence
from fractions import Fraction
from typing import NamedTuple

from beamdesign.cables.analysis.laden import EvenlyLaden, Laden
from beamdesign.cables.analysis.segments import Catenary, Light, Segment, sinh_excess
from beamdesign.core.loading import PIN, ROLLER, Layout, Load, Restraint
from beamdesign.core.statics.actions import static_actions
from beamdesign.core.statics.structure import Structure
from beamdesign.errors import BeamDesignError
from beamdesign.numerics import polynomial as poly
from beamdesign.numerics.piecewise import Piecewise
from beamdesign.numerics.roots import rising_root
from beamdesign.numerics.tolerances import SAME_PLACE, SAME_VALUE

DEEPEST = 200  # the weight of the span over the horizontal tension; a deeper cable is not worked out
_CANCELLING = 1e-5  # of length²: a smaller difference of squares has lost too many digits
_ENDS_MEET = 1e-9  # of the heights involved: how far the far end may miss its support
_NO_UPLIFT = 1e-9  # of the greatest distributed load: less upward load than this is rounding
_GREATEST_LOG_TURN = 5.5  # keeps the square of sinh u from overflowing
_TURN_TOLERANCE = 1e-15  # on the logarithm of u


class Located(NamedTuple):
    """A value, and its distance along the span."""

    value: float
    at: float


class Loads(NamedTuple):
    """Loads along the span, through the shear that they would cause in a simple beam."""

    shear: Piecewise
    lost_pull: list[float]  # on each piece: the horizontal loads, to the right, that lie left of it
    size: float


def loads_along(span: float, loads: Sequence[Load]) -> Loads:
    """The effect of these loads on a span of this length."""
    layout = Layout(span, (Restraint(0.0, ROLLER), Restraint(span, PIN)))
    solution = Structure(layout).solve([action for load in loads for action in static_actions(load, span)])
    axial = [piece[0] for piece in solution.axial.pieces]
    lost = [axial[0] - force for force in axial]
    return Loads(solution.shear, lost, 2 * solution.shear.range().abs_max.value + max(map(abs, lost)))


class Hanging(NamedTuple):
    """All but the tension. `weight` is per unstretched length, at the present temperature."""

    span: float
    rise: float
    weight: float = 0.0
    give: float = 0.0
    loads: Loads | None = None
    grounded: str = ""  # "left" or "right": the end at whose level the cable may lie on the ground

    @property
    def size(self) -> float:
        """About how much load it carries in all, as a scale for its tension."""
        return self.weight * self.span + (self.loads.size if self.loads else 0.0)

    @property
    def least_pull(self) -> float:
        """Below this, horizontal loads would put a segment in compression."""
        return max(self.loads.lost_pull) if self.loads else 0.0


class Shape:
    """A cable as it hangs, in smooth segments. `lying` is the length of span along which it lies on the ground."""

    __slots__ = ("hanging", "lying", "segments")

    def __init__(self, hanging: Hanging, segments: list[Segment], lying: float = 0.0) -> None:
        self.hanging, self.segments, self.lying = hanging, segments, lying

    @property
    def pull(self) -> float:
        """The horizontal tension at the left support."""
        return self.segments[0].pull

    def _segment(self, x: float, side: int) -> tuple[Segment, float]:
        beside = x + side * SAME_PLACE * self.hanging.span
        index = bisect_right(self.segments, beside, 1, key=lambda segment: segment.start)
        segment = self.segments[index - 1]
        return segment, min(max(x - segment.start, 0.0), segment.width)

    def drop(self, x: float) -> float:
        """How far the cable is below its left support."""
        if x == self.hanging.span:
            return 0.0 - self.hanging.rise
        segment, along = self._segment(x, 0)
        return 0.0 - segment.base - segment.climb(along)

    def slope(self, x: float, side: int) -> float:
        """The slope just to one side of x, rising positive."""
        segment, along = self._segment(x, side)
        return segment.slope(along)

    def tension(self, x: float, side: int) -> float:
        """The tension just to one side of x."""
        segment, along = self._segment(x, side)
        return segment.tension(along)

    def end(self, side: str) -> tuple[float, float]:
        """The horizontal tension at an end, and the slope at which the cable leaves it downward."""
        first, last = self.segments[0], self.segments[-1]
        return (first.pull, 0.0 - first.slope(0.0)) if side == "left" else (last.pull, last.slope(last.width))

    def at_end(self, side: str) -> dict[str, float]:
        """The tension at the "left" or "right" end, with its two components and its angle."""
        pull, slope = self.end(side)
        return {
            "tension": pull * math.hypot(1, slope),
            "vertical": pull * slope,
            "horizontal": pull,
            "angle": math.atan(slope),
        }

    def greatest_tension(self) -> Located:
        """The greatest tension, at the leftmost place that has it."""
        tensions = [(segment.tension(x), segment.start + x) for segment in self.segments for x in segment.steepest()]
        greatest, _ = max(tensions)
        return Located(greatest, next(at for tension, at in tensions if tension >= greatest * (1 - SAME_VALUE)))

    def below(self, slope: float) -> list[Located]:
        """How far the cable is below a line through its left support, and where, at each place that may be extreme."""
        drops = [
            Located(slope * (segment.start + x) - segment.base - segment.climb(x), segment.start + x)
            for segment in self.segments
            for x in (0.0, *segment.parallel_to(slope))
        ]
        return [*drops, Located(slope * self.hanging.span - self.hanging.rise, self.hanging.span)]

    def sag(self) -> Located:
        """The greatest vertical distance from the chord."""
        drop, at = max(self.below(self.hanging.rise / self.hanging.span), key=lambda point: abs(point.value))
        return Located(abs(drop), at)

    def low_point(self) -> Located:
        """The greatest drop below the left support."""
        drop, at = max(self.below(0.0), key=lambda point: point.value)
        return Located(drop + 0.0, at)

    def excess(self) -> float:
        """Its length as it hangs, less the chord."""
        return sum(segment.excess(self.hanging.rise / self.hanging.span) for segment in self.segments)

    def stretch(self) -> float:
        """How much its tension has lengthened it."""
        return sum(segment.stretch() for segment in self.segments)

    def hanging_length(self) -> float:
        """Its length as it hangs, stretch included."""
        return math.hypot(self.hanging.span, self.hanging.rise) + self.excess()


def over_chord(length: float, span: float, rise: float) -> float:
    """length² - chord², in exact arithmetic where the two nearly cancel."""
    difference = (length - span) * (length + span) - rise * rise
    if rise and abs(difference) < _CANCELLING * length * length:
        return float(Fraction(length) ** 2 - Fraction(span) ** 2 - Fraction(rise) ** 2)
    return difference


def catenary_of_length(hanging: Hanging, length: float) -> Shape:
    """From the one monotone equation in u, half the turn. A rigid cable must be longer than its chord."""
    span, rise, weight, give = hanging[:4]
    e = weight * length * give / 2  # the strain under half its own weight
    spare = over_chord(length, span, rise)

    def misfit(logarithm: float) -> float:
        u = math.exp(min(logarithm, _GREATEST_LOG_TURN))
        across, down = (sinh_excess(u) - e) / (e + u), e / (math.tanh(u) + e)
        return math.asinh((span * span * across * (across + 2) - rise * rise * down * (2 - down) - spare) / scale)

    scale = abs(spare) + e * length * length
    guess = max(math.log1p(math.sqrt(3 * max(spare, 0.0)) / span) * 1.3, (6 * e) ** (1 / 3))
    u = math.exp(rising_root(misfit, math.log(guess), 0.3, _TURN_TOLERANCE))
    pull = weight * span / (2 * (e + u))
    middle = math.asinh(rise * weight / (2 * pull * (math.sinh(u) + e * math.cosh(u))))
    return Shape(hanging, [Catenary(0.0, span, 0.0, pull, give, weight, middle - u, 2 * u)])


def _on_ground(hanging: Hanging, pull: float) -> Shape | None:
    """The shape with part lying on the ground, unless the pull lifts it all."""
    span, rise, weight, give = hanging[:4]
    radius, strain = pull / weight, pull * give
    lift = 2 * abs(rise) / radius / (1 + strain + math.sqrt((1 + strain) ** 2 + 2 * strain * abs(rise) / radius))
    turn = 2 * math.asinh(math.sqrt(lift / 2))
    width = radius * (turn + strain * math.sinh(turn))
    if width >= span:
        return None
    if hanging.grounded == "left":
        flat = Light(0.0, span - width, 0.0, pull, give, (0.0,))
        return Shape(hanging, [flat, Catenary(span - width, width, 0.0, pull, give, weight, 0.0, turn)], span - width)
    flat = Light(width, span - width, rise, pull, give, (0.0,))
    return Shape(hanging, [Catenary(0.0, width, 0.0, pull, give, weight, -turn, turn), flat], span - width)


def _marched(hanging: Hanging, pull: float, slope: float) -> tuple[list[Segment], float]:
    """The segments that follow from the slope at the left support, and the height at which they end."""
    span, _, weight, give, loads, _ = hanging
    pieces = zip(loads.shear, loads.lost_pull) if loads else [((0.0, span, (0.0,)), 0.0)]
    segments: list[Segment] = []
    base, upward = 0.0, pull * slope
    before = loads.shear.pieces[0][0] if loads else 0.0
    for (start, end, shear), lost in pieces:
        upward += before - shear[0]
        width, own_pull = end - start, pull - lost
        place = start, width, base, own_pull, give
        load = tuple(-coefficient for coefficient in poly.derivative(shear))
        segment: Segment
        if not weight:
            segment = Light(*place, tuple(coefficient / own_pull for coefficient in poly.integral(load, upward)))
        elif any(load):
            is_even = load[0] > 0 and not any(load[1:])
            segment = (EvenlyLaden if is_even else Laden)(*place, weight, math.asinh(upward / own_pull), load)
        else:
            segment = Catenary(*place, weight, math.asinh(upward / own_pull))
        segments.append(segment)
        base += segment.climb(width)
        upward = own_pull * segment.slope(width)
        before = poly.evaluate(shear, width)
    return segments, base


def shape_under(hanging: Hanging, pull: float) -> Shape:
    """`pull` is the horizontal tension at the left support. Raises OverflowError where the cable is absurdly deep."""
    span, rise, weight, give, loads, grounded = hanging
    if grounded and (lying := _on_ground(hanging, pull)):
        return lying
    if weight * span > DEEPEST * (pull - hanging.least_pull):
        raise OverflowError("the cable is too deep")
    if not (loads or give):
        u = weight * span / (2 * pull)
        middle = math.asinh(rise / span * u / math.sinh(u))
        return Shape(hanging, [Catenary(0.0, span, 0.0, pull, 0.0, weight, middle - u, 2 * u)])
    if loads and not weight:
        # The height reached is linear in the first slope.
        reach = sum((end - start) * pull / (pull - lost) for (start, end, _), lost in zip(loads.shear, loads.lost_pull))
        _, level_height = _marched(hanging, pull, 0.0)
        segments, _ = _marched(hanging, pull, (rise - level_height) / reach)
        return Shape(hanging, segments)
    guess = math.asinh(rise / span - (loads.shear.pieces[0][0] / pull if loads else 0.0)) - weight * span / (2 * pull)
    first = rising_root(lambda t: math.asinh((_marched(hanging, pull, math.sinh(t))[1] - rise) / span), guess, 0.25)
    segments, height = _marched(hanging, pull, math.sinh(first))
    heights = span + max(abs(segment.base) for segment in segments) + abs(rise)
    if first < -1:  # it leaves steeply, so it dips far below the ends of its segments
        heights += pull / weight * math.cosh(first)
    if abs(height - rise) > _ENDS_MEET * heights:
        raise OverflowError("the cable is too deep")
    return Shape(hanging, segments)


def require_downward(hanging: Hanging) -> None:
    """Own weight and a load along the horizontal are integrated together only where both pull down."""
    if hanging.weight and hanging.loads:
        shear = hanging.loads.shear
        rates = Piecewise(shear.edges, [poly.derivative(piece) for piece in shear.pieces]).range()
        if rates.max.value > _NO_UPLIFT * rates.abs_max.value:
            raise BeamDesignError("an upward distributed load cannot be combined with the cable's own weight", "loads")
