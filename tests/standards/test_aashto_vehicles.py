"""The AASHTO vehicles, as axles alone.

The truck has axles of 8, 32 and 32 kips, 14 ft and then 14 to 30 ft apart. The tandem has two of 25 kips, 4 ft apart.
Moments are in kip·ft, shears in kips and spans in ft.
"""

import pytest
from builders import on, simple
from standards.members import close_to

import beamdesign as bd


@pytest.mark.parametrize(
    ("vehicle", "span", "moment", "shear"),
    [
        ("HS20", 20, 160, 41.6),  # one axle gives the moment
        ("HS20", 30, 282.133, 49.6),  # two
        ("HS20", 60, 806.533, 60.8),  # three
        ("HL-93 truck", 100, 1523.92, 65.28),
        ("HL-93 tandem", 6, 37.5, 33.3333),  # one axle gives the moment
        ("HL-93 tandem", 30, 326.667, 46.6667),  # two
    ],
)
def test_a_simple_span(vehicle, span, moment, shear):
    result = bd.run({"beam": simple(f"{span} ft", {"type": "moving", "vehicle": vehicle})})
    assert result.moment.max.value.m_as("kip*ft") == close_to(moment)
    assert result.shear.abs_max.value.m_as("kip") == close_to(shear)


@pytest.mark.parametrize(
    ("span", "moment"),
    [
        (25, -156.532),  # the rear gap is 19.5 ft
        (45, -295.129),  # the rear gap is 30 ft
    ],
)
def test_over_two_spans_the_rear_gap_is_the_worst_one(span, moment):
    beam = simple(f"{2 * span} ft", {"type": "moving", "vehicle": "HS20"}, supports=on(0, "L/2", "L"))
    assert bd.run({"beam": beam}).moment.min.value.m_as("kip*ft") == close_to(moment)
