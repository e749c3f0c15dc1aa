"""Chapter G, shear; and J10, concentrated forces. Each leaves its nominal strength, and returns its factors."""

from typing import NamedTuple

from beamdesign.core.working import Working
from beamdesign.sections.section import Section
from beamdesign.standards.aisc360_22.flexure import take
from beamdesign.units.kinds import FORCE, LENGTH, NUMBER, SIZE, STRESS


class Rule(NamedTuple):
    clause: str
    resistance: float = 0.90  # φ
    safety: float = 1.67  # Ω


def _cv2(work: Working, ratio: float, kv: float) -> None:
    work.factor("λ", ratio, "Slenderness")
    work.factor("kv", kv, "Buckling coefficient")
    limit = work.let("s", "sqrt(kv * E / Fy)", NUMBER, "Reference slenderness")
    formula = "1" if ratio <= 1.10 * limit else "1.10 * s / λ" if ratio <= 1.37 * limit else "1.51 * s^2 / λ^2"
    work.let("Cv2", formula, NUMBER, "Shear buckling (G2.2)")


def _rolled_web(work: Working, section: Section) -> Rule:
    take(work, section, "d", "tw")
    work.factor("λ", section.table["web_ratio"], "Web slenderness")
    stocky = section.form == "I" and work["λ"] <= work.let("λ_v", "2.24 * q", NUMBER, "Limit for G2.1(a)")
    work.let("Cv1", "1" if stocky else "min(1, 1.10 * sqrt(5.34) * q / λ)", NUMBER, "Web shear coefficient")
    work.let("Vn", "0.6 * Fy * d * tw * Cv1", FORCE, "Nominal shear strength (G2-1)")
    return Rule("G2.1", 1.00, 1.50) if stocky else Rule("G2.1")


def shear(work: Working, section: Section, longest_span: float) -> Rule:
    table = section.table
    if section.form == "round":
        take(work, section, "d", "A")
        work.factor("λ", table["web_ratio"], "Wall slenderness")
        work.given("Lv", longest_span, LENGTH, "From peak to zero shear; taken as the longest span")
        buckled = "max(1.60 * E / (sqrt(Lv / d) * λ^1.25), 0.78 * E / λ^1.5)"
        work.let("Fcr", f"min(0.6 * Fy, {buckled})", STRESS, "Critical stress (G5-2)")
        work.let("Vn", "Fcr * A / 2", FORCE, "Nominal shear strength (G5-1)")
        return Rule("G5")
    if section.form == "box":
        take(work, section, "tw")
        work.given("H", section.depth, SIZE, "Depth")
        _cv2(work, table["flange_ratio" if section.weak_axis else "web_ratio"], 5)
        work.let("Vn", "0.6 * Fy * 2 * (H - 3 * tw) * tw * Cv2", FORCE, "Nominal shear strength (G4-1)")
        return Rule("G4")
    if section.form == "tee":
        take(work, section, "d", "tw")
        _cv2(work, table["web_ratio"], 1.2)
        work.let("Vn", "0.6 * Fy * d * tw * Cv2", FORCE, "Nominal shear strength (G3-1)")
        return Rule("G3")
    if not section.weak_axis:
        return _rolled_web(work, section)
    take(work, section, "b", "tf")
    _cv2(work, table["flange_ratio"], 1.2)
    work.let("Vn", "2 * 0.6 * Fy * b * tf * Cv2", FORCE, "Nominal shear strength of two flanges (G6-1)")
    return Rule("G6")


def web_yielding(work: Working, section: Section, from_end: float) -> Rule:
    take(work, section, "tw", "k")
    inner = from_end > section.depth
    work.let(
        "Rn", f"Fy * tw * ({5 if inner else 2.5} * k + l_b)", FORCE, f"Web local yielding (J10-{2 if inner else 3})"
    )
    return Rule("J10.2", 1.00, 1.50)


def web_crippling(work: Working, section: Section, from_end: float) -> Rule:
    take(work, section, "d", "tw", "tf")
    if from_end >= section.depth / 2:
        lead, spread, equation = "0.80", "3 * l_b / d", "4"
    elif work["l_b"] <= 0.2 * section.depth:
        lead, spread, equation = "0.40", "3 * l_b / d", "5a"
    else:
        lead, spread, equation = "0.40", "(4 * l_b / d - 0.2)", "5b"
    formula = f"{lead} * tw^2 * (1 + {spread} * (tw / tf)^1.5) * sqrt(E * Fy * tf / tw)"
    work.let("Rn", formula, FORCE, f"Web local crippling (J10-{equation})")
    return Rule("J10.3", 0.75, 2.00)


def has_web(section: Section) -> bool:
    """Whether J10.2 and J10.3 cover the section."""
    return section.form in ("I", "channel") and not section.weak_axis
