"""Listen on loopback, and open the page."""

import asyncio
import contextlib
import socket
import threading
import webbrowser

import uvicorn

from beamdesign.errors import BeamDesignError
from beamdesign.web.app import make_app

USUAL_PORT = 8642


def _listening(port: int | None) -> socket.socket:
    try:
        return socket.create_server(("127.0.0.1", USUAL_PORT if port is None else port))
    except OSError as error:
        if port is None:
            return _listening(0)
        raise BeamDesignError(f"port {port} cannot be used ({error.strerror}); leave out --port") from None


def serve(port: int | None, browser: bool) -> None:
    with _listening(port) as listener:
        # Without this, each small reply waits 40 ms for the browser's acknowledgement.
        listener.setsockopt(socket.IPPROTO_TCP, socket.TCP_NODELAY, 1)
        port = int(listener.getsockname()[1])
        config = uvicorn.Config(
            make_app(port), log_level="warning", ws="none", proxy_headers=False, timeout_graceful_shutdown=2
        )
        address = f"http://127.0.0.1:{port}/"
        print(f"beamdesign is at {address}\nPress Ctrl+C to stop.", flush=True)
        if browser:
            threading.Thread(target=webbrowser.open, args=(address,), daemon=True).start()
        with contextlib.suppress(KeyboardInterrupt):
            asyncio.run(uvicorn.Server(config).serve([listener]))
