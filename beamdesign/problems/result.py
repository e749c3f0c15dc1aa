"""The answer to one problem, or the reason that there is none."""

from collections.abc import Callable
from dataclasses import dataclass, field
from pathlib import Path
from typing import Any

from beamdesign.core.concerns import Concern, concern_records
from beamdesign.core.tasks import SERIAL, TaskRunner
from beamdesign.errors import BeamDesignError, refusing
from beamdesign.problems.problem import FORMAT, Problem
from beamdesign.studies.subject import Finding, Outcome, Solver
from beamdesign.units.kinds import Value

EXIT_STATUS = {"ok": 0, "inadequate": 1, "error": 2}


@dataclass
class ProblemResult:
    name: str
    problem: Problem | None = None
    outcome: Outcome | None = None
    error: BeamDesignError | None = None
    source: str = ""  # the file, for messages
    finding: Finding | None = None
    notes: list[str] = field(default_factory=list)
    doubts: list[Concern] = field(default_factory=list)  # the concerns that come from other members
    quantity: int = 1  # how many of this member there are

    @property
    def status(self) -> str:
        return "error" if self.error else self.outcome.status if self.outcome else "ok"

    @property
    def message(self) -> str | None:
        if self.error is None:
            return None
        return f"{self.source}: {self.error}" if self.source else str(self.error)

    @property
    def files(self) -> list[Path]:
        """Those that it read besides its own."""
        designs = self.problem.designs if self.problem else ()
        return [design.stock_path for design in designs if design.stock_path]

    @property
    def concerns(self) -> list[Concern]:
        return [*(concern for part in (self.outcome, self.finding) if part for concern in part.concerns), *self.doubts]

    @property
    def remarks(self) -> list[str]:
        """The warnings that are not concerns."""
        return [*self.notes, *(warning for part in (self.finding, self.outcome) if part for warning in part.warnings)]

    @property
    def warnings(self) -> list[str]:
        return [*(concern.text for concern in self.concerns), *self.remarks]

    @property
    def parameters(self) -> dict[str, Value]:
        if not (self.problem and self.outcome):
            return {}
        names = [*self.problem.parameters, *(self.finding.values if self.finding else ())]
        return {name: self.outcome.scope.reported(name) for name in names}

    def safe_record(self) -> dict[str, Any]:
        """Parts of a result are worked out only now, and may yet be refused."""
        try:
            with refusing():
                return self.record()
        except BeamDesignError as error:
            return ProblemResult(self.name, self.problem, error=error, source=self.source).record()

    def record(self) -> dict[str, Any]:
        record: dict[str, Any] = {
            "format": FORMAT,
            "name": self.name,
            "kind": self.problem and self.problem.kind,
            "status": self.status,
            "error": self.message,
            "warnings": self.warnings,
            "concerns": concern_records(self.concerns),
            "checked": bool(self.outcome and self.outcome.checked),
        }
        if self.quantity != 1:
            record["quantity"] = self.quantity
        if parameters := self.parameters:
            record["parameters"] = {name: value.magnitude for name, value in parameters.items()}
        record |= self.outcome.record() if self.outcome else {}
        return record | (self.finding.record() if self.finding else {})


def solve(problem: Problem, work: TaskRunner = SERIAL, solver: Solver | None = None) -> ProblemResult:
    """`solver` stands in for the problem's own while its study runs."""
    finding = problem.study.run(solver or problem.solve, problem.study_scope(), work) if problem.study else None
    outcome = finding.outcome if finding else problem.solve(problem.scope())
    try:
        for name in problem.parameters:
            if outcome:
                outcome.scope.reported(name)
    except BeamDesignError as error:
        raise error.under("parameters") from None
    notes = list(dict.fromkeys(note for design in problem.designs for note in design.notes))
    return ProblemResult(problem.name, problem, outcome, finding=finding, notes=notes)


def attempt(name: str, source: str, work: Callable[[], ProblemResult]) -> ProblemResult:
    """A refusal becomes a result, so that one bad problem never stops the others."""
    try:
        with refusing():
            solved = work()
            # Screened here, so that a failure is this problem's refusal and never a green verdict.
            solved.concerns  # noqa: B018
    except BeamDesignError as error:
        solved = ProblemResult(name, error=error)
    solved.source = source
    return solved
