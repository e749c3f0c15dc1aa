"""The rows under one header, and their cells as quantities, with their units and their decimal mark."""

import re
from collections.abc import Iterator
from functools import cached_property

from beamdesign.errors import BeamDesignError, quoted
from beamdesign.tables.grid import Cell, Formatted, Grid, Unreadable, is_blank, text_of
from beamdesign.tables.headers import IGNORE, Column, unit_dimension, with_unit
from beamdesign.units.scope import Scope
from beamdesign.units.tokens import FULL_WIDTH

TOTAL = re.compile(r"((sub|grand) ?)?(totals?|sum|summe|gesamt)\b", re.IGNORECASE)

_BARE_NUMBER = re.compile(
    r"[-+−–]?[\d.,¼-¾⅐-⅞][\d .,/¼-¾⅐-⅞-]*(?:[eE][-+]?\d+)?(?:\s*[x×*·]\s*10(?:\^-?\d+|[⁻⁰¹²³⁴-⁹]+))?"
)
_SLASHED = re.compile(r"(?<![\w.,^*/])(?P<whole>\d+[ -])?(?P<top>\d+(?:[.,]\d+)?) ?/ ?(?P<bottom>\d+(?:[.,]\d+)?)")
_FOOTNOTED = re.compile(r"(?<![x×*·] )(?<![x×*·])(?<![\d.])(?!10[³⁶⁹] ?[a-z])[\d.]+[⁰¹²³⁴-⁹]|⁽")
_LOST_EXPONENT = re.compile(r"\d\s*[x×·]\s*10[2-9](?![\d.,])")
_RANGE = re.compile(r"[\d.,]+ ?([^\d\s].*?) ?[-–—−] ?[\d.,]+ ?\1")  # the same unit on both sides
_INCH_FRACTIONS = (2, 3, 4, 8, 16, 32, 64)
_WORDS = ("name", "group", "section", "grade", IGNORE, None)  # columns that hold no numbers


def cell_at(row: list[Cell], column: Column | None) -> Cell:
    """None where the row stops short, or there is no such column."""
    return row[column.position] if column and column.position < len(row) else None


def _require_one_number(text: str, unit: str) -> None:
    """In a table, 500/1000 is more often two values than a division, and 12¹ a footnote than a power."""
    if _FOOTNOTED.search(text):
        raise BeamDesignError(f"{quoted(text)} has a raised mark, which may be a footnote or a power; type it plainly")
    if _LOST_EXPONENT.search(text):
        raise BeamDesignError(f"{quoted(text)} looks like a power of ten that has lost its exponent; write it as 5e3")
    if _RANGE.fullmatch(text):
        raise BeamDesignError(f"{quoted(text)} may be a range or a subtraction; give one number to a cell")
    for match in _SLASHED.finditer(text):
        top, bottom = (float(match[part].replace(",", ".")) for part in ("top", "bottom"))
        rest = text[match.end() :].strip() or unit
        is_fraction = top.is_integer() and top < bottom and bottom in _INCH_FRACTIONS
        is_measured = match["whole"] or re.match(r'["″”]|in(ch(es)?)?\b', rest)
        if not (is_fraction and is_measured and (top % 2 or bottom == 3)):
            raise BeamDesignError(f"{quoted(text)} may be two values or a division; give one number to a cell")


