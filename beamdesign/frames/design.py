"""Choose the sections of a frame's members, again and again until their weights and stiffnesses settle."""

from collections.abc import Callable, Mapping, Sequence
from dataclasses import replace
from functools import cached_property, partial
from typing import NamedTuple

from beamdesign.core.bracing import Brace, read_bracing
from beamdesign.core.loading import Combination
from beamdesign.core.working import PASSING, Check
from beamdesign.errors import BeamDesignError
from beamdesign.frames.analysis.bodies import Forces
from beamdesign.frames.analysis.buckling import FrameMode, frame_mode
from beamdesign.frames.analysis.cases import FrameCases
from beamdesign.frames.analysis.elastic import Rigidity
from beamdesign.frames.analysis.loaded import LoadedFrame
from beamdesign.frames.analysis.statics import Statics
from beamdesign.frames.model import Member
from beamdesign.numerics.peaks import Range
from beamdesign.sections.material import Substance
from beamdesign.sections.section import Section
from beamdesign.sections.shapes import Shape
from beamdesign.standards.limit_states import frame_check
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
_LEVEL = 0.2  # the cosine of a member's slope, above which it has an upper edge
_OVERSHOOT = 1.001  # on the stiffness that a member is thought to need, so that the rounds end
_GROWTH = 1.01  # the least by which a member that fails gains in stiffness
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


class Floor(NamedTuple):
    """The least that a member's section may have."""

    area: float = 0.0
    inertia: float = 0.0

    def is_met_by(self, section: Section) -> bool:
        """Whether a section has as much."""
        return section.area >= self.area and section.inertia >= self.inertia

    def stiff_enough(self, sections: Sequence[Section]) -> list[Section]:
        """Those that have its inertia, or else the stiffest."""
        stiff = [section for section in sections if section.inertia >= self.inertia]
        return stiff or [max(sections, key=lambda section: section.inertia)]


Designed = tuple[FrameCases, dict[str, float | None], dict[str, MemberDesign]]  # with each member's weight
_Chooser = Callable[[FrameCases, Floor], MemberDesign]


