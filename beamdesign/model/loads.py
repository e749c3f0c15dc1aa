"""Loads on a beam or a cable."""

import math
from dataclasses import KW_ONLY, dataclass
from typing import ClassVar

from beamdesign.errors import BeamDesignError, quoted
from beamdesign.model.combinations import case_name
from beamdesign.model.resolved import Curved, Point, Spread, Train
from beamdesign.model.spec import SAME_PLACE, Spec, by_type, position
from beamdesign.units.kinds import ANGLE, FORCE, INTENSITY, LENGTH, MOMENT, Kind
from beamdesign.units.scope import Given, Scope, Varying, constant


@dataclass(frozen=True)
class BeamLoad(Spec):
    _: KW_ONLY
    case: str | None = None
    removable: bool = False
    pattern: bool | None = None

    FLAGS = ("removable", "pattern")

    def __post_init__(self) -> None:
        super().__post_init__()
        if self.case is not None:
            self._store("case", case_name(self.case))

    def _resolve(self, scope: Scope, length: float) -> Point | Spread | Curved | Train:
        raise NotImplementedError


@dataclass(frozen=True)
class PointLoad(BeamLoad):
    """A force, positive downward.

    With `angle` it is inclined: 90° is straight down, and less leans it to the right. Or give its `horizontal` part,
    positive to the right. On a bracket fixed at `at`, it acts `arm` to the right of that and `height` above the axis.
    """

    value: Given
    at: Given
    _: KW_ONLY
    angle: Given = None
    horizontal: Given = None
    arm: Given = None
    height: Given = None

    QUANTITIES: ClassVar[dict[str, Kind]] = {
        "value": FORCE,
        "at": LENGTH,
        "angle": ANGLE,
        "horizontal": FORCE,
        "arm": LENGTH,
        "height": LENGTH,
    }

    def _resolve(self, scope: Scope, length: float) -> Point:
        at, force = position(self.at, scope, length, "at"), scope.read(self.value, FORCE, "value")
        if self.angle is None and self.horizontal is None and self.arm is None:
            return Point(at, force)
        thrust = self._amount("horizontal", scope)
        if self.angle is not None:
            if self.horizontal is not None:
                raise BeamDesignError("give angle or horizontal, not both")
            angle = self._amount("angle", scope)
            force, thrust = force * round(math.sin(angle), 15), force * round(math.cos(angle), 15)
        return Point(at, force, force * self._amount("arm", scope) + thrust * self._amount("height", scope), thrust)


@dataclass(frozen=True)
class Couple(BeamLoad):
    """A couple, positive clockwise."""

    value: Given
    at: Given

    QUANTITIES: ClassVar[dict[str, Kind]] = {"value": MOMENT, "at": LENGTH}

    def _resolve(self, scope: Scope, length: float) -> Point:
        return Point(position(self.at, scope, length, "at"), 0.0, self._amount("value", scope))


@dataclass(frozen=True)
class DistributedLoad(BeamLoad):
    """A load per length, positive downward, over the whole member unless `start` or `end` is given.

    `value` is one intensity, a pair for a linear load, an expression in `x`, or a function of a Pint position.
    """

    value: Given
    start: Given = None
    end: Given = None

    QUANTITIES: ClassVar[dict[str, Kind]] = {"start": LENGTH, "end": LENGTH}

    def __post_init__(self) -> None:
        super().__post_init__()
        if isinstance(self.value, list | tuple):
            if len(self.value) != 2:
                raise BeamDesignError("a linear load takes two values, for its start and its end", "value")
            self._store("value", tuple(self.value))
            for intensity in self.value:
                constant(intensity, INTENSITY, "value")
        elif not callable(self.value):
            constant(self.value, INTENSITY, "value")

    def _resolve(self, scope: Scope, length: float) -> Spread | Curved:
        start = 0.0 if self.start is None else position(self.start, scope, length, "start")
        end = length if self.end is None else position(self.end, scope, length, "end")
        if end - start <= SAME_PLACE * length:
            first, last = quoted(self.start or 0), quoted("L" if self.end is None else self.end)
            raise BeamDesignError(f"its start, {first}, must come before its end, {last}")
        if type(self.value) is tuple:
            left, right = (scope.read(intensity, INTENSITY, "value") for intensity in self.value)
            return Spread(start, end, (left, (right - left) / (end - start)))
        value = scope.along(self.value, INTENSITY, "value")
        return Curved(start, end, value) if isinstance(value, Varying) else Spread(start, end, (value,))


_TYPES = {"point": PointLoad, "couple": Couple, "distributed": DistributedLoad}


def read_load(raw: object) -> BeamLoad:
    return by_type(raw, BeamLoad, _TYPES, "load")
