"""The worst of a beam's loadings for buckling sideways: every combination, pattern and place of a moving load."""

import math
from collections.abc import Sequence
from itertools import product
from typing import TypeVar

import numpy as np

from beamdesign.beams.analysis.cases import Cases, Terms
from beamdesign.beams.analysis.response import Response
from beamdesign.core.forces import Buckling
from beamdesign.core.loading import Combination, Point, Spread, Train
from beamdesign.core.statics.solution import Solution
from beamdesign.numerics import polynomial as poly
from beamdesign.numerics.buckling.bands import GREATEST_FACTOR, Stiffness, worst_mode
from beamdesign.numerics.buckling.lateral import Mesh, Model, Rigidities
from beamdesign.numerics.piecewise import merged
from beamdesign.numerics.tolerances import SAME_PLACE
from beamdesign.units.scope import Array

MOST_LOADINGS = 4096  # in one combination; past this, the envelope gives a bound
_MOST_WORK = 2_000_000  # loadings times points
_STEPS = 24  # places of a moving load, to a span
_MOST_STEPS = 240  # to the whole beam
_NEAR_MARK = 0.7  # of a step: an even step this near another place of the load is dropped
_LINES_AT_ONCE = 256  # so that memory stays small
_GOLDEN = (5**0.5 - 1) / 2  # its multiples' fractions spread most evenly

Item = TypeVar("Item")

# The rows of a sampled loading. Forces are gathered at the points, by the level at which they act.
_ROWS = 5
_MOMENT, _AT_LEVEL, _AT_CENTRE, _AT_BOTTOM, _ABOVE_CENTRE = range(_ROWS)


