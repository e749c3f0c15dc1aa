"""The reaction of one member as a load on another, with all that the receiver needs to know of it."""

from collections.abc import Mapping
from dataclasses import replace

from beamdesign.beams.analysis.response import Response
from beamdesign.beams.model import Beam, resolve
from beamdesign.beams.result import BeamOutcome
from beamdesign.beams.screens.what_if import on_sinking_supports
from beamdesign.core.combinations import read_combination
from beamdesign.core.concerns import Concern
from beamdesign.core.keys import each
from beamdesign.core.loading import DEAD, Loading, is_live, is_permanent
from beamdesign.core.loads import BeamLoad
from beamdesign.core.reaction_loads import CarriedLoad, ReactionLoad, Share
from beamdesign.core.statics.stability import redundancy
from beamdesign.errors import BeamDesignError, quoted, unknown
from beamdesign.problems.link_screens import of_link
from beamdesign.problems.problem import Problem
from beamdesign.problems.result import ProblemResult
from beamdesign.standards.asce7 import standard_name, symbol_of
from beamdesign.standards.en1990.standard import Eurocode
from beamdesign.standards.screens.loads import greatest_factors, is_factored
from beamdesign.units.kinds import FORCE

_UNMOVED = 1e-6  # of a beam's length

Members = Mapping[str, ProblemResult]


def sources_of(problem: Problem) -> list[str]:
    """The names of the members that load this one."""
    loads = problem.structure.loads if isinstance(problem.structure, Beam) else ()
    return list(dict.fromkeys(load.of for load in loads if isinstance(load, ReactionLoad)))


def _source(name: str, done: Members) -> BeamOutcome:
    if name not in done:
        raise unknown("member", name, done, "of")
    outcome = done[name].outcome
    if not isinstance(outcome, BeamOutcome):
        raise BeamDesignError(
            f"{quoted(name)} {'could not be solved' if done[name].error else 'is not one beam'}", "of"
        )
    return outcome


def _upstream(outcome: BeamOutcome, done: Members) -> dict[str, BeamOutcome]:
    """Every member whose loads reach this one, however far up."""
    above: dict[str, BeamOutcome] = {}
    waiting = [outcome]
    while waiting:
        for load in waiting.pop().beam.loads:
            if isinstance(load, ReactionLoad) and load.of not in above:
                above[load.of] = _source(load.of, done)
                waiting.append(above[load.of])
    return above


def _reversed_cases(loading: Loading) -> set[str | None]:
    return {case for combination in loading.combinations for case, factor in combination.factors.items() if factor < 0}


def _edition(outcome: BeamOutcome) -> str | None:
    return outcome.design.context.standard.load_edition if outcome.design else None


