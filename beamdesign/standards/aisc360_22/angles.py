"""F10: a single angle that is bent about an axis parallel to one leg."""

from beamdesign.core.working import Working
from beamdesign.sections.section import Section
from beamdesign.standards.standard import OutsideRules
from beamdesign.units.kinds import MODULUS, MOMENT, NUMBER, SIZE


def _leg_buckling(work: Working, modulus: str) -> str:
    """F10.3, of the leg whose toe is in compression."""
    if work["λ"] <= work["λ_p"]:
        return f"1.5 * Fy * {modulus}"
    if work["λ"] <= work["λ_r"]:
        return f"Fy * {modulus} * (2.43 - 1.72 * λ / q)"
    return f"0.71 * E * {modulus} / λ^2"


def when_held(work: Working, section: Section, toe_in_tension: bool) -> str:
    """Needs Fy, E and q, and leaves Ms. `toe_in_tension` is about the upright leg; the flat one is then compressed."""
    work.given("S", section.modulus, MODULUS, "Elastic modulus, to the toe of the upright leg")
    work.let("My", "Fy * S", MOMENT, "Yield moment")
    work.given("b", section.width if toe_in_tension else section.depth, SIZE, "Leg in compression")
    work.given("t", section.table["tw"], SIZE, "Thickness")
    to_flat_leg = max(section.top_modulus, section.bottom_modulus)
    work.given("Sc", to_flat_leg if toe_in_tension else section.modulus, MODULUS, "Modulus to that leg's toe")
    work.let("λ", "b / t", NUMBER, "Leg slenderness")
    work.let("λ_p", "0.54 * q", NUMBER, "Limit for compact (Table B4.1b)")
    work.let("λ_r", "0.91 * q", NUMBER, "Limit for noncompact")
    work.let("Ms", f"min(1.5 * My, {_leg_buckling(work, 'Sc')})", MOMENT, "Yielding and leg buckling (F10.1, F10.3)")
    return "F10"


def when_free(work: Working, section: Section, toe_in_tension: bool) -> None:
    """Needs the above, Lb and Cb, and leaves Mltb. The angle sways between its braces, which raises its stress."""
    if section.depth != section.width:
        raise OutsideRules(f"{section.name} has unequal legs, so here it must be held all along where it is compressed")
    work.let("Mf", "0.8 * My", MOMENT, "Yield moment when free to sway")
    bracket = f"sqrt(1 + 0.88 * (Lb * t / b^2)^2) {'+' if toe_in_tension else '-'} 1"
    work.let("Mcr", f"0.58 * E * b^4 * t * min(Cb, 1.5) / Lb^2 * ({bracket})", MOMENT, "Critical moment (F10-5)")
    if work["Mf"] <= work["Mcr"]:
        work.let("Mb", "min(1.92 - 1.17 * sqrt(Mf / Mcr), 1.5) * Mf", MOMENT, "Lateral-torsional buckling (F10-2)")
    else:
        work.let("Mb", "(0.92 - 0.17 * Mcr / Mf) * Mcr", MOMENT, "Lateral-torsional buckling (F10-3)")
    work.let("Mltb", f"min(Mb, 0.8 * ({_leg_buckling(work, 'Sc')}))", MOMENT, "With leg buckling when free (F10.3)")
