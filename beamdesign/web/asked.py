"""What the page sends: a problem, the files that were uploaded for it, and what it wants to see."""

import base64
from collections.abc import Mapping
from functools import lru_cache
from pathlib import Path
from typing import Any, NamedTuple

from beamdesign.errors import BeamDesignError
from beamdesign.problems.files import parse_problem
from beamdesign.problems.memory import Memory
from beamdesign.problems.run import Run
from beamdesign.problems.runner import run_bytes, run_table
from beamdesign.tables.files import Upload, decode

SUFFIX = ".page"  # of a request that holds all this. Any other is one file as it stands
MAX_BYTES = 30_000_000  # room for the largest schedule, as base64

_NAMES_A_FILE = ("schedule", "stock", "reuse", "path")
_memory = Memory()


def table_in(body: bytes) -> Any:
    """The JSON of a request."""
    return parse_problem(decode(body)[0], is_json=True)


def with_uploads(value: Any, files: Mapping[str, str], key: str = "") -> Any:
    """A problem's tables, with each uploaded file in place of its name."""
    if isinstance(value, dict):
        return {name: with_uploads(inner, files, name) for name, inner in value.items()}
    if isinstance(value, list):
        return [with_uploads(inner, files) for inner in value]
    if key in _NAMES_A_FILE and isinstance(value, str) and value in files:
        return Upload(value, base64.b64decode(files[value]))
    return value


class _Whole(NamedTuple):
    """Two are equal if they would give the same run."""

    text: str
    problem: Any
    name: str

    def __hash__(self) -> int:
        return hash(self.text)


@lru_cache(maxsize=1)  # to look at another member, nothing is solved again
def _run(whole: _Whole) -> Run:
    return run_table(whole.problem, whole.name, whole.name, None, memory=_memory)


def run_of(problem: Any, name: str) -> Run:
    """Solve a problem's tables. No file is opened."""
    return _run(_Whole(ascii(problem), problem, name))


class Asked(NamedTuple):
    """`member` is the place in the file of the one that is being looked at; None is the file as a whole."""

    run: Run
    problem: Any = None
    member: int | None = None
    detail: str = "full"  # of a report
    with_pictures: bool = False  # those that are slow to draw


def asked_in(body: bytes, path: Path) -> Asked:
    """Read a request, and solve its problem."""
    if path.suffix != SUFFIX:
        return Asked(run_bytes(body, path, None), table_in(body) if path.suffix == ".json" else None)
    asked = table_in(body)
    problem, member = with_uploads(asked["problem"], asked.get("files", {})), asked.get("member")
    if member is not None and (type(member) is not int or member < 0):
        raise BeamDesignError("there is no such member")
    return Asked(run_of(problem, path.stem), problem, member, asked.get("detail", "full"), bool(asked.get("pictures")))
