"""Peaks, diagrams and checks as Pint quantities. Each is converted when it is read."""

from __future__ import annotations

from collections.abc import Callable, Iterable
from typing import TYPE_CHECKING, TypeAlias

import numpy as np

from beamdesign.core import working
from beamdesign.core.arguments import checked_call
from beamdesign.core.envelope import Envelope
from beamdesign.core.keys import Amount, Quantities, Quantity, position
from beamdesign.errors import BeamDesignError, MissingResult, choose
from beamdesign.numerics import peaks
from beamdesign.numerics.piecewise import Piecewise
from beamdesign.studies.subject import Outcome
from beamdesign.units.kinds import LENGTH, Kind
from beamdesign.units.pint_bridge import is_quantity

Places: TypeAlias = Amount | Iterable[Amount]


def quantity_of(value: object, kind: Kind, outcome: Outcome) -> Quantity:
    """A value in SI units, or an array of them, in the outcome's display units."""
    quantity: Quantity = outcome.display.quantity(value, kind)
    return quantity


class MayLackResults:
    """Reading a result that is not there raises an AttributeError too, so that `hasattr` gives False."""

    # A type checker that saw this would accept any attribute at all.
    if not TYPE_CHECKING:

        def __getattribute__(self, name):
            try:
                return object.__getattribute__(self, name)
            except BeamDesignError as error:
                raise MissingResult(error.cause, error.key) from None


class Peak:
    """An extreme of a quantity, and its place.

    Examples:
        >>> beam = bd.Beam("6 m", [bd.Pin(0), bd.Roller("L")], [bd.DistributedLoad("10 kN/m")])
        >>> peak = bd.analyse(beam).moment.max
        >>> print(f"{peak.value:.4g~P}, {peak.at:.4g~P}")
        45 kN·m, 3 m
    """

    __slots__ = ("_kind", "_outcome", "_peak")

    def __init__(self, peak: peaks.Peak, kind: Kind, outcome: Outcome) -> None:
        self._peak, self._kind, self._outcome = peak, kind, outcome

    @property
    def value(self) -> Quantity:
        """The extreme itself."""
        return quantity_of(self._peak.value, self._kind, self._outcome)

    @property
    def at(self) -> Quantity:
        """Its distance from the start of the member."""
        return quantity_of(self._peak.at, LENGTH, self._outcome)

    def __repr__(self) -> str:
        text = self._outcome.display.text
        return f"{text(self._peak.value, self._kind)} at {text(self._peak.at, LENGTH)}"


class Range(MayLackResults):
    """The extremes of a quantity along a member.

    Examples:
        >>> beam = bd.Beam("6 m", [bd.Pin(0), bd.Roller("L")], [bd.DistributedLoad("10 kN/m")])
        >>> plank = {"shape": "rectangle", "width": "100 mm", "depth": "300 mm"}
        >>> bd.check(beam, plank).stress
        from -30 MPa at 3 m to 30 MPa at 3 m
    """

    def __init__(self, find: Callable[[], peaks.Range], kind: Kind, outcome: Outcome) -> None:
        self._find, self._kind, self._outcome = find, kind, outcome

    @property
    def max(self) -> Peak:
        """The greatest value."""
        return Peak(self._find().max, self._kind, self._outcome)

    @property
    def min(self) -> Peak:
        """The least value."""
        return Peak(self._find().min, self._kind, self._outcome)

    @property
    def abs_max(self) -> Peak:
        """The greatest magnitude, which is never negative."""
        return Peak(self._find().abs_max, self._kind, self._outcome)

    def __repr__(self) -> str:
        return f"from {self.min} to {self.max}"


def at_places(x: Places, outcome: Outcome, length: float, value_at: Callable[[float], float], kind: Kind) -> Quantities:
    """A value at one position, or an array of them at a list or an array of positions."""
    scope = outcome.scope if "L" in outcome.scope.definitions else outcome.scope.defining({"L": LENGTH.of(length)})

    def one(place: object) -> float:
        return value_at(position(place, scope, length))

    if is_quantity(x):
        if np.ndim(getattr(x, "magnitude", 0.0)):
            metres = outcome.scope.read(x, LENGTH)
            values = [one(LENGTH.of(place)) for place in np.ravel(metres).tolist()]
            return quantity_of(np.reshape(values, np.shape(metres)), kind, outcome)
    elif isinstance(x, Iterable) and not isinstance(x, str) and getattr(x, "ndim", None) != 0:
        return quantity_of(np.array([one(place) for place in x]), kind, outcome)
    return quantity_of(one(x), kind, outcome)