class Table:
    """A header, and the rows from `first_row` up to `end_row`."""

    def __init__(self, grid: Grid, header_row: int, columns: list[Column], first_row: int, end_row: int) -> None:
        self.grid, self.header_row, self.columns = grid, header_row, columns
        self.first_row, self.end_row = first_row, end_row
        self.preamble = 0, 0  # the first row of the sheet's titles, and the row after them

    def address(self, column: Column) -> str:
        """Of a column's header."""
        return self.grid.address(self.header_row, column.position)

    def _is_struck(self, row: list[Cell]) -> bool:
        """Whether a row is struck out: all of it, or its name."""
        cells = [cell_at(row, column) for column in self.columns if column.key == "name"]
        cells = [cell for cell in cells if cell is not None] or [cell for cell in row if cell is not None]
        return all(isinstance(cell, Unreadable) and cell.struck for cell in cells)

    @cached_property
    def _filled(self) -> list[tuple[int, list[Cell]]]:
        rows = enumerate(self.grid.rows[self.first_row : self.end_row], self.first_row)
        return [(index, row) for index, row in rows if any(cell is not None for cell in row)]

    def rows(self) -> Iterator[tuple[int, list[Cell]]]:
        """Each row that holds something and is not struck out, with its number from 0."""
        return ((index, row) for index, row in self._filled if not self._is_struck(row))

    def cells(self, column: Column) -> list[Cell]:
        """The different values in a column."""
        cells = (cell_at(row, column) for _, row in self.rows())
        return list(dict.fromkeys(cell for cell in cells if not is_blank(cell)))

    def notes(self) -> list[str]:
        """What Excel does not show of the table, and what it shows as deleted."""
        grid, notes = self.grid, []
        struck = [grid.row_name(index) for index, row in self._filled if self._is_struck(row)]
        hidden = [grid.row_name(index) for index, _ in self.rows() if index in grid.hidden_rows]
        unseen = [column.header for column in self.columns if column.key and column.position in grid.hidden_columns]
        if struck:
            notes.append(f"Struck out, and left out: {listed(struck)}.")
        if hidden:
            notes.append(f"These rows are hidden or filtered out, but were read: {listed(hidden)}.")
        if unseen:
            notes.append(f"These columns are hidden, but were read: {listed(unseen)}.")
        return notes

    @cached_property
    def _marks(self) -> tuple[bool, bool]:
        """Whether the table shows a decimal comma, and whether it shows a decimal point."""
        numeric = [column for column in self.columns if column.key not in _WORDS]
        texts = " ".join(
            cell for _, row in self._filled for column in numeric if isinstance(cell := cell_at(row, column), str)
        )
        comma = re.search(r"\d,(\d{1,2}|\d{4,})(?![\d,])|(?<![\d.,])0,\d", texts)
        point = re.search(r"\d\.(\d{1,2}|\d{4,})(?![\d.])|(?<![\d.,])0\.\d", texts)
        return bool(comma), bool(point)

    def _with_points(self, text: str) -> str:
        """Text with the table's decimal commas made points, and its thousands commas taken out."""
        comma, point = self._marks
        doubtful = ""  # the marks that may be either decimal or between thousands
        if comma:
            doubtful = ".," if point else "."
        elif self.grid.semicolons and not point:
            doubtful = ".,"
        if doubtful and (match := re.search(rf"(?<![\d.,])([1-9]\d{{0,2}})[{doubtful}](\d{{3}})(?![\d.,])", text)):
            readings = f"{match[1]}{match[2]} or {float(f'{match[1]}.{match[2]}'):g}"
            raise BeamDesignError(
                f"{match[0]} is ambiguous in a file that may have decimal commas: it could be {readings}"
            )
        if comma:
            return re.sub(r"(?<![\d.,])(\d+),(\d+)(?![\d.,])", r"\1.\2", text)
        if point:
            return re.sub(r"(?<![\d.,])([1-9]\d{0,2}),(\d{3})(?![\d,])", r"\1\2", text)
        return text

    def quantity(self, cell: Cell, unit: str) -> str:
        """A cell as text with its unit: its own, or else the column's."""
        text = text_of(cell)
        if isinstance(cell, Formatted) and unit_dimension(unit):
            # The number may have been typed for either, so the two must agree.
            if (
                not unit_dimension(cell.after)
                or len({Scope().value(with_unit("1", one))[:2] for one in (unit, cell.after)}) > 1
            ):
                raise BeamDesignError(f"its format shows it as {quoted(text)}, but its column is in {unit}")
        elif isinstance(cell, str):
            _require_one_number(text, unit)
            text = self._with_points(text)
        return with_unit(text, unit) if unit and _BARE_NUMBER.fullmatch(text.translate(FULL_WIDTH)) else text


def listed(names: list[str], most: int = 20) -> str:
    """The first of many names, for a warning."""
    return ", ".join(names[:most]) + (f" and {len(names) - most} more" if len(names) > most else "")
