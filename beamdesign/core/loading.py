"""A beam with every quantity read: SI floats, ready for analysis."""

import math
from typing import NamedTuple

from beamdesign.numerics.piecewise import Piecewise
from beamdesign.units.scope import Varying

DEAD = "D"
LIVE = "L"
SETTLEMENT = "(settlement)"  # no case that a user can name

_PERMANENT_NAMES = ("d", "g", "gk", "dl", "sdl")
_LIVE_NAMES = ("l", "q", "qk", "ll")


def is_permanent(case: str | None) -> bool:
    """Whether a case is always there, as dead load is."""
    return case is not None and case.lower() in _PERMANENT_NAMES


def is_live(case: str | None) -> bool:
    """Whether a case is the live load of a floor."""
    return case is not None and case.lower() in _LIVE_NAMES


class Point(NamedTuple):
    """A downward force, a clockwise couple and a thrust, at one place."""

    at: float
    force: float
    couple: float = 0.0
    thrust: float = 0.0  # along the beam, to the right
    height: float | None = None  # above the centroid, where the user gave it


class Warmth(NamedTuple):
    """A change of temperature. A depth or an expansion of 0 is left to the section."""

    difference: tuple[float, ...]  # the bottom's less the top's, as a polynomial in the distance from the start
    mean: float
    depth: float
    expansion: float


class Spread(NamedTuple):
    """A downward load per length, from `start` to `end`. A thermal load is one of no intensity."""

    start: float
    end: float
    intensity: tuple[float, ...]  # a polynomial in the distance from the start
    warmth: Warmth | None = None


class Curved(NamedTuple):
    """A load per length that is any function of x. It is fitted by `Spread` pieces before it is solved."""

    start: float
    end: float
    intensity: Varying


class Train(NamedTuple):
    """A moving load. Offsets are measured back from its front."""

    axles: tuple[tuple[float, float], ...]  # offset, force
    patches: tuple[tuple[float, float, float], ...] = ()  # offset of each end, intensity
    slack: float = 0.0  # how much further back the last axle may be
    sideways: bool = False  # it bends the weak axis

    @property
    def reach(self) -> float:
        """The distance from its front to its back, without the slack."""
        return max([offset for offset, _ in self.axles] + [patch[1] for patch in self.patches])

    def scaled(self, factor: float) -> "Train":
        """The same train with every load times a factor."""
        axles = tuple((offset, factor * force) for offset, force in self.axles)
        patches = tuple((first, last, factor * intensity) for first, last, intensity in self.patches)
        return self._replace(axles=axles, patches=patches)


Action = Point | Spread | Curved | Train


def no_action(length: float) -> Spread:
    """The vertical part of a load that has none."""
    return Spread(0.0, length, (0.0,))


class Load(NamedTuple):
    """An action, with its case and whether it may be absent. `action` is its part in the vertical plane."""

    action: Action
    case: str | None = None
    removable: bool = False
    pattern: bool | None = None
    number: int = 0  # its place among the loads as given, from 1
    from_moving: bool = False  # it is the reaction of a member that a load crosses
    sideways: Action | None = None  # what bends the weak axis
    tension: Piecewise | None = None  # the axial force that it brings by itself
    group: int = 0  # loads of one case that share a group other than 0 come and go together

    @property
    def is_vertical(self) -> bool:
        """Whether `action` is all that there is of it."""
        return self.sideways is None and self.tension is None

    @property
    def is_repeated(self) -> bool:
        """Whether it comes and goes with traffic."""
        return self.from_moving or isinstance(self.sideways or self.action, Train)

    @property
    def is_zero(self) -> bool:
        """Whether it does nothing at all."""
        action = self.sideways or self.action
        if self.tension and self.tension.range().abs_max.value:
            return False
        if isinstance(action, Point):
            return not (action.force or action.couple or action.thrust)
        return isinstance(action, Spread) and not any(action.intensity) and not action.warmth


class SupportKind(NamedTuple):
    """What a kind of support holds. Everything else asks these fields, and never the name."""

    name: str
    holds_force: bool
    holds_moment: bool
    holds_thrust: bool
    symbol: str  # how the sketches draw it


# The solver itself needs these: as stand-ins for supports that carry nothing, and for the ground's reaction.
PIN = SupportKind("pin", holds_force=True, holds_moment=False, holds_thrust=True, symbol="pin")
ROLLER = SupportKind("roller", holds_force=True, holds_moment=False, holds_thrust=False, symbol="roller")
FIXED = SupportKind("fixed", holds_force=True, holds_moment=True, holds_thrust=True, symbol="fixed")
GROUND = SupportKind("ground", holds_force=True, holds_moment=True, holds_thrust=False, symbol="ground")


class Restraint(NamedTuple):
    """One support, at its place."""

    at: float
    kind: SupportKind
    stiffness: float = 0.0  # of a spring
    settlement: float = 0.0
    rotational_stiffness: float = 0.0
    lift_off: bool = False  # it cannot pull

    @property
    def holds_force(self) -> bool:
        """Whether it resists deflection."""
        return self.kind.holds_force

    @property
    def holds_moment(self) -> bool:
        """Whether it stops the beam from turning. Rules for buckling count on nothing less."""
        return self.kind.holds_moment

    @property
    def takes_moment(self) -> bool:
        """Whether it resists turning at all."""
        return self.kind.holds_moment or bool(self.rotational_stiffness)

    @property
    def holds_thrust(self) -> bool:
        """Whether it resists movement along the beam."""
        return self.kind.holds_thrust


