"""A load that is a change of temperature."""

from collections.abc import Sequence
from dataclasses import KW_ONLY, dataclass
from typing import ClassVar

from beamdesign.core.arguments import checked_model
from beamdesign.core.keys import Amount
from beamdesign.core.loading import Spread, Warmth
from beamdesign.core.loads import BeamLoad, extent_of
from beamdesign.errors import BeamDesignError
from beamdesign.units.kinds import EXPANSION, LENGTH, SIZE, TEMPERATURE, Kind
from beamdesign.units.scope import Scope, constant


@checked_model
@dataclass(frozen=True)
class ThermalLoad(BeamLoad):
    """A change of temperature that is linear through the depth. A warmer bottom curves the beam as sagging does.

    Args:
        top: The change at the top edge: one value, or a pair for the start and the end.
        bottom: The same at the bottom edge.
        depth: Between the two edges; by default that of the section.
        expansion: Per degree; by default that of a rolled steel section.
        start: Where it begins; by default the left end.
        end: Where it stops; by default the right end.
        case: Its load case.
        removable: True if it may be absent.
        pattern: True if it may act on some spans and not on others.
        name: What reports call it.

    Examples:
        >>> sun = bd.ThermalLoad("0 K", "20 K", depth="0.4 m", expansion="1.2e-5 / K")
        >>> bd.analyse(bd.Beam("4 m", [bd.Fixed(0)], [sun], EI="9000 kN*m^2")).deflection.max
        4.8 mm at 4 m
    """

    top: Amount | Sequence[Amount]
    bottom: Amount | Sequence[Amount]
    _: KW_ONLY
    depth: Amount | None = None
    expansion: Amount | None = None
    start: Amount | None = None
    end: Amount | None = None

    QUANTITIES: ClassVar[dict[str, Kind]] = {"depth": SIZE, "expansion": EXPANSION, "start": LENGTH, "end": LENGTH}
    TEMPERATURES: ClassVar[tuple[str, ...]] = ("top", "bottom")

    def __post_init__(self) -> None:
        super().__post_init__()
        for key in self.TEMPERATURES:
            if isinstance(given := getattr(self, key), list | tuple):
                if len(given) != 2:
                    raise BeamDesignError("it takes one value, or two for the start and the end", key)
                self._store(key, tuple(given))
            for change in given if isinstance(given, list | tuple) else [given]:
                constant(change, TEMPERATURE, key)

    def _changes(self, key: str, scope: Scope) -> list[float]:
        given = getattr(self, key)
        return [scope.read(change, TEMPERATURE, key) for change in (given if type(given) is tuple else [given] * 2)]

    def _resolve(self, scope: Scope, length: float) -> Spread:
        start, end = extent_of(self.start, self.end, scope, length)
        tops, bottoms = self._changes("top", scope), self._changes("bottom", scope)
        first, last = (bottom - top for top, bottom in zip(tops, bottoms))
        depth, expansion = (self._size(key, scope) or 0.0 for key in ("depth", "expansion"))
        warmth = Warmth((first, (last - first) / (end - start)), sum(tops + bottoms) / 4, depth, expansion)
        return Spread(start, end, (0.0,), warmth)
