"""AISC 360-22 F9: tees in single curvature, with the flange on top unless flipped. q is sqrt(E/Fy).

Strengths are in kip·ft, stresses in ksi and lengths in ft.
"""

import pytest
from standards.members import braced_strengths, close_to, moment_strengths, uniform_load, uniform_moment


@pytest.mark.parametrize(
    ("section", "Fy", "E", "lrfd", "asd"),
    [
        ("WT9X25", 50, 29000, 46.74, 31.0978),  # 1.6 My
        ("MT6X5", 50.3, 29000, 8.20896, 5.46172),  # just under 0.38q
        ("MT6X5", 52.4, 29000, 8.5502, 5.68875),  # just over 0.38q
        ("MT6X5", 100, 29000, 16.2092, 10.7846),
        ("MT6X5", 50, 4160, 7.93515, 5.27954),  # just under 1.0q
        ("MT6X5", 50, 4000, 7.78157, 5.17736),  # just over 1.0q
        ("MT6X5", 50, 3000, 5.83618, 3.88302),
    ],
)
def test_stem_in_tension_yielding_and_flange_buckling(section, Fy, E, lrfd, asd):
    assert braced_strengths(section, Fy=Fy, E=E) == close_to([lrfd, asd])


@pytest.mark.parametrize(
    ("section", "Fy", "Lb", "lrfd", "asd"),
    [
        ("WT9X25", 50, 5.77, 46.74, 31.0978),  # just under Lp
        ("WT9X25", 50, 5.886, 46.7178, 31.083),  # just over Lp
        ("WT9X25", 50, 29, 37.8381, 25.1751),
        ("WT9X25", 50, 50.94, 29.4095, 19.5672),  # just under Lr
        ("WT9X25", 50, 51.97, 28.8656, 19.2053),  # just over Lr
        ("WT9X25", 50, 103, 13.2775, 8.83401),
    ],
)
def test_stem_in_tension_lateral_torsional_buckling(section, Fy, Lb, lrfd, asd):
    assert moment_strengths(uniform_moment(Lb), section, Fy=Fy) == close_to([lrfd, asd])


@pytest.mark.parametrize(
    ("section", "Fy", "Lb", "lrfd", "asd"),
    [
        ("WT9X25", 31.1, 2, 18.1702, 12.0893),  # just under 0.84q
        ("WT9X25", 32.4, 2, 18.7928, 12.5035),  # just over 0.84q
        ("WT9X25", 50, 2, 25.9068, 17.2368),
        ("WT8X13", 66.6, 2, 13.3823, 8.90375),  # just under 1.52q
        ("WT8X13", 69.3, 2, 13.7141, 9.12447),  # just over 1.52q
        ("WT8X13", 100, 2, 13.7141, 9.12447),
        ("WT9X25", 50, 40, 24.3889, 16.2268),  # lateral-torsional buckling
        ("WT9X25", 50, 80, 13.7558, 9.15223),
    ],
)
def test_stem_in_compression(section, Fy, Lb, lrfd, asd):
    hogging = uniform_moment(Lb, kip_feet=-1)
    assert moment_strengths(hogging, section, Fy=Fy) == close_to([lrfd, asd])


@pytest.mark.parametrize(
    ("moment", "lrfd", "asd"),
    [
        (1, 25.9068, 17.2368),  # stem in compression
        (-1, 46.74, 31.0978),  # stem in tension
    ],
)
def test_flipping_the_tee_swaps_the_two_cases(moment, lrfd, asd):
    assert moment_strengths(uniform_moment(2, moment), "WT9X25", flipped=True) == close_to([lrfd, asd])


def test_cb_does_not_apply():
    assert moment_strengths(uniform_load(30), "WT9X25") == close_to([37.454, 24.9195])
