"""An independent EN 1993-1-1:2005 check of one simple span. Units are N and mm; both partial factors are 1."""

from math import inf, pi, sqrt
from types import SimpleNamespace

import numpy as np

from eurocode_oracle.loads import (
    HEIGHT_OVER_DEPTH,
    combine,
    critical_moment,
    diagrams,
    greatest_deflection,
    keep_greatest,
    moment,
    strength_factors,
    variable_factors,
)

E, G = 210000.0, 81000.0
IMPERFECTION = {"a": 0.21, "b": 0.34, "c": 0.49, "d": 0.76}
OPEN = ("I", "channel")


class Class4(Exception):
    """The section needs effective widths."""


def yield_strength(grade, thickness, annex):
    """Table 3.1, or the product standard's steps in the UK."""
    nominal = int(grade[1:])
    if annex != "UK":
        return nominal - 20 * (thickness > 40)
    steps = (16, 40, 100) if grade == "S235" else (16, 40, 63, 80, 100)
    return nominal - 10 * sum(thickness > step for step in steps)


def web_limits(s, flat, webs, compression, bent):
    """Table 5.2's limits over epsilon for an internal part, the moment being raised to yield at this axial force."""
    if compression <= 0:
        return 72, 83, 124
    if not bent:
        return 33, 38, 42
    alpha = min(1, 0.5 + compression / (2 * webs * flat * s.tw * s.fy))
    psi = min(1, 2 * compression / (s.A * s.fy) - 1)
    return 396 / (13 * alpha - 1), 456 / (13 * alpha - 1), 42 / (0.67 + 0.33 * psi)


def classify(s, compression, my, mz):
    """The class, 1 to 3, under one combination."""
    if compression <= 0 and not my and not mz:
        return 1
    epsilon = sqrt(235 / s.fy)
    if s.kind == "CHS":
        parts = [(s.h / s.tw / epsilon, (50, 70, 90))]
    elif s.kind == "RHS":
        web, flange = s.h - 3 * s.tw, s.b - 3 * s.tf
        parts = [
            (web / s.tw, (33, 38, 42) if mz else web_limits(s, web, 2, compression, my)),
            (flange / s.tf, (33, 38, 42) if my else web_limits(s, flange, 2, compression, mz)),
        ]
    else:
        web = s.h - 2 * s.tf - 2 * s.r
        outstand = (s.b - s.tw) / 2 - s.r if s.kind == "I" else s.b - s.tw - s.r
        parts = [(web / s.tw, web_limits(s, web, 1, compression, my)), (outstand / s.tf, (9, 10, 14))]
    worst = max(1 + sum(ratio > limit * epsilon for limit in limits) for ratio, limits in parts)
    if worst == 4:
        raise Class4(f"class 4 under a compression of {compression:.0f} N")
    return worst


def shear_resistance(s, annex):
    """6.2.6. Shear buckling is not covered."""
    if s.kind == "I":
        eta = 1.0 if annex == "UK" else 1.2
        area = max(s.A - 2 * s.b * s.tf + (s.tw + 2 * s.r) * s.tf, eta * (s.h - 2 * s.tf) * s.tw)
    elif s.kind == "channel":
        area = s.A - 2 * s.b * s.tf + (s.tw + s.r) * s.tf
    else:
        area = s.A * s.h / (s.b + s.h) if s.kind == "RHS" else 2 * s.A / pi
    return area * s.fy / sqrt(3)


def section_bending(s, plastic, moments, shear_ratios):
    """6.2.5 and 6.2.8 at every station: high shear weakens the webs, or the whole of a circular tube."""
    modulus = s.Wpl_y if plastic else s.Wel_y
    if s.kind == "CHS":
        weakened = modulus
    else:
        height, thickness = s.h - 2 * s.tf, s.tw * (2 if s.kind == "RHS" else 1)
        weakened = thickness * height**2 / 4 if plastic else thickness * height**3 / (6 * s.h)
    rho = np.clip(2 * shear_ratios - 1, 0, 1) ** 2
    return np.max(np.abs(moments) / np.maximum((modulus - rho * weakened) * s.fy, 1e-9))


