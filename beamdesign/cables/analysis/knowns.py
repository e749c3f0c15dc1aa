"""Every shape of a cable that fits what is known of it. No starting guess is asked of the user."""

import math
from collections.abc import Callable, Iterator
from itertools import product
from typing import NamedTuple

import numpy as np

from beamdesign.cables.analysis.shape import (
    Hanging,
    Loads,
    Shape,
    catenary_of_length,
    over_chord,
    require_downward,
    shape_under,
)
from beamdesign.core.loading import Known
from beamdesign.errors import BeamDesignError
from beamdesign.numerics.roots import dip, near_roots
from beamdesign.units.display import Display
from beamdesign.units.kinds import ANGLE, FORCE, LENGTH, Kind

_MET = 1e-9
_KEPT = 1e-6  # how far an answer may be from a known
_FLOOR = 1e-2  # of the cable's size: a smaller known is held to the same distance
_SCAN = [-20.0, -16, -13, -11, -9, *np.arange(-8, 4, 0.5).tolist(), *range(4, 12), 14, 18, 22, 27]  # ln(H / load)
_MOST_EFFORT = 30_000  # segments worked out, after which no more starts are tried
_LOST = (OverflowError, ZeroDivisionError, ValueError)


class Question(NamedTuple):
    """None marks what is to be found. `loads` gives the loads for a span."""

    span: float | None
    rise: float | None
    weight: float | None
    give: float
    loads: Callable[[float], Loads] | None
    grounded: str
    knowns: list[Known]
    display: Display
    least_span: float = 0.0  # to reach the last load


def kind_of_known(name: str) -> Kind:
    return ANGLE if name.endswith("angle") else FORCE if name.endswith(("tension", "vertical")) else LENGTH


def measure(shape: Shape, known: Known) -> float:
    side, _, what = known.name.partition("_")
    if side in ("left", "right"):
        return shape.at_end(side)[what.removesuffix("_tension")]
    if known.name == "through":
        return shape.drop(known.at) if known.at < shape.hanging.span else math.inf
    if known.name == "length":
        return shape.hanging_length() - shape.stretch()
    if known.name == "horizontal_tension":
        return shape.pull
    return {"sag": shape.sag, "max_tension": shape.greatest_tension, "low_point_drop": shape.low_point}[known.name]()[0]


def _residual(question: Question, shape: Shape, known: Known) -> float:
    """Nearly a logarithm of the ratio, so that it is about as steep for a taut cable as for a slack one."""
    hanging, wanted = shape.hanging, known.value
    if known.name == "length" and question.rise is not None:
        # Compare what the length exceeds its known lower bound by.
        span, rise = hanging.span, abs(hanging.rise)
        chord, got = math.hypot(span, rise), shape.excess() - shape.stretch()
        if question.span is None:
            got, wanted = got + span * span / (chord + rise), wanted - rise
        else:
            wanted = over_chord(wanted, span, rise) / (wanted + chord)
        scale = abs(wanted) + 1e-5 * known.value * bool(hanging.give)
    elif known.name.endswith("angle"):
        got, wanted = shape.end(known.name.partition("_")[0])[1], math.tan(wanted)
        scale = abs(wanted) or 1e-3
    else:
        got = measure(shape, known)
        if known.name == "low_point_drop" and question.span is None:
            # A cable with no level point has a constant drop, so its slope at the lower end shows the way to one.
            got += (
                hanging.span
                * min(shape.end("left" if hanging.rise > 0 else "right")[1], 0.0)
                * (got <= max(-hanging.rise, 0.0) * (1 + 1e-12))
            )
        scale = abs(wanted) or 1e-3 * (hanging.span if kind_of_known(known.name) is LENGTH else hanging.size)
    return math.asinh(got / scale) - math.asinh(wanted / scale)


