"""What a design method hands to selection: limits, and what it does to the loads and the material."""

from collections.abc import Callable, Sequence
from typing import Any, ClassVar, NamedTuple, Protocol

from beamdesign.core.bracing import Bracing, Segment
from beamdesign.core.concerns import Concern
from beamdesign.core.forces import Buckling, Forces
from beamdesign.core.keys import Spec
from beamdesign.core.loading import DEAD, LIVE, Loading
from beamdesign.core.working import Check
from beamdesign.errors import BeamDesignError
from beamdesign.numerics.peaks import Range
from beamdesign.sections.material import Material, Substance
from beamdesign.sections.section import Section
from beamdesign.units.display import Display
from beamdesign.units.kinds import Kind
from beamdesign.units.scope import Scope


class OutsideRules(BeamDesignError):
    """The rules do not cover this section. Selection passes over it; by name, it is refused."""


class LimitState(NamedTuple):
    """A check, which may find that it does not apply.

    Give `strength` only where the ratio is a demand over `strength(section)`, and that demand depends on the section
    through its weight alone and is convex in it, as any greatest force is. Selection then rules most sections out
    without analysing them. Where the ratio is only at least that quotient, the check gives the demand as its `driver`,
    or infinity if it has none this time.
    """

    check: Callable[[Section, Any], Check | None]  # of a section, and the member's Forces with that section
    strength: Callable[[Section], float] | None = None
    is_costly: bool = False  # selection tries it last


class Capacity(NamedTuple):
    """The moment that a length of the beam can carry, sagging and hogging; for the chart."""

    start: float
    end: float
    sagging: float
    hogging: float


class Sideways(Protocol):
    """The analysis of a whole member buckling sideways. Its `forces` are those that a limit state was given."""

    def bracing_under(self, forces: Any, /) -> Bracing:
        """The bracing that holds under these forces."""

    def bound(self, section: Section, forces: Any, segments: Sequence[Segment], moments: Range, /) -> float:
        """A factor on the loads that none of these lengths buckles under."""

    def at_most(self, section: Section, forces: Any, /) -> tuple[float, float]:
        """Quick bounds from above on that factor and on C1, under one combination; infinite where there are none."""

    def of(self, section: Section, forces: Any, /) -> Buckling | None:
        """How the whole member buckles, or None where it cannot."""


class Lengths(NamedTuple):
    """The buckling lengths of a member in compression. One of 0 is held all along."""

    in_plane: float  # of the vertical loads
    sideways: float
    twist: float
    edges: tuple[str, ...] = ()  # "top" and "bottom", where that edge alone is held between the holds against twist
    sways_in_plane: bool = False
    sways_sideways: bool = False

    def about_axes(self, section: Section) -> tuple[float, float]:
        """About the section's strong axis, and about its weak one."""
        return (self.sideways, self.in_plane) if section.weak_axis else (self.in_plane, self.sideways)


class Columns(Protocol):
    """The buckling lengths that a member's supports and bracing give it, or that the user gave."""

    @property
    def least_sideways(self) -> float:
        """A length that the sideways one is not under, whatever the section."""

    def lengths(self, forces: Any, /) -> Lengths:
        """With the section that these forces are for."""


class SecondOrder(NamedTuple):
    """How a standard has the sway of a frame allowed for."""

    load_factor: float  # from the combinations to the level of strength
    stiffness: float  # the factor on E
    lean: float  # of the members, as they are built


class Member(NamedTuple):
    """What a standard is told of a member before any section is tried."""

    loading: Loading
    scope: Scope
    material: Material
    bracing: Bracing
    sideways: Sideways
    columns: Columns


class Override(NamedTuple):
    """A value that the user gave in place of a table's or a standard's."""

    key: str
    given: object
    symbol: str  # in the working, if it has one


class Imposed(NamedTuple):
    """The category of an imposed load, and the share of it that lasts."""

    category: str
    lasting: float


class Figure(NamedTuple):
    """A result with its key in the JSON, and its words in a report."""

    key: str
    words: str
    value: float
    kind: Kind


