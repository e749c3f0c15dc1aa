"""A plane frame of members pinned together at named points. y is up."""

from collections.abc import Mapping, Sequence
from dataclasses import KW_ONLY, dataclass
from typing import Any, ClassVar

from beamdesign.core.keys import Spec, each, quantities, table
from beamdesign.core.loading import FIXED, PIN, ROLLER, SupportKind
from beamdesign.errors import BeamDesignError, choose, quoted, unknown
from beamdesign.units.kinds import ANGLE, FORCE, INTENSITY, LENGTH, MOMENT, Kind
from beamdesign.units.scope import Given

MAX_MEMBERS = 200
MAX_POINTS = 1000


def _pair(raw: Any, kind: Kind, key: str, what: str) -> tuple[Given, ...]:
    if len(pair := quantities(raw, kind, key)) != 2:
        raise BeamDesignError(f"give two values, {what}", key)
    return pair


@dataclass(frozen=True)
class Member(Spec):
    """Rigid along its path. A curved one has two points and `through`, or three points. `weight` is per length."""

    name: str
    path: Sequence[str]
    curve: str | None = None
    through: Any = None
    weight: Given = None
    section: Any = None

    QUANTITIES: ClassVar[dict[str, Kind]] = {"weight": INTENSITY}
    TEXTS = ("name",)

    def __post_init__(self) -> None:
        super().__post_init__()
        self._store("path", each(self.path, str, "path", MAX_POINTS))
        if len(self.path) < 2:
            raise BeamDesignError("it needs at least two points", "path")
        if len(set(self.path)) < len(self.path):
            raise BeamDesignError("a closed rigid loop is statically indeterminate by 3", "path")
        if self.through is not None:
            self._store("through", _pair(self.through, LENGTH, "through", "x and y"))
        if self.curve is not None:
            self._store("curve", choose("curve", self.curve, ("circle", "parabola"), "curve"))
        if (self.curve or self.through) and (not self.curve or len(self.path) + bool(self.through) != 3):
            raise BeamDesignError("a curved member takes curve, with two points and through, or with three points")


_SUPPORT_KINDS = {kind.name: kind for kind in (PIN, ROLLER, FIXED)}


@dataclass(frozen=True)
class FrameSupport(Spec):
    """A roller moves along x, or at `angle` anticlockwise from it. A fixed one clamps one `member`."""

    type: str
    at: str
    angle: Given = None
    member: str | None = None

    QUANTITIES: ClassVar[dict[str, Kind]] = {"angle": ANGLE}
    TEXTS = ("at", "member")

    def __post_init__(self) -> None:
        super().__post_init__()
        self._store("type", choose("support", self.type, _SUPPORT_KINDS, "type"))
        if self.angle is not None and self.kind.holds_thrust:
            raise BeamDesignError("only a roller has an angle", "angle")

    @property
    def kind(self) -> SupportKind:
        """What it holds."""
        return _SUPPORT_KINDS[self.type]


@dataclass(frozen=True)
class FrameLoad(Spec):
    """Forces and a clockwise couple `at` a point, or at a distance along a `member`; or loads per length along one."""

    at: Given = None
    member: str | None = None
    fx: Given = None
    fy: Given = None
    couple: Given = None
    wx: Given = None
    wy: Given = None
    normal: Given = None
    start: Given = None
    end: Given = None
    projected: bool = False

    QUANTITIES: ClassVar[dict[str, Kind]] = {"fx": FORCE, "fy": FORCE, "couple": MOMENT, "start": LENGTH, "end": LENGTH}
    FLAGS = ("projected",)
    TEXTS = ("member",)

    def __post_init__(self) -> None:
        super().__post_init__()
        for key in ("wx", "wy", "normal"):
            if (raw := getattr(self, key)) is not None:
                self._store(
                    key, _pair(raw if isinstance(raw, list | tuple) else [raw] * 2, INTENSITY, key, "for its ends")
                )
        at_point = any(each is not None for each in (self.fx, self.fy, self.couple))
        along = any(each is not None for each in (self.wx, self.wy, self.normal))
        if at_point and (along or self.at is None or self.start is not None or self.end is not None or self.projected):
            raise BeamDesignError("fx, fy and couple go with at; a load along a member is a load of its own")
        if not at_point and (not along or self.member is None or self.at is not None):
            raise BeamDesignError("give at with fx, fy or couple; or member with wx, wy or normal")


@dataclass(frozen=True)
class Pulley(Spec):
    at: str
    radius: Given = None
    turn: str | None = None

    QUANTITIES: ClassVar[dict[str, Kind]] = {"radius": LENGTH}
    TEXTS = ("at",)

    def __post_init__(self) -> None:
        super().__post_init__()
        if self.turn is not None:
            self._store("turn", choose("turn", self.turn, ("clockwise", "anticlockwise"), "turn"))


@dataclass(frozen=True)
class Rope(Spec):
    """Tied at its first point and led over pulleys. It is tied at its last, unless it `hangs` down from there."""

    path: Sequence[Any]
    tension: Given
    hangs: bool = False

    QUANTITIES: ClassVar[dict[str, Kind]] = {"tension": FORCE}
    FLAGS = ("hangs",)

    def __post_init__(self) -> None:
        super().__post_init__()
        self._store(
            "path", each(self.path, lambda raw: Pulley(raw) if isinstance(raw, str) else Pulley.read(raw), "path", 50)
        )
        if len(self.path) < 2:
            raise BeamDesignError("it needs at least two points", "path")
        if self.path[0].radius is not None or (self.path[-1].radius is not None and not self.hangs):
            raise BeamDesignError(
                "where the rope is tied there is no pulley; set hangs = true if a load hangs there", "path"
            )


@dataclass(frozen=True)
class Frame(Spec):
    """`weight` is per length, for every member that gives none of its own."""

    points: Mapping[str, Any]
    members: Sequence[Any]
    supports: Sequence[Any] = ()
    loads: Sequence[Any] = ()
    _: KW_ONLY
    ropes: Sequence[Any] = ()
    weight: Given = None

    QUANTITIES: ClassVar[dict[str, Kind]] = {"weight": INTENSITY}

    def __post_init__(self) -> None:
        super().__post_init__()
        if len(points := table(self.points, "points")) > MAX_POINTS:
            raise BeamDesignError(f"there are more than the limit of {MAX_POINTS}", "points")
        self._store(
            "points", {str(name): _pair(raw, LENGTH, f"points.{name}", "x and y") for name, raw in points.items()}
        )
        self._store("members", each(self.members, Member.read, "members", MAX_MEMBERS))
        for key, model in (("supports", FrameSupport), ("loads", FrameLoad), ("ropes", Rope)):
            self._store(key, each(getattr(self, key), model.read, key, 2 * MAX_POINTS))
        names = [member.name for member in self.members]
        if not names:
            raise BeamDesignError("the list is empty", "members")
        for number, member in enumerate(self.members, 1):
            if member.name in names[: number - 1]:
                raise BeamDesignError(f"the name {quoted(member.name)} is used twice", f"members[{number}]")
            for name in member.path:
                if name not in self.points:
                    raise unknown("point", name, self.points, f"members[{number}].path")
