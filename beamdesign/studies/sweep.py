"""[sweep]: every point of a grid. A point that fails is a row that says why."""

import math
from collections import Counter
from collections.abc import Mapping
from contextlib import suppress
from dataclasses import dataclass
from functools import partial
from typing import Any, Self

import numpy as np

from beamdesign.core.concerns import Concern, concern_records
from beamdesign.core.keys import table
from beamdesign.core.tasks import TaskRunner
from beamdesign.errors import BeamDesignError, refusing
from beamdesign.numerics.lanes import BatchValues, by_lane, in_batches
from beamdesign.studies.box import require_used
from beamdesign.studies.ranges import MAX_POINTS, MAX_VARIED, Steps, Values, listed_values, too_many
from beamdesign.studies.subject import Finding, Outcome, Row, Solver, Study
from beamdesign.units.display import display_for
from beamdesign.units.kinds import Kind, Value
from beamdesign.units.scope import Given, Scope, require_name


@dataclass(frozen=True)
class Sweep(Study):
    """The keys of [sweep], which are the names of the parameters."""

    @classmethod
    def read(cls, raw: object, key: str = "") -> Self:
        axes: dict[str, Steps | tuple[Given, ...]] = {}
        try:
            for name, given in table(raw).items():
                if isinstance(given, Mapping):
                    axes[require_name(name)] = Steps.read(given, name)
                elif isinstance(given, str) or not hasattr(given, "__len__") or not len(given):
                    raise BeamDesignError("give a list of values, or a table with start, end, and count or step", name)
                elif len(given) > MAX_POINTS:
                    raise too_many(len(given))
                else:
                    axes[require_name(name)] = tuple(given)
            if not 1 <= len(axes) <= MAX_VARIED:
                raise BeamDesignError(f"sweep from 1 to {MAX_VARIED} parameters")
        except BeamDesignError as error:
            raise error.under(key) from None
        return cls(axes)

    def run(self, solve: Solver, scope: Scope, work: TaskRunner) -> "Swept":
        axes = {}
        for name, given in self.vary.items():
            try:
                axes[name] = listed_values(name, given, scope, self.vary)
            except BeamDesignError as error:
                raise error.under(f"sweep.{name}") from None
        if (count := math.prod(len(axis.magnitudes) for axis in axes.values())) > MAX_POINTS:
            raise too_many(count).under("sweep")
        return Swept(axes, solve, scope, work)


def _solved(solve: Solver, scope: Scope, values: dict[str, Value]) -> Outcome | BeamDesignError:
    try:
        with refusing():
            return solve(scope.defining(values))
    except BeamDesignError as error:
        return error


def _row_of(outcome: Outcome) -> dict[str, Any]:
    return {"status": outcome.status} | {name: value for name, (value, _) in outcome.row().items()}


def _row(outcome: Outcome | BeamDesignError) -> dict[str, Any]:
    if isinstance(outcome, BeamDesignError):
        return {"status": "error", "error": str(outcome)}
    try:
        with refusing():
            checks = dict.fromkeys(concern.check for concern in outcome.concerns) if outcome.checked else {}
    except BeamDesignError as error:
        return {"status": "error", "error": str(error)}
    return _row_of(outcome) | {"concerns": ", ".join(checks) or None}


def _point(
    solve: Solver, scope: Scope, with_record: bool, values: dict[str, Value]
) -> tuple[dict[str, Any], dict[str, Any] | None]:
    """Its row, and its record if that is wanted."""
    outcome = _solved(solve, scope, values)
    row = _row(outcome)
    if with_record:
        with suppress(BeamDesignError), refusing():  # it is raised again when the record is asked for
            return row, _record_of(outcome, values)
    return row, None


def _record(solve: Solver, scope: Scope, values: dict[str, Value]) -> dict[str, Any]:
    return _record_of(_solved(solve, scope, values), values)


def _record_of(outcome: Outcome | BeamDesignError, values: dict[str, Value]) -> dict[str, Any]:
    parameters = {"parameters": {name: value.magnitude for name, value in values.items()}}
    if isinstance(outcome, BeamDesignError):
        return parameters | {"status": "error", "error": str(outcome), "concerns": []}
    warnings = [*(concern.text for concern in outcome.concerns), *outcome.warnings]
    said = {
        "status": outcome.status,
        "error": None,
        "warnings": warnings,
        "concerns": concern_records(outcome.concerns),
    }
    return parameters | said | outcome.record(brief=True)


