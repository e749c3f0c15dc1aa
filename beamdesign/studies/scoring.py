"""How good a point is: first whether it meets the constraints, then whether it passes its checks, then its value."""

import copy
import math
from collections.abc import Callable, Iterable, Sequence
from typing import NamedTuple

import numpy as np

from beamdesign.core.working import PASSING
from beamdesign.errors import BeamDesignError
from beamdesign.studies.box import Box, scattered
from beamdesign.studies.measures import Inequality, Measure, match_kinds
from beamdesign.studies.minimax import Pieces, PiecesAt
from beamdesign.studies.subject import Outcome, Solver
from beamdesign.units.scope import Array

# A merit past one of these is that of a point which fails its checks, or which breaks a constraint.
INADEQUATE, INFEASIBLE = 1e40, 1e80

_MET = 1e-10  # of a constraint's scale
_HUGE = 1e20  # stands for an unbounded ratio
_TIE_BREAK = 1e-6  # of the weight: among sections of one weight, the less used is the better
_PILOT_POINTS, _MOST_PILOT_TRIES = 9, 400


class Score(NamedTuple):
    """All that a search keeps of a point."""

    values: tuple[float, ...]  # of each measure
    utilisation: float  # 0 where nothing is checked, or nothing needs it
    is_adequate: bool
    rank: int


class Limit(NamedTuple):
    """A constraint, by the numbers of its measures: lesser ≤ greater + allowance. A side that is None is 0."""

    lesser: int | None
    greater: int | None
    scale: float
    allowance: float = 0.0

    def excess(self, values: Sequence[float]) -> float:
        """By how much it is broken, as a share of its scale."""
        lesser, greater = (0.0 if side is None else values[side] for side in (self.lesser, self.greater))
        return (lesser - greater - self.allowance) / self.scale

    def is_met(self, values: Sequence[float]) -> bool:
        """To within rounding."""
        return self.excess(values) <= _MET


class Aim(NamedTuple):
    """One search's task."""

    measure: int
    sign: int  # 1 to make it least, and -1 to make it greatest
    limits: tuple[Limit, ...]
    most_utilisation: float = 1.0  # infinite where the checks are not constraints


