"""The limits of AISC 360-22 on one beam."""

import math
import re
from collections.abc import Callable
from dataclasses import dataclass
from functools import partial
from typing import ClassVar, NamedTuple

from beamdesign.core.bracing import Segment
from beamdesign.core.concerns import Concern
from beamdesign.core.forces import Buckling, Forces, LoadCases
from beamdesign.core.working import Check, Working
from beamdesign.errors import BeamDesignError, quoted, unknown
from beamdesign.numerics.peaks import LEFT, RIGHT, Peak
from beamdesign.numerics.piecewise import Piecewise
from beamdesign.sections.section import Section
from beamdesign.standards.aisc360_22 import flexure, webs
from beamdesign.standards.aisc360_22.webs import Rule
from beamdesign.standards.asce7 import edition_named, loaded_to_standard, partial_roof_loads
from beamdesign.standards.screens.materials import out_of_range
from beamdesign.standards.shared import MOST_ENUMERATED, CodeKeys, concentrated_forces, patterns, require_held_supports
from beamdesign.standards.standard import Capacity, LimitState, Member, Standard
from beamdesign.units.display import Display
from beamdesign.units.kinds import FORCE, KSI, LENGTH, MOMENT, NUMBER, SIZE, STRESS, Kind
from beamdesign.units.scope import Given

# Yield stress in ksi; then that of round tube, where it differs.
GRADES = {
    "A992": (50,),
    "A36": (36,),
    "A572 Gr. 50": (50,),
    "A572 Gr. 60": (60,),
    "A572 Gr. 65": (65,),
    "A588": (50,),
    "A913 Gr. 65": (65,),
    "A913 Gr. 70": (70,),
    "A500 Gr. B": (46, 42),
    "A500 Gr. C": (50, 46),
    "A53 Gr. B": (35,),
}
# Any other family takes A36, the weaker of the grades that it is commonly made in.
_USUAL = {"W": "A992", "WT": "A992", "HP": "A572 Gr. 50", "HSS": "A500 Gr. C", "Pipe": "A53 Gr. B"}
_GRADIENT = (2.5, 3.0, 4.0, 3.0)  # F1-1
_HIGHEST_YIELD = 100 * KSI
_USUAL_YIELDS = (30 * KSI, 70.5 * KSI)  # outside these, a yield stress raises a concern
_USUAL_PIPE_YIELDS = (30 * KSI, 50.5 * KSI)
_TUBE_GRADES = ("A500 Gr. B", "A500 Gr. C", "A53 Gr. B")
_REVERSED = 1e-9  # of the greatest moment: less of the other sign is only rounding


@dataclass(frozen=True)
class SteelKeys(CodeKeys):
    yield_stress: Given = None
    material: str | None = None

    QUANTITIES: ClassVar[dict[str, Kind]] = CodeKeys.QUANTITIES | {"yield_stress": STRESS}
    TEXTS = ("material",)


class Gradient(NamedTuple):
    """One segment under one loading."""

    peak: Peak  # on the edge that is not braced
    moments: tuple[float, ...]  # |M| at that peak and at the quarter points; none where Cb is 1
    combination: str
    reverses: bool  # the moment has the other sign somewhere in it

    @property
    def uniform(self) -> float:
        """The peak over Cb."""
        spread = sum(w * m for w, m in zip(_GRADIENT, self.moments)) / (12.5 * self.moments[0]) if self.moments else 1.0
        return abs(self.peak.value) * spread


def grade_named(word: str) -> str:
    """The grade of steel that a word spells, with or without ASTM and Gr."""

    def key(name: str) -> str:
        return re.sub(r"astm|grade|gr|[\s.\-]", "", name.lower())

    for name in GRADES:
        if key(word) == key(name) or (key(word), name) == ("a53", "A53 Gr. B"):
            return name
    raise unknown("material", word, GRADES, "material")


