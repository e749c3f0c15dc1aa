"""The answer to one problem, or the reason that there is none."""

from collections.abc import Callable
from dataclasses import dataclass, field
from typing import Any

from beamdesign.errors import BeamDesignError, refusing
from beamdesign.problems.problem import FORMAT, Problem
from beamdesign.studies.subject import Finding, Outcome
from beamdesign.studies.work import HERE, Work
from beamdesign.units.kinds import Value

EXIT_STATUS = {"ok": 0, "inadequate": 1, "error": 2}


@dataclass
class Solved:
    name: str
    problem: Problem | None = None
    outcome: Outcome | None = None
    error: BeamDesignError | None = None
    source: str = ""  # the file, for messages
    finding: Finding | None = None
    notes: list[str] = field(default_factory=list)

    @property
    def status(self) -> str:
        return "error" if self.error else self.outcome.status if self.outcome else "ok"

    @property
    def message(self) -> str | None:
        if self.error is None:
            return None
        return f"{self.source}: {self.error}" if self.source else str(self.error)

    @property
    def warnings(self) -> list[str]:
        return [*self.notes, *(warning for each in (self.finding, self.outcome) if each for warning in each.warnings)]

    @property
    def parameters(self) -> dict[str, Value]:
        if not (self.problem and self.outcome):
            return {}
        names = [*self.problem.parameters, *(self.finding.values if self.finding else ())]
        return {name: self.outcome.scope.lookup(name) for name in names}

    def safe_record(self) -> dict[str, Any]:
        """Parts of a result are worked out only now, and may yet be refused."""
        try:
            with refusing():
                return self.record()
        except BeamDesignError as error:
            return Solved(self.name, self.problem, error=error, source=self.source).record()

    def record(self) -> dict[str, Any]:
        record: dict[str, Any] = {
            "format": FORMAT,
            "name": self.name,
            "kind": self.problem and self.problem.kind,
            "status": self.status,
            "error": self.message,
            "warnings": self.warnings,
            "checked": bool(self.outcome and self.outcome.checked),
        }
        if parameters := self.parameters:
            record["parameters"] = {name: value.magnitude for name, value in parameters.items()}
        record |= self.outcome.record() if self.outcome else {}
        return record | (self.finding.record() if self.finding else {})


def solve(problem: Problem, work: Work = HERE) -> Solved:
    finding = problem.study.run(problem.solve, problem.study_scope(), work) if problem.study else None
    outcome = finding.outcome if finding else problem.solve(problem.scope())
    try:
        for name in problem.parameters:
            if outcome:
                outcome.scope.lookup(name)
    except BeamDesignError as error:
        raise error.under("parameters") from None
    return Solved(problem.name, problem, outcome, finding=finding)


def attempt(name: str, source: str, work: Callable[[], Solved]) -> Solved:
    """A refusal becomes a result, so that one bad problem never stops the others."""
    try:
        with refusing():
            solved = work()
    except BeamDesignError as error:
        solved = Solved(name, error=error)
    solved.source = source
    return solved