class Carrier:
    """Turns a receiver's reaction loads into forces. It gathers what the user should be told on the way."""

    def __init__(self, receiver: Problem, done: Members) -> None:
        assert isinstance(receiver.structure, Beam)
        self.beam, self.done = receiver.structure, done
        self.patterns = any(design.has_code for design in receiver.designs)
        self.combinations = [read_combination(text) for text in self.beam.combinations]
        self.notes: list[str] = []
        self.concerns: list[Concern] = []
        self._responses: dict[tuple[str, bool], Response] = {}

    def loaded(self) -> Beam:
        """The receiver, with each reaction known."""
        return replace(self.beam, loads=each(self.beam.loads, self._received, "beam.loads"))

    def _patterned(self, name: str, caseless_is_live: bool) -> Response:
        """A member's response were its live loads patterned, as a code on the receiver wants them."""
        source = _source(name, self.done)
        if (name, caseless_is_live) not in self._responses:
            carried = [
                self._carried(load, True, caseless_is_live) if isinstance(load, CarriedLoad) else load
                for load in source.beam.loads
            ]
            given = resolve(replace(source.beam, loads=carried), source.scope)[0]
            # The member's own code may have renamed its cases.
            is_renamed = bool(source.requirements and source.requirements.has_code and not source.beam.combinations)
            loads = []
            for load in given.loads:
                case = standard_name(load.case) if is_renamed else load.case
                live = is_live(case) or (case is None and caseless_is_live)
                loads.append(load._replace(case=case, pattern=live if load.pattern is None else load.pattern))
            cases = source.response.cases.under(source.loading._replace(loads=tuple(loads), imposed=given.imposed))
            self._responses[name, caseless_is_live] = Response(cases, source.response.weight, source.response.rigidity)
        return self._responses[name, caseless_is_live]

    def _carried(self, load: ReactionLoad, patterns: bool, caseless_is_live: bool) -> CarriedLoad:
        source = _source(load.of, self.done)
        is_live_here = is_live(load.case) if load.case else caseless_is_live
        response = self._patterned(load.of, is_live_here) if patterns else source.response
        repeated = {one.case for one in source.loading.loads if one.is_repeated}
        shares = tuple(
            Share(case or load.case, *reactions[load.support - 1].force, case in repeated)
            for case, reactions in response.reactions_by_case.items()
        )
        return CarriedLoad(
            load.of,
            load.support,
            load.at,
            shares,
            spacing=load.spacing,
            name=load.name,
            case=load.case,
            removable=load.removable,
            pattern=load.pattern,
        )

    def _received(self, load: BeamLoad) -> BeamLoad:
        if not isinstance(load, ReactionLoad):
            return load
        source, name = _source(load.of, self.done), quoted(load.of)
        self._require_force_only(source, load)
        self._note_axial_load(source, name)
        if not source.adequate:
            self.notes.append(f"{name} is not adequate, so the weight that it passes on will change.")
        if source.loading.combinations and not (self.combinations or self.patterns):
            self.notes.append(f"{name} has combinations and this beam has none, so its cases add here at factor 1.")
        carried = self._carried(load, self.patterns, False)
        above = [source, *_upstream(source, self.done).values()]
        reversed_above = {case for member in above for case in _reversed_cases(member.loading)}
        return replace(carried, shares=tuple(self._fitted(share, reversed_above, name) for share in carried.shares))

    def _require_force_only(self, source: BeamOutcome, load: ReactionLoad) -> None:
        reactions, name = source.response.reactions, quoted(load.of)
        if load.support > len(reactions):
            raise BeamDesignError(f"{name} has only {len(reactions)} supports", "support")
        if source.loading.layout.lifts_off:
            raise BeamDesignError(f"{name} may lift off a support, so its reactions cannot be passed on by case", "of")
        if reactions[load.support - 1].kind.holds_moment:
            raise BeamDesignError(
                f"support {load.support} of {name} holds a moment, which cannot be passed on", "support"
            )
        reaction = reactions[load.support - 1]
        if push := max(map(abs, (*reaction.horizontal, *reaction.sideways))):
            text = (
                f"{name} also pushes horizontally on this beam, with {source.display.text(push, FORCE)}, and that is "
                "not "
                "carried. Check this beam for it, or let another support take it."
            )
            self.concerns.append(Concern("combinations", text))

    def _note_axial_load(self, source: BeamOutcome, name: str) -> None:
        """An axial load is taken to balance within its own member."""
        if any(load.tension for load in source.loading.loads):
            text = (
                f"The axial load of {name} is not in its reaction. If that bears on this beam, add it as a point load."
            )
            if source.loading.layout.slope:
                self.concerns.append(Concern("combinations", text))
            else:
                self.notes.append(text)

    def _fitted(self, share: Share, reversed_above: set[str | None], name: str) -> Share:
        """A share under the receiver's own names, and acting either way where a member above has it so."""
        own = [case for combination in self.combinations for case in combination.factors]
        if share.case == DEAD and DEAD not in own:
            share = share._replace(case=next((case for case in own if is_permanent(case)), DEAD))
        is_reversed = any((symbol_of(case) or case) == (symbol_of(share.case) or share.case) for case in reversed_above)
        reverses_here = any(combination.factors.get(share.case, 0.0) < 0 for combination in self.combinations)
        if not is_reversed or reverses_here:
            return share
        self.notes.append(f"Case {share.case} from {name} acts either way there, so it is taken either way here.")
        size = max(share.greatest, -share.least)
        return share._replace(greatest=size, least=-size)

    def _compare_standards(self, name: str, source: BeamOutcome, receiver: BeamOutcome) -> None:
        if not (source.design and receiver.design and source.design.context.requirements.has_code):
            return
        above, here = source.design.context.standard, receiver.design.context.standard
        has_weather = any(symbol_of(load.case) in ("S", "W") for load in source.loading.loads)
        is_mixed = isinstance(above, Eurocode) != isinstance(here, Eurocode)
        if is_mixed and has_weather and receiver.design.context.requirements.has_code:
            cause = f"the wind or snow on {quoted(name)} is to another country's standard, whose factors differ"
            raise BeamDesignError(f"{cause}; use the Eurocodes for both, or for neither", "design.code")
        if above.imposed and here.imposed and above.imposed.lasting > here.imposed.lasting:
            text = (
                f"The imposed load on {quoted(name)} is of category {above.imposed.category}, but this beam takes it "
                "as "
                f"{here.imposed.category}. Give it the same category."
            )
            self.concerns.append(Concern("combinations", text))

    def compare(self, receiver: BeamOutcome) -> None:
        """Refuse, or raise a concern, where the receiver's combinations undo what a member above assumed."""
        for load in receiver.beam.loads:
            if isinstance(load, CarriedLoad):
                self.concerns += of_link(load, _source(load.of, self.done), receiver)
        own = greatest_factors(receiver.loading)
        for name, source in _upstream(receiver, self.done).items():
            has_snow = any(symbol_of(load.case) == "S" for load in source.loading.loads)
            editions = _edition(source), _edition(receiver)
            if has_snow and all(editions) and editions[0] != editions[1]:
                cause = f"the snow on {quoted(name)} is to {editions[0]}, so {editions[1]}'s factors do not fit it"
                raise BeamDesignError(f"{cause}; use one edition for both", "design.load_standard")
            self._compare_standards(name, source, receiver)
            if source.loading.combinations and _at_same_level(source, receiver):
                for case, factor in greatest_factors(source.loading).items():
                    if own.get(case, factor) < factor:
                        text = (
                            f"{quoted(name)} takes case {case} at a factor of {factor:g}, but this beam takes it at "
                            f"{own[case]:g} at most. Give both the same combinations."
                        )
                        self.concerns.append(Concern("combinations", text))


