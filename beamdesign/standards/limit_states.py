"""Checks that hold under any method of design, for any kind of member."""

import math

from beamdesign.core.working import Check, Working
from beamdesign.sections.section import Section
from beamdesign.units.kinds import FORCE, NUMBER, SIZE


def depth_check(section: Section, max_depth: float) -> Check:
    """The section's depth against the greatest that is allowed."""
    work = Working()
    work.given("d", section.need("depth", "max_depth"), SIZE, "Depth", editable=True)
    work.given("d_max", max_depth, SIZE, "Greatest depth allowed", editable=True)
    return work.check("depth", "d", "d_max")


def euler_check(compression: float, factor: float, at: float, way: str = "in its own plane") -> Check | None:
    """A member past its Euler load is inadequate. Short of it, this check does not govern."""
    if factor == math.inf:
        return None
    work = Working()
    work.given("P", compression, FORCE, "Greatest compression", editable=True)
    work.given("P_e", factor * compression, FORCE, f"Euler load {way}, on its supports", editable=True)
    return work.check("buckling", "P", "P_e", at, clause="elastic buckling")._replace(only_if_broken=True)


def frame_check(factor: float, least: float = 1.0) -> Check:
    """The same for a member that takes part when a whole frame buckles."""
    work = Working()
    work.factor("λ", least, "Factor on the loads that it must stand")
    work.given("λ_cr", factor, NUMBER, "Factor at which the frame buckles in its plane", editable=True)
    return work.check("frame_buckling", "λ", "λ_cr", 0.0, clause="elastic buckling")._replace(only_if_broken=True)
