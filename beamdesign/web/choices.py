"""What the form's lists offer, and the examples."""

from dataclasses import fields
from typing import Any

from beamdesign import examples
from beamdesign.core.vehicles import VEHICLES
from beamdesign.sections.catalogue import FAMILIES
from beamdesign.sections.tables import rows
from beamdesign.standards.allowable import AllowableStress
from beamdesign.standards.asce7 import EDITIONS
from beamdesign.standards.requirements import standards
from beamdesign.standards.standard import Standard


def _declared(method: type[Standard]) -> dict[str, Any]:
    """What the form needs to give each of a standard's keys a field."""
    keys = method.KEYS
    usual = {field.name: field.default for field in fields(keys) if field.name in method.CHOICES}
    kinds = {"quantities": list(keys.QUANTITIES), "flags": keys.FLAGS}
    return kinds | {"starts": method.STARTS, "lists": method.CHOICES, "usual": usual, "cases": method.CASES}


def offered() -> dict[str, Any]:
    grades: dict[str, dict[str, None]] = {}
    for row in rows("nds_sawn_values"):
        grades.setdefault(row["species"], {})[row["grade"]] = None
    return {
        "families": FAMILIES,
        "methods": {"": AllowableStress.KEYS.keys()}
        | {name: method.KEYS.keys() for name, method in standards().items()},
        "declared": {name: _declared(method) for name, method in standards().items()},
        "grades": {species: list(names) for species, names in grades.items()},
        "layups": [row["name"] for row in rows("nds_glulam_values")],
        "editions": EDITIONS,
        "vehicles": list(VEHICLES),
        "examples": {path.name: examples.text_of(name) for name, path in examples.paths().items()},
    }
