"""An independent EN 1995-1-1:2004 check of one rectangular simple span. Units are N and mm."""

from math import log, pi, sqrt
from types import SimpleNamespace

import numpy as np

from eurocode_oracle.loads import (
    HEIGHT_OVER_DEPTH,
    combine,
    critical_moment,
    diagrams,
    greatest_deflection,
    keep_greatest,
    psi2,
    strength_factors,
    variable_factors,
)

PERMANENT, LONG, MEDIUM, SHORT, INSTANTANEOUS = range(5)
KMOD = {1: (0.6, 0.7, 0.8, 0.9, 1.1), 2: (0.6, 0.7, 0.8, 0.9, 1.1), 3: (0.5, 0.55, 0.65, 0.7, 0.9)}
KDEF = {1: 0.6, 2: 0.8, 3: 2.0}
KM, KCR = 0.7, 0.67


def duration(case, annex, category):
    """The load-duration class of a case."""
    if case == "Q":
        return {"E": LONG, "H": SHORT}.get(category, MEDIUM)
    if annex == "UK":
        return {"G": PERMANENT, "S": SHORT, "W": INSTANTANEOUS}[case]
    return {"G": PERMANENT, "S": MEDIUM, "W": SHORT}[case]


def size_factor(depth, glulam):
    """kh, from 3.2 and 3.3."""
    return max(1.0, min(1.1, (600 / depth) ** 0.1) if glulam else min(1.3, (150 / depth) ** 0.2))


def effective_length(load, length, depth, level):
    """Table 6.1, or None where it lacks the case."""
    if not load.uniform and not load.point:
        return length if load.left == load.right else None
    if load.left or load.right or (load.uniform and load.point):
        return None
    tipping = HEIGHT_OVER_DEPTH[level] * (load.uniform or load.point)
    return (0.9 if load.uniform else 0.8) * length + (2 if tipping > 0 else -0.5 if tipping < 0 else 0) * depth


def lateral_reduction(t, load, level):
    """kcrit, from 6.31, 6.32 and 6.34."""
    thin, thick = sorted((t.b, t.h))
    lateral, torsional = t.E05 * t.h * t.b**3 / 12, t.G05 * thick * thin**3 / 3 * (1 - 0.63 * thin / thick)
    modulus = t.b * t.h**2 / 6
    effective = effective_length(load, t.length, t.h, level)
    if effective is None:
        stress = critical_moment(load, t.length, lateral, torsional, 0.0, HEIGHT_OVER_DEPTH[level] * t.h) / modulus
    elif effective <= 0:
        return 1.0
    elif t.glulam:
        stress = pi * sqrt(lateral * torsional) / (effective * modulus)
    else:
        stress = 0.78 * t.b**2 * t.E05 / (t.h * effective)
    slenderness = sqrt(t.fm / stress)
    return 1.0 if slenderness <= 0.75 else 1.56 - 0.75 * slenderness if slenderness <= 1.4 else 1 / slenderness**2


def column_reduction(t, thickness):
    """kc from 6.3.2 for buckling across this thickness; exactly 1 for a stocky member."""
    slenderness = t.length * sqrt(12) / thickness / pi * sqrt(t.fc0 / t.E05)
    if slenderness <= 0.3:
        return 1.0
    k = 0.5 * (1 + (0.1 if t.glulam else 0.2) * (slenderness - 0.3) + slenderness**2)
    return 1 / (k + sqrt(k**2 - slenderness**2))


def bearing_resistance(t, bearing_length):
    """6.1.5, characteristic, with the load spreading on the span's side only."""
    clear = t.length - bearing_length
    factor = 1.0
    if clear >= 2 * t.h:
        factor = 1.5 if not t.glulam else 1.75 if bearing_length <= 400 else 1.0
    return factor * t.fc90 * t.b * (bearing_length + min(30, bearing_length, clear / 2))


