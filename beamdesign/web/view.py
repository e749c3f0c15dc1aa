"""A result as the page shows it. Every figure is already text, so the browser needs no units."""

import math
from collections.abc import Iterable, Mapping, Sequence
from typing import Any

import numpy as np

from beamdesign.beams.report import shaped as shaped_report
from beamdesign.beams.report.diagrams import field_charts
from beamdesign.beams.report.selection import alternatives
from beamdesign.beams.report.sketch import extent_text
from beamdesign.beams.report.summary import ALTERNATIVES_SHOWN
from beamdesign.beams.result import BeamOutcome
from beamdesign.beams.solved import FIELDS
from beamdesign.core.envelope import Envelope
from beamdesign.documents import checks
from beamdesign.documents import document as doc
from beamdesign.documents.parts import in_words
from beamdesign.errors import BeamDesignError, quoted
from beamdesign.numerics.peaks import LEFT, RIGHT
from beamdesign.numerics.piecewise import merged
from beamdesign.numerics.search import INSET
from beamdesign.problems import describe
from beamdesign.problems.result import ProblemResult
from beamdesign.studies.optimise import Optimum
from beamdesign.studies.optimum_report import front_chart
from beamdesign.studies.subject import Outcome
from beamdesign.studies.sweep import Swept
from beamdesign.studies.sweep_report import sweep_charts
from beamdesign.units.display import Display, figures
from beamdesign.units.kinds import LENGTH, Kind, Value, kind_of
from beamdesign.web.cures import cure_of
from beamdesign.web.sketch import stops

_MOST_PLACES = 400  # supports and loads at which a diagram is read, besides the round places
_MOST_CHECKS = 12
_MOST_REASONS = 3
_ALTERNATIVES = 8

Readings = list[tuple[float, str]]


def _finite(values: Iterable[float]) -> list[float | None]:
    return [value if math.isfinite(value) else None for value in map(float, values)]


def _at_points(chart: doc.Chart) -> Readings:
    readings: dict[float, dict[str, None]] = {}
    for series in chart.series:
        for x, y in zip(series.xs, series.ys):
            if math.isfinite(y) and series.style != "dashed":
                readings.setdefault(float(x), {})[figures(round(y, 10))] = None
    across, up = (label.partition(" (")[2][:-1] for label in (chart.x_label, chart.y_label))
    return [(x, f"{' | '.join(ys)} {up} at {figures(x)} {across}") for x, ys in sorted(readings.items())]


def _chart(chart: doc.Chart, readings: Readings | None = None) -> dict[str, Any]:
    series = [line._asdict() | {"xs": _finite(line.xs), "ys": _finite(line.ys)} for line in chart.series]
    return chart._asdict() | {"series": series, "readings": readings or _at_points(chart)}


def _block(block: doc.Block) -> dict[str, Any]:
    if isinstance(block, doc.Chart):
        return _chart(block)
    if isinstance(block, doc.Picture):
        from beamdesign.documents.canvas import data_uri

        return {"description": block.description, "source": data_uri(block)}
    if isinstance(block, doc.Table):
        rows = [[doc.cell_text(cell) for cell in row] for row in block.rows]
        return {
            "headers": block.headers,
            "rows": rows,
            "statuses": block.statuses,
            "numeric": doc.numeric_columns(block),
        }
    return block._asdict()


def shown(blocks: Iterable[doc.Block]) -> list[dict[str, Any]]:
    plain = (in_words(block) if isinstance(block, doc.Maths) else block for block in blocks)
    return [{"kind": type(block).__name__} | _block(block) for block in plain]


def _readings(envelope: Envelope, places: list[float], kind: Kind, display: Display) -> Readings:
    """Exact values, from both sides where they jump."""
    inset, noise = INSET * places[-1], 1e-10 * envelope.range().abs_max.value
    sides = []
    for side in (LEFT, RIGHT):
        bounds = np.array(envelope.bounds(np.clip(np.array(places) + side * inset, inset, places[-1] - inset)))
        sides.append(
            [extent_text((high, low), kind, display) for high, low in (bounds * (abs(bounds) > noise)).T.tolist()]
        )
    return [
        (display.number(at, LENGTH), f"{' | '.join(dict.fromkeys(both))} at {display.text(at, LENGTH)}")
        for at, *both in zip(places, *sides)
    ]


