"""Straight members loaded along their axis: bars in tension and compression, and shafts in torsion."""

import math
from collections.abc import Sequence
from dataclasses import KW_ONLY, dataclass
from typing import Any, ClassVar

from beamdesign.core.keys import Spec, each
from beamdesign.errors import BeamDesignError
from beamdesign.units.kinds import AREA, EXPANSION, FORCE, LENGTH, MOMENT, SIZE, STRESS, TEMPERATURE, Kind
from beamdesign.units.scope import Given, Scope

MAX_ITEMS = 1000
_THERMAL = {"E": STRESS, "expansion": EXPANSION, "temperature_change": TEMPERATURE}


@dataclass(frozen=True, kw_only=True)
class Round(Spec):
    """Solid, or hollow with an `inner_diameter` or a wall's `thickness`."""

    diameter: Given = None
    inner_diameter: Given = None
    thickness: Given = None

    QUANTITIES: ClassVar[dict[str, Kind]] = dict.fromkeys(("diameter", "inner_diameter", "thickness"), SIZE)

    def _round(self, scope: Scope) -> tuple[float, float, float] | None:
        """The diameter, the area and the polar second moment."""
        outer, wall = self._size("diameter", scope), self._size("thickness", scope)
        if outer is None:
            if wall or self.inner_diameter is not None:
                raise BeamDesignError("the key diameter is missing")
            return None
        if wall and self.inner_diameter is not None:
            raise BeamDesignError("give inner_diameter or thickness, not both")
        inner = outer - 2 * wall if wall else self._amount("inner_diameter", scope)
        if not -1e-12 * outer <= inner < outer:
            raise BeamDesignError(
                "the hole must be from zero up to less than the diameter", "thickness" if wall else "inner_diameter"
            )
        area = math.pi / 4 * (outer - inner) * (outer + inner)
        return outer, area, area * (outer**2 + inner**2) / 8


@dataclass(frozen=True)
class BarSegment(Round):
    length: Given
    area: Given = None
    E: Given = None
    expansion: Given = None
    temperature_change: Given = None

    QUANTITIES: ClassVar[dict[str, Kind]] = Round.QUANTITIES | _THERMAL | {"length": LENGTH, "area": AREA}

    def __post_init__(self) -> None:
        super().__post_init__()
        if (self.area is None) == (self.diameter is None):
            raise BeamDesignError("give one of area and diameter")


@dataclass(frozen=True)
class Pull(Spec):
    value: Given
    at: Given

    QUANTITIES: ClassVar[dict[str, Kind]] = {"value": FORCE, "at": LENGTH}


class Torque(Pull):
    QUANTITIES: ClassVar[dict[str, Kind]] = {"value": MOMENT, "at": LENGTH}


@dataclass(frozen=True)
class Bar(Spec):
    """Held at x = 0. A pull is positive. A segment may have its own E, expansion or temperature_change."""

    segments: Sequence[Any]
    loads: Sequence[Any] = ()
    _: KW_ONLY
    E: Given = None
    expansion: Given = None
    temperature_change: Given = None

    QUANTITIES: ClassVar[dict[str, Kind]] = _THERMAL

    def __post_init__(self) -> None:
        super().__post_init__()
        self._store("segments", each(self.segments, BarSegment.read, "segments", MAX_ITEMS))
        self._store("loads", each(self.loads, Pull.read, "loads", MAX_ITEMS))
        if not self.segments:
            raise BeamDesignError("the list is empty", "segments")


@dataclass(frozen=True)
class Shaft(Round):
    """Held at x = length. The internal torque is the sum of those to the left."""

    length: Given
    torques: Sequence[Any] = ()
    _: KW_ONLY
    G: Given = None

    QUANTITIES: ClassVar[dict[str, Kind]] = Round.QUANTITIES | {"length": LENGTH, "G": STRESS}

    def __post_init__(self) -> None:
        super().__post_init__()
        self._store("torques", each(self.torques, Torque.read, "torques", MAX_ITEMS))
        if self.G is not None and self.diameter is None:
            raise BeamDesignError("twist needs a diameter too", "G")
