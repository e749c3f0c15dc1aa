"""A standing load as the forces and polynomial pieces that the solver takes."""

from beamdesign.core.loading import Curved, Load, Point, Spread, Train
from beamdesign.errors import BeamDesignError


def static_actions(load: Load, length: float) -> list[Point | Spread]:
    action = load.action
    if not isinstance(action, Curved):
        return [] if isinstance(action, Train) else [action]
    from beamdesign.numerics.fitting import fit

    try:
        return [Spread(*piece) for piece in fit(action.intensity, action.start, action.end, length)]
    except BeamDesignError as error:
        raise BeamDesignError(error.cause, f"loads[{load.number}].value") from None
