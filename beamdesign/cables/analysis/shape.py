"""The shape that a cable takes between two supports under a given horizontal tension."""

import math
from bisect import bisect_right
from collections.abc import Sequence
from fractions import Fraction
from typing import NamedTuple

from beamdesign.cables.analysis.segments import Catenary, Laden, Light, Segment, sinh_excess
from beamdesign.core.loading import PIN, ROLLER, Layout, Load, Restraint
from beamdesign.core.statics.actions import static_actions
from beamdesign.core.statics.structure import Structure
from beamdesign.errors import BeamDesignError
from beamdesign.numerics import polynomial as poly
from beamdesign.numerics.piecewise import Piecewise
from beamdesign.numerics.roots import rising_root
from beamdesign.numerics.tolerances import SAME_PLACE


class Loads(NamedTuple):
    """Loads along the span, through the shear that they would cause in a simple beam."""

    shear: Piecewise
    lost_pull: list[float]  # on each piece: the horizontal loads, to the right, that lie left of it
    size: float


def loads_along(span: float, loads: Sequence[Load]) -> Loads:
    layout = Layout(span, (Restraint(0.0, ROLLER), Restraint(span, PIN)))
    solution = Structure(layout).solve([action for load in loads for action in static_actions(load, span)])
    axial = [piece[0] for piece in solution.axial.pieces]
    lost = [axial[0] - each for each in axial]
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
        return self.weight * self.span + (self.loads.size if self.loads else 0.0)

    @property
    def least_pull(self) -> float:
        """Below this, horizontal loads would put a segment in compression."""
        return max(self.loads.lost_pull) if self.loads else 0.0


class Shape:
    __slots__ = ("hanging", "lying", "segments")

    def __init__(self, hanging: Hanging, segments: list[Segment], lying: float = 0.0) -> None:
        self.hanging, self.segments, self.lying = hanging, segments, lying

    @property
    def pull(self) -> float:
        return self.segments[0].pull

    def _segment(self, x: float, side: int) -> tuple[Segment, float]:
        index = bisect_right(self.segments, x + side * SAME_PLACE * self.hanging.span, 1, key=lambda each: each.start)
        segment = self.segments[index - 1]
        return segment, min(max(x - segment.start, 0.0), segment.width)

    def drop(self, x: float) -> float:
        if x == self.hanging.span:
            return 0.0 - self.hanging.rise
        segment, along = self._segment(x, 0)
        return 0.0 - segment.base - segment.climb(along)

    def slope(self, x: float, side: int) -> float:
        segment, along = self._segment(x, side)
        return segment.slope(along)

    def tension(self, x: float, side: int) -> float:
        segment, along = self._segment(x, side)
        return segment.tension(along)

    def end(self, side: str) -> tuple[float, float]:
        """The horizontal tension at an end, and the slope at which the cable leaves it downward."""
        first, last = self.segments[0], self.segments[-1]
        return (first.pull, 0.0 - first.slope(0.0)) if side == "left" else (last.pull, last.slope(last.width))

    def at_end(self, side: str) -> dict[str, float]:
        pull, slope = self.end(side)
        return {
            "tension": pull * math.hypot(1, slope),
            "vertical": pull * slope,
            "horizontal": pull,
            "angle": math.atan(slope),
        }

    def greatest_tension(self) -> tuple[float, float]:
        found = [(each.tension(x), each.start + x) for each in self.segments for x in each.steepest()]
        greatest = max(found)[0]
        return greatest, next(at for tension, at in found if tension >= greatest * (1 - 1e-12))

    def below(self, slope: float) -> list[tuple[float, float]]:
        """How far the cable is below a line through its left support, and where, at each place that may be extreme."""
        found = [
            (slope * (each.start + x) - each.base - each.climb(x), each.start + x)
            for each in self.segments
            for x in (0.0, *each.parallel_to(slope))
        ]
        return [*found, (slope * self.hanging.span - self.hanging.rise, self.hanging.span)]

    def sag(self) -> tuple[float, float]:
        return max(
            ((abs(drop), at) for drop, at in self.below(self.hanging.rise / self.hanging.span)),
            key=lambda each: each[0],
        )

    def low_point(self) -> tuple[float, float]:
        drop, at = max(self.below(0.0), key=lambda each: each[0])
        return drop + 0.0, at

    def excess(self) -> float:
        """Its length as it hangs, less the chord."""
        return sum(each.excess(self.hanging.rise / self.hanging.span) for each in self.segments)

    def stretch(self) -> float:
        return sum(each.stretch() for each in self.segments)

    def hanging_length(self) -> float:
        return math.hypot(self.hanging.span, self.hanging.rise) + self.excess()


