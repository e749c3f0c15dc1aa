"""Straight members loaded along their axis: bars in tension and compression, and shafts in torsion."""

import math
from collections.abc import Iterable, Sequence
from dataclasses import KW_ONLY, dataclass
from typing import TYPE_CHECKING, ClassVar

from beamdesign.core.arguments import checked_model
from beamdesign.core.keys import Amount, Keys, Spec, each
from beamdesign.errors import BeamDesignError
from beamdesign.units.kinds import AREA, EXPANSION, FORCE, LENGTH, MOMENT, SIZE, STRESS, TEMPERATURE, Kind
from beamdesign.units.scope import Scope

MAX_ITEMS = 1000
_ROUNDING = 1e-12  # of the diameter, so that a wall of half of it is solid
_THERMAL = {"E": STRESS, "expansion": EXPANSION, "temperature_change": TEMPERATURE}


@dataclass(frozen=True, kw_only=True)
class Round(Spec):
    """Solid, or hollow with an `inner_diameter` or a wall's `thickness`."""

    diameter: Amount | None = None
    inner_diameter: Amount | None = None
    thickness: Amount | None = None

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
        if not -_ROUNDING * outer <= inner < outer:
            raise BeamDesignError(
                "the hole must be from zero up to less than the diameter", "thickness" if wall else "inner_diameter"
            )
        area = math.pi / 4 * (outer - inner) * (outer + inner)
        return outer, area, area * (outer**2 + inner**2) / 8


@dataclass(frozen=True)
class BarSegment(Round):
    """A length of a bar with one cross-section."""

    length: Amount
    area: Amount | None = None
    E: Amount | None = None
    expansion: Amount | None = None
    temperature_change: Amount | None = None

    QUANTITIES: ClassVar[dict[str, Kind]] = Round.QUANTITIES | _THERMAL | {"length": LENGTH, "area": AREA}

    def __post_init__(self) -> None:
        super().__post_init__()
        if (self.area is None) == (self.diameter is None):
            raise BeamDesignError("give one of area and diameter")


@dataclass(frozen=True)
class Pull(Spec):
    """A force along a bar, positive away from its support."""

    value: Amount
    at: Amount

    QUANTITIES: ClassVar[dict[str, Kind]] = {"value": FORCE, "at": LENGTH}


class Torque(Pull):
    """A torque on a shaft."""

    QUANTITIES: ClassVar[dict[str, Kind]] = {"value": MOMENT, "at": LENGTH}


@checked_model
@dataclass(frozen=True)
class Bar(Spec):
    """A straight bar in tension or compression, held at x = 0.

    Args:
        segments: From the support outward, each a dict with a `length`, and an `area` or a `diameter`. A segment may
            have its own `E`, `expansion` or `temperature_change`.
        loads: Each a dict with a `value`, and the place that it is `at`. A pull is positive.
        E: The elastic modulus. Without it, only force and stress are given.
        expansion: The coefficient of thermal expansion.
        temperature_change: How much warmer it has become.

    Examples:
        >>> bar = bd.Bar([{"length": "2 m", "area": "500 mm^2"}], [{"value": "50 kN", "at": "L"}], E="200 GPa")
        >>> print(f"{bd.analyse(bar).elongation:.4g~P}")
        1 mm
    """

    segments: Sequence[BarSegment]
    loads: Sequence[Pull] = ()
    _: KW_ONLY
    E: Amount | None = None
    expansion: Amount | None = None
    temperature_change: Amount | None = None

    QUANTITIES: ClassVar[dict[str, Kind]] = _THERMAL

    if TYPE_CHECKING:
        # It accepts dicts, but holds only the models that are made from them.
        def __init__(
            self,
            segments: Iterable[BarSegment | Keys],
            loads: Iterable[Pull | Keys] = (),
            *,
            E: Amount | None = None,
            expansion: Amount | None = None,
            temperature_change: Amount | None = None,
        ) -> None: ...

    def __post_init__(self) -> None:
        super().__post_init__()
        self._store("segments", each(self.segments, BarSegment.read, "segments", MAX_ITEMS))
        self._store("loads", each(self.loads, Pull.read, "loads", MAX_ITEMS))
        if not self.segments:
            raise BeamDesignError("the list is empty", "segments")


@checked_model
@dataclass(frozen=True)
class Shaft(Round):
    """A round shaft in torsion, held at x = length. The internal torque is the sum of those to the left.

    Args:
        length: From end to end.
        torques: Each a dict with a `value`, and the place that it is `at`.
        diameter: The outer diameter, for stress and twist.
        inner_diameter: Of a hollow shaft.
        thickness: Of the wall, in place of `inner_diameter`.
        G: The shear modulus, for twist.

    Examples:
        >>> shaft = bd.Shaft("4 m", [{"value": "-10 N*m", "at": 0}, {"value": "35 N*m", "at": "2 m"}])
        >>> bd.analyse(shaft).torque.max
        25 N·m at 2 m
    """

    length: Amount
    torques: Sequence[Torque] = ()
    _: KW_ONLY
    G: Amount | None = None

    QUANTITIES: ClassVar[dict[str, Kind]] = Round.QUANTITIES | {"length": LENGTH, "G": STRESS}

    if TYPE_CHECKING:
        # It accepts dicts, but holds only the models that are made from them.
        def __init__(
            self,
            length: Amount,
            torques: Iterable[Torque | Keys] = (),
            *,
            diameter: Amount | None = None,
            inner_diameter: Amount | None = None,
            thickness: Amount | None = None,
            G: Amount | None = None,
        ) -> None: ...

    def __post_init__(self) -> None:
        super().__post_init__()
        self._store("torques", each(self.torques, Torque.read, "torques", MAX_ITEMS))
        if self.G is not None and self.diameter is None:
            raise BeamDesignError("twist needs a diameter too", "G")
