"""A finished design. What costs time and is not always wanted is worked out when first asked for."""

import math
from collections.abc import Callable
from functools import cached_property
from typing import Any

from beamdesign.beams.analysis.response import Response
from beamdesign.beams.design.context import DesignContext, Trial
from beamdesign.beams.design.euler import euler_factor, factor_sideways
from beamdesign.beams.design.selection import Selection
from beamdesign.beams.design.sizing import load_factor
from beamdesign.core.forces import Buckling
from beamdesign.errors import BeamDesignError
from beamdesign.numerics.peaks import Range, widest
from beamdesign.sections import composite, stability
from beamdesign.sections.listing import section_name
from beamdesign.sections.section import Section
from beamdesign.sections.turning import turned
from beamdesign.standards.columns import flanges_sharing, on_weak_axis
from beamdesign.standards.corners import Corner, corners_of, edge_stresses
from beamdesign.standards.standard import Capacity, Override
from beamdesign.units.display import Display, display_for

_THINNEST = 1e-9  # of the greatest inertia: what a shaped beam is taken to keep where it runs to nothing


class Design:
    """A beam with its section and its checks. `how` is "selected", "sized", "shaped" or "checked"."""

    varies = False  # along the beam

    def __init__(self, context: DesignContext, trial: Trial, how: str, selection: Selection | None = None) -> None:
        self.context, self.trial, self.how, self.selection = context, trial, how, selection
        self.section, self.response, self.checks, _ = trial
        self._known_corners: dict[Section, list[Corner]] = {}

    def name(self, display: Display) -> str:
        """What to call the member, with any dimensions in these units."""
        return section_name(self.section, display)

    @property
    def material_name(self) -> str:
        """The grade, species or product; empty where it is not known."""
        return self.context.standard.material_name(self.section)

    @property
    def overrides(self) -> list[Override]:
        """Only what replaces something counts: the E of a plain shape does not."""
        context, section = self.context, self.section
        options, keys = context.options, context.requirements.keys
        overrides = [Override(key, getattr(keys, key), symbol) for key, symbol in context.standard.OVERRIDES.items()]
        overrides += context.standard.overrides()
        if section.elasticity or options.grade:
            overrides.append(Override("E", options.E, "E"))
        if section.weight or options.species or options.grade:
            overrides.append(Override("density", options.density, ""))
        if context.requirements.has_code and (own := context.given_loading.combinations):
            overrides.append(Override("combinations", ", ".join(combination.name for combination in own), ""))
        if lengths := options.buckling_length:
            overrides += [Override(f"buckling_length.{axis}", getattr(lengths, axis), "") for axis in lengths.keys()]  # noqa: SIM118
        return [override for override in overrides if override.given is not None]

    def retry(self, context: DesignContext) -> Trial:
        """The same member in another context, as under other loads."""
        return context.trial(self.section)

    def mass_of(self, section: Section) -> float | None:
        """The mass per length of a section in this material, where it is known."""
        return self.context.rates.mass(section)

    @property
    def mass_per_length(self) -> float | None:
        """That of the design's own section, where it is known."""
        return self.mass_of(self.section)

    def whole(self, objective: str, section: Section | None = None) -> float | None:
        """The weight (as a mass), cost or carbon of the whole member, or its depth. None where it is not known.

        With `section`, it is that of the same beam in another section.
        """
        rate = self.context.rates.known(objective, section or self.section)
        if rate is None or objective == "depth":
            return rate
        if self.varies and section is None:
            # A shaped beam is priced as so much more, or less, of its own section.
            mean, own = self.mass_per_length, self.mass_of(self.section)
            if not (mean and own):
                return None
            rate *= mean / own
        return rate * self.response.layout.true_length

    def measure(self, objective: str) -> float:
        """The same for its own section, but refused where it is not known."""
        self.context.rates.needed(objective, self.section)
        if (value := self.whole(objective)) is None:
            raise BeamDesignError(f"the {objective} of a shaped beam needs its weight: give a density")
        return value

    @property
    def required_modulus(self) -> float | None:
        """The elastic modulus that bending needs, where there is a limit on it."""
        return self.context.standard.required_modulus(self.section, self.response, self.checks.get("bending"))

    @cached_property
    def edge_stresses(self) -> dict[str, Range]:
        """Along the "bottom" and "top" edges, tension positive."""
        share = self.context.standard.share(self.section)
        stresses = edge_stresses(self.section, self.response, flanges_sharing(self.section, self.context.bracing))
        return {edge: own if share == 1 else own.scaled(share) for edge, own in zip(("bottom", "top"), stresses)}

    @cached_property
    def stress(self) -> Range | None:
        """The greatest and least stress on either edge; None where the section's modulus is not known."""
        return widest(self.edge_stresses.values()) if self.section.top_modulus else None

    def shear_stress(self) -> float:
        """The greatest anywhere; 0 where the section's shear area is not known."""
        shears = [(self.response.shear, self.section)]
        if self.response.flexibility_ratio:
            shears.append((self.response.shear_weak, on_weak_axis(self.section)))
        areas = [(shear, stability.shear_area(section)) for shear, section in shears]
        return max(shear.range().abs_max.value / area if area else 0.0 for shear, area in areas)

    def plates(self) -> list[stability.Plate]:
        """The thin parts that may buckle locally."""
        return stability.plates(self.section)

    @property
    def steps(self) -> list[float]:
        """Where the section changes."""
        return []

    def rigidity_along(self, inertia: Callable[[Section], float]) -> Callable[[float], float]:
        """EI against x, for the screens: with a usual E where none is known."""
        least = _THINNEST * inertia(self.section)

        def rigidity(x: float) -> float:
            section = self.section_at(x, 0)
            return self.context.standard.substance(section).elasticity * max(inertia(section), least)

        return rigidity

    def buckling_by_bending(self) -> Buckling | None:
        """How the whole beam buckles sideways, were there no axial force."""
        return self.context.sideways.of(self.section, self.response)

    @cached_property
    def buckling(self) -> Buckling | None:
        """How the whole beam buckles sideways; None where it cannot."""
        buckling = self.buckling_by_bending()
        if buckling is None or not self.response.cases.has_axial:
            return buckling
        # Bending and compression each use up a share of the stiffness. Adding the shares errs on the safe side.
        factor = 1 / (1 / buckling.factor + 1 / self.weak_axis_factor)
        moment = buckling.moment * factor / buckling.factor
        return buckling._replace(factor=factor, moment=moment, exact=buckling.exact and factor == buckling.factor)

    @cached_property
    def weak_axis_factor(self) -> float:
        """The factor on the beam's compression at which it buckles sideways. Infinite where too little is known."""
        section, response, sideways = self.section, self.response, self.context.sideways
        if response.layout.lies_on_ground or not stability.other_inertia(section):
            return math.inf
        bracing = sideways.bracing_under(response)
        if (given := self.context.columns.sideways) is not None:
            rigidity = self.rigidity_along(stability.other_inertia)(0.0)
            return euler_factor(rigidity, given, -response.axial.range().min.value)
        if bracing.deck:
            return sideways.twisting_factor(section, response)
        return factor_sideways(response, bracing, self.rigidity_along(stability.other_inertia), self.steps)

    def section_at(self, x: float, side: int) -> Section:
        """The section at x. Where it steps there, `side` is -1 for the left one and 1 for the right."""
        return self.section

    def stress_at(self, x: float, side: int, edge: str = "bottom") -> tuple[float, float]:
        """The greatest and least stress on one edge, tension positive."""
        section, response = self.section_at(x, side), self.response
        if not section.top_modulus:
            return 0.0, 0.0
        if response.cases.has_axial or response.flexibility_ratio:
            mixes = [corner.mix for corner in self._corners(section) if corner.edge == edge]
            stresses = [stress for mix in mixes for stress in response.envelope(mix).at(x, side)]
        else:
            modulus = section.bottom_modulus if edge == "bottom" else -section.top_modulus
            stresses = [moment / modulus for moment in response.moment.at(x, side)]
        share = self.context.standard.share(section)
        return share * max(stresses) + 0.0, share * min(stresses) + 0.0

    def _corners(self, section: Section) -> list[Corner]:
        if section not in self._known_corners:
            self._known_corners = {
                section: corners_of(section, self.response, flanges_sharing(section, self.context.bracing))
            }
        return self._known_corners[section]

    @cached_property
    def weightless(self) -> Response:
        """The response without the beam's own weight. It does not serve where supports lift off."""
        return self.response.with_member(0.0, self.response.rigidity)

    @cached_property
    def alternatives(self) -> list[Trial]:
        """Other adequate sections, where this one was selected."""
        return self.selection.alternatives(self.section) if self.selection and self.trial.adequate else []

    @cached_property
    def next_lighter(self) -> Trial | None:
        """The closest of the sections at the next weight down, where this one was selected for its weight."""
        is_lightest = self.trial.adequate and self.context.options.objective == "weight"
        return self.selection.next_lighter(self.section) if self.selection and is_lightest else None

    @cached_property
    def load_factor(self) -> float | None:
        """The largest factor on the loads at which the checks pass."""
        return load_factor(self.context, self.retry) if self.checks else None

    def capacities(self) -> list[Capacity]:
        """The moments that the beam can carry along its length, for the chart."""
        return self.context.standard.capacities(self.section, self.response)

    def extras(self) -> dict[str, Any]:
        """More for the JSON result."""
        return {figure.key: figure.value for figure in self.context.standard.figures(self.section, self.response)}

    def peaks(self, quantity: str, zones: list[tuple[float, float]]) -> list[tuple[float, float | None]]:
        """The local peaks of stress or utilisation, as an optimiser wants them."""
        response, section = self.response, self.section
        if quantity == "stress":
            greatest = self.stress.abs_max.value if self.stress else 0.0
            return [(greatest, None), *((value / section.modulus, at) for value, at in response.moment.peaks(zones))]
        limits = self.context.load_limits
        checks = self.trial.by_limit[: len(limits)] or [limit.check(section, response) for limit in limits]
        peaks = [(check.ratio, check.at) if check else (0.0, None) for check in checks]
        for deflection in self.context.deflection_limits:
            peaks += deflection.ratios(response)
        return peaks + self.context.standard.local_ratios(section, response, zones)

    def strengths_of(self, section: Section) -> tuple[float, ...]:
        """The properties that this design's checks rest on. No capacity grows faster than the fastest of them."""
        checks, table, context = self.checks.keys(), section.table, self.context
        strengths = [section.top_modulus, section.bottom_modulus] if "bending" in checks else []
        if context.min_frequency or context.deflection_limits or self.response.cases.has_axial or context.yields:
            strengths += [section.inertia, section.area] if self.response.cases.has_axial else [section.inertia]
        if context.loading.beyond_level_plane:
            strengths += [stability.other_inertia(section), other.modulus if (other := turned(section)) else 0.0]
        if "shear" in checks:
            strengths.append(section.shear_area)
        if "depth" in checks:
            strengths.append(1 / section.depth)
        if context.requirements.has_code:
            sideways = stability.sideways(section)
            strengths += [table.get("Zx", 0.0), *(sideways[:3] if sideways else (0.0, 0.0, 0.0))]
            strengths += [table.get("tw", section.width) ** 2] if context.standard.bearing_length else []
        return tuple(strengths)

    def with_fixed_section(self) -> Callable[[DesignContext], "Design"] | None:
        """How to design other beams with this same member, for a study that keeps it while it varies the rest."""
        return lambda context: Design(context, self.retry(context), "checked")

    @property
    def assumptions(self) -> list[str]:
        """What the checks take for granted, as sentences."""
        bracing = self.context.sideways.bracing_under(self.response)
        held = bracing.assumptions(display_for(self.context.loading.system)) if self.section.name else []
        return held + self.context.standard.assumptions

    @property
    def not_checked(self) -> list[str]:
        """The limit states that no check covers."""
        standard = self.context.standard
        unchecked = standard.left_out(self.section) + standard.not_checked
        if self.response.layout.slope:
            unchecked.append("the thrust of rafters that lean on one another, for both ends are taken to be held up")
        is_tie = "tension" in self.checks and self.context.loading.has_axial_load
        if is_tie and getattr(self.context.requirements.keys, "net_area", None) is None:
            unchecked.append("the net section in tension")
        if self.response.flexibility_ratio and "torsion" not in unchecked:
            unchecked.append("torsion")
        if not self.context.deflection_limits:
            unchecked.append("deflection")
        return unchecked

    def _conditions(self) -> list[str]:
        conditions, governing = [], self.trial.governing
        if self.section.family in composite.FAMILIES:
            conditions.append(f"The values of {self.section.family} are typical. Confirm them for the maker's product.")
        if self.section.table.get("fastened"):
            conditions.append("The plies must be fastened together all along, so that they buckle as one piece.")
        for limit in self.context.deflection_limits:
            is_its_own = governing and governing.name == limit.name and self.context.options.overhang_limit is None
            if is_its_own and governing and limit.short_overhang_at(governing.at or 0.0):
                conditions.append(
                    "The deflection of a short overhang governs. If it may move more, give overhang_limit."
                )
        return conditions

    @property
    def warnings(self) -> list[str]:
        """What the user should know of this design in particular, as sentences."""
        warnings = [f"Not checked: {matter}." for matter in self.context.standard.left_out(self.section)]
        if (
            self.context.requirements.has_code
            and self.mass_per_length is None
            and self.context.options.self_weight is None
        ):
            warnings.append("The beam's own weight is not known and is left out: give its density.")
        if not self.checks:
            warnings.append("Nothing was checked: give [design] a section with an allowable stress or a code.")
        elif "bending" not in self.checks:
            warnings.append(
                "Bending strength was not checked: that needs a section with an allowable stress or a code."
            )
        warnings += self.context.standard.conditions(self.section) + self._conditions()
        warnings += self.context.standard.cautions(self.response, self.response.display)
        if self.section.form == "angle" and not (self.context.bracing.deck or self.context.requirements.has_code):
            warnings.append("A single angle bends sideways unless it is held along its length; it is taken to be held.")
        if self.selection and self.selection.passed_over:
            order = self.selection.sections.index
            if lighter := [section for section in self.selection.passed_over if order(section) < order(self.section)]:
                reason = self.selection.passed_over[lighter[-1]]
                count = len(lighter)
                word = "lighter" if self.context.options.objective == "weight" else "preferred"
                warnings.append(f"{count} {word} sections lie outside the rules and were passed over: {reason}.")
        return warnings
