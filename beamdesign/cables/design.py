"""A cable's checks, and what an allowable tension permits."""

import math

from beamdesign.cables.analysis.knowns import least_tension
from beamdesign.cables.analysis.segments import Light
from beamdesign.cables.analysis.shape import Hanging, Shape, shape_under
from beamdesign.core.working import Check, Working
from beamdesign.errors import BeamDesignError
from beamdesign.numerics.roots import rising_root
from beamdesign.units.display import Display
from beamdesign.units.kinds import FORCE, LENGTH

_TABLE_RADII = (0.2, 0.25, 0.3, 0.35, 0.4, 0.45, 0.5, 0.6, 0.7, 0.8, 1.0, 1.25, 1.5, 2.0, 2.5, 3.0)
_SPAN_TOLERANCE = 1e-14  # on the logarithm of the longest span


def tension_check(shape: Shape, allowable: float) -> Check:
    """The greatest tension against the allowable."""
    work = Working()
    tension, at = shape.greatest_tension()
    work.given("T_max", tension, FORCE, "Greatest tension", editable=True)
    work.given("T_all", allowable, FORCE, "Allowable tension", editable=True)
    return work.check("tension", "T_max", "T_all", at)


def clearance(shape: Shape, ground: tuple[float, float]) -> tuple[float, float]:
    """The least height above ground that slopes evenly, and its place. `ground` is its drop at each end."""
    drop, at = max(shape.below((ground[0] - ground[1]) / shape.hanging.span), key=lambda point: point.value)
    return ground[0] - drop, at


def clearance_check(shape: Shape, ground: tuple[float, float], required: float) -> Check:
    """The least height above the ground against the height required."""
    height, at = clearance(shape, ground)
    work = Working()
    work.given("c_req", required, LENGTH, "Clearance required", editable=True)
    work.given("y", shape.drop(at), LENGTH, "Drop of the cable")
    work.given("y_g", height + work["y"], LENGTH, "Drop of the ground", editable=True)
    work.let("c", "y_g - y", LENGTH, "Clearance")
    chord = -shape.hanging.rise * at / shape.hanging.span
    if height <= 0 and work["y_g"] > chord:
        # With no clearance at all there is no ratio to it, so both sides are measured down from the chord.
        work.given("y_c", chord, LENGTH, "Drop of the chord")
        work.let("h_req", "y - y_c + c_req", LENGTH, "Height of the chord that is needed")
        work.let("h", "y_g - y_c", LENGTH, "Height of the chord above the ground")
        return work.check("clearance", "h_req", "h", at)
    return work.check("clearance", "c_req", "c", at)


def longest(hanging: Hanging, allowable: float, display: Display) -> Shape:
    """The cable of this weight and rise whose least possible tension is just the allowable."""
    hung = hanging.weight * abs(hanging.rise)
    if allowable <= hung:
        raise BeamDesignError(f"this rise alone needs more than {display.text(hung, FORCE)}", "allowable_tension")

    def best(logarithm: float) -> Shape:
        return least_tension(hanging._replace(span=math.exp(logarithm)))

    def overstress(logarithm: float) -> float:
        return math.log(best(logarithm).greatest_tension().value / allowable)

    guess = math.log((allowable - hung) / hanging.weight)
    return best(rising_root(overstress, guess, 0.5, _SPAN_TOLERANCE))


def as_parabola(shape: Shape) -> tuple[float, float, float]:
    """The horizontal tension, greatest tension and length of the parabola with this catenary's sag."""
    span, rise, weight = shape.hanging[:3]
    chord, sag = math.hypot(span, rise), shape.sag().value
    pull = weight * chord * span / (8 * sag)
    curve = Light(0.0, span, 0.0, pull, 0.0, ((rise - 4 * sag) / span, 8 * sag / span**2))
    parabola = Shape(shape.hanging, [curve])
    return pull, parabola.greatest_tension().value, parabola.hanging_length()


def design_table() -> list[tuple[float, float, float, float, float]]:
    """c/L, h/L, s/L, T0/wL and Tmax/wL of a level catenary, the best one among them."""
    unit = Hanging(1.0, 0.0, 1.0)
    shapes = [least_tension(unit), *(shape_under(unit, radius) for radius in _TABLE_RADII)]
    shapes.sort(key=lambda shape: shape.pull)
    return [
        (shape.pull, shape.sag().value, shape.hanging_length(), shape.pull, shape.greatest_tension().value)
        for shape in shapes
    ]
