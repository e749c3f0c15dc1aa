"""AISC 360-22 J10.2 and J10.3: a force at x from the end, on 50 ksi steel. A W18X50 is 18 in deep.

Strengths are in kips and lengths in inches.
"""

import pytest
from builders import on, point, simple
from standards.members import close_to, steel, strengths, uniform_load


def reaction_strengths(check, section, x, bearing):
    beam = uniform_load(20) | {"supports": on(f"{x} in", f"L - {x} in")}
    return strengths(check, "kip", beam, section, Fy=50, bearing_length=f"{bearing} in")


@pytest.mark.parametrize(
    ("section", "x", "bearing", "lrfd", "asd"),
    [
        ("W18X50", 0, 4, 114.132, 76.0883),
        ("W18X50", 17.9, 4, 114.132, 76.0883),  # just under d
        ("W18X50", 18.1, 4, 157.265, 104.843),  # just over d
        ("W18X50", 40, 8, 228.265, 152.177),
        ("C15X33.9", 0, 4, 152, 101.333),
    ],
)
def test_web_local_yielding(section, x, bearing, lrfd, asd):
    assert reaction_strengths("web_yielding", section, x, bearing) == close_to([lrfd, asd])


@pytest.mark.parametrize(
    ("section", "x", "bearing", "lrfd", "asd"),
    [
        ("W18X50", 0, 2, 67.1393, 44.7595),
        ("W18X50", 0, 3.56, 74.5114, 49.6743),  # lb/d just under 0.2
        ("W18X50", 0, 3.65, 75.0155, 50.0103),  # lb/d just over 0.2
        ("W18X50", 0, 8, 102.424, 68.2829),
        ("W18X50", 8.9, 4, 77.2208, 51.4805),  # just under d/2
        ("W18X50", 9.1, 4, 153.181, 102.121),  # just over d/2
        ("W18X50", 40, 8, 190.987, 127.325),
        ("W24X55", 0, 6, 99.7468, 66.4979),
    ],
)
def test_web_local_crippling(section, x, bearing, lrfd, asd):
    assert reaction_strengths("web_crippling", section, x, bearing) == close_to([lrfd, asd])


@pytest.mark.parametrize(
    ("check", "lrfd", "asd"),
    [
        ("web_yielding", 228.265, 152.177),
        ("web_crippling", 190.987, 127.325),
    ],
)
def test_under_a_point_load(check, lrfd, asd):
    beam = simple("20 ft", point("10 kip", "L/2", case="D"))
    assert strengths(check, "kip", beam, "W18X50", bearing_length="8 in") == close_to([lrfd, asd])


@pytest.mark.parametrize(
    ("bearing", "passes"),
    [
        (0.96, False),
        (0.98, True),
    ],
)
def test_an_end_bearing_is_at_least_k_long(bearing, passes):
    check = steel(uniform_load(20), "W18X50", bearing_length=f"{bearing} in").checks["end_bearing"]
    assert check.demand.m_as("in") == close_to(0.972)
    assert check.passes == passes
