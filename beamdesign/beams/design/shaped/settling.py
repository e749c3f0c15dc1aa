"""Shaping a beam changes its weight and, if it is indeterminate, its moments. Repeat until they settle."""

from collections.abc import Callable
from typing import NamedTuple

import numpy as np

from beamdesign.beams.analysis.response import Response
from beamdesign.beams.design.context import DesignContext
from beamdesign.beams.design.shaped.member import Member, moves
from beamdesign.core.statics.stability import redundancy
from beamdesign.numerics import search
from beamdesign.numerics.piecewise import merged
from beamdesign.units.scope import Array

_MOST_ROUNDS = 60


class Demand(NamedTuple):
    """The envelopes that a shape is made for: a weighted sum of analyses, widened by a margin."""

    terms: list[tuple[float, Response]]
    margin: float  # as a fraction of each effect's greatest magnitude

    @property
    def latest(self) -> Response:
        return self.terms[0][1]

    def bounds(self, effect: str, xs: Array) -> tuple[Array, Array]:
        upper = lower = 0 * xs
        if effect == "axial" and not self.latest.cases.has_thrust:
            return upper, lower
        for factor, response in self.terms:
            high, low = getattr(response, effect).bounds(xs)
            upper, lower = upper + factor * high, lower + factor * low
        spare = self.margin * getattr(self.latest, effect).range().abs_max.value
        return upper + spare, lower - spare

    def edges(self) -> list[float]:
        """Where the loads change. The cuts of an earlier shape are not kinks of the moment."""
        corners = [x for field in self.latest.moment.fields for each in field.crossings for x in each.kinks()]
        return merged(self.latest.cases.breakpoints, corners, self.latest.moment.fields[0].fixed.near)

    @property
    def step(self) -> float:
        layout = self.latest.layout
        return layout.length / len(layout.spans()) / 48


def is_indeterminate(response: Response) -> bool:
    return bool(redundancy(response.cases.structure.nodes))


def settle(
    brief: DesignContext, first: Response, shape_for: Callable[[Demand], Member]
) -> tuple[Member, Response, bool]:
    """The member, a fresh analysis of it, and whether that gave back the moments that it was shaped for."""
    indeterminate = is_indeterminate(first)
    if not (indeterminate or first.weight):
        member = shape_for(Demand([(1.0, first)], 1e-10))
        return member, member.response(brief), True
    tolerance = 1e-4 if indeterminate and moves(brief) else 1e-8
    demand, before, settled = Demand([(1.0, first)], 2 * tolerance), None, False
    xs = search.grid(demand.edges(), 4 * demand.step)[0]
    for _ in range(_MOST_ROUNDS // (4 if tolerance > 1e-8 else 1)):
        member = shape_for(demand)
        response = member.response(brief, indeterminate)
        change = np.concatenate(response.moment.bounds(xs)) - np.concatenate(
            demand._replace(margin=0.0).bounds("moment", xs)
        )
        if settled := bool(np.abs(change).max() <= tolerance * response.moment.range().abs_max.value):
            break
        terms = [(1.0, response)]
        if before is not None and (differ := float(np.sum((change - before[1]) ** 2))):
            # A secant step on the last two rounds: plain repetition creeps where a thin length acts like a hinge.
            share = min(max(float(change @ (change - before[1])) / differ, -8.0), 0.6)
            terms = [(1 - share, response), (share, before[0])]
        demand, before = demand._replace(terms=terms), (response, change)
    return member, response if indeterminate else member.response(brief), settled
