"""The parameters that a study varies, scaled to a unit box so that no answer depends on the units."""

from collections import deque
from collections.abc import Callable, Iterable, Mapping

import numpy as np

from beamdesign.errors import BeamDesignError, quoted
from beamdesign.studies.ranges import Allowed, Bounds, Steps, Values, listed_values
from beamdesign.studies.subject import Outcome, Solver
from beamdesign.units.display import Display
from beamdesign.units.kinds import LENGTH, SIZE, Value
from beamdesign.units.scope import Array, Scope

_SOLVES_PER_PARAMETER = 1000  # about what a search takes, for the progress bar
_SOLVES_BETWEEN_REPORTS = 5
_REMEMBERED = 16  # outcomes: a polish asks again for those that it has just had


def require_used(names: Iterable[str], outcome: Outcome, key: str) -> None:
    """Refuse a parameter that is varied to no effect, since its name is most likely misspelt."""
    for name in names:
        if not outcome.has_read(name):
            raise BeamDesignError(f"nothing in the problem depends on {name}", key)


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
    """A point has a fraction from 0 to 1 for each parameter.

    With `ordered`, the parameters are interchangeable, and are taken in rising order. `stops` has, for each axis whose
    parameter is listed or stepped, the fractions that it may take, each with its exact value.
    """

    def __init__(
        self, study: str, vary: Mapping[str, Allowed], solve: Solver, scope: Scope, ordered: bool = False
    ) -> None:
        self.study, self.solve, self.scope, self.ordered = study, solve, scope, ordered
        self.ranges: dict[str, Values] = {}  # the two bounds of each parameter
        self.stops: dict[int, dict[float, float]] = {}
        start = []
        for name, allowed in vary.items():
            try:
                self._add(name, allowed, listed_values(name, allowed, scope, vary))
                low, high = self.ranges[name].magnitudes
                declared = scope.read(name, self.ranges[name].kind) if name in scope.definitions else low
                start.append((declared - low) / (high - low or 1.0))
            except BeamDesignError as error:
                raise error.under(f"{study}.vary.{name}") from None
        self.start = np.array(start)  # the declared values, or else the lower bounds; it may lie outside the box
        self.refusals: dict[str, list[BeamDesignError]] = {}
        self.used_elsewhere: set[str] = set()  # parameters that only the study itself needs
        self.progress: Callable[[int, int], None] | None = None
        self._solves, self._verified = 0, False
        self._latest: deque[tuple[tuple[float, ...], Solver, Outcome | None]] = deque(maxlen=_REMEMBERED)

    def __getstate__(self) -> dict[str, object]:
        return self.__dict__ | {"_latest": deque(maxlen=_REMEMBERED)}  # a solver that holds a section cannot be pickled

    def _add(self, name: str, allowed: Allowed, values: Values) -> None:
        if isinstance(allowed, Bounds):
            low, high = values.magnitudes
            if low >= high:
                raise BeamDesignError(f"the lower bound, {quoted(allowed.low)}, must be below {quoted(allowed.high)}")
        else:
            low, high = min(values.magnitudes), max(values.magnitudes)
            stops = {(value - low) / (high - low or 1.0): value for value in sorted(values.magnitudes)}
            self.stops[len(self.ranges)] = stops
        typed = allowed.end if isinstance(allowed, Steps) else allowed[-1]
        is_size = values.kind is LENGTH and isinstance(typed, str) and typed.endswith(("mm", "in", '"'))
        self.ranges[name] = values._replace(magnitudes=[low, high], kind=SIZE if is_size else values.kind)

    def __len__(self) -> int:
        return len(self.ranges)

    def values(self, point: Iterable[float]) -> dict[str, Value]:
        """The parameters at a point."""
        fractions = sorted(map(float, point)) if self.ordered else map(float, point)
        values = {}
        for axis, ((name, bounds), fraction) in enumerate(zip(self.ranges.items(), fractions)):
            low, high = bounds.magnitudes
            between = low * (1 - fraction) + high * fraction
            values[name] = bounds.value(self.stops[axis].get(fraction, between) if axis in self.stops else between)
        return values

    def text(self, point: Iterable[float], display: Display) -> str:
        """The same in words."""
        values = self.values(point).items()
        return ", ".join(f"{name} = {display.text(value.magnitude, self.ranges[name].kind)}" for name, value in values)

    def _report_progress(self) -> None:
        self._solves += 1
        if self.progress and self._solves % _SOLVES_BETWEEN_REPORTS == 0:
            # The number of solves is not known ahead, so the bar slows as it nears its end.
            self.progress(self._solves, self._solves + _SOLVES_PER_PARAMETER * len(self) // 2)

    def at(self, point: Iterable[float], solve: Solver | None = None) -> Outcome | None:
        """None where the structure is a mechanism, or otherwise impossible."""
        point, solve = tuple(map(float, point)), solve or self.solve
        for known_point, known_solve, outcome in self._latest:
            if known_solve is solve and known_point == point:
                return outcome
        outcome = self._solved(point, solve)
        self._latest.append((point, solve, outcome))
        return outcome

    def _solved(self, point: Iterable[float], solve: Solver) -> Outcome | None:
        self._report_progress()
        try:
            outcome = solve(self.scope.defining(self.values(point)))
        except BeamDesignError as error:
            if not self._verified:
                self.refusals.setdefault(error.key, []).append(error)
            return None
        if not self._verified:
            require_used(
                [name for name in self.ranges if name not in self.used_elsewhere], outcome, f"{self.study}.vary"
            )
            self._verified = True
        return outcome

    def nothing_solved(self) -> BeamDesignError:
        """The commonest reason why points were refused."""
        commonest = max(self.refusals.values(), key=len)
        error = commonest[len(commonest) // 2]
        cause = f"{error.cause} (no point within the bounds of [{self.study}] could be solved)"
        return BeamDesignError(cause, error.key)
