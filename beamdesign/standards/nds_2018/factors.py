"""The adjustment factors of NDS 2018 that come from tables."""

import math
from typing import NamedTuple

from beamdesign.core.bracing import Segment
from beamdesign.core.combinations import combination_of
from beamdesign.core.loading import DEAD, Combination, Loading, Point, Spread
from beamdesign.errors import BeamDesignError, quoted
from beamdesign.sections.section import Section
from beamdesign.sections.tables import rows
from beamdesign.standards.asce7 import symbol_of
from beamdesign.units.kinds import INCH

_DURATION = {
    "D": 0.9,
    "L": 1.0,
    "S": 1.15,
    "R": 1.0,
    "Lr": 1.25,
    "W": 1.6,
}  # rain is not tabulated, so it gains nothing
_BRACED_LOADS = (1.11, 1.68, 1.54, 1.68, 1.73, 1.78, 1.84)  # le/lu for 1 to 7 or more
REPEATED_SHEAR = 0.72  # Cvr, of glulam under impact or repeated loading (5.3.10)


class Wet(NamedTuple):
    bending: float = 1.0
    shear: float = 1.0
    bearing: float = 1.0
    elasticity: float = 1.0


def is_dimension_lumber(section: Section) -> bool:
    return section.family == "sawn" and section.table["nominal_b"] <= 4


def wet_service(section: Section) -> Wet:
    """A section that is neither sawn nor glulam takes glulam's, the lowest."""
    if section.family != "sawn":
        return Wet(0.80, 0.875, 0.53, 0.833)
    return Wet(0.85, 0.97, 0.67, 0.90) if is_dimension_lumber(section) else Wet(bearing=0.67)


def duration(combination: Combination, loading: Loading) -> float:
    """CD of the shortest-lived load that is really there (2.3.2)."""
    factors = [_DURATION[DEAD]]
    for load in loading.loads:
        action = load.action
        is_nothing = not any(
            action[1:3] if isinstance(action, Point) else action.intensity if isinstance(action, Spread) else [1]
        )
        if load.case in combination.factors and not is_nothing:
            if (symbol := symbol_of(load.case)) is None:
                raise BeamDesignError(
                    f"the duration of the case {quoted(load.case)} is not known; use D, L, Lr, S, R or W", "code"
                )
            factors.append(_DURATION[symbol])
    return max(factors)


def with_longer_lived(combinations: tuple[Combination, ...]) -> tuple[Combination, ...]:
    """Each combination, and what is left as its shorter-lived loads go: CD falls with them, so that may govern."""
    found = list(combinations)
    for combination in combinations:
        lives = {case: _DURATION.get(symbol_of(case) or "", 0.0) for case in combination.factors}
        for limit in sorted(set(lives.values()))[:-1]:
            factors = {case: factor for case, factor in combination.factors.items() if lives[case] <= limit}
            if all(factors != each.factors for each in found):
                found.append(combination_of(factors))
    return tuple(found)


def size_factor(section: Section, southern_pine: bool) -> float:
    """CF on Fb (4.3.6). Southern Pine's dimension values already depend on the size."""
    if not is_dimension_lumber(section):
        return min(1.0, float((12 * INCH / section.depth) ** (1 / 9)))
    thick, width = section.table["nominal_b"] == 4, section.table["nominal_d"]
    if southern_pine:
        return (1.1 if thick and width >= 8 else 1.0) * (0.9 if width > 12 else 1.0)
    row = next(each for each in rows("nds_size_factor_CF") if width <= float(each["nominal_width_max_in"] or "inf"))
    return float(row["CF_Fb_4in_thick" if thick else "CF_Fb_2in_3in_thick"])


def _kind_of_loading(
    loading: Loading, combination: Combination, weighed: bool, segments: list[Segment]
) -> tuple[str, float]:
    """The row of Table 3.3.3 that fits, and its factor where there is only one."""
    layout, length = loading.layout, loading.layout.length
    actions = [
        (load.action, combination.factors[load.case]) for load in loading.loads if load.case in combination.factors
    ]
    supports = [(each.at in (0.0, length), each.holds_moment) for each in layout.restraints]
    simple, cantilever = supports == [(True, False)] * 2, supports == [(True, True)] and segments[0].free
    uniform = all(
        isinstance(each, Spread) and each[:2] == (0.0, length) and not any(each.intensity[1:]) for each, _ in actions
    )
    if uniform and len(segments) == 1 and (simple or cantilever):
        return "cantilever, uniform load" if cantilever else "single span, uniform load", 0.0
    forces: dict[float, float] = {}
    for action, factor in actions:
        if weighed or not isinstance(action, Point) or action.couple:
            return "any other loading", 0.0
        forces[round(action.at / length, 6)] = forces.get(round(action.at / length, 6), 0.0) + factor * action.force
    if len(segments) == 1 and cantilever and list(forces) == [1 - layout.restraints[0].at / length]:
        return "cantilever, tip load", 0.0
    if len(segments) == 1 and simple and list(forces) == [0.5]:
        return "single span, midspan load", 0.0
    even = [round(n / (len(forces) + 1), 6) for n in range(1, len(forces) + 1)]
    braced = [round(each.end / length, 6) for each in segments[:-1]]
    if (
        simple
        and even
        and sorted(forces) == even == braced
        and math.isclose(min(forces.values()), max(forces.values()))
    ):
        return "equal loads, each braced", _BRACED_LOADS[min(len(forces), 7) - 1]
    return "any other loading", 0.0


def effective_length(
    loading: Loading, combination: Combination, weighed: bool, segments: list[Segment], segment: Segment, depth: float
) -> tuple[str, str]:
    """The formula for le, and the row of Table 3.3.3 that gives it."""
    row, factor = _kind_of_loading(loading, combination, weighed, segments)
    slenderness = (segment.end - segment.start) / depth
    if factor or (row == "any other loading" and slenderness > 14.3):
        return f"{factor or 1.84} * lu", row
    short, long = {
        "cantilever, uniform load": (1.33, 0.90),
        "cantilever, tip load": (1.87, 1.44),
        "single span, midspan load": (1.80, 1.37),
    }.get(row, (2.06, 1.63))
    return f"{short} * lu" if slenderness < 7 else f"{long} * lu + 3 * d", row
