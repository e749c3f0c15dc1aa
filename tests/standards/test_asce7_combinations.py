"""ASCE 7-22 and 7-16, 2.3.1 and 2.4.1: load combinations. Each comment names the one that governs."""

import pytest
from builders import simple, spread
from standards.members import METHODS, close_to, steel

import beamdesign as bd


def combined(loads, method, edition):
    """The reaction of a 2 ft span. In kips, it equals the combined load in klf."""
    beam = simple("2 ft", *(spread(f"{load} klf", case=case) for case, load in loads.items()))
    keys = {"load_standard": edition} if edition else {}
    return steel(beam, "W18X50", method, **keys).reactions[0]


@pytest.mark.parametrize(
    ("loads", "greatest"),
    [
        ({"D": 10}, 14),  # 1.4D
        ({"D": 10, "L": 1}, 14),  # 1.4D
        ({"D": 10, "L": 2}, 15.2),  # 1.2D + 1.6L
        ({"D": 10, "L": 30}, 60),  # 1.2D + 1.6L
        ({"D": 10, "Lr": 30}, 60),  # 1.2D + 1.6Lr
        ({"D": 10, "S": 30}, 42),  # 1.2D + S
        ({"D": 10, "R": 30}, 60),  # 1.2D + 1.6R
        ({"D": 10, "W": 30}, 42),  # 1.2D + W
        ({"D": 10, "L": 30, "Lr": 7}, 63.5),  # 1.2D + 1.6L + 0.5Lr
        ({"D": 10, "L": 30, "S": 7}, 62.1),  # 1.2D + 1.6L + 0.3S
        ({"D": 10, "L": 30, "R": 7}, 63.5),  # 1.2D + 1.6L + 0.5R
        ({"D": 10, "L": 17, "Lr": 40}, 93),  # 1.2D + 1.6Lr + L
        ({"D": 10, "L": 17, "S": 40}, 69),  # 1.2D + S + L
        ({"D": 10, "L": 17, "R": 40}, 93),  # 1.2D + 1.6R + L
        ({"D": 10, "Lr": 40, "W": 13}, 82.5),  # 1.2D + 1.6Lr + 0.5W
        ({"D": 10, "S": 60, "W": 13}, 78.5),  # 1.2D + S + 0.5W
        ({"D": 10, "L": 17, "W": 50, "Lr": 13}, 85.5),  # 1.2D + W + L + 0.5Lr
        ({"D": 10, "L": 17, "W": 50, "S": 13}, 82.9),  # 1.2D + W + L + 0.3S
        ({"D": 10, "L": 17, "W": 50, "R": 13}, 85.5),  # 1.2D + W + L + 0.5R
        ({"D": 10, "L": 30, "W": 40}, 82),  # 1.2D + W + L
        ({"D": 10, "L": 30, "Lr": 11, "S": 13, "R": 7, "W": 19}, 66.5),  # 1.2D + W + L + 0.5Lr
    ],
)
def test_7_22_lrfd(loads, greatest):
    assert combined(loads, "LRFD", "ASCE 7-22").force.m_as("kip") == close_to(greatest)


