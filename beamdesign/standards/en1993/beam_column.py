"""Axial force and bending about the weak axis, each alone and with the strong axis (6.2.9 and 6.3.3)."""

from collections.abc import Iterable

from beamdesign.core.bracing import Segment
from beamdesign.core.forces import Forces
from beamdesign.core.working import Check, Working
from beamdesign.sections.section import Section
from beamdesign.standards import columns
from beamdesign.standards.columns import compression_of, greatest, tension_of
from beamdesign.standards.en1993 import annex_b, resistances
from beamdesign.standards.en1993.bending import Bending
from beamdesign.standards.en1993.classes import Loaded, Part, classified
from beamdesign.standards.shared import every_diagram, worst_check
from beamdesign.standards.standard import LimitState
from beamdesign.units.kinds import AREA, FORCE, MOMENT, NUMBER

Moments = dict[str, Check]  # the check of the moment about "y" and about "z", where there is one


def _reduced_moments(work: Working, section: Section) -> tuple[dict[str, str], str, str]:
    """6.2.9.1. Needs n. The formula of each moment's share that is left, and the exponents of 6.41."""
    if section.form == "round":
        return dict.fromkeys("yz", "(1 - n^1.7)"), "2", "2"
    resistances.take(work, section, "h", "b", "t_f")
    work.given("A", section.area, AREA, "Area")
    work.let("a_w", "min(0.5, (A - 2 * b * t_f) / A)", NUMBER, "Share of the area outside the flanges")
    left = {"y": "min(1, (1 - n) / (1 - a_w / 2))"}
    if section.form == "I":
        return left | {"z": "(1 - (max(0, n - a_w) / (1 - a_w))^2)"}, "2", "max(1, 5 * n)"
    work.let("a_f", "min(0.5, (A - 2 * h * t_f) / A)", NUMBER, "Share of the area outside the webs")
    exponent = "1.66 / max(1.66 / 6, 1 - 1.13 * n^2)"
    return left | {"z": "min(1, (1 - n) / (1 - a_f / 2))"}, exponent, exponent


def _of_cross_section(section: Section, part: Part, force: float, resistance: float, moments: Moments) -> Working:
    """6.2.9. It leaves η."""
    work = Working()
    work.given("N_Ed", force, FORCE, "Axial force", editable=True)
    work.given("N_Rd", resistance, FORCE, "Resistance of the cross-section to it")
    work.let("n", "N_Ed / N_Rd", NUMBER, "Their ratio")
    for axis, check in moments.items():
        work.given(f"M_{axis}_Ed", check.demand, MOMENT, f"Moment about {axis}", editable=True)
        work.given(
            f"M_{axis}_Rd", max(check.capacity, 1e-9 * check.demand), MOMENT, f"Its resistance, in class {part.grade}"
        )
    if part.grade == 3 or section.form == "channel" or work["n"] >= 1:
        work.let("η", " + ".join(["n", *(f"M_{axis}_Ed / M_{axis}_Rd" for axis in moments)]), NUMBER, "Sum (6.2)")
        return work
    left, *exponents = _reduced_moments(work, section)
    for axis in moments:
        work.let(f"m_{axis}", f"M_{axis}_Ed / ({left[axis]} * M_{axis}_Rd)", NUMBER, "With the axial force (6.2.9.1)")
    if len(moments) == 1:
        work.let("η", f"max(n, m_{next(iter(moments))})", NUMBER, "(6.31)")
    else:
        work.let("α", exponents[0], NUMBER, "Exponent about y")
        work.let("β", exponents[1], NUMBER, "Exponent about z")
        work.let("η", "max(n, m_y, m_z, m_y^α + m_z^β)", NUMBER, "(6.41)")
    return work


def _moment_factor(forces: Forces, effect: str, segments: Iterable[Segment], is_weighted: bool = True) -> float:
    """Cm at its greatest, in any of these lengths and under any pattern. A lesser moment may count for less."""
    field, factors = forces.field(effect, forces.combinations[0]), []
    peak = field.range().abs_max.value
    for segment in segments:
        if (diagrams := every_diagram(field, segment)) is None or segment.free:
            return 1.0
        sizes = [(curve, curve.range().abs_max.value) for curve in diagrams]
        factors += [
            annex_b.uniform_moment_factor(curve) * (size / peak if is_weighted else 1) for curve, size in sizes if size
        ]
    return max(factors, default=1.0)


