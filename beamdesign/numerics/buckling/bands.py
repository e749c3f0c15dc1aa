"""The least positive eigenvalue of banded stiffness matrices.

A beam is stable under a factor on its loads exactly while its stiffness matrix is positive definite, which one Cholesky
factorisation shows. So a loading that does not govern costs one factorisation, and bisection finds the one that does.
"""

from collections.abc import Iterable
from typing import NamedTuple

import numpy as np

from beamdesign.units.scope import Array

GREATEST_FACTOR = 4.0**12  # a beam that stands this many times its loads is said not to buckle
_LEAST_FACTOR = 1e-30
_CLOSE = 1e-3  # bisection stops here, and inverse iteration gives the other digits
_TIE = 1e-7  # a loading this close to the worst so far is no worse
_ITERATIONS = 4


class Mode(NamedTuple):
    """A factor at which the beam buckles, and the shape that it takes."""

    factor: float
    shape: Array


class Stiffness(NamedTuple):
    """K + λ·linear + λ²·quadratic. Row i of a band holds column i of the matrix, from the diagonal down."""

    elastic: Array
    linear: Array
    quadratic: Array | None = None

    def at(self, factor: float) -> Array:
        """The band of the whole matrix, with this factor λ on the loads."""
        band = self.elastic + factor * self.linear
        return band if self.quadratic is None else band + factor * factor * self.quadratic


def _cholesky(stiffness: Stiffness, factor: float) -> Array | None:
    """None where the beam is not stable."""
    from scipy.linalg.lapack import dpbtrf

    lower, failed = dpbtrf(stiffness.at(factor).T, lower=1, overwrite_ab=1)
    return None if failed else np.asarray(lower)


def _times(band: Array, vector: Array) -> Array:
    from scipy.linalg.blas import dsbmv

    return np.asarray(dsbmv(band.shape[1] - 1, 1.0, band.T, vector, lower=1))


def _mode(stiffness: Stiffness, unstable: float) -> Mode:
    from scipy.linalg.lapack import dpbtrs

    stable = unstable / 16
    while (lower := _cholesky(stiffness, stable)) is None:
        if stable < _LEAST_FACTOR:
            raise ArithmeticError("the beam has no stiffness sideways")
        stable, unstable = stable / 16, stable
    while unstable > stable * (1 + _CLOSE):
        middle = (stable * unstable) ** 0.5
        if (tried := _cholesky(stiffness, middle)) is None:
            unstable = middle
        else:
            stable, lower = middle, tried
    shape = np.cos(np.arange(len(stiffness.elastic)) ** 1.5)  # any start with no symmetry
    for _ in range(_ITERATIONS):
        shape = dpbtrs(lower, _times(stiffness.elastic, shape), lower=1)[0]
        shape /= np.abs(shape).max()
    if stiffness.quadratic is not None:
        return Mode(stable, shape)
    work = -float(shape @ _times(stiffness.linear, shape))
    rayleigh = float(shape @ _times(stiffness.elastic, shape)) / work if work > 0 else stable
    return Mode(rayleigh if stable <= rayleigh <= unstable else stable, shape)


def worst_mode(loadings: Iterable[Stiffness], below: float = GREATEST_FACTOR) -> tuple[int, Mode] | None:
    """The number and the mode of the loading that buckles first, if any does so below a factor."""
    worst = None
    for number, stiffness in enumerate(loadings):
        if _cholesky(stiffness, below * (1 - _TIE)) is None:
            worst = number, _mode(stiffness, below)
            below = worst[1].factor
    return worst
