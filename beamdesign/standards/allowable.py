"""Design by allowable stress, or by ultimate strength with a factor: S_min = |M|max / σ_all."""

from dataclasses import replace

from beamdesign.core.concerns import FACTORED_MARGIN, STRENGTH_OVER_SERVICE, Concern
from beamdesign.core.forces import Forces
from beamdesign.core.working import Check, Working
from beamdesign.errors import BeamDesignError
from beamdesign.numerics.peaks import Peak
from beamdesign.sections.section import Section
from beamdesign.standards import columns
from beamdesign.standards.corners import Corner, corners_of, forces_at
from beamdesign.standards.screens import materials
from beamdesign.standards.standard import Capacity, LimitState, Member, Standard
from beamdesign.standards.stresses import MOST_OVER_TABLE, Stresses, StressKeys
from beamdesign.units.display import Display
from beamdesign.units.kinds import AREA, FORCE, MODULUS, MOMENT, NUMBER, STRESS

_NO_SHARE = 1e-9  # of the greatest share in a corner's stress
# The symbols of each force in a corner's stress and of what resists it, and the force's name.
_IN_STRESS = (("M", "S", "Moment"), ("M_w", "S_w", "Moment about the weak axis"), ("P", "A", "Axial force"))


class AllowableStress(Standard):
    """The method where no code is named: bending and shear stresses against those that the user allows."""

    KEYS = StressKeys

    def __init__(self, title: str, keys: StressKeys, member: Member) -> None:
        loading, scope = member.loading, member.scope
        super().__init__(title, keys, member)
        self.stresses = Stresses(keys, scope)
        self.allowable = max(self.stresses.tension, self.stresses.compression)
        if keys.resistance_factor is not None:
            if not loading.combinations:
                raise BeamDesignError("it needs factored loads: give the beam its combinations", "resistance_factor")
            self.title = "Load and resistance factors"
            self.by_strength = True
        self.thrust = loading.has_axial_load
        self.assumptions.append("Buckling does not lower the allowable stress. It is screened, and raises a concern.")
        self.not_checked += ["lateral-torsional and local buckling", "bearing at supports and under loads"]
        if not self.stresses.tension:
            self.not_checked.append("bending stress")
        if not self.stresses.shear:
            self.not_checked.append("shear")
        if self.thrust:
            self.not_checked.append("buckling under axial compression, short of the Euler load")

    def yield_stress(self, section: Section) -> float:
        allowable = self.allowable or materials.USUAL["rolled steel"].modest_stress
        return allowable * (FACTORED_MARGIN if self.by_strength else STRENGTH_OVER_SERVICE)

    def doubts(self, section: Section, factored: bool, display: Display) -> list[Concern]:
        concerns = self.stresses.doubts(self.substance(section), factored, display)
        if not concerns and (wood := self.material.wood(section)):
            most = MOST_OVER_TABLE * wood.bending * (STRENGTH_OVER_SERVICE if factored else 1.0)
            return materials.out_of_range("allowable", self.allowable, (0.0, most), STRESS, "this grade", display)
        return concerns

    def _sagging(self, section: Section, forces: Forces) -> Check | None:
        return self._bending(section, forces, forces.moment.range().max, 1)

    def _hogging(self, section: Section, forces: Forces) -> Check | None:
        return self._bending(section, forces, forces.moment.range().min, -1)

    def _bending(self, section: Section, forces: Forces, peak: Peak, sign: int) -> Check | None:
        # With no moment at all, the sagging check stands for both.
        unloaded = sign > 0 and not forces.moment.range().extreme.value
        if not section.top_modulus or not (sign * peak.value > 0 or unloaded):
            return None
        return self.stresses.bending(section, peak, forces.combinations[peak.source].name)

    def _most_stressed(self, corners: list[Corner]) -> tuple[Corner, Peak, int]:
        """The corner and the peak that come nearest to what is allowed, with 1 for tension or -1 for compression."""
        peaks = [(corner, peak, sign) for corner in corners for peak, sign in zip(corner.stresses, (1, -1))]
        allowed = {1: self.stresses.tension, -1: -self.stresses.compression}
        return max(peaks, key=lambda candidate: candidate[1].value / allowed[candidate[2]])

    def _with_axial(self, section: Section, forces: Forces) -> Check:
        corner, peak, sign = self._most_stressed(corners_of(section, forces, weak_share=0.0))
        moment, _, axial = forces_at(forces, corner.mix, peak, sign)
        combination = forces.combinations[peak.source].name
        return self.stresses.bending(section, peak._replace(value=moment), combination, axial, corner.edge)

    def _weak_capacity(self, section: Section) -> float:
        modulus = columns.flanges_sharing(section, self.bracing) * columns.on_weak_axis(section).modulus
        return min(self.stresses.tension, self.stresses.compression) * modulus

    def _bending_weak(self, section: Section, forces: Forces) -> Check | None:
        demand, other = columns.greatest(forces, "moment_weak"), columns.on_weak_axis(section)
        modulus = columns.flanges_sharing(section, self.bracing) * other.modulus
        even = replace(other, top_modulus=modulus, bottom_modulus=modulus)
        check = self.stresses.bending(even, Peak(demand.value, demand.at), demand.combination)
        return check._replace(name="bending_weak")

    def _shear_weak(self, section: Section, forces: Forces) -> Check:
        demand = columns.greatest(forces, "shear_weak")
        check = self.stresses.shearing(columns.on_weak_axis(section), Peak(demand.value, demand.at), demand.combination)
        return check._replace(name="shear_weak")

    def _combined(self, section: Section, forces: Forces) -> Check:
        """The stress at the worst corner, with all the forces from the same place and the same loading."""
        corners = corners_of(section, forces, columns.flanges_sharing(section, self.bracing))
        corner, peak, sign = self._most_stressed(corners)
        work, terms = Working(self.stresses.working["tension" if sign > 0 else "compression"]), []
        for (force, size, name), value, share in zip(_IN_STRESS, forces_at(forces, corner.mix, peak, sign), corner.mix):
            if value and abs(share) > _NO_SHARE * max(map(abs, corner.mix)):
                kinds = (FORCE, AREA) if force == "P" else (MOMENT, MODULUS)
                work.given(force, value if sign * share > 0 else -value, kinds[0], name, editable=True)
                work.given(size, 1 / abs(share), kinds[1], "Area" if force == "P" else "Modulus to that fibre")
                terms.append(f"{force} / {size}")
        work.let("σ", " + ".join(terms) or "0 * σ_all", STRESS, "Greatest stress")
        work.let("η", "σ / σ_all", NUMBER, "Share of what is allowed")
        return columns.interaction(work, peak.at, forces.combinations[peak.source].name, "σ = N / A + Σ M / S")

    def _shear(self, section: Section, forces: Forces) -> Check:
        peak = forces.shear.range().extreme
        return self.stresses.shearing(section, peak, forces.combinations[peak.source].name)

    def limits(self) -> list[LimitState]:
        stresses = self.stresses
        limits = []
        if stresses.tension and self.thrust:
            limits.append(LimitState(self._with_axial))
        elif stresses.tension:
            limits += [LimitState(self._sagging, stresses.sagging), LimitState(self._hogging, stresses.hogging)]
        if stresses.shear:
            limits.append(LimitState(self._shear, lambda section: section.shear_area))
        if self.loading.bends_sideways and stresses.tension:
            limits.append(LimitState(self._bending_weak, self._weak_capacity))
        if self.loading.bends_sideways and stresses.shear:
            limits.append(LimitState(self._shear_weak))
        if stresses.tension and (self.loading.bends_sideways or (self.loading.layout.slope and not self.thrust)):
            limits.append(LimitState(self._combined))
        return limits

    def capacities(self, section: Section, forces: Forces) -> list[Capacity]:
        if self.thrust or not (self.stresses.tension and section.top_modulus):
            return []
        return [Capacity(0.0, forces.layout.length, self.stresses.sagging(section), self.stresses.hogging(section))]

    def local_ratios(
        self, section: Section, forces: Forces, zones: list[tuple[float, float]]
    ) -> list[tuple[float, float | None]]:
        ratios = []
        for _, _, sagging, hogging in self.capacities(section, forces):
            ratios += forces.moment.peaks(zones, sagging, hogging)
        if self.stresses.shear:
            capacity = self.stresses.shear * section.shear_area
            ratios += forces.shear.peaks(zones, capacity, capacity)
        return ratios

    def required_modulus(self, section: Section, forces: Forces, bending: Check | None) -> float | None:
        if bending:
            return next(step.value for step in bending.steps if step.symbol == "S_min")
        weaker = min(self.stresses.tension, self.stresses.compression)
        return forces.moment.range().abs_max.value / weaker if weaker else None
