"""Solve a frame, with or without a design."""

import math
from collections.abc import Callable, Mapping
from functools import cached_property
from typing import Any

from beamdesign.core.concerns import Concern
from beamdesign.core.envelope import Envelope
from beamdesign.core.forces import Extent
from beamdesign.core.loading import Combination
from beamdesign.core.output import Output, check_record, curve_stations, finite, range_record
from beamdesign.errors import BeamDesignError
from beamdesign.frames.analysis.cases import FrameCases
from beamdesign.frames.analysis.displacements import Displacement, displacements_of, farthest
from beamdesign.frames.analysis.elastic import Movement
from beamdesign.frames.analysis.loaded import LoadedFrame
from beamdesign.frames.analysis.statics import Statics
from beamdesign.frames.by_code import ByCode
from beamdesign.frames.by_stress import ByStress
from beamdesign.frames.design import MemberDesign
from beamdesign.frames.load_screens import rising_weights
from beamdesign.frames.model import Frame
from beamdesign.frames.screens import of_frame
from beamdesign.numerics.peaks import LEFT, RIGHT, Range
from beamdesign.numerics.tolerances import SAME_PLACE
from beamdesign.sections.listing import section_name
from beamdesign.standards.requirements import Requirements
from beamdesign.standards.straight_member import AsBeam
from beamdesign.studies.subject import Outcome, Row
from beamdesign.units import kinds
from beamdesign.units.display import Display
from beamdesign.units.scope import Given, Scope

FORCES = {"axial": kinds.FORCE, "shear": kinds.FORCE, "moment": kinds.MOMENT}


def _tabled(error: BeamDesignError, table: str) -> BeamDesignError:
    return error if error.key.startswith("frame.") else error.under(table)


