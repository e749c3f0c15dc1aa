"""Find the tables in a grid. A header may take several rows, and another may start lower down."""

import re

from beamdesign.errors import BeamDesignError
from beamdesign.tables.grid import Cell, Grid, is_blank
from beamdesign.tables.headers import Column, Told, bare_unit, column_of, label_of, split_unit, unit_dimension
from beamdesign.tables.table import Table

_SEARCHED_ROWS = 60  # how far down the first header is looked for
_DEEPEST_HEADER = 7


def _is_wordy(row: list[Cell]) -> bool:
    """Whether a row holds words and units, and no number."""
    cells = [cell for cell in row if not is_blank(cell)]
    texts = [cell for cell in cells if isinstance(cell, str)]
    return (
        bool(cells)
        and len(texts) == len(cells)
        and all(not re.match(r"[-−]?[\d.]", text) or bare_unit(text) for text in texts)
    )


class _Finder:
    def __init__(self, grid: Grid, told: Told) -> None:
        self.grid, self.told, self.vocabulary = grid, told, told.vocabulary

    def _labels(self, index: int) -> list[str]:
        return ["" if is_blank(cell) else label_of(cell) for cell in self.grid.rows[index]]

    def _columns(self, stacks: list[list[str]], index: int) -> list[Column]:
        columns = []
        for position, stack in enumerate(stacks):
            try:
                columns.append(column_of(position, list(dict.fromkeys(filter(None, stack))), self.vocabulary))
            except BeamDesignError as error:
                raise error.under(self.grid.address(index, position)) from None
        return self.told.applied(columns)

    def _own_columns(self, index: int) -> list[Column]:
        """What one row says by itself."""
        return self._columns([[label] for label in self._labels(index)], index)

    def _is_required(self, column: Column) -> bool:
        return column.key == self.vocabulary.required or (
            not column.told and self.vocabulary.may_be_required(column.words)
        )

    def score(self, index: int) -> int:
        """How many meanings a row names, if the required one is among them."""
        columns = self._own_columns(index)
        if not any(map(self._is_required, columns)):
            return 0
        return len(
            {column.key or self.vocabulary.required for column in columns if column.key or self._is_required(column)}
        )

    def top_of(self, index: int) -> int:
        """The first row of a header whose required column is merged down over several."""
        position = next(column.position for column in self._own_columns(index) if self._is_required(column))
        while (index, position) in self.grid.filled and self._labels(index - 1)[position : position + 1] == [
            self._labels(index)[position]
        ]:
            index -= 1
        return index

    def _continues_header(self, index: int, above: list[Column]) -> bool:
        """Whether a row holds units, or the names of columns under a band."""
        row, labels = self.grid.rows[index], self._labels(index)
        if not _is_wordy(row):
            return False
        own = {at: label for at, label in enumerate(labels) if label and (index, at) not in self.grid.filled}
        required = [own[column.position] for column in above if self._is_required(column) and column.position in own]
        if required and not all(map(bare_unit, required)):
            return False
        return len(own) > 1 or any(bare_unit(label) for at, label in own.items() if at < len(above))

    def band_above(self, index: int, first_free: int) -> bool:
        """Whether the row above a header spans some of its columns, and is no title."""
        if index <= first_free or not _is_wordy(self.grid.rows[index - 1]):
            return False
        labels = self._labels(index - 1)
        different = set(filter(None, labels))
        if any(":" in label or self.vocabulary.is_setting(label) for label in different):
            return False
        return len(different) > 1 or not labels[0]

    def _may_lie_under(self, band: str, label: str) -> bool:
        """A band with a unit stops at a column with another kind of unit."""
        units = {unit_dimension(split_unit(text, self.vocabulary)[1]) for text in (band, label)}
        return len(units - {None}) < 2

    def _stacks(self, rows: list[int]) -> list[list[str]]:
        """The labels above each column. An unmerged band runs on over the blanks that have labels under them."""
        lines = [self._labels(index) for index in rows]
        width = max(map(len, lines))
        lines = [line + [""] * (width - len(line)) for line in lines]
        spread = [line.copy() for line in lines]
        merged_rows = {row for row, _ in self.grid.filled}
        for depth, line in enumerate(spread[:-1]):
            has_words_below = [
                any(label and not bare_unit(label) for label in stack) for stack in zip(*lines[depth + 1 :])
            ]
            for at in range(1, width if rows[depth] not in merged_rows else 0):
                starts_here = any(higher[at] for higher in lines[: depth + 1])
                runs_on = has_words_below[at - 1] and has_words_below[at] and not starts_here
                if runs_on and self._may_lie_under(line[at - 1], lines[-1][at]):
                    line[at] = line[at - 1]
        return [list(stack) for stack in zip(*spread)]

    def header(self, index: int, first_free: int) -> tuple[list[Column], int]:
        """The columns of the header at a row, and the row after it. Rows before `first_free` are another table's."""
        rows = [index - 1, index] if self.band_above(index, first_free) else [index]
        own = self._own_columns(index)
        for below in range(index + 1, min(index + _DEEPEST_HEADER, len(self.grid.rows))):
            if self.grid.rows[below]:
                if not self._continues_header(below, own):
                    break
                rows.append(below)
        return self._columns(self._stacks(rows), index), rows[-1] + 1

    def _with_units(self, columns: list[Column], index: int) -> list[Column] | None:
        """The same columns, if a row lower down gives them units afresh."""
        units = {at: bare_unit(label) for at, label in enumerate(self._labels(index)) if label}
        measured = [column.position for column in columns if unit_dimension(column.unit)]
        if not any(units.get(at) for at in measured) or not all(units.get(at, True) for at in measured):
            return None
        return [
            column._replace(unit=units[column.position])
            if column.position in measured and units.get(column.position)
            else column
            for column in columns
        ]

    def _has_units_in_labels(self, index: int) -> bool:
        labels = self._labels(index)
        return len({label for label in labels if unit_dimension(split_unit(label, self.vocabulary)[1])}) > 1

    def tables(self, first: int) -> list[Table]:
        grid, header_row = self.grid, first
        columns, start = self.header(first, 0)
        tables, index = [], start
        while index < len(grid.rows):
            row, following = grid.rows[index], index + 1
            if _is_wordy(row):
                fresh, end = None, index
                if self.score(index) > 1:
                    end -= self.band_above(index, start)
                    fresh, following = self.header(index, start)
                elif (fresh := self._with_units(columns, index)) is None and self._has_units_in_labels(index):
                    cause = f"it looks like another header, but has no column called {self.vocabulary.required}"
                    raise BeamDesignError(cause, grid.row_name(index))
                if fresh:
                    tables.append(Table(grid, header_row, columns, start, end))
                    header_row, columns, start = index, fresh, following
            index = following
        return [*tables, Table(grid, header_row, columns, start, len(grid.rows))]


def tables_of(grid: Grid, told: Told) -> list[Table]:
    """The first header is the first row, among those that name the required column, that names about the most."""
    finder = _Finder(grid, told)
    scores = [finder.score(index) for index in range(min(len(grid.rows), _SEARCHED_ROWS))]
    if not any(scores):
        return []
    first = next(index for index, score in enumerate(scores) if 2 * score > max(scores))
    top = finder.top_of(first)
    tables = finder.tables(top)
    for table in tables:
        table.preamble = 0, top - finder.band_above(top, 0)
    return tables
