"""The result of a beam."""

from dataclasses import dataclass
from typing import TYPE_CHECKING, Any

from beamdesign.api.results import Result, frame_of
from beamdesign.api.values import Check, Diagram, Quantity, Range
from beamdesign.beams.design.result import Design
from beamdesign.beams.result import FIELDS
from beamdesign.core.output import INFLUENCES, Influence, Output
from beamdesign.errors import BeamDesignError
from beamdesign.sections.listing import section_name
from beamdesign.sections.section import Section as SectionInSI
from beamdesign.units import kinds
from beamdesign.units.scope import Given

if TYPE_CHECKING:
    import pandas as pd


@dataclass(frozen=True)
class Reaction:
    """Under an envelope, `force`, `moment` and `horizontal` are the greatest."""

    at: Quantity
    force: Quantity
    min_force: Quantity
    moment: Quantity
    min_moment: Quantity
    horizontal: Quantity
    min_horizontal: Quantity


@dataclass(frozen=True)
class Section:
    """About the axis of bending. What is not known is None."""

    name: str
    mass_per_length: Quantity
    depth: Quantity
    width: Quantity
    area: Quantity
    inertia: Quantity
    modulus: Quantity
    dimensions: dict[str, Quantity]


class BeamResult(Result):
    """A beam's reactions and diagrams and, where it was designed, its section and checks."""

    def _diagram(self, name: str, symbol: str) -> Diagram:
        outcome = self._outcome
        return Diagram(symbol, getattr(outcome.response, name), FIELDS[name], outcome)

    @property
    def shear(self) -> Diagram:
        return self._diagram("shear", "V")

    @property
    def moment(self) -> Diagram:
        return self._diagram("moment", "M")

    @property
    def axial(self) -> Diagram:
        return self._diagram("axial", "N")

    @property
    def slope(self) -> Diagram:
        return self._diagram("slope", "θ")

    @property
    def deflection(self) -> Diagram:
        return self._diagram("deflection", "y")

    @property
    def reactions(self) -> list[Reaction]:
        quantity = self._outcome.display.quantity
        order = (kinds.LENGTH, kinds.FORCE, kinds.FORCE, kinds.MOMENT, kinds.MOMENT, kinds.FORCE, kinds.FORCE)
        return [
            Reaction(*map(quantity, (each.at, *each.force, *each.moment, *each.horizontal), order))
            for each in self._outcome.response.reactions
        ]

    def table(self, step: Given = None) -> "pd.DataFrame":
        """The diagrams and the stress at each step; by default at tenths, supports, loads and peaks."""
        from beamdesign.beams.report.calculation import default_places, stations_table

        outcome = self._outcome
        places = Output(step=step).places(outcome.scope, outcome.loading.layout.length)
        return frame_of(stations_table(outcome, places or outcome.places or default_places(outcome)))

    def influence_line(self, quantity: str, at: Given) -> Diagram:
        """The "reaction", "shear" or "moment" at one place, against the place of a unit load."""
        name, _, line = self._outcome.influence(Influence(quantity, at))
        return Diagram("η", line, INFLUENCES[name], self._outcome)

    def table_by_position(self, step: Given = None) -> "pd.DataFrame":
        """The effects of the first moving load, alone and unfactored, as it crosses to the right."""
        from beamdesign.beams.crossing import trains
        from beamdesign.beams.report.crossing import positions_table

        outcome = self._outcome
        if not (moving := trains(outcome.response)):
            raise BeamDesignError("the beam has no moving load")
        return frame_of(positions_table(outcome, moving[0][1], outcome.scope.optional(step, kinds.LENGTH, "step")))

    @property
    def _design(self) -> Design:
        design: Design | None = self._outcome.design
        if design is None:
            raise BeamDesignError("the beam was only analysed: use select or check, or give [design]")
        return design

    def _known(self, value: float | None, kind: kinds.Kind) -> Quantity:
        return self._outcome.display.quantity(value, kind) if value else None

    def _section(self, section: SectionInSI, name: str, mass: float | None) -> Section:
        values = (mass, section.depth, section.width, section.area, section.inertia, section.modulus)
        order = (kinds.MASS_PER_LENGTH, kinds.SIZE, kinds.SIZE, kinds.AREA, kinds.INERTIA, kinds.MODULUS)
        dimensions = {key: self._known(size, kinds.SIZE) for key, size in section.dimensions.items()}
        return Section(name, *map(self._known, values, order), dimensions=dimensions)  # type: ignore[misc]

    @property
    def section(self) -> Section:
        design = self._design
        return self._section(design.section, design.name(self._outcome.display), design.mass_per_length)

    @property
    def alternatives(self) -> list[Section]:
        """Other adequate sections, lightest first."""
        design, display = self._design, self._outcome.display
        sections = [trial.section for trial in design.alternatives]
        return [self._section(each, section_name(each, display), design.mass_of(each)) for each in sections]

    def profile(self) -> "pd.DataFrame":
        """A shaped beam's dimensions along its length, its steps, or its pairs of plates or planks."""
        from beamdesign.beams.report import shaped as shaped_report
        from beamdesign.documents import document

        for block in shaped_report.tables(self._design, self._outcome.display):
            if isinstance(block, document.Table):
                return frame_of(block)
        raise BeamDesignError("the section is the same all along")

    @property
    def stress(self) -> Range:
        """Over both edges; tension is positive."""
        found: Any = self._design.stress
        if found is None:
            raise BeamDesignError("stress needs a section")
        return Range(lambda: found, kinds.STRESS, self._outcome)

    @property
    def checks(self) -> dict[str, Check]:
        return {name: Check(check, self._outcome) for name, check in self._design.checks.items()}

    @property
    def utilisation(self) -> float | None:
        return self._design.trial.utilisation if self._design.checks else None

    @property
    def governing(self) -> str | None:
        check = self._design.trial.governing
        return check.name if check else None

    @property
    def required_modulus(self) -> Quantity:
        return self._known(self._design.required_modulus, kinds.MODULUS)

    @property
    def load_factor(self) -> float | None:
        """The largest factor that the loads may be multiplied by."""
        return self._design.load_factor
