"""The equations of a diagram, in text, in LaTeX or set as mathematics. The solver does not use them."""

from typing import NamedTuple

from beamdesign.documents import maths
from beamdesign.numerics import polynomial as poly
from beamdesign.numerics.piecewise import Piecewise
from beamdesign.units.display import Display, figures, raised
from beamdesign.units.kinds import LENGTH, Kind

MAX_PIECES = 60
MAX_DEGREE = 7

_NOISE = 1e-9  # of the curve's greatest value
_FIGURES = 6


def can_be_written(curve: Piecewise) -> bool:
    """Not where a load was fitted by many pieces or by a high degree."""
    return len(curve.pieces) <= MAX_PIECES and max(map(len, curve.pieces)) <= MAX_DEGREE + 1


class Term(NamedTuple):
    """A coefficient times a power of x; or of ⟨x − start⟩, where it starts after 0."""

    coefficient: float
    power: int
    start: float = 0.0


def _set_factor(term: Term) -> list[maths.Expr]:
    base = maths.symbol("x")
    if term.start:
        inside = maths.row([base, maths.operator("−"), maths.quantity(figures(term.start, _FIGURES))])
        base = maths.Expr("brackets", "⟨⟩", (inside,))
    if term.power == 1:
        return [base]
    return [maths.Expr("power", parts=(base, maths.quantity(str(term.power))))] if term.power or term.start else []


def set_sum(terms: list[Term]) -> maths.Expr:
    """Terms as mathematics."""
    parts: list[maths.Expr] = []
    for term in terms:
        if parts or term.coefficient < 0:
            parts.append(maths.operator("−" if term.coefficient < 0 else "+"))
        number, factor = figures(abs(term.coefficient), 4), _set_factor(term)
        parts += factor if number == "1" and factor else [maths.quantity(number), *factor]
    return maths.row(parts or [maths.quantity("0")])


class Equation:
    """One curve, in display units."""

    def __init__(self, symbol: str, curve: Piecewise, kind: Kind, display: Display, latex: bool = False) -> None:
        self.symbol, self.latex = symbol, latex
        length, size = display.unit(LENGTH).size, display.unit(kind).size
        pieces = [tuple(value * length**power / size for power, value in enumerate(piece)) for piece in curve.pieces]
        self.curve = Piecewise([edge / length for edge in curve.edges], pieces)
        self.noise = _NOISE * self.curve.range().abs_max.value

    def _terms(self, polynomial: poly.Polynomial, start: float = 0.0) -> list[Term]:
        terms = [Term(coefficient, power, start) for power, coefficient in enumerate(polynomial)]
        return [term for term in terms if abs(term.coefficient) * self.curve.edges[-1] ** term.power > self.noise]

    def singularity_terms(self) -> list[Term]:
        """One sum that holds along the whole beam."""
        terms: list[Term] = []
        before: poly.Polynomial = ()
        for start, end, piece in self.curve:
            terms += self._terms(poly.add(piece, before, -1.0), start)
            before = poly.shifted(piece, end - start)
        return terms

    def span_terms(self) -> list[tuple[float, float, list[Term]]]:
        """For each stretch: its start, its end, and a polynomial in x."""
        return [(start, end, self._terms(poly.shifted(piece, -start))) for start, end, piece in self.curve]

    def _number(self, value: float) -> str:
        if not self.latex:
            return figures(value, _FIGURES)
        digits, _, power = f"{value:.{_FIGURES}g}".partition("e")
        return rf"{digits} \times 10^{{{int(power)}}}" if power else digits

    def _factor(self, term: Term) -> str:
        if not (term.power or term.start):
            return ""
        base = "x"
        if term.start:
            inside = f"x - {self._number(term.start)}"
            base = rf"\langle {inside} \rangle" if self.latex else f"⟨{inside}⟩"
        if term.power == 1:
            return base
        return base + (f"^{{{term.power}}}" if self.latex else raised(term.power))

    def _sum(self, terms: list[Term]) -> str:
        text = ""
        for term in terms:
            if term.coefficient < 0:
                text += " - " if text else "-"
            elif text:
                text += " + "
            number, factor = self._number(abs(term.coefficient)), self._factor(term)
            text += factor if number == "1" and factor else number + factor
        return f"{self.symbol}(x) = {text or 0}"

    def singularity(self) -> str:
        """The whole beam in one line."""
        return self._sum(self.singularity_terms())

    def by_span(self) -> list[str]:
        """A line for each stretch."""
        joint = r" \quad \text{for } " if self.latex else "   for "
        return [
            f"{self._sum(terms)}{joint}{self._number(start)} < x < {self._number(end)}"
            for start, end, terms in self.span_terms()
        ]
