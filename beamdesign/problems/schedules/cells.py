"""One cell of a schedule, as a problem file would give its value."""

import re
import tomllib
from functools import cache

from beamdesign.core.keys import Spec
from beamdesign.errors import BeamDesignError, quoted
from beamdesign.problems.price_columns import price_text
from beamdesign.problems.schedules.vocabulary import CASES, key_of
from beamdesign.standards.options import DesignOptions
from beamdesign.standards.requirements import standards
from beamdesign.standards.stresses import StressKeys
from beamdesign.tables.grid import Cell, text_of
from beamdesign.tables.table import Table
from beamdesign.units.spellings import spelled

MAX_QUANTITY = 1_000_000

_FLAGS = dict.fromkeys(("true", "yes", "y", "1", "x", "wahr", "ja"), True)
_FLAGS |= dict.fromkeys(("false", "no", "n", "0", "falsch", "nein"), False)
_AT_CENTRES = re.compile(r"(?<![a-z])(o\.? ?c|c/c|c\.c|o/c|crs|ctrs|cts|cent(re|er)s?)(?![a-z])", re.IGNORECASE)
_MIDSPAN = ("midspan", "mid-span", "mid span")


@cache
def _design_models() -> list[type[Spec]]:
    return [DesignOptions, StressKeys, *(method.KEYS for method in standards().values())]


def items(cell: Cell) -> list[str]:
    """The parts of a list: between semicolons, lines, or commas that are not decimal."""
    text = cell if isinstance(cell, str) else text_of(cell)
    return [item.strip() for item in re.split(r"[;\n|]|, |(?<=[A-Za-z]),", text) if item.strip()]


def is_nothing(cell: Cell) -> bool:
    """Whether a cell says that there is none."""
    return bool(re.fullmatch(r"0+([.,]0*)?( ?[a-z'\"]+)?|none|no|n/a|nil", text_of(cell).lower()))


def flag(cell: Cell) -> bool | str:
    """True or false; or else the text, for the model to refuse."""
    return _FLAGS.get(text_of(cell).lower(), text_of(cell))


def count(cell: Cell) -> int:
    """How many of a member there are."""
    match = re.fullmatch(r"(\d{1,7})(?:[.,]0{1,2})? ?(?:x|no\.?|nr|pcs?\.?|off|ea)?", text_of(cell), re.IGNORECASE)
    if not match or int(match[1]) > MAX_QUANTITY:
        raise BeamDesignError(f"{quoted(text_of(cell))} must be a whole number, from 0 to {MAX_QUANTITY}")
    return int(match[1])


def positions(table: Table, cell: Cell, unit: str) -> list[str]:
    """A list of places."""
    return [table.quantity(item, unit) for item in (items(cell) if isinstance(cell, str) else [cell])]


def _named_case(size: str) -> tuple[str, str | None]:
    match = re.fullmatch(r"(.*[^-+*/(\s]) \(?([^\W\d]\w*)\)?", size)
    if not match or spelled(match[2]) or match[2].lower() in ("ton", "tons"):
        return size, None
    return match[1], CASES.get(key_of(match[2]) or "") or match[2]


def loads_by_case(table: Table, cell: Cell, unit: str) -> list[tuple[str, str | None]]:
    """The size and the case of each load in a list like "50 kN D; 20 kN L"."""
    named = [] if is_nothing(cell) else map(_named_case, items(cell))
    return [(table.quantity(size, unit), case) for size, case in named]


def point_loads(table: Table, cell: Cell, unit: str) -> list[dict[str, object]]:
    """Loads like "50 kN L @ 4 m". The column's unit may be like "kN @ m"."""
    force_unit, _, place_unit = (part.strip() for part in re.sub(",|;| at ", "@", unit).partition("@"))
    loads: list[dict[str, object]] = []
    for item in [] if is_nothing(cell) else items(cell):
        if len(parts := re.split(r"\s*@\s*|\s+at\s+", item, flags=re.IGNORECASE)) != 2:
            raise BeamDesignError(f'{quoted(item)} is not one load like "50 kN @ 4 m"; part several with semicolons')
        if _AT_CENTRES.search(parts[1]):
            raise BeamDesignError(f"{quoted(item)} is a row of loads; list each with its place, or give a uniform load")
        if parts[1].lower() in _MIDSPAN:
            parts[1] = "L/2"
        size, case = _named_case(parts[0])
        value, at = table.quantity(size, force_unit), table.quantity(parts[1], place_unit)
        loads.append({"type": "point", "value": value, "at": at, "case": case})
    return loads


def design_value(table: Table, key: str, cell: Cell, unit: str) -> object:
    """The value of a key of [design]."""
    text = text_of(cell)
    if text[0] in "{[":
        try:
            return tomllib.loads(f"value = {text}")["value"]
        except (tomllib.TOMLDecodeError, RecursionError):
            raise BeamDesignError(f"{quoted(text)} is not a table or list as a problem file would have it") from None
    if any(key in model.FLAGS for model in _design_models()):
        return flag(cell)
    if key.endswith("deflection_limit"):
        # A bare 360 under no unit, or under L/, can only be L/360.
        is_ratio = not unit or unit.lower().startswith(("l/", "span/", "1/"))
        if ratio := re.fullmatch(r"(?:l ?/|1 ?[/:]) ?(\d{2,4})" + (r"|(\d{3,4})" if is_ratio else ""), text):
            return f"L/{ratio[ratio.lastindex or 1]}"
        if unit.startswith("L/") and text.isdigit():
            return f"L/{text}"
    if key == "allowable" or any(key in model.QUANTITIES for model in _design_models()):
        return table.quantity(cell, unit)
    if key == "price":
        return price_text(table, cell, unit)
    if key == "carbon":
        return table.quantity(cell, "")
    if key == "bracing":
        return positions(table, cell, unit)
    if key == "family":
        return items(cell)
    if key == "plies" and all(item.isdecimal() and len(item) < 4 for item in items(text)):
        counts = [int(item) for item in items(text)]
        return counts[0] if len(counts) == 1 else counts
    return text