class Loadings:
    """A beam's loads as the mesh sees them. They serve every section that is tried on the same supports."""

    def __init__(self, cases: Cases, mesh: Mesh) -> None:
        self.cases, self.mesh = cases, mesh
        self._sampled: dict[Solution, Array] = {}
        self._crossings: dict[Train, Array] = {}
        restraints = enumerate(cases.loading.layout.restraints)
        self._springs = [(index, support.at) for index, support in restraints if support.stiffness]

    def _forces(self, actions: Sequence[Point | Spread], row: int = _AT_LEVEL) -> Array:
        mesh = self.mesh
        rows = np.zeros((_ROWS, len(mesh.places)))
        for action in actions:
            if not isinstance(action, Point):
                under = slice(*mesh.places.searchsorted((action.start, action.end)))
                intensity = poly.evaluate(action.intensity, mesh.places[under] - action.start)
                rows[row, under] += intensity * mesh.weights[under]
            elif action.height is None:
                mesh.share_out(rows[row], action.at, action.force)
            else:
                mesh.share_out(rows[_AT_CENTRE], action.at, action.force)
                mesh.share_out(rows[_ABOVE_CENTRE], action.at, action.force * action.height)
        return rows

    def _sample(self, solution: Solution, row: int = _AT_LEVEL) -> Array:
        rows = self._forces(solution.actions, row)
        rows[_MOMENT] = solution.moment.sample(self.mesh.places, 0)
        # A spring that is no brace pushes up on the bottom edge, which adds to the twist.
        for index, at in self._springs:
            self.mesh.share_out(rows[_AT_BOTTOM], at, -solution.reactions[index][0])
        return rows * math.cos(solution.layout.roll)

    def _sample_placed(self, loadings: list[list[Point | Spread]]) -> Array:
        """The same for a moving load at many places, from the influence lines."""
        from beamdesign.beams.analysis.moving import effects_of

        influence = self.cases.force_influence
        samples = np.array([self._forces(actions) for actions in loadings])
        for first in range(0, len(self.mesh.places), _LINES_AT_ONCE):
            some = slice(first, first + _LINES_AT_ONCE)
            samples[:, _MOMENT, some] = effects_of(influence.lines("moment", self.mesh.places[some]), loadings)
        if self._springs:
            for rows, reactions in zip(samples, effects_of(influence.reaction_lines(), loadings)):
                for index, at in self._springs:
                    self.mesh.share_out(rows[_AT_BOTTOM], at, -reactions[2 * index])
        return samples * math.cos(self.cases.loading.layout.roll)

    def _standing(self, solution: Solution, row: int = _AT_LEVEL) -> Array:
        if solution not in self._sampled:
            self._sampled[solution] = self._sample(solution, row)
        return self._sampled[solution]

    def _crossing(self, train: Train) -> Array:
        """A moving load off the beam, then at even steps, and with each axle on each end, support and load."""
        from beamdesign.beams.analysis.moving import Position, placed, stretched

        if train not in self._crossings:
            cases, length = self.cases, self.mesh.nodes[-1]
            steps = min(_STEPS * len(cases.loading.layout.spans()), _MOST_STEPS)
            marks = cases.breakpoints if len(cases.breakpoints) <= _STEPS else [0.0, length]
            loadings: list[list[Point | Spread]] = [[]]
            for heading, slack in product((1, -1), sorted({0.0, train.slack / 2, train.slack})):
                offsets = [offset for offset, _ in stretched(train, slack).axles]
                offsets += [offset for patch in train.patches for offset in patch[:2]]
                fronts = merged([], [at + heading * offset for at in marks for offset in offsets], SAME_PLACE * length)
                even = [length * step / steps + heading * offset for step in range(steps) for offset in offsets]
                for front in merged(fronts, even, _NEAR_MARK * length / steps):
                    loadings.append(placed(train, Position(front, heading, slack), length))
            self._crossings[train] = self._sample_placed(loadings)
        return self._crossings[train]

    def _always(self, response: Response, combination: Combination) -> Array:
        rows = np.zeros((_ROWS, len(self.mesh.places)))
        for factor, solution in self.cases.terms(combination).fixed:
            rows += factor * self._standing(solution)
        if weight := response.weight_in(combination):
            rows += weight * self._standing(self.cases.self_weight, _AT_CENTRE)
        return rows

    def _terms(self, combination: Combination) -> Terms:
        """Without the loads that vary and do nothing in the vertical plane."""
        fixed, parts, trains = self.cases.terms(combination)
        parts = [part for part in parts if not (part[2].sideways or part[2].tension) or self._standing(part[2]).any()]
        return Terms(fixed, parts, [train for train in trains if not train[2].sideways])

    def _is_countable(self, combination: Combination) -> bool:
        _, parts, trains = self._terms(combination)
        if len(parts) > math.log2(MOST_LOADINGS):
            return False
        count = (1 << len(parts)) * math.prod(len(self._crossing(train)) for *_, train in trains)
        return count == 1 or (count <= MOST_LOADINGS and count * len(self.mesh.places) <= _MOST_WORK)

    def _every(self, response: Response, combination: Combination) -> list[Array]:
        """What is always there, then the choices for each load that varies. A loading takes one of each."""
        _, parts, trains = self._terms(combination)
        choices = [self._always(response, combination)[None]]
        for factor, _, solution in parts:
            present = factor * self._standing(solution)
            choices.append(np.array([present, 0 * present]))
        return choices + [factor * self._crossing(train) for factor, _, train in trains]

    def _exact(
        self, model: Model, level: str, response: Response, combination: Combination, below: float
    ) -> Buckling | None:
        """The worst of every loading of a combination, if its factor is under `below`."""
        choices = self._every(response, combination)
        bands = [model.load_terms(rows[:, _MOMENT], _raised(model, level, rows)) for rows in choices]
        picks = _scattered(list(product(*(range(len(rows)) for rows in choices))))
        stiffnesses = (Stiffness(model.elastic, _chosen(bands, pick)) for pick in picks)
        if (worst := worst_mode(stiffnesses, below)) is None:
            return None
        number, mode = worst
        if len(picks) == 1:
            moment = response.field("moment", combination).range().abs_max.value
        else:
            moment = float(np.abs(_chosen(choices, picks[number])[_MOMENT]).max())
        return _buckling(model, mode.factor, mode.shape, moment, combination, exact=True)

    def _bounded(
        self, model: Model, level: str, response: Response, combination: Combination, below: float
    ) -> Buckling | None:
        """A lower bound from the envelope, where the loadings are too many to try."""
        _, parts, trains = self._terms(combination)
        upper, lower = response.field("moment", combination).bounds(self.mesh.places)
        linear, quadratic = model.envelope_terms(upper, lower)
        axis = model.top if model.deck else 0.0  # what the section turns about
        raised = _raised(model, level, self._always(response, combination), axis)
        for factor, _, solution in parts:
            raised += np.maximum(factor * _raised(model, level, self._sample(solution), axis), 0.0)
        # Several moving loads do no more together than one of them would, were it that many times heavier.
        moving = [
            len(trains) * factor * _raised(model, level, self._crossing(train), axis) for factor, _, train in trains
        ]
        heights = [raised + row for rows in moving for row in rows] or [raised]
        stiffnesses = (
            Stiffness(model.elastic, linear + model.height_terms(row)[0], quadratic) for row in _scattered(heights)
        )
        if (worst := worst_mode(stiffnesses, below)) is None:
            return None
        moment = float(np.maximum(upper, -lower).max())
        _, mode = worst
        return _buckling(model, mode.factor, mode.shape, moment, combination, exact=False)

    def rayleigh(self, response: Response, section: Rigidities, level: str) -> tuple[float, float]:
        """For one length between forks, twisted in a half sine wave under every standing load of its one combination.

        It gives a factor that the true one is not over, and the same bound on C1.
        """
        combination, mesh, length = response.combinations[0], self.mesh, response.layout.length
        rows = self._always(response, combination)
        for factor, _, solution in self._terms(combination).parts:
            rows += factor * self._standing(solution)
        shape, wave = np.sin(math.pi * mesh.places / length) ** 2, (math.pi / length) ** 2
        stiffness = (section.torsional + section.warping * wave) * wave * length / 2
        square = float(rows[_MOMENT] ** 2 @ (shape * mesh.weights))
        raised = float(_raised(section, level, rows) @ shape)
        softening = raised + math.sqrt(raised**2 + 4 * square / section.lateral * stiffness)
        if not (square and softening > 0):
            return math.inf, math.inf
        return 2 * stiffness / softening, response.moment.range().abs_max.value * math.sqrt(length / 2 / square)

    def worst(self, response: Response, sections: Sequence[Rigidities], deck: bool, level: str) -> Buckling | None:
        """`level` is where the loads act: "top", "centre" or "bottom". None if no factor on them buckles the beam."""
        models: dict[bool, Model] = {}
        worst = None
        for combination in reversed(response.combinations):
            countable = self._is_countable(combination)
            if countable not in models:
                models[countable] = Model(self.mesh, sections, deck, envelope=not countable)
            search = self._exact if countable else self._bounded
            below = worst.factor if worst else GREATEST_FACTOR
            worst = search(models[countable], level, response, combination, below) or worst
        return worst


