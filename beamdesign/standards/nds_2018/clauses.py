"""Bending, shear and bearing of a rectangular section, as functions of its timber, lengths and forces.

They know nothing of the member that the section is in. Each returns its working, which holds demand and capacity.
"""

from typing import NamedTuple

from beamdesign.core.working import Working
from beamdesign.sections.section import Section
from beamdesign.standards.nds_2018 import effective_lengths, factors
from beamdesign.standards.nds_2018.values import Timber
from beamdesign.standards.tabulated_loadings import Condition
from beamdesign.units.kinds import FOOT, FORCE, INCH, LENGTH, MOMENT, NUMBER, SIZE, STRESS


class Unbraced(NamedTuple):
    """A length over which the edge in compression is not held, and how it is loaded."""

    length: float
    condition: Condition


def rectangle(section: Section) -> Working:
    """A working that starts with b and d."""
    work = Working()
    work.given("b", section.width, SIZE, "Width")
    work.given("d", section.depth, SIZE, "Depth")
    return work


def _ply_width(section: Section) -> float:
    """Plies are not counted on to act as one."""
    return section.width / section.table.get("plies", 1)


def can_buckle(section: Section) -> bool:
    """3.3.3.1: a section that is no deeper than it is wide needs no bracing."""
    return section.depth > _ply_width(section)


def incising(work: Working, timber: Timber) -> str:
    """What to add to a product of factors."""
    if not timber.is_incised:
        return ""
    work.factor("Ci", factors.INCISED_STRENGTH, "Incising (4.3.8)")
    return " * Ci"


def before_stability(section: Section, timber: Timber, sign: int, duration: float) -> Working:
    """It leaves Fb0: Fb with every factor but CL and CV. `sign` is 1 for sagging, and `duration` is CD."""
    reference = timber.reference(section, "Fb" if sign > 0 else "Fb_hogging")
    work = rectangle(section)
    work.given("Fb", reference, STRESS, "Reference bending value", editable=True)
    work.factor("CD", duration, "Load duration (2.3.2)")
    note = "Gain for a depth under 12 in (8.3.6)" if timber.material.product(section) else "Size (4.3.6)"
    size = work.factor("CF", timber.size_factor(section), note)
    is_exempt = factors.keeps_bending_value_when_wet(section, reference * size)
    work.factor("CM", 1.0 if is_exempt else timber.wet_service(section).bending, "Wet service")
    work.factor("Cr", factors.repetitive_member(section, timber.is_repetitive), "Repetitive members (4.3.9)")
    adjusted = "Fb * CD * CM * CF * Cr" + incising(work, timber)
    if timber.is_flat_use:
        work.factor("Cfu", factors.flat_use(section), "Flat use (4.3.7)")
        adjusted += " * Cfu"
    work.let("Fb0", adjusted, STRESS, "Before stability and volume")
    return work


def _slenderness_ratio(work: Working, section: Section, unbraced: Unbraced) -> None:
    length, condition = unbraced
    work.given("lu", length, LENGTH, "Unbraced length")
    formula = effective_lengths.formula(condition, length, section.depth)
    work.let("le", formula, LENGTH, f"Table 3.3.3: {condition.row.value}")
    work.given("b1", _ply_width(section), SIZE, "Width of one ply")
    work.let("RB", "sqrt(le * d / b1^2)", NUMBER, "Slenderness (3.3-5)")


def slenderness(section: Section, unbraced: Unbraced) -> Working:
    """3.3.3.7. It leaves RB and RB_max."""
    work = rectangle(section)
    _slenderness_ratio(work, section, unbraced)
    work.factor("RB_max", 50.0, "Greatest allowed (3.3.3.7)")
    return work


def _stability_factor(work: Working, section: Section, timber: Timber, unbraced: Unbraced | None) -> None:
    if unbraced is None:
        work.factor("CL", 1.0, "Stability: braced, or no deeper than wide")
        return
    _slenderness_ratio(work, section, unbraced)
    modulus = timber.reference(section, "Emin") * timber.stiffness_factor(section)
    work.given("Emin", modulus, STRESS, "Adjusted modulus for stability")
    work.let("FbE", "1.20 * Emin / RB^2", STRESS, "Buckling value")
    work.let("a", "FbE / Fb0", NUMBER, "Ratio")
    work.let("CL", "(1 + a) / 1.9 - sqrt(((1 + a) / 1.9)^2 - a / 0.95)", NUMBER, "Stability (3.3-6)")