def _at_same_level(source: BeamOutcome, receiver: BeamOutcome) -> bool:
    """Whether their factors can be compared: not where one is designed by strength and the other in service."""
    if receiver.design is None or not receiver.design.checks:
        return False
    by_strength = bool(source.design and source.design.context.standard.by_strength)
    source_is_factored = is_factored(source.loading, by_strength) and (by_strength or source.design is None)
    return receiver.design.context.standard.by_strength or not source_is_factored


def _is_continuous(member: ProblemResult) -> bool:
    return isinstance(member.outcome, BeamOutcome) and redundancy(member.outcome.response.cases.structure.nodes) > 0


def _stiffness_under(receiver: BeamOutcome, load: CarriedLoad) -> float:
    """The carried force over the receiver's whole deflection there. 0 where it does not sink, or is not known to."""
    places = load.places(receiver.scope, receiver.loading.layout.length)
    force = sum(max(share.greatest, 0.0) for share in load.shares)
    if not receiver.response.rigidity:
        return 0.0
    sinking = max(abs(value) for at in places for value in receiver.response.deflection.at(at))
    return force / sinking if sinking > _UNMOVED * receiver.loading.layout.length else 0.0


def screen_sinking_supports(done: Members) -> None:
    """Each member is solved on rigid supports. That errs where it is continuous, and they are beams that sag."""
    stiffnesses: dict[str, dict[int, float]] = {}
    carriers: dict[str, dict[str, None]] = {}
    for name, solved in done.items():
        if not isinstance(receiver := solved.outcome, BeamOutcome):
            continue
        for load in receiver.beam.loads:
            if not (isinstance(load, CarriedLoad) and _is_continuous(done[load.of])):
                continue
            if stiffness := _stiffness_under(receiver, load):
                known = stiffnesses.setdefault(load.of, {})
                known[load.support - 1] = min(stiffness, known.get(load.support - 1, stiffness))
                carriers.setdefault(load.of, {})[quoted(name)] = None
    for name, by_support in stiffnesses.items():
        if (design := _source(name, done).design) and design.trial.adequate:
            done[name].doubts += on_sinking_supports(design, by_support, " and ".join(carriers[name]))


def screen_rows(done: Members) -> None:
    """A concern where more of a member are counted than the rows of its reaction have places for."""
    rows: dict[str, list[tuple[ProblemResult, int]]] = {}
    for receiver in done.values():
        if isinstance(outcome := receiver.outcome, BeamOutcome):
            for load in (load for load in outcome.beam.loads if isinstance(load, CarriedLoad)):
                places = load.places(outcome.scope, outcome.loading.layout.length)
                rows.setdefault(load.of, []).append((receiver, len(places) if load.spacing else 0))
    for name, own in rows.items():
        quantity, longest = done[name].quantity, max(count for _, count in own)
        carried = sum(receiver.quantity * max(count, 1) for receiver, count in own)
        # The two at the ends of a row may rest on columns.
        if longest and quantity > max(carried, longest + 2):
            text = f"There are {quantity} of {quoted(name)}, but its reactions load only {carried} places."
            for receiver in (receiver for receiver, count in own if count):
                receiver.doubts.append(Concern("combinations", f"{text} Check the spacing and the quantities."))
