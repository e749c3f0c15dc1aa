"""AISC 360-22 F8: round HSS and pipe.

Strengths are in kip·ft, stresses in ksi and lengths in ft.
"""

import pytest
from standards.members import braced_strengths, close_to, moment_strengths, uniform_moment


@pytest.mark.parametrize(
    ("section", "Fy", "E", "lrfd", "asd"),
    [
        ("Pipe8XS", 35, 29000, 81.375, 54.1417),  # compact
        ("HSS10.000X0.500", 93.5, 29000, 296.629, 197.358),  # just under 0.07E/Fy
        ("HSS10.000X0.500", 95.4, 29000, 294.158, 195.714),  # just over 0.07E/Fy
        ("HSS20.000X0.250", 46, 29000, 280.738, 186.785),
        ("HSS20.000X0.250", 50, 13990, 282.472, 187.939),  # just under 0.31E/Fy
        ("HSS20.000X0.250", 50, 13710, 278.684, 185.419),  # just over 0.31E/Fy
        ("HSS20.000X0.250", 50, 11000, 223.598, 148.768),
    ],
)
def test_yielding_and_local_buckling(section, Fy, E, lrfd, asd):
    assert braced_strengths(section, Fy=Fy, E=E) == close_to([lrfd, asd])


def test_there_is_no_lateral_torsional_buckling():
    assert moment_strengths(uniform_moment(100), "Pipe8XS") == close_to([81.375, 54.1417])
