"""NDS 2018 2.3.2: the load duration factor CD.

The beam is a No. 2 Douglas Fir-Larch 2x12, with Fb = 900 psi, Fv = 180 psi and CF = 1.
"""

import pytest
from builders import simple, spread
from standards.members import adjusted_bending_value, adjusted_shear_value, close_to, timber


def joist(loads, **beam_keys):
    """The span is 8 ft, and the loads are in plf."""
    beam = simple("8 ft", *(spread(f"{load} plf", case=case) for case, load in loads.items()), **beam_keys)
    return timber(beam, "2x12", bracing="continuous", load_standard="ASCE 7-22", bearing_length="2 in")


@pytest.mark.parametrize(
    ("case", "Fb", "Fv"),
    [
        ("D", 810, 162),  # 0.9
        ("L", 900, 180),  # 1
        ("S", 1035, 207),  # 1.15
        ("R", 900, 180),  # 1: rain is not tabulated
        ("Lr", 1125, 225),  # 1.25
        ("W", 1440, 288),  # 1.6
    ],
)
def test_each_case_has_its_factor(case, Fb, Fv):
    result = joist({case: 100})
    assert adjusted_bending_value(result) == close_to(Fb)
    assert adjusted_shear_value(result) == close_to(Fv)


@pytest.mark.parametrize(
    ("loads", "governing_load", "Fb"),
    [
        ({"D": 100, "L": 11}, 100, 810),  # D
        ({"D": 100, "L": 11.2}, 111.2, 900),  # D + L
        ({"D": 100, "W": 128}, 100, 810),  # D
        ({"D": 100, "W": 131}, 178.6, 1440),  # D + 0.6W
        ({"D": 20, "L": 100, "S": 40}, 120, 900),  # D + L
        ({"D": 20, "L": 100, "S": 100}, 147.5, 1035),  # D + 0.75L + 0.525S
        ({"D": 20, "L": 100, "Lr": 150, "W": 100}, 207.5, 1125),  # D + 0.75L + 0.75Lr
    ],
)
def test_a_lighter_combination_may_govern(loads, governing_load, Fb):
    result = joist(loads)
    assert result.checks["shear"].demand.m_as("lbf") / 4 == close_to(governing_load)
    assert adjusted_bending_value(result) == close_to(Fb)


def test_a_given_combination_is_also_tried_without_its_shorter_lived_loads():
    result = joist({"D": 100, "W": 10}, combinations=["D + W"])
    assert adjusted_bending_value(result) == close_to(810)


@pytest.mark.parametrize("case", ["D", "W"])
def test_cd_never_applies_to_bearing(case):
    assert joist({case: 100}).checks["bearing"].capacity.m_as("lbf") == close_to(1875)  # 625 psi on 1.5 by 2 in
