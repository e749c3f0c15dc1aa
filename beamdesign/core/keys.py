"""The base of every model: one definition serves the problem file and the Python interface."""

import dataclasses
import numbers
from collections.abc import Callable, Iterable, Mapping
from contextlib import suppress
from dataclasses import MISSING
from functools import cache
from typing import TYPE_CHECKING, Any, ClassVar, Protocol, Self, TypeAlias, TypeVar

import numpy as np

from beamdesign.errors import BeamDesignError, choose, quoted, unknown
from beamdesign.numerics.tolerances import SAME_PLACE
from beamdesign.units.kinds import LENGTH, Kind, Value
from beamdesign.units.scope import Given, Scope, constant

if TYPE_CHECKING:
    import pint

MAX_ITEMS = 25_000

Item = TypeVar("Item")


class PintQuantity(Protocol):
    """A Pint quantity of any registry. Naming Pint's own class would import it at start-up."""

    def m_as(self, units: str, /) -> object:
        """Its magnitude in these units."""


# Text such as "5 m" or "L/2", a Pint quantity, a plain number, or a value that is already in SI units.
Amount: TypeAlias = str | float | PintQuantity | Value
# What results are given as. The second holds one number or an array, as its positions did.
Quantity: TypeAlias = "pint.Quantity[float]"
Quantities: TypeAlias = "pint.Quantity[Any]"
# A dict that stands for a table of a problem file.
Keys: TypeAlias = Mapping[str, object]


def table(raw: object, key: str = "") -> Mapping[str, Any]:
    """The keys and values of a table. Anything else is refused."""
    if not isinstance(raw, Mapping):
        raise BeamDesignError(f"expected a table of keys and values, not {quoted(raw)}", key)
    return raw


def only_keys(raw: Mapping[str, Any], known: Iterable[str]) -> None:
    """Refuse a key that is not known, suggesting the nearest."""
    names = list(known)
    for key in raw:
        if key not in names:
            raise unknown("key", key, names)


def _listed(raw: object, key: str) -> list[object]:
    if isinstance(raw, Iterable) and not isinstance(raw, str | Mapping):
        # One Pint quantity claims to be iterable, and then is not.
        with suppress(TypeError):
            return list(raw)
    raise BeamDesignError(f"expected a list, in square brackets, not {quoted(raw)}", key)


def each(raw: object, make: Callable[[Any], Item], key: str, limit: int = MAX_ITEMS) -> tuple[Item, ...]:
    """Make every item of a list. A refusal names the item, counted from 1."""
    items = raw if isinstance(raw, list | tuple) else _listed(raw, key)
    if len(items) > limit:
        raise BeamDesignError(f"there are {len(items)}, past the limit of {limit}", key)
    made: list[Item] = []
    try:
        for item in items:
            made.append(make(item))
    except BeamDesignError as error:
        raise error.under(f"{key}[{len(made) + 1}]") from None
    return tuple(made)


def quantities(raw: object, kind: Kind, key: str, limit: int = MAX_ITEMS) -> tuple[Given, ...]:
    """A list of quantities, validated and kept as given."""

    def validated(item: Given) -> Given:
        constant(item, kind)
        return item

    return each(raw, validated, key, limit)


def whole_number(raw: object, least: int, most: int | None, key: str) -> int:
    """An integer, Python's or NumPy's, within limits."""
    if isinstance(raw, numbers.Integral) and not isinstance(raw, bool) and least <= int(raw) <= (most or int(raw)):
        return int(raw)
    limits = f"from {least} to {most}" if most else f"of {least} or more"
    raise BeamDesignError(f"{quoted(raw)} must be a whole number {limits}", key)


def position(raw: Given, scope: Scope, length: float, key: str = "") -> float:
    """A place on a member, snapped to an end that it meets."""
    at = scope.read(raw, LENGTH, key)
    near = SAME_PLACE * length
    if near < at < length - near:
        return at
    if -near <= at <= length + near:
        return 0.0 if at <= near else length
    whole = scope.definitions.get("L")
    extent = quoted(whole) if isinstance(whole, str) and constant(whole, LENGTH) else f"{length:.6g} m"
    raise BeamDesignError(f"{quoted(raw)} is off the member, which runs from 0 to {extent}", key)


