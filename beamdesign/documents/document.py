"""One description of a calculation. Each format has a renderer for these blocks, and knows nothing else."""

import re
from collections.abc import Callable, Mapping, Sequence
from typing import NamedTuple

from beamdesign.core.working import PASSING, Check
from beamdesign.documents.maths import Expr
from beamdesign.units.display import Display, figures
from beamdesign.units.kinds import Kind

Cell = str | float | None

INK, ACCENT, MUTED, RULE, SHADE = "1F2937", "1D4E89", "6B7280", "D1D5DB", "E5EAF1"
# The colour of the text, and of its ground.
STATUS_COLOURS = {
    "ok": ("166534", "DCFCE7"),
    "inadequate": ("991B1B", "FEE2E2"),
    "error": ("92400E", "FEF3C7"),
    "solved": (ACCENT, "E3EDF8"),
    "concern": ("92400E", "FDE68A"),
    "marked": (ACCENT, "E3EDF8"),
}
SERIES_COLOURS = (ACCENT, "C2410C", "15803D", "7E22CE", "0E7490", "A16207", "BE185D", "4B5563")
OVERRIDDEN = "†"  # follows a value that the user gave in place of a table's or a standard's

_UNPRINTABLE = re.compile("[\x00-\x08\x0b-\x1f\x7f-\x9f\ud800-\udfff\ufffe\uffff]")


class Verdict(NamedTuple):
    """The headline of a calculation."""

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
    """It stays on one page with what follows it."""

    text: str


class Facts(NamedTuple):
    """Labels, each with its text."""

    rows: Sequence[tuple[str, str]]


class Notes(NamedTuple):
    """Sentences."""

    lines: Sequence[str]
    bulleted: bool = True


class Table(NamedTuple):
    """Numbers are in display units, which the headers name."""

    headers: Sequence[str]
    rows: Sequence[Sequence[Cell]]
    statuses: Sequence[str] = ()  # of each row, where some are to be marked
    totals: Sequence[int] = ()  # the columns whose last row is the sum of the others; a workbook adds them up itself
    products: Mapping[int, tuple[int, int]] = {}  # the columns that are a rate times two others, and those two


class Series(NamedTuple):
    """One line of a chart."""

    name: str
    xs: Sequence[float]
    ys: Sequence[float]  # NaN leaves a gap
    style: str = "line"  # or area, solid (a closed outline), dashed, points
    colour: int = 0


class Chart(NamedTuple):
    """Lines on two axes. A workbook draws it as a chart of its own."""

    title: str
    x_label: str
    y_label: str
    series: Sequence[Series]
    marks: Sequence[tuple[float, float, str]] = ()  # peaks, with their labels
    shaded: Sequence[tuple[float, float]] = ()  # stretches of x that are ruled out


class Picture(NamedTuple):
    """A drawing, which every format takes as an image. `draw` and `aside` are each handed a Canvas."""

    description: str
    draw: Callable[..., None]
    height: float  # in inches
    aside: Callable[..., None] | None = None  # a small drawing to its right
    is_titled: bool = False  # its description is written over it


class Stack(NamedTuple):
    """Drawings that stay together on one page, one above another."""

    drawings: Sequence[Picture | Chart]


class Calculation(NamedTuple):
    """The working of one check."""

    name: str
    check: Check
    display: Display
    member: str = ""  # whose section it is of, where there are several
    span: float = 0.0  # for a deflection, the length of which it is said to be a fraction
    overridden: frozenset[str] = frozenset()  # symbols


class Checks(NamedTuple):
    """Every check on a line, with a bar for its ratio."""

    calculations: Sequence[Calculation]


class MathsLine(NamedTuple):
    """Expressions that equal one another, and the words that go beside them."""

    note: str
    sides: Sequence[Expr]


class Maths(NamedTuple):
    """Lines of working that are for reading only."""

    lines: Sequence[MathsLine]


class PageBreak(NamedTuple):
    """The end of page one."""


class Contents(NamedTuple):
    """The list of a document's sheets, which each format fills in and links."""


Block = (
    Verdict | Heading | Facts | Notes | Table | Chart | Picture | Stack | Calculation | Checks | Maths | PageBreak
) | Contents


class Sheet(NamedTuple):
    """A worksheet, or a part of a printed report."""

    name: str
    title: str
    blocks: Sequence[Block]
    listing: bool = False  # wide, with filters and a frozen header on its first table
    appendix: str = ""  # a heading, under which it runs on from the sheet before it in print
    workbook_only: bool = False
    title_block: Mapping[str, str] | None = None  # where it is not the document's
    status: str = ""  # of its verdict, for the contents


class Document(NamedTuple):
    """A whole report. Its system of units also picks the paper."""

    title: str
    title_block: Mapping[str, str]
    sheets: Sequence[Sheet]
    system: str = "SI"


def listed_name(sheet: Sheet) -> str:
    """How the contents name a sheet: a member by its own name, and any other by what it holds."""
    return sheet.title if sheet.status else sheet.name


def row_status(status: str, has_concern: bool) -> str:
    """How a row of a table is marked: not at all if it is sound."""
    if status == "ok":
        return "concern" if has_concern else ""
    return status


def printable(text: str) -> str:
    """Text without the control characters that a file or a terminal would act on."""
    return _UNPRINTABLE.sub("\ufffd", text)


def cell_text(cell: Cell) -> str:
    """A cell of a table as it is printed."""
    if cell is None:
        return ""
    if isinstance(cell, str):
        return printable(cell)
    return str(cell) if isinstance(cell, int) else figures(cell)


def ratio_text(ratio: float) -> str:
    """Three decimals, or more where three would make a failure look like 1."""
    if ratio > 1000:
        return figures(ratio)
    for decimals in (3, 5, 7, 9):
        text = f"{ratio:.{decimals}f}"
        if ratio <= PASSING or float(text) > 1:
            return text
    return f"{ratio:.10f}"


def headed(name: str, kind: Kind, display: Display) -> str:
    """A name with its unit, for a column or an axis."""
    label = display.unit(kind).label
    return f"{name} ({label})" if label else name


def spoken(name: str) -> str:
    """A key as words."""
    return name.replace("_", " ")


def numeric_columns(table: Table) -> list[bool]:
    """Whether each column holds any number."""
    return [any(isinstance(row[at], int | float) for row in table.rows) for at in range(len(table.headers))]


def caption(block: Chart | Picture | Stack) -> str:
    """The words that stand for a drawing."""
    if isinstance(block, Stack):
        return "; ".join(map(caption, block.drawings))
    return block.title if isinstance(block, Chart) else block.description