def reduction(slenderness, curve, plateau=0.2, beta=1.0):
    """The buckling reduction factor chi."""
    phi = 0.5 * (1 + IMPERFECTION[curve] * (slenderness - plateau) + beta * slenderness**2)
    return min(1.0, 1 / (phi + sqrt(phi**2 - beta * slenderness**2)))


def lateral_curve(s, annex, method):
    """Tables 6.4 and 6.5, and the UK's replacement for the latter."""
    aspect = s.h / s.b
    if method == "rolled" and annex == "UK" and (s.kind == "I" or (s.kind == "RHS" and not s.cold)):
        return "b" if aspect <= 2 else "c" if aspect <= 3.1 else "d"
    if s.kind != "I":
        return "d"
    return {"general": "ab", "rolled": "bc"}[method][int(aspect > 2)]


def lateral_reduction(s, length, load, resistance, annex, method, level):
    """6.3.2: chi for lateral-torsional buckling, with f under the rolled method."""
    if s.kind == "CHS" or (s.kind == "RHS" and s.h <= s.b):
        return 1.0
    stiffness = E * s.Iz, G * s.It, E * s.Iw
    slenderness = sqrt(resistance / critical_moment(load, length, *stiffness, HEIGHT_OVER_DEPTH[level] * s.h))
    curve = lateral_curve(s, annex, method)
    if method == "general":
        return reduction(slenderness, curve)
    uniform = pi / length * sqrt(E * s.Iz * (G * s.It + E * s.Iw * (pi / length) ** 2))
    kc = sqrt(uniform / critical_moment(load, length, *stiffness, 0.0))
    f = min(1.0, 1 - 0.5 * (1 - kc) * (1 - 2 * (slenderness - 0.8) ** 2))
    cap = min(1.0, 1 / slenderness**2)
    return min(cap, reduction(slenderness, curve, 0.4, 0.75) / f)


def column_curves(s):
    """Table 6.2: the curves about y and z."""
    if s.kind == "I":
        return "ab" if s.h / s.b > 1.2 and s.tf <= 40 else "bc" if s.tf <= 100 else "dd"
    return "cc" if s.kind == "channel" or s.cold else "aa"


def moment_factor(load, length):
    """Table B.3, with Ms at midspan; the greater column where there are both uniform and point loads."""
    smaller, end = sorted((load.left, load.right), key=abs)
    psi = smaller / end if end else 1.0
    span = float(moment(load, length, length / 2))
    if not load.uniform and not load.point:
        return max(0.4, 0.6 + 0.4 * psi)
    if abs(span) > abs(end) or not end:
        ratio = end / span if end else 0.0
        if ratio < 0 and psi < 0:
            ratio *= 1 + 2 * psi
        uniform, point = 0.95 + 0.05 * ratio, 0.9 + 0.1 * ratio
    elif span / end >= 0:
        uniform = point = 0.2 + 0.8 * span / end
    else:
        uniform, point = 0.1 * (1 - min(psi, 0)) - 0.8 * span / end, -0.2 * min(psi, 0) - 0.8 * span / end
    return max(0.4, uniform if load.uniform else 0, point if load.point else 0)


def section_interaction(s, plastic, n, my, mz):
    """6.2.9 from the three separate ratios: the greatest of n, M/MN on either axis and the left side of 6.41."""
    if not plastic or s.kind == "channel" or not (my or mz):
        return n + my + mz
    if n >= 1:
        return inf
    if s.kind == "CHS":
        left_y = left_z = 1 - n**1.7
        p = q = 2
    else:
        a = min(0.5, 1 - 2 * s.b * s.tf / s.A)
        left_y = min(1, (1 - n) / (1 - a / 2))
        if s.kind == "I":
            left_z = 1 - (max(0, n - a) / (1 - a)) ** 2
            p, q = 2, max(1, 5 * n)
        else:
            left_z = min(1, (1 - n) / (1 - min(0.5, 1 - 2 * s.h * s.tw / s.A) / 2))
            p = q = 1.66 / max(1 - 1.13 * n**2, 1.66 / 6)
    my, mz = my / left_y, mz / left_z
    return max(n, my, mz, my**p + mz**q if my and mz else 0)


