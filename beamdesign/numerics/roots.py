"""Every root of a function of one variable that a scan can show."""

import math
from collections.abc import Callable, Sequence
from functools import cache
from itertools import pairwise


def root_between(function: Callable[[float], float], low: float, high: float, absolute: float = 1e-300) -> float:
    from scipy.optimize import brentq

    return float(brentq(function, low, high, xtol=absolute, rtol=1e-15, maxiter=200, disp=False))


def rising_root(function: Callable[[float], float], guess: float, step: float = 1.0, absolute: float = 1e-16) -> float:
    """The root of a rising function, bracketed by steps that double."""
    direction = -1.0 if function(guess) > 0 else 1.0
    for _ in range(60):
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
    found = minimize_scalar(
        lambda offset: min(function(middle + offset), 10 * abs(here) + 1e-300),
        bounds=(low - middle, high - middle),
        method="bounded",
        options={"xatol": 1e-11},
    )
    return (float(found.fun), middle + float(found.x)) if found.fun < here - 1e-14 * abs(here) else (here, middle)


def valleys(values: Sequence[float]) -> list[tuple[float, int]]:
    """The local minima of a scan of positive values, each with the least that it might hide, most promising first."""
    padded = [math.inf, *values, math.inf]
    found = []
    for index, (before, here, after) in enumerate(zip(padded, padded[1:], padded[2:])):
        if here < before * (1 - 1e-12) and here <= after * (1 + 1e-12):
            fall = max(before, after) - here
            found.append((here - 2 * fall if fall < math.inf else here / 2, index))
    return sorted(found)


def around(grid: Sequence[float], index: int) -> tuple[float, float, float]:
    return grid[max(index - 1, 0)], grid[index], grid[min(index + 1, len(grid) - 1)]


def near_roots(function: Callable[[float], float], scan: Sequence[float]) -> list[tuple[float, float]]:
    """How far from zero, and where, at each sign change and each closest approach; the nearest first.

    The function is infinite where it has no meaning. A sign change may be a jump, so the caller judges each.
    """
    value = cache(function)

    def edge(inside: float, outside: float) -> float:
        for _ in range(30):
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
    for _, index in valleys([abs(value(x)) for x in grid])[:8]:
        sign, cell = math.copysign(1, value(grid[index])), around(grid, index)
        if all(0 < sign * value(x) < math.inf for x in cell) and 0 < index < len(grid) - 1:
            closest.append(dip(lambda x: sign * value(x) if value(x) < math.inf else math.inf, *cell)[1])  # noqa: B023
        else:
            closest.append(grid[index])
    found = [
        root_between(lambda x: min(value(x), 1e30), low, high)
        for low, high in pairwise(sorted({*grid, *closest}))
        if -math.inf < value(low) * value(high) < 0
    ]
    return sorted((abs(value(x)), x) for x in {*found, *closest, *(x for x in grid if not value(x))})
