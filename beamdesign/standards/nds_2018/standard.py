"""NDS 2018 applied to one member: which clauses are set against which of its forces."""

from collections.abc import Iterator, Sequence
from dataclasses import replace
from typing import ClassVar, NamedTuple

from beamdesign.core.bracing import Segment
from beamdesign.core.concerns import Concern
from beamdesign.core.forces import Forces
from beamdesign.core.keys import Spec
from beamdesign.core.loading import Combination
from beamdesign.core.working import Check
from beamdesign.errors import BeamDesignError
from beamdesign.numerics.peaks import Peak, Range
from beamdesign.sections.material import Substance
from beamdesign.sections.section import Section
from beamdesign.standards.asce7 import edition_named, loaded_to_standard, partial_roof_loads
from beamdesign.standards.nds_2018 import clauses, ends, factors
from beamdesign.standards.nds_2018.beam_column import BeamColumn
from beamdesign.standards.nds_2018.clauses import Unbraced
from beamdesign.standards.nds_2018.flitch import THICKNESSES, read_flitch
from beamdesign.standards.nds_2018.keys import TimberKeys
from beamdesign.standards.nds_2018.values import Timber
from beamdesign.standards.screens.timber import least_elasticity, of_own_values, on_edge
from beamdesign.standards.shared import (
    HOGGING,
    SAGGING,
    Force,
    concentrated_forces,
    peak_of_sign,
    require_held_supports,
    with_longer_lived,
    worst_check,
)
from beamdesign.standards.standard import Capacity, Figure, LimitState, Member, SecondOrder, Standard
from beamdesign.standards.tabulated_loadings import condition_of
from beamdesign.units.display import Display, display_for
from beamdesign.units.kinds import FORCE, NUMBER, SIZE

_ROUNDING = 1e-9  # of the beam's greatest moment: a smaller peak is none


class _SegmentPeak(NamedTuple):
    """The greatest moment of one sign in one unbraced segment, under one combination."""

    combination: Combination
    segment: Segment
    sign: int
    peak: Peak


def _between_zero_moments(forces: Forces, moment: _SegmentPeak) -> float:
    """The longest stretch of this sign that reaches into the segment. Under a moving load, the whole beam."""
    field = forces.field("moment", moment.combination)
    if field.crossings:
        return forces.layout.true_length
    curve = field.upper if moment.sign == SAGGING else field.lower
    lengths = [
        end - start
        for start, end, sign in curve.signs()
        if sign == moment.sign and start < moment.segment.end and end > moment.segment.start
    ]
    return max(lengths, default=forces.layout.length) * forces.layout.stretch


