"""The stresses that [design] allows where no code is named, and a section's checks against them."""

import math
from collections.abc import Mapping
from dataclasses import dataclass
from typing import ClassVar

from beamdesign.core.concerns import STRENGTH_OVER_SERVICE, Concern
from beamdesign.core.keys import Spec
from beamdesign.core.working import Check, Working
from beamdesign.errors import BeamDesignError
from beamdesign.numerics.peaks import Peak
from beamdesign.sections.material import Substance
from beamdesign.sections.section import Section
from beamdesign.standards.screens import materials
from beamdesign.units.display import Display
from beamdesign.units.kinds import AREA, FORCE, MODULUS, MOMENT, NUMBER, STRESS, Kind
from beamdesign.units.scope import Given, Scope, constant

_LEAST_SAFETY_FACTOR = 1.25  # on unfactored loads
MOST_OVER_TABLE = 2.2  # times a timber's reference value: more than its size, repetition and duration can give


@dataclass(frozen=True)
class TwoStresses(Spec):
    """The allowable stresses of a material that is stronger one way than the other, such as cast iron."""

    tension: Given
    compression: Given

    QUANTITIES: ClassVar[dict[str, Kind]] = {"tension": STRESS, "compression": STRESS}


@dataclass(frozen=True)
class StressKeys(Spec):
    """The keys of [design] that give an allowable stress, directly or as a strength with a factor."""

    allowable: Given = None
    ultimate: Given = None
    safety_factor: Given = None
    resistance_factor: Given = None
    allowable_shear: Given = None
    yield_stress: Given = None

    QUANTITIES: ClassVar[dict[str, Kind]] = {
        "ultimate": STRESS,
        "yield_stress": STRESS,
        "allowable_shear": STRESS,
        "safety_factor": NUMBER,
        "resistance_factor": NUMBER,
    }

    def __post_init__(self) -> None:
        super().__post_init__()
        if isinstance(self.allowable, Mapping | TwoStresses):
            self._store("allowable", TwoStresses.read(self.allowable, "allowable"))
        elif self.allowable is not None:
            constant(self.allowable, STRESS, "allowable")
        if self.allowable is not None and self.ultimate is not None:
            raise BeamDesignError("give allowable or ultimate, not both", "ultimate")
        if self.ultimate is not None and self.yield_stress is not None:
            raise BeamDesignError("give ultimate or yield_stress, not both", "yield_stress")
        factors = [factor for factor in (self.safety_factor, self.resistance_factor) if factor is not None]
        if len(factors) != (1 if self.strength_key else 0):
            raise BeamDesignError(
                f"{self.strength_key or 'ultimate'} goes with exactly one of safety_factor and resistance_factor"
            )

    @property
    def strength_key(self) -> str | None:
        """The key of the strength that a factor applies to. Beside an allowable stress, there is none."""
        if self.ultimate is not None:
            return "ultimate"
        return "yield_stress" if self.yield_stress is not None and self.allowable is None else None


