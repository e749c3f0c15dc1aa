"""AISC 360-22 F7: square and rectangular HSS. q is sqrt(E/Fy).

Strengths are in kip·ft, stresses in ksi and lengths in ft.
"""

import pytest
from standards.members import braced_strengths, close_to, moment_strengths, uniform_load, uniform_moment


@pytest.mark.parametrize(
    ("section", "Fy", "E", "lrfd", "asd"),
    [
        ("HSS8X8X1/2", 50, 29000, 140.625, 93.5629),  # compact
        ("HSS8X8X1/4", 36.4, 29000, 55.965, 37.2355),  # just under 1.12q
        ("HSS8X8X1/4", 37.9, 29000, 57.9436, 38.552),  # just over 1.12q
        ("HSS8X8X1/4", 56.9, 29000, 76.1134, 50.641),  # just under 1.40q
        ("HSS8X8X1/4", 59.2, 29000, 78.1435, 51.9917),  # just over 1.40q
        ("HSS8X8X3/16", 50, 29000, 46.2699, 30.785),  # slender
        ("HSS9X9X1/8", 50, 29000, 32.1075, 21.3623),
    ],
)
def test_flange_local_buckling(section, Fy, E, lrfd, asd):
    assert braced_strengths(section, Fy=Fy, E=E) == close_to([lrfd, asd])


def test_the_lost_strip_takes_its_own_second_moment_with_it():
    """The term is so small that it needs eleven figures."""
    assert braced_strengths("HSS9X9X1/8", Fy=50) == pytest.approx([32.107528571, 21.362294458], rel=1e-9)


@pytest.mark.parametrize(
    ("section", "Fy", "E", "lrfd", "asd"),
    [
        ("HSS12X2X3/16", 38.2, 29000, 44.4075, 29.5459),  # just under 2.42q
        ("HSS12X2X3/16", 39.8, 29000, 46.1695, 30.7182),  # just over 2.42q
        ("HSS20X4X1/4", 50, 29000, 212.351, 141.285),
        ("HSS20X4X1/4", 100, 29000, 373.577, 248.554),
    ],
)
def test_web_local_buckling(section, Fy, E, lrfd, asd):
    assert braced_strengths(section, Fy=Fy, E=E) == close_to([lrfd, asd])


@pytest.mark.parametrize(
    ("section", "Fy", "E", "lrfd", "asd"),
    [
        ("HSS8X4X1/2", 50, 29000, 53.625, 35.6786),  # compact
        ("HSS8X2X1/4", 50, 29000, 11.6835, 7.77343),  # noncompact
        ("HSS10X6X3/16", 50, 29000, 33.7147, 22.4316),  # slender
    ],
)
def test_about_the_weak_axis_the_long_walls_are_the_flanges(section, Fy, E, lrfd, asd):
    assert braced_strengths(section, Fy=Fy, E=E, axis="weak") == close_to([lrfd, asd])


@pytest.mark.parametrize(
    ("section", "Fy", "Lb", "lrfd", "asd"),
    [
        ("HSS8X2X1/4", 50, 3.372, 36.3, 24.1517),  # just under Lp
        ("HSS8X2X1/4", 50, 3.44, 36.2938, 24.1476),  # just over Lp
        ("HSS8X2X1/4", 50, 53, 27.4203, 18.2437),
        ("HSS8X2X1/4", 50, 100.7, 18.8798, 12.5614),  # just under Lr
        ("HSS8X2X1/4", 50, 102.8, 18.5009, 12.3093),  # just over Lr
        ("HSS8X2X1/4", 50, 204, 9.323, 6.20292),
        ("HSS8X8X1/2", 50, 200, 140.625, 93.5629),  # a square tube does not buckle
    ],
)
def test_lateral_torsional_buckling(section, Fy, Lb, lrfd, asd):
    assert moment_strengths(uniform_moment(Lb), section, Fy=Fy) == close_to([lrfd, asd])


@pytest.mark.parametrize(
    ("Lb", "lrfd", "asd"),
    [
        (10, 36.3, 24.1517),  # capped at Mp
        (60, 29.7352, 19.7839),  # inelastic
        (150, 14.4083, 9.58634),  # elastic
    ],
)
def test_cb_raises_lateral_torsional_buckling(Lb, lrfd, asd):
    assert moment_strengths(uniform_load(Lb), "HSS8X2X1/4") == close_to([lrfd, asd])
