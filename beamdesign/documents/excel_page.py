"""One worksheet as printed pages: where the next row goes, how high it is, and where a page breaks."""

import io
import math
import textwrap
from collections.abc import Sequence
from itertools import accumulate

from openpyxl.cell.cell import Cell as SheetCell
from openpyxl.drawing.image import Image
from openpyxl.drawing.spreadsheet_drawing import AnchorMarker, OneCellAnchor
from openpyxl.drawing.xdr import XDRPositiveSize2D
from openpyxl.utils import get_column_letter
from openpyxl.worksheet.cell_range import CellRange
from openpyxl.worksheet.pagebreak import Break
from openpyxl.worksheet.properties import PageSetupProperties
from openpyxl.worksheet.worksheet import Worksheet

from beamdesign.documents import document as doc
from beamdesign.documents import maths
from beamdesign.documents.document import Cell
from beamdesign.documents.excel_cells import Book, font_size
from beamdesign.documents.title_block import shortened

WIDTHS = (21.2, *[9.2] * 9)  # in characters
WIDEST_PAGE = 150  # characters, on paper that is turned on its side
LINE = 12.75  # points
SCALE = 0.87  # at which these widths fill A4. It is fixed, so that every program breaks the pages alike

_POINTS_PER_CHARACTER = 5.6  # of a column's width; Excel's is a little less than this, and LibreOffice's about this
_TEXT_WIDTH = 0.51  # of an average letter, over the font's size
_PICTURE_WIDTH = 7.4 * 72
_EMU = 12_700  # in a point
_HIGHEST_ROW = 400  # points
_PAPERS = {"SI": (9, 595, 842), "US": (1, 612, 792)}  # Excel's number for A4 or Letter, and its size in points
_SIDE, _TOP, _BOTTOM = 30, 32, 46  # margins
_LONGEST_WRAPPED = 5000  # characters: more would not fit the highest row
_SAMPLED_ROWS = 300

Span = tuple[int, int]  # the first column and the last, from 1


