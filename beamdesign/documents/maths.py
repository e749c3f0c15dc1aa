"""Formulas as trees, which each format then sets in its own way: Typst, MathML or a line of text.

The text of a formula always comes from the program. What a user typed is only ever a leaf of the tree.
"""

import ast
import re
from collections.abc import Iterable, Mapping
from functools import lru_cache
from typing import Literal, NamedTuple

_UPRIGHT = ("FS", "EI", "EA", "GJ", "GA")  # symbols of two letters, of which the second is no subscript
_RAISED = re.compile("([⁻⁰¹²³⁴⁵⁶⁷⁸⁹]+)")
_LOWERED = str.maketrans("⁻⁰¹²³⁴⁵⁶⁷⁸⁹", "−0123456789")
_BRACKETS = {"abs": "||", "step": "⟨⟩"}  # functions that are written as brackets


class Expr(NamedTuple):
    """One node. `text` is a leaf's own, or the two characters of a pair of brackets."""

    kind: Literal["letter", "text", "operator", "row", "fraction", "root", "power", "subscript", "brackets"]
    text: str = ""
    parts: tuple["Expr", ...] = ()


def row(parts: Iterable[Expr]) -> Expr:
    """Several expressions side by side."""
    return Expr("row", parts=tuple(parts))


def operator(sign: str) -> Expr:
    """A sign that stands between two expressions."""
    return Expr("operator", sign)


def symbol(name: str) -> Expr:
    """A symbol, whose first letter takes the rest as its subscript: Mn, σ_all."""
    if name == "pi":
        return Expr("letter", "π")
    if name in _UPRIGHT:
        return row(Expr("letter", letter) for letter in name)
    if name[0] == "Σ":
        return row([Expr("text", "Σ"), symbol(name[1:])])
    base, subscript = Expr("letter", name[0]), name[1:].strip("_").replace("_", ",")
    return Expr("subscript", parts=(base, Expr("text", subscript))) if subscript else base


def quantity(text: str) -> Expr:
    """A number as it is displayed, with any unit."""
    parts: list[Expr] = []
    for piece in filter(None, _RAISED.split(text.replace("-", "−"))):
        if _RAISED.fullmatch(piece):
            parts.append(Expr("power", parts=(parts.pop(), Expr("text", piece.translate(_LOWERED)))))
        else:
            parts.append(Expr("text", piece))
    return parts[0] if len(parts) == 1 else row(parts)


def _bracketed(inside: Expr, pair: str = "()") -> Expr:
    return Expr("brackets", pair, (inside,))


def _first_leaf(expression: Expr) -> Expr:
    while expression.kind in ("row", "power", "subscript"):
        expression = expression.parts[0]
    return expression


def _is_sum(expression: Expr) -> bool:
    """Whether it needs brackets as a factor: a sum, or something negative."""
    has_sign = any(part.kind == "operator" and part.text in "+−" for part in expression.parts)
    return (expression.kind == "row" and has_sign) or _first_leaf(expression).text.startswith("−")


def factor(expression: Expr) -> Expr:
    """In brackets, if it needs them to be multiplied."""
    return _bracketed(expression) if _is_sum(expression) else expression


def _base(expression: Expr) -> Expr:
    is_plain_number = expression.kind == "text" and re.fullmatch(r"[\d.]+", expression.text)
    is_whole = is_plain_number or expression.kind in ("letter", "subscript", "brackets")
    return expression if is_whole else _bracketed(expression)


