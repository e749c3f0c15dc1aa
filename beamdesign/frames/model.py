"""A plane frame of members that are joined at named points. y is up."""

from collections.abc import Iterable, Mapping, Sequence
from dataclasses import KW_ONLY, dataclass
from typing import TYPE_CHECKING, ClassVar

from beamdesign.core.arguments import checked_model
from beamdesign.core.combinations import MAX_COMBINATIONS, case_name, read_combination
from beamdesign.core.keys import Amount, Keys, Spec, each, quantities, table
from beamdesign.core.loading import FIXED, PIN, ROLLER, SupportKind
from beamdesign.errors import BeamDesignError, choose, quoted, unknown
from beamdesign.units.kinds import ANGLE, FORCE, INTENSITY, LENGTH, MOMENT, RIGIDITY, Kind

MAX_MEMBERS = 200
MAX_POINTS = 1000
MAX_PULLEYS = 50


def _pair(raw: object, kind: Kind, key: str, what: str) -> tuple[Amount, Amount]:
    if len(pair := quantities(raw, kind, key)) != 2:
        raise BeamDesignError(f"give two values, {what}", key)
    return pair[0], pair[1]


@dataclass(frozen=True)
class Member(Spec):
    """Continuous along its path. A curved one has two points and `through`, or three points. `weight` is per length."""

    name: str
    path: Sequence[str]
    curve: str | None = None
    through: tuple[Amount, Amount] | None = None
    weight: Amount | None = None
    section: object = None
    EI: Amount | None = None
    EA: Amount | None = None
    top: str | None = None  # the side of its path on which the section's top lies
    bracing: object = None  # in place of that in [design]
    buckling_length: object = None

    QUANTITIES: ClassVar[dict[str, Kind]] = {"weight": INTENSITY, "EI": RIGIDITY, "EA": FORCE}
    TEXTS = ("name",)

    def __post_init__(self) -> None:
        super().__post_init__()
        self._store("path", each(self.path, str, "path", MAX_POINTS))
        if len(self.path) < 2:
            raise BeamDesignError("it needs at least two points", "path")
        if len(set(self.path)) < len(self.path):
            raise BeamDesignError(
                "a closed loop is indeterminate by 3; make it of two members, and list their joints in rigid", "path"
            )
        if self.top is not None:
            self._store("top", choose("side", self.top, ("left", "right"), "top"))
        if self.through is not None:
            self._store("through", _pair(self.through, LENGTH, "through", "x and y"))
        if self.curve is not None:
            self._store("curve", choose("curve", self.curve, ("circle", "parabola"), "curve"))
        points_on_curve = len(self.path) + 1 if self.through else len(self.path)
        if (self.curve or self.through) and (not self.curve or points_on_curve != 3):
            raise BeamDesignError("a curved member takes curve, with two points and through, or with three points")


_SUPPORT_KINDS = {kind.name: kind for kind in (PIN, ROLLER, FIXED)}


@dataclass(frozen=True)
class FrameSupport(Spec):
    """A roller moves along x, or at `angle` anticlockwise from it. A fixed one clamps one `member`."""

    type: str
    at: str
    angle: Amount | None = None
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
class _InCase(Spec):
    _: KW_ONLY
    case: str | None = None
    pattern: bool | None = None  # whether it may be absent while the rest of its case is there

    def __post_init__(self) -> None:
        super().__post_init__()
        if self.case is not None:
            self._store("case", case_name(self.case))


@dataclass(frozen=True)
class FrameLoad(_InCase):
    """Forces and a clockwise couple `at` a point, or at a distance along a `member`; or loads per length along one."""

    at: Amount | None = None
    member: str | None = None
    fx: Amount | None = None
    fy: Amount | None = None
    couple: Amount | None = None
    wx: tuple[Amount, Amount] | None = None
    wy: tuple[Amount, Amount] | None = None
    normal: tuple[Amount, Amount] | None = None
    start: Amount | None = None
    end: Amount | None = None
    projected: bool = False

    QUANTITIES: ClassVar[dict[str, Kind]] = {"fx": FORCE, "fy": FORCE, "couple": MOMENT, "start": LENGTH, "end": LENGTH}
    FLAGS = ("projected", "pattern")
    TEXTS = ("member",)

    def __post_init__(self) -> None:
        super().__post_init__()
        for key in ("wx", "wy", "normal"):
            if (raw := getattr(self, key)) is not None:
                ends = raw if isinstance(raw, list | tuple) else [raw, raw]
                self._store(key, _pair(ends, INTENSITY, key, "for its ends"))
        at_point = any(value is not None for value in (self.fx, self.fy, self.couple))
        along = any(value is not None for value in (self.wx, self.wy, self.normal))
        if at_point and (along or self.at is None or self.start is not None or self.end is not None or self.projected):
            raise BeamDesignError("fx, fy and couple go with at; a load along a member is a load of its own")
        if not at_point and (not along or self.member is None or self.at is not None):
            raise BeamDesignError("give at with fx, fy or couple; or member with wx, wy or normal")


