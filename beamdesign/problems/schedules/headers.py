"""What a schedule's columns may be called, and which unknown ones are too risky to pass over."""

import re
from functools import cache

from beamdesign.design.requirements import design_keys
from beamdesign.errors import BeamDesignError, nearest, quoted
from beamdesign.problems.schedules.columns import Column, Columns, plain, unit_dimension, with_unit
from beamdesign.units import kinds
from beamdesign.units.scope import Scope

# The columns of uniform load, and the case of each.
CASES = {"uniform": None, "dead": "D", "live": "L", "snow": "S", "wind": "W", "rain": "R", "roof live": "Lr"}
_SYNONYMS = {
    "name": "mark, beam mark, beam, member, id, beam id, label, ref, reference, tag",
    "length": "span, l, beam length, span length",
    "supports": "support, support type, support conditions, end conditions",
    "uniform": "udl, uniform load, distributed load, line load",
    "dead": "dl, dead load, dead udl, gk",
    "live": "ll, live load, live udl, imposed, imposed load, qk",
    "snow": "snow load",
    "wind": "wind load",
    "rain": "rain load",
    "roof live": "lr, roof live load",
    "point loads": "point load, pointloads, concentrated load, concentrated loads",
    "hinges": "hinge",
    "combinations": "combination, load combinations",
    "EI": "",
    "pattern": "patterned",
    "group": "",
    "section": "size, shape",
    "allowable": "allowable stress",
    "self_weight": "selfweight",
    "max_depth": "maximum depth",
    "yield_stress": "fy",
}
_LOAD_WORDS = re.compile(r"\b(loads?|udl|dead|live|snow|wind|imposed|force|pressure|surcharge|settlement)\b")
_LOAD_KINDS = (kinds.FORCE, kinds.INTENSITY, kinds.MOMENT)
_GREATEST_PRESSURE = 0.9e6  # Pa: anything more is a material's stress, not a floor load


@cache
def _keys() -> dict[str, str]:
    keys = {plain(key): key for key in (*design_keys(), *_SYNONYMS)}
    return keys | {word: key for key, words in _SYNONYMS.items() for word in words.split(", ") if word}


def key_of(words: str) -> str | None:
    return _keys().get(plain(words))


def misspelling_of(words: str) -> str | None:
    word = plain(words)
    for known, key in _keys().items():
        swapped_or_one_off = sorted(word) == sorted(known) or sum(a != b for a, b in zip(word, known)) == 1
        if len(word) == len(known) >= 4 and swapped_or_one_off:
            return key
    return next((_keys()[known] for known in nearest(word, _keys(), 0.8)), None)


def _is_load(text: str) -> bool:
    if re.search(r"\btons?\b", text, re.IGNORECASE) and re.match(r"[-\d.,\s]+tons?\b", text, re.IGNORECASE):
        return True
    try:
        magnitude, dimension, _ = Scope().value(re.split(r"[@;\n]| at ", text)[0])
    except BeamDesignError:
        return False
    pressure = dimension.factor_to(kinds.STRESS.dimension) and abs(magnitude) < _GREATEST_PRESSURE
    return bool(pressure) or any(dimension.factor_to(kind.dimension) for kind in _LOAD_KINDS)


def _risk(table: Columns, column: Column) -> str | None:
    cells = {row[column.position] for _, row in table.rows() if len(row) > column.position} - {None}
    if meant := misspelling_of(column.words):
        return f"did you mean {meant}?"
    starts_with_number = [cell for cell in cells if isinstance(cell, str) and re.match(r"[-−]?[\d.]", cell)]
    unit = column.unit.split("@")[0].strip()
    if (
        ((unit_dimension(unit) or "ton" in unit) and _is_load(with_unit("1", unit)))
        or any(_is_load(cell.replace(",", ".")) or "@" in cell for cell in starts_with_number)
        or (
            _LOAD_WORDS.search(plain(column.header))
            and (starts_with_number or any(isinstance(c, float) for c in cells))
        )
    ):
        return f"it looks like a load, which must not be left out. Loads go in {', '.join(CASES)} or point loads"
    return None


def carried_columns(table: Columns) -> list[Column]:
    """The columns that are not known, and are harmless."""
    carried = [column for column in table.columns if column.header and not column.key]
    for column in carried:
        if risk := _risk(table, column):
            where = table.grid.address(table.header_row, column.position)
            raise BeamDesignError(f"unknown column {quoted(column.header)}: {risk}", where)
    return carried
