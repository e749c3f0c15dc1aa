"""Read what the user gave (text, a Pint quantity or a number) as SI floats, with the names in force."""

import math
import numbers
import re
from collections.abc import Callable, Mapping
from functools import lru_cache
from typing import Any, NamedTuple

import numpy as np
from numpy.typing import NDArray

from beamdesign.errors import BeamDesignError, quoted
from beamdesign.units.compiler import Compiled, Evaluator, UnknownNameError, compiled
from beamdesign.units.grammar import FUNCTIONS, MAX_NESTING, parse
from beamdesign.units.kinds import INTENSITY, LENGTH, NONE, STRESS, Dimension, FloatOrArray, Kind, Value, kind_of
from beamdesign.units.pint_bridge import from_pint, is_quantity, to_pint

# Text with a unit, a Pint quantity, or a plain number.
Given = Any
Array = NDArray[np.float64]

LARGEST = 1e24  # in SI units; its reciprocal is the least that counts as positive
_SMALLEST = 1e-40  # anything less is read as zero, so that no product underflows
_PLAIN = re.compile(r"(-?[0-9]{1,20}(?:\.[0-9]{1,20})?) ([A-Za-z/*]{1,12})").fullmatch
_FAILURES = (ArithmeticError, ValueError)


class Varying(NamedTuple):
    """A quantity that depends on x, and the functions whose zeros mark its kinks."""

    function: Callable[[Array], Array]
    switches: tuple[Callable[[Array], Array], ...] = ()


def _refusal(raw: Given, error: Exception, key: str) -> BeamDesignError:
    if isinstance(error, BeamDesignError):
        # An error that has a key arose in a parameter, and already names it.
        cause = str(error)
    elif isinstance(error, ZeroDivisionError):
        cause = "it divides by zero"
    else:
        cause = "it is too large" if isinstance(error, OverflowError) else "it has no real value"
    return BeamDesignError(f"{quoted(raw)}: {cause}", key)


def _in_kind(value: Value, kind: Kind) -> FloatOrArray:
    magnitude = value.magnitude
    factor = 1.0 if value.dimension == kind.dimension else value.dimension.factor_to(kind.dimension)
    if factor is None:
        if value.dimension != NONE:
            cause = f'it is {kind_of(value.dimension).name}, not {kind.name} like "{kind.example}"'
            if value.dimension == STRESS.dimension and kind.dimension == INTENSITY.dimension:
                cause += '; multiply a load on an area by its width, as in "50 psf * 10 ft"'
            raise BeamDesignError(cause)
        if np.any(magnitude):
            raise BeamDesignError(f'it needs a unit: give {kind.name} like "{kind.example}"')
        factor = 1.0
    if not (abs(magnitude) < LARGEST if type(magnitude) is float else np.all(abs(magnitude) < LARGEST)):
        raise BeamDesignError(f"it must be a finite number, under {LARGEST:g} in SI units")
    return magnitude * factor + 0.0


def _literal(raw: Given) -> Value:
    if isinstance(raw, Value):
        return raw
    if is_quantity(raw):
        return from_pint(raw)
    if isinstance(raw, numbers.Real) and not isinstance(raw, bool):
        return Value(float(raw))
    raise BeamDesignError("it is not a quantity")


@lru_cache(maxsize=4096)
def _compiled(text: str, thermal: bool, known: tuple[tuple[str, Dimension], ...]) -> Compiled:
    return compiled(parse(text, thermal)[0], dict(known), thermal)


@lru_cache(maxsize=4096)
def _constant(text: str, kind: Kind) -> float | None:
    """The value of text that uses no names."""
    if (plain := _PLAIN(text)) and plain[1] != "1":
        try:
            if unit := _constant("1 " + plain[2], kind):
                return float(_in_kind(kind.of(float(plain[1]) * unit), kind))
        except BeamDesignError:
            pass  # read in full below, for a message about the whole text
    thermal = bool(kind.dimension.temperature)
    if parse(text, thermal)[1]:
        return None
    expression = _compiled(text, thermal, ())
    value = float(_in_kind(Value(expression.evaluate({}), expression.dimension), kind))
    return value if abs(value) > _SMALLEST else 0.0


def constant(raw: Given, kind: Kind, key: str = "") -> float | None:
    """Validate a quantity, and give its value unless that depends on names."""
    try:
        if isinstance(raw, str):
            return _constant(raw, kind)
        value = _in_kind(_literal(raw), kind)
        if isinstance(value, np.ndarray):
            raise BeamDesignError("give one value, not an array")
        return float(value)
    except _FAILURES as error:
        raise _refusal(raw, error, key) from None


def names_in(raw: Given, thermal: bool = False) -> tuple[str, ...]:
    """The names that a quantity uses. Only text has any."""
    return parse(raw, thermal)[1] if isinstance(raw, str) else ()


def require_name(name: object) -> str:
    """Refuse what cannot be the name of a parameter, and give back what can."""
    if not isinstance(name, str) or not re.fullmatch(r"[^\W\d]\w*", name):
        raise BeamDesignError(f"{quoted(name)} cannot be a name: use letters, digits and _, starting with a letter")
    if name in ("x", "pi", *FUNCTIONS):
        raise BeamDesignError(f"the name {name} has a fixed meaning; choose another")
    return name


