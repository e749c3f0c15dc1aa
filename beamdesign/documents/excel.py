"""A document as a workbook: live formulas with stored values, native charts, one page wide."""

import io
import math
from collections.abc import Sequence
from typing import Any

from openpyxl.drawing.image import Image
from openpyxl.formatting.rule import FormulaRule
from openpyxl.styles import Font
from openpyxl.utils import get_column_letter
from openpyxl.worksheet.cell_range import CellRange
from openpyxl.worksheet.datavalidation import DataValidation
from openpyxl.worksheet.pagebreak import Break

from beamdesign.core.working import PASSING, Check
from beamdesign.documents import document as doc
from beamdesign.documents import excel_charts
from beamdesign.documents.document import Block, Cell, Document, cell_text
from beamdesign.documents.excel_cells import Book, fill

_WIDTHS = (30, 13, 13, 13, 13, 13, 13)  # in characters
_LINE = 15  # points
_POINTS_PER_CHARACTER = 5.25
_PAGE = 770  # points of a printed page, at the scale that fits these columns
_PASSES = f"<={PASSING!r}"
_REFUSED = 1e9  # the ratio of a check whose input is negative or no number
_EDITABLE = (
    "Yellow cells may be changed: the checks and the verdict follow them. "
    "Forces, self-weight, concerns and the choice of section do not; run beamdesign again for those."
)


