"""A progress bar for long work. It appears only after a second, and only where someone is watching."""

import sys
import time
from collections.abc import Callable, Iterator
from contextlib import ExitStack, contextmanager
from typing import Any

_PATIENCE = 1.0  # seconds


@contextmanager
def progress_bar() -> Iterator[Callable[[int, int], None]]:
    began, bars, finished = time.monotonic(), list[Any](), False
    with ExitStack() as stack:

        def update(done: int, total: int) -> None:
            watched = (sys.stderr is not None and sys.stderr.isatty()) or "ipykernel" in sys.modules
            if not bars and not finished and watched and time.monotonic() - began > _PATIENCE:
                from rich.console import Console
                from rich.progress import Progress

                bar = stack.enter_context(Progress(console=Console(stderr=True), transient=True, redirect_stdout=False))
                bars.append((bar, bar.add_task("Solving")))
            for bar, task in bars:
                bar.update(task, completed=done, total=total)

        try:
            yield update
        finally:
            finished = True
            bars.clear()
