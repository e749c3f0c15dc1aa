"""A load along the member's own axis."""

from dataclasses import KW_ONLY, dataclass
from typing import ClassVar

from beamdesign.core.arguments import checked_model
from beamdesign.core.keys import Amount
from beamdesign.core.loading import Load, no_action
from beamdesign.core.loads import BeamLoad
from beamdesign.errors import BeamDesignError
from beamdesign.numerics.piecewise import Piecewise
from beamdesign.units.kinds import FORCE, Kind
from beamdesign.units.scope import Scope


@checked_model
@dataclass(frozen=True)
class AxialLoad(BeamLoad):
    """A force that is the same along the whole member. Give one of `compression` and `tension`.

    Args:
        compression: The force that shortens it.
        tension: The force that stretches it.
        case: Its load case, such as "D" or "L".
        removable: True if it may be absent.
        pattern: True if it may be absent; it is never split by span.
        name: What reports call it.

    Examples:
        >>> post = bd.Beam("3 m", [bd.Pin(0), bd.Roller("L")], [bd.AxialLoad(compression="80 kN")])
        >>> bd.analyse(post).axial.min
        -80 kN at 0 m
    """

    _: KW_ONLY
    compression: Amount | None = None
    tension: Amount | None = None

    QUANTITIES: ClassVar[dict[str, Kind]] = {"compression": FORCE, "tension": FORCE}

    def __post_init__(self) -> None:
        super().__post_init__()
        if (self.compression is None) == (self.tension is None):
            raise BeamDesignError("give one of compression and tension")

    def _loads(self, scope: Scope, length: float, number: int, stretch: float = 1.0) -> list[Load]:
        key = "compression" if self.tension is None else "tension"
        force = self._amount(key, scope)
        if force < 0:
            # Some programs count compression as negative, so the sign may mean either.
            raise BeamDesignError("it must not be negative: give compression or tension as a positive force", key)
        tension = Piecewise.constant(force if key == "tension" else -force, length)
        return [Load(no_action(length), self.case, self.removable, self.pattern, number, tension=tension)]