def member_interaction(s, plastic, twists, cm, slenderness, axial, my, mz):
    """6.61 and 6.62 with Annex B. The weak axis carries a uniform load, so Cmz is 0.95."""
    (lam_y, lam_z), (ny, nz) = slenderness, axial
    if plastic:
        kyy = cm * (1 + min(lam_y - 0.2, 0.8) * ny)
        kzz = 0.95 * (1 + (min(2 * lam_z - 0.6, 1.4) if s.kind in OPEN else min(lam_z - 0.2, 0.8)) * nz)
        kyz, kzy = 0.6 * kzz, 0.6 * kyy
    else:
        kyy = cm * (1 + 0.6 * min(lam_y, 1) * ny)
        kzz = 0.95 * (1 + 0.6 * min(lam_z, 1) * nz)
        kyz, kzy = kzz, 0.8 * kyy
    if twists:
        kzy = 1 - (0.1 if plastic else 0.05) * min(lam_z, 1) * nz / (cm - 0.25)
        if plastic and lam_z < 0.4:
            kzy = min(kzy, 0.6 + lam_z)
    return ny + kyy * my + kyz * mz, nz + kzy * my + kzz * mz


def strength_ratios(s, length, load, annex, method, level, restrained):
    """The ratios under one combination."""
    moments, shears = diagrams(load, length)
    my, mz = float(np.abs(moments).max()), abs(load.sideways) * length**2 / 8
    plastic = classify(s, load.compression, my, mz) <= 2
    strong, weak = (s.Wpl_y * s.fy, s.Wpl_z * s.fy) if plastic else (s.Wel_y * s.fy, s.Wel_z * s.fy)
    chi = 1.0 if restrained or not my else lateral_reduction(s, length, load, strong, annex, method, level)
    shear_ratios = np.abs(shears) / shear_resistance(s, annex)
    buckling = my / (chi * strong)
    ratios = {"bending": max(buckling, section_bending(s, plastic, moments, shear_ratios)), "shear": shear_ratios.max()}

    n = load.compression / (s.A * s.fy)
    slenderness = [length / pi * sqrt(s.A * s.fy / (E * inertia)) for inertia in (s.Iy, s.Iz)]
    axial = [max(n, 0) / reduction(lam, curve) for lam, curve in zip(slenderness, column_curves(s), strict=True)]
    if n > 0:
        ratios["compression"] = max(axial)
    if n < 0:
        ratios["tension"] = -n
    if mz:
        ratios["bending_weak"] = mz / weak
    if n or mz:
        interaction = section_interaction(s, plastic, abs(n), my / strong, mz / weak)
        ratios.update(combined=interaction, combined_section=interaction)
    if n > 0 or mz:
        twists = s.kind in OPEN and not restrained
        cm = moment_factor(load, length)
        first, second = member_interaction(s, plastic, twists, cm, slenderness, axial, buckling, mz / weak)
        ratios.update(combined_661=first, combined_662=second, combined=max(first, second, ratios["combined"]))
    return ratios


def check_steel(section, length, loads, *, grade, annex, category, rule, method, level, restrained):
    """The greatest ratio of every check that applies, and the characteristic deflections in mm."""
    s = SimpleNamespace(**section)
    s.fy = yield_strength(grade, max(s.tf, s.tw), annex)
    greatest = {"bending": 0.0, "shear": 0.0}
    for factors in strength_factors(loads, annex, category, rule):
        keep_greatest(greatest, strength_ratios(s, length, combine(loads, factors), annex, method, level, restrained))
    for variable in variable_factors(loads, annex, category):
        for name, factors in (("deflection", {"G": 1.0, **variable}), ("live_deflection", variable)):
            keep_greatest(greatest, {name: greatest_deflection(combine(loads, factors), length, E * s.Iy)})
    return greatest
