"""The yield stress of each steel grade, and each family's default grade, seen in the strength of a compact section.

Strengths are in kip·ft.
"""

import pytest
from standards.members import braced_strengths, close_to

import beamdesign as bd


@pytest.mark.parametrize(
    ("material", "section", "lrfd", "asd"),
    [
        ("A992", "W18X50", 378.75, 251.996),  # 50 ksi
        ("A36", "W18X50", 272.7, 181.437),  # 36 ksi
        ("A572 Gr. 50", "W18X50", 378.75, 251.996),  # 50 ksi
        ("A572 Gr. 60", "W18X50", 454.5, 302.395),  # 60 ksi
        ("A572 Gr. 65", "W18X50", 492.375, 327.595),  # 65 ksi
        ("A588", "W18X50", 378.75, 251.996),  # 50 ksi
        ("A913 Gr. 65", "W18X50", 492.375, 327.595),  # 65 ksi
        ("A913 Gr. 70", "W18X50", 530.25, 352.794),  # 70 ksi
        ("A500 Gr. B", "HSS8X8X1/2", 129.375, 86.0778),  # 46 ksi
        ("A500 Gr. B", "HSS10.000X0.500", 133.245, 88.6527),  # 42 ksi
        ("A500 Gr. C", "HSS8X8X1/2", 140.625, 93.5629),  # 50 ksi
        ("A500 Gr. C", "HSS10.000X0.500", 145.935, 97.0958),  # 46 ksi
        ("A53 Gr. B", "Pipe8XS", 81.375, 54.1417),  # 35 ksi
        ("ASTM A572 Grade 60", "W18X50", 454.5, 302.395),  # 60 ksi
        ("A53", "Pipe8XS", 81.375, 54.1417),  # 35 ksi
    ],
)
def test_a_named_grade(material, section, lrfd, asd):
    assert braced_strengths(section, material=material) == close_to([lrfd, asd])


@pytest.mark.parametrize(
    ("section", "lrfd", "asd"),
    [
        ("W18X50", 378.75, 251.996),  # A992, 50 ksi
        ("WT9X25", 46.74, 31.0978),  # A992, 50 ksi
        ("HP16X183", 1308.75, 870.758),  # A572 Gr. 50, 50 ksi
        ("HSS8X8X1/2", 140.625, 93.5629),  # A500 Gr. C, 50 ksi
        ("HSS10.000X0.500", 145.935, 97.0958),  # A500 Gr. C, 46 ksi
        ("Pipe8XS", 81.375, 54.1417),  # A53 Gr. B, 35 ksi
        ("S12X35", 120.42, 80.1198),  # A36, 36 ksi
        ("M5X18.9", 29.97, 19.9401),  # A36, 36 ksi
        ("C15X33.9", 137.16, 91.2575),  # A36, 36 ksi
        ("MC12X40", 128.79, 85.6886),  # A36, 36 ksi
        ("MT2.5X9.45", 2.28096, 1.5176),  # A36, 36 ksi
        ("ST6X25", 26.0928, 17.3605),  # A36, 36 ksi
    ],
)
def test_the_default_grade(section, lrfd, asd):
    assert braced_strengths(section) == close_to([lrfd, asd])


def test_100_ksi_is_the_highest_yield_stress():
    assert braced_strengths("W14X159", Fy=100) == close_to([2147.16, 1428.58])
    with pytest.raises(bd.BeamDesignError, match="yield_stress"):
        braced_strengths("W14X159", Fy=101)
