"""Chapter G, shear; and J10, concentrated forces. Each leaves its nominal strength, and returns its factors."""

from typing import NamedTuple

from beamdesign.core.working import Working
from beamdesign.sections.section import Section
from beamdesign.standards.aisc360_22.flexure import take
from beamdesign.units.kinds import FORCE, LENGTH, NUMBER, SIZE, STRESS


class Rule(NamedTuple):
    """A clause, with its factors for LRFD and ASD. Those of F1 and G1 are the usual ones."""

    clause: str
    resistance: float = 0.90  # φ
    safety: float = 1.67  # Ω


def _cv2(work: Working, ratio: float, kv: float) -> None:
    work.factor("λ", ratio, "Slenderness")
    work.factor("kv", kv, "Buckling coefficient")
    limit = work.let("s", "sqrt(kv * E / Fy)", NUMBER, "Reference slenderness")
    if ratio <= 1.10 * limit:
        formula = "1"
    elif ratio <= 1.37 * limit:
        formula = "1.10 * s / λ"
    else:
        formula = "1.51 * s^2 / λ^2"
    work.let("Cv2", formula, NUMBER, "Shear buckling (G2.2)")


def _rolled_web(work: Working, section: Section) -> Rule:
    take(work, section, "d", "tw")
    work.factor("λ", section.table["web_ratio"], "Web slenderness")
    is_rolled_i = section.form == "I" and bool(section.family)
    stocky = is_rolled_i and work["λ"] <= work.let("λ_v", "2.24 * q", NUMBER, "Limit for G2.1(a)")
    work.let("Cv1", "1" if stocky else "min(1, 1.10 * sqrt(5.34) * q / λ)", NUMBER, "Web shear coefficient")
    work.let("Vn", "0.6 * Fy * d * tw * Cv1", FORCE, "Nominal shear strength (G2-1)")
    return Rule("G2.1", resistance=1.00, safety=1.50) if stocky else Rule("G2.1")


def _tee_stem(work: Working, section: Section) -> Rule:
    take(work, section, "d", "tw")
    _cv2(work, section.table["web_ratio"], kv=1.2)
    work.let("Vn", "0.6 * Fy * d * tw * Cv2", FORCE, "Nominal shear strength (G3-1)")
    return Rule("G3")


def _upright_leg(work: Working, section: Section) -> Rule:
    take(work, section, "tw")
    work.given("H", section.depth, SIZE, "Upright leg")
    _cv2(work, section.depth / section.table["tw"], kv=1.2)
    work.let("Vn", "0.6 * Fy * H * tw * Cv2", FORCE, "Nominal shear strength (G3-1)")
    return Rule("G3")


def _box_walls(work: Working, section: Section) -> Rule:
    take(work, section, "tw")
    work.given("H", section.depth, SIZE, "Depth")
    _cv2(work, section.table["flange_ratio" if section.weak_axis else "web_ratio"], kv=5)
    work.let("Vn", "0.6 * Fy * 2 * (H - 3 * tw) * tw * Cv2", FORCE, "Nominal shear strength (G4-1)")
    return Rule("G4")


def _round_wall(work: Working, section: Section, longest_span: float) -> Rule:
    take(work, section, "d", "A")
    work.factor("λ", section.table["web_ratio"], "Wall slenderness")
    work.given("Lv", longest_span, LENGTH, "From peak to zero shear; taken as the longest span")
    buckled = "max(1.60 * E / (sqrt(Lv / d) * λ^1.25), 0.78 * E / λ^1.5)"
    work.let("Fcr", f"min(0.6 * Fy, {buckled})", STRESS, "Critical stress (G5-2)")
    work.let("Vn", "Fcr * A / 2", FORCE, "Nominal shear strength (G5-1)")
    return Rule("G5")


def _two_flanges(work: Working, section: Section) -> Rule:
    take(work, section, "b", "tf")
    _cv2(work, section.table["flange_ratio"], kv=1.2)
    work.let("Vn", "2 * 0.6 * Fy * b * tf * Cv2", FORCE, "Nominal shear strength of two flanges (G6-1)")
    return Rule("G6")


def shear(work: Working, section: Section, longest_span: float) -> Rule:
    """Chapter G. Needs Fy, E and q, and leaves Vn."""
    if section.form == "round":
        return _round_wall(work, section, longest_span)
    if section.form == "box":
        return _box_walls(work, section)
    if section.form == "angle":
        return _upright_leg(work, section)
    if section.form == "tee":
        return _tee_stem(work, section)
    return _two_flanges(work, section) if section.weak_axis else _rolled_web(work, section)


def zone(section: Section, from_end: float) -> tuple[bool, bool]:
    """Whether a force is clear of the member's end, for yielding and for crippling."""
    return from_end > section.depth, from_end >= section.depth / 2


def web_yielding(work: Working, section: Section, from_end: float) -> Rule:
    """J10.2, for a force at this distance from the member's end. Needs Fy and l_b, and leaves Rn."""
    take(work, section, "tw", "k")
    is_clear, _ = zone(section, from_end)
    if is_clear:
        work.let("Rn", "Fy * tw * (5 * k + l_b)", FORCE, "Web local yielding (J10-2)")
    else:
        work.let("Rn", "Fy * tw * (2.5 * k + l_b)", FORCE, "Web local yielding (J10-3)")
    return Rule("J10.2", resistance=1.00, safety=1.50)


def web_crippling(work: Working, section: Section, from_end: float) -> Rule:
    """J10.3, for a force at this distance from the member's end. Needs Fy, E and l_b, and leaves Rn."""
    take(work, section, "d", "tw", "tf")
    _, is_clear = zone(section, from_end)
    if is_clear:
        formula = "0.80 * tw^2 * (1 + 3 * l_b / d * (tw / tf)^1.5) * sqrt(E * Fy * tf / tw)"
        note = "Web local crippling (J10-4)"
    elif work["l_b"] <= 0.2 * section.depth:
        formula = "0.40 * tw^2 * (1 + 3 * l_b / d * (tw / tf)^1.5) * sqrt(E * Fy * tf / tw)"
        note = "Web local crippling (J10-5a)"
    else:
        formula = "0.40 * tw^2 * (1 + (4 * l_b / d - 0.2) * (tw / tf)^1.5) * sqrt(E * Fy * tf / tw)"
        note = "Web local crippling (J10-5b)"
    work.let("Rn", formula, FORCE, note)
    return Rule("J10.3", resistance=0.75, safety=2.00)


def has_web(section: Section) -> bool:
    """Whether J10.2 and J10.3 cover the section."""
    return section.form in ("I", "channel") and not section.weak_axis
