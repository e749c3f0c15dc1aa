"""What the page may ask for. Each job takes the bytes and the name of a file."""

import json
import signal
from collections.abc import Callable
from functools import partial
from pathlib import Path
from typing import Any

from beamdesign.documents import saving
from beamdesign.errors import BeamDesignError, refusing
from beamdesign.problems import describe
from beamdesign.web import choices, optimum, overview, problem_text, starts
from beamdesign.web.asked import asked_in, table_in, with_uploads

_MOST_CALCULATIONS = 100  # of a project's members; more would outlast the limit on a request


def _solve(body: bytes, path: Path) -> dict[str, Any]:
    return overview.reply_to(asked_in(body, path))


def _members(body: bytes, path: Path) -> dict[str, Any]:
    return overview.as_project(asked_in(body, path))


def _report(suffix: str, body: bytes, path: Path) -> bytes:
    asked = asked_in(body, path)
    if not asked.run.several and (error := asked.run.results[0].error):
        raise error
    calculations = None if asked.run.is_schedule else _MOST_CALCULATIONS
    return saving.rendered(describe.document([asked.run], calculations, asked.detail), suffix)


def _choices(body: bytes, path: Path) -> dict[str, Any]:
    return choices.offered()


def _start(body: bytes, path: Path) -> dict[str, Any]:
    asked = table_in(body)
    return starts.problem(asked["start"], asked["units"], asked["standard"])


def _save(body: bytes, path: Path) -> bytes:
    asked = table_in(body)
    if path.suffix.lower() == ".json":
        return (json.dumps(asked["problem"], indent=2, ensure_ascii=False) + "\n").encode()
    return problem_text.saved(asked["problem"], asked["original"], asked["removed"]).encode()


def _optimise(body: bytes, path: Path) -> dict[str, Any]:
    asked = table_in(body)
    whole = with_uploads(asked["problem"], asked.get("files", {}))
    subject = optimum.Subject.of(whole, asked.get("member"), path.stem)
    if "cable" in subject.table:
        return optimum.best_sag(subject)
    return optimum.best_places(subject, asked["free"], asked["minimise"], asked.get("subject_to", ()))


ROUTES: dict[str, Callable[[bytes, Path], Any]] = {
    "choices": _choices,
    "open": problem_text.opened,
    "save": _save,
    "solve": _solve,
    "members": _members,
    "start": _start,
    "optimise": _optimise,
    "xlsx": partial(_report, ".xlsx"),
    "pdf": partial(_report, ".pdf"),
}


def do(job: Callable[[bytes, Path], Any], body: bytes, path: Path) -> bytes | BeamDesignError:
    """This runs in a worker. Ctrl+C reaches workers too, but it is the server that ends them."""
    signal.signal(signal.SIGINT, signal.SIG_IGN)
    try:
        with refusing():
            answer = job(body, path)
            return answer if isinstance(answer, bytes) else json.dumps(answer, allow_nan=False).encode()
    except BeamDesignError as error:
        return error
