"""A frame by allowable stress: each member is checked for |N|/A + |M|/S."""

import math
from collections.abc import Mapping

from beamdesign.core.working import PASSING, Check, worst_by_name
from beamdesign.errors import BeamDesignError
from beamdesign.frames.analysis.bodies import Forces
from beamdesign.frames.analysis.buckling import FrameMode
from beamdesign.frames.analysis.cases import FrameCases
from beamdesign.frames.analysis.loaded import LoadedFrame
from beamdesign.frames.design import Floor, FrameDesigner, MemberDesign
from beamdesign.numerics.buckling.lateral import Hold
from beamdesign.numerics.peaks import widest
from beamdesign.numerics.piecewise import merged
from beamdesign.sections.material import Substance
from beamdesign.sections.section import Section
from beamdesign.standards.limit_states import depth_check, euler_check
from beamdesign.standards.requirements import Requirements
from beamdesign.standards.stresses import Stresses, StressKeys

_NEAR = 1e-6  # of a member's length: a brace this near a joint is at it
_STEADY = 0.9  # an axial force that changes by less than this along a strut is taken at its greatest


class ByStress(FrameDesigner):
    """Its members may be bent or curved. Buckling short of the Euler load is only screened."""

    def __init__(self, requirements: Requirements, frame: LoadedFrame, system: str) -> None:
        super().__init__(requirements, frame, system)
        keys = requirements.keys
        assert isinstance(keys, StressKeys)
        if keys.resistance_factor is not None:
            raise BeamDesignError(
                "a frame is designed by strength to a code; without one, use safety_factor", "resistance_factor"
            )
        if self.options.load_level or any(member.buckling_length for member in frame.frame.members):
            raise BeamDesignError(
                "in a frame it goes with a code", "load_level" if self.options.load_level else "buckling_length"
            )
        self.stresses = Stresses(keys, frame.scope)
        self.has_limit = bool(self.stresses.tension or self.stresses.shear)
        self._joints = {name: frame.joints(name) for name in frame.bodies}

    def substance(self, section: Section) -> Substance:
        return self.material.substance(section, max(self.stresses.tension, self.stresses.compression))

    def holds(self, name: str) -> dict[float, Hold]:
        """Where a member is held out of the frame's plane."""
        body, joints = self.frame.bodies[name], self._joints[name]
        braces = [at for brace in self.braces(name)[1] for at in brace.places(self.frame.scope, body.path.length)]
        holds = dict.fromkeys(merged(joints, braces, _NEAR * body.path.length), Hold.FORK)
        clamped = [body.points[hold.point] for hold in self.frame.holds if hold.clamps == name]
        if not clamped and len(holds) == 1:
            clamped = joints  # or the member would swing about its one hold
        return holds | dict.fromkeys(clamped, Hold.BUILT_IN)

    def _strut_check(self, name: str, section: Section, forces: Forces) -> Check | None:
        """A straight member that is pinned at its two ends buckles by itself, whatever the rest of the frame does."""
        body, (most, least) = self.frame.bodies[name], forces.axial.range()
        is_pinned = self._joints[name] == [0.0, body.path.length] and not self.frame.is_clamped(name)
        rigidity = self.material.elasticity(section) * section.inertia
        if not (body.path.is_straight and is_pinned and rigidity and most.value <= _STEADY * least.value < 0):
            return None
        return euler_check(-least.value, math.pi**2 * rigidity / body.path.length**2 / -least.value, least.at)

    def check_under(self, name: str, section: Section, forces: Forces, combination: str) -> MemberDesign:
        """The same as `check`, for one combination."""
        even, edges = self.as_turned(name, section), self.edge_stresses(name, section, forces)
        checks = []
        if self.stresses.tension:
            rated = []
            for edge, extremes in edges.items():
                for peak in extremes:
                    moment = peak._replace(value=forces.moment(peak.at, peak.side))
                    axial = forces.axial(peak.at, peak.side)
                    rated.append(self.stresses.bending(even, moment, combination, axial, edge))
            checks.append(max(rated, key=lambda check: check.ratio)._replace(clause="σ = N / A + M / S"))
        if self.stresses.shear:
            checks.append(self.stresses.shearing(section, forces.shear.range().extreme, combination))
        if checks and (strut := self._strut_check(name, section, forces)):
            checks.append(strut)
        if self.max_depth:
            checks.append(depth_check(section, self.max_depth))
        return MemberDesign(section, self.material.weight(section), widest(edges.values()), checks)

    def check(self, name: str, section: Section, cases: FrameCases) -> MemberDesign:
        designs = [
            self.check_under(name, section, cases.under(one).members[name], one.name) for one in cases.combinations
        ]
        checks = worst_by_name(check for design in designs for check in design.checks)
        return designs[0]._replace(stress=widest(design.stress for design in designs), checks=list(checks.values()))

    def lightest(self, name: str, cases: FrameCases, floor: Floor) -> MemberDesign:
        allowed = max(self.stresses.tension, self.stresses.compression) * PASSING
        moment, axial = (cases.envelope(name, force).range().abs_max.value for force in ("moment", "axial"))
        for section in filter(floor.is_met_by, self.sections):
            modulus = max(section.top_modulus, section.bottom_modulus)
            if not allowed or (moment <= allowed * modulus and axial <= allowed * section.area):
                design = self.check(name, section, cases)
                if design.utilisation <= PASSING:
                    return design
        designs = (self.check(name, section, cases) for section in floor.stiff_enough(self.sections))
        return min(designs, key=lambda design: design.utilisation)

    def buckled(self, cases: FrameCases, designs: Mapping[str, MemberDesign]) -> FrameMode | None:
        """Only if its stiffness is known, and no strut's own check says so."""
        for design in designs.values():
            is_stiffness_known = bool(self.material.elasticity(design.section) and design.section.inertia)
            has_buckled = any(check.only_if_broken and not check.passes for check in design.checks)
            if has_buckled or not (design.checks and is_stiffness_known):
                return None
        worst = self.worst_mode(cases, designs)
        return worst[1] if worst and worst[1].factor * PASSING < 1 else None
