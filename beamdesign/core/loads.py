"""Loads on a beam or a cable."""

import math
from collections.abc import Callable, Sequence
from dataclasses import KW_ONLY, dataclass
from itertools import accumulate
from typing import ClassVar, TypeAlias

from beamdesign.core.arguments import checked_model
from beamdesign.core.combinations import case_name
from beamdesign.core.keys import Amount, Quantity, Spec, each, position, quantities
from beamdesign.core.loading import Action, Curved, Load, Point, Spread, Train, no_action
from beamdesign.core.statics.actions import multiplied
from beamdesign.core.vehicles import VEHICLES
from beamdesign.errors import BeamDesignError, choose, quoted
from beamdesign.numerics.tolerances import SAME_PLACE
from beamdesign.units.kinds import ANGLE, FORCE, INTENSITY, LENGTH, MOMENT, NUMBER, Kind
from beamdesign.units.scope import Scope, Varying, constant

MAX_AXLES = 40

# One intensity, a pair for the two ends, or a function of the position.
Intensity: TypeAlias = Amount | Sequence[Amount] | Callable[[Quantity], Amount]


@dataclass(frozen=True)
class BeamLoad(Spec):
    """What every load has: its case, whether it may be absent, and a name."""

    _: KW_ONLY
    case: str | None = None
    removable: bool = False
    pattern: bool | None = None
    name: str | None = None

    FLAGS: ClassVar[tuple[str, ...]] = ("removable", "pattern")
    TEXTS: ClassVar[tuple[str, ...]] = ("name",)

    def __post_init__(self) -> None:
        super().__post_init__()
        if self.case is not None:
            self._store("case", case_name(self.case))

    def _resolve(self, scope: Scope, length: float) -> Action:
        raise NotImplementedError

    def _loads(self, scope: Scope, length: float, number: int, stretch: float = 1.0) -> list[Load]:
        """`stretch` is a length along the member over the same length on plan."""
        return [Load(self._resolve(scope, length), self.case, self.removable, self.pattern, number)]


@dataclass(frozen=True)
class DirectedLoad(BeamLoad):
    """A load that may bend either axis."""

    _: KW_ONLY
    direction: str = "vertical"

    def __post_init__(self) -> None:
        super().__post_init__()
        if self.direction != "vertical":
            self._store("direction", choose("direction", self.direction, ("vertical", "sideways"), "direction"))

    def _on_plan(self, stretch: float) -> float:
        """The factor that the solver, which works on plan, takes it at."""
        return 1.0

    def _loads(self, scope: Scope, length: float, number: int, stretch: float = 1.0) -> list[Load]:
        action = self._resolve(scope, length)
        if stretch != 1:
            action = multiplied(action, self._on_plan(stretch))
        if self.direction == "vertical":
            return [Load(action, self.case, self.removable, self.pattern, number)]
        if isinstance(action, Train):
            action = action._replace(sideways=True)
        return [Load(no_action(length), self.case, self.removable, self.pattern, number, sideways=action)]


@checked_model
@dataclass(frozen=True)
class PointLoad(DirectedLoad):
    """A force at one place.

    Args:
        value: The force, positive downward.
        at: Its distance from the left end.
        angle: Inclines it: 90° is straight down, and less leans it to the right.
        horizontal: Its horizontal part, positive to the right, in place of `angle`.
        arm: On a bracket that is fixed at `at`, how far to the right of that it acts.
        height: How far above the axis it acts.
        direction: "sideways" if it bends the weak axis.
        case: Its load case, such as "D" or "L".
        removable: True if it may be absent.
        pattern: True if it may act on some spans and not on others.
        name: What reports call it.

    Examples:
        >>> beam = bd.Beam("4 m", [bd.Pin(0), bd.Roller("L")], [bd.PointLoad("20 kN", at="L/2")])
        >>> bd.analyse(beam).moment.max
        20 kN·m at 2 m
    """

    value: Amount
    at: Amount
    _: KW_ONLY
    angle: Amount | None = None
    horizontal: Amount | None = None
    arm: Amount | None = None
    height: Amount | None = None

    QUANTITIES: ClassVar[dict[str, Kind]] = {
        "value": FORCE,
        "at": LENGTH,
        "angle": ANGLE,
        "horizontal": FORCE,
        "arm": LENGTH,
        "height": LENGTH,
    }

    def __post_init__(self) -> None:
        super().__post_init__()
        if self.direction == "sideways":
            for key in ("angle", "horizontal", "arm", "height"):
                if getattr(self, key) is not None:
                    raise BeamDesignError("a sideways load takes only its value and its place", key)

    def _resolve(self, scope: Scope, length: float) -> Point:
        at = position(self.at, scope, length, "at")
        force = scope.read(self.value, FORCE, "value")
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


