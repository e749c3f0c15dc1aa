"""NDS 2018: the wet service factor CM, on Douglas Fir-Larch. Design values are in psi."""

import pytest
from standards.members import adjusted_bending_value, adjusted_shear_value, close_to, timber, uniform_load


def wet(section, grade, **keys):
    """A span of 10 ft, under 100 plf of live load."""
    return timber(uniform_load(10, "L"), section, grade, wet=True, bracing="continuous", **keys)


@pytest.mark.parametrize(
    ("section", "grade", "Fb", "Fv", "Fc_perp"),
    [
        ("2x12", "No. 2", 900, 174.6, 418.75),  # Fb CF is under 1150 psi
        ("2x12", "Select Structural", 1275, 174.6, 418.75),
        ("4x12", "Select Structural", 1402.5, 174.6, 418.75),  # the thickest lumber
        ("5x5", "No. 2", 750, 170, 418.75),  # the smallest timber
        ("6x12", "Select Structural", 1600, 170, 418.75),
        ("Glulam 5.125x12", "24F-V4", 1920, 231.875, 344.5),
    ],
)
def test_bending_shear_and_bearing(section, grade, Fb, Fv, Fc_perp):
    result = wet(section, grade, bearing_length="1 in")
    assert adjusted_bending_value(result) == close_to(Fb)
    assert adjusted_shear_value(result) == close_to(Fv)
    assert (result.checks["bearing"].capacity / result.section.width).m_as("lbf/in") == close_to(Fc_perp)


@pytest.mark.parametrize(
    ("section", "grade", "inches"),
    [
        ("2x12", "No. 2", 0.0877915),  # 0.90 E
        ("6x12", "Select Structural", 0.0201738),  # 1.0 E
        ("Glulam 5.125x12", "24F-V4", 0.0203333),  # 0.833 E
    ],
)
def test_stiffness(section, grade, inches):
    result = wet(section, grade, live_deflection_limit="L/360")
    assert result.checks["live_deflection"].demand.m_as("in") == close_to(inches)


@pytest.mark.parametrize(
    ("reference", "size_factor", "Fb"),
    [
        (1150, 1, 1150),
        (1160, 1, 986),
        (880, 1.3, 1144),
        (890, 1.3, 983.45),
    ],
)
def test_lumber_keeps_fb_while_fb_times_cf_is_at_most_1150_psi(reference, size_factor, Fb):
    result = wet("2x6", "No. 2", Fb=f"{reference} psi", size_factor=size_factor)
    assert adjusted_bending_value(result) == close_to(Fb)
