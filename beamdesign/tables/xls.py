"""Workbooks in Excel's format of 1997 to 2003. xlrd is the one reader that also gives their formatting."""

import io
from itertools import pairwise
from typing import Any

from beamdesign.tables.formatting import Run, formatted, rich_text, struck_out
from beamdesign.tables.grid import Grid, cell_of, fill_merged, rows_of

_SUPERSCRIPT = 1  # a font's escapement


def _value(book: Any, sheet: Any, row: int, column: int) -> object:
    import xlrd

    cell = sheet.cell(row, column)
    style = book.xf_list[cell.xf_index]
    if changes := sheet.rich_text_runlist_map.get((row, column)):
        starts = [(0, style.font_index), *changes, (len(cell.value), 0)]
        fonts = [(cell.value[start:end], book.font_list[font]) for (start, font), (end, _) in pairwise(starts)]
        return rich_text(Run(text, font.escapement == _SUPERSCRIPT, bool(font.struck_out)) for text, font in fonts)
    value = cell.value
    if cell.ctype == xlrd.XL_CELL_DATE:
        value = xlrd.xldate_as_datetime(value, book.datemode)
    elif cell.ctype == xlrd.XL_CELL_BOOLEAN:
        value = bool(value)
    elif cell.ctype == xlrd.XL_CELL_ERROR:
        value = xlrd.error_text_from_code[value]
    elif style.format_key in book.format_map:
        value = formatted(value, book.format_map[style.format_key].format_str or "")
    return struck_out(cell_of(value)) if book.font_list[style.font_index].struck_out else value


def read_xls(data: bytes) -> tuple[list[Grid], list[str]]:
    """A grid for each visible sheet, and the names of the hidden ones."""
    import xlrd

    book = xlrd.open_workbook(file_contents=data, formatting_info=True, ragged_rows=True, logfile=io.StringIO())
    grids = []
    for sheet in (sheet for sheet in book.sheets() if not sheet.visibility):
        rows = rows_of(
            [_value(book, sheet, row, column) for column in range(sheet.row_len(row))] for row in range(sheet.nrows)
        )
        merged = [((top, left), (bottom - 1, right - 1)) for top, bottom, left, right in sheet.merged_cells]
        hidden_rows = frozenset(row for row, facts in sheet.rowinfo_map.items() if facts.hidden)
        hidden_columns = frozenset(column for column, facts in sheet.colinfo_map.items() if facts.hidden)
        grids.append(Grid(sheet.name, rows, False, fill_merged(rows, merged), hidden_rows, hidden_columns))
    return grids, [sheet.name for sheet in book.sheets() if sheet.visibility]
