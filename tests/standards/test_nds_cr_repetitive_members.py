"""NDS 2018 4.3.9: the repetitive member factor Cr = 1.15, on Douglas Fir-Larch. Design values are in psi."""

import pytest
from standards.members import adjusted_bending_value, adjusted_shear_value, close_to, timber, uniform_load


@pytest.mark.parametrize(
    ("section", "grade", "repetitive", "Fb", "Fv"),
    [
        ("2x12", "No. 2", False, 900, 180),
        ("2x12", "No. 2", True, 1035, 180),
        ("4x12", "No. 2", True, 1138.5, 180),  # the thickest lumber
        ("5x5", "No. 2", True, 750, 170),  # the smallest timber
        ("Glulam 5.125x12", "24F-V4", True, 2400, 265),
    ],
)
def test_cr_raises_only_fb_and_only_of_lumber(section, grade, repetitive, Fb, Fv):
    result = timber(uniform_load(10, "L"), section, grade, repetitive=repetitive, bracing="continuous")
    assert adjusted_bending_value(result) == close_to(Fb)
    assert adjusted_shear_value(result) == close_to(Fv)
