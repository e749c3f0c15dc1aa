"""Macaulay's method in symbols. Every load and unknown adds a term from its place onward."""

from itertools import pairwise
from typing import NamedTuple

import sympy
from sympy import Expr
from sympy.polys.matrices import DomainMatrix

from beamdesign.beams.formulas.symbols import NoFormulaError, Symbols, X
from beamdesign.beams.model import Beam
from beamdesign.beams.supports import _AtPoint
from beamdesign.core.loads import BeamLoad, Couple, DistributedLoad, PointLoad
from beamdesign.core.statics.kernel import DEFLECTION, MOMENT, SHEAR, SLOPE
from beamdesign.numerics.tolerances import SAME_PLACE
from beamdesign.units import kinds

MAX_SUPPORTS, MAX_LOADS = 8, 12

_ZERO, _ONE = sympy.Integer(0), sympy.Integer(1)


class Term(NamedTuple):
    """What starts at one place adds to the shear, the moment, EI·slope and EI·deflection."""

    start: Expr
    fields: tuple[Expr, ...]


class Region(NamedTuple):
    """A length on which each of those four is one formula."""

    start: Expr
    end: Expr
    fields: tuple[Expr, ...]


def _integral(expression: Expr, start: Expr) -> Expr:
    if expression.is_polynomial(X):
        whole = sympy.Poly(expression, X).integrate().as_expr()
    else:
        whole = sympy.integrate(sympy.expand(expression), X, meijerg=False, heurisch=None)
    if whole.has(sympy.Integral, sympy.Piecewise, sympy.I):
        raise NoFormulaError("a load has no integral in closed form")
    return whole - whole.xreplace({X: start})


def _term(start: Expr, part: int, value: Expr) -> Term:
    """From one of the four fields. Those after it are its integrals."""
    fields = [_ZERO] * part + [value]
    while len(fields) < 4:
        fields.append(_integral(fields[-1], start))
    return Term(start, tuple(fields))


def spread_terms(intensity: Expr, start: Expr, end: Expr) -> list[Term]:
    """A distributed load runs on from its start, and an opposite one cancels it from its end."""
    return [_term(start, SHEAR, -_integral(intensity, start)), _term(end, SHEAR, _integral(intensity, end))]


def _point_terms(load: PointLoad, symbols: Symbols) -> list[Term]:
    at, force = symbols.place(load.at), symbols.of(load.value, kinds.FORCE)
    thrust = symbols.of(load.horizontal, kinds.FORCE)
    if load.angle is not None:
        angle = symbols.of(load.angle, kinds.ANGLE)
        force, thrust = force * sympy.sin(angle), force * sympy.cos(angle)
    couple = force * symbols.of(load.arm, kinds.LENGTH) + thrust * symbols.of(load.height, kinds.LENGTH)
    return [_term(at, SHEAR, -force), _term(at, MOMENT, couple)]


def _load_terms(load: BeamLoad, symbols: Symbols) -> list[Term]:
    if isinstance(load, PointLoad):
        return _point_terms(load, symbols)
    if isinstance(load, Couple):
        return [_term(symbols.place(load.at), MOMENT, symbols.of(load.value, kinds.MOMENT))]
    if not isinstance(load, DistributedLoad):
        raise NoFormulaError("they are given for point loads, couples and distributed loads")
    start, end = symbols.place(load.start), symbols.length if load.end is None else symbols.place(load.end)
    if load.value is None:
        intensity = symbols.of(load.total, kinds.FORCE) / (end - start)
    elif isinstance(load.value, tuple):
        first, last = (symbols.of(value, kinds.INTENSITY) for value in load.value)
        intensity = first + (last - first) * (X - start) / (end - start)
    else:
        intensity = symbols.of(load.value, kinds.INTENSITY)
    return spread_terms(intensity, start, end)