class _Page:
    """Writes blocks down one sheet."""

    def __init__(self, book: Book, charts: excel_charts.Charts, sheet: Any, widths: Sequence[float]) -> None:
        self.book, self.charts, self.sheet, self.widths = book, charts, sheet, widths
        self.row, self.used = 1, 0.0
        self.paged = widths is _WIDTHS  # a listing breaks where the printer likes
        self.ratios: list[tuple[str, Check]] = []
        self.positive = DataValidation(
            type="decimal", operator="greaterThanOrEqual", formula1="0", showErrorMessage=True
        )
        self.positive.error = "Type its size, as a number with no minus sign."
        self.verdict: tuple[int, doc.Verdict] | None = None
        for index, width in enumerate(widths, 1):
            sheet.column_dimensions[get_column_letter(index)].width = width
        self.width = sum(widths) * _POINTS_PER_CHARACTER

    def put(self, column: int, value: Cell, style: str, align: str = "", formula: str = "") -> Any:
        return self.book.put(self.sheet, self.row, column, value, style, align, formula)

    def across(self, first: int, last: int, text: str, style: str) -> int:
        """Text over several columns; how many lines it needs."""
        for column in range(first, last + 1):
            self.put(column, text if column == first else None, style)
        if last > first:
            # Not merge_cells, which searches every earlier range and restyles each cell.
            self.sheet.merged_cells.ranges.add(CellRange(None, first, self.row, last, self.row))
        room = 1.08 * sum(self.widths[first - 1 : last]) - 2
        return sum(math.ceil(len(line) / room) or 1 for line in text.split("\n"))

    def advance(self, lines: float = 1) -> None:
        height = min(_LINE * lines - 2 * max(lines - 1, 0), 400)
        if self.paged or lines != 1:
            self.sheet.row_dimensions[self.row].height = height
        if self.used + height > _PAGE and self.paged:
            self.sheet.row_breaks.append(Break(self.row - 1))
            self.used = 0
        self.row, self.used = self.row + 1, self.used + height

    def line(self, text: str, style: str, scale: float = 1) -> None:
        self.advance(scale * self.across(1, len(self.widths), text, style))

    def keep_together(self, points: float) -> None:
        if self.paged and self.used + points + _LINE > _PAGE > points:
            self.sheet.row_breaks.append(Break(self.row - 1))
            self.used = 0
            self.advance(0.4)  # or a chart's border shows on the page before

    def write(self, block: Block) -> None:
        if isinstance(block, doc.Verdict):
            self.verdict = self.row, block
            self.line(block.headline, f"{block.status} verdict", 1.9)
            self.line(block.detail, block.status, 1.2)
            for concern in block.concerns:
                self.line(f"Concern: {concern}", "concern", 1.1)
        elif isinstance(block, doc.Heading):
            self.line(block.text, "heading", 1.4)
        elif isinstance(block, doc.Notes):
            for text in block.lines:
                self.line("• " * block.bulleted + text, "text")
        elif isinstance(block, doc.Facts):
            for label, text in block.rows:
                self.advance(max(self.across(1, 1, label, "label"), self.across(2, len(self.widths), text, "text")))
        elif isinstance(block, doc.Table):
            self.table(block)
        elif isinstance(block, doc.Calculation):
            self.calculation(block)
        else:
            self.drawing(block)
        self.advance(0.25 if isinstance(block, doc.Heading) else 0.55)

    def table(self, table: doc.Table) -> None:
        numeric = doc.numeric_columns(table)
        rows = [table.headers, *table.rows]
        # Columns that the table leaves free go to its longest text.
        longest = [max(len(cell_text(row[at])) for row in rows[1:300] or rows) for at in range(len(numeric))]
        wide = max(range(len(numeric)), key=lambda at: longest[at] * (at > 0))
        spare = min(len(self.widths) - len(numeric), longest[wide] // 13) if wide and not numeric[wide] else 0
        spare, widths = max(spare, 0), [*self.widths, *[9] * len(numeric)]
        for index, row in enumerate(rows):
            style = (table.statuses[index - 1] if table.statuses else "") or "cell" if index else "header"
            lines = 1
            for at, cell in enumerate(row):
                column = at + 1 + spare * (at > wide)
                if spare and at == wide:
                    lines = max(lines, self.across(column, column + spare, cell_text(cell), style))
                    continue
                self.put(column, cell, style, "right" if numeric[at] else "left")
                if isinstance(cell, str):
                    lines = max(lines, math.ceil(len(cell) / (1.15 * widths[column - 1] - 2)))
            self.advance(lines)

    def drawing(self, block: doc.Chart | doc.Picture) -> None:
        if isinstance(block, doc.Chart):
            self.sheet.add_chart(self.charts.chart(block, min(self.width, 640)), f"A{self.row}")
        else:
            from beamdesign.documents.canvas import WIDTH, figure_of, image_of

            image = Image(io.BytesIO(image_of(figure_of([block]), "png")))
            image.width, image.height = int(WIDTH * 96), int(image.height / image.width * WIDTH * 96)
            self.sheet.add_image(image, f"A{self.row}")
        for _ in range(math.ceil(_height(block) / _LINE)):
            self.advance()

    def calculation(self, block: doc.Calculation) -> None:
        check, display = block.check, block.display
        self.line(block.title, "header", 1.15)
        cells = {"pi": "PI()"}  # each symbol as a term in consistent units
        addresses, inputs = {}, []
        for step, symbols, numbers in doc.worked(block):
            size = display.consistent(step.kind)
            formula = doc.substituted(step.formula, cells.__getitem__).upper().replace(" ", "")
            if formula and not math.isclose(size, 1):
                formula = f"({formula})/{size:.15g}"
            lines = max(
                self.across(1, 1, step.note, "cell"),
                self.across(3, 5, doc.formula_lines(symbols, numbers), "cell"),
            )
            self.put(2, step.symbol, "cell", "right")
            cell = self.put(6, display.number(step.value, step.kind), "input" if step.editable else "cell", "", formula)
            self.put(7, display.unit(step.kind).label, "cell")
            addresses[step.symbol] = cell.coordinate
            if step.editable and step.value > 0:
                self.positive.add(cell.coordinate)
                inputs.append(cell.coordinate)
            cells[step.symbol] = cell.coordinate if math.isclose(size, 1) else f"({cell.coordinate}*{size:.15g})"
            self.advance(lines)
        demand, capacity = check.symbols
        self.put(1, "Ratio", "strong")
        self.across(2, 2, "", "strong")
        self.across(3, 5, f"= {demand} / {capacity}", "strong")
        formula = f"ABS({addresses[demand]})/MAX({addresses[capacity]},1E-30)"
        if inputs:
            # Pasting gets past the validation, and a minus sign must never make a check pass.
            formula = (
                f"IF(OR(MIN({','.join(inputs)})<0,COUNT({','.join(inputs)})<{len(inputs)}),{_REFUSED:G},{formula})"
            )
        ratio = self.put(6, check.ratio, "strong", "", formula).coordinate
        test = f"{ratio}{_PASSES}"
        result = self.put(7, "passes" if check.passes else "FAILS", "strong", "", f'IF({test},"passes","FAILS")')
        self._colour(result.coordinate, test)
        self.ratios.append((f"$F${self.row}", check))
        self.advance()

    def enliven_verdict(self) -> None:
        """Make the verdict at the top follow the checks under it. It reads as before until one of them changes."""
        if not (self.verdict and self.ratios) or any(not math.isfinite(check.ratio) for _, check in self.ratios):
            return
        row, verdict = self.verdict
        worst = f"MAX({','.join(cell for cell, _ in self.ratios)})"
        unchanged = ",".join(
            f"ABS({cell}-{check.ratio!r})<={1e-9 * check.ratio:.3G}" for cell, check in self.ratios[:200]
        )
        passing = "Passes its checks, but see the concerns," if verdict.concerns else "Adequate"
        changed = (
            f'IF({worst}{_PASSES},"{passing}","NOT adequate")&" with the changed values"',
            f'"Greatest ratio "&ROUND({worst},3)',
        )
        for self.row, text, otherwise in zip((row, row + 1), verdict[1:3], changed):
            # A formula's text is limited to 255 characters, and its quotes are doubled.
            literal = "&".join('"' + text[at : at + 100].replace('"', '""') + '"' for at in range(0, len(text), 100))
            style = f"{verdict.status} verdict" if self.row == row else verdict.status
            self.put(1, text, style, "", f"IF(AND({unchanged}),{doc.printable(literal)},{otherwise})")
        self._colour(f"A{row}:A{row + 1}", f"{worst}{_PASSES}", "concern" if verdict.concerns else "ok")

    def _colour(self, cells: str, test: str, passing: str = "ok") -> None:
        for formula, status in ((test, passing), (f"NOT({test})", "inadequate")):
            colour, ground = doc.STATUS_COLOURS[status]
            self.sheet.conditional_formatting.add(
                cells, FormulaRule([formula], font=Font(color=colour), fill=fill(ground))
            )


def _height(block: Block) -> float:
    """About how many points a block needs before a page may break."""
    if isinstance(block, doc.Chart):
        return excel_charts.HEIGHT
    if isinstance(block, doc.Picture):
        return 72 * (block.height + 0.15)
    if isinstance(block, doc.Calculation):
        return _LINE * min(1.7 * len(block.check.steps) + 2, 24)
    return _LINE * (min(len(block.rows), 8) + 1 if isinstance(block, doc.Table | doc.Facts) else 2)


def _listing_widths(sheet: doc.Sheet) -> list[float]:
    widths: list[float] = []
    for table in (block for block in sheet.blocks if isinstance(block, doc.Table)):
        for index, header in enumerate(table.headers):
            longest = max((len(cell_text(row[index])) for row in table.rows[:300]), default=0)
            widths += [0] * (index + 1 - len(widths))
            widths[index] = max(widths[index], min(longest, 60) + 4, min(len(header), 14) + 4)
    spare = max(sum(_WIDTHS) - sum(widths), 0) / max(len(widths), 1)
    return [width + spare for width in widths] or list(_WIDTHS)


def _write_sheet(book: Book, charts: excel_charts.Charts, sheet: Any, source: doc.Sheet, document: Document) -> None:
    page = _Page(book, charts, sheet, _listing_widths(source) if source.listing else _WIDTHS)
    page.line(source.title, "title", 1.8)
    page.line(doc.title_line(document), "muted")
    page.advance(0.4)
    live = any(isinstance(block, doc.Calculation) for block in source.blocks)
    filtered = not source.listing
    for block, following in zip(source.blocks, [*source.blocks[1:], source.blocks[-1]]):
        page.keep_together(_height(block) + _height(following) * isinstance(block, doc.Heading))
        if isinstance(block, doc.Table) and not filtered:
            filtered = True
            sheet.auto_filter.ref = f"A{page.row}:{get_column_letter(len(block.headers))}{page.row + len(block.rows)}"
            sheet.print_title_rows = f"{page.row}:{page.row}"
            if page.row < 12:
                sheet.freeze_panes = f"B{page.row + 1}"
        page.write(block)
        if live and isinstance(block, doc.Verdict):
            page.line(_EDITABLE, "muted", 0.9)
    page.enliven_verdict()
    if page.positive.sqref:
        sheet.add_data_validation(page.positive)
    sheet.sheet_view.showGridLines = False
    sheet.sheet_properties.pageSetUpPr.fitToPage = True
    setup, margins = sheet.page_setup, sheet.page_margins
    setup.fitToWidth, setup.fitToHeight, setup.paperSize = 1, 0, 1 if document.system == "US" else 9
    setup.orientation = "landscape" if sum(page.widths) > 135 else "portrait"
    margins.left, margins.right, margins.top, margins.bottom, margins.footer = 0.6, 0.5, 0.5, 0.7, 0.3
    sheet.oddFooter.left.text, sheet.oddFooter.right.text = "&A", "Page &P of &N"


def render(document: Document) -> bytes:
    book = Book()
    sheets = [book.sheet(source.name) for source in document.sheets]
    data = book.sheet("Chart data")
    data.sheet_state = "hidden"
    charts = excel_charts.Charts(data)
    for sheet, source in zip(sheets, document.sheets):
        _write_sheet(book, charts, sheet, source, document)
    book.workbook.properties.creator = "beamdesign"
    return book.save()