def _volume_factor(work: Working, section: Section, timber: Timber, length: float) -> None:
    work.given("L0", length, LENGTH, "Between points of zero moment")
    width_in_inches = min(section.width / INCH, 10.75)
    ratio = 21 * FOOT / length * 12 * INCH / section.depth * 5.125 / width_in_inches
    work.factor("rV", ratio, "(21 ft/L0)(12 in/d)(5.125 in/b)")
    root = 20 if timber.is_southern_pine(section) else 10
    work.let("CV", f"min(1, rV^(1 / {root}))", NUMBER, "Volume (5.3-1)")


def bending(
    section: Section,
    timber: Timber,
    moment: float,
    duration: float,
    unbraced: Unbraced | None,
    between_zeros: float,
) -> Working:
    """3.3. It leaves M and M_all. A negative `moment` hogs, and `duration` is CD.

    `unbraced` is None where the section cannot buckle. `between_zeros` is the length between points of zero moment,
    which matters only to glulam.
    """
    sags = moment >= 0
    work = before_stability(section, timber, 1 if sags else -1, duration)
    _stability_factor(work, section, timber, unbraced)
    if section.family == "glulam":
        _volume_factor(work, section, timber, between_zeros)
        work.let("Fb_adj", "Fb0 * min(CL, CV)", STRESS, "Adjusted bending value")
    elif product := timber.material.product(section):
        work.factor("CV", min(timber.depth_factor(section, product), 1.0), "Loss for a depth over 12 in (8.3.6)")
        work.let("Fb_adj", "Fb0 * min(CL, CV)", STRESS, "Adjusted bending value")
    else:
        work.let("Fb_adj", "Fb0 * CL", STRESS, "Adjusted bending value")
    work.given("M", abs(moment), MOMENT, "Sagging moment" if sags else "Hogging moment", editable=True)
    work.let("fb", "6 * M / (b * d^2)", STRESS, "Bending stress (3.3-2)")
    work.let("M_all", "Fb_adj * b * d^2 / 6", MOMENT, "Moment capacity")
    return work


def shear(section: Section, timber: Timber, force: float, duration: float, is_repeated: bool) -> Working:
    """3.4. It leaves V and V_all. `duration` is CD, and `is_repeated` is whether the load strikes or repeats."""
    work = rectangle(section)
    work.given("Fv", timber.reference(section, "Fv"), STRESS, "Reference shear value", editable=True)
    work.factor("CD", duration, "Load duration (2.3.2)")
    work.factor("CM", timber.wet_service(section).shear, "Wet service")
    adjusted = "Fv * CD * CM" + incising(work, timber)
    reduction = factors.shear_reduction(section, is_repeated)
    if reduction < 1:
        work.factor("Cvr", reduction, "Repeated loading of glulam (5.3.10)")
        adjusted += " * Cvr"
    work.given("V", force, FORCE, "Shear force", editable=True)
    work.let("fv", "1.5 * V / (b * d)", STRESS, "Shear stress (3.4-2)")
    work.let("V_all", f"{adjusted} * b * d / 1.5", FORCE, "Shear capacity")
    return work


def bearing(section: Section, timber: Timber, force: float, what: str, length: float, from_end: float) -> Working:
    """3.10. It leaves R and R_all. `what` names the force. `from_end` is measured to the middle of the bearing."""
    work = rectangle(section)
    work.given("Fc", timber.reference(section, "Fc_perp"), STRESS, "Reference value across the grain", editable=True)
    work.given("l_b", length, SIZE, "Bearing length")
    work.factor("CM", timber.wet_service(section).bearing, "Wet service")
    work.factor("Cb", factors.bearing_area(length, from_end), "Bearing area (3.10.4)")
    work.given("R", force, FORCE, what, editable=True)
    work.let("R_all", "Fc * CM * Cb * b * l_b", FORCE, "Bearing capacity")
    return work
