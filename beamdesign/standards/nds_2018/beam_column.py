"""Axial force and bending about the weak axis, each alone and with the strong axis (3.9). One combination at a time."""

from collections.abc import Callable, Mapping

from beamdesign.core.forces import Forces
from beamdesign.core.working import Check, Working
from beamdesign.sections.section import Section
from beamdesign.standards import columns
from beamdesign.standards.columns import compression_of, greatest, tension_of
from beamdesign.standards.nds_2018 import axial, clauses
from beamdesign.standards.nds_2018.values import Timber
from beamdesign.standards.shared import worst_check
from beamdesign.standards.standard import LimitState, Member
from beamdesign.units.kinds import NUMBER, STRESS


class BeamColumn:
    """`bending` gives the checks of the strong axis. `durations` has CD by the name of the combination."""

    def __init__(
        self,
        member: Member,
        timber: Timber,
        durations: Mapping[str, float],
        bending: Callable[[Section, Forces], list[Check]],
        net_area: float,
    ) -> None:
        self.member, self.timber, self.durations, self.bending = member, timber, durations, bending
        self.net_area = net_area or 1.0
        self.has_axial, self.bends_sideways = member.loading.has_axial, member.loading.bends_sideways
        self.is_from_slope = not member.loading.has_axial_load
        self.flat = timber._replace(is_flat_use=True, is_repetitive=False)

    def limits(self) -> list[LimitState]:
        """None for a plain beam."""
        checks: list[columns.OneCheck] = [self.compression, self.tension] if self.has_axial else []
        if self.bends_sideways:
            checks += [self.bending_weak, self.shear_weak]
        limits = columns.with_combined(checks, self.combined)
        return limits if self.is_from_slope else [*limits, LimitState(self.slenderness)]

    def _duration(self, forces: Forces) -> float:
        return self.durations[forces.combinations[0].name]

    def slenderness(self, section: Section, forces: Forces) -> Check | None:
        """The limit is for columns, and not for a rafter that only its slope compresses."""
        if not compression_of(forces).value:
            return None
        works = map(axial.slenderness, axial.struts(section, self.member.columns.lengths(forces)))
        return worst_check(work.check("slenderness", "λ", "λ_max", clause="NDS 2018 3.7.1.4") for work in works)

    def compression(self, section: Section, forces: Forces) -> Check | None:
        """3.7."""
        force, at, name = compression_of(forces)
        if not force:
            return None
        lengths = self.member.columns.lengths(forces)
        work = axial.compression(section, self.timber, force, self._duration(forces), lengths, self.is_from_slope)
        return work.check("compression", "P", "P_all", at, name, "NDS 2018 3.7")

    def tension(self, section: Section, forces: Forces) -> Check | None:
        """3.8."""
        force, at, name = tension_of(forces)
        if not force:
            return None
        work = axial.tension(section, self.timber, force, self._duration(forces), self.net_area, self.is_from_slope)
        return work.check("tension", "T", "T_all", at, name, "NDS 2018 3.8")

    def bending_weak(self, section: Section, forces: Forces) -> Check | None:
        """3.3, on the wide face."""
        moment, at, name = greatest(forces, "moment_weak")
        if not moment:
            return None
        work = clauses.bending(columns.on_weak_axis(section), self.flat, moment, self._duration(forces), None, 0.0)
        return work.check("bending_weak", "M", "M_all", at, name, "NDS 2018 3.3")

    def shear_weak(self, section: Section, forces: Forces) -> Check | None:
        """3.4."""
        force, at, name = greatest(forces, "shear_weak")
        work = clauses.shear(columns.on_weak_axis(section), self.flat, force, self._duration(forces), False)
        return work.check("shear_weak", "V", "V_all", at, name, "NDS 2018 3.4") if force else None

    def combined(self, section: Section, forces: Forces) -> Check | None:
        """3.9. Each force is taken where it is greatest, which errs on the safe side."""
        weak = self.bending_weak(section, forces) if self.bends_sideways else None
        compression = self.compression(section, forces) if self.has_axial else None
        tension = self.tension(section, forces) if self.has_axial else None
        checks = []
        for strong in self.bending(section, forces):
            if tension and (strong.demand or weak):
                checks.append(_with_tension(tension, strong, weak))
            if sum(1 for check in (compression, strong, weak) if check and check.demand) > 1:
                checks.append(_with_compression(compression, strong, weak))
        return worst_check(checks)


def _start(strong: Check, weak: Check | None) -> Working:
    work = Working()
    work.given("fb1", strong.value_of("fb"), STRESS, "Bending stress", editable=True)
    if weak:
        work.given("fb2", weak.value_of("fb"), STRESS, "Bending stress about the weak axis", editable=True)
        work.given("Fb2", weak.value_of("Fb_adj"), STRESS, "Its adjusted value")
    return work


def _with_tension(tension: Check, strong: Check, weak: Check | None) -> Check:
    """3.9-1. The bending check, which takes no relief from the tension, stands for 3.9-2."""
    work = _start(strong, weak)
    work.given("Fb1", strong.value_of("Fb0") * (strong.value_of("CV") or 1.0), STRESS, "Its adjusted value, without CL")
    work.given("ft", tension.ratio * tension.value_of("F0"), STRESS, "Tensile stress", editable=True)
    work.given("Ft", tension.value_of("F0"), STRESS, "Its adjusted value")
    work.let("η", "ft / Ft + fb1 / Fb1" + (" + fb2 / Fb2" if weak else ""), NUMBER, "Interaction (3.9-1)")
    return columns.interaction(work, strong.at or 0.0, strong.combination, "NDS 2018 3.9.1")


def _with_compression(compression: Check | None, strong: Check, weak: Check | None) -> Check:
    """3.9-3 and 3.9-4."""
    work, place = _start(strong, weak), (strong.at or 0.0, strong.combination, "NDS 2018 3.9.2")
    work.given("Fb1", strong.value_of("Fb_adj"), STRESS, "Adjusted bending value")
    terms: list[str] = []
    used: dict[int, list[str]] = {1: [], 2: []}  # the shares of each buckling strength
    if compression:
        work.given(
            "fc", compression.ratio * compression.value_of("Fc_adj"), STRESS, "Compressive stress", editable=True
        )
        work.given("Fc", compression.value_of("Fc_adj"), STRESS, "Its adjusted value")
        terms.append("(fc / Fc)^2")
        for n in (1, 2):
            if critical := compression.value_of(f"FcE{n}"):
                work.given(f"FcE{n}", critical, STRESS, "Buckling value in compression")
                used[n].append(f"fc / FcE{n}")
    if critical := strong.value_of("FbE"):
        work.given("FbE", critical, STRESS, "Buckling value in bending")
        used[2].append("(fb1 / FbE)^2")
    work.factor("u_max", 1.0, "All of a buckling strength")
    for n in (1, 2):
        work.let(f"u{n}", " + ".join(used[n]) or "0", NUMBER, f"Share of the buckling strength about axis {n}")
        if columns.past_buckling(work, f"u{n}", "u_max"):
            return columns.interaction(work, *place)
    terms += ["fb1 / (Fb1 * (1 - u1))", *(["fb2 / (Fb2 * (1 - u2))"] if weak else [])]
    work.let("η", " + ".join(terms), NUMBER, "Interaction (3.9-3)")
    return columns.interaction(work, *place)
