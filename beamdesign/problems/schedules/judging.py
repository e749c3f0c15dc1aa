"""Judge a schedule's other columns by their values and units: understand each, carry it along, or refuse it."""

import re
from collections.abc import Callable

from beamdesign.errors import BeamDesignError, quoted
from beamdesign.problems.price_columns import holds_prices
from beamdesign.problems.schedules.supports import looks_like_supports, supports_named
from beamdesign.problems.schedules.vocabulary import CASES, STAND_INS, limit_named, misspelling_of
from beamdesign.sections import catalogue
from beamdesign.standards.aisc360_22.standard import grade_named
from beamdesign.standards.options import OBJECTIVES
from beamdesign.tables.grid import Formatted, shown
from beamdesign.tables.headers import IGNORE, Column, bare_unit, plain, unit_dimension, with_unit
from beamdesign.tables.table import Table
from beamdesign.units import kinds
from beamdesign.units.scope import Scope

_TYPE_NAMES = ("type", "beam type", "member type", "span type", "type name", "family and type", "system", "condition")
_RATIO = re.compile(r"(?:L|span|1)\s*/\s*\d{2,4}", re.IGNORECASE)
_CARBON_FACTOR = re.compile(r"1?\d([.,]\d+)?|\{.*")  # under 20 kgCO2e per kg, or a table by family
_VALUES_OF_KEYS = {
    "category": re.compile(r"(cat(egory|\.)? ?)?[a-h]\d?", re.IGNORECASE),
    "annex": re.compile("uk|recommended", re.IGNORECASE),
    "vibration": re.compile(r"\{.*"),
}
_CATEGORY_NAMES = ("cat", "load category", "use category", "imposed category", "category of use")
_CODE_WORDS = re.compile(r"\b(duration|service cl\w*|strength class|timber (grade|class)|kmod|kdef)\b|^sc$")
_EUROPEAN_GRADE = re.compile(r"S ?[2-4]\d[05] ?(J\w+)?|[CD](1[468]|2[0247]|[345][05])|GL ?[23]\d ?[hc]?", re.IGNORECASE)
_USUAL_RATIOS = ("120", "150", "180", "200", "240", "250", "300", "360", "400", "480", "500", "600")
_LOAD_WORDS = re.compile(
    r"\b(loads?|udl|dead|live|snow|wind|imposed|force|pressure|surcharge|settlement|impact|seismic)\b"
    r"|last(en)?\b|\b(charges?|(sobre)?cargas?|carico|carichi|belasting|obciążenie)\b|нагрузк|荷载|荷重|하중"
)
_STRUCTURE_WORDS = re.compile(
    r"cantil|overh[au]ng|kragarm|auskrag|voladizo|porte à faux|sbalzo|balanço|консол|悬臂|片持"
    r"|\b(unbraced|tributary|notch|slope|pitch|spans|plies|hinges?|load factor|safety factor|fos)\b"
    r"|\b(cant|fixity|orientation|rotation|flat|daf|dynamic factor|impact factor|section loss|corrosion)\b"
)
_OTHER_LOAD_WORDS = re.compile(
    r"\b(walls?|partitions?|finish(es)?|cladding|services|screed|equipment|plant|brick(work)?)\b"
)
_LOAD_SYMBOLS = re.compile(r"(pl|[pwqf]) ?\d|pl|p|w|roof|floor load|axial")  # with plain numbers under them
# Lengths that say where a beam is, or how it is made, and not what it carries.
_HARMLESS_LENGTHS = re.compile(
    r"\b(levels?|elev(ation)?|el|rl|tos|t o s|top|bottom|soffit|datum|height|grid|coord\w*|[xyz][12]?|easting|northing"
    r"|chainage|station|offset|(pre ?)?camber|cut|cutback|setback|extension|tolerance|kote|cota|niveau|nivel|höhe|ebene"
    r"|geschoss|quota|bolts?|welds?|dft|coating|paint|cover|ceiling|clearance|headroom)\b|标高|отметк"
)
_LOAD_KINDS = (kinds.FORCE, kinds.INTENSITY, kinds.MOMENT, kinds.STRESS, kinds.UNIT_WEIGHT)
_ADVICE = 'Say what it is with --column "{0}=MEANING", or carry it along with --column "{0}=ignore"'


