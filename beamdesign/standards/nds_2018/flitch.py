"""Steel plates between timbers. The NDS has no clause for them: the parts bend together, and share load by their EI."""

from dataclasses import dataclass
from typing import ClassVar, NamedTuple

from beamdesign.core.keys import Spec, whole_number
from beamdesign.core.working import Working
from beamdesign.errors import BeamDesignError
from beamdesign.sections.section import Section
from beamdesign.standards.standard import OutsideRules
from beamdesign.units.kinds import FOOT, INCH, KSI, MOMENT, NUMBER, POUND, RIGIDITY, SIZE, STRESS, Kind
from beamdesign.units.scope import Given, Scope

STEEL_ELASTICITY = 29_000 * KSI
STEEL_WEIGHT = 490 * POUND / FOOT**3
USUAL_YIELD, HIGHEST_YIELD = 36 * KSI, 70 * KSI
SHRINKAGE = 0.25 * INCH  # by default the plates are this much shallower than the timber, so that it alone bears
THICKNESSES = tuple(eighths * INCH / 8 for eighths in range(2, 9))  # that are tried where none is given
_MOST_PLATES = 5


@dataclass(frozen=True)
class FlitchKeys(Spec):
    """As they are typed."""

    thickness: Given = None
    depth: Given = None
    count: int = 1
    yield_stress: Given = None

    QUANTITIES: ClassVar[dict[str, Kind]] = {"thickness": SIZE, "depth": SIZE, "yield_stress": STRESS}


class Flitch(NamedTuple):
    """A depth of 0 follows the timber's."""

    thickness: float
    depth: float
    plates: int
    yield_stress: float

    def depth_in(self, section: Section) -> float:
        """Of each plate, in this timber."""
        if (section.table.get("fastened") or section.table.get("plies", self.plates + 1)) <= self.plates:
            raise OutsideRules(f"each plate must lie between two plies, and {section.name} has too few")
        if self.depth > section.depth * (1 + 1e-9):
            raise OutsideRules(f"the plates are deeper than {section.name}")
        return self.depth or section.depth - SHRINKAGE

    def rigidity(self, section: Section) -> float:
        """EI of all the plates."""
        return STEEL_ELASTICITY * self.plates * self.thickness * self.depth_in(section) ** 3 / 12

    def weight(self, section: Section) -> float:
        """Of all the plates, per length."""
        return STEEL_WEIGHT * self.plates * self.thickness * (self.depth or section.depth - SHRINKAGE)

    def bending(self, section: Section, timber_rigidity: float, creep: float, moment: float) -> Working:
        """It leaves fb and F_all. Creep is taken on the whole load, which gives the steel its greatest share."""
        work = Working()
        work.given("t", self.plates * self.thickness, SIZE, "Thickness of all the plates")
        work.given("h", self.depth_in(section), SIZE, "Depth of the plates")
        work.given("Ks", self.rigidity(section), RIGIDITY, "EI of the plates")
        work.given("Kt", timber_rigidity, RIGIDITY, "EI of the timber")
        work.factor("Kcr", creep, "Creep (3.5.2)")
        work.let("ks", "Ks / (Ks + Kt / Kcr)", NUMBER, "The steel's share, after creep")
        work.given("M", moment, MOMENT, "Moment on the whole beam", editable=True)
        work.let("fb", "6 * ks * M / (t * h^2)", STRESS, "Bending stress in the plates")
        work.given("Fy", self.yield_stress, STRESS, "Yield stress", editable=True)
        work.let("F_all", "0.6 * Fy", STRESS, "Allowable stress, with no gain for duration")
        return work


def read_flitch(keys: FlitchKeys, scope: Scope) -> Flitch:
    """Until a thickness is chosen, it has the least."""
    try:
        strength = keys._size("yield_stress", scope) or USUAL_YIELD
        if strength > HIGHEST_YIELD:
            raise BeamDesignError("it is past the limit of 70 ksi", "yield_stress")
        thickness, depth = keys._size("thickness", scope) or THICKNESSES[0], keys._size("depth", scope) or 0.0
        return Flitch(thickness, depth, whole_number(keys.count, 1, _MOST_PLATES, "count"), strength)
    except BeamDesignError as error:
        raise error.under("flitch") from None
