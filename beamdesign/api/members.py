"""The results of a frame, a bar and a shaft."""

from typing import NamedTuple, cast

from beamdesign.api.results import Result
from beamdesign.api.values import Diagram
from beamdesign.core.envelope import Envelope
from beamdesign.core.forces import Extent
from beamdesign.core.keys import Quantity
from beamdesign.errors import BeamDesignError
from beamdesign.frames.result import FrameOutcome
from beamdesign.rods.result import RodOutcome
from beamdesign.sections.listing import section_name
from beamdesign.units.kinds import FORCE, MOMENT, SIZE, SLOPE


class Force(NamedTuple):
    """A force on a frame at one point.

    Attributes:
        fx: Positive to the right.
        fy: Positive upward.
        moment: Zero except at a fixed support.

    Examples:
        >>> arm = bd.Frame(
        ...     points={"A": ["0 m", "0 m"], "B": ["2 m", "0 m"]},
        ...     members=[{"name": "arm", "path": ["A", "B"]}],
        ...     supports=[{"type": "fixed", "at": "A"}],
        ...     loads=[{"at": "B", "fy": "-5 kN"}],
        ... )
        >>> print(f"{bd.analyse(arm).reactions['A'].fy:.4g~P}")
        5 kN
    """

    fx: Quantity
    fy: Quantity
    moment: Quantity


class FrameMember(NamedTuple):
    """One member of a solved frame. Positions are measured along its path.

    Attributes:
        axial: The axial force, positive in tension.
        shear: The shear force.
        moment: The bending moment.
        two_force: Whether it is a two-force member.
        section: The name of its section; None if it was not designed.
        utilisation: The ratio of its governing check; None if it was not checked.

    Examples:
        >>> arm = bd.Frame(
        ...     points={"A": ["0 m", "0 m"], "B": ["2 m", "0 m"]},
        ...     members=[{"name": "arm", "path": ["A", "B"]}],
        ...     supports=[{"type": "fixed", "at": "A"}],
        ...     loads=[{"at": "B", "fy": "-5 kN"}],
        ... )
        >>> bd.analyse(arm).members["arm"].moment.abs_max
        10 kN·m at 0 m
    """

    axial: Diagram
    shear: Diagram
    moment: Diagram
    two_force: bool
    section: str | None
    utilisation: float | None


class FrameResult(Result):
    """A frame's reactions, the forces at its pins, and its members.

    Examples:
        >>> arm = bd.Frame(
        ...     points={"A": ["0 m", "0 m"], "B": ["2 m", "0 m"]},
        ...     members=[{"name": "arm", "path": ["A", "B"]}],
        ...     supports=[{"type": "fixed", "at": "A"}],
        ...     loads=[{"at": "B", "fy": "-5 kN"}],
        ... )
        >>> result = bd.analyse(arm)
        >>> list(result.reactions), list(result.members)
        (['A'], ['arm'])
    """

    @property
    def _outcome(self) -> FrameOutcome:
        return cast(FrameOutcome, super()._outcome)

    def _force(self, fx: Extent, fy: Extent, moment: Extent = (0.0, 0.0)) -> Force:
        x, y, turning = (max(extent, key=abs) for extent in (fx, fy, moment))
        return Force(self._quantity(x, FORCE), self._quantity(y, FORCE), self._quantity(turning, MOMENT))

    @property
    def reactions(self) -> dict[str, Force]:
        """The force of each support on the frame, by point. Under combinations, each part is its greatest in size."""
        at_points: dict[str, list[tuple[Extent, ...]]] = {}
        for index, hold in enumerate(self._outcome.frame.holds):
            at_points.setdefault(hold.point, []).append(self._outcome.reaction(index))
        return {
            point: self._force(*((sum(high for high, _ in part), sum(low for _, low in part)) for part in zip(*own)))
            for point, own in at_points.items()
        }

    @property
    def pins(self) -> dict[str, dict[str, Force]]:
        """By point, the force on each member there."""
        outcome = self._outcome
        return {
            pin: {name: self._force(*outcome.pin_force(pin, name)) for name in on}
            for pin, on in outcome.statics.pins.items()
        }

    @property
    def displacements(self) -> "dict[str, tuple[Quantity, Quantity, Quantity | None]]":
        """By point: how far it moves in x and in y, and how far it turns anticlockwise, unless it is a pin."""
        if not self._outcome.displacements:
            raise BeamDesignError("displacements need EI, or sections and their E")
        return {
            point: (
                self._quantity(x, SIZE),
                self._quantity(y, SIZE),
                None if turn is None else self._quantity(turn, SLOPE),
            )
            for point, (x, y, turn) in self._outcome.displacements.items()
        }

    @property
    def members(self) -> dict[str, FrameMember]:
        """Each member by its name."""
        return {name: self._member(name) for name in self._outcome.statics.members}

    def _member(self, name: str) -> FrameMember:
        outcome = self._outcome
        axial, shear, moment = (outcome.envelopes[force][name] for force in ("axial", "shear", "moment"))
        design = outcome.designs.get(name)
        return FrameMember(
            axial=Diagram("N", axial, FORCE, outcome),
            shear=Diagram("V", shear, FORCE, outcome),
            moment=Diagram("M", moment, MOMENT, outcome),
            two_force=outcome.is_two_force(name),
            section=section_name(design.section, outcome.display) if design else None,
            utilisation=design.utilisation if design and design.checks else None,
        )


