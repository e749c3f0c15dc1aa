"""Axial force and bending about the weak axis, each alone and with the strong axis (chapter H, Appendix 8)."""

import math
from collections.abc import Callable
from typing import NamedTuple

from beamdesign.core.bracing import Segment
from beamdesign.core.forces import Forces
from beamdesign.core.working import Check, Working
from beamdesign.numerics.peaks import LEFT
from beamdesign.numerics.tolerances import NEGLIGIBLE
from beamdesign.sections.section import Section
from beamdesign.standards import columns
from beamdesign.standards.aisc360_22 import strengths
from beamdesign.standards.aisc360_22.strengths import Basis, Strength
from beamdesign.standards.columns import Demand, compression_of, greatest, tension_of
from beamdesign.standards.shared import SAGGING, every_diagram, worst_check
from beamdesign.standards.standard import LimitState, Member
from beamdesign.units.kinds import FORCE, INERTIA, LENGTH, MOMENT, NUMBER, STRESS, Kind

ASD_FACTOR = 1.6  # α, which takes the loads of ASD to the level of strength
_HEAVY = 0.2  # of Pr/Pc: from here H1-1a holds


class _Axis(NamedTuple):
    """One moment of the interaction. Its length is 0 where the member cannot bow that way."""

    letter: str
    effect: str
    check: Check
    inertia: float
    length: float
    sways: bool


def _check(name: str, strength: Strength, symbol: str, demand: Demand, kind: Kind) -> Check | None:
    if not demand.value:
        return None
    strength.work.given(f"{symbol}r", demand.value, kind, "Required strength", editable=True)
    clause = f"AISC 360-22 {strength.clause}"
    return strength.work.check(name, f"{symbol}r", f"{symbol}c", demand.at, demand.combination, clause)


def equivalent_moment_factor(forces: Forces, effect: str) -> float:
    """Cm (A-8-4) of a member that is held at its two ends: the greatest under any loading, and 1 with load between."""
    length, factors = forces.layout.length, []
    diagrams = every_diagram(forces.field(effect, forces.combinations[0]), Segment(0.0, length, False))
    for curve in diagrams or ():
        left, right = curve(0.0), curve(length, LEFT)
        line = curve.plus(curve.constant((right - left) / length, length).integral(left), -1.0)
        smaller, larger = sorted((left, right), key=abs)
        if line.range().abs_max.value > NEGLIGIBLE * abs(larger):
            return 1.0
        if larger:
            factors.append(0.6 + 0.4 * smaller / larger)
    return max(factors, default=1.0)


