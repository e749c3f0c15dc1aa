"""The constants for composite lumber, flitch plates, the ends of timber beams, and single angles.

The tests import the standards themselves, since scripts/raise_constants.py changes a constant as it is imported.
"""

import math

import pytest
from builders import FT, INCH, KSI, LB

from beamdesign.core.working import Working
from beamdesign.sections import catalogue, composite
from beamdesign.standards.standard import OutsideRules
from beamdesign.units.kinds import FORCE, SIZE


def test_the_makers_values():
    from beamdesign.standards.nds_2018 import factors

    assert [tuple(product) for family in composite.PRODUCTS.values() for product in family.values()] == [
        (2600, 285, 750, 2.0e6, 1_016_535, 0.136, 1.18, 42),
        (2900, 290, 625, 2.0e6, 1_016_535, 0.111, 1.15, 45),
        (2325, 310, 675, 1.55e6, 787_000, 0.092, 1.12, 45),
        (1700, 425, 670, 1.3e6, 660_750, 0.092, 1.12, 42),
    ]
    lvl, product = catalogue.named("1.75x5.5 LVL"), composite.PRODUCTS["LVL"]["2.0E"]
    assert factors.depth_factor(lvl, product, None) == pytest.approx((12 / 5.5) ** 0.136)
    assert (factors.depth_factor(lvl, product, 0.5), factors.repetitive_member(lvl, True)) == (1.18, 1.04)


def test_flat_use_and_incising():
    from beamdesign.standards.nds_2018 import factors

    names = ("2x4", "2x5", "2x6", "3x8", "2x10", "4x4", "4x5", "4x8", "4x10", "6x6")
    factors_of = [factors.flat_use(catalogue.named(name, weak=True)) for name in names]
    assert factors_of == [1.1, 1.1, 1.15, 1.15, 1.2, 1, 1.05, 1.05, 1.1, 1]
    assert (factors.INCISED_STRENGTH, factors.INCISED_ELASTICITY) == (0.80, 0.95)


@pytest.mark.parametrize(("name", "deepest"), [("2x10", 9.25 / 4), ("1.75x14 LVL", 1.4), ("Glulam 6.75x36", 3.0)])
def test_the_deepest_notch(name, deepest):
    from beamdesign.standards.nds_2018 import ends

    section, work = catalogue.named(name), Working()
    work.given("d", section.depth, SIZE, "")
    work.given("V_all", 1.0, FORCE, "")
    ends.notched(work, section, deepest * INCH)
    assert work["Vn_all"] == pytest.approx((1 - deepest * INCH / section.depth) ** 3)
    with pytest.raises(OutsideRules):
        ends.notched(work, section, 1.001 * deepest * INCH)


def test_the_steel_of_a_flitch_plate():
    from beamdesign.standards.aisc360_22 import grades
    from beamdesign.standards.nds_2018 import flitch

    steel = flitch.STEEL_ELASTICITY, grades.ELASTICITY, flitch.USUAL_YIELD, flitch.HIGHEST_YIELD
    assert steel == pytest.approx([29_000 * KSI, 29_000 * KSI, 36 * KSI, 70 * KSI])
    assert pytest.approx((490 * LB / FT**3, INCH / 4)) == (flitch.STEEL_WEIGHT, flitch.SHRINKAGE)
    assert [size / INCH for size in flitch.THICKNESSES] == pytest.approx([0.25, 0.375, 0.5, 0.625, 0.75, 0.875, 1])
    assert flitch.Flitch(0.01, 0.2, 1, 100.0).bending(catalogue.named("2-2x10"), 1.0, 1.5, 1.0)[
        "F_all"
    ] == pytest.approx(60)


@pytest.mark.parametrize("sign", [1, -1])
@pytest.mark.parametrize("feet", [0, 2, 10, 60])
@pytest.mark.parametrize(
    ("name", "leg", "t", "Fy"), [("L4X4X1/2", 4, 0.5, 36), ("L4X4X1/4", 4, 0.25, 50), ("L6X6X5/16", 6, 0.313, 100)]
)
def test_f10_from_its_formulas(name, leg, t, Fy, feet, sign):
    """In kips and inches. The flat leg is on top, so sagging stretches the toe of the other."""
    from beamdesign.standards.aisc360_22 import strengths

    section, ratio = catalogue.named(name), leg / t / math.sqrt(29_000 / Fy)
    toe, heel = section.modulus / INCH**3, section.top_modulus / INCH**3
    stress = 1.5 * Fy if ratio <= 0.54 else Fy * (2.43 - 1.72 * ratio) if ratio <= 0.91 else 0.71 * Fy / ratio**2
    moments = [1.5 * Fy * toe, stress * (heel if sign > 0 else toe) * (0.8 if feet else 1)]
    if length := 12 * feet:
        My = 0.8 * Fy * toe
        Mcr = 0.58 * 29_000 * leg**4 * t / length**2 * (math.sqrt(1 + 0.88 * (length * t / leg**2) ** 2) + sign)
        moments += [1.5 * My, (1.92 - 1.17 * math.sqrt(My / Mcr)) * My if My <= Mcr else (0.92 - 0.17 * Mcr / My) * Mcr]
    work = strengths.bending(section, strengths.Basis(Fy * KSI, 29_000 * KSI, None, True), sign, feet * FT).work
    assert work["Mn"] / (KSI * INCH**3) == pytest.approx(min(moments), rel=2e-3)
