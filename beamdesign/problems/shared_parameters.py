"""Which members use a parameter of the whole file that one member's study varies."""

import contextlib
from collections.abc import Iterator, Mapping

from beamdesign.errors import BeamDesignError
from beamdesign.units.scope import names_in

# The values of these keys are words, never expressions.
_WORDS = (
    "type",
    "case",
    "name",
    "of",
    "family",
    "combinations",
    "quantity",
    "minimise",
    "minimize",
    "member",
    "material",
)


def _names(raw: object) -> Iterator[str]:
    if isinstance(raw, Mapping):
        for key, value in raw.items():
            if key not in _WORDS:
                yield from _names(value)
    elif isinstance(raw, list | tuple):
        for item in raw:
            yield from _names(item)
    else:
        with contextlib.suppress(BeamDesignError):
            yield from names_in(raw)


def parameters_used(member: Mapping[str, object], parameters: Mapping[str, object]) -> set[str]:
    """The names that a member's tables use, directly or through its parameters."""
    tables = {key: value for key, value in member.items() if isinstance(value, Mapping) and key != "parameters"}
    used, waiting = set(), list(_names(tables))
    while waiting:
        if (name := waiting.pop()) not in used:
            used.add(name)
            waiting += _names(parameters.get(name))
    return used
