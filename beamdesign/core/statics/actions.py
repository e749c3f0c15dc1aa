"""A standing load as the forces and polynomial pieces that the solver takes."""

from beamdesign.core.loading import Action, Curved, Load, Point, Spread, Train
from beamdesign.errors import BeamDesignError
from beamdesign.numerics import polynomial as poly
from beamdesign.units.scope import Varying


def static_actions(load: Load, length: float, sideways: bool = False) -> list[Point | Spread]:
    """What the solver takes for a load. A curved one is fitted by pieces, and a moving one gives nothing."""
    action = load.sideways if sideways else load.action
    if action is None or isinstance(action, Train):
        return []
    if type(action) is Spread and action.warmth and not (action.warmth.depth and action.warmth.expansion):
        missing = "expansion" if action.warmth.depth else "depth"
        raise BeamDesignError(f"give its {missing}, since no section does", f"loads[{load.number}]")
    if not isinstance(action, Curved):
        return [action]
    from beamdesign.numerics.fitting import fit

    try:
        return [Spread(*piece) for piece in fit(action.intensity, action.start, action.end, length)]
    except BeamDesignError as error:
        raise BeamDesignError(error.cause, f"loads[{load.number}].value") from None


def scaled(action: Point | Spread, factor: float) -> Point | Spread:
    """The same load, times a factor."""
    if isinstance(action, Point):
        return action._replace(
            force=factor * action.force, couple=factor * action.couple, thrust=factor * action.thrust
        )
    if warmth := action.warmth:
        difference = poly.add((), warmth.difference, factor)
        return action._replace(warmth=warmth._replace(difference=difference, mean=factor * warmth.mean))
    return action._replace(intensity=tuple(factor * coefficient for coefficient in action.intensity))


def multiplied(action: Action, factor: float) -> Action:
    """The same for a load of any kind."""
    if isinstance(action, Point | Spread):
        return scaled(action, factor)
    if isinstance(action, Train):
        return action.scaled(factor)
    function, switches = action.intensity
    return action._replace(intensity=Varying(lambda xs: factor * function(xs), switches))


def scaled_load(load: Load, factor: float) -> Load:
    """Every part of a load, times a factor."""
    return load._replace(
        action=multiplied(load.action, factor),
        sideways=load.sideways and multiplied(load.sideways, factor),
        tension=load.tension and load.tension.scaled(factor),
    )


def part_of(action: Spread, start: float, end: float) -> Spread:
    """The same load over a part of its length."""
    warmth, offset = action.warmth, start - action.start
    if warmth:
        warmth = warmth._replace(difference=poly.shifted(warmth.difference, offset))
    return Spread(start, end, poly.shifted(action.intensity, offset), warmth)


def resultant(action: Point | Spread) -> tuple[float, float]:
    """A load's downward force, and its clockwise moment about the beam's left end."""
    if isinstance(action, Point):
        return action.force, action.force * action.at + action.couple
    width = action.end - action.start
    force = poly.evaluate(poly.integral(action.intensity), width)
    about_start = poly.evaluate(poly.integral((0.0, *action.intensity)), width)
    return force, about_start + force * action.start
