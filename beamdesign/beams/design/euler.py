"""The Euler load of a straight member on its supports, about either axis."""

import math
from collections.abc import Sequence

from beamdesign.beams.analysis.response import Response
from beamdesign.core.bracing import Bracing
from beamdesign.core.statics.stability import loose_part
from beamdesign.errors import BeamDesignError
from beamdesign.numerics.buckling.column import Along, column_factor
from beamdesign.numerics.buckling.lateral import Hold


def _least_tension(response: Response) -> Along:
    """The most compression at every place at once, which errs on the safe side."""
    return lambda x: response.axial.at(x)[1]


def factor_in_plane(response: Response, rigidity: Along, steps: Sequence[float] = ()) -> float:
    """The factor on a beam's axial forces at which it buckles in the plane of its loads."""
    structure = response.cases.structure
    if response.layout.ground:
        return math.inf
    if loose_part([node._replace(holds_moment=False) if node.turning else node for node in structure.nodes]):
        raise BeamDesignError("the buckling of a beam that needs a rotational spring to stand is not worked out")
    springs = {support.at: support.stiffness or None for support in structure.restraints if support.holds_force}
    clamps = [support.at for support in structure.restraints if support.holds_moment]
    hinges = [node.at for node in structure.nodes if node.hinge]
    changes = [*response.cases.breakpoints, *steps]
    factor = column_factor(structure.places, changes, rigidity, _least_tension(response), springs, clamps, hinges)
    if response.layout.shear_rigidity and factor < math.inf:
        # Engesser: the inverses of the two buckling loads add.
        factor = 1 / (1 / factor - response.axial.range().min.value / response.layout.shear_rigidity)
    return factor


def factor_sideways(response: Response, bracing: Bracing, rigidity: Along, steps: Sequence[float] = ()) -> float:
    """The same for buckling sideways, between the places where both edges are held."""
    cuts = sorted({0.0, response.layout.length, *bracing.forks})
    clamps = [at for at, hold in bracing.holds.items() if Hold.TURN in hold]
    changes = [*response.cases.breakpoints, *steps]
    return column_factor(cuts, changes, rigidity, _least_tension(response), dict.fromkeys(bracing.forks), clamps)
