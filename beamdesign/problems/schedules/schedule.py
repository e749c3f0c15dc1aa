"""Design every row of a schedule. Only a line is kept of each, so that memory stays small; a full result is solved
again when it is asked for."""

import re
from collections import Counter
from collections.abc import Iterator, Sequence
from functools import partial
from pathlib import Path
from typing import Any, NamedTuple, overload

from beamdesign.beams.design.result import Design
from beamdesign.core.tasks import SERIAL, TaskRunner
from beamdesign.errors import BeamDesignError
from beamdesign.problems.economy.keys import Economy
from beamdesign.problems.economy.plan import Entry, plan_of, require_size
from beamdesign.problems.lines import Line, line_of
from beamdesign.problems.problem import files_named, read_problem
from beamdesign.problems.result import ProblemResult, attempt, solve
from beamdesign.problems.run import Run
from beamdesign.problems.schedules.rows import Row
from beamdesign.standards.requirements import Requirements


class Task(NamedTuple):
    row: Row
    source: str
    folder: Path | None
    notes: tuple[str, ...] = ()
    alone: tuple[str, float | None] | None = None
    held: Requirements | None = None  # the design that an economy gives it


def _solved(task: Task) -> ProblemResult:
    row = task.row

    def work() -> ProblemResult:
        if isinstance(row.problem, BeamDesignError):
            raise BeamDesignError(row.problem.cause, row.problem.key)
        try:
            problem = read_problem(row.problem, row.name, task.folder)
            return solve(problem.with_design(task.held) if task.held else problem)
        except BeamDesignError as error:
            where = next(
                (cell for key, cell in row.cells.items() if re.match(rf"{re.escape(key)}(?!\w)", error.key)), None
            )
            raise BeamDesignError(
                error.cause, where or ", ".join(filter(None, (row.where, error.key.partition(".")[2])))
            ) from None

    solved = attempt(row.name, task.source, work)
    solved.notes += task.notes
    if not solved.error:
        solved.doubts += row.concerns
    return solved


def _line(task: Task, solved: ProblemResult) -> Line:
    return line_of(solved)._replace(
        group=task.row.group, alone=task.alone, carried=task.row.carried, quantity=task.row.quantity
    )


def _sharing(tasks: list[Task], results: list[ProblemResult]) -> list[Task]:
    """Give a group the lightest section that serves all of it. A row that fails alone is left out."""
    designs: dict[int, Design] = {}
    for index, result in enumerate(results):
        design = getattr(result.outcome, "design", None)
        if design and design.selection and design.trial.adequate:
            designs[index] = design
    choices = [
        (design.selection, {s.name: s for s in design.selection.sections})
        for design in designs.values()
        if design.selection
    ]
    names = choices[0][1] if choices else ()
    common = next(
        (n for n in names if all(n in own and selection.adequate(own[n]) for selection, own in choices)), None
    )
    shared = []
    for index, (task, result) in enumerate(zip(tasks, results)):
        group, problem = task.row.group, task.row.problem
        if index in designs and common and isinstance(problem, dict) and result.outcome:
            design, display = designs[index], result.outcome.display
            keys = {key: value for key, value in problem["design"].items() if key not in ("family", "width")}
            row = task.row._replace(
                problem=problem | {"design": keys | {"section": choices[0][1][common].label(display.system)}}
            )
            note = f"It shares the section of group {group}; alone it would need {design.name(display)}."
            task = task._replace(
                row=row,
                notes=(note,) if design.section.name != common else (),
                alone=(design.name(display), design.mass_per_length),
            )
        elif not result.error:
            reason = (
                "no one section serves the group"
                if index in designs
                else "it selects no adequate section from a family"
            )
            task = task._replace(notes=(f"It does not share the section of group {group}: {reason}.",))
        shared.append(task)
    return shared


