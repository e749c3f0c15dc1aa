"""Blocks on a terminal, through Rich. It survives a pipe and a console that lacks the symbols."""

import codecs
import errno
import io
import sys
import unicodedata
from collections.abc import Iterable

from rich import box
from rich.console import Console
from rich.table import Table as RichTable
from rich.text import Text

from beamdesign.documents.document import (
    Block,
    Facts,
    Heading,
    Maths,
    Notes,
    Table,
    Verdict,
    cell_text,
    numeric_columns,
    printable,
)
from beamdesign.documents.parts import in_words

_STYLES = {"ok": "bold green", "inadequate": "bold red", "error": "bold yellow", "solved": "bold cyan", "": ""}
_STYLES |= {"concern": "bold dark_orange", "marked": "bold"}
_PLAINER = {"·": "*", "×": "x", "⟨": "<", "⟩": ">", "…": "...", "°": " deg", "−": "-", "•": "*", "─": "-", "⁻": "-"}


def _plainer(error: UnicodeError) -> tuple[str, int]:
    if not isinstance(error, UnicodeEncodeError):
        raise error
    lost = error.object[error.start : error.end]
    raised = unicodedata.name(lost[0], "").startswith("SUPERSCRIPT")
    text = "".join(_PLAINER.get(sign) or unicodedata.normalize("NFKD", sign)[0] for sign in lost)
    return (f"^{text}" if raised else text).encode("ascii", "replace").decode(), error.end


codecs.register_error("beamdesign.plainer", _plainer)


class _Console(Console):
    def on_broken_pipe(self) -> None:
        """Rich would exit with 1, which here means that a member is inadequate."""
        self.quiet = True
        raise BrokenPipeError(errno.EPIPE, "the program that read it has closed")


def console(errors: bool = False) -> Console:
    stream = sys.stderr if errors else sys.stdout
    if isinstance(stream, io.TextIOWrapper):
        stream.reconfigure(errors="beamdesign.plainer")
    return _Console(file=stream, markup=False, highlight=False, emoji=False, width=None if stream.isatty() else 120)


def complain(error: object) -> None:
    console(errors=True).print(printable(f"error: {error}"), soft_wrap=True)


def mention(remark: str) -> None:
    """Beside the results, so that it does not spoil JSON."""
    console(errors=True).print(printable(remark), soft_wrap=True)


def _table(table: Table) -> RichTable:
    shown = RichTable(box=box.SIMPLE_HEAD, show_edge=False, pad_edge=False, header_style="bold")
    for header, numeric in zip(table.headers, numeric_columns(table)):
        shown.add_column(Text(printable(header)), justify="right" if numeric else "left", overflow="fold")
    for index, row in enumerate(table.rows):
        style = _STYLES[table.statuses[index]] if table.statuses else ""
        shown.add_row(*(Text(cell_text(cell)) for cell in row), style=style)
    return shown


def show(title: str, blocks: Iterable[Block], out: Console) -> None:
    out.print(Text(printable(title), "bold"))
    for block in (in_words(block) if isinstance(block, Maths) else block for block in blocks):
        if isinstance(block, Verdict):
            out.print(Text.assemble((printable(block.headline), _STYLES[block.status]), ". ", printable(block.detail)))
            for concern in block.concerns:
                out.print(Text.assemble(("Concern: ", _STYLES["concern"]), printable(concern)))
        elif isinstance(block, Heading):
            out.print(Text(printable(block.text), "bold"))
            continue
        elif isinstance(block, Facts):
            grid = RichTable.grid(padding=(0, 3))
            for label, text in block.rows:
                grid.add_row(Text(printable(label), "dim"), Text(printable(text)))
            out.print(grid)
        elif isinstance(block, Notes):
            out.print(Text(printable("\n".join(block.lines))))
        elif isinstance(block, Table):
            out.print(_table(block))
        out.print()


def as_text(title: str, blocks: Iterable[Block]) -> str:
    buffer = io.StringIO()
    show(title, blocks, Console(file=buffer, width=110, color_system=None, force_jupyter=False))
    return "\n".join(line.rstrip() for line in buffer.getvalue().strip().split("\n"))
