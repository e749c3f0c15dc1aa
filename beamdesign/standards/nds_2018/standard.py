"""The limits of NDS 2018 on one beam."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from typing import ClassVar

from beamdesign.core.bracing import Segment
from beamdesign.core.concerns import Concern
from beamdesign.core.forces import Forces
from beamdesign.core.loading import Combination
from beamdesign.core.working import Check, Working
from beamdesign.errors import BeamDesignError
from beamdesign.numerics.peaks import Peak, Range
from beamdesign.sections import timber
from beamdesign.sections.material import Substance
from beamdesign.sections.section import Section
from beamdesign.standards.asce7 import edition_named, loaded_to_standard, partial_roof_loads
from beamdesign.standards.nds_2018 import factors
from beamdesign.standards.screens.materials import out_of_range
from beamdesign.standards.shared import CodeKeys, concentrated_forces, require_held_supports
from beamdesign.standards.standard import Capacity, LimitState, Member, OutsideRules, Standard
from beamdesign.units.display import Display
from beamdesign.units.kinds import FOOT, FORCE, INCH, LENGTH, MOMENT, NUMBER, PSI, SIZE, STRESS, Kind
from beamdesign.units.scope import Given

_OWN_VALUES = {
    "Fb": "bending",
    "Fb_hogging": "hogging",
    "Fv": "shear",
    "Fc_perp": "bearing",
    "Emin": "least_elasticity",
}
# Past these, a value that the user gave raises a concern.
_STRONGEST_PRODUCT = dict(zip(_OWN_VALUES, (psi * PSI for psi in (3500, 3500, 450, 1200, 1_400_000))))
_STRONGEST_SAWN = dict(zip(_OWN_VALUES, (psi * PSI for psi in (3100, 3100, 200, 750, 1_400_000))))
_MOST_OVER_TABLE = 1.2
_MOST_EMIN_OVER_E = 0.55
_MOST_SIZE_FACTOR = 1.5


@dataclass(frozen=True)
class TimberKeys(CodeKeys):
    repetitive: bool = False
    wet: bool = False
    Fb: Given = None
    Fb_hogging: Given = None
    Fv: Given = None
    Fc_perp: Given = None
    Emin: Given = None
    size_factor: Given = None

    QUANTITIES: ClassVar[dict[str, Kind]] = (
        CodeKeys.QUANTITIES | dict.fromkeys(_OWN_VALUES, STRESS) | {"size_factor": NUMBER}
    )
    FLAGS = ("repetitive", "wet")


class Nds(Standard):
    KEYS = TimberKeys

    def __init__(self, title: str, keys: TimberKeys, member: Member) -> None:
        loading, scope = member.loading, member.scope
        if loading.combinations:
            loading = loading._replace(combinations=factors.with_longer_lived(loading.combinations))
        loading, source = loaded_to_standard(loading, "ASD", keys.load_standard)
        super().__init__(f"{title}, with {source}", keys, member._replace(loading=loading))
        require_held_supports(loading.layout)
        self.load_edition = edition_named(keys.load_standard)
        self.keys, self.creep = keys, 2.0 if keys.wet else 1.5
        self.own = {key: value for key in TimberKeys.QUANTITIES if (value := keys._size(key, scope))}
        self.bearing_length = self.own.get("bearing_length", 0.0)
        self.durations = {each.name: factors.duration(each, loading) for each in loading.combinations}
        if self.material.grade is None and "Fb" not in self.own:
            raise BeamDesignError("give a species and grade, or your own Fb, Fv, Fc_perp, E and Emin", "grade")
        service = f"Service is {'wet' if keys.wet else 'dry'} and under 100 °F. The timber is not incised or notched."
        self.assumptions += [
            service,
            "Shear is taken at the supports, with no load left out.",
        ]
        self.not_checked += ["torsion", "connections and braces", "fire, vibration and ponding"]
        self.not_checked += ["bearing"] * ("bearing_length" not in self.own)

    def _value(self, section: Section, key: str) -> float:
        """A reference design value: the user's own, or the tables'."""
        if section.form != "rectangle":
            raise OutsideRules(
                f"the NDS rules here cover rectangular timber; not {section.name or 'a beam with no section'}"
            )
        if section.weak_axis and (
            section.family == "glulam" or (section.family and "beams_stringers" in timber.size_classes(section))
        ):
            raise OutsideRules(f"the tables here have no values for {section.name} about its weak axis")
        wood = self.material.wood(section)
        if self.material.grade and wood is None:
            raise OutsideRules(
                f"the tables have no {self.material.species} {self.material.grade} in the size {section.name}"
            )
        if key == "Fb_hogging" and key not in self.own and "Fb" in self.own:
            if section.family == "glulam":
                raise BeamDesignError("a glulam layup may be weaker in hogging: give this too", key)
            key = "Fb"
        if key not in self.own and wood is None:
            raise BeamDesignError("this check needs it; give it, or a species and grade", key)
        return self.own.get(key) or float(getattr(wood, _OWN_VALUES[key]))

    def _is_southern_pine(self, section: Section) -> bool:
        grade, species = self.material.grade, self.material.species
        layup = timber.layup_named(grade, species) if grade and section.family == "glulam" else ""
        return species == timber.SOUTHERN_PINE or layup.endswith("SP/SP")

    def _wet(self, section: Section) -> factors.Wet:
        return factors.wet_service(section) if self.keys.wet else factors.Wet()

    def candidates(self, sections: Sequence[Section]) -> Sequence[Section]:
        def is_made(section: Section) -> bool:
            if section.family == "glulam":
                return ("southern_pine" if self._is_southern_pine(section) else "western") in section.table
            return section.family != "sawn" or not self.material.grade or self.material.wood(section) is not None

        return [section for section in sections if is_made(section)]

    def elasticity(self, section: Section) -> float:
        return self.material.elasticity(section) * self._wet(section).elasticity

    def _rectangle(self, section: Section) -> Working:
        work = Working()
        work.given("b", section.width, SIZE, "Width")
        work.given("d", section.depth, SIZE, "Depth")
        return work

    def _before_stability(self, section: Section, sign: int, duration: float) -> Working:
        reference, work = self._value(section, "Fb" if sign > 0 else "Fb_hogging"), self._rectangle(section)
        work.given("Fb", reference, STRESS, "Reference bending value", editable=True)
        work.factor("CD", duration, "Load duration (2.3.2)")
        size = 1.0 if section.family == "glulam" else factors.size_factor(section, self._is_southern_pine(section))
        # A user's own Fb may already allow for size, so it gains nothing unless size_factor says so.
        size = work.factor(
            "CF", self.own.get("size_factor") or (min(size, 1.0) if "Fb" in self.own else size), "Size (4.3.6)"
        )
        lumber = factors.is_dimension_lumber(section)
        work.factor(
            "CM", 1.0 if lumber and reference * size <= 1150.001 * PSI else self._wet(section).bending, "Wet service"
        )
        work.factor("Cr", 1.15 if self.keys.repetitive and lumber else 1.0, "Repetitive members (4.3.9)")
        work.let("Fb0", "Fb * CD * CM * CF * Cr", STRESS, "Before stability and volume")
        return work

    def _slenderness(
        self, work: Working, section: Section, forces: Forces, combination: Combination, segment: Segment, sign: int
    ) -> bool:
        """Work out RB, unless the beam cannot buckle. Plies are not counted on to act as one."""
        ply = section.width / section.table.get("plies", 1)
        if section.depth <= ply or (sign > 0 and self.bracing.deck):
            return False
        weighed = bool(forces.weight_in(combination))
        formula, row = factors.effective_length(
            self.loading, combination, weighed, self.bracing.segments_for(sign), segment, section.depth
        )
        work.given("lu", segment.end - segment.start, LENGTH, "Unbraced length")
        work.let("le", formula, LENGTH, f"Table 3.3.3: {row}")
        work.given("b1", ply, SIZE, "Width of one ply")
        work.let("RB", "sqrt(le * d / b1^2)", NUMBER, "Slenderness (3.3-5)")
        return True

    def _volume(
        self, work: Working, section: Section, forces: Forces, combination: Combination, segment: Segment, sign: int
    ) -> None:
        field = forces.field("moment", combination)
        stretches = (field.upper if sign > 0 else field.lower).signs()
        lengths = [b - a for a, b, own in stretches if own == sign and a < segment.end and b > segment.start]
        length = forces.layout.length if field.crossings or not lengths else max(lengths)
        work.given("L0", length, LENGTH, "Between points of zero moment")
        work.factor(
            "rV",
            21 * FOOT / length * 12 * INCH / section.depth * 5.125 / min(section.width / INCH, 10.75),
            "(21 ft/L0)(12 in/d)(5.125 in/b)",
        )
        work.let("CV", f"min(1, rV^(1 / {20 if self._is_southern_pine(section) else 10}))", NUMBER, "Volume (5.3-1)")

    def _peaks(self, forces: Forces) -> Iterator[tuple[Combination, Segment, int, Peak]]:
        for combination in forces.cases.combinations:
            field = forces.field("moment", combination)
            ranges: dict[Segment, Range] = {}
            for sign in (1, -1):
                for segment in self.bracing.segments_for(sign):
                    if segment not in ranges:
                        ranges[segment] = field.range(segment[:2])
                    peak = ranges[segment].max if sign > 0 else ranges[segment].min
                    if sign * peak.value > 1e-9 * forces.moment.range().abs_max.value:
                        yield combination, segment, sign, peak

    def _bending_at(
        self, section: Section, forces: Forces, combination: Combination, segment: Segment, sign: int, peak: Peak
    ) -> Check:
        work = self._before_stability(section, sign, self.durations[combination.name])
        if self._slenderness(work, section, forces, combination, segment, sign):
            work.given(
                "Emin",
                self._value(section, "Emin") * self._wet(section).elasticity,
                STRESS,
                "Adjusted modulus for stability",
            )
            work.let("FbE", "1.20 * Emin / RB^2", STRESS, "Buckling value")
            work.let("a", "FbE / Fb0", NUMBER, "Ratio")
            work.let("CL", "(1 + a) / 1.9 - sqrt(((1 + a) / 1.9)^2 - a / 0.95)", NUMBER, "Stability (3.3-6)")
        else:
            work.factor("CL", 1.0, "Stability: braced, or no deeper than wide")
        if section.family == "glulam":
            self._volume(work, section, forces, combination, segment, sign)
        work.let(
            "Fb_adj",
            "Fb0 * min(CL, CV)" if section.family == "glulam" else "Fb0 * CL",
            STRESS,
            "Adjusted bending value",
        )
        work.given("M", abs(peak.value), MOMENT, "Sagging moment" if sign > 0 else "Hogging moment", editable=True)
        work.let("fb", "6 * M / (b * d^2)", STRESS, "Bending stress (3.3-2)")
        work.let("M_all", "Fb_adj * b * d^2 / 6", MOMENT, "Moment capacity")
        return work.check("bending", "M", "M_all", peak.at, combination.name, "NDS 2018 3.3")

    def _bending(self, section: Section, forces: Forces) -> Check:
        peaks = list(self._peaks(forces)) or [
            (forces.cases.combinations[0], self.bracing.segments[0], 1, Peak(0.0, 0.0))
        ]
        worst = max((self._bending_at(section, forces, *each) for each in peaks), key=lambda check: check.ratio)
        return worst._replace(
            driver=max(abs(peak.value) / self.durations[combination.name] for combination, *_, peak in peaks)
        )

    def _most_in_bending(self, section: Section) -> float:
        work = self._before_stability(section, 1, 1.0)
        sagging = work["Fb0"] / work["CM"]
        return sagging * max(1.0, self.own.get("Fb_hogging", 0.0) / self._value(section, "Fb")) * section.modulus

    def _too_slender(self, section: Section, forces: Forces) -> Check | None:
        checks = []
        for combination, segment, sign, _ in self._peaks(forces):
            if self._slenderness(work := self._rectangle(section), section, forces, combination, segment, sign):
                work.factor("RB_max", 50.0, "Greatest allowed (3.3.3.7)")
                checks.append(work.check("slenderness", "RB", "RB_max", None, combination.name, "NDS 2018 3.3.3.7"))
        return max(checks, key=lambda check: check.ratio, default=None)

    def _shear_reduction(self, section: Section, combination: Combination) -> float:
        repeated = any(load.is_repeated and load.case in combination.factors for load in self.loading.loads)
        return factors.REPEATED_SHEAR if repeated and section.family == "glulam" else 1.0

    def _shear(self, section: Section, forces: Forces) -> Check:
        def severity(combination: Combination) -> float:
            adjustment = self.durations[combination.name] * self._shear_reduction(section, combination)
            return peaks[combination.name].value / adjustment

        combinations = forces.cases.combinations
        peaks = {combination.name: forces.field("shear", combination).range().abs_max for combination in combinations}
        worst = max(combinations, key=severity)
        work = self._rectangle(section)
        work.given("Fv", self._value(section, "Fv"), STRESS, "Reference shear value", editable=True)
        work.factor("CD", self.durations[worst.name], "Load duration (2.3.2)")
        work.factor("CM", self._wet(section).shear, "Wet service")
        adjusted = "Fv * CD * CM"
        if (reduction := self._shear_reduction(section, worst)) < 1:
            work.factor("Cvr", reduction, "Repeated loading of glulam (5.3.10)")
            adjusted += " * Cvr"
        work.given("V", peaks[worst.name].value, FORCE, "Shear force", editable=True)
        work.let("fv", "1.5 * V / (b * d)", STRESS, "Shear stress (3.4-2)")
        work.let("V_all", f"{adjusted} * b * d / 1.5", FORCE, "Shear capacity")
        return work.check("shear", "V", "V_all", peaks[worst.name].at, worst.name, "NDS 2018 3.4")

    def _bearing(self, section: Section, forces: Forces) -> Check:
        bearing, length = self.own["bearing_length"], forces.layout.length

        def area_factor(at: float) -> float:
            clear = bearing < 6 * INCH * (1 - 1e-9) and min(at, length - at) - bearing / 2 >= 3 * INCH
            return (bearing + 0.375 * INCH) / bearing if clear else 1.0

        pressing_forces = [
            (force, each.name)
            for each in forces.cases.combinations
            for force in concentrated_forces(forces, each, bearing)
        ]
        force, name = max(pressing_forces, key=lambda each: each[0].pressing / area_factor(each[0].at))
        work = self._rectangle(section)
        work.given("Fc", self._value(section, "Fc_perp"), STRESS, "Reference value across the grain", editable=True)
        work.given("l_b", bearing, SIZE, "Bearing length")
        work.factor("CM", self._wet(section).bearing, "Wet service")
        work.factor("Cb", area_factor(force.at), "Bearing area (3.10.4)")
        work.given("R", force.pressing, FORCE, "Reaction" if force.is_reaction else "Point load", editable=True)
        work.let("R_all", "Fc * CM * Cb * b * l_b", FORCE, "Bearing capacity")
        return work.check("bearing", "R", "R_all", force.at, name, "NDS 2018 3.10")

    def limits(self) -> list[LimitState]:
        limits = [
            LimitState(self._bending, self._most_in_bending),
            LimitState(self._too_slender),
            LimitState(self._shear),
        ]
        return limits + [LimitState(self._bearing)] * ("bearing_length" in self.own)

    def left_out(self, section: Section) -> list[str]:
        unknown_kind = not section.family and "size_factor" not in self.own
        return (
            partial_roof_loads(self.loading)
            + ["glulam's volume factor (a plain rectangle is taken as sawn)"] * unknown_kind
        )

    def capacities(self, section: Section, forces: Forces) -> list[Capacity]:
        """Under the combination that governs each segment."""
        worst: dict[tuple[Segment, int], Check] = {}
        for each in self._peaks(forces):
            check = self._bending_at(section, forces, *each)
            if each[1:3] not in worst or check.ratio > worst[each[1:3]].ratio:
                worst[each[1:3]] = check
        strengths = {key: check.capacity for key, check in worst.items()}
        return [
            Capacity(piece.start, piece.end, strengths.get((sagging, 1), 0.0), strengths.get((hogging, -1), 0.0))
            for piece, sagging, hogging in self.bracing.pieces()
        ]

    def substance(self, section: Section) -> Substance:
        # Where only Emin was given, it is the stiffness to go by.
        elasticity = self.elasticity(section) or self.own.get("Emin", 0.0) / _MOST_EMIN_OVER_E
        substance = self.material.timber_substance(section, elasticity)
        return substance._replace(bearing_strength=self.own.get("Fc_perp", substance.bearing_strength))

    def doubts(self, section: Section, factored: bool, display: Display) -> list[Concern]:
        wood, concerns = self.material.wood(section), []
        for key, attribute in _OWN_VALUES.items():
            most, what = _STRONGEST_PRODUCT[key], "any timber product"
            if wood:
                most, what = _MOST_OVER_TABLE * getattr(wood, attribute), f"{self.material.grade} in the tables"
            elif key == "Emin":
                most = min(most, _MOST_EMIN_OVER_E * self.material.elasticity(section) or most)
            elif self.material.species:
                most, what = _STRONGEST_SAWN[key], "sawn timber"
            concerns += out_of_range(key, self.own.get(key, 0.0), (0.0, most), STRESS, what, display)
        if wood:
            given, most = self.material.given_elasticity or 0.0, _MOST_OVER_TABLE * wood.elasticity
            concerns += out_of_range("E", given, (0.0, most), STRESS, f"{self.material.grade} in the tables", display)
        size = self.own.get("size_factor", 0.0)
        return concerns + out_of_range("size_factor", size, (0.0, _MOST_SIZE_FACTOR), NUMBER, "the NDS", display)
