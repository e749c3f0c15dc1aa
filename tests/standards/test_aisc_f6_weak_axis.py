"""AISC 360-22 F6: I shapes and channels about the weak axis. q is sqrt(E/Fy).

Strengths are in kip·ft, stresses in ksi and lengths in ft.
"""

import pytest
from standards.members import braced_strengths, close_to, moment_strengths, uniform_moment


@pytest.mark.parametrize(
    ("section", "Fy", "E", "lrfd", "asd"),
    [
        ("W12X58", 50, 29000, 121.875, 81.0878),  # Fy Zy
        ("C15X33.9", 36, 29000, 13.3488, 8.88144),  # 1.6 Fy Sy
        ("W14X90", 39.4, 29000, 223.398, 148.635),  # just under 0.38q
        ("W14X90", 41.1, 29000, 232.23, 154.511),  # just over 0.38q
        ("W14X90", 70, 29000, 355.185, 236.317),
        ("MC6X15.3", 70, 29000, 15.8639, 10.5548),  # a noncompact channel
        ("HP16X88", 50, 10730, 119.095, 79.2384),  # just under 1.0q
        ("HP16X88", 50, 10310, 114.562, 76.2225),  # just over 1.0q
        ("HP16X88", 50, 6000, 66.6706, 44.3584),
    ],
)
def test_yielding_and_flange_buckling(section, Fy, E, lrfd, asd):
    assert braced_strengths(section, Fy=Fy, E=E, axis="weak") == close_to([lrfd, asd])


def test_there_is_no_lateral_torsional_buckling():
    assert moment_strengths(uniform_moment(60), "W12X58", axis="weak") == close_to([121.875, 81.0878])
