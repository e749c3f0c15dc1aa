"""A sweep's table and charts."""

from typing import Any

import numpy as np

from beamdesign.documents.document import Block, Chart, Notes, Series, Table, headed, row_status
from beamdesign.documents.parts import Column, table_of
from beamdesign.studies.sweep import Swept

MAX_REPORTED_POINTS = 20_000
_MOST_LINES = 8
_MOST_POINTS = 400
_MOST_CHARTS = 4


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
            columns[f"{heading} (result)" if heading in columns else heading] = values
    return columns


def _sweep_table(swept: Swept, most: int, narrow: bool) -> Table:
    columns = sweep_columns(swept)
    if narrow:
        columns = {
            name: values
            for index, (name, values) in enumerate(columns.items())
            if index < 8 or name in ("concerns", "error")
        }
    cells = [[None if cell != cell else cell for cell in values[:most].tolist()] for values in columns.values()]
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
                others = {other: values for other, values in swept.axes.items() if other != name}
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
    """The table, cut to what a terminal or a report can hold."""
    most = 40 if for_terminal else MAX_REPORTED_POINTS
    note = Notes([f"The first {most} points are listed; --json and to_frame() give them all."], bulleted=False)
    table = _sweep_table(swept, most, for_terminal)
    return [note, table] if swept.count > most else [table]
