"""Limits on deflection, span by span."""

from typing import NamedTuple

from beamdesign.analysis.response import Response
from beamdesign.design.working import Check, Working
from beamdesign.errors import BeamDesignError, quoted
from beamdesign.model.resolved import DEAD, Combination, Loading
from beamdesign.sections.section import Section
from beamdesign.units.kinds import LENGTH, SIZE
from beamdesign.units.scope import Given, Scope, names_in


class _Span(NamedTuple):
    start: float
    end: float
    allowed: float


class DeflectionLimit:
    """`name` is "deflection" or "live_deflection"."""

    def __init__(self, name: str, raw: Given, overhang: float, creep: float, loading: Loading, scope: Scope) -> None:
        self.name, self.raw, self.creep, self.key = name, raw, creep, f"{name}_limit"
        if name == "live_deflection" and all(load.case in (None, DEAD) for load in loading.loads):
            raise BeamDesignError('there is no live load: give a load case = "L"', self.key)
        layout = loading.layout
        held = {each.at for each in layout.restraints if each.holds_force}
        whole = {each: scope.lookup(each) for each in names_in(raw) if each in scope.definitions and each != "L"}
        self.spans = []
        for start, end in layout.spans():
            length = (end - start) * (overhang if held and not (start in held and end in held) else 1.0)
            # L inside a parameter might mean the beam or the span, so the stricter reading holds.
            span = {"L": LENGTH.of(length)}
            readings = [Scope(whole | span), *[scope.defining(span)] * bool(whole)]
            self.spans.append(_Span(start, end, min(each.positive(raw, SIZE, self.key) for each in readings)))

    def _combinations(self, response: Response) -> list[Combination]:
        if self.name == "live_deflection":
            return response.cases.live_service
        if self.creep == 1:
            return response.cases.service
        # Uplift is worse before the dead load has crept, so both states count.
        service = response.cases.service
        return service + [
            each._replace(name=f"{each.name}, with creep", factors=each.factors | {DEAD: self.creep})
            for each in service
            if DEAD in each.factors
        ]

    def ratios(self, response: Response) -> list[tuple[float, float | None]]:
        """Each span's ratio, up and down."""
        sag = response.envelope("sag", self._combinations(response))
        return [each for span in self.spans for each in sag.peaks([span[:2]], span.allowed, span.allowed)]

    def check(self, section: Section, response: Response) -> Check:
        if response.rigidity is None:
            raise BeamDesignError("it needs the stiffness: give E, and a section whose I is known", self.key)
        combinations = self._combinations(response)
        sag, whole = response.envelope("sag", combinations), len(self.spans) == 1
        peaks = [(sag.range(None if whole else span[:2]).abs_max, span) for span in self.spans]
        peak, span = max(peaks, key=lambda each: each[0].value / each[1].allowed)
        work = Working()
        creeping = f", dead part × {self.creep:g} for creep" * (combinations[peak.source].factors.get(DEAD, 1) != 1)
        work.given("δ", peak.value, SIZE, f"Deflection from the supports{creeping}", editable=True)
        work.given("δ_all", span.allowed, SIZE, f"Limit for this span, {quoted(self.raw)}", editable=True)
        named = any(load.case for load in response.cases.loading.loads)
        return work.check(self.name, "δ", "δ_all", peak.at, combinations[peak.source].name if named else "")