class Diagram(Range):
    """A quantity along a member. Call it with a position, or several, for its value there.

    Examples:
        >>> beam = bd.Beam("6 m", [bd.Pin(0), bd.Roller("L")], [bd.DistributedLoad("10 kN/m")])
        >>> shear = bd.analyse(beam).shear
        >>> print(f"{shear('1 m'):.4g~P}, zero at {shear.zeros[0]:.4g~P}")
        20 kN, zero at 3 m
        >>> shear.equation()
        'V(x) = 30 - 10x'
    """

    def __init__(self, symbol: str, envelope: Envelope, kind: Kind, outcome: Outcome) -> None:
        super().__init__(envelope.range, kind, outcome)
        self._symbol, self._envelope = symbol, envelope

    @checked_call
    def __call__(self, x: Places, side: str = "right", bound: str = "max") -> Quantities:
        """The value at a position, or an array of values at several.

        Args:
            x: One position, or a list or an array of them.
            side: The "left" or "right" of a jump.
            bound: The "max" or "min" of an envelope.
        """
        limit = peaks.LEFT if choose("side", side, ("left", "right")) == "left" else peaks.RIGHT
        wants_max = choose("bound", bound, ("max", "min")) == "max"

        def value_at(at: float) -> float:
            greatest, least = self._envelope.at(at, limit)
            return greatest if wants_max else least

        length = self._envelope.fields[0].fixed.edges[-1]
        return at_places(x, self._outcome, length, value_at, self._kind)

    def _curve(self) -> Piecewise:
        if self._envelope.curve is None:
            raise BeamDesignError("this is an envelope of several loadings, not one diagram")
        return self._envelope.curve

    @property
    def zeros(self) -> list[Quantity]:
        """Where the sign changes: the points of zero shear, or of contraflexure."""
        return [quantity_of(at, LENGTH, self._outcome) for at in self._curve().crossings()]

    @checked_call
    def equation(self, *, by_span: bool = False, latex: bool = False) -> str:
        """The diagram written out in singularity functions, in the display units.

        Args:
            by_span: Write a line for each span instead.
            latex: Write LaTeX.
        """
        from beamdesign.documents.equations import Equation, can_be_written

        if not can_be_written(self._curve()):
            raise BeamDesignError("the diagram has too many pieces, or is no simple polynomial, to be written out")
        equation = Equation(self._symbol, self._curve(), self._kind, self._outcome.display, latex)
        if not by_span:
            return equation.singularity()
        line_break = " \\\\\n" if latex else "\n"
        return line_break.join(equation.by_span())


class Check:
    """One check of a demand against a capacity.

    Attributes:
        demand: What the loads cause.
        capacity: The most that is allowed.
        ratio: The demand over the capacity.
        passes: Whether the ratio is at most 1.
        at: Where it is worst; None if it has no one place.
        combination: The load combination that governs; empty if there is none.
        clause: The clause of the standard; empty if there is none.

    Examples:
        >>> beam = bd.Beam("6 m", [bd.Pin(0), bd.Roller("L")], [bd.DistributedLoad("10 kN/m")])
        >>> plank = {"shape": "rectangle", "width": "100 mm", "depth": "300 mm"}
        >>> bending = bd.check(beam, plank, allowable="40 MPa").checks["bending"]
        >>> round(bending.ratio, 3), bending.passes
        (0.75, True)
    """

    def __init__(self, check: working.Check, outcome: Outcome) -> None:
        self.demand: Quantity = quantity_of(check.demand, check.kind, outcome)
        self.capacity: Quantity = quantity_of(check.capacity, check.kind, outcome)
        self.at: Quantity | None = None if check.at is None else quantity_of(check.at, LENGTH, outcome)
        self.ratio: float = check.ratio
        self.passes: bool = check.passes
        self.combination: str = check.combination
        self.clause: str = check.clause

    def __repr__(self) -> str:
        return f"{self.demand:.4g~P} of {self.capacity:.4g~P}, ratio {self.ratio:.3f}"
