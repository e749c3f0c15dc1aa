"""A formula as MathML."""

from markupsafe import Markup

from beamdesign.documents.document import printable
from beamdesign.documents.maths import Expr

_TAGS = {
    "letter": "mi",
    "text": "mtext",
    "operator": "mo",
    "row": "mrow",
    "fraction": "mfrac",
    "root": "msqrt",
    "power": "msup",
    "subscript": "msub",
}


def _element(expression: Expr) -> Markup:
    inner = Markup().join(map(_element, expression.parts))
    if expression.kind == "brackets":
        opening, closing = expression.text[0], expression.text[1]
        return Markup("<mrow><mo>{}</mo>{}<mo>{}</mo></mrow>").format(opening, inner, closing)
    text = printable(expression.text).replace(" ", "\u00a0")  # MathML trims plain spaces
    return Markup("<{0}>{1}{2}</{0}>").format(_TAGS[expression.kind], text, inner)


def mathml(expression: Expr) -> Markup:
    """One element, which flows with the text around it."""
    return Markup('<math displaystyle="true">{}</math>').format(_element(expression))
