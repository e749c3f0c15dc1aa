"""Blocks that the reports of every kind of problem share."""

from collections.abc import Iterable, Mapping, Sequence
from typing import Any

import numpy as np

from beamdesign.core.envelope import Envelope
from beamdesign.core.working import Check, Step
from beamdesign.documents import checks, maths
from beamdesign.documents.document import (
    Block,
    Calculation,
    Cell,
    Chart,
    Checks,
    Facts,
    Heading,
    Maths,
    MathsLine,
    Notes,
    Series,
    Table,
    Verdict,
    headed,
    ratio_text,
    spoken,
)
from beamdesign.documents.thinning import outermost
from beamdesign.numerics.peaks import Peak, Range
from beamdesign.numerics.tolerances import NEGLIGIBLE
from beamdesign.units.display import Display
from beamdesign.units.kinds import LENGTH, STRESS, Kind
from beamdesign.units.scope import Array

# A column of a table: its name, and the kind of its values unless they are text.
Column = tuple[str, Kind | None]

_MOST_DRAWN = 8000  # points of one diagram
MOST_ON_PAGE_ONE = 12  # rows of any one table

_NOISE = 1e-11  # of the greatest value of the same kind in a table


def peak_text(peak: Peak, kind: Kind, display: Display) -> str:
    """A value and its place."""
    return f"{display.text(peak.value, kind)} at x = {display.text(peak.at, LENGTH)}"


def _noise_by_kind(columns: Sequence[Column], rows: Sequence[Sequence[Cell]]) -> dict[Kind, float]:
    noise: dict[Kind, float] = {}
    for index, (_, kind) in enumerate(columns):
        if kind is not None and kind.dimension.force:
            sizes = (abs(cell) for row in rows if isinstance(cell := row[index], float))
            noise[kind] = max(noise.get(kind, 0.0), _NOISE * max(sizes, default=0.0))
    return noise


def table_of(columns: Sequence[Column], rows: Iterable[Sequence[Cell]], display: Display, trim: bool = False) -> Table:
    """A table from SI values, without their rounding noise. With `trim`, columns that hold nothing are left out."""
    rows = list(rows)
    noise = _noise_by_kind(columns, rows)

    def shown(cell: Cell, kind: Kind | None) -> Cell:
        if kind is None or cell is None or isinstance(cell, str):
            return cell
        return 0.0 if abs(cell) < noise.get(kind, 0.0) else float(display.number(cell, kind))

    body = [[shown(cell, kind) for (_, kind), cell in zip(columns, row)] for row in rows]
    kept = [index for index in range(len(columns)) if not trim or any(row[index] not in (None, "") for row in body)]
    headers = [name if kind is None else headed(name, kind, display) for name, kind in columns]
    return Table([headers[index] for index in kept], [[row[index] for index in kept] for row in body])


def on_page_one(table: Table, what: str, by_size: bool = False) -> list[Block]:
    """A long table is cut to the rows that are marked and then, `by_size`, to those with the greatest last value."""
    if len(table.rows) <= MOST_ON_PAGE_ONE:
        return [table] if table.rows else []
    statuses = table.statuses or [""] * len(table.rows)

    def importance(index: int) -> tuple[bool, float]:
        last = table.rows[index][-1]
        return bool(statuses[index]), abs(last) if by_size and isinstance(last, float) else 0.0

    kept = sorted(sorted(range(len(table.rows)), key=importance, reverse=True)[:MOST_ON_PAGE_ONE])
    cut = table._replace(rows=[table.rows[at] for at in kept], statuses=[statuses[at] for at in kept])
    which = f"the greatest {MOST_ON_PAGE_ONE}" if by_size else f"the first {MOST_ON_PAGE_ONE}"
    return [cut, sentence(f"These are {which} of {len(table.rows)} {what}; the full report lists all.")]


def in_full(table: Table, heading: str) -> list[Block]:
    """A table that was too long for page one."""
    return [Heading(heading), table] if len(table.rows) > MOST_ON_PAGE_ONE else []


def sentence(text: str) -> Notes:
    """A line of its own."""
    return Notes([text], bulleted=False)


def equation(note: str, *sides: str | maths.Expr) -> MathsLine:
    """A line of working. Text is taken for a formula of the program's own."""
    return MathsLine(note, [maths.formula(side) if isinstance(side, str) else side for side in sides])


def balance(what: str, loads: float, reactions: float, kind: Kind, display: Display, scale: float = 0.0) -> Notes:
    """The sum of the loads beside that of the reactions. `scale` is a size against which either may be noise."""
    noise = NEGLIGIBLE * max(abs(loads), abs(reactions), scale)
    first, second = (display.text(total if abs(total) > noise else 0.0, kind, 5) for total in (loads, reactions))
    return sentence(f"{what}: the loads sum to {first}, and the reactions to {second}.")


def sided_rows(stations: Iterable[Mapping[str, Any]], keys: Sequence[str]) -> list[list[Cell]]:
    """One row a station, or two where something jumps there."""
    rows: list[list[Cell]] = []
    for station in stations:
        pairs = [station[key] if isinstance(station[key], list) else [station[key]] * 2 for key in keys]
        left, right = ([pair[side] for pair in pairs] for side in (0, 1))
        if any(abs(a - b) > NEGLIGIBLE * max(abs(a), abs(b)) for a, b in pairs):
            rows += [[station["at"], "left", *left], [station["at"], "right", *right]]
        else:
            rows.append([station["at"], "", *right])
    return rows


