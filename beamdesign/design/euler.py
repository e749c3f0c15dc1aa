"""The Euler load of a straight member on its supports, about either axis."""

import math
from collections.abc import Callable, Sequence
from itertools import pairwise

import numpy as np

from beamdesign.analysis.buckling.lateral import Hold
from beamdesign.analysis.buckling.plane import Joint, Stay, Strut, least_mode
from beamdesign.analysis.piecewise import merged
from beamdesign.analysis.response import Response
from beamdesign.design.bracing import Bracing
from beamdesign.design.working import Check, Working
from beamdesign.units.kinds import FORCE, NUMBER

Along = Callable[[float], float]

_ELEMENTS = 8  # between two supports
_NEAR = 1e-4  # of the length: a shorter element would cost digits


def column_factor(
    cuts: Sequence[float],
    steps: Sequence[float],
    rigidity: Along,
    tension: Along,
    springs: dict[float, float | None],
    clamps: Sequence[float],
    hinges: Sequence[float] = (),
) -> float:
    """The factor on its axial force at which a straight member buckles; infinite if it does not.

    `cuts` are its ends, supports and hinges, and `steps` the other places where its force or its section changes.
    `springs` has the stiffness of each support that holds it sideways, or None for a rigid one.
    """
    length = cuts[-1]
    even = [x for start, end in pairwise(cuts) for x in np.linspace(start, end, _ELEMENTS + 1)[1:-1].tolist()]
    places = merged(merged(list(cuts), steps, _NEAR * length), even, _NEAR * length)
    struts = []
    for start, end in pairwise(places):
        middle = (start + end) / 2
        left = Joint(start, start, (start, "beyond") if start in hinges else start)
        bending = rigidity(middle)
        struts.append(Strut(left, Joint(end, end, end), bending, bending / (end - start) ** 2, tension(middle)))
    stays = [Stay(0.0, 1), *(Stay(at, 1j, stiffness) for at, stiffness in springs.items())]
    mode = least_mode(struts, stays, clamps)
    return mode.factor if mode else math.inf


def _least_tension(response: Response) -> Along:
    """The most compression at every place at once, which errs on the safe side."""
    return lambda x: response.axial.at(x)[1]


def factor_in_plane(response: Response, rigidity: Along, steps: Sequence[float] = ()) -> float:
    """The factor on a beam's axial forces at which it buckles in the plane of its loads."""
    structure = response.cases.structure
    if response.layout.ground:
        return math.inf
    springs = {support.at: support.stiffness or None for support in structure.restraints if support.holds_force}
    clamps = [support.at for support in structure.restraints if support.holds_moment]
    hinges = [node.at for node in structure.nodes if node.hinge]
    changes = [*response.cases.breakpoints, *steps]
    return column_factor(structure.places, changes, rigidity, _least_tension(response), springs, clamps, hinges)


def factor_sideways(response: Response, bracing: Bracing, rigidity: Along, steps: Sequence[float] = ()) -> float:
    """The same for buckling sideways, between the places where both edges are held."""
    cuts = sorted({0.0, response.layout.length, *bracing.forks})
    clamps = [at for at, hold in bracing.holds.items() if Hold.TURN in hold]
    changes = [*response.cases.breakpoints, *steps]
    return column_factor(cuts, changes, rigidity, _least_tension(response), dict.fromkeys(bracing.forks), clamps)


def euler_check(compression: float, factor: float, at: float) -> Check | None:
    """A member past its Euler load is inadequate. Short of it, this check does not govern."""
    if factor == math.inf:
        return None
    work = Working()
    work.given("P", compression, FORCE, "Greatest compression", editable=True)
    work.given("P_e", factor * compression, FORCE, "Euler load in its own plane, on its supports", editable=True)
    return work.check("buckling", "P", "P_e", at, clause="elastic buckling")._replace(only_if_broken=True)


def frame_check(factor: float) -> Check:
    """The same for a member that takes part when a whole frame buckles."""
    work = Working()
    work.factor("λ", 1.0, "Factor on the loads")
    work.given("λ_cr", factor, NUMBER, "Factor at which the frame buckles in its plane", editable=True)
    return work.check("frame_buckling", "λ", "λ_cr", 0.0, clause="elastic buckling")._replace(only_if_broken=True)
