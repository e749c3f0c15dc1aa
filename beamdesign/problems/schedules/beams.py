"""One row of a schedule, as the problem that a file would give."""

import re
from collections.abc import Mapping
from typing import Any

from beamdesign.core.combinations import read_combination
from beamdesign.core.concerns import Concern
from beamdesign.core.loading import DEAD, is_live, is_permanent
from beamdesign.errors import BeamDesignError, unknown
from beamdesign.problems.defaults import with_defaults
from beamdesign.problems.schedules import cells
from beamdesign.problems.schedules.supports import SUPPORTS, supports_named
from beamdesign.problems.schedules.vocabulary import CASES
from beamdesign.standards.requirements import standards
from beamdesign.tables.grid import Cell, text_of
from beamdesign.tables.headers import Column
from beamdesign.tables.table import Table
from beamdesign.units.kinds import LENGTH, STRESS
from beamdesign.units.scope import Scope, constant

_LENGTHS = ("length", "overhang", "left overhang", "tributary width", "spacing", "unbraced length")
# Columns of loads that each name their case: the key of the size, and the load's other keys.
_OTHER_LOADS: dict[str, tuple[str, dict[str, str | None]]] = {
    "compression": ("compression", {"type": "axial"}),
    "tension": ("tension", {"type": "axial"}),
    "sideways": ("value", {"type": "distributed", "direction": "sideways"}),
}
_BRACED_TWICE = (
    "The row has continuous bracing and an unbraced length too, so that length is taken for the bottom edge alone. "
    'If the top edge is free over it, clear the bracing; if not, give bracing as ["continuous", {spacing = ...}].'
)


def _is_per_area(value: str) -> bool:
    try:
        return bool(Scope().value(value).dimension.factor_to(STRESS.dimension))
    except BeamDesignError:
        return False


