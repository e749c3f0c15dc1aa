"""The ways of supporting and loading a beam that the timber standards tabulate an effective length for."""

import math
from enum import Enum
from typing import NamedTuple

from beamdesign.core.bracing import Segment
from beamdesign.core.loading import Combination, Loading, Point, Spread

_PLACE_DIGITS = 6  # places that agree to this many decimals of the length are the same


class Row(Enum):
    """A row of the table, in the words of the working."""

    CANTILEVER_UNIFORM = "cantilever, uniform load"
    CANTILEVER_TIP = "cantilever, tip load"
    SPAN_UNIFORM = "single span, uniform load"
    SPAN_MIDDLE = "single span, midspan load"
    BRACED_LOADS = "equal loads, each braced"
    OTHER = "any other loading"


class Condition(NamedTuple):
    """The row that fits a loading."""

    row: Row
    load_count: int | None = None  # only for Row.BRACED_LOADS


def _is_uniform(action: object, length: float) -> bool:
    return isinstance(action, Spread) and (action.start, action.end) == (0.0, length) and not any(action.intensity[1:])


def _are_equal_and_braced(forces: dict[float, float], segments: list[Segment], length: float) -> bool:
    """Whether equal forces stand evenly along the span, with a brace at each and at no other place."""
    if not forces:
        return False
    even = [round(number / (len(forces) + 1), _PLACE_DIGITS) for number in range(1, len(forces) + 1)]
    braced = [round(segment.end / length, _PLACE_DIGITS) for segment in segments[:-1]]
    return sorted(forces) == even == braced and math.isclose(min(forces.values()), max(forces.values()))


def condition_of(loading: Loading, combination: Combination, has_weight: bool, segments: list[Segment]) -> Condition:
    """The row for a beam under one combination. `has_weight` is whether its own weight is among the loads."""
    layout, length = loading.layout, loading.layout.length
    loads = [load for load in loading.loads if load.case in combination.factors and load.is_vertical]
    at_ends = all(support.at in (0.0, length) for support in layout.restraints)
    if loading.extras or layout.between_joints:
        return Condition(Row.OTHER)
    clamped = [support.holds_moment for support in layout.restraints]
    is_simple = at_ends and clamped == [False, False]
    is_cantilever = at_ends and clamped == [True] and segments[0].free
    is_unbraced = len(segments) == 1

    if is_unbraced and all(_is_uniform(load.action, length) for load in loads):
        if is_cantilever:
            return Condition(Row.CANTILEVER_UNIFORM)
        if is_simple:
            return Condition(Row.SPAN_UNIFORM)

    forces: dict[float, float] = {}  # by place, as a fraction of the length
    for load in loads:
        action = load.action
        if has_weight or not isinstance(action, Point) or action.couple:
            return Condition(Row.OTHER)
        place = round(action.at / length, _PLACE_DIGITS)
        forces[place] = forces.get(place, 0.0) + combination.factors[load.case] * action.force
    if is_unbraced and is_cantilever and list(forces) == [1 - layout.restraints[0].at / length]:
        return Condition(Row.CANTILEVER_TIP)
    if is_unbraced and is_simple and list(forces) == [0.5]:
        return Condition(Row.SPAN_MIDDLE)
    if is_simple and _are_equal_and_braced(forces, segments, length):
        return Condition(Row.BRACED_LOADS, len(forces))
    return Condition(Row.OTHER)
