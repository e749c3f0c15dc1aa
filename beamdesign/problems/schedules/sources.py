"""A schedule from a file, a DataFrame or a problem file that names one, with what the rows over its header say."""

import os
from collections.abc import Iterator, Mapping
from itertools import islice, takewhile
from pathlib import Path
from typing import TYPE_CHECKING, Any

from beamdesign.core.keys import only_keys, table
from beamdesign.core.tasks import TaskRunner
from beamdesign.documents.title_block import KEYS as TITLE_BLOCK
from beamdesign.errors import BeamDesignError
from beamdesign.problems.economy.keys import read_economy
from beamdesign.problems.problem import require_format, title_block_of
from beamdesign.problems.schedules import cells
from beamdesign.problems.schedules.rows import rows_of
from beamdesign.problems.schedules.schedule import Schedule
from beamdesign.problems.schedules.vocabulary import TITLE_WORDS, ScheduleVocabulary, economy_key
from beamdesign.tables.dataframes import is_dataframe
from beamdesign.tables.files import content_of, located, path_from
from beamdesign.tables.grid import MAX_BYTES, MAX_ROWS, shown
from beamdesign.tables.headers import IGNORE, Told, plain, split_unit
from beamdesign.tables.reading import SUFFIXES, tables_in, tables_in_dataframe
from beamdesign.tables.table import Table
from beamdesign.units.scope import Scope

if TYPE_CHECKING:
    import pandas as pd

Tables = tuple[list[Table], list[str]]  # with warnings about what was left out

_KEYS = ("format", "name", *TITLE_BLOCK, "schedule", "design", "economy")


def _settings(first: Table) -> Iterator[tuple[str, list[str]]]:
    """Each label above the header with what follows it in its row, as in "Project: Hall 2" or in the next cells."""
    for row in first.grid.rows[slice(*first.preamble)]:
        texts = list(dict.fromkeys(shown(cell) for cell in row if cell is not None))
        for index, text in enumerate(texts):
            label, _, value = text.partition(":")
            if values := list(filter(None, [value.strip(), *texts[index + 1 :]])):
                yield label, values


def _title_block(first: Table) -> dict[str, str]:
    return {TITLE_WORDS[plain(label)]: values[0] for label, values in _settings(first) if plain(label) in TITLE_WORDS}


def _economy(first: Table, folder: Path | None) -> dict[str, Any]:
    keys: dict[str, Any] = {}
    for label, values in _settings(first):
        key, unit = economy_key(label), split_unit(label, ScheduleVocabulary())[1]
        if key == "max_sections":
            keys[key] = int(values[0]) if values[0].isdecimal() and len(values[0]) < 9 else values[0]
        elif key == "stock_lengths":
            lengths = takewhile(lambda text: text[0].isdigit(), values[1:])
            keys[key] = [length for text in (values[0], *lengths) for length in cells.positions(first, text, unit)]
        elif key == "kerf":
            keys[key] = first.quantity(values[0], unit)
        elif key == "reuse" and values[0].lower().endswith(SUFFIXES):  # anything else is a remark
            keys[key] = folder / path_from(values[0]) if folder else values[0]
    return keys


def _schedule(
    read: Tables, name: str, source: str, folder: Path | None, work: TaskRunner, top: Mapping[str, Any] | None = None
) -> Schedule:
    """`top` is the problem file that names the schedule, if there is one."""
    (tables, notes), top = read, top or {}
    rows = list(islice((row for one in tables for row in rows_of(one, notes, top.get("design"))), MAX_ROWS + 1))
    if not 0 < len(rows) <= MAX_ROWS:
        raise BeamDesignError(
            f"it is past the limit of {MAX_ROWS} rows" if rows else "there is no beam under the header"
        )
    schedule = Schedule(rows, notes, name, source, folder)
    schedule.title_block = title_block_of(_title_block(tables[0]), folder)
    own, given = _economy(tables[0], folder and folder.absolute()), dict(top.get("economy", {}))
    if twice := sorted(own.keys() & given.keys()):
        raise BeamDesignError(
            "the schedule gives it too, above its header; leave out one of them", f"economy.{twice[0]}"
        )
    if (economy := own | given) or "economy" in top:
        for column in (column for one in tables for column in one.columns if column.key == IGNORE):
            if plain(column.words) == "cut length":
                text = f"The column {column.header} is not used: each piece is as long as its span and overhangs."
                schedule.notes = [*schedule.notes, text]
        schedule.economise(read_economy(economy, Scope(), folder), work)
    else:
        schedule.design(work)
    return schedule


def schedule_from_bytes(
    data: bytes,
    path: Path,
    folder: Path | None,
    work: TaskRunner,
    columns: Mapping[str, str] | None,
    encoding: str | None,
) -> Schedule:
    """`columns` has the meanings that the user gave to headers."""
    read = tables_in(data, path.suffix, Told(ScheduleVocabulary(), columns), encoding)
    return _schedule(read, path.stem, str(path), folder, work)


def schedule_from_dataframe(frame: "pd.DataFrame", work: TaskRunner, columns: Mapping[str, str] | None) -> Schedule:
    """The same from a DataFrame."""
    return _schedule(tables_in_dataframe(frame, Told(ScheduleVocabulary(), columns)), "Schedule", "", Path(), work)


def _anchored(keys: Mapping[str, Any], key: str, folder: Path | None) -> dict[str, Any]:
    """With the path under one key made absolute, since the schedule may lie in another folder."""
    value = keys.get(key)
    if folder is None:
        return dict(keys)
    if isinstance(value, Mapping):
        return {**keys, key: _anchored(value, "path", folder)}
    return {**keys, key: folder.absolute() / path_from(value)} if isinstance(value, str | os.PathLike) else dict(keys)


def schedule_named_in(
    data: Mapping[str, Any],
    name: str,
    source: str,
    folder: Path | None,
    work: TaskRunner,
    columns: Mapping[str, str] | None,
    encoding: str | None,
) -> Schedule:
    """`data` is a problem file with the key `schedule`."""
    require_format(data)
    only_keys(data, _KEYS)
    if isinstance(data.get("design"), list | tuple):
        raise BeamDesignError("a schedule takes one [design]; list the beams as [[members]] to try several", "design")
    paths = {"design": "stock", "economy": "reuse"}
    top = {key: _anchored(table(data[key], key), inner, folder) for key, inner in paths.items() if key in data}
    told = Told(ScheduleVocabulary(), columns)
    if is_dataframe(data["schedule"]):
        schedule = _schedule(tables_in_dataframe(data["schedule"], told), name, source, folder, work, top)
    else:
        try:
            path = located(data["schedule"], folder, "open the schedule itself")
        except BeamDesignError as error:
            raise error.under("schedule") from None
        try:
            read = tables_in(content_of(data["schedule"], path, MAX_BYTES), path.suffix, told, encoding)
        except BeamDesignError as error:
            raise BeamDesignError(f"{path.name}: {error}", "schedule") from None
        schedule = _schedule(read, name, source, folder and path.parent, work, top)
    schedule.title_block = {**schedule.title_block, **title_block_of(data, folder)}
    return schedule
