"""What every method needs of a member that has axial force, or that bends about both its axes."""

import math
from collections.abc import Callable
from functools import partial
from typing import NamedTuple

from beamdesign.core.bracing import Bracing
from beamdesign.core.forces import Forces
from beamdesign.core.loading import Combination
from beamdesign.core.working import Check, Working
from beamdesign.sections import stability
from beamdesign.sections.section import Section
from beamdesign.sections.turning import turned
from beamdesign.standards.shared import worst_check
from beamdesign.standards.standard import Lengths, LimitState, OutsideRules
from beamdesign.units.kinds import AREA, FORCE, INERTIA, LENGTH, NUMBER, SIZE, WARPING

OneCheck = Callable[[Section, Forces], Check | None]


class Demand(NamedTuple):
    """The size of a force or a moment where it is greatest."""

    value: float
    at: float
    combination: str


def greatest(forces: Forces, effect: str, sign: int = 0) -> Demand:
    """Of one sign, or by default of either. Its value is 0 if there is none."""
    extremes = forces.envelope(effect).range()
    peak = extremes.abs_max if not sign else extremes.max if sign > 0 else extremes.min
    return Demand(max(peak.value * (sign or 1), 0.0), peak.at, forces.combinations[peak.source].name)


def compression_of(forces: Forces) -> Demand:
    """The greatest anywhere."""
    return greatest(forces, "axial", -1)


def tension_of(forces: Forces) -> Demand:
    """The greatest anywhere."""
    return greatest(forces, "axial", 1)


def heaviest_first(forces: Forces) -> list[Combination]:
    """The combinations, by the sum of their factors."""
    return sorted(forces.combinations, key=lambda combination: -sum(map(abs, combination.factors.values())))


def _under_some(check: OneCheck, which: slice, section: Section, forces: Forces) -> Check | None:
    checks = (check(section, forces.only(combination)) for combination in heaviest_first(forces)[which])
    return worst_check(filter(None, checks))


def under_each_combination(check: OneCheck, is_costly: bool = False) -> list[LimitState]:
    """A check that takes one combination at a time. The heaviest is a limit by itself, which spares selection work."""
    return [LimitState(partial(_under_some, check, which), None, is_costly) for which in (slice(1), slice(1, None))]


def with_combined(checks: list[OneCheck], combined: OneCheck) -> list[LimitState]:
    """Checks that take one combination at a time, and then their interaction. With no checks there is none."""
    limits = [limit for check in checks for limit in under_each_combination(check)]
    return limits and limits + under_each_combination(combined, is_costly=True)


def on_weak_axis(section: Section) -> Section:
    """The section as a sideways load bends it."""
    other = turned(section)
    if other is None and section.form:
        raise OutsideRules(f"{section.name} is a single angle, whose bending about two axes is not covered")
    if other is None:
        raise OutsideRules(f"bending about two axes needs the Sy and Iy of {section.name or 'a section'}")
    return other


def flanges_sharing(section: Section, bracing: Bracing) -> float:
    """The part of an open section that carries its sideways moment: half, where the loads act on one free flange."""
    is_on_one = bracing.level_is_given and bracing.level != "centre" and not bracing.deck
    return 0.5 if is_on_one and section.form in ("I", "channel", "double channel") else 1.0


def past_buckling(work: Working, load: str, critical: str) -> bool:
    """Whether a load has reached its buckling load. If so it leaves an η over 1, in place of one that is endless."""
    if work[load] < work[critical]:
        return False
    work.let("η", f"1 + {load} / {critical}", NUMBER, "It buckles, so its moments grow without limit")
    return True


def interaction(work: Working, at: float, combination: str, clause: str) -> Check:
    """The check of the sum η that a working has left."""
    work.factor("η_max", 1.0, "Greatest allowed")
    return work.check("combined", "η", "η_max", at, combination, clause)


class Symbols(NamedTuple):
    """A standard's own symbols. Each triple is for the strong axis, the weak axis, and twist."""

    inertias: tuple[str, str, str]
    warping: str
    lengths: tuple[str, str, str]
    loads: tuple[str, str, str]


