"""Run the one solver on many beams at once.

A `BatchValues` array stands where a float would, with one value for each beam. Arithmetic needs no change. Where the
code asks a question that the beams answer differently, such as which of two places comes first, the batch is split and
each part runs again. So every beam takes exactly the path that it would take alone, validation included.
"""

from collections.abc import Callable, Iterator
from typing import Any, TypeVar

import numpy as np

Answer = TypeVar("Answer")

_FEWEST = 16  # fewer beams are quicker one by one


class _Diverged(Exception):
    def __init__(self, answers: np.ndarray) -> None:
        self.answers = answers


class BatchValues(np.ndarray):
    """One value for each beam of a batch. Used as a condition, it splits the batch unless the beams agree."""

    def __bool__(self) -> bool:
        answers = self.view(np.ndarray).astype(bool, copy=False)
        if (count := np.count_nonzero(answers)) in (0, answers.size):
            return bool(count)
        raise _Diverged(answers)

    def _not_in_place(self, _: object) -> Any:
        """As with floats, x += y makes a new value."""
        return NotImplemented

    __iadd__ = __isub__ = __imul__ = __itruediv__ = _not_in_place


def in_batches(work: Callable[[np.ndarray], Answer], count: int) -> Iterator[tuple[np.ndarray, Answer]]:
    """The indices and the answer of each batch that ran. The rest, refusals among them, are left to be run alone."""
    pending = [np.arange(count)]
    for _ in range(count // _FEWEST):  # with more tries than this, one by one would be quicker
        if not pending:
            return
        indices = pending.pop()
        try:
            with np.errstate(divide="raise", invalid="raise", over="raise"):
                answer = work(indices)
        except _Diverged as split:
            pending += [part for part in (indices[split.answers], indices[~split.answers]) if len(part) >= _FEWEST]
        except (ValueError, TypeError, ArithmeticError):
            continue
        else:
            yield indices, answer


def by_lane(record: object, count: int) -> list[object]:
    """A batch's nested dicts and lists, as one of plain numbers for each of its beams."""
    if isinstance(record, np.ndarray):
        return list(np.broadcast_to(record, count).tolist())
    if not isinstance(record, dict | list):
        return [record] * count
    columns = [by_lane(item, count) for item in (record.values() if isinstance(record, dict) else record)]
    rows = zip(*columns) if columns else [()] * count
    return [dict(zip(record, row)) if isinstance(record, dict) else list(row) for row in rows]