class Scope:
    """Named quantities, each worked out when first used, so that they may be defined in any order."""

    def __init__(self, definitions: Mapping[str, Given] | None = None, thermal: frozenset[str] = frozenset()) -> None:
        self.definitions = definitions or {}
        self.thermal = thermal  # the names in whose definitions K is kelvin
        self._values: dict[str, Value] = {}  # those worked out so far
        self._values_in_parts: dict[str, Value] = {}  # those that a part worked out, with its own L
        self._read: set[str] = set()  # the names that the problem has used, here or in a part's own scope
        self._open: list[str] = []  # the names being worked out, outermost first

    def defining(self, more: Mapping[str, Given]) -> "Scope":
        """A new scope with these names added or replaced. Every value is worked out afresh in it."""
        return Scope({**self.definitions, **more}, self.thermal)

    def has_read(self, name: str) -> bool:
        """Whether the problem has used a name."""
        return name in self._read

    def count_as_read(self, inner: "Scope") -> None:
        """Take over the names that a part of the problem read in a scope of its own, where L is that part's length."""
        self._read |= inner._read - {"L"}
        self._values_in_parts = inner._values_in_parts | inner._values | self._values_in_parts

    def reported(self, name: str) -> Value:
        """A parameter's value for the result. One that has a value only in some part of the problem gives that."""
        if name not in self._values and name in self._values_in_parts:
            return self._values_in_parts[name]
        return self.lookup(name)

    def lookup(self, name: str) -> Value:
        """The value of a name that is defined."""
        if name not in self._values:
            if name in self._open:
                raise BeamDesignError(f"it is defined in a circle: {' -> '.join([*self._open, name])}")
            if len(self._open) > MAX_NESTING:
                raise BeamDesignError(f"parameters are nested deeper than the limit of {MAX_NESTING}")
            self._open.append(name)
            try:
                self._values[name] = self.value(self.definitions[name], name, name in self.thermal)
            finally:
                self._open.pop()
            self._read.add(name)
        return self._values[name]

    def _bound(self, text: str, thermal: bool, with_x: bool = False) -> tuple[Compiled, dict[str, FloatOrArray], str]:
        """The compiled text, the magnitudes of the names that it uses, and the system that it was typed in."""
        known: list[tuple[str, Dimension]] = [("x", LENGTH.dimension)] if with_x else []
        magnitudes, system = {}, ""
        for name in parse(text, thermal)[1]:
            if name in self.definitions:
                magnitudes[name], dimension, typed_in = self.lookup(name)
                known.append((name, dimension))
                system = system or typed_in
        try:
            expression = _compiled(text, thermal, tuple(known))
        except BeamDesignError:
            # Compiled again with every name, so that the refusal can suggest the nearest.
            compiled(parse(text, thermal)[0], dict.fromkeys(self.definitions, NONE) | dict(known), thermal)
            raise
        return expression, magnitudes, expression.system or system

    def value(self, raw: Given, key: str = "", thermal: bool = False) -> Value:
        """A quantity of whatever dimension it has."""
        try:
            value = self._value(raw, thermal)
            _in_kind(value, kind_of(value.dimension))
        except _FAILURES as error:
            raise _refusal(raw, error, key) from None
        return value

    def _value(self, raw: Given, thermal: bool) -> Value:
        if not isinstance(raw, str):
            return _literal(raw)
        expression, magnitudes, system = self._bound(raw, thermal)
        return Value(expression.evaluate(magnitudes), expression.dimension, system)

    def system(self, raw: Given) -> str:
        """The system of units that a quantity was typed in."""
        if type(raw) is str and (plain := _PLAIN(raw)):
            return _compiled("1 " + plain[2], False, ()).system
        return self.value(raw).system

    def read(self, raw: Given, kind: Kind, key: str = "") -> float:
        """A quantity of this kind, in SI units. A refusal names `key`."""
        try:
            value = _constant(raw, kind) if type(raw) is str else None
            if value is None:
                value = _in_kind(self._value(raw, bool(kind.dimension.temperature)), kind)
        except _FAILURES as error:
            if isinstance(error, UnknownNameError) and not error.has_suggestion:
                advice = f'declare it, or give {kind.name} like "{kind.example}"'
                error = BeamDesignError(f"unknown name {quoted(error.name)}; {advice}")
            raise _refusal(raw, error, key) from None
        return value

    def positive(self, raw: Given, kind: Kind, key: str = "") -> float:
        """A quantity that must be greater than zero."""
        value = self.read(raw, kind, key)
        if value < 1 / LARGEST:
            raise BeamDesignError(f"{quoted(raw)}: it must be greater than zero", key)
        return value

    def optional(self, raw: Given | None, kind: Kind, key: str) -> float | None:
        """A positive quantity that may be left out."""
        return None if raw is None else self.positive(raw, kind, key)

    def along(self, raw: Given, kind: Kind, key: str = "") -> float | Varying:
        """A quantity that may be an expression in x, or a Python function of a Pint position."""
        if callable(raw):
            return Varying(lambda xs: np.array([self.read(raw(to_pint(float(x), "m")), kind, key) for x in xs]))
        if not isinstance(raw, str) or constant(raw, kind, key) is not None or "x" not in names_in(raw):
            return self.read(raw, kind, key)
        try:
            expression, magnitudes, _ = self._bound(raw, False, with_x=True)
            factor = _in_kind(Value(1.0, expression.dimension), kind)
        except _FAILURES as error:
            raise _refusal(raw, error, key) from None

        def over(evaluate: Evaluator, scale: float) -> Callable[[Array], Array]:
            def function(xs: Array) -> Array:
                try:
                    with np.errstate(all="ignore"):
                        values: Array = evaluate(magnitudes | {"x": xs}) * scale + 0 * xs
                    if not np.all(np.abs(values) < math.inf):
                        raise BeamDesignError("it has no finite, real value on part of its length")
                except _FAILURES as error:
                    raise _refusal(raw, error, key) from None
                return values

            return function

        return Varying(over(expression.evaluate, factor), tuple(over(switch, 1.0) for switch in expression.switches))
