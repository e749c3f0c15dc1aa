"""What a study adds to a report: an optimum with its saving, or a sweep's table and charts."""

import math
from collections.abc import Callable
from typing import Any

import numpy as np

from beamdesign.documents.document import Block, Chart, Facts, Heading, Notes, Series, Sheet, Table, headed, row_status
from beamdesign.documents.parts import Column, table_of
from beamdesign.studies.optimise import Optimum
from beamdesign.studies.sweep import Swept
from beamdesign.units.display import Display
from beamdesign.units.kinds import LENGTH, Kind

MAX_REPORTED_POINTS = 20_000
_MOST_LINES = 8
_MOST_POINTS = 400
_MOST_CHARTS = 4


def saving_row(name: str, old: float, new: float, kind: Kind, display: Display) -> list[str]:
    text = display.text
    return [name, text(old, kind), text(new, kind), f"{text(old - new, kind)} ({1 - new / old:.0%})"]


def savings_table(rows: list[list[str]]) -> Table:
    return Table(["", "At the start", "At the optimum", "Saved"], rows)


def comparison(optimum: Optimum) -> list[Table]:
    box, after, before = optimum.box, optimum.outcome, optimum.before
    text = after.report_display.text
    if before is None:
        return []
    rows: list[list[Any]] = [
        [
            name,
            *(
                text(values[name].magnitude, box.ranges[name].kind)
                for values in (box.values(box.start), optimum.values)
            ),
            "",
        ]
        for name in box.ranges
    ]
    first, second = (
        {f"Greatest {optimum.quantity}": (each.greatest(optimum.quantity), optimum.kind)}
        | each.savings(optimum.quantity)
        for each in (before, after)
    )
    for name, (new, kind) in second.items():
        old = first[name][0]
        if kind is None:
            rows.append([name, old, new, ""])
        elif old and new is not None:
            rows.append(saving_row(name, old, new, kind, after.report_display))
    return [savings_table(rows)]


def optimum_facts(optimum: Optimum) -> list[tuple[str, str]]:
    """The best values, and what they reach."""
    display = optimum.outcome.report_display
    facts = [
        ("Best values", optimum.box.text(optimum.point, display)),
        (f"Least {optimum.quantity}", display.text(optimum.objective, optimum.kind)),
    ]
    if len(places := optimum.balancing) > 1:
        facts.append(("Peaks that balance", "at " + ", ".join(display.text(at, LENGTH) for at in places)))
    return facts


def optimum_summary(optimum: Optimum) -> list[Block]:
    """The same, with the saving."""
    return [Heading("Optimum"), Facts(optimum_facts(optimum)), *comparison(optimum)]


def optimum_sheet(optimum: Optimum, main_chart: Callable[..., Chart]) -> Sheet:
    display, blocks = optimum.outcome.report_display, optimum_summary(optimum)[2:]
    y_label, least = (
        headed(optimum.quantity.capitalize(), optimum.kind, display),
        display.number(optimum.objective, optimum.kind),
    )
    for axis, (name, value) in enumerate(optimum.values.items()):
        kind = optimum.box.ranges[name].kind
        xs, ys = np.array(optimum.curve(axis)).T
        # Near a mechanism the objective soars, and would flatten the rest of the curve.
        ys = np.where(ys > 12 * np.nanmedian(ys), math.nan, ys)
        series = [
            Series(
                optimum.quantity.capitalize(),
                display.number(xs, kind).tolist(),
                display.number(ys, optimum.kind).tolist(),
            ),
            Series("Optimum", [display.number(value.magnitude, kind)], [least], "points", 1),
        ]
        blocks.append(
            Chart(f"Greatest {optimum.quantity} against {name}", headed(name, kind, display), y_label, series)
        )
    if optimum.before:
        before, after = main_chart(optimum.before, display), main_chart(optimum.outcome, display)
        charts = [(before, "Start", "dashed", 1), (after, "Optimum", "line", 0)]
        series = [
            each._replace(name=name + f", {each.name.lower()}" * (len(chart.series) > 1), style=style, colour=colour)
            for chart, name, style, colour in charts
            for each in chart.series
        ]
        blocks.append(after._replace(title=f"{after.title}, before and after", series=series, marks=()))
    return Sheet("Optimum", "Optimum", blocks)


def sweep_columns(swept: Swept) -> dict[str, Any]:
    """Each column in display units, under its heading."""
    display = swept.display
    kinds = {name: axis.kind for name, axis in swept.axes.items()}
    columns = {
        headed(name, kind, display): display.number(swept.parameters[name], kind) for name, kind in kinds.items()
    }
    for name, kind in {"status": None, **swept.kinds, "concerns": None, "error": None}.items():
        if name in swept.columns:
            heading = headed(name, kind, display) if kind else name
            values = display.number(swept.columns[name], kind) if kind else swept.columns[name]
            columns[heading + " (result)" * (heading in columns)] = values
    return columns


def _sweep_table(swept: Swept, most: int, narrow: bool) -> Table:
    columns = sweep_columns(swept)
    if narrow:
        columns = {
            name: each
            for index, (name, each) in enumerate(columns.items())
            if index < 8 or name in ("concerns", "error")
        }
    cells = [[None if each != each else each for each in values[:most].tolist()] for values in columns.values()]
    headers: list[Column] = [(name, None) for name in columns]
    doubted = swept.columns.get("concerns", [None] * swept.count)
    statuses = [row_status(status, bool(checks)) for status, checks in zip(swept.columns["status"][:most], doubted)]
    return table_of(headers, zip(*cells), swept.display)._replace(statuses=statuses)


def sweep_charts(swept: Swept) -> list[Chart]:
    """Each main result against the parameter with the most values; the others make a line each."""
    display, shape = swept.display, [len(axis.magnitudes) for axis in swept.axes.values()]
    along = int(np.argmax(shape))
    name, axis = list(swept.axes.items())[along]
    lines = np.moveaxis(np.arange(swept.count).reshape(shape), along, -1).reshape(-1, shape[along])
    lines = lines[np.unique(np.linspace(0, len(lines) - 1, _MOST_LINES).round().astype(int))]
    lines = lines[:, np.unique(np.linspace(0, shape[along] - 1, _MOST_POINTS).round().astype(int))]
    charts = []
    for title, kind in swept.kinds.items():
        if kind and title in swept.columns and not title.endswith(" at"):
            series = []
            for colour, line in enumerate(lines):
                others = {other: each for other, each in swept.axes.items() if other != name}
                label = ", ".join(
                    f"{o} = {display.text(swept.parameters[o][line[0]], e.kind)}" for o, e in others.items()
                )
                xs, ys = (
                    display.number(swept.parameters[name][line], axis.kind),
                    display.number(swept.columns[title][line], kind),
                )
                series.append(Series(label or title, xs.tolist(), ys.tolist(), "line", colour))
            charts.append(
                Chart(f"{title} against {name}", headed(name, axis.kind, display), headed(title, kind, display), series)
            )
    return charts[:_MOST_CHARTS]


def sweep_listing(swept: Swept, for_terminal: bool = False) -> list[Block]:
    most = 40 if for_terminal else MAX_REPORTED_POINTS
    note = Notes([f"The first {most} points are listed; --json and to_frame() give them all."], bulleted=False)
    return [*[note] * (swept.count > most), _sweep_table(swept, most, for_terminal)]
