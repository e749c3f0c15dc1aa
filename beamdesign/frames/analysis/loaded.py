"""A frame with every quantity read, ready to be solved for any weights of its members."""

import cmath
from collections.abc import Mapping, Sequence
from functools import cached_property
from itertools import pairwise
from typing import NamedTuple

from beamdesign.core.combinations import read_combination, require_combined
from beamdesign.core.keys import each, position
from beamdesign.core.loading import PIN, ROLLER, Layout, Load, Loading, Restraint, Spread, is_live
from beamdesign.errors import BeamDesignError, quoted, unknown
from beamdesign.frames.analysis import geometry
from beamdesign.frames.analysis.bodies import Body, Hold, Push, magnitude, ramp
from beamdesign.frames.analysis.elastic import Rigidity
from beamdesign.frames.analysis.statics import Equilibrium, Statics
from beamdesign.frames.model import Frame, FrameLoad, FrameSupport, Member, Rope
from beamdesign.numerics.piecewise import Piecewise
from beamdesign.numerics.tolerances import SAME_PLACE
from beamdesign.units.kinds import INTENSITY, LENGTH
from beamdesign.units.scope import Given, Scope, names_in

_CURVES = {"circle": geometry.circle, "parabola": geometry.parabola}
_TURNS = {"clockwise": -1, "anticlockwise": 1}
_STAND_IN = Spread(0.0, 1.0, (1.0,))
_USUAL_RADIUS = 0.01  # of gyration, over the longest member's length
_DIRECTION_DECIMALS = 15  # so that the cosine of a right angle is exactly zero


class Applied(NamedTuple):
    """What one load or rope puts on members, by their names, and on pins."""

    pushes: list[tuple[str, Push]]
    spread: list[tuple[str, Piecewise, Piecewise]]
    on_pins: list[tuple[str, complex]]
    given: FrameLoad | Rope


