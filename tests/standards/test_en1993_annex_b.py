"""Cm, against the cells of Table B.3. Each diagram is given by its moments at the start, the middle and the end."""

import pytest

from beamdesign.numerics.piecewise import Piecewise


def under_uniform_load(start, middle, end):
    bulge = middle - (start + end) / 2
    return Piecewise([0.0, 1.0], [(start, end - start + 4 * bulge, -4 * bulge)])


def under_point_load(start, middle, end):
    return Piecewise([0.0, 0.5, 1.0], [(start, 2 * (middle - start)), (middle, 2 * (end - middle))])


@pytest.mark.parametrize(
    ("diagram", "moments", "expected"),
    [
        (under_uniform_load, (1, 0.75, 0.5), 0.6 + 0.4 * 0.5),
        (under_uniform_load, (1, 0.125, -0.75), 0.4),
        (under_uniform_load, (0, 1, 0), 0.95),
        (under_uniform_load, (0.5, 1, 0.5), 0.95 + 0.05 * 0.5),
        (under_uniform_load, (-2, 1, -2), 0.1 + 0.8 * 0.5),
        (under_uniform_load, (-1, 0.5, 0.5), 0.1 * 1.5 + 0.8 * 0.5),
        (under_point_load, (0, 1, 0), 0.90),
        (under_point_load, (-1, 0.8, -1), 0.8 * 0.8),
        (under_point_load, (-1, 0.6, 0.5), 0.2 * 0.5 + 0.8 * 0.6),
        (under_point_load, (-0.5, 1, 0.125), 0.90 - 0.10 * 0.5 * (1 - 2 * 0.25)),
    ],
)
def test_table_b3(diagram, moments, expected):
    from beamdesign.standards.en1993.annex_b import uniform_moment_factor

    assert uniform_moment_factor(diagram(*map(float, moments))) == pytest.approx(expected)


def test_the_constants_for_sway():
    from beamdesign.standards.en1990.standard import LEAN
    from beamdesign.standards.en1993.annex_b import SWAY_FACTOR

    assert (SWAY_FACTOR, LEAN) == (0.9, 0.005)
