"""A document as a PDF, through ReportLab."""

import io
from collections.abc import Sequence
from functools import cache
from pathlib import Path
from typing import Any
from xml.sax.saxutils import escape

import matplotlib
from reportlab import platypus
from reportlab.lib import pagesizes
from reportlab.lib.colors import HexColor
from reportlab.lib.styles import ParagraphStyle
from reportlab.pdfbase import pdfmetrics, ttfonts

from beamdesign.documents import document as doc
from beamdesign.documents.canvas import WIDTH, figure_of, image_of

_FONT, _BOLD = "DejaVuSans", "DejaVuSans-Bold"  # they come with Matplotlib, and have the Greek letters and brackets
_MARGIN = 42
_PADDING = 4
_ROWS_AT_ONCE = 200  # ReportLab's time to split a table grows as its square
_MOST_CHARACTERS = 1200  # in a cell, which cannot be split across pages


@cache
def _register_fonts() -> None:
    for name in (_FONT, _BOLD):
        pdfmetrics.registerFont(ttfonts.TTFont(name, Path(matplotlib.get_data_path(), "fonts", "ttf", f"{name}.ttf")))


def _colour(code: str) -> Any:
    return HexColor(f"#{code}")


def _text(text: str, size: float = 8.5, font: str = _FONT, colour: str = doc.INK, **more: Any) -> Any:
    style = ParagraphStyle("", fontName=font, fontSize=size, leading=1.35 * size, textColor=_colour(colour), **more)
    return platypus.Paragraph(escape(doc.printable(text)).replace("\n", "<br/>"), style)


def _grid(
    rows: Sequence[Sequence[str]],
    widths: Sequence[float],
    right: Sequence[bool],
    size: float,
    styles: list[Any],
    headed: bool,
) -> Any:
    def cell(text: str, at: int, bold: bool) -> Any:
        font = _BOLD if bold else _FONT
        if "\n" not in text and pdfmetrics.stringWidth(text, font, size) <= widths[at] - 2 * _PADDING + 0.01:
            return text
        shortened = text[: int(min(_MOST_CHARACTERS, 6 * widths[at]))]
        return _text(shortened + "…" * (shortened != text), size, font, alignment=2 * right[at])

    body = [
        [cell(doc.printable(text), at, headed and not index) for at, text in enumerate(row)]
        for index, row in enumerate(rows)
    ]
    whole = (0, 0), (-1, -1)
    base = [("FONT", *whole, _FONT, size), ("TEXTCOLOR", *whole, _colour(doc.INK)), ("VALIGN", *whole, "TOP")]
    base += [
        (f"{side}PADDING", *whole, pad)
        for side, pad in (("LEFT", _PADDING), ("RIGHT", _PADDING), ("TOP", 1.5), ("BOTTOM", 1.5))
    ]
    base += [("ALIGN", (at, 0), (at, -1), "RIGHT") for at, flag in enumerate(right) if flag]
    base += [("FONT", (0, 0), (-1, 0), _BOLD, size), ("BACKGROUND", (0, 0), (-1, 0), _colour("E5EAF1"))] * headed
    return platypus.Table(body, widths, style=base + styles, repeatRows=int(headed), hAlign="LEFT", spaceAfter=7)


def _ruled(statuses: Sequence[str], first: int) -> list[Any]:
    marks = [
        ("BACKGROUND", (0, row), (-1, row), _colour(doc.STATUS_COLOURS[each][1]))
        for row, each in enumerate(statuses, first)
        if each
    ]
    return [("LINEBELOW", (0, 0), (-1, -1), 0.3, _colour(doc.RULE)), *marks]


def _table(table: doc.Table, room: float) -> list[Any]:
    rows, size = [[doc.cell_text(cell) for cell in row] for row in table.rows], 8 if len(table.headers) < 9 else 6.5

    def widths_for(headings: Sequence[Sequence[str]]) -> list[float]:
        texts = ([*words, max((row[at] for row in rows), key=len, default="")] for at, words in enumerate(headings))
        return [
            min(max(pdfmetrics.stringWidth(t, _BOLD, size) for t in each), room / 3) + 2 * _PADDING + 1
            for each in texts
        ]

    if sum(widths := widths_for([[header] for header in table.headers])) > room:
        widths = widths_for([header.split() for header in table.headers])
    # The widest columns give way first.
    while sum(widths) > room and max(widths) > 3 * _PADDING:
        widths[widths.index(max(widths))] *= 0.95
    return [
        _grid(
            [table.headers, *rows[start:][:_ROWS_AT_ONCE]],
            widths,
            doc.numeric_columns(table),
            size,
            _ruled(table.statuses[start:][:_ROWS_AT_ONCE], 1),
            True,
        )
        for start in range(0, len(rows), _ROWS_AT_ONCE)
    ]


