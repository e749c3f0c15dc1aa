"""The screens of a bar and of a shaft."""

import math
from bisect import bisect_right
from collections.abc import Sequence

from beamdesign.core.concerns import STRENGTH_OVER_SERVICE, Concern
from beamdesign.numerics.buckling.column import column_factor
from beamdesign.numerics.piecewise import Piecewise
from beamdesign.sections.material import Substance
from beamdesign.standards.screens.stability import EULER_MARGIN, near_euler_load
from beamdesign.units.display import Display
from beamdesign.units.kinds import STRESS

_TORSIONAL_BUCKLING = 0.60  # times E / (D/t)^1.5: the stress at which a long tube buckles (AISC 360 H3.1)
_MOST_STEPS = 200  # changes of section, and of force, that get a node of their own


def bar_factor(edges: Sequence[float], rigidities: Sequence[float], axial: Piecewise, guided: bool) -> float:
    """The factor on its loads at which a bar buckles: pinned at both ends if `guided`, or else standing free."""

    def rigidity(x: float) -> float:
        return rigidities[bisect_right(edges, x) - 1]

    length, steps = edges[-1], [*edges[:_MOST_STEPS], *axial.edges[:_MOST_STEPS]]
    if guided:
        return column_factor([0.0, length], steps, rigidity, axial, {0.0: None, length: None}, [])
    return column_factor([0.0, length], steps, rigidity, axial, {0.0: None}, [0.0])


def bar_buckling(
    edges: Sequence[float], rigidities: Sequence[float], axial: Piecewise, assumption: str, display: Display
) -> list[Concern]:
    """The bar as it is described: held at one end only."""
    force = -axial.range().min.value
    if force <= 0 or (factor := bar_factor(edges, rigidities, axial, guided=False)) >= EULER_MARGIN:
        return []
    return [near_euler_load("The bar", force, factor, f"when held at one end only{assumption}", display)]


def solid_round_inertia(area: float) -> float:
    """For a bar whose shape is not given."""
    return area**2 / (4 * math.pi)


def thin_shaft(stress: float, ratio: float, substance: Substance, display: Display) -> list[Concern]:
    """`ratio` is the diameter over the wall."""
    safe = _TORSIONAL_BUCKLING * substance.elasticity / ratio**1.5 / STRENGTH_OVER_SERVICE
    if stress <= safe:
        return []
    text = (
        f"The diameter is {ratio:.3g} times the wall. Against buckling in torsion it is safe to about "
        f"{display.text(safe, STRESS, 3)}, but it carries {display.text(stress, STRESS, 3)}. Use a thicker wall."
    )
    return [Concern("local_buckling", text)]
