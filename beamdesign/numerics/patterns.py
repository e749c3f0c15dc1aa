"""The ways to fill one bar with pieces, each of which has a worth. Lengths are whole numbers."""

from collections.abc import Sequence

import numpy as np
from numpy.typing import NDArray

Counts = tuple[int, ...]  # how many pieces of each length

_TIE = 1e-9


class Fillings:
    """`best[i, room]` is the most that pieces of the lengths from the i-th on can be worth in that much room."""

    def __init__(self, widths: Sequence[int], counts: Sequence[int], worths: NDArray[np.float64], room: int) -> None:
        self.widths, self.counts, self.worths = widths, counts, worths.tolist()
        self.best = np.zeros((len(widths) + 1, room + 1))
        for index in reversed(range(len(widths))):
            row = self.best[index]
            row[:] = self.best[index + 1]
            left, batch = min(counts[index], room // widths[index]) if worths[index] > 0 else 0, 1
            # Batches of 1, 2, 4, ... make up every count.
            while left:
                batch = min(batch, left)
                width = batch * widths[index]
                np.maximum(row[width:], row[:-width] + batch * worths[index], out=row[width:])
                left, batch = left - batch, 2 * batch

    def _options(self, index: int, room: int) -> range:
        return range(min(self.counts[index], room // self.widths[index]), -1, -1)

    def best_with(self, first: int, count: int, room: int) -> Counts:
        """The best filling with `count` pieces of one length, and none of those before it."""
        taken = [0] * first + [count]
        room -= count * self.widths[first]
        for index in range(first + 1, len(self.widths)):
            wanted, width, worth = self.best[index, room] - _TIE, self.widths[index], self.worths[index]
            for number in self._options(index, room):
                if self.best[index + 1, room - number * width] + number * worth >= wanted:
                    break
            taken.append(number)
            room -= number * width
        return tuple(taken)

    def worth_more_than(self, price: float, room: int, most: int) -> list[Counts]:
        """Up to `most` good fillings, the best among them. Each starts with a different length or count."""
        starts = []
        for index, (width, worth) in enumerate(zip(self.widths, self.worths)):
            for count in self._options(index, room)[:-1]:
                if (total := count * worth + self.best[index + 1, room - count * width]) > price:
                    starts.append((-total, index, count))
        return [self.best_with(index, count, room) for _, index, count in sorted(starts)[:most]]

    def all_worth(self, least: float, room: int, most: int) -> list[Counts] | None:
        """Every filling that is worth so much and has no room for another piece. None if there are too many."""
        fillings: list[Counts] = []
        waiting: list[tuple[Counts, int, float, int]] = [((), room, 0.0, room + 1)]
        for _ in range(most * len(self.widths)):
            if not waiting:
                return fillings
            taken, left, worth, shortest_spare = waiting.pop()
            index = len(taken)
            if index == len(self.widths) or left < self.widths[-1]:
                if left < shortest_spare:
                    fillings.append(taken + (0,) * (len(self.widths) - index))
                if len(fillings) > most:
                    break
                continue
            width = self.widths[index]
            for count in self._options(index, left):
                after, gained = left - count * width, worth + count * self.worths[index]
                if gained + self.best[index + 1, after] >= least:
                    spare = width if count < self.counts[index] else shortest_spare
                    waiting.append(((*taken, count), after, gained, spare))
        return None
