"""Cells, styles and saving, with openpyxl's traps seen to."""

import io
import math
import re
import zipfile
from collections.abc import Sequence
from copy import copy
from itertools import groupby
from typing import Any
from xml.sax.saxutils import escape

from openpyxl import Workbook
from openpyxl.cell.cell import Cell as SheetCell
from openpyxl.cell.rich_text import CellRichText, TextBlock
from openpyxl.cell.text import InlineFont
from openpyxl.styles import Alignment, Border, Font, PatternFill, Side
from openpyxl.utils.indexed_list import IndexedList
from openpyxl.worksheet.worksheet import Worksheet

from beamdesign.documents.document import ACCENT, INK, MUTED, RULE, SHADE, STATUS_COLOURS, Cell, printable
from beamdesign.documents.maths import Piece

_MOST_CHARACTERS = 32_000
_FONT = "Arial"  # every system has it, or a twin with the same widths, so that pages break alike everywhere
_LOW = ("title", "company")  # these stand at the foot of their row, under the logo
_INDENTED = ("header", "cell", "strong", *STATUS_COLOURS, *(f"{status} verdict" for status in STATUS_COLOURS))
_THIN = Side("thin", RULE)
_LINE = Border(bottom=_THIN)


def fill(colour: str) -> PatternFill:
    """A cell's ground."""
    return PatternFill("solid", start_color=colour, end_color=colour)


def _style(size: float = 9, bold: bool = False, colour: str = INK, ground: str = "", **more: Any) -> dict[str, Any]:
    style = {"font": Font(_FONT, size, bold, color=colour)} | more
    return style | {"fill": fill(ground)} if ground else style


_STYLES = {
    "text": _style(),
    "title": _style(14, bold=True),
    "company": _style(11, True, ACCENT),
    "field": _style(border=Border(_THIN, _THIN, _THIN, _THIN)),
    "muted": _style(8, colour=MUTED),
    "label": _style(colour=MUTED),
    "heading": _style(11, True, ACCENT, border=Border(bottom=Side("medium", ACCENT))),
    "header": _style(bold=True, ground=SHADE),
    "cell": _style(border=_LINE),
    "strong": _style(bold=True, border=_LINE),
    "input": _style(colour="0000FF", ground="FFF9DB", border=_LINE),
}
for _status, (_colour, _ground) in STATUS_COLOURS.items():
    _STYLES[f"{_status} verdict"] = _style(13, True, _colour, _ground)
    _STYLES[_status] = _style(9, False, _colour, _ground)


def font_size(style: str) -> float:
    """In points."""
    return float(_STYLES[style]["font"].size)


def number_format(value: float) -> str:
    """Four significant figures."""
    size = abs(value)
    if isinstance(value, int) or not size:
        return "0"
    if not 1e-4 <= size < 1e7:
        return "##0.00E+0"
    decimals = 3 - math.floor(math.log10(size) + 1e-9)
    return "#,##0" if decimals <= 0 else "0." + "0" * decimals


