"""CSV files, with whatever delimiter and encoding."""

import csv
import io
import re

from beamdesign.errors import BeamDesignError
from beamdesign.tables.files import decode
from beamdesign.tables.grid import MAX_ROWS, Grid, rows_of, too_large


def read_csv(data: bytes, encoding: str | None) -> tuple[list[Grid], list[str]]:
    """The grid under each delimiter that it could have, and any warnings. Only the right one shows a header."""
    text, notes = decode(data, encoding)
    if text.count("\n") > 25 * MAX_ROWS:
        raise too_large()
    delimiters = [mark for mark in ",;\t|" if mark in text[:20_000]] or [","]
    if declared := re.match(r'"?sep=(.)"?[,;\t]*\n', text, re.IGNORECASE):
        text, delimiters = text[declared.end() :], [declared[1]]
    grids, failure = [], BeamDesignError("it is empty")
    for delimiter in delimiters:
        reader = csv.reader(io.StringIO(text), delimiter=delimiter, skipinitialspace=True)
        try:
            grids.append(Grid("", rows_of(reader), delimiter == ";"))
        except csv.Error as error:
            failure = BeamDesignError(f"line {reader.line_num} is not valid CSV: {error}")
        except BeamDesignError as error:
            failure = error
    if not grids:
        raise failure
    return grids, notes
