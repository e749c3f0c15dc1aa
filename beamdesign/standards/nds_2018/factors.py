"""The adjustment factors of NDS 2018 that come from tables."""

import math
from typing import NamedTuple

from beamdesign.core.loading import DEAD, Combination, Loading
from beamdesign.errors import BeamDesignError, quoted
from beamdesign.sections import composite
from beamdesign.sections.section import Section
from beamdesign.sections.tables import rows
from beamdesign.standards.asce7 import symbol_of
from beamdesign.units.kinds import INCH, PSI

# CD (Table 2.3.2). Rain is not tabulated, so it gains nothing.
_DURATION = {"D": 0.9, "L": 1.0, "S": 1.15, "R": 1.0, "Lr": 1.25, "W": 1.6}
# Cfu (Supplement Table 4A), from each nominal width upward: for lumber 2 or 3 in thick, and 4 in thick.
_FLAT_USE = ((4, 1.1), (6, 1.15), (10, 1.2))
_FLAT_USE_OF_THICK = ((5, 1.05), (10, 1.1))
# CF (Supplement Table 4A), up to each nominal width.
_AXIAL_SIZE = {
    "Ft": ((4, 1.5), (5, 1.4), (6, 1.3), (8, 1.2), (10, 1.1), (12, 1.0), (math.inf, 0.9)),
    "Fc": ((4, 1.15), (6, 1.1), (8, 1.05), (12, 1.0), (math.inf, 0.9)),
}
INCISED_STRENGTH, INCISED_ELASTICITY = 0.80, 0.95  # Ci (Table 4.3.8). Bearing keeps all its strength
# A value that is just at a limit must stay there when its unit is converted.
_ROUNDING = 1e-9  # of a length
_STRESS_ROUNDING = 8.7e-7  # of a stress: a thousandth of a psi


class Wet(NamedTuple):
    """CM on each reference value."""

    bending: float = 1.0
    shear: float = 1.0
    bearing: float = 1.0
    elasticity: float = 1.0


def is_dimension_lumber(section: Section) -> bool:
    """Sawn, and up to a nominal 4 in thick."""
    return section.family == "sawn" and section.table["nominal_b"] <= 4


def wet_service(section: Section) -> Wet:
    """CM in wet service. A section that is neither sawn nor glulam takes glulam's, the lowest."""
    if section.family != "sawn":
        return Wet(bending=0.80, shear=0.875, bearing=0.53, elasticity=0.833)
    if is_dimension_lumber(section):
        return Wet(bending=0.85, shear=0.97, bearing=0.67, elasticity=0.90)
    return Wet(bearing=0.67)


def keeps_bending_value_when_wet(section: Section, sized_value: float) -> bool:
    """CM on Fb is 1 for dimension lumber whose Fb times CF is at most 1,150 psi."""
    return is_dimension_lumber(section) and sized_value <= 1150 * PSI * (1 + _STRESS_ROUNDING)


def wet_along_grain(section: Section, key: str, sized_value: float) -> float:
    """CM on "Ft" or "Fc". `sized_value` is the reference value times CF."""
    if section.family != "sawn":
        return 0.8 if key == "Ft" else 0.73
    if key == "Ft":
        return 1.0
    if not is_dimension_lumber(section):
        return 0.91
    return 1.0 if sized_value <= 750 * PSI * (1 + _STRESS_ROUNDING) else 0.8


def axial_size_factor(section: Section, key: str, southern_pine: bool) -> float:
    """CF on "Ft" or "Fc" (4.3.6). Only dimension lumber has one."""
    if not is_dimension_lumber(section):
        return 1.0
    width = section.table["nominal_d"]
    if southern_pine:
        return 0.9 if width > 12 else 1.0
    return next(factor for widest, factor in _AXIAL_SIZE[key] if width <= widest)


def duration(combination: Combination, loading: Loading) -> float:
    """CD of the shortest-lived load that is really there (2.3.2)."""
    factors = [_DURATION[DEAD]]
    for load in loading.loads:
        if load.case not in combination.factors or load.is_zero:
            continue
        symbol = symbol_of(load.case)
        if symbol is None:
            cause = f"the duration of the case {quoted(load.case)} is not known; use D, L, Lr, S, R or W"
            raise BeamDesignError(cause, "code")
        factors.append(_DURATION[symbol])
    return max(factors)


def brevity(case: str | None) -> float:
    """CD of one case; 0 if it is not known."""
    return _DURATION.get(symbol_of(case) or "", 0.0)


def size_factor(section: Section, southern_pine: bool) -> float:
    """CF on Fb (4.3.6). Southern Pine's dimension values already depend on the size."""
    if not is_dimension_lumber(section):
        return min(1.0, float((12 * INCH / section.depth) ** (1 / 9)))
    is_thick = section.table["nominal_b"] == 4
    width = section.table["nominal_d"]
    if southern_pine:
        for_thickness = 1.1 if is_thick and width >= 8 else 1.0
        for_width = 0.9 if width > 12 else 1.0
        return for_thickness * for_width
    row = next(row for row in rows("nds_size_factor_CF") if width <= float(row["nominal_width_max_in"] or "inf"))
    return float(row["CF_Fb_4in_thick" if is_thick else "CF_Fb_2in_3in_thick"])


def repetitive_member(section: Section, is_repetitive: bool) -> float:
    """Cr (4.3.9 and 8.3.7)."""
    if is_repetitive and section.family in composite.FAMILIES:
        return 1.04
    return 1.15 if is_repetitive and is_dimension_lumber(section) else 1.0


def flat_use(section: Section) -> float:
    """Cfu (4.3.7), of dimension lumber that is loaded on its wide face."""
    if not (section.weak_axis and is_dimension_lumber(section)):
        return 1.0
    width = section.table["nominal_d"]
    steps = _FLAT_USE_OF_THICK if section.table["nominal_b"] == 4 else _FLAT_USE
    return max((factor for least, factor in steps if width >= least), default=1.0)


def depth_factor(section: Section, product: composite.Product, exponent: float | None) -> float:
    """CV of composite lumber (8.3.6). `exponent` is the user's own, if there is one."""
    factor = float((12 * INCH / section.depth) ** (exponent or product.depth_exponent))
    return min(factor, product.greatest_depth_factor)


def shear_reduction(section: Section, is_repeated: bool) -> float:
    """Cvr (5.3.10), of glulam under impact or repeated loading."""
    return 0.72 if is_repeated and section.family == "glulam" else 1.0


def bearing_area(length: float, from_end: float) -> float:
    """Cb (3.10.4), of a bearing whose middle is this far from the member's end."""
    is_short = length < 6 * INCH * (1 - _ROUNDING)
    is_clear_of_end = from_end - length / 2 >= 3 * INCH
    return (length + 0.375 * INCH) / length if is_short and is_clear_of_end else 1.0


def creep(is_wet: bool) -> float:
    """Kcr (3.5.2), on the deflection under long-term load."""
    return 2.0 if is_wet else 1.5
