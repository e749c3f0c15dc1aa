"""Solve a frame, with or without a design."""

from collections.abc import Mapping
from functools import cached_property
from typing import Any

from beamdesign.core.concerns import Concern
from beamdesign.core.output import Output, check_record, curve_stations, finite, range_record
from beamdesign.errors import BeamDesignError
from beamdesign.frames.analysis.displacements import Displacement, displacements_of, farthest
from beamdesign.frames.analysis.elastic import Movement
from beamdesign.frames.analysis.loaded import LoadedFrame
from beamdesign.frames.design import FrameDesigner, MemberDesign
from beamdesign.frames.model import Frame
from beamdesign.frames.screens import of_frame
from beamdesign.numerics.peaks import LEFT, RIGHT, Range
from beamdesign.numerics.tolerances import SAME_PLACE
from beamdesign.sections.listing import section_name
from beamdesign.standards.requirements import Requirements
from beamdesign.studies.subject import Outcome, Row
from beamdesign.units import kinds
from beamdesign.units.display import Display
from beamdesign.units.scope import Given, Scope

FORCES = {"axial": kinds.FORCE, "shear": kinds.FORCE, "moment": kinds.MOMENT}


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

    def __init__(self, frame: Frame, requirements: Requirements | None, output: Output, scope: Scope) -> None:
        self.output, self.scope, self.designs = output, scope, dict[str, MemberDesign]()
        try:
            self.frame = loaded = LoadedFrame(frame, scope)
            self.weights, self.statics = (
                loaded.weights,
                loaded.solve(loaded.weights, loaded.alike() if requirements else loaded.rigidities),
            )
            if requirements is None and any(member.section is not None for member in frame.members):
                raise BeamDesignError("a member's section needs [design]", "members")
        except BeamDesignError as error:
            raise error.under("frame") from None
        self.system = next(filter(None, (scope.system(raw) for pair in frame.points.values() for raw in pair)), "SI")
        try:
            if requirements:
                self.designer = FrameDesigner(requirements, loaded, self.system)
                self.statics, self.weights, self.designs = self.designer.design()
        except BeamDesignError as error:
            raise error.under("design") from None
        self.places = {name: self._places(body.path.length) for name, body in loaded.bodies.items()}
        if output.influence:
            raise BeamDesignError("only a beam has influence lines", "output.influence")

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
        return []

    @cached_property
    def concerns(self) -> list[Concern]:
        return of_frame(self.designer, self.statics, self.designs, self.display) if self.designs else []

    @cached_property
    def movements(self) -> dict[str, Movement] | None:
        """How each member moves; None unless the stiffness is known."""
        if not self.designs:
            return self.statics.movements(self.frame.rigidities)
        is_known = all(self.designer.material.elasticity(design.section) for design in self.designs.values())
        return self.statics.movements(self.designer.rigidities(self.designs)) if is_known else None

    @cached_property
    def displacements(self) -> dict[str, Displacement]:
        """Of each point that is on a member; none unless the stiffness is known."""
        return displacements_of(self.frame, self.movements) if self.movements else {}

    def is_two_force(self, name: str) -> bool:
        """Whether a member is loaded only by forces, at just two of its points."""
        return self.frame.is_two_force(name, self.statics, self.weights[name])

    def _member(self, name: str) -> dict[str, Any]:
        curves = self.statics.members[name]._asdict()
        record: dict[str, Any] = {key: range_record(curve.range()) for key, curve in curves.items()}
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
        def components(force: complex) -> dict[str, float]:
            return {"fx": force.real + 0.0, "fy": force.imag + 0.0}

        held = zip(self.frame.frame.supports, self.statics.reactions)
        record: dict[str, Any] = {
            "reactions": [
                {"at": support.at, "type": support.type, **components(force), "moment": moment}
                for support, (force, moment) in held
            ],
            "pins": {
                pin: {name: components(force) for name, force in on.items()} for pin, on in self.statics.pins.items()
            },
            "members": {name: self._member(name) for name in self.statics.members},
        }
        if self.displacements:
            record["displacements"] = {point: moved._asdict() for point, moved in self.displacements.items()}
        if self.checked:
            record["design"] = {"utilisation": finite(self.greatest("utilisation"))}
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
            return [getattr(forces, quantity).range() for forces in self.statics.members.values()]
        return [design.stress for design in self.designs.values()]

    def peaks(self, quantity: str) -> list[tuple[float, float | None]]:
        if quantity == "reaction":
            return [(abs(force), None) for force, _ in self.statics.reactions]
        if quantity == "uplift":
            return [(-force.imag, None) for force, _ in self.statics.reactions]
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
        curve = getattr(self.statics.members[str(at["member"])], quantity)
        return float(max(curve(distance, LEFT), curve(distance, RIGHT), key=abs))
