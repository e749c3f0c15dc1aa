"""The result of a beam."""

from __future__ import annotations

from dataclasses import dataclass
from functools import partial
from typing import TYPE_CHECKING, NamedTuple, cast

from beamdesign.api.results import Json, Result, frame_of
from beamdesign.api.values import Check, Diagram, Range
from beamdesign.beams.design.result import Design
from beamdesign.beams.result import BeamOutcome
from beamdesign.beams.solved import FIELDS
from beamdesign.core.arguments import checked_call
from beamdesign.core.envelope import Envelope
from beamdesign.core.keys import Amount, Keys, Quantity
from beamdesign.core.output import INFLUENCES, Influence, Output
from beamdesign.errors import BeamDesignError
from beamdesign.numerics import peaks
from beamdesign.sections.listing import section_name
from beamdesign.sections.section import Section as SectionInSI
from beamdesign.sections.shapes import Shape
from beamdesign.sections.steel import TWO_MEANINGS
from beamdesign.units import kinds

if TYPE_CHECKING:
    import pandas as pd


@dataclass(frozen=True)
class Reaction:
    """What one support does to the beam. Without an envelope, each greatest and least are the same.

    Attributes:
        at: The support's distance from the left end.
        force: The greatest force, positive upward.
        min_force: The least force. Where it is negative, the support holds the beam down.
        moment: The greatest moment.
        min_moment: The least moment.
        horizontal: The greatest horizontal force.
        min_horizontal: The least horizontal force.

    Examples:
        >>> beam = bd.Beam("6 m", [bd.Pin(0), bd.Roller("L")], [bd.DistributedLoad("10 kN/m")])
        >>> left, right = bd.analyse(beam).reactions
        >>> print(f"{right.force:.4g~P} at {right.at:.4g~P}")
        30 kN at 6 m
    """

    at: Quantity
    force: Quantity
    min_force: Quantity
    moment: Quantity
    min_moment: Quantity
    horizontal: Quantity
    min_horizontal: Quantity


class Origin(NamedTuple):
    """The design keys that give a section again."""

    section: str | Keys
    axis: str
    flipped: bool
    stock: SectionInSI | None  # the section itself, where it came from the user's own list


@dataclass(frozen=True)
class Section:
    """A section that was picked, sized or checked. It can be passed to `check`.

    Its properties are about the axis of bending, and one that is not known is None.

    Attributes:
        name: As the catalogue has it, or a shape with its sizes.
        mass_per_length: Its nominal mass.
        depth: In the plane of bending.
        width: Across that plane.
        area: Of the cross-section.
        inertia: The second moment of area.
        modulus: The lesser elastic section modulus.
        dimensions: Those of a geometric shape, by name; otherwise empty.

    Examples:
        >>> beam = bd.Beam("6 m", [bd.Pin(0), bd.Roller("L")], [bd.DistributedLoad("10 kN/m")])
        >>> section = bd.select(beam, section={"shape": "rectangle", "width": "100 mm"}, allowable="30 MPa").section
        >>> print(f"{section.depth:.4g~P}")
        300 mm
        >>> round(bd.check(beam, section, allowable="60 MPa").checks["bending"].ratio, 3)
        0.5
    """

    name: str
    mass_per_length: Quantity | None
    depth: Quantity | None
    width: Quantity | None
    area: Quantity | None
    inertia: Quantity | None
    modulus: Quantity | None
    dimensions: dict[str, Quantity]

    # Not a field, so that it stays out of comparisons and of asdict(). A shaped beam's section has none.
    _origin = cast("Origin | None", None)


def _as_it_is(extremes: peaks.Range) -> peaks.Range:
    """Stands in for a lambda, which could not be pickled."""
    return extremes


