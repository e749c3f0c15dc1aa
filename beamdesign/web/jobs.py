"""What the page may ask for. Each job takes the bytes and the name of a file."""

import json
import signal
from collections.abc import Callable
from functools import partial
from pathlib import Path
from typing import Any

from beamdesign.documents import saving
from beamdesign.errors import BeamDesignError, refusing
from beamdesign.problems import describe, schedule_report
from beamdesign.problems.files import parse_problem
from beamdesign.problems.runner import run_bytes
from beamdesign.tables.files import decode
from beamdesign.web import choices, optimum, problem_text, sketch, view


def refusal(error: BeamDesignError) -> dict[str, str]:
    return {"key": error.key, "cause": error.cause}


def _table(body: bytes) -> Any:
    return parse_problem(decode(body)[0], is_json=True)


def _solve(body: bytes, path: Path) -> dict[str, Any]:
    run = run_bytes(body, path, None)
    if run.several:
        return {"blocks": view.shown(schedule_report.summary(run))}
    solved = run.results[0]
    drawn = {"sketch": sketch.of(_table(body), solved.outcome)} if path.suffix == ".json" else {}
    return drawn | ({"error": refusal(solved.error)} if solved.error else view.of(solved))


def _report(suffix: str, body: bytes, path: Path) -> bytes:
    run = run_bytes(body, path, None)
    if not run.several and (error := run.results[0].error):
        raise error
    return saving.rendered(describe.document([run]), suffix)


def _choices(body: bytes, path: Path) -> dict[str, Any]:
    return choices.offered()


def _save(body: bytes, path: Path) -> bytes:
    asked = _table(body)
    if path.suffix.lower() == ".json":
        return (json.dumps(asked["problem"], indent=2, ensure_ascii=False) + "\n").encode()
    return problem_text.saved(asked["problem"], asked["original"], asked["removed"]).encode()


def _optimise(body: bytes, path: Path) -> dict[str, Any]:
    asked = _table(body)
    if "cable" in asked["problem"]:
        return optimum.best_sag(asked["problem"])
    return optimum.best_places(asked["problem"], asked["free"], asked["minimise"])


ROUTES: dict[str, Callable[[bytes, Path], Any]] = {
    "choices": _choices,
    "open": problem_text.opened,
    "save": _save,
    "solve": _solve,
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
