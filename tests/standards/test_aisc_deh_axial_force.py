"""Chapters D, E and H. Each answer is worked here from the formulas and the table, in kips and inches."""

import csv
import math
from pathlib import Path

import pytest
from builders import couple, result, simple, spread
from standards.members import KIP, close_to

E, G = 29_000, 11_200
with (Path(__file__).parents[2] / "data" / "sections" / "aisc.csv").open() as file:
    ROWS = {
        row["name"]: {key: float(cell) for key, cell in list(row.items())[4:] if cell} for row in csv.DictReader(file)
    }


def checks(inches, section, *loads, method="LRFD", Fy=50, **keys):
    design = {"code": f"AISC 360-22 {method}", "section": section, "self_weight": False}
    design |= {"yield_stress": f"{Fy} ksi"} if Fy else {}
    return result(simple(f"{inches} in", *loads, combinations=["D"]), design | keys)["design"]["checks"]


def push(kips):
    return {"type": "axial", "compression" if kips > 0 else "tension": f"{abs(kips)} kip", "case": "D"}


def nominal_stress(Fe, Fy):
    return 0.658 ** (Fy / Fe) * Fy if Fy / Fe <= 2.25 else 0.877 * Fe


def lost(ratio, thickness, limit, c1, c2, Fn, Fy):
    if ratio <= limit * math.sqrt(E / Fy) * math.sqrt(Fy / Fn):
        return 0.0
    root = c2 * limit * math.sqrt(E / Fn) / ratio
    return ratio * thickness**2 * (1 - min(1, (1 - c1 * root) * root))


def compression(inches, section, **keys):
    return checks(inches, section, push(1), **keys)["compression"]["capacity"] / KIP


@pytest.mark.parametrize("share", [0.3, 2.24, 2.26, 9])
def test_e3_on_both_sides_of_elastic_buckling(share):
    row = ROWS["W14X132"]
    length = math.pi * math.sqrt(E * row["ry"] ** 2 * share / 50)
    nominal = nominal_stress(50 / share, 50) * row["A"]
    assert compression(length, "W14X132") == close_to(0.9 * nominal)
    assert compression(length, "W14X132", method="ASD") == close_to(nominal / 1.67)


@pytest.mark.parametrize(
    ("section", "Fy", "parts"),
    [
        ("W16X31", 50, [("web", 1, 1.49, 0.18, 1.31)]),
        ("HP12X53", 70, [("flange", 4, 0.56, 0.22, 1.49), ("web", 1, 1.49, 0.18, 1.31)]),
        ("HSS12X8X3/16", 50, [("flange", 2, 1.40, 0.20, 1.38), ("web", 2, 1.40, 0.20, 1.38)]),
    ],
)
def test_e7_slender_elements(section, Fy, parts):
    row = ROWS[section]
    Fn = nominal_stress(math.pi**2 * E * row["ry"] ** 2 / 30**2, Fy)
    losses = [count * lost(row[f"{part}_ratio"], row[f"t{part[0]}"], *rest, Fn, Fy) for part, count, *rest in parts]
    assert losses[0] > 0
    assert compression(30, section, Fy=Fy) == close_to(0.9 * Fn * (row["A"] - sum(losses)))


def test_e7_a_welded_flange():
    """Its web has h/t = 100, so kc is 0.4."""
    sizes = {"width": "10.4 in", "depth": "18 in", "flange_thickness": "0.5 in", "web_thickness": "0.17 in"}
    limit = 0.64 * math.sqrt(4 / math.sqrt(100))
    losses = 4 * lost(10.4, 0.5, limit, 0.22, 1.49, 38, 38) + lost(100, 0.17, 1.49, 0.18, 1.31, 38, 38)
    ours = compression(30, {"shape": "I", **sizes}, Fy=38, buckling_length={"strong": 0, "weak": "1 in"})
    assert ours == pytest.approx(0.9 * 38 * (10.4 + 17 * 0.17 - losses), rel=1e-4)


def test_e7_round_tubes():
    row = ROWS["HSS20.000X0.250"]
    share = 0.038 * E / (50 * row["web_ratio"]) + 2 / 3
    assert row["web_ratio"] > 0.11 * E / 50 and share < 1
    held = {"buckling_length": {"strong": 0, "weak": 0}}
    assert compression(30, "HSS20.000X0.250", **held) == close_to(0.9 * 50 * share * row["A"])


