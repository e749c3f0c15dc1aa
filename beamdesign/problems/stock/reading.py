"""Read a stock list from names, a file or a DataFrame, and say what of it was not read."""

import re
from collections.abc import Iterator, Mapping
from dataclasses import dataclass, replace
from pathlib import Path
from typing import NamedTuple

from beamdesign.core.keys import Spec
from beamdesign.errors import BeamDesignError, quoted
from beamdesign.problems.price_columns import price_text
from beamdesign.problems.stock.layout import Layout, layout_of, value_of
from beamdesign.problems.stock.rows import section_of_row
from beamdesign.problems.stock.vocabulary import StockVocabulary, kind_of_key
from beamdesign.sections.prices import Price, read_price
from beamdesign.sections.section import Section, lightest_first
from beamdesign.standards.requirements import Requirements
from beamdesign.tables.dataframes import is_dataframe
from beamdesign.tables.files import Upload, content_of, located
from beamdesign.tables.grid import MAX_BYTES, Cell, is_blank, shown, text_of
from beamdesign.tables.headers import Column, Told, plain
from beamdesign.tables.reading import tables_in, tables_in_dataframe
from beamdesign.tables.table import TOTAL, Table, cell_at, listed
from beamdesign.units.scope import Scope

_MATERIAL_WORDS = re.compile(r"\b(grade|material|species|fy|fb|yield|steel|strength class)\b")
_MOST_REMEMBERED = 16


@dataclass(frozen=True)
class StockFile(Spec):
    """A table of sections, with what the user says of its columns."""

    path: object
    columns: Mapping[str, str] | None = None
    units: Mapping[str, str] | None = None
    encoding: str | None = None

    TEXTS = ("encoding",)


class Stock(NamedTuple):
    """A stock list, lightest first."""

    sections: tuple[Section, ...]
    notes: tuple[str, ...] = ()
    path: Path | None = None


# A schedule may name one list in every row.
_remembered: dict[object, Stock] = {}


def _require_one_material(table: Table, layout: Layout, requirements: Requirements) -> None:
    """A code takes its strength from [design], so a list may not give another unseen."""
    options = requirements.options
    given = {
        plain(word) for word in (options.species, options.grade, getattr(requirements.keys, "material", None)) if word
    }
    for column in layout.unread if requirements.has_code else ():
        if _MATERIAL_WORDS.search(plain(column.words)) and {plain(shown(cell)) for cell in table.cells(column)} - given:
            advice = f'Keep the list to the material of [design], or give columns = {{"{column.header}" = "ignore"}}'
            raise BeamDesignError(
                f"the column {quoted(column.header)} may change the strength. {advice}", table.address(column)
            )


def _name(row: list[Cell], layout: Layout, above: list[str]) -> str:
    """Where a designation is split, its first part may be given only when it changes."""
    parts = [text_of(cell_at(row, column)) for column in layout.names]
    if len(parts) > 1 and any(parts[1:]) and not parts[0]:
        parts[0] = above[0]
    above[:] = parts[:1]
    return " ".join(dict.fromkeys(filter(None, parts)))


def _price(table: Table, column: Column, index: int, row: list[Cell]) -> Price | None:
    if is_blank(cell := cell_at(row, column)):
        return None
    try:
        return read_price(price_text(table, cell, column.unit), Scope())
    except BeamDesignError as error:
        raise error.under(table.grid.address(index, column.position)) from None


