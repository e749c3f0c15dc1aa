"""What is known of a cable, and how far a trial shape is from it."""

import math
from collections.abc import Callable
from typing import NamedTuple

from beamdesign.cables.analysis.shape import Hanging, Loads, Shape, over_chord, shape_under
from beamdesign.core.loading import Known
from beamdesign.errors import BeamDesignError
from beamdesign.numerics.peaks import RIGHT
from beamdesign.numerics.tolerances import SAME_VALUE
from beamdesign.units.display import Display
from beamdesign.units.kinds import ANGLE, FORCE, LENGTH, Kind

MET = 1e-9  # a known whose residual is less than this is met
NO_SHAPE = (OverflowError, ZeroDivisionError, ValueError)  # what a trial raises where no cable can be worked out
_SCALE_OF_ZERO = 1e-3  # of the cable's size: what a known of zero is measured against
_SCALE_OF_STRETCH = 1e-5  # of its length: the same for an elastic cable that is just as long as its chord


class Question(NamedTuple):
    """None marks what is to be found. `loads` gives the loads for a span."""

    span: float | None
    rise: float | None
    weight: float | None
    give: float
    loads: Callable[[float], Loads] | None
    grounded: str
    knowns: list[Known]
    display: Display
    least_span: float = 0.0  # to reach the last load

    def hanging(self, span: float, rise: float, weight: float) -> Hanging:
        """The cable with these values, whether they were given or are being tried."""
        loads = self.loads(span) if self.loads else None
        return Hanging(span, rise, weight, self.give, loads, self.grounded)


def kind_of_known(name: str) -> Kind:
    """The kind of quantity that a known of this name is."""
    if name.endswith("angle"):
        return ANGLE
    return FORCE if name.endswith(("tension", "vertical", "rod")) else LENGTH


def measure(shape: Shape, known: Known) -> float:
    """The value that a shape has for a known."""
    side, _, what = known.name.partition("_")
    if what == "along_rod":
        end = shape.at_end(side)
        return abs(end["horizontal"]) * math.cos(known.angle) + end["vertical"] * math.sin(known.angle)
    if known.name == "low_point_at":
        return shape.low_point().at
    if side in ("left", "right"):
        return shape.at_end(side)[what.removesuffix("_tension")]
    if known.name == "through":
        return shape.drop(known.at) if known.at < shape.hanging.span else math.inf
    if known.name == "length":
        return shape.hanging_length() - shape.stretch()
    if known.name == "horizontal_tension":
        return shape.pull
    extremes = {"sag": shape.sag, "max_tension": shape.greatest_tension, "low_point_drop": shape.low_point}
    return extremes[known.name]().value


def residual(question: Question, shape: Shape, known: Known) -> float:
    """How far a shape is from a known.

    It is nearly a logarithm of the ratio, so that it is about as steep for a taut cable as for a slack one.
    """
    hanging, wanted = shape.hanging, known.value
    if known.name == "length" and question.rise is not None:
        # Compare what the length exceeds its known lower bound by.
        span, rise = hanging.span, abs(hanging.rise)
        chord, got = math.hypot(span, rise), shape.excess() - shape.stretch()
        if question.span is None:
            got, wanted = got + span * span / (chord + rise), wanted - rise
        else:
            wanted = over_chord(wanted, span, rise) / (wanted + chord)
        scale = abs(wanted)
        if hanging.give:
            scale += _SCALE_OF_STRETCH * known.value
    elif known.name == "low_point_at":
        # The cable is level there. Its slope, unlike the place of its low point, changes smoothly with the shape.
        if known.value >= hanging.span:
            return math.inf
        got, wanted = shape.slope(known.value, RIGHT), 0.0
        scale = shape.sag().value / hanging.span
    elif known.name.endswith("angle"):
        _, got = shape.end(known.name.removesuffix("_angle"))
        wanted = math.tan(wanted)
        scale = abs(wanted) or _SCALE_OF_ZERO
    else:
        got = measure(shape, known)
        is_no_lower_than_its_ends = got <= max(-hanging.rise, 0.0) * (1 + SAME_VALUE)
        if known.name == "low_point_drop" and question.span is None and is_no_lower_than_its_ends:
            # A cable with no level point has a constant drop, so its slope at the lower end shows the way to one.
            _, slope = shape.end("left" if hanging.rise > 0 else "right")
            got += hanging.span * min(slope, 0.0)
        size = hanging.span if kind_of_known(known.name) is LENGTH else hanging.size
        scale = abs(wanted) or _SCALE_OF_ZERO * size
    return math.asinh(got / scale) - math.asinh(wanted / scale)


def trial_shape(hanging: Hanging, logarithm: float) -> Shape:
    """The shape whose horizontal tension, beyond the least, is the load times e to this power."""
    return shape_under(hanging, hanging.least_pull + hanging.size * math.exp(logarithm))


def told_apart(question: Question, kind: Kind, one: float, other: float) -> tuple[str, str]:
    """Two values as text, with enough digits to differ."""
    texts = [(question.display.text(one, kind, n), question.display.text(other, kind, n)) for n in range(4, 10)]
    return next((pair for pair in texts if pair[0] != pair[1]), texts[0])


def broken_limit(question: Question, known: Known, nearest: float) -> BeamDesignError:
    """The refusal of a known that lies beyond the `nearest` value that a cable can have."""
    given, limit = told_apart(question, kind_of_known(known.name), known.value, nearest)
    bound = "at least" if nearest >= known.value else "at most"
    if known.name.endswith("tension"):
        return BeamDesignError(f"{given} is impossible: this span needs {bound} {limit}", known.key)
    if known.name == "length":
        return BeamDesignError(f"{given} is impossible: between these supports it must be {bound} {limit}", known.key)
    cause = f"{given} is impossible: a cable in tension needs {bound} {limit}, and it cannot take compression"
    return BeamDesignError(cause, known.key)
