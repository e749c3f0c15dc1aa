"""The member tried again as its code alone would have it, where the user's own choices have replaced the code's."""

from dataclasses import replace
from itertools import combinations

from beamdesign.beams.design.context import DesignContext
from beamdesign.beams.design.result import Design
from beamdesign.beams.screens import deflection
from beamdesign.beams.screens.what_if import overloaded
from beamdesign.core.concerns import Concern
from beamdesign.core.loading import Load, Point, Spread
from beamdesign.standards.asce7 import symbol_of
from beamdesign.standards.en1990.standard import EurocodeKeys
from beamdesign.units.display import Display

_BEYOND_ANY_ANNEX = 1.15  # countries differ by about a tenth, so a ratio past this is more than another annex


def _own_combinations(design: Design) -> list[Concern]:
    given = design.context.given_loading
    if not (given.combinations and (check := overloaded(design, given._replace(combinations=())))):
        return []
    text = (
        f"Your combinations are lighter than the code's. Under {check.combination}, the {check.name} ratio is "
        f"{check.ratio:.3g}. Add that one, or leave combinations out."
    )
    return [Concern("combinations", text)]


def _oppose(one: Load, other: Load) -> bool:
    """Whether two loads push opposite ways on the same part of the member."""
    first, second = one.action, other.action
    if isinstance(first, Point) and isinstance(second, Point):
        return first.at == second.at and first.force * second.force < 0
    if isinstance(first, Spread) and isinstance(second, Spread):
        overlap = min(first.end, second.end) - max(first.start, second.start)
        return overlap > 0 and first.intensity[0] * second.intensity[0] < 0
    return False


def _opposed_winds(design: Design) -> list[Concern]:
    """Pressure and suction in one case cancel, though they are more likely two winds."""
    given = design.context.given_loading
    winds = [load for load in given.loads if symbol_of(load.case) == "W" and load.pattern is None]
    winds = [load for load in winds if not load.removable]
    opposed = {load.number for pair in combinations(winds, 2) if _oppose(*pair) for load in pair}
    if not opposed:
        return []
    loads = tuple(load._replace(removable=True) if load.number in opposed else load for load in given.loads)
    if not (check := overloaded(design, given._replace(loads=loads))):
        return []
    text = (
        f"Its wind loads act opposite ways in one case, and so cancel. With one alone, the {check.name} ratio is "
        f"{check.ratio:.3g}. Make each removable, or set pattern = false if they always act together."
    )
    return [Concern("combinations", text)]


def _own_annex(design: Design, keys: EurocodeKeys) -> list[Concern]:
    if not keys.annex_values:
        return []
    usual = design.context.requirements._replace(keys=replace(keys, annex_values=None))
    if not (check := overloaded(design, requirements=usual, bar=_BEYOND_ANY_ANNEX)):
        return []
    text = (
        f"It passes only by your annex_values. With the annex's own, the {check.name} ratio is {check.ratio:.3g}. "
        "Check each value against your national annex."
    )
    return [Concern("input", text)]


def _lighter_service(design: Design, keys: EurocodeKeys, display: Display) -> list[Concern]:
    """A ψ of 0 takes snow, wind or a roof's load out of the deflection altogether."""
    if keys.service_combination == "characteristic":
        return []
    own = design.context
    usual = own.requirements._replace(keys=replace(keys, service_combination="characteristic"))
    trial = design.retry(DesignContext(usual, own.given_loading, own.scope))
    live, in_full = design.checks.get("live_deflection"), trial.checks.get("live_deflection")
    if live and in_full and not live.ratio and not in_full.passes:
        text = (
            f"The {keys.service_combination} combination has none of its variable load, so the live deflection limit "
            f"checks nothing. With that load in full, the ratio is {in_full.ratio:.3g}. Leave service_combination out."
        )
        return [Concern("deflection", text)]
    return deflection.unlimited(trial.response, display, " under the characteristic combination")


def of_design(design: Design, raised: list[Concern], display: Display) -> list[Concern]:
    """For a member that passes its checks. `raised` are the concerns that it already has."""
    requirements, kinds = design.context.requirements, {concern.check for concern in raised}
    concerns = _opposed_winds(design)
    if requirements.has_code and "combinations" not in kinds:
        concerns += _own_combinations(design)
    if isinstance(requirements.keys, EurocodeKeys):
        concerns += _own_annex(design, requirements.keys)
        concerns += [] if "deflection" in kinds else _lighter_service(design, requirements.keys, display)
    return concerns
