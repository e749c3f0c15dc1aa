"""Many independent pieces of work: here, or on any concurrent.futures executor."""

from collections.abc import Callable, Iterable, Sequence
from concurrent.futures import Executor
from typing import NamedTuple, TypeVar

Item = TypeVar("Item")
Answer = TypeVar("Answer")

_CHUNK = 100  # the most items in one task
_FEWEST_CHUNKS = 32  # where there are that many items, so that workers share them evenly


def _run_chunk(function: Callable[[Item], Answer], items: Sequence[Item]) -> list[Answer]:
    return [function(item) for item in items]


class TaskRunner(NamedTuple):
    """Runs one function on many items: in this process, unless it has an executor."""

    executor: Executor | None = None
    progress: Callable[[int, int], None] | None = None  # told how many are done, of how many
    wants_records: bool = False  # whether the JSON result will be asked for, so that it is best made in passing

    def __reduce__(self) -> "tuple[type[TaskRunner], tuple[()]]":
        # An executor and a progress bar belong to one process.
        return TaskRunner, ()

    def map(self, function: Callable[[Item], Answer], items: Sequence[Item]) -> list[Answer]:
        """The answers in order. With an executor, the function and the items must be picklable."""
        size = max(1, min(_CHUNK, len(items) // _FEWEST_CHUNKS))
        chunks = [items[start : start + size] for start in range(0, len(items), size)]
        if not self.executor:
            return self._gathered((_run_chunk(function, chunk) for chunk in chunks), len(items))
        futures = [self.executor.submit(_run_chunk, function, chunk) for chunk in chunks]
        try:
            return self._gathered((future.result() for future in futures), len(items))
        finally:
            for future in futures:  # after Ctrl+C, the rest of the queue must not run on
                future.cancel()

    def _gathered(self, finished: Iterable[list[Answer]], total: int) -> list[Answer]:
        answers: list[Answer] = []
        for chunk in finished:
            answers += chunk
            if self.progress:
                self.progress(len(answers), total)
        return answers


SERIAL = TaskRunner()
