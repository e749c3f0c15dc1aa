"""The resistances of a cross-section (6.2), and of a strut (6.3.1). Each leaves its own in the working it returns."""

import math

from beamdesign.core.working import Working, least_of
from beamdesign.sections.section import Section
from beamdesign.standards.columns import Symbols, critical_loads
from beamdesign.standards.en1993.classes import Part
from beamdesign.standards.en1993.steel import SHEAR_MODULUS, Steel, is_cold_formed, is_welded, root_radius
from beamdesign.standards.standard import Lengths
from beamdesign.units.kinds import AREA, FORCE, MODULUS, MOMENT, NUMBER, SIZE, STRESS

IMPERFECTIONS = {"a": 0.21, "b": 0.34, "c": 0.49, "d": 0.76}  # α of each curve (Tables 6.1 and 6.3)
SYMBOLS = Symbols(("I_y", "I_z", "I_t"), "I_w", ("L_y", "L_z", "L_T"), ("N_cr_y", "N_cr_z", "N_cr_T"))
_SIZES = {"h": ("d", "Depth"), "b": ("b", "Width"), "t_w": ("tw", "Web thickness"), "t_f": ("tf", "Flange thickness")}


def take(work: Working, section: Section, *symbols: str) -> None:
    """Put these dimensions of the upright section into the working, unless they are there already."""
    for symbol in symbols:
        if symbol not in work.values:
            key, note = _SIZES[symbol]
            work.given(symbol, section.table[key], SIZE, note)


def classed(section: Section, steel: Steel, part: Part) -> Working:
    """A working that starts with the section's class."""
    work = steel.start(section)
    limit = part.limits[part.grade - 1]
    work.factor("s", part.ratio, f"c/t of the {part.name}, within {limit:.1f}: class {part.grade} (Table 5.2)")
    return work


def modulus(work: Working, section: Section, part: Part, axis: str) -> None:
    """It leaves W_y or W_z: plastic in classes 1 and 2, and elastic in class 3."""
    key, kind = ("Z", "Plastic") if part.grade < 3 else ("S", "Elastic")
    work.given(f"W_{axis}", section.table[key + ("x" if axis == "y" else "y")], MODULUS, f"{kind} modulus about {axis}")


def bending(section: Section, steel: Steel, part: Part) -> Working:
    """6.2.5, about the axis that the section is turned to. It leaves M_c_Rd."""
    work, axis = classed(section, steel, part), "z" if section.weak_axis else "y"
    modulus(work, section, part, axis)
    steel.annex.put(work, "gamma_M0")
    work.let("M_c_Rd", f"W_{axis} * f_y / γ_M0", MOMENT, "Moment resistance (6.13, 6.14)")
    return work


def _shear_area(work: Working, section: Section, steel: Steel) -> str:
    if section.form == "round":
        return "2 * A / pi"
    take(work, section, "h", "b")
    if section.form == "box" and not is_welded(section):
        return f"A * {'b' if section.weak_axis else 'h'} / (b + h)"
    take(work, section, "t_w", "t_f")
    if section.weak_axis:
        return "2 * (b - 2 * t_w) * t_f" if section.form == "box" else "2 * b * t_f"
    steel.annex.put(work, "eta")
    web = "η * (h - 2 * t_f) * t_w"
    if is_welded(section):
        return f"2 * {web}" if section.form == "box" else web
    work.given("r", root_radius(section), SIZE, "Root radius")
    if section.form == "channel":
        return "A - 2 * b * t_f + (t_w + r) * t_f"
    return f"max(A - 2 * b * t_f + (t_w + 2 * r) * t_f, {web})"


def web_slenderness(section: Section) -> float:
    """hw/tw of whatever carries the shear; 0 where that cannot buckle in shear."""
    table = section.table
    if section.form == "round" or (section.weak_axis and section.form != "box"):
        return 0.0
    return (section.depth - 2 * table["tf"]) / table["tw"]


def web_may_buckle(section: Section, steel: Steel) -> bool:
    """6.2.6(6)."""
    return web_slenderness(section) > 72 * math.sqrt(235e6 / steel.yield_stress(section)) / steel.annex["eta"]


def shear(section: Section, steel: Steel) -> Working:
    """6.2.6, and EN 1993-1-5, 5.2 for a slender web, with no help from its flanges. It leaves V_Rd."""
    work = steel.start(section)
    work.given("A", section.area, AREA, "Area")
    work.let("A_v", _shear_area(work, section, steel), AREA, "Shear area")
    steel.annex.put(work, "gamma_M0")
    plastic = "A_v * f_y / (sqrt(3) * γ_M0)"
    if not web_may_buckle(section, steel):
        work.let("V_Rd", plastic, FORCE, "Plastic shear resistance (6.18)")
        return work
    work.let("V_pl_Rd", plastic, FORCE, "Plastic shear resistance (6.18)")
    take(work, section, "t_w")
    work.given("h_w", web_slenderness(section) * section.table["tw"], SIZE, "Depth of the web")
    steel.annex.put(work, "eta")
    steel.annex.put(work, "gamma_M1")
    work.let("λ_w", "h_w / (86.4 * t_w * ε)", NUMBER, "Slenderness of the web (EN 1993-1-5, 5.5)")
    work.let("χ_w", "min(η, 0.83 / λ_w)", NUMBER, "With an end post that is not rigid (Table 5.1)")
    webs = "2 * " if section.form == "box" else ""
    work.let("V_b_Rd", f"{webs}χ_w * f_y * h_w * t_w / (sqrt(3) * γ_M1)", FORCE, "Shear buckling resistance")
    work.let("V_Rd", "min(V_pl_Rd, V_b_Rd)", FORCE, "Shear resistance")
    return work


