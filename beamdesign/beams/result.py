"""Solve a beam, with or without a design, and answer a study's questions about it."""

from collections.abc import Callable, Iterable, Sequence
from dataclasses import replace
from functools import cached_property, partial
from itertools import pairwise
from typing import Any

from beamdesign.beams.analysis.cases import Cases
from beamdesign.beams.analysis.response import Response
from beamdesign.beams.design.context import DesignContext
from beamdesign.beams.design.designer import checked_design
from beamdesign.beams.design.designer import design as design_for
from beamdesign.beams.design.result import Design
from beamdesign.beams.model import Beam, resolve
from beamdesign.beams.record import beam_record, design_record
from beamdesign.beams.screens import deflection
from beamdesign.beams.screens.screening import of_beam
from beamdesign.core.concerns import Concern
from beamdesign.core.envelope import Envelope
from beamdesign.core.keys import each, position
from beamdesign.core.loading import Loading, Point, Spread, Train
from beamdesign.core.loads import DistributedLoad, MovingLoad, PointLoad
from beamdesign.core.output import Influence, Output, range_record
from beamdesign.errors import BeamDesignError
from beamdesign.numerics.peaks import LEFT, RIGHT
from beamdesign.numerics.tolerances import NEGLIGIBLE, SAME_PLACE
from beamdesign.sections.listing import section_name
from beamdesign.standards.options import OBJECTIVES
from beamdesign.standards.requirements import Requirements
from beamdesign.studies.subject import Candidate, Outcome, Row, Solver
from beamdesign.units import kinds
from beamdesign.units.display import Display
from beamdesign.units.scope import Given, Scope, names_in

_MOST_UPLIFTS = 6  # that are named in warnings

FIELDS = {
    "shear": kinds.FORCE,
    "moment": kinds.MOMENT,
    "axial": kinds.FORCE,
    "slope": kinds.SLOPE,
    "deflection": kinds.SIZE,
}


def _tabled(error: BeamDesignError) -> BeamDesignError:
    """Design runs the analysis, so its refusals may be about either table."""
    first = error.key.split(".")[0].split("[")[0]
    return error if first in ("beam", "design") else error.under("beam" if first in Beam.keys() else "design")  # noqa: SIM118