class Standard:
    """A design method applied to one beam. KEYS is the model of its own keys in [design]."""

    KEYS: ClassVar[type[Spec]]
    OVERRIDES: ClassVar[dict[str, str]] = {}  # each key that replaces a tabulated value, and that value's symbol
    SYMBOLS: ClassVar[dict[str, str]] = {}  # its own for a section's S and E, where they differ
    CASES: ClassVar[tuple[str, str]] = (DEAD, LIVE)  # what it calls permanent load and live load
    STARTS: ClassVar[dict[str, str]] = {}  # what a form fills in when this method is chosen
    CHOICES: ClassVar[dict[str, tuple[str, ...]]] = {}  # what a form offers for a key
    counts_shear_deflection = False  # whether deflection has the shear deformation that `shear_rigidity` gives
    imposed: Imposed | None = None
    creep = 1.0  # on the dead load's part of the total deflection
    buckles_as_whole = False  # whether its own check starts from the critical moment of the whole beam
    by_strength = False  # whether it sets a strength against factored loads
    bearing_length = 0.0  # where it was given
    load_edition: str | None = None  # of the standard that the loads are to, where the user named it
    allowable = 0.0  # the one allowable stress, where the method has one

    def __init__(self, title: str, keys: Any, member: Member) -> None:
        """A standard that has its own cases and combinations sets `loading` to a copy that holds them."""
        self.title = title
        self.loading = member.loading
        self.material = member.material
        self.bracing = member.bracing
        self.sideways = member.sideways
        self.assumptions: list[str] = []
        self.not_checked: list[str] = []

    def limits(self) -> list[LimitState]:
        """The limit states that a section must satisfy on this member."""
        raise NotImplementedError

    def second_order(self, section: Section) -> SecondOrder:
        """For a frame that has this section in it."""
        raise NotImplementedError

    def candidates(self, sections: Sequence[Section]) -> Sequence[Section]:
        """Those of a family that are worth trying."""
        return sections

    def elasticity(self, section: Section) -> float:
        """E for deflection, with any adjustment that the standard makes; 0 where it is not known."""
        return self.material.elasticity(section)

    def inertia(self, section: Section) -> float:
        """The second moment that goes with that E, with any other material in it."""
        return section.inertia

    def shear_rigidity(self, section: Section) -> float:
        """GA, where `counts_shear_deflection` is set."""
        raise NotImplementedError

    def overrides(self) -> list[Override]:
        """Those that the keys in OVERRIDES do not tell."""
        return []

    def cautions(self, forces: Forces, display: Display) -> list[str]:
        """Warnings that depend on the forces."""
        return []

    def screens(self, section: Section, forces: Forces, display: Display) -> list[Concern]:
        """Concerns about what the standard would check, had the user asked."""
        return []

    def share(self, section: Section) -> float:
        """The part of the forces that the section itself carries, where something else carries the rest."""
        return 1.0

    def added_weight(self, section: Section) -> float:
        """Of whatever else is in the member, per length."""
        return 0.0

    def variants(self) -> list[Spec]:
        """Its keys with each value, in order, of something that the user left to be sized."""
        return []

    def figures(self, section: Section, forces: Forces) -> list[Figure]:
        """What the builder needs to know, besides the section."""
        return []

    def conditions(self, section: Section) -> list[str]:
        """What must be so for its checks to hold, which the user has to see to. Each is a warning."""
        return []

    def substance(self, section: Section) -> Substance:
        """What the screens take the section to be made of."""
        return self.material.substance(section, self.allowable)

    def material_name(self, section: Section) -> str:
        """The grade, species or product, as it would be ordered; empty where it is not known."""
        return self.material.name(section)

    def yield_stress(self, section: Section) -> float:
        """Of a rolled steel section, for the screens."""
        raise NotImplementedError

    def with_true_buckling(self, section: Section, forces: Forces) -> Check | None:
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

    def capacities(self, section: Section, forces: Forces) -> list[Capacity]:
        """The moments that the beam can carry along its length, for the chart."""
        return []

    def local_ratios(
        self, section: Section, forces: Forces, zones: list[tuple[float, float]]
    ) -> list[tuple[float, float | None]]:
        """Ratios zone by zone, none above the utilisation. They show an optimiser the peaks that it must balance."""
        return []

    def required_modulus(self, section: Section, forces: Forces, bending: Check | None) -> float | None:
        """The elastic modulus at which the bending ratio would be 1, all else being equal."""
        return bending.ratio * section.modulus if bending and bending.capacity > 0 else None
