"""A frame to a standard: each straight member is checked as a beam is, under forces that allow for sway."""

from collections.abc import Iterator, Mapping
from dataclasses import replace

from beamdesign.core.concerns import Concern
from beamdesign.core.loading import Loading
from beamdesign.core.working import PASSING, Check, worst_by_name
from beamdesign.errors import BeamDesignError
from beamdesign.frames import as_beams
from beamdesign.frames.analysis.bodies import Forces
from beamdesign.frames.analysis.buckling import FrameMode
from beamdesign.frames.analysis.cases import FrameCases
from beamdesign.frames.analysis.loaded import LoadedFrame
from beamdesign.frames.analysis.sway import LEAST_FACTOR, Sway
from beamdesign.frames.as_beams import CaseForces
from beamdesign.frames.design import Floor, FrameDesigner, MemberDesign
from beamdesign.numerics.peaks import Range, widest
from beamdesign.sections.material import Substance
from beamdesign.sections.section import Section
from beamdesign.sections.stability import can_buckle_sideways
from beamdesign.standards.limit_states import frame_check
from beamdesign.standards.options import BucklingLengths
from beamdesign.standards.requirements import Requirements
from beamdesign.standards.standard import OutsideRules
from beamdesign.standards.straight_member import AsBeam, StraightMember
from beamdesign.units.display import Display
from beamdesign.units.kinds import LENGTH

_BEAMS_ONLY = ("flitch", "notch", "reduced_shear", "vibration")
_TRIED_IF_NONE_PASSES = 12  # of the heaviest sections
_SLIGHT = 0.1  # a ratio in bending
_LEAN_GROUP = 1_000_000  # more than any load's number


def _summed(first: Forces, second: Forces, factor: float = 1.0) -> Forces:
    return Forces(*(one.plus(other, factor) for one, other in zip(first, second)))


