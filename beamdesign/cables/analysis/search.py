"""The shapes of a cable whose span, rise or weight is unknown as well as its tension."""

import math
from collections.abc import Iterator
from contextlib import suppress
from itertools import product

import numpy as np

from beamdesign.cables.analysis.question import (
    MET,
    NO_SHAPE,
    Question,
    broken_limit,
    kind_of_known,
    measure,
    residual,
    trial_shape,
)
from beamdesign.cables.analysis.shape import Shape
from beamdesign.errors import BeamDesignError
from beamdesign.units.kinds import FORCE, LENGTH

# Where each unknown starts from; see `_Search.shape` for their scales.
_TENSION_STARTS = (-3.2, -2.2, -1.0, 0.5, 3.0, 7.0)
_SPAN_STARTS = (-15.0, -7.0, -2.0, -0.4, 0.3, 2.0)
_RISE_STARTS = (-2.0, -0.4, 0.1, 0.5, 2.0)
_WEIGHT_STARTS = (-9.0, -5.0, -2.0, 0.0, 2.0)
_MOST_STARTS = 80
_MOST_EFFORT = 30_000  # segments worked out, after which no more starts are tried

_FAR = 1e3  # the residual of a trial that has no shape
_SAME_ROOT = 1e-4  # roots whose unknowns are all this close are one
_LEADS_TO_ROOT = 3e-3  # a search that comes this near to a known root need not go on
_STEP = 1e-4  # in an unknown, for the rates of the residuals
_SINGULAR = 1e-8  # if the residuals change more slowly than this in some direction, the knowns do not fix the shape
_SHIFT = 30  # moves the unknowns away from zero, where the method's relative steps would vanish
_METHOD_OPTIONS = {
    "xtol": 1e-15,
    "ftol": 1e-15,
    "eps": 1e-14,
    "factor": 0.1,
    "maxiter": 300,
}  # short steps, to rounding


class _KnownRoot(Exception):
    """A start is about to end where an earlier one did."""


class _Search:
    """Levenberg-Marquardt in logarithms, from starts of every proportion."""

    def __init__(self, question: Question) -> None:
        self.question, self.effort = question, 0
        self.least_span = max(question.least_span, *(known.at for known in question.knowns))
        values = [(abs(known.value), kind_of_known(known.name)) for known in question.knowns]
        lengths = [value for value, kind in values if kind is LENGTH] + [abs(question.rise or 0.0)]
        self.force = max((value for value, kind in values if kind is FORCE), default=0.0)
        reach = max(*lengths, self.least_span)
        self.length = question.span or reach or (self.force / question.weight if question.weight else 0.0) or 1.0

    def shape(self, unknowns: list[float]) -> Shape:
        """The unknowns stand for the tension, then for whichever of span, rise and weight are sought."""
        question, free = self.question, iter(unknowns[1:])
        span = question.span or self.least_span + self.length * math.exp(next(free))
        rise = span * math.sinh(next(free)) if question.rise is None else question.rise
        weight = question.weight
        if weight is None:
            weight = (self.force or 1.0) / self.length * math.exp(next(free))
        return trial_shape(question.hanging(span, rise, weight), unknowns[0])

    def residuals(self, unknowns: np.ndarray) -> list[float]:
        try:
            shape = self.shape(unknowns.tolist())
            self.effort += sum(segment.EFFORT for segment in shape.segments)
            return [min(residual(self.question, shape, known), _FAR) for known in self.question.knowns]
        except NO_SHAPE:
            return [_FAR] * len(unknowns)

    def starts(self) -> list[np.ndarray]:
        question = self.question
        axes: list[tuple[float, ...]] = [_TENSION_STARTS]
        if question.span is None:
            axes.append(_SPAN_STARTS)
        if question.rise is None:
            axes.append(_RISE_STARTS)
        if question.weight is None:
            axes.append(_WEIGHT_STARTS)
        starts = sorted(map(np.array, product(*axes)), key=lambda start: math.hypot(*self.residuals(start)))
        return starts[:_MOST_STARTS]

    def _is_fixed(self, root: np.ndarray) -> bool:
        """Judged a little to each side, because a root may be the edge of a whole family that fits."""
        steps = _STEP * np.eye(len(root))
        for near in root + 3 * np.vstack([steps, -steps]):
            rates = np.array([np.subtract(self.residuals(near + step), self.residuals(near - step)) for step in steps])
            if np.linalg.svd(rates / (2 * _STEP), compute_uv=False).min() <= _SINGULAR:
                return False
        return True

    def _ends(self) -> Iterator[np.ndarray]:
        from scipy.optimize import root

        options = {**_METHOD_OPTIONS, "diag": [1.0] * len(self.question.knowns)}
        roots: list[np.ndarray] = []

        def residuals(shifted: np.ndarray) -> list[float]:
            if any(np.abs(shifted - known).max() < _LEADS_TO_ROOT for known in roots):
                raise _KnownRoot
            return self.residuals(shifted - _SHIFT)

        for start in self.starts():
            with suppress(_KnownRoot):
                result = root(residuals, start + _SHIFT, method="lm", options=options)
                if np.abs(result.fun).max() <= MET and self._is_fixed(result.x - _SHIFT):
                    roots.append(result.x)
                yield result.x - _SHIFT
            if self.effort > _MOST_EFFORT:
                return

    def shapes(self) -> list[Shape]:
        ends = list(self._ends())
        misses = [max(map(abs, self.residuals(end))) for end in ends]
        roots: list[np.ndarray] = []
        for index in np.argsort(misses):
            if misses[index] <= MET and all(np.abs(ends[index] - other).max() > _SAME_ROOT for other in roots):
                roots.append(ends[index])
        if fixed := [root for root in roots if self._is_fixed(root)]:
            return [self.shape(root.tolist()) for root in fixed]
        names = ", ".join(known.key for known in self.question.knowns)
        if roots:
            raise BeamDesignError(
                f"{names} do not fix the shape: many cables fit them, or only a limiting one; give another known"
            )
        raise self._impossible(names, ends[int(np.argmin(misses))] if min(misses) < _FAR else None)

    def _impossible(self, names: str, nearest: np.ndarray | None) -> BeamDesignError:
        question, text = self.question, self.question.display.text
        by_name = {known.name: known for known in question.knowns}
        if (length := by_name.get("length")) and not (question.give or question.loads) and question.rise is not None:
            rise, tension, sag = abs(question.rise), by_name.get("max_tension"), by_name.get("sag")
            if length.value <= rise:
                return broken_limit(question, length, rise)
            if sag and sag.value >= (length.value + rise) / 2:
                return broken_limit(question, sag, (length.value + rise) / 2)
            if tension and question.weight and tension.value <= (hung := question.weight * (length.value + rise) / 2):
                return BeamDesignError(f"this length needs at least {text(hung, FORCE)} to hang at all", tension.key)
        cause = f"no cable in tension was found that fits {names}"
        if nearest is not None:
            shape = self.shape(nearest.tolist())
            reached = (
                f"{known.key} {text(measure(shape, known), kind_of_known(known.name))}" for known in question.knowns
            )
            cause += f"; the nearest has {', '.join(reached)}"
        return BeamDesignError(cause)


def searched_shapes(question: Question) -> list[Shape]:
    """The shapes that the search finds. It tries many starts, but is not sure to find every one."""
    return _Search(question).shapes()
