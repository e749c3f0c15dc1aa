"""Available strengths: the clauses put together, as functions of a section, its steel, lengths and moments.

They know nothing of the member that the section is in. Each leaves Mc, Vc, Pc or Rc in the working that it returns.
"""

from collections.abc import Callable
from functools import lru_cache
from typing import NamedTuple

from beamdesign.core.working import Working
from beamdesign.sections.section import Section
from beamdesign.standards.aisc360_22 import compression as chapter_e
from beamdesign.standards.aisc360_22 import flexure, grades, webs
from beamdesign.standards.aisc360_22.webs import Rule
from beamdesign.standards.standard import Lengths
from beamdesign.units.kinds import FORCE, KSI, LENGTH, MOMENT, NUMBER, SIZE, STRESS, Kind

_SEGMENT_MOMENTS = {"Mmax": "greatest", "MA": "at 1/4", "MB": "at 1/2", "MC": "at 3/4"}

WebClause = Callable[[Working, Section, float], Rule]  # of a force at some distance from the member's end


class Basis(NamedTuple):
    """The steel of a section, and the method of design."""

    yield_stress: float
    elasticity: float
    grade: str | None  # None where the yield stress was given
    is_lrfd: bool


class Strength(NamedTuple):
    """The working of an available strength, and the clause that gives it."""

    work: Working
    clause: str


def _start(section: Section, basis: Basis) -> Working:
    flexure.require_covered(section)
    work = Working()
    work.given("Fy", basis.yield_stress, STRESS, f"Yield stress, {basis.grade}" if basis.grade else "Yield stress")
    work.given("E", basis.elasticity, STRESS, "Modulus of elasticity")
    work.let("q", "sqrt(E / Fy)", NUMBER, "Material ratio")
    return work


def _available(work: Working, basis: Basis, symbol: str, kind: Kind, rule: Rule) -> Strength:
    """B3.1 and B3.2: from the nominal strength to the design strength or the allowable one."""
    if basis.is_lrfd:
        work.factor("φ", rule.resistance, "Resistance factor")
        work.let(f"{symbol}c", f"φ * {symbol}n", kind, "Design strength")
    else:
        work.factor("Ω", rule.safety, "Safety factor")
        work.let(f"{symbol}c", f"{symbol}n / Ω", kind, "Allowable strength")
    return Strength(work, rule.clause)


def _available_moment(work: Working, basis: Basis, clause: str) -> Strength:
    work.let("Mn", "min(Ms, Mltb)" if "Mltb" in work.values else "Ms", MOMENT, "Nominal strength")
    return _available(work, basis, "M", MOMENT, Rule(clause))


def _moment_gradient(work: Working, moments: tuple[float, ...]) -> None:
    if not moments:
        work.let("Cb", "1", NUMBER, "No gain from the gradient")
        return
    for (symbol, where), moment in zip(_SEGMENT_MOMENTS.items(), moments):
        work.given(symbol, moment, MOMENT, f"Moment in the segment, {where}")
    work.let("Cb", "12.5 * Mmax / (2.5 * Mmax + 3 * MA + 4 * MB + 3 * MC)", NUMBER, "Moment gradient (F1-1)")


@lru_cache(maxsize=1024)
def _cross_section(section: Section, basis: Basis, sign: int) -> Strength:
    """Yielding and local buckling, which every segment and every point of a study starts from."""
    work = _start(section, basis)
    return Strength(work, flexure.section_strength(work, section, sign))


def bending(
    section: Section,
    basis: Basis,
    sign: int,
    unbraced: float = 0.0,
    moments: tuple[float, ...] = (),
    reverses: bool = False,
) -> Strength:
    """Chapter F. `sign` is 1 for sagging and -1 for hogging. With no `unbraced` length, it is braced all along.

    `moments` are |M| at the segment's peak and at its three quarter points; without them, Cb is 1.
    `reverses` is whether the moment has the other sign somewhere in the segment.
    """
    known, clause = _cross_section(section, basis, sign)
    work = Working(known)
    if unbraced:
        work.given("Lb", unbraced, LENGTH, "Unbraced length")
        _moment_gradient(work, moments)
        flexure.buckling(work, section, sign, reverses)
    return _available_moment(work, basis, clause)


def bending_by_analysis(section: Section, basis: Basis, sign: int, unbraced: float, critical_moment: float) -> Strength:
    """Chapter F, with Cb from the critical moment that a buckling analysis gives."""
    known, clause = _cross_section(section, basis, sign)
    work = Working(known)
    work.given("Lb", unbraced, LENGTH, "Unbraced length")
    work.given("Mcr", critical_moment, MOMENT, "Critical moment, from the buckling analysis")
    flexure.buckling_by_analysis(work, section)
    return _available_moment(work, basis, clause)


def yielding_length(section: Section, basis: Basis) -> float:
    """Lp (F2-5): a segment up to this long yields before it buckles."""
    return flexure.yielding_length(_start(section, basis), section)


def shear(section: Section, basis: Basis, longest_span: float) -> Strength:
    """Chapter G. The span matters only to a round tube."""
    work = _start(section, basis)
    rule = webs.shear(work, section, longest_span)
    return _available(work, basis, "V", FORCE, rule)


def under_concentrated_force(
    section: Section, basis: Basis, clause: WebClause, bearing: float, from_end: float
) -> Strength:
    """J10.2 or J10.3, for a force on a bearing of this length, at this distance from the member's end."""
    work = _start(section, basis)
    work.given("l_b", bearing, SIZE, "Bearing length", editable=True)
    rule = clause(work, section, from_end)
    return _available(work, basis, "R", FORCE, rule)


def compression(section: Section, basis: Basis, lengths: Lengths) -> Strength:
    """Chapter E."""
    work = _start(section, basis)
    return _available(work, basis, "P", FORCE, Rule(chapter_e.nominal_strength(work, section, lengths)))


def tension(section: Section, basis: Basis, net_area: float) -> Strength:
    """D2: yielding, or rupture if that is less. `net_area` is Ae over Ag, or 0 to leave rupture out."""
    work = _start(section, basis)
    flexure.take(work, section, "A")
    yielding = Working(work)
    yielding.let("Pn", "Fy * A", FORCE, "Yielding of the gross section (D2-1)")
    strengths = [_available(yielding, basis, "P", FORCE, Rule("D2"))]
    if net_area:
        if basis.grade:
            work.given("Fu", grades.ULTIMATE[basis.grade] * KSI, STRESS, "Tensile strength")
        else:
            work.let("Fu", f"{grades.LEAST_ULTIMATE_OVER_YIELD} * Fy", STRESS, "Tensile strength, at the least")
        work.given("U", net_area, NUMBER, "Effective net area over the gross", editable=True)
        work.let("Pn", "Fu * U * A", FORCE, "Rupture of the net section (D2-2)")
        strengths.append(_available(work, basis, "P", FORCE, Rule("D2", resistance=0.75, safety=2.00)))
    return min(strengths, key=lambda strength: strength.work["Pc"])
