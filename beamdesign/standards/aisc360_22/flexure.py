"""Chapter F. `section_strength` leaves Ms, the least of yielding and local buckling; `buckling` leaves Mltb."""

from enum import Enum, auto

from beamdesign.core.working import Working, least_of
from beamdesign.sections.section import Section
from beamdesign.sections.steel import EUROPEAN_FAMILIES
from beamdesign.standards.aisc360_22 import angles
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
_CRITICAL_STRESS = "pi^2 * E / (Lb / rts)^2 * sqrt(1 + 0.078 * j * (Lb / rts)^2)"  # F2-4, with Cb = 1
_BOX_STIFFNESS = "2 * E * ry * sqrt(J * A)"  # the critical moment of F7.4, times the length


class Slenderness(Enum):
    """The class of a flange, web or wall in bending (B4.1)."""

    COMPACT = auto()
    NONCOMPACT = auto()
    SLENDER = auto()


def take(work: Working, section: Section, *symbols: str) -> None:
    """Put these properties of the section into the working, unless they are there already."""
    for symbol in symbols:
        if symbol not in work.values:
            work.given(symbol, section.table[symbol], *_PROPERTIES[symbol])


def _between(high: str, low: str, ratio: str, first: str, last: str) -> str:
    """The formula of a straight line that falls from `high` to `low` as `ratio` goes from `first` to `last`."""
    return f"{high} - ({high} - {low}) * ({ratio} - {first}) / ({last} - {first})"


def _classify(work: Working, symbol: str, part: str, ratio: float, compact: str, slender: str) -> Slenderness:
    """Table B4.1b. `compact` and `slender` are the formulas of λp and λr."""
    work.factor(symbol, ratio, f"{part} slenderness")
    if ratio <= work.let(f"{symbol}_p", compact, NUMBER, "Limit for compact (Table B4.1b)"):
        return Slenderness.COMPACT
    if ratio <= work.let(f"{symbol}_r", slender, NUMBER, "Limit for noncompact"):
        return Slenderness.NONCOMPACT
    return Slenderness.SLENDER


def _rolled_flange(work: Working, section: Section) -> Slenderness:
    """The flange of an I shape, a channel or a tee."""
    return _classify(work, "λf", "Flange", section.table["flange_ratio"], "0.38 * q", "q")


def _noncompact_flange(modulus: str) -> str:
    """The form of F3-1, F6-2 and F9.3."""
    return _between("Mp", f"0.7 * Fy * {modulus}", "λf", "λf_p", "λf_r")


def _strong_axis(work: Working, section: Section) -> str:
    """F2 and F3: an I shape or a channel with a compact web."""
    work.let("Mp", "Fy * Z", MOMENT, "Plastic moment (F2-1)")
    web = _classify(work, "λw", "Web", section.table["web_ratio"], "3.76 * q", "5.70 * q")
    if web is not Slenderness.COMPACT:
        raise OutsideRules(f"the web of {section.name} is not compact, which needs F4 or F5")
    flange = _rolled_flange(work, section)
    if flange is Slenderness.COMPACT:
        work.let("Ms", "Mp", MOMENT, "Compact: yielding")
        return "F2"
    if section.form == "channel":
        raise OutsideRules(f"the flange of {section.name} is not compact, and F2 covers only compact channels")
    if flange is Slenderness.NONCOMPACT:
        work.let("Ms", _noncompact_flange("S"), MOMENT, "Flange local buckling (F3-1)")
    else:
        work.let("kc", "min(0.76, max(0.35, 4 / sqrt(λw)))", NUMBER, "Buckling coefficient")
        work.let("Ms", "min(Mp, 0.9 * E * kc * S / λf^2)", MOMENT, "Flange local buckling (F3-2)")
    return "F3"


