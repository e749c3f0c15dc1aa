"""Find the least size of a shape that passes its checks."""

import copy
import math
from collections.abc import Callable, Mapping
from typing import Any

from beamdesign.core.working import PASSING
from beamdesign.errors import BeamDesignError
from beamdesign.numerics.roots import around, dip, root_between
from beamdesign.sections.section import Section
from beamdesign.sections.shapes import DIMENSIONS, Shape, require_fit, room_for, section_of
from beamdesign.standards.options import DesignOptions
from beamdesign.units.kinds import SIZE
from beamdesign.units.scope import Scope, Varying

_GROWTH = 1.5  # the least factor from one size that is tried to the next
_GREATEST_RATIO = 1e30  # stands for an infinite ratio, which a root finder cannot use
_GREATEST_LEAP = 1e8  # a ratio past this lengthens the step to the next size no further
_ROOT_TOLERANCE = 1e-14  # of the size: near the precision of a float
_NUDGES = (0.0, 1e-12, 1e-9, 1e-6)  # shares of the way from a root to the passing side, tried in turn
_SMALLEST, _LARGEST = 1e-6, 1e3  # of the member's length: no dimension outside these is worth trying


def steps_up(size: float, step: float | None) -> float:
    """The size rounded up to a whole number of steps, if there is a step."""
    return math.ceil(size / step / PASSING) * step if step else size


def passing_root(ratio: Callable[[float], float], failing: float, passing: float) -> float:
    """Where a ratio reaches 1, taken on the side that passes."""
    if ratio(passing) >= 1:
        return passing
    tolerance = _ROOT_TOLERANCE * max(failing, passing)
    root = root_between(lambda x: min(ratio(x), _GREATEST_RATIO) - 1, failing, passing, tolerance)
    for nudge in _NUDGES:
        tried = root + (passing - root) * nudge
        if ratio(tried) <= PASSING:
            return tried
    return passing


def smallest(ratio: Callable[[float], float], low: float, high: float) -> float:
    """The least size between the bounds whose ratio passes; if none does, the one that comes closest.

    The ratio need not fall all the way: a member's own weight, or settlement, can make a larger one worse.
    """
    sizes, ratios = [low], [ratio(low)]
    while ratios[-1] > PASSING and sizes[-1] < high:
        # No ratio falls faster than the fourth power of a size, so no passing size is stepped over.
        growth = max(_GROWTH, min(ratios[-1], _GREATEST_LEAP) ** 0.25 / _GROWTH)
        sizes.append(min(high, sizes[-1] * growth))
        ratios.append(ratio(sizes[-1]))
    if ratios[-1] <= PASSING:
        return passing_root(ratio, sizes[-2], sizes[-1]) if len(sizes) > 1 else low
    if len(sizes) == 1:
        return low
    cell = around([math.log(size) for size in sizes], ratios.index(min(ratios)))
    least, place = dip(lambda logarithm: ratio(min(math.exp(logarithm), high)), *cell)
    best = min(math.exp(place), high)
    return passing_root(ratio, math.exp(cell[0]), best) if least <= PASSING else best


class Outline:
    """A shape with its given dimensions read. They are floats, or functions of x on a tapered beam."""

    def __init__(self, shape: Shape, options: DesignOptions, scope: Scope, key: str = "section") -> None:
        self.shape, self.unknown, self.key = shape.shape, shape.unknown, key
        self.weak = options.axis == "weak"
        self.flipped = shape.flipped or options.flipped
        self.given: dict[str, Any] = {}
        try:
            self.ratio, self.step = shape._size("ratio", scope), shape._size("step", scope)
            for name in DIMENSIONS[shape.shape]:
                if (raw := getattr(shape, name)) is not None:
                    size = scope.along(raw, SIZE, name)
                    self.given[name] = size if isinstance(size, Varying) else scope.positive(raw, SIZE, name)
        except BeamDesignError as error:
            raise error.under(key) from None
        self.tapered = any(isinstance(size, Varying) for size in self.given.values())

    def completed(self, given: Mapping[str, Any], size: Any = None) -> dict[str, Any]:
        """Every dimension: those given, the unknown one at this size, and any that the ratio sets."""
        sizes = {**given, self.unknown: size} if self.unknown else dict(given)
        if self.ratio and "width" in sizes:
            sizes["depth"] = sizes["width"] * self.ratio
        elif self.ratio:
            sizes["width"] = sizes["depth"] / self.ratio
        try:
            require_fit(self.shape, sizes)
        except BeamDesignError as error:
            raise error.under(self.key) from None
        return sizes

    def with_sizes(self, given: dict[str, float]) -> "Outline":
        """A prismatic copy, with these given dimensions."""
        other = copy.copy(self)
        other.given, other.tapered = given, False
        return other

    def section(self, size: float | None = None) -> Section:
        """The section with its unknown dimension, if it has one, at this size."""
        return section_of(self.shape, self.completed(self.given, size), self.weak, self.flipped)

    def room(self, length: float) -> tuple[float, float]:
        """The sizes worth trying for the unknown dimension."""
        low, high = room_for(self.shape, self.unknown or "", self.given)
        least = max(low, _SMALLEST * min(length, high))
        most = min(high, max(_LARGEST * length, low))
        return least, most
