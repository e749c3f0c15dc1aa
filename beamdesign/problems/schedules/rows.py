"""Turn the rows of a schedule into problems."""

import math
import re
import tomllib
from collections.abc import Iterator, Mapping
from functools import cache
from typing import Any, NamedTuple

from beamdesign.design.allowable import StressKeys
from beamdesign.design.choice import Choice
from beamdesign.design.requirements import standards
from beamdesign.errors import BeamDesignError, quoted, unknown
from beamdesign.model.resolved import is_live
from beamdesign.model.spec import Spec
from beamdesign.problems.schedules.columns import TOTAL, Column, Columns, is_blank, plain, text_of
from beamdesign.problems.schedules.grids import Cell, Unreadable
from beamdesign.problems.schedules.headers import CASES, carried_columns, key_of
from beamdesign.units.spellings import spelled

SUPPORTS = {
    "simple": (("pin", 0), ("roller", "L")),
    "cantilever": (("fixed", 0),),
    "fixed": (("fixed", 0), ("fixed", "L")),
    "propped": (("fixed", 0), ("roller", "L")),
}
_SUPPORT_WORDS = dict.fromkeys(("simply supported", "simple span", "ss", "pinned"), "simple")
_SUPPORT_WORDS |= {"fixed fixed": "fixed", "propped cantilever": "propped"}
_FLAGS = dict.fromkeys(("true", "yes", "y", "1", "x", "wahr", "ja"), True)
_FLAGS |= dict.fromkeys(("false", "no", "n", "0", "falsch", "nein"), False)
_ONLY_ON_BEAMS = ("supports", "family", "section", "code")  # a row that has one is no row of totals


class Row(NamedTuple):
    """A problem as a file would give it, or why there is none. `cells` says where each of its keys came from."""

    name: str
    where: str
    problem: dict[str, Any] | BeamDesignError
    cells: dict[str, str]
    group: str
    carried: dict[str, str | float | None]


@cache
def _design_models() -> tuple[set[str], set[str]]:
    """The keys of [design] that are quantities, and those that are flags."""
    models: list[type[Spec]] = [Choice, StressKeys, *(method.KEYS for method in standards().values())]
    return {"allowable", *(key for each in models for key in each.QUANTITIES)}, {
        key for each in models for key in each.FLAGS
    }


def _items(cell: Cell) -> list[str]:
    text = cell if isinstance(cell, str) else text_of(cell)
    return [item.strip() for item in re.split(r"[;\n|]|, |(?<=[A-Za-z]),", text) if item.strip()]


def _named_case(size: str) -> tuple[str, str | None]:
    found = re.fullmatch(r"(.*[^-+*/(\s]) \(?([^\W\d]\w*)\)?", size)
    if not found or spelled(found[2]):
        return size, None
    return found[1], CASES.get(key_of(found[2]) or "") or found[2]


