"""Find the header in a grid, and read the cells under it with their units and their decimal mark."""

import re
from collections.abc import Callable, Iterator
from functools import lru_cache
from typing import NamedTuple

from beamdesign.errors import BeamDesignError, quoted
from beamdesign.problems.schedules.grids import Cell, Grid, Unreadable, from_csv, from_workbook
from beamdesign.units.kinds import Dimension
from beamdesign.units.scope import Scope
from beamdesign.units.tokens import FULL_WIDTH

TOTAL = re.compile(r"((sub|grand) ?)?(totals?|sum|summe|gesamt)\b", re.IGNORECASE)
_HEADER_ROWS = 60  # how far down a header is looked for
_BARE_NUMBER = re.compile(r"[-+−–]?[\d.,¼-¾⅐-⅞][\d .,/¼-¾⅐-⅞-]*(?:[eE][-+]?\d+)?")
_NOTHING = ("-", "–", "—", "--")


class Column(NamedTuple):
    position: int
    header: str
    words: str  # the header without its unit
    key: str | None  # None where it is not known
    unit: str


def plain(words: str) -> str:
    return " ".join(re.sub(r"[_.:*\-]", " ", words).lower().split())


@lru_cache(maxsize=1024)
def unit_dimension(text: str) -> Dimension | None:
    """The dimension of text that is a unit and nothing else."""
    try:
        return Scope().value(with_unit("1", text)).dimension if text and text[0] not in "+-*/(^" else None
    except BeamDesignError:
        return None


def with_unit(number: str, unit: str) -> str:
    # A unit may bring a multiplier, as in 10^3 mm^3.
    return f"({number}) * {unit.lstrip('x×')}" if re.match(r"[x×]?\d", unit) else f"{number} {unit}"


def _unbracketed(text: str) -> str:
    return text[1:-1].strip() if text[:1] in "([" and text[-1:] in ")]" else text


def _column(index: int, cell: Cell, key_of: Callable[[str], str | None]) -> Column:
    header = cell.shown if isinstance(cell, Unreadable) else text_of(cell)[:200].translate(FULL_WIDTH)
    if bracketed := re.fullmatch(r"(.+?)[ _]*[(\[{]\s*(?:in )?([^()\[\]{}]*?)\s*[)\]}]:?", header):
        return Column(index, header, bracketed[1], key_of(bracketed[1]), bracketed[2])
    if not key_of(header):
        for split in re.finditer(r" in |,\s*| / |[ _/]", header):
            words, unit = header[: split.start()], header[split.end() :].replace("_per_", "/")
            if unit_dimension(unit) and (key_of(words) or len(unit) > 1):
                return Column(index, header, words, key_of(words), unit)
    return Column(index, header, header, key_of(header), "")


