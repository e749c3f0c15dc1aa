"""NDS 2018 3.4: shear, with fv = 1.5 V/(b d). Forces are in lb."""

import pytest
from builders import point, simple, spread
from standards.members import close_to, timber, uniform_load


@pytest.mark.parametrize(
    ("section", "species", "grade", "capacity"),
    [
        ("2x10", "Douglas Fir-Larch", "No. 2", 1665),  # Fv = 180 psi
        ("3-2x10", "Douglas Fir-Larch", "No. 2", 4995),  # Fv = 180 psi
        ("2x10", "Hem-Fir", "No. 2", 1387.5),  # Fv = 150 psi
        ("2x10", "Spruce-Pine-Fir", "No. 2", 1248.75),  # Fv = 135 psi
        ("2x10", "Southern Pine", "No. 2", 1618.75),  # Fv = 175 psi
        ("6x12", "Douglas Fir-Larch", "No. 1", 7168.33),  # Fv = 170 psi
        ("Glulam 5.125x12", "Douglas Fir-Larch", "24F-V4", 10865),  # Fv = 265 psi
    ],
)
def test_shear_capacity(section, species, grade, capacity):
    result = timber(uniform_load(10, "L"), section, grade, species)
    assert result.checks["shear"].capacity.m_as("lbf") == close_to(capacity)


def test_no_load_near_a_support_is_left_out():
    beam = simple("10 ft", spread("100 plf", case="L"), point("1000 lb", "6 in", case="L"))
    assert timber(beam, "2x10").checks["shear"].demand.m_as("lbf") == close_to(1450)


@pytest.mark.parametrize(
    ("section", "grade", "capacity"),
    [
        ("Glulam 5.125x12", "24F-V4", 7822.8),  # Fv = 265 psi, and Cvr = 0.72
        ("2x10", "No. 2", 1665),  # Fv = 180 psi, and sawn lumber has no Cvr
    ],
)
def test_a_moving_load_lowers_the_shear_value_of_glulam(section, grade, capacity):
    """5.3.10."""
    beam = simple("10 ft", {"type": "moving", "value": "500 lb", "case": "L"})
    result = timber(beam, section, grade, bracing="continuous")
    assert result.checks["shear"].capacity.m_as("lbf") == close_to(capacity)


@pytest.mark.parametrize(
    ("section", "is_repeated", "Cvr"),
    [
        ("Glulam 5.125x12", True, 0.72),
        ("Glulam 5.125x12", False, 1),
        ("6x12", True, 1),
    ],
)
def test_cvr_is_1_where_it_does_not_apply(section, is_repeated, Cvr):
    """The working leaves out a Cvr that lowers nothing, so this calls the clause itself."""
    from beamdesign.sections import catalogue
    from beamdesign.standards.nds_2018.factors import shear_reduction

    assert shear_reduction(catalogue.named(section), is_repeated) == close_to(Cvr)