class FrameDesigner:
    """Chooses the sections that are not given. A subclass says how a member is checked."""

    follows_stiffness = False  # whether the forces depend on the sections even where the frame is determinate
    has_limit = True  # whether there is anything to choose by

    def __init__(self, requirements: Requirements, frame: LoadedFrame, system: str) -> None:
        self.options, self.frame, self.system, self.loading = requirements.options, frame, system, frame.loading
        if beams_only := next((key for key in _BEAMS_ONLY if getattr(self.options, key)), ""):
            raise BeamDesignError("it is for a beam, and not for a frame", beams_only)
        if self.options.buckling_length:
            raise BeamDesignError("in a frame, give it on the member that it is for", "buckling_length")
        if any(map(any, frame.rigidities.values())):
            raise BeamDesignError("each section brings its own EI and EA, so the frame may not give them too")
        if self.options.objective != "weight" or self.options.price or self.options.carbon:
            raise BeamDesignError("a frame's members are chosen by weight; objective, price and carbon are for beams")
        self.material, self.max_depth = self.options.material(frame.scope), self.options._size("max_depth", frame.scope)
        self.members = {member.name: member for member in frame.frame.members}
        if any(brace.at is not None or brace.edge for name in self.members for brace in self.braces(name)[1]):
            raise BeamDesignError('a frame takes only bracing = "continuous" or {spacing = ...}', "bracing")

    def substance(self, section: Section) -> Substance:
        """What a section is made of, as far as the design tells."""
        raise NotImplementedError

    def check(self, name: str, section: Section, cases: FrameCases) -> MemberDesign:
        """One member with this section, under every combination."""
        raise NotImplementedError

    def lightest(self, name: str, cases: FrameCases, floor: Floor) -> MemberDesign:
        """The first section that passes, or else the one that comes closest."""
        raise NotImplementedError

    def buckled(self, cases: FrameCases, designs: Mapping[str, MemberDesign]) -> FrameMode | None:
        """How the whole frame buckles, if it fails that way."""
        raise NotImplementedError

    def buckling_check(self, mode: FrameMode) -> Check:
        """For the members that take part in that."""
        return frame_check(mode.factor)

    @cached_property
    def sections(self) -> Sequence[Section]:
        """Those to choose from."""
        return listed_sections(self.options, self.frame.scope)

    def braces(self, name: str) -> tuple[bool, tuple[Brace, ...]]:
        """Whether one edge of a member is held all along, and its braces."""
        own = self.members[name].bracing
        return read_bracing(self.options.bracing if own is None else own, self.frame.scope)

    def senses(self, name: str) -> tuple[int, ...]:
        """1 if the section's top is left of the path, and -1 if right. An upright member may be either way."""
        if top := self.members[name].top:
            return (1,) if top == "left" else (-1,)
        most, least = self.frame.bodies[name].path.cos.range()
        if least.value > -_LEVEL and most.value > _LEVEL:
            return (1,)
        return (-1,) if most.value < _LEVEL and least.value < -_LEVEL else (1, -1)

    def as_turned(self, name: str, section: Section) -> Section:
        """Unless a member says which way it is turned, the smaller modulus serves both edges."""
        moduli = section.top_modulus, section.bottom_modulus
        top, bottom = {"left": moduli, "right": moduli[::-1], None: (section.modulus,) * 2}[self.members[name].top]
        return replace(section, top_modulus=top, bottom_modulus=bottom)

    def edge_stresses(self, name: str, section: Section, forces: Forces) -> dict[str, Range]:
        """Along the "bottom" and the "top", tension positive."""
        even, axial = self.as_turned(name, section), forces.axial.scaled(1 / section.need("area", "a frame"))
        moduli = {"bottom": even.bottom_modulus, "top": -even.top_modulus}
        return {edge: axial.plus(forces.moment, 1 / modulus).range() for edge, modulus in moduli.items()}

    def solve(self, weights: Mapping[str, float | None], designs: Mapping[str, MemberDesign]) -> FrameCases:
        """The frame with these weights and sections. Until there are sections, all the members are alike."""
        return FrameCases(self.frame, self.loading, weights, self.rigidities(designs) or self.frame.alike())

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

    def worst_mode(
        self, cases: FrameCases, designs: Mapping[str, MemberDesign]
    ) -> tuple[Combination, FrameMode] | None:
        """The same, for the combination that buckles it first."""
        modes = [(one, mode) for one in cases.combinations if (mode := self.mode(cases.under(one), designs))]
        return min(modes, key=lambda pair: pair[1].factor, default=None)

    def _chooser(self, member: Member) -> _Chooser:
        wanted = self.options.section if member.section is None else read_section(member.section)
        outline = Outline(wanted, self.options, self.frame.scope) if isinstance(wanted, Shape) else None
        if isinstance(wanted, tuple) or (outline and outline.tapered):
            raise BeamDesignError("a frame's member has one section all along", "section")
        if wanted is None and self.options.family is None and self.options.stock is None:
            raise BeamDesignError(f"give a family or a section for the member {member.name}")
        if (wanted is None or (outline and outline.unknown)) and not self.has_limit:
            raise BeamDesignError("there is nothing to choose by: give an allowable stress")
        if wanted is None:
            return partial(self.lightest, member.name)
        if outline is None or outline.unknown is None:
            section = outline.section() if outline else self.options.named(str(wanted), self.system)
            return lambda cases, _: self.check(member.name, section, cases)
        low, high = outline.room(self.frame.bodies[member.name].path.length)

        def sized(cases: FrameCases, floor: Floor) -> MemberDesign:
            def ratio(size: float) -> float:
                section = outline.section(size)
                checks = self.check(member.name, section, cases).checks
                return max(floor.inertia / section.inertia, *(check.ratio for check in checks if check.at is not None))

            size = min(steps_up(smallest(ratio, low, high), outline.step), high)
            return self.check(member.name, outline.section(size), cases)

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
            solved = self.solve(weights, designs)
            follows_stiffness = self.follows_stiffness or solved.redundancy
            if follows_stiffness and round_ >= _FREE_ROUNDS:
                return self._grown(choosers, designs)
            areas = {name: design.section.area for name, design in designs.items() if round_ >= _FREE_ROUNDS}
            designs = {
                name: choose(solved, Floor(areas.get(name, 0.0), inertias.get(name, 0.0)))
                for name, choose in choosers.items()
            }
            before, weights = weights, self._weights(designs)
            is_as_stiff = not follows_stiffness or solved.rigidities == self.rigidities(designs)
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
            solved = self.solve(weights, designs)
            checked = {name: self.check(name, own.section, solved) for name, own in designs.items()}
            designs = dict(checked)
            for name, own in checked.items():
                if own.utilisation > PASSING:
                    floor = Floor(own.section.area, own.section.inertia * _GROWTH)
                    designs[name] = choosers[name](solved, floor)
            if self.rigidities(designs) == solved.rigidities or round_ == _MOST_ROUNDS:
                break
        return solved, weights, checked

    def design(self) -> Designed:
        """While the whole frame buckles, the members that bend most in its mode are made stiffer, if they can be."""
        choosers = {member.name: self._chooser(member) for member in self.frame.frame.members}
        inertias: dict[str, float] = {}
        for _ in range(_MOST_ROUNDS):
            solved, weights, designs = self._settled(choosers, inertias)
            if (mode := self.buckled(solved, designs)) is None:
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
            designs[name].checks.append(self.buckling_check(mode))
        return solved, weights, designs