def _hanging(question: Question, span: float, rise: float, weight: float) -> Hanging:
    return Hanging(span, rise, weight, question.give, question.loads and question.loads(span), question.grounded)


def _shape(hanging: Hanging, logarithm: float) -> Shape:
    return shape_under(hanging, hanging.least_pull + hanging.size * math.exp(logarithm))


def _scan(hanging: Hanging) -> list[float]:
    """From as deep as its own weight leaves workable. Weight with loads costs more a point, so it gets fewer."""
    if not hanging.weight or hanging.grounded:
        return _SCAN
    deepest = math.log(hanging.weight * hanging.span / hanging.size / (30 if hanging.loads else 150))
    return [
        max(deepest, _SCAN[0]),
        *(each for each in _SCAN[: 0 : -2 if hanging.loads else -1][::-1] if each > deepest),
    ]


def least_tension(hanging: Hanging) -> Shape:
    """The shape whose greatest tension is least."""

    def tension(logarithm: float) -> float:
        try:
            return _shape(hanging, logarithm).greatest_tension()[0]
        except _LOST:
            return math.inf

    best = min(_SCAN[5:], key=tension)
    return _shape(hanging, dip(tension, best - 0.5, best, best + 0.5)[1])


def _told_apart(question: Question, kind: Kind, one: float, other: float) -> tuple[str, str]:
    texts = [(question.display.text(one, kind, n), question.display.text(other, kind, n)) for n in range(4, 10)]
    return next((pair for pair in texts if pair[0] != pair[1]), texts[0])


def _broken_limit(question: Question, known: Known, nearest: float) -> BeamDesignError:
    given, limit = _told_apart(question, kind_of_known(known.name), known.value, nearest)
    bound = "at least" if nearest >= known.value else "at most"
    if known.name.endswith("tension"):
        return BeamDesignError(f"{given} is impossible: this span needs {bound} {limit}", known.key)
    if known.name == "length":
        return BeamDesignError(f"{given} is impossible: between these supports it must be {bound} {limit}", known.key)
    cause = f"{given} is impossible: a cable in tension needs {bound} {limit}, and it cannot take compression"
    return BeamDesignError(cause, known.key)


def _between_supports(question: Question, hanging: Hanging, known: Known) -> list[Shape]:
    """Only the tension is unknown, so the shapes form one family that can be scanned from end to end."""
    span, rise, weight, give, loads, grounded = hanging
    if known.name == "length" and not give and over_chord(known.value, span, rise) <= 0:
        given, chord = _told_apart(question, LENGTH, known.value, math.hypot(span, rise))
        cause = (
            f"{given}, after any temperature_change, is too short: without EA it must be longer than its chord, {chord}"
        )
        raise BeamDesignError(cause, known.key)
    if known.name == "length" and not (loads or grounded):
        return [catenary_of_length(hanging, known.value)]
    if known.name == "horizontal_tension" and known.value > (
        least := hanging.least_pull + weight * span / 200 * (not grounded)
    ):
        return [shape_under(hanging, known.value)]
    if known.name == "horizontal_tension":
        raise _broken_limit(question, known, least)

    def residual(logarithm: float) -> float:
        try:
            return _residual(question, _shape(hanging, logarithm), known)
        except _LOST:
            return math.inf

    scan = _scan(hanging)
    tried = near_roots(residual, scan)
    roots = sorted(place for miss, place in tried if miss <= _MET)
    # At the ends of the scan a known may level off at its limit, which no cable reaches.
    roots = [
        place
        for place in roots
        if scan[0] < place < scan[-1] and max(abs(residual(place + step)) for step in (-1, 1)) > 10 * _MET
    ]
    if roots:
        return [_shape(hanging, place) for place, before in zip(roots, [-math.inf, *roots]) if place - before > 1e-6]
    if tried[0][0] <= _MET and scan[0] < tried[0][1] < _SCAN[-4]:
        raise BeamDesignError("it does not fix the shape: every tension gives it", known.key)
    nearest = measure(_shape(hanging, tried[0][1]), known)
    raise _broken_limit(question, known, nearest if abs(nearest) > 1e-8 * max(abs(known.value), 1e-3) else 0.0)


