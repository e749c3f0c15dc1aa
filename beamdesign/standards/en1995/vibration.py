"""The vibration of a residential floor of simply supported joists (7.3.3), with the limits of the UK annex."""

import math
from dataclasses import dataclass
from typing import ClassVar, NamedTuple

from beamdesign.core.forces import Forces
from beamdesign.core.keys import Spec
from beamdesign.core.loading import Combination, Layout, Loading
from beamdesign.core.working import Check, Working
from beamdesign.errors import BeamDesignError
from beamdesign.standards.en1990.annex import Annex
from beamdesign.units.kinds import FORCE, FREQUENCY, GRAVITY, LENGTH, NUMBER, RIGIDITY, SIZE, STRESS, Kind
from beamdesign.units.scope import Given, Scope

LEAST_FREQUENCY = 8.0  # Hz
_HIGHEST = 1000.0  # Hz: stands for the frequency of a floor with no mass
_SHEAR_ALLOWANCE = 1.05  # kamp, of solid joists
_STRUTTING = 0.97  # kstrut


@dataclass(frozen=True)
class FloorKeys(Spec):
    """The joists' spacing, the deck's thickness and its E across the joists, and the width of the floor."""

    spacing: Given
    deck_thickness: Given
    deck_E: Given
    width: Given
    strutted: bool = False

    QUANTITIES: ClassVar[dict[str, Kind]] = {
        "spacing": LENGTH,
        "deck_thickness": SIZE,
        "deck_E": STRESS,
        "width": LENGTH,
    }
    FLAGS = ("strutted",)


def is_simple_span(layout: Layout) -> bool:
    """Whether it rests on a rigid support at each end, and on nothing else."""
    is_plain = not any(support.takes_moment or support.stiffness for support in layout.restraints)
    return is_plain and [support.at for support in layout.restraints] == [0.0, layout.length] and not layout.roll


def _permanent(forces: Forces) -> Combination:
    loading = forces.cases.loading
    cases = [loading.weight_case, *(load.case for load in loading.loads if loading.is_permanent(load.case))]
    return Combination("permanent load", dict.fromkeys(cases, 1.0), settling=False)


def joist_mass(forces: Forces) -> float:
    """Per length: the uniform mass that would give the permanent loads' moment."""
    layout = forces.layout
    return (
        8 * forces.field("moment", _permanent(forces)).range().max.value / layout.length / layout.true_length / GRAVITY
    )


def frequency(forces: Forces) -> float:
    """f1 (7.5), which does not depend on the spacing. It is infinite where there is no mass."""
    mass = joist_mass(forces)
    return (
        math.pi / (2 * forces.layout.true_length**2) * math.sqrt((forces.rigidity or 0.0) / mass) if mass else math.inf
    )


class Floor(NamedTuple):
    """`deck` is EI of one metre of the deck."""

    spacing: float
    deck: float
    width: float
    is_strutted: bool
    annex: Annex

    @classmethod
    def read(cls, keys: FloorKeys, loading: Loading, annex: Annex, scope: Scope) -> "Floor":
        """From the key `vibration`."""
        if not any(loading.is_permanent(load.case) for load in loading.loads):
            raise BeamDesignError("the floor has no mass: give its permanent load", "vibration")
        if not is_simple_span(loading.layout):
            raise BeamDesignError("it is for joists on one simple span; for others, give min_frequency", "vibration")
        try:
            spacing, thickness, elasticity, width = (keys._size(key, scope) or 0.0 for key in keys.QUANTITIES)
        except BeamDesignError as error:
            raise error.under("vibration") from None
        return cls(spacing, elasticity * thickness**3 / 12, width, keys.strutted, annex)

    def _deflection(self, forces: Forces) -> Working:
        """Under 1 kN. The annex's formulas are in N and mm."""
        work, span = Working(), forces.layout.true_length
        share = 0.38 - 0.08 * math.log(14 * self.deck * 1e6 / (self.spacing * 1e3) ** 4)
        work.factor("k_dist", max(0.30, share * (_STRUTTING if self.is_strutted else 1.0)), "Share of one joist")
        work.factor("k_amp", _SHEAR_ALLOWANCE, "For shear deformation")
        work.given("F", 1000.0, FORCE, "Point load")
        work.given("l", span, LENGTH, "Span")
        work.given("K", forces.rigidity or 0.0, RIGIDITY, "EI of a joist")
        work.let("a", "k_dist * k_amp * F * l^3 / (48 * K)", SIZE, "Deflection (7.3)")
        work.given("a_max", 1.8e-3 if span <= 4 else 16.5 / (span * 1e3) ** 1.1, SIZE, "Limit of the UK annex")
        return work

    def checks(self, forces: Forces) -> list[Check]:
        """The frequency, the deflection under a point load, and the velocity after an impulse."""
        span, first, mass = forces.layout.true_length, frequency(forces), joist_mass(forces) / self.spacing
        first = min(first, _HIGHEST)
        pitch, point, speed = Working(), self._deflection(forces), Working()
        pitch.given("f_min", LEAST_FREQUENCY, FREQUENCY, "Least frequency", editable=True)
        pitch.given("f_1", first, FREQUENCY, "Fundamental frequency, with the permanent load as mass (7.5)")
        ratio = (forces.rigidity or 0.0) / self.spacing / self.deck
        modes = (max((40 / first) ** 2 - 1, 0.0) * (self.width / span) ** 4 * ratio) ** 0.25
        speed.factor("n_40", modes, "Modes up to 40 Hz (7.7)")
        speed.factor("m", mass * self.width * span, "Mass of the floor, in kg")
        speed.let("v", "4 * (0.4 + 0.6 * n_40) / (m + 200)", NUMBER, "Unit impulse velocity, in m/(N·s²) (7.6)")
        speed.factor("f_1", first, "Fundamental frequency, in Hz")
        self.annex.put(speed, "damping")
        sag = 1e3 * point["a"]
        speed.factor(
            "b", max(180 - 60 * sag if sag <= 1 else 160 - 40 * sag, 1.0), "From the deflection, by the UK annex"
        )
        speed.let("v_max", "b^(f_1 * ζ - 1)", NUMBER, "Limit (7.4)")
        at, clause = forces.layout.length / 2, "EN 1995-1-1 7.3.3"
        velocity = speed.check("floor_velocity", "v", "v_max", at, clause=clause)
        return [
            pitch.check("frequency", "f_min", "f_1", at, clause=clause),
            point.check("floor_deflection", "a", "a_max", at, clause=clause),
            velocity,
        ]