def _weak_axis(work: Working, section: Section) -> str:
    """F6: an I shape or a channel on its side."""
    work.let("Mp", "min(Fy * Z, 1.6 * Fy * S)", MOMENT, "Plastic moment (F6-1)")
    flange = _rolled_flange(work, section)
    if flange is Slenderness.COMPACT:
        work.let("Ms", "Mp", MOMENT, "Compact: yielding")
    elif flange is Slenderness.NONCOMPACT:
        work.let("Ms", _noncompact_flange("S"), MOMENT, "Flange local buckling (F6-2)")
    else:
        work.let("Ms", "min(Mp, 0.70 * E * S / λf^2)", MOMENT, "Flange local buckling (F6-3, F6-4)")
    return "F6"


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
    """F7: a square or rectangular tube."""
    flange_ratio, web_ratio = section.table["flange_ratio"], section.table["web_ratio"]
    if section.weak_axis:
        flange_ratio, web_ratio = web_ratio, flange_ratio
    work.let("Mp", "Fy * Z", MOMENT, "Plastic moment (F7-1)")
    limit_states = ["Mp"]

    flange = _classify(work, "λf", "Flange", flange_ratio, "1.12 * q", "1.40 * q")
    if flange is Slenderness.NONCOMPACT:
        work.let("Mf", _between("Mp", "Fy * S", "λf", "λf_p", "λf_r"), MOMENT, "Flange local buckling (F7-2)")
        limit_states.append("Mf")
    elif flange is Slenderness.SLENDER:
        _effective_modulus(work, section)
        work.let("Mf", "Fy * Se", MOMENT, "Flange local buckling (F7-3)")
        limit_states.append("Mf")

    web = _classify(work, "λw", "Web", web_ratio, "2.42 * q", "5.70 * q")
    if web is Slenderness.SLENDER:
        raise OutsideRules(f"the web of {section.name} is slender")
    if web is Slenderness.NONCOMPACT:
        work.let("Mw", _between("Mp", "Fy * S", "λw", "λw_p", "λw_r"), MOMENT, "Web local buckling (F7-6)")
        limit_states.append("Mw")

    work.let("Ms", least_of(limit_states), MOMENT, "Strength of the section")
    return "F7"


def _round(work: Working, section: Section) -> str:
    """F8: a round tube."""
    if section.table["web_ratio"] >= 0.45 * work["E"] / work["Fy"]:
        raise OutsideRules(f"the wall of {section.name} is too thin for F8")
    work.let("Mp", "Fy * Z", MOMENT, "Plastic moment (F8-1)")
    wall = _classify(work, "λ", "Wall", section.table["web_ratio"], "0.07 * E / Fy", "0.31 * E / Fy")
    if wall is Slenderness.COMPACT:
        work.let("Ms", "Mp", MOMENT, "Compact: yielding")
    elif wall is Slenderness.NONCOMPACT:
        work.let("Ms", "min(Mp, (0.021 * E / λ + Fy) * S)", MOMENT, "Local buckling (F8-2)")
    else:
        work.let("Ms", "min(Mp, 0.33 * E * S / λ)", MOMENT, "Local buckling (F8-3, F8-4)")
    return "F8"


def stem_in_tension(section: Section, sign: int) -> bool:
    """Whether a moment of this sign, 1 for sagging, stretches the tip of a tee's stem."""
    return (sign > 0) != bool(section.table["flipped"])


def _tee_with_stem_in_compression(work: Working, section: Section) -> None:
    stem = _classify(work, "λw", "Stem", section.table["web_ratio"], "0.84 * q", "1.52 * q")
    if stem is Slenderness.COMPACT:
        stress = "Fy"
    elif stem is Slenderness.NONCOMPACT:
        stress = "(1.43 - 0.515 * λw / q) * Fy"
    else:
        stress = "1.52 * E / λw^2"
    work.let("Fs", stress, STRESS, "Stem local buckling (F9.4)")
    work.let("Ms", "min(My, Fs * S)", MOMENT, "Stem in compression")


