"""Lateral-torsional buckling (6.3.2), from a critical moment."""

import math
from functools import cache

import numpy as np

from beamdesign.core.working import Working
from beamdesign.numerics.piecewise import Piecewise
from beamdesign.sections.section import Section
from beamdesign.standards.en1993 import resistances
from beamdesign.standards.en1993.classes import Part
from beamdesign.standards.en1993.steel import SHEAR_MODULUS, Steel, is_cold_formed, is_welded
from beamdesign.units.kinds import MOMENT, NUMBER
from beamdesign.units.scope import Array

METHODS = ("rolled", "general")
_LEAST_KC = 0.6  # of Table 6.6
_WAVES, _POINTS = 8, 96


def can_buckle(section: Section) -> bool:
    """Round and square tubes do not, nor does any section about its weak axis."""
    if section.weak_axis or section.form == "round":
        return False
    return section.form != "box" or section.depth > section.width


def curve_of(section: Section, steel: Steel, method: str) -> tuple[str, str]:
    """The method that serves this section, and its curve (Tables 6.4 and 6.5)."""
    annex, is_squat = steel.annex, section.depth <= 2 * section.width
    takes_all = annex.word("rolled_method_for") == "all"
    if section.form == "I" and is_welded(section):
        return method, "c" if is_squat else "d"
    is_hot_tube = section.form == "box" and not (is_cold_formed(section) or is_welded(section))
    if method == "general":
        return method, ("a" if is_squat else "b") if section.form == "I" else "d"
    if section.form == "I" or (is_hot_tube and takes_all):
        return method, "b" if is_squat else "c" if section.depth <= annex["curve_d_beyond"] * section.width else "d"
    return method if takes_all else "general", "d"


@cache
def _sines() -> tuple[Array, Array]:
    """Places along a unit length, and there each sine wave times the root of its weight."""
    points, weights = np.polynomial.legendre.leggauss(_POINTS)
    fractions = (points + 1) / 2
    return fractions, np.sin(np.pi * np.outer(np.arange(1, _WAVES + 1), fractions)) * np.sqrt(weights)


def gradient_factor(section: Section, steel: Steel, moment: Piecewise, length: float) -> float:
    """C1 of a length between forks: its critical moment over that in uniform bending, with loads at the shear centre.

    The twist is a sum of sine waves. With sideways bending eliminated, the energy gives an ordinary eigenvalue.
    """
    fractions, sines = _sines()
    start, end, peak = moment.edges[0], moment.edges[-1], moment.range().abs_max.value
    shape = moment.sample(start + (end - start) * fractions, 0) / peak
    waves = (math.pi * np.arange(1, _WAVES + 1) / length) ** 2
    stiffness = SHEAR_MODULUS * section.table["J"] * waves + steel.elasticity * section.table.get("Cw", 0.0) * waves**2
    rows = sines * shape / np.sqrt(stiffness / stiffness[0])[:, None]
    return 1 / math.sqrt(np.linalg.eigvalsh(rows @ rows.T)[-1])


def resistance(section: Section, steel: Steel, part: Part, method: str, critical: float, gradient: float) -> Working:
    """It leaves M_b_Rd. `gradient` is C1."""
    work, annex = resistances.classed(section, steel, part), steel.annex
    method, curve = curve_of(section, steel, method)
    resistances.modulus(work, section, part, "y")
    work.given("M_cr", critical, MOMENT, "Critical moment, from the buckling analysis")
    work.let("λ_LT", "sqrt(W_y * f_y / M_cr)", NUMBER, "Slenderness")
    work.factor("α_LT", resistances.IMPERFECTIONS[curve], f"Curve {curve}")
    if method == "general":
        work.let("Φ_LT", "0.5 * (1 + α_LT * (λ_LT - 0.2) + λ_LT^2)", NUMBER, "General case (6.3.2.2)")
        work.let("χ_LT", "min(1, 1 / (Φ_LT + sqrt(Φ_LT^2 - λ_LT^2)))", NUMBER, "Reduction factor (6.56)")
    else:
        annex.put(work, "lambda_LT0")
        annex.put(work, "beta")
        work.let("Φ_LT", "0.5 * (1 + α_LT * (λ_LT - λ_LT0) + β * λ_LT^2)", NUMBER, "Rolled sections (6.3.2.3)")
        work.let("χ_0", "min(1, 1 / λ_LT^2, 1 / (Φ_LT + sqrt(Φ_LT^2 - β * λ_LT^2)))", NUMBER, "Reduction (6.57)")
        work.factor("C_1", gradient, "For the shape of the moment between braces")
        work.let("k_c", f"min(1, max({_LEAST_KC}, 1 / sqrt(C_1)))", NUMBER, "Correction factor")
        work.let("f", "min(1, 1 - 0.5 * (1 - k_c) * (1 - 2 * (λ_LT - 0.8)^2))", NUMBER, "(6.58)")
        work.let("χ_LT", "min(1, 1 / λ_LT^2, χ_0 / f)", NUMBER, "Modified reduction factor")
    annex.put(work, "gamma_M1")
    work.let("M_b_Rd", "χ_LT * W_y * f_y / γ_M1", MOMENT, "Buckling resistance (6.55)")
    return work