class Solved:
    """`reactions` has the force and the anticlockwise moment of each support, from left to right."""

    def __init__(self, beam: Beam, symbols: Symbols, rigidity: Expr, more: list[Term]) -> None:
        if len(beam.supports) > MAX_SUPPORTS or len(beam.loads) > MAX_LOADS:
            raise NoFormulaError(f"they are given for up to {MAX_SUPPORTS} supports and {MAX_LOADS} loads")
        self.symbols, self.rigidity = symbols, rigidity
        self.near = SAME_PLACE * symbols.value(symbols.length)
        self.terms = [term for load in beam.loads for term in _load_terms(load, symbols)] + more
        self.unknowns: list[Expr] = []
        self._conditions: list[tuple[Expr, int, Expr]] = []  # a place, a field, and its value there
        self._unknown(_ZERO, SLOPE)
        self._unknown(_ZERO, DEFLECTION)
        supports = [support for support in beam.supports if isinstance(support, _AtPoint)]
        supports.sort(key=lambda support: symbols.value(symbols.place(support.at)))
        reactions = [self._support(support) for support in supports]
        for hinge in map(symbols.place, beam.hinges):
            self._unknown(hinge, SLOPE)
            self._conditions.append((hinge, MOMENT, _ZERO))
        answers = self._answers()
        self.reactions = [(force.xreplace(answers), moment.xreplace(answers)) for force, moment in reactions]
        self.regions = [
            Region(start, end, tuple(self._field(part, start).xreplace(answers) for part in range(4)))
            for start, end in pairwise(self.places)
            if symbols.value(end - start) > self.near
        ]

    def _unknown(self, at: Expr, part: int, sign: int = 1) -> Expr:
        unknown = sympy.Dummy()
        self.unknowns.append(unknown)
        self.terms.append(Term(at, tuple(sign * unknown * field for field in _term(at, part, _ONE).fields)))
        return unknown

    def _support(self, support: _AtPoint) -> tuple[Expr, Expr]:
        symbols, at, force, moment = self.symbols, self.symbols.place(support.at), _ZERO, _ZERO
        if support.KIND.holds_force:
            force, drop = self._unknown(at, SHEAR), symbols.of(support.settlement, kinds.LENGTH)
            if stiffness := symbols.of(getattr(support, "stiffness", None), kinds.INTENSITY):
                drop += force / stiffness
            self._conditions.append((at, DEFLECTION, -self.rigidity * drop))
        turning = symbols.of(getattr(support, "rotational_stiffness", None), kinds.MOMENT)
        if support.KIND.holds_moment or turning:
            moment = self._unknown(at, MOMENT, -1)
            self._conditions.append((at, SLOPE, -self.rigidity * moment / turning if turning else _ZERO))
        return force, moment

    @property
    def places(self) -> list[Expr]:
        """The ends, supports, hinges and loads, in the order that the parameters' values give them."""
        inner = {sympy.expand(term.start): term.start for term in self.terms}
        for end in (_ZERO, self.symbols.length):
            inner.pop(sympy.expand(end), None)
        return [_ZERO, *sorted(inner.values(), key=self.symbols.value), self.symbols.length]

    def _field(self, part: int, after: Expr) -> Expr:
        """One field just right of a place."""
        reach = self.symbols.value(after) + self.near
        return sympy.Add(*(term.fields[part] for term in self.terms if self.symbols.value(term.start) <= reach))

    def _answers(self) -> dict[Expr, Expr]:
        length = self.symbols.length
        conditions = [*self._conditions, (length, SHEAR, _ZERO), (length, MOMENT, _ZERO)]
        equations = [sympy.expand(self._field(part, at).xreplace({X: at}) - value) for at, part, value in conditions]
        matrix, sides = sympy.linear_eq_to_matrix(equations, self.unknowns)
        inverse = DomainMatrix.from_Matrix(matrix).to_field().inv().to_Matrix()
        return dict(zip(self.unknowns, map(sympy.factor, inverse * sides)))
