"""Chapter F. `section_strength` leaves Ms, the least of yielding and local buckling; `buckling` leaves Mltb."""

from beamdesign.core.working import Working
from beamdesign.sections.section import Section
from beamdesign.standards.standard import OutsideRules
from beamdesign.units.kinds import AREA, INERTIA, LENGTH, MODULUS, MOMENT, NUMBER, SIZE, STRESS, WARPING

_PROPERTIES = {
    "ry": (SIZE, "Weak-axis radius of gyration"),
    "rts": (SIZE, "Effective radius of gyration"),
    "ho": (SIZE, "Distance between flange centroids"),
    "J": (INERTIA, "Torsion constant"),
    "Iy": (INERTIA, "Weak-axis second moment"),
    "Cw": (WARPING, "Warping constant"),
    "A": (AREA, "Area"),
    "d": (SIZE, "Depth"),
    "b": (SIZE, "Flange width"),
    "tw": (SIZE, "Web thickness"),
    "tf": (SIZE, "Flange thickness"),
    "k": (SIZE, "Distance to the toe of the fillet"),
}


def take(work: Working, section: Section, *symbols: str) -> None:
    for symbol in symbols:
        if symbol not in work.values:
            work.given(symbol, section.table[symbol], *_PROPERTIES[symbol])


def _between(high: str, low: str, ratio: str, first: str, last: str) -> str:
    return f"{high} - ({high} - {low}) * ({ratio} - {first}) / ({last} - {first})"


def _classify(work: Working, symbol: str, part: str, ratio: float, compact: str, slender: str) -> int:
    """0 if compact, 1 if noncompact, 2 if slender (Table B4.1b)."""
    work.factor(symbol, ratio, f"{part} slenderness")
    if ratio <= work.let(f"{symbol}_p", compact, NUMBER, "Limit for compact (Table B4.1b)"):
        return 0
    return 1 if ratio <= work.let(f"{symbol}_r", slender, NUMBER, "Limit for noncompact") else 2


def _open_shape(work: Working, section: Section) -> str:
    table, weak = section.table, section.weak_axis
    if weak:
        work.let("Mp", "min(Fy * Z, 1.6 * Fy * S)", MOMENT, "Plastic moment (F6-1)")
    else:
        work.let("Mp", "Fy * Z", MOMENT, "Plastic moment (F2-1)")
        if _classify(work, "λw", "Web", table["web_ratio"], "3.76 * q", "5.70 * q"):
            raise OutsideRules(f"the web of {section.name} is not compact, which needs F4 or F5")
    flange = _classify(work, "λf", "Flange", table["flange_ratio"], "0.38 * q", "q")
    if flange and not weak and section.form == "channel":
        raise OutsideRules(f"the flange of {section.name} is not compact, and F2 covers only compact channels")
    if flange == 0:
        work.let("Ms", "Mp", MOMENT, "Compact: yielding")
    elif flange == 1:
        note = f"Flange local buckling ({'F6-2' if weak else 'F3-1'})"
        work.let("Ms", _between("Mp", "0.7 * Fy * S", "λf", "λf_p", "λf_r"), MOMENT, note)
    elif weak:
        work.let("Ms", "min(Mp, 0.70 * E * S / λf^2)", MOMENT, "Flange local buckling (F6-3, F6-4)")
    else:
        work.let("kc", "min(0.76, max(0.35, 4 / sqrt(λw)))", NUMBER, "Buckling coefficient")
        work.let("Ms", "min(Mp, 0.9 * E * kc * S / λf^2)", MOMENT, "Flange local buckling (F3-2)")
    return "F6" if weak else "F3" if flange else "F2"


def _effective_modulus(work: Working, section: Section) -> None:
    """The ineffective strip is taken from the compression flange alone, and the neutral axis moves."""
    take(work, section, "A", "tf")
    work.given("H", section.depth, SIZE, "Depth")
    work.given("I", section.inertia, INERTIA, "Second moment of area")
    work.let("be", "min(λf * tf, 1.92 * tf * q * (1 - 0.38 * q / λf))", SIZE, "Effective width (F7-4)")
    work.let("a", "(λf * tf - be) * tf", AREA, "Ineffective area")
    work.let("e", "a * (H - tf) / 2 / (A - a)", SIZE, "Shift of the neutral axis")
    work.let("Se", "(I - a * ((H - tf)^2 / 4 + tf^2 / 12) - (A - a) * e^2) / (H / 2 + e)", MODULUS, "Effective modulus")