class _Builder:
    def __init__(self, source: str, values: Mapping[str, str]) -> None:
        self.source, self.values = source, values

    def build(self, node: ast.expr) -> Expr:
        if isinstance(node, ast.Name):
            return quantity(self.values[node.id]) if node.id in self.values else symbol(node.id)
        if isinstance(node, ast.UnaryOp):
            return row([operator("−"), factor(self.build(node.operand))])
        if isinstance(node, ast.Call) and isinstance(node.func, ast.Name):
            return self._call(node.func.id, [self.build(argument) for argument in node.args])
        if isinstance(node, ast.BinOp):
            return self._binary(node.op, self.build(node.left), self.build(node.right))
        return Expr("text", ast.get_source_segment(self.source, node) or "")

    def _call(self, function: str, arguments: list[Expr]) -> Expr:
        if function == "sqrt":
            return Expr("root", parts=tuple(arguments))
        if function in _BRACKETS:
            return _bracketed(arguments[0], _BRACKETS[function])
        listed = [part for argument in arguments for part in (Expr("text", ", "), argument)][1:]
        name = Expr("letter" if len(function) == 1 else "text", function)
        return row([name, _bracketed(row(listed))])

    def _binary(self, sign: ast.operator, left: Expr, right: Expr) -> Expr:
        if isinstance(sign, ast.Div):
            return Expr("fraction", parts=(left, right))
        if isinstance(sign, ast.Pow):
            return Expr("power", parts=(_base(left), right))
        if isinstance(sign, ast.Mult):
            left, right = factor(left), factor(right)
            is_number = re.match(r"[\d∞]", _first_leaf(right).text) or right.kind == "fraction"
            return row([left, operator("×") if is_number or self.values else Expr("text", "\u2009"), right])
        if isinstance(sign, ast.Sub):
            return row([left, operator("−"), factor(right)])
        is_negative = _first_leaf(right).text.startswith("−")
        return row([left, operator("+"), _bracketed(right) if is_negative else right])


@lru_cache(maxsize=1024)
def _parsed(source: str) -> ast.expr:
    return ast.parse(source, mode="eval").body


def formula(text: str, values: Mapping[str, str] | None = None) -> Expr:
    """A formula in symbols; or, where `values` has the displayed value of a symbol, with that in its place."""
    source = text.replace("^", "**")
    return _Builder(source, values or {}).build(_parsed(source))


def names_in(text: str) -> set[str]:
    """The symbols of a formula."""
    tree = _parsed(text.replace("^", "**"))
    functions = {node.func for node in ast.walk(tree) if isinstance(node, ast.Call)}
    return {node.id for node in ast.walk(tree) if isinstance(node, ast.Name) and node not in functions}


class Piece(NamedTuple):
    """Some text of a formula on one line."""

    text: str
    level: Literal["baseline", "subscript", "superscript"] = "baseline"


def _grouped(expression: Expr, is_needed: bool) -> list[Piece]:
    return [Piece("("), *pieces(expression), Piece(")")] if is_needed else pieces(expression)


def pieces(expression: Expr) -> list[Piece]:
    """A formula on one line, for a cell of a workbook."""
    kind, text, parts = expression
    if kind == "row":
        # On one line, whatever multiplies a fraction would seem to be under it.
        is_product = any(part.text in ("×", "\u2009") for part in parts)
        return [piece for part in parts for piece in _grouped(part, is_product and part.kind == "fraction")]
    if kind == "fraction":
        is_compound = parts[1].kind in ("row", "fraction")
        return [*_grouped(parts[0], _is_sum(parts[0])), Piece(" / "), *_grouped(parts[1], is_compound)]
    if kind == "root":
        return [Piece("√"), *_grouped(parts[0], True)]
    if kind == "power":
        return [*pieces(parts[0]), Piece(line(parts[1]).replace(" ", ""), "superscript")]
    if kind == "subscript":
        return [*pieces(parts[0]), Piece(parts[1].text, "subscript")]
    if kind == "brackets":
        return [Piece(text[0]), *pieces(parts[0]), Piece(text[1])]
    return [Piece(f" {text} " if kind == "operator" else text.replace("\u2009", " "))]


def line(expression: Expr) -> str:
    """A formula as plain text."""
    marks = {"baseline": "", "subscript": "_", "superscript": "^"}
    texts = []
    for text, level in pieces(expression):
        texts.append(marks[level] + (f"({text})" if level == "superscript" and "/" in text else text))
    return "".join(texts).strip()
