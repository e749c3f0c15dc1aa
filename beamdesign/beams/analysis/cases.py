"""Solve each load case once. Combinations, patterns and any section's own weight are then sums."""

from collections.abc import Sequence
from functools import cached_property
from itertools import product
from typing import TYPE_CHECKING, NamedTuple

from beamdesign.beams.analysis.contact import Contact, require_standing_loads, spelt_out
from beamdesign.beams.analysis.planes import curve_of, sources_of
from beamdesign.core.envelope import Field, Part
from beamdesign.core.forces import Effect
from beamdesign.core.loading import Combination, Load, Loading, Point, Spread, Train
from beamdesign.core.statics.actions import part_of, static_actions
from beamdesign.core.statics.solution import Solution
from beamdesign.core.statics.stability import redundancy
from beamdesign.core.statics.structure import Structure
from beamdesign.errors import BeamDesignError
from beamdesign.numerics.piecewise import Piecewise, merged, total
from beamdesign.numerics.tolerances import SAME_PLACE

if TYPE_CHECKING:
    from beamdesign.beams.analysis.influence import Influence
    from beamdesign.beams.analysis.moving import Crossing

MAX_PARTS = 2000  # loads that may be absent, counted span by span
MAX_PATTERN_WORK = 90_000  # those parts times the spans
MAX_MIXED_CASES = 6  # cases with both fixed and varying loads: each doubles the combinations for deflection


class Case(NamedTuple):
    """One load case, solved: what is always there, what may be absent, and its moving loads by number."""

    fixed: Solution | None
    parts: list[tuple[Part, Solution]]
    trains: list[tuple[int, Train]]


class Terms(NamedTuple):
    """The loads of one combination, each with its factor."""

    fixed: list[tuple[float, Solution]]  # always there
    parts: list[tuple[float, Part, Solution]]  # may be absent
    trains: list[tuple[float, int, Train]]  # moving, with the load's number


def _by_span(actions: list[Point | Spread], spans: list[tuple[float, float]]) -> dict[int, list[Point | Spread]]:
    near = SAME_PLACE * spans[-1][1]
    shares: dict[int, list[Point | Spread]] = {}
    for action in actions:
        for number, (left, right) in enumerate(spans, 1):
            if isinstance(action, Point):
                if action.at <= right + near:
                    shares.setdefault(number, []).append(action)
                    break
            elif (end := min(right, action.end)) - (start := max(left, action.start)) > near:
                shares.setdefault(number, []).append(part_of(action, start, end))
    return shares


def _label(signs: dict[str | None, float], with_dead: bool) -> str:
    terms = []
    for case, sign in signs.items():
        name = case or "loads"
        terms.append(f"-{name}" if sign < 0 else name)
    return " + ".join(terms) + (", unfactored" if with_dead else ", unfactored, without dead load")


def _structure(loading: Loading, rigidity: float | None, flexibility: Piecewise | None) -> Structure:
    layout = loading.layout
    if layout.shears_by_section and not layout.shear_rigidity:
        raise BeamDesignError("it needs a section in [design]; without one, give GA", "shear_deformation")
    if not layout.foundation:
        return Structure(layout, rigidity, flexibility, loading.system)
    from beamdesign.core.statics.foundation import Bedded

    for load in loading.loads:
        if isinstance(load.action, Train) or (isinstance(load.action, Point) and load.action.thrust):
            cause = "a beam on an elastic foundation takes no moving load and no horizontal one"
            raise BeamDesignError(cause, f"loads[{load.number}]")
    return Bedded(layout, rigidity, flexibility, loading.system)


