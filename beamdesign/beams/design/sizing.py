"""Size the one dimension that a shape leaves out, and find the largest factor on a beam's loads."""

from collections.abc import Callable

from beamdesign.beams.design.context import DesignContext, Trial
from beamdesign.core.statics.actions import scaled_load
from beamdesign.core.working import PASSING
from beamdesign.errors import BeamDesignError
from beamdesign.sections.shapes import section_of
from beamdesign.standards.sizing import Outline, passing_root, smallest, steps_up

_FIRST_RISE, _RISE = 4.0, 16  # the factors by which the loads grow until a check fails
_GREATEST_FACTOR = 1e15  # loads that pass at this factor strain nothing


def size(outline: Outline, context: DesignContext) -> Trial:
    """The trial of the least size that passes, rounded up to its step; if none passes, of the closest."""

    def ratio(tried: float) -> float:
        return context.trial(outline.section(tried), context.load_limits).utilisation

    low, high = outline.room(context.loading.layout.length)
    exact = smallest(ratio, low, high)
    if exact == low and not outline.step and not ratio(low):
        raise BeamDesignError(f"the beam carries no load, so its {outline.unknown} cannot be sized", "section")
    trial = context.trial(outline.section(min(steps_up(exact, outline.step), high)))
    if outline.ratio and outline.step:
        # Both sides are bought in stock steps.
        sizes = {name: steps_up(side, outline.step) for name, side in outline.section(exact).dimensions.items()}
        sizes["depth"] = steps_up(sizes["width"] * outline.ratio, outline.step)
        return context.trial(section_of(outline.shape, sizes, outline.weak))
    return trial


def load_factor(context: DesignContext, retry: Callable[[DesignContext], Trial]) -> float | None:
    """The largest factor on the loads, the beam's own weight staying as it is; None if they strain nothing."""

    def ratio(factor: float) -> float:
        loading = context.given_loading
        loads = tuple(scaled_load(load, factor) for load in loading.loads)
        checks = retry(
            DesignContext(context.requirements, loading._replace(loads=loads), context.scope)
        ).checks.values()
        return max((check.ratio for check in checks if check.at is not None), default=0.0)

    passing = next((factor for factor in (1.0, 0.5, 0.0) if ratio(factor) <= PASSING), None)
    if passing is None:
        return 0.0
    failing = 1.0 if passing < 1 else _FIRST_RISE
    while ratio(failing) <= PASSING:
        passing, failing = failing, _RISE * failing
        if failing > _GREATEST_FACTOR:
            return None
    return passing_root(ratio, failing, passing)