def _box(work: Working, section: Section) -> str:
    flange_ratio, web_ratio = (section.table["flange_ratio"], section.table["web_ratio"])[
        :: -1 if section.weak_axis else 1
    ]
    work.let("Mp", "Fy * Z", MOMENT, "Plastic moment (F7-1)")
    flange = _classify(work, "λf", "Flange", flange_ratio, "1.12 * q", "1.40 * q")
    if flange == 1:
        work.let("Mf", _between("Mp", "Fy * S", "λf", "λf_p", "λf_r"), MOMENT, "Flange local buckling (F7-2)")
    elif flange == 2:
        _effective_modulus(work, section)
        work.let("Mf", "Fy * Se", MOMENT, "Flange local buckling (F7-3)")
    web = _classify(work, "λw", "Web", web_ratio, "2.42 * q", "5.70 * q")
    if web == 2:
        raise OutsideRules(f"the web of {section.name} is slender")
    if web:
        work.let("Mw", _between("Mp", "Fy * S", "λw", "λw_p", "λw_r"), MOMENT, "Web local buckling (F7-6)")
    work.let(
        "Ms",
        f"min(Mp{', Mf' * bool(flange)}{', Mw' * web})" if flange or web else "Mp",
        MOMENT,
        "Strength of the section",
    )
    return "F7"


def _round(work: Working, section: Section) -> str:
    if section.table["web_ratio"] >= 0.45 * work["E"] / work["Fy"]:
        raise OutsideRules(f"the wall of {section.name} is too thin for F8")
    work.let("Mp", "Fy * Z", MOMENT, "Plastic moment (F8-1)")
    formula, note = [
        ("Mp", "Compact: yielding"),
        ("min(Mp, (0.021 * E / λ + Fy) * S)", "Local buckling (F8-2)"),
        ("min(Mp, 0.33 * E * S / λ)", "Local buckling (F8-3, F8-4)"),
    ][_classify(work, "λ", "Wall", section.table["web_ratio"], "0.07 * E / Fy", "0.31 * E / Fy")]
    work.let("Ms", formula, MOMENT, note)
    return "F8"


def stem_in_tension(section: Section, sign: int) -> bool:
    return (sign > 0) != bool(section.table["flipped"])


def _tee(work: Working, section: Section, sign: int) -> str:
    table = section.table
    work.let("My", "Fy * S", MOMENT, "Yield moment (F9.1)")
    if not stem_in_tension(section, sign):
        stem = _classify(work, "λw", "Stem", table["web_ratio"], "0.84 * q", "1.52 * q")
        work.let(
            "Fs", ("Fy", "(1.43 - 0.515 * λw / q) * Fy", "1.52 * E / λw^2")[stem], STRESS, "Stem local buckling (F9.4)"
        )
        work.let("Ms", "min(My, Fs * S)", MOMENT, "Stem in compression")
        return "F9"
    work.let("Mp", "min(Fy * Z, 1.6 * My)", MOMENT, "Stem in tension (F9.1)")
    if flange := _classify(work, "λf", "Flange", table["flange_ratio"], "0.38 * q", "q"):
        work.given("Sxc", table["Ix"] / table["y"], MODULUS, "Modulus to the flange")
    buckled = _between("Mp", "0.7 * Fy * Sxc", "λf", "λf_p", "λf_r") if flange == 1 else "0.7 * E * Sxc / λf^2"
    work.let(
        "Ms",
        f"min(Mp, {buckled})" if flange else "Mp",
        MOMENT,
        "Flange local buckling (F9.3)" if flange else "Compact: yielding",
    )
    return "F9"


def require_covered(section: Section) -> None:
    if "flange_ratio" not in section.table or (section.form == "tee" and section.weak_axis):
        covered = "W, S, M, HP, C, MC, HSS and pipe, and tees about their strong axis"
        raise OutsideRules(f"the AISC rules here cover {covered}; not {section.name or 'a beam with no section'}")


def section_strength(work: Working, section: Section, sign: int) -> str:
    """Returns the clause. `sign` is 1 for sagging."""
    axis = "y" if section.weak_axis else "x"
    work.given("Z", section.table[f"Z{axis}"], MODULUS, "Plastic modulus")
    work.given("S", section.table[f"S{axis}"], MODULUS, "Elastic modulus")
    if section.form == "tee":
        return _tee(work, section, sign)
    return {"box": _box, "round": _round}.get(section.form, _open_shape)(work, section)


def can_buckle(section: Section) -> bool:
    return (
        not section.weak_axis and section.form != "round" and (section.form != "box" or section.depth > section.width)
    )


def yielding_length(work: Working, section: Section) -> float:
    """Lp of an open shape, up to which it yields before it buckles."""
    take(work, section, "ry")
    return work.let(
        "Lp", "1.76 * ry * q", LENGTH, f"Limit for yielding ({'F9.2' if section.form == 'tee' else 'F2-5'})"
    )


def _torsion_ratio(work: Working, section: Section) -> None:
    if "j" in work.values:
        return
    take(work, section, "rts", "J", "ho")
    if section.form == "channel":
        take(work, section, "Iy", "Cw")
    work.let("c", "ho / 2 * sqrt(Iy / Cw)" if section.form == "channel" else "1", NUMBER, "(F2-8)")
    work.let("j", "J * c / (S * ho)", NUMBER, "Torsion ratio")


def _elastic_from(stress: str) -> str:
    """F2-6: the length at which the critical stress has this value."""
    return f"1.95 * rts * E / {stress} * sqrt(j + sqrt(j^2 + 6.76 * ({stress} / E)^2))"


