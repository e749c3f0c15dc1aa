"""Check a member that changes along its length. The greatest stress is often not at the greatest moment."""

from collections.abc import Callable
from functools import partial

import numpy as np

from beamdesign.beams.analysis.response import Response
from beamdesign.beams.design.context import DesignContext, Trial
from beamdesign.beams.design.euler import factor_in_plane
from beamdesign.beams.design.shaped.member import Member
from beamdesign.core.envelope import Field
from beamdesign.core.loading import Combination
from beamdesign.core.working import Check, worst_by_name
from beamdesign.errors import BeamDesignError
from beamdesign.numerics import search
from beamdesign.numerics.peaks import Peak, Range, widest
from beamdesign.numerics.piecewise import merged
from beamdesign.sections.section import Section
from beamdesign.standards.allowable import AllowableStress
from beamdesign.standards.limit_states import euler_check
from beamdesign.standards.stresses import Stresses
from beamdesign.units.scope import Array

_SLIVER = 1e-6  # of the greatest modulus and moment: where both are smaller, their quotient is only rounding
_TINY = 1e-100  # stands for an area or a modulus of zero, so that a quotient stays finite
_STEPS_A_SPAN = 48  # of the search for peaks
_BESIDE = 10 * search.INSET  # of the length: far enough from a step to be clear of it


def stresses_of(context: DesignContext) -> Stresses:
    """The allowable stresses. A code is refused, since its clauses are for prismatic members."""
    if not isinstance(context.standard, AllowableStress):
        raise BeamDesignError("the codes' rules here cover only a section that is the same all along", "code")
    return context.standard.stresses


class Checking:
    """The stresses along a member under one response. `edges` has their extremes on the bottom and the top."""

    def __init__(self, member: Member, context: DesignContext, response: Response) -> None:
        self.member, self.context, self.response, self.stresses = member, context, response, stresses_of(context)
        self._least_modulus = _SLIVER * float(member.sampled.top_modulus.max())
        self._least_moment = _SLIVER * response.moment.range().abs_max.value
        self.edges = {edge: self._extremes("moment", partial(self.edge_stress, edge)) for edge in ("bottom", "top")}

    def _extremes(self, effect: str, bounds: Callable[[Field, Array], tuple[Array, Array]]) -> Range:
        step = self.member.length / len(self.response.layout.spans()) / _STEPS_A_SPAN
        ranges = []
        for source, combination in enumerate(self.response.cases.combinations):
            field = self.response.field(effect, combination)
            edges = merged(self.member.edges, field.edges(), field.fixed.near)
            peaks = search.extremes(partial(bounds, field), edges, step)
            ranges.append(Range(*(peak._replace(source=source) for peak in peaks)))
        return widest(ranges)

    def _axial(self, combination: Combination, xs: Array) -> tuple[Array, Array]:
        if not self.response.cases.has_thrust:
            return 0 * xs, 0 * xs
        return self.response.field("axial", combination).bounds(xs)

    def edge_stress(self, edge: str, field: Field, xs: Array) -> tuple[Array, Array]:
        """The worst moment is taken with the worst axial force, which errs on the safe side."""
        at = self.member.properties(xs)
        upper, lower = field.bounds(xs)
        modulus = at.bottom_modulus if edge == "bottom" else at.top_modulus
        counts = (modulus > self._least_modulus) | (np.maximum(upper, -lower) > self._least_moment)
        upper, lower = (upper, lower) if edge == "bottom" else (-lower, -upper)
        pull, push = (np.divide(force, np.maximum(at.area, _TINY)) for force in self._axial(field.combination, xs))
        modulus = np.maximum(modulus, _TINY)
        return upper * counts / modulus + pull, lower * counts / modulus + push

    def bending_at(self, edge: str, peak: Peak) -> Check:
        """The check for a peak of stress."""
        section = self.member.section_at(peak.at, peak.side)
        combination = self.response.cases.combinations[peak.source]
        axial = 0.0
        if self.response.cases.has_thrust:
            greatest, least = self.response.field("axial", combination).at(peak.at, peak.side)
            axial = least if peak.value < 0 else greatest
        modulus = section.bottom_modulus if edge == "bottom" else -section.top_modulus
        axial_stress = axial / section.area if axial else 0.0
        moment = peak._replace(value=(peak.value - axial_stress) * modulus)
        return self.stresses.bending(section, moment, combination.name, axial, edge)

    def beside(self, name: str, x: float, side: int) -> Check:
        """The bending check just to one side of a place."""
        checks = []
        for source, combination in enumerate(self.response.cases.combinations):
            field = self.response.field("moment", combination)
            for edge in self.edges:
                stresses = self.edge_stress(edge, field, np.array([x + side * _BESIDE * self.member.length]))
                checks += [self.bending_at(edge, Peak(float(stress[0]), x, side, source)) for stress in stresses]
        return max(checks, key=lambda check: check.ratio)._replace(name=name)

    def greatest_shear(self) -> Peak:
        """The peak of shear stress."""

        def bounds(field: Field, xs: Array) -> tuple[Array, Array]:
            area = np.maximum(self.member.properties(xs).shear_area, _TINY)
            upper, lower = field.bounds(xs)
            counts = np.maximum(upper, -lower) > least
            return upper * counts / area, lower * counts / area

        least = _SLIVER * self.response.shear.range().abs_max.value
        return self._extremes("shear", bounds).extreme

    def _euler(self) -> Check | None:
        least, rigidity, flexibility = self.response.axial.range().min, self.member.rigidity, self.member.flexibility
        if least.value >= 0 or not rigidity:
            return None
        factor = factor_in_plane(self.response, lambda x: rigidity / flexibility(x), self.member.edges)
        return euler_check(-least.value, factor, least.at)

    def _shear(self) -> Check:
        peak = self.greatest_shear()
        section = self.member.section_at(peak.at, peak.side)
        name = self.response.cases.combinations[peak.source].name
        return self.stresses.shearing(section, peak._replace(value=peak.value * section.shear_area), name)

    def trial(self, greatest: Section, more: list[Check]) -> Trial:
        """Every check of the member, with `more` that were made elsewhere. `greatest` stands for its section."""
        checks: list[Check | None] = []
        if self.stresses.tension:
            checks += [self.bending_at(edge, peak) for edge, peaks in self.edges.items() for peak in peaks]
        if self.stresses.shear:
            checks.append(self._shear())
        checks += [limit.check(greatest, self.response) for limit in self.context.deflection_limits]
        if checks and self.response.cases.has_thrust:
            checks.append(self._euler())
        if self.context.max_depth:
            checks.append(self.context.depth_check(greatest, self.response))
        return Trial(greatest, self.response, worst_by_name([*checks, *more]))
