"""The worst position of a moving load: its effect is a piecewise polynomial in that position, so roots find it."""

from typing import NamedTuple

import numpy as np

from beamdesign.beams.analysis.influence import Influence, Lines
from beamdesign.core.loading import Point, Spread, Train
from beamdesign.numerics import batch
from beamdesign.numerics import polynomial as poly
from beamdesign.numerics.tolerances import ROUNDING, SAME_PLACE
from beamdesign.units.scope import Array

_ON_END = 1e-12  # of the length: an axle exactly on an end is on the beam
_MOST_NUMBERS = 2_000_000  # in one array, so that memory stays small


class Position(NamedTuple):
    """Where a moving load stands: the place of its front, and which way it faces."""

    front: float
    heading: int = 1  # 1 to the right, -1 to the left
    slack: float = 0.0  # how far the last axle has been moved back


class _Trial(NamedTuple):
    """The places among which a load's extremes lie, for one heading. Each array has a row for each line."""

    heading: int
    fronts: Array
    effects: Array
    slack: Array | float


def stretched(train: Train, slack: float) -> Train:
    """The train with its last axle moved back by this much."""
    if not slack:
        return train
    *rest, (offset, force) = train.axles
    return Train((*rest, (offset + slack, force)), train.patches)


def placed(train: Train, position: Position, length: float) -> list[Point | Spread]:
    """The parts of a moving load that are on the beam."""
    front, heading, slack = position
    near = SAME_PLACE * length
    actions: list[Point | Spread] = []
    for offset, force in stretched(train, slack).axles:
        if -near <= (at := front - heading * offset) <= length + near:
            actions.append(Point(min(max(at, 0.0), length), force))
    for *offsets, intensity in train.patches:
        start, end = sorted(min(max(front - heading * offset, 0.0), length) for offset in offsets)
        if end - start > near:
            actions.append(Spread(start, end, (intensity,)))
    return actions


def _integrated(lines: Lines) -> tuple[Array, Array]:
    """The area under each line from the left end, and its whole."""
    coefficients = np.array(poly.integral(tuple(lines.coefficients), 0 * lines.coefficients[0]))
    areas = np.cumsum(poly.evaluate(tuple(coefficients), np.diff(lines.edges)), axis=1)
    coefficients[0, :, 1:] = areas[:, :-1]
    return coefficients, areas[:, -1]


def _candidates(lines: Lines, train: Train, heading: int) -> tuple[Array, Array]:
    """For each line, the positions of the front among which the extremes lie, and the effects there."""
    # A patch acts as two ends, each on the area under the line. Axles and ends together are the items.
    ends = [pair for first, last, load in train.patches for pair in ((first, heading * load), (last, -heading * load))]
    offsets, sizes = np.array([*train.axles, *ends]).T
    offsets = heading * offsets
    length, count = lines.cuts[-1], len(lines.xs)
    reach = lines.edges.copy()
    reach[:, 0], reach[:, -1] = -_ON_END * length, (1 + _ON_END) * length
    # Between two stops of the front, every item stays on one piece of the line.
    stops = np.sort((reach[:, :, None] + offsets).reshape(count, -1), axis=1)
    starts, widths = stops[:, :-1], np.diff(stops)
    middles = (starts + widths / 2)[:, :, None] - offsets  # row, interval, item
    rows = np.arange(count)[:, None, None]
    piece = np.searchsorted(lines.cuts[1:-1], middles, side="right") + (middles > lines.xs[:, None, None])
    beyond = middles > reach[0, -1]
    is_on_beam = (middles >= reach[0, 0]) & ~beyond
    weights = sizes * is_on_beam
    slots = rows * lines.coefficients.shape[2] + piece  # one index is much quicker than two
    terms = lines.coefficients.reshape(len(lines.coefficients), -1).take(slots, axis=1)
    axles = len(train.axles)
    if ends:
        areas, whole = _integrated(lines)
        terms = np.concatenate([terms, 0 * terms[:1]])
        terms[..., axles:] = areas[:, rows, piece[..., axles:]]
    # Each item's polynomial, in the distance of the front from the interval's start.
    terms = batch.shifted(terms, starts[:, :, None] - offsets - lines.edges.take(slots + rows))
    effect = np.einsum("dxik,xik->dxi", terms, weights)
    if ends:
        effect[0] += whole[:, None] * (beyond[..., axles:] @ sizes[axles:])
    ts, values = batch.candidates(effect, widths)
    return (starts + ts).swapaxes(0, 1).reshape(count, -1), values.swapaxes(0, 1).reshape(count, -1)


