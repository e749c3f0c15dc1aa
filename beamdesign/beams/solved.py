"""Solve a beam, with or without a design."""

from collections.abc import Callable, Sequence
from functools import cached_property
from typing import TYPE_CHECKING, Any

from beamdesign.beams.analysis.cases import Cases
from beamdesign.beams.analysis.response import Response
from beamdesign.beams.design.context import DesignContext
from beamdesign.beams.design.designer import design as design_for
from beamdesign.beams.design.result import Design
from beamdesign.beams.model import Beam, resolve
from beamdesign.beams.record import beam_record, design_record
from beamdesign.beams.screens import deflection, supports, what_if
from beamdesign.beams.screens.screening import of_beam
from beamdesign.core.concerns import Concern
from beamdesign.core.envelope import Envelope
from beamdesign.core.keys import each, position
from beamdesign.core.loading import Loading, Point, Spread
from beamdesign.core.loads import MovingLoad
from beamdesign.core.output import Influence, Output, range_record
from beamdesign.errors import BeamDesignError
from beamdesign.standards.requirements import Requirements
from beamdesign.studies.subject import Outcome
from beamdesign.units import kinds
from beamdesign.units.display import Display
from beamdesign.units.scope import Scope

if TYPE_CHECKING:
    from beamdesign.beams.analysis.vibration import Mode
    from beamdesign.beams.formulas.answers import Formulas

FIELDS = {
    "shear": kinds.FORCE,
    "moment": kinds.MOMENT,
    "axial": kinds.FORCE,
    "slope": kinds.SLOPE,
    "deflection": kinds.SIZE,
    "pressure": kinds.INTENSITY,
    "shear_weak": kinds.FORCE,
    "moment_weak": kinds.MOMENT,
    "deflection_weak": kinds.SIZE,
}


def _tabled(error: BeamDesignError) -> BeamDesignError:
    """Design runs the analysis, so its refusals may be about either table."""
    first = error.key.split(".")[0].split("[")[0]
    return error if first in ("beam", "design") else error.under("beam" if first in Beam.keys() else "design")  # noqa: SIM118


class SolvedBeam(Outcome):
    """A beam with its response, any design, and its part of the JSON result."""

    kind = "beam"
    rivals: Sequence["SolvedBeam"] = ()  # with several [[design]], the outcome of each, this one among them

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
        if output.frequency:
            self.mode  # noqa: B018  (so that a refusal comes now)

    @cached_property
    def mode(self) -> "Mode":
        """The first mode of vibration."""
        from beamdesign.beams.analysis.vibration import first_mode

        try:
            return first_mode(self.response)
        except BeamDesignError as error:
            raise BeamDesignError(error.cause, "output.frequency") from None

    @cached_property
    def formulas(self) -> "Formulas":
        """The answers in closed form."""
        from beamdesign.beams.formulas.answers import formulas_of

        return formulas_of(self.beam, self.scope, self.response, self.design)

    @property
    def vibrates(self) -> bool:
        """Whether its frequency was asked for."""
        return self.output.frequency or bool(self.design and self.design.context.min_frequency)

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
        if response.cases.has_axial:
            names.append("axial")
        if response.rigidity:
            names += ["slope", "deflection"]
        if response.layout.foundation:
            names.append("pressure")
        if self.loading.bends_sideways:
            names += ["shear_weak", "moment_weak"]
        if response.rigidity and response.flexibility_ratio:
            names.append("deflection_weak")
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
            isinstance(load.action, Point | Spread) and load.is_vertical and not (load.pattern or load.removable)
            for load in self.loading.loads
        )
        asks_more = self.influences or self.output.frequency or self.loading.extras or self.loading.flexibility
        is_level = self.beam.slope is None and self.beam.roll is None
        return plain and is_level and self.design is None and not asks_more

    @property
    def is_costly(self) -> bool:
        has_code = bool(self.requirements and self.requirements.has_code)
        return has_code or any(isinstance(load, MovingLoad) for load in self.beam.loads)

    @property
    def rank(self) -> int:
        return self.design.selection.rank(self.design.section) if self.design and self.design.selection else 0

    @property
    def warnings(self) -> list[str]:
        warnings = self.design.warnings if self.design else []
        vehicles = [load.vehicle for load in self.beam.loads if isinstance(load, MovingLoad) and load.vehicle]
        for name in dict.fromkeys(vehicles):
            warnings.append(
                f"{name} is its axles alone: add any lane load, and give any dynamic allowance as its factor."
            )
        if self.output.formulas and self.formulas.note:
            warnings.append(self.formulas.note)
        return warnings + supports.warnings(self.response, self.report_display, self.concerns)

    @cached_property
    def concerns(self) -> list[Concern]:
        concerns = what_if.massless_cases(self.loading) if self.vibrates else []
        if self.design:
            return of_beam(self.design, self.display) + concerns
        return concerns + (deflection.unlimited(self.response, self.display) if self.response.rigidity else [])

    def record(self, brief: bool = False) -> dict[str, Any]:
        record = beam_record(self.response, self.design, self.fields, self.places, self.display, brief)
        if self.vibrates:
            record["frequency"] = self.mode.frequency
        if self.output.formulas and not brief:
            from beamdesign.beams.formulas.answers import as_text

            record["formulas"] = as_text(self.formulas.laid_out())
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
