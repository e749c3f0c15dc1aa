"""The [design] table: what to choose from, and what it must satisfy."""

import importlib
import pkgutil
from collections.abc import Iterator, Mapping
from functools import cache, lru_cache
from pathlib import Path
from typing import Any, NamedTuple

from beamdesign import standards as package
from beamdesign.core.keys import Spec, only_keys, table
from beamdesign.errors import BeamDesignError, choose
from beamdesign.standards.allowable import AllowableStress
from beamdesign.standards.options import DesignOptions
from beamdesign.standards.standard import Standard


class Requirements(NamedTuple):
    """[design] as it was read: the keys that all methods share, the method, and the method's own keys."""

    options: DesignOptions
    title: str
    method: type[Standard]
    keys: Spec  # the method's own
    notes: tuple[str, ...] = ()  # about the stock list
    stock_path: Path | None = None

    @property
    def has_code(self) -> bool:
        """Whether the method is a published standard, and not an allowable stress."""
        return self.method is not AllowableStress


def _by_package() -> Iterator[dict[str, type[Standard]]]:
    for module in pkgutil.iter_modules(package.__path__, f"{package.__name__}."):
        if module.ispkg:
            yield getattr(importlib.import_module(module.name), "STANDARDS", {})


@cache
def standards() -> dict[str, type[Standard]]:
    """Every package in standards/ may offer STANDARDS, by name. Nothing else needs to know of it."""
    return {name: method for offered in _by_package() for name, method in offered.items()}


@lru_cache(maxsize=32)
def _named_exactly(code: str) -> type[Standard] | None:
    """It imports no more packages than it must."""
    return next((offered[code] for offered in _by_package() if code in offered), None)


def _standard(code: object) -> tuple[str, type[Standard]]:
    if isinstance(code, str) and (method := _named_exactly(code)):
        return code, method
    title = choose("code", code, standards(), "code")
    return title, standards()[title]


def design_keys() -> list[str]:
    """Every key that [design] takes, under any method."""
    methods: list[type[Standard]] = [AllowableStress, *standards().values()]
    keys = [*DesignOptions.keys(), "code"]
    for method in methods:
        keys += method.KEYS.keys()
    return list(dict.fromkeys(keys))


def read_requirements(raw: object) -> Requirements:
    """Read a [design] table. A key that its method does not take is refused."""
    values: Mapping[str, Any] = {key: value for key, value in table(raw).items() if value is not None}
    title = "Allowable stress"
    method: type[Standard] = AllowableStress
    if "code" in values:
        title, method = _standard(values["code"])
    shared, own = DesignOptions.keys(), method.KEYS.keys()
    for key in values:
        if key != "code" and key not in shared and key not in own:
            only_keys({key: None}, design_keys())
            raise BeamDesignError(f"it has no part in {title}" if "code" in values else "it needs a code", key)
    options = DesignOptions(**{key: value for key, value in values.items() if key in shared})
    keys = method.KEYS.read({key: values[key] for key in own if key in values})
    return Requirements(options, title, method, keys)