def _beam_charts(outcome: BeamOutcome) -> list[dict[str, Any]]:
    display, length = outcome.report_display, outcome.loading.layout.length
    charts = field_charts(outcome, display)
    peaks = [peak.at for name in charts for peak in outcome.fields[name].range()]
    special = merged([0.0, length], outcome.response.cases.breakpoints[:_MOST_PLACES], 1e-7 * length)
    places = merged(merged(special, peaks, 1e-7 * length), [at for at, _ in stops(length, display)], 2e-3 * length)
    return [
        {"kind": "Chart"} | _chart(chart, _readings(outcome.fields[name], places, FIELDS[name], display))
        for name, chart in charts.items()
    ]


def refusal(error: BeamDesignError, member: str | None = None) -> dict[str, str]:
    """The key is counted from the `member`, where one is named."""
    key = error.key.removeprefix(f"members[{quoted(member)}]").removeprefix(".") if member else error.key
    return {"key": key, "cause": error.cause}


def _checks(outcome: Outcome) -> list[dict[str, Any]]:
    """Each as a line with its working. Where there are many, those with the highest ratios."""
    listed = describe.reporter(outcome).calculations(outcome)
    if len(listed) > _MOST_CHECKS:
        listed = sorted(listed, key=lambda calculation: -calculation.check.ratio)[:_MOST_CHECKS]
    described = []
    for calculation in listed:
        working = checks.worked(calculation, checks.Stated())
        steps = {"title": working.title, "steps": [*working.given, *working.derived, working.ratio]}
        described.append(checks.line_of(calculation)._asdict() | steps)
    return described


def _with_values(verdict: doc.Verdict, values: Mapping[str, Value], display: Display) -> doc.Verdict:
    """The form shows the values that a study started from, so the verdict gives those that it found."""
    chosen = (f"{name} = {display.text(value.magnitude, kind_of(value.dimension))}" for name, value in values.items())
    return verdict._replace(headline=f"{verdict.headline}, with {', '.join(chosen)}")


def _with_reasons(verdict: doc.Verdict, swept: Swept) -> doc.Verdict:
    """Where no point of a sweep could be solved, the verdict says why."""
    if swept.failures < swept.count:
        return verdict
    reasons = list(dict.fromkeys(swept.columns["error"]))[:_MOST_REASONS]
    return verdict._replace(detail=f"No point could be solved. {'. '.join(reasons)}.")


def of(solved: ProblemResult, with_pictures: bool = False, notes: Sequence[str] = ()) -> dict[str, Any]:
    """One member's results. `notes` are the warnings about its whole file."""
    outcome, finding = solved.outcome, solved.finding
    verdict, *blocks = describe.summary(solved)
    assert isinstance(verdict, doc.Verdict)
    if notes:
        blocks.insert(0, doc.Notes([f"Warning: {note}" for note in notes]))
    if isinstance(finding, Swept):
        return {"blocks": shown([_with_reasons(verdict, finding), *blocks]), "diagrams": shown(sweep_charts(finding))}
    assert outcome is not None
    if finding:
        verdict = _with_values(verdict, finding.values, outcome.display)
    reply: dict[str, Any] = {"checks": _checks(outcome), "cures": [cure_of(one, outcome) for one in solved.concerns]}
    if isinstance(outcome, BeamOutcome):
        design, display = outcome.design, outcome.report_display
        reply["diagrams"] = _beam_charts(outcome) + shown(shaped_report.elevation(design, outcome.display))
        reply["alternatives"] = shown(alternatives(design, display, _ALTERNATIVES))
        listed = alternatives(design, display, ALTERNATIVES_SHOWN)
        blocks = [block for block in blocks if block not in listed]
    else:
        reply["diagrams"] = shown(describe.diagrams(solved)) if with_pictures or outcome.kind != "frame" else []
    if isinstance(finding, Optimum) and finding.front:
        reply["diagrams"] += shown([front_chart(finding, outcome.report_display)])
    # The checks have bars of their own.
    blocks = [block for block in blocks if not (isinstance(block, doc.Table) and block.headers[0] == "Check")]
    return reply | {"blocks": shown([verdict, *blocks])}
