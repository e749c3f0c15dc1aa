"""A user's own table of sections. A row with only a name is the standard shape of that name."""

import os
from pathlib import Path
from typing import Any

from beamdesign.design.choice import Choice
from beamdesign.errors import BeamDesignError, quoted
from beamdesign.problems.files import MAX_SHEET_BYTES, read_bytes
from beamdesign.problems.schedules.columns import TOTAL, Columns, find_columns, is_blank, plain, tables_in, text_of
from beamdesign.problems.schedules.grids import Cell, from_frame
from beamdesign.sections.section import Section, lightest_first
from beamdesign.units import kinds
from beamdesign.units.scope import Scope

_PROPERTIES = {
    "weight": (kinds.INTENSITY, "weight, mass, mass per length, weight per length"),
    "modulus": (kinds.MODULUS, "s, sx, modulus, section modulus, wel"),
    "top_modulus": (kinds.MODULUS, "s top, top modulus"),
    "bottom_modulus": (kinds.MODULUS, "s bottom, bottom modulus"),
    "inertia": (kinds.INERTIA, "i, ix, inertia"),
    "area": (kinds.AREA, "a, area"),
    "shear_area": (kinds.AREA, "av, shear area"),
    "depth": (kinds.SIZE, "d, h, depth, height"),
    "width": (kinds.SIZE, "b, width"),
    "elasticity": (kinds.STRESS, "e"),
}
_KEYS = {word: key for key, (_, words) in _PROPERTIES.items() for word in words.split(", ")}
_KEYS |= dict.fromkeys(("name", "section", "shape", "size", "designation"), "name")


def _key_of(words: str) -> str | None:
    return _KEYS.get(plain(words))


def _is_name(words: str) -> bool:
    return _key_of(words) == "name"


def _section(table: Columns, index: int, row: list[Cell], choice: Choice) -> Section:
    name, values = "", dict[str, Any]()
    for column, cell in zip(table.columns, row):
        try:
            if column.key == "name":
                name = text_of(cell)
            elif column.key and not is_blank(cell):
                values[column.key] = Scope().positive(table.quantity(cell, column.unit), _PROPERTIES[column.key][0])
        except BeamDesignError as error:
            raise error.under(table.grid.address(index, column.position)) from None
    where = f"row {index + 1}"
    if not name:
        raise BeamDesignError("the section has no name", where)
    if modulus := values.pop("modulus", None):
        values = {"top_modulus": modulus, "bottom_modulus": modulus} | values
    if values.keys() <= {"weight", "depth", "width", "area"}:
        try:
            return choice.named(name)
        except BeamDesignError as error:
            raise BeamDesignError(f"{error.cause}; for a shape of your own, give its S and weight", where) from None
    if not {"top_modulus", "bottom_modulus"} <= values.keys() or not values.keys() & {"weight", "area"}:
        raise BeamDesignError(f"{quoted(name)} needs S (or S top and S bottom), and a weight or an area", where)
    if choice.axis == "weak" or choice.flipped:
        raise BeamDesignError(f"{quoted(name)} is known only as it is listed, not turned or flipped", where)
    return Section(name, series=str(values.get("depth", name)), **values)


def read_stock(source: Any, folder: Path | None, choice: Choice) -> tuple[Section, ...]:
    """From a list of names, a DataFrame, or a path relative to the problem's folder. Without a folder, no paths."""
    if isinstance(source, list | tuple):
        sections = [choice.named(str(name)) for name in source]
    else:
        tables = _tables(source, folder)
        sections = [
            _section(table, index, row, choice)
            for table in tables
            for index, row in table.rows()
            if not TOTAL.match(str(row[0]))
        ]
    if not sections:
        raise BeamDesignError("it lists no section")
    weighed = {bool(section.weight) for section in sections}
    if len(weighed) > 1:
        raise BeamDesignError("some sections have a weight and some have none, so the lightest cannot be told")
    return lightest_first(list(dict.fromkeys(sections)))


def _tables(source: Any, folder: Path | None) -> list[Columns]:
    if hasattr(source, "itertuples"):
        if table := find_columns(from_frame(source), _key_of, _is_name):
            return [table]
        raise BeamDesignError("it has no column called name")
    if not isinstance(source, str | os.PathLike):
        raise BeamDesignError(f"{quoted(source)} is not a file's path or a list of names")
    if folder is None:
        raise BeamDesignError("other files are not opened from here; list the sections' names instead")
    path = folder / source
    try:
        return tables_in(read_bytes(path, MAX_SHEET_BYTES), path.suffix.lower() == ".xlsx", _key_of, "name", _is_name)[
            0
        ]
    except BeamDesignError as error:
        raise BeamDesignError(f"{source}: {error}") from None
