"""A cable, described by whatever is known of it."""

import math
import re
from collections.abc import Iterable, Sequence
from dataclasses import KW_ONLY, dataclass
from typing import TYPE_CHECKING, ClassVar

from beamdesign.core.arguments import checked_model
from beamdesign.core.keys import Amount, Keys, Spec, each, quantities
from beamdesign.core.load_types import read_load
from beamdesign.core.loading import Known
from beamdesign.core.loads import BeamLoad, DistributedLoad, MovingLoad, PointLoad
from beamdesign.errors import BeamDesignError, choose, quoted
from beamdesign.units.kinds import ANGLE, EXPANSION, FORCE, INTENSITY, LENGTH, TEMPERATURE, Kind
from beamdesign.units.scope import Scope, constant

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
    "low_point_at": LENGTH,
}
_END_KEYS = {"pulley": ("counterweight",), "collar": ("rod", "force"), "ground": ()}


def is_sought(raw: object) -> bool:
    """Whether a key is set to "?", and so is to be found."""
    return isinstance(raw, str) and raw.strip() == SOUGHT


@dataclass(frozen=True)
class Through(Spec):
    """A point that the cable passes through. Its drop is measured down from the left support."""

    at: Amount
    drop: Amount

    QUANTITIES: ClassVar[dict[str, Kind]] = {"at": LENGTH, "drop": LENGTH}


@dataclass(frozen=True)
class End(Spec):
    """A pulley with its counterweight; a collar on a smooth rod, held by a force along the rod; or level ground."""

    type: str
    counterweight: Amount | None = None
    rod: Amount | None = None
    force: Amount | None = None

    QUANTITIES: ClassVar[dict[str, Kind]] = {"counterweight": FORCE, "force": FORCE}

    def __post_init__(self) -> None:
        super().__post_init__()
        self._store("type", choose("end", self.type, _END_KEYS, "type"))
        for key in ("counterweight", "rod", "force"):
            if getattr(self, key) is not None and key not in _END_KEYS[self.type]:
                raise BeamDesignError(f"a {self.type} end has no {key}", key)
        if self.type == "collar" and (
            self.rod is None or (isinstance(self.rod, str) and not re.search(r"\d", self.rod))
        ):
            self._store("rod", choose("rod", self.rod or "horizontal", ("horizontal", "vertical"), "rod"))
        elif self.type == "collar":
            constant(self.rod, ANGLE, "rod")
        if self.type == "pulley" and self.counterweight is None:
            raise BeamDesignError("the key counterweight is missing")
        if self.rod == "horizontal" and self.force is None:
            raise BeamDesignError("the key force is missing")

    def _known(self, side: str, scope: Scope) -> Known:
        if self.rod == "vertical":
            return Known(f"{side}_vertical", self._amount("force", scope), f"{side}.force")
        if self.type == "collar" and self.rod != "horizontal":
            angle = scope.read(self.rod, ANGLE, f"{side}.rod")
            return Known(f"{side}_along_rod", self._amount("force", scope), f"{side}.force", angle=angle)
        what, key = ("tension", "counterweight") if self.type == "pulley" else ("horizontal_tension", "force")
        return Known(f"{side}_{what}", scope.positive(getattr(self, key), FORCE, f"{side}.{key}"), f"{side}.{key}")


def _cable_load(raw: object) -> BeamLoad:
    load = read_load(raw)
    has_bracket = getattr(load, "arm", None) or getattr(load, "height", None)
    if not isinstance(load, PointLoad | DistributedLoad | MovingLoad) or has_bracket:
        raise BeamDesignError("a cable takes only point, distributed and moving loads, and no couple or bracket")
    if load.direction != "vertical" or getattr(load, "along", False):
        raise BeamDesignError("a cable's loads act in its plane, per length of span; give its own weight as weight")
    if load.case or load.removable or load.pattern:
        raise BeamDesignError("a cable's loads do not add up by cases, so it takes no case, removable or pattern")
    return load


