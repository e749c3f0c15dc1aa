"""EN 1995-1-1 applied to one member: which clauses are set against which of its forces."""

from dataclasses import dataclass
from functools import partial
from typing import Any, ClassVar

from beamdesign.core.concerns import Concern
from beamdesign.core.forces import Forces
from beamdesign.core.keys import Spec, whole_number
from beamdesign.core.loading import Combination
from beamdesign.core.working import Check
from beamdesign.errors import BeamDesignError, quoted
from beamdesign.sections.material import Substance
from beamdesign.sections.metric_timber import classes
from beamdesign.sections.section import Section
from beamdesign.standards.columns import greatest, under_each_combination
from beamdesign.standards.en1990.annex import DURATIONS
from beamdesign.standards.en1990.combinations import action_of
from beamdesign.standards.en1990.standard import LEAN, Eurocode, EurocodeKeys
from beamdesign.standards.en1995 import clauses, vibration
from beamdesign.standards.en1995.beam_column import BeamColumn
from beamdesign.standards.en1995.bending import Bending
from beamdesign.standards.en1995.vibration import FloorKeys
from beamdesign.standards.screens.materials import out_of_range
from beamdesign.standards.shared import capacities_from, concentrated_forces, with_longer_lived, worst_check
from beamdesign.standards.standard import Capacity, LimitState, Member, SecondOrder
from beamdesign.units.display import Display
from beamdesign.units.kinds import FORCE, FREQUENCY, STRESS

_SHEAR_SHARE = 5 / 6  # of a rectangle's area, against shear deformation
_MOST_OVER_CLASS = 1.1  # an E that is given, over that of the strength class


@dataclass(frozen=True)
class TimberKeys(EurocodeKeys):
    """The keys of [design] that only EN 1995 reads."""

    service_class: int = 1
    repetitive: bool = False
    vibration: Any = None

    FLAGS = ("repetitive",)
    TABLES: ClassVar[dict[str, type[Spec]]] = {"vibration": FloorKeys}

    def __post_init__(self) -> None:
        super().__post_init__()
        given = int(self.service_class) if str(self.service_class) in ("1", "2", "3") else self.service_class
        self._store("service_class", whole_number(given, 1, 3, "service_class"))
        if self.vibration is not None:
            self._store("vibration", FloorKeys.read(self.vibration, "vibration"))