class FrameOutcome(Outcome):
    """A solved frame. `designs` has each member's section and checks, if a design was asked for."""

    kind = "frame"
    quantities = FORCES | {
        "reaction": kinds.FORCE,
        "uplift": kinds.FORCE,
        "stress": kinds.STRESS,
        "utilisation": kinds.NUMBER,
        "weight": kinds.MASS,
        "deflection": kinds.SIZE,
    }

    def __init__(
        self, frame: Frame, requirements: Requirements | None, output: Output, scope: Scope, as_beam: AsBeam
    ) -> None:
        self.output, self.scope, self.designs = output, scope, dict[str, MemberDesign]()
        self._given = frame
        try:
            self.frame = loaded = LoadedFrame(frame, scope)
            self.weights = loaded.weights
            self._require_understood(requirements)
            rigidities = loaded.alike() if requirements else loaded.rigidities
            self.cases = FrameCases(loaded, loaded.loading, {} if requirements else loaded.weights, rigidities)
        except BeamDesignError as error:
            raise _tabled(error, "frame") from None
        self.system = next(filter(None, (scope.system(raw) for pair in frame.points.values() for raw in pair)), "SI")
        try:
            if requirements:
                self.designer: ByStress | ByCode = (
                    ByCode(requirements, loaded, self.system, as_beam)
                    if requirements.has_code
                    else ByStress(requirements, loaded, self.system)
                )
                self.cases, self.weights, self.designs = self.designer.design()
        except BeamDesignError as error:
            raise _tabled(error, "design") from None
        self.shown = self._most_telling()
        self.statics = self.cases.under(self.shown)
        self.places = {name: self._places(body.path.length) for name, body in loaded.bodies.items()}
        if output.influence:
            raise BeamDesignError("only a beam has influence lines", "output.influence")

    def _require_understood(self, requirements: Requirements | None) -> None:
        for key in ("section", "bracing", "buckling_length") if requirements is None else ():
            if any(getattr(member, key) is not None for member in self.frame.frame.members):
                raise BeamDesignError(f"a member's {key} needs [design]", "members")
        has_combinations = self.frame.loading.combinations or (requirements and requirements.has_code)
        if any(load.pattern for load in self.frame.loading.loads) and not (requirements and requirements.has_code):
            cure = "give it a case of its own" + ("" if has_combinations else ", and give combinations")
            raise BeamDesignError(f"in a frame, pattern goes with a code; without one, {cure}", "loads")

    @property
    def is_costly(self) -> bool:
        return bool(self.designs) and isinstance(self.designer, ByCode)

    def _most_telling(self) -> Combination:
        """The combination that is drawn: that of the governing check, or else of the greatest forces."""
        combinations = self.cases.combinations
        checks = [check for design in self.designs.values() for check in design.checks if check.combination]
        if len(combinations) == 1:
            return combinations[0]
        if checks:
            name = max(checks, key=lambda check: check.ratio).combination
            return next((one for one in combinations if one.name == name), combinations[0])
        peaks = [
            envelope.range().abs_max for force in ("moment", "axial") for envelope in self.envelopes[force].values()
        ]
        return combinations[max(peaks, key=lambda peak: peak.value).source]

    @cached_property
    def envelopes(self) -> dict[str, dict[str, Envelope]]:
        """By force and then by member, over every combination. They are of the first order."""
        return {force: {name: self.cases.envelope(name, force) for name in self.frame.bodies} for force in FORCES}

    @property
    def varies(self) -> bool:
        """Whether forces are an envelope, and not those of one loading."""
        return len(self.cases.combinations) > 1 or any(one.number for one in self.cases.sets)

    def _extents(self, read: Callable[[Statics], complex]) -> tuple[Extent, Extent]:
        return self.cases.extent(lambda statics: read(statics).real), self.cases.extent(
            lambda statics: read(statics).imag
        )

    def reaction(self, index: int) -> tuple[Extent, Extent, Extent]:
        """The greatest and the least of a support's two forces and of its moment."""
        moment = self.cases.extent(lambda statics: statics.reactions[index][1])
        return *self._extents(lambda statics: statics.reactions[index][0]), moment

    def pin_force(self, pin: str, member: str) -> tuple[Extent, Extent]:
        """The same for the force of a pin on a member."""
        return self._extents(lambda statics: statics.pins[pin][member])

    @cached_property
    def buckling(self) -> tuple[str, float] | None:
        """The combination that buckles the frame in its plane first, and the elastic factor on its loads."""
        sections = [design.section for design in self.designs.values()]
        if not sections or not all(
            section.inertia and not self.designer.substance(section).assumed for section in sections
        ):
            return None
        worst = self.designer.worst_mode(self.cases, self.designs)
        return worst and (worst[0].name, worst[1].factor)

    def _places(self, length: float) -> list[float]:
        """Each member takes the stations that are on it, with L as its own length."""
        if not (self.output.at or self.output.step):
            return []
        scope = self.scope.defining({"L": kinds.LENGTH.of(length)})
        on_it = [at for at in self.output.at if scope.read(at, kinds.LENGTH, "output.at") <= length * (1 + SAME_PLACE)]
        return Output(at=on_it, step=self.output.step).places(scope, length)

    @cached_property
    def display(self) -> Display:
        force = max(self.greatest("axial"), self.greatest("shear"))
        return self.output.display(self.system, force, max(body.path.length for body in self.frame.bodies.values()))

    @property
    def checked(self) -> bool:
        return any(design.checks for design in self.designs.values())

    @property
    def adequate(self) -> bool:
        return all(check.passes for design in self.designs.values() for check in design.checks)

    @property
    def warnings(self) -> list[str]:
        if self.designs and not self.checked:
            return ["Nothing was checked: give [design] an allowable stress."]
        if not (self.designs and isinstance(self.designer, ByCode)):
            return []
        standard = self.designer.standard
        warnings = [text for design in self.designs.values() for text in standard.conditions(design.section)]
        if self.designer.options.self_weight is None and not all(design.weight for design in self.designs.values()):
            warnings.append("The members' own weight is not known and is left out: give their density.")
        return list(dict.fromkeys(warnings))

    @cached_property
    def concerns(self) -> list[Concern]:
        of_design = of_frame(self.designer, self.cases, self.designs, self.display) if self.designs else []
        return rising_weights(self._given, self.scope) + of_design

    @cached_property
    def movements(self) -> dict[str, Movement] | None:
        """How each member moves, under the unfactored loads that move it most; None unless the stiffness is known."""
        if any(self.designer.substance(design.section).assumed for design in self.designs.values()):
            return None
        rigidities = self.designer.rigidities(self.designs) if self.designs else self.frame.rigidities
        moved = filter(None, (self.cases.under(one).movements(rigidities) for one in self.cases.service))
        return max(moved, key=lambda movements: max(map(farthest, movements.values())), default=None)

    @cached_property
    def displacements(self) -> dict[str, Displacement]:
        """Of each point that is on a member; none unless the stiffness is known."""
        return displacements_of(self.frame, self.movements) if self.movements else {}

    def is_two_force(self, name: str) -> bool:
        """Whether a member is loaded only by forces, at just two of its points."""
        return self.frame.is_two_force(name, self.statics, self.weights[name])

    def _member(self, name: str) -> dict[str, Any]:
        curves = self.statics.members[name]._asdict()
        record: dict[str, Any] = {force: range_record(self.envelopes[force][name].range()) for force in FORCES}
        record |= {"length": self.frame.bodies[name].path.length, "two_force": self.is_two_force(name)}
        record["stations"] = curve_stations(curves, self.places[name])
        points = self.frame.bodies[name].points
        record["points"] = dict(zip(points, curve_stations(curves, list(points.values()))))
        if design := self.designs.get(name):
            record["stress"] = range_record(design.stress)
            record["design"] = {
                "section": section_name(design.section, self.display),
                "dimensions": dict(design.section.dimensions),
                "mass_per_length": design.weight / kinds.GRAVITY or None,
                "utilisation": finite(design.utilisation) if design.checks else None,
                "checks": {check.name: check_record(check) for check in design.checks},
            }
        return record

    def record(self, brief: bool = False) -> dict[str, Any]:
        def components(extents: tuple[Extent, ...]) -> dict[str, float]:
            keys = ("fx", "fy", "moment")
            greatest = {key: high for key, (high, _) in zip(keys, extents)}
            return greatest | {f"min_{key}": low for key, (_, low) in zip(keys, extents)} if self.varies else greatest

        supports = enumerate(self.frame.frame.supports)
        record: dict[str, Any] = {
            "reactions": [
                {"at": one.at, "type": one.type, **components(self.reaction(index))} for index, one in supports
            ],
            "pins": {
                pin: {name: components(self.pin_force(pin, name)) for name in on}
                for pin, on in self.statics.pins.items()
            },
            "members": {name: self._member(name) for name in self.statics.members},
        }
        if self.displacements:
            record["displacements"] = {point: moved._asdict() for point, moved in self.displacements.items()}
        if self.checked:
            record["design"] = {"utilisation": finite(self.greatest("utilisation"))}
        if self.checked and not brief:
            buckling = self.buckling
            record["design"]["buckling"] = buckling and {"factor": buckling[1], "combination": buckling[0] or None}
        if self.shown.name:
            record["combination"] = self.shown.name
        return record

    def row(self) -> Row:
        names = []
        if self.checked:
            names.append("utilisation")
        if self.designs and all(design.weight for design in self.designs.values()):
            names.append("weight")
        names += ["moment", "axial", "shear"]
        return {name: (self.greatest(name), self.quantities[name]) for name in names}

    def _ranges(self, quantity: str) -> list[Range]:
        if quantity in FORCES:
            return [envelope.range() for envelope in self.envelopes[quantity].values()]
        return [design.stress for design in self.designs.values()]

    def peaks(self, quantity: str) -> list[tuple[float, float | None]]:
        if quantity in ("reaction", "uplift"):
            reactions = [self.reaction(index) for index in range(len(self.frame.holds))]
            if quantity == "uplift":
                return [(-fy[1], None) for _, fy, _ in reactions]
            return [(math.hypot(max(map(abs, fx)), max(map(abs, fy))), None) for fx, fy, _ in reactions]
        if quantity == "deflection":
            if self.movements is None:
                raise BeamDesignError("deflection needs EI, or sections and their E")
            return [(farthest(movement), None) for movement in self.movements.values()]
        if quantity not in FORCES and not (self.checked if quantity == "utilisation" else self.designs):
            raise BeamDesignError(f"{quantity} needs [design]")
        if quantity == "utilisation":
            return [(design.utilisation, None) for design in self.designs.values()]
        if quantity == "weight":
            weights = (design.weight * self.frame.bodies[name].path.length for name, design in self.designs.items())
            if not (whole := sum(weights)):
                raise BeamDesignError("the weight is not known: give [design] a density")
            return [(whole / kinds.GRAVITY, None)]
        return [(value, None) for high, low in self._ranges(quantity) for value in (high.value, -low.value)]

    def greatest(self, quantity: str) -> float:
        return max([0.0, *(value for value, _ in self.peaks(quantity))])

    def whole_mass(self) -> float | None:
        return self.greatest("weight") if self.designs and all(one.weight for one in self.designs.values()) else None

    @property
    def has_selection(self) -> bool:
        return bool(self.designs and (self.designer.options.family or self.designer.options.stock))

    def least(self, quantity: str) -> float:
        if quantity not in FORCES:
            return super().least(quantity)
        return min(extremes.min.value for extremes in self._ranges(quantity))

    def value_at(self, quantity: str, at: Given) -> float:
        if quantity not in FORCES or not isinstance(at, Mapping) or at.keys() != {"member", "at"}:
            raise BeamDesignError("a frame's axial, shear or moment is taken at {member, at}", "at")
        distance = self.frame.distance(str(at["member"]), at["at"])
        envelope = self.envelopes[quantity][str(at["member"])]
        return float(max(*envelope.at(distance, LEFT), *envelope.at(distance, RIGHT), key=abs))
