"""Excel workbooks, Strict Open XML among them."""

import html
import io
import re
import zipfile
from collections.abc import Iterator
from typing import Any

from beamdesign.tables.formatting import Run, adds_words, formatted, rich_text, struck_out
from beamdesign.tables.grid import (
    MAX_CELLS,
    MAX_COLUMNS,
    MAX_ROWS,
    Grid,
    Place,
    Unreadable,
    cell_of,
    fill_merged,
    rows_of,
    too_large,
)

# openpyxl knows only the older names of these.
_STRICT = {
    b"http://purl.oclc.org/ooxml/spreadsheetml/main": b"http://schemas.openxmlformats.org/spreadsheetml/2006/main",
    b"http://purl.oclc.org/ooxml/officeDocument/relationships": b"http://schemas.openxmlformats.org/officeDocument/2006/relationships",
}
# Its quick reader also drops the formatting within a cell's text, so that is first written into the text itself.
_RUN = re.compile(
    rb"(<(?:\w+:)?rPr>(?:(?!</(?:\w+:)?rPr>).){0,2000}</(?:\w+:)?rPr>\s*<(?:\w+:)?t(?: [^>]*)?>)([^<]*)", re.S
)
_IS_RAISED = re.compile(rb"""vertAlign val=["']superscript""").search
_IS_STRUCK = re.compile(rb"""<(?:\w+:)?strike(?! val=["'](?:0|false))[ />]""").search
_RAISED, _STRUCK, _END = "\ufdd0", "\ufdd1", "\ufdd2"  # no characters at all in Unicode, so no text has them
_MARKED = re.compile(f"([{_RAISED}{_STRUCK}])([^{_END}]*){_END}|([^{_RAISED}{_STRUCK}]+)")
_COMMENTS = "http://schemas.openxmlformats.org/officeDocument/2006/relationships/comments"
_HIDDEN = rb"""(?=[^>]*\b(?:hidden=["'](?:1|true)|(?:ht|width)=["']0(?:\.0*)?["']))"""


def _marked(run: re.Match[bytes]) -> bytes:
    mark = _STRUCK if _IS_STRUCK(run[1]) else _RAISED if _IS_RAISED(run[1]) else ""
    return run[1] + mark.encode() + run[2] + _END.encode() if mark else run[0]


def _prepared(archive: zipfile.ZipFile) -> io.BytesIO:
    prepared = io.BytesIO()
    with zipfile.ZipFile(prepared, "w") as copy:
        for name in archive.namelist():
            content = archive.read(name)
            if name.endswith((".xml", ".rels")):
                for strict, usual in _STRICT.items():
                    content = content.replace(strict, usual)
                if b"rPr>" in content and name.startswith(("xl/sharedStrings", "xl/worksheets/")):
                    content = _RUN.sub(_marked, content)
            copy.writestr(name, content)
    return prepared


def _unmarked(value: object) -> object:
    if not isinstance(value, str) or _END not in value:
        return value
    return rich_text(
        Run(text or plain, mark == _RAISED, mark == _STRUCK) for mark, text, plain in _MARKED.findall(value)
    )


def _value(cell: Any, twin: Any, never_calculated: bool) -> object:
    """`twin` is the same cell read with its formula."""
    # Some writers store 0 for every formula, and ask Excel to calculate on opening.
    is_missing = (cell.value is None and cell.data_type != "str") or (never_calculated and cell.value == 0)
    if twin.data_type == "f" and is_missing:
        return Unreadable("its formula has no stored value; open the workbook in Excel and save it")
    if cell.value is None:
        return None
    value = formatted(_unmarked(cell.value), cell.number_format or "")
    return struck_out(cell_of(value)) if cell.font.strike else value


def _values(sheet: Any, twin: Any, xml: bytes, never_calculated: bool) -> Iterator[list[object]]:
    # The size that a sheet declares is often wrong.
    sheet.reset_dimensions()
    twin.reset_dimensions()
    book = sheet.parent
    if re.search(rb"<(\w+:)?f[ >/]", xml):
        for cells, twins in zip(sheet.iter_rows(), twin.iter_rows()):
            yield [_value(*pair, never_calculated) for pair in zip(cells, twins)]
    elif any(font.strike for font in book._fonts) or any(map(adds_words, book._number_formats)):
        for cells in sheet.iter_rows():
            yield [_value(cell, cell, False) for cell in cells]
    else:
        for values in sheet.iter_rows(values_only=True):
            yield [_unmarked(value) for value in values]


def _merged(xml: bytes) -> Iterator[tuple[Place, Place]]:
    from openpyxl.utils import range_boundaries

    for reference in re.findall(rb'<(?:\w+:)?mergeCell ref="([A-Z]+\d+:[A-Z]+\d+)"', xml):
        left, top, right, bottom = (int(number or 1) - 1 for number in range_boundaries(reference.decode()))
        yield (top, left), (bottom, right)


def _hidden(xml: bytes) -> tuple[frozenset[int], frozenset[int]]:
    """The rows and the columns that are hidden or filtered out."""
    rows = re.findall(rb"<(?:\w+:)?row " + _HIDDEN + rb"""[^>]*?\br=["'](\d+)""", xml)
    columns: set[int] = set()
    for tag in re.findall(rb"<(?:\w+:)?col " + _HIDDEN + rb"[^>]*", xml):
        bounds = dict(re.findall(rb"""\b(min|max)=["'](\d+)""", tag))
        columns.update(range(int(bounds[b"min"]) - 1, min(int(bounds[b"max"]), MAX_COLUMNS)))
    return frozenset(int(row) - 1 for row in rows), frozenset(columns)


def _comments(archive: zipfile.ZipFile, sheet_path: str) -> Iterator[tuple[int, str]]:
    """The notes on a sheet's cells, each with its row. openpyxl leaves them out when it only reads."""
    from openpyxl.packaging.relationship import get_dependents, get_rels_path

    if (links := get_rels_path(sheet_path)) not in archive.namelist():
        return
    for link in get_dependents(archive, links).find(_COMMENTS):
        notes = archive.read(link.target).decode(errors="replace")
        for row, xml in re.findall(r'<(?:\w+:)?comment [^>]*?ref="[A-Z]+(\d+)"(.*?)</(?:\w+:)?text>', notes, re.DOTALL):
            yield int(row) - 1, html.unescape(" ".join(re.findall(r">([^<]+)<", xml)))


def read_xlsx(archive: zipfile.ZipFile) -> tuple[list[Grid], list[str]]:
    """A grid for each visible sheet, and the names of the hidden ones."""
    from openpyxl import load_workbook

    never_calculated = bool(re.search(rb'fullCalcOnLoad="(1|true)"', archive.read("xl/workbook.xml")))
    prepared = _prepared(archive)
    values, formulas = (load_workbook(prepared, read_only=True, data_only=only) for only in (True, False))
    grids, hidden = [], []
    sheet: Any
    for sheet, twin in zip(values.worksheets, formulas.worksheets):
        if sheet.sheet_state != "visible":
            hidden.append(sheet.title)
            continue
        xml = archive.read(sheet._worksheet_path)
        if xml.count(b"<v>") > MAX_CELLS or xml.count(b"</c></row>") > MAX_ROWS + 100:
            raise too_large()
        rows = rows_of(_values(sheet, twin, xml, never_calculated))
        grid = Grid(sheet.title, rows, False, fill_merged(rows, _merged(xml)), *_hidden(xml))
        grids.append(grid._replace(comments=tuple(_comments(archive, sheet._worksheet_path))))
    return grids, hidden