class _Search:
    """With the span, rise or weight unknown too: Levenberg-Marquardt in logarithms, from starts of every proportion."""

    def __init__(self, question: Question) -> None:
        self.question, self.effort = question, 0
        self.least_span = max(question.least_span, *(each.at for each in question.knowns))
        values = [(abs(each.value), kind_of_known(each.name)) for each in question.knowns]
        lengths = [value for value, kind in values if kind is LENGTH] + [abs(question.rise or 0.0)]
        self.force = max((value for value, kind in values if kind is FORCE), default=0.0)
        reach = max(*lengths, self.least_span)
        self.length = question.span or reach or (self.force / question.weight if question.weight else 0.0) or 1.0

    def shape(self, unknowns: list[float]) -> Shape:
        question, free = self.question, iter(unknowns[1:])
        span = question.span or self.least_span + self.length * math.exp(next(free))
        rise = span * math.sinh(next(free)) if question.rise is None else question.rise
        weight = (
            (self.force or 1.0) / self.length * math.exp(next(free)) if question.weight is None else question.weight
        )
        return _shape(_hanging(question, span, rise, weight), unknowns[0])

    def residuals(self, unknowns: np.ndarray) -> list[float]:
        try:
            shape = self.shape(unknowns.tolist())
            self.effort += sum(each.EFFORT for each in shape.segments)
            return [min(_residual(self.question, shape, known), 1e3) for known in self.question.knowns]
        except _LOST:
            return [1e3] * len(unknowns)

    def starts(self) -> list[np.ndarray]:
        question = self.question
        axes: list[tuple[float, ...]] = [(-3.2, -2.2, -1.0, 0.5, 3.0, 7.0)]
        axes += [(-15.0, -7.0, -2.0, -0.4, 0.3, 2.0)] * (question.span is None)
        axes += [(-2.0, -0.4, 0.1, 0.5, 2.0)] * (question.rise is None)
        axes += [(-9.0, -5.0, -2.0, 0.0, 2.0)] * (question.weight is None)
        starts = sorted(map(np.array, product(*axes)), key=lambda start: math.hypot(*self.residuals(start)))
        return starts[:80]

    def _is_fixed(self, root: np.ndarray) -> bool:
        """Judged a little to each side, because a root may be the edge of a whole family that fits."""
        steps = 1e-4 * np.eye(len(root))
        for near in root + 3 * np.vstack([steps, -steps]):
            rates = np.array([np.subtract(self.residuals(near + step), self.residuals(near - step)) for step in steps])
            if np.linalg.svd(rates / 2e-4, compute_uv=False).min() <= 1e-8:
                return False
        return True

    def _ends(self) -> Iterator[np.ndarray]:
        from scipy.optimize import root

        options = {"xtol": 1e-15, "ftol": 1e-15, "factor": 0.1, "diag": [1.0] * len(self.question.knowns), "eps": 1e-14}
        for start in self.starts():
            # Shifted from zero, where the method's relative steps would vanish.
            yield (
                root(lambda u: self.residuals(u - 30), start + 30, method="lm", options=options | {"maxiter": 300}).x
                - 30
            )
            if self.effort > _MOST_EFFORT:
                return

    def shapes(self) -> list[Shape]:
        ends = list(self._ends())
        misses = [max(map(abs, self.residuals(end))) for end in ends]
        roots: list[np.ndarray] = []
        for index in np.argsort(misses):
            if misses[index] <= _MET and all(np.abs(ends[index] - other).max() > 1e-4 for other in roots):
                roots.append(ends[index])
        if fixed := [each for each in roots if self._is_fixed(each)]:
            return [self.shape(each.tolist()) for each in fixed]
        names = ", ".join(known.key for known in self.question.knowns)
        if roots:
            raise BeamDesignError(
                f"{names} do not fix the shape: many cables fit them, or only a limiting one; give another known"
            )
        raise self._impossible(names, ends[int(np.argmin(misses))] if min(misses) < 1e3 else None)

    def _impossible(self, names: str, nearest: np.ndarray | None) -> BeamDesignError:
        question, text = self.question, self.question.display.text
        by_name = {known.name: known for known in question.knowns}
        if (length := by_name.get("length")) and not (question.give or question.loads) and question.rise is not None:
            rise, tension, sag = abs(question.rise), by_name.get("max_tension"), by_name.get("sag")
            if length.value <= rise:
                return _broken_limit(question, length, rise)
            if sag and sag.value >= (length.value + rise) / 2:
                return _broken_limit(question, sag, (length.value + rise) / 2)
            if tension and question.weight and tension.value <= (hung := question.weight * (length.value + rise) / 2):
                return BeamDesignError(f"this length needs at least {text(hung, FORCE)} to hang at all", tension.key)
        cause = f"no cable in tension was found that fits {names}"
        if nearest is not None:
            shape = self.shape(nearest.tolist())
            reached = (f"{each.key} {text(measure(shape, each), kind_of_known(each.name))}" for each in question.knowns)
            cause += f"; the nearest has {', '.join(reached)}"
        return BeamDesignError(cause)


