"""Supports of a beam."""

from dataclasses import KW_ONLY, dataclass
from typing import ClassVar

from beamdesign.model.resolved import Restraint
from beamdesign.model.spec import Spec, by_type, position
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

    TYPE: ClassVar[str]
    QUANTITIES: ClassVar[dict[str, Kind]] = {"at": LENGTH, "settlement": LENGTH}

    def _resolve(self, scope: Scope, length: float) -> Restraint:
        return Restraint(position(self.at, scope, length, "at"), self.TYPE, 0.0, self._amount("settlement", scope))


class Pin(_AtPoint):
    """Holds the beam up and along, and lets it turn."""

    TYPE = "pin"


class Roller(_AtPoint):
    """Holds the beam up or down, and lets it turn and slide."""

    TYPE = "roller"


class Fixed(_AtPoint):
    """Built in: holds force and moment."""

    TYPE = "fixed"


class Guided(_AtPoint):
    """Holds moment, and lets the beam move up and down."""

    TYPE = "guided"


@dataclass(frozen=True)
class Spring(_AtPoint):
    """A vertical spring; `stiffness` is force per deflection."""

    stiffness: Given

    TYPE = "spring"
    QUANTITIES: ClassVar[dict[str, Kind]] = _AtPoint.QUANTITIES | {"stiffness": INTENSITY}

    def _resolve(self, scope: Scope, length: float) -> Restraint:
        stiffness = scope.positive(self.stiffness, INTENSITY, "stiffness")
        return super()._resolve(scope, length)._replace(stiffness=stiffness)


_TYPES = {cls.TYPE: cls for cls in (Pin, Roller, Fixed, Guided, Spring)} | {"ground": Ground}


def read_support(raw: object) -> Support:
    return by_type(raw, Support, _TYPES, "support")