class ByCode(FrameDesigner):
    """`as_beam` sets up a beam's own checks."""

    follows_stiffness = True

    def __init__(self, requirements: Requirements, frame: LoadedFrame, system: str, as_beam: AsBeam) -> None:
        super().__init__(requirements, frame, system)
        self.requirements, self._as_beam = requirements, as_beam
        for key in _BEAMS_ONLY:
            if getattr(requirements.keys, key, None):
                raise BeamDesignError("it is for a beam, and not for a frame", key)
        for name, body in frame.bodies.items():
            if not body.path.is_straight:
                cure = "make each straight length a member, and list their joints in rigid"
                raise BeamDesignError(f"a code checks straight members, and {name} is not one; {cure}", "code")
        bare = requirements._replace(options=replace(self.options, bracing=None, self_weight=False))
        try:
            self.standard = as_beam(bare, frame.loading._replace(system=system), frame.scope).standard
        except BeamDesignError as error:
            raise (frame.about_load(error) if error.key.startswith("beam.loads") else error) from None
        self.loading = self.standard.loading
        self.sway: Sway | None = None
        self._sets: dict[str, list[CaseForces]] = {}
        self._beams: dict[str, list[StraightMember]] = {}

    def substance(self, section: Section) -> Substance:
        return self.standard.substance(section)

    def solve(self, weights: Mapping[str, float | None], designs: Mapping[str, MemberDesign]) -> FrameCases:
        cases = super().solve(weights, designs)
        rules = [self.standard.second_order(design.section) for design in designs.values()]
        self.sway = sway = Sway(cases, min(rules, key=lambda rule: rule.stiffness)) if rules else None
        self._beams, self._sets = {}, {name: [] for name in self.frame.bodies}
        for case, number, statics in cases.sets:
            added = sway.added_to(statics) if sway and sway.matters else {}
            for name, forces in statics.members.items():
                self._sets[name].append(CaseForces(case, number, _summed(forces, added[name]) if added else forces))
        for name, lean in sway.of_lean().items() if sway and sway.matters else ():
            # It leans one way, and may lean twice as far back.
            case, _, forces = self._sets[name][0]
            self._sets[name][0] = CaseForces(case, 0, _summed(forces, lean))
            self._sets[name].append(CaseForces(case, _LEAN_GROUP, _summed(lean, lean, -3.0)))
        return cases

    def _member_loading(self, name: str, sense: int) -> Loading:
        layout = as_beams.layout_of(self.frame, name)
        loads = as_beams.loads_of(self._sets[name], layout, sense)
        return Loading(layout, loads, self.frame.loading.combinations, system=self.system)

    def _weak_length(self, name: str) -> float:
        """That which the user gave the member, or 0."""
        given = self.members[name].buckling_length
        return BucklingLengths.read(given or {}, "buckling_length").given("weak", self.frame.scope) or 0.0

    def beams(self, name: str) -> list[StraightMember]:
        """The member as a beam, each way up that it may be, under the forces of the last solve."""
        if name not in self._beams:
            member, joints = self.members[name], self.frame.joints(name)
            # A longer length to buckle sideways over says that the joints along the member do not hold it.
            if self._weak_length(name) > as_beams.layout_of(self.frame, name).between_joints * PASSING:
                joints = []
            given = self.options.bracing if member.bracing is None else member.bracing
            bracing = [
                *(given if isinstance(given, list | tuple) else [given] if given else []),
                *map(LENGTH.of, joints),
            ]
            options = replace(self.options, bracing=bracing, self_weight=False, buckling_length=member.buckling_length)
            requirements = self.requirements._replace(options=options)
            loadings = [self._member_loading(name, sense) for sense in self.senses(name)]
            self._beams[name] = [self._as_beam(requirements, loading, self.frame.scope) for loading in loadings]
        return self._beams[name]

    def _stress(self, name: str, section: Section, cases: FrameCases) -> Range:
        members = [cases.under(combination).members[name] for combination in cases.combinations]
        return widest(stress for forces in members for stress in self.edge_stresses(name, section, forces).values())

    def check(self, name: str, section: Section, cases: FrameCases) -> MemberDesign:
        checks = worst_by_name(check for beam in self.beams(name) for check in beam.checks(section))
        stress = self._stress(name, section, cases)
        return MemberDesign(section, self.material.weight(section), stress, list(checks.values()))

    def _covered(self, name: str, sections: list[Section], cases: FrameCases) -> Iterator[MemberDesign]:
        count, reason = 0, "none is left"
        for section in reversed(sections):
            try:
                yield self.check(name, section, cases)
            except OutsideRules as error:
                reason = error.cause
                continue
            if (count := count + 1) == _TRIED_IF_NONE_PASSES:
                return
        if not count:
            raise BeamDesignError(f"the rules cover no section of the family for the member {name}: {reason}", "family")

    def lightest(self, name: str, cases: FrameCases, floor: Floor) -> MemberDesign:
        sections = self.standard.candidates(self.sections)
        for section in filter(floor.is_met_by, sections):
            if all(beam.passes(section) for beam in self.beams(name)):
                return self.check(name, section, cases)
        shallow = [section for section in sections if section.depth <= (self.max_depth or section.depth) * PASSING]
        return min(
            self._covered(name, floor.stiff_enough(shallow or sections), cases), key=lambda design: design.utilisation
        )

    def buckled(self, cases: FrameCases, designs: Mapping[str, MemberDesign]) -> FrameMode | None:
        return self.sway.too_flexible() if self.sway else None

    def buckling_check(self, mode: FrameMode) -> Check:
        return frame_check(mode.factor * LEAST_FACTOR, LEAST_FACTOR)

    def member_concerns(self, name: str, design: MemberDesign, display: Display) -> list[Concern]:
        """Those that the member would have as a beam."""
        concerns = [concern for beam in self.beams(name) for concern in beam.concerns(design.section, display)]
        is_longer = self._weak_length(name) > self.frame.bodies[name].path.length * PASSING
        bending = max(check.ratio for check in design.checks if check.name == "bending")
        if is_longer and bending > _SLIGHT and can_buckle_sideways(design.section):
            text = "Its buckling length runs past its ends, but in bending they are taken as held. Make it one member."
            concerns.append(Concern("lateral_buckling", text))
        return list({concern.check: concern for concern in concerns}.values())
