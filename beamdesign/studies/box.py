"""The parameters that a study varies, scaled to a unit box so that no answer depends on the units."""

from collections.abc import Iterable, Mapping, Sequence
from typing import NamedTuple

import numpy as np

from beamdesign.core.keys import table
from beamdesign.errors import BeamDesignError, quoted
from beamdesign.studies.subject import Outcome, Solver
from beamdesign.units.display import Display
from beamdesign.units.kinds import NONE, Kind, Value, kind_of
from beamdesign.units.scope import Array, Given, Scope, require_name

MAX_VARIED = 8


class Values(NamedTuple):
    magnitudes: list[float]
    kind: Kind
    system: str

    def value(self, magnitude: float | Array) -> Value:
        return Value(magnitude, self.kind.dimension, self.system)


def read_values(name: str, raws: Sequence[Given], scope: Scope, varied: Iterable[str]) -> Values:
    """Values for one parameter, all of one kind. They may not depend on what is varied."""
    hidden = set(varied)
    fixed = Scope({key: raw for key, raw in scope.definitions.items() if key not in hidden}, scope.thermal)
    try:
        values = [fixed.value(raw, thermal=name in scope.thermal) for raw in raws]
    except BeamDesignError as error:
        if any(f'unknown name "{each}"' in error.cause for each in hidden):
            raise BeamDesignError(f"{error.cause.split(';')[0]}: a range cannot depend on what is varied") from None
        raise
    model = next((each for each in values if each.dimension != NONE), values[0])
    kind = kind_of(model.dimension)
    return Values([fixed.read(raw, kind) for raw in raws], kind, model.system)


def require_used(names: Iterable[str], outcome: Outcome, key: str) -> None:
    for name in names:
        if not outcome.scope.has_read(name):
            raise BeamDesignError(f"nothing in the problem depends on {name}", key)


def read_vary(raw: object) -> dict[str, tuple[Given, Given]]:
    vary = {}
    for name, bounds in table(raw, "vary").items():
        if not isinstance(bounds, list | tuple) or len(bounds) != 2:
            raise BeamDesignError(f'{quoted(bounds)} must be two bounds, like ["0 m", "L/2"]', f"vary.{name}")
        vary[require_name(name)] = bounds[0], bounds[1]
    if not 1 <= len(vary) <= MAX_VARIED:
        raise BeamDesignError(f"vary from 1 to {MAX_VARIED} parameters, not {len(vary)}", "vary")
    return vary


def scattered(count: int, dimensions: int) -> Array:
    """Points spread evenly through the unit box by an additive recurrence: the same at every run."""
    root = 2.0
    for _ in range(40):
        root = (1 + root) ** (1 / (dimensions + 1))
    return np.asarray((0.5 + np.outer(np.arange(count), root ** -np.arange(1.0, dimensions + 1))) % 1, dtype=float)


def spaced_best(points: Array, values: Array, count: int, apart: float) -> list[Array]:
    """The best points, none of them close to a better one."""
    chosen: list[Array] = []
    for index in np.argsort(values, kind="stable"):
        if len(chosen) == count or not np.isfinite(values[index]):
            break
        if all(np.abs(points[index] - other).max() > apart for other in chosen):
            chosen.append(points[index])
    return chosen


class Box:
    """With `ordered`, the parameters are interchangeable, and are taken in rising order."""

    def __init__(
        self, study: str, vary: Mapping[str, Sequence[Given]], solve: Solver, scope: Scope, ordered: bool = False
    ) -> None:
        self.study, self.solve, self.scope, self.ordered = study, solve, scope, ordered
        self.ranges: dict[str, Values] = {}
        start = []
        for name, bounds in vary.items():
            try:
                self.ranges[name] = found = read_values(name, bounds, scope, vary)
                low, high = found.magnitudes
                if low >= high:
                    raise BeamDesignError(f"the lower bound, {quoted(bounds[0])}, must be below {quoted(bounds[1])}")
                start.append((scope.read(name, found.kind) - low) / (high - low) if name in scope.definitions else 0.0)
            except BeamDesignError as error:
                raise error.under(f"{study}.vary.{name}") from None
        self.start = np.array(start)  # the declared values, or else the lower bounds; it may lie outside the box
        self.refusals: dict[str, list[BeamDesignError]] = {}
        self._verified = False

    def __len__(self) -> int:
        return len(self.ranges)

    def values(self, point: Iterable[float]) -> dict[str, Value]:
        fractions = sorted(map(float, point)) if self.ordered else map(float, point)
        return {
            name: each.value(each.magnitudes[0] * (1 - fraction) + each.magnitudes[1] * fraction)
            for (name, each), fraction in zip(self.ranges.items(), fractions)
        }

    def text(self, point: Iterable[float], display: Display) -> str:
        values = self.values(point).items()
        return ", ".join(f"{name} = {display.text(each.magnitude, self.ranges[name].kind)}" for name, each in values)

    def at(self, point: Iterable[float], solve: Solver | None = None) -> Outcome | None:
        """None where the structure is a mechanism, or otherwise impossible."""
        try:
            outcome = (solve or self.solve)(self.scope.defining(self.values(point)))
        except BeamDesignError as error:
            if not self._verified:
                self.refusals.setdefault(error.key, []).append(error)
            return None
        if not self._verified:
            require_used(self.ranges, outcome, f"{self.study}.vary")
            self._verified = True
        return outcome

    def nothing_solved(self) -> BeamDesignError:
        commonest = max(self.refusals.values(), key=len)
        error = commonest[len(commonest) // 2]
        return BeamDesignError(
            f"{error.cause} (no point within the bounds of [{self.study}] could be solved)", error.key
        )
