"""[[members]]: several named problems, of which one may load another."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass, replace
from functools import partial
from graphlib import CycleError, TopologicalSorter
from pathlib import Path
from typing import Any

from beamdesign.beams.result import BeamOutcome
from beamdesign.core.concerns import Concern
from beamdesign.core.keys import each, only_keys, table
from beamdesign.core.tasks import SERIAL, TaskRunner
from beamdesign.documents.title_block import KEYS as TITLE_BLOCK
from beamdesign.errors import BeamDesignError, quoted, refusing
from beamdesign.problems.defaults import with_defaults
from beamdesign.problems.load_paths import Carrier, Members, screen_sinking_supports, sources_of
from beamdesign.problems.problem import (
    STUDIES,
    Problem,
    read_parameters,
    read_problem,
    read_study,
    require_format,
    text_field,
)
from beamdesign.problems.project_study import ProjectSolver, with_values
from beamdesign.problems.result import ProblemResult, attempt, solve
from beamdesign.problems.shared_parameters import parameters_used
from beamdesign.studies.subject import Finding, Outcome, Study
from beamdesign.units.scope import Given, Scope

MAX_MEMBERS = 2000

_KEYS = ("format", "name", *TITLE_BLOCK, "parameters", "design", "output", "members", *STUDIES)


def _with_defaults(member: Mapping[str, Any], top: Mapping[str, Any]) -> dict[str, Any]:
    merged = {key: top[key] for key in TITLE_BLOCK if key in top} | dict(member)
    for key in ("parameters", "output"):
        if key in top:
            merged[key] = {**table(top[key], key), **table(member.get(key, {}), key)}
    if "design" in top and ("beam" in member or "frame" in member):
        merged["design"] = with_defaults(top["design"], member.get("design", {}))
    return merged


def _solve(problem: Problem, done: Members, work: TaskRunner, above: Sequence[Problem] = ()) -> ProblemResult:
    """`above` are the members, in order, whose reactions change as this one's study varies its parameters."""
    if not sources_of(problem):
        return solve(problem, work)
    solved = solve(problem, work, _Path(problem, done, above)) if above else None
    if solved and solved.finding:
        done = _Path(problem, done, above).members(solved.finding.values)
    carrier = Carrier(problem, done)
    loaded = replace(problem, structure=carrier.loaded())
    solved = solved or solve(loaded, work)
    if isinstance(solved.outcome, BeamOutcome):
        carrier.compare(solved.outcome)
    solved.notes += dict.fromkeys(carrier.notes)
    solved.doubts += dict.fromkeys(carrier.concerns)
    return solved


def _at_values(problem: Problem, values: Mapping[str, Given]) -> Problem:
    return replace(problem, parameters={**problem.parameters, **values})


@dataclass(frozen=True)
class _Path:
    """Solves a member for its study, after the members above it that use what the study varies."""

    problem: Problem
    done: Members
    above: Sequence[Problem]

    def members(self, values: Mapping[str, Given]) -> Members:
        done = dict(self.done)
        for member in self.above:
            shared = {name: values[name] for name in member.shared if name in values}
            done[member.name] = _solve(_at_values(member, shared), done, SERIAL)
        return done

    def __call__(self, scope: Scope) -> Outcome:
        done = self.members({name: scope.lookup(name) for name in _varied(self.problem) if name in scope.definitions})
        return replace(self.problem, structure=Carrier(self.problem, done).loaded()).solve(scope)


def _varied(problem: Problem) -> set[str]:
    """The parameters of the whole file that a member's study varies."""
    return set(problem.study.vary) & problem.shared if problem.study else set()


def _reaching(name: str, needs: Mapping[str, list[str]]) -> set[str]:
    """The members whose loads reach this one."""
    reaching, waiting = set(), list(needs.get(name, ()))
    while waiting:
        if (source := waiting.pop()) not in reaching:
            reaching.add(source)
            waiting += needs.get(source, ())
    return reaching


