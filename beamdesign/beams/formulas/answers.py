"""Every formula of a beam. Each is held against the numeric solver before it is given."""

import math
import sys
import time
from collections.abc import Iterator
from contextlib import contextmanager
from dataclasses import dataclass, field
from typing import Any

import sympy
from sympy import Expr
from sympy.printing.str import StrPrinter

from beamdesign.beams.analysis.response import Response
from beamdesign.beams.design.result import Design
from beamdesign.beams.formulas.peaks import Stretch, peak_of, tidy
from beamdesign.beams.formulas.solver import Solved, spread_terms
from beamdesign.beams.formulas.symbols import NoFormulaError, Symbols
from beamdesign.beams.model import Beam
from beamdesign.core.statics.stability import redundancy
from beamdesign.numerics.piecewise import Piecewise
from beamdesign.standards.sizing import Outline
from beamdesign.units.kinds import RIGIDITY
from beamdesign.units.scope import Scope, names_in

SECONDS = 20.0
FIELDS = ("shear", "moment", "slope", "deflection")

_AGREES = 1e-8  # of a diagram's greatest value
_SHARES = (0.13, 0.52, 0.91)  # of the way along a region, where its formula is checked


@dataclass
class Formulas:
    """`peaks` are named like moment_max, each with its value and its place. `note` says why any are missing."""

    order: list[Expr] = field(default_factory=list)
    reactions: list[tuple[Expr, Expr]] = field(default_factory=list)
    fields: dict[str, list[Stretch]] = field(default_factory=dict)
    peaks: dict[str, tuple[Expr, Expr] | None] = field(default_factory=dict)
    law: tuple[str, list[Stretch]] | None = None  # the dimension of a beam of constant strength, and its size
    note: str = ""

    def laid_out(self) -> dict[str, Any]:
        """As the JSON result has them, but as SymPy expressions."""
        laid: dict[str, Any] = {"order": self.order or None}
        laid["reactions"] = [{"force": force, "moment": moment} for force, moment in self.reactions] or None
        for name in FIELDS:
            laid[name] = [stretch._asdict() for stretch in self.fields.get(name, ())] or None
            for peak in (f"{name}_max", f"{name}_min"):
                laid[peak], laid[f"{peak}_at"] = self.peaks.get(peak) or (None, None)
        return laid | ({self.law[0]: [stretch._asdict() for stretch in self.law[1]]} if self.law else {})


class _Python(StrPrinter):  # type: ignore[misc]
    def _print_Exp1(self, _: Expr) -> str:
        return "exp(1)"

    def _as_ordered_terms(self, expression: Expr, order: object = None) -> list[Expr]:
        """What is added comes before what is taken away."""
        return sorted(expression.as_ordered_terms(), key=lambda term: term.could_extract_minus_sign())

    def _print_Abs(self, expression: Expr) -> str:
        return f"abs({self._print(expression.args[0])})"


def as_text(item: Any) -> Any:
    """An expression in Python's syntax; or a list or a dict, with each of its own so."""
    if isinstance(item, dict):
        return {key: as_text(value) for key, value in item.items()}
    if isinstance(item, list):
        return list(map(as_text, item))
    return None if item is None else _Python().doprint(item)


class _OutOfTime(BaseException):
    """It is no Exception, so that SymPy cannot catch it and carry on."""


@contextmanager
def _time_limit() -> Iterator[None]:
    """Python calls a profiler at every call of a function, which lets the clock be read on any system and thread."""
    deadline, earlier = time.monotonic() + SECONDS, sys.getprofile()

    def watch(*_: object) -> None:
        if time.monotonic() > deadline:
            raise _OutOfTime

    sys.setprofile(earlier or watch)
    try:
        yield
    finally:
        sys.setprofile(earlier)


def _require_one_diagram(response: Response, design: Design | None) -> None:
    loading = response.cases.loading
    if loading.combinations or response.varies:
        raise NoFormulaError("its forces are an envelope, or have combinations")
    unlike = [extra for extra in loading.extras if extra != "a rotational spring"]
    unlike += ["rigid ground"] if loading.layout.ground else ["balanced loads"] if loading.layout.balanced else []
    unlike += ["shear deformation"] if response.shear_cases else []
    unlike += loading.beyond_level_plane
    if unlike:
        raise NoFormulaError(f"it has {unlike[0]}")
    if response.cases.structure.flexibility and redundancy(response.cases.structure.nodes):
        raise NoFormulaError("it is indeterminate and its EI varies")
    if design and design.varies and response.weight:
        raise NoFormulaError("its own weight varies; set self_weight = false")


