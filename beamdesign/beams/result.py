"""A solved beam, as a study asks about it."""

from collections.abc import Callable, Iterable
from dataclasses import replace
from functools import partial
from itertools import pairwise

from beamdesign.beams.design.context import DesignContext
from beamdesign.beams.design.designer import checked_design
from beamdesign.beams.design.result import Design
from beamdesign.beams.model import Beam
from beamdesign.beams.solved import FIELDS, SolvedBeam
from beamdesign.core.envelope import Envelope
from beamdesign.core.keys import position
from beamdesign.core.loading import Point, Train
from beamdesign.core.loads import DistributedLoad, PointLoad
from beamdesign.errors import BeamDesignError
from beamdesign.numerics.peaks import LEFT, RIGHT
from beamdesign.numerics.tolerances import SAME_PLACE
from beamdesign.sections.listing import section_name
from beamdesign.standards.options import OBJECTIVES
from beamdesign.studies.subject import Candidate, Outcome, Row, Solver
from beamdesign.units import kinds
from beamdesign.units.scope import Given, Scope, names_in


class BeamOutcome(SolvedBeam):
    """The outcome of a problem whose structure is a beam."""

    quantities = FIELDS | {
        "stress": kinds.STRESS,
        "reaction": kinds.FORCE,
        "uplift": kinds.FORCE,
        "depth": kinds.SIZE,
        "utilisation": kinds.NUMBER,
        "weight": kinds.MASS_PER_LENGTH,
        "cost": kinds.NUMBER,
        "carbon": kinds.NUMBER,
        "frequency": kinds.FREQUENCY,
    }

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
        if self.vibrates:
            row["frequency"] = self.mode.frequency, kinds.FREQUENCY
        peak = moments.abs_max
        row |= {"moment": (peak.value, kinds.MOMENT), "moment at": (peak.at, kinds.LENGTH)}
        names = ["shear"]
        if self.loading.bends_sideways:
            names.append("moment_weak")
        if response.cases.has_axial:
            names.append("axial")
        if response.rigidity:
            names.append("deflection")
        if design and design.stress:
            names.append("stress")
        return row | {name: (self.greatest(name), self.quantities[name]) for name in names}

    def savings(self, objective: str) -> Row:
        row: Row = {} if objective == "moment" else {"Greatest moment": (self.greatest("moment"), kinds.MOMENT)}
        if design := self.design:
            mass = design.mass_per_length and design.mass_per_length * self.loading.layout.true_length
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
        if quantity == "frequency":
            return self.mode.frequency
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
            action = load.sideways or load.action
            if isinstance(action, Point):
                cuts.append(action.at)
            elif isinstance(given, DistributedLoad) and (given.start is not None or given.end is not None):
                assert not isinstance(action, Train)
                cuts += action[:2]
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
        if quantity in (*OBJECTIVES, "frequency"):
            return super().peaks(quantity)
        if quantity in FIELDS:
            return getattr(self.response, quantity).peaks(self._zones())  # type: ignore[no-any-return]
        return self._designed(quantity).peaks(quantity, self._zones())

    def ratios(self) -> dict[str, float]:
        return {name: check.ratio for name, check in self.design.checks.items()} if self.design else {}

    def whole_mass(self) -> float | None:
        mass = self.design and self.design.mass_per_length
        return mass * self.loading.layout.true_length if mass else None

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