class _Project:
    """The members of one file, solved in order."""

    def __init__(self, done: dict[str, ProblemResult], source: str, work: TaskRunner) -> None:
        self.done, self.source, self.work = done, source, work
        self.problems = {name: read.problem for name, read in done.items() if read.problem}
        self.needs = {
            name: [one for one in sources_of(problem) if one in done] for name, problem in self.problems.items()
        }
        self.order = self._ordered()
        self.moved: dict[str, dict[str, str]] = {}  # by member: each parameter that a study set for it, and whose

    def _ordered(self) -> list[str]:
        while True:
            try:
                return [name for name in TopologicalSorter(self.needs).static_order() if name in self.needs]
            except CycleError as cycle:
                circle = cycle.args[1]
                for name in circle:
                    self.needs.pop(name, None)
                    self.done[name].error = BeamDesignError(
                        f"the members load each other in a circle: {' -> '.join(circle)}"
                    )

    def _following(self, name: str) -> list[Problem]:
        """The members above one that change with its study, in order."""
        varied = _varied(self.problems[name])
        above, changing = _reaching(name, self.needs) if varied else set(), dict[str, Problem]()
        for source in (source for source in self.order if source in above):
            problem = self.problems[source]
            if clash := varied & (_varied(problem) | self.moved.get(source, {}).keys()):
                cause = f"{min(clash)} is varied by two studies in one load path; give one of them its own parameter"
                raise BeamDesignError(cause, "parameters")
            if varied & problem.shared or changing.keys() & self.needs[source]:
                changing[source] = problem
        return list(changing.values())

    def _solve(self, name: str) -> ProblemResult:
        above = self._following(name)
        solved = _solve(self.problems[name], self.done, self.work, above)
        values = solved.finding.values if solved.finding else {}
        for member in above:
            if shared := {key: values[key] for key in _varied(self.problems[name]) & member.shared if key in values}:
                self.problems[member.name] = _at_values(member, shared)
                self.moved.setdefault(member.name, {}).update(dict.fromkeys(shared, name))
        return solved

    def solve(self) -> None:
        for name in self.order:
            self.done[name] = attempt(name, self.source, partial(self._solve, name))
        # A study further down has moved these members' parameters, so they and what they load are solved again.
        leaders = {leader for moved in self.moved.values() for leader in moved.values()}
        stale = set(self.moved)
        for name in self.order:
            if name in self.moved or (name not in leaders and stale.intersection(self.needs[name])):
                stale.add(name)
                self.done[name] = attempt(name, self.source, partial(_solve, self.problems[name], self.done, self.work))
        self._announce()
        self._count()
        screen_sinking_supports(self.done)

    def _count(self) -> None:
        for result in self.done.values():
            try:
                if result.problem:
                    result.quantity = result.problem.count(
                        result.outcome.scope if result.outcome else result.problem.scope()
                    )
            except BeamDesignError as error:
                result.error, result.outcome, result.finding = result.error or error, None, None

    def study(self, study: Study, scope: Scope) -> Finding:
        """Run a study of the whole file, and give every member the values that it finds."""
        for name, read in self.done.items():
            if read.error:
                raise read.error.under(f"members[{quoted(name)}]")
            if self.problems[name].study:
                raise BeamDesignError(
                    "the file has a study at its top, so a member may have none", f"members[{quoted(name)}]"
                )
        with refusing():
            solver = ProjectSolver([self.problems[name] for name in self.order], tuple(study.vary))
            finding = study.run(solver, scope, self.work)
        self.problems = {name: with_values(problem, finding.values) for name, problem in self.problems.items()}
        return finding

    def _announce(self) -> None:
        for name, moved in self.moved.items():
            self.done[name].notes += [
                f"{key} has the value that the study of {quoted(leader)} found." for key, leader in moved.items()
            ]
        for leader in (name for name in self.order if _varied(self.problems[name])):
            finding = self.done[leader].finding
            for name, problem in self.problems.items():
                kept = (
                    (_varied(self.problems[leader]) & problem.shared)
                    - _varied(problem)
                    - self.moved.get(name, {}).keys()
                )
                if kept and finding and finding.values:
                    text = (
                        f"The study of {quoted(leader)} moved {' and '.join(sorted(kept))}, but {quoted(name)} keeps "
                        "the "
                        "value in [parameters]. Put the value that was found there, or give each its own parameter."
                    )
                    self.done[name].doubts.append(Concern("combinations", text))


def _read(member: Mapping[str, Any], top: Mapping[str, Any], name: str, folder: Path | None) -> ProblemResult:
    merged = _with_defaults(member, top)
    problem = read_problem({key: value for key, value in merged.items() if key != "quantity"}, name, folder)
    own = frozenset(member.get("parameters", ()))
    problem = replace(problem, own_parameters=own, quantity=member.get("quantity", 1))
    inherited = set(top.get("parameters", ())) - set(member.get("parameters", ()))
    shared = inherited and inherited & parameters_used(merged, problem.parameters)
    return ProblemResult(name, replace(problem, shared=frozenset(shared)))


def _named(top: Mapping[str, Any]) -> dict[str, Mapping[str, Any]]:
    require_format(top)
    only_keys(top, _KEYS)
    members: dict[str, Mapping[str, Any]] = {}
    for number, member in enumerate(each(top["members"], table, "members", MAX_MEMBERS), 1):
        name = text_field(member, "name")
        if not name or name in members:
            raise BeamDesignError(
                f"the name {quoted(name)} is used twice" if name else "it needs a name", f"members[{number}]"
            )
        members[name] = member
    if not members:
        raise BeamDesignError("the list is empty", "members")
    return members


def solve_members(
    top: Mapping[str, Any], source: str, folder: Path | None, work: TaskRunner
) -> tuple[list[ProblemResult], Finding | None]:
    """The results in the file's order, and what any study at its top found. A sweep has no results of its own.

    Each member is solved after those that load it.
    """
    members, study = _named(top), read_study(top)
    done = {name: attempt(name, source, partial(_read, member, top, name, folder)) for name, member in members.items()}
    project, finding = _Project(done, source, work), None
    if study:
        finding = project.study(study, Scope(read_parameters(top.get("parameters", {}))))
        if finding.outcome is None:
            return [], finding
    project.solve()
    for name, solved in done.items():
        if solved.error:
            solved.error.under(f"members[{quoted(name)}]")
    return list(done.values()), finding
