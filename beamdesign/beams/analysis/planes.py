"""From the solutions of a level, upright beam to the effects in the member's own axes.

The solver works on plan, with vertical loads, and solves sideways loads apart. A member that slopes has the same
moments. Its shear is the part of the vertical shear that is square to it, and the rest is axial force. Its curvature
acts over a longer length. A section that is rolled shares each vertical load between its two axes.
"""

import math
from functools import lru_cache
from typing import NamedTuple

import numpy as np

from beamdesign.core.envelope import Field
from beamdesign.core.forces import Effect, Mix
from beamdesign.core.statics.solution import Solution
from beamdesign.numerics.piecewise import Piecewise, total
from beamdesign.units.scope import Array


class Source(NamedTuple):
    """A diagram of the vertical loads or of the sideways ones, and the factor with which it adds to an effect."""

    name: str
    factor: float
    sideways: bool = False


def _named_sources(effect: str, slope: float, roll: float) -> list[Source]:
    if effect == "axial":
        return [Source("axial", 1.0), Source("shear", -math.sin(slope))]
    name, _, axis = effect.partition("_")
    stretch = 1 / math.cos(slope)
    factor = stretch ** {"shear": -1, "slope": 1, "deflection": 2, "sag": 2}.get(name, 0)
    if not axis:
        return [Source(name, factor * math.cos(roll))]
    # A sideways load is wholly square to the member, so it does as much as a greater vertical one.
    return [Source(name, factor * math.sin(roll)), Source(name, factor * stretch, sideways=True)]


@lru_cache(maxsize=1024)
def sources_of(effect: Effect, slope: float, roll: float) -> tuple[Source, ...]:
    """What an effect is the sum of."""
    shares = dict(zip(("moment", "moment_weak", "axial"), effect)) if isinstance(effect, Mix) else {effect: 1.0}
    factors: dict[tuple[str, bool], float] = {}
    for part, share in shares.items():
        for name, factor, sideways in _named_sources(part, slope, roll):
            factors[name, sideways] = factors.get((name, sideways), 0.0) + share * factor
    return tuple(Source(name, factor, sideways) for (name, sideways), factor in factors.items() if factor)


def curve_of(solution: Solution, effect: Effect) -> Piecewise:
    """An effect under the loads of one solution."""
    layout = solution.layout
    terms = [
        (factor, getattr(solution.sideways if sideways else solution, name))
        for name, factor, sideways in sources_of(effect, layout.slope, layout.roll)
        if solution.sideways or not sideways
    ]
    return total(terms, layout.length)


class Resultant(NamedTuple):
    """The size of an effect that has a part in each plane, with the sign of the first part.

    Where loads come and go, each part is taken at its own extreme at that place, which errs on the safe side.
    """

    strong: Field
    weak: Field
    weak_factor: float
    span_count: int

    def kinks(self) -> list[float]:
        """Where either part may jump or kink, and where the sign changes."""
        roots = [x for curve in (self.strong.upper, self.strong.lower) for x in curve.split_at_roots().edges]
        return [*self.strong.edges(), *self.weak.edges(), *roots]

    def smooth_cuts(self) -> set[float]:
        """None: its two parts have already left theirs out."""
        return set()

    def bounds(self, xs: Array) -> tuple[Array, Array]:
        """The greatest and the least at each place."""
        upper, lower = self.strong.bounds(xs)
        high, low = (self.weak_factor * bound for bound in self.weak.bounds(xs))
        most, least = np.maximum(high, -low), np.maximum(np.maximum(low, -high), 0.0)
        return (
            np.where(upper > 0, np.hypot(upper, most), -np.hypot(upper, least)),
            np.where(lower > 0, np.hypot(lower, least), -np.hypot(lower, most)),
        )

    def as_field(self) -> Field:
        """A field whose extremes are searched for, as those of a moving load are."""
        nothing = Piecewise.constant(0.0, self.strong.fixed.edges[-1])
        return Field(self.strong.combination, nothing, crossings=[self])
