"""The values that a study may give a parameter: between two bounds, in steps, or from a list."""

import math
from collections.abc import Iterable, Mapping, Sequence
from dataclasses import dataclass
from typing import NamedTuple

import numpy as np

from beamdesign.core.keys import Spec, each, only_keys, table, whole_number
from beamdesign.errors import BeamDesignError, quoted
from beamdesign.units.kinds import NONE, Kind, Value, kind_of
from beamdesign.units.scope import Array, Given, Scope, names_in, require_name

MAX_VARIED = 8
MAX_POINTS = 200_000

_REACHES_END = 1 + 1e-9  # a last step that falls short of the end by rounding alone still counts


class Values(NamedTuple):
    """Magnitudes in SI units, all of one kind, and the system that they were typed in."""

    magnitudes: list[float]
    kind: Kind
    system: str

    def value(self, magnitude: float | Array) -> Value:
        """A magnitude with the dimension of these."""
        return Value(magnitude, self.kind.dimension, self.system)


def too_many(count: float) -> BeamDesignError:
    """The refusal of a grid past the limit."""
    return BeamDesignError(f"it has {count:.0f} points, past the limit of {MAX_POINTS}")


@dataclass(frozen=True)
class Steps(Spec):
    """Evenly spaced values."""

    start: Given
    end: Given
    count: int | None = None
    step: Given = None

    def __post_init__(self) -> None:
        if (self.count is None) == (self.step is None):
            raise BeamDesignError("give one of count and step")
        if self.count is not None:
            self._store("count", whole_number(self.count, 1, None, "count"))
        if self.count and self.count > MAX_POINTS:
            raise too_many(min(self.count, 10**18))


class Bounds(NamedTuple):
    """Any value between two."""

    low: Given
    high: Given


Allowed = Bounds | Steps | tuple[Given, ...]


def _rests_on(raw: Given, scope: Scope, hidden: set[str]) -> str | None:
    """The name among those hidden that a quantity uses, directly or through parameters."""
    seen, waiting = set(), list(names_in(raw))
    while waiting:
        if (name := waiting.pop()) in hidden:
            return name
        if name not in seen:
            seen.add(name)
            waiting += names_in(scope.definitions.get(name))
    return None


def read_values(name: str, raws: Sequence[Given], scope: Scope, varied: Iterable[str]) -> Values:
    """Values for one parameter, all of one kind. They may not depend on what is varied."""
    hidden, values = set(varied), []
    fixed = Scope({key: raw for key, raw in scope.definitions.items() if key not in hidden}, scope.thermal)
    for raw in raws:
        try:
            values.append(fixed.value(raw, thermal=name in scope.thermal))
        except BeamDesignError:
            if used := _rests_on(raw, scope, hidden):
                raise BeamDesignError(f"{quoted(raw)} uses {used}: a range cannot depend on what is varied") from None
            raise
    model = next((value for value in values if value.dimension != NONE), values[0])
    kind = kind_of(model.dimension)
    return Values([fixed.read(raw, kind) for raw in raws], kind, model.system)


def listed_values(name: str, allowed: Allowed, scope: Scope, varied: Iterable[str]) -> Values:
    """Every value of a list or of steps; or the two bounds."""
    if not isinstance(allowed, Steps):
        return read_values(name, allowed, scope, varied)
    if allowed.count:
        ends = read_values(name, [allowed.start, allowed.end], scope, varied)
        return ends._replace(magnitudes=np.linspace(*ends.magnitudes[:2], allowed.count).tolist())  # type: ignore[call-overload]
    given = read_values(name, [allowed.start, allowed.end, allowed.step], scope, varied)
    start, end, step = given.magnitudes
    if not step:
        raise BeamDesignError("it must not be zero", "step")
    if (steps := abs((end - start) / step) * _REACHES_END) >= MAX_POINTS:
        raise too_many(steps + 1)
    return given._replace(magnitudes=(start + math.copysign(step, end - start) * np.arange(int(steps) + 1)).tolist())


def _allowed(raw: object, may_be_listed: bool) -> Allowed:
    if isinstance(raw, Steps) and may_be_listed:
        return raw
    if isinstance(raw, Mapping) and may_be_listed:
        if "choices" not in raw:
            return Steps.read(raw)
        only_keys(raw, ["choices"])
        if choices := each(raw["choices"], lambda choice: choice, "choices"):
            return choices
        raise BeamDesignError("the list is empty", "choices")
    if not isinstance(raw, list | tuple) or len(raw) != 2:
        others = "; or steps, as {start, end, step}; or {choices = [...]}" if may_be_listed else ""
        raise BeamDesignError(f'{quoted(raw)} must be two bounds, like ["0 m", "L/2"]{others}')
    return Bounds(*raw)


def read_vary(raw: object, may_be_listed: bool = False) -> dict[str, Allowed]:
    """The `vary` table of a study."""
    vary = {}
    for name, allowed in table(raw, "vary").items():
        try:
            vary[require_name(name)] = _allowed(allowed, may_be_listed)
        except BeamDesignError as error:
            raise error.under(f"vary.{name}") from None
    if not 1 <= len(vary) <= MAX_VARIED:
        raise BeamDesignError(f"vary from 1 to {MAX_VARIED} parameters, not {len(vary)}", "vary")
    return vary
