"""A document as a workbook: live formulas with stored values, native charts, and pages that print at full size."""

import math
from collections.abc import Sequence

from openpyxl.utils import get_column_letter, quote_sheetname
from openpyxl.worksheet.hyperlink import Hyperlink
from openpyxl.worksheet.worksheet import Worksheet

from beamdesign.documents import document as doc
from beamdesign.documents import excel_charts
from beamdesign.documents.excel_cells import Book
from beamdesign.documents.excel_checks import LiveChecks
from beamdesign.documents.excel_page import LINE, WIDEST_PAGE, WIDTHS, Page
from beamdesign.documents.title_block import TitleBlock, TitleBlocks, shortened

_EDITABLE = (
    "Yellow cells in the working may be changed, and the checks and the verdict follow them. "
    "Forces, concerns, the choice of section and every other table do not; run beamdesign again for those."
)
_FIXED = "The values on this sheet are fixed. They do not follow changes to the yellow cells of other sheets."
_LOGO_HEIGHT = 32  # points
_FIELD_SHARES = (0.3, 0.3, 0.2, 0.2)  # of the title block's width
_WIDEST_TEXT, _NARROWEST_TEXT = 44, 20  # characters, in a column of a listing
_SAMPLED_ROWS = 300
_FROZEN_ROWS = 14  # a header further down would leave no room to scroll


def _height(block: doc.Block, picture_scale: float) -> float:
    """About how many points a block needs before a page may break."""
    if isinstance(block, doc.Stack):
        return sum(_height(drawing, picture_scale) for drawing in block.drawings)
    if isinstance(block, doc.Chart):
        return excel_charts.HEIGHT
    if isinstance(block, doc.Picture):
        return 72 * (block.height + 0.15) * picture_scale
    return LINE * (min(len(block.rows), 4) + 1 if isinstance(block, doc.Table | doc.Facts) else 3)


def _listing_widths(sheet: doc.Sheet) -> list[float]:
    widths: list[float] = []
    for table in (block for block in sheet.blocks if isinstance(block, doc.Table)):
        widths += [0.0] * (len(table.headers) - len(widths))
        for index, header in enumerate(table.headers):
            longest = max((len(doc.cell_text(row[index])) for row in table.rows[:_SAMPLED_ROWS]), default=0)
            longest_word = max(map(len, header.split()), default=0)
            widths[index] = max(widths[index], min(longest + 2, _WIDEST_TEXT), min(longest_word, 14) + 2)
    if widths and (over := sum(widths) - WIDEST_PAGE) > 0:
        # Sentences can wrap, so their column gives way to keep the table on one page's width.
        widest = widths.index(max(widths))
        widths[widest] = max(widths[widest] - over, min(widths[widest], _NARROWEST_TEXT))
    spare = max(sum(WIDTHS) - sum(widths), 0) / max(len(widths), 1)
    return [width + spare for width in widths] if len(widths) >= len(_FIELD_SHARES) else list(WIDTHS)


class _SheetWriter:
    """Writes the blocks of one sheet, from the top down."""

    def __init__(self, page: Page, charts: excel_charts.Charts, contents: Sequence[tuple[doc.Sheet, str]]) -> None:
        self.page, self.charts, self.contents = page, charts, contents
        self.checks = LiveChecks(page)

    def title_block(self, title: str, block: TitleBlock) -> None:
        page, (first, second, third, fourth) = self.page, self.page.spans(_FIELD_SHARES)
        has_firm = bool(block.company or block.logo)
        lines = page.across(1, second[1] if has_firm else fourth[1], shortened(title), "title")
        if has_firm:
            lines = max(lines, page.across(third[0], fourth[1], block.company, "company", "right"))
        if block.logo:
            page.image(block.logo.png, _LOGO_HEIGHT * block.logo.aspect, _LOGO_HEIGHT, at_right=True)
            page.advance(_LOGO_HEIGHT / LINE + 1.7 * lines)
        else:
            page.advance(1.6 * lines)
        for start in (0, 4):
            fields = zip((first, second, third, fourth), block.fields[start : start + 4])
            texts = [(span, f"{label}: {text}" if label else text) for span, (label, text) in fields]
            page.advance(1.2 * max(page.across(*span, text, "field") for span, text in texts))
        for note in block.notes:
            page.line(note, "text")
        page.advance(0.4)

    def write(self, block: doc.Block) -> None:
        page = self.page
        if isinstance(block, doc.PageBreak):
            page.end_page_one()
        elif isinstance(block, doc.Heading):
            page.line(block.text, "heading", 1.3)
        elif isinstance(block, doc.Verdict):
            self.checks.verdict(block)
        elif isinstance(block, doc.Notes):
            for text in block.lines:
                page.line(f"• {text}" if block.bulleted else text, "text")
        elif isinstance(block, doc.Facts):
            self._facts(block)
        elif isinstance(block, doc.Maths):
            self._maths(block)
        elif isinstance(block, doc.Table):
            page.table(block)
        elif isinstance(block, doc.Checks):
            self.checks.summary(block)
        elif isinstance(block, doc.Calculation):
            self.checks.working(block)
        elif isinstance(block, doc.Contents):
            self._contents()
        else:
            for drawing in block.drawings if isinstance(block, doc.Stack) else [block]:
                self._drawing(drawing)
        if not isinstance(block, doc.PageBreak):
            page.advance(0.2 if isinstance(block, doc.Heading) else 0.4)

    def _facts(self, facts: doc.Facts) -> None:
        page, (labels, texts) = self.page, self.page.spans((0.3, 0.7))
        for label, text in facts.rows:
            page.advance(max(page.across(*labels, label, "label"), page.across(*texts, text, "text")))

    def _maths(self, block: doc.Maths) -> None:
        page, (notes, equations) = self.page, self.page.spans((0.3, 0.7))
        for note, sides in block.lines:
            page.advance(max(page.across(*notes, note, "label"), page.equation(*equations, sides, "text")))

    def _contents(self) -> None:
        page = self.page
        rows = [[doc.listed_name(sheet), sheet.status] for sheet, _ in self.contents]
        first = page.row + 1
        page.table(doc.Table(["Contents", "Verdict"], rows))
        for row, (_, name) in enumerate(self.contents, first):
            page.sheet.cell(row, 1).hyperlink = Hyperlink(ref=f"A{row}", location=f"{quote_sheetname(name)}!A1")

    def _drawing(self, drawing: doc.Chart | doc.Picture) -> None:
        page, height = self.page, _height(drawing, self.page.picture_scale)
        if isinstance(drawing, doc.Chart):
            page.sheet.add_chart(self.charts.chart(drawing, page.drawing_width), f"A{page.row}")
        else:
            from beamdesign.documents.canvas import figure_of, image_of

            page.image(image_of(figure_of([drawing]), "png"), page.drawing_width, height)
        page.leave(height)