class Aisc(Standard):
    KEYS = SteelKeys

    def __init__(self, title: str, keys: SteelKeys, member: Member) -> None:
        loading, scope = member.loading, member.scope
        self.by_strength = title.endswith("LRFD")
        loading, source = loaded_to_standard(loading, "LRFD" if self.by_strength else "ASD", keys.load_standard)
        super().__init__(f"{title}, with {source}", keys, member._replace(loading=loading))
        require_held_supports(loading.layout)
        self.load_edition = edition_named(keys.load_standard)
        self.given_yield, self.bearing = keys._size("yield_stress", scope), keys._size("bearing_length", scope)
        self.grade = keys.material and grade_named(keys.material)
        if self.grade and self.given_yield:
            raise BeamDesignError("give yield_stress or material, not both", "material")
        if (self.given_yield or 0) > _HIGHEST_YIELD * 1.001:
            raise BeamDesignError(f"{quoted(keys.yield_stress)} is past the limit of 100 ksi", "yield_stress")
        self.bearing_length = self.bearing or 0.0
        self.assumptions.append("Loads act in line with the shear centre. There are no holes or copes.")
        self.not_checked += ["torsion", "connections and braces", "fatigue, vibration and ponding"]
        self.not_checked += ["web yielding and crippling"] * (not self.bearing)
        self.not_checked += [
            "flange bending, and sidesway and compression buckling of the web, under point loads (J10.1, J10.4, J10.5)"
        ]
        self._cases: LoadCases | None = None
        self._diagrams: dict[tuple[Segment, str], tuple[list[Piecewise], Piecewise]] = {}

    def _grade(self, section: Section) -> str:
        return self.grade or _USUAL.get(section.family, "A36")

    def yield_stress(self, section: Section) -> float:
        return self.given_yield or GRADES[self._grade(section)][-1 if section.form == "round" else 0] * KSI

    def doubts(self, section: Section, factored: bool, display: Display) -> list[Concern]:
        if self.grade and (self.grade in _TUBE_GRADES) != (section.form in ("box", "round")):
            usual = _USUAL.get(section.family, "A36")
            text = f"{self.grade} is not made as {section.family} shapes. Name a grade that is, such as {usual}."
            return [Concern("material", text)]
        limits = _USUAL_PIPE_YIELDS if section.family == "Pipe" else _USUAL_YIELDS
        return out_of_range(
            "yield_stress", self.given_yield or 0.0, limits, STRESS, f"{section.family} shapes", display
        )

    def _steel(self, section: Section) -> Working:
        flexure.require_covered(section)
        work = Working()
        note = "Yield stress" if self.given_yield else f"Yield stress, {self._grade(section)}"
        work.given("Fy", self.yield_stress(section), STRESS, note)
        work.given("E", self.elasticity(section), STRESS, "Modulus of elasticity")
        work.let("q", "sqrt(E / Fy)", NUMBER, "Material ratio")
        return work

    def _available(self, work: Working, symbol: str, kind: Kind, rule: Rule) -> float:
        if self.by_strength:
            work.factor("φ", rule.resistance, "Resistance factor")
            return work.let(f"{symbol}c", f"φ * {symbol}n", kind, "Design strength")
        work.factor("Ω", rule.safety, "Safety factor")
        return work.let(f"{symbol}c", f"{symbol}n / Ω", kind, "Allowable strength")

    def _in_bending(
        self,
        section: Section,
        sign: int,
        unbraced: float = 0.0,
        moments: tuple[float, ...] = (),
        reverses: bool = False,
    ) -> tuple[Working, str]:
        work = self._steel(section)
        clause = flexure.section_strength(work, section, sign)
        if unbraced:
            work.given("Lb", unbraced, LENGTH, "Unbraced length")
            for symbol, moment, where in zip(
                ("Mmax", "MA", "MB", "MC"), moments, ("greatest", "at 1/4", "at 1/2", "at 3/4")
            ):
                work.given(symbol, moment, MOMENT, f"Moment in the segment, {where}")
            gradient = "12.5 * Mmax / (2.5 * Mmax + 3 * MA + 4 * MB + 3 * MC)"
            work.let(
                "Cb",
                gradient if moments else "1",
                NUMBER,
                "Moment gradient (F1-1)" if moments else "No gain from the gradient",
            )
            flexure.buckling(work, section, sign, reverses)
        self._bending_strength(work, clause)
        return work, clause

    def _bending_strength(self, work: Working, clause: str) -> None:
        work.let("Mn", "min(Ms, Mltb)" if "Mltb" in work.values else "Ms", MOMENT, "Nominal strength")
        self._available(work, "M", MOMENT, Rule(clause))

    def _bending_check(self, work: Working, clause: str, peak: Peak, combination: str) -> Check:
        work.given(
            "Mr",
            abs(peak.value),
            MOMENT,
            f"Required strength, {'sagging' if peak.value >= 0 else 'hogging'}",
            editable=True,
        )
        return work.check("bending", "Mr", "Mc", peak.at, combination, f"AISC 360-22 {clause}")

    def _section(self, sign: int, section: Section, forces: Forces) -> Check | None:
        work, clause = self._in_bending(section, sign)
        peak = forces.moment.range()[sign < 0]
        if sign * peak.value > 0 or (sign > 0 and not forces.moment.range().extreme.value):
            return self._bending_check(work, clause, peak, forces.cases.combinations[peak.source].name)
        return None

    def _gradients(self, segment: Segment, forces: Forces, sign: int, plain: bool) -> list[Gradient]:
        """`sign` picks sagging or hogging peaks, or with 0 the greater. Where `plain`, Cb is 1."""
        if self._cases is not forces.cases:
            self._cases, self._diagrams = forces.cases, {}
        found = []
        for combination in forces.cases.combinations:
            field = forces.cases.field("moment", combination)
            if field.crossings or plain or (sign and len(field.parts) > MOST_ENUMERATED):
                # Envelope values at the quarter points are at least those of any one position, so Cb errs low.
                field = forces.field("moment", combination)
                quarters = [max(abs(v) for side in (LEFT, RIGHT) for v in field.at(x, side)) for x in segment.quarters]
                diagrams = [(field.range(segment[:2]), quarters)]
            else:
                if (key := (segment, combination.name)) not in self._diagrams:
                    self._diagrams[key] = (
                        patterns(field, segment, _GRADIENT),
                        forces.cases.self_weight.moment.between(*segment[:2]),
                    )
                curves, own = self._diagrams[key]
                weight = forces.weight_in(combination)
                curves = [curve.plus(own, weight) for curve in curves] if weight else curves
                diagrams = [(c.range(), [max(abs(c(x, LEFT)), abs(c(x))) for x in segment.quarters]) for c in curves]
            for extremes, quarters in diagrams:
                peak = extremes[sign < 0] if sign else extremes.extreme
                if (sign or math.copysign(1, peak.value)) * peak.value > 0:
                    # Where only hogging can buckle, a greater sagging moment must not raise Cb.
                    moments = abs(peak.value), *(min(each, abs(peak.value)) for each in quarters)
                    reverses = min(extremes.max.value, -extremes.min.value) > _REVERSED * abs(peak.value)
                    found.append(Gradient(peak, () if plain else moments, combination.name, reverses))
        return found

    def _senses_differ(self, section: Section) -> bool:
        """If not, a segment has one check, of whichever edge is worse off."""
        return section.form == "tee" or self.bracing.deck or self.bracing.holds_edges_apart

    def _segment(self, segment: Segment, sign: int, section: Section, forces: Forces) -> Check | None:
        senses_differ = self._senses_differ(section)
        if not flexure.can_buckle(section) or (sign > 0 and (self.bracing.deck or not senses_differ)):
            return None
        tee = section.form == "tee"
        gradients = self._gradients(segment, forces, sign if senses_differ else 0, tee or segment.free)
        checks = []
        # A tee is weaker where the moment reverses, so the worst loading of each sort is tried.
        for reverses in (False, True) if tee else (None,):
            alike = [gradient for gradient in gradients if reverses in (None, gradient.reverses)]
            if worst := max(alike, key=lambda gradient: gradient.uniform, default=None):
                work, clause = self._in_bending(section, sign, segment.length, worst.moments, bool(reverses))
                check = self._bending_check(work, clause, worst.peak, worst.combination)
                checks.append(check._replace(driver=math.inf if senses_differ else worst.uniform))
        return max(checks, key=lambda check: check.ratio, default=None)

    def _needs_analysis(self, segment: Segment, forces: Forces) -> bool:
        """F1 knows nothing of a free end, the height of a load, a brace on one edge or a spring that holds nothing."""
        bracing = self.bracing
        is_altered = self.sideways.bracing_under(forces) is not bracing
        return segment.free or bracing.level_is_given or bracing.holds_edges_apart or is_altered

    def _at_critical(self, section: Section, segment: Segment, peak: Peak, factor: float, combination: str) -> Check:
        work = self._steel(section)
        clause = flexure.section_strength(work, section, 1 if peak.value > 0 else -1)
        work.given("Lb", segment.length, LENGTH, "Unbraced length")
        work.given("Mcr", factor * abs(peak.value), MOMENT, "Critical moment, from the buckling analysis")
        flexure.buckling_by_analysis(work, section)
        self._bending_strength(work, clause)
        return self._bending_check(work, clause, peak, combination)

    def _own_factor(self, section: Section, segment: Segment, buckling: Buckling) -> float:
        """The whole beam's factor; but more for a segment too short to buckle, as far as it hardly twists."""
        inside = (buckling.places >= segment.start) & (buckling.places <= segment.end)
        if not inside.any() or segment.length > flexure.yielding_length(self._steel(section), section):
            return buckling.factor
        share = float(abs(buckling.twist[inside]).max() / abs(buckling.twist).max())
        return buckling.factor / max(share**2, _REVERSED)

    def _whole_beam(self, required: bool, section: Section, forces: Forces) -> Check | None:
        """Bending with Cb from the buckling analysis, in the segments that require it or else in the others."""
        if not flexure.can_buckle(section):
            return None
        checks, bracing = [], self.sideways.bracing_under(forces)
        for sign in (-1,) if bracing.deck else (1, -1):
            for segment in bracing.segments_for(sign):
                if self._needs_analysis(segment, forces) != required:
                    continue
                moments = forces.moment.range(segment[:2])
                peak = moments.max if sign > 0 else moments.min
                if sign * peak.value <= 0:
                    continue
                name = forces.cases.combinations[peak.source].name
                # The segment alone, with no help from its neighbours, gives a bound that may spare the analysis.
                alone = self.sideways.bound(section, forces, [segment], moments) if segment in bracing.segments else 0
                if alone == math.inf or (alone and self._is_spared(required, section, segment, peak, alone)):
                    continue
                if buckling := self.sideways.of(section, forces):
                    factor = max(self._own_factor(section, segment, buckling), alone)
                    checks.append(self._at_critical(section, segment, peak, factor, name))
        return max(checks, key=lambda check: check.ratio, default=None)

    def _is_spared(self, required: bool, section: Section, segment: Segment, peak: Peak, factor: float) -> bool:
        check = self._at_critical(section, segment, peak, factor, "")
        strengths = {step.symbol: step.value for step in check.steps}
        return strengths["Mn"] == strengths["Ms"] if required else check.passes

    def with_true_buckling(self, section: Section, forces: Forces) -> Check | None:
        return self._whole_beam(False, section, forces)

    def _buckling_strength(self, segment: Segment, section: Section) -> float:
        if section.form == "tee" or not flexure.can_buckle(section):
            return math.inf
        work, _ = self._in_bending(section, -1, segment.end - segment.start)
        return work.values.get("Mltb", math.inf) * work["Mc"] / work["Mn"]

    def _in_shear(self, section: Section) -> tuple[Working, Rule]:
        work = self._steel(section)
        rule = webs.shear(work, section, max(end - start for start, end in self.loading.layout.spans()))
        self._available(work, "V", FORCE, rule)
        return work, rule

    def _shear(self, section: Section, forces: Forces) -> Check:
        (work, rule), peak = self._in_shear(section), forces.shear.range().abs_max
        work.given("Vr", peak.value, FORCE, "Required strength", editable=True)
        return work.check(
            "shear", "Vr", "Vc", peak.at, forces.cases.combinations[peak.source].name, f"AISC 360-22 {rule.clause}"
        )

    def _web(
        self, name: str, strength: Callable[[Working, Section, float], Rule], section: Section, forces: Forces
    ) -> Check | None:
        if not webs.has_web(section):
            return None
        checks = []
        for combination in forces.cases.combinations:
            for at, pressing, pulling, _ in concentrated_forces(forces, combination, self.bearing or 0.0):
                work = self._steel(section)
                work.given("l_b", self.bearing or 0.0, SIZE, "Bearing length")
                rule = strength(work, section, min(at, forces.layout.length - at))
                self._available(work, "R", FORCE, rule)
                force = max(pressing, pulling) if name == "web_yielding" else pressing
                work.given("Rr", force, FORCE, "Concentrated force", editable=True)
                checks.append(work.check(name, "Rr", "Rc", at, combination.name, f"AISC 360-22 {rule.clause}"))
        return max(checks, key=lambda check: check.ratio)

    def _end_bearing(self, section: Section, forces: Forces) -> Check | None:
        layout = forces.layout
        if not webs.has_web(section) or all(
            min(each.at, layout.length - each.at) > section.depth for each in layout.restraints
        ):
            return None
        work = Working()
        flexure.take(work, section, "k")
        work.given("l_b", self.bearing or 0.0, SIZE, "Bearing length, at least k at an end", editable=True)
        return work.check("end_bearing", "k", "l_b", clause="AISC J10.2, as in earlier editions")

    def limits(self) -> list[LimitState]:
        def moment_strength(sign: int, section: Section) -> float:
            return self._in_bending(section, sign)[0]["Mc"]

        limits = [LimitState(partial(self._section, sign), partial(moment_strength, sign)) for sign in (1, -1)]
        for segment in self.bracing.segments_for(-1):
            limits.append(LimitState(partial(self._segment, segment, -1), partial(self._buckling_strength, segment)))
        limits += [LimitState(partial(self._segment, segment, 1)) for segment in self.bracing.segments_for(1)]
        limits.append(LimitState(self._shear, lambda section: self._in_shear(section)[0]["Vc"]))
        if self.bearing:
            limits += [
                LimitState(partial(self._web, rule.__name__, rule)) for rule in (webs.web_yielding, webs.web_crippling)
            ]
            limits.append(LimitState(self._end_bearing))
        return [*limits, LimitState(partial(self._whole_beam, True), is_costly=True)]

    def checks_bearing(self, section: Section) -> bool:
        return bool(self.bearing) and webs.has_web(section)

    def left_out(self, section: Section) -> list[str]:
        return partial_roof_loads(self.loading) + ["concentrated forces on this shape"] * bool(
            self.bearing and not webs.has_web(section)
        )

    def capacities(self, section: Section, forces: Forces) -> list[Capacity]:
        analysed = self._whole_beam(True, section, forces)

        def strength(segment: Segment, sign: int) -> float:
            check = self._segment(segment, sign if self._senses_differ(section) else -1, section, forces)
            capacity = check.capacity if check else self._in_bending(section, sign)[0]["Mc"]
            is_here = analysed and segment.start <= (analysed.at or 0.0) <= segment.end
            if analysed and is_here and not (sign > 0 and self.bracing.deck):
                return min(capacity, analysed.capacity)
            return capacity

        return [
            Capacity(piece.start, piece.end, strength(sagging, 1), strength(hogging, -1))
            for piece, sagging, hogging in self.bracing.pieces()
        ]
