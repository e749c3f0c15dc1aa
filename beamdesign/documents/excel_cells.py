"""Cells, styles and saving, with openpyxl's traps seen to."""

import io
import math
import re
import zipfile
from typing import Any
from xml.sax.saxutils import escape

from openpyxl import Workbook
from openpyxl.styles import Alignment, Border, Font, NamedStyle, PatternFill, Side

from beamdesign.documents.document import ACCENT, INK, MUTED, RULE, STATUS_COLOURS, Cell, printable

_MOST_CHARACTERS = 32_000
_FLUSH = ("title", "muted", "heading")
_LINE = Border(bottom=Side("thin", RULE))


def fill(colour: str) -> PatternFill:
    return PatternFill("solid", start_color=colour, end_color=colour)


def _style(size: float = 10, bold: bool = False, colour: str = INK, ground: str = "", **more: Any) -> dict[str, Any]:
    style = {"font": Font("Calibri", size, bold, color=colour)} | more
    return style | {"fill": fill(ground)} if ground else style


_STYLES = {
    "text": _style(),
    "title": _style(16, bold=True),
    "muted": _style(9, colour=MUTED),
    "label": _style(colour=MUTED),
    "heading": _style(12, True, ACCENT, border=Border(bottom=Side("medium", ACCENT))),
    "header": _style(bold=True, ground="E5EAF1"),
    "cell": _style(border=_LINE),
    "strong": _style(bold=True, border=_LINE),
    "input": _style(colour="0000FF", ground="FFF9DB", border=_LINE),
}
for _status, (_colour, _ground) in STATUS_COLOURS.items():
    _STYLES[f"{_status} verdict"] = _style(14, True, _colour, _ground)
    _STYLES[_status] = _style(10, False, _colour, _ground)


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
        self._styles: set[str] = set()
        self._stored: dict[str, dict[str, float | str]] = {}

    def sheet(self, name: str) -> Any:
        base = re.sub(r"[\[\]:*?/\\\n\t]", " ", printable(name))
        base = base.encode("utf-16-le")[:54].decode("utf-16-le", "ignore").strip(" '") or "Sheet"
        taken = {each.lower() for each in self.workbook.sheetnames} | {"history"}
        names = (base if count == 1 else f"{base} {count}" for count in range(1, 10**6))
        return self.workbook.create_sheet(next(each for each in names if each.lower() not in taken))

    def _named_style(self, style: str, align: str, digits: str) -> str:
        name = f"bd {style} {align} {digits}"
        if name not in self._styles:
            self._styles.add(name)
            alignment = Alignment(align, "center", wrap_text=True, indent=int(align == "left" and style not in _FLUSH))
            self.workbook.add_named_style(
                NamedStyle(name, alignment=alignment, number_format=digits, hidden=True, **_STYLES[style])
            )
        return name

    def put(
        self, sheet: Any, row: int, column: int, value: Cell, style: str, align: str = "", formula: str = ""
    ) -> Any:
        """Text stays text, whatever it starts with. With a formula, `value` is what it comes to."""
        cell = sheet.cell(row, column)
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
        numeric = isinstance(value, int | float)
        digits = number_format(value) if isinstance(value, int | float) else "General"
        cell.style = self._named_style(style, align or ("right" if numeric else "left"), digits)
        if isinstance(value, str) and not formula and value[:1] in ("=", "+", "-", "@"):
            cell.quotePrefix = True
        return cell

    def save(self) -> bytes:
        """openpyxl stores no value with a formula, so previews and pandas would show blanks: they are put in here."""
        plain, patched = io.BytesIO(), io.BytesIO()
        self.workbook.save(plain)
        stored = {sheet.path[1:]: self._stored.get(sheet.title) for sheet in self.workbook.worksheets}
        with zipfile.ZipFile(plain) as source, zipfile.ZipFile(patched, "w", zipfile.ZIP_DEFLATED) as target:
            for name in source.namelist():
                values = stored.get(name)
                target.writestr(name, _with_values(source.read(name).decode(), values) if values else source.read(name))
        return patched.getvalue()


def _with_values(xml: str, values: dict[str, float | str]) -> str:
    def filled(found: re.Match[str]) -> str:
        value = values[found[1]]
        kind, text = (' t="str"', escape(value)) if isinstance(value, str) else ("", repr(float(value)))
        return f'<c r="{found[1]}"{found[2]}{kind}>{found[3]}<v>{text}</v></c>'

    return re.sub(r'<c r="([A-Z]+\d+)"([^>]*)>(<f>[^<]*</f>)<v\s*(?:/>|></v>)</c>', filled, xml)