class En1995(Eurocode):
    """A beam, post or tie of solid softwood or glulam."""

    KEYS = TimberKeys
    STARTS: ClassVar[dict[str, str]] = {"family": "sawn", "grade": "C16"}
    CHOICES = {"grade": tuple(classes()), "service_class": ("1", "2", "3")} | Eurocode.CHOICES
    SYMBOLS: ClassVar[dict[str, str]] = {"S": "W", "E": "E0,mean"}
    counts_shear_deflection = True

    def __init__(self, title: str, keys: TimberKeys, member: Member) -> None:
        if (grade := member.material.strength_class) is None:
            raise BeamDesignError(f"EN 1995 needs a strength class: one of {', '.join(classes())}", "grade")
        super().__init__(title, keys, member, clauses.KDEF[keys.service_class])
        if self.actions is None:
            case = next(load.case for load in self.loading.loads if not action_of(load.case))
            raise BeamDesignError(f"the duration of the case {quoted(case)} is not known; use G, Q, S or W", "code")
        if member.loading.combinations:
            self.loading = self.loading._replace(combinations=with_longer_lived(self.loading.combinations, self._rank))
            self.member = self.member._replace(loading=self.loading)
        self.timber, self._durations = (
            clauses.Timber(grade, self.annex, keys.service_class, keys.repetitive),
            dict[str, str](),
        )
        self._bending = Bending(self.member, self.timber, self._duration)
        self.floor = keys.vibration and vibration.Floor.read(keys.vibration, self.loading, self.annex, member.scope)
        self.assumptions.append(f"The service class is {keys.service_class}. There are no holes or notches.")
        self.assumptions.append("Deflection counts shear. Under all the loads it is the final one, with creep.")
        self.not_checked += ["torsion", "connections and braces", "fire" if self.floor else "fire and vibration"]
        if not self.bearing_length:
            self.not_checked.append("bearing")

    def _rank(self, case: str | None) -> int:
        """The place of a case's duration among them all, from the longest."""
        action = action_of(case)
        assert self.actions is not None
        return DURATIONS.index(self.annex.word(self.actions.key("duration", action))) if action and action != "G" else 0

    def _duration(self, combination: Combination) -> str:
        """That of the shortest-lived load that is really there (3.1.3)."""
        if combination.name not in self._durations:
            present = (
                load.case for load in self.loading.loads if load.case in combination.factors and not load.is_zero
            )
            self._durations[combination.name] = DURATIONS[max(map(self._rank, present), default=0)]
        return self._durations[combination.name]

    def limits(self) -> list[LimitState]:
        limits = [LimitState(self._held, self._most_in_bending), LimitState(self._shear)]
        limits += under_each_combination(lambda *tried: worst_check(self._bending.unheld(*tried)), is_costly=True)
        if self.bearing_length:
            limits += under_each_combination(self._bearing)
        if self.floor:
            limits += [LimitState(partial(self._floor, index)) for index in range(3)]
        return limits + BeamColumn(self._bending, self.net_area).limits() + super().limits()

    def second_order(self, section: Section) -> SecondOrder:
        grade, elasticity = self.timber.grade, self.elasticity(section)
        return SecondOrder(
            1.0, min(grade.fifth_elasticity / elasticity, 1.0) / self.annex[self.timber.partial_factor], LEAN
        )

    def substance(self, section: Section) -> Substance:
        """G is to E as their fifth percentiles are to each other, so that a critical moment is in proportion to E."""
        grade, mean = self.timber.grade, self.material.timber_substance(section, self.elasticity(section))
        return mean._replace(shear_modulus=mean.elasticity * grade.fifth_shear_modulus / grade.fifth_elasticity)

    def shear_rigidity(self, section: Section) -> float:
        return self.timber.grade.shear_modulus * _SHEAR_SHARE * section.area

    def doubts(self, section: Section, factored: bool, display: Display) -> list[Concern]:
        grade, given = self.timber.grade, self.material.given_elasticity or 0.0
        return out_of_range("E", given, (0.0, _MOST_OVER_CLASS * grade.elasticity), STRESS, grade.name, display)

    def screens(self, section: Section, forces: Forces, display: Display) -> list[Concern]:
        is_floor = (
            self.timber.is_repetitive and self.imposed and self.imposed.category == "A" and not forces.layout.slope
        )
        if self.floor or not (is_floor and vibration.is_simple_span(forces.layout)):
            return []
        if (frequency := vibration.frequency(forces)) >= vibration.LEAST_FREQUENCY:
            return []
        text = f"As a floor it vibrates at {display.text(frequency, FREQUENCY, 2)}, and 7.3.3 asks for over 8 Hz."
        return [Concern("vibration", f"{text} Give the key vibration, or min_frequency.")]

    def capacities(self, section: Section, forces: Forces) -> list[Capacity]:
        """Under the combination that governs each length."""
        plain = self._held(section, forces).capacity
        checks = [check for one in forces.combinations for check in self._bending.unheld(section, forces.only(one))]
        return capacities_from(checks, plain, self.bracing)

    def _worst(self, forces: Forces, effect: str) -> Forces:
        """The member under the combination whose force is greatest for its kmod."""
        views = (forces.only(combination) for combination in forces.combinations)
        return max(
            views,
            key=lambda view: greatest(view, effect).value / self.timber.kmod(self._duration(view.combinations[0])),
        )

    def _most_in_bending(self, section: Section) -> float:
        return section.modulus * self.timber.size_factor(section.depth)

    def _held(self, section: Section, forces: Forces) -> Check:
        return self._bending.held(section, self._worst(forces, "moment"))

    def _shear(self, section: Section, forces: Forces) -> Check:
        worst = self._worst(forces, "shear")
        force, at, name = greatest(worst, "shear")
        work = clauses.shear(section, self.timber, self._duration(worst.combinations[0]), force)
        return work.check("shear", "V_Ed", "V_Rd", at, name, "EN 1995-1-1 6.1.7")

    def _bearing(self, section: Section, forces: Forces) -> Check | None:
        combination, bearing, length = forces.combinations[0], self.bearing_length, forces.layout.length
        concentrated = [force for force in concentrated_forces(forces, combination, bearing) if force.pressing]
        checks = []
        moves = any(load.is_repeated for load in self.loading.loads)
        for force in concentrated:
            apart = (
                abs(other.at - force.at)
                for other in concentrated
                if (other.at, other.is_reaction) != (force.at, force.is_reaction)
            )
            gap = 0.0 if moves else max(min(apart, default=length) - bearing, 0.0)
            left, right = (max(side - bearing / 2, 0.0) for side in (force.at, length - force.at))
            work = clauses.bearing(section, self.timber, self._duration(combination), bearing, (left, right), gap)
            work.given("F_Ed", force.pressing, FORCE, "Reaction" if force.is_reaction else "Point load", editable=True)
            checks.append(work.check("bearing", "F_Ed", "F_Rd", force.at, combination.name, "EN 1995-1-1 6.1.5"))
        return worst_check(checks)

    def _floor(self, index: int, section: Section, forces: Forces) -> Check:
        check: Check = self.floor.checks(forces)[index]
        return check
