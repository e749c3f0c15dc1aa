"""Peaks, diagrams and checks as Pint quantities. Each is converted when it is read."""

from collections.abc import Callable, Iterable
from typing import Any

import numpy as np

from beamdesign.core import working
from beamdesign.core.envelope import Envelope
from beamdesign.core.keys import position
from beamdesign.errors import BeamDesignError, choose
from beamdesign.numerics import peaks
from beamdesign.studies.subject import Outcome
from beamdesign.units.kinds import LENGTH, Kind
from beamdesign.units.pint_bridge import is_quantity
from beamdesign.units.scope import Given

Quantity = Any  # a pint.Quantity; naming the class would import Pint at start-up


class Peak:
    """An extreme: its `value`, and the place `at` which it occurs."""

    __slots__ = ("_kind", "_outcome", "_peak")

    def __init__(self, peak: peaks.Peak, kind: Kind, outcome: Outcome) -> None:
        self._peak, self._kind, self._outcome = peak, kind, outcome

    @property
    def value(self) -> Quantity:
        return self._outcome.display.quantity(self._peak.value, self._kind)

    @property
    def at(self) -> Quantity:
        return self._outcome.display.quantity(self._peak.at, LENGTH)

    def __repr__(self) -> str:
        text = self._outcome.display.text
        return f"{text(self._peak.value, self._kind)} at {text(self._peak.at, LENGTH)}"


class Range:
    """The extremes of a quantity: `max`, `min`, and `abs_max`, which is never negative."""

    def __init__(self, find: Callable[[], peaks.Range], kind: Kind, outcome: Outcome) -> None:
        self._find, self._kind, self._outcome = find, kind, outcome

    @property
    def max(self) -> Peak:
        return Peak(self._find().max, self._kind, self._outcome)

    @property
    def min(self) -> Peak:
        return Peak(self._find().min, self._kind, self._outcome)

    @property
    def abs_max(self) -> Peak:
        return Peak(self._find().abs_max, self._kind, self._outcome)

    def __repr__(self) -> str:
        return f"from {self.min} to {self.max}"


def at_places(x: Given, outcome: Outcome, length: float, value_at: Callable[[float], float], kind: Kind) -> Quantity:
    """A value at one position, or an array of them at a list or an array of positions."""

    scope = outcome.scope if "L" in outcome.scope.definitions else outcome.scope.defining({"L": LENGTH.of(length)})

    def one(raw: Given) -> float:
        return value_at(position(raw, scope, length))

    if is_quantity(x) and np.ndim(x.magnitude):
        metres = outcome.scope.read(x, LENGTH)
        values = np.reshape([one(LENGTH.of(each)) for each in np.ravel(metres).tolist()], np.shape(metres))
        return outcome.display.quantity(values, kind)
    many = isinstance(x, Iterable) and not (isinstance(x, str) or is_quantity(x))
    return outcome.display.quantity(np.array([one(each) for each in x]) if many else one(x), kind)


class Diagram(Range):
    """A quantity along a member. Call it with a position, or several, for its value there."""

    def __init__(self, symbol: str, envelope: Envelope, kind: Kind, outcome: Outcome) -> None:
        super().__init__(envelope.range, kind, outcome)
        self._symbol, self._envelope = symbol, envelope

    def __call__(self, x: Given, side: str = "right", bound: str = "max") -> Quantity:
        """`side` picks the "left" or "right" of a jump; `bound` the "max" or "min" of an envelope."""
        limit = peaks.LEFT if choose("side", side, ("left", "right")) == "left" else peaks.RIGHT
        index = choose("bound", bound, ("max", "min")) == "min"
        length = self._envelope.fields[0].fixed.edges[-1]
        return at_places(x, self._outcome, length, lambda at: self._envelope.at(at, limit)[index], self._kind)

    def _curve(self) -> Any:
        if self._envelope.curve is None:
            raise BeamDesignError("this is an envelope of several loadings, not one diagram")
        return self._envelope.curve

    @property
    def zeros(self) -> list[Quantity]:
        """Where the sign changes: the points of zero shear, or of contraflexure."""
        return [self._outcome.display.quantity(at, LENGTH) for at in self._curve().crossings()]

    def equation(self, *, by_span: bool = False, latex: bool = False) -> str:
        """In singularity functions, or span by span with a line for each; in the display units."""
        from beamdesign.documents.equations import Equation, can_be_written

        if not can_be_written(self._curve()):
            raise BeamDesignError("the diagram has too many pieces, or is no simple polynomial, to be written out")
        equation = Equation(self._symbol, self._curve(), self._kind, self._outcome.display, latex)
        return (" \\\\\n" if latex else "\n").join(equation.by_span()) if by_span else equation.singularity()


class Check:
    """One check: `demand`, `capacity`, their `ratio`, whether it `passes`, and its `combination` and `clause`."""

    def __init__(self, check: working.Check, outcome: Outcome) -> None:
        quantity = outcome.display.quantity
        self.demand, self.capacity = quantity(check.demand, check.kind), quantity(check.capacity, check.kind)
        self.at = None if check.at is None else quantity(check.at, LENGTH)
        self.ratio, self.passes, self.combination, self.clause = (
            check.ratio,
            check.passes,
            check.combination,
            check.clause,
        )

    def __repr__(self) -> str:
        return f"{self.demand:.4g~P} of {self.capacity:.4g~P}, ratio {self.ratio:.3f}"
