"""Compression (3.7) and tension (3.8) along the grain, as functions of a section, its timber and its lengths."""

from typing import NamedTuple

from beamdesign.core.working import Working, least_of
from beamdesign.sections.section import Section
from beamdesign.standards.nds_2018 import factors
from beamdesign.standards.nds_2018.clauses import incising, rectangle
from beamdesign.standards.nds_2018.values import Timber
from beamdesign.standards.standard import Lengths
from beamdesign.units.kinds import FORCE, LENGTH, NUMBER, SIZE, STRESS

MOST_SLENDER = 50.0  # le/d (3.7.1.4)
NAILED = 0.6  # Kf (15.3.2), of plies that buckle together across their joints


class Strut(NamedTuple):
    """One way in which a column may buckle. `axis` is 1 in the plane of its depth, and 2 across it."""

    axis: int
    length: float
    thickness: float


def struts(section: Section, lengths: Lengths) -> list[Strut]:
    """Those that are not held. Plies that are not fastened buckle one by one."""
    ways = (
        Strut(1, lengths.in_plane, section.depth),
        Strut(2, lengths.sideways, section.width / section.table.get("plies", 1)),
    )
    return [strut for strut in ways if strut.length]


def _adjusted(section: Section, timber: Timber, key: str, duration: float, is_from_slope: bool) -> Working:
    """It leaves F0: Fc or Ft with every factor but CP."""
    work = rectangle(section)
    reference, note = timber.along_grain(section, key, is_from_slope)
    work.given(key, reference, STRESS, note, editable=True)
    work.factor("CD", duration, "Load duration (2.3.2)")
    size = work.factor("CF", timber.axial_size_factor(section, key), "Size (4.3.6)")
    is_wet = timber.is_wet
    work.factor("CM", factors.wet_along_grain(section, key, reference * size) if is_wet else 1.0, "Wet service")
    work.let("F0", f"{key} * CD * CM * CF{incising(work, timber)}", STRESS, "Adjusted value")
    return work


def tension(
    section: Section, timber: Timber, force: float, duration: float, net_area: float, is_from_slope: bool
) -> Working:
    """3.8.1. It leaves T and T_all. `net_area` is the share of the section that its connections leave."""
    work = _adjusted(section, timber, "Ft", duration, is_from_slope)
    work.given("U", net_area, NUMBER, "Net area over the gross", editable=True)
    work.given("T", force, FORCE, "Tension", editable=True)
    work.let("T_all", "F0 * U * b * d", FORCE, "Capacity in tension")
    return work


def _stability_factor(work: Working, section: Section, strut: Strut) -> str:
    """3.7-1. It returns the formula of the factor, with any loss for plies."""
    n = strut.axis
    work.given(f"le{n}", strut.length, LENGTH, f"Buckling length, {'in the plane' if n == 1 else 'sideways'}")
    work.given(f"d{n}", strut.thickness, SIZE, "Thickness that way")
    work.let(f"FcE{n}", f"0.822 * Emin / (le{n} / d{n})^2", STRESS, "Buckling value")
    work.let(f"r{n}", f"FcE{n} / F0", NUMBER, "Ratio")
    half = f"(1 + r{n}) / (2 * c)"
    work.let(f"CP{n}", f"{half} - sqrt(({half})^2 - r{n} / c)", NUMBER, "Column stability (3.7-1)")
    if n == 2 and section.table.get("fastened"):
        work.factor("Kf", NAILED, "Nailed plies (15.3.2)")
        return "Kf * CP2"
    return f"CP{n}"


def compression(
    section: Section, timber: Timber, force: float, duration: float, lengths: Lengths, is_from_slope: bool
) -> Working:
    """3.7.1. It leaves P, P_all, Fc_adj, and FcE1 and FcE2 where the member is not held that way."""
    work = _adjusted(section, timber, "Fc", duration, is_from_slope)
    if ways := struts(section, lengths):
        modulus = timber.reference(section, "Emin") * timber.stiffness_factor(section)
        work.given("Emin", modulus, STRESS, "Adjusted modulus for stability")
        work.factor("c", 0.8 if section.family in ("sawn", "") else 0.9, "For this kind of timber")
        work.let("CP", least_of([_stability_factor(work, section, strut) for strut in ways]), NUMBER, "The lesser")
    else:
        work.factor("CP", 1.0, "Held about both axes")
    work.let("Fc_adj", "F0 * CP", STRESS, "Adjusted compression value")
    work.given("P", force, FORCE, "Compression", editable=True)
    work.let("P_all", "Fc_adj * b * d", FORCE, "Capacity in compression")
    return work


def slenderness(strut: Strut) -> Working:
    """3.7.1.4. It leaves λ and λ_max."""
    work = Working()
    work.given("le", strut.length, LENGTH, "Buckling length")
    work.given("d", strut.thickness, SIZE, "Thickness that way")
    work.let("λ", "le / d", NUMBER, "Slenderness of a column")
    work.factor("λ_max", MOST_SLENDER, "Greatest allowed (3.7.1.4)")
    return work
