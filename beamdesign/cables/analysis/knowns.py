"""Every shape of a cable that fits what is known of it. No starting guess is asked of the user."""

import math

import numpy as np

from beamdesign.cables.analysis.question import (
    MET,
    NO_SHAPE,
    Question,
    broken_limit,
    measure,
    residual,
    told_apart,
    trial_shape,
)
from beamdesign.cables.analysis.question import kind_of_known as kind_of_known
from beamdesign.cables.analysis.search import searched_shapes
from beamdesign.cables.analysis.shape import (
    DEEPEST,
    Hanging,
    Shape,
    catenary_of_length,
    over_chord,
    require_downward,
    shape_under,
)
from beamdesign.core.loading import Known
from beamdesign.errors import BeamDesignError
from beamdesign.numerics.roots import dip, near_roots
from beamdesign.numerics.tolerances import SAME_VALUE
from beamdesign.units.kinds import ANGLE, LENGTH

_KEPT = 1e-6  # how far an answer may be from a known
_FLOOR = 1e-2  # of the cable's size: a smaller known is held to the same distance
_SCAN = [-20.0, -16, -13, -11, -9, *np.arange(-8, 4, 0.5).tolist(), *range(4, 12), 14, 18, 22, 27]  # ln(H / load)
_SAME_TENSION = 1e-6  # roots this close in ln H are one
_ZERO_LIMIT = 1e-8  # of the known: a message shows a smaller limit as zero
_LEAST_KNOWN = 1e-3  # in SI units: stands for a smaller known in that comparison


def _scan(hanging: Hanging) -> list[float]:
    """From as deep as its own weight leaves workable. Weight with loads costs more a point, so it gets fewer."""
    if not hanging.weight or hanging.grounded:
        return _SCAN
    deepest = math.log(hanging.weight * hanging.span / hanging.size / (30 if hanging.loads else 150))
    points = _SCAN[2::2] if hanging.loads else _SCAN[1:]
    return [max(deepest, _SCAN[0]), *(point for point in points if point > deepest)]


def least_tension(hanging: Hanging) -> Shape:
    """The shape whose greatest tension is least."""

    def tension(logarithm: float) -> float:
        try:
            return trial_shape(hanging, logarithm).greatest_tension().value
        except NO_SHAPE:
            return math.inf

    best = min(_SCAN[5:], key=tension)
    return trial_shape(hanging, dip(tension, best - 0.5, best, best + 0.5)[1])


def _between_supports(question: Question, hanging: Hanging, known: Known) -> list[Shape]:
    """Only the tension is unknown, so the shapes form one family that can be scanned from end to end."""
    span, rise, weight, give, loads, grounded = hanging
    if known.name == "length" and not give and over_chord(known.value, span, rise) <= 0:
        given, chord = told_apart(question, LENGTH, known.value, math.hypot(span, rise))
        cause = f"{given}, after any temperature_change, is too short"
        raise BeamDesignError(f"{cause}: without EA it must be longer than its chord, {chord}", known.key)
    if known.name == "length" and not (loads or grounded):
        return [catenary_of_length(hanging, known.value)]
    if known.name == "horizontal_tension":
        least = hanging.least_pull
        if not grounded:
            least += weight * span / DEEPEST
        if known.value > least:
            return [shape_under(hanging, known.value)]
        raise broken_limit(question, known, least)
    return _scanned(question, hanging, known)


def _scanned(question: Question, hanging: Hanging, known: Known) -> list[Shape]:
    """Every shape along the scan of tensions that meets the known."""

    def miss_at(logarithm: float) -> float:
        try:
            return residual(question, trial_shape(hanging, logarithm), known)
        except NO_SHAPE:
            return math.inf

    scan = _scan(hanging)

    def is_reached(root: float) -> bool:
        """At the ends of the scan a known may level off at its limit, which no cable reaches."""
        return scan[0] < root < scan[-1] and max(abs(miss_at(root + step)) for step in (-1, 1)) > 10 * MET

    tried = near_roots(miss_at, scan)
    roots = sorted(place for miss, place in tried if miss <= MET and is_reached(place))
    if roots:
        distinct = [root for root, before in zip(roots, [-math.inf, *roots]) if root - before > _SAME_TENSION]
        return [trial_shape(hanging, root) for root in distinct]
    least_miss, closest = tried[0]
    if least_miss <= MET and scan[0] < closest < _SCAN[-4]:
        raise BeamDesignError("it does not fix the shape: every tension gives it", known.key)
    nearest = measure(trial_shape(hanging, closest), known)
    is_above_rounding = abs(nearest) > _ZERO_LIMIT * max(abs(known.value), _LEAST_KNOWN)
    raise broken_limit(question, known, nearest if is_above_rounding else 0.0)


def _levelled(known: Known, question: Question) -> Known:
    """A low point as low as the lower support is a cable that is level there."""
    if known.name != "low_point_drop" or question.rise is None:
        return known
    lower = max(-question.rise, 0.0)
    if question.rise and math.isclose(known.value, lower, rel_tol=SAME_VALUE):
        return known._replace(name="left_angle" if question.rise > 0 else "right_angle", value=0.0)
    if known.value <= lower:
        raise broken_limit(question, known, lower)
    return known


def _misfit(shape: Shape, known: Known) -> float:
    """How far a shape is from a known, as a fraction of the known or of the cable's own size."""
    hanging, kind = shape.hanging, kind_of_known(known.name)
    size = {ANGLE: 1.0, LENGTH: hanging.span}.get(kind, shape.pull)
    return abs(measure(shape, known) - known.value) / (abs(known.value) + _FLOOR * size)


def _verified(shapes: list[Shape], question: Question) -> list[Shape]:
    """The search works on stand-ins for some knowns, so each shape is held against the knowns as they were given."""
    fitting = [shape for shape in shapes if all(_misfit(shape, known) <= _KEPT for known in question.knowns)]
    if not fitting:
        known = max(question.knowns, key=lambda known: _misfit(shapes[0], known))
        reached, given = told_apart(question, kind_of_known(known.name), measure(shapes[0], known), known.value)
        raise BeamDesignError(
            f"no cable was found that fits all the knowns: the nearest has {reached}, not {given}", known.key
        )
    for shape in fitting:
        if not all(segment.has_converged() for segment in shape.segments):
            raise BeamDesignError("the cable's shape could not be integrated closely enough; it hangs too deep")
    return fitting


def shapes_that_fit(asked: Question) -> list[Shape]:
    """The shapes that fit the knowns, smallest sag first."""
    question = asked._replace(knowns=[_levelled(known, asked) for known in asked.knowns])
    if question.span is None or question.rise is None or question.weight is None:
        shapes = searched_shapes(question)
    else:
        hanging = question.hanging(question.span, question.rise, question.weight)
        if not hanging.size:
            raise BeamDesignError("nothing loads it between its supports, so it has no shape of its own", "loads")
        require_downward(hanging)
        shapes = _between_supports(question, hanging, question.knowns[0])
    require_downward(shapes[0].hanging)
    shapes = _verified(shapes, asked)
    return sorted(shapes, key=Shape.sag) if len(shapes) > 1 else shapes