class _Reader:
    def __init__(self, table: Columns) -> None:
        self.table, self.carried = table, carried_columns(table)
        self.known = [column for column in table.columns if column.key]
        self.by_key = {column.key: column for column in self.known}

    def _positions(self, cell: Cell, unit: str) -> list[str]:
        return (
            [self.table.quantity(item, unit) for item in _items(cell)]
            if isinstance(cell, str)
            else [self.table.quantity(cell, unit)]
        )

    def _supports(self, cell: Cell, unit: str) -> list[dict[str, Any]]:
        word = plain(text_of(cell))
        if kind := SUPPORTS.get(_SUPPORT_WORDS.get(word, word)):
            return [{"type": each, "at": at} for each, at in kind]
        if not re.search(r"\d", word):
            raise unknown("supports", text_of(cell), SUPPORTS)
        return [
            {"type": "roller" if index else "pin", "at": at} for index, at in enumerate(self._positions(cell, unit))
        ]

    def _point_loads(self, cell: Cell, unit: str) -> list[dict[str, Any]]:
        force_unit, _, place_unit = (each.strip() for each in re.sub(",|;| at ", "@", unit).partition("@"))
        loads = []
        for item in [] if text_of(cell) == "0" or plain(text_of(cell)) == "none" else _items(cell):
            if len(parts := re.split(r"\s*@\s*|\s+at\s+", item, flags=re.IGNORECASE)) != 2:
                raise BeamDesignError(
                    f'{quoted(item)} is not one load like "50 kN @ 4 m"; part several with semicolons'
                )
            size, case = _named_case(parts[0])
            value, at = self.table.quantity(size, force_unit), self.table.quantity(parts[1], place_unit)
            loads.append({"type": "point", "value": value, "at": at, "case": case})
        return loads

    def _design_value(self, key: str, cell: Cell, unit: str) -> Any:
        text, (quantities, flags) = text_of(cell), _design_models()
        if text[0] in "{[":
            try:
                return tomllib.loads(f"value = {text}")["value"]
            except (tomllib.TOMLDecodeError, RecursionError):
                raise BeamDesignError(
                    f"{quoted(text)} is not a table or list as a problem file would have it"
                ) from None
        if key in flags:
            return _FLAGS.get(text.lower(), text)
        if key in quantities:
            return f"L/{text}" if unit.startswith("L/") and text.isdigit() else self.table.quantity(cell, unit)
        if key == "bracing":
            return self._positions(cell, unit)
        return (
            _items(cell)
            if key == "family"
            else int(text)
            if key == "plies" and text.isdecimal() and len(text) < 4
            else text
        )

    def _read_cell(self, column: Column, cell: Cell, beam: dict[str, Any], design: dict[str, Any]) -> list[str]:
        """Returns the keys of the problem that it filled."""
        key, unit, before = str(column.key), column.unit, len(beam["loads"])
        if key in CASES:
            beam["loads"].append({"type": "distributed", "value": self.table.quantity(cell, unit), "case": CASES[key]})
        elif key == "point loads":
            beam["loads"] += self._point_loads(cell, unit)
        elif key in ("length", "EI"):
            beam[key] = self.table.quantity(cell, unit)
        elif key in ("supports", "hinges"):
            beam[key] = (self._supports if key == "supports" else self._positions)(cell, unit)
        elif key == "pattern":
            beam[key] = _FLAGS.get(text_of(cell).lower(), text_of(cell))
        elif key == "combinations":
            beam[key] = _items(cell)
        else:
            design[key] = self._design_value(key, cell, unit)
        return [f"beam.{key}", f"design.{key}", *(f"beam.loads[{n + 1}]" for n in range(before, len(beam["loads"])))]

    def _require_whole(self, index: int, row: list[Cell]) -> None:
        grid, columns = self.table.grid, self.table.columns
        if (name := self.by_key.get("name")) and {(index, name.position), (index + 1, name.position)} & grid.filled:
            raise BeamDesignError(
                "the name is merged over several rows; give each beam one row", grid.address(index, name.position)
            )
        for position, cell in enumerate(row):
            headed = position < len(columns) and columns[position].header
            if (
                not headed
                and position > self.known[0].position
                and (isinstance(cell, float) or re.match(r"[-−]?\d", str(cell)))
            ):
                raise BeamDesignError(f"{quoted(cell)} stands under no column name", grid.address(index, position))

    def _problem(self, index: int, row: list[Cell], cells: dict[str, str]) -> dict[str, Any]:
        self._require_whole(index, row)
        beam: dict[str, Any] = {"supports": self._supports("simple", ""), "loads": []}
        design: dict[str, Any] = {}
        given = [column for column in self.known if not is_blank(_at(row, column))]
        for column in given:
            where = f"{self.table.grid.address(index, column.position)} ({column.words})"
            try:
                if column.key in ("name", "group"):
                    text_of(_at(row, column))
                else:
                    cells |= dict.fromkeys(self._read_cell(column, _at(row, column), beam, design), where)
            except BeamDesignError as error:
                raise BeamDesignError(error.cause, where) from None
        if (pattern := beam.pop("pattern", None)) is not None:
            beam["loads"] = [load | {"pattern": pattern} if is_live(load["case"]) else load for load in beam["loads"]]
        if "length" not in beam:
            raise BeamDesignError(
                "the length is missing", self.table.grid.address(index, self.by_key["length"].position)
            )
        if not any(column.key in (*CASES, "point loads") for column in given):
            raise BeamDesignError("no load is given; write 0 if the beam carries only itself")
        needs = [key for key in ("code", "live_deflection_limit") if key in design] + ["combinations"] * (
            "combinations" in beam
        )
        for number, load in enumerate(beam["loads"] if needs else (), 1):
            if load["case"] is None and not re.match(r"0(\.0*)?( |$)(?!\d)", load["value"]):
                advice = 'use the dead and live columns, and write a point load like "50 kN L @ 4 m"'
                raise BeamDesignError(
                    f"{needs[0]} needs the case of every load: {advice}", cells[f"beam.loads[{number}]"]
                )
            load["case"] = load["case"] or "D"
        return {"beam": beam} | ({"design": design} if design else {})

    def row(self, index: int, row: list[Cell]) -> Row:
        where, cells = f"{self.table.grid.name} row {index + 1}".strip(), dict[str, str]()
        name, group = (_shown(_at(row, self.by_key.get(key))) for key in ("name", "group"))
        try:
            problem: dict[str, Any] | BeamDesignError = self._problem(index, row, cells)
        except BeamDesignError as error:
            problem = error.with_traceback(None) if error.key else error.under(where)
        carried = {column.header: _kept(_at(row, column)) for column in self.carried}
        return Row(name or where.capitalize(), where, problem, cells, "" if is_blank(group) else group, carried)

    def _adds_up(self, cells: Mapping[str, Cell], above: list[list[Cell]]) -> bool:
        sums = [
            (_number(cell), sum(_number(_at(row, self.by_key[key])) for row in above)) for key, cell in cells.items()
        ]
        return len(above) > 1 and all(found and math.isclose(found, whole, rel_tol=1e-6) for found, whole in sums)

    def is_not_a_beam(self, index: int, row: list[Cell], above: list[list[Cell]]) -> bool:
        """A heading, a note, the header again, or totals."""
        own = [None if (index, position) in self.table.grid.filled else cell for position, cell in enumerate(row)]
        filled = [str(cell) for cell in own if cell is not None]
        cells = {str(each.key): cell for each in self.known if (cell := _at(own, each)) is not None}
        name = cells.pop("name", None)
        is_heading = not cells or (len(filled) == 1 and not re.match(r"[-−]?[\d.]", filled[0]))
        if is_heading or cells.get("length") == self.by_key["length"].header:
            return True
        if any(isinstance(cells.get(key), str) and not TOTAL.match(str(cells[key])) for key in _ONLY_ON_BEAMS):
            return False
        return bool(TOTAL.match(filled[0])) or (name is None and "name" in self.by_key and self._adds_up(cells, above))