class Book:
    """A workbook that remembers what each formula comes to."""

    def __init__(self) -> None:
        self.workbook = Workbook()
        self.workbook.remove(self.workbook.worksheets[0])
        # The width of a column is counted in digits of the first font.
        normal = self.workbook._named_styles["Normal"]  # type: ignore[attr-defined]
        self.workbook._fonts = IndexedList([Font(_FONT, 10)])  # type: ignore[attr-defined]
        normal.font = Font(_FONT, 10)
        self._styles: dict[tuple[str, str, str], Any] = {}
        self._stored: dict[str, dict[str, float | str]] = {}
        self._names = {"history"}  # Excel keeps that one for itself

    def sheet(self, name: str) -> Worksheet:
        """A new sheet, under the nearest name that Excel allows."""
        base = re.sub(r"[\[\]:*?/\\\n\t]", " ", printable(name))
        base = base.encode("utf-16-le")[:54].decode("utf-16-le", "ignore").strip(" '") or "Sheet"
        name, count = base, 1
        while name.lower() in self._names:
            count += 1
            name = f"{base} {count}"
        self._names.add(name.lower())
        sheet: Worksheet = self.workbook.create_sheet(name)
        return sheet

    @staticmethod
    def is_bordered(style: str) -> bool:
        """Whether each cell of a merged range needs the style, for its lines to show."""
        return "border" in _STYLES[style]

    def _set_style(self, cell: Any, style: str, align: str, digits: str) -> None:
        """Setting a style is slow, so each is set once and then copied."""
        if known := self._styles.get((style, align, digits)):
            cell._style = copy(known)
            return
        for name, value in _STYLES[style].items():
            setattr(cell, name, value)
        indent = int(align == "left" and style in _INDENTED)  # clear of a number in the cell before
        cell.alignment = Alignment(align, "bottom" if style in _LOW else "center", wrap_text=True, indent=indent)
        cell.number_format = digits
        self._styles[style, align, digits] = copy(cell._style)

    def put(
        self, sheet: Worksheet, row: int, column: int, value: Cell, style: str, align: str = "", formula: str = ""
    ) -> SheetCell:
        """Text stays text, whatever it starts with. With a formula, `value` is what it comes to."""
        cell: Any = sheet.cell(row, column)
        if isinstance(value, float) and not math.isfinite(value):
            value, formula = "not a number" if math.isnan(value) else "unbounded", ""
        if isinstance(value, str):
            value = printable(value)[:_MOST_CHARACTERS]
        if formula and value is not None:
            cell.value = f"={formula}"
            self._stored.setdefault(sheet.title, {})[cell.coordinate] = value
        elif isinstance(value, str):
            # Excel reads _x0041_ as an escape for A.
            cell.value, cell.data_type = re.sub("_(?=x[0-9A-Fa-f]{4}_)", "_x005F_", value), "s"
        else:
            cell.value = value
        if isinstance(value, int | float):
            self._set_style(cell, style, align or "right", number_format(value))
        else:
            self._set_style(cell, style, align or "left", "General")
        if isinstance(value, str) and not formula and value[:1] in ("=", "+", "-", "@"):
            cell.quotePrefix = True
        return cell  # type: ignore[no-any-return]

    @staticmethod
    def set_levels(cell: Any, pieces: Sequence[Piece], style: str) -> None:
        """Give a cell's text its subscripts and powers."""
        if all(piece.level == "baseline" for piece in pieces):
            return
        font, blocks = _STYLES[style]["font"], []
        for level, alike in groupby(pieces, lambda piece: piece.level):
            # Excel takes a run of nothing but plain spaces for a damaged file.
            text = "".join(piece.text for piece in alike)
            inline = InlineFont(rFont=_FONT, sz=font.size, b=font.bold, color=font.color, vertAlign=level)
            blocks.append(TextBlock(inline, text if text.strip() else "\u200b\u00a0"))
        cell.value = CellRichText(blocks)

    def save(self) -> bytes:
        """openpyxl stores no value with a formula, so previews and pandas would show blanks: they are put in here."""
        plain, patched = io.BytesIO(), io.BytesIO()
        self.workbook.save(plain)
        stored = {sheet.path[1:]: self._stored.get(sheet.title) for sheet in self.workbook.worksheets}
        with (
            zipfile.ZipFile(plain) as source,
            zipfile.ZipFile(patched, "w", zipfile.ZIP_DEFLATED, compresslevel=1) as target,
        ):
            for name in source.namelist():
                values = stored.get(name)
                target.writestr(name, _with_values(source.read(name).decode(), values) if values else source.read(name))
        return patched.getvalue()


def _with_values(xml: str, values: dict[str, float | str]) -> str:
    def filled(cell: re.Match[str]) -> str:
        value = values[cell[1]]
        kind, text = (' t="str"', escape(value)) if isinstance(value, str) else ("", repr(float(value)))
        return f'<c r="{cell[1]}"{cell[2]}{kind}>{cell[3]}<v>{text}</v></c>'

    return re.sub(r'<c r="([A-Z]+\d+)"([^>]*)>(<f>[^<]*</f>)<v\s*(?:/>|></v>)</c>', filled, xml)
