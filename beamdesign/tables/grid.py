"""A sheet or a CSV file as a plain grid of cells."""

import datetime
import math
import numbers
import re
from collections.abc import Iterable
from typing import NamedTuple

from beamdesign.errors import BeamDesignError

MAX_BYTES = 20_000_000
MAX_ROWS = 50_000
MAX_COLUMNS = 200
MAX_CELLS = 2_000_000

_INVISIBLE = {0x200B: None, 0xFEFF: None}
_ERROR_VALUE = re.compile(r"#(N/A|REF!|DIV/0!|VALUE!|NAME\?|NUM!|NULL!|SPILL!|CALC!|#+)|Err:5\d\d")


class Unreadable(NamedTuple):
    """A cell that has something in it, but no value that can be trusted."""

    cause: str
    shown: str = ""
    struck: bool = False  # all of it is struck out


class Formatted(NamedTuple):
    """A number that its format shows with words beside it, such as a unit."""

    number: float
    before: str
    after: str


Cell = str | float | bool | Unreadable | Formatted | None
Place = tuple[int, int]  # a row and a column, from 0


class Grid(NamedTuple):
    """The cells of one sheet, row by row. A row ends at its last cell that holds something."""

    name: str  # of the sheet, where there are several
    rows: list[list[Cell]]
    semicolons: bool = False  # such files usually have decimal commas
    filled: frozenset[Place] = frozenset()  # cells that only repeat a merged one
    hidden_rows: frozenset[int] = frozenset()
    hidden_columns: frozenset[int] = frozenset()
    title: str = ""  # the sheet's name, even where it is the only one
    comments: tuple[tuple[int, str], ...] = ()  # Excel's notes on cells, each with its row

    def address(self, row: int, column: int) -> str:
        letters = (chr(64 + column // 26) if column >= 26 else "") + chr(65 + column % 26)
        sheet = f"{self.name}!" if self.name else ""
        return f"cell {sheet}{letters}{row + 1}"

    def row_name(self, row: int) -> str:
        return f"{self.name} row {row + 1}".strip()


def too_large() -> BeamDesignError:
    """The refusal of a table past the limits."""
    return BeamDesignError(f"it is past the limit of {MAX_ROWS} rows, {MAX_COLUMNS} columns or {MAX_CELLS} cells")


def cell_of(value: object) -> Cell:
    """Whatever a reader gave, as a cell. Text keeps its line breaks and loses its other spare spaces."""
    if isinstance(value, str):
        lines = value.translate(_INVISIBLE).replace("_x000D_", "").split("\n")
        text = "\n".join(filter(None, (" ".join(line.split()) for line in lines)))
        return Unreadable(f"it holds the error {text}", text) if _ERROR_VALUE.fullmatch(text) else text or None
    if value is None or isinstance(value, bool | Unreadable | Formatted):
        return value
    if isinstance(value, numbers.Real):
        return None if math.isnan(value) else float(value)
    if isinstance(value, datetime.date | datetime.time | datetime.timedelta):
        cause = f"it holds the date or time {value}; if Excel made that of a size, format the cell as text"
        return Unreadable(cause, str(value).removesuffix(" 00:00:00"))
    return cell_of(str(value))


def rows_of(source: Iterable[Iterable[object]]) -> list[list[Cell]]:
    """The rows of a grid, within the limits on size."""
    rows: list[list[Cell]] = []
    blanks = cells = 0
    for values in source:
        row = [cell_of(value) for value in values]
        cells += len(row)
        while row and row[-1] is None:
            row.pop()
        if row:
            rows += [[] for _ in range(blanks)] + [row]
        blanks = 0 if row else blanks + 1
        if len(rows) > MAX_ROWS + 100 or len(row) > MAX_COLUMNS or cells > 10 * MAX_CELLS:
            raise too_large()
    if sum(map(len, rows)) > MAX_CELLS:
        raise too_large()
    return rows


def fill_merged(rows: list[list[Cell]], ranges: Iterable[tuple[Place, Place]]) -> frozenset[Place]:
    """Repeat each merged cell over its range, given by its first and last places. Returns the repeats."""
    filled = set()
    for (top, left), (bottom, right) in ranges:
        if top >= len(rows) or left >= len(rows[top]):
            continue
        value = across = rows[top][left]
        if isinstance(value, float | Formatted):
            across = Unreadable("a number is merged across columns, so it is not clear which it belongs to")
        for row in range(top, min(bottom + 1, len(rows))):
            for column in range(left, min(right + 1, MAX_COLUMNS)):
                rows[row] += [None] * (column + 1 - len(rows[row]))
                rows[row][column] = across if column > left else value
                filled.add((row, column))
        filled.discard((top, left))
        if len(filled) > MAX_CELLS:
            raise too_large()
    return frozenset(filled)


def is_blank(cell: Cell) -> bool:
    """Whether a cell is empty, or holds only a dash."""
    return cell is None or cell in ("-", "–", "—", "--")


def text_of(cell: Cell) -> str:
    """A cell as one line of text. One that cannot be trusted is refused."""
    if isinstance(cell, Unreadable):
        raise BeamDesignError(cell.cause)
    if isinstance(cell, Formatted):
        return f"{cell.before}{text_of(cell.number)} {cell.after}".strip()
    if isinstance(cell, float):
        return f"{cell:.0f}" if cell.is_integer() and abs(cell) < 1e15 else repr(cell)
    return "" if cell is None else " ".join(str(cell).split())


def shown(cell: Cell) -> str:
    """A cell as the user sees it, whether it can be trusted or not."""
    return cell.shown if isinstance(cell, Unreadable) else text_of(cell)