class RowBeam:
    """Gathers a row's cells. `sources` says which cell each key of the problem came from, for messages."""

    def __init__(self, table: Table) -> None:
        self.table, self.sources = table, dict[str, str]()
        self.beam: dict[str, Any] = {"loads": []}
        self.design: dict[str, Any] = {}
        self.lengths: dict[str, str] = {}
        self.ends: tuple[str, str | None] | None = SUPPORTS["simple"]
        self.pattern: bool | str | None = None
        self.along: bool | str = False
        self.has_load = False
        self.doubt: Concern | None = None

    def read(self, column: Column, cell: Cell, where: str) -> None:
        key, unit, table, loads = str(column.key), column.unit, self.table, self.beam["loads"]
        before = len(loads)
        if key in CASES:
            load = {
                "type": "distributed",
                "value": table.quantity(cell, unit),
                "case": CASES[key],
                "name": column.words,
            }
            loads.append(load)
        elif key == "point loads":
            loads += cells.point_loads(table, cell, unit)
        elif key in _OTHER_LOADS:
            size_key, keys = _OTHER_LOADS[key]
            loads += [keys | {size_key: size, "case": case} for size, case in cells.loads_by_case(table, cell, unit)]
        elif key in ("slope", "roll"):
            self.beam[key] = text_of(cell) if re.search("[/:]", text_of(cell)) else table.quantity(cell, unit)
        elif key == "along":
            self.along = cells.flag(cell)
        elif key in _LENGTHS:
            self._read_length(key, cell, unit)
        elif key == "supports":
            self._read_supports(cell, unit)
        elif key == "hinges":
            self.beam[key] = cells.positions(table, cell, unit)
        elif key == "EI":
            self.beam[key] = table.quantity(cell, unit)
        elif key == "combinations":
            self.beam[key] = cells.items(cell)
        elif key == "pattern":
            self.pattern = cells.flag(cell)
        else:
            self.design[key] = cells.design_value(table, key, cell, unit)
        self.has_load |= key in (*CASES, *_OTHER_LOADS, "point loads")
        fed = [f"beam.{key}", f"design.{key}", *(f"beam.loads[{number + 1}]" for number in range(before, len(loads)))]
        self.sources |= dict.fromkeys(fed, where)

    def _read_length(self, key: str, cell: Cell, unit: str) -> None:
        if key in ("tributary width", "spacing") and not any(column.key in CASES for column in self.table.columns):
            return
        if key == "unbraced length" and (cells.is_nothing(cell) or text_of(cell).lower() in ("continuous", "full")):
            if text_of(cell)[0] in "nN":
                raise BeamDesignError("give a length, or 0 for a beam that is held all along")
            self.lengths[key] = "continuous"
        elif not (key.endswith("overhang") and cells.is_nothing(cell)):
            self.lengths[key] = self.table.quantity(cell, unit)
            if key.endswith("overhang") and (constant(self.lengths[key], LENGTH) or 0.0) <= 0:
                raise BeamDesignError("it must be a length, greater than zero")

    def _read_supports(self, cell: Cell, unit: str) -> None:
        text = text_of(cell)
        if name := supports_named(text):
            self.ends = SUPPORTS[name]
        elif re.search(r"\d", text):
            places = cells.positions(self.table, cell, unit)
            self.ends = None
            self.beam["supports"] = [
                {"type": "roller" if index else "pin", "at": at} for index, at in enumerate(places)
            ]
        else:
            raise unknown("supports", text, SUPPORTS)

    def _lay_out(self) -> None:
        """Overhangs are added to the span."""
        span, left, right = (self.lengths.get(key) for key in ("length", "left overhang", "overhang"))
        self.beam["length"] = " + ".join(f"({part})" for part in (span, left, right) if part) if left or right else span
        if (left or right) and not (self.ends and self.ends[1]):
            cause = "an overhang goes with simple, fixed or propped supports; with others, give the whole length"
            raise BeamDesignError(cause, self.sources["beam.overhang" if right else "beam.left overhang"])
        if self.ends:
            places = left or 0, f"L - ({right})" if right else "L"
            self.beam["supports"] = [{"type": kind, "at": at} for kind, at in zip(self.ends, places) if kind]

    def _brace(self) -> None:
        if unbraced := self.lengths.get("unbraced length"):
            given = self.design.get("bracing", [])
            brace = unbraced if unbraced == "continuous" else {"spacing": unbraced}
            if unbraced != "continuous" and given in (["continuous"], "continuous"):
                self.doubt = Concern("input", _BRACED_TWICE)
            # It has no meaning without a design, and must not bring one about.
            if self.design:
                self.design["bracing"] = [*(given if isinstance(given, list) else [given]), brace]
                self.sources.setdefault("design.bracing", self.sources["beam.unbraced length"])

    def _name_cases(self) -> None:
        """Dead and live load take the names that the row's own combinations use for them, or else its code."""
        try:
            named = [case for text in self.beam.get("combinations", ()) for case in read_combination(text).factors]
        except BeamDesignError:
            return  # the beam refuses them, naming the cell
        methods = {name.casefold(): method for name, method in standards().items()}
        if not named and (method := methods.get(str(self.design.get("code")).casefold())) and DEAD not in method.CASES:
            named = list(method.CASES)
        for load in self.beam["loads"] if named else ():
            if load.get("name", "").upper() == "SDL" and "SDL" in named:
                load["case"] = "SDL"
            for is_alike in (is_permanent, is_live):
                if is_alike(load["case"]) and load["case"] not in named:
                    load["case"] = next(filter(is_alike, named), load["case"])

    def _finish_loads(self) -> None:
        width = self.lengths.get("tributary width") or self.lengths.get("spacing")
        needs = [
            key for key in ("code", "live_deflection_limit", "combinations") if key in self.design or key in self.beam
        ]
        for number, load in enumerate(self.beam["loads"], 1):
            if needs and load["case"] is None:
                if not re.match(r"0(\.0*)?( |$)(?!\d)", load.get("value", "")):
                    advice = 'use the dead and live columns, and write a point load like "50 kN L @ 4 m"'
                    raise BeamDesignError(
                        f"{needs[0]} needs the case of every load: {advice}", self.sources[f"beam.loads[{number}]"]
                    )
                load["case"] = DEAD
            if load["type"] == "distributed" and _is_per_area(load["value"]):
                if not width:
                    cause = "it is a load on an area, so the row needs a tributary width or a spacing"
                    raise BeamDesignError(cause, self.sources[f"beam.loads[{number}]"])
                load["value"] = f"({load['value']}) * ({width})"
                self._require_width(width)
            if self.along and load["type"] == "distributed" and (load["case"] is None or is_permanent(load["case"])):
                load["along"] = self.along
            if self.pattern is not None and is_live(load["case"]):
                load["pattern"] = self.pattern
        self._name_cases()

    def _require_width(self, width: str) -> None:
        try:
            Scope().positive(width, LENGTH)
        except BeamDesignError as error:
            raise error.under(self.sources.get("beam.tributary width") or self.sources["beam.spacing"]) from None

    def problem(self, defaults: Mapping[str, Any] | None) -> dict[str, Any]:
        if not self.has_load:
            raise BeamDesignError("no load is given; write 0 if the beam carries only itself")
        if defaults:
            self.design = with_defaults(defaults, self.design)
        self._lay_out()
        self._brace()
        self._finish_loads()
        return {"beam": self.beam} | ({"design": self.design} if self.design else {})