class Scorer:
    """Solves points and keeps their scores. The measures are the objectives, then both sides of each constraint."""

    def __init__(
        self, box: Box, objectives: Sequence[tuple[str, str]], constraints: Sequence[tuple[Inequality, str]]
    ) -> None:
        """Each objective and each constraint comes with its key, for messages."""
        self.box, self.solve = box, box.solve
        self.measures: list[Measure] = []
        self.has_lighter_sections = False  # whether least weight can be sought section by section
        self.is_costly = False
        self._scores: dict[tuple[float, ...], Score | None] = {}
        texts = [text for text, _ in objectives] + [side for constraint, _ in constraints for side in constraint[1:]]
        box.used_elsewhere = {name for name in box.ranges if any(name in _words(text) for text in texts)}
        sizes = self._pilot(objectives, constraints)
        self.scales = [float(size) or 1.0 for size in np.median(sizes, axis=0)]
        self.limits = []
        for lesser in range(len(objectives), len(self.measures), 2):
            # A side that is a constant is the steadier measure of size.
            pair = sorted((lesser, lesser + 1), key=lambda side: bool(np.ptp(sizes[:, side])))
            scale = next(filter(None, np.median(sizes[:, pair], axis=0).tolist()), float(sizes[:, pair].max()) or 1.0)
            self.limits.append(Limit(lesser, lesser + 1, scale))

    def _bind(
        self, outcome: Outcome, objectives: Sequence[tuple[str, str]], constraints: Sequence[tuple[Inequality, str]]
    ) -> None:
        measures, declared, key = [], outcome.scope.definitions, ""
        try:
            for text, key in objectives:
                measures.append(Measure(text, key, outcome, declared, is_objective=True))
                measures[-1].settle_kind(outcome)
                measures[-1].magnitude(outcome)
            for (text, *sides), key in constraints:
                lesser, greater = (Measure(side, key, outcome, declared) for side in sides)
                match_kinds(lesser, greater, text, outcome)
                measures += [lesser, greater]
        except BeamDesignError as error:
            raise BeamDesignError(error.cause, key) from None
        self.measures = measures
        self.has_lighter_sections = bool(outcome.lighter())
        self.is_costly = outcome.is_costly

    def _pilot(self, objectives: Sequence[tuple[str, str]], constraints: Sequence[tuple[Inequality, str]]) -> Array:
        """The size of each measure at a few points. An expression that fails at all of them is refused."""
        box, sizes, errors = self.box, [], []
        for point in [box.start.clip(0, 1), *scattered(_MOST_PILOT_TRIES, len(box))]:
            if outcome := box.at(self.on_stops(point)):
                try:
                    if not self.measures:
                        self._bind(outcome, objectives, constraints)
                    sizes.append([max(map(abs, measure.peaks(outcome)), default=0.0) for measure in self.measures])
                except BeamDesignError as error:
                    errors.append(error)
            is_plain = len(self.measures) == 1 and self.measures[0].quantity
            if len(sizes) + len(errors) == _PILOT_POINTS or (sizes and is_plain):
                break
        if not sizes:
            raise errors[-1] if errors else box.nothing_solved()
        return np.array(sizes)

    def on_stops(self, point: Array) -> Array:
        """The nearest point at which each listed parameter has one of its values."""
        moved = point.copy()
        for axis, stops in self.box.stops.items():
            fractions = np.fromiter(stops, float)
            moved[axis] = fractions[np.abs(fractions - point[axis]).argmin()]
        return moved

    def holding(self, solve: Solver, quantity: str, outcome: Outcome) -> "Scorer":
        """A scorer of the same problem by another solver, with one more measure at the end."""
        other = copy.copy(self)
        other.solve, other._scores = solve, {}
        other.measures, other.scales = [*self.measures, Measure(quantity, "", outcome, ())], [*self.scales, 1.0]
        return other

    def score(self, point: Iterable[float]) -> Score | None:
        """None where there is no structure, or an expression has no value."""
        key = tuple(sorted(map(float, point)) if self.box.ordered else map(float, point))
        if key not in self._scores:
            outcome = self.box.at(key, self.solve)
            self._scores[key] = self.score_of(outcome) if outcome else None
        return self._scores[key]

    def score_of(self, outcome: Outcome) -> Score | None:
        """The same for a structure that is already solved."""
        try:
            values = tuple(measure.magnitude(outcome) for measure in self.measures)
        except BeamDesignError:
            return None
        utilisation = min(outcome.greatest("utilisation"), _HUGE) if outcome.checked else 0.0
        return Score(values, utilisation, outcome.adequate, outcome.rank)

    def _positive(self, value: float, aim: Aim) -> float:
        """A number that rises with the aim's objective and is never negative, so that tolerances can be relative."""
        if aim.sign > 0 and self.measures[aim.measure].quantity:
            return min(abs(value), _HUGE * _HUGE)
        return math.exp(math.asinh(aim.sign * value / self.scales[aim.measure]))

    def merit_of(self, score: Score | None, aim: Aim) -> float:
        """The less, the better."""
        if score is None:
            return math.inf
        if not all(limit.is_met(score.values) for limit in aim.limits):
            return INFEASIBLE * (1 + min(max(limit.excess(score.values) for limit in aim.limits), _HUGE))
        if not score.is_adequate and score.utilisation > aim.most_utilisation * PASSING:
            return INADEQUATE * score.utilisation
        merit = self._positive(score.values[aim.measure], aim)
        if self.measures[aim.measure].is_of_the_section:
            merit *= 1 + _TIE_BREAK * (min(score.utilisation, 1.0) + 2 * score.rank)
        return merit

    def merit(self, aim: Aim) -> Callable[[Iterable[float]], float]:
        """The merit of any point."""
        return lambda point: self.merit_of(self.score(point), aim)

    def _excesses(self, limit: Limit, outcome: Outcome) -> list[float]:
        lesser = [0.0] if limit.lesser is None else self.measures[limit.lesser].peaks(outcome)
        greater = 0.0 if limit.greater is None else self.measures[limit.greater].magnitude(outcome)
        return [(peak - greater - limit.allowance) / limit.scale for peak in lesser]

    def _pieces(self, aim: Aim, solve: Solver, with_checks: bool, by_utilisation: bool = False) -> PiecesAt:
        measure = self.measures[aim.measure]

        def pieces(point: Array) -> Pieces | None:
            if (outcome := self.box.at(point, solve)) is None:
                return None
            try:
                if by_utilisation:
                    peaks = [value for value, _ in outcome.peaks("utilisation")]
                elif aim.sign > 0 and measure.quantity and measure.quantity not in outcome.signed:
                    peaks = measure.peaks(outcome)
                else:
                    peaks = [self._positive(measure.magnitude(outcome), aim)]
                excesses = [excess for limit in aim.limits for excess in self._excesses(limit, outcome)]
            except BeamDesignError:
                return None
            if with_checks and outcome.checked and aim.most_utilisation < math.inf:
                ratios = [ratio for ratio, _ in outcome.peaks("utilisation")] + list(outcome.ratios().values())
                excesses += [ratio - aim.most_utilisation for ratio in ratios]
            return Pieces(np.minimum(peaks, _HUGE * _HUGE), np.minimum(excesses, _HUGE))

        return pieces

    def ways_down(self, aim: Aim, centre: Array) -> list[PiecesAt]:
        """The smooth problems that may lead from a point to a better one. A chosen section is held in them."""
        if (here := self.box.at(centre, self.solve)) is None:
            return []
        held = here.with_fixed_section()
        sides = [side for limit in aim.limits for side in (limit.lesser, limit.greater) if side is not None]
        if not any(self.measures[index].is_of_the_section for index in (aim.measure, *sides)):
            if held and here.adequate:
                # Where this section would fail, another is chosen, so its checks may be no constraint.
                return [self._pieces(aim, held, False), self._pieces(aim, held, True)]
            return [self._pieces(aim, held or self.solve, True)]
        # A size that is worked out changes smoothly with the parameters, so it is left free.
        ways = [self._pieces(aim, held if held and here.has_selection else self.solve, True)]
        if here.checked and (held or here.has_selection):
            # Within one section's weight, the utilisation shows the way to the next lighter.
            ways.append(self._pieces(aim, held or self.solve, False, by_utilisation=True))
        return ways


def _words(text: str) -> list[str]:
    return "".join(letter if letter.isalnum() or letter == "_" else " " for letter in text).split()