class Columns:
    """A grid whose header has been found."""

    def __init__(self, grid: Grid, header_row: int, columns: list[Column]) -> None:
        self.grid, self.header_row, self.first_row = grid, header_row, header_row + 1
        self.columns = columns
        while self.first_row < len(grid.rows) and not grid.rows[self.first_row]:
            self.first_row += 1
        self._take_units_row()
        texts = [
            cell
            for _, row in self.rows()
            for column, cell in zip(columns, row)
            if column.key not in (None, "name", "group", "section", "grade") and isinstance(cell, str)
        ]
        numbers = " ".join(texts)
        self.decimal_comma = bool(re.search(r"\d,(\d{1,2}|\d{4,})(?![\d,])|(?<![\d.,])0,\d", numbers))
        self.decimal_point = bool(re.search(r"\d\.(\d{1,2}|\d{4,})(?![\d.])|(?<![\d.,])0\.\d", numbers))

    def _take_units_row(self) -> None:
        grid, row = self.grid, self.first_row
        cells = {
            index: _unbracketed(cell) if isinstance(cell, str) else cell
            for index, cell in enumerate(grid.rows[row] if row < len(grid.rows) else ())
            if cell is not None and (row, index) not in grid.filled and index < len(self.columns)
        }
        units = {index: cell for index, cell in cells.items() if isinstance(cell, str) and unit_dimension(cell)}
        units = {index: cell for index, cell in units.items() if not re.match(r"(?!10\^|1e|10[³⁶])[\d.]", cell)}
        has_digits = any(re.search(r"\d", str(cell)) for index, cell in cells.items() if index not in units)
        if not units or has_digits:
            return
        for index, unit in units.items():
            column = self.columns[index]
            if column.unit and column.unit != unit:
                raise BeamDesignError(
                    f"the unit {unit} is not the {column.unit} of the header", grid.address(row, index)
                )
            self.columns[index] = column._replace(unit=unit)
        self.first_row += 1

    def rows(self) -> Iterator[tuple[int, list[Cell]]]:
        for index in range(self.first_row, len(self.grid.rows)):
            if any(cell is not None for cell in self.grid.rows[index]):
                yield index, self.grid.rows[index]

    def numbers(self, text: str) -> str:
        """Text with the file's decimal commas made points."""
        in_doubt = self.grid.semicolons and not self.decimal_point
        marks = "." * self.decimal_comma + "," * (self.decimal_comma and self.decimal_point)
        marks = marks or ".," * in_doubt
        if marks and (found := re.search(rf"(?<![\d.,])([1-9]\d{{0,2}})[{marks}](\d{{3}})(?![\d.,])", text)):
            readings = f"{found[1]}{found[2]} or {float(f'{found[1]}.{found[2]}'):g}"
            raise BeamDesignError(
                f"{found[0]} is ambiguous in a file that may have decimal commas: it could be {readings}"
            )
        if self.decimal_comma:
            return re.sub(r"(?<![\d.,])(\d+),(\d+)(?![\d.,])", r"\1.\2", text)
        if self.decimal_point:
            return re.sub(r"(?<![\d.,])([1-9]\d{0,2}),(\d{3})(?![\d,])", r"\1\2", text)
        return text

    def quantity(self, cell: Cell, unit: str) -> str:
        """A cell as text with its unit: its own, or else the column's."""
        text = text_of(cell) if not isinstance(cell, str) else self.numbers(cell)
        return with_unit(text, unit) if unit and _BARE_NUMBER.fullmatch(text.translate(FULL_WIDTH)) else text


def is_blank(cell: Cell) -> bool:
    return cell is None or cell in _NOTHING


def text_of(cell: Cell) -> str:
    if isinstance(cell, Unreadable):
        raise BeamDesignError(cell.cause)
    if isinstance(cell, float):
        return f"{cell:.0f}" if cell.is_integer() and abs(cell) < 1e15 else repr(cell)
    return "" if cell is None else " ".join(str(cell).split())


def find_columns(grid: Grid, key_of: Callable[[str], str | None], is_required: Callable[[str], bool]) -> Columns | None:
    """The header is the first row, among those that name the required column, that names about the most."""
    found: list[tuple[int, int, list[Column]]] = []
    for index, row in enumerate(grid.rows[:_HEADER_ROWS]):
        columns = [_column(position, cell, key_of) for position, cell in enumerate(row)]
        keys = {column.key for column in columns} - {None}
        if keys and any(is_required(column.words) for column in columns):
            found.append((len(keys), index, columns))
    if not found:
        return None
    most = max(count for count, _, _ in found)
    _, index, columns = next(each for each in found if 2 * each[0] > most)
    seen: dict[str | None, Column] = {}
    for column in columns:
        if column.key and (twin := seen.setdefault(column.key, column)) is not column:
            cause = f"the columns {quoted(twin.header)} and {quoted(column.header)} both mean {column.key}"
            raise BeamDesignError(cause, grid.address(index, column.position))
    return Columns(grid, index, columns)


def tables_in(
    data: bytes,
    is_workbook: bool,
    key_of: Callable[[str], str | None],
    required: str,
    is_required: Callable[[str], bool],
) -> tuple[list[Columns], list[str]]:
    """Every table in a file that has the required column, and warnings about what was left."""
    grids, notes = (from_workbook if is_workbook or data[:4] == b"PK\x03\x04" else from_csv)(data)
    found = [(grid, find_columns(grid, key_of, is_required)) for grid in grids]
    tables = [table for _, table in found if table]
    if not tables:
        raise BeamDesignError(f"no row of column names with one called {required} was found")
    if not grids[0].name:
        return [max(tables, key=lambda table: sum(bool(column.key) for column in table.columns))], notes
    unread = [grid.name for grid, table in found if grid.rows and not table]
    return tables, notes + [f"The sheet {name} has no {required} column and was not read." for name in unread]
