"""NDS 2018 4.3.6: the size factor CF, on No. 2 grade. Each comment gives Fb in psi, times CF."""

import pytest
from standards.members import adjusted_bending_value, close_to, timber, uniform_load


def braced(section, **keys):
    return timber(uniform_load(10, "L"), section, bracing="continuous", **keys)


@pytest.mark.parametrize(
    ("section", "Fb"),
    [
        ("2x4", 1350),  # 900 × 1.5
        ("2x5", 1260),  # 900 × 1.4
        ("2x6", 1170),  # 900 × 1.3
        ("2x8", 1080),  # 900 × 1.2
        ("2x10", 990),  # 900 × 1.1
        ("2x12", 900),  # 900 × 1
        ("2x14", 810),  # 900 × 0.9
        ("3x8", 1080),  # 900 × 1.2
        ("3x16", 810),  # 900 × 0.9
        ("4x4", 1350),  # 900 × 1.5
        ("4x5", 1260),  # 900 × 1.4
        ("4x6", 1170),  # 900 × 1.3
        ("4x8", 1170),  # 900 × 1.3
        ("4x10", 1080),  # 900 × 1.2
        ("4x12", 990),  # 900 × 1.1
        ("4x14", 900),  # 900 × 1
        ("4x16", 900),  # 900 × 1
    ],
)
def test_lumber(section, Fb):
    assert adjusted_bending_value(braced(section)) == close_to(Fb)


@pytest.mark.parametrize(
    ("section", "Fb"),
    [
        ("5x5", 750),  # 750 × 1
        ("6x8", 750),  # 750 × 1
        ("6x10", 875),  # 875 × 1
        ("6x12", 875),  # 875 × 1
        ("6x14", 863.623),  # 875 × 0.987
        ("12x14", 740.249),  # 750 × 0.987
        ("12x24", 812.038),  # 875 × 0.928
    ],
)
def test_timbers_lose_strength_past_12_in_deep(section, Fb):
    """One that is more than 2 in deeper than wide takes the values of beams and stringers."""
    assert adjusted_bending_value(braced(section)) == close_to(Fb)


@pytest.mark.parametrize(
    ("section", "Fb"),
    [
        ("2x4", 1100),  # 1100 × 1
        ("2x8", 925),  # 925 × 1
        ("2x12", 750),  # 750 × 1
        ("2x14", 675),  # 750 × 0.9
        ("3x8", 925),  # 925 × 1
        ("4x6", 1000),  # 1000 × 1
        ("4x8", 1017.5),  # 925 × 1.1
        ("4x12", 825),  # 750 × 1.1
        ("4x14", 742.5),  # 750 × 0.99
        ("6x14", 838.949),  # 850 × 0.987
    ],
)
def test_southern_pine_values_already_include_size(section, Fb):
    assert adjusted_bending_value(braced(section, species="Southern Pine")) == close_to(Fb)


@pytest.mark.parametrize(
    ("section", "Fb"),
    [
        ("2x4", 1000),
        ("2x14", 900),
    ],
)
def test_a_given_fb_gains_nothing_but_may_lose(section, Fb):
    assert adjusted_bending_value(braced(section, Fb="1000 psi")) == close_to(Fb)
