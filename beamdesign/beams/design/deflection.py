"""Limits on deflection, span by span."""

from typing import NamedTuple

from beamdesign.beams.analysis.response import Response
from beamdesign.core.loading import Combination, Layout, Loading
from beamdesign.core.working import Check, Working
from beamdesign.errors import BeamDesignError, quoted
from beamdesign.sections.section import Section
from beamdesign.units.kinds import LENGTH, SIZE
from beamdesign.units.scope import Given, Scope, names_in

_SHORT_OVERHANG = 0.25  # of the longest span
_SPAN_WORDS = ("span", "Span", "SPAN")  # they mean L in a limit, unless a parameter has the name


class _Span(NamedTuple):
    start: float
    end: float
    allowed: float


class DeflectionLimit:
    """A limit as it applies to each span. `name` is "deflection" or "live_deflection"."""

    def __init__(
        self,
        name: str,
        raw: Given,
        overhang: float,
        creep: float,
        loading: Loading,
        scope: Scope,
        on_overhangs: Given = None,
    ) -> None:
        self._on_overhangs = on_overhangs
        self.name, self.raw, self.creep, self.key = name, raw, creep, f"{name}_limit"
        has_live_load = any(load.case is not None and not loading.is_permanent(load.case) for load in loading.loads)
        if name == "live_deflection" and not has_live_load:
            raise BeamDesignError('there is no live load: give a load case = "L"', self.key)
        self._overhang, self._scope, self._stretch = overhang, scope, loading.layout.stretch
        self._held = {support.at for support in loading.layout.restraints if support.holds_force}
        self._parameters = {
            name: scope.lookup(name)
            for name in (*names_in(raw), *names_in(on_overhangs))
            if name in scope.definitions and name != "L"
        }
        self.spans = self._spans_of(loading.layout)

    def _spans_of(self, layout: Layout) -> list[_Span]:
        return [_Span(start, end, self.allowed(start, end)) for start, end in layout.spans()]

    def is_overhang(self, start: float, end: float) -> bool:
        """Whether a length has a free end."""
        return bool(self._held) and not (start in self._held and end in self._held)

    def has_own(self, start: float, end: float) -> bool:
        """Whether a length takes the overhang_limit."""
        return self._on_overhangs is not None and self.is_overhang(start, end)

    def short_overhang_at(self, x: float) -> bool:
        """Whether a place is on an overhang that is short beside the longest span."""
        longest = max(span.end - span.start for span in self.spans)
        overhangs = (span for span in self.spans if self.is_overhang(span.start, span.end))
        return any(start <= x <= end and end - start < _SHORT_OVERHANG * longest for start, end, _ in overhangs)

    def allowed(self, start: float, end: float) -> float:
        """The limit for one span or overhang."""
        factor = self._overhang if self.is_overhang(start, end) else 1.0
        return self.on_length((end - start) * factor, self.has_own(start, end))

    def on_length(self, metres: float, is_own: bool = False) -> float:
        """The limit, or else the overhang's own, where L is this long on plan."""
        raw, length = self._on_overhangs if is_own else self.raw, LENGTH.of(metres * self._stretch)
        span = {"L": length} | {name: length for name in _SPAN_WORDS if name not in self._scope.definitions}
        readings = [Scope(self._parameters | span)]
        if self._parameters:
            # L inside a parameter might mean the beam or the span, so the stricter reading holds.
            readings.append(self._scope.defining(span))
        return min(scope.positive(raw, SIZE, self.key if raw is self.raw else "overhang_limit") for scope in readings)

    def span_of(self, check: Check) -> float:
        """The length of the span or overhang that a check of this limit was taken in."""
        holding = [span for span in self.spans if span.start <= (check.at or 0.0) <= span.end] or self.spans
        span = min(holding, key=lambda span: abs(span.allowed - check.capacity))
        return (span.end - span.start) * self._stretch

    def combinations(self, response: Response) -> list[Combination]:
        """The unfactored combinations that the limit applies to."""
        if self.name == "live_deflection":
            return response.cases.live_service
        if self.creep == 1:
            return response.cases.service
        # Uplift is worse before the dead load has crept, so both states count.
        crept = []
        for combination in response.cases.service:
            creeping = {case: self.creep for case in combination.factors if response.cases.loading.is_permanent(case)}
            if creeping:
                name = f"{combination.name}, with creep"
                crept.append(combination._replace(name=name, factors=combination.factors | creeping))
        return response.cases.service + crept

    def ratios(self, response: Response) -> list[tuple[float, float | None]]:
        """Each span's ratio, up and down."""
        if response.layout.lifts_off:
            return []  # the spans change with the parameters
        sag = response.envelope("sag", self.combinations(response))
        for field in sag.fields:
            field.search_together([(span.start, span.end) for span in self.spans])
        return [peak for start, end, allowed in self.spans for peak in sag.peaks([(start, end)], allowed, allowed)]

    def check_in_plane(self, section: Section, response: Response) -> Check:
        """The same as `check`, without the weak axis, and without any shear that only deflection counts."""
        if response.flexibility_ratio or response.shear_cases:
            response = Response(response.cases, response.weight, response.rigidity)
        return self.check(section, response)

    def check(self, section: Section, response: Response) -> Check:
        """The deflection of the span that is worst off, measured from its supports."""
        if response.rigidity is None:
            raise BeamDesignError("it needs the stiffness: give E, and a section whose I is known", self.key)
        combinations = self.combinations(response)
        if response.layout.lifts_off:
            # Each combination has its own spans, between the supports that it rests on.
            checks = [self._worst(response, [one], self._spans_of(response.layout_under(one))) for one in combinations]
            return max(checks, key=lambda check: check.ratio)
        return self._worst(response, combinations, self.spans)

    def _worst(self, response: Response, combinations: list[Combination], spans: list[_Span]) -> Check:
        sag = response.envelope("sag", combinations)
        ranges = sag.ranges([(span.start, span.end) for span in spans]) if len(spans) > 1 else [sag.range()]
        peaks = {span: extremes.abs_max for span, extremes in zip(spans, ranges)}
        span = max(spans, key=lambda span: peaks[span].value / span.allowed)
        peak = peaks[span]
        work = Working()
        has_crept = self.creep != 1 and self.creep in combinations[peak.source].factors.values()
        creeping = f", dead part × {self.creep:g} for creep" if has_crept else ""
        what = "Resultant deflection" if response.flexibility_ratio else "Deflection"
        work.given("δ", peak.value, SIZE, f"{what} from the supports{creeping}", editable=True)
        is_own = self._on_overhangs is not None and self.is_overhang(span.start, span.end)
        typed = quoted(self._on_overhangs if is_own else self.raw)
        work.given("δ_all", span.allowed, SIZE, f"Limit for this span, {typed}", editable=True)
        named = any(load.case for load in response.cases.loading.loads)
        return work.check(self.name, "δ", "δ_all", peak.at, combinations[peak.source].name if named else "")
