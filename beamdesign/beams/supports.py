"""Supports of a beam."""

from dataclasses import KW_ONLY, dataclass
from typing import ClassVar

from beamdesign.core.arguments import checked_model
from beamdesign.core.keys import Amount, Spec, by_type, position
from beamdesign.core.loading import FIXED, GROUND, PIN, ROLLER, Restraint, SupportKind
from beamdesign.errors import BeamDesignError
from beamdesign.units.kinds import BEDDING, INTENSITY, LENGTH, MOMENT, Kind
from beamdesign.units.scope import Scope


@dataclass(frozen=True)
class Support(Spec):
    """Whatever holds a beam up."""

    def _resolve(self, scope: Scope, length: float) -> Restraint | None:
        raise NotImplementedError


@checked_model
@dataclass(frozen=True)
class Ground(Support):
    """Pressure under the whole beam.

    Args:
        stiffness: Makes it an elastic foundation, which may stand beside other supports: the force per length for each
            unit of deflection. Without it the pressure is linear, and the ground is the only support.

    Examples:
        >>> footing = bd.Beam("4 m", [bd.Ground()], [bd.PointLoad("100 kN", at="2 m")])
        >>> bd.analyse(footing).moment.max
        50 kN·m at 2 m
    """

    stiffness: Amount | None = None

    QUANTITIES: ClassVar[dict[str, Kind]] = {"stiffness": BEDDING}

    def _resolve(self, scope: Scope, length: float) -> None:
        return None


@checked_model
@dataclass(frozen=True)
class _AtPoint(Support):
    at: Amount
    _: KW_ONLY
    settlement: Amount | None = None

    KIND: ClassVar[SupportKind]
    QUANTITIES: ClassVar[dict[str, Kind]] = {"at": LENGTH, "settlement": LENGTH}

    def _resolve(self, scope: Scope, length: float) -> Restraint:
        return Restraint(position(self.at, scope, length, "at"), self.KIND, 0.0, self._amount("settlement", scope))


@checked_model
@dataclass(frozen=True)
class _Turning(_AtPoint):
    _: KW_ONLY
    rotational_stiffness: Amount | None = None
    lift_off: bool = False

    # A radian is a plain number, so a moment per radian reads as a moment.
    QUANTITIES: ClassVar[dict[str, Kind]] = _AtPoint.QUANTITIES | {"rotational_stiffness": MOMENT}
    FLAGS = ("lift_off",)

    def _resolve(self, scope: Scope, length: float) -> Restraint:
        restraint = super()._resolve(scope, length)
        if self.rotational_stiffness is None and not self.lift_off:
            return restraint
        if self.rotational_stiffness is not None and self.lift_off:
            raise BeamDesignError("a support that lifts off cannot also hold a moment", "lift_off")
        stiffness = self._size("rotational_stiffness", scope) or 0.0
        return restraint._replace(rotational_stiffness=stiffness, lift_off=self.lift_off)


class Pin(_Turning):
    """Holds the beam up and along, and lets it turn.

    Args:
        at: Its distance from the left end. "L" is the beam's length.
        settlement: How far it sinks.
        rotational_stiffness: The moment per radian with which it resists turning.
        lift_off: True if it cannot pull.

    Examples:
        >>> beam = bd.Beam("4 m", [bd.Pin(0), bd.Roller("L")], [bd.PointLoad("20 kN", at="1 m")])
        >>> print(f"{bd.analyse(beam).reactions[0].force:.4g~P}")
        15 kN
    """

    KIND = PIN


class Roller(_Turning):
    """Holds the beam up or down, and lets it turn and slide.

    Args:
        at: Its distance from the left end. "L" is the beam's length.
        settlement: How far it sinks.
        rotational_stiffness: The moment per radian with which it resists turning.
        lift_off: True if it cannot pull.

    Examples:
        >>> overhung = bd.Beam("6 m", [bd.Pin(0), bd.Roller("4 m")], [bd.PointLoad("10 kN", at="L")])
        >>> bd.analyse(overhung).moment.min
        -20 kN·m at 4 m
    """

    KIND = ROLLER


class Fixed(_AtPoint):
    """Built in: holds force and moment.

    Args:
        at: Its distance from the left end. "L" is the beam's length.
        settlement: How far it sinks.

    Examples:
        >>> cantilever = bd.Beam("3 m", [bd.Fixed(0)], [bd.PointLoad("10 kN", at="L")])
        >>> bd.analyse(cantilever).moment.min
        -30 kN·m at 0 m
    """

    KIND = FIXED


class Guided(_AtPoint):
    """Holds moment, and lets the beam move up and down.

    Args:
        at: Its distance from the left end. "L" is the beam's length.

    Examples:
        >>> half_span = bd.Beam("3 m", [bd.Pin(0), bd.Guided("L")], [bd.DistributedLoad("2 kN/m")])
        >>> bd.analyse(half_span).moment.max
        9 kN·m at 3 m
    """

    KIND = SupportKind("guided", holds_force=False, holds_moment=True, holds_thrust=True, symbol="guided")


@checked_model
@dataclass(frozen=True)
class Spring(_Turning):
    """A vertical spring.

    Args:
        at: Its distance from the left end. "L" is the beam's length.
        stiffness: Force per deflection.
        settlement: How far its base sinks.
        rotational_stiffness: The moment per radian with which it resists turning.
        lift_off: True if it cannot pull.

    Examples:
        >>> supports = [bd.Pin(0), bd.Spring("L", "2 kN/mm")]
        >>> beam = bd.Beam("4 m", supports, [bd.PointLoad("10 kN", at="L")], EI="5000 kN*m^2")
        >>> bd.analyse(beam).deflection.abs_max
        5 mm at 4 m
    """

    stiffness: Amount

    KIND = SupportKind("spring", holds_force=True, holds_moment=False, holds_thrust=False, symbol="spring")
    QUANTITIES: ClassVar[dict[str, Kind]] = _Turning.QUANTITIES | {"stiffness": INTENSITY}

    def _resolve(self, scope: Scope, length: float) -> Restraint:
        stiffness = scope.positive(self.stiffness, INTENSITY, "stiffness")
        return super()._resolve(scope, length)._replace(stiffness=stiffness)


def support_types() -> dict[str, type[Support]]:
    """Each class that declares a KIND, by the name that a problem file uses."""
    classes = [*_Turning.__subclasses__(), *_AtPoint.__subclasses__()]
    declared = [support for support in classes if "KIND" in vars(support)]
    return {support.KIND.name: support for support in declared} | {GROUND.name: Ground}


def read_support(raw: object) -> Support:
    """A support from its class, or from its table in a problem file."""
    return raw if isinstance(raw, Support) else by_type(raw, Support, support_types(), "support")