class _Reader:
    def __init__(self, requirements: Requirements, notes: list[str]) -> None:
        self.requirements, self.notes, options = requirements, notes, requirements.options
        self.is_timber = bool(options.species or options.grade or getattr(requirements.keys, "Fb", None))
        self.skipped: list[str] = []
        self.namesakes: list[str] = []

    def _figures(self, table: Table, layout: Layout, index: int, row: list[Cell]) -> dict[str, float]:
        figures = {}
        for key, columns in layout.figures.items():
            values = []
            for column in columns:
                try:
                    values.append(value_of(table, cell_at(row, column), column, kind_of_key(str(column.key))))
                except BeamDesignError as error:
                    raise error.under(table.grid.address(index, column.position)) from None
            # Of two moduli, those of the two edges, the smaller holds.
            if given := [value for value in values if value]:
                figures[key] = min(given) if key == "modulus" else max(given)
        return figures

    def _is_remark(self, table: Table, layout: Layout, index: int, row: list[Cell]) -> bool:
        """A total; or a heading or a footnote, which is text alone in its row where sections have figures."""
        own = [
            shown(cell) for at, cell in enumerate(row) if not is_blank(cell) and (index, at) not in table.grid.filled
        ]
        if not own or TOTAL.match(own[0]):
            return True
        is_sentence = len(own[0].split()) > 3 or not re.search(r"\d", own[0])
        return len(own) == 1 and is_sentence and (bool(layout.figures) or len(table.columns) > 1)

    def sections(self, table: Table) -> Iterator[Section]:
        layout, above = layout_of(table), [""]
        _require_one_material(table, layout, self.requirements)
        if unread := list(dict.fromkeys(column.header for column in layout.unread)):
            self.notes.append(f"These columns of the stock list were not read: {listed(unread)}.")
        for index, row in table.rows():
            if self._is_remark(table, layout, index, row):
                self.skipped.append(table.grid.row_name(index))
                continue
            figures = self._figures(table, layout, index, row)
            try:
                name = _name(row, layout, above)
                section, has_namesake = section_of_row(
                    name, figures, layout.doubtful, self.requirements.options, self.is_timber
                )
            except BeamDesignError as error:
                raise BeamDesignError(error.cause, table.grid.row_name(index)) from None
            self.namesakes += [name] if has_namesake else []
            price = _price(table, layout.price, index, row) if layout.price else None
            yield replace(section, price=price) if price else section

    def stock(self, tables: list[Table], path: Path | None) -> Stock:
        sections = [section for table in tables for section in self.sections(table)]
        if self.skipped:
            self.notes.append(f"Taken as headings, notes or totals of the stock list: {listed(self.skipped)}.")
        if self.namesakes:
            self.notes.append(
                f"The stock list's own figures were used, though the catalogue's differ, for {listed(self.namesakes)}."
            )
        return Stock(_ordered(sections), tuple(dict.fromkeys(self.notes)), path)


def _ordered(sections: list[Section]) -> tuple[Section, ...]:
    if not sections:
        raise BeamDesignError("it lists no section")
    if len({bool(section.weight) for section in sections}) > 1:
        raise BeamDesignError("some sections have a weight and some have none, so the lightest cannot be told")
    return lightest_first(list(dict.fromkeys(sections)))


def _from_file(source: StockFile, told: Told, folder: Path | None, requirements: Requirements) -> Stock:
    path, options = located(source.path, folder, "upload the list, or give the sections' names"), requirements.options
    try:
        data = content_of(source.path, path, MAX_BYTES)
        material = (
            options.species,
            options.grade,
            *(getattr(requirements.keys, key, None) for key in ("material", "Fb")),
        )
        key = (
            path,
            hash(data),
            repr((source, material)),
            options.axis,
            options.flipped,
            options.plies,
            requirements.title,
        )
        if key not in _remembered:
            if len(_remembered) >= _MOST_REMEMBERED:
                _remembered.clear()
            tables, notes = tables_in(data, path.suffix, told, source.encoding)
            _remembered[key] = _Reader(requirements, notes).stock(tables, path)
    except BeamDesignError as error:
        raise BeamDesignError(
            f"{source.path.name if isinstance(source.path, Upload) else source.path}: {error}"
        ) from None
    return _remembered[key]


def read_stock(raw: object, folder: Path | None, requirements: Requirements) -> Stock:
    """From a list of names, a DataFrame, or a path relative to the problem's folder. Without a folder, no paths."""
    if isinstance(raw, list | tuple) or (hasattr(raw, "tolist") and not is_dataframe(raw)):
        return Stock(_ordered([requirements.options.named(str(name)) for name in raw]))  # type: ignore[attr-defined]
    source = StockFile.read(raw) if isinstance(raw, Mapping) else StockFile(raw)
    told = Told(StockVocabulary(), source.columns, source.units)
    if not is_dataframe(source.path):
        return _from_file(source, told, folder, requirements)
    tables, notes = tables_in_dataframe(source.path, told)  # type: ignore[arg-type]
    return _Reader(requirements, notes).stock(tables, None)
