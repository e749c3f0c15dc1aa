"""A deflection that no limit was given for, or that a spring hides from the limit."""

from collections.abc import Callable
from itertools import pairwise

from beamdesign.beams.analysis.response import Response
from beamdesign.beams.design.deflection import DeflectionLimit
from beamdesign.core.concerns import OVERHANG_LIMIT, SPAN_LIMIT, Concern
from beamdesign.core.loading import Combination
from beamdesign.units.display import Display
from beamdesign.units.kinds import LENGTH, SIZE

_LOOSEST_LIMIT = 50  # a limit looser than the span over this is taken for a slip


def is_far_too_loose(limit: DeflectionLimit) -> bool:
    """Whether a limit is a likely slip, as L/36 is for L/360, or an overhang_limit of 6 m is for 6 mm."""
    longest = max(span.end - span.start for span in limit.spans)
    if any(allowed > longest / OVERHANG_LIMIT for start, end, allowed in limit.spans if limit.has_own(start, end)):
        return True
    spans = [span for span in limit.spans if not limit.has_own(span.start, span.end)]
    if not spans:
        return False
    first = spans[0]
    follows_span = limit.on_length(first.end - first.start) != limit.on_length(2 * (first.end - first.start))
    return follows_span and all((span.end - span.start) / span.allowed < _LOOSEST_LIMIT for span in spans)


def unlimited(response: Response, display: Display, assumption: str = "") -> list[Concern]:
    """For a beam with no limit on its total deflection."""
    layout = response.layout
    held = [support.at for support in layout.restraints if support.holds_force]

    def allowed(start: float, end: float) -> float:
        is_overhang = held and not (start in held and end in held)
        return (end - start) * layout.stretch / (OVERHANG_LIMIT if is_overhang else SPAN_LIMIT)

    spans = layout.spans()
    # A sag is at most twice the deflection, which is already worked out.
    if 2 * response.deflection.range().abs_max.value <= min(allowed(*span) for span in spans):
        return []
    sag = response.envelope("sag")
    peaks = [extremes.abs_max for extremes in sag.ranges(spans)]
    span, peak = max(zip(spans, peaks), key=lambda pair: pair[1].value / allowed(*pair[0]))
    if peak.value <= allowed(*span):
        return _on_springs(response, response.cases.service, allowed, display)
    length = (span[1] - span[0]) * layout.stretch
    text = (
        f"It deflects {display.text(peak.value, SIZE)} at x = {display.text(peak.at, LENGTH)}{assumption}, which is "
        f"L/{length / peak.value:.3g}; even L/{length / allowed(*span):.0f} is seldom accepted. "
        'Give a deflection_limit, such as "L/240", or use a stiffer section.'
    )
    return [Concern("deflection", text)]


def hidden_by_springs(response: Response, limit: DeflectionLimit, display: Display) -> list[Concern]:
    """A limit is measured from the supports, however far a spring has dropped."""
    return _on_springs(response, limit.combinations(response), limit.allowed, display)


def _on_springs(
    response: Response, combinations: list[Combination], allowed: Callable[[float, float], float], display: Display
) -> list[Concern]:
    layout = response.layout
    springs = [support.at for support in layout.restraints if support.stiffness]
    if not springs:
        return []
    unsettled = [combination._replace(name=f"{combination.name} alone", settling=False) for combination in combinations]
    deflection = response.envelope("deflection", unsettled)
    rigid = [support.at for support in layout.restraints if support.holds_force and not support.stiffness]
    drops = []
    for start, end in pairwise(sorted({0.0, layout.length, *rigid})):
        if any(start <= at <= end for at in springs):
            drops.append((deflection.range((start, end)).abs_max, allowed(start, end)))
    peak, limit = max(drops, key=lambda pair: pair[0].value / pair[1])
    if peak.value <= limit:
        return []
    text = (
        f"With its springs' own movement, it deflects {display.text(peak.value, SIZE)} "
        f"at x = {display.text(peak.at, LENGTH)}, "
        f"against {display.text(limit, SIZE)} for the length between rigid supports. Stiffen the springs or the beam."
    )
    return [Concern("deflection", text)]