class BeamOutcome(Outcome):
    kind = "beam"
    quantities = FIELDS | {
        "stress": kinds.STRESS,
        "reaction": kinds.FORCE,
        "uplift": kinds.FORCE,
        "depth": kinds.SIZE,
        "utilisation": kinds.NUMBER,
        "weight": kinds.MASS_PER_LENGTH,
        "cost": kinds.NUMBER,
        "carbon": kinds.NUMBER,
    }
    rivals: Sequence["BeamOutcome"] = ()  # with several [[design]], the outcome of each, this one among them

    def __init__(
        self,
        beam: Beam,
        requirements: Requirements | None,
        output: Output,
        scope: Scope,
        designer: Callable[[DesignContext], Design] = design_for,
    ) -> None:
        self.beam, self.requirements, self.output = beam, requirements, output
        self.design: Design | None = None
        try:
            loading, self.scope = resolve(beam, scope)
            if requirements is None:
                self.response = Response(Cases(loading, loading.rigidity), 0.0, loading.rigidity)
                self.response.verify()
        except BeamDesignError as error:
            raise error.under("beam") from None
        if requirements is not None:
            try:
                self.design = designer(DesignContext(requirements, loading, self.scope))
                self.response = self.design.response
                self.response.verify()
            except BeamDesignError as error:
                raise _tabled(error) from None
        self.loading: Loading = self.response.cases.loading
        self.places = output.places(self.scope, loading.layout.length)
        self.influences = each(output.influence, self.influence, "output.influence") if output.influence else ()

    def influence(self, wanted: Influence) -> tuple[str, float, Envelope]:
        from beamdesign.beams.crossing import influence_line

        at = position(wanted.at, self.scope, self.loading.layout.length, "at")
        return wanted.quantity, at, influence_line(self.response, wanted.quantity, at)

    @cached_property
    def display(self) -> Display:
        return self.output.display(self.loading.system, self.response.load_size, self.loading.layout.length)

    @cached_property
    def report_display(self) -> Display:
        design = self.design
        is_timber = design is not None and design.context.standard.substance(design.section).kind == "timber"
        return self.display.for_report(is_timber)

    @property
    def fields(self) -> dict[str, Envelope]:
        """Those that this beam has."""
        response = self.response
        names = ["shear", "moment"]
        if response.cases.has_thrust:
            names.append("axial")
        if response.rigidity:
            names += ["slope", "deflection"]
        return {name: getattr(response, name) for name in names}

    @property
    def checked(self) -> bool:
        return bool(self.design and self.design.checks)

    @property
    def adequate(self) -> bool:
        return self.design is None or self.design.trial.adequate

    @property
    def solves_in_batches(self) -> bool:
        plain = all(
            isinstance(load.action, Point | Spread) and not (load.pattern or load.removable)
            for load in self.loading.loads
        )
        return plain and self.design is None and not self.influences

    @property
    def rank(self) -> int:
        return self.design.selection.rank(self.design.section) if self.design and self.design.selection else 0

    @property
    def warnings(self) -> list[str]:
        warnings, text = self.design.warnings if self.design else [], self.report_display.text
        vehicles = [load.vehicle for load in self.beam.loads if isinstance(load, MovingLoad) and load.vehicle]
        for name in dict.fromkeys(vehicles):
            warnings.append(
                f"{name} is its axles alone: add any lane load, and give any dynamic allowance as its factor."
            )
        lifted = [
            reaction
            for reaction in self.response.reactions
            if reaction.force[1] < -NEGLIGIBLE * self.response.load_size
        ]
        for reaction in lifted[:_MOST_UPLIFTS]:
            force, at = text(-reaction.force[1], kinds.FORCE), text(reaction.at, kinds.LENGTH)
            warnings.append(f"Uplift: the support at {at} must hold the beam down with {force}.")
        if len(lifted) > _MOST_UPLIFTS:
            warnings.append(f"Uplift at {len(lifted) - _MOST_UPLIFTS} more supports.")
        return warnings

    @cached_property
    def concerns(self) -> list[Concern]:
        if self.design:
            return of_beam(self.design, self.display)
        return deflection.unlimited(self.response, self.display) if self.response.rigidity else []

    def record(self, brief: bool = False) -> dict[str, Any]:
        record = beam_record(self.response, self.design, self.fields, self.places, self.display, brief)
        for quantity, at, line in self.influences:
            points = [list(point) for point in zip(*(values.tolist() for values in line.outline()[:2]))]
            influence = {"quantity": quantity, "at": at, "points": points} | range_record(line.range())
            record.setdefault("influence", []).append(influence)
        for rival in () if brief else self.rivals:
            assert rival.design is not None
            record.setdefault("designs", []).append(
                {"status": rival.status} | design_record(rival.design, self.display, brief=True)
            )
        return record

    def row(self) -> Row:
        response, design = self.response, self.design
        moments = response.moment.range()
        row: Row = {}
        if design:
            row = {
                "section": (design.name(self.display), None),
                "mass": (design.mass_per_length, kinds.MASS_PER_LENGTH),
            }
        if design and (cost := design.whole("cost")):
            row["cost"] = cost, kinds.NUMBER
        if design and (design.context.options.objective == "carbon" or design.context.options.carbon):
            row["carbon"] = design.whole("carbon"), kinds.NUMBER
        if design and (governing := design.trial.governing):
            row |= {"utilisation": (governing.ratio, kinds.NUMBER), "governing": (governing.name, None)}
        peak = moments.abs_max
        row |= {"moment": (peak.value, kinds.MOMENT), "moment at": (peak.at, kinds.LENGTH)}
        names = ["shear"]
        if response.rigidity:
            names.append("deflection")
        if design and design.stress:
            names.append("stress")
        return row | {name: (self.greatest(name), self.quantities[name]) for name in names}

    def savings(self, objective: str) -> Row:
        row: Row = {} if objective == "moment" else {"Greatest moment": (self.greatest("moment"), kinds.MOMENT)}
        if design := self.design:
            mass = design.mass_per_length and design.mass_per_length * self.loading.layout.length
            row |= {
                "Section": (design.name(self.display) + ("" if self.adequate else " (fails)"), None),
                "Mass": (mass, kinds.MASS),
            }
        return row

    def _designed(self, quantity: str) -> Design:
        if self.design is None or not (self.design.checks if quantity == "utilisation" else self.design.stress):
            needs = "a check" if quantity == "utilisation" else "a section"
            raise BeamDesignError(f"{quantity} needs [design] with {needs}")
        return self.design

    def greatest(self, quantity: str) -> float:
        if quantity in FIELDS:
            envelope: Envelope = getattr(self.response, quantity)
            return envelope.range().abs_max.value
        if quantity == "reaction":
            return max((abs(force) for reaction in self.response.reactions for force in reaction.force), default=0.0)
        if quantity == "uplift":
            return max([0.0, *(force for force, _ in self.peaks(quantity))])
        design = self._designed(quantity)
        if quantity == "depth":
            return design.section.need("depth", "depth")
        if quantity in ("cost", "carbon"):
            return design.measure(quantity)
        if quantity == "stress" and design.stress:
            return design.stress.abs_max.value
        if quantity == "utilisation":
            return design.trial.utilisation
        if design.mass_per_length is None:
            raise BeamDesignError("the weight is not known: give [design] a density or a species")
        return design.mass_per_length

    def least(self, quantity: str) -> float:
        extremes = self._designed(quantity).stress if quantity == "stress" else None
        extremes = getattr(self.response, quantity).range() if quantity in FIELDS else extremes
        return extremes.min.value if extremes else super().least(quantity)

    def value_at(self, quantity: str, at: Given) -> float:
        """At a jump or under an envelope, the value of greatest magnitude."""
        x = position(at, self.scope, self.loading.layout.length, "at")
        values: tuple[float, ...]
        if quantity in FIELDS:
            values = tuple(value for side in (LEFT, RIGHT) for value in getattr(self.response, quantity).at(x, side))
        elif quantity == "stress":
            values = tuple(value for side in (LEFT, RIGHT) for value in self._designed(quantity).stress_at(x, side))
        elif quantity == "reaction":
            near = SAME_PLACE * self.loading.layout.length
            values = next((reaction.force for reaction in self.response.reactions if abs(reaction.at - x) <= near), ())
            if not values:
                raise BeamDesignError("there is no support there", "at")
        else:
            return super().value_at(quantity, at)
        return max(values, key=abs)

    def _zones(self) -> list[tuple[float, float]]:
        """The lengths between supports, hinges and the ends of loads. Some may be empty: their number is fixed."""
        layout = self.loading.layout
        cuts = [0.0, layout.length, *layout.hinges, *(support.at for support in layout.restraints)]
        for load in self.loading.loads:
            given = self.beam.loads[load.number - 1]
            if isinstance(load.action, Point):
                cuts.append(load.action.at)
            elif isinstance(given, DistributedLoad) and (given.start is not None or given.end is not None):
                assert not isinstance(load.action, Train)
                cuts += load.action[:2]
        return list(pairwise(sorted(cuts)))

    def peaks(self, quantity: str) -> list[tuple[float, float | None]]:
        if quantity == "reaction":
            return [
                (force, reaction.at)
                for reaction in self.response.reactions
                for force in (reaction.force[0], -reaction.force[1])
            ]
        if quantity == "uplift":
            return [
                (-reaction.force[1], reaction.at) for reaction in self.response.reactions if reaction.kind.holds_force
            ]
        if quantity in OBJECTIVES:
            return super().peaks(quantity)
        if quantity in FIELDS:
            return getattr(self.response, quantity).peaks(self._zones())  # type: ignore[no-any-return]
        return self._designed(quantity).peaks(quantity, self._zones())

    def ratios(self) -> dict[str, float]:
        return {name: check.ratio for name, check in self.design.checks.items()} if self.design else {}

    def whole_mass(self) -> float | None:
        mass = self.design and self.design.mass_per_length
        return mass * self.loading.layout.length if mass else None

    @property
    def is_one_span(self) -> bool:
        layout = self.loading.layout
        margin = SAME_PLACE * layout.length
        return not any(margin < support.at < layout.length - margin for support in layout.restraints)

    @property
    def has_selection(self) -> bool:
        return bool(self.design and self.design.selection)

    def _solver(self, designer: Callable[[DesignContext], Design]) -> Solver:
        """In a load path the loads change too, so the solver also takes the beam."""

        def solve(scope: Scope, beam: Beam = self.beam) -> Outcome:
            return BeamOutcome(beam, self.requirements, self.output, scope, designer)

        return solve

    def with_fixed_section(self) -> Solver | None:
        if self.design is None or self.design.how == "checked" or not (designer := self.design.with_fixed_section()):
            return None
        return self._solver(designer)

    def lighter(self) -> list[Candidate]:
        design = self.design
        if design is None or design.selection is None:
            return []
        candidates = []
        for section in design.selection.preferred_to(design.section):
            solve = self._solver(partial(checked_design, section))
            name, strengths = section_name(section, self.display), design.strengths_of(section)
            candidates.append(Candidate(name, solve, section.weight or section.area, strengths))
        own = design.strengths_of(design.section)
        return sorted(candidates, key=lambda one: max((a / b for a, b in zip(own, one.strengths) if b), default=0.0))

    def plainer(self, varied: Iterable[str]) -> list[tuple[str, Solver]]:
        names, beam, beams = set(varied), self.beam, {}
        if len(hinges := [hinge for hinge in beam.hinges if not names & set(names_in(hinge))]) < len(beam.hinges):
            beams["added hinge"] = replace(beam, hinges=hinges)
        weights = [load for load in beam.loads if isinstance(load, PointLoad) and str(load.value) in names]
        if 0 < len(weights) < len(beam.loads):
            others = [load for load in beam.loads if not any(load is weight for weight in weights)]
            beams["counterweight"] = replace(beam, loads=others)
        return [(what, partial(BeamOutcome, plain, self.requirements, self.output)) for what, plain in beams.items()]
