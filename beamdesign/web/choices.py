"""What the forms are built from: the keys that each table and each standard declares, and what their lists offer."""

from collections.abc import Mapping, Sequence
from dataclasses import fields
from typing import Any

from beamdesign import examples
from beamdesign.beams.model import Beam
from beamdesign.beams.supports import support_types
from beamdesign.cables.model import Cable
from beamdesign.core.bracing import LEVELS
from beamdesign.core.keys import Spec
from beamdesign.core.load_types import LOAD_TYPES
from beamdesign.core.vehicles import VEHICLES
from beamdesign.documents import title_block
from beamdesign.frames import model as frames
from beamdesign.problems.defaults import REPLACES, STRENGTH_KEYS
from beamdesign.sections.by_properties import OwnSection
from beamdesign.sections.catalogue import FAMILIES
from beamdesign.sections.shapes import DIMENSIONS
from beamdesign.sections.tables import rows
from beamdesign.standards.allowable import AllowableStress
from beamdesign.standards.asce7 import EDITIONS
from beamdesign.standards.options import OBJECTIVES, DesignOptions
from beamdesign.standards.requirements import standards
from beamdesign.standards.standard import Standard
from beamdesign.web import starts
from beamdesign.web.labels import labels

Lists = Mapping[str, Sequence[str]]

# Lists that are the same in every table that has the key.
_LISTS: Lists = {
    "axis": ("strong", "weak"),
    "objective": OBJECTIVES,
    "load_level": LEVELS,
    "load_standard": EDITIONS,
    "direction": ("vertical", "sideways"),
    "vehicle": list(VEHICLES),
    "curve": ("circle", "parabola"),
}
_WHOLE_NUMBERS = ("plies", "count", "support", "max_sections")
_SEVERAL = ("axles", "combinations", "rigid", "held", "path")


def _fields(spec: type[Spec], lists: Lists = _LISTS) -> dict[str, dict[str, Any]]:
    """For each key, the kind of field that it takes."""
    described: dict[str, dict[str, Any]] = {}
    for field in fields(spec):
        key, usual = field.name, field.default if isinstance(field.default, str | int) else None
        described[key] = {"kind": "whole" if key in _WHOLE_NUMBERS else "list" if key in _SEVERAL else "text"}
        if key in spec.FLAGS:
            described[key] = {"kind": "flag", "usual": usual}
        elif key in spec.TABLES:
            described[key] = {"kind": "table", "fields": _fields(spec.TABLES[key])}
        elif key in lists:
            described[key] = {"kind": "choice", "options": lists[key], "usual": usual}
    return described


def _method(method: type[Standard]) -> dict[str, Any]:
    lists = {**_LISTS, **method.CHOICES}
    keys = _fields(method.KEYS, lists) | _fields(DesignOptions, lists)
    return {"fields": keys, "starts": method.STARTS, "lists": method.CHOICES, "cases": method.CASES}


def offered() -> dict[str, Any]:
    """The method named "" is design by allowable stress."""
    grades: dict[str, dict[str, None]] = {}
    for row in rows("nds_sawn_values"):
        grades.setdefault(row["species"], {})[row["grade"]] = None
    tables = {"beam": Beam, "cable": Cable, "own section": OwnSection, "frame": frames.Frame}
    tables |= {"frame member": frames.Member, "frame load": frames.FrameLoad}
    return {
        "methods": {name: _method(method) for name, method in ({"": AllowableStress} | standards()).items()},
        "tables": {name: _fields(spec) for name, spec in tables.items()},
        "loads": {name: _fields(spec) for name, spec in LOAD_TYPES.items()},
        "supports": {name: _fields(spec) for name, spec in support_types().items()},
        "labels": labels(),
        "titleBlock": title_block.LABELS | {"company": "Company", "notes": "Notes"},
        "inheriting": {"replaces": REPLACES, "strengths": STRENGTH_KEYS, "shared": DesignOptions.keys()},
        "families": FAMILIES,
        "shapes": DIMENSIONS,
        "grades": {species: list(names) for species, names in grades.items()},
        "layups": [row["name"] for row in rows("nds_glulam_values")],
        "starts": starts.TITLES,
        "practices": {name: practice.title for name, practice in starts.PRACTICES.items()},
        "examples": {path.name: examples.text_of(name) for name, path in examples.paths().items()},
    }
