"""Turn a tree into a function of SI magnitudes. Dimensions are checked once, here, and cost nothing afterwards."""

import math
import operator
from collections.abc import Callable, Mapping
from functools import reduce
from typing import NamedTuple

import numpy as np

from beamdesign.errors import BeamDesignError, nearest, unknown
from beamdesign.units.grammar import INVERSES, Node
from beamdesign.units.kinds import ANGLE, NONE, Dimension, FloatOrArray, kind_of
from beamdesign.units.spellings import spelled

Evaluator = Callable[[Mapping[str, FloatOrArray]], FloatOrArray]

_WHOLE_TURN = 6.3  # radians, rounded up
_SAME_NAME = ("sqrt", "sin", "cos", "tan", "exp", *INVERSES)  # in an expression, in math and in NumPy
_FOR_FLOATS: dict[str, Callable[..., FloatOrArray]] = {"abs": abs, "min": min, "max": max, "^": math.pow}
_FOR_FLOATS |= {name: getattr(math, name) for name in _SAME_NAME}
_FOR_ARRAYS: dict[str, Callable[..., FloatOrArray]] = {
    "abs": np.abs,
    "min": np.minimum,
    "max": np.maximum,
    "^": np.power,
}
_FOR_ARRAYS |= {name: getattr(np, name) for name in _SAME_NAME}
_OPERATORS = {"+": operator.add, "-": operator.sub, "*": operator.mul, "/": operator.truediv}


class UnknownNameError(BeamDesignError):
    """An expression uses a name that is neither declared nor a unit."""

    name: str
    has_suggestion: bool  # whether the message offers a declared name that is like it


def _unknown_name(name: str, known: Mapping[str, Dimension]) -> UnknownNameError:
    error = UnknownNameError(unknown("name", name, known).cause)
    error.name = name
    error.has_suggestion = bool(nearest(name, known))
    return error


class Compiled(NamedTuple):
    """An expression as a function of its names' magnitudes, with the dimension of its result."""

    evaluate: Evaluator
    dimension: Dimension
    system: str
    constant: bool
    # Where one of these passes through zero, the expression may have a kink or a narrow peak.
    switches: tuple[Evaluator, ...] = ()

    def converted(self, dimension: Dimension) -> "Compiled | None":
        """The same expression in another dimension, as a mass is its weight; None if it cannot be."""
        factor = self.dimension.factor_to(dimension)
        if factor is None:
            # A bare 0 has every dimension.
            return self if self.constant and self.dimension == NONE and self.evaluate({}) == 0 else None
        inner = self.evaluate
        return self._replace(evaluate=inner if factor == 1 else lambda names: inner(names) * factor)


def _applied(operation: str, operands: list[Evaluator]) -> Evaluator:
    first = operands[0]
    if operation == "negate":
        return lambda names: -first(names)
    if operation in _OPERATORS:
        apply, second = _OPERATORS[operation], operands[1]
        return lambda names: apply(first(names), second(names))

    for_floats, for_arrays, is_choice = _FOR_FLOATS[operation], _FOR_ARRAYS[operation], operation in ("min", "max")

    def call(names: Mapping[str, FloatOrArray]) -> FloatOrArray:
        values = [operand(names) for operand in operands]
        for value in values:
            if isinstance(value, np.ndarray):
                return reduce(for_arrays, values) if is_choice else for_arrays(*values)
        return for_floats(values) if is_choice else for_floats(*values)

    return call


def _alike(operands: list[Compiled]) -> tuple[list[Compiled], Dimension]:
    dimension = next((operand.dimension for operand in operands if operand.dimension != NONE), NONE)
    alike = []
    for operand in operands:
        if (converted := operand.converted(dimension)) is None:
            raise BeamDesignError(f"it mixes {kind_of(dimension).name} with {kind_of(operand.dimension).name}")
        alike.append(converted)
    return alike, dimension


def _dimension(operation: str, operands: list[Compiled]) -> Dimension:
    first, last = operands[0].dimension, operands[-1].dimension
    if operation in ("*", "/"):
        return first.times(last, 1 if operation == "*" else -1)
    if operation in ("negate", "abs", "sqrt"):
        return NONE.times(first, 0.5 if operation == "sqrt" else 1)
    if last.factor_to(NONE) != 1:
        what = "a power" if operation == "^" else f"the argument of {operation}"
        raise BeamDesignError(f"{what} must be a plain number or an angle, not {kind_of(last).name}")
    if operation in INVERSES:
        return ANGLE.dimension
    if operation != "^" or first == NONE:
        return NONE
    if not operands[1].constant:
        raise BeamDesignError(f"the power of {kind_of(first).name} must be written as a number")
    return NONE.times(first, operands[1].evaluate({}))


def _require_not_degrees(angle: Compiled) -> None:
    """A bare number of more than a whole turn was probably not meant in radians."""
    if angle.dimension == NONE and (size := angle.evaluate({})) > _WHOLE_TURN:
        raise BeamDesignError(f"write {size:g} deg or {size:g} rad")


def _switches(operation: str, operands: list[Evaluator]) -> list[Evaluator]:
    if operation in ("min", "max"):
        return [_applied("-", [one, other]) for i, one in enumerate(operands) for other in operands[:i]]
    return operands[:1] if operation in ("abs", "^", "sqrt", "exp") else []


def compiled(node: Node, known: Mapping[str, Dimension], thermal: bool = False, may_be_unit: bool = False) -> Compiled:
    """A name that is not known is a unit only after * or /, so a forgotten parameter `k` is never one kip."""
    if node.name in known:
        return Compiled(operator.itemgetter(node.name), known[node.name], "", constant=False)
    if not node.operands:
        value = node.value
        if node.name:
            units = spelled(node.name, thermal) if may_be_unit and node.name not in ("t", "g", "M") else ()
            if len(units) != 1:
                raise _unknown_name(node.name, known)
            value = units[0]
        magnitude = value.magnitude
        return Compiled(lambda _: magnitude, value.dimension, value.system, constant=True)
    operation = node.operation
    operands = []
    for index, operand in enumerate(node.operands):
        follows_times_or_over = index > 0 and operation in ("*", "/")
        is_in_unit = may_be_unit and operation in ("*", "/", "^")
        operands.append(compiled(operand, known, thermal, follows_times_or_over or is_in_unit))
    if operation in ("sin", "cos", "tan") and not node.operands[0].operands and operands[0].constant:
        _require_not_degrees(operands[0])
    if operation in ("+", "-", "min", "max"):
        operands, dimension = _alike(operands)
    else:
        dimension = _dimension(operation, operands)
    evaluators = [operand.evaluate for operand in operands]
    evaluate = _applied(operation, evaluators)
    system = next((operand.system for operand in operands if operand.system), "")
    if all(operand.constant for operand in operands):
        folded = evaluate({})
        return Compiled(lambda _: folded, dimension, system, constant=True)
    switches = (*(switch for operand in operands for switch in operand.switches), *_switches(operation, evaluators))
    return Compiled(evaluate, dimension, system, False, switches)