@checked_model
@dataclass(frozen=True)
class Couple(DirectedLoad):
    """A couple at one place.

    Args:
        value: The moment, positive clockwise.
        at: Its distance from the left end.
        direction: "sideways" if it bends the weak axis.
        case: Its load case, such as "D" or "L".
        removable: True if it may be absent.
        pattern: True if it may act on some spans and not on others.
        name: What reports call it.

    Examples:
        >>> beam = bd.Beam("4 m", [bd.Pin(0), bd.Roller("L")], [bd.Couple("20 kN*m", at="1 m")])
        >>> bd.analyse(beam).moment.max
        15 kN·m at 1 m
    """

    value: Amount
    at: Amount

    QUANTITIES: ClassVar[dict[str, Kind]] = {"value": MOMENT, "at": LENGTH}

    def _on_plan(self, stretch: float) -> float:
        return 1 / stretch if self.direction == "sideways" else 1.0

    def _resolve(self, scope: Scope, length: float) -> Point:
        return Point(position(self.at, scope, length, "at"), 0.0, self._amount("value", scope))


def extent_of(first: Amount | None, last: Amount | None, scope: Scope, length: float) -> tuple[float, float]:
    """Where a load starts and ends; by default, at the ends of the beam."""
    start = 0.0 if first is None else position(first, scope, length, "start")
    end = length if last is None else position(last, scope, length, "end")
    if end - start <= SAME_PLACE * length:
        typed = quoted(first or 0), quoted("L" if last is None else last)
        raise BeamDesignError(f"its start, {typed[0]}, must come before its end, {typed[1]}")
    return start, end


@checked_model
@dataclass(frozen=True)
class DistributedLoad(DirectedLoad):
    """A load per length, positive downward.

    Args:
        value: One intensity, a pair for a linear load, an expression in `x`, or a function of a Pint position.
        start: Where it begins; by default the left end.
        end: Where it stops; by default the right end.
        total: A force that is spread evenly, in place of `value`.
        along: True if it is per length along a member that slopes, as roofing is. By default it is per length on plan.
        direction: "sideways" if it bends the weak axis.
        case: Its load case, such as "D" or "L".
        removable: True if it may be absent.
        pattern: True if it may act on some spans and not on others.
        name: What reports call it.

    Examples:
        >>> triangle = bd.DistributedLoad(["6 kN/m", "0 kN/m"])
        >>> bd.analyse(bd.Beam("3 m", [bd.Fixed(0)], [triangle])).moment.min
        -9 kN·m at 0 m
    """

    value: Intensity | None = None
    start: Amount | None = None
    end: Amount | None = None
    _: KW_ONLY
    total: Amount | None = None
    along: bool = False

    QUANTITIES: ClassVar[dict[str, Kind]] = {"start": LENGTH, "end": LENGTH, "total": FORCE}
    FLAGS = ("removable", "pattern", "along")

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

    def _on_plan(self, stretch: float) -> float:
        return stretch if self.along and self.total is None else 1.0

    def _resolve(self, scope: Scope, length: float) -> Spread | Curved:
        start, end = extent_of(self.start, self.end, scope, length)
        if self.value is None:
            return Spread(start, end, (self._amount("total", scope) / (end - start),))
        if type(self.value) is tuple:
            left, right = (scope.read(intensity, INTENSITY, "value") for intensity in self.value)
            return Spread(start, end, (left, (right - left) / (end - start)))
        value = scope.along(self.value, INTENSITY, "value")
        return Curved(start, end, value) if isinstance(value, Varying) else Spread(start, end, (value,))


@checked_model
@dataclass(frozen=True)
class MovingLoad(DirectedLoad):
    """A load that crosses in both directions. Give one of `axles`, `vehicle` and `value`.

    Args:
        axles: The force on each axle, in order.
        spacing: The gaps between the axles.
        vehicle: The name of a standard vehicle.
        value: The intensity of a patch; or, with no `length`, the force on one axle.
        length: The length of a patch.
        factor: Multiplies it, as a dynamic allowance does.
        direction: "sideways" if it bends the weak axis.
        case: Its load case, such as "D" or "L".
        removable: True if it may be absent.
        pattern: True if it may act on some spans and not on others.
        name: What reports call it.

    Examples:
        >>> beam = bd.Beam("8 m", [bd.Pin(0), bd.Roller("L")], [bd.MovingLoad(["50 kN"])])
        >>> bd.analyse(beam).moment.max
        100 kN·m at 4 m
    """

    axles: Sequence[Amount] = ()
    spacing: Sequence[Amount] = ()
    _: KW_ONLY
    vehicle: str | None = None
    value: Amount | None = None
    length: Amount | None = None
    factor: Amount | None = None

    QUANTITIES: ClassVar[dict[str, Kind]] = {"length": LENGTH, "factor": NUMBER}

    def __post_init__(self) -> None:
        super().__post_init__()
        self._store("axles", quantities(self.axles, FORCE, "axles", MAX_AXLES))
        self._store("spacing", quantities(self.spacing, LENGTH, "spacing"))
        if self.vehicle is not None:
            self._store("vehicle", choose("vehicle", self.vehicle, VEHICLES, "vehicle"))
        given = [bool(self.axles), self.vehicle is not None, self.value is not None]
        if given.count(True) != 1:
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
            value = self._read_value(lambda kind: scope.read(self.value, kind, "value"))
            reach = self._size("length", scope)
            train = Train((), ((0.0, reach, value),)) if reach else Train(((0.0, value),))
        if train.reach > 1e3 * length:
            raise BeamDesignError("it is longer than the limit of 1000 times the beam")
        return train.scaled(self._size("factor", scope) or 1.0)
