"""Loads on a beam or a cable."""

import math
from collections.abc import Callable, Sequence
from dataclasses import KW_ONLY, dataclass
from itertools import accumulate
from typing import ClassVar, NamedTuple

from beamdesign.core.combinations import case_name
from beamdesign.core.keys import Spec, by_type, each, position, quantities, whole_number
from beamdesign.core.loading import Curved, Load, Point, Spread, Train
from beamdesign.core.vehicles import VEHICLES
from beamdesign.errors import BeamDesignError, choose, quoted
from beamdesign.numerics.tolerances import SAME_PLACE
from beamdesign.units.kinds import ANGLE, FORCE, INTENSITY, LENGTH, MOMENT, NUMBER, Kind
from beamdesign.units.scope import Given, Scope, Varying, constant

MAX_AXLES = 40


@dataclass(frozen=True)
class BeamLoad(Spec):
    _: KW_ONLY
    case: str | None = None
    removable: bool = False
    pattern: bool | None = None
    name: str | None = None

    FLAGS = ("removable", "pattern")
    TEXTS: ClassVar[tuple[str, ...]] = ("name",)

    def __post_init__(self) -> None:
        super().__post_init__()
        if self.case is not None:
            self._store("case", case_name(self.case))

    def _resolve(self, scope: Scope, length: float) -> Point | Spread | Curved | Train:
        raise NotImplementedError

    def _loads(self, scope: Scope, length: float, number: int) -> list[Load]:
        return [Load(self._resolve(scope, length), self.case, self.removable, self.pattern, number)]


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
        height = None if self.height is None else self._amount("height", scope)
        if self.angle is None and self.horizontal is None and self.arm is None:
            return Point(at, force, height=height)
        thrust = self._amount("horizontal", scope)
        if self.angle is not None:
            if self.horizontal is not None:
                raise BeamDesignError("give angle or horizontal, not both")
            angle = self._amount("angle", scope)
            force, thrust = force * round(math.sin(angle), 15), force * round(math.cos(angle), 15)
        couple = force * self._amount("arm", scope) + thrust * (height or 0.0)
        return Point(at, force, couple, thrust, height)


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
    In its place, `total` is a force that is spread evenly.
    """

    value: Given = None
    start: Given = None
    end: Given = None
    _: KW_ONLY
    total: Given = None

    QUANTITIES: ClassVar[dict[str, Kind]] = {"start": LENGTH, "end": LENGTH, "total": FORCE}

    def __post_init__(self) -> None:
        super().__post_init__()
        if self.value is None and self.total is None:
            raise BeamDesignError("the key value is missing")
        if self.value is not None and self.total is not None:
            raise BeamDesignError("give value or total, not both", "total")
        if isinstance(self.value, list | tuple):
            if len(self.value) != 2:
                raise BeamDesignError("a linear load takes two values, for its start and its end", "value")
            self._store("value", tuple(self.value))
            for intensity in self.value:
                constant(intensity, INTENSITY, "value")
        elif self.value is not None and not callable(self.value):
            constant(self.value, INTENSITY, "value")

    def _resolve(self, scope: Scope, length: float) -> Spread | Curved:
        start = 0.0 if self.start is None else position(self.start, scope, length, "start")
        end = length if self.end is None else position(self.end, scope, length, "end")
        if end - start <= SAME_PLACE * length:
            first, last = quoted(self.start or 0), quoted("L" if self.end is None else self.end)
            raise BeamDesignError(f"its start, {first}, must come before its end, {last}")
        if self.value is None:
            return Spread(start, end, (self._amount("total", scope) / (end - start),))
        if type(self.value) is tuple:
            left, right = (scope.read(intensity, INTENSITY, "value") for intensity in self.value)
            return Spread(start, end, (left, (right - left) / (end - start)))
        value = scope.along(self.value, INTENSITY, "value")
        return Curved(start, end, value) if isinstance(value, Varying) else Spread(start, end, (value,))


@dataclass(frozen=True)
class MovingLoad(BeamLoad):
    """A load that crosses in both directions: `axles` with their `spacing`, a named `vehicle`, or a patch of
    intensity `value` and of some `length`. A `value` that is a force, with no `length`, is one axle. `factor`
    multiplies it, as a dynamic allowance does."""

    axles: Sequence[Given] = ()
    spacing: Sequence[Given] = ()
    _: KW_ONLY
    vehicle: str | None = None
    value: Given = None
    length: Given = None
    factor: Given = None

    QUANTITIES: ClassVar[dict[str, Kind]] = {"length": LENGTH, "factor": NUMBER}

    def __post_init__(self) -> None:
        super().__post_init__()
        self._store("axles", quantities(self.axles, FORCE, "axles", MAX_AXLES))
        self._store("spacing", quantities(self.spacing, LENGTH, "spacing"))
        if self.vehicle is not None:
            self._store("vehicle", choose("vehicle", self.vehicle, VEHICLES, "vehicle"))
        if bool(self.axles) + (self.vehicle is not None) + (self.value is not None) != 1:
            raise BeamDesignError("give one of axles, vehicle, or value for a patch")
        if self.value is None and self.length is not None:
            raise BeamDesignError("a moving patch needs both value and length")
        if self.value is not None:
            self._read_value(lambda kind: constant(self.value, kind, "value") or 0.0)
        if len(self.spacing) != max(len(self.axles) - 1, 0):
            raise BeamDesignError(
                f"{len(self.axles)} axles cannot have {len(self.spacing)} gaps between them", "spacing"
            )

    def _read_value(self, read: Callable[[Kind], float]) -> float:
        if self.length is not None:
            return read(INTENSITY)
        try:
            return read(FORCE)
        except BeamDesignError as error:
            raise BeamDesignError(f"{error.cause}; a moving patch needs both value and length", error.key) from None

    def _resolve(self, scope: Scope, length: float) -> Train:
        if self.vehicle:
            train = VEHICLES[self.vehicle]
        elif self.axles:
            forces = each(self.axles, lambda axle: scope.read(axle, FORCE), "axles")
            gaps = each(self.spacing, lambda gap: scope.positive(gap, LENGTH), "spacing")
            train = Train(tuple(zip(accumulate(gaps, initial=0.0), forces)))
        else:
            value, reach = (
                self._read_value(lambda kind: scope.read(self.value, kind, "value")),
                self._size("length", scope),
            )
            train = Train((), ((0.0, reach, value),)) if reach else Train(((0.0, value),))
        if train.reach > 1e3 * length:
            raise BeamDesignError("it is longer than the limit of 1000 times the beam")
        return train.scaled(self._size("factor", scope) or 1.0)


@dataclass(frozen=True)
class ReactionLoad(BeamLoad):
    """The reaction of another member, whose supports are counted from 1 at the left."""

    of: str
    support: int
    at: Given

    QUANTITIES: ClassVar[dict[str, Kind]] = {"at": LENGTH}
    TEXTS = ("name", "of")

    def __post_init__(self) -> None:
        super().__post_init__()
        self._store("support", whole_number(self.support, 1, None, "support"))

    def _resolve(self, scope: Scope, length: float) -> Point:
        raise BeamDesignError(f"there is no member {quoted(self.of)}: a reaction load needs [[members]]", "of")


class Share(NamedTuple):
    """One case's part of a reaction."""

    case: str | None
    greatest: float
    least: float
    from_moving: bool = False


@dataclass(frozen=True)
class CarriedLoad(ReactionLoad):
    """A reaction once it is known."""

    shares: tuple[Share, ...]

    def _loads(self, scope: Scope, length: float, number: int) -> list[Load]:
        at, loads = position(self.at, scope, length, "at"), []
        for case, greatest, least, from_moving in self.shares:
            # What is always there, and what may come on top of it in either direction.
            steady = min(max(least, 0.0), greatest)
            for force, removable in ((steady, self.removable), (greatest - steady, True), (least - steady, True)):
                if force:
                    loads.append(Load(Point(at, force), case, removable, self.pattern, number, from_moving))
        return loads


_TYPES = {
    "point": PointLoad,
    "couple": Couple,
    "distributed": DistributedLoad,
    "moving": MovingLoad,
    "reaction": ReactionLoad,
}


def read_load(raw: object) -> BeamLoad:
    return by_type(raw, BeamLoad, _TYPES, "load")
