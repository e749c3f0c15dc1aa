"""[find]: the parameters at which conditions are met. A point that has not converged is never an answer."""

import math
from collections.abc import Sequence
from dataclasses import dataclass
from typing import Any

import numpy as np

from beamdesign.core.keys import Spec, each
from beamdesign.core.tasks import TaskRunner
from beamdesign.errors import BeamDesignError, unknown
from beamdesign.numerics.roots import near_roots
from beamdesign.studies.box import Box, scattered, spaced_best
from beamdesign.studies.ranges import read_vary
from beamdesign.studies.subject import Finding, Outcome, Solver, Study, quantity_name
from beamdesign.units.scope import Array, Given, Scope

_MET = 1e-9
_SCAN = 48
_FAR = 1e6  # the miss of a point at which there is no structure


@dataclass(frozen=True)
class Condition(Spec):
    """Without `at`, it is about the greatest magnitude anywhere, or the least value if `equals` is negative."""

    quantity: str
    equals: Given
    at: Given = None
    member: str | None = None  # in a study of several members

    TEXTS = ("member",)

    def name_in(self, outcome: Outcome) -> str:
        """The name that the outcome has for its quantity."""
        name = quantity_name(self.quantity)
        if self.member is None:
            return name
        members = dict.fromkeys(known.rpartition(".")[0] for known in outcome.quantities if "." in known)
        if not members:
            raise BeamDesignError("it is for a study at the top of a file of [[members]]", "member")
        if self.member not in members:
            raise unknown("member", self.member, members, "member")
        return f"{self.member}.{name}"

    def sides(self, outcome: Outcome) -> tuple[float, float]:
        """The value reached, and the value wanted."""
        name = self.name_in(outcome)
        wanted = outcome.scope.read(self.equals, outcome.kind_of(name), "equals")
        if self.at is not None:
            return outcome.value_at(name, self.at), wanted
        if wanted < 0 and name not in outcome.signed:
            return outcome.least(name), wanted
        return min(outcome.greatest(name), 1e100), wanted


@dataclass(frozen=True)
class Find(Study):
    """The keys of [find]."""

    where: Sequence[Any]

    def __post_init__(self) -> None:
        self._store("vary", read_vary(self.vary))
        self._store("where", each(self.where, Condition.read, "where"))
        if len(self.where) != len(self.vary):
            counts = f"{len(self.vary)} and {len(self.where)}"
            raise BeamDesignError(f"there must be as many conditions as unknowns, not {counts}", "where")

    def run(self, solve: Solver, scope: Scope, work: TaskRunner) -> "Root":
        box = Box("find", self.vary, solve, scope)
        box.progress = work.progress
        try:
            return Root(box, self.where)
        finally:
            box.progress = None  # the bar belongs to the caller, and cannot be pickled


class Root(Finding):
    """The point nearest the starting values at which every condition is met."""

    def __init__(self, box: Box, conditions: Sequence[Condition]) -> None:
        self.box, self.conditions = box, conditions
        self._seen: dict[tuple[float, ...], Array | None] = {}
        size = len(box)
        scan = np.linspace(0, 1, _SCAN + 1)[:, None] if size == 1 else scattered(24 * size, size)
        solved = [sides for point in scan if (sides := self._sides(point)) is not None]
        if not solved:
            raise box.nothing_solved()
        reached, wanted = np.median(np.abs(solved), axis=0).T
        self._scales = np.where(wanted > 1e-6 * reached, wanted, np.where(reached > 0, reached, 1.0))
        tried = self._on_line(scan[:, 0].tolist()) if size == 1 else self._in_box(scan)
        roots = np.array([point for point in tried if self._miss(point) <= _MET]).reshape(-1, size)
        if not len(roots):
            raise self._out_of_reach()
        point, *self._others = spaced_best(roots, np.linalg.norm(roots - box.start, axis=1).round(9), 8, 1e-4)
        self._require_fixed(point)
        self.values = box.values(point)
        self.outcome: Outcome = box.solve(box.scope.defining(self.values))

    def _sides(self, point: Sequence[float] | Array) -> Array | None:
        key = tuple(map(float, point))
        if key not in self._seen:
            self._seen[key] = None
            if outcome := self.box.at(key):
                try:
                    self._seen[key] = np.array(each(self.conditions, lambda one: one.sides(outcome), "find.where"))
                except BeamDesignError as error:
                    # A place may be off a short beam and on a longer one.
                    self.box.refusals.setdefault(error.key, []).append(error)
        return self._seen[key]

    def _residuals(self, point: Sequence[float] | Array) -> Array:
        sides = self._sides(point)
        return np.full(len(self.box), _FAR) if sides is None else (sides[:, 0] - sides[:, 1]) / self._scales

    def _miss(self, point: Sequence[float] | Array) -> float:
        return math.inf if self._sides(point) is None else float(np.abs(self._residuals(point)).max())

    def _on_line(self, scan: list[float]) -> list[tuple[float]]:
        def residual(u: float) -> float:
            return math.inf if self._sides((u,)) is None else float(self._residuals((u,))[0])

        return [(u,) for _, u in near_roots(residual, scan)]

    def _in_box(self, scan: Array) -> list[Any]:
        from scipy.optimize import least_squares

        starts = [
            self.box.start.clip(0, 1),
            *spaced_best(scan, np.array([self._miss(point) for point in scan]), 10, 0.1),
        ]
        tight = dict.fromkeys(("xtol", "ftol", "gtol"), 1e-15)
        answers = []
        for start in starts:
            for method in ("trf", "dogbox"):
                start = least_squares(self._residuals, start, bounds=(0, 1), method=method, max_nfev=40, **tight).x
            answers.append(start)
        return answers

    def _require_fixed(self, point: Array) -> None:
        here, rates = self._residuals(point), []
        for move in 1e-4 * np.eye(len(point)):
            near = [beside for beside in (point + move, point - move) if beside.min() >= 0 and beside.max() <= 1]
            changes = [self._residuals(beside) - here for beside in near if self._sides(beside) is not None]
            rates.append(min(changes, key=lambda change: float(np.abs(change).max()), default=move))
        sizes = np.linalg.norm(rates, axis=1)
        if sizes.min() < 1e-12 or np.linalg.svd(np.array(rates) / sizes[:, None], compute_uv=False).min() < 1e-7:
            example = self.box.text(point, self.box.solve(self.box.scope.defining(self.box.values(point))).display)
            cause = f"the conditions do not fix {' and '.join(self.box.ranges)}: {example} is only one of many answers"
            raise BeamDesignError(cause, "find.where")

    def _out_of_reach(self) -> BeamDesignError:
        point = min(self._seen, key=self._miss)
        outcome = self.box.solve(self.box.scope.defining(self.box.values(point)))
        text, reached = outcome.display.text, []
        for condition in self.conditions:
            kind = outcome.kind_of(condition.name_in(outcome))
            value, wanted = condition.sides(outcome)
            reached.append(f"{condition.quantity} {text(value, kind, 6)} for {text(wanted, kind, 6)}")
        nearest = f"the nearest reached is {'; '.join(reached)}, at {self.box.text(point, outcome.display)}"
        return BeamDesignError(f"the conditions cannot be met within the bounds: {nearest}", "find.where")

    @property
    def warnings(self) -> list[str]:
        return [
            f"The conditions are also met at {self.box.text(point, self.outcome.display)}." for point in self._others
        ]
