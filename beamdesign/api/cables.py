"""The result of a cable."""

from typing import Any, NamedTuple

from beamdesign.api.results import Result
from beamdesign.api.values import Check, Quantity, at_places
from beamdesign.cables.result import CableOutcome, Solution
from beamdesign.numerics.peaks import LEFT, RIGHT
from beamdesign.units.kinds import ANGLE, FORCE, INTENSITY, LENGTH
from beamdesign.units.scope import Given


class End(NamedTuple):
    tension: Quantity
    vertical: Quantity
    horizontal: Quantity
    angle: Quantity


class LowPoint(NamedTuple):
    at: Quantity
    drop: Quantity


class CableShape:
    """One shape that fits."""

    _solution: Solution
    _outcome: CableOutcome

    def _quantity(self, value: float, kind: Any = LENGTH) -> Quantity:
        return self._outcome.display.quantity(value, kind)

    @property
    def span(self) -> Quantity:
        return self._quantity(self._solution.shape.hanging.span)

    @property
    def rise(self) -> Quantity:
        return self._quantity(self._solution.shape.hanging.rise)

    @property
    def length(self) -> Quantity:
        return self._quantity(self._solution.span.length(self._solution.shape))

    @property
    def weight(self) -> Quantity:
        return self._quantity(self._solution.shape.hanging.weight * self._solution.span.growth, INTENSITY)

    @property
    def sag(self) -> Quantity:
        return self._quantity(self._solution.shape.sag()[0])

    @property
    def horizontal_tension(self) -> Quantity:
        return self._quantity(self._solution.shape.pull, FORCE)

    @property
    def max_tension(self) -> Quantity:
        return self._quantity(self._solution.shape.greatest_tension()[0], FORCE)

    @property
    def low_point(self) -> LowPoint:
        return LowPoint(*map(self._quantity, reversed(self._solution.shape.low_point())))

    def _end(self, side: str) -> End:
        found = self._solution.shape.at_end(side)
        return End._make(self._quantity(found[name], ANGLE if name == "angle" else FORCE) for name in End._fields)

    @property
    def left(self) -> End:
        return self._end("left")

    @property
    def right(self) -> End:
        return self._end("right")

    @property
    def checks(self) -> dict[str, Check]:
        return {check.name: Check(check, self._outcome) for check in self._solution.checks}

    @property
    def next_span(self) -> "CableShape | None":
        return self._solution.beyond and _Shape(self._solution.beyond, self._outcome)

    def drop(self, x: Given) -> Quantity:
        shape = self._solution.shape
        return at_places(x, self._outcome, shape.hanging.span, shape.drop, LENGTH)

    def tension(self, x: Given) -> Quantity:
        """At a load, the greater of its two sides."""
        shape = self._solution.shape
        return at_places(
            x, self._outcome, shape.hanging.span, lambda at: max(shape.tension(at, s) for s in (LEFT, RIGHT)), FORCE
        )


class _Shape(CableShape):
    def __init__(self, solution: Solution, outcome: CableOutcome) -> None:
        self._solution, self._outcome = solution, outcome

    def __repr__(self) -> str:
        return f"<cable with sag {self.sag:.4g~P} and greatest tension {self.max_tension:.4g~P}>"


class CableResult(Result, CableShape):  # type: ignore[override]
    """Every shape that fits is in `solutions`, smallest sag first. The first one's attributes are also here."""

    @property
    def _solution(self) -> Solution:  # type: ignore[override]
        return self._outcome.first  # type: ignore[no-any-return]

    @property
    def solutions(self) -> list[CableShape]:
        return [_Shape(each, self._outcome) for each in self._outcome.solutions]
