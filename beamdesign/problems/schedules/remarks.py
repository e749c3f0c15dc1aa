"""Free text in a schedule cannot be designed for. Where it speaks of a load or a support, it raises a concern."""

import re

from beamdesign.core.concerns import Concern
from beamdesign.errors import quoted
from beamdesign.problems.schedules.vocabulary import TITLE_WORDS
from beamdesign.tables.grid import Cell, shown
from beamdesign.tables.headers import plain
from beamdesign.tables.table import Table

_FORCE = r"\d ?(?:#|(?:kn|n/m|kpa|kips?|klf|plf|psf|lbf?s?|kg|tonnes?|tons?)(?![a-z]))"
_LOAD = re.compile(rf"{_FORCE}|\b(?:load|safety|impact|dynamic) factor\W+\d")
_LIMIT = re.compile(r"\b(?:l|span) ?/ ?\d{3}")
_CANTILEVER = re.compile(r"cantil|overhang|kragarm|kragträger|voladizo|porte.à.faux|sbalzo|консол|悬臂|片持")
_TURNED = re.compile(r"\b(?:laid flat|on (?:its )?(?:side|flat)|(?:weak|minor) axis|notched)\b")


def _subject(text: str, meanings: set[str | None]) -> str | None:
    """What a remark speaks of, unless a column of the row already settles it."""
    text = text.lower()
    if _LOAD.search(text):
        return "a load"
    if _LIMIT.search(text) and not meanings & {"deflection_limit", "live_deflection_limit"}:
        return "a deflection limit"
    if _CANTILEVER.search(text) and not meanings & {"supports", "overhang", "left overhang"}:
        return "a cantilever"
    if _TURNED.search(text) and "axis" not in meanings:
        return "how the section is turned or cut"
    return None


def concern_of(text: str, where: str, meanings: set[str | None]) -> Concern | None:
    """`meanings` are those of the columns that the beam's row fills."""
    subject = _subject(text, meanings)
    if subject is None:
        return None
    return Concern(
        "input",
        f"{where} says {quoted(text)}. That speaks of {subject}, but free text is not designed for. "
        "Put it in a column that is read, and take it out of the text.",
    )


def text_of_row(row: list[Cell]) -> str:
    """A row's cells as one remark."""
    return " ".join(dict.fromkeys(shown(cell) for cell in row if cell is not None))


def above_header(table: Table) -> list[tuple[str, str]]:
    """The sheet's name and the rows over a table's header, but for the title block, each with its place."""
    grid = table.grid
    remarks = [(grid.title, "The sheet's name")] if grid.title else []
    for index in range(*table.preamble):
        text = text_of_row(grid.rows[index])
        if text and TITLE_WORDS.get(plain(text.partition(":")[0])) in (None, "notes"):
            remarks.append((text, grid.row_name(index).capitalize()))
    return remarks