def share_in_shear(section: Section) -> float:
    """The part of the moment resistance that lies in the shear area, which 6.2.8 reduces."""
    table = section.table
    if section.form == "round" or section.weak_axis:
        return 1.0
    webs = 2 if section.form == "box" else 1
    return webs * (table["d"] - 2 * table["tf"]) ** 2 * table["tw"] / 4 / table["Zx"]


def with_shear(work: Working, section: Section, force: float, resistance: float) -> None:
    """6.2.8. Needs M_c_Rd, and leaves M_V_Rd. The force is over half the resistance."""
    work.given("V_Ed", force, FORCE, "Shear at the same place", editable=True)
    work.given("V_Rd", resistance, FORCE, "Shear resistance")
    work.let("ρ", "min(1, max(0, 2 * V_Ed / V_Rd - 1)^2)", NUMBER, "Loss of strength in the shear area")
    work.factor("w", share_in_shear(section), "Share of the modulus that is in the shear area")
    work.let("M_V_Rd", "(1 - ρ * w) * M_c_Rd", MOMENT, "Moment resistance with shear (6.30)")


def tension(section: Section, steel: Steel, net_area: float) -> Working:
    """6.2.3. It leaves N_Rd. `net_area` is a share of the whole, or 0 to leave the net section out."""
    work = steel.start(section)
    work.given("A", section.area, AREA, "Area")
    steel.annex.put(work, "gamma_M0")
    resistances = ["A * f_y / γ_M0"]
    if net_area:
        work.given("f_u", steel.ultimate, STRESS, "Ultimate strength")
        work.given("U", net_area, NUMBER, "Net area over the gross", editable=True)
        steel.annex.put(work, "gamma_M2")
        resistances.append("0.9 * U * A * f_u / γ_M2")
    work.let("N_Rd", least_of(resistances), FORCE, "Resistance in tension (6.6, 6.7)")
    return work


def strut_curves(section: Section) -> str:
    """The curves about y and about z (Table 6.2). S460 is given those of the lower grades."""
    table = section.table
    if section.form in ("box", "round"):
        return "cc" if is_cold_formed(section) or is_welded(section) else "aa"
    if section.form == "channel":
        return "cc"
    if is_welded(section):
        return "bc" if table["tf"] <= 0.040 else "cd"
    if table["d"] > 1.2 * table["b"] and table["tf"] <= 0.040:
        return "ab"
    return "bc" if table["tf"] <= 0.100 else "dd"


def compression(section: Section, steel: Steel, part: Part, lengths: Lengths) -> Working:
    """6.2.4 and 6.3.1. It leaves N_Rd, with λ and χ about each axis. Twisting counts with z (6.3.1.4)."""
    work = classed(section, steel, part)
    work.given("A", section.area, AREA, "Area")
    work.given("E", steel.elasticity, STRESS, "Modulus of elasticity")
    work.given("G", SHEAR_MODULUS, STRESS, "Shear modulus")
    critical_loads(work, section, lengths, SYMBOLS)
    for axis, curve, loads in zip("yz", strut_curves(section), (SYMBOLS.loads[:1], SYMBOLS.loads[1:])):
        if not (known := [load for load in loads if load in work.values]):
            work.factor(f"λ_{axis}", 0.0, f"Held about {axis}")
            work.factor(f"χ_{axis}", 1.0, "So it does not buckle")
            continue
        work.let(f"λ_{axis}", f"sqrt(A * f_y / {least_of(known)})", NUMBER, f"Slenderness about {axis}")
        work.factor(f"α_{axis}", IMPERFECTIONS[curve], f"Curve {curve} (Table 6.2)")
        work.let(f"Φ_{axis}", f"0.5 * (1 + α_{axis} * (λ_{axis} - 0.2) + λ_{axis}^2)", NUMBER, "(6.49)")
        work.let(f"χ_{axis}", f"min(1, 1 / (Φ_{axis} + sqrt(Φ_{axis}^2 - λ_{axis}^2)))", NUMBER, "Reduction factor")
    steel.annex.put(work, "gamma_M0")
    steel.annex.put(work, "gamma_M1")
    work.let("N_Rd", "A * f_y * min(1 / γ_M0, χ_y / γ_M1, χ_z / γ_M1)", FORCE, "Resistance in compression (6.10, 6.47)")
    return work
