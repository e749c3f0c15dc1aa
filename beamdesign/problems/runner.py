"""Run whatever a file holds."""

from collections.abc import Mapping
from pathlib import Path
from typing import Any

from beamdesign.errors import BeamDesignError, refusing
from beamdesign.problems.files import MAX_PROBLEM_BYTES, MAX_SHEET_BYTES, problem_in, read_bytes
from beamdesign.problems.members import solve_members
from beamdesign.problems.problem import read_problem, title_block_of
from beamdesign.problems.run import Run
from beamdesign.problems.solved import Solved, attempt, solve
from beamdesign.studies.work import HERE, Work

_SCHEDULES = (".csv", ".tsv", ".txt", ".xlsx", ".xlsm")


def size_limit(path: Path) -> int:
    return MAX_SHEET_BYTES if path.suffix.lower() in _SCHEDULES else MAX_PROBLEM_BYTES


def refused(name: str, source: str, error: BeamDesignError) -> Run:
    return Run(name, [Solved(name, error=error, source=source)], source=source)


def run_table(data: Any, name: str, source: str, folder: Path | None, work: Work = HERE) -> Run:
    if isinstance(data, Mapping) and isinstance(data.get("name"), str):
        name = data["name"].strip() or name
    if isinstance(data, Mapping) and "members" in data:
        try:
            return Run(name, solve_members(data, source, folder, work), True, title_block_of(data), source)
        except BeamDesignError as error:
            return refused(name, source, error)
    solved = attempt(name, source, lambda: solve(read_problem(data, name, folder), work))
    return Run(name, [solved], False, solved.problem.title_block if solved.problem else {}, source)


def run_bytes(data: bytes, path: Path, folder: Path | None, work: Work = HERE) -> Run:
    """`path` gives the name and the format. It is not opened."""
    if path.suffix.lower() in _SCHEDULES:
        from beamdesign.problems.schedules.schedule import schedule_from_bytes

        return schedule_from_bytes(data, path, folder, work)
    problem, _, notes = problem_in(data, path)
    run = run_table(problem, path.stem, str(path), folder, work)
    for result in run.results:
        result.notes += notes
    return run


def run_file(path: Path, work: Work = HERE) -> Run:
    try:
        with refusing():
            return run_bytes(read_bytes(path, size_limit(path)), path, path.parent, work)
    except BeamDesignError as error:
        return refused(path.stem, str(path), error)
