"""Chapter E: flexural and torsional buckling, with slender elements. It leaves Pn."""

from typing import NamedTuple

from beamdesign.core.working import Working, least_of
from beamdesign.sections.section import Section
from beamdesign.standards.aisc360_22.flexure import take
from beamdesign.standards.columns import Symbols, critical_loads
from beamdesign.standards.standard import Lengths, OutsideRules
from beamdesign.units.kinds import AREA, FORCE, NUMBER, SIZE, STRESS

SYMBOLS = Symbols(("Ix", "Iy", "J"), "Cw", ("Lcx", "Lcy", "Lcz"), ("Pex", "Pey", "Pez"))
# c1 and c2 of Table E7.1.
_WEB, _WALL, _OUTSTAND = (0.18, 1.31), (0.20, 1.38), (0.22, 1.49)


class _Element(NamedTuple):
    """A flat part of the section. `limit` is the formula of λr, from Table B4.1a."""

    letter: str  # "f" or "w"
    name: str
    how_many: int
    limit: str
    imperfection: tuple[float, float]


def _elements(section: Section) -> list[_Element]:
    if section.form == "box":
        return [_Element("f", "Flange", 2, "1.40 * q", _WALL), _Element("w", "Web", 2, "1.40 * q", _WALL)]
    limit = "0.56 * q" if section.family else "0.64 * q * sqrt(min(0.76, max(0.35, 4 / sqrt(λw))))"
    flange = _Element("f", "Flange", 4 if section.form == "I" else 2, limit, _OUTSTAND)
    if section.form == "tee":
        return [_Element("w", "Stem", 1, "0.75 * q", _OUTSTAND), flange]
    return [_Element("w", "Web", 1, "1.49 * q", _WEB), flange]


def _lost_area(work: Working, section: Section, element: _Element) -> str:
    """E7.1. The formula of what an element loses, with its sign; empty if it is all effective."""
    letter, (c1, c2) = element.letter, element.imperfection
    ratio = work.factor(f"λ{letter}", section.table[f"{'flange' if letter == 'f' else 'web'}_ratio"], element.name)
    limit = work.let(f"λr{letter}", element.limit, NUMBER, "Limit for slender (Table B4.1a)")
    if ratio <= limit * (work["Fy"] / work["Fn"]) ** 0.5:
        return ""
    take(work, section, f"t{letter}")
    work.let(f"Fel{letter}", f"({c2} * λr{letter} / λ{letter})^2 * Fy", STRESS, "Local buckling stress (E7-5)")
    root = f"sqrt(Fel{letter} / Fn)"
    width = f"λ{letter} * t{letter}"
    work.let(f"be{letter}", f"{width} * min(1, (1 - {c1} * {root}) * {root})", SIZE, "Effective width (E7-3)")
    return f" - {element.how_many} * ({width} - be{letter}) * t{letter}"


def _effective_area(work: Working, section: Section) -> str:
    if section.form != "round":
        return "A" + "".join([_lost_area(work, section, element) for element in _elements(section)])
    ratio = work.factor("λ", section.table["web_ratio"], "Wall slenderness")
    if ratio >= 0.45 * work["q"] ** 2:
        raise OutsideRules(f"the wall of {section.name} is too thin for E7")
    return "A" if ratio <= 0.11 * work["q"] ** 2 else "min(1, 0.038 * E / (Fy * λ) + 2 / 3) * A"


def nominal_strength(work: Working, section: Section, lengths: Lengths) -> str:
    """Needs Fy, E and q. It returns the clause."""
    if section.form == "angle":
        raise OutsideRules(
            f"{section.name} is a single angle, whose strength in compression depends on its connections"
        )
    take(work, section, "A")
    work.let("G", "E * 11200 / 29000", STRESS, "Shear modulus")
    critical_loads(work, section, lengths, SYMBOLS)
    loads = [load for load in SYMBOLS.loads if load in work.values]
    clause = "E4" if loads and min(loads, key=work.__getitem__) == "Pez" else "E3"
    if not loads:
        work.let("Fn", "Fy", STRESS, "Held about both axes")
    elif work.let("Fe", f"{least_of(loads)} / A", STRESS, "Elastic buckling stress") * 2.25 >= work["Fy"]:
        work.let("Fn", "0.658^(Fy / Fe) * Fy", STRESS, "Nominal stress (E3-2)")
    else:
        work.let("Fn", "0.877 * Fe", STRESS, "Nominal stress (E3-3)")
    area = _effective_area(work, section)
    work.let("Ae", area, AREA, "No slender element" if area == "A" else "Effective area (E7)")
    work.let("Pn", "Fn * Ae", FORCE, "Nominal strength")
    return clause if area == "A" else f"{clause}, E7"
