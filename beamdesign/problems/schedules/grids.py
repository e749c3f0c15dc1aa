"""CSV files, workbooks and DataFrames as plain grids of cells."""

import csv
import datetime
import io
import math
import numbers
import re
import warnings
import zipfile
from collections.abc import Iterable
from typing import Any, NamedTuple

from beamdesign.errors import BeamDesignError
from beamdesign.problems.files import decode

MAX_ROWS = 50_000
MAX_COLUMNS = 200
MAX_CELLS = 2_000_000
MAX_UNPACKED_BYTES = 200_000_000
MAX_PACKING = 200  # times its own size that a workbook may unpack to

_INVISIBLE = {0x200B: None, 0xFEFF: None}
_ERROR_VALUE = re.compile(r"#(N/A|REF!|DIV/0!|VALUE!|NAME\?|NUM!|NULL!|SPILL!|CALC!|#+)")


class Unreadable(NamedTuple):
    """A cell that has something in it, but no value that can be trusted."""

    cause: str
    shown: str = ""


Cell = str | float | bool | Unreadable | None


class Grid(NamedTuple):
    name: str  # of the sheet, where there are several
    rows: list[list[Cell]]
    semicolons: bool = False  # such files usually have decimal commas
    filled: frozenset[tuple[int, int]] = frozenset()  # cells that only repeat a merged one

    def address(self, row: int, column: int) -> str:
        letters = (chr(64 + column // 26) if column >= 26 else "") + chr(65 + column % 26)
        return f"cell {self.name}{'!' * bool(self.name)}{letters}{row + 1}"


def _cell(value: Any) -> Cell:
    if isinstance(value, str):
        lines = value.translate(_INVISIBLE).split("\n")
        text = "\n".join(filter(None, (" ".join(line.split()) for line in lines)))
        return Unreadable(f"it holds the error {text}", text) if _ERROR_VALUE.fullmatch(text) else text or None
    if value is None or isinstance(value, bool | Unreadable):
        return value
    if isinstance(value, numbers.Real):
        return None if math.isnan(value) else float(value)
    if isinstance(value, datetime.date | datetime.time | datetime.timedelta):
        return Unreadable(
            f"it holds the date or time {value}; if Excel made that of a size, format the cell as text",
            str(value).removesuffix(" 00:00:00"),
        )
    return _cell(str(value))


def _rows(source: Iterable[Iterable[Any]]) -> list[list[Cell]]:
    rows: list[list[Cell]] = []
    blanks = cells = 0
    for values in source:
        row = [_cell(value) for value in values]
        cells += len(row)
        while row and row[-1] is None:
            row.pop()
        if row:
            rows += [[] for _ in range(blanks)] + [row]
        blanks = 0 if row else blanks + 1
        if len(rows) > MAX_ROWS + 100 or len(row) > MAX_COLUMNS or cells > 10 * MAX_CELLS:
            raise BeamDesignError(f"it is past the limit of {MAX_ROWS} rows and {MAX_COLUMNS} columns")
    if sum(map(len, rows)) > MAX_CELLS:
        raise BeamDesignError(f"it is past the limit of {MAX_CELLS} cells")
    return rows


def from_csv(data: bytes) -> tuple[list[Grid], list[str]]:
    """The grid under each delimiter that it could have. Only the right one shows a header."""
    text, notes = decode(data)
    declared = re.match(r'"?sep=(.)"?[,;\t]*\n', text, re.IGNORECASE)
    if text.count("\n") > 25 * MAX_ROWS:
        raise BeamDesignError(f"it is past the limit of {MAX_ROWS} rows")
    grids, failure = [], BeamDesignError("it is empty")
    for delimiter in declared[1] if declared else [each for each in ",;\t|" if each in text[:20_000]] or ",":
        reader = csv.reader(
            io.StringIO(text[declared.end() :] if declared else text), delimiter=delimiter, skipinitialspace=True
        )
        try:
            grids.append(Grid("", _rows(reader), delimiter == ";"))
        except csv.Error as error:
            failure = BeamDesignError(f"line {reader.line_num} is not valid CSV: {error}")
        except BeamDesignError as error:
            failure = error
    if not grids:
        raise failure
    return grids, notes


def _stored(cell: Any, formula: Any, never_calculated: bool) -> Any:
    if formula.data_type != "f":
        return cell.value
    # Some writers store 0 for every formula and ask Excel to calculate on opening.
    if (cell.value is None and cell.data_type != "str") or (never_calculated and cell.value == 0):
        return Unreadable("its formula has no stored value; open the workbook in Excel and save it")
    return cell.value


def _fill_merged(rows: list[list[Cell]], xml: bytes) -> frozenset[tuple[int, int]]:
    from openpyxl.utils import range_boundaries

    filled = set()
    for found in re.findall(rb'<(?:\w+:)?mergeCell ref="([A-Z]+\d+:[A-Z]+\d+)"', xml):
        left, top, right, bottom = (int(each or 1) - 1 for each in range_boundaries(found.decode()))
        if top >= len(rows) or left >= len(rows[top]):
            continue
        for row in range(top, min(bottom + 1, len(rows))):
            for column in range(left, min(right + 1, MAX_COLUMNS)):
                rows[row] += [None] * (column + 1 - len(rows[row]))
                value = rows[top][left]
                if column > left and isinstance(value, float):
                    value = Unreadable("a number is merged across columns, so it is not clear which it belongs to")
                rows[row][column] = value
                filled.add((row, column))
        filled.discard((top, left))
        if len(filled) > MAX_CELLS:
            raise BeamDesignError(f"it is past the limit of {MAX_CELLS} cells")
    return frozenset(filled)


def _sheets(data: bytes) -> tuple[list[Grid], list[str]]:
    from openpyxl import load_workbook

    archive = zipfile.ZipFile(io.BytesIO(data))
    unpacked = sum(item.file_size for item in archive.infolist())
    if unpacked > min(MAX_UNPACKED_BYTES, max(MAX_PACKING * len(data), 5_000_000)):
        limits = f"{MAX_UNPACKED_BYTES // 1_000_000} MB, or {MAX_PACKING} times its size"
        raise BeamDesignError(f"it unpacks to {unpacked // 1_000_000} MB, past the limit of {limits}")
    if any(b"<!ENTITY" in archive.read(name) for name in archive.namelist() if name.endswith((".xml", ".rels"))):
        raise BeamDesignError("it declares XML entities, which no spreadsheet does")
    never_calculated = bool(re.search(rb'fullCalcOnLoad="(1|true)"', archive.read("xl/workbook.xml")))
    values, formulas = (load_workbook(io.BytesIO(data), read_only=True, data_only=only) for only in (True, False))
    grids, notes = [], []
    sheet: Any
    twin: Any
    for sheet, twin in zip(values.worksheets, formulas.worksheets):
        if sheet.sheet_state != "visible":
            notes.append(f"The hidden sheet {sheet.title} was not read.")
            continue
        # The size that a sheet declares is often wrong.
        sheet.reset_dimensions()
        twin.reset_dimensions()
        xml = archive.read(sheet._worksheet_path)
        if xml.count(b"<v>") > MAX_CELLS or len(re.findall(rb"</c></row>", xml)) > MAX_ROWS + 100:
            raise BeamDesignError(f"it is past the limit of {MAX_ROWS} rows and {MAX_CELLS} cells")
        if re.search(rb"<(\w+:)?f[ >/]", xml):
            pairs = zip(sheet.iter_rows(), twin.iter_rows())
            rows = _rows([_stored(*cells, never_calculated) for cells in zip(*pair)] for pair in pairs)
        else:
            rows = _rows(sheet.iter_rows(values_only=True))
        grids.append(Grid(sheet.title if len(values.worksheets) > 1 else "", rows, False, _fill_merged(rows, xml)))
    return grids, notes


def from_workbook(data: bytes) -> tuple[list[Grid], list[str]]:
    try:
        with warnings.catch_warnings():
            warnings.simplefilter("ignore")  # about styles and extensions, which are not read
            return _sheets(data)
    except BeamDesignError:
        raise
    except Exception as error:  # a damaged file can fail anywhere in zipfile, the XML parser or openpyxl
        hint = "it is protected by a password or in the old .xls format" if data[:2] == b"\xd0\xcf" else error
        raise BeamDesignError(f"it cannot be read as an .xlsx workbook: {hint}") from None


def from_frame(frame: Any) -> Grid:
    if any(name is not None for name in frame.index.names):
        frame = frame.reset_index()
    header = [" ".join(map(str, name)) if isinstance(name, tuple) else name for name in frame.columns]
    body = frame.astype(object).where(frame.notna(), None).itertuples(index=False, name=None)
    return Grid("", _rows([header, *body]))
