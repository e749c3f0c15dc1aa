"""What a spreadsheet shows beyond a cell's value: raised and struck-out text, and words in a number's format."""

import re
from collections.abc import Iterable
from functools import lru_cache
from typing import NamedTuple

from beamdesign.tables.grid import Cell, Formatted, Unreadable, cell_of, shown

_RAISED = str.maketrans("0123456789-−+", "⁰¹²³⁴⁵⁶⁷⁸⁹⁻⁻⁺")
# In a number format: quoted or escaped text; a currency; what shows nothing; or the digits and their marks.
_FORMAT_PART = re.compile(
    r'"(?P<quoted>[^"]*)"|\\(?P<escaped>.)|\[\$(?P<currency>[^\]-]*)[^\]]*\]|(?P<silent>[_*].|\[[^\]]*\]|@)'
    r"|(?P<digits>General|[0#?][0#?.,/ ]*(?:E[-+][0#]+)?%?)|(?P<end>;)|(?P<plain>.)",
    re.IGNORECASE,
)


class Run(NamedTuple):
    """Part of a cell's text."""

    text: str
    raised: bool = False
    struck: bool = False


def struck_out(cell: Cell) -> Cell:
    """A cell that is struck out as a whole."""
    return None if cell is None else Unreadable("it is struck out", shown(cell), struck=True)


def _raised(text: str) -> str:
    """Digits become superscripts. Anything else is a footnote's mark, in brackets that no quantity may hold."""
    if re.fullmatch(r"\s*[-−+]?\d+\s*", text):
        return text.translate(_RAISED)
    return f"⁽{text.strip()}⁾" if text.strip() else text


def rich_text(runs: Iterable[Run]) -> Cell:
    """A cell whose text is formatted part by part."""
    runs = list(runs)
    cell = cell_of("".join(_raised(run.text) if run.raised else run.text for run in runs))
    struck = [run.struck for run in runs if run.text.strip()]
    if not any(struck):
        return cell
    return struck_out(cell) if all(struck) else Unreadable("part of it is struck out; delete that part", shown(cell))


@lru_cache(maxsize=1024)
def _words_in(number_format: str) -> tuple[str, str, bool]:
    """The words before and after a positive number, and whether the format shows it in thousands."""
    sides, scaled = [""], False
    for part in _FORMAT_PART.finditer(number_format):
        if part["end"]:
            break
        if part["digits"]:
            scaled |= part["digits"].rstrip().endswith(",")
            sides.append("")
        elif not part["silent"]:
            sides[-1] += part["quoted"] or part["escaped"] or part["currency"] or part["plain"] or ""
    before, *after = (side.strip(" ()+-.") for side in sides)
    return before, " ".join(filter(None, after)), scaled


def formatted(value: object, number_format: str) -> object:
    """A number with whatever words its format adds. Any other value is left as it is."""
    if not isinstance(value, int | float) or isinstance(value, bool):
        return value
    before, after, scaled = _words_in(number_format)
    if scaled:
        return Unreadable(
            f"it holds {value:g}, but its format shows it in thousands; type it as it is meant", f"{value:g}"
        )
    return Formatted(float(value), before, after) if before or after else value


def adds_words(number_format: str) -> bool:
    """Whether a format shows more than a number."""
    return any(_words_in(number_format))
