"""AISC 360-22 F1: the moment gradient factor Cb, on a W18X50 of 50 ksi.

Strengths are in kip·ft, stresses in ksi and lengths in ft.
"""

import pytest
from builders import couple, on, point, simple, spread
from standards.members import close_to, moment_strengths, steel, uniform_load, uniform_moment


@pytest.mark.parametrize(
    ("Lb", "right", "lrfd", "asd"),
    [
        (30, 1, 101.098, 67.2642),  # Cb = 1.000
        (30, 0.5, 126.373, 84.0802),  # Cb = 1.250
        (30, 0, 168.497, 112.107),  # Cb = 1.667
        (30, -0.5, 219.778, 146.226),  # Cb = 2.174
        (30, -1, 229.768, 152.873),  # Cb = 2.273
        (12, 0.5, 372.548, 247.869),  # Cb = 1.250
        (12, 0, 378.75, 251.996),  # Cb = 1.667
    ],
)
def test_end_moments(Lb, right, lrfd, asd):
    """The moment runs from 1 at the left to `right`. In the last row Mp is the cap."""
    beam = simple(f"{Lb} ft", couple("1 kip*ft", 0, case="D"), couple(f"{-right} kip*ft", "L", case="D"))
    assert moment_strengths(beam, "W18X50") == close_to([lrfd, asd])


@pytest.mark.parametrize(
    ("at", "lrfd", "asd"),
    [
        (15, 133.024, 88.5055),  # Cb = 1.316
        (6, 144.426, 96.0917),  # Cb = 1.429
        (21, 141.537, 94.1699),  # Cb = 1.400
    ],
)
def test_a_point_load(at, lrfd, asd):
    beam = simple("30 ft", point("1 kip", f"{at} ft", case="D"))
    assert moment_strengths(beam, "W18X50") == close_to([lrfd, asd])


@pytest.mark.parametrize(
    ("bracing", "lrfd", "asd"),
    [
        ("supports", 69.3065, 46.1121),  # Cb = 1.136
        (["L/2"], 196.006, 130.41),  # Cb = 1.299
        (["L/3", "2*L/3"], 262.303, 174.52),  # Cb = 1.014
        (["L/5"], 89.7011, 59.6814),  # Cb = 1.122
    ],
)
def test_each_segment_has_its_own_gradient(bracing, lrfd, asd):
    assert moment_strengths(uniform_load(45), "W18X50", bracing=bracing) == close_to([lrfd, asd])


@pytest.mark.parametrize(
    ("method", "demand", "capacity"),
    [
        ("LRFD", 152.633, 123.956),  # Cb = 1.226, with one span loaded
        ("ASD", 98.4961, 82.8165),  # Cb = 1.231, with one span loaded
    ],
)
def test_every_pattern_of_live_load_has_its_own_gradient(method, demand, capacity):
    """Over two spans the greatest moment comes with both loaded, but its Cb is higher."""
    loads = spread("0.2 klf", case="D"), spread("1 klf", case="L")
    beam = simple("60 ft", *loads, supports=on(0, "L/2", "L"))
    check = steel(beam, "W18X50", method).checks["bending"]
    assert check.demand.m_as("kip*ft") == close_to(demand)
    assert check.capacity.m_as("kip*ft") == close_to(capacity)


@pytest.mark.parametrize(
    ("load", "lrfd", "asd"),
    [
        ("0.1 klf", 378.75, 251.996),  # Mp
        ("-0.1 klf", 114.884, 76.4366),  # Cb = 1.136
    ],
)
def test_a_deck_braces_only_the_top_edge(load, lrfd, asd):
    beam = simple("30 ft", spread(load, case="D"))
    assert moment_strengths(beam, "W18X50", bracing="continuous") == close_to([lrfd, asd])


@pytest.mark.parametrize(
    ("peak", "lrfd", "asd"),
    [
        (131.53, 101.098, 67.2642),  # the uniform moment
        (131.63, 133.024, 88.5055),  # the point load
    ],
)
def test_the_combination_with_the_greatest_peak_over_cb_governs(peak, lrfd, asd):
    """A midspan load has Cb = 1.316, so a peak of 131.58 ties with a uniform moment of 100."""
    beam = uniform_moment(30, kip_feet=100)
    beam["loads"].append(point(f"4 * {peak} kip*ft / L", "L/2", case="W"))
    beam["combinations"] = ["1.0D", "1.0W"]
    assert moment_strengths(beam, "W18X50") == close_to([lrfd, asd])