def _tee_with_stem_in_tension(work: Working, section: Section) -> None:
    work.let("Mp", "min(Fy * Z, 1.6 * My)", MOMENT, "Stem in tension (F9.1)")
    flange = _rolled_flange(work, section)
    if flange is Slenderness.COMPACT:
        work.let("Ms", "Mp", MOMENT, "Compact: yielding")
        return
    work.given("Sxc", section.table["Ix"] / section.table["y"], MODULUS, "Modulus to the flange")
    buckled = _noncompact_flange("Sxc") if flange is Slenderness.NONCOMPACT else "0.7 * E * Sxc / λf^2"
    work.let("Ms", f"min(Mp, {buckled})", MOMENT, "Flange local buckling (F9.3)")


def _tee(work: Working, section: Section, sign: int) -> str:
    """F9: a tee that is loaded in its plane of symmetry."""
    work.let("My", "Fy * S", MOMENT, "Yield moment (F9.1)")
    if stem_in_tension(section, sign):
        _tee_with_stem_in_tension(work, section)
    else:
        _tee_with_stem_in_compression(work, section)
    return "F9"


def require_covered(section: Section) -> None:
    """Raise OutsideRules for a section that these clauses do not cover."""
    is_known = ("flange_ratio" in section.table or section.form == "angle") and section.family not in EUROPEAN_FAMILIES
    if not is_known or (section.form == "tee" and section.weak_axis):
        covered = "W, S, M, HP, C, MC, HSS, pipe, single angles, the shapes I and box, and tees about their strong axis"
        raise OutsideRules(f"the AISC rules here cover {covered}; not {section.name or 'a beam with no section'}")


def _require_compact_flange(work: Working, section: Section) -> None:
    """A welded shape has the same limit for a compact flange as a rolled one, but other rules beyond it."""
    is_box = section.form == "box"
    if (
        section.table["web_ratio" if is_box and section.weak_axis else "flange_ratio"]
        > (1.12 if is_box else 0.38) * work["q"]
    ):
        raise OutsideRules(f"the flange of this {section.name} is not compact, which a welded shape must be here")


def section_strength(work: Working, section: Section, sign: int) -> str:
    """Needs Fy, E and q. It leaves Ms, and returns the clause. `sign` is 1 for sagging."""
    if section.form == "angle":
        return angles.when_held(work, section, stem_in_tension(section, sign))
    if not section.family:
        _require_compact_flange(work, section)
    axis = "y" if section.weak_axis else "x"
    work.given("Z", section.table[f"Z{axis}"], MODULUS, "Plastic modulus")
    work.given("S", section.table[f"S{axis}"], MODULUS, "Elastic modulus")
    if section.form == "tee":
        return _tee(work, section, sign)
    if section.form == "box":
        return _box(work, section)
    if section.form == "round":
        return _round(work, section)
    return _weak_axis(work, section) if section.weak_axis else _strong_axis(work, section)


def can_buckle(section: Section) -> bool:
    """Whether lateral-torsional buckling is among the section's limit states."""
    if section.form == "angle":
        return True
    if section.weak_axis or section.form == "round":
        return False
    return section.form != "box" or section.depth > section.width


def yielding_length(work: Working, section: Section) -> float:
    """Lp of an open shape, up to which it yields before it buckles."""
    take(work, section, "ry")
    clause = "F9.2" if section.form == "tee" else "F2-5"
    return work.let("Lp", "1.76 * ry * q", LENGTH, f"Limit for yielding ({clause})")


def _torsion_ratio(work: Working, section: Section) -> None:
    if "j" in work.values:
        return
    take(work, section, "rts", "J", "ho")
    if section.form == "channel":
        take(work, section, "Iy", "Cw")
        work.let("c", "ho / 2 * sqrt(Iy / Cw)", NUMBER, "(F2-8)")
    else:
        work.let("c", "1", NUMBER, "(F2-8)")
    work.let("j", "J * c / (S * ho)", NUMBER, "Torsion ratio")


def _elastic_from(stress: str) -> str:
    """F2-6: the length at which the critical stress has this value."""
    return f"1.95 * rts * E / {stress} * sqrt(j + sqrt(j^2 + 6.76 * ({stress} / E)^2))"


