"""Every root of a function of one variable that a scan can show."""

import math
from collections.abc import Callable, Sequence
from functools import cache
from itertools import pairwise

from beamdesign.numerics.tolerances import TINY

_ROOT_TOLERANCE = 1e-15  # relative: about the least that SciPy accepts
_DIP_TOLERANCE = 1e-11  # on the place of a minimum
_TRULY_LOWER = 1e-14  # relative: a smaller gain is rounding
_LEVEL = 1e-12  # relative: neighbours in a scan that differ by less are level
_MOST_DOUBLINGS = 60
_EDGE_BISECTIONS = 30  # to find where a function stops having a meaning
_MOST_VALLEYS = 8  # that are searched for a root between two points of a scan
_HUGE = 1e30  # stands for infinity, which Brent's method cannot take


def root_between(function: Callable[[float], float], low: float, high: float, absolute: float = TINY) -> float:
    """The root between two places where the function has opposite signs, by Brent's method."""
    from scipy.optimize import brentq

    return float(brentq(function, low, high, xtol=absolute, rtol=_ROOT_TOLERANCE, maxiter=200, disp=False))


def rising_root(function: Callable[[float], float], guess: float, step: float = 1.0, absolute: float = 1e-16) -> float:
    """The root of a rising function, bracketed by steps that double."""
    direction = -1.0 if function(guess) > 0 else 1.0
    for _ in range(_MOST_DOUBLINGS):
        tried = guess + direction * step
        if direction * function(tried) >= 0:
            return root_between(function, min(guess, tried), max(guess, tried), absolute)
        guess, step = tried, 2 * step
    raise OverflowError("no root")


def dip(function: Callable[[float], float], low: float, middle: float, high: float) -> tuple[float, float]:
    """The least value and its place in one valley. The middle stands unless something is truly lower."""
    from scipy.optimize import minimize_scalar

    here = function(middle)
    # Measured from the middle, because the method's tolerance is relative to its variable.
    lowest = minimize_scalar(
        lambda offset: min(function(middle + offset), 10 * abs(here) + TINY),
        bounds=(low - middle, high - middle),
        method="bounded",
        options={"xatol": _DIP_TOLERANCE},
    )
    if lowest.fun < here - _TRULY_LOWER * abs(here):
        return float(lowest.fun), middle + float(lowest.x)
    return here, middle


def valleys(values: Sequence[float]) -> list[tuple[float, int]]:
    """The local minima of a scan of positive values, each with the least that it might hide, most promising first."""
    padded = [math.inf, *values, math.inf]
    minima = []
    for index, (before, here, after) in enumerate(zip(padded, padded[1:], padded[2:])):
        if here < before * (1 - _LEVEL) and here <= after * (1 + _LEVEL):
            fall = max(before, after) - here
            minima.append((here - 2 * fall if fall < math.inf else here / 2, index))
    return sorted(minima)


def around(grid: Sequence[float], index: int) -> tuple[float, float, float]:
    """A point of a grid between its two neighbours. At an end, it is its own neighbour."""
    return grid[max(index - 1, 0)], grid[index], grid[min(index + 1, len(grid) - 1)]


def near_roots(function: Callable[[float], float], scan: Sequence[float]) -> list[tuple[float, float]]:
    """How far from zero, and where, at each sign change and each closest approach; the nearest first.

    The function is infinite where it has no meaning. A sign change may be a jump, so the caller judges each.
    """
    value = cache(function)

    def edge(inside: float, outside: float) -> float:
        for _ in range(_EDGE_BISECTIONS):
            middle = (inside + outside) / 2
            inside, outside = (middle, outside) if value(middle) < math.inf else (inside, middle)
        return inside

    ends = [
        (a, b) if value(a) < math.inf else (b, a)
        for a, b in pairwise(scan)
        if math.isinf(value(a)) != math.isinf(value(b))
    ]
    grid = sorted({*scan, *(edge(*pair) for pair in ends)})
    closest = []
    # A curve may touch zero, or cross it twice, between two points of the scan.
    for _, index in valleys([abs(value(x)) for x in grid])[:_MOST_VALLEYS]:
        sign, cell = math.copysign(1, value(grid[index])), around(grid, index)
        if all(0 < sign * value(x) < math.inf for x in cell) and 0 < index < len(grid) - 1:
            closest.append(dip(lambda x: sign * value(x) if value(x) < math.inf else math.inf, *cell)[1])  # noqa: B023
        else:
            closest.append(grid[index])
    roots = [
        root_between(lambda x: min(value(x), _HUGE), low, high)
        for low, high in pairwise(sorted({*grid, *closest}))
        if -math.inf < value(low) * value(high) < 0
    ]
    return sorted((abs(value(x)), x) for x in {*roots, *closest, *(x for x in grid if not value(x))})