def _thinned(xs: Array, upper: Array, lower: Array) -> tuple[Array, Array, Array]:
    """Of far more points than can be seen, the highest and the lowest of each short run."""
    if len(xs) <= _MOST_DRAWN:
        return xs, upper, lower
    indices = outermost(np.array_split(np.arange(len(xs)), _MOST_DRAWN // 4), upper, lower)
    return xs[indices], upper[indices], lower[indices]


def diagram(title: str, envelope: Envelope, kind: Kind, display: Display, x_name: str = "x") -> Chart:
    """A quantity along a member, with its peaks marked."""
    xs, upper, lower = _thinned(*envelope.outline())
    places = display.number(xs, LENGTH).tolist()
    bounds = [(title, upper)] if envelope.curve else [("Greatest", upper), ("Least", lower)]
    series = []
    for colour, (name, ys) in enumerate(bounds):
        values = display.number(ys, kind).tolist()
        if kind.fine:
            series.append(Series(name, places, values, "area", colour))
        else:
            # A force starts and ends on the axis, as in a hand-drawn diagram.
            series.append(Series(name, [places[0], *places, places[-1]], [0.0, *values, 0.0], "area", colour))
    labels = headed(x_name, LENGTH, display), headed(title, kind, display)
    return Chart(title, *labels, series, marks(envelope.range(), kind, display))


def marks(extremes: Range, kind: Kind, display: Display) -> list[tuple[float, float, str]]:
    """The labels of the greatest value above the axis and the greatest below it."""
    peaks = [peak for peak, sign in zip(extremes, (1, -1)) if sign * peak.value > 0]
    labels = [f"{display.text(peak.value, kind)} at {display.text(peak.at, LENGTH)}" for peak in peaks]
    return [
        (display.number(peak.at, LENGTH), display.number(peak.value, kind), text) for peak, text in zip(peaks, labels)
    ]


def _in_stresses(check: Check) -> tuple[str, Check]:
    """A check of bending with axial force is kept as a moment, but reads better as a stress."""
    steps = {step.symbol: step for step in check.steps}
    is_axial = abs(steps["M_b"].value) <= NEGLIGIBLE * abs(check.demand)
    unused = ("M", "S_min", "σ", "M_all", *(("S", "M_b") if is_axial else ()))
    stress = Step("σ", steps["σ"].value, STRESS, "Stress", "P / A" if is_axial else "P / A + M_b / S")
    return "axial stress" if is_axial else "axial and bending stress", check._replace(
        demand=stress.value,
        capacity=steps["σ_all"].value,
        kind=STRESS,
        steps=(*(step for step in check.steps if step.symbol not in unused), stress),
        symbols=("σ", "σ_all"),
        clause="σ = P / A" if is_axial else "σ = P / A + M / S",
    )


def calculation_of(check: Check, display: Display, member: str = "") -> Calculation:
    """A check under the name that a reader knows it by. `member` leads the name."""
    name = spoken(check.name)
    if any(step.symbol == "M_b" for step in check.steps):
        name, check = _in_stresses(check)
    return Calculation(f"{member}, {name}" if member else name.capitalize(), check, display, member)


def checks_table(calculations: Sequence[Calculation], display: Display) -> Table:
    """The checks as a plain table, for the terminal and the page."""
    rows: list[list[Cell]] = []
    for calculation in calculations:
        line = checks.line_of(calculation)
        result = "passes" if line.passes else "FAILS"
        rows.append([line.name, line.demand, line.capacity, line.ratio, result, calculation.check.at, line.combination])
    columns: list[Column] = [(name, None) for name in ("Check", "Demand", "Capacity", "Ratio", "Result")]
    table = table_of([*columns, ("At", LENGTH), ("Combination", None)], rows, display, trim=True)
    return table._replace(statuses=["" if calculation.check.passes else "inadequate" for calculation in calculations])


def checks_on_page_one(calculations: Sequence[Calculation]) -> list[Block]:
    """Where there are too many for the page, those with the highest ratios."""
    if len(calculations) <= MOST_ON_PAGE_ONE:
        return [Heading("Checks"), Checks(calculations)] if calculations else []
    worst = sorted(calculations, key=lambda calculation: -calculation.check.ratio)[:MOST_ON_PAGE_ONE]
    note = f"These are the highest {MOST_ON_PAGE_ONE} of {len(calculations)} checks; the full report works all."
    return [Heading("Checks"), Checks(worst), sentence(note)]


def working(calculations: Sequence[Calculation]) -> list[Block]:
    """Every check, step by step."""
    return [Heading("Working of the checks"), *calculations] if calculations else []


def not_checked(items: Sequence[str]) -> Notes:
    """The sentence that ends page one."""
    return sentence(f"Not checked: {'; '.join(items)}.")


def governing_of(calculations: Iterable[Calculation]) -> Calculation | None:
    """The check with the highest ratio, of those that may govern."""
    counted = [calculation for calculation in calculations if calculation.check.may_govern]
    return max(counted, key=lambda calculation: calculation.check.ratio, default=None)


def verdict_of(subject: str, governing: Calculation | None, solved: str) -> Verdict:
    """`solved` is what to say where nothing was checked."""
    if governing is None:
        return Verdict("solved", solved, "Solved; no limit was checked.")
    name, check = governing.name, governing.check
    detail = f"Utilisation {ratio_text(check.ratio)}, governed by {name[0].lower() + name[1:]}."
    if check.passes:
        return Verdict("ok", f"{subject} is adequate", detail)
    return Verdict("inadequate", f"{subject} is not adequate", detail)


def in_words(block: Maths) -> Facts:
    """Lines of working as plain text, for where they cannot be set."""
    return Facts([(line.note, " = ".join(map(maths.line, line.sides))) for line in block.lines])