def _inelastic_buckling() -> str:
    """The form of F2-2, which F7.4 shares."""
    line = _between("Mp", "0.7 * Fy * S", "Lb", "Lp", "Lr")
    return f"Cb * ({line})"


def _buckling_of_open_shape(work: Working, section: Section) -> None:
    """F2.2."""
    if work["Lb"] <= yielding_length(work, section):
        return
    _torsion_ratio(work, section)
    if work["Lb"] <= work.let("Lr", _elastic_from("(0.7 * Fy)"), LENGTH, "Limit for inelastic buckling (F2-6)"):
        work.let("Mltb", _inelastic_buckling(), MOMENT, "Lateral-torsional buckling (F2-2)")
    else:
        work.let("Fcr", f"Cb * {_CRITICAL_STRESS}", STRESS, "Critical stress (F2-4)")
        work.let("Mltb", "Fcr * S", MOMENT, "Lateral-torsional buckling (F2-3)")


def _buckling_of_box(work: Working, section: Section) -> None:
    """F7.4."""
    take(work, section, "ry", "J", "A")
    if work["Lb"] <= work.let("Lp", "0.13 * E * ry * sqrt(J * A) / Mp", LENGTH, "Limit for yielding (F7.4)"):
        return
    elastic_from = work.let("Lr", f"{_BOX_STIFFNESS} / (0.7 * Fy * S)", LENGTH, "Limit for inelastic buckling")
    formula = _inelastic_buckling() if work["Lb"] <= elastic_from else f"Cb * {_BOX_STIFFNESS} / Lb"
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
    monosymmetry = "2.3 * d / Lb * sqrt(Iy / J)"
    work.let("B", monosymmetry if in_tension else f"-{monosymmetry}", NUMBER, "Monosymmetry")
    critical = "1.95 * E / Lb * sqrt(Iy * J) * (B + sqrt(1 + B^2))"
    work.let("Mltb", critical if in_tension else f"min(My, {critical})", MOMENT, note)


def buckling(work: Working, section: Section, sign: int, reverses: bool = False) -> None:
    """Needs Lb, and Cb but for a tee. It leaves no Mltb where the segment is short enough to yield first.

    `reverses` is whether the moment has the other sign somewhere in the segment.
    """
    if section.form == "tee":
        _buckling_of_tee(work, section, stem_in_tension(section, sign) and not reverses)
    elif section.form == "angle":
        angles.when_free(work, section, stem_in_tension(section, sign) and not reverses)
    elif section.form == "box":
        _buckling_of_box(work, section)
    else:
        _buckling_of_open_shape(work, section)


def buckling_by_analysis(work: Working, section: Section) -> None:
    """Needs Lb, and Mcr from an analysis of the whole beam. It leaves Mltb, which is never more than Mcr.

    Cb is Mcr over the critical moment of the segment alone. A Cb under 1 would also cut the strength of a stocky
    segment that cannot buckle, so there the segment is instead lengthened until its own critical moment is Mcr.
    """
    if section.form in ("tee", "angle"):
        work.let("Mltb", "Mcr", MOMENT, "Lateral-torsional buckling")
        return
    if section.form == "box":
        take(work, section, "ry", "J", "A")
        alone = f"{_BOX_STIFFNESS} / Lb"
        longer = f"{_BOX_STIFFNESS} / Mcr"
    else:
        _torsion_ratio(work, section)
        alone = f"S * {_CRITICAL_STRESS}"
        longer = _elastic_from("(Mcr / S)")
    work.let("M0", alone, MOMENT, "Critical moment of the segment alone, in uniform bending")
    if work.let("Cb", "max(1, Mcr / M0)", NUMBER, "From the analysis") == 1:
        work.let("Lb", longer, LENGTH, "Unbraced length that has this critical moment")
    buckling(work, section, 1)
    if "Mltb" in work.values:
        work.let("Mltb", "min(Mltb, Mcr)", MOMENT, "At most the critical moment")
