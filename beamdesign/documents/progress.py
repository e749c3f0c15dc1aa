"""A progress bar for long work. It appears only after a second, and only where someone is watching."""

import sys
import threading
from collections.abc import Callable, Iterator
from contextlib import contextmanager
from typing import TYPE_CHECKING

if TYPE_CHECKING:
    from rich.progress import Progress

_PATIENCE = 1.0  # seconds


class _Bar:
    """Until it is told how much is done, it pulses and shows the time that has passed."""

    def __init__(self, label: str) -> None:
        self.label = label
        self._done = 0
        self._total: int | None = None
        self._shown: Progress | None = None

    def show(self) -> None:
        from rich.console import Console
        from rich.progress import Progress, TimeElapsedColumn

        columns = *Progress.get_default_columns(), TimeElapsedColumn()
        shown = Progress(*columns, console=Console(stderr=True), transient=True, redirect_stdout=False)
        shown.add_task(self.label, completed=self._done, total=self._total)
        shown.start()
        self._shown = shown

    def update(self, done: int, total: int) -> None:
        self._done, self._total = done, total
        if shown := self._shown:
            shown.update(shown.task_ids[0], completed=done, total=total)

    def hide(self) -> None:
        if self._shown:
            self._shown.stop()
        self._shown = None


@contextmanager
def progress_bar(label: str = "Solving") -> Iterator[Callable[[int, int], None]]:
    """Gives a function to tell how many pieces are done, of how many. The bar shows even if it is never told."""
    bar = _Bar(label)
    timer = threading.Timer(_PATIENCE, bar.show)
    if (sys.stderr is not None and sys.stderr.isatty()) or "ipykernel" in sys.modules:
        timer.start()
    try:
        yield bar.update
    finally:
        timer.cancel()
        if timer.is_alive():
            timer.join()
        bar.hide()
