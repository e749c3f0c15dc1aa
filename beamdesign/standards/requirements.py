"""The [design] table: what to choose from, and what it must satisfy."""

import importlib
import pkgutil
from collections.abc import Mapping
from functools import cache
from pathlib import Path
from typing import Any, NamedTuple

from beamdesign import standards as package
from beamdesign.core.keys import Spec, only_keys, table
from beamdesign.errors import BeamDesignError, choose
from beamdesign.standards.allowable import AllowableStress
from beamdesign.standards.options import DesignOptions
from beamdesign.standards.standard import Standard


class Requirements(NamedTuple):
    choice: DesignOptions
    title: str
    method: type[Standard]
    keys: Spec  # the method's own
    notes: tuple[str, ...] = ()  # about the stock list
    stock_path: Path | None = None

    @property
    def has_code(self) -> bool:
        return self.method is not AllowableStress


@cache
def standards() -> dict[str, type[Standard]]:
    """Every package in standards/ may offer STANDARDS, by name. Nothing else needs to know of it."""
    methods: dict[str, type[Standard]] = {}
    for found in pkgutil.iter_modules(package.__path__, f"{package.__name__}."):
        if found.ispkg:
            methods |= getattr(importlib.import_module(found.name), "STANDARDS", {})
    return methods


def design_keys() -> list[str]:
    methods: list[type[Standard]] = [AllowableStress, *standards().values()]
    keys = [*DesignOptions.keys(), "code"]
    for method in methods:
        keys += method.KEYS.keys()
    return list(dict.fromkeys(keys))


def read_requirements(raw: object) -> Requirements:
    values: Mapping[str, Any] = {key: value for key, value in table(raw).items() if value is not None}
    title = "Allowable stress"
    method: type[Standard] = AllowableStress
    if "code" in values:
        title = choose("code", values["code"], standards(), "code")
        method = standards()[title]
    shared, own = DesignOptions.keys(), method.KEYS.keys()
    for key in values:
        if key != "code" and key not in shared and key not in own:
            only_keys({key: None}, design_keys())
            raise BeamDesignError(f"it has no part in {title}" if "code" in values else "it needs a code", key)
    choice = DesignOptions(**{key: value for key, value in values.items() if key in shared})
    return Requirements(choice, title, method, method.KEYS.read({key: values[key] for key in own if key in values}))
