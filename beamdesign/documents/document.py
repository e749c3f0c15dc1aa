"""One description of a calculation. Each format has a renderer for these blocks, and knows nothing else."""

import datetime
import re
from collections.abc import Callable, Mapping, Sequence
from importlib.metadata import version
from typing import Any, NamedTuple

from beamdesign.core.working import Check, Step
from beamdesign.units.display import Display, figures, raised
from beamdesign.units.kinds import Kind

Cell = str | float | None

INK, ACCENT, MUTED, RULE = "1F2937", "1D4E89", "6B7280", "D1D5DB"
STATUS_COLOURS = {"ok": ("166534", "DCFCE7"), "inadequate": ("991B1B", "FEE2E2"), "error": ("92400E", "FEF3C7")}
STATUS_COLOURS |= {"solved": (ACCENT, "E3EDF8"), "concern": ("92400E", "FDE68A")}
SERIES_COLOURS = (ACCENT, "C2410C", "15803D", "7E22CE", "0E7490", "A16207", "BE185D", "4B5563")

_UNPRINTABLE = re.compile("[\x00-\x08\x0b-\x1f\x7f-\x9f\ud800-\udfff\ufffe\uffff]")
_SYMBOL = re.compile(r"[^\W\d]\w*(?![\w(])")


class Verdict(NamedTuple):
    status: str  # a key of STATUS_COLOURS
    headline: str
    detail: str = ""
    concerns: Sequence[str] = ()

    def with_concerns(self, concerns: Sequence[str]) -> "Verdict":
        """Amber in place of green or blue. A red verdict stays red."""
        if not concerns or self.status not in ("ok", "solved"):
            return self._replace(concerns=concerns)
        count = "a concern" if len(concerns) == 1 else f"{len(concerns)} concerns"
        headline = self.headline.replace(" is adequate", " passes its checks")
        return Verdict("concern", f"{headline}, but with {count}", self.detail, concerns)


class Heading(NamedTuple):
    text: str


class Facts(NamedTuple):
    rows: Sequence[tuple[str, str]]


class Notes(NamedTuple):
    lines: Sequence[str]
    bulleted: bool = True


class Table(NamedTuple):
    headers: Sequence[str]
    rows: Sequence[Sequence[Cell]]
    statuses: Sequence[str] = ()  # of each row, where some are to be marked


class Series(NamedTuple):
    name: str
    xs: Sequence[float]
    ys: Sequence[float]  # NaN leaves a gap
    style: str = "line"  # or area, solid (a closed outline), dashed, points
    colour: int = 0


class Chart(NamedTuple):
    title: str
    x_label: str
    y_label: str
    series: Sequence[Series]
    marks: Sequence[tuple[float, float, str]] = ()  # peaks, with their labels


class Picture(NamedTuple):
    description: str
    draw: Callable[[Any], None]  # on a reports.canvas.Canvas
    height: float  # in inches


class Calculation(NamedTuple):
    check: Check
    display: Display
    title: str


Block = Verdict | Heading | Facts | Notes | Table | Chart | Picture | Calculation


class Sheet(NamedTuple):
    name: str
    title: str
    blocks: Sequence[Block]
    listing: bool = False  # wide, with filters and a frozen header on its first table


class Document(NamedTuple):
    title: str
    title_block: Mapping[str, str]
    sheets: Sequence[Sheet]
    system: str = "SI"


def row_status(status: str, has_concern: bool) -> str:
    """How a row of a table is marked: not at all if it is sound."""
    if status == "ok":
        return "concern" if has_concern else ""
    return status


def title_line(document: Document) -> str:
    block = {**document.title_block, "date": document.title_block.get("date") or datetime.date.today().isoformat()}
    fields = [f"{'Job number' if key == 'job' else key.capitalize()}: {text}" for key, text in block.items()]
    return "    ".join([*fields, f"beamdesign {version('beamdesign')}"])


def printable(text: str) -> str:
    return _UNPRINTABLE.sub("\ufffd", text)


def cell_text(cell: Cell) -> str:
    if isinstance(cell, str):
        return printable(cell)
    return "" if cell is None else str(cell) if isinstance(cell, int) else figures(cell)


def ratio_text(ratio: float) -> str:
    """Three decimals, or more where three would make a failure look like 1."""
    if ratio > 1000:
        return figures(ratio)
    return next(
        (text for n in (3, 5, 7, 9) if float(text := f"{ratio:.{n}f}") > 1 or ratio <= 1 + 1e-9), f"{ratio:.10f}"
    )


def headed(name: str, kind: Kind, display: Display) -> str:
    label = display.unit(kind).label
    return f"{name} ({label})" if label else name


def spoken(name: str) -> str:
    return name.replace("_", " ")


def substituted(formula: str, value_of: Callable[[str], str]) -> str:
    return _SYMBOL.sub(lambda found: value_of(found[0]), formula)


def _typeset(formula: str) -> str:
    formula = re.sub(r"\^(\d)(?![\d.])", lambda found: raised(int(found[1])), formula)
    return formula.replace(" * ", " × ").replace("*", "×").replace("sqrt", "√").replace("pi", "π")


def worked(calculation: Calculation) -> list[tuple[Step, str, str]]:
    """Each step that the check rests on, with its formula in symbols and in numbers."""
    steps, text = calculation.check.steps, calculation.display.text
    known: dict[str, str] = {"pi": "pi"}
    rows = []
    for step in steps:
        numbers = re.sub(r"\0([^\0]*)\0(\^?)", _bracketed, substituted(step.formula, lambda name: f"\0{known[name]}\0"))
        rows.append((step, _typeset(step.formula), _typeset(numbers) if step.formula not in (*known, numbers) else ""))
        known[step.symbol] = text(step.value, step.kind)
    return rows


def _bracketed(found: re.Match[str]) -> str:
    needs = found[1].startswith("-") or (found[2] and " " in found[1]) or "×" in found[1]
    return (f"({found[1]})" if needs else found[1]) + found[2]


def formula_lines(symbols: str, numbers: str) -> str:
    return "\n".join(f"= {each}" for each in (symbols, numbers) if each)


def working_rows(calculation: Calculation) -> list[tuple[str, str, str, str]]:
    """A calculation as text: each step's note, symbol, formula and value, and last the ratio."""
    check, text = calculation.check, calculation.display.text
    rows = [
        (step.note, step.symbol, formula_lines(*formulas), text(step.value, step.kind))
        for step, *formulas in worked(calculation)
    ]
    result = f"{ratio_text(check.ratio)}, {'passes' if check.passes else 'FAILS'}"
    return [*rows, ("Ratio", "", "= {} / {}".format(*check.symbols), result)]


def numeric_columns(table: Table) -> list[bool]:
    return [any(isinstance(row[at], int | float) for row in table.rows) for at in range(len(table.headers))]


def caption(block: Chart | Picture) -> str:
    return block.title if isinstance(block, Chart) else block.description
