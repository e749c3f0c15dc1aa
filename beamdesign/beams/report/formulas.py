"""A beam's answers in closed form."""

from typing import TYPE_CHECKING

from beamdesign.beams.report.sketch import support_name
from beamdesign.beams.result import BeamOutcome
from beamdesign.documents import maths, parts
from beamdesign.documents.document import Block, Heading, Maths, MathsLine

if TYPE_CHECKING:
    from sympy import Expr

    from beamdesign.beams.formulas.peaks import Stretch

_SYMBOLS = {"shear": "V", "moment": "M", "slope": "θ", "deflection": "y"}
_LONGEST = 240  # characters; a longer formula would run off the page


def _text(expression: "Expr") -> str:
    from beamdesign.beams.formulas.answers import as_text

    return str(as_text(expression))


def _line(note: str, symbol: str, expression: "Expr") -> MathsLine:
    if len(text := _text(expression)) > _LONGEST:
        return parts.equation(note, symbol, maths.quantity("too long to print; see the JSON result"))
    if expression.is_Mul and text.startswith("-"):
        text = f"-({text[1:]})"  # so that the sign stands before the whole fraction
    return parts.equation(note, symbol, text)


def _along(name: str, symbol: str, stretches: "list[Stretch]") -> list[MathsLine]:
    return [
        _line(f"{name.capitalize()}, from {_text(start)} to {_text(end)}", f"{symbol}(x)", formula)
        for start, end, formula in stretches
    ]


def formulas(outcome: BeamOutcome) -> list[Block]:
    """Nothing, unless [output] asks for them. A peak that is zero is left out."""
    if not (outcome.output.formulas and outcome.formulas.reactions):
        return []
    answers, lines = outcome.formulas, []
    for index, reaction in enumerate(answers.reactions):
        for what, symbol, value in zip(("Reaction", "Moment"), "RM", reaction):
            name = support_name(index)
            lines += [_line(f"{what} at {name}", f"{symbol}_{name}", value)] if value != 0 else []
    for name, stretches in answers.fields.items():
        lines += _along(name, _SYMBOLS[name], stretches)
        for ending, word in (("max", "Greatest"), ("min", "Least")):
            if (peak := answers.peaks.get(f"{name}_{ending}")) and peak[0] != 0:
                lines.append(_line(f"{word} {name}, at {_text(peak[1])}", f"{_SYMBOLS[name]}_{ending}", peak[0]))
    if answers.law:
        lines += _along(f"{answers.law[0]} that bending needs", "h", answers.law[1])
    order = " ≤ ".join(map(_text, answers.order))
    holding = f"{order}, and while " if len(answers.order) > 2 else ""
    note = f"They hold while {holding}the same peaks govern. Any plain numbers in them are in N and m."
    return [Heading("Formulas"), Maths(lines), parts.sentence(note)]