class BeamColumn:
    """`bending` gives the checks of the strong axis under some forces. `net_area` is a share, or 0 if not given."""

    def __init__(
        self,
        member: Member,
        basis: Callable[[Section], Basis],
        bending: Callable[[Section, Forces], list[Check]],
        net_area: float,
    ) -> None:
        self.member, self.basis, self.bending, self.net_area = member, basis, bending, net_area

    def limits(self) -> list[LimitState]:
        """None for a plain beam."""
        loading, limits = self.member.loading, []
        if loading.has_axial:
            limits += [LimitState(self.compression, self._squash_load), LimitState(self.tension, self._pull)]
        if loading.bends_sideways:
            limits.append(LimitState(self.bending_weak, lambda section: self._weak(section).work["Mc"]))
            limits.append(LimitState(self.shear_weak))
        return limits and limits + columns.under_each_combination(self.combined, is_costly=True)

    def _squash_load(self, section: Section) -> float:
        """No section carries more, and none more than its Euler load about the weak axis."""
        basis, length = self.basis(section), self.member.columns.least_sideways
        load = basis.yield_stress * section.area
        if not length or section.weak_axis:
            return load
        return min(load, math.pi**2 * basis.elasticity * section.table["Iy"] / length**2)

    def compression(self, section: Section, forces: Forces) -> Check | None:
        """Chapter E."""
        if not (demand := compression_of(forces)).value:
            return None
        strength = strengths.compression(section, self.basis(section), self.member.columns.lengths(forces))
        check = _check("compression", strength, "P", demand, FORCE)
        return check and check._replace(driver=demand.value)

    def _pull(self, section: Section) -> float:
        return strengths.tension(section, self.basis(section), self.net_area).work["Pc"]

    def tension(self, section: Section, forces: Forces) -> Check | None:
        """Chapter D."""
        strength = strengths.tension(section, self.basis(section), self.net_area)
        return _check("tension", strength, "P", tension_of(forces), FORCE)

    def _weak(self, section: Section) -> Strength:
        strength = strengths.bending(columns.on_weak_axis(section), self.basis(section), SAGGING)
        if (share := columns.flanges_sharing(section, self.member.bracing)) < 1:
            strength.work.let("Mc", f"{share} * Mc", MOMENT, "Of the one flange that the loads act on")
        return strength

    def bending_weak(self, section: Section, forces: Forces) -> Check | None:
        """F6, F7 or F8."""
        return _check("bending_weak", self._weak(section), "M", greatest(forces, "moment_weak"), MOMENT)

    def shear_weak(self, section: Section, forces: Forces) -> Check | None:
        """G4, G5 or G6."""
        strength = strengths.shear(columns.on_weak_axis(section), self.basis(section), forces.layout.true_length)
        return _check("shear_weak", strength, "V", greatest(forces, "shear_weak"), FORCE)

    def _axes(self, section: Section, forces: Forces, strong: Check | None) -> list[_Axis]:
        lengths, axes = self.member.columns.lengths(forces), []
        if strong and strong.demand:
            letter = "y" if section.weak_axis else "x"
            axes.append(_Axis(letter, "moment", strong, section.inertia, lengths.in_plane, lengths.sways_in_plane))
        if self.member.loading.bends_sideways and (weak := self.bending_weak(section, forces)):
            inertia = columns.on_weak_axis(section).inertia
            axes.append(_Axis("y", "moment_weak", weak, inertia, lengths.sideways, lengths.sways_sideways))
        return axes

    def _start(self, section: Section, axial: Check | None, axes: list[_Axis]) -> Working:
        work, basis = Working(), self.basis(section)
        if axial:
            work.given("Pr", axial.demand, FORCE, f"Required strength in {axial.name}", editable=True)
            work.given("Pc", axial.capacity, FORCE, f"Available strength in {axial.name}")
            work.factor("α", 1.0 if basis.is_lrfd else ASD_FACTOR, "To the level of strength")
        for letter, _, check, *_ in axes:
            work.given(f"Mr{letter}", check.demand, MOMENT, f"Required strength about {letter}", editable=True)
            work.given(f"Mc{letter}", check.capacity, MOMENT, f"Available strength about {letter}")
        return work

    def _amplified(self, work: Working, section: Section, forces: Forces, axis: _Axis) -> str | None:
        """The formula of a moment with B1 on it. None where the member buckles about that axis."""
        letter = axis.letter
        if not axis.length:
            return f"Mr{letter}"
        work.given(f"I{letter}", axis.inertia, INERTIA, f"Second moment about {letter}")
        work.given(f"Lc{letter}", axis.length, LENGTH, f"Buckling length about {letter}")
        work.let(
            f"Pe{letter}", f"{self._stiffness(work, section)} * I{letter} / Lc{letter}^2", FORCE, "Euler load (A-8-5)"
        )
        if columns.past_buckling(work, "Pα", f"Pe{letter}"):
            return None
        is_one_length = not axis.sways and math.isclose(axis.length, forces.layout.true_length)
        work.factor(f"Cm{letter}", equivalent_moment_factor(forces, axis.effect) if is_one_length else 1.0, "(A-8-4)")
        work.let(f"B1{letter}", f"max(1, Cm{letter} / (1 - Pα / Pe{letter}))", NUMBER, "Amplifier (A-8-3)")
        return f"B1{letter} * Mr{letter}"

    def _stiffness(self, work: Working, section: Section) -> str:
        """π²E, with the reduction of the direct analysis method in a frame."""
        if "E" not in work.values:
            work.given("E", self.basis(section).elasticity, STRESS, "Modulus of elasticity")
        return "0.8 * pi^2 * E" if self.member.loading.layout.between_joints else "pi^2 * E"

    def _sum(self, work: Working, section: Section, forces: Forces, terms: list[str], at: float) -> Check:
        work.let("m", " + ".join(terms), NUMBER, "Share of the bending strength")
        if "Pr" not in work.values:
            formula, clause = "m", "H1-1b"
        elif section.form in ("tee", "angle"):
            formula, clause = "Pr / Pc + m", "H2-1"
        elif work["Pr"] >= _HEAVY * work["Pc"]:
            formula, clause = "Pr / Pc + 8 / 9 * m", "H1-1a"
        else:
            formula, clause = "Pr / (2 * Pc) + m", "H1-1b"
        work.let("η", formula, NUMBER, f"Interaction ({clause})")
        return columns.interaction(work, at, forces.combinations[0].name, f"AISC 360-22 {clause}")

    def _with_compression(self, section: Section, forces: Forces, axial: Check, axes: list[_Axis]) -> Check:
        work, at = self._start(section, axial, axes), axes[0].check.at or 0.0
        work.let("Pα", "α * Pr", FORCE, "Compression at the level of strength")
        terms = []
        for axis in axes:
            if (moment := self._amplified(work, section, forces, axis)) is None:
                return columns.interaction(work, at, axial.combination, "AISC 360-22 Appendix 8")
            terms.append(f"{moment} / Mc{axis.letter}")
        return self._sum(work, section, forces, terms, at)

    def _steadied(self, section: Section, check: Check, tension: float) -> Check:
        """H1.2: tension raises Cb, and so the buckling strength, of an I shape."""
        values, basis = {step.symbol: step.value for step in check.steps}, self.basis(section)
        if section.form != "I" or "Mltb" not in values or "Mcr" in values:
            return check
        euler = math.pi**2 * basis.elasticity * section.table["Iy"] / values["Lb"] ** 2
        gain = math.sqrt(1 + (1.0 if basis.is_lrfd else ASD_FACTOR) * tension / euler)
        return check._replace(capacity=check.capacity * min(values["Ms"], gain * values["Mltb"]) / values["Mn"])

    def _without_compression(
        self, section: Section, forces: Forces, axial: Check | None, bending: list[Check], steadying: float
    ) -> Check | None:
        strong = worst_check([self._steadied(section, check, steadying) for check in bending] if steadying else bending)
        axes = self._axes(section, forces, strong)
        if len(axes) < (1 if axial else 2):
            return None
        terms = [f"Mr{axis.letter} / Mc{axis.letter}" for axis in axes]
        return self._sum(self._start(section, axial, axes), section, forces, terms, axes[0].check.at or 0.0)

    def combined(self, section: Section, forces: Forces) -> Check | None:
        """H1, under one combination. Each force is taken where it is greatest, which errs on the safe side."""
        bending = self.bending(section, forces)
        checks: list[Check | None] = []
        if self.member.loading.has_axial:
            compression, tension = self.compression(section, forces), self.tension(section, forces)
        else:
            compression = tension = None
        if compression and (axes := self._axes(section, forces, worst_check(bending))):
            checks.append(self._with_compression(section, forces, compression, axes))
        if tension:
            # Only the tension that is all along the member steadies it, and only while it is there.
            axial = forces.field("axial", forces.combinations[0])
            least, most = (max(curve.range().min.value, 0.0) for curve in (axial.lower, axial.upper))
            is_uniform = math.isclose(most, tension.demand) and not self.member.loading.layout.slope
            lightest = tension._replace(demand=least)
            for axial_check, steadying in ((tension, most), (lightest, least)) if is_uniform else ((tension, 0.0),):
                checks.append(self._without_compression(section, forces, axial_check, bending, steadying))
        elif not compression:
            checks.append(self._without_compression(section, forces, None, bending, 0.0))
        return worst_check(filter(None, checks))