def _reads(read: Callable[[str], object], text: str) -> bool:
    try:
        read(text)
    except BeamDesignError:
        return False
    return True


def _dimension(text: str) -> kinds.Dimension | None:
    if re.match(r"[-\d.,\s]+tons?\b", text, re.IGNORECASE):
        return kinds.FORCE.dimension
    try:
        return Scope().value(re.split(r"[@;\n]| at ", text.replace(",", "."))[0]).dimension
    except BeamDesignError:
        return None


def _is(dimensions: set[kinds.Dimension | None], *wanted: kinds.Kind) -> bool:
    return any(dimension and dimension.factor_to(kind.dimension) for dimension in dimensions for kind in wanted)


class _Judge:
    def __init__(self, table: Table) -> None:
        self.table = table
        self.taken = {column.key for column in table.columns}

    def _texts(self, column: Column) -> list[str]:
        return [text for cell in self.table.cells(column) if (text := shown(cell))]

    def meaning(self, column: Column) -> str | None:
        """What a column must mean, by its name and its values together."""
        words, texts = plain(column.words), self._texts(column)
        selects = self.taken & {"section", "family", "stock"}
        if stand_in := STAND_INS.get(words):
            is_spare = stand_in in self.taken or (stand_in == "section" and selects)
            if stand_in == "material":
                is_spare = "code" not in self.taken or self.taken & {"material", "yield_stress"}
            return IGNORE if is_spare else stand_in
        if (limit := limit_named(column.words)) and limit not in self.taken:
            is_limit = re.search("lim|ratio|crit|allow", words) or column.unit.startswith("L/")
            is_limit = is_limit or (bool(texts) and not column.unit and all(text in _USUAL_RATIOS for text in texts))
            return limit if is_limit or any(map(_RATIO.fullmatch, texts)) else None
        if (key := self._economic(column, texts) or self._of_a_code(column, texts)) and key not in self.taken:
            return key
        if words in _TYPE_NAMES and texts:
            if "supports" not in self.taken and all(map(supports_named, texts)):
                return "supports"
            if not selects and any(_reads(catalogue.named, text) for text in texts[:50]):
                return "section"
        return None

    def _economic(self, column: Column, texts: list[str]) -> str | None:
        words = plain(column.words)
        if words == "objective" and any(plain(text) in OBJECTIVES for text in texts):
            return "objective"
        is_per_kg = not column.unit or column.unit.replace(" ", "").endswith("/kg")
        if words in ("carbon", "carbon factor") and is_per_kg and texts and all(map(_CARBON_FACTOR.fullmatch, texts)):
            return "carbon"
        return "price" if holds_prices(self.table, column) else None

    def _of_a_code(self, column: Column, texts: list[str]) -> str | None:
        """Keys of the standards whose names are everyday words."""
        words = plain(column.words)
        if words == "ft" and texts and _is({_dimension(with_unit(texts[0], column.unit))}, kinds.STRESS):
            return "Ft"
        words = "category" if words in _CATEGORY_NAMES else words
        values = _VALUES_OF_KEYS.get(words)
        return words if values and "code" in self.taken and any(values.fullmatch(text) for text in texts) else None

    def risk(self, column: Column) -> str | None:
        """Why a column that is not understood may not be carried along."""
        is_result = plain(column.words).startswith("reaction")
        if not is_result and (meant := misspelling_of(column.words)):
            return f"did you mean {meant}?"
        cells, texts, words = self.table.cells(column), self._texts(column), plain(column.header)
        counted = [text for text in texts if re.match(r"[-−]?[\d.]", text)]
        counted += [shown(cell) for cell in cells if isinstance(cell, Formatted)]
        unit = column.unit.split("@")[0].strip() or (bare_unit(column.header) if column.header[0] in "([" else "")
        dimensions = {_dimension(text) for text in counted[:2000] if not re.fullmatch(r"\d+[A-Za-z]", text)}
        if unit and (unit_dimension(unit) or "ton" in unit):
            dimensions.add(_dimension(with_unit("1", unit)))
        has_size = any(re.search("[1-9]", text) for text in counted)
        is_short_name = any(names.fullmatch(plain(column.words)) for names in (_OTHER_LOAD_WORDS, _LOAD_SYMBOLS))
        is_named_load = _LOAD_WORDS.search(words) or (is_short_name and has_size and not _is(dimensions, kinds.LENGTH))
        if _is(dimensions, *_LOAD_KINDS) or any("@" in text for text in counted) or (is_named_load and counted):
            return (
                f"it looks like a load or a stress, which must not be left out. Loads go in {', '.join(CASES)} or "
                "point loads."
            )
        if _is(dimensions, kinds.LENGTH) and not _HARMLESS_LENGTHS.search(words) and has_size:
            return "it holds a length, which may be an overhang, a width that is loaded, or a limit."
        if any(dimension and dimension.angle for dimension in dimensions) and has_size:
            return "it holds an angle, which may be a slope."
        if _STRUCTURE_WORDS.search(words) and any(
            plain(text) not in ("0", "no", "n", "none", "false") for text in texts
        ):
            return "its name suggests that it changes the beam."
        if "code" in self.taken and texts and _CODE_WORDS.search(words):
            return "its name suggests that it changes the strength."
        return self._risk_in_values(texts)

    def _risk_in_values(self, texts: list[str]) -> str | None:
        if ratio := next((text for text in texts if _RATIO.fullmatch(text) and not text.startswith("1")), None):
            return f"{quoted(ratio)} looks like a deflection limit."
        if "supports" not in self.taken and (word := next(filter(looks_like_supports, texts), None)):
            return f"{quoted(word)} says how a beam is supported."
        lacks_grade = "code" in self.taken and not self.taken & {"material", "yield_stress"}
        if lacks_grade and (grade := next((text for text in texts[:200] if _reads(grade_named, text)), None)):
            return f"{quoted(grade)} is a grade of steel."
        if lacks_grade and "grade" not in self.taken and texts and all(map(_EUROPEAN_GRADE.fullmatch, texts[:200])):
            return f"{quoted(texts[0])} is a grade of steel or timber, which goes in material or grade."
        return None