def _filter(page: Page, table: doc.Table) -> None:
    """A listing's first table has filters, and its header stays in view and is printed on every page."""
    sheet, row = page.sheet, page.row
    sheet.auto_filter.ref = f"A{row}:{get_column_letter(len(table.headers))}{row + len(table.rows)}"
    sheet.print_title_rows = f"{row}:{row}"
    if row < _FROZEN_ROWS:
        sheet.freeze_panes = f"B{row + 1}"


def _write_blocks(writer: _SheetWriter, source: doc.Sheet, is_among_live: bool) -> None:
    page, blocks = writer.page, list(source.blocks)
    if isinstance(blocks[-1], doc.PageBreak):
        blocks.pop()
    is_live = any(isinstance(block, doc.Calculation) for block in blocks)
    needs_filter = source.listing
    for block, following in zip(blocks, [*blocks[1:], blocks[-1]]):
        kept = [block, following] if isinstance(block, doc.Heading) else [block]
        page.keep_together(math.fsum(_height(one, page.picture_scale) for one in kept))
        if isinstance(block, doc.Table) and needs_filter:
            needs_filter = False
            _filter(page, block)
        writer.write(block)
        if isinstance(block, doc.Verdict) and (is_live or is_among_live):
            page.line(_EDITABLE if is_live else _FIXED, "muted", 0.9)
    writer.checks.finish()


def _in_workbook_order(sheets: Sequence[doc.Sheet]) -> list[doc.Sheet]:
    """A workbook opens on its first sheet, and its tabs already serve as contents, so those come second."""
    ordered = list(sheets)
    if any(isinstance(block, doc.Contents) for block in ordered[0].blocks):
        ordered[:2] = ordered[1::-1]
    return ordered


def render(document: doc.Document) -> bytes:
    """The points of every chart are kept on one hidden sheet."""
    book, title_blocks, sources = Book(), TitleBlocks(), _in_workbook_order(document.sheets)
    sheets: list[Worksheet] = [book.sheet(source.name) for source in sources]
    data = book.sheet("Chart data")
    data.sheet_state = "hidden"
    charts = excel_charts.Charts(data)
    listed = [(source, sheet.title) for source, sheet in zip(sources, sheets) if not source.appendix]
    contents = [(source, name) for source, name in listed if source is not document.sheets[0]]
    has_live = any(isinstance(block, doc.Calculation) for source in sources for block in source.blocks)
    for sheet, source in zip(sheets, sources):
        widths = _listing_widths(source) if source.listing else WIDTHS
        page = Page(book, sheet, widths, document.system, is_paged=not source.listing)
        writer = _SheetWriter(page, charts, contents)
        given = document.title_block if source.title_block is None else source.title_block
        if source.appendix:
            page.line(shortened(source.title), "title", 1.6)
        else:
            writer.title_block(source.title, title_blocks.of(given))
        _write_blocks(writer, source, has_live)
        page.set_up_printing(" · ".join(filter(None, (given.get("project"), source.title))))
    book.workbook.properties.creator = "beamdesign"
    return book.save()
