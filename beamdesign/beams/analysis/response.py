"""A beam's envelopes and reactions, for one self-weight and one rigidity."""

import math
from collections.abc import Callable, Sequence
from functools import cached_property
from typing import TYPE_CHECKING, NamedTuple

from beamdesign.beams.analysis.cases import Cases
from beamdesign.beams.analysis.planes import Resultant, curve_of
from beamdesign.core.envelope import Envelope, Field, Part
from beamdesign.core.forces import Effect, Extent, Reaction
from beamdesign.core.loading import GROUND, SETTLEMENT, Combination, Layout, Loading, Point, Spread, Train
from beamdesign.core.statics.solution import Solution, chords
from beamdesign.errors import BeamDesignError
from beamdesign.numerics.peaks import LEFT, RIGHT, Peak
from beamdesign.numerics.tolerances import ROUNDING
from beamdesign.units.display import Display, display_for
from beamdesign.units.kinds import FORCE, MOMENT

if TYPE_CHECKING:
    from beamdesign.beams.analysis.moving import Position

_BALANCE = 1e-6  # of the loads: what may be left over on a beam that is said to balance
_LIFT = 1e-3  # of that allowance: a pull from the ground that is smaller is only rounding
_NOISE = 0.01 * ROUNDING  # of the loads: a reaction that is smaller is zero


_MOVEMENTS = frozenset(("slope", "deflection", "sag", "deflection_weak", "sag_weak"))


class Cause(NamedTuple):
    """The loading that gives a peak, and the shear just left and right of the peak under that same loading."""

    combination: str
    present: list[Part] | None  # None where no load may be absent
    vehicles: list[tuple[int, "Position | None"]]
    shear: tuple[float, float]


def _size(action: Point | Spread | Train, length: float) -> float:
    if isinstance(action, Point):
        return abs(action.force) + abs(action.thrust) + abs(action.couple) / length
    if isinstance(action, Train):
        axles = sum(abs(force) for _, force in action.axles)
        return axles + sum(abs(intensity) * (end - start) for start, end, intensity in action.patches)
    width = action.end - action.start
    return abs(sum(abs(term) * width**power / power for power, term in enumerate(action.intensity, 1)))


def _without_noise(value: float, noise: float) -> float:
    """In arithmetic, not a branch, so that it serves a batch of beams too. Adding 0.0 clears a negative zero."""
    is_real = abs(value) > noise
    return value * is_real + 0.0


