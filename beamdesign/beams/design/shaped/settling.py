"""Shaping a beam changes its weight and, if it is indeterminate, its moments. Repeat until they settle."""

from collections.abc import Callable
from typing import NamedTuple

import numpy as np

from beamdesign.beams.analysis.response import Response
from beamdesign.beams.design.context import DesignContext
from beamdesign.beams.design.shaped.member import Member, moves
from beamdesign.core.envelope import Envelope
from beamdesign.core.statics.stability import redundancy
from beamdesign.numerics import search
from beamdesign.numerics.piecewise import Piecewise, merged
from beamdesign.numerics.splines import followed
from beamdesign.units.scope import Array

_MOST_ROUNDS = 60
# The change in the moments, as a share of the greatest, at which they have settled.
_SETTLED = 1e-8
_SETTLED_IF_MOVING = 1e-4  # of an indeterminate beam under a moving load, where a round is costly
_MOST_COSTLY_ROUNDS = 15
_EASED_ROUNDS = 8  # after those, the margin grows to cover what still changes
_MOST_EASED = 2e-3
_COMPARED = 16  # places to a step. An axle on a thin length changes the envelope only close by
_FOLLOWED = 2e-5  # how closely splines follow its envelopes. The final shape is checked against the exact ones
_OF_THE_CHANGE = 0.003  # the same, as a share of the change in the round before
_KNOTS_A_SPAN = 12  # at first
_ROUNDING = 1e-10  # the margin on moments that the shape cannot change
_STEPS_A_SPAN = 48  # of the search for peaks
_LEAST_SHARE, _MOST_SHARE = -8.0, 0.6  # of the round before, in a secant step: more would overshoot


class Analysis:
    """A response as a shape is made for it. Where loads move on an indeterminate beam, splines stand for it."""

    def __init__(self, response: Response, is_costly: bool = False, closeness: float = _FOLLOWED) -> None:
        self.response, self.is_costly, self.closeness = response, is_costly, closeness
        self._splines: dict[str, tuple[Piecewise, Piecewise]] = {}
        self._greatest: dict[str, float] = {}

    def edges(self) -> list[float]:
        """Where the loads change. The cuts of an earlier shape are not kinks of the moment."""
        fields = self.response.moment.fields
        corners = [x for field in fields for crossing in field.crossings for x in crossing.kinks()]
        return merged(self.response.cases.breakpoints, corners, fields[0].fixed.near)

    def _followed(self, effect: str) -> tuple[Piecewise, Piecewise]:
        if effect not in self._splines:
            layout = self.response.layout
            step = layout.length / len(layout.spans()) / _KNOTS_A_SPAN
            self._splines[effect] = followed(getattr(self.response, effect).bounds, self.edges(), step, self.closeness)
        return self._splines[effect]

    def bounds(self, effect: str, xs: Array) -> tuple[Array, Array]:
        """The greatest and least of an effect at these places."""
        if self.is_costly:
            upper, lower = self._followed(effect)
            return upper.sample(xs, 0), lower.sample(xs, 0)
        envelope: Envelope = getattr(self.response, effect)
        return envelope.bounds(xs)

    def greatest(self, effect: str) -> float:
        """The greatest size of an effect."""
        if effect not in self._greatest:
            curves = self._followed(effect) if self.is_costly else [getattr(self.response, effect)]
            self._greatest[effect] = max(curve.range().abs_max.value for curve in curves)
        return self._greatest[effect]


class Demand(NamedTuple):
    """The envelopes that a shape is made for: a weighted sum of analyses, widened by a margin."""

    terms: list[tuple[float, Analysis]]  # the most recent first
    margin: float  # as a fraction of each effect's greatest magnitude

    @property
    def latest(self) -> Response:
        """The most recent of the analyses."""
        return self.terms[0][1].response

    def bounds(self, effect: str, xs: Array) -> tuple[Array, Array]:
        """The greatest and least moment, shear or axial force at these places."""
        upper = lower = 0 * xs
        if effect == "axial" and not self.latest.cases.has_thrust:
            return upper, lower
        for factor, analysis in self.terms:
            high, low = analysis.bounds(effect, xs)
            upper, lower = upper + factor * high, lower + factor * low
        spare = self.margin * self.greatest(effect)
        return upper + spare, lower - spare

    def greatest(self, effect: str) -> float:
        """The greatest size of an effect in the latest analysis."""
        return self.terms[0][1].greatest(effect)

    def edges(self) -> list[float]:
        """Where the envelopes may kink."""
        return self.terms[0][1].edges()

    @property
    def step(self) -> float:
        """The spacing at which to search along the beam."""
        layout = self.latest.layout
        return layout.length / len(layout.spans()) / _STEPS_A_SPAN


def is_indeterminate(response: Response) -> bool:
    """Whether the beam's forces depend on its stiffness."""
    return bool(redundancy(response.cases.structure.nodes))


def _secant_step(
    latest: Analysis, change: Array, earlier: Analysis, earlier_change: Array
) -> list[tuple[float, Analysis]]:
    """A mix of the last two rounds: plain repetition creeps where a thin length acts like a hinge."""
    difference = change - earlier_change
    squared = float(np.sum(difference**2))
    if not squared:
        return [(1.0, latest)]
    share = min(max(float(change @ difference) / squared, _LEAST_SHARE), _MOST_SHARE)
    return [(1 - share, latest), (share, earlier)]


def settle(
    context: DesignContext, first: Response, shape_for: Callable[[Demand], Member], easing: float = 1.0
) -> tuple[Member, Response, bool]:
    """The member, a fresh analysis of it, and whether that gave back the moments that it was shaped for.

    `easing` multiplies the margin of an indeterminate beam under a moving load.
    """
    indeterminate = is_indeterminate(first)
    if not (indeterminate or first.weight):
        member = shape_for(Demand([(1.0, Analysis(first))], _ROUNDING))
        return member, member.response(context), True
    is_costly = indeterminate and moves(context)
    tolerance = _SETTLED_IF_MOVING * easing if is_costly else _SETTLED
    demand = Demand([(1.0, Analysis(first, is_costly))], 2 * tolerance)
    xs = search.grid(demand.edges(), demand.step / _COMPARED if is_costly else 4 * demand.step)[0]
    before: tuple[Analysis, Array] | None = None
    settled, changed = False, 1.0
    for done in range(1, 1 + (_MOST_COSTLY_ROUNDS + _EASED_ROUNDS if is_costly else _MOST_ROUNDS)):
        member = shape_for(demand)
        response = member.response(context, indeterminate)
        # While the moments still change much, splines need not follow them closely.
        analysis = Analysis(response, is_costly, max(_FOLLOWED, _OF_THE_CHANGE * changed))
        shaped_for = np.concatenate(demand._replace(margin=0.0).bounds("moment", xs))
        change = np.concatenate(analysis.bounds("moment", xs)) - shaped_for
        most, greatest = float(np.abs(change).max()), analysis.greatest("moment")
        settled = most <= tolerance * greatest and not (is_costly and analysis.closeness > tolerance)
        changed = most / greatest if greatest else 0.0
        if settled:
            break
        terms = _secant_step(analysis, change, *before) if before else [(1.0, analysis)]
        if is_costly and done >= _MOST_COSTLY_ROUNDS:
            tolerance = min(2 * tolerance, _MOST_EASED)
        demand = Demand(terms, 2 * tolerance)
        before = analysis, change
    return member, response if indeterminate else member.response(context), settled
