"""Blocks that the reports of every kind of problem share."""

from collections.abc import Iterable, Mapping, Sequence
from typing import Any

from beamdesign.core.envelope import Envelope
from beamdesign.core.working import Check
from beamdesign.documents.document import (
    Block,
    Calculation,
    Cell,
    Chart,
    Heading,
    Series,
    Table,
    Verdict,
    headed,
    ratio_text,
    spoken,
)
from beamdesign.numerics.peaks import Peak, Range
from beamdesign.units.display import Display
from beamdesign.units.kinds import LENGTH, Kind

# A column of a table: its name, and the kind of its values unless they are text.
Column = tuple[str, Kind | None]


def peak_text(peak: Peak, kind: Kind, display: Display) -> str:
    return f"{display.text(peak.value, kind)} at x = {display.text(peak.at, LENGTH)}"


def table_of(columns: Sequence[Column], rows: Iterable[Sequence[Cell]], display: Display, trim: bool = False) -> Table:
    """A table from SI values. With `trim`, columns that hold nothing are left out."""
    body = [
        [
            cell if kind is None or cell is None or isinstance(cell, str) else display.number(cell, kind)
            for (_, kind), cell in zip(columns, row)
        ]
        for row in rows
    ]
    kept = [index for index in range(len(columns)) if not trim or any(row[index] not in (None, "") for row in body)]
    headers = [name if kind is None else headed(name, kind, display) for name, kind in columns]
    return Table([headers[index] for index in kept], [[row[index] for index in kept] for row in body])


def sided_rows(stations: Iterable[Mapping[str, Any]], keys: Sequence[str]) -> list[list[Cell]]:
    """One row a station, or two where something jumps there."""
    rows: list[list[Cell]] = []
    for each in stations:
        left, right = (
            [each[key][side] if isinstance(each[key], list) else each[key] for key in keys] for side in (0, 1)
        )
        jumps = any(abs(a - b) > 1e-9 * max(abs(a), abs(b)) for a, b in zip(left, right))
        rows += [[each["at"], "left", *left], [each["at"], "right", *right]] if jumps else [[each["at"], "", *right]]
    return rows


def diagram(title: str, envelope: Envelope, kind: Kind, display: Display, x_name: str = "x") -> Chart:
    xs, upper, lower = envelope.outline()
    places = display.number(xs, LENGTH).tolist()
    bounds = [(title, upper)] if envelope.curve else [("Greatest", upper), ("Least", lower)]
    # Each line starts and ends on the axis, as a hand-drawn diagram does.
    ends = [] if kind.fine else [0.0]
    series = [
        Series(
            name,
            places[: len(ends)] + places + places[-1:] * len(ends),
            ends + display.number(ys, kind).tolist() + ends,
            "area",
            colour,
        )
        for colour, (name, ys) in enumerate(bounds)
    ]
    return Chart(
        title,
        headed(x_name, LENGTH, display),
        headed(title, kind, display),
        series,
        marks(envelope.range(), kind, display),
    )


def marks(found: Range, kind: Kind, display: Display) -> list[tuple[float, float, str]]:
    peaks = [peak for peak, sign in zip(found, (1, -1)) if sign * peak.value > 0]
    return [
        (
            display.number(at, LENGTH),
            display.number(value, kind),
            f"{display.text(value, kind)} at {display.text(at, LENGTH)}",
        )
        for value, at, *_ in peaks
    ]


def checks_table(checks: Iterable[tuple[str, Check]], display: Display) -> Table:
    checks = list(checks)
    rows = [
        [
            name,
            display.text(check.demand, check.kind),
            display.text(check.capacity, check.kind),
            ratio_text(check.ratio),
            "passes" if check.passes else "FAILS",
            check.at,
            check.combination,
        ]
        for name, check in checks
    ]
    columns: list[Column] = [(name, None) for name in ("Check", "Demand", "Capacity", "Ratio", "Result")]
    table = table_of([*columns, ("At", LENGTH), ("Combination", None)], rows, display, trim=True)
    return table._replace(statuses=["" if check.passes else "inadequate" for _, check in checks])


def named(checks: Iterable[Check], prefix: str = "") -> list[tuple[str, Check]]:
    return [(prefix + (spoken(check.name) if prefix else spoken(check.name).capitalize()), check) for check in checks]


def calculations(checks: Sequence[tuple[str, Check]], display: Display) -> list[Block]:
    blocks: list[Block] = [Heading("Checks")] if checks else []
    for name, check in checks:
        where = "" if check.at is None else f" at x = {display.text(check.at, LENGTH)}"
        under = f", under {check.combination}" if check.combination else ""
        blocks.append(Calculation(check, display, f"{name}{where}{under}" + f"  [{check.clause}]" * bool(check.clause)))
    return blocks


def verdict_of(subject: str, governing: tuple[str, Check] | None, solved: str) -> Verdict:
    """`solved` is what to say where nothing was checked."""
    if governing is None:
        return Verdict("solved", solved, "Solved; no limit was checked.")
    name, check = governing
    detail = f"Utilisation {ratio_text(check.ratio)}, governed by {name[0].lower() + name[1:]}."
    if check.passes:
        return Verdict("ok", f"{subject} is adequate", detail)
    return Verdict("inadequate", f"{subject} is not adequate", detail)
