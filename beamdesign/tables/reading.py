"""From a file's bytes, or a DataFrame, to its tables."""

import io
import warnings
import zipfile
from typing import TYPE_CHECKING

from beamdesign.errors import BeamDesignError, quoted
from beamdesign.tables.csv_files import read_csv
from beamdesign.tables.dataframes import read_dataframe
from beamdesign.tables.finding import tables_of
from beamdesign.tables.grid import Grid
from beamdesign.tables.headers import Told
from beamdesign.tables.ods import read_ods
from beamdesign.tables.table import Table
from beamdesign.tables.xls import read_xls
from beamdesign.tables.xlsx import read_xlsx

if TYPE_CHECKING:
    import pandas as pd

WORKBOOKS = (".xlsx", ".xlsm", ".xls", ".ods")
SUFFIXES = (".csv", ".tsv", ".txt", *WORKBOOKS)
MAX_UNPACKED_BYTES = 200_000_000
MAX_PACKING = 200  # times its own size that a workbook may unpack to

_ZIP, _OLD_OFFICE = b"PK\x03\x04", b"\xd0\xcf\x11\xe0"


def _archive(data: bytes) -> zipfile.ZipFile:
    archive = zipfile.ZipFile(io.BytesIO(data))
    unpacked = sum(item.file_size for item in archive.infolist())
    if unpacked > min(MAX_UNPACKED_BYTES, max(MAX_PACKING * len(data), 5_000_000)):
        limits = f"{MAX_UNPACKED_BYTES // 1_000_000} MB, or {MAX_PACKING} times its size"
        raise BeamDesignError(f"it unpacks to {unpacked // 1_000_000} MB, past the limit of {limits}")
    if any(b"<!ENTITY" in archive.read(name) for name in archive.namelist() if name.endswith((".xml", ".rels"))):
        raise BeamDesignError("it declares XML entities, which no spreadsheet does")
    return archive


def _sheets(data: bytes) -> tuple[list[Grid], list[str]]:
    """A workbook is told by its content, because its name is often wrong."""
    try:
        with warnings.catch_warnings():
            warnings.simplefilter("ignore")  # about styles and extensions, which are not read
            if data.startswith(_OLD_OFFICE):
                grids, hidden = read_xls(data)
            else:
                archive = _archive(data)
                grids, hidden = (read_ods if "content.xml" in archive.namelist() else read_xlsx)(archive)
    except (BeamDesignError, MemoryError):
        raise
    except Exception as error:  # a damaged file can fail anywhere in zipfile, the XML parser or the reader
        hint = "it may be protected by a password" if data.startswith(_OLD_OFFICE) else error
        raise BeamDesignError(f"it cannot be read as a workbook: {hint}") from None
    grids = [grid._replace(title=grid.name) for grid in grids]
    if len(grids) + len(hidden) == 1:
        grids = [grid._replace(name="") for grid in grids]
    return grids, [f"The hidden sheet {name} was not read." for name in hidden]


def _finished(tables: list[Table], notes: list[str], told: Told) -> tuple[list[Table], list[str]]:
    if not tables:
        required = told.vocabulary.required
        advice = f'if it has another name, say so, as in --column "HEADER={required}" or columns'
        raise BeamDesignError(f"no row of column names with one called {required} was found; {advice}")
    notes += [
        f"There is no column called {quoted(name)}, though it was given a meaning or a unit." for name in told.unused
    ]
    return tables, notes + [note for table in tables for note in table.notes()]


def _best_delimited(grids: list[Grid], told: Told) -> list[Table]:
    def known(grid: Grid) -> int:
        try:
            return sum(bool(column.key) for table in tables_of(grid, told)[:1] for column in table.columns)
        except BeamDesignError:
            return len(max(grid.rows, key=len))

    return tables_of(max(grids, key=known) if len(grids) > 1 else grids[0], told)


def tables_in(data: bytes, suffix: str, told: Told, encoding: str | None = None) -> tuple[list[Table], list[str]]:
    """Every table in a file that has the required column, and warnings about what was left out."""
    # Some programs write text and call it .xls.
    if suffix.lower() not in (".xlsx", ".xlsm", ".ods") and not data.startswith((_ZIP, _OLD_OFFICE)):
        grids, notes = read_csv(data, encoding)
        return _finished(_best_delimited(grids, told), notes, told)
    grids, notes = _sheets(data)
    tables = []
    for grid in grids:
        tables += (own := tables_of(grid, told))
        if grid.rows and not own:
            notes.append(f"The sheet {grid.name} has no {told.vocabulary.required} column and was not read.")
    return _finished(tables, notes, told)


def tables_in_dataframe(frame: "pd.DataFrame", told: Told) -> tuple[list[Table], list[str]]:
    """The same for a DataFrame."""
    return _finished(tables_of(read_dataframe(frame), told), [], told)
