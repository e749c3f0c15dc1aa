"""Members in bending and compression (6.3.3), with the interaction factors of Annex B."""

from itertools import pairwise
from typing import NamedTuple

from beamdesign.core.working import Working
from beamdesign.numerics.peaks import LEFT
from beamdesign.numerics.piecewise import Piecewise
from beamdesign.numerics.tolerances import NEGLIGIBLE
from beamdesign.units.kinds import NUMBER

LEAST_FACTOR, SWAY_FACTOR = 0.4, 0.9  # of Cm


class Shape(NamedTuple):
    """What the factors depend on."""

    is_plastic: bool  # of class 1 or 2
    is_open: bool
    can_twist: bool


def _has_one_kink(moment: Piecewise, noise: float) -> bool:
    """Whether the diagram is that of one point load."""
    length = moment.edges[-1] - moment.edges[0]
    if any(abs(term) * length**power > noise for piece in moment.pieces for power, term in enumerate(piece[2:], 2)):
        return False
    slopes = [piece[1] if len(piece) > 1 else 0.0 for piece in moment.pieces]
    return sum(1 for left, right in pairwise(slopes) if abs(right - left) * length > noise) == 1


def uniform_moment_factor(moment: Piecewise) -> float:
    """Cm of Table B.3, for the diagram between two places that are held."""
    start, end, extreme = moment.edges[0], moment.edges[-1], moment.range().extreme.value
    smaller, larger = sorted((moment(start), moment(end, LEFT)), key=abs)
    is_point = _has_one_kink(moment, NEGLIGIBLE * abs(extreme))
    psi, middle = smaller / larger if larger else 1.0, moment((start + end) / 2)
    if abs(extreme) > abs(larger) * (1 + NEGLIGIBLE):
        ratio = larger / extreme
        ratio *= 1 + 2 * psi if ratio < 0 and psi < 0 else 1.0
        return 0.90 + 0.10 * ratio if is_point else 0.95 + 0.05 * ratio
    ratio = middle / larger
    if ratio >= 0:
        return max(0.2 + 0.8 * ratio, LEAST_FACTOR)
    ends = -0.2 * min(psi, 0.0) if is_point else 0.1 * (1 - min(psi, 0.0))
    return max(ends - 0.8 * ratio, LEAST_FACTOR)


def _direct(axis: str, shape: Shape) -> str:
    """kyy or kzz."""
    if not shape.is_plastic:
        growth = f"0.6 * min(λ_{axis}, 1)"
    elif axis == "z" and shape.is_open:
        growth = "min(2 * λ_z - 0.6, 1.4)"
    else:
        growth = f"min(λ_{axis} - 0.2, 0.8)"
    return f"C_m{axis} * (1 + {growth} * n_{axis})"


def _across(work: Working, shape: Shape) -> str:
    """kzy."""
    if not shape.can_twist:
        return "0.6 * k_yy" if shape.is_plastic else "0.8 * k_yy"
    formula = f"1 - {0.1 if shape.is_plastic else 0.05} * min(λ_z, 1) * n_z / (C_mLT - 0.25)"
    return f"min(0.6 + λ_z, {formula})" if shape.is_plastic and work["λ_z"] < 0.4 and work["n_z"] else formula


def interaction(work: Working, shape: Shape) -> None:
    """Needs n, λ, C_m and m about y and z, and C_mLT. It leaves η_y and η_z."""
    work.let("k_yy", _direct("y", shape), NUMBER, "Table B.1")
    work.let("k_zz", _direct("z", shape), NUMBER, "Table B.1")
    work.let("k_yz", "0.6 * k_zz" if shape.is_plastic else "k_zz", NUMBER, "Table B.1")
    work.let("k_zy", _across(work, shape), NUMBER, "Table B.2" if shape.can_twist else "Table B.1")
    work.let("η_y", "n_y + k_yy * m_y + k_yz * m_z", NUMBER, "(6.61)")
    work.let("η_z", "n_z + k_zy * m_y + k_zz * m_z", NUMBER, "(6.62)")
