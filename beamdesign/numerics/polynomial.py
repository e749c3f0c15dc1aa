"""Polynomials as tuples of coefficients, lowest power first. Plain arithmetic: at these sizes it beats NumPy."""

from beamdesign.units.kinds import FloatOrArray

Polynomial = tuple[FloatOrArray, ...]  # with arrays, it is many polynomials at once

_ROOT_TOLERANCE = 1e-15  # relative: the last digits of a float
_MOST_STEPS = 100  # more than bisection alone would need


def evaluate(polynomial: Polynomial, t: FloatOrArray) -> FloatOrArray:
    """The value at t, by Horner's rule."""
    value = 0.0
    for coefficient in reversed(polynomial):
        value = value * t + coefficient
    return value


def derivative(polynomial: Polynomial) -> Polynomial:
    """The rate of change with t."""
    return tuple([power * polynomial[power] for power in range(1, len(polynomial))])


def integral(polynomial: Polynomial, start: float = 0.0, sign: float = 1.0) -> Polynomial:
    """`start` plus `sign` times the integral from 0 to t."""
    return (start, *[sign * coefficient / power for power, coefficient in enumerate(polynomial, 1)])


def add(first: Polynomial, second: Polynomial, factor: float = 1.0) -> Polynomial:
    """The first polynomial plus `factor` times the second."""
    total = [*first, *[0.0] * (len(second) - len(first))]
    for power, coefficient in enumerate(second):
        total[power] = total[power] + factor * coefficient
    return tuple(total)


def multiply(first: Polynomial, second: Polynomial) -> Polynomial:
    """The product of two polynomials."""
    product = [0.0] * (len(first) + len(second) - 1)
    for i, one in enumerate(first):
        for j, other in enumerate(second):
            product[i + j] += one * other
    return tuple(product)


def shifted(polynomial: Polynomial, origin: float) -> Polynomial:
    """The same curve, with t measured from `origin`."""
    if len(polynomial) < 2 or not origin:
        return polynomial
    moved = list(polynomial)
    for done in range(len(moved) - 1):
        for power in range(len(moved) - 2, done - 1, -1):
            moved[power] = moved[power] + origin * moved[power + 1]
    return tuple(moved)


def _bracketed_root(polynomial: Polynomial, slope: Polynomial, low: float, high: float, rising: bool) -> float:
    """Newton's method, kept inside a bracket that shrinks at every step."""
    enough = _ROOT_TOLERANCE * high
    t = (low + high) / 2
    for _ in range(_MOST_STEPS):
        value, gradient = evaluate(polynomial, t), evaluate(slope, t)
        low, high = (low, t) if (value > 0) == rising else (t, high)
        step = value / gradient if gradient else high
        if abs(step) <= enough or high - low <= enough:
            break
        t = t - step if low < t - step < high else (low + high) / 2
    return t


def roots(polynomial: Polynomial, width: float) -> list[float]:
    """Where the sign changes between 0 and `width`, in order."""
    if len(polynomial) < 2:
        return []
    if not polynomial[-1]:
        return roots(polynomial[:-1], width)
    if len(polynomial) == 2:
        root = -polynomial[0] / polynomial[1]
        return [root] if 0 < root < width else []
    if len(polynomial) == 3:
        c, b, a = polynomial
        discriminant = b * b - 4 * a * c
        if discriminant <= 0:
            return []
        q = -(b + discriminant**0.5) / 2 if b >= 0 else (discriminant**0.5 - b) / 2
        return sorted([root for root in (q / a, c / q) if 0 < root < width])
    if len(polynomial) > 5 and 2 * abs(polynomial[0]) > evaluate(tuple(map(abs, polynomial)), width):
        return []  # the other terms cannot outweigh the first
    slope = derivative(polynomial)
    crossings = []
    low, at_low = 0.0, polynomial[0]
    for high in (*roots(slope, width), width):
        at_high = evaluate(polynomial, high)
        if at_low * at_high < 0:
            crossings.append(_bracketed_root(polynomial, slope, low, high, at_high > 0))
        if at_high:
            low, at_low = high, at_high
    return crossings
