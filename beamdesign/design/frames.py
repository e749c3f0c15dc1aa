"""Check or select each member of a frame for |N|/A + |M|/S."""

from collections.abc import Callable
from dataclasses import replace
from typing import NamedTuple

from beamdesign.analysis.frames.loaded import LoadedFrame
from beamdesign.analysis.frames.statics import Forces, Statics
from beamdesign.analysis.peaks import Range, widest
from beamdesign.design.allowable import Stresses, StressKeys
from beamdesign.design.brief import depth_check
from beamdesign.design.choice import read_section
from beamdesign.design.designer import listed_sections
from beamdesign.design.material import Material
from beamdesign.design.requirements import Requirements
from beamdesign.design.sizing import Outline, smallest, steps_up
from beamdesign.design.working import PASSING, Check
from beamdesign.errors import BeamDesignError
from beamdesign.model.frame import Member
from beamdesign.sections.section import Section
from beamdesign.sections.shapes import Shape

_MOST_ROUNDS = 60
_BEAMS_ONLY = ("deflection_limit", "live_deflection_limit", "constant_strength", "cover_plates", "planks")


class MemberDesign(NamedTuple):
    section: Section
    weight: float
    stress: Range
    checks: list[Check]

    @property
    def utilisation(self) -> float:
        return max((each.ratio for each in self.checks if each.may_govern), default=0.0)


class FrameDesigner:
    def __init__(self, requirements: Requirements, frame: LoadedFrame, system: str) -> None:
        self.choice, self.frame, self.system = requirements.choice, frame, system
        beams_only = next((key for key in _BEAMS_ONLY if getattr(self.choice, key)), "")
        if beams_only or not isinstance(requirements.keys, StressKeys):
            raise BeamDesignError("a frame is designed by allowable stress alone", beams_only or "code")
        if requirements.keys.resistance_factor is not None:
            raise BeamDesignError(
                "a frame has no combinations to factor its loads; use safety_factor", "resistance_factor"
            )
        self.stresses, self.material = Stresses(requirements.keys, frame.scope), Material(self.choice, frame.scope)
        self.max_depth = self.choice._size("max_depth", frame.scope)

    def check(self, section: Section, forces: Forces) -> MemberDesign:
        """The smaller modulus serves both edges, so the result does not depend on which way the section is turned."""
        area, modulus = section.need("area", "a frame"), section.modulus
        even = replace(section, top_modulus=modulus, bottom_modulus=modulus)
        edges = {
            edge: forces.axial.scaled(1 / area).plus(forces.moment, sign / modulus).range()
            for edge, sign in (("bottom", 1), ("top", -1))
        }
        checks = []
        if self.stresses.tension:
            rated = [
                self.stresses.bending(
                    even, peak._replace(value=forces.moment(*peak[1:3])), "", forces.axial(*peak[1:3]), edge
                )
                for edge, found in edges.items()
                for peak in found
            ]
            checks.append(max(rated, key=lambda check: check.ratio)._replace(clause="σ = N / A + M / S"))
        if self.stresses.shear:
            checks.append(self.stresses.shearing(section, forces.shear.range().extreme, ""))
        if self.max_depth:
            checks.append(depth_check(section, self.max_depth))
        return MemberDesign(section, self.material.weight(section), widest(edges.values()), checks)

    def _lightest(self, forces: Forces, least_area: float) -> MemberDesign:
        sections = listed_sections(self.choice, self.frame.scope)
        allowed = max(self.stresses.tension, self.stresses.compression) * PASSING
        moment, axial = forces.moment.range().abs_max.value, forces.axial.range().abs_max.value
        for section in sections:
            hopeless = allowed and (moment > allowed * section.modulus or axial > allowed * section.area)
            if (
                not hopeless
                and section.area >= least_area
                and (found := self.check(section, forces)).utilisation <= PASSING
            ):
                return found
        return min((self.check(section, forces) for section in sections), key=lambda each: each.utilisation)

    def _chooser(self, member: Member) -> Callable[[Forces, float], MemberDesign]:
        wanted = self.choice.section if member.section is None else read_section(member.section)
        outline = Outline(wanted, self.choice, self.frame.scope) if isinstance(wanted, Shape) else None
        if isinstance(wanted, tuple) or (outline and outline.tapered):
            raise BeamDesignError("a frame's member has one section all along", "section")
        if wanted is None and self.choice.family is None and self.choice.stock is None:
            raise BeamDesignError(f"give a family or a section for the member {member.name}")
        if (wanted is None or (outline and outline.unknown)) and not (self.stresses.tension or self.stresses.shear):
            raise BeamDesignError("there is nothing to choose by: give an allowable stress")
        if wanted is None:
            return self._lightest
        if outline is None or outline.unknown is None:
            section = outline.section() if outline else self.choice.named(str(wanted), self.system)
            return lambda forces, _: self.check(section, forces)
        low, high = outline.room(self.frame.bodies[member.name].path.length)

        def sized(forces: Forces, _: float) -> MemberDesign:
            def ratio(size: float) -> float:
                return max(
                    each.ratio for each in self.check(outline.section(size), forces).checks if each.at is not None
                )

            return self.check(outline.section(min(steps_up(smallest(ratio, low, high), outline.step), high)), forces)

        return sized

    def _weights(self, designs: dict[str, MemberDesign]) -> dict[str, float | None]:
        if self.choice.self_weight and not all(each.weight for each in designs.values()):
            raise BeamDesignError("the weight is not known: give a density", "self_weight")
        own = {name: each.weight for name, each in designs.items() if self.choice.self_weight is not False}
        return {name: (given or 0.0) + own.get(name, 0.0) or None for name, given in self.frame.weights.items()}

    def design(self) -> tuple[Statics, dict[str, float | None], dict[str, MemberDesign]]:
        """Each member's weight loads the others, so they are chosen again until none changes."""
        choosers = {member.name: self._chooser(member) for member in self.frame.frame.members}
        designs: dict[str, MemberDesign] = {}
        weights = self._weights(designs)
        for round_ in range(_MOST_ROUNDS):
            solved = self.frame.solve(weights)
            # Later rounds may only add weight, so that two members cannot swap for ever.
            floors = {name: each.section.area for name, each in designs.items() if round_ > 5}
            designs = {name: choose(solved.members[name], floors.get(name, 0.0)) for name, choose in choosers.items()}
            before, weights = weights, self._weights(designs)
            if all(abs((weights[name] or 0) - (each or 0)) <= 1e-11 * (each or 0) for name, each in before.items()):
                return solved, weights, designs
        raise BeamDesignError("the members' own weights keep growing and do not settle; the frame cannot carry itself")