class BeamColumn:
    """`net_area` is a share of the whole, or 0 if it was not given."""

    def __init__(self, bending: Bending, net_area: float) -> None:
        self.bending, self.member, self.steel, self.net_area = bending, bending.member, bending.steel, net_area
        self.has_axial, self.bends_sideways = self.member.loading.has_axial, self.member.loading.bends_sideways

    def limits(self) -> list[LimitState]:
        """None for a plain beam."""
        limits = []
        if self.has_axial:
            limits += [LimitState(self.tension), *columns.under_each_combination(self.compression)]
        if self.bends_sideways:
            limits += [LimitState(self.bending_weak), LimitState(self.shear_weak)]
        return limits and limits + columns.under_each_combination(self.combined, is_costly=True)

    def _part(self, section: Section, forces: Forces) -> Part:
        """The class under one combination."""
        moments = [
            greatest(forces, "moment").value,
            greatest(forces, "moment_weak").value if self.bends_sideways else 0.0,
        ]
        major, minor = moments[::-1] if section.weak_axis else moments
        loaded = Loaded(compression_of(forces).value, major, minor)
        return classified(section, self.steel.yield_stress(section), loaded)

    def compression(self, section: Section, forces: Forces) -> Check | None:
        """6.3.1, under one combination."""
        force, at, name = compression_of(forces)
        if not force:
            return None
        lengths = self.member.columns.lengths(forces)
        work = resistances.compression(section, self.steel, self._part(section, forces), lengths)
        work.given("N_Ed", force, FORCE, "Design compression", editable=True)
        return work.check("compression", "N_Ed", "N_Rd", at, name, "EN 1993-1-1 6.3.1")

    def tension(self, section: Section, forces: Forces) -> Check | None:
        """6.2.3."""
        force, at, name = tension_of(forces)
        work = resistances.tension(section, self.steel, self.net_area)
        work.given("N_Ed", force, FORCE, "Design tension", editable=True)
        return work.check("tension", "N_Ed", "N_Rd", at, name, "EN 1993-1-1 6.2.3") if force else None

    def _in_section(self, section: Section, forces: Forces, part: Part | None, axis: str = "") -> Check:
        plain = self.bending.cross_section(section, forces, part, axis)
        reduced = self.bending.with_shear(section, forces, part, axis)
        return reduced if reduced and reduced.ratio > plain.ratio else plain

    def bending_weak(self, section: Section, forces: Forces, part: Part | None = None) -> Check | None:
        """6.2.5 and 6.2.8 about z."""
        check = self._in_section(columns.on_weak_axis(section), forces, part, "_weak")
        if (share := columns.flanges_sharing(section, self.member.bracing)) < 1:
            work = Working.of(check)
            work.let("M_f_Rd", f"{share} * {check.symbols[1]}", MOMENT, "Of the one flange that the loads act on")
            check = work.check("", "M_Ed", "M_f_Rd", check.at, check.combination, check.clause)
        return check._replace(name="bending_weak") if check.demand else None

    def shear_weak(self, section: Section, forces: Forces) -> Check:
        """6.2.6."""
        force, at, name = greatest(forces, "shear_weak")
        work = resistances.shear(columns.on_weak_axis(section), self.steel)
        work.given("V_Ed", force, FORCE, "Design shear", editable=True)
        return work.check("shear_weak", "V_Ed", "V_Rd", at, name, "EN 1993-1-1 6.2.6")

    def _squash_load(self, section: Section, forces: Forces) -> float:
        """Npl,Rd, less what a high shear takes (6.2.10)."""
        shear = resistances.shear(section, self.steel)
        loss = min(max(2 * greatest(forces, "shear").value / shear["V_Rd"] - 1, 0.0), 1.0) ** 2
        return max(section.area - loss * shear["A_v"], 1e-9 * section.area) * shear["f_y"] / shear["γ_M0"]

    def _moment_factors(self, work: Working, section: Section, forces: Forces) -> None:
        lengths, layout = self.member.columns.lengths(forces), forces.layout
        bracing = self.member.sideways.bracing_under(forces)
        held = {support.at for support in layout.restraints if support.holds_force}
        spans = [Segment(start, end, not {start, end} <= held) for start, end in layout.spans()]
        # Between a frame's joints, or braces, the diagram of the whole span does not tell.
        is_split = 0 < layout.between_joints < layout.length
        in_plane = 1.0 if is_split else _moment_factor(forces, "moment", spans)
        sideways = _moment_factor(forces, "moment_weak", bracing.held_lengths) if self.bends_sideways else 1.0
        planes = (
            (in_plane, lengths.in_plane, lengths.sways_in_plane),
            (sideways, lengths.sideways, lengths.sways_sideways),
        )
        for axis, (factor, length, sways) in zip("zy" if section.weak_axis else "yz", planes):
            sways = sways or length > layout.true_length * (1 + 1e-9)
            work.factor(f"C_m{axis}", max(factor, annex_b.SWAY_FACTOR) if sways else factor, "Table B.3")
        work.factor("C_mLT", _moment_factor(forces, "moment", bracing.segments, is_weighted=False), "Table B.3")

    def _of_member(
        self, section: Section, forces: Forces, part: Part, strut: Check | None, weak: Check | None
    ) -> Working:
        """6.3.3. It leaves η."""
        work, annex = resistances.classed(section, self.steel, part), self.steel.annex
        to_member = annex["gamma_M0"] / annex["gamma_M1"]
        plain = self.bending.cross_section(section, forces, part)
        checks = [plain._replace(capacity=plain.capacity * to_member), *self.bending.buckling(section, forces, part)]
        moments = {"z" if section.weak_axis else "y": max(checks, key=lambda check: check.ratio)}
        if weak:
            moments["z"] = weak._replace(capacity=max(weak.capacity, 1e-9 * weak.demand) * to_member)
        work.given("N_Ed", strut.demand if strut else 0.0, FORCE, "Design compression", editable=True)
        for axis in "yz":
            work.factor(f"λ_{axis}", strut.value_of(f"λ_{axis}") if strut else 0.0, f"Slenderness about {axis}")
            reduced = (strut.value_of(f"χ_{axis}") if strut else 1.0) * section.area * work["f_y"] / annex["gamma_M1"]
            work.given(f"N_b_{axis}_Rd", reduced, FORCE, f"Buckling resistance about {axis}")
            work.let(f"n_{axis}", f"N_Ed / N_b_{axis}_Rd", NUMBER, "Ratio in compression")
            if check := moments.get(axis):
                work.given(f"M_{axis}_Ed", check.demand, MOMENT, f"Moment about {axis}", editable=True)
                work.given(f"M_b_{axis}_Rd", check.capacity, MOMENT, "Its resistance, with any buckling")
            work.let(f"m_{axis}", f"M_{axis}_Ed / M_b_{axis}_Rd" if check else "0", NUMBER, "Ratio in bending")
        if max(work["n_y"], work["n_z"]) >= 1:
            work.let("η", "max(n_y, n_z) + m_y + m_z", NUMBER, "It fails in compression alone")
            return work
        self._moment_factors(work, section, forces)
        is_open = section.form in ("I", "channel")
        is_held = self.member.bracing.deck and forces.moment.range().min.value >= 0
        annex_b.interaction(work, annex_b.Shape(part.grade < 3, is_open, is_open and not is_held))
        work.let("η", "max(η_y, η_z)", NUMBER, "The greater")
        return work

    def combined(self, section: Section, forces: Forces) -> Check | None:
        """Under one combination. Each force is taken where it is greatest, which errs on the safe side."""
        part, name = self._part(section, forces), forces.combinations[0].name
        strong = self._in_section(section, forces, part)
        weak = self.bending_weak(section, forces, part) if self.bends_sideways else None
        moments: Moments = {"z" if section.weak_axis else "y": strong} if strong.demand else {}
        moments |= {"z": weak} if weak else {}
        strut, tie = (check(section, forces) if self.has_axial else None for check in (self.compression, self.tension))
        if len(moments) < (1 if strut or tie else 2):
            return None
        at, squash, checks = next(iter(moments.values())).at or 0.0, self._squash_load(section, forces), []
        axial = [(strut.demand if strut else 0.0, squash), *([(tie.demand, min(squash, tie.capacity))] if tie else [])]
        force, resistance = max(axial, key=lambda pair: pair[0] / pair[1])
        work = _of_cross_section(section, part, force, resistance, moments)
        checks.append(columns.interaction(work, at, name, "EN 1993-1-1 6.2.9"))
        if strut or weak:
            checks.append(
                columns.interaction(self._of_member(section, forces, part, strut, weak), at, name, "EN 1993-1-1 6.3.3")
            )
        return worst_check(checks)
