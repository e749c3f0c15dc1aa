"""What a header's cells say: a column's words, its unit, and so its meaning."""

import re
from collections.abc import Mapping, Sequence
from functools import lru_cache
from typing import NamedTuple, Protocol

from beamdesign.errors import BeamDesignError, quoted
from beamdesign.tables.grid import Cell, shown
from beamdesign.units.kinds import Dimension
from beamdesign.units.scope import Scope
from beamdesign.units.tokens import FULL_WIDTH

IGNORE = "ignore"  # the meaning that a user gives a column to have it carried along

_FOOTNOTE = re.compile(r"⁽[^⁾]*⁾|(?<=[)\]])[⁰¹²³⁴-⁹]+$|(?<=[^\W\d]{4})[⁰¹²³⁴-⁹]+(?=\s*(?:[(\[]|$))")
_BRACKETED = re.compile(r"(.*?)[ _]*[(\[{]\s*(?:in )?([^()\[\]{}]*?)\s*[)\]}]:?")
_MULTIPLIER = r"[x×*]?\s*(?:10\^|1e|10[³⁴⁶⁹])"


class Column(NamedTuple):
    """One column of a table."""

    position: int
    header: str
    labels: tuple[str, ...]  # its words without their unit, from the top of the header down
    unit: str
    key: str | None = None  # its meaning; None where it is not known
    told: bool = False  # the user gave the meaning

    @property
    def words(self) -> str:
        return " ".join(self.labels)


class Vocabulary(Protocol):
    """The columns that one kind of table may have."""

    required: str  # the meaning that marks its header

    def meaning(self, labels: Sequence[str], unit: str) -> str | None:
        """The key of a column, from its words and its unit."""

    def may_be_required(self, words: str) -> bool:
        """Whether words name the required column, or misspell it."""

    def is_setting(self, label: str) -> bool:
        """Whether a label above the header names something about the whole table, such as its project."""

    def told(self, meaning: str) -> str:
        """The key for a meaning that the user gave. An unknown one is refused."""


def plain(words: str) -> str:
    """Words in lower case, with their punctuation made spaces."""
    return " ".join(re.sub(r"[_.,:*?\-]", " ", words).lower().split())


def with_unit(number: str, unit: str) -> str:
    """A bare number with its column's unit, which may bring a multiplier, as in 10^3 mm^3."""
    return f"({number}) * {unit.lstrip('x×* ')}" if re.match(r"[x×*]?\s*\d", unit) else f"{number} {unit}"


@lru_cache(maxsize=1024)
def unit_dimension(text: str) -> Dimension | None:
    """The dimension of text that is a unit and nothing else."""
    is_number = re.match(r"[x×*]?\s*[\d.]", text) and not re.match(_MULTIPLIER, text)
    if not text or text[0] in "+-/(^" or is_number:
        return None
    try:
        return Scope().value(with_unit("1", text)).dimension
    except BeamDesignError:
        return None


def label_of(cell: Cell) -> str:
    """A header's cell as text, without a footnote's mark."""
    return _FOOTNOTE.sub("", shown(cell)[:200].translate(FULL_WIDTH)).strip()


def bare_unit(label: str) -> str:
    """The unit that a label is, with or without brackets; empty if it is more than a unit."""
    inside = label[1:-1].strip() if label[:1] in "([" and label[-1:] in ")]" else label
    return inside if unit_dimension(inside) else ""


def split_unit(label: str, vocabulary: Vocabulary) -> tuple[str, str]:
    """A label's words, and its unit or whatever else it has in brackets."""
    if (bracketed := _BRACKETED.fullmatch(label)) and bracketed[1]:
        return bracketed[1], bracketed[2]
    if not vocabulary.meaning([label], ""):
        for split in re.finditer(r" in |,\s*| / |[ _/]", label):
            words, unit = label[: split.start()], label[split.end() :]
            unit = re.sub(r"_per_|(?<=[a-zA-Z])_(?=m|ft)", "/", unit)
            if unit_dimension(unit) and (vocabulary.meaning([words], unit) or len(unit) > 1):
                return words, unit
    return label, ""