def _require_agreement(exact: float, numeric: float, size: float) -> None:
    if not abs(exact - numeric) <= _AGREES * size:
        raise NoFormulaError("they did not agree with the numbers")


def _curves(response: Response) -> dict[str, Piecewise]:
    """The numeric diagrams that are one curve. Movements are times EI."""
    curves = {}
    for name in FIELDS[:2] if response.cases.structure.flexibility else FIELDS:
        combinations = response.cases.combinations if name in FIELDS[:2] else response.cases.service
        own = response.field(name, combinations[0])
        if len(combinations) == 1 and not own.parts:
            curves[name] = own.fixed
    return curves


def _law(design: Design, moments: list[Stretch], symbols: Symbols) -> tuple[str, list[Stretch]] | None:
    """The size that bending alone needs, where it is one dimension of a solid section."""
    at = design.response.moment.range().abs_max
    section, allowable = design.section_at(at.at, at.side), design.context.standard.allowable
    if not allowable or section.form not in ("rectangle", "circle"):
        return None
    options, scope = design.context.options, design.context.scope
    stress, name = symbols.own("allowable", allowable), Outline(options.section, options, scope).unknown
    if name == "depth":
        factor, power = 6 / symbols.own("width", section.width), sympy.Rational(1, 2)
    elif name == "width":
        factor, power = 6 / symbols.own("depth", section.depth) ** 2, sympy.Integer(1)
    elif name in ("diameter", "side"):
        factor, power = 32 / sympy.pi if name == "diameter" else sympy.Integer(6), sympy.Rational(1, 3)
    else:
        return None
    sizes = [
        one._replace(formula=(factor * sympy.Abs(one.formula, evaluate=False) / stress) ** power) for one in moments
    ]
    greatest = symbols.value((factor * at.value / stress) ** power)
    return (name, sizes) if math.isclose(greatest, section.dimensions[name], rel_tol=1e-6) else None


def _work_out(formulas: Formulas, beam: Beam, scope: Scope, response: Response, design: Design | None) -> None:
    _require_one_diagram(response, design)
    symbols, stiffness = Symbols(scope, beam.length), response.rigidity or 1.0
    is_named = not response.cases.structure.flexibility and set(names_in(beam.EI)) & scope.definitions.keys()
    rigidity = symbols.of(beam.EI, RIGIDITY) if is_named else symbols.own("EI", stiffness)
    zero = sympy.Integer(0)
    weight = spread_terms(symbols.own("w_self", response.weight), zero, symbols.length) if response.weight else []
    solved = Solved(beam, symbols, rigidity, weight)
    length = response.layout.length
    size = response.load_size + sum(abs(reaction.force[0]) for reaction in response.reactions)
    for (force, moment), reaction in zip(solved.reactions, response.reactions):
        _require_agreement(symbols.value(force), reaction.force[0], size)
        _require_agreement(symbols.value(moment), reaction.moment[0], size * length)
    formulas.order, formulas.reactions = (
        solved.places,
        [(tidy(force), tidy(moment)) for force, moment in solved.reactions],
    )
    for name, curve in _curves(response).items():
        part = FIELDS.index(name)
        over, scale = (rigidity, stiffness) if name in FIELDS[2:] else (1, 1.0)
        stretches = [Stretch(start, end, tidy(fields[part] / over)) for start, end, fields in solved.regions]
        greatest = curve.range().abs_max.value + _AGREES * size * length**part
        for start, end, formula in stretches:
            for at in (symbols.value(start + share * (end - start)) for share in _SHARES):
                _require_agreement(scale * symbols.value(formula, at), curve(at), greatest)
        formulas.fields[name] = stretches
        for ending, peak in zip(("max", "min"), curve.range()):
            closed = peak_of(stretches, peak, symbols)
            is_right = closed and abs(scale * symbols.value(closed[0]) - peak.value) <= _AGREES * greatest
            formulas.peaks[f"{name}_{ending}"] = closed if is_right else None
    if design and design.context.options.constant_strength:
        formulas.law = _law(design, formulas.fields["moment"], symbols)


def formulas_of(beam: Beam, scope: Scope, response: Response, design: Design | None) -> Formulas:
    """Those that are finished and checked when the time runs out are kept."""
    formulas = Formulas()
    try:
        with _time_limit():
            _work_out(formulas, beam, scope, response, design)
    except NoFormulaError as error:
        formulas = Formulas(note=f"The beam has no formulas: {error}.")
    except _OutOfTime:
        formulas.note = f"Some formulas are left out, since they took more than {SECONDS:g} s."
    return formulas
