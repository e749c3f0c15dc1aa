"""The Euler load of a straight member on its supports, about either axis."""

import math
from collections.abc import Sequence

from beamdesign.beams.analysis.response import Response
from beamdesign.core.bracing import Bracing
from beamdesign.core.loading import Layout
from beamdesign.core.statics.stability import loose_part
from beamdesign.errors import BeamDesignError
from beamdesign.numerics.buckling.column import Along, column_factor
from beamdesign.numerics.buckling.lateral import Hold


def _least_tension(response: Response) -> Along:
    """The most compression at every place at once, which errs on the safe side."""
    return lambda x: response.axial.at(x)[1]


def euler_factor(rigidity: float, length: float, compression: float) -> float:
    """The factor on a compression at which a strut of this buckling length buckles. A length of 0 is held."""
    return math.pi**2 * rigidity / (length**2 * compression) if length and compression > 0 else math.inf


def _on_plan(rigidity: Along, layout: Layout) -> Along:
    return lambda x: rigidity(x) / layout.stretch**2


def factor_in_plane(
    response: Response, rigidity: Along, steps: Sequence[float] = (), tension: Along | None = None
) -> float:
    """The factor on a beam's axial forces, or on another `tension`, at which it buckles in the plane of its loads."""
    structure, layout = response.cases.structure, response.layout
    if response.layout.ground:
        return math.inf
    if loose_part([node._replace(holds_moment=False) if node.turning else node for node in structure.nodes]):
        raise BeamDesignError("the buckling of a beam that needs a rotational spring to stand is not worked out")
    springs = {
        support.at: support.stiffness / layout.stretch or None
        for support in structure.restraints
        if support.holds_force
    }
    clamps = [support.at for support in structure.restraints if support.holds_moment]
    hinges = [node.at for node in structure.nodes if node.hinge]
    changes = [*response.cases.breakpoints, *steps]
    forces = tension or _least_tension(response)
    factor = column_factor(structure.places, changes, _on_plan(rigidity, layout), forces, springs, clamps, hinges)
    if response.layout.shear_rigidity and factor < math.inf and not tension:
        # Engesser: the inverses of the two buckling loads add.
        factor = 1 / (1 / factor - response.axial.range().min.value / response.layout.shear_rigidity)
    return factor


def factor_between_holds(
    layout: Layout, holds: dict[float, Hold], rigidity: Along, tension: Along, steps: Sequence[float] = ()
) -> float:
    """The factor on an axial force at which a member buckles sideways, where it is held at these places."""
    cuts = sorted({0.0, layout.length, *holds})
    clamps = [at for at, hold in holds.items() if Hold.TURN in hold]
    return column_factor(cuts, steps, _on_plan(rigidity, layout), tension, dict.fromkeys(holds), clamps)


def factor_sideways(response: Response, bracing: Bracing, rigidity: Along, steps: Sequence[float] = ()) -> float:
    """The same for a beam's own axial forces, between the places where both edges are held."""
    forks, changes = {at: bracing.holds[at] for at in bracing.forks}, [*response.cases.breakpoints, *steps]
    return factor_between_holds(response.layout, forks, rigidity, _least_tension(response), changes)
