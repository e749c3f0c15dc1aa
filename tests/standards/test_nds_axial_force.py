"""3.7 to 3.9. Each answer is worked here from the formulas and the Supplement's values, in pounds and inches."""

import csv
import math
from pathlib import Path

import pytest
from builders import LB, result, simple, spread
from standards.members import close_to

FIR = {"species": "DF-L", "grade": "No. 2"}
HELD = {"buckling_length": {"strong": 0, "weak": 0}}


def checks(section, *loads, inches=100, **keys):
    design = {"code": "NDS 2018 ASD", "section": section, "self_weight": False}
    return result(simple(f"{inches} in", *loads), design | keys)["design"]["checks"]


def axial(key, pounds=100, case="L"):
    return {"type": "axial", key: f"{pounds} lb", "case": case}


def stress(key, section, area, **keys):
    return checks(section, axial(key), **keys)[key]["capacity"] / LB / area


def stability(FcE, Fc, c):
    half = (1 + FcE / Fc) / (2 * c)
    return half - math.sqrt(half**2 - FcE / Fc / c)


@pytest.mark.parametrize(
    ("width", "depth", "on_Ft", "on_Fc"),
    [
        (4, 3.5, 1.5, 1.15),
        (5, 4.5, 1.4, 1.1),
        (6, 5.5, 1.3, 1.1),
        (8, 7.25, 1.2, 1.05),
        (10, 9.25, 1.1, 1),
        (12, 11.25, 1, 1),
        (14, 13.25, 0.9, 0.9),
    ],
)
def test_size_factors(width, depth, on_Ft, on_Fc):
    assert stress("tension", f"2x{width}", 1.5 * depth, **FIR) == close_to(575 * on_Ft)
    assert stress("compression", f"2x{width}", 1.5 * depth, **FIR, **HELD) == close_to(1350 * on_Fc)


@pytest.mark.parametrize(
    ("key", "section", "area", "keys", "expected"),
    [
        ("tension", "2x14", 19.875, {"species": "SYP", "grade": "No. 2"}, 450 * 0.9),
        ("tension", "2x4", 5.25, FIR | {"Ft": "500 psi"}, 500),
        ("tension", "2x12", 16.875, FIR | {"wet": True, "incised": True, "net_area": 0.5}, 575 * 0.8 * 0.5),
        ("tension", "Glulam 5.125x12", 61.5, {"grade": "24F-1.8E", "wet": True}, 1100 * 0.8),
        ("compression", "Glulam 5.125x12", 61.5, {"grade": "24F-1.8E", "wet": True}, 1600 * 0.73),
        ("compression", "6x6", 30.25, FIR | {"wet": True}, 700 * 0.91),
        ("compression", "2x12", 16.875, FIR | {"wet": True, "Fc": "750 psi"}, 750),
        ("compression", "2x12", 16.875, FIR | {"wet": True, "Fc": "755 psi"}, 755 * 0.8),
    ],
)
def test_other_factors(key, section, area, keys, expected):
    assert stress(key, section, area, **keys, **HELD) == close_to(expected)


@pytest.mark.parametrize(
    ("section", "keys", "area", "thickness", "Fc", "Emin", "c", "Kf"),
    [
        ("4x6", FIR, 19.25, 3.5, 1350 * 1.1, 580_000, 0.8, 1),
        ("Glulam 5.125x12", {"grade": "24F-1.8E"}, 61.5, 5.125, 1600, 850_000, 0.9, 1),
        ("3-2x6", FIR, 24.75, 1.5, 1350 * 1.1, 580_000, 0.8, 1),
        ("3-2x6", FIR | {"fastened": True}, 24.75, 4.5, 1350 * 1.1, 580_000, 0.8, 0.6),
    ],
)
def test_column_stability(section, keys, area, thickness, Fc, Emin, c, Kf):
    CP = stability(0.822 * Emin / (100 / thickness) ** 2, Fc, c)
    assert stress("compression", section, area, **keys) == close_to(Kf * CP * Fc)


def test_the_limit_on_slenderness():
    assert checks("2x4", axial("compression"), inches=75, **FIR)["slenderness"]["ratio"] == close_to(1)


def test_each_combination_has_its_own_duration():
    check = checks("2x12", axial("tension", 1000, "D"), axial("tension", 100, "W"), **FIR)["tension"]
    assert (check["demand"], check["capacity"]) == close_to((1000 * LB, 0.9 * 575 * 16.875 * LB))


def test_tension_with_bending_leaves_out_cl():
    ours = checks("2x12", axial("tension", 3000), spread("5 lb/in", case="L"), **FIR)
    assert ours["combined"]["ratio"] == close_to(3000 / 16.875 / 575 + 5 * 100**2 / 8 / (1.5 * 11.25**2 / 6) / 900)


def test_what_a_rafter_takes_for_an_unknown_fc_and_ft_is_under_every_tabulated_grade():
    with (Path(__file__).parents[2] / "data" / "sections" / "nds_sawn_values.csv").open() as file:
        rows = [row for row in csv.DictReader(file) if row["Fc_psi"]]
    assert all(float(row["Fc_psi"]) > 0.4 * float(row["Fb_psi"]) < float(row["Ft_psi"]) * 4 / 3 for row in rows)
    design = {
        "code": "NDS 2018 ASD",
        "section": "2x12",
        "Fb": "1000 psi",
        "Fv": "180 psi",
        "bracing": "continuous",
        **HELD,
    }
    ours = result(simple("100 in", spread("5 lb/in", case="L"), slope="3/4"), design)["design"]["checks"]
    assert (ours["compression"]["capacity"], ours["tension"]["capacity"]) == close_to(
        (400 * 16.875 * LB, 300 * 16.875 * LB)
    )
