"""The equations of a diagram, in text or LaTeX. They are for reading: the solver does not use them."""

from beamdesign.numerics import polynomial as poly
from beamdesign.numerics.piecewise import Piecewise
from beamdesign.units.display import Display, figures, raised
from beamdesign.units.kinds import LENGTH, Kind

MAX_PIECES = 60
MAX_DEGREE = 7


def can_be_written(curve: Piecewise) -> bool:
    """Not where a load was fitted by many pieces or by a high degree."""
    return len(curve.pieces) <= MAX_PIECES and max(map(len, curve.pieces)) <= MAX_DEGREE + 1


class Equation:
    def __init__(self, symbol: str, curve: Piecewise, kind: Kind, display: Display, latex: bool = False) -> None:
        self.symbol, self.latex = symbol, latex
        length, size = display.unit(LENGTH).size, display.unit(kind).size
        pieces = [tuple(each * length**power / size for power, each in enumerate(piece)) for piece in curve.pieces]
        self.curve = Piecewise([edge / length for edge in curve.edges], pieces)
        self.noise = 1e-9 * self.curve.range().abs_max.value

    def _number(self, value: float) -> str:
        if not self.latex:
            return figures(value, 6)
        digits, _, power = f"{value:.6g}".partition("e")
        return rf"{digits} \times 10^{{{int(power)}}}" if power else digits

    def _terms(self, polynomial: poly.Polynomial, base: str, step: bool) -> list[tuple[float, str]]:
        terms = []
        for power, coefficient in enumerate(polynomial):
            if abs(coefficient) * self.curve.edges[-1] ** power > self.noise:
                exponent = "" if power == 1 else f"^{{{power}}}" if self.latex else raised(power)
                terms.append((coefficient, base + exponent if power or step else ""))
        return terms

    def _sum(self, terms: list[tuple[float, str]]) -> str:
        text = ""
        for coefficient, factor in terms:
            number = self._number(abs(coefficient))
            sign = (" - " if text else "-") if coefficient < 0 else " + " * bool(text)
            text += sign + ("" if number == "1" and factor else number) + factor
        return f"{self.symbol}(x) = {text or 0}"

    def singularity(self) -> str:
        terms: list[tuple[float, str]] = []
        before: poly.Polynomial = ()
        for start, end, piece in self.curve:
            inside = f"x - {self._number(start)}"
            base = "x" if not start else rf"\langle {inside} \rangle" if self.latex else f"⟨{inside}⟩"
            terms += self._terms(poly.add(piece, before, -1.0), base, step=bool(start))
            before = poly.shifted(piece, end - start)
        return self._sum(terms)

    def by_span(self) -> list[str]:
        lines = []
        for start, end, piece in self.curve:
            equation = self._sum(self._terms(poly.shifted(piece, -start), "x", step=False))
            between = f"{self._number(start)} < x < {self._number(end)}"
            lines.append(equation + (r" \quad \text{for } " if self.latex else "   for ") + between)
        return lines
