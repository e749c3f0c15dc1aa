"""NDS 2018 3.10: bearing on a Douglas Fir-Larch 2x10, with Fc⊥ = 625 psi. Forces are in lb and lengths in inches."""

import pytest
from builders import on, point, simple, spread
from standards.members import close_to, timber, uniform_load


@pytest.mark.parametrize(
    ("x", "bearing", "capacity"),
    [
        (0, 1.5, 1406.25),  # none at an end
        (24, 1.5, 1757.81),  # Cb = 1.25
        (4.98, 4, 3750),  # just under 3 in clear of the end
        (5.02, 4, 4101.56),  # just over
        (24, 5.95, 5929.69),  # just under 6 in long
        (24, 6, 5625),  # none from 6 in
    ],
)
def test_the_bearing_area_factor(x, bearing, capacity):
    """The middle of each bearing is x from its end of the beam."""
    beam = uniform_load(12, "L") | {"supports": on(f"{x} in", f"L - {x} in")}
    check = timber(beam, "2x10", bearing_length=f"{bearing} in").checks["bearing"]
    assert check.capacity.m_as("lbf") == close_to(capacity)


def test_under_a_point_load():
    beam = simple("12 ft", point("1000 lb", "L/2", case="L"))
    check = timber(beam, "2x10", bearing_length="3 in").checks["bearing"]
    assert check.demand.m_as("lbf") == close_to(1000)
    assert check.capacity.m_as("lbf") == close_to(3164.06)


@pytest.mark.parametrize(
    ("apart", "force"),
    [
        (3.96, 2000),  # their bearings overlap, so they press as one
        (4.04, 1000),
    ],
)
def test_loads_closer_than_a_bearing_share_it(apart, force):
    """The bearings are 4 in long. An upward load takes nearly all the weight off the supports."""
    first = point("1000 lb", "58 in", case="D")
    second = point("1000 lb", f"{58 + apart} in", case="D")
    beam = simple("10 ft", first, second, spread("-200 plf", case="D"))
    result = timber(beam, "2x10", bearing_length="4 in")
    assert result.checks["bearing"].demand.m_as("lbf") == close_to(force)
