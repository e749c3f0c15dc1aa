"""AISC 360-22 applied to one member: which strengths are set against which of its forces."""

import math
from collections.abc import Iterable
from dataclasses import dataclass
from functools import cache, cached_property, partial
from typing import ClassVar

from beamdesign.core.bracing import Segment
from beamdesign.core.concerns import Concern
from beamdesign.core.forces import Buckling, Forces
from beamdesign.core.working import Check, Working
from beamdesign.errors import BeamDesignError, quoted
from beamdesign.numerics.peaks import Peak
from beamdesign.sections.material import METAL_RATIO, Substance
from beamdesign.sections.section import Section
from beamdesign.sections.stability import free_inertia
from beamdesign.standards.aisc360_22 import flexure, grades, strengths, webs
from beamdesign.standards.aisc360_22.beam_column import ASD_FACTOR, BeamColumn
from beamdesign.standards.aisc360_22.grades import grade_named
from beamdesign.standards.aisc360_22.gradients import EITHER_SIGN, Gradient, Gradients
from beamdesign.standards.aisc360_22.strengths import Basis, Strength, WebClause
from beamdesign.standards.asce7 import edition_named, loaded_to_standard, partial_roof_loads
from beamdesign.standards.screens import steel
from beamdesign.standards.shared import (
    HOGGING,
    SAGGING,
    AmericanKeys,
    concentrated_forces,
    peak_of_sign,
    require_held_supports,
    worst_check,
)
from beamdesign.standards.standard import Capacity, LimitState, Member, SecondOrder, Standard
from beamdesign.units.display import Display, display_for
from beamdesign.units.kinds import FORCE, MOMENT, SIZE, STRESS, Kind
from beamdesign.units.scope import Given

__all__ = ["Aisc", "SteelKeys", "grade_named"]

_ROUNDED_UP = 1.001  # so that 690 MPa counts as 100 ksi
_LEAST_TWIST_SHARE = 1e-9  # keeps the factor finite in a segment that does not twist at all


@dataclass(frozen=True)
class SteelKeys(AmericanKeys):
    """The keys of [design] that only AISC 360 reads. `material` names a grade."""

    yield_stress: Given = None
    material: str | None = None

    QUANTITIES: ClassVar[dict[str, Kind]] = AmericanKeys.QUANTITIES | {"yield_stress": STRESS}
    TEXTS = ("material",)


def _bending_check(strength: Strength, peak: Peak, combination: str) -> Check:
    work, clause = strength
    sense = "sagging" if peak.value >= 0 else "hogging"
    work.given("Mr", abs(peak.value), MOMENT, f"Required strength, {sense}", editable=True)
    return work.check("bending", "Mr", "Mc", peak.at, combination, f"AISC 360-22 {clause}")


def _most_severe(gradients: Iterable[Gradient]) -> Gradient | None:
    return max(gradients, key=lambda gradient: gradient.uniform, default=None)


