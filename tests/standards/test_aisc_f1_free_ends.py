"""AISC 360-22 F1: a cantilever with an unbraced tip, and with warping prevented at its root, takes Cb = 1.

Loaded at its centre it is stronger than that, so the rule stands.
Strengths are in kip·ft, stresses in ksi and lengths in ft.
"""

import pytest
from builders import cantilever, point
from standards.members import close_to, moment_strengths

import beamdesign as bd


@pytest.mark.parametrize(
    ("length", "lrfd", "asd"),
    [
        (12, 298.038, 198.295),  # inelastic
        (25, 129.728, 86.313),  # elastic
    ],
)
def test_a_cantilever_gains_nothing_from_its_gradient(length, lrfd, asd):
    beam = cantilever(f"{length} ft", point("1 kip", "L", case="D"))
    assert moment_strengths(beam, "W18X50", load_level="centre") == close_to([lrfd, asd])


@pytest.mark.parametrize(
    ("kips", "lightest"),
    [
        (10.23, "W12X40"),  # its ratio is 0.995
        (10.33, "W16X40"),  # its ratio is 0.892
    ],
)
def test_selection_keeps_a_section_that_only_just_passes(kips, lightest):
    beam = cantilever("12 ft", point(f"{kips} kip", "L", case="D"))
    design = {"code": "AISC 360-22 ASD", "family": "W", "self_weight": False, "load_level": "centre"}
    assert bd.run({"beam": beam, "design": design}).section.name == lightest
