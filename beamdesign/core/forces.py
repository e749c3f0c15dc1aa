"""What the analysis of a straight member hands to design."""

from collections.abc import Sequence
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


# An effect is a diagram's name: "shear", "moment", "slope", "deflection", "sag", "axial" or "pressure".
# Or it is a number k, which stands for moment + k·axial. The stress at an edge is in proportion to that.
Effect = str | float


class LoadCases(Protocol):
    """A member's loads, each solved once, without its own weight."""

    @property
    def loading(self) -> Loading:
        """The member's supports and loads."""

    @property
    def combinations(self) -> tuple[Combination, ...]:
        """Those for strength."""

    @property
    def has_thrust(self) -> bool:
        """Whether any load brings an axial force."""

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
    def moment(self) -> Envelope:
        """Over every combination."""

    @property
    def shear(self) -> Envelope:
        """Over every combination."""

    def weight_in(self, combination: Combination) -> float:
        """The member's own weight per length, with its factor in a combination."""

    def field(self, effect: Effect, combination: Combination) -> Field:
        """An effect under one combination."""

    def envelope(self, effect: Effect, combinations: Sequence[Combination] | None = None) -> Envelope:
        """An effect over several combinations."""

    def reactions_under(self, combinations: Sequence[Combination]) -> list[Reaction]:
        """The greatest and least reactions over several combinations."""
