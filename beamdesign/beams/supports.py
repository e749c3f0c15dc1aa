"""Supports of a beam."""

from dataclasses import KW_ONLY, dataclass
from typing import ClassVar

from beamdesign.core.keys import Spec, by_type, position
from beamdesign.core.loading import FIXED, GROUND, PIN, ROLLER, Restraint, SupportKind
from beamdesign.units.kinds import INTENSITY, LENGTH, Kind
from beamdesign.units.scope import Given, Scope


@dataclass(frozen=True)
class Support(Spec):
    def _resolve(self, scope: Scope, length: float) -> Restraint | None:
        raise NotImplementedError


@dataclass(frozen=True)
class Ground(Support):
    """Pressure under the whole beam: uniform under centred loads, linear otherwise."""

    def _resolve(self, scope: Scope, length: float) -> None:
        return None


@dataclass(frozen=True)
class _AtPoint(Support):
    at: Given
    _: KW_ONLY
    settlement: Given = None

    KIND: ClassVar[SupportKind]
    QUANTITIES: ClassVar[dict[str, Kind]] = {"at": LENGTH, "settlement": LENGTH}

    def _resolve(self, scope: Scope, length: float) -> Restraint:
        return Restraint(position(self.at, scope, length, "at"), self.KIND, 0.0, self._amount("settlement", scope))


class Pin(_AtPoint):
    """Holds the beam up and along, and lets it turn."""

    KIND = PIN


class Roller(_AtPoint):
    """Holds the beam up or down, and lets it turn and slide."""

    KIND = ROLLER


class Fixed(_AtPoint):
    """Built in: holds force and moment."""

    KIND = FIXED


class Guided(_AtPoint):
    """Holds moment, and lets the beam move up and down."""

    KIND = SupportKind("guided", holds_force=False, holds_moment=True, holds_thrust=True, symbol="guided")


@dataclass(frozen=True)
class Spring(_AtPoint):
    """A vertical spring; `stiffness` is force per deflection."""

    stiffness: Given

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