class LoadedFrame:
    """A frame's members as bodies with their loads, its supports as holds, and the forces on its pins."""

    def __init__(self, frame: Frame, scope: Scope) -> None:
        self.frame, self.scope = frame, scope
        self.points = {name: self._point(pair, f"points.{name}") for name, pair in frame.points.items()}
        self.bodies = dict(each(frame.members, self._body, "members"))
        self.holds = each(frame.supports, self._hold, "supports")
        self.on_pins: dict[str, complex] = {}
        self.applied: list[Applied] = []  # of each load, and then of each rope
        each(frame.loads, self._load, "loads")
        self.ropes = each(frame.ropes, self._rope, "ropes")
        self.bodies, self.on_pins = self._under([1.0] * len(self.applied))
        self.loading = self._loading()
        everywhere = frame._size("weight", scope)
        self.weights = dict(
            each(frame.members, lambda one: (one.name, one._size("weight", scope) or everywhere), "members")
        )
        self.rigidities = dict(each(frame.members, self._rigidity, "members"))

    def _rigidity(self, member: Member) -> tuple[str, Rigidity]:
        sizes = (member._size(key, self.scope) or self.frame._size(key, self.scope) or 0.0 for key in ("EI", "EA"))
        return member.name, Rigidity(*sizes)

    def _point(self, pair: tuple[Given, Given], key: str) -> complex:
        return complex(*(self.scope.read(raw, LENGTH, key) for raw in pair))

    def _body(self, member: Member) -> tuple[str, Body]:
        points = [self.points[name] for name in member.path]
        if member.through:
            points.insert(1, self._point(member.through, "through"))
        path = _CURVES[member.curve](*points) if member.curve else geometry.bent(points)
        named_stops = path.stops[::2] if member.through else path.stops  # the point passed through has no name
        return member.name, Body(path, dict(zip(member.path, named_stops)), [], [])

    def members_at(self, point: str) -> list[str]:
        """The names of the members that have this point."""
        if point not in self.points:
            raise unknown("point", point, self.points, "at")
        return [name for name, body in self.bodies.items() if point in body.points]

    def joints(self, member: str) -> list[float]:
        """The distances along a member at which it is supported, or pinned to another."""
        supported = {hold.point for hold in self.holds}
        points = self.bodies[member].points.items()
        return sorted(at for point, at in points if point in supported or len(self.members_at(point)) > 1)

    def _member_at(self, point: str, member: str | None, doing: str = "") -> str:
        """With `doing`, exactly one member must be meant."""
        there = self.members_at(point)
        if not there or (member is not None and member not in there):
            raise BeamDesignError(
                f"the point {quoted(point)} is not on {quoted(member) if member else 'any member'}", "at"
            )
        if doing and member is None and len(there) > 1 and point not in self.frame.rigid:
            raise BeamDesignError(f"{' and '.join(there)} are pinned at {point}: name the member that {doing}")
        return there[0] if member is None else member

    def _hold(self, support: FrameSupport) -> Hold:
        member = self._member_at(support.at, support.member, "is clamped" if support.kind.holds_moment else "")
        if not support.kind.holds_thrust:
            normal = 1j * cmath.exp(1j * support._amount("angle", self.scope))
            return Hold(
                support.at, (complex(round(normal.real, _DIRECTION_DECIMALS), round(normal.imag, _DIRECTION_DECIMALS)),)
            )
        return Hold(support.at, (1 + 0j, 1j), member if support.kind.holds_moment else None)

    def distance(self, member: str, raw: Given, key: str = "at") -> float:
        """Along a member: one of its points, or a length in which L is the member's own."""
        if member not in self.bodies:
            raise unknown("member", member, self.bodies, "member")
        body = self.bodies[member]
        if isinstance(raw, str) and raw in self.points:
            self._member_at(raw, member)
            return body.points[raw]
        if "L" in self.scope.definitions and isinstance(raw, str) and "L" in names_in(raw):
            raise BeamDesignError("here L is the member's length, so it cannot also be a parameter; rename that", key)
        inner = self.scope if "L" in self.scope.definitions else self.scope.defining({"L": LENGTH.of(body.path.length)})
        at = position(raw, inner, body.path.length, key)
        self.scope.count_as_read(inner)
        return at

    def _load(self, load: FrameLoad) -> None:
        scope, member = self.scope, load.member
        force, couple = complex(load._amount("fx", scope), load._amount("fy", scope)), load._amount("couple", scope)
        applied = Applied([], [], [], load)
        if member is not None and load.at is None:
            self.applied += [Applied([], [(member, *part)], [], load) for part in self._by_span(load, member)]
            return
        if member is not None:
            applied.pushes.append((member, Push(self.distance(member, load.at), force, couple)))
        else:
            member = self._member_at(str(load.at), None, "takes the couple" if couple else "")
            applied.on_pins.append((str(load.at), force))
            if couple:
                applied.pushes.append((member, Push(self.bodies[member].points[str(load.at)], 0j, couple)))
        self.applied.append(applied)

    def _by_span(self, load: FrameLoad, member: str) -> list[tuple[Piecewise, Piecewise]]:
        """A load that may be absent is split at the member's joints, since it may stand on some lengths only."""
        wx, wy = self._spread(load, member)
        stations = self.stations(member)
        if len(stations) == 2 or not (is_live(load.case) if load.pattern is None else load.pattern):
            return [(wx, wy)]
        lengths = (ramp(start, end, 1.0, 1.0, stations[-1]) for start, end in pairwise(stations))
        parts = [(wx.times(length), wy.times(length)) for length in lengths]
        return [part for part in parts if any(curve.range().abs_max.value for curve in part)] or [(wx, wy)]

    def _spread(self, load: FrameLoad, member: str) -> tuple[Piecewise, Piecewise]:
        start = self.distance(member, 0 if load.start is None else load.start, "start")
        path = self.bodies[member].path
        cos, sin, length = path.cos, path.sin, path.length
        end = length if load.end is None else self.distance(member, load.end, "end")
        if end - start <= SAME_PLACE * length:
            raise BeamDesignError("its start must come before its end")

        def intensity(key: str) -> Piecewise:
            first, last = (self.scope.read(raw, INTENSITY, key) for raw in getattr(load, key) or (0, 0))
            return ramp(start, end, first, last, length)

        wx, wy, normal = intensity("wx"), intensity("wy"), intensity("normal")
        if load.projected:
            wx, wy = wx.times(magnitude(sin)), wy.times(magnitude(cos))
        if load.normal:
            wx, wy = wx.plus(normal.times(sin)), wy.plus(normal.times(cos), -1.0)
        return wx, wy

    def _rope(self, rope: Rope) -> list[tuple[complex, complex]]:
        on_frame = [bool(self.members_at(stop.at)) for stop in rope.path]
        if not any(on_frame):
            raise BeamDesignError("none of its points is on a member", "path")
        radii = [stop._size("radius", self.scope) or 0.0 for stop in rope.path]
        turns = [_TURNS.get(stop.turn or "", 0) for stop in rope.path]
        runs = geometry.rope_runs([self.points[stop.at] for stop in rope.path], radii, turns, rope.hangs)
        tension = rope._size("tension", self.scope) or 0.0
        pulls = [0j, *(tension * (end - start) / abs(end - start) for start, end in runs), 0j]
        stops = zip(rope.path, on_frame, pulls, pulls[1:])
        self.applied.append(
            Applied([], [], [(stop.at, after - before) for stop, held, before, after in stops if held], rope)
        )
        return runs

    def _loading(self) -> Loading:
        """A stand-in for each load and rope, with its case, on a beam that means nothing; and the combinations."""
        given = [applied.given for applied in self.applied]
        loads = tuple(Load(_STAND_IN, one.case, False, one.pattern, number) for number, one in enumerate(given, 1))
        combinations = tuple(map(read_combination, self.frame.combinations))
        try:
            require_combined(loads if combinations else (), combinations)
        except BeamDesignError as error:
            raise self.about_load(error, "") from None
        return Loading(Layout(1.0, (Restraint(0.0, PIN), Restraint(1.0, ROLLER))), loads, combinations)

    def about_load(self, error: BeamDesignError, table: str = "frame.") -> BeamDesignError:
        """A refusal of one of those stand-ins, under the key of its load or its rope."""
        given = self.applied[int(error.key.partition("[")[2].partition("]")[0]) - 1].given
        name, listed = ("ropes", self.frame.ropes) if isinstance(given, Rope) else ("loads", self.frame.loads)
        key = f"{name}[{[one is given for one in listed].index(True) + 1}]"
        return BeamDesignError(error.cause, f"{table}{key}.case")

    def _under(self, factors: Sequence[float]) -> tuple[dict[str, Body], dict[str, complex]]:
        """The members and the pins, with each load and rope at its factor."""
        bodies = {name: body._replace(pushes=[], spread=[]) for name, body in self.bodies.items()}
        on_pins = dict.fromkeys(self.on_pins, 0j)
        for factor, (pushes, spread, forces, _) in zip(factors, self.applied):
            if not factor:
                continue
            for name, push in pushes:
                bodies[name].pushes.append(Push(push.at, factor * push.force, factor * push.couple))
            for name, wx, wy in spread:
                bodies[name].spread.append((wx.scaled(factor), wy.scaled(factor)))
            for pin, force in forces:
                on_pins[pin] = on_pins.get(pin, 0j) + factor * force
        return bodies, on_pins

    @cached_property
    def _equilibrium(self) -> Equilibrium:
        return Equilibrium(self.bodies, self.points, self.holds, self.on_pins, self.frame.rigid)

    def solve(
        self, weights: Mapping[str, float | None], rigidities: Mapping[str, Rigidity], factors: Sequence[float]
    ) -> Statics:
        """The forces in the frame, with these weights per length, stiffnesses, and factors on its loads and ropes."""
        bodies, on_pins = self._under(factors)
        for name, body in bodies.items():
            if weight := weights.get(name):
                length = body.path.length
                body.spread.append((Piecewise.constant(0.0, length), Piecewise.constant(-weight, length)))
        return Statics(self._equilibrium, bodies, on_pins, rigidities)

    def stations(self, member: str) -> list[float]:
        """A member's joints and its ends."""
        return sorted({0.0, self.bodies[member].path.length, *self.joints(member)})

    def alike(self) -> dict[str, Rigidity]:
        """One stiffness for all the members, to start from before their sections are known."""
        radius = _USUAL_RADIUS * max(body.path.length for body in self.bodies.values())
        return dict.fromkeys(self.bodies, Rigidity(1.0, radius**-2))

    def is_clamped(self, name: str) -> bool:
        """Whether a support or a rigid joint stops a member from turning somewhere."""
        is_joined = any(point in self.frame.rigid for point in self.bodies[name].points)
        return is_joined or any(hold.clamps == name for hold in self.holds)

    def is_two_force(self, name: str, solved: Statics, weight: float | None) -> bool:
        """Loaded only by forces, at just two of its points."""
        body = self.bodies[name]
        if body.pushes or body.spread or weight or self.is_clamped(name):
            return False
        return len(body.points.keys() & solved.pins.keys()) == 2
