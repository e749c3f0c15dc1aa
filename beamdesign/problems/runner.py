"""Run whatever a file holds."""

from collections.abc import Mapping
from dataclasses import dataclass, field
from pathlib import Path
from typing import Any

from beamdesign.errors import BeamDesignError
from beamdesign.problems.files import MAX_PROBLEM_BYTES, decode, parse_problem, read_bytes
from beamdesign.problems.problem import read_problem
from beamdesign.problems.solved import EXIT_STATUS, Solved, attempt, solve
from beamdesign.studies.work import HERE, Work


@dataclass
class Run:
    """The results of one file, in its order."""

    name: str
    results: list[Solved]
    several: bool = False  # whether the file is of a kind that holds several problems
    title_block: Mapping[str, str] = field(default_factory=dict)

    @property
    def status(self) -> str:
        return max((each.status for each in self.results), key=EXIT_STATUS.__getitem__)


def run_table(data: Any, name: str, source: str, folder: Path | None, work: Work = HERE) -> Run:
    if isinstance(data, Mapping) and isinstance(data.get("name"), str):
        name = data["name"]
    solved = attempt(name, source, lambda: solve(read_problem(data, name, folder), work))
    return Run(name, [solved], False, solved.problem.title_block if solved.problem else {})


def run_bytes(data: bytes, path: Path, folder: Path | None, work: Work = HERE) -> Run:
    """`path` gives the name and the format. It is not opened."""
    suffix = path.suffix.lower()
    if suffix not in (".toml", ".json"):
        raise BeamDesignError("the name must end in .toml or .json")
    text, notes = decode(data)
    run = run_table(parse_problem(text, suffix == ".json"), path.stem, str(path), folder, work)
    for result in run.results:
        result.notes += notes
    return run


def run_file(path: Path, work: Work = HERE) -> Run:
    try:
        return run_bytes(read_bytes(path, MAX_PROBLEM_BYTES), path, path.parent, work)
    except BeamDesignError as error:
        return Run(path.stem, [Solved(path.stem, error=error, source=str(path))])