def column_of(position: int, stack: Sequence[str], vocabulary: Vocabulary) -> Column:
    """`stack` has the labels above a column, from the top down. The lowest unit holds; two that differ are refused."""
    labels, units = [], []
    for index, label in enumerate(stack):
        # A lone M or G over a unit is a symbol, and so is the first label unless it can be nothing but a unit.
        is_symbol = index == 0 or (len(label) == 1 and any(map(bare_unit, stack[index + 1 :])))
        words, unit = split_unit(label, vocabulary) if is_symbol or not bare_unit(label) else ("", bare_unit(label))
        labels += [words] if words else []
        units += [unit] if unit else []
    if (
        len(real := {unit for unit in units if unit_dimension(unit)}) > 1
        and len({Scope().value(with_unit("1", unit)) for unit in real}) > 1
    ):
        raise BeamDesignError(f"the unit {units[-1]} is not the {units[0]} of the header")
    unit = units[-1] if units else ""
    header = " ".join(label for index, label in enumerate(stack) if index == 0 or not bare_unit(label))
    return Column(position, header, tuple(labels), unit, vocabulary.meaning(labels, unit) if labels else None)


class Told:
    """What the user says that columns mean, and what their units are."""

    def __init__(
        self, vocabulary: Vocabulary, meanings: Mapping[str, str] | None, units: Mapping[str, str] | None = None
    ) -> None:
        self.vocabulary, self.meanings, self.units = (
            vocabulary,
            self._texts(meanings, "columns"),
            self._texts(units, "units"),
        )
        self.used: set[str] = set()

    @staticmethod
    def _texts(raw: object, key: str) -> dict[str, str]:
        if raw is None:
            return {}
        if not isinstance(raw, Mapping) or not all(isinstance(value, str) for value in raw.values()):
            raise BeamDesignError(f"expected a table of headers, each with text, not {quoted(raw)}", key)
        return {" ".join(str(header).split()): text for header, text in raw.items()}

    def _said(self, table: dict[str, str], column: Column, exactly: bool) -> str | None:
        for name, text in table.items():
            spellings = [column.header, column.words]
            if name in spellings or (not exactly and plain(name) in map(plain, spellings)):
                self.used.add(name)
                return text
        return None

    def applied(self, columns: list[Column]) -> list[Column]:
        """Letter case matters only where it tells two columns apart, as it does h and H."""
        spellings = [plain(column.words) for column in columns]
        return [self._applied(column, spellings.count(plain(column.words)) > 1) for column in columns]

    def _applied(self, column: Column, exactly: bool) -> Column:
        if not column.header:
            return column
        if (meaning := self._said(self.meanings, column, exactly)) is not None:
            bracketed = _BRACKETED.fullmatch(meaning)
            words, unit = bracketed.groups() if bracketed else (meaning, "")
            try:
                key = IGNORE if plain(words) == IGNORE else self.vocabulary.told(words)
            except BeamDesignError as error:
                raise error.under("columns") from None
            column = column._replace(key=key, unit=unit or column.unit, told=True)
        unit = self._said(self.units, column, exactly) or self._unit_by_meaning(column)
        if unit and not column.told:
            column = column._replace(key=self.vocabulary.meaning(column.labels, unit))
        return column._replace(unit=unit) if unit else column

    def _unit_by_meaning(self, column: Column) -> str | None:
        for name, unit in self.units.items():
            if column.key and not unit_dimension(column.unit) and self.vocabulary.meaning([name], unit) == column.key:
                self.used.add(name)
                return unit
        return None

    @property
    def unused(self) -> list[str]:
        """The headers that the user named and no table has."""
        return [name for name in (*self.meanings, *self.units) if name not in self.used]
