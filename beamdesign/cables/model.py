"""A cable, described by whatever is known of it."""

import math
import re
from collections.abc import Sequence
from dataclasses import KW_ONLY, dataclass
from typing import Any, ClassVar

from beamdesign.core.keys import Spec, each, quantities
from beamdesign.core.loading import Known
from beamdesign.core.loads import DistributedLoad, PointLoad, read_load
from beamdesign.errors import BeamDesignError, choose, quoted
from beamdesign.units.kinds import ANGLE, EXPANSION, FORCE, INTENSITY, LENGTH, TEMPERATURE, Kind
from beamdesign.units.scope import Given, Scope, constant

MAX_LOADS = 500
SOUGHT = "?"
SHAPE_KEYS = {
    "length": LENGTH,
    "sag": LENGTH,
    "horizontal_tension": FORCE,
    "max_tension": FORCE,
    "left_angle": ANGLE,
    "right_angle": ANGLE,
    "low_point_drop": LENGTH,
}
_END_KEYS = {"pulley": ("counterweight",), "collar": ("rod", "force"), "ground": ()}


def is_sought(raw: Given) -> bool:
    return isinstance(raw, str) and raw.strip() == SOUGHT


@dataclass(frozen=True)
class Through(Spec):
    at: Given
    drop: Given

    QUANTITIES: ClassVar[dict[str, Kind]] = {"at": LENGTH, "drop": LENGTH}


@dataclass(frozen=True)
class End(Spec):
    """A pulley with its counterweight; a collar on a smooth rod, held by a force along the rod; or level ground."""

    type: str
    counterweight: Given = None
    rod: str | None = None
    force: Given = None

    QUANTITIES: ClassVar[dict[str, Kind]] = {"counterweight": FORCE, "force": FORCE}

    def __post_init__(self) -> None:
        super().__post_init__()
        self._store("type", choose("end", self.type, _END_KEYS, "type"))
        for key in ("counterweight", "rod", "force"):
            if getattr(self, key) is not None and key not in _END_KEYS[self.type]:
                raise BeamDesignError(f"a {self.type} end has no {key}", key)
        if self.type == "collar":
            self._store("rod", choose("rod", self.rod or "horizontal", ("horizontal", "vertical"), "rod"))
        needed = "counterweight" if self.type == "pulley" else "force" if self.rod == "horizontal" else None
        if needed and getattr(self, needed) is None:
            raise BeamDesignError(f"the key {needed} is missing")

    def _known(self, side: str, scope: Scope) -> Known:
        if self.rod == "vertical":
            return Known(f"{side}_vertical", self._amount("force", scope), f"{side}.force")
        what, key = ("tension", "counterweight") if self.type == "pulley" else ("horizontal_tension", "force")
        return Known(f"{side}_{what}", scope.positive(getattr(self, key), FORCE, f"{side}.{key}"), f"{side}.{key}")


def _cable_load(raw: object) -> PointLoad | DistributedLoad:
    load = read_load(raw)
    if not isinstance(load, PointLoad | DistributedLoad) or getattr(load, "arm", None) or getattr(load, "height", None):
        raise BeamDesignError("a cable takes only point and distributed loads, and no couple or bracket")
    if load.case or load.removable or load.pattern:
        raise BeamDesignError("a cable's loads do not add up by cases, so it takes no case, removable or pattern")
    return load


@dataclass(frozen=True)
class Cable(Spec):
    """Give enough to fix the shape: the span and one more known, and another for `rise` or `weight` set to "?"."""

    span: Given = None
    _: KW_ONLY
    rise: Given = None
    weight: Given = None
    loads: Sequence[Any] = ()
    length: Given = None
    sag: Given = None
    horizontal_tension: Given = None
    max_tension: Given = None
    left_angle: Given = None
    right_angle: Given = None
    through: Any = None
    low_point_drop: Given = None
    left: Any = None
    right: Any = None
    EA: Given = None
    expansion: Given = None
    temperature_change: Given = None
    strung: Any = None
    next_span: Any = None
    tower: str | None = None
    allowable_tension: Given = None
    ground: Given = None
    min_clearance: Given = None

    QUANTITIES: ClassVar[dict[str, Kind]] = SHAPE_KEYS | {
        "span": LENGTH,
        "EA": FORCE,
        "expansion": EXPANSION,
        "temperature_change": TEMPERATURE,
        "allowable_tension": FORCE,
        "min_clearance": LENGTH,
    }

    def __post_init__(self) -> None:
        if is_sought(self.span):
            self._store("span", None)
        if isinstance(self.sag, str) and re.fullmatch(r"[\d.,\s]+%\s*", self.sag):
            if self.span is None:
                raise BeamDesignError("a sag in per cent is a share of the span, so it needs the span", "sag")
            self._store("sag", f"{self.sag} * L")
        super().__post_init__()
        for key, kind in (("rise", LENGTH), ("weight", INTENSITY)):
            if (raw := getattr(self, key)) is not None and not is_sought(raw):
                constant(raw, kind, key)
        if type(self.loads) is not tuple or self.loads:
            self._store("loads", each(self.loads, _cable_load, "loads", MAX_LOADS))
        for key, model in (
            ("through", Through),
            ("left", End),
            ("right", End),
            ("strung", Cable),
            ("next_span", Cable),
        ):
            if (raw := getattr(self, key)) is not None:
                self._store(key, model.read(raw, key))
        if self.ground is not None:
            levels = self.ground if isinstance(self.ground, list | tuple) else [self.ground] * 2
            if len(levels) != 2:
                raise BeamDesignError("give one drop, or a pair for the two ends", "ground")
            self._store("ground", quantities(levels, LENGTH, "ground"))
        if self.tower is not None:
            self._store("tower", choose("tower", self.tower, ("clamp", "pulley"), "tower"))
        self._require_partners()

    def _require_partners(self) -> None:
        for key, partner in (("temperature_change", "expansion"), ("min_clearance", "ground"), ("tower", "next_span")):
            if getattr(self, key) is not None and getattr(self, partner) is None:
                raise BeamDesignError(f"it needs {partner}", key)
        for key in ("EA", "expansion", "temperature_change", "strung", "next_span", "allowable_tension", "ground"):
            if self.strung and getattr(self.strung, key) is not None:
                raise BeamDesignError(
                    "the earlier state takes only a span, rise, weight, loads and knowns", f"strung.{key}"
                )
        if self.next_span and self.next_span.next_span:
            raise BeamDesignError("only two spans can be balanced", "next_span.next_span")

    def _knowns(self, scope: Scope) -> list[Known]:
        knowns = []
        for key, kind in SHAPE_KEYS.items():
            if (raw := getattr(self, key)) is not None:
                signed = kind is ANGLE or key == "low_point_drop"
                knowns.append(Known(key, (scope.read if signed else scope.positive)(raw, kind, key), key))
                if kind is ANGLE and abs(knowns[-1].value) >= math.pi / 2:
                    raise BeamDesignError(f"{quoted(raw)} must lie between -90° and 90°", key)
        if self.through:
            at = scope.positive(self.through.at, LENGTH, "through.at")
            knowns.append(Known("through", scope.read(self.through.drop, LENGTH, "through.drop"), "through", at))
        for side, end in (("left", self.left), ("right", self.right)):
            if end and end.type != "ground":
                knowns.append(end._known(side, scope))
        return knowns
