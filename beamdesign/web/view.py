"""A result as the page shows it. Every figure is already text, so the browser needs no units."""

import math
from collections.abc import Iterable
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
from beamdesign.documents import document as doc
from beamdesign.documents.parts import in_words
from beamdesign.numerics.peaks import LEFT, RIGHT
from beamdesign.numerics.piecewise import merged
from beamdesign.numerics.search import INSET
from beamdesign.problems import describe
from beamdesign.problems.result import ProblemResult
from beamdesign.units.display import Display, figures
from beamdesign.units.kinds import LENGTH, Kind, kind_of
from beamdesign.web.sketch import stops

_MOST_PLACES = 400  # supports and loads at which a diagram is read, besides the round places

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
        return block._asdict() | {"rows": rows, "numeric": doc.numeric_columns(block)}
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
    display, length = outcome.display, outcome.loading.layout.length
    charts = field_charts(outcome, display)
    peaks = [peak.at for name in charts for peak in outcome.fields[name].range()]
    special = merged([0.0, length], outcome.response.cases.breakpoints[:_MOST_PLACES], 1e-7 * length)
    places = merged(merged(special, peaks, 1e-7 * length), [at for at, _ in stops(length, display)], 2e-3 * length)
    return [
        {"kind": "Chart"} | _chart(chart, _readings(outcome.fields[name], places, FIELDS[name], display))
        for name, chart in charts.items()
    ]


def of(solved: ProblemResult) -> dict[str, Any]:
    outcome, blocks = solved.outcome, describe.summary(solved)
    if outcome and solved.finding and isinstance(verdict := blocks[0], doc.Verdict):
        # The form shows the values that the study started from.
        chosen = (
            f"{name} = {outcome.display.text(value.magnitude, kind_of(value.dimension))}"
            for name, value in solved.finding.values.items()
        )
        blocks[0] = verdict._replace(headline=f"{verdict.headline}, with {', '.join(chosen)}")
    if not isinstance(outcome, BeamOutcome):
        return {"blocks": shown(blocks), "diagrams": shown(describe.diagrams(solved))}
    listed = alternatives(outcome.design, outcome.report_display, ALTERNATIVES_SHOWN)
    return {
        "blocks": shown(block for block in blocks if block not in listed),
        "diagrams": _beam_charts(outcome) + shown(shaped_report.elevation(outcome.design, outcome.display)),
        "alternatives": shown(alternatives(outcome.design, outcome.report_display, 8)),
    }