@checked_model
@dataclass(frozen=True)
class Cable(Spec):
    """A cable between two supports, described by whatever is known of it.

    Give enough to fix the shape: two knowns, such as the span and the sag, and one more for each of `rise` and
    `weight` that is set to "?".

    Args:
        span: The horizontal distance between the supports.
        rise: The height of the right support over the left; 0 by default.
        weight: Per length of cable.
        loads: Point and distributed loads, placed and measured horizontally; and one moving force.
        length: Along the cable; unstretched, if `EA` is given.
        sag: The greatest vertical distance from the chord. "5 %" is a share of the span.
        horizontal_tension: At the left support.
        max_tension: The greatest tension anywhere.
        left_angle: Positive where the cable leaves the left support downward.
        right_angle: The same at the right support.
        through: A point on the cable, as a dict of `at` and `drop`.
        low_point_drop: How far the level point lies below the left support.
        low_point_at: How far that point lies from the left support, horizontally.
        left: A "pulley", a "collar" or the "ground" at the left end, as a dict with its `type`.
        right: The same at the right end.
        EA: Its axial stiffness. Without it, the cable does not stretch.
        expansion: Its coefficient of thermal expansion.
        temperature_change: How much warmer it has become.
        strung: The same cable in an earlier state, which fixes its length.
        next_span: A second span, beyond the right support.
        tower: How the two spans meet: "clamp" or "pulley".
        allowable_tension: A limit to check the greatest tension against.
        ground: How far the ground lies below the left support; or a pair, for the two ends.
        min_clearance: The least height over the ground that passes.

    Examples:
        >>> cable = bd.Cable("100 m", sag="10 m", loads=[bd.DistributedLoad("2 kN/m")])
        >>> print(f"{bd.analyse(cable).horizontal_tension:.4g~P}")
        250 kN
    """

    span: Amount | None = None
    _: KW_ONLY
    rise: Amount | None = None
    weight: Amount | None = None
    loads: Sequence[BeamLoad] = ()
    length: Amount | None = None
    sag: Amount | None = None
    horizontal_tension: Amount | None = None
    max_tension: Amount | None = None
    left_angle: Amount | None = None
    right_angle: Amount | None = None
    through: Through | None = None
    low_point_drop: Amount | None = None
    low_point_at: Amount | None = None
    left: End | None = None
    right: End | None = None
    EA: Amount | None = None
    expansion: Amount | None = None
    temperature_change: Amount | None = None
    strung: "Cable | None" = None
    next_span: "Cable | None" = None
    tower: str | None = None
    allowable_tension: Amount | None = None
    ground: tuple[Amount, ...] | None = None
    min_clearance: Amount | None = None

    QUANTITIES: ClassVar[dict[str, Kind]] = SHAPE_KEYS | {
        "span": LENGTH,
        "EA": FORCE,
        "expansion": EXPANSION,
        "temperature_change": TEMPERATURE,
        "allowable_tension": FORCE,
        "min_clearance": LENGTH,
    }

    if TYPE_CHECKING:
        # It accepts dicts, but holds only the models that are made from them.
        def __init__(
            self,
            span: Amount | None = None,
            *,
            rise: Amount | None = None,
            weight: Amount | None = None,
            loads: Iterable[BeamLoad | Keys] = (),
            length: Amount | None = None,
            sag: Amount | None = None,
            horizontal_tension: Amount | None = None,
            max_tension: Amount | None = None,
            left_angle: Amount | None = None,
            right_angle: Amount | None = None,
            through: Through | Keys | None = None,
            low_point_drop: Amount | None = None,
            low_point_at: Amount | None = None,
            left: End | Keys | None = None,
            right: End | Keys | None = None,
            EA: Amount | None = None,
            expansion: Amount | None = None,
            temperature_change: Amount | None = None,
            strung: "Cable | Keys | None" = None,
            next_span: "Cable | Keys | None" = None,
            tower: str | None = None,
            allowable_tension: Amount | None = None,
            ground: Amount | Sequence[Amount] | None = None,
            min_clearance: Amount | None = None,
        ) -> None: ...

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
            levels = self.ground if isinstance(self.ground, list | tuple) else [self.ground, self.ground]
            if len(levels) != 2:
                raise BeamDesignError("give one drop, or a pair for the two ends", "ground")
            self._store("ground", quantities(levels, LENGTH, "ground"))
        if self.tower is not None:
            self._store("tower", choose("tower", self.tower, ("clamp", "pulley"), "tower"))
        self._require_partners()

    @property
    def _has_rider(self) -> bool:
        return any(isinstance(load, MovingLoad) for load in self.loads)

    @property
    def _is_shape_only(self) -> bool:
        """Whether it has no weight and no loads, and nothing else about it is a force."""
        forces = ("weight", "horizontal_tension", "max_tension", "left", "right", "EA", "allowable_tension")
        return not self.loads and all(getattr(self, key) is None for key in (*forces, "strung", "next_span"))

    def _require_partners(self) -> None:
        for key, partner in (("temperature_change", "expansion"), ("min_clearance", "ground"), ("tower", "next_span")):
            if getattr(self, key) is not None and getattr(self, partner) is None:
                raise BeamDesignError(f"it needs {partner}", key)
        for key in ("EA", "expansion", "temperature_change", "strung", "next_span", "allowable_tension", "ground"):
            if self.strung and getattr(self.strung, key) is not None:
                raise BeamDesignError(
                    "the earlier state takes only a span, rise, weight, loads and knowns", f"strung.{key}"
                )
        for key in ("strung", "next_span"):
            if (other := getattr(self, key)) and other._has_rider:
                raise BeamDesignError("it takes no moving load", f"{key}.loads")
        if self.next_span and self.next_span.next_span:
            raise BeamDesignError("only two spans can be balanced", "next_span.next_span")

    def _knowns(self, scope: Scope) -> list[Known]:
        knowns = []
        for key, kind in SHAPE_KEYS.items():
            if (raw := getattr(self, key)) is not None:
                signed = kind is ANGLE or key == "low_point_drop"
                value = scope.read(raw, kind, key) if signed else scope.positive(raw, kind, key)
                knowns.append(Known(key, value, key))
                if kind is ANGLE and abs(value) >= math.pi / 2:
                    raise BeamDesignError(f"{quoted(raw)} must lie between -90° and 90°", key)
        if self.through:
            at = scope.positive(self.through.at, LENGTH, "through.at")
            knowns.append(Known("through", scope.read(self.through.drop, LENGTH, "through.drop"), "through", at))
        for side, end in (("left", self.left), ("right", self.right)):
            if end and end.type != "ground":
                knowns.append(end._known(side, scope))
        return knowns