def _raised(model: Model | Rigidities, level: str, rows: Array, axis: Array | float = 0.0) -> Array:
    """Force times height above an axis, at every point."""
    height = {"top": model.top, "centre": model.centre, "bottom": model.bottom}[level]
    return np.asarray(
        rows[..., _AT_LEVEL, :] * (height - axis)
        + rows[..., _AT_CENTRE, :] * (model.centre - axis)
        + rows[..., _AT_BOTTOM, :] * (model.bottom - axis)
        + rows[..., _ABOVE_CENTRE, :]
    )


def _chosen(choices: Sequence[Array], pick: Sequence[int]) -> Array:
    return np.asarray(sum(rows[index] for rows, index in zip(choices, pick)))


def _scattered(items: list[Item]) -> list[Item]:
    """In an order that jumps about, so that the worst so far seldom changes."""
    return [items[index] for index in sorted(range(len(items)), key=lambda index: index * _GOLDEN % 1)]


def _buckling(
    model: Model, factor: float, shape: Array, moment: float, combination: Combination, exact: bool
) -> Buckling:
    sway, twist = model.movements(shape)
    nodes, places = model.mesh.nodes, model.mesh.places
    top, bottom = (sway + twist * np.interp(nodes, places, edge) for edge in (model.top, model.bottom))
    return Buckling(factor, factor * moment, combination.name, exact, nodes, top, bottom, twist)