class Response:
    """The cases' sums. `weight` is the beam's own, per length, and `rigidity` is EI where it is known."""

    flexibility_ratio = 0.0  # I about the strong axis over I about the weak one, where that bends too
    shear_cases: Callable[[], Cases] | None = None  # for movements, where only they count shear deformation

    def __init__(self, cases: Cases, weight: float = 0.0, rigidity: float | None = None) -> None:
        self.cases, self.weight, self.rigidity = cases, weight, rigidity
        self.layout, self.combinations = cases.loading.layout, cases.combinations
        self._fields: dict[tuple[Effect, str], Field] = {}
        self._envelopes: dict[Effect, Envelope] = {}
        self._under_one: dict[str, Response] = {}
        if weight and not any(cases.weight_case in combination.factors for combination in cases.combinations):
            cause = "the beam's own weight is in case D, which no combination has; add D, or set self_weight = false"
            raise BeamDesignError(cause, "combinations")

    def with_member(self, weight: float, rigidity: float | None) -> "Response":
        """The same loads on a member of another weight or stiffness."""
        other = Response(self.cases, weight, rigidity)
        other.flexibility_ratio, other.shear_cases = self.flexibility_ratio, self.shear_cases
        return other

    def only(self, combination: Combination) -> "Response":
        """The same member under one of its combinations."""
        if len(self.combinations) == 1:
            return self
        if combination.name not in self._under_one:
            other = self._under_one[combination.name] = self.with_member(self.weight, self.rigidity)
            other.combinations, other._fields = (combination,), self._fields
        return self._under_one[combination.name]

    def under(self, loading: Loading) -> "Response":
        """The same member under other loads or on other supports, without its own weight."""
        return Response(self.cases.under(loading), 0.0, self.rigidity)

    def weight_in(self, combination: Combination) -> float:
        """The beam's own weight per length, with its factor in a combination."""
        return self.weight * combination.factors.get(self.cases.weight_case, 0.0)

    def field(self, effect: Effect, combination: Combination) -> Field:
        """An effect under one combination, with the beam's own weight. A movement is still times EI."""
        if self.shear_cases and effect in _MOVEMENTS:
            return self._with_shear.field(effect, combination)
        if effect == "sag" and self.cases.contact:
            return self._sag_in_contact(combination)
        if not self.weight:
            return self.cases.field(effect, combination)
        key = effect, combination.name
        if key not in self._fields:
            own = curve_of(self.cases.self_weight, effect)
            self._fields[key] = self.cases.field(effect, combination).plus(own, self.weight_in(combination))
        return self._fields[key]

    @cached_property
    def _with_shear(self) -> "Response":
        assert self.shear_cases is not None
        return Response(self.shear_cases(), self.weight, self.rigidity)

    def resultant(self, name: str, combination: Combination, weak_factor: float = 1.0) -> Field:
        """The size of an effect with its part about the weak axis, which is first multiplied by `weak_factor`."""
        strong, weak = self.field(name, combination), self.field(f"{name}_weak", combination)
        return Resultant(strong, weak, weak_factor, len(self.cases.structure.elements)).as_field()

    def layout_under(self, combination: Combination) -> Layout:
        """The beam without the supports that it lifts off."""
        contact = self.cases.contact
        if contact is None:
            return self.layout
        risen = {solution for _, solution in self.cases.terms(combination).fixed}
        left = {index for index, rise in zip(contact.lifting, contact.rises) if rise in risen}
        supports = enumerate(self.layout.restraints)
        return self.layout._replace(restraints=tuple(support for index, support in supports if index not in left))

    def _sag_in_contact(self, combination: Combination) -> Field:
        deflection = self.field("deflection", combination)
        places = [support.at for support in self.layout_under(combination).restraints if support.holds_force]
        levels = [(at, deflection.fixed(at)) for at in places]
        return deflection.plus(chords(levels, self.layout.length), -1.0) if levels else deflection

    def envelope(self, effect: Effect, combinations: Sequence[Combination] | None = None) -> Envelope:
        """Forces are under the combinations, and movements under the unfactored ones, unless others are given.

        Where the section bends about both its axes, "deflection" and "sag" are resultants.
        """
        if effect not in _MOVEMENTS and combinations:
            return Envelope([self.field(effect, combination) for combination in combinations])
        if effect not in _MOVEMENTS:
            if effect not in self._envelopes:
                self._envelopes[effect] = self.envelope(effect, self.combinations)
            return self._envelopes[effect]
        if self.rigidity is None:
            raise BeamDesignError("slope and deflection need EI, or a section and its E", "EI")
        combinations = combinations or self.cases.service
        scale, ratio = 1 / self.rigidity, self.flexibility_ratio
        if effect in ("deflection_weak", "sag_weak"):
            scale *= ratio or 1.0
        elif ratio and effect != "slope" and self.cases.has_sideways_load:
            return Envelope([self.resultant(str(effect), combination, ratio) for combination in combinations], scale)
        elif ratio and effect != "slope":
            scale *= math.hypot(1, ratio * math.tan(self.layout.roll))  # the two parts are in proportion
        return Envelope([self.field(effect, combination) for combination in combinations], scale)

    @cached_property
    def shear(self) -> Envelope:
        """The envelope of shear under the combinations."""
        return self.envelope("shear")

    @cached_property
    def moment(self) -> Envelope:
        """The envelope of moment under the combinations, sagging positive."""
        return self.envelope("moment")

    @cached_property
    def shear_weak(self) -> Envelope:
        """The envelope of the shear that goes with bending about the weak axis."""
        return self.envelope("shear_weak")

    @cached_property
    def moment_weak(self) -> Envelope:
        """The envelope of moment about the weak axis."""
        return self.envelope("moment_weak")

    @cached_property
    def deflection_weak(self) -> Envelope:
        """The part of the deflection that is from bending about the weak axis."""
        return self.envelope("deflection_weak")

    @cached_property
    def axial(self) -> Envelope:
        """The envelope of axial force under the combinations, tension positive."""
        return self.envelope("axial")

    @cached_property
    def slope(self) -> Envelope:
        """The envelope of slope under the unfactored loads."""
        return self.envelope("slope")

    @cached_property
    def deflection(self) -> Envelope:
        """The envelope of deflection under the unfactored loads."""
        return self.envelope("deflection")

    @cached_property
    def pressure(self) -> Envelope:
        """The envelope of an elastic foundation's push, per length, under the combinations."""
        if not self.layout.foundation:
            raise BeamDesignError("only a ground with a stiffness has a diagram of pressure")
        return self.envelope("pressure")

    @cached_property
    def varies(self) -> bool:
        """Whether forces are an envelope rather than one diagram."""
        cases = self.cases
        return len(cases.combinations) > 1 or any(case.parts or case.trains for case in cases.by_name.values())

    @cached_property
    def load_size(self) -> float:
        """The sum of all loads, signs aside."""
        length = self.layout.length
        sizes = []
        for case in self.cases.by_name.values():
            solutions = [case.fixed] if case.fixed else []
            solutions += [solution for _, solution in case.parts]
            sizes += [_size(action, length) for solution in solutions for action in solution.actions]
            for solution in solutions:
                sizes += [_size(action, length) for action in solution.sideways.actions] if solution.sideways else []
                sizes += [solution.tension.range().abs_max.value] if solution.tension else []
            sizes += [_size(train, length) for _, train in case.trains]
        return sum(sizes) + self.weight * length

    @cached_property
    def display(self) -> Display:
        """The units that suit this beam, for messages."""
        return display_for(self.cases.loading.system, self.load_size, self.layout.length)

    def _holds(self, solution: Solution) -> list[float]:
        """Force and moment of each support in turn, then any horizontal forces, then any sideways ones."""
        holds = [hold for pair in solution.reactions for hold in pair]
        if self.cases.has_thrust:
            holds += solution.horizontal_reactions
        if self.cases.has_sideways_load and solution.sideways:
            holds += [force for force, _ in solution.sideways.reactions]
        elif self.cases.has_sideways_load:
            holds += [0.0] * len(solution.reactions)
        return holds

    def _extents(self, combination: Combination) -> list[Extent]:
        cases = self.cases
        fixed, parts, trains = cases.terms(combination)
        if self.weight or not fixed:
            fixed.append((self.weight_in(combination), cases.self_weight))
        rows = [[factor * hold for hold in self._holds(solution)] for factor, solution in fixed]
        upper = [sum(column) for column in zip(*rows)] if len(rows) > 1 else rows[0]
        lower = upper.copy()
        for factor, _, solution in parts:
            for index, hold in enumerate(self._holds(solution)):
                if factor * hold > 0:
                    upper[index] += factor * hold
                else:
                    lower[index] += factor * hold
        for factor, _, train in trains:
            from beamdesign.beams.analysis.moving import bounds

            high, low = bounds(cases.force_influence.reaction_lines(), train)
            if train.sideways:
                high, low = high[::2], low[::2]
            first = len(upper) - len(high) if train.sideways else 0
            for index, pair in enumerate(zip((factor * high).tolist(), (factor * low).tolist()), first):
                upper[index] = upper[index] + max(pair)
                lower[index] = lower[index] + min(pair)
        return list(zip(upper, lower))

    def _covering(self, combinations: Sequence[Combination]) -> list[Extent]:
        extents = self._extents(combinations[0])
        for combination in combinations[1:]:
            pairs = zip(extents, self._extents(combination))
            extents = [(max(high, other_high), min(low, other_low)) for (high, low), (other_high, other_low) in pairs]
        noise = _NOISE * self.load_size * min(self.layout.length, 1 / self.layout.length)
        return [(_without_noise(high, noise), _without_noise(low, noise)) for high, low in extents]

    def reactions_under(self, combinations: Sequence[Combination]) -> list[Reaction]:
        """The greatest and least reactions of each support, over these combinations."""
        layout = self.layout
        extents = self._covering(combinations)
        none = (0.0, 0.0)
        if layout.ground:
            return [Reaction(layout.length / 2, GROUND, extents[0], extents[1], none, (extents[2], extents[3]))]
        count = len(self.cases.structure.restraints)
        thrusts = extents[2 * count :] if self.cases.has_thrust else [none] * count
        reactions = []
        for support, force, moment, thrust in zip(layout.restraints, extents[::2], extents[1::2], thrusts):
            kind = support.kind._replace(holds_moment=True) if support.rotational_stiffness else support.kind
            reactions.append(Reaction(support.at, kind, force, moment if kind.holds_moment else none, thrust))
        if self.cases.has_sideways_load:
            reactions = [reaction._replace(sideways=side) for reaction, side in zip(reactions, extents[-count:])]
        if layout.foundation:
            reactions.append(Reaction(layout.length / 2, GROUND, extents[-2], extents[-1]))
        return reactions

    @cached_property
    def reactions(self) -> list[Reaction]:
        """The greatest and least reactions of each support, over the beam's combinations."""
        return self.reactions_under(self.combinations)

    @cached_property
    def reactions_by_case(self) -> dict[str | None, list[Reaction]]:
        """Unfactored. Self-weight is in its permanent case. There are none where supports lift off."""
        if self.layout.lifts_off:
            return {}
        names: list[str | None] = [self.cases.weight_case] if self.weight else []
        names += [name for name in self.cases.by_name if name not in names]
        if self.cases.settlement:
            names.append(SETTLEMENT)
        return {
            name: self.reactions_under([Combination("", {name: 1.0}, settling=name == SETTLEMENT)]) for name in names
        }

    def verify(self) -> None:
        """Refuse what only the loads can show: a beam that leaves the ground, tips, does not balance, or slides."""
        layout = self.layout
        if not (layout.ground or layout.balanced or self.cases.contact or self.cases.has_thrust):
            return
        extents = self._covering(self.cases.combinations)
        allowed = _BALANCE * self.load_size
        with_weight = ", its own weight counted" if self.weight else ""
        if layout.ground:
            for end, (_, least) in zip(("left", "right"), extents[2:]):
                if least * layout.length < -_LIFT * allowed:
                    cause = f"the beam would lift off the ground at its {end} end"
                    raise BeamDesignError(f"{cause}: the loads must press down within its middle third", "supports")
        elif layout.balanced and layout.restraints:
            if (over := max(map(abs, extents[1]))) > allowed * layout.length:
                cause = f"the beam is a mechanism: its loads leave {self.display.text(over, MOMENT)} about the pivot"
                raise BeamDesignError(cause + with_weight, "balanced")
        elif layout.balanced and (over := max(map(abs, extents[0] + extents[2]))) > allowed:
            cause = f"the beam is a mechanism: its loads leave {self.display.text(over, FORCE)} unbalanced at one end"
            raise BeamDesignError(cause + with_weight, "balanced")

    def cause(self, envelope: Envelope, peak: Peak, sign: int) -> Cause:
        """The loading that gives a peak of an envelope. `sign` is 1 for a greatest value and -1 for a least."""
        field = envelope.fields[peak.source]
        shear = self.field("shear", field.combination)
        effects = [sign * curve(peak.at, peak.side) for _, curve in field.parts]
        noise = ROUNDING * max(map(abs, effects), default=0.0)
        present = [index for index, effect in enumerate(effects) if effect > noise]
        curves = [shear.fixed, *(shear.parts[index][1] for index in present)]
        vehicles = []
        for crossing in field.crossings:
            from beamdesign.beams.analysis.moving import Crossing, placed

            if not isinstance(crossing, Crossing):
                continue  # a resultant
            position = crossing.position(field.inside(peak.at, peak.side), sign)
            vehicles.append((crossing.number, position))
            for shearing in shear.crossings:
                if position and isinstance(shearing, Crossing) and shearing.number == crossing.number:
                    actions = placed(crossing.train, position, self.layout.length)
                    curves.append(self.cases.structure.solve(actions).shear.scaled(shearing.factor))
        left, right = (sum(curve(peak.at, side) for curve in curves) for side in (LEFT, RIGHT))
        parts = [field.parts[index][0] for index in present] if field.parts else None
        return Cause(field.combination.name, parts, vehicles, (left, right))