class _RodResult(Result):
    @property
    def _outcome(self) -> RodOutcome:
        return cast(RodOutcome, super()._outcome)

    def _diagram(self, name: str, symbol: str) -> Diagram:
        return Diagram(symbol, Envelope.of(self._outcome._curve(name)), self._outcome.FIELDS[name], self._outcome)

    def _whole(self, name: str) -> Quantity:
        return self._quantity(self._outcome.greatest(name), self._outcome.quantities[name])

    @property
    def stress(self) -> Diagram:
        """The axial stress in a bar, or the greatest shear stress in a shaft."""
        return self._diagram("stress", "σ")

    @property
    def reaction(self) -> Quantity:
        """The force or the torque at the held end."""
        return self._quantity(self._outcome.reaction, self._outcome.FIELDS[self._outcome.main])


class BarResult(_RodResult):
    """The force, stress and movement along a bar.

    Examples:
        >>> bar = bd.Bar([{"length": "2 m", "area": "500 mm^2"}], [{"value": "50 kN", "at": "L"}])
        >>> print(f"{bd.analyse(bar).stress('1 m'):.4g~P}")
        100 MPa
    """

    @property
    def axial(self) -> Diagram:
        """The axial force, positive in tension."""
        return self._diagram("axial", "N")

    @property
    def strain(self) -> Diagram:
        """The strain. It needs `E`."""
        return self._diagram("strain", "ε")

    @property
    def displacement(self) -> Diagram:
        """How far each point moves along the bar. It needs `E`."""
        return self._diagram("displacement", "u")

    @property
    def elongation(self) -> Quantity:
        """The change in the whole length. It needs `E`."""
        return self._whole("elongation")


class ShaftResult(_RodResult):
    """The torque, stress and rotation along a shaft.

    Examples:
        >>> shaft = bd.Shaft("1 m", [{"value": "2 kN*m", "at": 0}], diameter="50 mm")
        >>> print(f"{bd.analyse(shaft).stress.abs_max.value:.4g~P}")
        81.49 MPa
    """

    @property
    def torque(self) -> Diagram:
        """The internal torque."""
        return self._diagram("torque", "T")

    @property
    def rotation(self) -> Diagram:
        """How far each section turns. It needs a diameter and `G`."""
        return self._diagram("rotation", "φ")

    @property
    def twist(self) -> Quantity:
        """The turn of one end against the other. It needs a diameter and `G`."""
        return self._whole("twist")