def _at(row: list[Cell], column: Column | None) -> Cell:
    return row[column.position] if column and column.position < len(row) else None


def _shown(cell: Cell) -> str:
    return "" if isinstance(cell, Unreadable) else text_of(cell)


def _kept(cell: Cell) -> str | float | None:
    if isinstance(cell, Unreadable):
        return cell.shown
    return str(cell).upper() if isinstance(cell, bool) else cell


def _number(cell: Cell) -> float:
    try:
        return float(str(cell).replace(",", "."))
    except ValueError:
        return 0.0


def rows_of(table: Columns, notes: list[str]) -> Iterator[Row]:
    reader, above, skipped = _Reader(table), list[list[Cell]](), []
    if reader.carried:
        notes.append(f"Unknown columns, only carried along: {', '.join(each.header for each in reader.carried)}.")
    rows = list(table.rows())
    for number, (index, row) in enumerate(rows):
        # Totals with no label are looked for only at the foot.
        if reader.is_not_a_beam(index, row, above if number >= len(rows) - 3 else []):
            skipped.append(
                f"{table.grid.name} row {index + 1} ({quoted(_shown(next(c for c in row if c is not None)))})".strip()
            )
        else:
            above.append(row)
            yield reader.row(index, row)
    if skipped:
        listed = ", ".join(skipped[:20]) + ", …" * (len(skipped) > 20)
        notes.append(f"Taken as headings, notes or totals, and not designed: {listed}.")