@pytest.mark.parametrize(
    ("loads", "greatest"),
    [
        ({"D": 10}, 10),  # D
        ({"D": 10, "L": 1}, 11),  # D + L
        ({"D": 10, "L": 2}, 12),  # D + L
        ({"D": 10, "L": 30}, 40),  # D + L
        ({"D": 10, "Lr": 30}, 40),  # D + Lr
        ({"D": 10, "S": 30}, 31),  # D + 0.7S
        ({"D": 10, "R": 30}, 40),  # D + R
        ({"D": 10, "W": 30}, 28),  # D + 0.6W
        ({"D": 10, "L": 30, "Lr": 7}, 40),  # D + L
        ({"D": 10, "L": 30, "S": 7}, 40),  # D + L
        ({"D": 10, "L": 30, "R": 7}, 40),  # D + L
        ({"D": 10, "L": 17, "Lr": 40}, 52.75),  # D + 0.75L + 0.75Lr
        ({"D": 10, "L": 17, "S": 40}, 43.75),  # D + 0.75L + 0.525S
        ({"D": 10, "L": 17, "R": 40}, 52.75),  # D + 0.75L + 0.75R
        ({"D": 10, "Lr": 40, "W": 13}, 50),  # D + Lr
        ({"D": 10, "S": 60, "W": 13}, 52),  # D + 0.7S
        ({"D": 10, "L": 17, "W": 50, "Lr": 13}, 55),  # D + 0.75L + 0.45W + 0.75Lr
        ({"D": 10, "L": 17, "W": 50, "S": 13}, 52.075),  # D + 0.75L + 0.45W + 0.525S
        ({"D": 10, "L": 17, "W": 50, "R": 13}, 55),  # D + 0.75L + 0.45W + 0.75R
        ({"D": 10, "L": 30, "W": 40}, 50.5),  # D + 0.75L + 0.45W
        ({"D": 10, "L": 30, "Lr": 11, "S": 13, "R": 7, "W": 19}, 49.3),  # D + 0.75L + 0.45W + 0.75Lr
    ],
)
def test_7_22_asd(loads, greatest):
    assert combined(loads, "ASD", "ASCE 7-22").force.m_as("kip") == close_to(greatest)


@pytest.mark.parametrize(
    ("loads", "greatest"),
    [
        ({"D": 10, "S": 30}, 60),  # 1.2D + 1.6S
        ({"D": 10, "L": 30, "S": 7}, 63.5),  # 1.2D + 1.6L + 0.5S
        ({"D": 10, "L": 17, "S": 40}, 93),  # 1.2D + 1.6S + L
        ({"D": 10, "S": 60, "W": 13}, 114.5),  # 1.2D + 1.6S + 0.5W
        ({"D": 10, "L": 17, "W": 50, "S": 13}, 85.5),  # 1.2D + W + L + 0.5S
        ({"D": 10, "L": 30, "Lr": 11, "S": 13, "R": 7, "W": 19}, 67.5),  # 1.2D + W + L + 0.5S
    ],
)
def test_7_16_lrfd_has_greater_snow_factors(loads, greatest):
    assert combined(loads, "LRFD", "ASCE 7-16").force.m_as("kip") == close_to(greatest)


@pytest.mark.parametrize(
    ("loads", "greatest"),
    [
        ({"D": 10, "S": 30}, 40),  # D + S
        ({"D": 10, "L": 30, "S": 7}, 40),  # D + L
        ({"D": 10, "L": 17, "S": 40}, 52.75),  # D + 0.75L + 0.75S
        ({"D": 10, "S": 60, "W": 13}, 70),  # D + S
        ({"D": 10, "L": 17, "W": 50, "S": 13}, 55),  # D + 0.75L + 0.45W + 0.75S
        ({"D": 10, "L": 30, "Lr": 11, "S": 13, "R": 7, "W": 19}, 50.8),  # D + 0.75L + 0.45W + 0.75S
    ],
)
def test_7_16_asd_has_greater_snow_factors(loads, greatest):
    assert combined(loads, "ASD", "ASCE 7-16").force.m_as("kip") == close_to(greatest)


@pytest.mark.parametrize("edition", ["ASCE 7-22", "ASCE 7-16"])
@pytest.mark.parametrize(
    ("method", "loads", "least"),
    [
        ("LRFD", {"D": 10, "W": -30}, -21),  # 0.9D + W
        ("LRFD", {"D": 10, "L": 20, "S": 13, "W": -7}, 2),  # 0.9D + W
        ("ASD", {"D": 10, "W": -30}, -12),  # 0.6D + 0.6W
        ("ASD", {"D": 10, "L": 20, "S": 13, "W": -7}, 1.8),  # 0.6D + 0.6W
    ],
)
def test_uplift_meets_the_least_dead_load(edition, method, loads, least):
    assert combined(loads, method, edition).min_force.m_as("kip") == close_to(least)


@pytest.mark.parametrize("method", METHODS)
def test_snow_needs_the_edition_named(method):
    with pytest.raises(bd.BeamDesignError, match="load_standard"):
        combined({"D": 10, "S": 30}, method, None)
