"""The Euler load of a straight member on any supports, under any axial force."""

import math
from collections.abc import Callable, Sequence
from itertools import pairwise

import numpy as np

from beamdesign.numerics.buckling.plane import Joint, Stay, Strut, least_mode
from beamdesign.numerics.piecewise import merged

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
