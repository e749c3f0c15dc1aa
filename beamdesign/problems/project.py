"""The members of one file, each solved after those that load it."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass, replace
from functools import partial
from graphlib import CycleError, TopologicalSorter

from beamdesign.beams.result import BeamOutcome
from beamdesign.core.concerns import Concern
from beamdesign.core.tasks import SERIAL, TaskRunner
from beamdesign.errors import BeamDesignError, quoted, refusing
from beamdesign.problems.load_paths import Carrier, Members, screen_rows, screen_sinking_supports, sources_of
from beamdesign.problems.memory import Memory
from beamdesign.problems.problem import Problem
from beamdesign.problems.project_study import ProjectSolver, with_values
from beamdesign.problems.result import ProblemResult, attempt, solve
from beamdesign.studies.optimise import Optimise
from beamdesign.studies.subject import Finding, Outcome, Study
from beamdesign.units.scope import Given, Scope, names_in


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
            done[member.name] = _solve(with_values(member, shared), done, SERIAL)
        return done

    def __call__(self, scope: Scope) -> Outcome:
        done = self.members({name: scope.lookup(name) for name in _varied(self.problem) if name in scope.definitions})
        return replace(self.problem, structure=Carrier(self.problem, done).loaded()).solve(scope)


def _varied(problem: Problem) -> set[str]:
    """The parameters of the whole file that a member's study varies."""
    return set(problem.study.vary) & problem.shared if problem.study else set()


def _require_free_to_vary(member: Problem, study: Study) -> None:
    key = f"members[{quoted(member.name)}]"
    if hidden := sorted(member.own_parameters & set(study.vary)):
        cause = f"the study at the top of the file varies {hidden[0]}, so a member may not have its own"
        raise BeamDesignError(cause, f"{key}.parameters")
    for name in names_in(member.quantity):
        if isinstance(study, Optimise) and isinstance(study.vary.get(name), list | tuple):
            cause = f"it must be a whole number, so vary {name} in steps, like {{start = 3, end = 8, step = 1}}"
            raise BeamDesignError(cause, f"{key}.quantity")


def reaching(name: str, needs: Mapping[str, list[str]]) -> set[str]:
    """The members whose loads reach this one."""
    above, waiting = set(), list(needs.get(name, ()))
    while waiting:
        if (source := waiting.pop()) not in above:
            above.add(source)
            waiting += needs.get(source, ())
    return above


class Project:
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
        above, changing = reaching(name, self.needs) if varied else set(), dict[str, Problem]()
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
                self.problems[member.name] = with_values(member, shared)
                self.moved.setdefault(member.name, {}).update(dict.fromkeys(shared, name))
        return solved

    def solve(self, memory: Memory | None = None) -> None:
        for name in self.order:
            solved = partial(attempt, name, self.source, partial(self._solve, name))
            self.done[name] = memory.solved(name, self.needs[name], solved) if memory else solved()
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
        screen_rows(self.done)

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
            _require_free_to_vary(self.problems[name], study)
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