def over_chord(length: float, span: float, rise: float) -> float:
    """length² - chord², in exact arithmetic where the two nearly cancel."""
    found = (length - span) * (length + span) - rise * rise
    if rise and abs(found) < 1e-5 * length * length:
        return float(Fraction(length) ** 2 - Fraction(span) ** 2 - Fraction(rise) ** 2)
    return found


def catenary_of_length(hanging: Hanging, length: float) -> Shape:
    """From the one monotone equation in u, half the turn. A rigid cable must be longer than its chord."""
    span, rise, weight, give = hanging[:4]
    e, spare = weight * length * give / 2, over_chord(length, span, rise)

    def misfit(logarithm: float) -> float:
        u = math.exp(min(logarithm, 5.5))
        across, down = (sinh_excess(u) - e) / (e + u), e / (math.tanh(u) + e)
        return math.asinh((span * span * across * (across + 2) - rise * rise * down * (2 - down) - spare) / scale)

    scale = abs(spare) + e * length * length
    guess = max(math.log1p(math.sqrt(3 * max(spare, 0.0)) / span) * 1.3, (6 * e) ** (1 / 3))
    u = math.exp(rising_root(misfit, math.log(guess), 0.3, 1e-15))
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
        place = start, end - start, base, pull - lost, give
        load = tuple(-each for each in poly.derivative(shear))
        if not weight:
            segments.append(Light(*place, tuple(each / place[3] for each in poly.integral(load, upward))))
        elif any(load):
            segments.append(Laden(*place, weight, math.asinh(upward / place[3]), load))
        else:
            segments.append(Catenary(*place, weight, math.asinh(upward / place[3])))
        base, upward = base + segments[-1].climb(end - start), place[3] * segments[-1].slope(end - start)
        before = poly.evaluate(shear, end - start)
    return segments, base


def shape_under(hanging: Hanging, pull: float) -> Shape:
    """`pull` is the horizontal tension at the left support. Raises OverflowError where the cable is absurdly deep."""
    span, rise, weight, give, loads, grounded = hanging
    if grounded and (lying := _on_ground(hanging, pull)):
        return lying
    if weight * span > 200 * (pull - hanging.least_pull):
        raise OverflowError("the cable is too deep")
    if not (loads or give):
        u = weight * span / (2 * pull)
        middle = math.asinh(rise / span * u / math.sinh(u))
        return Shape(hanging, [Catenary(0.0, span, 0.0, pull, 0.0, weight, middle - u, 2 * u)])
    if loads and not weight:
        # The height reached is linear in the first slope.
        reach = sum((end - start) * pull / (pull - lost) for (start, end, _), lost in zip(loads.shear, loads.lost_pull))
        return Shape(hanging, _marched(hanging, pull, (rise - _marched(hanging, pull, 0.0)[1]) / reach)[0])
    guess = math.asinh(rise / span - (loads.shear.pieces[0][0] / pull if loads else 0.0)) - weight * span / (2 * pull)
    first = rising_root(lambda t: math.asinh((_marched(hanging, pull, math.sinh(t))[1] - rise) / span), guess, 0.25)
    segments, height = _marched(hanging, pull, math.sinh(first))
    if abs(height - rise) > 1e-9 * (
        span + max(abs(each.base) for each in segments) + abs(rise) + pull / weight * math.cosh(first) * (first < -1)
    ):
        raise OverflowError("the cable is too deep")
    return Shape(hanging, segments)


def require_downward(hanging: Hanging) -> None:
    """Own weight and a load along the horizontal are integrated together only where both pull down."""
    if hanging.weight and hanging.loads:
        shear = hanging.loads.shear
        rates = Piecewise(shear.edges, [poly.derivative(piece) for piece in shear.pieces]).range()
        if rates.max.value > 1e-9 * rates.abs_max.value:
            raise BeamDesignError("an upward distributed load cannot be combined with the cable's own weight", "loads")
