"""The resistance of an unstiffened web to a force on its flange (EN 1993-1-5, section 6)."""

from beamdesign.core.working import Working
from beamdesign.sections.section import Section
from beamdesign.standards.en1993.resistances import take
from beamdesign.standards.en1993.steel import Steel
from beamdesign.units.kinds import FORCE, NUMBER, SIZE, STRESS


def has_web(section: Section) -> bool:
    """Whether these rules cover the section."""
    return section.form in ("I", "channel") and not section.weak_axis


def _resistance(start: Working, length: str, with_m2: bool) -> Working:
    work = Working(start)
    work.let("m_2", "0.02 * (h_w / t_f)^2" if with_m2 else "0", NUMBER, "(6.9)")
    work.let("l_y", length, SIZE, "Effective loaded length")
    work.let("λ_F", "sqrt(l_y * t_w * f_y / F_cr)", NUMBER, "Slenderness (6.4)")
    work.let("F_Rd", "min(1, 0.5 / λ_F) * l_y * t_w * f_y / γ_M1", FORCE, "Resistance (6.1)")
    return work


def _of_type(start: Working, coefficient: str, note: str, is_at_end: bool) -> Working:
    work = Working(start)
    work.let("k_F", coefficient, NUMBER, note)
    work.let("F_cr", "0.9 * k_F * E * t_w^3 / h_w", FORCE, "Critical force (6.5)")
    length = "s_s + 2 * t_f * (1 + sqrt(m_1 + m_2))"
    if is_at_end:
        work.let("l_e", "min(k_F * E * t_w^2 / (2 * f_y * h_w), s_s + c)", SIZE, "(6.13)")
        length = "l_e + t_f * min(sqrt(m_1 / 2 + (l_e / t_f)^2 + m_2), sqrt(m_1 + m_2))"
    slender = _resistance(work, length, with_m2=True)
    return slender if slender["λ_F"] > 0.5 else _resistance(work, length, with_m2=False)


def resistance(section: Section, steel: Steel, bearing: float, from_end: float, passes_through: bool) -> Working:
    """It leaves F_Rd. `from_end` is to the middle of the bearing. The force may pass through to the other flange."""
    work = steel.start(section)
    take(work, section, "h", "b", "t_w", "t_f")
    work.given("E", steel.elasticity, STRESS, "Modulus of elasticity")
    steel.annex.put(work, "gamma_M1")
    work.let("h_w", "h - 2 * t_f", SIZE, "Depth of the web")
    work.given("s_s", min(bearing, work["h_w"]), SIZE, "Length of stiff bearing", editable=True)
    work.let("m_1", "b / t_w", NUMBER, "(6.8)")
    types = [_of_type(work, *(("3.5", "Type (b)") if passes_through else ("6", "Type (a)")), is_at_end=False)]
    if (clear := max(from_end - bearing / 2, 0.0)) < section.depth:
        work.given("c", clear, SIZE, "From the end of the beam to the bearing")
        most = 3.5 if passes_through else 6
        types.append(_of_type(work, f"min({most}, 2 + 6 * (s_s + c) / h_w)", "Type (c)", is_at_end=True))
    return min(types, key=lambda work: work["F_Rd"])