class Cases:
    """`rigidity` matters only where the forces depend on it. `weight` is the shape of the self-weight, 1 by default.

    Where supports lift off nothing superposes, so the size of that weight is needed too, as `lifted_weight`.
    """

    def __init__(
        self,
        loading: Loading,
        rigidity: float | None = None,
        flexibility: Piecewise | None = None,
        weight: Piecewise | None = None,
        lifted_weight: float = 0.0,
    ) -> None:
        self.loading, self._rigidity, self._weight = loading, rigidity, weight
        self.weight_case = loading.weight_case
        self.shares_lines_with: Cases | None = None  # the same beam under other loads
        layout = loading.layout
        self.structure = structure = _structure(loading, rigidity, flexibility or loading.flexibility)
        self.contact, self._lifted_weight = None, lifted_weight
        self._gaps: dict[str, list[tuple[float, Solution]]] = {}
        if layout.lifts_off:
            require_standing_loads(loading)
            self.contact = Contact(structure)
        grouped: dict[str | None, list[Load]] = {}
        for load in loading.loads:
            grouped.setdefault(load.case, []).append(load)
        self._part_count = 0
        self.by_name = {name: self._case(loads) for name, loads in grouped.items()}
        self.settlement = None
        if loading.imposed or (structure.yields and any(structure.settled)):
            imposed = [action for load in loading.imposed for action in static_actions(load, layout.length)]
            self.settlement = structure.solve(imposed, settling=True)
        all_together = Combination("", dict.fromkeys([*grouped, self.weight_case], 1.0))
        self.combinations = loading.combinations or (all_together,)
        if self.contact:
            self.combinations = tuple(self._definite(self.combinations))
        self._fields: dict[tuple[Effect, str], Field] = {}

    def under(self, loading: Loading, rigidity: float | None = None) -> "Cases":
        """The same beam, with the same stiffness and weight, under other loads. `rigidity` serves if it had none."""
        return Cases(loading, self._rigidity or rigidity, self.structure.flexibility, self._weight, self._lifted_weight)

    def _definite(self, combinations: Sequence[Combination]) -> list[Combination]:
        """Where supports lift off, no case may be left for the envelope to count or not."""
        if not self.contact:
            return list(combinations)
        patterned = frozenset(load.case for load in self.loading.loads if load.pattern)
        return spelt_out([one._replace(may_lack=one.may_lack | patterned) for one in combinations], set(self.by_name))

    def _solved(self, loads: list[Load]) -> Solution:
        """Loads that act together."""
        length, solve = self.loading.layout.length, self.structure.solve
        solution = solve([action for load in loads for action in static_actions(load, length)])
        if others := [load for load in loads if not load.is_vertical]:
            sideways = [action for load in others for action in static_actions(load, length, sideways=True)]
            solution.sideways = solve(sideways) if sideways else None
            solution.tension = total([(1.0, load.tension) for load in others if load.tension], length)
        return solution

    def _span_by_span(self, load: Load) -> dict[int, list[Load]]:
        """The shares of a load that may each be absent, by the number of their span; or by 0, if it is not split."""
        layout = self.loading.layout
        if not load.pattern or load.tension or len(spans := layout.spans()) == 1:
            return {0: [load]}
        plane = "sideways" if load.sideways else "action"
        shares = _by_span(static_actions(load, layout.length, bool(load.sideways)), spans)
        return {span: [load._replace(**{plane: one}) for one in share] for span, share in shares.items()}  # type: ignore[arg-type]

    def _count_parts(self, count: int) -> None:
        self._part_count += count
        if self._part_count > MAX_PARTS or self._part_count * len(self.loading.layout.spans()) > MAX_PATTERN_WORK:
            limits = f"{MAX_PARTS} in all, or {MAX_PATTERN_WORK} when multiplied by the number of spans"
            raise BeamDesignError(f"loads that may be absent, counted by span, are limited to {limits}", "loads")

    def _case(self, loads: list[Load]) -> Case:
        fixed, parts, trains = [], [], []
        groups: dict[int, list[Load]] = {}
        for load in loads:
            if isinstance(train := load.sideways or load.action, Train):
                trains.append((load.number, train))
            elif load.group:
                groups.setdefault(load.group, []).append(load)
            elif (load.pattern or load.removable) and not self.contact:
                shares = self._span_by_span(load)
                self._count_parts(len(shares))
                parts += [(Part(load.number, span), self._solved(share)) for span, share in shares.items()]
            else:
                fixed.append(load)
        parts += [(Part(group), self._solved(together)) for group, together in groups.items()]
        return Case(self._solved(fixed) if fixed else None, parts, trains)

    @cached_property
    def self_weight(self) -> Solution:
        """The solution under the beam's own weight, at a mean of 1 per length along it."""
        shape = self._weight or Piecewise.constant(1.0, self.loading.layout.length)
        return self.structure.solve([Spread(*piece) for piece in shape.scaled(self.loading.layout.stretch)])

    @cached_property
    def influence(self) -> "Influence":
        """The influence lines of the beam, with its real stiffness."""
        from beamdesign.beams.analysis.influence import Influence, of_prismatic_beam

        if self.shares_lines_with:
            return self.shares_lines_with.influence
        layout = self.loading.layout
        has_springs = any(support.stiffness or support.rotational_stiffness for support in layout.restraints)
        if has_springs or layout.shear_rigidity or layout.foundation or self.structure.flexibility is not None:
            return Influence(self.structure)
        return of_prismatic_beam(layout)

    @cached_property
    def force_influence(self) -> "Influence":
        """A determinate beam's forces do not depend on how its stiffness varies, and are far quicker found without."""
        from beamdesign.beams.analysis.influence import Influence

        if self.structure.flexibility is None or self.loading.layout.foundation or redundancy(self.structure.nodes):
            return self.influence
        return Influence(Structure(self.loading.layout))

    @cached_property
    def breakpoints(self) -> list[float]:
        """The ends, supports and hinges, and where each standing load starts and stops."""
        places = []
        for action in (load.sideways or load.action for load in self.loading.loads):
            if not isinstance(action, Train):
                places += [action.at] if isinstance(action, Point) else [action.start, action.end]
        return merged(self.structure.places, places, SAME_PLACE * self.loading.layout.length)

    @cached_property
    def has_thrust(self) -> bool:
        """Whether a point load has a horizontal part."""
        return self.loading.has_thrust

    @cached_property
    def has_axial(self) -> bool:
        """Whether there is any axial force."""
        return self.loading.has_axial

    @cached_property
    def has_sideways_load(self) -> bool:
        """Whether a load bends the weak axis alone."""
        return self.loading.has_sideways_load

    @cached_property
    def service(self) -> list[Combination]:
        """For deflection: the combinations at factor 1, with each case that is not permanent possibly absent."""
        return self._definite(self.loading.service or self._unfactored(with_dead=True))

    @cached_property
    def live_service(self) -> list[Combination]:
        """The same as `service`, without the permanent cases."""
        if self.contact:
            cause = "where supports lift off, live load has no deflection of its own; give a deflection_limit"
            raise BeamDesignError(cause, "live_deflection_limit")
        return list(self.loading.live_service) or self._unfactored(with_dead=False)

    def _signed_cases(self, combination: Combination, with_dead: bool) -> set[tuple[str | None, bool]]:
        """The beam's cases that are in a combination, each with whether it acts in its own direction."""
        present: set[tuple[str | None, bool]] = set()
        for name, factor in combination.factors.items():
            if self.loading.is_permanent(name):
                if with_dead and (name in self.by_name or name == self.weight_case):
                    present.add((name, True))
            elif name in self.by_name:
                present.add((name, factor > 0))
        return present

    def _unfactored(self, with_dead: bool) -> list[Combination]:
        is_permanent = self.loading.is_permanent
        sets = [self._signed_cases(combination, with_dead) for combination in self.combinations]
        by_label: dict[str, Combination] = {}
        for present in sets:
            # One that another covers, with only variable cases more, adds nothing.
            if any(present < other and not any(is_permanent(name) for name, _ in other - present) for other in sets):
                continue
            signs = {name: 1.0 if positive else -1.0 for name, positive in sorted(present, key=str)}
            variable = [name for name in signs if name and not is_permanent(name) and self.by_name[name].fixed]
            # A case that is partly patterned or moving is not one optional curve, so it is tried both ways.
            mixed = [name for name in variable if self.by_name[name].parts or self.by_name[name].trains]
            if len(mixed) > MAX_MIXED_CASES:
                raise BeamDesignError(f"more than {MAX_MIXED_CASES} cases mix fixed loads with varying ones", "loads")
            may_lack = frozenset(set(variable) - set(mixed))
            for kept in product((True, False), repeat=len(mixed)):
                factors = {name: sign for name, sign in signs.items() if name not in mixed or kept[mixed.index(name)]}
                label = _label(factors, with_dead)
                by_label[label] = Combination(label, factors, may_lack, with_dead)
        return list(by_label.values())

    def terms(self, combination: Combination) -> Terms:
        """With their factors: what is always there, what may be absent, and what moves."""
        fixed = [(1.0, self.settlement)] if self.settlement and combination.settling else []
        parts, trains = [], []
        for name, factor in combination.factors.items():
            if case := self.by_name.get(name):
                if case.fixed and name in combination.may_lack:
                    parts.append((factor, Part(str(name)), case.fixed))
                elif case.fixed:
                    fixed.append((factor, case.fixed))
                if case.parts or case.trains:
                    parts += [(factor, part, solution) for part, solution in case.parts]
                    trains += [(factor, number, train) for number, train in case.trains]
        if self.contact:
            if combination.name not in self._gaps:
                own = self._lifted_weight * combination.factors.get(self.weight_case, 0.0), self.self_weight
                self._gaps[combination.name] = self.contact.gaps([*fixed, own], combination.name)
            fixed += self._gaps[combination.name]
        return Terms(fixed, parts, trains)

    def _crossings(self, effect: Effect, trains: list[tuple[float, int, Train]]) -> list["Crossing"]:
        from beamdesign.beams.analysis.moving import Crossing

        layout, crossings = self.loading.layout, []
        for name, share, sideways in sources_of(effect, layout.slope, layout.roll):
            for factor, number, train in trains:
                if name != "axial" and train.sideways == sideways:
                    influence = self.force_influence if name in ("shear", "moment") else self.influence
                    crossings.append(Crossing(influence, train, name, share * factor, number, self.breakpoints))
        return crossings

    def field(self, effect: Effect, combination: Combination) -> Field:
        """An effect under a combination, without self-weight."""
        key = effect, combination.name
        if key not in self._fields:
            fixed, parts, trains = self.terms(combination)
            curve = total(
                [(factor, curve_of(solution, effect)) for factor, solution in fixed], self.loading.layout.length
            )
            optional = [(part, curve_of(solution, effect).scaled(factor)) for factor, part, solution in parts]
            crossings = self._crossings(effect, trains) if trains else []
            self._fields[key] = Field(combination, curve, optional, crossings)
        return self._fields[key]
