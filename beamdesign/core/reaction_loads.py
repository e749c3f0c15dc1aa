"""The reaction of one member as a load on another."""

from dataclasses import KW_ONLY, dataclass
from typing import ClassVar, NamedTuple

from beamdesign.core.keys import Amount, position, whole_number
from beamdesign.core.loading import Load, Point
from beamdesign.core.loads import BeamLoad
from beamdesign.errors import BeamDesignError, quoted
from beamdesign.numerics.tolerances import SAME_PLACE
from beamdesign.units.kinds import LENGTH, Kind
from beamdesign.units.scope import Scope

MAX_IN_A_ROW = 500


@dataclass(frozen=True)
class ReactionLoad(BeamLoad):
    """The reaction of another member, whose supports are counted from 1 at the left.

    With `spacing` it stands for a row of such members, from `at` to the right end of the beam.
    """

    of: str
    support: int
    at: Amount
    _: KW_ONLY
    spacing: Amount | None = None

    QUANTITIES: ClassVar[dict[str, Kind]] = {"at": LENGTH, "spacing": LENGTH}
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

    def places(self, scope: Scope, length: float) -> list[float]:
        """Where each of the members lands."""
        first, spacing = position(self.at, scope, length, "at"), self._size("spacing", scope)
        if spacing is None:
            return [first]
        if (gaps := (length * (1 + SAME_PLACE) - first) / spacing) >= MAX_IN_A_ROW:
            raise BeamDesignError(f"it makes more than the limit of {MAX_IN_A_ROW} loads", "spacing")
        return [min(first + index * spacing, length) for index in range(int(gaps) + 1)]

    def _loads(self, scope: Scope, length: float, number: int, stretch: float = 1.0) -> list[Load]:
        places = self.places(scope, length)
        loads = []
        for case, greatest, least, from_moving in self.shares:
            # What is always there, and what may come on top of it in either direction.
            steady = min(max(least, 0.0), greatest)
            for force, removable in ((steady, self.removable), (greatest - steady, True), (least - steady, True)):
                if force:
                    loads += [
                        Load(Point(at, force), case, removable, self.pattern, number, from_moving) for at in places
                    ]
        return loads
