"""The formula of a peak. The numbers say which peak governs, and in which region it lies."""

from collections.abc import Iterator, Sequence
from typing import NamedTuple

import sympy
from sympy import Expr

from beamdesign.beams.formulas.symbols import Symbols, X
from beamdesign.numerics.peaks import Peak

_NEAR = 1e-7  # of the length
_SIMPLE_FRACTION = 60  # the greatest denominator of a share of a region that is tried


class Stretch(NamedTuple):
    """One field between two places."""

    start: Expr
    end: Expr
    formula: Expr


def tidy(expression: Expr) -> Expr:
    """The shortest of the forms that an engineer would write."""
    expanded = sympy.expand(expression)
    return min(sympy.factor(expanded), expanded, key=sympy.count_ops)


def _stationary(stretch: Stretch, at: float, symbols: Symbols) -> Iterator[Expr]:
    """Places where the slope of a formula is zero: its roots in square roots, or a simple share of the way along."""
    rate = sympy.diff(stretch.formula, X)
    if rate.is_polynomial(X):
        for factor, _ in sympy.factor_list(sympy.numer(sympy.together(rate)))[1]:
            if factor.has(X):
                yield from sympy.roots(factor, X, cubics=False, quartics=False)
        return
    width = stretch.end - stretch.start
    share = (at - symbols.value(stretch.start)) / symbols.value(width)
    place = stretch.start + width * sympy.Rational(share).limit_denominator(_SIMPLE_FRACTION)
    if sympy.simplify(rate.xreplace({X: place})) == 0:
        yield place


def peak_of(stretches: Sequence[Stretch], peak: Peak, symbols: Symbols) -> tuple[Expr, Expr] | None:
    """The value and the place; None where there is no closed form."""
    near = _NEAR * symbols.value(symbols.length)
    inside = peak.at + peak.side * near
    stretch = next((one for one in stretches if symbols.value(one.end) > inside), stretches[-1])

    def is_there(place: Expr) -> bool:
        return abs(symbols.value(place) - peak.at) <= near

    place = next(filter(is_there, (stretch.start, stretch.end)), None)
    if place is None:
        place = next(filter(is_there, _stationary(stretch, peak.at, symbols)), None)
    if place is None:
        return None
    value = stretch.formula.xreplace({X: place})
    # Left as a product, a root stays in one piece.
    return min(tidy(value), sympy.factor(value), key=sympy.count_ops), tidy(place)
