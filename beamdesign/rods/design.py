"""The checks of a bar and of a shaft, against allowable stresses."""

from collections.abc import Sequence

from beamdesign.core.working import Check, Working
from beamdesign.errors import BeamDesignError
from beamdesign.numerics.piecewise import Piecewise
from beamdesign.rods.screens import bar_factor
from beamdesign.sections.section import Section
from beamdesign.standards.limit_states import euler_check
from beamdesign.standards.stresses import Stresses
from beamdesign.units import kinds


def _axial_check(axial: Piecewise, stress: Piecewise, areas: Piecewise, stresses: Stresses) -> Check:
    """Tension or compression, whichever is nearer its allowable stress."""
    high, low = stress.range()
    if high.value / stresses.tension >= -low.value / stresses.compression:
        peak, sense = high, "tension"
    else:
        peak, sense = low, "compression"
    work = Working(stresses.working[sense])
    work.given("P", abs(axial(peak.at, peak.side)), kinds.FORCE, f"Axial {sense}", editable=True)
    work.given("A", areas(peak.at, peak.side), kinds.AREA, "Area", editable=True)
    work.let("σ", "P / A", kinds.STRESS, "Stress")
    work.let("P_all", "σ_all * A", kinds.FORCE, "Capacity")
    return work.check("axial", "P", "P_all", peak.at, clause="σ = P / A")


def bar_checks(
    axial: Piecewise, stress: Piecewise, areas: Piecewise, sections: Sequence[Section], stresses: Stresses
) -> list[Check]:
    """Axial stress, and buckling where every segment's shape and E are known. `areas` has a piece for each section."""
    if not stresses.tension or stresses.shear:
        raise BeamDesignError("a bar takes allowable, or ultimate with safety_factor")
    checks = [_axial_check(axial, stress, areas, stresses)]
    least = axial.range().min
    if least.value < 0 and all(section.form and section.elasticity for section in sections):
        # How its far end is held is not known, so it fails only if it would buckle with both ends pinned.
        rigidities = [section.elasticity * section.inertia for section in sections]
        factor = bar_factor(areas.edges, rigidities, axial, guided=True)
        if buckling := euler_check(-least.value, factor, least.at):
            checks.append(buckling)
    return checks


def torsion_check(torque: Piecewise, diameter: float, polar: float, allowable: float) -> Check:
    """The greatest torque against what the allowable shear stress permits. `polar` is J."""
    peak, work = torque.range().abs_max, Working()
    work.given("τ_all", allowable, kinds.STRESS, "Allowable shear stress", editable=True)
    work.given("T", peak.value, kinds.MOMENT, "Torque", editable=True)
    work.given("c", diameter / 2, kinds.SIZE, "Radius", editable=True)
    work.given("J", polar, kinds.INERTIA, "Polar second moment", editable=True)
    work.let("τ", "T * c / J", kinds.STRESS, "Shear stress")
    work.let("T_all", "τ_all * J / c", kinds.MOMENT, "Capacity")
    return work.check("torsion", "T", "T_all", peak.at, clause="τ = Tc / J")
