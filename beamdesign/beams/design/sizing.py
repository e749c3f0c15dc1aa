"""Size the one dimension that a shape leaves out, and find the largest factor on a beam's loads."""

from collections.abc import Callable

from beamdesign.beams.design.context import DesignContext, Trial
from beamdesign.core.loading import Curved, Load, Point, Spread
from beamdesign.core.working import PASSING
from beamdesign.errors import BeamDesignError
from beamdesign.sections.shapes import section_of
from beamdesign.standards.sizing import Outline, passing_root, smallest, steps_up
from beamdesign.units.scope import Varying


def size(outline: Outline, brief: DesignContext) -> Trial:
    def ratio(tried: float) -> float:
        return brief.trial(outline.section(tried), brief.load_limits).utilisation

    low, high = outline.room(brief.loading.layout.length)
    exact = smallest(ratio, low, high)
    if exact == low and not outline.step and not ratio(low):
        raise BeamDesignError(f"the beam carries no load, so its {outline.unknown} cannot be sized", "section")
    trial = brief.trial(outline.section(min(steps_up(exact, outline.step), high)))
    if outline.ratio and outline.step:
        # Both sides are bought in stock steps.
        sizes = {name: steps_up(each, outline.step) for name, each in outline.section(exact).dimensions.items()}
        sizes["depth"] = steps_up(sizes["width"] * outline.ratio, outline.step)
        return brief.trial(section_of(outline.shape, sizes, outline.weak))
    return trial


def _scaled(load: Load, factor: float) -> Load:
    action = load.action
    if isinstance(action, Point):
        action = action._replace(
            force=factor * action.force, couple=factor * action.couple, thrust=factor * action.thrust
        )
    elif isinstance(action, Spread):
        action = action._replace(intensity=tuple(factor * each for each in action.intensity))
    elif isinstance(action, Curved):
        function, switches = action.intensity
        action = action._replace(intensity=Varying(lambda xs: factor * function(xs), switches))
    else:
        action = action.scaled(factor)
    return load._replace(action=action)


def load_factor(brief: DesignContext, retry: Callable[[DesignContext], Trial]) -> float | None:
    """The largest factor on the loads, the beam's own weight staying as it is; None if they strain nothing."""

    def ratio(factor: float) -> float:
        loading = brief.given_loading
        loads = tuple(_scaled(load, factor) for load in loading.loads)
        checks = retry(DesignContext(brief.requirements, loading._replace(loads=loads), brief.scope)).checks.values()
        return max((check.ratio for check in checks if check.at is not None), default=0.0)

    passing = next((factor for factor in (1.0, 0.5, 0.0) if ratio(factor) <= PASSING), None)
    if passing is None:
        return 0.0
    failing = 1.0 if passing < 1 else 4.0
    while ratio(failing) <= PASSING:
        passing, failing = failing, 16 * failing
        if failing > 1e15:
            return None
    return passing_root(ratio, failing, passing)
