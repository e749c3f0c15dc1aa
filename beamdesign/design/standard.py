"""What a design method hands to selection: limits, and what it does to the loads and the material."""

from collections.abc import Callable, Sequence
from typing import Any, ClassVar, NamedTuple

from beamdesign.analysis.response import Response
from beamdesign.design.bracing import Bracing
from beamdesign.design.concerns import Concern
from beamdesign.design.material import Material, Substance
from beamdesign.design.sideways import SidewaysBuckling
from beamdesign.design.working import Check
from beamdesign.errors import BeamDesignError
from beamdesign.model.resolved import Loading
from beamdesign.model.spec import Spec
from beamdesign.sections.section import Section
from beamdesign.units.display import Display
from beamdesign.units.scope import Scope


class OutsideRules(BeamDesignError):
    """The rules do not cover this section. Selection passes over it; by name, it is refused."""


class Limit(NamedTuple):
    """A check, which may find that it does not apply.

    Give `strength` only where the ratio is a demand over `strength(section)`, and that demand depends on the section
    through its weight alone and is convex in it, as any greatest force is. Selection then rules most sections out
    without analysing them. Where the ratio is only at least that quotient, the check gives the demand as its `driver`,
    or infinity if it has none this time.
    """

    check: Callable[[Section, Response], Check | None]
    strength: Callable[[Section], float] | None = None
    is_costly: bool = False  # selection tries it last


class Capacity(NamedTuple):
    """The moment that a length of the beam can carry, sagging and hogging; for the chart."""

    start: float
    end: float
    sagging: float
    hogging: float


class Standard:
    """A design method applied to one beam. KEYS is the model of its own keys in [design]."""

    KEYS: ClassVar[type[Spec]]
    creep = 1.0  # on the dead load's part of the total deflection
    by_strength = False  # whether it sets a strength against factored loads
    bearing_length = 0.0  # where it was given
    load_edition: str | None = None  # of the standard that the loads are to, where the user named it
    allowable = 0.0  # the one allowable stress, where the method has one

    def __init__(
        self, title: str, keys: Any, loading: Loading, scope: Scope, material: Material, bracing: Bracing
    ) -> None:
        self.title, self.loading, self.material, self.bracing = title, loading, material, bracing
        self.sideways = SidewaysBuckling(bracing, self.substance)
        self.assumptions: list[str] = []
        self.not_checked: list[str] = []

    def limits(self) -> list[Limit]:
        raise NotImplementedError

    def candidates(self, sections: Sequence[Section]) -> Sequence[Section]:
        """Those of a family that are worth trying."""
        return sections

    def elasticity(self, section: Section) -> float:
        return self.material.elasticity(section)

    def substance(self, section: Section) -> Substance:
        return self.material.substance(section, self.allowable)

    def yield_stress(self, section: Section) -> float:
        """Of a rolled steel section, for the screens."""
        raise NotImplementedError

    def with_true_buckling(self, section: Section, response: Response) -> Check | None:
        """The bending check with the critical moment of the whole beam, where its limits do not use that."""
        return None

    def doubts(self, section: Section, factored: bool, display: Display) -> list[Concern]:
        """Concerns about the values that were given for its own keys."""
        return []

    def checks_bearing(self, section: Section) -> bool:
        """Whether bearing is among the limits of this section."""
        return bool(self.bearing_length)

    def left_out(self, section: Section) -> list[str]:
        """What may well matter for this beam and section, but is not checked. Each is also a warning."""
        return []

    def capacities(self, section: Section, response: Response) -> list[Capacity]:
        return []

    def local_ratios(
        self, section: Section, response: Response, zones: list[tuple[float, float]]
    ) -> list[tuple[float, float | None]]:
        """Ratios zone by zone, none above the utilisation. They show an optimiser the peaks that it must balance."""
        return []

    def required_modulus(self, section: Section, response: Response, bending: Check | None) -> float | None:
        """The elastic modulus at which the bending ratio would be 1, all else being equal."""
        return bending.ratio * section.modulus if bending and bending.capacity > 0 else None
