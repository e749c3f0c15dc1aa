"""Axial force and bending about the weak axis, each alone and with the strong axis. One combination at a time."""

from beamdesign.core.forces import Forces
from beamdesign.core.working import Check, Working
from beamdesign.sections.section import Section
from beamdesign.standards import columns
from beamdesign.standards.columns import compression_of, greatest, tension_of
from beamdesign.standards.en1995 import clauses
from beamdesign.standards.en1995.bending import Bending
from beamdesign.standards.shared import worst_check
from beamdesign.standards.standard import LimitState
from beamdesign.units.kinds import FORCE, NUMBER

_STOCKY = 0.3  # a relative slenderness up to which a column does not buckle (6.3.2(2))


def _terms(work: Working, strut: Check | None, tie: Check | None) -> list[tuple[str, str, str]]:
    """What the axial force adds to the sum about y and to that about z, and the numbers of those equations."""
    terms = []
    if tie:
        work.given("t", tie.ratio, NUMBER, "Tensile stress over its design strength", editable=True)
        terms.append(("t + ", "t + ", "6.17, 6.18"))
    if strut:
        factors = [work.factor(f"k_c_{axis}", strut.value_of(f"k_c_{axis}"), "Instability factor") for axis in "yz"]
        work.given(
            "c", strut.ratio * min(factors), NUMBER, "Compressive stress over its design strength", editable=True
        )
        is_stocky = max(strut.value_of("λ_rel_y"), strut.value_of("λ_rel_z")) <= _STOCKY
        terms.append(
            ("c^2 + ", "c^2 + ", "6.19, 6.20") if is_stocky else ("c / k_c_y + ", "c / k_c_z + ", "6.23, 6.24")
        )
    return terms or [("", "", "6.11, 6.12")]


class BeamColumn:
    """`net_area` is a share of the whole, or 0 if it was not given."""

    def __init__(self, bending: Bending, net_area: float) -> None:
        self.bending, self.member, self.timber, self.net_area = bending, bending.member, bending.timber, net_area or 1.0
        self.has_axial, self.bends_sideways = self.member.loading.has_axial, self.member.loading.bends_sideways

    def limits(self) -> list[LimitState]:
        """None for a plain beam."""
        checks: list[columns.OneCheck] = [self.compression, self.tension] if self.has_axial else []
        if self.bends_sideways:
            checks += [self.bending_weak, self.shear_weak]
        return columns.with_combined(checks, self.combined)

    def _duration(self, forces: Forces) -> str:
        return self.bending.duration(forces.combinations[0])

    def compression(self, section: Section, forces: Forces) -> Check | None:
        """6.3.2."""
        force, at, name = compression_of(forces)
        if not force:
            return None
        work = clauses.compression(section, self.timber, self._duration(forces), self.member.columns.lengths(forces))
        work.given("N_Ed", force, FORCE, "Design compression", editable=True)
        return work.check("compression", "N_Ed", "N_Rd", at, name, "EN 1995-1-1 6.3.2")

    def tension(self, section: Section, forces: Forces) -> Check | None:
        """6.1.2."""
        force, at, name = tension_of(forces)
        if not force:
            return None
        work = clauses.tension(section, self.timber, self._duration(forces), self.net_area)
        work.given("N_Ed", force, FORCE, "Design tension", editable=True)
        return work.check("tension", "N_Ed", "N_Rd", at, name, "EN 1995-1-1 6.1.2")

    def bending_weak(self, section: Section, forces: Forces) -> Check | None:
        """6.1.6 about z."""
        check = self.bending.held(columns.on_weak_axis(section), forces, "moment_weak")
        return check._replace(name="bending_weak") if check.demand else None

    def shear_weak(self, section: Section, forces: Forces) -> Check | None:
        """6.1.7."""
        force, at, name = greatest(forces, "shear_weak")
        work = clauses.shear(columns.on_weak_axis(section), self.timber, self._duration(forces), force)
        return work.check("shear_weak", "V_Ed", "V_Rd", at, name, "EN 1995-1-1 6.1.7") if force else None

    def combined(self, section: Section, forces: Forces) -> Check | None:
        """6.2.3, 6.2.4, 6.3.2 and 6.3.3. Each force is taken where it is greatest, which errs on the safe side."""
        strong = self.bending.held(section, forces)
        weak = self.bending_weak(section, forces) if self.bends_sideways else None
        strut, tie = (check(section, forces) if self.has_axial else None for check in (self.compression, self.tension))
        if sum(1 for acts in (strong.demand, weak, strut or tie) if acts) < 2:
            return None
        work, sums = Working(), []
        work.given("m_y", strong.ratio, NUMBER, "Bending stress over its design strength, about y", editable=True)
        work.given("m_z", weak.ratio if weak else 0.0, NUMBER, "The same about z", editable=True)
        work.factor("k_m", clauses.REDISTRIBUTION, "For a rectangle (6.1.6)")
        for number, (about_y, about_z, equations) in enumerate(_terms(work, strut, tie), 1):
            formula = f"max({about_y}m_y + k_m * m_z, {about_z}k_m * m_y + m_z)"
            work.let(f"η_{number}", formula, NUMBER, f"({equations})")
            sums.append(f"η_{number}")
        if (strut or weak) and (free := worst_check(self.bending.unheld(section, forces))):
            work.given(
                "m_crit", free.ratio, NUMBER, "Bending stress over kcrit times its design strength", editable=True
            )
            # The standard has no term for the weak axis here. It is added, on the safe side.
            work.let("η_LT", f"m_crit^2{' + c / k_c_z' if strut else ''} + k_m * m_z", NUMBER, "(6.35)")
            sums.append("η_LT")
        work.let("η", sums[0] if len(sums) == 1 else f"max({', '.join(sums)})", NUMBER, "The greatest")
        at = (strong if strong.demand or weak is None else weak).at or 0.0
        return columns.interaction(work, at, strong.combination, "EN 1995-1-1 6.2, 6.3")
