"""The member tried again under a loading that the user did not ask for, but that it is likely to meet."""

from collections.abc import Mapping
from typing import TypeGuard

from beamdesign.beams.design.context import DesignContext
from beamdesign.beams.design.result import Design
from beamdesign.core.concerns import Concern
from beamdesign.core.loading import Load, Loading, Point, Spread, Train, is_permanent
from beamdesign.core.statics.actions import scaled
from beamdesign.core.working import Check
from beamdesign.errors import BeamDesignError
from beamdesign.standards.asce7 import symbol_of
from beamdesign.standards.requirements import Requirements
from beamdesign.standards.screens.loads import looks_live
from beamdesign.standards.shared import worst_check
from beamdesign.units.display import Display
from beamdesign.units.kinds import GRAVITY, INTENSITY

_OVERLOADED = 1.05  # a ratio past which a loading that was not asked for raises a concern
_OVERLOADED_BY_WEIGHT = 1.10  # textbooks leave out the weight where it adds less than this
_STRENGTHS = ("bending", "shear", "bending_weak", "shear_weak", "compression", "tension", "combined", "buckling")
_USUAL_DENSITY = {"steel": 7850.0, "timber": 500.0}  # kg/m³
_LIGHT_METAL_ELASTICITY = 60e9  # from this E upward, a material is at least as dense as aluminium
_LIGHT_METAL_DENSITY = 2700.0
_PASSING_WORDS = ("wind", "snow", "rain", "quake", "seism", "uplift", "suction", "schnee", "vent", "neige", "nieve")
_PASSING_LETTERS = ("e", "wl", "sl", "wk", "sk", "wu")


def overloaded(
    design: Design, loading: Loading | None = None, requirements: Requirements | None = None, bar: float = _OVERLOADED
) -> Check | None:
    """The worst check of strength under another loading or other requirements, if its ratio is past the bar."""
    own = design.context
    try:
        context = DesignContext(requirements or own.requirements, loading or own.given_loading, own.scope)
        checks = [check for name, check in design.retry(context).checks.items() if name in _STRENGTHS]
    except BeamDesignError:  # as when it would not balance
        return None
    return worst_check(check for check in checks if check.ratio > bar)


def _relieved(check: Check | None, load: str) -> list[Concern]:
    if check is None:
        return []
    text = (
        f"{load} relieves the beam, but is not always there. Without it the {check.name} ratio is {check.ratio:.3g}. "
        "Add a combination that leaves it out, or make it removable."
    )
    return [Concern("combinations", text)]


def _comes_and_goes(case: str | None) -> bool:
    if case is None or is_permanent(case):
        return False
    name = case.lower()
    is_weather = name in _PASSING_LETTERS or any(word in name for word in _PASSING_WORDS)
    return is_weather or bool(symbol_of(case)) or looks_live(case)


def _presses_down(load: Load) -> bool:
    action = load.action
    if not load.is_vertical:
        return False
    if isinstance(action, Point):
        return action.force >= 0 and not (action.couple or action.thrust)
    return isinstance(action, Train) or (
        isinstance(action, Spread) and min(action.intensity) >= 0 and not action.warmth
    )


def without_helping_loads(design: Design) -> list[Concern]:
    """A load that relieves the member, though it is not always there. A standard's own combinations allow for it."""
    given, loading = design.context.given_loading, design.context.loading
    if design.context.requirements.has_code and not given.combinations:
        return []
    standing = [load for load in given.loads if not (load.pattern is not None or load.removable or load.is_repeated)]
    cases = frozenset(load.case for load in standing if _comes_and_goes(load.case))
    combinations = design.response.cases.combinations
    all_add = not loading.extras and len(loading.layout.spans()) == 1 and all(map(_presses_down, loading.loads))
    is_any_reversed = any(factor < 0 for combination in combinations for factor in combination.factors.values())
    if not cases or (all_add and not is_any_reversed):
        return []
    optional = tuple(combination._replace(may_lack=cases) for combination in combinations)
    check = overloaded(design, given._replace(combinations=optional))
    return _relieved(check, f"The load in case {' or '.join(sorted(map(str, cases)))}")


def without_heat(design: Design) -> list[Concern]:
    """A thermal load that relieves the member. Whatever its case, it is not always there."""
    given = design.context.given_loading
    if not given.is_warmed:
        return []
    cold = [
        load._replace(action=scaled(load.action, 0.0)) if _is_thermal(load.action) else load for load in given.loads
    ]
    return _relieved(overloaded(design, given._replace(loads=tuple(cold))), "The thermal load")


def _is_thermal(action: object) -> TypeGuard[Spread]:
    return isinstance(action, Spread) and action.warmth is not None


def massless_cases(loading: Loading) -> list[Concern]:
    """Loads that the frequency leaves out, though their case is not known to come and go."""
    cases = (load.case for load in loading.loads if not (load.is_repeated or _is_thermal(load.action)))
    unknown = sorted({case for case in cases if case and not (loading.is_permanent(case) or _comes_and_goes(case))})
    if not unknown:
        return []
    text = (
        f"The frequency leaves out the mass of case {' and '.join(unknown)}. If that is permanent, call it D, G or SDL."
    )
    return [Concern("combinations", text)]


def _likely_weight(design: Design) -> float:
    substance = design.context.standard.substance(design.section)
    least = _LIGHT_METAL_DENSITY if substance.elasticity >= _LIGHT_METAL_ELASTICITY else 0.0
    density = _USUAL_DENSITY.get(substance.kind, least)
    return density * GRAVITY * design.section.area


def with_own_weight(design: Design, display: Display) -> list[Concern]:
    """A weight that was left out only because no density was given."""
    context, loading = design.context, design.context.given_loading
    if context.options.self_weight is not None or design.mass_per_length or not (weight := _likely_weight(design)):
        return []
    own = Load(
        Spread(0.0, loading.layout.length, (weight * loading.layout.stretch,)), loading.weight_case, pattern=False
    )
    check = overloaded(design, loading._replace(loads=(*loading.loads, own)), bar=_OVERLOADED_BY_WEIGHT)
    if check is None:
        return []
    text = (
        f"Its own weight is left out, since no density is given. At about {display.text(weight, INTENSITY, 2)} "
        f"it takes the {check.name} ratio to {check.ratio:.3g}. Give the density, or set self_weight = false."
    )
    return [Concern("bending", text)]


def on_sinking_supports(design: Design, stiffnesses: Mapping[int, float], carriers: str) -> list[Concern]:
    """A continuous beam whose supports are other beams. `stiffnesses` is by the support's index."""
    loading = design.context.given_loading
    supports = [
        support._replace(stiffness=stiffnesses[index]) if index in stiffnesses and not support.stiffness else support
        for index, support in enumerate(loading.layout.restraints)
    ]
    check = overloaded(design, loading._replace(layout=loading.layout._replace(restraints=tuple(supports))))
    if check is None:
        return []
    text = (
        f"Its supports are taken as rigid, but they sink with {carriers}, which takes the {check.name} ratio to about "
        f"{check.ratio:.3g}. Make those supports springs, or stiffen what carries them."
    )
    return [Concern("bending", text)]
