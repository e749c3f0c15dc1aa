"""Run whatever a file holds."""

import os
from collections.abc import Mapping
from pathlib import Path
from typing import Any, NamedTuple

from beamdesign.core.tasks import SERIAL, TaskRunner
from beamdesign.errors import BeamDesignError, refusing
from beamdesign.problems.files import MAX_PROBLEM_BYTES, problem_in
from beamdesign.problems.members import solve_members
from beamdesign.problems.memory import Memory
from beamdesign.problems.problem import files_named, read_problem, title_block_of
from beamdesign.problems.result import ProblemResult, attempt, solve
from beamdesign.problems.run import Run
from beamdesign.tables import grid
from beamdesign.tables.files import read_bytes
from beamdesign.tables.reading import SUFFIXES


class Hints(NamedTuple):
    """What the user says of a file that it does not say itself."""

    columns: Mapping[str, str] | None = None  # a schedule's headers, each with its meaning
    encoding: str | None = None


NO_HINTS = Hints()


def size_limit(path: Path) -> int:
    return grid.MAX_BYTES if path.suffix.lower() in SUFFIXES else MAX_PROBLEM_BYTES


def refused(name: str, source: str, error: BeamDesignError) -> Run:
    return Run(name, [ProblemResult(name, error=error, source=source)], source=source)


def _run_members(
    data: Mapping[str, Any], name: str, source: str, folder: Path | None, work: TaskRunner, memory: Memory | None
) -> Run:
    title_block = title_block_of(data, folder)
    results, finding, plan = solve_members(data, source, folder, work, memory)
    if not results:
        return Run(name, [ProblemResult(name, finding=finding, source=source)], False, title_block, source)
    notes = finding.warnings if finding else plan.notes if plan else ()
    return Run(name, results, True, title_block, source, notes, finding=finding, economy=plan)


def _run_table(
    data: Any, name: str, source: str, folder: Path | None, work: TaskRunner, hints: Hints, memory: Memory | None
) -> Run:
    keys = data if isinstance(data, Mapping) else {}
    if isinstance(keys.get("name"), str):
        name = data["name"].strip() or name
    try:
        with refusing():
            if "members" in keys:
                return _run_members(data, name, source, folder, work, memory)
            if "schedule" in keys:
                from beamdesign.problems.schedules.sources import schedule_named_in

                return schedule_named_in(data, name, source, folder, work, *hints)
            if "economy" in keys:
                raise BeamDesignError('it needs [[members]], or a schedule = "beams.csv"', "economy")
    except BeamDesignError as error:
        return refused(name, source, error)
    solved = attempt(name, source, lambda: solve(read_problem(data, name, folder), work))
    return Run(name, [solved], False, solved.problem.title_block if solved.problem else {}, source)


def run_table(
    data: Any,
    name: str,
    source: str,
    folder: Path | None,
    work: TaskRunner = SERIAL,
    hints: Hints = NO_HINTS,
    memory: Memory | None = None,
) -> Run:
    """`data` is laid out as a problem file is."""
    run = _run_table(data, name, source, folder, work, hints, memory)
    run.files = [*files_named(data, folder), *run.files]
    return run


def run_bytes(data: bytes, path: Path, folder: Path | None, work: TaskRunner = SERIAL, hints: Hints = NO_HINTS) -> Run:
    """`path` gives the name and the format. It is not opened."""
    if path.suffix.lower() in SUFFIXES:
        from beamdesign.problems.schedules.sources import schedule_from_bytes

        return schedule_from_bytes(data, path, folder, work, *hints)
    problem, _, notes = problem_in(data, path, hints.encoding)
    run = run_table(problem, path.stem, str(path), folder, work, hints)
    if run.is_schedule:
        run.notes = [*run.notes, *notes]
    for result in () if run.is_schedule else run.results:
        result.notes += notes
    return run


def run_file(path: Path, work: TaskRunner = SERIAL, hints: Hints = NO_HINTS) -> Run:
    try:
        with refusing():
            return run_bytes(read_bytes(path, size_limit(path)), path, path.parent, work, hints)
    except BeamDesignError as error:
        return refused(path.stem, str(path), error)


def inputs_of(path: Path, hints: Hints = NO_HINTS) -> list[Path]:
    """A file, and the others that it names, without solving it."""
    if path.suffix.lower() in SUFFIXES or not os.path.isfile(path):  # a pipe can be read only once
        return [path]
    try:
        with refusing():
            problem = problem_in(read_bytes(path, MAX_PROBLEM_BYTES), path, hints.encoding)[0]
            return [path, *files_named(problem, path.parent)]
    except BeamDesignError:
        return [path]
