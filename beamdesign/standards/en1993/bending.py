"""Bending of one member: its cross-section, with any high shear, and its buckling sideways."""

import math
from functools import partial

import numpy as np

from beamdesign.core.bracing import Segment
from beamdesign.core.envelope import Field
from beamdesign.core.forces import Forces
from beamdesign.core.working import Check, Working
from beamdesign.numerics import search
from beamdesign.numerics.piecewise import merged
from beamdesign.sections.section import Section
from beamdesign.standards.columns import Demand, greatest, heaviest_first
from beamdesign.standards.en1993 import lateral, resistances
from beamdesign.standards.en1993.classes import Loaded, Part, classified
from beamdesign.standards.en1993.steel import Steel
from beamdesign.standards.shared import BucklingSpan, buckling_spans, every_diagram, worst_check
from beamdesign.standards.standard import Member
from beamdesign.units.kinds import MOMENT
from beamdesign.units.scope import Array

_CELLS = 24  # in a span, where the search for the worst of moment and shear together starts
_LEAST_LEFT = 1e-9  # of the moment resistance: keeps a ratio finite where shear takes it all


def _check(work: Working, capacity: str, demand: Demand, clause: str) -> Check:
    work.given("M_Ed", demand.value, MOMENT, "Design moment", editable=True)
    return work.check("bending", "M_Ed", capacity, demand.at, demand.combination, f"EN 1993-1-1 {clause}")


def _size(field: Field, xs: Array) -> Array:
    upper, lower = field.bounds(xs)
    return np.asarray(np.maximum(upper, -lower))


def _raised_moment(moment: Field, shear: Field, resistance: float, share: float, xs: Array) -> tuple[Array, Array]:
    """The moment over the part of its resistance that the shear leaves."""
    loss = np.clip(2 * _size(shear, xs) / resistance - 1, 0, 1) ** 2
    return _size(moment, xs) / np.maximum(1 - loss * share, _LEAST_LEFT), 0 * xs


class Bending:
    """A `part` sets the class. By default it is that of the section in bending alone."""

    def __init__(self, member: Member, steel: Steel, method: str) -> None:
        self.member, self.steel, self.method = member, steel, method

    def part(self, section: Section) -> Part:
        """In bending about the axis that the section is turned to."""
        loaded = Loaded(minor=1.0) if section.weak_axis else Loaded(major=1.0)
        return classified(section, self.steel.yield_stress(section), loaded)

    def resistance(self, section: Section) -> float:
        """Mc,Rd."""
        return resistances.bending(section, self.steel, self.part(section))["M_c_Rd"]

    def cross_section(self, section: Section, forces: Forces, part: Part | None = None, axis: str = "") -> Check:
        """6.2.5. `axis` is "_weak" for the sideways moment, and `section` is then turned."""
        work = resistances.bending(section, self.steel, part or self.part(section))
        return _check(work, "M_c_Rd", greatest(forces, f"moment{axis}"), "6.2.5")

    def with_shear(self, section: Section, forces: Forces, part: Part | None = None, axis: str = "") -> Check | None:
        """6.2.8, place by place. Where loads come and go, each force is taken at its greatest there."""
        resistance, checks = resistances.shear(section, self.steel)["V_Rd"], []
        if greatest(forces, f"shear{axis}").value <= resistance / 2:
            return None
        for combination in forces.combinations:
            moment, shear = (forces.field(f"{name}{axis}", combination) for name in ("moment", "shear"))
            raised = partial(_raised_moment, moment, shear, resistance, resistances.share_in_shear(section))
            edges = merged(moment.edges(), shear.edges(), moment.fixed.near)
            peak = search.extremes(raised, edges, forces.layout.length / len(forces.layout.spans()) / _CELLS).max
            bending, force = (max(map(abs, field.at(peak.at, peak.side))) for field in (moment, shear))
            if force > resistance / 2 and bending:
                work = resistances.bending(section, self.steel, part or self.part(section))
                resistances.with_shear(work, section, force, resistance)
                checks.append(_check(work, "M_V_Rd", Demand(bending, peak.at, combination.name), "6.2.8"))
        return worst_check(checks)

    def _gradient(self, section: Section, forces: Forces, segment: Segment) -> float:
        """C1, at its least under any pattern. It is 1 unless the length lies between two forks, with no deck."""
        bracing = self.member.sideways.bracing_under(forces)
        if self.method == "general" or segment.free or bracing.deck or segment not in bracing.segments:
            return 1.0
        diagrams = every_diagram(forces.field("moment", forces.combinations[0]), segment) or []
        bent = [curve for curve in diagrams if curve.range().abs_max.value]
        return min((lateral.gradient_factor(section, self.steel, curve, segment.length) for curve in bent), default=1.0)

    def _at_factor(self, section: Section, part: Part, span: BucklingSpan, factor: float, gradient: float) -> Check:
        moment = abs(span.peak.value)
        work = lateral.resistance(section, self.steel, part, self.method, factor * moment, gradient)
        clause = "6.3.2.3" if "k_c" in work.values else "6.3.2.2"
        return _check(work, "M_b_Rd", Demand(moment, span.peak.at, span.combination), clause)

    def buckling(self, section: Section, forces: Forces, part: Part | None = None, bar: float = 0.0) -> list[Check]:
        """6.3.2, of each length between braces, under one combination. One that cannot pass `bar` is left out.

        Each length takes the factor at which the whole beam buckles, or a bound for that length alone if it is greater.
        """
        if not lateral.can_buckle(section):
            return []
        part, sideways, checks = part or self.part(section), self.member.sideways, []
        for span in buckling_spans(section, forces, sideways):
            if span.alone:
                bounded = self._at_factor(section, part, span, span.alone, 1.0)
                if bounded.value_of("χ_LT") == 1:
                    checks.append(bounded)
                if bounded.ratio <= bar or bounded.value_of("χ_LT") == 1:
                    continue
            if whole := sideways.of(section, forces):
                gradient = self._gradient(section, forces, span.segment)
                checks.append(self._at_factor(section, part, span, max(whole.factor, span.alone), gradient))
        return checks

    def at_best(self, section: Section, forces: Forces) -> Check | None:
        """Buckling under the heaviest combination, with bounds that flatter it. It spares selection the analysis."""
        view = forces.only(heaviest_first(forces)[0])
        factor, gradient = self.member.sideways.at_most(section, view) if lateral.can_buckle(section) else (math.inf, 1)
        if factor == math.inf:
            return None
        span = BucklingSpan(
            self.member.bracing.segments[0], view.moment.range().extreme, view.combinations[0].name, 0.0
        )
        check = self._at_factor(section, self.part(section), span, factor, gradient)
        return None if check.passes else check

    def _by_moment(self, forces: Forces) -> list[Forces]:
        views = [forces.only(combination) for combination in forces.combinations]
        return sorted(views, key=lambda view: -view.moment.range().abs_max.value)

    def under_greatest(self, section: Section, forces: Forces) -> Check | None:
        """Buckling under the combination that has the greatest moment."""
        return worst_check(self.buckling(section, self._by_moment(forces)[0]))

    def under_others(self, section: Section, forces: Forces) -> Check | None:
        """Buckling under the other combinations, where it may be worse."""
        checks = [self.cross_section(section, forces), *filter(None, [self.under_greatest(section, forces)])]
        for view in self._by_moment(forces)[1:]:
            checks += self.buckling(section, view, bar=max(check.ratio for check in checks))
        return worst_check(checks)
