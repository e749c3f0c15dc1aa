"""EN 1993-1-1 applied to one member: which resistances are set against which of its forces."""

from dataclasses import dataclass
from typing import ClassVar

from beamdesign.core.concerns import Concern
from beamdesign.core.forces import Forces
from beamdesign.core.working import Check, Working
from beamdesign.errors import BeamDesignError, choose, quoted
from beamdesign.sections.material import Substance
from beamdesign.sections.section import Section
from beamdesign.standards.columns import greatest
from beamdesign.standards.en1990.standard import LEAN, Eurocode, EurocodeKeys
from beamdesign.standards.en1993 import lateral, resistances, steel, webs
from beamdesign.standards.en1993.beam_column import BeamColumn
from beamdesign.standards.en1993.bending import Bending
from beamdesign.standards.shared import capacities_from, concentrated_forces, worst_check
from beamdesign.standards.standard import Capacity, LimitState, Member, SecondOrder
from beamdesign.units.display import Display
from beamdesign.units.kinds import FORCE, STRESS, Kind
from beamdesign.units.scope import Given

_HIGHEST_YIELD = 460e6


@dataclass(frozen=True)
class SteelKeys(EurocodeKeys):
    """The keys of [design] that only EN 1993 reads. `yield_stress` replaces the fy of the grade."""

    material: str | None = None
    yield_stress: Given = None
    buckling_method: str = "rolled"

    QUANTITIES: ClassVar[dict[str, Kind]] = EurocodeKeys.QUANTITIES | {"yield_stress": STRESS}
    TEXTS = (*EurocodeKeys.TEXTS, "material")

    def __post_init__(self) -> None:
        super().__post_init__()
        if self.material is None:
            raise BeamDesignError(f"EN 1993 needs the grade of steel: one of {', '.join(steel.GRADES)}", "material")
        self._store("material", steel.grade_named(self.material))
        self._store("buckling_method", choose("method", self.buckling_method, lateral.METHODS, "buckling_method"))