def strength_ratios(t, load, design, level, restrained, bearing_length):
    """The ratios under one combination; `design` turns a characteristic strength into a design one."""
    moments, shears = diagrams(load, t.length)
    area = t.b * t.h
    my = np.abs(moments).max() / (area * t.h / 6 * design * t.fm * size_factor(t.h, t.glulam))
    mz = abs(load.sideways) * t.length**2 / 8 / (area * t.b / 6 * design * t.fm * size_factor(t.b, t.glulam))
    kcrit = 1.0 if restrained or not my else lateral_reduction(t, load, level)
    ratios = {
        "bending": my / kcrit,
        "shear": 1.5 * np.abs(shears).max() / (KCR * area * design * t.fv),
        "bearing": max(0, shears[0], -shears[-1]) / (design * bearing_resistance(t, bearing_length)),
    }
    about_y, about_z = my + KM * mz, KM * my + mz
    if mz:
        ratios.update(bending_weak=mz, combined=max(about_y, about_z))
    if load.compression < 0:
        tension = -load.compression / (area * design * t.ft0)
        ratios.update(tension=tension, combined=tension + max(about_y, about_z))
    if load.compression > 0:
        c = load.compression / (area * design * t.fc0)
        kcy, kcz = column_reduction(t, t.h), 1.0 if restrained else column_reduction(t, t.b)
        combined = c**2 + max(about_y, about_z) if kcy == kcz == 1 else max(c / kcy + about_y, c / kcz + about_z)
        if not restrained:
            combined = max(combined, (my / kcrit) ** 2 + c / kcz)
        ratios.update(compression=c / min(kcy, kcz), combined=combined)
    return ratios


def check_timber(
    width,
    depth,
    length,
    loads,
    *,
    values,
    glulam,
    annex,
    category,
    rule,
    service_class,
    repetitive,
    level,
    restrained,
    bearing_length,
):
    """The greatest ratio of every check that applies, and the final and the live deflection in mm."""
    t = SimpleNamespace(**values, b=width, h=depth, length=length, glulam=glulam)
    greatest = {"bending": 0.0, "shear": 0.0, "bearing": 0.0}
    for factors in strength_factors(loads, annex, category, rule):
        kmod = KMOD[service_class][max(duration(case, annex, category) for case in factors)]
        design = kmod * (1.1 if repetitive else 1.0) / (1.25 if glulam else 1.3)
        keep_greatest(greatest, strength_ratios(t, combine(loads, factors), design, level, restrained, bearing_length))
    kdef = KDEF[service_class]
    stiffness = t.E * width * depth**3 / 12, t.G * width * depth / 1.2
    for variable in variable_factors(loads, annex, category):
        final = {case: share + psi2(case, category) * kdef for case, share in variable.items()}
        for name, factors in (("deflection", {"G": 1 + kdef, **final}), ("live_deflection", variable)):
            keep_greatest(greatest, {name: greatest_deflection(combine(loads, factors), length, *stiffness)})
    return greatest


def floor_vibration(width, depth, length, E, spacing, mass_per_area, deck_EI_per_metre, floor_width, strutted, damping):
    """7.3.3 with the UK annex. Mass is in kg/m2 and the deck's EI in N mm2 per metre.

    Returns f1 in Hz, a and its limit in mm under 1 kN, and v and its limit in m/(N s2).
    """
    joist = E * width * depth**3 / 12
    along = joist * 1000 / spacing
    f1 = pi / (2 * (length / 1000) ** 2) * sqrt(along / 1e6 / mass_per_area)
    kdist = max(0.3, (0.97 if strutted else 1.0) * (0.38 - 0.08 * log(14 * deck_EI_per_metre / spacing**4)))
    a = 1000 * kdist * 1.05 * length**3 / (48 * joist)
    n40 = (max(0.0, (40 / f1) ** 2 - 1) * (floor_width / length) ** 4 * along / deck_EI_per_metre) ** 0.25
    b = 180 - 60 * a if a <= 1 else 160 - 40 * a
    return {
        "f1": f1,
        "a": a,
        "a_limit": 1.8 if length <= 4000 else 16500 / length**1.1,
        "v": 4 * (0.4 + 0.6 * n40) / (mass_per_area * floor_width * length / 1e6 + 200),
        "v_limit": b ** (f1 * damping - 1) if b > 0 else 0.0,
    }
