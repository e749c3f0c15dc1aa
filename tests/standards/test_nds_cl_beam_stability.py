"""NDS 2018 3.3.3 and Table 3.3.3: effective length, slenderness RB, and the beam stability factor CL.

Unless a row names another, the beam is a No. 2 Douglas Fir-Larch 2x12, which is 1.5 by 11.25 in. Fb is in psi.
"""

import pytest
from builders import cantilever, point, simple, spread
from standards.members import adjusted_bending_value, close_to, timber, uniform_load


def slenderness(beam, **keys):
    return timber(beam, "2x12", **keys).checks["slenderness"].demand.m_as("")


@pytest.mark.parametrize(
    ("lu", "RB"),
    [
        (78, 22.775),  # lu/d = 6.93
        (79.5, 22.9456),  # lu/d = 7.07
        (180, 31.285),  # lu/d = 16.00
    ],
)
def test_cantilever_with_a_uniform_load(lu, RB):
    beam = cantilever(f"{lu} in", spread("50 plf", case="L"))
    assert slenderness(beam) == close_to(RB)


@pytest.mark.parametrize(
    ("lu", "RB"),
    [
        (78, 27.0056),  # lu/d = 6.93
        (79.5, 27.2241),  # lu/d = 7.07
        (180, 38.2721),  # lu/d = 16.00
    ],
)
def test_cantilever_with_a_tip_load(lu, RB):
    beam = cantilever(f"{lu} in", point("100 lb", "L", case="L"))
    assert slenderness(beam) == close_to(RB)


def test_cantilever_with_its_wall_on_the_right():
    beam = cantilever("180 in", point("100 lb", 0, case="L"), wall="L")
    assert slenderness(beam) == close_to(38.2721)


@pytest.mark.parametrize(
    ("lu", "RB"),
    [
        (78, 28.3443),  # lu/d = 6.93
        (79.5, 28.5775),  # lu/d = 7.07
        (180, 40.4444),  # lu/d = 16.00
    ],
)
def test_single_span_with_a_uniform_load(lu, RB):
    beam = simple(f"{lu} in", spread("50 plf", case="L"))
    assert slenderness(beam) == close_to(RB)


@pytest.mark.parametrize(
    ("lu", "RB"),
    [
        (78, 26.4953),  # lu/d = 6.93
        (79.5, 26.7081),  # lu/d = 7.07
        (180, 37.44),  # lu/d = 16.00
    ],
)
def test_single_span_with_a_midspan_load(lu, RB):
    beam = simple(f"{lu} in", point("100 lb", "L/2", case="L"))
    assert slenderness(beam) == close_to(RB)


@pytest.mark.parametrize(
    ("lu", "RB"),
    [
        (78, 28.3443),  # lu/d = 6.93
        (79.5, 28.5775),  # lu/d = 7.07
        (159, 38.2701),  # lu/d = 14.13
        (163.5, 38.784),  # lu/d = 14.53
        (180, 40.694),  # lu/d = 16.00
    ],
)
def test_any_other_loading(lu, RB):
    beam = simple(f"{lu} in", point("100 lb", "L/3", case="L"))
    assert slenderness(beam) == close_to(RB)


def test_self_weight_makes_a_midspan_load_any_other_loading():
    beam = simple("180 in", point("100 lb", "L/2", case="L"))
    assert slenderness(beam, self_weight=True) == close_to(40.694)


@pytest.mark.parametrize(
    ("count", "RB"),
    [
        (1, 16.3218),  # le = 1.11 lu
        (2, 20.0798),  # le = 1.68 lu
        (3, 19.225),  # le = 1.54 lu
        (4, 20.0798),  # le = 1.68 lu
        (5, 20.3765),  # le = 1.73 lu
        (6, 20.6688),  # le = 1.78 lu
        (7, 21.0143),  # le = 1.84 lu
        (8, 21.0143),  # le = 1.84 lu
    ],
)
def test_equal_loads_each_braced(count, RB):
    places = [f"{48 * number} in" for number in range(1, count + 1)]
    beam = simple(f"{48 * (count + 1)} in", *(point("100 lb", at, case="L") for at in places))
    assert slenderness(beam, bracing=places) == close_to(RB)


@pytest.mark.parametrize(
    ("feet", "RB", "passes"),
    [
        (23.5, 49.6694, True),
        (24.3, 50.4509, False),
    ],
)
def test_rb_may_not_pass_50(feet, RB, passes):
    check = timber(uniform_load(feet, "L"), "2x12").checks["slenderness"]
    assert check.demand.m_as("") == close_to(RB)
    assert check.passes == passes


@pytest.mark.parametrize(
    ("section", "feet", "keys", "Fb"),
    [
        ("2x12", 4, {}, 838.298),  # CL = 0.931
        ("2x12", 10, {}, 560.626),  # CL = 0.623
        ("2x12", 20, {}, 318.823),  # CL = 0.354
        ("2x12", 10, {"wet": True}, 512.376),  # CL = 0.569
        ("2x8", 10, {"repetitive": True}, 884.417),  # CL = 0.712
        ("2-2x12", 10, {}, 560.626),  # plies buckle one by one
        ("4x5", 20, {}, 1237.76),  # CL = 0.982
        ("4x4", 20, {}, 1350),  # no deeper than wide
        ("2x12", 20, {"bracing": "continuous"}, 900),  # held throughout
    ],
)
def test_the_stability_factor(section, feet, keys, Fb):
    assert adjusted_bending_value(timber(uniform_load(feet, "L"), section, **keys)) == close_to(Fb)


def test_cd_enters_the_stability_factor():
    assert adjusted_bending_value(timber(uniform_load(10, "W"), "2x12")) == close_to(586.758)


def test_a_deck_does_not_brace_against_uplift():
    beam = simple("10 ft", spread("-50 plf", case="L"))
    assert adjusted_bending_value(timber(beam, "2x12", bracing="continuous")) == close_to(560.626)
