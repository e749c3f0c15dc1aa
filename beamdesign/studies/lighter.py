"""Least weight from a catalogue: hold each lighter section in turn, and find the least utilisation that it can have."""

import math
from typing import NamedTuple

import numpy as np

from beamdesign.studies import listed
from beamdesign.studies.box import spaced_best
from beamdesign.studies.minimax import Minimum
from beamdesign.studies.scoring import INADEQUATE, Aim, Scorer
from beamdesign.studies.subject import Candidate, Outcome
from beamdesign.units.scope import Array

_SEARCHED_WHOLE = 3  # for so many sections the whole box is searched; the rest start from the minima found for those
_HOPELESS = 1.5  # a utilisation at the best points known, past which a section is not searched
_POOL = 4
_SAME_POINT = 1e-4
_SEARCHED_NEARBY = 3  # lighter sections, where the objective is not the weight
_NEARLY_PASSING = 1.05  # their utilisation: to make up more would cost more than their weight saves
_GAIN = 1e-6  # of the objective: less is no gain


class Trial(NamedTuple):
    """A lighter section, and the least utilisation that it reaches."""

    candidate: Candidate
    utilisation: float


def _is_ruled_out(candidate: Candidate, failed: list[Trial]) -> bool:
    """A section can do no better than one that failed, but for what it has more of, and for its lower weight."""
    for other, utilisation in failed:
        if other.quantity == candidate.quantity:
            shares = [theirs / own for theirs, own in zip(other.strengths, candidate.strengths) if own]
            if utilisation * min(shares, default=0.0) * min(1.0, candidate.weight / other.weight) > 1:
                return True
    return False


class LighterSections:
    """`failed` lists the sections that were shown not to pass."""

    def __init__(self, scorer: Scorer, aim: Aim) -> None:
        self.scorer, self.aim = scorer, aim
        self.failed: list[Trial] = []
        self._pool: list[Array] = []
        self._tried: set[tuple[str, str]] = set()
        self._searched = 0

    def _least_utilisation(self, candidate: Candidate, best: Minimum, outcome: Outcome) -> Minimum | None:
        scorer = self.scorer.holding(candidate.solve, candidate.quantity, outcome)
        aim = Aim(len(scorer.measures) - 1, 1, self.aim.limits, math.inf)
        known = np.array([best.point, *self._pool])
        starts = sorted(
            spaced_best(known, np.arange(len(known), dtype=float), len(known), _SAME_POINT), key=scorer.merit(aim)
        )
        if self._searched < (1 if scorer.is_costly else _SEARCHED_WHOLE) or len(scorer.box) == 1:
            self._searched += 1
            minima = listed.minima_of(scorer, aim, starts, is_thorough=False)
            self._pool = [*(minimum.point for minimum in minima[:_POOL]), *self._pool][: 2 * _POOL]
            return minima[0] if minima else None
        if scorer.merit(aim)(starts[0]) > _HOPELESS:
            return None
        return listed.polished(scorer, aim, starts[0], is_rough=scorer.is_costly)

    def _better(self, best: Minimum) -> Minimum | None:
        if (outcome := self.scorer.box.at(best.point)) is None:
            return None
        for candidate in outcome.lighter():
            if (candidate.quantity, candidate.name) in self._tried or _is_ruled_out(candidate, self.failed):
                continue
            self._tried.add((candidate.quantity, candidate.name))
            if (least := self._least_utilisation(candidate, best, outcome)) is None:
                continue
            # Where this section fails, picking afresh is costly and seldom finds another.
            is_failure = 1 < least.merit < INADEQUATE
            is_worth_picking = not (is_failure and self.scorer.is_costly and best.merit < INADEQUATE)
            if is_worth_picking and (merit := self.scorer.merit(self.aim)(least.point)) < best.merit:
                if merit >= INADEQUATE or self.scorer.is_costly:
                    return Minimum(merit, least.point)
                return listed.polished(self.scorer, self.aim, least.point)
            if is_failure:
                self.failed.append(Trial(candidate, least.merit))
        return None

    def relieved(self, best: Minimum) -> Minimum:
        """For any other objective: a lighter section, which loads the structure less, may pass close by."""
        outcome = self.scorer.box.at(best.point)
        for candidate in outcome.lighter()[:_SEARCHED_NEARBY] if outcome else ():
            assert outcome is not None
            scorer = self.scorer.holding(candidate.solve, candidate.quantity, outcome)
            unchecked = scorer.merit(self.aim._replace(most_utilisation=math.inf))(best.point)
            score = scorer.score(best.point)
            if score and unchecked < best.merit * (1 - _GAIN) and score.utilisation < _NEARLY_PASSING:
                point = listed.polished(scorer, self.aim, best.point, is_rough=True).point
                if self.scorer.merit(self.aim)(point) < best.merit:
                    return self.relieved(listed.polished(self.scorer, self.aim, point))
        return best

    def lightest(self, best: Minimum) -> Minimum:
        """The point itself, unless some lighter section passes at another."""
        while better := self._better(best):
            best = better
        if self.scorer.is_costly and best.merit < INADEQUATE:
            # Only the section that is left is polished.
            return listed.polished(self.scorer, self.aim, best.point, is_rough=True)
        return best