@cache
def _keys(cls: type) -> tuple[list[str], list[str]]:
    """All of a model's keys, and those that it requires."""
    fields = dataclasses.fields(cls)
    required = [field.name for field in fields if field.default is MISSING and field.default_factory is MISSING]
    return [field.name for field in fields], required


@dataclasses.dataclass(frozen=True)
class Spec:
    """Holds quantities as they were given. Those that use names are read later, in a scope."""

    QUANTITIES: ClassVar[dict[str, Kind]] = {}
    FLAGS: ClassVar[tuple[str, ...]] = ()
    TEXTS: ClassVar[tuple[str, ...]] = ()
    TABLES: ClassVar[dict[str, "type[Spec]"]] = {}  # keys that take a table of their own, so that a form can show it
    TEMPERATURES: ClassVar[tuple[str, ...]] = ()  # keys outside QUANTITIES that take K for kelvin

    def __post_init__(self) -> None:
        for key, kind in self.QUANTITIES.items():
            if (raw := getattr(self, key)) is not None:
                constant(raw, kind, key)
        for key in self.FLAGS:
            if (raw := getattr(self, key)) is not None and type(raw) is not bool:
                if not isinstance(raw, np.bool_):
                    raise BeamDesignError(f"{quoted(raw)} must be true or false", key)
                self._store(key, bool(raw))
        for key in self.TEXTS:
            if (raw := getattr(self, key)) is not None and not isinstance(raw, str):
                raise BeamDesignError(f"{quoted(raw)} must be text, in quotes", key)

    def _store(self, key: str, value: object) -> None:
        object.__setattr__(self, key, value)

    def _amount(self, key: str, scope: Scope) -> float:
        """A quantity of either sign; zero if it was left out."""
        raw = getattr(self, key)
        return 0.0 if raw is None else scope.read(raw, self.QUANTITIES[key], key)

    def _size(self, key: str, scope: Scope) -> float | None:
        """A positive quantity; None if it was left out."""
        return scope.optional(getattr(self, key), self.QUANTITIES[key], key)

    @classmethod
    def keys(cls) -> list[str]:
        """The names of its keys, in order."""
        model: type = cls
        return _keys(model)[0]

    @classmethod
    def read(cls, raw: object, key: str = "") -> Self:
        """The model itself, or one made from a table of a problem file."""
        if isinstance(raw, cls):
            return raw
        try:
            values = {name: value for name, value in table(raw).items() if value is not None}
            model: type = cls
            known, required = _keys(model)
            only_keys(values, known)
            for name in required:
                if name not in values:
                    raise BeamDesignError(f"the key {name} is missing")
            return cls(**values)
        except BeamDesignError as error:
            raise error.under(key) from None


def by_type(raw: object, base: type[Item], types: Mapping[str, Any], what: str) -> Item:
    """A model of one of several types; a table names its own."""
    if isinstance(raw, base):
        return raw
    values = dict(table(raw))
    if "type" not in values:
        raise BeamDesignError(f"the key type is missing; it is one of {', '.join(types)}")
    made: Item = types[choose(what, values.pop("type"), types, "type")].read(values)
    return made


SHORTEST, LONGEST = 1e-6, 1e7


def with_length(scope: Scope, raw: Given, key: str) -> tuple[Scope, float, str]:
    """The scope in which L is this length, the length, and the system that it was typed in."""
    declared = "L" in scope.definitions
    inner = scope if declared else scope.defining({"L": raw})
    length = inner.positive(raw, LENGTH, key)
    if not SHORTEST <= length <= LONGEST:
        raise BeamDesignError(f"{quoted(raw)} is outside the limits of {SHORTEST:g} m to {LONGEST:g} m", key)
    if declared and scope.definitions["L"] is not raw and abs(inner.read("L", LENGTH) - length) > SAME_PLACE * length:
        raise BeamDesignError(f"L always means the {key}, so a parameter L must equal it; rename the parameter", key)
    return inner, length, inner.system(raw) or "SI"
