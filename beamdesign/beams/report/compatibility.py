"""The force method: release redundant supports, and show that their reactions close the gaps that open."""

from typing import NamedTuple

from beamdesign.beams.analysis.response import Response
from beamdesign.beams.report.sketch import support_name
from beamdesign.core.loading import PIN, Layout, Point, Spread
from beamdesign.core.statics.solution import Solution
from beamdesign.core.statics.stability import redundancy
from beamdesign.core.statics.structure import Structure
from beamdesign.documents import maths, parts
from beamdesign.documents.document import Block, Maths, MathsLine
from beamdesign.errors import BeamDesignError
from beamdesign.units.display import Display, figures
from beamdesign.units.kinds import FORCE, LENGTH, MOMENT, RIGIDITY

_CLOSED = 1e-7  # of the greatest term: what is left of a sum that is said to be zero


class _Redundant(NamedTuple):
    """A force or a moment of one support."""

    support: int  # counted from 0
    at: float
    is_moment: bool

    @property
    def symbol(self) -> str:
        return ("M" if self.is_moment else "R") + support_name(self.support)

    @property
    def unit_action(self) -> Point:
        """Reactions are positive upward and anticlockwise, and loads the other way."""
        return Point(self.at, 0.0, -1.0) if self.is_moment else Point(self.at, -1.0)

    def movement(self, solution: Solution) -> float:
        """EI times the slope or the deflection in its direction."""
        return solution.slope(self.at) if self.is_moment else solution.deflection(self.at)


def _released(layout: Layout, redundant: _Redundant) -> Layout:
    supports = []
    for support in layout.restraints:
        if support.at != redundant.at:
            supports.append(support)
        elif redundant.is_moment and support.holds_force:
            supports.append(support._replace(kind=PIN))
    return layout._replace(restraints=tuple(supports))


def _primary(response: Response) -> tuple[Structure, list[_Redundant]]:
    """Clamps are released first and then inner supports, for as long as the beam stays stable."""
    structure, supports = response.cases.structure, list(enumerate(response.layout.restraints))
    moments = [_Redundant(index, support.at, True) for index, support in supports if support.holds_moment]
    forces = [_Redundant(index, support.at, False) for index, support in supports if support.holds_force]
    redundants = []
    for redundant in [*moments, *forces[1:-1], *forces[-1:], *forces[:1]]:
        held = next((support for support in structure.layout.restraints if support.at == redundant.at), None)
        if not redundancy(structure.nodes) or held is None or (held.holds_moment and not redundant.is_moment):
            continue
        try:
            structure = Structure(_released(structure.layout, redundant), response.rigidity, structure.flexibility)
        except BeamDesignError:
            continue  # without it the beam would be a mechanism
        redundants.append(redundant)
    return structure, redundants


def _condition(
    redundant: _Redundant, gap: float, closings: list[tuple[_Redundant, float, float]], display: Display
) -> MathsLine:
    """`closings` has each redundant with the movement here under a unit of it, and its value."""
    length = display.unit(LENGTH).size
    size = display.unit(MOMENT).size * (length if redundant.is_moment else length**2)
    symbols, numbers, terms = [maths.quantity(figures(gap / size))], [maths.quantity(figures(gap / size))], [gap]
    for other, flexibility, value in closings:
        unit = display.unit(MOMENT if other.is_moment else FORCE).size
        coefficient = [
            maths.operator("−" if flexibility < 0 else "+"),
            maths.quantity(figures(abs(flexibility) * unit / size)),
        ]
        symbols += [*coefficient, maths.symbol(other.symbol)]
        numbers += [*coefficient, maths.operator("×"), maths.factor(maths.quantity(figures(value / unit)))]
        terms.append(flexibility * value)
    total = sum(terms) if abs(sum(terms)) > _CLOSED * max(map(abs, terms)) else 0.0
    name, what = support_name(redundant.support), "slope" if redundant.is_moment else "deflection"
    left = maths.row([maths.symbol("EI"), maths.symbol(("θ" if redundant.is_moment else "δ") + name)])
    sides = [left, maths.row(symbols), maths.row(numbers), maths.quantity(figures(total / size))]
    return MathsLine(f"The {what} at {name}", sides)


def compatibility(
    response: Response, actions: list[Point | Spread], solution: Solution, display: Display
) -> list[Block]:
    """Nothing for a determinate beam. The gaps come from the released beam, so they check the solver's reactions."""
    if not redundancy(response.cases.structure.nodes):
        return []
    primary, redundants = _primary(response)
    loaded = primary.solve(actions, settling=True)
    units = [primary.solve([redundant.unit_action]) for redundant in redundants]
    values = [solution.reactions[one.support][1 if one.is_moment else 0] for one in redundants]
    lines = []
    for redundant in redundants:
        closings = [(other, redundant.movement(unit), value) for other, unit, value in zip(redundants, units, values)]
        line = _condition(redundant, redundant.movement(loaded), closings, display)
        support = response.layout.restraints[redundant.support]
        if response.rigidity and not redundant.is_moment and (support.stiffness or support.settlement):
            force = solution.reactions[redundant.support][0]
            drop = support.settlement + (force / support.stiffness if support.stiffness else 0.0)
            sizes = f"{display.text(response.rigidity, RIGIDITY)} × {display.text(-drop, LENGTH)}"
            line = line._replace(note=f"{line.note}, which must be {sizes}")
        lines.append(line)
    names = " and ".join(
        f"the {'moment' if one.is_moment else 'force'} at {support_name(one.support)}" for one in redundants
    )
    text = (
        f"Equilibrium alone is not enough. With {names} released, each movement is that under the loads, plus that "
        "under each released reaction. It must come to zero"
    )
    ending = ", or to EI times the movement of a support that yields." if response.cases.structure.yields else "."
    return [parts.sentence(text + ending), Maths(lines)]
