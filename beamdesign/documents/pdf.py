"""A document as a PDF, through Typst. The whole document goes to report.typ as JSON, so no text is ever markup."""

import base64
import json
import logging
from collections.abc import Sequence
from pathlib import Path

import typst

from beamdesign.documents import checks, fonts
from beamdesign.documents import document as doc
from beamdesign.documents.canvas import svg_of
from beamdesign.documents.title_block import Logo, TitleBlocks, shortened

MAX_TABLE_ROWS = 2000

_TEMPLATE = Path(__file__).with_name("report.typ")
_MOST_CHARACTERS = 1200  # in a cell
_ROWS_AT_ONCE = 250  # Typst's memory grows with the size of one table
_UPRIGHT_COLUMNS = 8  # a listing with more is turned on its side
_LONG_TEXT = 45  # characters: a column with more takes the spare width, and wraps

Data = dict[str, object]


def _wrapped(header: str) -> str:
    """A word a line, so that narrow columns leave room for the one that holds sentences."""
    return "\n".join(header.split(maxsplit=2))


def _tables(table: doc.Table) -> list[Data]:
    rows = [[doc.cell_text(cell)[:_MOST_CHARACTERS] for cell in row] for row in table.rows[:MAX_TABLE_ROWS]]
    is_wide = len(table.headers) > _UPRIGHT_COLUMNS
    statuses = list(table.statuses) or [""] * len(rows)
    shared: Data = {
        "kind": "Table",
        "headers": [_wrapped(header) for header in table.headers] if is_wide else table.headers,
        "numeric": doc.numeric_columns(table),
        "long": [any(len(row[at]) > _LONG_TEXT for row in rows) for at in range(len(table.headers))],
    }
    parts = [
        shared | {"rows": rows[start : start + _ROWS_AT_ONCE], "statuses": statuses[start : start + _ROWS_AT_ONCE]}
        for start in range(0, len(rows), _ROWS_AT_ONCE)
    ]
    if len(table.rows) > MAX_TABLE_ROWS:
        note = f"These are the first {MAX_TABLE_ROWS} of {len(table.rows)} rows. The workbook has them all."
        parts.append({"kind": "Notes", "lines": [note], "bulleted": False})
    return parts


def _blocks(blocks: Sequence[doc.Block]) -> list[Data]:
    stated = checks.Stated()
    described: list[Data] = []
    for block in blocks:
        if isinstance(block, doc.Table):
            described += _tables(block)
        elif isinstance(block, doc.Chart | doc.Picture | doc.Stack):
            title = block.title if isinstance(block, doc.Chart) else ""
            described.append({"kind": "Drawing", "svg": svg_of(block), "title": title, "alt": doc.caption(block)})
        elif isinstance(block, doc.Calculation):
            described.append({"kind": "Calculation", **checks.worked(block, stated)._asdict()})
        elif isinstance(block, doc.Checks):
            lines = [checks.line_of(calculation)._asdict() for calculation in block.calculations]
            described.append({"kind": "Checks", "lines": lines})
        else:
            described.append({"kind": type(block).__name__, **block._asdict()})
    return described


def _as_svg(logo: Logo) -> str:
    """JSON cannot hold an image's bytes, but it can hold a drawing that holds them."""
    size, encoded = f'width="{100 * logo.aspect:.1f}" height="100"', base64.b64encode(logo.png).decode()
    return (
        f'<svg xmlns="http://www.w3.org/2000/svg" {size}><image {size} href="data:image/png;base64,{encoded}"/></svg>'
    )


def _is_wide(sheet: doc.Sheet) -> bool:
    tables = [block for block in sheet.blocks if isinstance(block, doc.Table)]
    return sheet.listing and any(len(table.headers) > _UPRIGHT_COLUMNS for table in tables)


def _sheet(sheet: doc.Sheet, document: doc.Document, title_blocks: TitleBlocks) -> Data:
    title_block = title_blocks.of(document.title_block if sheet.title_block is None else sheet.title_block)
    breaks = [at for at, block in enumerate(sheet.blocks) if isinstance(block, doc.PageBreak)]
    end_of_page_one = breaks[0] if breaks else 0
    project = dict(title_block.fields)["Project"]
    return {
        "title": shortened(sheet.title),
        "running": shortened(" · ".join(filter(None, (project, sheet.title))), 110),
        "listed": shortened(doc.listed_name(sheet)),
        "appendix": sheet.appendix,
        "wide": _is_wide(sheet),
        "status": sheet.status,
        "title_block": title_block._asdict() | {"logo": title_block.logo and _as_svg(title_block.logo)},
        "page_one": _blocks(sheet.blocks[:end_of_page_one]),
        "blocks": _blocks([block for block in sheet.blocks[end_of_page_one:] if not isinstance(block, doc.PageBreak)]),
    }


def _printable(value: object) -> object:
    if isinstance(value, str):
        return doc.printable(value)
    if isinstance(value, dict):
        return {key: _printable(inner) for key, inner in value.items()}
    return [_printable(inner) for inner in value] if isinstance(value, list | tuple) else value


def _warning(unprintable: set[str]) -> str:
    if not unprintable:
        return ""
    codes = ", ".join(f"U+{ord(character):04X}" for character in sorted(unprintable)[:8])
    warning = f"This computer has no font for some characters ({codes}), so the PDF cannot print them. HTML can."
    logging.getLogger("beamdesign").warning(warning)
    return f"Warning: {warning}"


def render(document: doc.Document) -> bytes:
    """The machine's fonts are searched only where a name needs them, since that is slow."""
    title_blocks = TitleBlocks()
    data = {
        "title": shortened(document.title),
        "paper": "us-letter" if document.system == "US" else "a4",
        "colours": {"ink": doc.INK, "accent": doc.ACCENT, "muted": doc.MUTED, "rule": doc.RULE, "shade": doc.SHADE},
        "statuses": doc.STATUS_COLOURS,
        "sheets": [_sheet(sheet, document, title_blocks) for sheet in document.sheets if not sheet.workbook_only],
    }
    text = json.dumps(_printable(data), ensure_ascii=False)
    unusual = fonts.beyond_own_font(text)
    return typst.compile(
        str(_TEMPLATE),
        format="pdf",
        font_paths=[str(fonts.OWN_FOLDER)],
        ignore_system_fonts=not unusual,
        sys_inputs={"document": text, "warning": _warning(fonts.in_no_font(unusual))},
    )