def _levelled(known: Known, question: Question) -> Known:
    """A low point as low as the lower support is a cable that is level there."""
    if known.name != "low_point_drop" or question.rise is None:
        return known
    lower = max(-question.rise, 0.0)
    if question.rise and math.isclose(known.value, lower, rel_tol=1e-12):
        return known._replace(name="left_angle" if question.rise > 0 else "right_angle", value=0.0)
    if known.value <= lower:
        raise _broken_limit(question, known, lower)
    return known


def _misfit(shape: Shape, known: Known) -> float:
    """How far a shape is from a known, as a fraction of the known or of the cable's own size."""
    hanging, kind = shape.hanging, kind_of_known(known.name)
    size = 1.0 if kind is ANGLE else hanging.span if kind is LENGTH else shape.pull
    return abs(measure(shape, known) - known.value) / (abs(known.value) + _FLOOR * size)


def _verified(shapes: list[Shape], question: Question) -> list[Shape]:
    """The search works on stand-ins for some knowns, so each shape is held against the knowns as they were given."""
    fitting = [shape for shape in shapes if all(_misfit(shape, known) <= _KEPT for known in question.knowns)]
    if not fitting:
        known = max(question.knowns, key=lambda known: _misfit(shapes[0], known))
        reached, given = _told_apart(question, kind_of_known(known.name), measure(shapes[0], known), known.value)
        raise BeamDesignError(
            f"no cable was found that fits all the knowns: the nearest has {reached}, not {given}", known.key
        )
    for shape in fitting:
        if not all(segment.has_converged() for segment in shape.segments):
            raise BeamDesignError("the cable's shape could not be integrated closely enough; it hangs too deep")
    return fitting


def shapes_that_fit(asked: Question) -> list[Shape]:
    """Smallest sag first."""
    question = asked._replace(knowns=[_levelled(known, asked) for known in asked.knowns])
    if question.span is None or question.rise is None or question.weight is None:
        shapes = _Search(question).shapes()
    else:
        hanging = _hanging(question, question.span, question.rise, question.weight)
        if not hanging.size:
            raise BeamDesignError("nothing loads it between its supports, so it has no shape of its own", "loads")
        require_downward(hanging)
        shapes = _between_supports(question, hanging, question.knowns[0])
    require_downward(shapes[0].hanging)
    shapes = _verified(shapes, asked)
    return sorted(shapes, key=Shape.sag) if len(shapes) > 1 else shapes