@dataclass(frozen=True)
class Pulley(Spec):
    """A point on a rope's path. By default the rope turns the way that its path bends."""

    at: str
    radius: Amount | None = None
    turn: str | None = None

    QUANTITIES: ClassVar[dict[str, Kind]] = {"radius": LENGTH}
    TEXTS = ("at",)

    def __post_init__(self) -> None:
        super().__post_init__()
        if self.turn is not None:
            self._store("turn", choose("turn", self.turn, ("clockwise", "anticlockwise"), "turn"))


def _read_pulley(raw: object) -> Pulley:
    return Pulley(raw) if isinstance(raw, str) else Pulley.read(raw)


@dataclass(frozen=True)
class Rope(_InCase):
    """Tied at its first point and led over pulleys. It is tied at its last, unless it `hangs` down from there."""

    path: Sequence[Pulley]
    tension: Amount
    hangs: bool = False

    QUANTITIES: ClassVar[dict[str, Kind]] = {"tension": FORCE}
    FLAGS = ("hangs", "pattern")

    def __post_init__(self) -> None:
        super().__post_init__()
        self._store("path", each(self.path, _read_pulley, "path", MAX_PULLEYS))
        if len(self.path) < 2:
            raise BeamDesignError("it needs at least two points", "path")
        if self.path[0].radius is not None or (self.path[-1].radius is not None and not self.hangs):
            raise BeamDesignError(
                "where the rope is tied there is no pulley; set hangs = true if a load hangs there", "path"
            )


@checked_model
@dataclass(frozen=True)
class Frame(Spec):
    """A plane frame, of members that are pinned or joined rigidly at named points. y is up.

    Each item of a list is a dict with the keys that a problem file gives it.

    Args:
        points: The x and y of each point, by name.
        members: Each has a `name`, and a `path` of points along which it is continuous.
        supports: Each has a `type` ("pin", "roller" or "fixed"), and the point that it is `at`.
        loads: Each is `fx`, `fy` or `couple` `at` a point; or `wx`, `wy` or `normal` along a `member`. It may have
            a `case`.
        ropes: Each has a `path` of points, and a `tension`.
        weight: Per length, for every member that gives none of its own.
        EI: The same for bending stiffness. An indeterminate frame needs it, or sections.
        EA: The same for axial stiffness. Without it, members do not stretch.
        rigid: The points at which members are joined rigidly.
        combinations: Sums of load cases, such as "1.2D + 1.6L". Results are then their envelope.
        held: Splices and knees that are confirmed to be held out of the frame's plane.

    Examples:
        >>> post = bd.Frame(
        ...     points={"A": ["0 m", "0 m"], "B": ["0 m", "3 m"]},
        ...     members=[{"name": "post", "path": ["A", "B"]}],
        ...     supports=[{"type": "fixed", "at": "A"}],
        ...     loads=[{"at": "B", "fx": "4 kN"}],
        ... )
        >>> bd.analyse(post).members["post"].moment.abs_max
        12 kN·m at 0 m
    """

    points: Mapping[str, tuple[Amount, Amount]]
    members: Sequence[Member]
    supports: Sequence[FrameSupport] = ()
    loads: Sequence[FrameLoad] = ()
    _: KW_ONLY
    ropes: Sequence[Rope] = ()
    weight: Amount | None = None
    EI: Amount | None = None
    EA: Amount | None = None
    rigid: Sequence[str] = ()
    combinations: Sequence[str] = ()
    held: Sequence[str] = ()

    QUANTITIES: ClassVar[dict[str, Kind]] = {"weight": INTENSITY, "EI": RIGIDITY, "EA": FORCE}

    if TYPE_CHECKING:
        # It accepts dicts, but holds only the models that are made from them.
        def __init__(
            self,
            points: Mapping[str, Iterable[Amount]],
            members: Iterable[Member | Keys],
            supports: Iterable[FrameSupport | Keys] = (),
            loads: Iterable[FrameLoad | Keys] = (),
            *,
            ropes: Iterable[Rope | Keys] = (),
            weight: Amount | None = None,
            EI: Amount | None = None,
            EA: Amount | None = None,
            rigid: Iterable[str] = (),
            combinations: Iterable[str] = (),
            held: Iterable[str] = (),
        ) -> None: ...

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
        self._store("rigid", tuple(dict.fromkeys(each(self.rigid, str, "rigid", MAX_POINTS))))
        combinations = each(self.combinations, read_combination, "combinations", MAX_COMBINATIONS)
        self._store("combinations", tuple(combination.name for combination in combinations))
        self._store("held", each(self.held, lambda name: choose("point", name, self.points), "held", MAX_POINTS))
        for name in self.rigid:
            if name not in self.points:
                raise unknown("point", name, self.points, "rigid")
            if sum(name in member.path for member in self.members) < 2:
                raise BeamDesignError(f"no two members meet at {quoted(name)}", "rigid")
        names = [member.name for member in self.members]
        if not names:
            raise BeamDesignError("the list is empty", "members")
        for number, member in enumerate(self.members, 1):
            if member.name in names[: number - 1]:
                raise BeamDesignError(f"the name {quoted(member.name)} is used twice", f"members[{number}]")
            for name in member.path:
                if name not in self.points:
                    raise unknown("point", name, self.points, f"members[{number}].path")