class Nds(Standard):
    """Bending, slenderness, shear and bearing of a beam of sawn timber, glulam or composite lumber, by ASD."""

    KEYS = TimberKeys
    STARTS: ClassVar[dict[str, str]] = {"family": "sawn", "species": "Douglas Fir-Larch", "grade": "No. 2"}
    OVERRIDES: ClassVar[dict[str, str]] = {
        "Fb": "Fb",
        "Fb_hogging": "Fb",
        "Fv": "Fv",
        "Fc_perp": "Fc",
        "Emin": "Emin",
        "Ft": "Ft",
        "Fc": "Fc",
        "size_factor": "CF",
        "depth_exponent": "CV",
    }

    def __init__(self, title: str, keys: TimberKeys, member: Member) -> None:
        if member.material.strength_class:
            raise BeamDesignError('it is a strength class of the Eurocodes: give code = "EN 1995-1-1"', "grade")
        loading = member.loading
        if loading.combinations:
            loading = loading._replace(combinations=with_longer_lived(loading.combinations, factors.brevity))
        loading, source = loaded_to_standard(loading, "ASD", keys.load_standard)
        super().__init__(f"{title}, with {source}", keys, member._replace(loading=loading))
        require_held_supports(loading.layout)
        self.load_edition = edition_named(keys.load_standard)
        self.creep = factors.creep(keys.wet)
        own = {key: value for key in TimberKeys.QUANTITIES if (value := keys._size(key, member.scope))}
        self.bearing_length = own.pop("bearing_length", 0.0)
        own.pop("net_area", None)
        self.keys, self.notch = keys, own.pop("notch", 0.0)
        self.flitch = read_flitch(keys.flitch, member.scope) if keys.flitch is not None else None
        self.timber = Timber(self.material, own, keys.wet, keys.repetitive, keys.incised, keys.flat_use)
        self.durations = {
            combination.name: factors.duration(combination, loading) for combination in loading.combinations
        }
        if self.flitch and (loading.has_axial_load or loading.bends_sideways):
            raise BeamDesignError("a flitch beam takes no axial load, sideways load or roll", "flitch")
        member, net_area = member._replace(loading=loading), keys.net_share(member.scope)
        self._beam_column = BeamColumn(member, self.timber, self.durations, self._bending_checks, net_area)
        service, cuts = "wet" if keys.wet else "dry", "incised" if keys.incised else "not incised"
        notches = "notched only at its ends, underneath" if self.notch else "not notched"
        self.assumptions.append(f"Service is {service} and under 100 °F. The timber is {cuts}, and {notches}.")
        if keys.reduced_shear and self.bracing.level != "top":
            raise BeamDesignError("it is only for loads on the top, and load_level says otherwise", "reduced_shear")
        if keys.reduced_shear:
            self.assumptions.append("Loads act on the top, so spread loads within a depth of a support make no shear.")
        else:
            self.assumptions.append("Shear is taken at the supports, with no load left out.")
        self.not_checked += ["torsion", "connections and braces", "fire, vibration and ponding"]
        if not self.bearing_length:
            self.not_checked.append("bearing")

    def limits(self) -> list[LimitState]:
        limits = [
            LimitState(self._bending, None if self.flitch else self._most_in_bending),
            LimitState(self._slenderness),
            LimitState(self._shear),
        ]
        if self.bearing_length:
            limits.append(LimitState(self._bearing))
        if self.notch:
            limits.append(LimitState(self._notch_shear))
        if self.flitch:
            limits.append(LimitState(self._plate_bending))
        return limits + self._beam_column.limits()

    def second_order(self, section: Section) -> SecondOrder:
        """Emin holds the margin against buckling. The NDS names no lean, so that of EN 1995-1-1, 5.4.4 is taken."""
        if not (elasticity := self.material.elasticity(section)):
            raise BeamDesignError("a frame needs it", "E")
        return SecondOrder(1.0, self.timber.reference(section, "Emin") / elasticity, 0.005)

    def candidates(self, sections: Sequence[Section]) -> Sequence[Section]:
        return [section for section in sections if self.timber.is_made_as(section)]

    def elasticity(self, section: Section) -> float:
        return self.material.elasticity(section) * self.timber.stiffness_factor(section)

    def _timber_rigidity(self, section: Section) -> float:
        if not (elasticity := self.elasticity(section)):
            raise BeamDesignError("the timber's share needs its E", "flitch")
        return elasticity * section.inertia

    def share(self, section: Section) -> float:
        """Before any creep, when the timber carries most."""
        return 1 / (1 + self.flitch.rigidity(section) / self._timber_rigidity(section)) if self.flitch else 1.0

    def inertia(self, section: Section) -> float:
        return section.inertia / self.share(section)

    def added_weight(self, section: Section) -> float:
        return self.flitch.weight(section) if self.flitch else 0.0

    def variants(self) -> list[Spec]:
        plates = self.keys.flitch
        if plates is None or plates.thickness is not None:
            return []
        return [replace(self.keys, flitch=replace(plates, thickness=SIZE.of(size))) for size in THICKNESSES]

    def material_name(self, section: Section) -> str:
        name = self.material.name(section)
        if self.flitch is None:
            return name
        text, count = display_for(self.loading.system).text, self.flitch.plates
        size = f"{text(self.flitch.thickness, SIZE)} by {text(self.flitch.depth_in(section), SIZE)}"
        return f"{name or 'timber'}, with {f'{count} steel plates' if count > 1 else 'a steel plate'} {size}"

    def conditions(self, section: Section) -> list[str]:
        if self.flitch is None:
            return []
        return [
            "The bolts must pass the steel's share of every load and reaction. They and their holes are not checked."
        ]

    def figures(self, section: Section, forces: Forces) -> list[Figure]:
        reactions = forces.reactions_under(forces.combinations)
        greatest, figures = max(0.0, *(reaction.force[0] for reaction in reactions)), []
        if "Fc_perp" in self.timber.own or self.material.wood(section):
            strength = self.timber.reference(section, "Fc_perp") * self.timber.wet_service(section).bearing
            needed = greatest / (strength * section.width)
            figures.append(Figure("bearing_needed", "Bearing length that is needed", needed, SIZE))
        if self.flitch:
            share = self.flitch.bending(section, self._timber_rigidity(section), self.creep, 0.0)["ks"]
            force = share * max(abs(force) for reaction in reactions for force in reaction.force)
            figures.append(Figure("plate_thickness", "Thickness of each plate", self.flitch.thickness, SIZE))
            figures.append(Figure("steel_share", "The steel's share of each load", share, NUMBER))
            figures.append(Figure("bolt_force", "Force on the bolts at a support", force, FORCE))
        return figures

    def _plate_bending(self, section: Section, forces: Forces) -> Check:
        assert self.flitch is not None
        peak = forces.moment.range().abs_max
        work = self.flitch.bending(section, self._timber_rigidity(section), self.creep, peak.value)
        return work.check("plate_bending", "fb", "F_all", peak.at, forces.combinations[peak.source].name)

    def _notch_shear(self, section: Section, forces: Forces) -> Check | None:
        """The timber alone bears on the supports, so it takes all the shear there."""
        checks = []
        for combination in forces.combinations:
            peak, name = ends.at_notches(forces, combination, section.depth), combination.name
            work = clauses.shear(section, self.timber, peak.value, self.durations[name], self._is_repeated(combination))
            ends.notched(work, section, self.notch)
            checks.append(work.check("notch_shear", "V", "Vn_all", peak.at, name, "NDS 2018 3.4.3.2"))
        return worst_check(checks)

    def substance(self, section: Section) -> Substance:
        own = self.timber.own
        # Where only Emin was given, it is the stiffness to go by.
        elasticity = self.elasticity(section) or least_elasticity(own.get("Emin", 0.0))
        substance = self.material.timber_substance(section, elasticity)
        return substance._replace(bearing_strength=own.get("Fc_perp", substance.bearing_strength))

    def doubts(self, section: Section, factored: bool, display: Display) -> list[Concern]:
        own = of_own_values(self.timber.own, self.timber.tabulated(section), section, self.material, display)
        return own + on_edge(section, self.timber.is_flat_use, self.loading)

    def left_out(self, section: Section) -> list[str]:
        unchecked = partial_roof_loads(self.loading)
        if self.notch and len(ends.under_ends(self.loading.layout, section.depth)) < 2:
            unchecked.append("a notch at the support that has an overhang beyond it")
        if not section.family and "size_factor" not in self.timber.own:
            unchecked.append("glulam's volume factor (a plain rectangle is taken as sawn)")
        return unchecked

    def capacities(self, section: Section, forces: Forces) -> list[Capacity]:
        """Under the combination that governs each segment."""
        worst: dict[tuple[Segment, int], Check] = {}
        for moment in self._peaks(forces):
            check = self._bending_at(section, forces, moment)
            key = moment.segment, moment.sign
            if key not in worst or check.ratio > worst[key].ratio:
                worst[key] = check

        def strength(segment: Segment, sign: int) -> float:
            check = worst.get((segment, sign))
            return check.capacity if check else 0.0

        return [
            Capacity(piece.start, piece.end, strength(sagging, SAGGING), strength(hogging, HOGGING))
            for piece, sagging, hogging in self.bracing.pieces()
        ]

    def _peaks(self, forces: Forces) -> Iterator[_SegmentPeak]:
        noise = _ROUNDING * forces.moment.range().abs_max.value
        for combination in forces.combinations:
            field = forces.field("moment", combination)
            ranges: dict[Segment, Range] = {}
            for sign in (SAGGING, HOGGING):
                for segment in self.bracing.segments_for(sign):
                    if segment not in ranges:
                        ranges[segment] = field.range((segment.start, segment.end))
                    peak = peak_of_sign(ranges[segment], sign)
                    if sign * peak.value > noise:
                        yield _SegmentPeak(combination, segment, sign, peak)

    def _unbraced(self, section: Section, forces: Forces, moment: _SegmentPeak) -> Unbraced | None:
        """None where the beam cannot buckle."""
        if not (clauses.can_buckle(section) and moment.peak.value) or (moment.sign == SAGGING and self.bracing.deck):
            return None
        has_weight = bool(forces.weight_in(moment.combination))
        segments = self.bracing.segments_for(moment.sign)
        condition = condition_of(self.loading, moment.combination, has_weight, segments)
        return Unbraced(moment.segment.length, condition)

    def _bending_at(self, section: Section, forces: Forces, moment: _SegmentPeak) -> Check:
        name = moment.combination.name
        unbraced = self._unbraced(section, forces, moment)
        between_zeros = _between_zero_moments(forces, moment) if section.family == "glulam" else 0.0
        work = clauses.bending(
            section, self.timber, self.share(section) * moment.peak.value, self.durations[name], unbraced, between_zeros
        )
        return work.check("bending", "M", "M_all", moment.peak.at, name, "NDS 2018 3.3")

    def _moments(self, forces: Forces) -> list[_SegmentPeak]:
        """The peaks, or one of nothing where the member does not bend."""
        nothing = _SegmentPeak(forces.combinations[0], self.bracing.segments[0], SAGGING, Peak(0.0, 0.0))
        return list(self._peaks(forces)) or [nothing]

    def _bending_checks(self, section: Section, forces: Forces) -> list[Check]:
        return [self._bending_at(section, forces, moment) for moment in self._moments(forces)]

    def _bending(self, section: Section, forces: Forces) -> Check:
        checks = self._bending_checks(section, forces)
        driver = max(check.demand / self.durations[check.combination] for check in checks)
        return max(checks, key=lambda check: check.ratio)._replace(driver=driver)

    def _most_in_bending(self, section: Section) -> float:
        """A moment that the section cannot exceed at CD = 1, dry and fully braced. It spares selection work."""
        work = clauses.before_stability(section, self.timber, SAGGING, 1.0)
        sagging = work["Fb0"] / work["CM"]
        hogging_over_sagging = self.timber.own.get("Fb_hogging", 0.0) / work["Fb"]
        return sagging * max(1.0, hogging_over_sagging) * section.modulus

    def _slenderness(self, section: Section, forces: Forces) -> Check | None:
        checks = []
        for moment in self._peaks(forces):
            if unbraced := self._unbraced(section, forces, moment):
                work = clauses.slenderness(section, unbraced)
                name = moment.combination.name
                checks.append(work.check("slenderness", "RB", "RB_max", None, name, "NDS 2018 3.3.3.7"))
        return worst_check(checks)

    def _is_repeated(self, combination: Combination) -> bool:
        return any(load.is_repeated and load.case in combination.factors for load in self.loading.loads)

    def _shear(self, section: Section, forces: Forces) -> Check:
        combinations = forces.combinations
        if self.keys.reduced_shear:
            peaks = {
                one.name: ends.shear_beyond_depth(forces, one, section.depth / forces.layout.stretch)
                for one in combinations
            }
        else:
            peaks = {one.name: forces.field("shear", one).range().abs_max for one in combinations}

        def severity(combination: Combination) -> float:
            reduction = factors.shear_reduction(section, self._is_repeated(combination))
            return peaks[combination.name].value / (self.durations[combination.name] * reduction)

        worst = max(combinations, key=severity)
        peak = peaks[worst.name]
        work = clauses.shear(section, self.timber, peak.value, self.durations[worst.name], self._is_repeated(worst))
        return work.check("shear", "V", "V_all", peak.at, worst.name, "NDS 2018 3.4")

    def _bearing(self, section: Section, forces: Forces) -> Check:
        bearing = self.bearing_length

        def from_end(force: Force) -> float:
            return min(force.at, forces.layout.length - force.at)

        def severity(candidate: tuple[Force, str]) -> float:
            force, _ = candidate
            return force.pressing / factors.bearing_area(bearing, from_end(force))

        candidates = [
            (force, combination.name)
            for combination in forces.combinations
            for force in concentrated_forces(forces, combination, bearing)
        ]
        force, name = max(candidates, key=severity)
        what = "Reaction" if force.is_reaction else "Point load"
        work = clauses.bearing(section, self.timber, force.pressing, what, bearing, from_end(force))
        return work.check("bearing", "R", "R_all", force.at, name, "NDS 2018 3.10")
