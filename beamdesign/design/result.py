"""A finished design. What costs time and is not always wanted is worked out when first asked for."""

from collections.abc import Callable
from functools import cached_property
from typing import Any

from beamdesign.analysis.peaks import Range
from beamdesign.analysis.response import Response
from beamdesign.design.allowable import stress_range
from beamdesign.design.brief import Brief, Trial
from beamdesign.design.selection import Selection
from beamdesign.design.sizing import load_factor
from beamdesign.design.standard import Capacity
from beamdesign.sections import timber
from beamdesign.sections.section import Section
from beamdesign.units.display import Display
from beamdesign.units.kinds import GRAVITY, SIZE

_BREAKS_TIMBER = 50e6  # Pa, over twice the greatest design value in the tables


def section_name(section: Section, display: Display) -> str:
    if section.family or not section.dimensions:
        return section.label(display.system)
    *sizes, last = (display.text(size, SIZE) for size in section.dimensions.values())
    return f"{section.name} " + " × ".join([*(size.split()[0] for size in sizes), last])


class Design:
    """`how` is "selected", "sized", "shaped" or "checked"."""

    varies = False  # along the beam

    def __init__(self, brief: Brief, trial: Trial, how: str, selection: Selection | None = None) -> None:
        self.brief, self.trial, self.how, self.selection = brief, trial, how, selection
        self.section, self.response, self.checks = trial

    def name(self, display: Display) -> str:
        return section_name(self.section, display)

    def retry(self, brief: Brief) -> Trial:
        """The same member under another brief."""
        return brief.trial(self.section)

    def mass_of(self, section: Section) -> float | None:
        return self.brief.material.weight(section) / GRAVITY or None

    @property
    def mass_per_length(self) -> float | None:
        return self.mass_of(self.section)

    @property
    def required_modulus(self) -> float | None:
        return self.brief.standard.required_modulus(self.section, self.response, self.checks.get("bending"))

    @cached_property
    def stress(self) -> Range | None:
        return stress_range(self.section, self.response) if self.section.top_modulus else None

    def section_at(self, x: float, side: int) -> Section:
        return self.section

    def stress_at(self, x: float, side: int, edge: str = "bottom") -> tuple[float, float]:
        """The greatest and least stress on one edge, tension positive."""
        section, response = self.section_at(x, side), self.response
        if not section.top_modulus:
            return 0.0, 0.0
        modulus = section.bottom_modulus if edge == "bottom" else -section.top_modulus
        envelope = response.envelope(modulus / section.area) if response.cases.has_thrust else response.moment
        stresses = [each / modulus + 0.0 for each in envelope.at(x, side)]
        return max(stresses), min(stresses)

    @cached_property
    def weightless(self) -> Response:
        return Response(self.response.cases, 0.0, self.response.rigidity)

    @cached_property
    def alternatives(self) -> list[Trial]:
        return self.selection.alternatives(self.section) if self.selection and self.trial.adequate else []

    @cached_property
    def next_lighter(self) -> Trial | None:
        return self.selection.next_lighter(self.section) if self.selection and self.trial.adequate else None

    @cached_property
    def load_factor(self) -> float | None:
        return load_factor(self.brief, self.retry) if self.checks else None

    def capacities(self) -> list[Capacity]:
        return self.brief.standard.capacities(self.section, self.response)

    def extras(self) -> dict[str, Any]:
        """More for the JSON result."""
        return {}

    def peaks(self, quantity: str, zones: list[tuple[float, float]]) -> list[tuple[float, float | None]]:
        """The local peaks of stress or utilisation, as an optimiser wants them."""
        response, section = self.response, self.section
        if quantity == "stress":
            found: list[tuple[float, float | None]] = [(self.stress.abs_max.value if self.stress else 0.0, None)]
            return found + [(value / section.modulus, at) for value, at in response.moment.peaks(zones)]
        found = []
        for limit in self.brief.load_limits:
            check = limit.check(section, response)
            found.append((check.ratio, check.at) if check else (0.0, None))
        for deflection in self.brief.deflection_limits:
            found += deflection.ratios(response)
        return found + self.brief.standard.local_ratios(section, response, zones)

    def held(self) -> Callable[[Brief], "Design"] | None:
        """How to design other beams with this same member, for a study that keeps it while it varies the rest."""
        return lambda brief: Design(brief, self.retry(brief), "checked")

    @property
    def assumptions(self) -> list[str]:
        return self.brief.standard.assumptions

    @property
    def not_checked(self) -> list[str]:
        standard = self.brief.standard
        return (
            standard.left_out(self.section) + standard.not_checked + ["deflection"] * (not self.brief.deflection_limits)
        )

    @property
    def warnings(self) -> list[str]:
        found = [f"Not checked: {each}." for each in self.brief.standard.left_out(self.section)]
        if self.brief.requirements.has_code and self.mass_per_length is None and self.brief.choice.self_weight is None:
            found.append("The beam's own weight is not known and is left out: give its density.")
        if not self.checks:
            found.append("Nothing was checked: give [design] a section with an allowable stress or a code.")
        elif "bending" not in self.checks:
            found.append("Bending strength was not checked: that needs a section with an allowable stress or a code.")
        if self.section.family in timber.FAMILIES and self.stress and self.stress.abs_max.value > _BREAKS_TIMBER:
            found.append(
                "The stress is beyond what structural timber can take: is the allowable that of another material?"
            )
        if self.section.form == "angle":
            found.append("A single angle bends sideways unless it is held along its length; it is taken to be held.")
        if self.selection and self.selection.passed_over:
            order = self.selection.sections.index
            if lighter := [each for each in self.selection.passed_over if order(each) < order(self.section)]:
                reason = self.selection.passed_over[lighter[-1]]
                found.append(f"{len(lighter)} lighter sections lie outside the rules and were passed over: {reason}.")
        return found
