"""The resistances of a rectangle (section 6), as functions of its timber, its lengths and kmod."""

from typing import NamedTuple

from beamdesign.core.working import Working
from beamdesign.sections.built_up import strip_torsion
from beamdesign.sections.metric_timber import StrengthClass
from beamdesign.sections.section import Section
from beamdesign.standards.en1990.annex import DURATIONS, Annex
from beamdesign.standards.standard import Lengths, OutsideRules
from beamdesign.units.kinds import FORCE, INERTIA, LENGTH, MOMENT, NUMBER, SIZE, STRESS

# By service class: kmod for each duration (Table 3.1), and kdef (Table 3.2).
KMOD = {1: (0.6, 0.7, 0.8, 0.9, 1.1), 2: (0.6, 0.7, 0.8, 0.9, 1.1), 3: (0.5, 0.55, 0.65, 0.7, 0.9)}
KDEF = {1: 0.6, 2: 0.8, 3: 2.0}
SYSTEM_FACTOR = 1.1  # ksys (6.6)
REDISTRIBUTION = 0.7  # km (6.1.6)
SPREAD = 0.030  # metres that a bearing gains on each side (6.1.5)
_STRENGTHS = {"m": "bending", "v": "shear", "c_90": "bearing", "t_0": "tension", "c_0": "compression"}


class Timber(NamedTuple):
    """A strength class and the conditions that it serves in."""

    grade: StrengthClass
    annex: Annex
    service_class: int
    is_repetitive: bool

    @property
    def is_glulam(self) -> bool:
        """Or else it is solid."""
        return self.grade.family == "glulam"

    @property
    def partial_factor(self) -> str:
        """The annex's name for its γM."""
        return "gamma_M_glulam" if self.is_glulam else "gamma_M_solid"

    def kmod(self, duration: str) -> float:
        """For the shortest-lived load of a combination."""
        return KMOD[self.service_class][DURATIONS.index(duration)]

    def size_factor(self, size: float) -> float:
        """kh (3.2 and 3.3)."""
        reference, exponent, most = (0.600, 0.1, 1.1) if self.is_glulam else (0.150, 0.2, 1.3)
        return float(min(most, max(1.0, (reference / size) ** exponent)))


def require_covered(section: Section) -> None:
    """Raise OutsideRules for a section that these clauses do not cover."""
    if section.form != "rectangle" or section.family not in ("", "sawn", "glulam"):
        name = section.name or "a beam with no section"
        raise OutsideRules(f"the rules of EN 1995 here cover rectangles of solid timber and glulam; not {name}")


def design_strength(section: Section, timber: Timber, kind: str, duration: str, size: float = 0.0) -> Working:
    """2.4.1. It leaves b, h and f_<kind>_d. With a `size`, the strength takes kh."""
    require_covered(section)
    work = Working()
    work.given("b", section.width, SIZE, "Width")
    work.given("h", section.depth, SIZE, "Depth")
    note = f"Characteristic strength, {timber.grade.name}"
    work.given(f"f_{kind}_k", getattr(timber.grade, _STRENGTHS[kind]), STRESS, note, editable=True)
    work.factor("k_mod", timber.kmod(duration), f"Service class {timber.service_class}, {duration} (Table 3.1)")
    timber.annex.put(work, timber.partial_factor)
    factors = ["k_mod"]
    if size:
        work.factor("k_h", timber.size_factor(size), "Size (3.2, 3.3)")
        factors.append("k_h")
    if timber.is_repetitive:
        work.factor("k_sys", SYSTEM_FACTOR, "Load sharing (6.6)")
        factors.append("k_sys")
    work.let(f"f_{kind}_d", f"{' * '.join(factors)} * f_{kind}_k / γ_M", STRESS, "Design strength")
    return work


def ply_width(section: Section) -> float:
    """Plies that are not fastened buckle one by one."""
    return section.width / section.table.get("plies", 1)


def critical_stress_from_length(work: Working, section: Section, timber: Timber, length: float, note: str) -> None:
    """It leaves σ_m_crit, from an effective length of Table 6.1."""
    work.given("l_ef", length, LENGTH, f"Table 6.1: {note}")
    width = work.given("b_1", ply_width(section), SIZE, "Width of one ply")
    work.given("E_05", timber.grade.fifth_elasticity, STRESS, "Fifth-percentile modulus")
    if not timber.is_glulam:
        work.let("σ_m_crit", "0.78 * b_1^2 * E_05 / (h * l_ef)", STRESS, "Critical stress (6.32)")
        return
    work.given("G_05", timber.grade.fifth_shear_modulus, STRESS, "Fifth-percentile shear modulus")
    work.given("I_tor", float(strip_torsion(section.depth, width)), INERTIA, "Torsion constant")
    critical = "pi * sqrt(E_05 * h * b_1^3 / 12 * G_05 * I_tor) / (l_ef * b_1 * h^2 / 6)"
    work.let("σ_m_crit", critical, STRESS, "Critical stress (6.31)")


