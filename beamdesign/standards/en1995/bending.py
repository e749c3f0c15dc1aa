"""Bending of one member under one combination, with kcrit from Table 6.1 or else from the buckling analysis."""

from collections.abc import Callable

from beamdesign.core.forces import Forces
from beamdesign.core.loading import Combination
from beamdesign.core.working import Check, Working
from beamdesign.sections.section import Section
from beamdesign.standards.columns import greatest
from beamdesign.standards.en1995 import clauses
from beamdesign.standards.en1995.clauses import Timber
from beamdesign.standards.shared import BucklingSpan, buckling_spans
from beamdesign.standards.standard import Member
from beamdesign.standards.tabulated_loadings import Row, condition_of

# lef over the span (Table 6.1).
EFFECTIVE_LENGTHS = {Row.SPAN_UNIFORM: 0.9, Row.SPAN_MIDDLE: 0.8, Row.CANTILEVER_UNIFORM: 0.5, Row.CANTILEVER_TIP: 0.8}
TOWARDS, AWAY = 2.0, -0.5  # depths that it gains from a load on an edge that acts towards the middle, or away from it


class Bending:
    """`duration` gives that of a combination's shortest-lived load."""

    def __init__(self, member: Member, timber: Timber, duration: Callable[[Combination], str]) -> None:
        self.member, self.timber, self.duration = member, timber, duration

    def _start(self, section: Section, forces: Forces) -> Working:
        return clauses.design_strength(section, self.timber, "m", self.duration(forces.combinations[0]), section.depth)

    def _tabulated(self, section: Section, forces: Forces, span: BucklingSpan) -> tuple[float, str] | None:
        """The effective length and its row, where the table has this case."""
        loading, bracing, combination = self.member.loading, self.member.bracing, forces.combinations[0]
        has_height = any(getattr(load.action, "height", None) is not None for load in loading.loads)
        if bracing.deck or bracing.holds_edges_apart or has_height:
            return None
        row = condition_of(loading, combination, bool(forces.weight_in(combination)), bracing.segments).row
        if row not in EFFECTIVE_LENGTHS or loading.layout.hinges:
            return None
        is_downward = (span.peak.value > 0) == (row in (Row.SPAN_UNIFORM, Row.SPAN_MIDDLE))
        depths = 0.0 if bracing.level == "centre" else TOWARDS if is_downward == (bracing.level == "top") else AWAY
        length = EFFECTIVE_LENGTHS[row] * span.segment.length + depths * section.depth
        return (length, row.value) if length > 0 else None

    def _buckling(self, section: Section, forces: Forces, span: BucklingSpan) -> Working:
        work, grade = self._start(section, forces), self.timber.grade
        if tabulated := self._tabulated(section, forces, span):
            clauses.critical_stress_from_length(work, section, self.timber, *tabulated)
            return work
        # The analysis has the mean E, or the user's.
        moment = abs(span.peak.value) * min(grade.fifth_elasticity / self.member.material.elasticity(section), 1.0)
        if span.alone * moment * 0.75**2 >= grade.bending * section.modulus:
            clauses.critical_stress_from_moment(work, span.alone * moment)  # the bound already gives kcrit = 1
        elif whole := self.member.sideways.of(section, forces):
            clauses.critical_stress_from_moment(work, max(whole.factor, span.alone) * moment)
        return work

    def held(self, section: Section, forces: Forces, effect: str = "moment") -> Check:
        """6.1.6."""
        work, (moment, at, name) = self._start(section, forces), greatest(forces, effect)
        clauses.bending(work, moment)
        return work.check("bending", "M_Ed", "M_Rd", at, name, "EN 1995-1-1 6.1.6")

    def unheld(self, section: Section, forces: Forces) -> list[Check]:
        """6.3.3, of each length whose edge in compression is free."""
        checks = []
        for span in (
            buckling_spans(section, forces, self.member.sideways) if section.depth > clauses.ply_width(section) else ()
        ):
            work = self._buckling(section, forces, span)
            clauses.bending(work, abs(span.peak.value))
            checks.append(work.check("bending", "M_Ed", "M_Rd", span.peak.at, span.combination, "EN 1995-1-1 6.3.3"))
        return checks
