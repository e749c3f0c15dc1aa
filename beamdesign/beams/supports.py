"""Supports of a beam."""

from dataclasses import KW_ONLY, dataclass
from typing import ClassVar

from beamdesign.core.arguments import checked_model
from beamdesign.core.keys import Amount, Spec, by_type, position
from beamdesign.core.loading import FIXED, GROUND, PIN, ROLLER, Restraint, SupportKind
from beamdesign.units.kinds import INTENSITY, LENGTH, Kind
from beamdesign.units.scope import Scope


@dataclass(frozen=True)
class Support(Spec):
    """Whatever holds a beam up."""

    def _resolve(self, scope: Scope, length: float) -> Restraint | None:
        raise NotImplementedError


@checked_model
@dataclass(frozen=True)
class Ground(Support):
    """Pressure under the whole beam: uniform under centred loads, linear otherwise. It is the only support.

    Examples:
        >>> footing = bd.Beam("4 m", [bd.Ground()], [bd.PointLoad("100 kN", at="2 m")])
        >>> bd.analyse(footing).moment.max
        50 kN·m at 2 m
    """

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


class Pin(_AtPoint):
    """Holds the beam up and along, and lets it turn.

    Args:
        at: Its distance from the left end. "L" is the beam's length.
        settlement: How far it sinks.

    Examples:
        >>> beam = bd.Beam("4 m", [bd.Pin(0), bd.Roller("L")], [bd.PointLoad("20 kN", at="1 m")])
        >>> print(f"{bd.analyse(beam).reactions[0].force:.4g~P}")
        15 kN
    """

    KIND = PIN


class Roller(_AtPoint):
    """Holds the beam up or down, and lets it turn and slide.

    Args:
        at: Its distance from the left end. "L" is the beam's length.
        settlement: How far it sinks.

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
class Spring(_AtPoint):
    """A vertical spring.

    Args:
        at: Its distance from the left end. "L" is the beam's length.
        stiffness: Force per deflection.
        settlement: How far its base sinks.

    Examples:
        >>> supports = [bd.Pin(0), bd.Spring("L", "2 kN/mm")]
        >>> beam = bd.Beam("4 m", supports, [bd.PointLoad("10 kN", at="L")], EI="5000 kN*m^2")
        >>> bd.analyse(beam).deflection.abs_max
        5 mm at 4 m
    """

    stiffness: Amount

    KIND = SupportKind("spring", holds_force=True, holds_moment=False, holds_thrust=False, symbol="spring")
    QUANTITIES: ClassVar[dict[str, Kind]] = _AtPoint.QUANTITIES | {"stiffness": INTENSITY}

    def _resolve(self, scope: Scope, length: float) -> Restraint:
        stiffness = scope.positive(self.stiffness, INTENSITY, "stiffness")
        return super()._resolve(scope, length)._replace(stiffness=stiffness)


def support_types() -> dict[str, type[Support]]:
    """Each class that declares a KIND, by the name that a problem file uses."""
    declared = [support for support in _AtPoint.__subclasses__() if "KIND" in vars(support)]
    return {support.KIND.name: support for support in declared} | {GROUND.name: Ground}


def read_support(raw: object) -> Support:
    """A support from its class, or from its table in a problem file."""
    return raw if isinstance(raw, Support) else by_type(raw, Support, support_types(), "support")