class Aisc(Standard):
    """A rolled steel beam, post or tie, by LRFD or ASD as its title says."""

    KEYS = SteelKeys
    STARTS: ClassVar[dict[str, str]] = {"family": "W"}
    CHOICES: ClassVar[dict[str, tuple[str, ...]]] = {"material": tuple(grades.GRADES)}
    OVERRIDES: ClassVar[dict[str, str]] = {"yield_stress": "Fy"}

    def __init__(self, title: str, keys: SteelKeys, member: Member) -> None:
        self.by_strength = title.endswith("LRFD")
        method = "LRFD" if self.by_strength else "ASD"
        loading, source = loaded_to_standard(member.loading, method, keys.load_standard)
        super().__init__(f"{title}, with {source}", keys, member._replace(loading=loading))
        require_held_supports(loading.layout)
        self.load_edition = edition_named(keys.load_standard)
        self.given_yield = keys._size("yield_stress", member.scope) or 0.0
        self.bearing_length = keys._size("bearing_length", member.scope) or 0.0
        self.grade = keys.material and grade_named(keys.material)
        if self.grade and self.given_yield:
            raise BeamDesignError("give yield_stress or material, not both", "material")
        if self.given_yield > grades.HIGHEST_YIELD * _ROUNDED_UP:
            raise BeamDesignError(f"{quoted(keys.yield_stress)} is past the limit of 100 ksi", "yield_stress")
        self.assumptions.append("Loads act in line with the shear centre. There are no holes or copes.")
        self.not_checked += ["torsion", "connections and braces", "fatigue, vibration and ponding"]
        if not self.bearing_length:
            self.not_checked.append("web yielding and crippling")
        self.not_checked.append(
            "flange bending, and sidesway and compression buckling of the web, under point loads (J10.1, J10.4, J10.5)"
        )
        self._gradients = Gradients()
        net_area = keys.net_share(member.scope)
        self._beam_column = BeamColumn(member._replace(loading=loading), self._basis, self._bending_checks, net_area)

    @cached_property
    def _bending_limits(self) -> list[LimitState]:
        limits = []
        for sign in (SAGGING, HOGGING):
            limits.append(LimitState(partial(self._cross_section, sign), partial(self._braced_strength, sign)))
        for segment in self.bracing.segments_for(HOGGING):
            check = partial(self._segment, segment, HOGGING)
            limits.append(LimitState(check, partial(self._buckling_strength, segment)))
        for segment in self.bracing.segments_for(SAGGING):
            limits.append(LimitState(partial(self._segment, segment, SAGGING)))
        return [*limits, LimitState(partial(self._whole_beam, required=True), is_costly=True)]

    def _bending_checks(self, section: Section, forces: Forces) -> list[Check]:
        return [check for limit in self._bending_limits if (check := limit.check(section, forces))]

    def second_order(self, section: Section) -> SecondOrder:
        """The direct analysis method (C2), with the greater lean that lets τb be 1."""
        return SecondOrder(1.0 if self.by_strength else ASD_FACTOR, 0.8, 0.003)

    def limits(self) -> list[LimitState]:
        limits = list(self._bending_limits)
        limits.append(LimitState(self._shear, lambda section: self._shear_strength(section).work["Vc"]))
        if self.bearing_length:
            limits.append(LimitState(partial(self._web, "web_yielding", webs.web_yielding)))
            limits.append(LimitState(partial(self._web, "web_crippling", webs.web_crippling)))
            limits.append(LimitState(self._end_bearing))
        return limits + self._beam_column.limits()

    def material_name(self, section: Section) -> str:
        if self.given_yield:
            return f"steel of Fy = {display_for(self.loading.system).text(self.given_yield, STRESS)}"
        return self._grade(section) if section.name else ""

    def elasticity(self, section: Section) -> float:
        return self.material.elasticity(section) or grades.ELASTICITY

    def substance(self, section: Section) -> Substance:
        substance = self.material.substance(section, self.allowable)
        if section.family or not substance.assumed:
            return substance
        return Substance("steel", grades.ELASTICITY, grades.ELASTICITY / METAL_RATIO)

    def inertia(self, section: Section) -> float:
        """An angle that is free to sway also deflects further."""
        return free_inertia(section) if section.form == "angle" and not self.bracing.deck else section.inertia

    def yield_stress(self, section: Section) -> float:
        return self.given_yield or grades.yield_stress(self._grade(section), section)

    def doubts(self, section: Section, factored: bool, display: Display) -> list[Concern]:
        if self.grade:
            return [] if not section.family else steel.of_grade(section, self.grade, grades.usual_grade(section))
        return steel.of_yield_stress(section, self.given_yield, display)

    def with_true_buckling(self, section: Section, forces: Forces) -> Check | None:
        return self._whole_beam(section, forces, required=False)

    def checks_bearing(self, section: Section) -> bool:
        return bool(self.bearing_length) and webs.has_web(section)

    def left_out(self, section: Section) -> list[str]:
        unchecked = partial_roof_loads(self.loading)
        if self.bearing_length and not webs.has_web(section):
            unchecked.append("concentrated forces on this shape")
        return unchecked

    def capacities(self, section: Section, forces: Forces) -> list[Capacity]:
        analysed = self._whole_beam(section, forces, required=True)

        def strength(segment: Segment, sign: int) -> float:
            check = self._segment(segment, sign if self._senses_differ(section) else HOGGING, section, forces)
            capacity = check.capacity if check else self._braced_strength(sign, section)
            if analysed is None or (sign == SAGGING and self.bracing.deck):
                return capacity
            is_here = segment.start <= (analysed.at or 0.0) <= segment.end
            return min(capacity, analysed.capacity) if is_here else capacity

        return [
            Capacity(piece.start, piece.end, strength(sagging, SAGGING), strength(hogging, HOGGING))
            for piece, sagging, hogging in self.bracing.pieces()
        ]

    def _grade(self, section: Section) -> str:
        return self.grade or grades.usual_grade(section)

    def _basis(self, section: Section) -> Basis:
        flexure.require_covered(section)  # before its material is looked up, so that this fault is told first
        grade = None if self.given_yield else self._grade(section)
        return Basis(self.yield_stress(section), self.elasticity(section), grade, self.by_strength)

    # Bending, with Cb from F1-1

    def _braced_strength(self, sign: int, section: Section) -> float:
        return strengths.bending(section, self._basis(section), sign).work["Mc"]

    def _buckling_strength(self, segment: Segment, section: Section) -> float:
        """The available moment against buckling alone, with Cb = 1."""
        if section.form in ("tee", "angle") or not flexure.can_buckle(section):
            return math.inf
        work = strengths.bending(section, self._basis(section), HOGGING, segment.length).work
        return work.values.get("Mltb", math.inf) * work["Mc"] / work["Mn"]

    def _cross_section(self, sign: int, section: Section, forces: Forces) -> Check | None:
        """Yielding and local buckling, at the greatest moment of one sign."""
        strength = strengths.bending(section, self._basis(section), sign)
        moments = forces.moment.range()
        peak = peak_of_sign(moments, sign)
        # With no moment at all, the sagging check stands for both.
        if sign * peak.value > 0 or (sign == SAGGING and not moments.extreme.value):
            return _bending_check(strength, peak, forces.combinations[peak.source].name)
        return None

    def _senses_differ(self, section: Section) -> bool:
        """Whether sagging and hogging are checked apart. If not, a segment's hogging check stands for both."""
        return section.form in ("tee", "angle") or self.bracing.deck or self.bracing.holds_edges_apart

    def _segment(self, segment: Segment, sign: int, section: Section, forces: Forces) -> Check | None:
        """Lateral-torsional buckling of one unbraced segment."""
        if not flexure.can_buckle(section):
            return None
        senses_differ = self._senses_differ(section)
        if sign == SAGGING and (self.bracing.deck or not senses_differ):
            return None
        is_tee = section.form == "tee"
        sought = sign if senses_differ else EITHER_SIGN
        gradients = self._gradients.of(segment, forces, sought, cb_is_one=is_tee or segment.free)
        if section.form in ("tee", "angle"):
            # A tee or an angle is weaker where the moment reverses, so the worst loading of each sort is tried.
            one_way = _most_severe(gradient for gradient in gradients if not gradient.reverses)
            reversing = _most_severe(gradient for gradient in gradients if gradient.reverses)
            candidates = [one_way, reversing]
        else:
            candidates = [_most_severe(gradients)]
        checks = []
        for gradient in filter(None, candidates):
            basis = self._basis(section)
            strength = strengths.bending(section, basis, sign, segment.length, gradient.moments, gradient.reverses)
            check = _bending_check(strength, gradient.peak, gradient.combination)
            checks.append(check._replace(driver=math.inf if senses_differ else gradient.uniform))
        return worst_check(checks)

    # Bending, with Cb from a buckling analysis of the whole beam

    def _needs_analysis(self, segment: Segment, forces: Forces) -> bool:
        """F1 knows nothing of a free end, the height of a load, a brace on one edge or a spring that holds nothing."""
        bracing = self.bracing
        is_altered = self.sideways.bracing_under(forces) is not bracing
        return segment.free or bracing.level_is_given or bracing.holds_edges_apart or is_altered

    def _at_critical(self, section: Section, segment: Segment, peak: Peak, factor: float, combination: str) -> Check:
        """The check of a segment that buckles at this factor on its peak moment."""
        sign = SAGGING if peak.value > 0 else HOGGING
        critical_moment = factor * abs(peak.value)
        strength = strengths.bending_by_analysis(section, self._basis(section), sign, segment.length, critical_moment)
        return _bending_check(strength, peak, combination)

    def _own_factor(self, section: Section, segment: Segment, buckling: Buckling) -> float:
        """The whole beam's factor; but more for a segment too short to buckle, as far as it hardly twists."""
        inside = (buckling.places >= segment.start) & (buckling.places <= segment.end)
        if (
            not inside.any()
            or section.form == "angle"
            or segment.length > strengths.yielding_length(section, self._basis(section))
        ):
            return buckling.factor
        share = float(abs(buckling.twist[inside]).max() / abs(buckling.twist).max())
        return buckling.factor / max(share**2, _LEAST_TWIST_SHARE)

    def _is_spared(self, required: bool, section: Section, segment: Segment, peak: Peak, bound: float) -> bool:
        """Whether a lower bound on the critical factor already settles the matter."""
        check = self._at_critical(section, segment, peak, bound, "")
        if not required:
            return check.passes
        values = {step.symbol: step.value for step in check.steps}
        return values["Mn"] == values["Ms"]

    def _whole_beam(self, section: Section, forces: Forces, required: bool) -> Check | None:
        """The worst of the segments that require the analysis or, if not `required`, of the others."""
        if not flexure.can_buckle(section):
            return None
        bracing = self.sideways.bracing_under(forces)
        signs = (HOGGING,) if bracing.deck else (SAGGING, HOGGING)
        checks = []
        moments_in = cache(forces.moment.range)  # sagging and hogging mostly have the same segments
        for sign in signs:
            for segment in bracing.segments_for(sign):
                if self._needs_analysis(segment, forces) != required:
                    continue
                moments = moments_in((segment.start, segment.end))
                peak = peak_of_sign(moments, sign)
                if sign * peak.value <= 0:
                    continue
                # The segment alone, with no help from its neighbours, gives a bound that may spare the analysis.
                alone = self.sideways.bound(section, forces, [segment], moments) if segment in bracing.segments else 0
                if alone == math.inf or (alone and self._is_spared(required, section, segment, peak, alone)):
                    continue
                if buckling := self.sideways.of(section, forces):
                    factor = max(self._own_factor(section, segment, buckling), alone)
                    combination = forces.combinations[peak.source].name
                    checks.append(self._at_critical(section, segment, peak, factor, combination))
        return worst_check(checks)

    # Shear and concentrated forces

    def _shear_strength(self, section: Section) -> Strength:
        longest_span = max(end - start for start, end in self.loading.layout.spans()) * self.loading.layout.stretch
        return strengths.shear(section, self._basis(section), longest_span)

    def _shear(self, section: Section, forces: Forces) -> Check:
        work, clause = self._shear_strength(section)
        peak = forces.shear.range().abs_max
        combination = forces.combinations[peak.source].name
        work.given("Vr", peak.value, FORCE, "Required strength", editable=True)
        return work.check("shear", "Vr", "Vc", peak.at, combination, f"AISC 360-22 {clause}")

    def _web(self, name: str, web_clause: WebClause, section: Section, forces: Forces) -> Check | None:
        if not webs.has_web(section):
            return None
        basis = self._basis(section)
        bearing = self.bearing_length
        # The strength is the same all through a zone, so only each zone's greatest force is worked out.
        greatest: dict[tuple[bool, bool], tuple[float, float, float, str]] = {}
        for combination in forces.combinations:
            for force in concentrated_forces(forces, combination, bearing):
                from_end = min(force.at, forces.layout.length - force.at)
                # A web yields under a pull too, but only a push cripples it.
                demand = max(force.pressing, force.pulling) if web_clause is webs.web_yielding else force.pressing
                zone = webs.zone(section, from_end)
                if zone not in greatest or demand > greatest[zone][0]:
                    greatest[zone] = demand, force.at, from_end, combination.name
        checks = []
        for demand, at, from_end, under in greatest.values():
            work, clause = strengths.under_concentrated_force(section, basis, web_clause, bearing, from_end)
            work.given("Rr", demand, FORCE, "Concentrated force", editable=True)
            checks.append(work.check(name, "Rr", "Rc", at, under, f"AISC 360-22 {clause}"))
        return worst_check(checks)

    def _end_bearing(self, section: Section, forces: Forces) -> Check | None:
        layout = forces.layout
        from_ends = [min(support.at, layout.length - support.at) for support in layout.restraints]
        if not webs.has_web(section) or all(distance > section.depth for distance in from_ends):
            return None
        work = Working()
        flexure.take(work, section, "k")
        work.given("l_b", self.bearing_length, SIZE, "Bearing length, at least k at an end", editable=True)
        return work.check("end_bearing", "k", "l_b", clause="AISC J10.2, as in earlier editions")
