"""Check or select each member of a frame for |N|/A + |M|/S."""

import math
from collections.abc import Callable, Mapping
from dataclasses import replace
from functools import partial
from typing import NamedTuple

from beamdesign.core.bracing import read_bracing
from beamdesign.core.working import PASSING, Check
from beamdesign.errors import BeamDesignError
from beamdesign.frames.analysis.bodies import Forces
from beamdesign.frames.analysis.buckling import FrameMode, frame_mode
from beamdesign.frames.analysis.elastic import Rigidity
from beamdesign.frames.analysis.loaded import LoadedFrame
from beamdesign.frames.analysis.statics import Statics
from beamdesign.frames.model import Member
from beamdesign.numerics.buckling.lateral import Hold
from beamdesign.numerics.peaks import Range, widest
from beamdesign.numerics.piecewise import merged
from beamdesign.sections.material import Substance
from beamdesign.sections.section import Section
from beamdesign.sections.shapes import Shape
from beamdesign.standards.allowable import Stresses, StressKeys
from beamdesign.standards.limit_states import depth_check, euler_check, frame_check
from beamdesign.standards.options import listed_sections, read_section
from beamdesign.standards.requirements import Requirements
from beamdesign.standards.sizing import Outline, smallest, steps_up

_MOST_ROUNDS = 60
_BEAMS_ONLY = (
    "deflection_limit",
    "live_deflection_limit",
    "constant_strength",
    "cover_plates",
    "planks",
    "min_frequency",
    "overhang_limit",
)
_NEAR = 1e-6  # of a member's length: a brace this near a joint is at it
_OVERSHOOT = 1.001  # on the stiffness that a member is thought to need, so that the rounds end
_GROWTH = 1.01  # the least by which a member that fails gains in stiffness
_STEADY = 0.9  # an axial force that changes by less than this along a strut is taken at its greatest
_FREE_ROUNDS = 6  # after these a member may only gain weight, so that two cannot swap for ever
_SETTLED = 1e-11  # relative: a weight that changes by less has settled


class MemberDesign(NamedTuple):
    """A member's section, its weight per length, its extreme stresses and its checks."""

    section: Section
    weight: float
    stress: Range
    checks: list[Check]

    @property
    def utilisation(self) -> float:
        """The greatest ratio among its checks."""
        return max((check.ratio for check in self.checks if check.may_govern), default=0.0)


class _Floor(NamedTuple):
    """The least that a member's section may have."""

    area: float = 0.0
    inertia: float = 0.0


Designed = tuple[Statics, dict[str, float | None], dict[str, MemberDesign]]  # with each member's weight
_Chooser = Callable[[Forces, _Floor], MemberDesign]