def _shear_centre(section: Section) -> float:
    """Its distance from the centroid, in a channel or a tee."""
    table = section.table
    if section.form == "tee":
        return table["y"] - table["tf"] / 2
    if section.form != "channel":
        return 0.0
    flange, between = table["b"] - table["tw"] / 2, table["d"] - table["tf"]
    return table["x"] - table["tw"] / 2 + (flange * between) ** 2 * table["tf"] / (4 * table["Ix"])


def _held_edge(work: Working, section: Section, lengths: Lengths) -> tuple[float, float]:
    """How far the edge that it twists about is from the shear centre and from the centroid. The worse is taken."""
    shape = stability.sideways(section)
    assert shape is not None
    wave = work["E"] * (math.pi / lengths.twist) ** 2

    def load(height: float) -> float:
        polar = (section.inertia + shape.inertia) / section.area + (height - shape.centre) ** 2
        return (work["G"] * shape.torsion + wave * (shape.warping + shape.inertia * height**2)) / polar

    height = min((getattr(shape, edge) for edge in lengths.edges), key=load)
    return abs(height), abs(height - shape.centre)


def _twisting(work: Working, section: Section, lengths: Lengths, symbols: Symbols) -> None:
    (strong, weak, torsion), length, load = symbols.inertias, symbols.lengths[2], symbols.loads[2]
    work.given(length, lengths.twist, LENGTH, "Buckling length for twist")
    work.given(torsion, section.table["J"], INERTIA, "Torsion constant")
    work.given(symbols.warping, section.table.get("Cw", 0.0), WARPING, "Warping constant")
    polar, warping = f"({strong} + {weak}) / A", symbols.warping
    # Flexure about the axis of symmetry joins in the twist, unless an edge is held against it.
    coupled = symbols.loads[0 if section.form == "channel" else 1]
    is_stopped = bool(lengths.edges) and (section.form == "channel") == section.weak_axis
    if (offset := _shear_centre(section)) and not is_stopped:
        work.given("e0", offset, SIZE, "From the centroid to the shear centre")
        polar += " + e0^2"
    if lengths.edges:
        to_shear_centre, to_centroid = _held_edge(work, section, lengths)
        work.given("ea", to_shear_centre, SIZE, "From the held edge to the shear centre")
        work.given("ec", to_centroid, SIZE, "From the held edge to the centroid")
        polar, warping = f"{polar} + ec^2", f"({warping} + {strong if section.weak_axis else weak} * ea^2)"
    work.let("r2", polar, AREA, "Square of the polar radius of gyration")
    work.let(load, f"(G * {torsion} + pi^2 * E * {warping} / {length}^2) / r2", FORCE, "Torsional buckling load")
    if "e0" in work.values and coupled in work.values:
        work.let("H", "1 - e0^2 / r2", NUMBER, "Flexural constant")
        both = f"({coupled} + {load})"
        formula = f"({both} - sqrt({both}^2 - 4 * H * {coupled} * {load})) / (2 * H)"
        work.let(load, formula, FORCE, "Flexural-torsional buckling load")


def critical_loads(work: Working, section: Section, lengths: Lengths, symbols: Symbols) -> None:
    """Needs E, G and A. It leaves the elastic load of each way in which a steel member can buckle."""
    about_axes = lengths.about_axes(section)
    for index, axis in enumerate(("strong", "weak")):
        inertia, length, load = symbols.inertias[index], symbols.lengths[index], symbols.loads[index]
        work.given(inertia, section.table["Iy" if index else "Ix"], INERTIA, f"Second moment, {axis} axis")
        if about_axes[index] and (radius := section.table.get("ry" if index else "rx")):
            # AISC's own examples use the tabulated radius, which for a pipe is not quite √(I/A).
            work.given(f"r{length[-1]}", radius, SIZE, f"Radius of gyration, {axis} axis")
            inertia = f"A * r{length[-1]}^2"
        if about_axes[index]:
            work.given(length, about_axes[index], LENGTH, f"Buckling length, {axis} axis")
            work.let(load, f"pi^2 * E * {inertia} / {length}^2", FORCE, f"Euler load, {axis} axis")
    twists_first = lengths.edges or lengths.twist > about_axes[1]
    if section.form in ("channel", "tee") or (section.form == "I" and twists_first):
        _twisting(work, section, lengths, symbols)