def _designed(tasks: list[Task]) -> list[tuple[Task | None, Line]]:
    """One row, or one group. A task is sent back only if it has changed."""
    results = [_solved(task) for task in tasks]
    if not tasks[0].row.group:
        return [(None, _line(tasks[0], results[0]))]
    return [(task, _line(task, _solved(task))) for task in _sharing(tasks, results)]


def _final_line(task: Task) -> Line:
    return _line(task, _solved(task))


def _record(notes: Sequence[str], task: Task) -> dict[str, Any]:
    record = _solved(task).safe_record()
    record["warnings"] += notes
    record["quantity"] = task.row.quantity
    if task.alone:
        record["group"] = {
            "name": task.row.group,
            "section_alone": task.alone[0],
            "mass_per_length_alone": task.alone[1],
        }
    return record | ({"columns": task.row.carried} if task.row.carried else {})


class _Results(Sequence[ProblemResult]):
    def __init__(self, tasks: list[Task]) -> None:
        self.tasks = tasks

    def __len__(self) -> int:
        return len(self.tasks)

    @overload
    def __getitem__(self, index: int) -> ProblemResult: ...
    @overload
    def __getitem__(self, index: slice) -> list[ProblemResult]: ...
    def __getitem__(self, index: int | slice) -> ProblemResult | list[ProblemResult]:
        return list(map(_solved, self.tasks[index])) if isinstance(index, slice) else _solved(self.tasks[index])


class Schedule(Run):
    """It has no lines until `design` or `economise` is called."""

    is_schedule = True

    def __init__(self, rows: list[Row], notes: list[str], name: str, source: str, folder: Path | None) -> None:
        if twice := [name for name, count in Counter(row.name for row in rows).items() if count > 1]:
            notes.append(f"These names are used more than once: {', '.join(twice[:20])}.")
        groups: dict[str, str] = {}
        rows = [row._replace(group=groups.setdefault(row.group.casefold(), row.group)) for row in rows]
        self.tasks = [Task(row, source, folder) for row in rows]
        super().__init__(name, _Results(self.tasks), True, {}, source, list(dict.fromkeys(notes)))
        self.files = list(dict.fromkeys(path for row in rows for path in files_named(row.problem, folder)))

    def design(self, work: TaskRunner) -> None:
        """Each row by itself, or with its group."""
        batches: dict[str | int, list[int]] = {}
        for index, task in enumerate(self.tasks):
            batches.setdefault(task.row.group or index, []).append(index)
        answers, lines = work.map(_designed, [[self.tasks[index] for index in batch] for batch in batches.values()]), {}
        for batch, designed in zip(batches.values(), answers):
            for index, (changed, line) in zip(batch, designed):
                self.tasks[index], lines[index] = changed or self.tasks[index], line
        self.lines = [lines[index] for index in range(len(self.tasks))]

    def economise(self, asked: Economy, work: TaskRunner) -> None:
        """All the rows together."""
        require_size(len(self.tasks))
        results = TaskRunner(None, work.progress).map(_solved, self.tasks)
        entries = [Entry(result, task.row.quantity, task.row.group) for result, task in zip(results, self.tasks)]
        self.economy = plan_of(entries, asked, work)
        for index, held in self.economy.held.items():
            task, own = self.tasks[index], line_of(results[index])
            alone = (own.section, own.mass_per_length) if index in self.economy.grouped else None
            self.tasks[index] = task._replace(notes=held.notes, alone=alone, held=held.requirements)
        self.lines = work.map(_final_line, self.tasks)
        self.notes = [*self.notes, *self.economy.notes]
        self.files = [*self.files, *filter(None, [asked.yard.path])]

    def records(self, work: TaskRunner = SERIAL) -> Iterator[dict[str, Any]]:
        for start in range(0, len(self.tasks), 2000):
            yield from TaskRunner(work.executor).map(partial(_record, self.notes), self.tasks[start : start + 2000])
        yield from self._economy_record()
