"""A cable's statics for a student or a checker: its parameter, and the equations that its shape satisfies."""

import math

from beamdesign.cables.analysis.shape import Shape
from beamdesign.cables.result import Solution
from beamdesign.documents import maths, parts
from beamdesign.documents.document import Block, Heading, Maths, MathsLine, spoken
from beamdesign.documents.parts import equation
from beamdesign.numerics.piecewise import Piecewise
from beamdesign.units.display import Display
from beamdesign.units.kinds import FORCE, INTENSITY, LENGTH, MOMENT, Kind


class _Lines:
    """Each result is worked out here from its formula, so the reader can hold it against the solver's."""

    def __init__(self, display: Display) -> None:
        self.display = display
        self.values: dict[str, str] = {}
        self.lines: list[MathsLine] = []

    def given(self, note: str, symbol: str, value: float, kind: Kind) -> float:
        self.values[symbol] = self.display.text(value, kind, 5)
        self.lines.append(equation(note, symbol, maths.quantity(self.values[symbol])))
        return value

    def let(self, note: str, symbol: str, formula: str, value: float, kind: Kind) -> float:
        numbers = maths.formula(formula, self.values)
        self.values[symbol] = self.display.text(value, kind, 5)
        self.lines.append(equation(note, symbol, formula, numbers, maths.quantity(self.values[symbol])))
        return value


def _catenary(shape: Shape, work: _Lines) -> None:
    """A cable that does not stretch, under its own weight alone."""
    span, rise, weight = shape.hanging[:3]
    work.given("Span", "L", span, LENGTH)
    work.given("Weight", "w", weight, INTENSITY)
    c = work.let("The catenary's parameter", "c", "T_0 / w", shape.pull / weight, LENGTH)
    half = span / (2 * c)
    if not rise:
        work.let("Sag", "h", "c * (cosh(L / (2 * c)) - 1)", 2 * c * math.sinh(half / 2) ** 2, LENGTH)
        work.let("Length", "s", "2 * c * sinh(L / (2 * c))", 2 * c * math.sinh(half), LENGTH)
        work.let("Greatest tension", "T_max", "w * c * cosh(L / (2 * c))", weight * c * math.cosh(half), FORCE)
        return
    work.given("Rise", "r", rise, LENGTH)
    level = work.let("Length, were it level", "s_0", "2 * c * sinh(L / (2 * c))", 2 * c * math.sinh(half), LENGTH)
    work.let("Length", "s", "sqrt(s_0^2 + r^2)", math.hypot(level, rise), LENGTH)
    vertex = span / 2 - c * math.asinh(rise / level)
    work.let("Place of the vertex", "x_0", "L / 2 - c * asinh(r / s_0)", vertex, LENGTH)
    work.let("Tension at the left", "T_A", "w * c * cosh(x_0 / c)", weight * c * math.cosh(vertex / c), FORCE)
    right = weight * c * math.cosh((span - vertex) / c)
    work.let("Tension at the right", "T_B", "w * c * cosh((L - x_0) / c)", right, FORCE)


def _weightless(shape: Shape, shear: Piecewise, work: _Lines) -> None:
    """The cable hangs in the shape of a simple beam's moment diagram."""
    peak = shear.integral().range().extreme
    where = work.display.text(peak.at, LENGTH)
    work.given(f"Moment in a simple beam under the same loads, at {where}", "M", abs(peak.value), MOMENT)
    work.let("Sag from the chord there", "h", "M / T_0", abs(peak.value) / shape.pull, LENGTH)


def _general(shape: Shape, work: _Lines) -> None:
    if shape.hanging.weight:
        work.given("Weight", "w", shape.hanging.weight, INTENSITY)
        work.let("The catenary's parameter", "c", "T_0 / w", shape.pull / shape.hanging.weight, LENGTH)
    stretch = "1 + T / EA" if shape.hanging.give else "1"
    work.lines += [
        equation("Tension, where V is its vertical part", "T", "sqrt(H^2 + V^2)"),
        equation(
            "Along each length ds of the cable", "dx / ds", f"H / T * ({stretch})" if shape.hanging.give else "H / T"
        ),
        equation("", "dy / dx", "V / H"),
    ]


def working(solution: Solution, display: Display) -> list[Block]:
    """The one unknown is the horizontal tension. It is found so that the shape meets what is known."""
    shape, work = solution.shape, _Lines(display)
    hanging = shape.hanging
    work.given("Horizontal tension, as found", "T_0", shape.pull, FORCE)
    known = " and ".join(spoken(known.key).replace(".", " ") for known in solution.span.knowns) or "length as strung"
    text = f"The horizontal tension was found by solving these equations for the given {known}."
    if solution.is_catenary and not hanging.give:
        _catenary(shape, work)
    elif hanging.loads and not hanging.weight and not any(hanging.loads.lost_pull):
        _weightless(shape, hanging.loads.shear, work)
    else:
        _general(shape, work)
        text += " H and V change by each load and by the weight, and the integrals must come to the span and the rise."
    return [Heading("The equations that were solved"), parts.sentence(text), Maths(work.lines)]
