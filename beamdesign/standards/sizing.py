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

_GROWTH = 1.5


def steps_up(size: float, step: float | None) -> float:
    return math.ceil(size / step / PASSING) * step if step else size


def passing_root(ratio: Callable[[float], float], failing: float, passing: float) -> float:
    """Where a ratio reaches 1, taken on the side that passes."""
    if ratio(passing) >= 1:
        return passing
    root = root_between(lambda x: min(ratio(x), 1e30) - 1, failing, passing, 1e-14 * max(failing, passing))
    for nudge in (0.0, 1e-12, 1e-9, 1e-6):
        if ratio(tried := root + (passing - root) * nudge) <= PASSING:
            return tried
    return passing


def smallest(ratio: Callable[[float], float], low: float, high: float) -> float:
    """The least size between the bounds whose ratio passes; if none does, the one that comes closest.

    The ratio need not fall all the way: a member's own weight, or settlement, can make a larger one worse.
    """
    sizes, ratios = [low], [ratio(low)]
    while ratios[-1] > PASSING and sizes[-1] < high:
        # No ratio falls faster than the fourth power of a size, so no passing size is stepped over.
        sizes.append(min(high, sizes[-1] * max(_GROWTH, min(ratios[-1], 1e8) ** 0.25 / _GROWTH)))
        ratios.append(ratio(sizes[-1]))
    if ratios[-1] <= PASSING:
        return passing_root(ratio, sizes[-2], sizes[-1]) if len(sizes) > 1 else low
    if len(sizes) == 1:
        return low
    cell = around([math.log(each) for each in sizes], ratios.index(min(ratios)))
    least, place = dip(lambda logarithm: ratio(min(math.exp(logarithm), high)), *cell)
    best = min(math.exp(place), high)
    return passing_root(ratio, math.exp(cell[0]), best) if least <= PASSING else best


class Outline:
    """A shape with its given dimensions read. They are floats, or functions of x on a tapered beam."""

    def __init__(self, shape: Shape, choice: DesignOptions, scope: Scope, key: str = "section") -> None:
        self.shape, self.unknown, self.key = shape.shape, shape.unknown, key
        self.weak, self.flipped = choice.axis == "weak", shape.flipped or choice.flipped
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
        other = copy.copy(self)
        other.given, other.tapered = given, False
        return other

    def section(self, size: float | None = None) -> Section:
        return section_of(self.shape, self.completed(self.given, size), self.weak, self.flipped)

    def room(self, length: float) -> tuple[float, float]:
        """The sizes worth trying for the unknown dimension."""
        low, high = room_for(self.shape, self.unknown or "", self.given)
        return max(low, min(1e-6 * length, 1e-6 * high)), min(high, max(1e3 * length, low))