class Stresses:
    """The stresses that [design] allows, and the working that gives each."""

    def __init__(self, keys: StressKeys, scope: Scope) -> None:
        self.shear = keys._size("allowable_shear", scope)
        self.yield_stress = keys._size("yield_stress", scope)
        self.working: dict[str, Working] = {}
        if isinstance(keys.allowable, TwoStresses):
            for sense in ("tension", "compression"):
                stress = scope.positive(getattr(keys.allowable, sense), STRESS, f"allowable.{sense}")
                self.working[sense] = Working()
                self.working[sense].given("σ_all", stress, STRESS, f"Allowable stress in {sense}", editable=True)
        elif keys.allowable is not None or keys.strength_key:
            self.working = dict.fromkeys(("tension", "compression"), self._one_stress(keys, scope))
        self.tension = self.working["tension"]["σ_all"] if self.working else 0.0
        self.compression = self.working["compression"]["σ_all"] if self.working else 0.0

    def doubts(self, substance: Substance, factored: bool, display: Display) -> list[Concern]:
        """Concerns about stresses that the material is unlikely to allow."""
        greatest = max(self.tension, self.compression)
        concerns = materials.of_allowable(greatest, substance, factored, display)
        if self.yield_stress and "σ_Y" not in self.working["tension"].values:
            limits = 0.0, self.yield_stress / (1.0 if factored else _LEAST_SAFETY_FACTOR)
            concerns += materials.out_of_range(
                "allowable", greatest, limits, STRESS, "a metal of this yield stress", display
            )
        if substance.kind == "timber":
            most = MOST_OVER_TABLE * substance.shear_strength * (STRENGTH_OVER_SERVICE if factored else 1.0)
        else:
            most = greatest or materials.USUAL[substance.kind].design_strength
        name = materials.USUAL[substance.kind].name if substance.kind == "timber" else "a material with this allowable"
        concerns += materials.out_of_range("allowable_shear", self.shear or 0.0, (0.0, most), STRESS, name, display)
        safety = self.working["tension"].values.get("FS", 0.0) if self.working and not factored else 0.0
        limits = _LEAST_SAFETY_FACTOR, math.inf
        return concerns + materials.out_of_range("safety_factor", safety, limits, NUMBER, "usual practice", display)

    @staticmethod
    def _one_stress(keys: StressKeys, scope: Scope) -> Working:
        work = Working()
        if (key := keys.strength_key) is None:
            stress = scope.positive(keys.allowable, STRESS, "allowable")
            work.given("σ_all", stress, STRESS, "Allowable stress", editable=True)
            return work
        symbol, name = ("σ_U", "Ultimate strength") if key == "ultimate" else ("σ_Y", "Yield stress")
        work.given(symbol, keys._size(key, scope) or 0.0, STRESS, name, editable=True)
        if factor := keys._size("safety_factor", scope):
            if work.given("FS", factor, NUMBER, "Factor of safety", editable=True) < 1:
                raise BeamDesignError(f"{factor:g} would allow more than the {name.lower()}", "safety_factor")
            work.let("σ_all", f"{symbol} / FS", STRESS, "Allowable stress")
        elif factor := keys._size("resistance_factor", scope):
            if work.given("φ", factor, NUMBER, "Resistance factor", editable=True) > 1:
                raise BeamDesignError(f"{factor:g} would allow more than the {name.lower()}", "resistance_factor")
            work.let("σ_all", f"φ * {symbol}", STRESS, "Design strength")
        return work

    def sagging(self, section: Section) -> float:
        """The sagging moment at which either edge reaches its allowable stress."""
        return min(self.tension * section.bottom_modulus, self.compression * section.top_modulus)

    def hogging(self, section: Section) -> float:
        """The hogging moment at which either edge reaches its allowable stress, as a magnitude."""
        return min(self.tension * section.top_modulus, self.compression * section.bottom_modulus)

    def bending(self, section: Section, peak: Peak, combination: str, axial: float = 0.0, edge: str = "") -> Check:
        """The check of one edge under a moment; by default, of the edge that is worse off."""
        if not edge:
            capacity = self.sagging(section) if peak.value >= 0 else self.hogging(section)
            stretched, squeezed = ("bottom", "top") if peak.value >= 0 else ("top", "bottom")
            edge = stretched if capacity == self.tension * getattr(section, f"{stretched}_modulus") else squeezed
        modulus = getattr(section, f"{edge}_modulus")
        sign = 1 if edge == "bottom" else -1
        axial_as_moment = axial * modulus / section.area if axial else 0.0
        sense = 1 if sign * peak.value + axial_as_moment >= 0 else -1  # 1 where the edge is in tension
        work = Working(self.working["tension" if sense > 0 else "compression"])
        name = "Section modulus" if section.top_modulus == section.bottom_modulus else f"Section modulus, {edge} edge"
        work.given("S", modulus, MODULUS, name, editable=True)
        note = f"{'Sagging' if peak.value >= 0 else 'Hogging'} moment"
        if axial:
            work.given("M_b", sense * sign * peak.value, MOMENT, note, editable=True)
            work.given("P", sense * axial, FORCE, f"Axial {'tension' if axial > 0 else 'compression'}", editable=True)
            work.given("A", section.area, AREA, "Area", editable=True)
            work.let("M", "M_b + P * S / A", MOMENT, "Moment that gives the same stress")
        else:
            work.given("M", abs(peak.value), MOMENT, note, editable=True)
        work.let("S_min", "M / σ_all", MODULUS, "Required section modulus")
        work.let("σ", "M / S", STRESS, "Bending stress")
        work.let("M_all", "σ_all * S", MOMENT, "Moment capacity")
        return work.check("bending", "M", "M_all", peak.at, combination, "σ = M / S")

    def shearing(self, section: Section, peak: Peak, combination: str) -> Check:
        """The check of the greatest shear stress under a shear force."""
        work = Working()
        work.given("τ_all", self.shear or 0.0, STRESS, "Allowable shear stress", editable=True)
        work.given("A_v", section.need("shear_area", "allowable_shear"), AREA, "Shear area, I·t/Q", editable=True)
        work.given("V", abs(peak.value), FORCE, "Shear force", editable=True)
        work.let("τ", "V / A_v", STRESS, "Greatest shear stress")
        work.let("V_all", "τ_all * A_v", FORCE, "Shear capacity")
        return work.check("shear", "V", "V_all", peak.at, combination, "τ = VQ / It")