_CRITICAL_STRESS = "pi^2 * E / (Lb / rts)^2 * sqrt(1 + 0.078 * j * (Lb / rts)^2)"  # F2-4, with Cb = 1
_BOX_STIFFNESS = "2 * E * ry * sqrt(J * A)"  # the critical moment of F7.4, times the length


def _buckling_of_open_shape(work: Working, section: Section) -> None:
    if work["Lb"] <= yielding_length(work, section):
        return
    _torsion_ratio(work, section)
    if work["Lb"] <= work.let("Lr", _elastic_from("(0.7 * Fy)"), LENGTH, "Limit for inelastic buckling (F2-6)"):
        work.let(
            "Mltb",
            f"Cb * ({_between('Mp', '0.7 * Fy * S', 'Lb', 'Lp', 'Lr')})",
            MOMENT,
            "Lateral-torsional buckling (F2-2)",
        )
    else:
        work.let("Fcr", f"Cb * {_CRITICAL_STRESS}", STRESS, "Critical stress (F2-4)")
        work.let("Mltb", "Fcr * S", MOMENT, "Lateral-torsional buckling (F2-3)")


def _buckling_of_box(work: Working, section: Section) -> None:
    take(work, section, "ry", "J", "A")
    if work["Lb"] <= work.let("Lp", "0.13 * E * ry * sqrt(J * A) / Mp", LENGTH, "Limit for yielding (F7.4)"):
        return
    inelastic = work["Lb"] <= work.let(
        "Lr", f"{_BOX_STIFFNESS} / (0.7 * Fy * S)", LENGTH, "Limit for inelastic buckling"
    )
    formula = (
        f"Cb * ({_between('Mp', '0.7 * Fy * S', 'Lb', 'Lp', 'Lr')})" if inelastic else f"Cb * {_BOX_STIFFNESS} / Lb"
    )
    work.let("Mltb", formula, MOMENT, "Lateral-torsional buckling (F7.4)")


def _buckling_of_tee(work: Working, section: Section, in_tension: bool) -> None:
    """`in_tension` is whether the stem is so all along the segment; if not, F9.2(b) holds for the whole of it."""
    take(work, section, "ry", "d", "Iy", "J")
    note = "Lateral-torsional buckling (F9.2)"
    if in_tension:
        if work["Lb"] <= yielding_length(work, section):
            return
        elastic_from = "1.95 * E / Fy * sqrt(Iy * J) / S * sqrt(2.36 * Fy / E * d * S / J + 1)"
        if work["Lb"] <= work.let("Lr", elastic_from, LENGTH, "Limit for inelastic buckling"):
            work.let("Mltb", _between("Mp", "My", "Lb", "Lp", "Lr"), MOMENT, note)
            return
    work.let("B", f"{'' if in_tension else '-'}2.3 * d / Lb * sqrt(Iy / J)", NUMBER, "Monosymmetry")
    critical = "1.95 * E / Lb * sqrt(Iy * J) * (B + sqrt(1 + B^2))"
    work.let("Mltb", critical if in_tension else f"min(My, {critical})", MOMENT, note)


def buckling(work: Working, section: Section, sign: int, reverses: bool = False) -> None:
    """Needs Lb, and Cb but for a tee. It leaves no Mltb where the segment is short enough to yield first.

    `reverses` is whether the moment has the other sign somewhere in the segment.
    """
    if section.form == "tee":
        _buckling_of_tee(work, section, stem_in_tension(section, sign) and not reverses)
    elif section.form == "box":
        _buckling_of_box(work, section)
    else:
        _buckling_of_open_shape(work, section)


def buckling_by_analysis(work: Working, section: Section) -> None:
    """Needs Lb, and Mcr from an analysis of the whole beam. It leaves Mltb, which is never more than Mcr.

    Cb is Mcr over the critical moment of the segment alone. A Cb under 1 would also cut the strength of a stocky
    segment that cannot buckle, so there the segment is instead lengthened until its own critical moment is Mcr.
    """
    if section.form == "tee":
        work.let("Mltb", "Mcr", MOMENT, "Lateral-torsional buckling")
        return
    if section.form == "box":
        take(work, section, "ry", "J", "A")
        alone, longer = f"{_BOX_STIFFNESS} / Lb", f"{_BOX_STIFFNESS} / Mcr"
    else:
        _torsion_ratio(work, section)
        alone, longer = f"S * {_CRITICAL_STRESS}", _elastic_from("(Mcr / S)")
    work.let("M0", alone, MOMENT, "Critical moment of the segment alone, in uniform bending")
    if work.let("Cb", "max(1, Mcr / M0)", NUMBER, "From the analysis") == 1:
        work.let("Lb", longer, LENGTH, "Unbraced length that has this critical moment")
    buckling(work, section, 1)
    if "Mltb" in work.values:
        work.let("Mltb", "min(Mltb, Mcr)", MOMENT, "At most the critical moment")
