"""A document as one self-contained HTML file."""

from pathlib import Path

import jinja2

from beamdesign.documents import document as doc
from beamdesign.documents.canvas import data_uri


def render(document: doc.Document) -> bytes:
    environment = jinja2.Environment(
        loader=jinja2.FileSystemLoader(Path(__file__).parent),
        autoescape=True,
        undefined=jinja2.StrictUndefined,
        finalize=lambda value: doc.printable(value) if type(value) is str else value,
        trim_blocks=True,
        lstrip_blocks=True,
    )
    helpers = {"kind": lambda block: type(block).__name__, "picture": data_uri, "doc": doc}
    return environment.get_template("report.html.jinja").render(document=document, **helpers).encode()
