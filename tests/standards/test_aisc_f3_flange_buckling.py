"""AISC 360-22 F3: I shapes whose flanges are not compact. q is sqrt(E/Fy).

Strengths are in kip·ft, stresses in ksi and lengths in ft.
"""

from dataclasses import replace

import pytest
from builders import point, simple
from standards.members import KIP_FOOT, KSI, braced_strengths, close_to, moment_strengths, uniform_moment


@pytest.mark.parametrize(
    ("section", "Fy", "E", "lrfd", "asd"),
    [
        ("W14X90", 39.4, 29000, 463.935, 308.673),  # just under 0.38q
        ("W14X90", 41.1, 29000, 482.823, 321.24),  # just over 0.38q
        ("W14X90", 70, 29000, 765.888, 509.573),
        ("HP16X88", 50, 10730, 384.291, 255.683),  # just under 1.0q
        ("HP16X88", 50, 10310, 364.761, 242.688),  # just over 1.0q
        ("HP16X88", 50, 6000, 212.276, 141.235),  # slender; kc is capped at 0.76
        ("W6X9", 50, 3500, 11.5884, 7.71019),  # slender; kc = 0.740
    ],
)
def test_flange_local_buckling(section, Fy, E, lrfd, asd):
    assert braced_strengths(section, Fy=Fy, E=E) == close_to([lrfd, asd])


@pytest.mark.parametrize(
    ("section", "Fy", "Lb", "lrfd", "asd"),
    [
        ("W21X48", 50, 6, 397.9, 264.737),  # the flange
        ("W21X48", 50, 7, 384.536, 255.846),  # lateral buckling
    ],
)
def test_the_lesser_of_flange_and_lateral_buckling(section, Fy, Lb, lrfd, asd):
    assert moment_strengths(uniform_moment(Lb), section, Fy=Fy) == close_to([lrfd, asd])


def test_cb_does_not_raise_flange_buckling():
    beam = simple("7 ft", point("1 kip", "L/2", case="D"))
    assert moment_strengths(beam, "W21X48") == close_to([397.9, 264.737])


@pytest.mark.parametrize(
    ("web_ratio", "Mn"),
    [
        (129, 42.5604),  # kc = 0.352
        (132, 42.297),  # kc = 0.350
    ],
)
def test_the_least_kc(web_ratio, Mn):
    """No rolled web is thin enough, so this is a W18X50 with other ratios. At 20 ksi its web is still compact."""
    from beamdesign.sections import catalogue
    from beamdesign.standards.aisc360_22.strengths import Basis, bending

    rolled = catalogue.named("W18X50")
    section = replace(rolled, table={**rolled.table, "flange_ratio": 40, "web_ratio": web_ratio})
    work, _ = bending(section, Basis(20 * KSI, 29000 * KSI, None, is_lrfd=True), 1)
    assert work["Mn"] / KIP_FOOT == close_to(Mn)