def _flowables(block: doc.Block, room: float) -> list[Any]:
    if isinstance(block, doc.Verdict):
        colour, ground = doc.STATUS_COLOURS[block.status]
        lines = [
            [_text(block.headline[:_MOST_CHARACTERS], 12, _BOLD, colour)],
            [_text(block.detail[:_MOST_CHARACTERS], colour=colour)],
            *([_text(f"Concern: {concern[:_MOST_CHARACTERS]}", colour=colour)] for concern in block.concerns),
        ]
        return [platypus.Table(lines, [room], style=[("BACKGROUND", (0, 0), (-1, -1), _colour(ground))], spaceAfter=8)]
    if isinstance(block, doc.Heading):
        return [
            platypus.CondPageBreak(110),
            _text(block.text, 10.5, _BOLD, doc.ACCENT, spaceBefore=6),
            platypus.HRFlowable("100%", 1, color=_colour(doc.ACCENT), spaceAfter=4),
        ]
    if isinstance(block, doc.Notes):
        return [*(_text("• " * block.bulleted + line) for line in block.lines), platypus.Spacer(0, 6)]
    if isinstance(block, doc.Facts):
        return [
            _grid(
                block.rows,
                [150, room - 150],
                [False] * 2,
                8.5,
                [("TEXTCOLOR", (0, 0), (0, -1), _colour(doc.MUTED))],
                False,
            )
        ]
    if isinstance(block, doc.Table):
        return _table(block, room)
    if isinstance(block, doc.Calculation):
        rows = doc.working_rows(block)
        marks = _ruled(["ok" if block.check.passes else "inadequate"], len(rows) - 1)
        widths = [share * room for share in (0.29, 0.09, 0.45, 0.17)]
        return [
            platypus.CondPageBreak(90),
            _text(block.title, 8.5, _BOLD, spaceAfter=2),
            _grid(rows, widths, [False, True] * 2, 7.5, marks, False),
        ]
    figure, width = figure_of([block]), min(room, 72 * WIDTH)
    figure.set_dpi(200)
    image = platypus.Image(
        io.BytesIO(image_of(figure, "png")), width, width * figure.get_figheight() / WIDTH, hAlign="LEFT"
    )
    return [platypus.KeepTogether([_text(doc.caption(block), colour=doc.MUTED), image])]


def render(document: doc.Document) -> bytes:
    _register_fonts()
    buffer, upright = io.BytesIO(), pagesizes.letter if document.system == "US" else pagesizes.A4

    def footer(canvas: Any, template: Any) -> None:
        canvas.setFont(_FONT, 7)
        canvas.setFillColor(_colour(doc.MUTED))
        canvas.drawString(_MARGIN, 24, doc.printable(" ".join(document.title.split()))[:100])
        canvas.drawRightString(template.pageTemplate.pagesize[0] - _MARGIN, 24, f"Page {template.page}")

    sizes = {"upright": upright, "wide": pagesizes.landscape(upright)}
    layouts = [
        "wide"
        if sheet.listing and any(len(b.headers) > 8 for b in sheet.blocks if isinstance(b, doc.Table))
        else "upright"
        for sheet in document.sheets
    ]
    templates = [
        platypus.PageTemplate(
            name,
            platypus.Frame(_MARGIN, _MARGIN, *(side - 2 * _MARGIN for side in sizes[name]), 0, 0, 0, 0),
            footer,
            pagesize=sizes[name],
        )
        for name in dict.fromkeys(layouts)
    ]
    story: list[Any] = []
    for sheet, layout in zip(document.sheets, layouts):
        story += [platypus.NextPageTemplate(layout), platypus.PageBreak()] if story else []
        story += [
            _text(sheet.title, 15, _BOLD),
            _text(doc.title_line(document).replace("    ", "  ·  "), 8, colour=doc.MUTED, spaceAfter=8),
        ]
        story += [each for block in sheet.blocks for each in _flowables(block, sizes[layout][0] - 2 * _MARGIN)]
    platypus.BaseDocTemplate(
        buffer,
        pageTemplates=templates,
        title=doc.printable(document.title),
        author=document.title_block.get("author", ""),
    ).build(story)
    return buffer.getvalue()