def critical_stress_from_moment(work: Working, moment: float) -> None:
    """It leaves σ_m_crit, from the critical moment that an analysis gives with the fifth-percentile moduli."""
    work.given("M_cr", moment, MOMENT, "Critical moment, from the buckling analysis")
    work.let("σ_m_crit", "6 * M_cr / (b * h^2)", STRESS, "Critical stress (6.31)")


def bending(work: Working, moment: float) -> None:
    """6.1.6 and 6.3.3. Needs f_m_d, and σ_m_crit where the beam can buckle. It leaves M_Ed and M_Rd."""
    if "σ_m_crit" not in work.values:
        work.factor("k_crit", 1.0, "It is held, or no deeper than wide")
    else:
        slenderness = work.let("λ_rel_m", "sqrt(f_m_k / σ_m_crit)", NUMBER, "Relative slenderness (6.30)")
        formula = "1" if slenderness <= 0.75 else "1.56 - 0.75 * λ_rel_m" if slenderness <= 1.4 else "1 / λ_rel_m^2"
        work.let("k_crit", formula, NUMBER, "Lateral buckling (6.34)")
    work.given("M_Ed", moment, MOMENT, "Design moment", editable=True)
    work.let("σ_m_d", "6 * M_Ed / (b * h^2)", STRESS, "Bending stress")
    work.let("M_Rd", "k_crit * f_m_d * b * h^2 / 6", MOMENT, "Moment resistance (6.33)")


def shear(section: Section, timber: Timber, duration: str, force: float) -> Working:
    """6.1.7. It leaves V_Ed and V_Rd."""
    work = design_strength(section, timber, "v", duration)
    timber.annex.put(work, "k_cr")
    work.given("V_Ed", force, FORCE, "Design shear", editable=True)
    work.let("V_Rd", "f_v_d * k_cr * b * h / 1.5", FORCE, "Shear resistance (6.13)")
    return work


def bearing(
    section: Section, timber: Timber, duration: str, length: float, clear: tuple[float, float], gap: float
) -> Working:
    """6.1.5. It leaves F_Rd. `clear` is the timber on each side of the bearing, and `gap` that to the next force."""
    work = design_strength(section, timber, "c_90", duration)
    work.given("l", length, SIZE, "Bearing length", editable=True)
    work.given("l_s", sum(min(SPREAD, length, side, gap / 2) for side in clear), SIZE, "Spread, on both sides together")
    is_apart = gap >= 2 * section.depth and not (timber.is_glulam and length > 0.400)
    work.factor("k_c_90", (1.75 if timber.is_glulam else 1.5) if is_apart else 1.0, "For bearings that are apart")
    work.let("F_Rd", "k_c_90 * f_c_90_d * b * (l + l_s)", FORCE, "Bearing resistance (6.3)")
    return work


def tension(section: Section, timber: Timber, duration: str, net_area: float) -> Working:
    """6.1.2. It leaves N_Rd."""
    work = design_strength(section, timber, "t_0", duration, max(section.depth, ply_width(section)))
    work.given("U", net_area, NUMBER, "Net area over the gross", editable=True)
    work.let("N_Rd", "f_t_0_d * U * b * h", FORCE, "Resistance in tension (6.1)")
    return work


def compression(section: Section, timber: Timber, duration: str, lengths: Lengths) -> Working:
    """6.3.2. It leaves N_Rd, with λ_rel and k_c about each axis. Plies buckle one by one, however they are joined."""
    work = design_strength(section, timber, "c_0", duration)
    work.given("E_05", timber.grade.fifth_elasticity, STRESS, "Fifth-percentile modulus")
    work.factor("β_c", 0.1 if timber.is_glulam else 0.2, "Straightness (6.29)")
    plies = section.table.get("fastened") or section.table.get("plies", 1)
    for axis, length, side in (
        ("y", lengths.in_plane, "h"),
        ("z", lengths.sideways, "b" if plies == 1 else f"(b / {plies:g})"),
    ):
        work.given(f"l_{axis}", length, LENGTH, f"Buckling length about {axis}")
        relative = f"λ_rel_{axis}"
        work.let(relative, f"l_{axis} * sqrt(12) / ({side} * pi) * sqrt(f_c_0_k / E_05)", NUMBER, "(6.21, 6.22)")
        work.let(f"k_{axis}", f"0.5 * (1 + β_c * ({relative} - 0.3) + {relative}^2)", NUMBER, "(6.27, 6.28)")
        work.let(f"k_c_{axis}", f"min(1, 1 / (k_{axis} + sqrt(k_{axis}^2 - {relative}^2)))", NUMBER, "(6.25, 6.26)")
    work.let("N_Rd", "min(k_c_y, k_c_z) * f_c_0_d * b * h", FORCE, "Resistance in compression")
    return work
