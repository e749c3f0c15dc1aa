"""AISC 360-22 chapter G: shear. q is sqrt(E/Fy), and s is sqrt(kv E/Fy).

Strengths are in kips, stresses in ksi and lengths in ft.
"""

import pytest
from builders import cantilever, spread
from standards.members import close_to, strengths, uniform_load


def shear_strengths(beam, section, **keys):
    return strengths("shear", "kip", beam, section, **keys)


@pytest.mark.parametrize(
    ("section", "Fy", "E", "lrfd", "asd"),
    [
        ("W18X50", 50, 29000, 191.7, 127.8),  # φ = 1
        ("W16X26", 44.2, 29000, 104.091, 69.394),  # just under 2.24q
        ("W16X26", 46, 29000, 97.497, 64.8683),  # just over 2.24q
        ("W16X26", 56.9, 29000, 120.6, 80.2392),  # just under 1.10s
        ("W16X26", 59.2, 29000, 124.282, 82.6893),  # just over 1.10s
        ("M12.5X12.4", 65, 29000, 48.815, 32.4783),
        ("C15X33.9", 36, 29000, 116.64, 77.6048),  # every channel takes φ = 0.9
        ("MC12X10.6", 70, 29000, 77.8189, 51.7757),
    ],
)
def test_g2_webs_of_i_shapes_and_channels(section, Fy, E, lrfd, asd):
    assert shear_strengths(uniform_load(2), section, Fy=Fy, E=E) == close_to([lrfd, asd])


@pytest.mark.parametrize(
    ("section", "Fy", "E", "lrfd", "asd"),
    [
        ("WT9X25", 36, 29000, 62.1108, 41.3246),
        ("WT8X13", 50, 29000, 48.9712, 32.5823),  # past 1.10s
        ("WT8X13", 100, 29000, 56.4807, 37.5787),  # past 1.37s
    ],
)
def test_g3_tees(section, Fy, E, lrfd, asd):
    """Vn = 0.6 Fy d tw Cv2, with kv = 1.2."""
    assert shear_strengths(uniform_load(2), section, Fy=Fy, E=E) == close_to([lrfd, asd])


@pytest.mark.parametrize(
    ("section", "Fy", "E", "lrfd", "asd"),
    [
        ("HSS6X4X3/8", 50, 29000, 93.3442, 62.1053),
        ("HSS12X2X3/16", 39.5, 29000, 85.1994, 56.6862),  # just under 1.10s
        ("HSS12X2X3/16", 41.1, 29000, 87.7592, 58.3894),  # just over 1.10s
        ("HSS12X2X3/16", 61.2, 29000, 107.09, 71.2506),  # just under 1.37s
        ("HSS12X2X3/16", 63.7, 29000, 108.417, 72.1336),  # just over 1.37s
        ("HSS20X4X1/4", 70, 29000, 155.111, 103.201),
    ],
)
def test_g4_rectangular_tubes(section, Fy, E, lrfd, asd):
    assert shear_strengths(uniform_load(2), section, Fy=Fy, E=E) == close_to([lrfd, asd])


@pytest.mark.parametrize(
    ("section", "Fy", "E", "lrfd", "asd"),
    [
        ("HSS6X4X3/8", 50, 29000, 55.6522, 37.0274),
        ("HSS12X8X3/16", 100, 29000, 136.888, 91.0768),  # past 1.10s
    ],
)
def test_g4_about_the_weak_axis(section, Fy, E, lrfd, asd):
    assert shear_strengths(uniform_load(2), section, Fy=Fy, E=E, axis="weak") == close_to([lrfd, asd])


@pytest.mark.parametrize(
    ("section", "Fy", "Lv", "lrfd", "asd"),
    [
        ("Pipe8XS", 35, 10, 112.455, 74.8204),  # 0.6 Fy
        ("HSS20.000X0.250", 70, 25, 272.16, 181.078),  # 0.6 Fy
        ("HSS20.000X0.250", 70, 35, 251.114, 167.075),  # the formula with Lv
        ("HSS20.000X0.250", 70, 60, 191.792, 127.606),
        ("HSS20.000X0.250", 70, 70, 184.303, 122.624),  # the formula without it
    ],
)
def test_g5_round_tubes(section, Fy, Lv, lrfd, asd):
    """On a uniformly loaded cantilever, the length from peak shear to zero shear is the whole length."""
    beam = cantilever(f"{Lv} ft", spread("0.1 klf", case="D"))
    assert shear_strengths(beam, section, Fy=Fy) == close_to([lrfd, asd])


@pytest.mark.parametrize(
    ("section", "Fy", "E", "lrfd", "asd"),
    [
        ("W21X48", 50, 29000, 189.011, 125.756),
        ("C9X20", 36, 29000, 42.5522, 28.3115),
        ("HP16X88", 50, 7390, 457.812, 304.599),  # just under 1.10s
        ("HP16X88", 50, 7100, 453.364, 301.639),  # just over 1.10s
        ("HP16X88", 50, 4760, 371.211, 246.98),  # just under 1.37s
        ("HP16X88", 50, 4580, 361.414, 240.462),  # just over 1.37s
    ],
)
def test_g6_flanges_about_the_weak_axis(section, Fy, E, lrfd, asd):
    assert shear_strengths(uniform_load(2), section, Fy=Fy, E=E, axis="weak") == close_to([lrfd, asd])