class BeamResult(Result):
    """A beam's reactions and diagrams and, where it was designed, its section and checks.

    Examples:
        >>> beam = bd.Beam("6 m", [bd.Pin(0), bd.Roller("L")], [bd.DistributedLoad("10 kN/m")])
        >>> result = bd.analyse(beam)
        >>> result.shear.max
        30 kN at 0 m
        >>> hasattr(result, "section")
        False
    """

    @property
    def _outcome(self) -> BeamOutcome:
        return cast(BeamOutcome, super()._outcome)

    def _diagram(self, name: str, symbol: str) -> Diagram:
        outcome = self._outcome
        return Diagram(symbol, getattr(outcome.response, name), FIELDS[name], outcome)

    @property
    def shear(self) -> Diagram:
        """The shear force along the beam."""
        return self._diagram("shear", "V")

    @property
    def moment(self) -> Diagram:
        """The bending moment, positive where the beam sags."""
        return self._diagram("moment", "M")

    @property
    def moment_weak(self) -> Diagram:
        """The moment about the weak axis, from sideways loads or a roll."""
        return self._diagram("moment_weak", "M")

    @property
    def axial(self) -> Diagram:
        """The axial force, positive in tension."""
        return self._diagram("axial", "N")

    @property
    def slope(self) -> Diagram:
        """The slope. It needs `EI`, or a section and its `E`."""
        return self._diagram("slope", "θ")

    @property
    def deflection(self) -> Diagram:
        """The deflection, positive upward. It needs `EI`, or a section and its `E`."""
        return self._diagram("deflection", "y")

    @property
    def pressure(self) -> Diagram:
        """The push of an elastic foundation, per length."""
        return self._diagram("pressure", "p")

    @property
    def frequency(self) -> Quantity:
        """The first natural frequency, with the permanent loads, those with no case and the beam itself as mass."""
        return self._quantity(self._outcome.mode.frequency, kinds.FREQUENCY)

    @property
    def mode(self) -> Diagram:
        """The shape in which it vibrates at that frequency. Its greatest value is 1."""
        return Diagram("φ", Envelope.of(self._outcome.mode.shape), kinds.NUMBER, self._outcome)

    @property
    def formulas(self) -> dict[str, Json]:
        """The answers in closed form, as SymPy expressions. They are laid out as in the JSON result."""
        formulas = self._outcome.formulas
        if not formulas.reactions:
            raise BeamDesignError(formulas.note)
        return formulas.laid_out()

    @property
    def reactions(self) -> list[Reaction]:
        """One for each support, from left to right."""
        return [
            Reaction(
                self._quantity(reaction.at, kinds.LENGTH),
                *self._extremes(reaction.force, kinds.FORCE),
                *self._extremes(reaction.moment, kinds.MOMENT),
                *self._extremes(reaction.horizontal, kinds.FORCE),
            )
            for reaction in self._outcome.response.reactions
        ]

    def _extremes(self, values: tuple[float, float], kind: kinds.Kind) -> tuple[Quantity, Quantity]:
        greatest, least = values
        return self._quantity(greatest, kind), self._quantity(least, kind)

    @checked_call
    def table(self, step: Amount | None = None) -> pd.DataFrame:
        """The diagrams and the stress at stations along the beam.

        Args:
            step: The distance between stations. By default they are at tenths, supports, loads and peaks.
        """
        from beamdesign.beams.report.stations import default_places, stations_table

        outcome = self._outcome
        places = Output(step=step).places(outcome.scope, outcome.loading.layout.length)
        return frame_of(stations_table(outcome, places or outcome.places or default_places(outcome), outcome.display))

    @checked_call
    def influence_line(self, quantity: str, at: Amount) -> Diagram:
        """A quantity at one place, against the place of a unit load.

        Args:
            quantity: One of "reaction", "shear" and "moment".
            at: Where the quantity is taken.
        """
        name, _, line = self._outcome.influence(Influence(quantity, at))
        return Diagram("η", line, INFLUENCES[name], self._outcome)

    @checked_call
    def table_by_position(self, step: Amount | None = None) -> pd.DataFrame:
        """The effects of the first moving load, alone and unfactored, as it crosses to the right.

        Args:
            step: How far it moves from one row to the next.
        """
        from beamdesign.beams.crossing import trains
        from beamdesign.beams.report.crossing import positions_table

        outcome = self._outcome
        if not (moving := trains(outcome.response)):
            raise BeamDesignError("the beam has no moving load")
        length = outcome.scope.optional(step, kinds.LENGTH, "step")
        return frame_of(positions_table(outcome, moving[0][1], length, outcome.display))

    @property
    def _design(self) -> Design:
        design = self._outcome.design
        if design is None:
            raise BeamDesignError("the beam was only analysed: use select or check, or give [design]")
        return design

    def _known(self, value: float | None, kind: kinds.Kind) -> Quantity | None:
        return self._quantity(value, kind) if value else None

    def _origin_of(self, section: SectionInSI, dimensions: Keys) -> Origin:
        requirements = self._outcome.requirements
        assert requirements is not None
        choice = requirements.options
        if section in (choice.stock or ()):
            return Origin(section.name, choice.axis, choice.flipped, section)
        if isinstance(choice.section, Shape):
            shape = {"shape": choice.section.shape, **dimensions}
            return Origin(shape, choice.axis, choice.flipped or choice.section.flipped, None)
        name = section.metric_name if section.name in TWO_MEANINGS else section.name
        return Origin(name, choice.axis, choice.flipped, None)

    def _section(self, section: SectionInSI, name: str, mass: float | None) -> Section:
        shown = Section(
            name,
            mass_per_length=self._known(mass, kinds.MASS_PER_LENGTH),
            depth=self._known(section.depth, kinds.SIZE),
            width=self._known(section.width, kinds.SIZE),
            area=self._known(section.area, kinds.AREA),
            inertia=self._known(section.inertia, kinds.INERTIA),
            modulus=self._known(section.modulus, kinds.MODULUS),
            dimensions={key: self._quantity(size, kinds.SIZE) for key, size in section.dimensions.items()},
        )
        if section.name and not self._design.varies:
            object.__setattr__(shown, "_origin", self._origin_of(section, shown.dimensions))
        return shown

    @property
    def section(self) -> Section:
        """The section that was picked, sized or checked."""
        design = self._design
        return self._section(design.section, design.name(self._outcome.display), design.mass_per_length)

    @property
    def alternatives(self) -> list[Section]:
        """Other adequate sections, best first."""
        design, display = self._design, self._outcome.display
        sections = [trial.section for trial in design.alternatives]
        return [self._section(section, section_name(section, display), design.mass_of(section)) for section in sections]

    @property
    def cost(self) -> float | None:
        """Of the whole member; None without a price."""
        return self._design.whole("cost")

    @property
    def carbon(self) -> float | None:
        """Of the whole member, in kgCO2e; None where its material or its weight is not known."""
        return self._design.whole("carbon")

    @checked_call
    def profile(self) -> pd.DataFrame:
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
        extremes = self._design.stress
        if extremes is None:
            raise BeamDesignError("stress needs a section")
        return Range(partial(_as_it_is, extremes), kinds.STRESS, self._outcome)

    @property
    def checks(self) -> dict[str, Check]:
        """Each check by its name, such as "bending"."""
        return {name: Check(check, self._outcome) for name, check in self._design.checks.items()}

    @property
    def utilisation(self) -> float | None:
        """The ratio of the governing check; None if nothing was checked."""
        return self._design.trial.utilisation if self._design.checks else None

    @property
    def governing(self) -> str | None:
        """The name of the governing check; None if nothing was checked."""
        check = self._design.trial.governing
        return check.name if check else None

    @property
    def required_modulus(self) -> Quantity | None:
        """The section modulus at which the bending ratio would be 1; None if bending was not checked."""
        return self._known(self._design.required_modulus, kinds.MODULUS)

    @property
    def load_factor(self) -> float | None:
        """The largest factor that the loads may be multiplied by."""
        return self._design.load_factor
