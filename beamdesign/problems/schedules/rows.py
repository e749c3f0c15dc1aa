"""Tell a schedule's beams from its headings and totals, and turn each into a problem."""

import math
import re
from collections.abc import Iterator, Mapping
from typing import Any, NamedTuple

from beamdesign.core.concerns import Concern
from beamdesign.errors import BeamDesignError, quoted
from beamdesign.problems.schedules import cells, remarks
from beamdesign.problems.schedules.beams import RowBeam
from beamdesign.problems.schedules.judging import judge
from beamdesign.problems.schedules.vocabulary import BY_THEIR_VALUES
from beamdesign.tables.grid import Cell, Formatted, Unreadable, is_blank, shown, text_of
from beamdesign.tables.headers import IGNORE
from beamdesign.tables.table import TOTAL, Table, cell_at, listed

_ONLY_ON_BEAMS = ("supports", "family", "section", "code")  # a row that has one is no row of totals
_ABOUT_THE_ROW = ("name", "group", "quantity")
_ALSO_CARRIED = (None, IGNORE, "quantity", "spacing", "tributary width", *BY_THEIR_VALUES)


class Row(NamedTuple):
    """A problem as a file would give it, or why there is none. `cells` says where each of its keys came from."""

    name: str
    where: str
    problem: dict[str, Any] | BeamDesignError
    cells: dict[str, str]
    group: str
    carried: dict[str, str | float | None]
    quantity: int = 1
    concerns: tuple[Concern, ...] = ()  # about what its free text says


def _kept(cell: Cell) -> str | float | None:
    if isinstance(cell, Unreadable):
        return cell.shown
    if isinstance(cell, Formatted):
        return cell.number
    return str(cell).upper() if isinstance(cell, bool) else cell


def _number(cell: Cell) -> float:
    try:
        return float(str(_kept(cell)).replace(",", "."))
    except ValueError:
        return 0.0


