"""Extremes, and the rule that picks among equal ones."""

from collections.abc import Iterable, Sequence
from typing import NamedTuple

from beamdesign.numerics.lanes import BatchValues
from beamdesign.numerics.tolerances import ROUNDING

LEFT, RIGHT = -1, 1


class Peak(NamedTuple):
    """An extreme value of a diagram, and where it is."""

    value: float
    at: float
    side: int = RIGHT  # which limit it is, where the curve jumps
    source: int = 0  # which combination of an envelope gives it


class Range(NamedTuple):
    """The greatest and the least value of a diagram."""

    max: Peak
    min: Peak

    @property
    def extreme(self) -> Peak:
        """The peak of greatest magnitude, with its sign."""
        high, low = self.max.value, -self.min.value
        # In arithmetic, not branches, so that it serves a batch of beams too.
        gap, noise = high - low, ROUNDING * abs(high)
        is_max = (gap > noise) | ((gap >= -noise) & (self.max.at <= self.min.at))
        if isinstance(is_max, BatchValues):
            return Peak(*(is_max * one + ~is_max * other for one, other in zip(self.max[:2], self.min[:2])))
        return self.max if is_max else self.min

    @property
    def abs_max(self) -> Peak:
        """The peak of greatest magnitude, without its sign."""
        value, at, side, source = self.extreme
        return Peak(abs(value), at, side, source)

    def scaled(self, factor: float) -> "Range":
        """The range of the diagram times a factor. A negative one swaps the two peaks."""
        high, low = (Peak(value * factor + 0.0, at, side, source) for value, at, side, source in self)
        return Range(high, low) if factor >= 0 else Range(low, high)


def range_of(values: Sequence[float], places: Sequence[tuple[float, int]]) -> Range:
    """The extremes among candidates given left to right. Of equal peaks the leftmost is taken."""
    high, low = max(values), min(values)
    noise = ROUNDING * max(high, -low)
    top = bottom = 0
    while values[top] < high - noise:
        top += 1
    while values[bottom] > low + noise:
        bottom += 1
    greatest = Peak(high if abs(high) > noise else 0.0, *places[top])
    least = Peak(low if abs(low) > noise else 0.0, *places[bottom])
    return Range(greatest, least)


def widest(ranges: Iterable[Range]) -> Range:
    """The range that covers several."""
    peaks = sorted((peak for extremes in ranges for peak in extremes), key=lambda peak: peak.at)
    # Each peak's index stands for its place, so that the peak itself can be picked out again.
    covering = range_of([peak.value for peak in peaks], [(index, RIGHT) for index in range(len(peaks))])
    return Range(*(peaks[int(picked.at)]._replace(value=picked.value) for picked in covering))
