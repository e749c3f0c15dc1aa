"""The result of a cable."""

from __future__ import annotations

from typing import NamedTuple, cast

from beamdesign.api.results import Result
from beamdesign.api.values import Check, MayLackResults, Places, at_places, quantity_of
from beamdesign.cables.result import CableOutcome, Solution
from beamdesign.core.arguments import checked_call
from beamdesign.core.keys import Quantities, Quantity
from beamdesign.numerics.peaks import LEFT, RIGHT
from beamdesign.units.kinds import ANGLE, FORCE, INTENSITY, LENGTH, Kind


class CableEnd(NamedTuple):
    """The cable where it meets a support.

    Attributes:
        tension: Along the cable.
        vertical: The vertical part of the tension.
        horizontal: Its horizontal part.
        angle: Positive where the cable leaves the support downward.

    Examples:
        >>> cable = bd.Cable("100 m", sag="10 m", loads=[bd.DistributedLoad("2 kN/m")])
        >>> print(f"{bd.analyse(cable).left.vertical:.4g~P}")
        100 kN
    """

    tension: Quantity
    vertical: Quantity
    horizontal: Quantity
    angle: Quantity


class LowPoint(NamedTuple):
    """The lowest point of a cable.

    Attributes:
        at: Its horizontal distance from the left support.
        drop: How far it lies below the left support.

    Examples:
        >>> cable = bd.Cable("100 m", sag="10 m", loads=[bd.DistributedLoad("2 kN/m")])
        >>> low = bd.analyse(cable).low_point
        >>> print(f"{low.drop:.4g~P} at {low.at:.4g~P}")
        10 m at 50 m
    """

    at: Quantity
    drop: Quantity


class CableShape(MayLackResults):
    """One shape that fits what is known of a cable.

    Examples:
        >>> cable = bd.Cable("100 m", sag="10 m", loads=[bd.DistributedLoad("2 kN/m")])
        >>> shape = bd.analyse(cable).solutions[0]
        >>> print(f"{shape.drop('25 m'):.4g~P}")
        7.5 m
    """

    @property
    def _solution(self) -> Solution:
        raise NotImplementedError

    @property
    def _outcome(self) -> CableOutcome:
        raise NotImplementedError

    def _quantity(self, value: float, kind: Kind) -> Quantity:
        if kind in (FORCE, INTENSITY):
            self._outcome.require_forces()
        return quantity_of(value, kind, self._outcome)

    @property
    def span(self) -> Quantity:
        """The horizontal distance between the supports."""
        return self._quantity(self._solution.shape.hanging.span, LENGTH)

    @property
    def rise(self) -> Quantity:
        """The height of the right support over the left."""
        return self._quantity(self._solution.shape.hanging.rise, LENGTH)

    @property
    def length(self) -> Quantity:
        """Along the cable; unstretched, if `EA` was given."""
        return self._quantity(self._solution.span.length(self._solution.shape), LENGTH)

    @property
    def weight(self) -> Quantity:
        """Per length of cable."""
        return self._quantity(self._solution.shape.hanging.weight * self._solution.span.growth, INTENSITY)

    @property
    def sag(self) -> Quantity:
        """The greatest vertical distance from the chord."""
        return self._quantity(self._solution.shape.sag()[0], LENGTH)

    @property
    def horizontal_tension(self) -> Quantity:
        """At the left support."""
        return self._quantity(self._solution.shape.pull, FORCE)

    @property
    def max_tension(self) -> Quantity:
        """The greatest tension anywhere."""
        return self._quantity(self._solution.shape.greatest_tension()[0], FORCE)

    @property
    def low_point(self) -> LowPoint:
        """Where the cable is lowest."""
        drop, at = self._solution.shape.low_point()
        return LowPoint(self._quantity(at, LENGTH), self._quantity(drop, LENGTH))

    def _end(self, side: str) -> CableEnd:
        end = self._solution.shape.at_end(side)
        return CableEnd(
            tension=self._quantity(end["tension"], FORCE),
            vertical=self._quantity(end["vertical"], FORCE),
            horizontal=self._quantity(end["horizontal"], FORCE),
            angle=self._quantity(end["angle"], ANGLE),
        )

    @property
    def left(self) -> CableEnd:
        """The cable at its left support."""
        return self._end("left")

    @property
    def right(self) -> CableEnd:
        """The cable at its right support."""
        return self._end("right")

    @property
    def checks(self) -> dict[str, Check]:
        """Each check by its name, such as "clearance"."""
        return {check.name: Check(check, self._outcome) for check in self._solution.checks}

    @property
    def next_span(self) -> CableShape | None:
        """The span beyond the right support; None if there is none."""
        beyond = self._solution.beyond
        return None if beyond is None else _Shape(beyond, self._outcome)

    @checked_call
    def drop(self, x: Places) -> Quantities:
        """How far the cable lies below the left support.

        Args:
            x: A horizontal distance from the left support, or several.
        """
        shape = self._solution.shape
        return at_places(x, self._outcome, shape.hanging.span, shape.drop, LENGTH)

    @checked_call
    def tension(self, x: Places) -> Quantities:
        """The tension; at a load, the greater of its two sides.

        Args:
            x: A horizontal distance from the left support, or several.
        """
        shape = self._solution.shape

        self._outcome.require_forces()

        def greater_side(at: float) -> float:
            return max(shape.tension(at, LEFT), shape.tension(at, RIGHT))

        return at_places(x, self._outcome, shape.hanging.span, greater_side, FORCE)


class _Shape(CableShape):
    def __init__(self, solution: Solution, outcome: CableOutcome) -> None:
        self._own_solution = solution
        self._own_outcome = outcome

    @property
    def _solution(self) -> Solution:
        return self._own_solution

    @property
    def _outcome(self) -> CableOutcome:
        return self._own_outcome

    def __repr__(self) -> str:
        return f"<cable with sag {self.sag:.4g~P} and greatest tension {self.max_tension:.4g~P}>"


class CableResult(Result, CableShape):
    """A solved cable. It has the attributes of the first of its `solutions`.

    Examples:
        >>> cable = bd.Cable("100 m", sag="10 m", loads=[bd.DistributedLoad("2 kN/m")])
        >>> print(f"{bd.analyse(cable).max_tension:.4g~P}")
        269.3 kN
    """

    _quantity = CableShape._quantity

    @property
    def _outcome(self) -> CableOutcome:
        return cast(CableOutcome, super()._outcome)

    @property
    def _solution(self) -> Solution:
        return self._outcome.first

    @property
    def solutions(self) -> list[CableShape]:
        """Every shape that was found to fit, smallest sag first."""
        return [_Shape(solution, self._outcome) for solution in self._outcome.solutions]
