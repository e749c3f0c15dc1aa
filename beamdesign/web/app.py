"""The routes. Each takes a file's bytes and name, and does its work in a process that can be stopped."""

import json
from collections.abc import AsyncIterator, Callable
from contextlib import asynccontextmanager
from pathlib import Path, PureWindowsPath
from typing import Any

import anyio
import anyio.to_process
from fastapi import FastAPI, Request, Response

from beamdesign.errors import BeamDesignError
from beamdesign.problems.runner import size_limit
from beamdesign.web import asked, jobs
from beamdesign.web.guard import OwnPageOnly
from beamdesign.web.view import refusal

SECONDS = 120.0  # that one request may take, its wait included
WORKERS = 3

# Named here, because Windows takes media types from its registry, where .js may be plain text.
_TYPES = {".html": "text/html", ".css": "text/css", ".js": "text/javascript", ".svg": "image/svg+xml"}


class _TooLarge(BeamDesignError):
    pass


async def _body(request: Request, limit: int) -> bytes:
    refusal = _TooLarge(f"the file is larger than the limit of {limit // 1_000_000} MB")
    if int(request.headers.get("content-length", 0)) > limit:
        raise refusal
    body = bytearray()
    async for chunk in request.stream():
        body += chunk
        if len(body) > limit:
            raise refusal
    return bytes(body)


async def _in_worker(request: Request, *job: Any) -> bytes:
    """The worker is ended if its time runs out, or if the page stops waiting for it."""
    answer: bytes | BeamDesignError = BeamDesignError(
        f"it was stopped after {SECONDS:g} s, the page's limit; the command line has none"
    )

    async def watch(scope: anyio.CancelScope) -> None:
        while (await request.receive())["type"] != "http.disconnect":
            pass
        scope.cancel()

    with anyio.move_on_after(SECONDS):
        async with anyio.create_task_group() as group:
            group.start_soon(watch, group.cancel_scope)
            try:
                limiter = request.state.workers
                answer = await anyio.to_process.run_sync(jobs.do, *job, cancellable=True, limiter=limiter)
            except anyio.BrokenWorkerProcess:
                answer = BeamDesignError("the calculation ended unexpectedly; it may have run out of memory")
            group.cancel_scope.cancel()
    if isinstance(answer, BeamDesignError):
        raise answer
    return answer


@asynccontextmanager
async def _lifespan(_: FastAPI) -> AsyncIterator[dict[str, Any]]:
    yield {"workers": anyio.CapacityLimiter(WORKERS)}


def make_app(port: int) -> FastAPI:
    app = FastAPI(openapi_url=None, lifespan=_lifespan)
    app.add_middleware(OwnPageOnly, port=port)
    static = {
        path.name: (path.read_bytes(), _TYPES[path.suffix])
        for path in (Path(__file__).parent / "static").iterdir()
        if path.suffix in _TYPES
    }

    @app.exception_handler(BeamDesignError)
    def refuse(_: Request, error: BeamDesignError) -> Response:
        status = 413 if isinstance(error, _TooLarge) else 422
        return Response(json.dumps({"error": refusal(error)}), status, media_type="application/json")

    def add(route: str, job: Callable[[bytes, Path], Any]) -> None:
        @app.post(f"/page/{route}")
        async def answer(request: Request, name: str = "problem.json") -> Response:
            # The name gives a title and a format. It is never opened.
            path = Path(PureWindowsPath(name[-250:]).name)
            body = await _body(request, asked.MAX_BYTES if path.suffix == asked.SUFFIX else size_limit(path))
            content = await _in_worker(request, job, body, path)
            return Response(content, media_type="application/octet-stream")

    for route, job in jobs.ROUTES.items():
        add(route, job)

    @app.get("/")
    @app.get("/{name}")
    def file(name: str = "index.html") -> Response:
        content, media_type = static.get(name, (b"There is no such page.", "text/plain"))
        return Response(content, 200 if name in static else 404, media_type=media_type)

    return app
