"""The worst position of a moving load: its effect is a piecewise polynomial in that position, so roots find it."""

from collections.abc import Sequence
from functools import lru_cache
from itertools import pairwise, product
from typing import NamedTuple

import numpy as np

from beamdesign.beams.analysis.influence import Influence, Lines
from beamdesign.core.loading import Point, Spread, Train
from beamdesign.numerics import batch
from beamdesign.numerics import polynomial as poly
from beamdesign.numerics.tolerances import ROUNDING, SAME_PLACE
from beamdesign.units.scope import Array

_ON_END = 1e-12  # of the length: an axle exactly on an end is on the beam
_MOST_NUMBERS = 150_000  # in one array, so that it stays in the processor's cache
_MOST_REMEMBERED = 20_000  # places, for one effect of one load
_MOST_CROSSINGS = 16  # remembered at once
_SHAPE_DIGITS = 13  # of the loads of a train, as shares of the greatest
_FEW_CUTS = 8  # to a span: more come from a fit of the stiffness, which is smooth across them
_MANY_CUTS, _MANY_AXLES = 20, 4  # with more of both, it pays to leave out positions that cannot govern
_FADED = (4e-3, 1e-4)  # shares of a line's peak, under which it is first taken not to matter
_HEADINGS = (1, -1)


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


def _items(train: Train, heading: int) -> Array:
    """Offsets and sizes. A patch acts as two ends, each on the area under the line; they follow the axles."""
    ends = [pair for first, last, load in train.patches for pair in ((first, heading * load), (last, -heading * load))]
    offsets, sizes = np.array([*train.axles, *ends]).T
    return np.array([heading * offsets, sizes])


def _run_covering(stops: Array, low: Array, high: Array) -> Array:
    """Of each row of stops, a run from `low` to `high` at least. The runs are all as long as the longest."""
    first = np.maximum((stops < low).sum(axis=-1, keepdims=True) - 1, 0)
    count = int(((stops <= high).sum(axis=-1, keepdims=True) - first).max()) + 1
    return np.take_along_axis(stops, np.minimum(first + np.arange(count), stops.shape[-1] - 1), axis=-1)


def _candidates(lines: Lines, ways: Sequence[tuple[Train, int]], window: Array | None = None) -> tuple[Array, Array]:
    """The positions of the front among which the extremes lie, in order, and the effects there, by way and line.

    Each way is the same train with a heading. They are worked together, since most of the time goes on starting.
    `window` has a start and an end on each line. Positions with no load between those may then be left out.
    """
    offsets, sizes = np.array([_items(*way) for way in ways]).transpose(1, 0, 2)[:, :, None, None]
    length, count = lines.cuts[-1], len(lines.xs)
    reach = lines.edges.copy()
    reach[:, 0], reach[:, -1] = -_ON_END * length, (1 + _ON_END) * length
    # Between two stops of the front, every item stays on one piece of the line.
    stops = np.sort((reach[:, :, None] + offsets).reshape(len(ways), count, -1))
    if window is not None:
        low, high = window[:, :, None]
        stops = _run_covering(stops, low + offsets.min(axis=-1), high + offsets.max(axis=-1))
    starts, widths = stops[..., :-1], np.diff(stops)
    middles = (starts + widths / 2)[..., None] - offsets  # way, row, interval, item
    rows = np.arange(count)[:, None, None]
    piece = np.searchsorted(lines.cuts[1:-1], middles, side="right") + (middles > lines.xs[:, None, None])
    beyond = middles > reach[0, -1]
    is_on_beam = (middles >= reach[0, 0]) & ~beyond
    weights = sizes * is_on_beam
    slots = rows * lines.coefficients.shape[2] + piece  # one index is much quicker than two
    terms = lines.coefficients.reshape(len(lines.coefficients), -1).take(slots, axis=1)
    axles, has_patches = len(ways[0][0].axles), bool(ways[0][0].patches)
    if has_patches:
        areas, whole = _integrated(lines)
        terms = np.concatenate([terms, 0 * terms[:1]])
        terms[..., axles:] = areas[:, rows, piece[..., axles:]]
    # Each item's polynomial, in the distance of the front from the interval's start.
    terms = batch.shifted(terms, starts[..., None] - offsets - lines.edges.take(slots + rows))
    effect = np.einsum("dwxik,wxik->dwxi", terms, weights)
    if has_patches:
        effect[0] += whole[:, None] * (beyond * sizes)[..., axles:].sum(axis=-1)
    ts, values = batch.candidates(effect, widths)
    fronts, effects = (np.moveaxis(array, 0, 3).reshape(len(ways), count, -1) for array in (starts + ts, values))
    return fronts, effects


