"""The first adequate section of a table, its own weight included.

A greatest force is convex in the beam's own weight, so the line through two exact values is a lower bound beyond them.
That rules out most of a table for a multiplication each. Whatever it does not rule out is checked in full.
"""

import math
from bisect import bisect_left
from collections.abc import Sequence

from beamdesign.beams.design.context import DesignContext, Trial
from beamdesign.core.working import PASSING, worst_by_name
from beamdesign.errors import BeamDesignError
from beamdesign.sections.section import Section, lightest_first
from beamdesign.standards.standard import OutsideRules

MAX_ALTERNATIVES = 24
_MARGIN = 1 + 1e-6  # on a bound, for the rounding that extrapolation magnifies
_NEAR_WEIGHT = 1e-3  # weights closer than this share would give a line too uncertain to extend


def _weigh_the_same(one: Section, other: Section) -> bool:
    return math.isclose(one.weight or one.area, other.weight or other.area)


class _Demand:
    """What is known of one limit's demand as a function of self-weight."""

    def __init__(self) -> None:
        self.weights: list[float] = []
        self.values: list[float] = []

    def record(self, weight: float, value: float) -> None:
        index = bisect_left(self.weights, weight * (1 - _NEAR_WEIGHT))
        is_new = index == len(self.weights) or self.weights[index] > weight * (1 + _NEAR_WEIGHT)
        if is_new and math.isfinite(value):
            self.weights.insert(index, weight)
            self.values.insert(index, value)

    def at_least(self, weight: float) -> float:
        weights, values = self.weights, self.values
        index = bisect_left(weights, weight)
        if index < len(weights) and weights[index] == weight:
            return values[index]
        bound = 0.0
        for first in (index - 2, index):
            if 0 <= first < len(weights) - 1:
                rate = (values[first + 1] - values[first]) / (weights[first + 1] - weights[first])
                bound = max(bound, values[first] + rate * (weight - weights[first]))
        return bound


class Selection:
    """A search through sections that are listed in order of preference: by default, lightest first."""

    def __init__(self, context: DesignContext, sections: Sequence[Section]) -> None:
        self.context, self.sections = context, sections
        order = sorted(range(len(context.limits)), key=lambda index: context.limits[index].is_costly)
        self._places = sorted(range(len(order)), key=order.__getitem__)  # of the context's limits, in that order
        limits = [context.limits[index] for index in order]
        self._limits = [(limit, _Demand() if limit.strength and not context.yields else None) for limit in limits]
        self._screens = [(limit.strength, demand) for limit, demand in self._limits if limit.strength and demand]
        self.passed_over: dict[Section, str] = {}

    def _within(self, section: Section, bar: float) -> Trial | None:
        """The trial of a section, unless some ratio of it is above the bar."""
        weight = self.context.self_weight(section)
        try:
            for strength, known in self._screens:
                if (least := known.at_least(weight)) and least > bar * _MARGIN * strength(section):
                    return None
            response = self.context.response(section)
            checks = []
            for limit, demand in self._limits:
                check = limit.check(section, response)
                if check and demand and limit.strength:
                    driver = check.ratio * limit.strength(section) if check.driver is None else check.driver
                    demand.record(weight, driver)
                if check and check.ratio > bar:
                    return None
                checks.append(check)
        except OutsideRules as error:
            self.passed_over[section] = error.cause
            return None
        return Trial(section, response, worst_by_name(checks), [checks[place] for place in self._places])

    def adequate(self, section: Section) -> Trial | None:
        """The trial of a section, if it passes every check."""
        deepest = self.context.max_depth
        return None if deepest and section.depth > deepest * PASSING else self._within(section, PASSING)

    def best(self) -> Trial:
        """The first adequate section or, if there is none, the one that comes closest."""
        for section in self.sections:
            if trial := self.adequate(section):
                return trial
        deepest = (self.context.max_depth or math.inf) * PASSING
        closest = None
        shallow_enough = [section for section in self.sections if section.depth <= deepest]
        for section in reversed(shallow_enough or self.sections):
            trial = self._within(section, max(closest.utilisation, PASSING) if closest else math.inf)
            closest = trial or closest
        if closest is None:
            reason = next(iter(self.passed_over.values()), "none is left")
            raise BeamDesignError(f"the rules cover no section of the family: {reason}", "family")
        return closest

    def preferred_to(self, chosen: Section) -> Sequence[Section]:
        """Those that would be picked before this one, if they passed."""
        return self.sections[: self.sections.index(chosen)]

    def rank(self, chosen: Section) -> int:
        """How many sections of the same weight are listed before this one."""
        return sum(_weigh_the_same(section, chosen) for section in self.sections[: self.sections.index(chosen)])

    def alternatives(self, chosen: Section) -> list[Trial]:
        """Others of the same weight, then the first adequate section of each other depth."""
        trials: list[Trial] = []
        served = {chosen.series}
        for section in self.sections[self.sections.index(chosen) + 1 :]:
            if (_weigh_the_same(section, chosen) or section.series not in served) and (trial := self.adequate(section)):
                trials.append(trial)
                served.add(section.series)
                if len(trials) == MAX_ALTERNATIVES:
                    break
        return trials

    def light_and_shallow(self) -> list[Section]:
        """The adequate sections that no lighter one is as shallow as."""
        front: list[Section] = []
        for section in lightest_first(self.sections):
            if 0 < section.depth < (front[-1].depth if front else math.inf) and self.adequate(section):
                front.append(section)
        return front

    def next_lighter(self, chosen: Section) -> Trial | None:
        """Of the sections at the next weight down, the one that comes closest."""
        trials: list[Trial] = []
        for section in reversed(self.sections[: self.sections.index(chosen)]):
            if trials and not _weigh_the_same(section, trials[0].section):
                break
            if not _weigh_the_same(section, chosen) and (trial := self._within(section, math.inf)):
                trials.append(trial)
        return min(trials, key=lambda trial: trial.utilisation, default=None)