class En1993(Eurocode):
    """A steel beam, post or tie."""

    KEYS = SteelKeys
    STARTS: ClassVar[dict[str, str]] = {"family": "UB", "material": "S275"}
    CHOICES = {"material": steel.GRADES} | Eurocode.CHOICES | {"buckling_method": lateral.METHODS}
    OVERRIDES: ClassVar[dict[str, str]] = {"yield_stress": "f_y"}
    SYMBOLS: ClassVar[dict[str, str]] = {"S": "Wel"}
    buckles_as_whole = True

    def __init__(self, title: str, keys: SteelKeys, member: Member) -> None:
        super().__init__(title, keys, member)
        if self.material.grade or self.material.species:
            raise BeamDesignError(
                "it is for timber; the grade of steel is the material", "grade" if self.material.grade else "species"
            )
        given = keys._size("yield_stress", member.scope) or 0.0
        if given > _HIGHEST_YIELD * (1 + 1e-9):
            raise BeamDesignError(f"{quoted(keys.yield_stress)} is past the limit of 460 MPa", "yield_stress")
        self.steel = steel.Steel(
            str(keys.material), self.annex, given, self.material.given_elasticity or steel.ELASTICITY
        )
        self._bending = Bending(self.member, self.steel, keys.buckling_method)
        self.assumptions.append("Loads act in line with the shear centre. There are no holes or notches.")
        self.not_checked += ["torsion", "connections and braces", "fire, fatigue and vibration"]
        if not self.bearing_length:
            self.not_checked.append("the web over supports and under point loads")

    def limits(self) -> list[LimitState]:
        bending = self._bending
        limits = [
            LimitState(bending.cross_section, bending.resistance),
            LimitState(bending.at_best),
            LimitState(self._shear, lambda section: resistances.shear(section, self.steel)["V_Rd"]),
            LimitState(bending.with_shear),
            LimitState(bending.under_greatest, is_costly=True),
            LimitState(bending.under_others, is_costly=True),
        ]
        if self.bearing_length:
            limits.append(LimitState(self._web))
        return limits + BeamColumn(bending, self.net_area).limits() + super().limits()

    def second_order(self, section: Section) -> SecondOrder:
        return SecondOrder(1.0, 1.0, LEAN)

    def material_name(self, section: Section) -> str:
        return self.steel.grade

    def elasticity(self, section: Section) -> float:
        return self.steel.elasticity

    def substance(self, section: Section) -> Substance:
        kind, elasticity = "rolled steel" if section.family else "steel", self.steel.elasticity
        return Substance(kind, elasticity, elasticity * steel.SHEAR_MODULUS / steel.ELASTICITY)

    def yield_stress(self, section: Section) -> float:
        return self.steel.yield_stress(section)

    def doubts(self, section: Section, factored: bool, display: Display) -> list[Concern]:
        if self.steel.given_yield <= int(self.steel.grade[1:]) * 1e6 * (1 + 1e-9):
            return []
        return [
            Concern("material", f"The yield_stress is over that of {self.steel.grade}. Name the grade that has it.")
        ]

    def checks_bearing(self, section: Section) -> bool:
        return bool(self.bearing_length) and webs.has_web(section)

    def conditions(self, section: Section) -> list[str]:
        if not resistances.web_may_buckle(section, self.steel):
            return []
        return ["The web is slender in shear, so it must be stiffened or held at each support (EN 1993-1-5, 5.1)."]

    def left_out(self, section: Section) -> list[str]:
        is_uncovered = self.bearing_length and not webs.has_web(section)
        return super().left_out(section) + (["concentrated forces on this shape"] if is_uncovered else [])

    def capacities(self, section: Section, forces: Forces) -> list[Capacity]:
        """Under the combination that governs each length."""
        plain = self._bending.resistance(section)
        checks = [check for one in forces.combinations for check in self._bending.buckling(section, forces.only(one))]
        return capacities_from(checks, plain, self.bracing)

    def _shear(self, section: Section, forces: Forces) -> Check:
        force, at, name = greatest(forces, "shear")
        work = resistances.shear(section, self.steel)
        work.given("V_Ed", force, FORCE, "Design shear", editable=True)
        clause = "EN 1993-1-5 5.2" if "V_b_Rd" in work.values else "EN 1993-1-1 6.2.6"
        return work.check("shear", "V_Ed", "V_Rd", at, name, clause)

    def _with_moment(self, work: Working, section: Section, moment: float) -> None:
        """EN 1993-1-5, 7.2. It leaves F_M_Rd."""
        work.factor("η_1", moment / self._bending.resistance(section), "Share of the moment resistance in use there")
        work.let("F_M_Rd", "F_Rd * min(1, max(0.6, 1.4 - 0.8 * η_1))", FORCE, "With that moment (7.2)")

    def _web(self, section: Section, forces: Forces) -> Check | None:
        if not webs.has_web(section):
            return None
        checks, bearing = [], self.bearing_length
        for combination in forces.combinations:
            pressing = [force for force in concentrated_forces(forces, combination, bearing) if force.pressing]
            moments = forces.field("moment", combination)
            for force in pressing:
                opposed = (other for other in pressing if other.is_reaction != force.is_reaction)
                passes_through = any(abs(other.at - force.at) < section.depth for other in opposed)
                from_end = min(force.at, forces.layout.length - force.at)
                work = webs.resistance(section, self.steel, bearing, from_end, passes_through)
                self._with_moment(work, section, max(map(abs, moments.at(force.at))))
                work.given("F_Ed", force.pressing, FORCE, "Concentrated force", editable=True)
                checks.append(
                    work.check("web_crippling", "F_Ed", "F_M_Rd", force.at, combination.name, "EN 1993-1-5 6")
                )
        return worst_check(checks)
