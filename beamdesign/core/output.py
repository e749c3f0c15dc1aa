"""The [output] table, and the parts of the JSON result that every kind of problem shares."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass
from typing import Any, ClassVar

from beamdesign.core.keys import Spec, each, position, quantities
from beamdesign.core.working import Check
from beamdesign.errors import BeamDesignError, choose, quoted
from beamdesign.numerics.peaks import LEFT, RIGHT, Peak, Range
from beamdesign.numerics.piecewise import Piecewise, merged
from beamdesign.numerics.tolerances import ROUNDING, SAME_PLACE
from beamdesign.units.display import Display, display_for
from beamdesign.units.kinds import LENGTH, NUMBER, Kind
from beamdesign.units.scope import Given, Scope

MAX_STATIONS = 10_001
_HUGE = 1e300  # stands for an unbounded ratio, which JSON cannot hold


INFLUENCES = {"reaction": NUMBER, "shear": NUMBER, "moment": LENGTH}  # per unit force


@dataclass(frozen=True)
class Influence(Spec):
    quantity: str
    at: Given

    QUANTITIES: ClassVar[dict[str, Kind]] = {"at": LENGTH}

    def __post_init__(self) -> None:
        super().__post_init__()
        self._store("quantity", choose("quantity", self.quantity, INFLUENCES, "quantity"))


@dataclass(frozen=True)
class Output(Spec):
    units: str | None = None
    at: Sequence[Given] = ()
    step: Given = None
    influence: Sequence[Any] = ()
    working: bool = False
    frequency: bool = False
    formulas: bool = False

    QUANTITIES: ClassVar[dict[str, Kind]] = {"step": LENGTH}
    FLAGS = ("working", "frequency", "formulas")

    def __post_init__(self) -> None:
        super().__post_init__()
        self._store("influence", each(self.influence, Influence.read, "influence", 50))
        if self.units is not None:
            self._store("units", choose("system of units", self.units, ("SI", "US"), "units"))
        self._store("at", quantities([self.at] if isinstance(self.at, str) else self.at, LENGTH, "at", MAX_STATIONS))

    def display(self, system: str, force: float, length: float) -> Display:
        return display_for(self.units or system, force, length)

    def places(self, scope: Scope, length: float) -> list[float]:
        """Those listed, in their order; with a step, all of them from left to right."""
        listed = list(each(self.at, lambda at: position(at, scope, length), "output.at")) if self.at else []
        if self.step is None:
            return listed
        step = scope.positive(self.step, LENGTH, "output.step")
        if length / step > MAX_STATIONS:
            raise BeamDesignError(
                f"{quoted(self.step)} makes more than the limit of {MAX_STATIONS} rows", "output.step"
            )
        stepped = [index * step for index in range(int(length / step) + 1)]
        return merged([0.0, length], stepped + listed, SAME_PLACE * length)


def peak_record(peak: Peak) -> dict[str, Any]:
    return {"value": peak.value, "at": peak.at}


def range_record(extremes: Range) -> dict[str, Any]:
    return {
        "max": peak_record(extremes.max),
        "min": peak_record(extremes.min),
        "abs_max": peak_record(extremes.abs_max),
    }


def finite(ratio: float) -> float:
    return min(ratio, _HUGE)


def check_record(check: Check) -> dict[str, Any]:
    record: dict[str, Any] = {"demand": finite(check.demand), "capacity": check.capacity, "ratio": finite(check.ratio)}
    details = {"at": check.at, "combination": check.combination or None, "clause": check.clause or None}
    return record | {key: value for key, value in details.items() if value is not None}


def curve_stations(curves: Mapping[str, Piecewise], places: Sequence[float]) -> list[dict[str, Any]]:
    """The left and right value of each curve at each place."""
    noise = {name: ROUNDING * curve.range().abs_max.value for name, curve in curves.items() if places}
    return [
        {"at": at}
        | {
            name: [v if abs(v := curve(at, side)) > noise[name] else 0.0 for side in (LEFT, RIGHT)]
            for name, curve in curves.items()
        }
        for at in places
    ]