def _values_at(lines: Lines, coefficients: Array, places: Array) -> Array:
    """A piecewise polynomial on each line's edges, by place and line. The places are on the beam, and in order."""
    values = np.empty((len(places), len(lines.xs)))
    own = np.searchsorted(lines.cuts[1:-1], lines.xs, side="right")  # the piece between cuts that each x splits
    limits = [0, *np.searchsorted(places, lines.cuts[1:-1]), len(places)]
    rows = np.arange(len(lines.xs))
    for piece, (first, beyond) in enumerate(pairwise(limits)):
        here = places[first:beyond, None]
        slots = piece + (own < piece)
        values[first:beyond] = (here - lines.cuts[piece]) ** np.arange(len(coefficients)) @ coefficients[:, rows, slots]
        split = np.flatnonzero(own == piece)
        past = here - lines.xs[split]
        ahead = poly.evaluate(tuple(coefficients[:, split, piece + 1]), past)
        values[first:beyond, split] = np.where(past > 0, ahead, values[first:beyond, split])
    return values


def effects_of(lines: Lines, loadings: Sequence[Sequence[Point | Spread]]) -> Array:
    """The effect on each line of each placed load, by loading and line. See `placed`."""
    axles: list[tuple[int, float, float]] = []
    ends: list[tuple[int, float, float]] = []
    for number, actions in enumerate(loadings):
        for action in actions:
            if isinstance(action, Point):
                axles.append((number, action.at, action.force))
            else:
                ends += [(number, action.end, action.intensity[0]), (number, action.start, -action.intensity[0])]
    effects = np.zeros((len(loadings), len(lines.xs)))
    for items in filter(None, (axles, ends)):
        numbers, places, sizes = np.array(items).T
        distinct, which = np.unique(places, return_inverse=True)
        values = _values_at(lines, lines.coefficients if items is axles else _integrated(lines)[0], distinct)
        loaded, firsts = np.unique(numbers.astype(int), return_index=True)
        effects[loaded] += np.add.reduceat(sizes[:, None] * values[which], firsts)
    return effects


def _at_limits(lines: Lines, train: Train) -> list[_Trial]:
    """Facing each way, with a free last axle at each of its limits."""
    ways = list(product(_HEADINGS, sorted({0.0, train.slack})))
    fronts, effects = _candidates(lines, [(stretched(train, slack), heading) for heading, slack in ways])
    return [_Trial(heading, fronts[way], effects[way], slack) for way, (heading, slack) in enumerate(ways)]


def _with_free_axle(lines: Lines, train: Train) -> list[_Trial]:
    """Between its limits, a free last axle and the rest of the train each stand at a turning point of their own."""
    offset, force = train.axles[-1]
    rest = [(Train(train.axles[:-1]), heading) for heading in _HEADINGS]
    fronts, leading = batch.turning(*_candidates(lines, rest))
    [rears], [trailing] = batch.turning(*_candidates(lines, [(Train(((0.0, force),)), 1)]))
    trials, by_line = [], (len(lines.xs), -1)
    for way, heading in enumerate(_HEADINGS):
        slack = heading * (fronts[way, :, :, None] - rears[:, None]) - offset
        effects = (leading[way, :, :, None] + trailing[:, None]) * ((slack > 0) & (slack < train.slack))
        places = np.repeat(fronts[way], rears.shape[1], axis=1)
        trials.append(_Trial(heading, places, effects.reshape(by_line), slack.reshape(by_line)))
    return trials


def _trials(lines: Lines, train: Train) -> list[_Trial]:
    return _at_limits(lines, train) + (_with_free_axle(lines, train) if train.slack else [])