class Swept(Finding):
    """`columns` hold one value a point, in SI units; the last parameter changes fastest."""

    def __init__(self, axes: dict[str, Values], solve: Solver, scope: Scope, work: TaskRunner) -> None:
        self.axes, self._solve, self._scope, self._work = axes, solve, scope, work
        grids = np.meshgrid(*(axis.magnitudes for axis in axes.values()), indexing="ij")
        self.parameters = {name: grid.ravel() for name, grid in zip(axes, grids)}
        self.count = grids[0].size
        self.columns: dict[str, Any] = {}
        self._records: dict[int, object] = {}  # those that were made in passing
        self._fill(self._fill_in_batches())
        statuses = self.columns["status"]
        self.failures = int(np.count_nonzero(statuses == "error"))
        self.kinds: dict[str, Kind | None] = {}
        self.display, self.checked = display_for(next(iter(axes.values())).system), False
        if self.failures == self.count:
            if len(errors := set(self.columns["error"])) == 1 and "unknown " in (error := errors.pop()):
                raise BeamDesignError(error)
            return
        sample = solve(scope.defining(self._values(int(np.argmax(statuses != "error")))))
        require_used(axes, sample, "sweep")
        row: Row = sample.row()
        self.kinds = {name: kind for name, (_, kind) in row.items()}
        self.display, self.checked = sample.display, sample.checked

    def _values(self, index: int) -> dict[str, Value]:
        return {name: self.axes[name].value(float(grid[index])) for name, grid in self.parameters.items()}

    def _store(self, where: Any, row: Mapping[str, Any]) -> None:
        for name, value in row.items():
            if value is not None:
                if name not in self.columns:
                    self.columns[name] = np.full(self.count, None if isinstance(value, str) else math.nan)
                self.columns[name][where] = value

    def _batch(self, indices: np.ndarray) -> tuple[Outcome, dict[str, Value]]:
        """Many points, solved at once, with their values."""
        values = {
            name: self.axes[name].value(grid[indices].view(BatchValues)) for name, grid in self.parameters.items()
        }
        return self._solve(self._scope.defining(values)), values

    def _fill_in_batches(self) -> np.ndarray:
        """Returns the points that are left."""
        left = np.ones(self.count, dtype=bool)
        probes = (_solved(self._solve, self._scope, self._values(int(n))) for n in np.linspace(0, self.count - 1, 8))
        self._has_batches = next((probe.solves_in_batches for probe in probes if isinstance(probe, Outcome)), False)
        if self._has_batches:
            for indices, answer in in_batches(lambda some: _row_of(self._batch(some)[0]), self.count):
                self._store(indices, answer)
                left[indices] = False
        return np.flatnonzero(left)

    def _fill(self, indices: np.ndarray) -> None:
        point = partial(_point, self._solve, self._scope, self._work.wants_records)
        for index, (row, record) in zip(indices.tolist(), self._work.map(point, list(map(self._values, indices)))):
            self._store(index, row)
            if record:
                self._records[index] = record

    @property
    def warnings(self) -> list[str]:
        inadequate = int(np.count_nonzero(self.columns["status"] == "inadequate"))
        warnings = [f"{inadequate} of {self.count} points are not adequate."] if inadequate else []
        if not self.failures:
            return warnings
        first = next(error for error in self.columns["error"] if error)
        return [*warnings, f"{self.failures} of {self.count} points could not be solved; the first because {first}."]

    @property
    def concerns(self) -> list[Concern]:
        listed = [checks.split(", ") for checks in self.columns.get("concerns", ()) if checks]
        counts = Counter(check for checks in listed for check in checks)
        return [
            Concern(
                check,
                f"{count} of {self.count} points raise a concern about {check.replace('_', ' ')}; run one of them "
                "alone to read it.",
            )
            for check, count in counts.items()
        ]

    def record(self) -> dict[str, Any]:
        records = dict(self._records)
        if self._has_batches:
            # A point that has a warning cannot put it in words as one of a batch, so it is left to be run alone.
            for indices, record in in_batches(lambda some: _record_of(*self._batch(some)), self.count):
                records.update(zip(indices.tolist(), by_lane(record, len(indices))))
        left = [index for index in range(self.count) if index not in records]
        # The executor that ran the sweep may have been shut down since.
        alone = TaskRunner(None, self._work.progress)
        records.update(zip(left, alone.map(partial(_record, self._solve, self._scope), list(map(self._values, left)))))
        return {"checked": self.checked, "sweep": [records[index] for index in range(self.count)]}
