"""A document as one self-contained HTML file."""

import base64
from pathlib import Path

import jinja2

from beamdesign.documents import checks, maths
from beamdesign.documents import document as doc
from beamdesign.documents.canvas import data_uri
from beamdesign.documents.mathml import mathml
from beamdesign.documents.title_block import Logo, TitleBlocks, shortened


def _logo_uri(logo: Logo) -> str:
    return "data:image/png;base64," + base64.b64encode(logo.png).decode()


def _css_text(text: str) -> str:
    """Text for a string of a style sheet, with every sign escaped."""
    return "".join(sign if sign.isalnum() else f"\\{ord(sign):06x}" for sign in doc.printable(shortened(text, 110)))


def _after_equals(side: maths.Expr) -> maths.Expr:
    return maths.row([maths.row([]), maths.operator("="), side])


def render(document: doc.Document) -> bytes:
    """Every text is escaped by the template."""
    environment = jinja2.Environment(
        loader=jinja2.FileSystemLoader(Path(__file__).parent),
        autoescape=True,
        undefined=jinja2.StrictUndefined,
        finalize=lambda value: doc.printable(value) if type(value) is str else value,
        trim_blocks=True,
        lstrip_blocks=True,
    )
    environment.globals |= {
        "kind": lambda block: type(block).__name__,
        "picture": data_uri,
        "logo_uri": _logo_uri,
        "css_text": _css_text,
        "mathml": mathml,
        "after_equals": _after_equals,
        "title_blocks": TitleBlocks(),
        "doc": doc,
        "checks": checks,
    }
    sheets = [sheet for sheet in document.sheets if not sheet.workbook_only]
    return environment.get_template("report.html.jinja").render(document=document, sheets=sheets).encode()