class _Reader:
    def __init__(self, table: Table, defaults: Mapping[str, Any] | None) -> None:
        judge(table, has_code="code" in (defaults or ()))
        self.defaults = defaults
        self.table, self.grid = table, table.grid
        self.known = [column for column in table.columns if column.key not in (None, IGNORE)]
        self.carried = [column for column in table.columns if column.header and column.key in _ALSO_CARRIED]
        self.by_key = {column.key: column for column in self.known}
        self.titles = remarks.above_header(table)
        self.heading: list[tuple[str, str]] = []  # the one that the rows now being read stand under
        self.comments: dict[int, list[str]] = {}
        for index, text in self.grid.comments:
            self.comments.setdefault(index, []).append(text)
        if "length" not in self.by_key:
            raise BeamDesignError("no column gives the length", self.grid.row_name(table.header_row))

    def _require_whole(self, index: int, row: list[Cell]) -> None:
        grid, columns = self.grid, self.table.columns
        if (name := self.by_key.get("name")) and {(index, name.position), (index + 1, name.position)} & grid.filled:
            cause = "the name is merged over several rows; give each beam one row"
            raise BeamDesignError(cause, grid.address(index, name.position))
        for position, cell in enumerate(row):
            is_headed = position < len(columns) and columns[position].header
            if not is_headed and position > self.known[0].position and re.match(r"[-−]?\d", shown(cell)):
                raise BeamDesignError(
                    f"{quoted(_kept(cell))} stands under no column name", grid.address(index, position)
                )

    def _read(self, index: int, row: list[Cell], beam: RowBeam) -> int:
        """Returns how many of the beam there are."""
        self._require_whole(index, row)
        quantity = 1
        for column in self.known:
            if is_blank(cell := cell_at(row, column)):
                continue
            where = f"{self.grid.address(index, column.position)} ({column.words})"
            try:
                if column.key == "quantity":
                    quantity = cells.count(cell)
                elif column.key in _ABOUT_THE_ROW:
                    text_of(cell)  # refuses a cell that cannot be trusted
                else:
                    beam.read(column, cell, where)
            except BeamDesignError as error:
                raise BeamDesignError(error.cause, where) from None
        if "length" not in beam.lengths:
            raise BeamDesignError("the length is missing", self.grid.address(index, self.by_key["length"].position))
        return quantity

    def row(self, index: int, row: list[Cell]) -> Row:
        where, beam, quantity = self.grid.row_name(index), RowBeam(self.table), 1
        name, group = (cell_at(row, self.by_key.get(key)) for key in ("name", "group"))
        problem: dict[str, Any] | BeamDesignError
        try:
            quantity = self._read(index, row, beam)
            problem = beam.problem(self.defaults)
        except BeamDesignError as error:
            problem = error.with_traceback(None) if error.key else error.under(where)
        carried = {column.header: _kept(cell_at(row, column)) for column in self.carried}
        group_name = "" if is_blank(group) else shown(group)
        return Row(
            shown(name) or where.capitalize(),
            where,
            problem,
            beam.sources,
            group_name,
            carried,
            quantity,
            self._concerns(index, row, beam),
        )

    def _concerns(self, index: int, row: list[Cell], beam: RowBeam) -> tuple[Concern, ...]:
        texts = [*self.titles, *self.heading]
        for column in self.carried:
            if isinstance(cell := cell_at(row, column), str) and column.key is None:
                texts.append((cell, f"The column {column.header}"))
        texts += [(text, "A note on a cell") for text in self.comments.get(index, ())]
        meanings = {column.key for column in self.known if not is_blank(cell_at(row, column))} if texts else set()
        concerns = [remarks.concern_of(text, where, meanings) for text, where in texts]
        return tuple(filter(None, [*concerns, beam.doubt]))

    def _adds_up(self, given: Mapping[str, Cell], above: list[list[Cell]]) -> bool:
        sums = [
            (_number(cell), sum(_number(cell_at(row, self.by_key[key])) for row in above))
            for key, cell in given.items()
        ]
        return len(above) > 1 and all(total and math.isclose(total, whole, rel_tol=1e-6) for total, whole in sums)

    def is_not_a_beam(self, index: int, row: list[Cell], above: list[list[Cell]]) -> bool:
        """A heading, a note or totals."""
        own = [None if (index, position) in self.grid.filled else cell for position, cell in enumerate(row)]
        filled = [shown(cell) for cell in own if cell is not None]
        given = {str(column.key): cell for column in self.known if (cell := cell_at(own, column)) is not None}
        name = given.pop("name", None)
        if not given or (len(filled) == 1 and not re.match(r"[-−]?[\d.]", filled[0])):
            return True
        if any(isinstance(given.get(key), str) and not TOTAL.match(str(given[key])) for key in _ONLY_ON_BEAMS):
            return False
        return bool(TOTAL.match(filled[0])) or (name is None and "name" in self.by_key and self._adds_up(given, above))


def rows_of(table: Table, notes: list[str], defaults: Mapping[str, Any] | None = None) -> Iterator[Row]:
    """The beams of one table. `defaults` is a [design] for all. Warnings about what is left out go to `notes`."""
    reader, above, skipped = _Reader(table, defaults), list[list[Cell]](), []
    if unknown := [column.header for column in reader.carried if column.key in (None, IGNORE) and not column.told]:
        notes.append(f"Unknown columns, only carried along: {', '.join(unknown)}.")
    rows = list(table.rows())
    # Notes at the foot speak of the whole table.
    for index, row in reversed(rows):
        if not reader.is_not_a_beam(index, row, []):
            break
        if not TOTAL.match(text := remarks.text_of_row(row)):
            reader.titles.append((text, table.grid.row_name(index).capitalize()))
    for number, (index, row) in enumerate(rows):
        # Totals with no label are looked for only at the foot.
        if reader.is_not_a_beam(index, row, above if number >= len(rows) - 3 else []):
            first = next(cell for cell in row if cell is not None)
            skipped.append(f"{table.grid.row_name(index)} ({quoted(shown(first))})")
            text = remarks.text_of_row(row)
            reader.heading = [] if TOTAL.match(text) else [(text, table.grid.row_name(index).capitalize())]
        else:
            above.append(row)
            yield reader.row(index, row)
    if skipped:
        notes.append(f"Taken as headings, notes or totals, and not designed: {listed(skipped)}.")
