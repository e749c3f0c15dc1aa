"""[optimise]: the parameters that make a quantity least."""

import math
from collections.abc import Sequence
from dataclasses import dataclass
from typing import Any

import numpy as np

from beamdesign.core.tasks import TaskRunner
from beamdesign.errors import BeamDesignError
from beamdesign.studies import minimax
from beamdesign.studies.box import Box, read_vary
from beamdesign.studies.subject import Finding, Outcome, Solver, Study, quantity_name
from beamdesign.units.scope import Array, Scope

_ON_BOUND = 1e-7
_INADEQUATE = 1e12  # puts every failing design after every passing one, whatever they weigh


@dataclass(frozen=True)
class Optimise(Study):
    minimise: str | None = None
    minimize: str | None = None

    def __post_init__(self) -> None:
        self._store("vary", read_vary(self.vary))
        if (self.minimise is None) == (self.minimize is None):
            raise BeamDesignError('give minimise once, as in minimise = "moment"')

    def run(self, solve: Solver, scope: Scope, work: TaskRunner) -> "Optimum":
        box = Box("optimise", self.vary, solve, scope, isinstance(self, OptimiseAlike))
        return Optimum(box, quantity_name(self.minimise or self.minimize))


class OptimiseAlike(Optimise):
    """For parameters that can change places, as the positions of like supports can."""


class Optimum(Finding):
    def __init__(self, box: Box, quantity: str) -> None:
        self.box, self.quantity = box, quantity
        # A weight changes in steps. Within a step, the utilisation shows the way to the next lighter section.
        self._guide = "utilisation" if quantity == "weight" else quantity
        if len(box) == 1:
            point = minimax.least_on_line(self._merit, float(box.start[0]))
        else:
            point = minimax.least_in_box(self._merit, self._peaks_near, box.start, box.ordered)
        if point is None:
            raise box.nothing_solved()
        snapped = np.where(np.abs(point - point.round()) < _ON_BOUND, point.round(), point)
        self.point = snapped if self._merit(snapped) <= self._merit(point) * (1 + 1e-9) else point
        self.values = box.values(self.point)
        self.outcome: Outcome = box.solve(box.scope.defining(self.values))
        self.kind, self.objective = self.outcome.kind_of(quantity), self.outcome.greatest(quantity)
        self.before = box.at(box.start)

    def _merit(self, point: Sequence[float] | Array) -> float:
        if (outcome := self.box.at(point)) is None:
            return math.inf
        try:
            outcome.kind_of(self.quantity)
            value = abs(outcome.greatest(self.quantity))
        except BeamDesignError as error:
            raise BeamDesignError(error.cause, "optimise.minimise") from None
        if self._guide == self.quantity or not outcome.checked:
            return value
        utilisation = min(outcome.greatest(self._guide), 1e100)
        return value * (1 + 1e-6 * (utilisation + 2 * outcome.rank)) if outcome.adequate else _INADEQUATE * utilisation

    def _peaks_near(self, centre: Array) -> minimax.Peaks:
        """Any chosen section is held while the peaks are balanced, so that they change smoothly."""
        here = self.box.at(centre)
        solve = here.with_fixed_section() if here else None
        guide = self._guide if here and here.checked else self.quantity

        def peaks(point: Array) -> Array | None:
            outcome = self.box.at(point, solve)
            return None if outcome is None else np.array([min(value, 1e100) for value, _ in outcome.peaks(guide)])

        return peaks

    @property
    def on_bounds(self) -> dict[str, str]:
        ends = zip(self.values, self.point)
        return {name: "lower" if u < 0.5 else "upper" for name, u in ends if min(u, 1 - u) < _ON_BOUND}

    @property
    def balancing(self) -> list[float]:
        """The places whose peaks are equal at the optimum."""
        peaks = self.outcome.peaks(self._guide if self.outcome.checked else self.quantity)
        top = max(value for value, _ in peaks)
        places = sorted(at for value, at in peaks if at is not None and value >= top * (1 - 1e-6) and top > 0)
        return [at for at, before in zip(places, [-math.inf, *places]) if at - before > 1e-3 * places[-1]]

    @property
    def warnings(self) -> list[str]:
        sawtooth = self.quantity == "utilisation" and self.outcome.with_fixed_section() is not None
        hint = (
            "A chosen section's utilisation jumps about, so this least says little; minimise weight, or name a section."
        )
        return [hint] * sawtooth + [
            f"The optimum lies on the {end} bound of {name}; a wider range may do better."
            for name, end in self.on_bounds.items()
        ]

    def curve(self, axis: int, count: int = 60) -> list[tuple[float, float]]:
        """The objective against one parameter, the others staying at the optimum; NaN where there is none."""
        name, found = list(self.values)[axis], []
        for fraction in sorted({*np.linspace(0, 1, count + 1).tolist(), float(self.point[axis])}):
            point = [fraction if index == axis else u for index, u in enumerate(self.point)]
            outcome, (low, high) = self.box.at(point), self.box.ranges[name].magnitudes
            found.append((low + fraction * (high - low), outcome.greatest(self.quantity) if outcome else math.nan))
        return found

    def record(self) -> dict[str, Any]:
        optimum: dict[str, Any] = {"on_bounds": self.on_bounds, "balancing": self.balancing, "start": None}
        if self.before:
            values = {name: value.magnitude for name, value in self.box.values(self.box.start).items()}
            start = {"parameters": values, "objective": self.before.greatest(self.quantity)}
            optimum["start"] = start | {"status": self.before.status} | self.before.record(brief=True)
        return {"objective": self.objective, "optimum": optimum}