@pytest.mark.parametrize(
    ("keys", "offset"), [({"buckling_length": {"weak": 0}}, 0.0), ({"bracing": "continuous"}, 0.5)]
)
def test_e4_an_i_shape_that_is_held_sideways_twists(keys, offset):
    row = ROWS["W10X49"]
    ya = offset * row["d"]
    Fe = (math.pi**2 * E * (row["Cw"] + row["Iy"] * ya**2) / 200**2 + G * row["J"]) / (
        row["Ix"] + row["Iy"] + row["A"] * ya**2
    )
    assert compression(200, "W10X49", **keys) == close_to(0.9 * nominal_stress(Fe, 50) * row["A"])


def test_e4_a_channel_with_the_manuals_own_constants():
    """C10X15.3 has ro = 4.19 in and H = 0.884."""
    row = ROWS["C10X15.3"]
    Fex = math.pi**2 * E * row["rx"] ** 2 / 200**2
    Fez = (math.pi**2 * E * row["Cw"] / 200**2 + G * row["J"]) / (row["A"] * 4.19**2)
    Fe = (Fex + Fez) / (2 * 0.884) * (1 - math.sqrt(1 - 4 * Fex * Fez * 0.884 / (Fex + Fez) ** 2))
    ours = compression(200, "C10X15.3", Fy=36, buckling_length={"weak": 0})
    assert ours == pytest.approx(0.9 * nominal_stress(Fe, 36) * row["A"], rel=0.005)


@pytest.mark.parametrize(
    ("grade", "Fu"),
    {
        "A992": 65,
        "A36": 58,
        "A572 Gr. 50": 65,
        "A572 Gr. 60": 75,
        "A572 Gr. 65": 80,
        "A588": 70,
        "A913 Gr. 65": 80,
        "A913 Gr. 70": 90,
        "A500 Gr. B": 58,
        "A500 Gr. C": 62,
        "A53 Gr. B": 60,
        None: 55,
    }.items(),
)
def test_d2_rupture(grade, Fu):
    steel = {"material": grade, "Fy": None} if grade else {}
    for method, factor in (("LRFD", 0.75), ("ASD", 1 / 2)):
        tie = checks(99, "W8X21", push(-1), method=method, net_area=0.5, **steel)
        assert tie["tension"]["capacity"] / KIP == close_to(factor * Fu * 0.5 * 6.16)


@pytest.mark.parametrize("share", [0.199, 0.201])
@pytest.mark.parametrize(("method", "alpha"), [("LRFD", 1.0), ("ASD", 1.6)])
def test_h1_on_both_sides_of_a_fifth_with_b1(share, method, alpha):
    force = share * compression(240, "HSS6X6X1/2", method=method)
    ours = checks(240, "HSS6X6X1/2", push(force), spread("0.2 klf", case="D"), method=method)
    moment = ours["bending"]["ratio"] / (1 - alpha * force / (math.pi**2 * E * 48.3 / 240**2))
    assert ours["combined"]["ratio"] == close_to(share + 8 / 9 * moment if share > 0.2 else share / 2 + moment)


@pytest.mark.parametrize(("far", "Cm"), [(1, 1.0), (0.5, 0.8), (-1, 0.2)])
def test_cm_of_end_moments(far, Cm):
    ends = couple("10 kip*ft", 0, case="D"), couple(f"{-10 * far} kip*ft", "L", case="D")
    ours = checks(240, "HSS6X6X1/2", push(100), *ends)
    B1 = max(1, Cm / (1 - 100 / (math.pi**2 * E * 48.3 / 240**2)))
    assert ours["combined"]["ratio"] == close_to(ours["compression"]["ratio"] + 8 / 9 * B1 * ours["bending"]["ratio"])


def test_a_tee_adds_its_ratios_in_a_straight_line():
    ours = checks(99, "WT7X34", push(-20), spread("0.2 klf", case="D"))
    assert ours["combined"]["ratio"] == close_to(ours["tension"]["ratio"] + ours["bending"]["ratio"])