def _chunks(count: int, cuts: int, train: Train) -> list[slice]:
    """So many lines at a time as keep memory small."""
    items = len(train.axles) + 2 * len(train.patches)
    numbers_a_line = cuts * 16 * items**2
    if train.slack:
        numbers_a_line = 2 * numbers_a_line
    size = max(1, _MOST_NUMBERS // numbers_a_line)
    return [slice(start, start + size) for start in range(0, count, size)]


def _bounds_nearby(lines: Lines, train: Train) -> tuple[Array, Array] | None:
    """On many spans a line dies away. Positions far from its peak are left out, where they are shown to do less."""
    heights = np.abs(batch.candidates(lines.coefficients, np.diff(lines.edges))[1]).max(axis=0)
    whole_load = sum(abs(force) for _, force in train.axles)
    whole_load += sum(abs(load * (last - first)) for first, last, load in train.patches)
    rows = np.arange(len(lines.xs))
    for share in _FADED:
        faded = share * heights.max(axis=1)
        is_high = heights >= faded[:, None]
        first, beyond = is_high.argmax(axis=1), is_high.shape[1] - is_high[:, ::-1].argmax(axis=1)
        window = np.array([lines.edges[rows, first], lines.edges[rows, beyond]])
        effects = _candidates(lines, [(train, heading) for heading in _HEADINGS], window)[1]
        upper, lower = effects.max(axis=(0, 2), initial=0.0), effects.min(axis=(0, 2), initial=0.0)
        elsewhere = whole_load * np.where(is_high, 0.0, heights).max(axis=1)
        if (elsewhere <= np.minimum(upper, -lower)).all():
            return upper, lower
    return None


def _bounds_of_few(lines: Lines, train: Train) -> tuple[Array, Array]:
    is_long = len(lines.cuts) > _MANY_CUTS and len(train.axles) > _MANY_AXLES and not train.slack
    if is_long and (nearby := _bounds_nearby(lines, train)):
        return nearby
    values = np.concatenate([trial.effects for trial in _trials(lines, train)], axis=1)
    return values.max(axis=1, initial=0.0), values.min(axis=1, initial=0.0)


def bounds(lines: Lines, train: Train) -> tuple[Array, Array]:
    """The greatest and least effect on each line. The load may also be off the beam."""
    by_chunk = [
        _bounds_of_few(Lines(lines.cuts, lines.xs[rows], lines.edges[rows], lines.coefficients[:, rows]), train)
        for rows in _chunks(len(lines.xs), len(lines.cuts), train)
    ]
    upper, lower = np.concatenate(by_chunk, axis=1)
    return upper, lower


def worst_position(lines: Lines, train: Train, sign: float) -> Position | None:
    """Where the load does most on the first line; None where it does most by staying off."""
    # Of equal positions, the one that faces right is reported.
    trials = sorted(_trials(lines, train), key=lambda trial: -trial.heading)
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


@lru_cache(maxsize=_MOST_CROSSINGS)
def _size_and_shape(train: Train) -> tuple[float, Train]:
    """Its greatest load, and a key that is the same for the train times any factor."""
    size = max(abs(item[-1]) for item in (*train.axles, *train.patches)) or 1.0
    axles = tuple((offset, round(force / size, _SHAPE_DIGITS)) for offset, force in train.axles)
    patches = tuple((first, last, round(load / size, _SHAPE_DIGITS)) for first, last, load in train.patches)
    return size, Train(axles, patches, train.slack)


class Crossing(NamedTuple):
    """The envelope of one effect as one moving load crosses the beam."""

    influence: Influence
    train: Train
    effect: str
    factor: float
    number: int
    breakpoints: Sequence[float]  # of the beam and its standing loads

    def _work_out(self, xs: Array) -> Array:
        """Place, then the greatest and least effect."""
        chunks = _chunks(len(xs), len(self.influence.cuts), self.train)
        by_chunk = [_bounds_of_few(self.influence.lines(self.effect, xs[rows]), self.train) for rows in chunks]
        return np.concatenate(by_chunk, axis=1).T

    def bounds(self, xs: Array) -> tuple[Array, Array]:
        """The greatest and least factored effect at each place."""
        # Every section and every combination asks about much the same places.
        if len(self.influence.crossed) > _MOST_CROSSINGS:
            self.influence.crossed = {}
        size, shape = _size_and_shape(self.train)
        known = self.influence.crossed.setdefault((self.effect, shape), {})
        if len(known) > _MOST_REMEMBERED:
            known = self.influence.crossed[self.effect, shape] = {}  # another thread may be reading the old one
        places = xs.tolist()
        if new := [x for x in dict.fromkeys(places) if x not in known]:
            known.update(zip(new, (self._work_out(np.array(new)) / size).tolist()))
        upper, lower = self.factor * size * np.array([known[x] for x in places]).T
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

    def smooth_cuts(self) -> set[float]:
        """The places where a curve of this beam passes from one polynomial to the next, and does not kink."""
        cuts = self.influence.cuts
        if len(cuts) <= _FEW_CUTS * self.span_count:
            return set()
        apart = np.abs(cuts[:, None] - self.breakpoints).min(axis=1)
        return set(cuts[apart > SAME_PLACE * cuts[-1]].tolist())