class FrameDesigner:
    """Checks a frame's members, and chooses the sections that are not given."""

    def __init__(self, requirements: Requirements, frame: LoadedFrame, system: str) -> None:
        self.options, self.frame, self.system = requirements.options, frame, system
        beams_only = next((key for key in _BEAMS_ONLY if getattr(self.options, key)), "")
        if beams_only or not isinstance(requirements.keys, StressKeys):
            raise BeamDesignError("a frame is designed by allowable stress alone", beams_only or "code")
        if any(map(any, frame.rigidities.values())):
            raise BeamDesignError("each section brings its own EI and EA, so the frame may not give them too")
        if self.options.objective != "weight" or self.options.price or self.options.carbon:
            raise BeamDesignError("a frame's members are chosen by weight; objective, price and carbon are for beams")
        if requirements.keys.resistance_factor is not None:
            cause = "a frame has no combinations to factor its loads; use safety_factor"
            raise BeamDesignError(cause, "resistance_factor")
        self.stresses, self.material = Stresses(requirements.keys, frame.scope), self.options.material(frame.scope)
        self.max_depth = self.options._size("max_depth", frame.scope)
        self.is_held, braces = read_bracing(self.options.bracing, frame.scope)
        if self.options.load_level or any(brace.at is not None or brace.edge for brace in braces):
            key = "load_level" if self.options.load_level else "bracing"
            cause = 'a frame takes only bracing = "continuous" or {spacing = ...}, for all its members'
            raise BeamDesignError(cause, key)
        self._braces = braces
        self._tops = {member.name: member.top for member in frame.frame.members}
        self._joints = {name: frame.joints(name) for name in frame.bodies}

    def substance(self, section: Section) -> Substance:
        """What a section is made of, as far as the design tells."""
        return self.material.substance(section, max(self.stresses.tension, self.stresses.compression))

    def holds(self, name: str) -> dict[float, Hold]:
        """Where a member is held out of the frame's plane."""
        body, joints = self.frame.bodies[name], self._joints[name]
        braces = [at for brace in self._braces for at in brace.places(self.frame.scope, body.path.length)]
        holds = dict.fromkeys(merged(joints, braces, _NEAR * body.path.length), Hold.FORK)
        clamped = [body.points[hold.point] for hold in self.frame.holds if hold.clamps == name]
        if not clamped and len(holds) == 1:
            clamped = joints  # or the member would swing about its one hold
        return holds | dict.fromkeys(clamped, Hold.BUILT_IN)

    def rigidities(self, designs: Mapping[str, MemberDesign], stiffened: float = 1.0) -> dict[str, Rigidity]:
        """Each member's EI and EA, with a usual E where none is known. `stiffened` multiplies each EI."""
        rigidities = {}
        for name, (section, *_) in designs.items():
            elasticity = self.substance(section).elasticity
            rigidities[name] = Rigidity(stiffened * elasticity * section.inertia, elasticity * section.area)
        return rigidities

    def mode(self, statics: Statics, designs: Mapping[str, MemberDesign], stiffened: float = 1.0) -> FrameMode | None:
        """How the frame buckles in its plane."""
        return frame_mode(self.frame, statics, self.rigidities(designs, stiffened))

    def _strut_check(self, name: str, section: Section, forces: Forces) -> Check | None:
        """A straight member that is pinned at its two ends buckles by itself, whatever the rest of the frame does."""
        body, (most, least) = self.frame.bodies[name], forces.axial.range()
        is_straight = len(body.path.cos.pieces) == 1 and len(body.path.cos.pieces[0]) == 1
        is_pinned = self._joints[name] == [0.0, body.path.length] and not self.frame.is_clamped(name)
        rigidity = self.material.elasticity(section) * section.inertia
        if not (is_straight and is_pinned and rigidity and most.value <= _STEADY * least.value < 0):
            return None
        return euler_check(-least.value, math.pi**2 * rigidity / body.path.length**2 / -least.value, least.at)

    def check(self, name: str, section: Section, forces: Forces) -> MemberDesign:
        """Unless a member says which way it is turned, the smaller modulus serves both edges."""
        area, moduli = section.need("area", "a frame"), (section.top_modulus, section.bottom_modulus)
        top, bottom = {"left": moduli, "right": moduli[::-1], None: (section.modulus,) * 2}[self._tops[name]]
        even = replace(section, top_modulus=top, bottom_modulus=bottom)
        edges = {
            edge: forces.axial.scaled(1 / area).plus(forces.moment, 1 / modulus).range()
            for edge, modulus in (("bottom", bottom), ("top", -top))
        }
        checks = []
        if self.stresses.tension:
            rated = []
            for edge, extremes in edges.items():
                for peak in extremes:
                    moment = peak._replace(value=forces.moment(peak.at, peak.side))
                    axial = forces.axial(peak.at, peak.side)
                    rated.append(self.stresses.bending(even, moment, "", axial, edge))
            checks.append(max(rated, key=lambda check: check.ratio)._replace(clause="σ = N / A + M / S"))
        if self.stresses.shear:
            checks.append(self.stresses.shearing(section, forces.shear.range().extreme, ""))
        if checks and (strut := self._strut_check(name, section, forces)):
            checks.append(strut)
        if self.max_depth:
            checks.append(depth_check(section, self.max_depth))
        return MemberDesign(section, self.material.weight(section), widest(edges.values()), checks)

    def _lightest(self, name: str, forces: Forces, floor: _Floor) -> MemberDesign:
        sections = listed_sections(self.options, self.frame.scope)
        allowed = max(self.stresses.tension, self.stresses.compression) * PASSING
        moment, axial = forces.moment.range().abs_max.value, forces.axial.range().abs_max.value
        for section in sections:
            hopeless = allowed and (
                moment > allowed * max(section.top_modulus, section.bottom_modulus) or axial > allowed * section.area
            )
            if not hopeless and section.area >= floor.area and section.inertia >= floor.inertia:
                design = self.check(name, section, forces)
                if design.utilisation <= PASSING:
                    return design
        stiff = [section for section in sections if section.inertia >= floor.inertia]
        stiff = stiff or [max(sections, key=lambda section: section.inertia)]
        return min((self.check(name, section, forces) for section in stiff), key=lambda design: design.utilisation)

    def _chooser(self, member: Member) -> _Chooser:
        wanted = self.options.section if member.section is None else read_section(member.section)
        outline = Outline(wanted, self.options, self.frame.scope) if isinstance(wanted, Shape) else None
        if isinstance(wanted, tuple) or (outline and outline.tapered):
            raise BeamDesignError("a frame's member has one section all along", "section")
        if wanted is None and self.options.family is None and self.options.stock is None:
            raise BeamDesignError(f"give a family or a section for the member {member.name}")
        if (wanted is None or (outline and outline.unknown)) and not (self.stresses.tension or self.stresses.shear):
            raise BeamDesignError("there is nothing to choose by: give an allowable stress")
        if wanted is None:
            return partial(self._lightest, member.name)
        if outline is None or outline.unknown is None:
            section = outline.section() if outline else self.options.named(str(wanted), self.system)
            return lambda forces, _: self.check(member.name, section, forces)
        low, high = outline.room(self.frame.bodies[member.name].path.length)

        def sized(forces: Forces, floor: _Floor) -> MemberDesign:
            def ratio(size: float) -> float:
                section = outline.section(size)
                checks = self.check(member.name, section, forces).checks
                return max(floor.inertia / section.inertia, *(check.ratio for check in checks if check.at is not None))

            size = min(steps_up(smallest(ratio, low, high), outline.step), high)
            return self.check(member.name, outline.section(size), forces)

        return sized

    def _weights(self, designs: dict[str, MemberDesign]) -> dict[str, float | None]:
        if self.options.self_weight and not all(design.weight for design in designs.values()):
            raise BeamDesignError("the weight is not known: give a density", "self_weight")
        own = {name: design.weight for name, design in designs.items() if self.options.self_weight is not False}
        return {name: (given or 0.0) + own.get(name, 0.0) or None for name, given in self.frame.weights.items()}

    def _settled(self, choosers: Mapping[str, _Chooser], inertias: Mapping[str, float]) -> Designed:
        """Each member's weight loads the others, so they are chosen again until none changes."""
        designs: dict[str, MemberDesign] = {}
        weights = self._weights(designs)
        for round_ in range(_MOST_ROUNDS):
            solved = self.frame.solve(weights, self.rigidities(designs) or self.frame.alike())
            if solved.redundancy and round_ >= _FREE_ROUNDS:
                return self._grown(choosers, designs)
            areas = {name: design.section.area for name, design in designs.items() if round_ >= _FREE_ROUNDS}
            designs = {
                name: choose(solved.members[name], _Floor(areas.get(name, 0.0), inertias.get(name, 0.0)))
                for name, choose in choosers.items()
            }
            before, weights = weights, self._weights(designs)
            is_as_stiff = not solved.redundancy or solved.rigidities == self.rigidities(designs)
            is_as_heavy = all(
                abs((weights[name] or 0) - (old or 0)) <= _SETTLED * (old or 0) for name, old in before.items()
            )
            if is_as_stiff and is_as_heavy:
                return solved, weights, designs
        raise BeamDesignError("the members' own weights keep growing and do not settle; the frame cannot carry itself")

    def _grown(self, choosers: Mapping[str, _Chooser], designs: dict[str, MemberDesign]) -> Designed:
        """In an indeterminate frame, force follows stiffness. So from here on only members that fail are changed."""
        for round_ in range(_MOST_ROUNDS + 1):
            weights = self._weights(designs)
            solved = self.frame.solve(weights, self.rigidities(designs))
            checked = {name: self.check(name, own.section, solved.members[name]) for name, own in designs.items()}
            designs = dict(checked)
            for name, own in checked.items():
                if own.utilisation > PASSING:
                    floor = _Floor(own.section.area, own.section.inertia * _GROWTH)
                    designs[name] = choosers[name](solved.members[name], floor)
            if self.rigidities(designs) == solved.rigidities or round_ == _MOST_ROUNDS:
                break
        return solved, weights, checked

    def _buckled(self, statics: Statics, designs: Mapping[str, MemberDesign]) -> FrameMode | None:
        """How the whole frame buckles, if it is known to do so under its loads and no strut's own check says so."""
        for design in designs.values():
            is_stiffness_known = bool(self.material.elasticity(design.section) and design.section.inertia)
            has_buckled = any(check.only_if_broken and not check.passes for check in design.checks)
            if has_buckled or not (design.checks and is_stiffness_known):
                return None
        mode = self.mode(statics, designs)
        return mode if mode and mode.factor * PASSING < 1 else None

    def design(self) -> Designed:
        """While the whole frame buckles, the members that bend most in its mode are made stiffer, if they can be."""
        choosers = {member.name: self._chooser(member) for member in self.frame.frame.members}
        inertias: dict[str, float] = {}
        for _ in range(_MOST_ROUNDS):
            solved, weights, designs = self._settled(choosers, inertias)
            if (mode := self._buckled(solved, designs)) is None:
                return solved, weights, designs
            # A member that stayed under its floor is named, or is the stiffest that there is.
            growing = [
                name for name in mode.members if designs[name].section.inertia * PASSING >= inertias.get(name, 0.0)
            ]
            if not growing:
                break
            inertias |= {name: designs[name].section.inertia / mode.factor * _OVERSHOOT for name in growing}
        assert mode is not None
        for name in mode.members:
            designs[name].checks.append(frame_check(mode.factor))
        return solved, weights, designs
