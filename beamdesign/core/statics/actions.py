"""A standing load as the forces and polynomial pieces that the solver takes."""

from beamdesign.core.loading import Curved, Load, Point, Spread, Train
from beamdesign.errors import BeamDesignError


def static_actions(load: Load, length: float) -> list[Point | Spread]:
    """What the solver takes for a load. A curved one is fitted by pieces, and a moving one gives nothing."""
    action = load.action
    if isinstance(action, Train):
        return []
    if not isinstance(action, Curved):
        return [action]
    from beamdesign.numerics.fitting import fit

    try:
        return [Spread(*piece) for piece in fit(action.intensity, action.start, action.end, length)]
    except BeamDesignError as error:
        raise BeamDesignError(error.cause, f"loads[{load.number}].value") from None
