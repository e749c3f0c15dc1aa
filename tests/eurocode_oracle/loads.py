"""EN 1990 combinations, and the mechanics of one simple span between forks. Units are N and mm."""

from itertools import combinations
from typing import NamedTuple

import numpy as np

IMPOSED_PSI2 = {"A": 0.3, "B": 0.3, "C": 0.6, "D": 0.6, "E": 0.8, "F": 0.6, "G": 0.3, "H": 0.0}
HEIGHT_OVER_DEPTH = {"top": 0.5, "centre": 0.0, "bottom": -0.5}


class Loads(NamedTuple):
    """Downward loads (the point load at midspan), sagging end moments, axial force and a weak-axis uniform load."""

    uniform: float = 0
    point: float = 0
    left: float = 0
    right: float = 0
    compression: float = 0
    sideways: float = 0


def psi0(case, annex, category):
    """The combination factor of Table A1.1."""
    if case == "Q":
        return {"E": 1.0, "H": 0.7 if annex == "UK" else 0.0}.get(category, 0.7)
    return 0.6 if case == "W" and annex != "UK" else 0.5


def psi2(case, category):
    """The quasi-permanent factor of Table A1.1."""
    return IMPOSED_PSI2[category] if case == "Q" else 0.0


def variable_factors(loads, annex, category):
    """Yield the characteristic factors of every subset of the variable cases, with every member leading in turn."""
    cases = [case for case in "QSW" if case in loads and any(loads[case])]
    yield {}
    for count in range(1, len(cases) + 1):
        for present in combinations(cases, count):
            for leader in present:
                yield {case: 1.0 if case == leader else psi0(case, annex, category) for case in present}


def strength_factors(loads, annex, category, rule):
    """The distinct strength combinations, as dicts of non-zero factors by case."""
    heavy = {"6.10": 1.35, "6.10ab": 1.35 * (0.925 if annex == "UK" else 0.85)}[rule]
    distinct = []
    for variable in variable_factors(loads, annex, category):
        forms = [(heavy, variable)]
        if rule == "6.10ab":
            forms.append((1.35, {case: psi0(case, annex, category) for case in variable}))
        for unfavourable, shares in forms:
            for permanent in (unfavourable, 1.0):
                factors = {case: 1.5 * share for case, share in shares.items() if share}
                if "G" in loads:
                    factors["G"] = permanent
                if factors and factors not in distinct:
                    distinct.append(factors)
    return distinct


def combine(loads, factors):
    """The factored sum of the cases."""
    total = np.zeros(len(Loads._fields))
    for case, factor in factors.items():
        if case in loads:
            total += factor * np.array(loads[case], dtype=float)
    return Loads(*total.tolist())


def moment(load, length, x):
    """The sagging strong-axis moment at x."""
    ends = load.left + (load.right - load.left) * x / length
    return ends + load.uniform * x * (length - x) / 2 + load.point * np.minimum(x, length - x) / 2


def diagrams(load, length):
    """Moment and shear from end to end, with both sides of midspan and any turning point among the stations."""
    moments, shears = [], []
    for start, side in ((0.0, 1), (length / 2, -1)):
        intercept = (load.right - load.left) / length + load.uniform * length / 2 + side * load.point / 2
        x = np.linspace(start, start + length / 2, 501)
        if load.uniform and x[0] < intercept / load.uniform < x[-1]:
            x = np.sort(np.append(x, intercept / load.uniform))
        moments.append(moment(load, length, x))
        shears.append(intercept - load.uniform * x)
    return np.concatenate(moments), np.concatenate(shears)


def greatest_moment(load, length):
    """The greatest strong-axis moment of either sign."""
    return float(np.abs(diagrams(load, length)[0]).max())


def greatest_deflection(load, length, bending_stiffness, shear_stiffness=np.inf):
    """The greatest strong-axis deflection, up or down. End moments add no shear deflection."""
    x = np.linspace(0, length, 1001)
    rest = length - x
    near = np.minimum(x, rest)
    bending = (
        load.uniform * x * (length**3 - 2 * length * x**2 + x**3) / 24
        + load.point * near * (3 * length**2 - 4 * near**2) / 48
        + x * rest * (load.left * (length + rest) + load.right * (length + x)) / (6 * length)
    )
    shear = load.uniform * x * rest / 2 + load.point * near / 2
    return float(np.abs(bending / bending_stiffness + shear / shear_stiffness).max())


WAVES = np.pi * np.arange(1, 41)
NODES, WEIGHTS = np.polynomial.legendre.leggauss(80)
STATIONS = np.concatenate([NODES + 1, NODES + 3]) / 4
SHARES = np.tile(WEIGHTS, 2) / 4
SINES = np.sqrt(2) * np.sin(np.outer(WAVES, STATIONS))
SINES_AT_MIDSPAN = np.sqrt(2) * np.sin(WAVES / 2)


def critical_moment(load, length, lateral, torsional, warping, height):
    """The greatest moment at elastic lateral-torsional buckling, given E Iz, G It, E Iw and the loads' height.

    Rayleigh-Ritz, with sine series for twist and sideways curvature, scaled so that the stiffness is the identity.
    """
    count = len(WAVES)
    scale = 1 / np.sqrt(torsional * (WAVES / length) ** 2 + warping * (WAVES / length) ** 4)
    coupling = (SINES * SHARES * moment(load, length, STATIONS * length)) @ SINES.T * scale / np.sqrt(lateral)
    tipping = load.uniform * np.eye(count) + load.point / length * np.outer(SINES_AT_MIDSPAN, SINES_AT_MIDSPAN)
    tipping *= height * np.outer(scale, scale)
    geometric = np.block([[np.zeros((count, count)), coupling], [coupling.T, tipping]])
    return greatest_moment(load, length) / float(np.linalg.eigvalsh(geometric)[-1])


def keep_greatest(greatest, ratios):
    """Raise the entries of `greatest` to those of `ratios`."""
    for name, ratio in ratios.items():
        greatest[name] = max(greatest.get(name, 0.0), float(ratio))
