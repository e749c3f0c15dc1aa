"""AISC 360-22 Table B4.1b: which parts are compact, and which sections are outside the rules. q is sqrt(E/Fy).

The limits at which one formula gives way to another are tested with their clauses, F3 to F9.
Strengths are in kip·ft and stresses in ksi.
"""

import pytest
from standards.members import METHODS, braced_strengths, close_to, steel, uniform_load

import beamdesign as bd


@pytest.mark.parametrize(
    ("section", "Fy", "E", "lrfd", "asd"),
    [
        ("M12.5X12.4", 71.8, 29000, 87.1995, 58.017),  # case 15, 3.76q: F4 and F5 are not covered
        ("MC12X10.6", 50, 11850, 43.5, 28.9421),  # case 15, for a channel
        ("MC6X15.3", 49.7, 29000, 36.9395, 24.5772),  # case 10, 0.38q: F2 covers only compact channels
        ("HSS24X8X1/4", 92.3, 29000, 552.334, 367.487),  # case 19, 5.70q
        ("HSS20.000X0.250", 50, 9630, 195.75, 130.239),  # F8, 0.45E/Fy
    ],
)
def test_just_inside_a_limit_the_section_is_covered(section, Fy, E, lrfd, asd):
    assert braced_strengths(section, Fy=Fy, E=E) == close_to([lrfd, asd])


@pytest.mark.parametrize("method", METHODS)
@pytest.mark.parametrize(
    ("section", "Fy", "E", "part"),
    [
        ("M12.5X12.4", 74.8, 29000, "web"),  # case 15, 3.76q: F4 and F5 are not covered
        ("MC12X10.6", 50, 11380, "web"),  # case 15, for a channel
        ("MC6X15.3", 51.7, 29000, "flange"),  # case 10, 0.38q: F2 covers only compact channels
        ("HSS24X8X1/4", 96.1, 29000, "web"),  # case 19, 5.70q
        ("HSS20.000X0.250", 50, 9440, "wall"),  # F8, 0.45E/Fy
    ],
)
def test_just_past_it_the_section_is_refused(method, section, Fy, E, part):
    with pytest.raises(bd.BeamDesignError, match=part):
        steel(uniform_load(10), section, method, Fy=Fy, E=E, bracing="continuous")


@pytest.mark.parametrize(
    ("section", "lrfd", "asd"),
    [
        ("W21X48", 397.9, 264.737),
        ("W14X99", 645.765, 429.65),
        ("W14X90", 573.768, 381.749),
        ("W12X65", 356.194, 236.988),
        ("W10X12", 46.9025, 31.2059),
        ("W8X31", 113.893, 75.7768),
        ("W8X10", 32.8707, 21.8701),
        ("W6X15", 38.1432, 25.3781),
        ("W6X9", 23.3576, 15.5406),
        ("W6X8.5", 20.973, 13.9541),
    ],
)
def test_the_ten_noncompact_w_shapes_at_50_ksi_fall_short_of_mp(section, lrfd, asd):
    assert braced_strengths(section, Fy=50) == close_to([lrfd, asd])