def _require_one_of_each(table: Table) -> None:
    seen: dict[str, Column] = {}
    for column in table.columns:
        if column.key in (None, IGNORE) or (column.told and column.key in (*CASES, "point loads")):
            continue
        if (twin := seen.setdefault(str(column.key), column)) is not column:
            cause = f"the columns {quoted(twin.header)} and {quoted(column.header)} both mean {column.key}"
            raise BeamDesignError(cause, table.address(column))


def judge(table: Table, has_code: bool = False) -> None:
    """Give each column of a table its meaning. Those left with none, or with IGNORE, are harmless."""
    _require_one_of_each(table)
    judging = _Judge(table)
    if has_code:  # from a problem file, for every row
        judging.taken.add("code")
    unknown = [column for column in table.columns if column.header and not column.key]
    # Stand-ins go first, so that a Type does not take the place of a Profile.
    for column in sorted(unknown, key=lambda column: plain(column.words) not in STAND_INS):
        table.columns[column.position] = column._replace(key=judging.meaning(column))
        judging.taken.add(table.columns[column.position].key)
    for column in unknown:
        if table.columns[column.position].key is None and (risk := judging.risk(column)):
            cause = f"unknown column {quoted(column.header)}: {risk} {_ADVICE.format(column.header)}"
            raise BeamDesignError(cause, table.address(column))
