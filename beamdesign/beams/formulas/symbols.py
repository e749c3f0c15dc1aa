"""A quantity as a SymPy expression, built from its parsed tree. What a user typed is never handed to SymPy as text."""

import keyword
import math
import operator
from collections.abc import Callable
from decimal import Decimal

import sympy
from sympy import Expr

from beamdesign.units.grammar import Node, parse
from beamdesign.units.kinds import LENGTH, Kind
from beamdesign.units.scope import Given, Scope, names_in
from beamdesign.units.spellings import spelled

X = sympy.Symbol("x", positive=True)

_LARGEST_DENOMINATOR = 1000
_HIGHEST_POWER = 20
_OPERATIONS: dict[str, Callable[..., Expr]] = {
    "+": operator.add,
    "-": operator.sub,
    "*": operator.mul,
    "/": operator.truediv,
    "^": operator.pow,
    "negate": operator.neg,
}
_OPERATIONS |= {name: getattr(sympy, name) for name in ("sqrt", "sin", "cos", "tan", "exp", "asin", "acos", "atan")}


class NoFormulaError(Exception):
    """The beam has its numbers, but no formulas. The argument says why."""


def exact(number: float) -> Expr:
    """A float as the fraction, or the fraction of π, that it stands for."""
    for factor, unit in ((1.0, sympy.Integer(1)), (math.pi, sympy.pi)):
        simple = sympy.Rational(number / factor).limit_denominator(_LARGEST_DENOMINATOR)
        if math.isclose(float(simple) * factor, number, rel_tol=1e-14):
            return simple * unit
    return sympy.Rational(*map(int, Decimal(f"{number:.13g}").as_integer_ratio()))


class Symbols:
    """Each parameter that is given as a plain quantity is a symbol. `values` has their sizes, in SI units."""

    def __init__(self, scope: Scope, length: Given) -> None:
        self.scope = scope
        self.values: dict[Expr, float] = {}
        is_its_own = not set(names_in(length)) & (scope.definitions.keys() - {"L"})
        self.length = self.named("L", scope.lookup("L").magnitude) if is_its_own else self.of(length, LENGTH)

    def named(self, name: str, value: float) -> Expr:
        """A symbol with this value."""
        if keyword.iskeyword(name):
            raise NoFormulaError(f"{name} cannot be a name in a formula")
        symbol = sympy.Symbol(name, positive=True) if value > 0 else sympy.Symbol(name, real=True)
        self.values[symbol] = float(value)
        return symbol

    def own(self, name: str, value: float) -> Expr:
        """A symbol for something that the user did not name. It keeps clear of the parameters."""
        while name in self.scope.definitions:
            name += "_0"
        return self.named(name, value)

    def _name(self, name: str) -> Expr:
        if name in ("x", "L"):
            return X if name == "x" else self.length
        if name not in self.scope.definitions:
            return exact(spelled(name, False)[0].magnitude)
        definition = self.scope.definitions[name]
        if any(inner in self.scope.definitions for inner in names_in(definition)):
            return self._tree(parse(definition)[0])
        return self.named(name, self.scope.lookup(name).magnitude)

    def _tree(self, node: Node) -> Expr:
        if not node.operands:
            return self._name(node.name) if node.name else exact(node.value.magnitude)
        if node.operation not in _OPERATIONS:
            raise NoFormulaError(f"{node.operation} has no one formula")
        operands = [self._tree(operand) for operand in node.operands]
        if node.operation == "^" and operands[1].is_number and abs(operands[1]) > _HIGHEST_POWER:
            raise NoFormulaError(f"a power is over {_HIGHEST_POWER}")
        return _OPERATIONS[node.operation](*operands)

    def of(self, raw: Given | None, kind: Kind) -> Expr:
        """In SI units of its kind. What was left out is 0."""
        if raw is None:
            return sympy.Integer(0)
        if callable(raw):
            raise NoFormulaError("a load is a Python function")
        if not isinstance(raw, str):
            return exact(self.scope.read(raw, kind))
        dimension = self.scope.defining({"x": LENGTH.of(self.scope.lookup("L").magnitude / 2)}).value(raw).dimension
        return self._tree(parse(raw)[0]) * exact(dimension.factor_to(kind.dimension) or 1.0)

    def place(self, raw: Given | None) -> Expr:
        """A length that is typed as a number, and is that of the beam, is its end."""
        place = self.of(raw, LENGTH)
        return self.length if place.is_number and math.isclose(place, self.value(self.length)) else place

    def value(self, expression: Expr, at: float = 0.0) -> float:
        """With the parameters' values, and x at a place. It is NaN where there is no real value."""
        values = {symbol: sympy.Float(value, 30) for symbol, value in (self.values | {X: at}).items()}
        number = sympy.N(expression.xreplace(values), 30)
        return float(number) if number.is_real else math.nan