class Page:
    """`is_paged` is false for a listing, which breaks where the printer likes."""

    def __init__(self, book: Book, sheet: Worksheet, widths: Sequence[float], system: str, is_paged: bool) -> None:
        self.book, self.sheet, self.widths, self.is_paged = book, sheet, widths, is_paged
        self.row, self._used = 1, 0.0
        for index, width in enumerate(widths, 1):
            sheet.column_dimensions[get_column_letter(index)].width = width
        self.width = sum(widths) * _POINTS_PER_CHARACTER
        self.drawing_width = min(0.93 * self.width, 1.02 * _PICTURE_WIDTH)
        self.picture_scale = self.drawing_width / _PICTURE_WIDTH
        self._paper, across, down = _PAPERS[system]
        self._is_turned = SCALE * self.width > across - 2 * _SIDE
        self._room_across = (down if self._is_turned else across) - 2 * _SIDE
        self._room_down = 0.985 * (down - _TOP - _BOTTOM) / SCALE

    def spans(self, shares: Sequence[float]) -> list[Span]:
        """The columns that come nearest to these shares of the width, with at least one for each."""
        edges, spans, first = list(accumulate(self.widths)), [], 1
        for index, reach in enumerate(accumulate(shares), 1):
            target = reach / sum(shares) * edges[-1]
            choices = range(first, max(len(edges) - (len(shares) - index), first) + 1)
            last = min(choices, key=lambda column: abs(edges[min(column, len(edges)) - 1] - target))
            spans.append((first, last))
            first = last + 1
        return spans

    def put(self, column: int, value: doc.Cell, style: str, align: str = "", formula: str = "") -> SheetCell:
        """One cell of the present row."""
        return self.book.put(self.sheet, self.row, column, value, style, align, formula)

    def _lines(self, first: int, last: int, text: str, style: str) -> int:
        points = (sum(self.widths[first - 1 : last]) or WIDTHS[-1]) * _POINTS_PER_CHARACTER
        room = points / (_TEXT_WIDTH * font_size(style)) - 2
        if len(text) <= room and "\n" not in text:
            return 1
        return sum(len(textwrap.wrap(line, max(int(room), 1))) or 1 for line in text[:_LONGEST_WRAPPED].split("\n"))

    def across(self, first: int, last: int, value: doc.Cell, style: str, align: str = "", formula: str = "") -> int:
        """A value over several columns. Returns how many lines it needs."""
        self.put(first, value, style, align, formula)
        if last > first:
            for column in range(first + 1, last + 1) if self.book.is_bordered(style) else ():
                self.put(column, None, style)
            # Not merge_cells, which searches every earlier range and restyles each cell.
            self.sheet.merged_cells.ranges.add(CellRange(None, first, self.row, last, self.row))
        return self._lines(first, last, value, style) if isinstance(value, str) else 1

    def equation(self, first: int, last: int, sides: Sequence[maths.Expr], style: str, align: str = "") -> int:
        """Expressions that equal one another, with their subscripts and powers. Returns how many lines they need."""
        pieces = [piece for side in sides for piece in (maths.Piece(" = "), *maths.pieces(side))][1:]
        lines = self.across(first, last, "".join(piece.text for piece in pieces).strip(), style, align)
        self.book.set_levels(self.sheet.cell(self.row, first), pieces, style)
        return lines

    def advance(self, lines: float = 1) -> None:
        """Finish the present row."""
        height = min(LINE * lines - 1.5 * max(lines - 1, 0), _HIGHEST_ROW)
        if self.is_paged or lines != 1:
            self.sheet.row_dimensions[self.row].height = height
        if self._used + height > self._room_down:
            self.new_page()
        self.row += 1
        self._used += height

    def leave(self, points: float) -> None:
        """Leave room for a drawing."""
        for _ in range(math.ceil(points / LINE)):
            self.advance()

    def line(self, text: str, style: str, scale: float = 1) -> None:
        """Text across the whole page."""
        self.advance(scale * self.across(1, len(self.widths), text, style))

    def new_page(self) -> None:
        """Break before the present row."""
        if self.is_paged and self._used:
            self.sheet.row_breaks.append(Break(self.row - 1))
            self._used = 0.0

    def end_page_one(self) -> None:
        """Unless it has already run over, when a break would leave the next page nearly empty."""
        if not self.sheet.row_breaks.brk:
            self.new_page()

    def keep_together(self, points: float) -> None:
        """Start a new page unless this much still fits."""
        if self.is_paged and self._used + points + LINE > self._room_down > points:
            self.new_page()
            self.advance(0.3)  # or a chart's border shows on the page before

    def image(self, png: bytes, width: float, height: float, at_right: bool = False) -> None:
        """A picture at the present row. Sizes are in points."""
        column, inset = 0, 0.0
        if at_right:
            column = len(self.widths)
            while inset < width and column:
                column -= 1
                inset += 0.94 * self.widths[column] * _POINTS_PER_CHARACTER
        corner = AnchorMarker(column, int(max(inset - width, 0) * _EMU), self.row - 1, 0)
        picture = Image(io.BytesIO(png))
        picture.anchor = OneCellAnchor(corner, XDRPositiveSize2D(int(width * _EMU), int(height * _EMU)))
        self.sheet.add_image(picture)

    def _table_spans(self, table: doc.Table) -> list[Span]:
        """Each column takes one of the sheet's. Those that are left over go to the texts that need them most."""
        counts = [1] * len(table.headers)
        needs = [
            max([len(header) * 0.75, *(len(doc.cell_text(row[at])) for row in table.rows[:_SAMPLED_ROWS])])
            for at, header in enumerate(table.headers)
        ]
        for _ in range(len(self.widths) - len(counts) if self.is_paged else 0):
            ends = list(accumulate(counts))
            rooms = [sum(self.widths[end - count : end]) for end, count in zip(ends, counts)]
            tightest = max(range(len(counts)), key=lambda at: needs[at] / rooms[at])
            if needs[tightest] + 1 <= rooms[tightest]:
                break
            counts[tightest] += 1
        return [(end - count + 1, end) for end, count in zip(accumulate(counts), counts)]

    def table(self, table: doc.Table) -> None:
        """A header and its rows."""
        spans, top = self._table_spans(table), self.row + 1
        aligns = ["right" if is_numeric else "left" for is_numeric in doc.numeric_columns(table)]
        self.advance(
            max(self.across(*span, text, "header", align) for span, text, align in zip(spans, table.headers, aligns))
        )
        for index, row in enumerate(table.rows):
            style = (table.statuses[index] if table.statuses else "") or "cell"
            formulas = [""] * len(row)
            if table.totals and index == len(table.rows) - 1:
                style = "strong"
                for at in table.totals:
                    letter = get_column_letter(spans[at][0])
                    formulas[at] = f"SUM({letter}{top}:{letter}{self.row - 1})"
            else:
                for at, factors in table.products.items():
                    addresses = [f"{get_column_letter(spans[factor][0])}{self.row}" for factor in factors]
                    formulas[at] = _product(row[at], [row[factor] for factor in factors], addresses)
            cells = zip(spans, row, aligns, formulas)
            self.advance(max(self.across(*span, value, style, align, formula) for span, value, align, formula in cells))

    def set_up_printing(self, running_title: str) -> None:
        """A listing that would be too small to read on one page's width takes several."""
        sheet, setup, margins = self.sheet, self.sheet.page_setup, self.sheet.page_margins
        sheet.sheet_view.showGridLines = False
        is_too_wide = SCALE * self.width > self._room_across
        sheet.sheet_properties.pageSetUpPr = PageSetupProperties(fitToPage=not (self.is_paged or is_too_wide))
        setup.fitToWidth, setup.fitToHeight, setup.scale = 1, 0, round(100 * SCALE)
        if is_too_wide:
            sheet.print_title_cols = "A:A"
        setup.paperSize = self._paper
        setup.orientation = "landscape" if self._is_turned else "portrait"
        margins.left = margins.right = _SIDE / 72
        margins.top, margins.bottom, margins.header, margins.footer = _TOP / 72, _BOTTOM / 72, 0.2, 0.3
        # An ampersand starts a code in a footer, and the whole footer is limited to 255 characters.
        title = doc.printable(shortened(running_title, 70)).replace("&", "&&")
        sheet.oddFooter.left.text, sheet.oddFooter.right.text = title, "Page &P of &N"  # type: ignore[union-attr]


def _product(value: Cell, factors: list[Cell], addresses: list[str]) -> str:
    """A formula that gives a value from the cells that it is in proportion to."""
    if not isinstance(value, float):
        return ""
    product = math.prod(factor for factor in factors if isinstance(factor, int | float))
    rate = value / product if product else 1.0
    return "*".join(addresses if math.isclose(rate, 1) else [*addresses, f"{rate:.12g}"])
