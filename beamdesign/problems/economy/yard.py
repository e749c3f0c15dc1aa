"""Pieces in hand, from a file, a DataFrame or a list of tables."""

import re
from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass
from pathlib import Path
from typing import NamedTuple

from beamdesign.core.keys import Spec, each, whole_number
from beamdesign.errors import BeamDesignError, quoted, unknown
from beamdesign.problems.schedules.cells import count
from beamdesign.problems.stock.reading import StockFile
from beamdesign.tables.dataframes import is_dataframe
from beamdesign.tables.files import content_of, located
from beamdesign.tables.grid import MAX_BYTES, is_blank, shown, text_of
from beamdesign.tables.headers import IGNORE, Told, plain
from beamdesign.tables.reading import tables_in, tables_in_dataframe
from beamdesign.tables.table import TOTAL, Table, cell_at, listed
from beamdesign.units.kinds import LENGTH
from beamdesign.units.scope import Given, Scope

MAX_PIECES = 1000

_NAMES = {
    "name": ("name", "section", "size", "shape", "profile", "designation"),
    "length": ("length", "l", "usable length"),
    "quantity": ("quantity", "qty", "count", "pieces", "pcs"),
    "material": ("material", "grade", "steel grade", "species and grade"),
}
# A piece is checked as a sound section of its material, so a column that may say otherwise cannot go unread.
_MAY_WEAKEN = re.compile(r"\b(loss|corro\w+|damage\w*|holes?|defects?|condition|species|fy|fb|yield|strength|class)\b")


class Piece(NamedTuple):
    """One piece in hand. Its material is empty where it is not known."""

    name: str
    length: float
    material: str


class Yard(NamedTuple):
    """Every piece, and warnings about the list."""

    pieces: tuple[Piece, ...] = ()
    notes: tuple[str, ...] = ()
    path: Path | None = None


@dataclass(frozen=True)
class _Lot(Spec):
    name: str
    length: Given
    quantity: int = 1
    material: str = ""

    TEXTS = ("name", "material")

    def pieces(self) -> list[Piece]:
        piece = Piece(self.name, Scope().positive(self.length, LENGTH, "length"), self.material)
        return [piece] * whole_number(self.quantity, 0, MAX_PIECES, "quantity")


class _Vocabulary:
    """See tables.headers.Vocabulary."""

    required = "length"

    def meaning(self, labels: Sequence[str], unit: str) -> str | None:
        return next((key for key, names in _NAMES.items() if plain(" ".join(labels)) in names), None)

    def may_be_required(self, words: str) -> bool:
        return plain(words) in _NAMES["length"]

    def is_setting(self, label: str) -> bool:
        return False

    def told(self, meaning: str) -> str:
        if key := self.meaning([meaning], ""):
            return key
        raise unknown("meaning", meaning, [*_NAMES, IGNORE])


def _require_columns(table: Table, notes: list[str]) -> None:
    keys = [column.key for column in table.columns]
    if "name" not in keys or any(keys.count(key) > 1 for key in _NAMES):
        raise BeamDesignError("it needs one column of sections called name, and at most one of each other kind")
    unread = [column for column in table.columns if column.header and column.key is None]
    for column in unread:
        if _MAY_WEAKEN.search(plain(column.words)) and table.cells(column):
            advice = (
                f'Keep only sound pieces, and give reuse = {{path = "...", columns = {{"{column.header}" = "ignore"}}}}'
            )
            cause = f"the column {quoted(column.header)} may change what a piece can carry. {advice}"
            raise BeamDesignError(cause, table.address(column))
    if unread:
        notes.append(f"These columns of the pieces in hand were not read: {listed([one.header for one in unread])}.")


def _pieces(table: Table) -> Iterator[Piece]:
    columns = {column.key: column for column in table.columns}
    for index, row in table.rows():
        name, length, quantity, material = (cell_at(row, columns.get(key)) for key in _NAMES)
        if TOTAL.match(shown(name)):
            continue
        try:
            if is_blank(name) or is_blank(length):
                raise BeamDesignError("a piece needs its section's name and its length")
            lot = _Lot(
                text_of(name),
                table.quantity(length, columns["length"].unit),
                1 if is_blank(quantity) else count(quantity),
                "" if is_blank(material) else text_of(material),
            )
            yield from lot.pieces()
        except BeamDesignError as error:
            raise BeamDesignError(str(error), table.grid.row_name(index)) from None


def _from_table(source: StockFile, folder: Path | None) -> Yard:
    told, path = Told(_Vocabulary(), source.columns, source.units), None
    if is_dataframe(source.path):
        tables, notes = tables_in_dataframe(source.path, told)  # type: ignore[arg-type]
    else:
        path = located(source.path, folder, "upload the list, or give the pieces")
        tables, notes = tables_in(content_of(source.path, path, MAX_BYTES), path.suffix, told, source.encoding)
    for table in tables:
        _require_columns(table, notes)
    return Yard(tuple(piece for table in tables for piece in _pieces(table)), tuple(notes), path)


def read_yard(raw: object, folder: Path | None) -> Yard:
    """A path is relative to `folder`. Without a folder, no file is opened."""
    if isinstance(raw, list | tuple):
        lots = each(raw, lambda lot: _Lot.read(lot).pieces(), "reuse", MAX_PIECES)
        yard = Yard(tuple(piece for lot in lots for piece in lot))
    else:
        try:
            yard = _from_table(StockFile.read(raw) if isinstance(raw, Mapping) else StockFile(raw), folder)
        except BeamDesignError as error:
            raise BeamDesignError(str(error), "reuse") from None
    if len(yard.pieces) > MAX_PIECES:
        raise BeamDesignError(f"there are {len(yard.pieces)} pieces, past the limit of {MAX_PIECES}", "reuse")
    return yard
