"""NDS Supplement 3.1.3: density is 62.4 G/(1 + 0.009 G m) × (1 + m/100) lb/ft³, at a moisture content m of 19 %."""

import pytest
from standards.members import close_to, timber, uniform_load


@pytest.mark.parametrize(
    ("section", "species", "grade", "density"),
    [
        ("2x10", "Douglas Fir-Larch", "No. 2", 34.2036),  # G = 0.5
        ("2x10", "Hem-Fir", "No. 2", 29.7431),  # G = 0.43
        ("2x10", "Spruce-Pine-Fir", "No. 2", 29.0977),  # G = 0.42
        ("2x10", "Southern Pine", "No. 2", 37.3299),  # G = 0.55
        ("Glulam 5.125x12", None, "16F-1.3E", 28.4503),  # G = 0.41
    ],
)
def test_density_follows_from_specific_gravity(section, species, grade, density):
    weighed = timber(uniform_load(10), section, grade, species, self_weight=True).section
    assert (weighed.mass_per_length / weighed.area).m_as("lb/ft^3") == close_to(density)