class Layout(NamedTuple):
    """A beam without its loads: its length, supports and hinges."""

    length: float
    restraints: tuple[Restraint, ...]  # left to right
    hinges: tuple[float, ...] = ()
    ground: bool = False  # rigid, with a linear pressure
    balanced: bool = False
    foundation: float = 0.0  # the stiffness of elastic ground, per length
    shear_rigidity: float = 0.0  # GA, where shear deformation counts
    shears_by_section: bool = False  # GA is to come from the section
    slope: float = 0.0  # in radians, rising to the right. The length and every place are on plan
    roll: float = 0.0  # of the section about the member's axis
    between_joints: float = 0.0  # of a frame's member, whose forces allow for sway: its buckling length in the plane

    @property
    def stretch(self) -> float:
        """A length along the member, over the same length on plan."""
        return 1 / math.cos(self.slope)

    @property
    def true_length(self) -> float:
        """Along the member."""
        return self.length * self.stretch

    @property
    def lies_on_ground(self) -> bool:
        """Whether the ground, and not a pair of supports, is what keeps it from twisting."""
        return self.ground or (bool(self.foundation) and len(self.restraints) < 2)

    @property
    def lifts_off(self) -> bool:
        """Whether any support cannot pull."""
        return any(support.lift_off for support in self.restraints)

    def spans(self) -> list[tuple[float, float]]:
        """The lengths between supports that carry force, and the overhangs."""
        inner = [support.at for support in self.restraints if support.holds_force and 0 < support.at < self.length]
        return list(zip([0.0, *inner], [*inner, self.length]))


class Combination(NamedTuple):
    """The factor on each load case that acts together with the others."""

    name: str
    factors: dict[str | None, float]
    may_lack: frozenset[str | None] = frozenset()  # cases that count only where they do harm
    settling: bool = True  # settlement counts, at factor 1


class Loading(NamedTuple):
    """A beam with its loads and their combinations: all that the analysis needs."""

    layout: Layout
    loads: tuple[Load, ...]
    combinations: tuple[Combination, ...] = ()
    rigidity: float | None = None
    system: str = "SI"  # the one that the length was typed in
    imposed: tuple[Load, ...] = ()  # what another member's settlement passes on; it is never factored
    # A standard may give these. By default they follow from the names of the cases and from `combinations`.
    permanent: frozenset[str] = frozenset()  # cases that are always there, besides those with the usual names
    service: tuple[Combination, ...] = ()  # for the total deflection
    live_service: tuple[Combination, ...] = ()  # for the deflection without permanent load
    flexibility: Piecewise | None = None  # where EI varies: `rigidity`, which is its least, over its value at x

    @property
    def is_warmed(self) -> bool:
        """Whether it has a thermal load."""
        return any(type(load.action) is Spread and load.action.warmth for load in self.loads)

    @property
    def has_thrust(self) -> bool:
        """Whether a point load has a horizontal part, which the supports must take."""
        return any(isinstance(load.action, Point) and load.action.thrust for load in self.loads)

    @property
    def has_axial_load(self) -> bool:
        """Whether a load pushes or pulls along the member."""
        return self.has_thrust or any(load.tension for load in self.loads)

    @property
    def has_axial(self) -> bool:
        """Whether there is any axial force, from a load or from the slope."""
        return bool(self.layout.slope) or self.has_axial_load

    @property
    def has_sideways_load(self) -> bool:
        """Whether a load bends the weak axis alone."""
        return any(load.sideways for load in self.loads)

    @property
    def bends_sideways(self) -> bool:
        """Whether the section bends about both its axes."""
        return bool(self.layout.roll) or self.has_sideways_load

    @property
    def beyond_level_plane(self) -> list[str]:
        """What it has that a level, upright beam under vertical loads does not, as a message names it."""
        has = {
            "a slope": self.layout.slope,
            "a roll": self.layout.roll,
            "a sideways load": self.has_sideways_load,
            "an axial load": any(load.tension for load in self.loads),
        }
        return [name for name, is_there in has.items() if is_there]

    @property
    def extras(self) -> list[str]:
        """What it has that a plain beam does not, as a message names it."""
        layout = self.layout
        has = {
            "an elastic foundation": layout.foundation,
            "a support that lifts off": layout.lifts_off,
            "a rotational spring": any(support.rotational_stiffness for support in layout.restraints),
            "shear deformation": layout.shear_rigidity or layout.shears_by_section,
            "a thermal load": self.is_warmed,
        }
        return [name for name, is_there in has.items() if is_there]

    def is_permanent(self, case: str | None) -> bool:
        """Whether a case is always there, by its name or because the standard says so."""
        return is_permanent(case) or case in self.permanent

    @property
    def weight_case(self) -> str:
        """The case of the beam's own weight: D, or else the first permanent case."""
        if self.combinations:
            cases = [case for combination in self.combinations for case in combination.factors]
        else:
            cases = [load.case for load in self.loads]
        permanent = [case for case in cases if case and self.is_permanent(case)]
        return permanent[0] if permanent and DEAD not in permanent else DEAD


class Known(NamedTuple):
    """A fact about a cable. `name` is what it measures, and `key` where the user gave it."""

    name: str
    value: float
    key: str
    at: float = 0.0
    angle: float = 0.0  # of a collar's rod
