"""AISC 360-22 F2: compact I shapes and channels about the strong axis.

Strengths are in kip·ft, stresses in ksi and lengths in ft.
"""

import pytest
from standards.members import braced_strengths, close_to, moment_strengths, uniform_moment


@pytest.mark.parametrize(
    ("section", "Fy", "lrfd", "asd"),
    [
        ("W18X50", 50, 378.75, 251.996),
        ("W18X50", 65, 492.375, 327.595),
        ("S12X35", 36, 120.42, 80.1198),
        ("C15X33.9", 36, 137.16, 91.2575),
    ],
)
def test_yielding(section, Fy, lrfd, asd):
    assert braced_strengths(section, Fy=Fy) == close_to([lrfd, asd])


@pytest.mark.parametrize(
    ("section", "Fy", "Lb", "lrfd", "asd"),
    [
        ("W18X50", 50, 5.77, 378.75, 251.996),  # just under Lp
        ("W18X50", 50, 5.886, 377.993, 251.493),  # just over Lp
        ("W18X50", 50, 11, 311.115, 206.996),
        ("W18X50", 50, 16.78, 235.528, 156.705),  # just under Lr
        ("W18X50", 50, 17.12, 229.291, 152.556),  # just over Lr
        ("W18X50", 50, 34, 85.9233, 57.1679),
        ("C15X33.9", 36, 3.713, 137.16, 91.2575),  # just under Lp
        ("C15X33.9", 36, 3.788, 136.959, 91.1236),  # just over Lp
        ("C15X33.9", 36, 9, 108.898, 72.4538),
        ("C15X33.9", 36, 14.34, 80.1482, 53.3255),  # just under Lr
        ("C15X33.9", 36, 14.63, 78.3396, 52.1222),  # just over Lr
        ("C15X33.9", 36, 29, 36.0167, 23.9632),
    ],
)
def test_lateral_torsional_buckling(section, Fy, Lb, lrfd, asd):
    assert moment_strengths(uniform_moment(Lb), section, Fy=Fy) == close_to([lrfd, asd])
