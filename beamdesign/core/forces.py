"""What the analysis of a straight member hands to design."""

from collections.abc import Hashable, Sequence
from typing import NamedTuple, Protocol

import numpy as np

from beamdesign.core.envelope import Envelope, Field
from beamdesign.core.loading import Combination, Layout, Loading, SupportKind
from beamdesign.core.statics.solution import Solution
from beamdesign.units.scope import Array


class Buckling(NamedTuple):
    """How a whole beam buckles."""

    factor: float  # on the loads
    moment: float  # the greatest |M| then
    combination: str
    exact: bool  # or else a bound on the safe side
    places: Array
    top: Array  # how far each edge moves sideways
    bottom: Array
    twist: Array

    @classmethod
    def bounded(cls, factor: float, moment: float) -> "Buckling":
        """From a bound alone, with no shape. `moment` is that under the loads as they are."""
        nothing = np.zeros(0)
        return cls(factor, factor * moment, "", False, nothing, nothing, nothing, nothing)


Extent = tuple[float, float]  # the greatest and the least


class Reaction(NamedTuple):
    """What one support gives, at its greatest and its least."""

    at: float
    kind: SupportKind
    force: Extent
    moment: Extent
    horizontal: Extent = (0.0, 0.0)
    pressure: tuple[Extent, Extent] | None = None  # of the ground, at the two ends
    sideways: Extent = (0.0, 0.0)  # against the sideways loads


class Mix(NamedTuple):
    """A sum of the two moments and the axial force, with these factors. The stress at a corner is such a sum."""

    moment: float = 1.0
    moment_weak: float = 0.0
    axial: float = 0.0


# An effect is a mix, or a diagram's name: "shear", "moment", "slope", "deflection", "sag", "axial" or "pressure".
# A name that ends in "_weak", as "moment_weak" does, is of bending about the weak axis.
Effect = str | Mix


class LoadCases(Hashable, Protocol):
    """A member's loads, each solved once, without its own weight."""

    @property
    def loading(self) -> Loading:
        """The member's supports and loads."""

    @property
    def has_axial(self) -> bool:
        """Whether there is any axial force."""

    @property
    def self_weight(self) -> Solution:
        """The effects of a unit weight per length."""

    def field(self, effect: Effect, combination: Combination) -> Field:
        """An effect under one combination."""


class Forces(Protocol):
    """The forces along a member, its own weight included. This is all that a standard knows of the analysis."""

    @property
    def cases(self) -> LoadCases:
        """The loads without the member's weight, which every section shares."""

    @property
    def layout(self) -> Layout:
        """The length and the supports."""

    @property
    def combinations(self) -> tuple[Combination, ...]:
        """Those for strength."""

    @property
    def rigidity(self) -> float | None:
        """EI, where it is known."""

    @property
    def moment(self) -> Envelope:
        """Over every combination."""

    @property
    def shear(self) -> Envelope:
        """Over every combination."""

    def only(self, combination: Combination) -> "Forces":
        """The same member under one of its combinations."""

    def under(self, loading: Loading) -> "Forces":
        """The same member under other loads or on other supports, without its own weight."""

    def resultant(self, name: str, combination: Combination, weak_factor: float = 1.0) -> Field:
        """The size of an effect with its part about the weak axis, which is first multiplied by `weak_factor`."""

    def weight_in(self, combination: Combination) -> float:
        """The member's own weight per length, with its factor in a combination."""

    def field(self, effect: Effect, combination: Combination) -> Field:
        """An effect under one combination."""

    def envelope(self, effect: Effect, combinations: Sequence[Combination] | None = None) -> Envelope:
        """An effect over several combinations."""

    def reactions_under(self, combinations: Sequence[Combination]) -> list[Reaction]:
        """The greatest and least reactions over several combinations."""
