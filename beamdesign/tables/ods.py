"""OpenDocument spreadsheets. They are read from their XML, because the libraries give values without formatting."""

import re
import zipfile
from collections.abc import Iterator
from xml.etree import ElementTree
from xml.etree.ElementTree import Element

from beamdesign.tables.formatting import Run, rich_text, struck_out
from beamdesign.tables.grid import (
    MAX_COLUMNS,
    MAX_ROWS,
    Cell,
    Formatted,
    Grid,
    Place,
    Unreadable,
    fill_merged,
    rows_of,
    too_large,
)

_NUMBER_SHOWN = re.compile(r"([^\d]*?)[-−]?[\d.,][\d.,\s]*(?:[eE][-+]?\d+)?%?(.*)", re.S)


def _local(name: str) -> str:
    return name.rpartition("}")[2]


def _attributes(element: Element) -> dict[str, str]:
    return {_local(name): value for name, value in element.attrib.items()}


def _styles(archive: zipfile.ZipFile, content: Element) -> dict[str, dict[str, str]]:
    """Each style's own attributes and those of its properties, under its name."""
    roots = [
        content,
        *(ElementTree.fromstring(archive.read(name)) for name in archive.namelist() if name == "styles.xml"),
    ]
    styles = {}
    for style in (style for root in roots for style in root.iterfind(".//{*}style")):
        styles[_attributes(style)["name"]] = {
            key: value for part in style.iter() for key, value in _attributes(part).items()
        }
    return {name: styles.get(own.get("parent-style-name", ""), {}) | own for name, own in styles.items()}


def _is_struck(style: dict[str, str]) -> bool:
    return style.get("text-line-through-style", "none") != "none"


class _Sheet:
    def __init__(self, styles: dict[str, dict[str, str]]) -> None:
        self.styles = styles
        self.merged: list[tuple[Place, Place]] = []
        self.hidden_rows: set[int] = set()
        self.columns: list[dict[str, str]] = []

    def _runs(self, element: Element, style: dict[str, str]) -> Iterator[Run]:
        style = style | self.styles.get(_attributes(element).get("style-name", ""), {})
        raised = bool(re.match(r"super|[1-9]", style.get("text-position", "")))
        text = {"s": " ", "tab": " ", "line-break": "\n"}.get(_local(element.tag), element.text or "")
        yield Run(text, raised, _is_struck(style))
        for child in element:
            yield from self._runs(child, style)
            yield Run(child.tail or "", raised, _is_struck(style))

    def _cell(self, element: Element, column: int) -> Cell:
        facts = _attributes(element)
        inherited = self.columns[column].get("default-cell-style-name", "") if column < len(self.columns) else ""
        style = self.styles.get(facts.get("style-name", inherited), {})
        runs = [run for paragraph in element.iterfind("{*}p") for run in (*self._runs(paragraph, style), Run("\n"))]
        text, kind = "".join(run.text for run in runs).strip(), facts.get("value-type")
        cell: Cell
        if kind in ("float", "percentage", "currency"):
            words = _NUMBER_SHOWN.fullmatch(text)
            before, after = (side.strip(" ()") for side in words.groups()) if words else ("", "")
            is_worded = before or (after and not re.match(r"/?\d", after))  # a fraction is no word
            cell = Formatted(float(facts["value"]), before, after) if is_worded else float(facts["value"])
        elif kind in ("date", "time"):
            cell = Unreadable(f"it holds the date or time {text}; format the cell as text", text)
        elif kind == "boolean":
            cell = facts["boolean-value"] == "true"
        elif "formula" in facts and not runs:
            return Unreadable("its formula has no stored value; open the workbook and save it")
        else:
            return rich_text(runs)
        return struck_out(cell) if _is_struck(style) else cell

    def _row(self, element: Element, number: int) -> list[Cell]:
        cells: list[Cell] = []
        for child in element:
            facts, column = _attributes(child), len(cells)
            down, across = (int(facts.get(f"number-{way}-spanned", 1)) for way in ("rows", "columns"))
            if down > 1 or across > 1:
                self.merged.append(((number, column), (number + down - 1, column + across - 1)))
            cell = self._cell(child, column) if _local(child.tag) == "table-cell" else None
            repeats = min(int(facts.get("number-columns-repeated", 1)), MAX_COLUMNS + 1)
            if cell is not None or column <= MAX_COLUMNS:
                cells += [cell] * repeats
        return cells

    def rows(self, table: Element) -> Iterator[list[Cell]]:
        for column in table.iterfind(".//{*}table-column"):
            facts = _attributes(column)
            self.columns += [facts] * min(int(facts.get("number-columns-repeated", 1)), MAX_COLUMNS - len(self.columns))
        number = 0
        for element in table.iterfind(".//{*}table-row"):
            facts, cells = _attributes(element), self._row(element, number)
            repeats, is_empty = int(facts.get("number-rows-repeated", 1)), all(cell is None for cell in cells)
            if number + repeats > 2 * MAX_ROWS:
                if is_empty:
                    number += repeats  # a sheet ends with a million empty rows
                    continue
                raise too_large()
            if facts.get("visibility", "visible") != "visible":
                self.hidden_rows.update(range(number, number + repeats))
            yield from [[] if is_empty else cells] * repeats
            number += repeats


def read_ods(archive: zipfile.ZipFile) -> tuple[list[Grid], list[str]]:
    """A grid for each visible sheet, and the names of the hidden ones."""
    content = ElementTree.fromstring(archive.read("content.xml"))
    styles, grids, hidden = _styles(archive, content), [], []
    for table in content.iterfind(".//{*}spreadsheet/{*}table"):
        facts, sheet = _attributes(table), _Sheet(styles)
        if styles.get(facts.get("style-name", ""), {}).get("display") == "false":
            hidden.append(facts["name"])
            continue
        rows = rows_of(sheet.rows(table))
        columns = frozenset(
            at for at, column in enumerate(sheet.columns) if column.get("visibility", "visible") != "visible"
        )
        grids.append(
            Grid(facts["name"], rows, False, fill_merged(rows, sheet.merged), frozenset(sheet.hidden_rows), columns)
        )
    return grids, hidden
