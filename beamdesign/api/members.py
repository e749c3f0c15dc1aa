"""The results of a frame, a bar and a shaft."""

from typing import NamedTuple

from beamdesign.api.results import Result
from beamdesign.api.values import Diagram, Quantity
from beamdesign.core.envelope import Envelope
from beamdesign.frames.result import FORCES
from beamdesign.sections.listing import section_name
from beamdesign.units.kinds import FORCE, MOMENT


class Force(NamedTuple):
    fx: Quantity
    fy: Quantity
    moment: Quantity


class FrameMember(NamedTuple):
    axial: Diagram
    shear: Diagram
    moment: Diagram
    two_force: bool
    section: str | None
    utilisation: float | None


class FrameResult(Result):
    def _force(self, force: complex, moment: float = 0.0) -> Force:
        return Force(*map(self._outcome.display.quantity, (force.real, force.imag, moment), (FORCE, FORCE, MOMENT)))

    @property
    def reactions(self) -> dict[str, Force]:
        """By point."""
        summed: dict[str, tuple[complex, float]] = {}
        for hold, (force, moment) in zip(self._outcome.frame.holds, self._outcome.statics.reactions):
            before = summed.get(hold.point, (0j, 0.0))
            summed[hold.point] = before[0] + force, before[1] + moment
        return {point: self._force(*each) for point, each in summed.items()}

    @property
    def pins(self) -> dict[str, dict[str, Force]]:
        """By point, the force on each member there."""
        return {
            pin: {name: self._force(force) for name, force in on.items()}
            for pin, on in self._outcome.statics.pins.items()
        }

    @property
    def members(self) -> dict[str, FrameMember]:
        outcome, found = self._outcome, {}
        for name, forces in outcome.statics.members.items():
            axial, shear, moment = (
                Diagram(s, Envelope.of(c), kind, outcome) for s, c, kind in zip("NVM", forces, FORCES.values())
            )
            design = outcome.designs.get(name)
            section = section_name(design.section, outcome.display) if design else None
            ratio = design.utilisation if design and design.checks else None
            found[name] = FrameMember(axial, shear, moment, outcome.is_two_force(name), section, ratio)
        return found


class _RodResult(Result):
    def _diagram(self, name: str, symbol: str) -> Diagram:
        return Diagram(symbol, Envelope.of(self._outcome._curve(name)), self._outcome.FIELDS[name], self._outcome)

    def _whole(self, name: str) -> Quantity:
        return self._outcome.display.quantity(self._outcome.greatest(name), self._outcome.quantities[name])

    @property
    def stress(self) -> Diagram:
        return self._diagram("stress", "σ")

    @property
    def reaction(self) -> Quantity:
        return self._outcome.display.quantity(self._outcome.reaction, self._outcome.FIELDS[self._outcome.main])


class BarResult(_RodResult):
    @property
    def axial(self) -> Diagram:
        return self._diagram("axial", "N")

    @property
    def strain(self) -> Diagram:
        return self._diagram("strain", "ε")

    @property
    def displacement(self) -> Diagram:
        return self._diagram("displacement", "u")

    @property
    def elongation(self) -> Quantity:
        return self._whole("elongation")


class ShaftResult(_RodResult):
    @property
    def torque(self) -> Diagram:
        return self._diagram("torque", "T")

    @property
    def rotation(self) -> Diagram:
        return self._diagram("rotation", "φ")

    @property
    def twist(self) -> Quantity:
        return self._whole("twist")