def _with_free_axle(lines: Lines, train: Train, heading: int) -> tuple[Array, Array, Array]:
    """Between its limits, a free last axle and the rest of the train each stand at a turning point of their own."""
    offset, force = train.axles[-1]
    fronts, leading = _candidates(lines, Train(train.axles[:-1]), heading)
    rears, trailing = _candidates(lines, Train(((0.0, force),)), heading)
    slack = heading * (fronts[:, :, None] - rears[:, None, :]) - offset
    is_within_limits = (slack > 0) & (slack < train.slack)
    values = (leading[:, :, None] + trailing[:, None, :]) * is_within_limits
    count = len(lines.xs)
    return np.repeat(fronts, rears.shape[1], axis=1), values.reshape(count, -1), slack.reshape(count, -1)


def _trials(lines: Lines, train: Train) -> list[_Trial]:
    trials = []
    for heading in (1, -1):
        for slack in {0.0, train.slack}:
            fronts, effects = _candidates(lines, stretched(train, slack), heading)
            trials.append(_Trial(heading, fronts, effects, slack))
        if train.slack:
            trials.append(_Trial(heading, *_with_free_axle(lines, train, heading)))
    return trials


def bounds(lines: Lines, train: Train) -> tuple[Array, Array]:
    """The greatest and least effect on each line. The load may also be off the beam."""
    values = np.concatenate([trial.effects for trial in _trials(lines, train)], axis=1)
    return values.max(axis=1, initial=0.0), values.min(axis=1, initial=0.0)


def worst_position(lines: Lines, train: Train, sign: float) -> Position | None:
    """Where the load does most on the first line; None where it does most by staying off."""
    trials = _trials(lines, train)
    noise = ROUNDING * max(float(np.abs(trial.effects).max()) for trial in trials)
    greatest = 0.0
    position = None
    for heading, fronts, effects, slack in trials:
        index = np.argmax(sign * effects[0])
        if sign * effects[0, index] > greatest + noise:
            greatest = sign * effects[0, index]
            slacks = np.broadcast_to(slack, effects.shape)
            position = Position(float(fronts[0, index]), heading, float(slacks[0, index]))
    return position


class Crossing(NamedTuple):
    """The envelope of one effect as one moving load crosses the beam."""

    influence: Influence
    train: Train
    effect: str
    factor: float
    number: int

    def bounds(self, xs: Array) -> tuple[Array, Array]:
        """The greatest and least factored effect at each place."""
        items = len(self.train.axles) + 2 * len(self.train.patches)
        cuts = len(self.influence.cuts)
        numbers_a_line = cuts * 8 * items**2
        if self.train.slack:
            numbers_a_line += 40 * cuts**2
        chunks = np.array_split(xs, 1 + len(xs) * numbers_a_line // _MOST_NUMBERS)
        by_chunk = [bounds(self.influence.lines(self.effect, chunk), self.train) for chunk in chunks if len(chunk)]
        upper, lower = (self.factor * np.concatenate(bound) for bound in zip(*by_chunk))
        return (upper, lower) if self.factor > 0 else (lower, upper)

    def position(self, x: float, sign: float) -> Position | None:
        """Where the load gives the greatest effect at x, or with a `sign` of -1 the least."""
        return worst_position(self.influence.lines(self.effect, np.array([x])), self.train, sign * self.factor)

    @property
    def span_count(self) -> int:
        """How many spans it crosses."""
        return len(self.influence.structure.elements)

    def kinks(self) -> list[float]:
        """Where the envelope may have a corner: one axle is there while another is on an end or a hinge."""
        layout = self.influence.structure.layout
        offsets = {offset for slack in (0.0, self.train.slack) for offset, _ in stretched(self.train, slack).axles}
        gaps = {one - other for one in offsets for other in offsets}
        corners = [at + gap for at in (0.0, *layout.hinges, layout.length) for gap in gaps]
        return [*self.influence.structure.places, *(x for x in corners if 0 < x < layout.length)]
