"""The [design] table: what to choose from, and what it must satisfy."""

import importlib
import pkgutil
from collections.abc import Mapping
from functools import cache
from pathlib import Path
from typing import Any, NamedTuple

from beamdesign.design import codes
from beamdesign.design.allowable import AllowableStress
from beamdesign.design.choice import Choice
from beamdesign.design.standard import Standard
from beamdesign.errors import BeamDesignError, choose
from beamdesign.model.spec import Spec, only_keys, table


class Requirements(NamedTuple):
    choice: Choice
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
    """Every module in codes/ may offer STANDARDS, by name. Nothing else needs to know of it."""
    modules = (
        importlib.import_module(f"{codes.__name__}.{each.name}") for each in pkgutil.iter_modules(codes.__path__)
    )
    return {name: method for module in modules for name, method in getattr(module, "STANDARDS", {}).items()}


def design_keys() -> list[str]:
    methods: list[type[Standard]] = [AllowableStress, *standards().values()]
    return list(dict.fromkeys([*Choice.keys(), "code", *(key for method in methods for key in method.KEYS.keys())]))  # noqa: SIM118


def read_requirements(raw: object) -> Requirements:
    values: Mapping[str, Any] = {key: value for key, value in table(raw).items() if value is not None}
    title = "Allowable stress"
    method: type[Standard] = AllowableStress
    if "code" in values:
        title = choose("code", values["code"], standards(), "code")
        method = standards()[title]
    shared, own = Choice.keys(), method.KEYS.keys()
    for key in values:
        if key != "code" and key not in shared and key not in own:
            only_keys({key: None}, design_keys())
            raise BeamDesignError(f"it has no part in {title}" if "code" in values else "it needs a code", key)
    choice = Choice(**{key: value for key, value in values.items() if key in shared})
    return Requirements(choice, title, method, method.KEYS.read({key: values[key] for key in own if key in values}))
