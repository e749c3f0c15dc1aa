"""Cubic (Hermite) elements, read at five points each."""

import numpy as np

from beamdesign.units.scope import Array

# Lobatto's rule on 0 to 1. It has points at the two ends, and is exact up to the seventh degree.
_INNER = (3 / 7) ** 0.5 / 2
POINTS = np.array([0.0, 0.5 - _INNER, 0.5, 0.5 + _INNER, 1.0])
WEIGHTS = np.array([9, 49, 64, 49, 9]) / 180

# The shapes for a unit value and a unit slope at the start, then at the end, as coefficients of 1, t, t² and t³.
_SHAPES = np.array([[1, 0, -3, 2], [0, 1, -2, 1], [0, 0, 3, -2], [0, 0, -1, 1]], dtype=float).T
_AT_POINTS = np.array(
    [np.polynomial.polynomial.polyval(POINTS, np.polynomial.polynomial.polyder(_SHAPES, order)).T for order in range(3)]
)
_POWERS_OF_LENGTH = np.array([0, 1, 0, 1]) - np.arange(3)[:, None]


def shapes(lengths: Array) -> Array:
    """The four shapes, their slopes and their curvatures. The axes are derivative, element, point and shape."""
    scales = lengths[None, :, None] ** _POWERS_OF_LENGTH[:, None, :]
    return np.asarray(_AT_POINTS[:, None] * scales[:, :, None, :])
