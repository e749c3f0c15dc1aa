"""NDS 2018 5.3.6: the volume factor CV of glulam. Fb is in psi, and its reference value is 2400."""

from dataclasses import replace

import pytest
from builders import cantilever, point, simple
from standards.members import FOOT, INCH, adjusted_bending_value, close_to, timber, uniform_load


@pytest.mark.parametrize(
    ("section", "layup", "feet", "Fb"),
    [
        ("Glulam 5.125x12", "24F-V4 DF/DF", 20.8, 2400),  # CV = 1.000
        ("Glulam 5.125x12", "24F-V4 DF/DF", 21.2, 2397.73),  # CV = 0.999
        ("Glulam 5.125x24", "24F-V4 DF/DF", 32, 2146.92),  # CV = 0.895
        ("Glulam 3.125x24", "24F-V4 DF/DF", 32, 2255.79),  # CV = 0.940
        ("Glulam 10.75x48", "24F-V4 DF/DF", 60, 1746.79),  # CV = 0.728
        ("Glulam 5x22", "24F-V3 SP/SP", 32, 2282.65),  # CV = 0.951
        ("Glulam 10.5x44", "24F-V3 SP/SP", 60, 2058.86),  # CV = 0.858
    ],
)
def test_the_volume_factor(section, layup, feet, Fb):
    result = timber(uniform_load(feet, "L"), section, layup, species=None, bracing="continuous")
    assert adjusted_bending_value(result) == close_to(Fb)


@pytest.mark.parametrize(
    ("section", "feet", "Fb"),
    [
        ("Glulam 5.125x24", 32, 1480.32),  # CL = 0.617, CV = 0.895
        ("Glulam 10.75x24", 32, 1993.63),  # CL = 0.976, CV = 0.831
    ],
)
def test_only_the_lesser_of_cl_and_cv_applies(section, feet, Fb):
    assert adjusted_bending_value(timber(uniform_load(feet, "L"), section, "24F-V4")) == close_to(Fb)


def test_the_length_runs_between_points_of_zero_moment():
    """A load at the middle of a fixed-ended span leaves the middle half sagging, here 30 ft of 60."""
    beam = simple("60 ft", point("1 kip", "L/2", case="D"))
    beam["supports"] = [{"type": "fixed", "at": 0}, {"type": "fixed", "at": "L"}]
    result = timber(beam, "Glulam 10.75x24", "24F-V8", bracing=["continuous", "L/4", "3*L/4"])
    assert adjusted_bending_value(result) == close_to(1805.88)  # CD = 0.9


@pytest.mark.parametrize(
    ("layup", "Fb"),
    [
        ("24F-V4", 1847.46),  # 1850 × CL
        ("24F-V8", 2395.69),  # 2400 × CL
    ],
)
def test_an_unbalanced_layup_is_weaker_in_hogging(layup, Fb):
    beam = cantilever("4 ft", point("1 kip", "L", case="L"))
    assert adjusted_bending_value(timber(beam, "Glulam 6.75x7.5", layup)) == close_to(Fb)


@pytest.mark.parametrize(
    ("b", "d", "feet", "CV"),
    [
        (10.65, 24, 32, 0.831454),
        (10.85, 24, 32, 0.830678),  # b is taken as 10.75
        (5.125, 12, 10, 1),  # the formula gives 1.077
    ],
)
def test_the_limits_on_the_width_and_on_cv(b, d, feet, CV):
    """No listed glulam is wider than 10.75 in, and CL hides a CV over 1, so this reads the clause's own working."""
    from beamdesign.sections import catalogue
    from beamdesign.sections.material import Material
    from beamdesign.standards.nds_2018.clauses import bending
    from beamdesign.standards.nds_2018.values import Timber

    section = replace(catalogue.named("Glulam 5.125x12"), width=b * INCH, depth=d * INCH)
    glulam = Timber(Material(None, None, "Douglas Fir-Larch", "24F-V4"), {}, is_wet=False, is_repetitive=False)
    work = bending(section, glulam, moment=1.0, duration=1.0, unbraced=None, between_zeros=feet * FOOT)
    assert work["CV"] == close_to(CV)
