"""EN 1995-1-1, in N and mm. `test_eurocode_oracle.py` has the branches that the second implementation covers."""

import math

import pytest
from builders import cantilever, point, result, simple, spread
from eurocode_oracle.timber import floor_vibration

import beamdesign as bd

C24 = {"code": "EN 1995-1-1", "grade": "C24", "section": "47x200", "self_weight": False}
HELD = {"bracing": "continuous"}
MODULUS = 47 * 200**2 / 6


def checks(beam, **keys):
    return result(beam, C24 | keys)["design"]["checks"]


@pytest.mark.parametrize(
    ("service_class", "kmods", "kdef"),
    [(1, (0.6, 0.7, 0.8, 0.9, 1.1), 0.6), (2, (0.6, 0.7, 0.8, 0.9, 1.1), 0.8), (3, (0.5, 0.55, 0.65, 0.7, 0.9), 2.0)],
)
def test_kmod_and_kdef(service_class, kmods, kdef):
    keys = {"service_class": service_class, "annex": "UK", **HELD}
    for (case, category), kmod in zip(("GA", "QE", "QA", "SA", "WA"), kmods):
        check = checks(simple("4 m", spread("1 kN/m", case=case)), category=category, **keys)["bending"]
        assert check["capacity"] == pytest.approx(kmod * 24 / 1.3 * MODULUS / 1000)
    sag = 5 * 4000**4 / (384 * 11000 * MODULUS * 100) + 1.2 * 4000**2 / 8 / (690 * 47 * 200)
    loads = [spread("1 kN/m", case=case) for case in "GQ"]
    ours = checks(simple("4 m", *loads), deflection_limit="L/250", live_deflection_limit="L/300", **keys)
    assert ours["deflection"]["demand"] * 1000 == pytest.approx(sag * (2 + 1.3 * kdef))
    assert ours["live_deflection"]["demand"] * 1000 == pytest.approx(sag)


def test_own_combinations_are_also_tried_without_their_briefer_loads():
    beam = simple("4 m", spread("1 kN/m", case="G"), spread("0.01 kN/m", case="W"), combinations=["1.35G + 1.5W"])
    assert checks(beam, **HELD)["bending"]["capacity"] == pytest.approx(0.6 * 24 / 1.3 * MODULUS / 1000)


@pytest.mark.parametrize(("load", "share"), [(spread("1 kN/m", case="G"), 0.5), (point("1 kN", "L", case="G"), 0.8)])
@pytest.mark.parametrize(("level", "depths"), [("top", 2), ("centre", 0), ("bottom", -0.5)])
def test_table_6_1_for_a_cantilever(load, share, level, depths):
    slenderness = math.sqrt(24 * 200 * (share * 5000 + depths * 200) / (0.78 * 47**2 * 7400))
    capacity = checks(cantilever("5 m", load), load_level=level)["bending"]["capacity"]
    assert capacity == pytest.approx((1.56 - 0.75 * slenderness) * 0.6 * 24 / 1.3 * MODULUS / 1000)


def test_glulam_takes_6_31_and_not_the_formula_for_softwood():
    torsion = 600 * 90**3 / 3 * (1 - 0.63 * 90 / 600)
    critical = math.pi * math.sqrt(9600 * 600 * 90**3 / 12 * 540 * torsion) / (0.9 * 12_000)
    ours = checks(simple("12 m", spread("1 kN/m", case="G")), section="90x600", grade="GL24h", load_level="centre")
    assert ours["bending"]["capacity"] == pytest.approx(0.6 / 1.25 * critical / 1000, rel=1e-3)


@pytest.mark.parametrize(
    ("section", "grade", "ft", "kh", "gamma"),
    [("38x75", "C24", 14.5, 2**0.2, 1.3), ("20x20", "C16", 8.5, 1.3, 1.3), ("90x180", "GL24h", 19.2, 1.1, 1.25)],
)
def test_tension_takes_kh(section, grade, ft, kh, gamma):
    tie = simple("1 m", {"type": "axial", "tension": "1 kN", "case": "G"})
    area = math.prod(map(int, section.split("x")))
    assert checks(tie, section=section, grade=grade)["tension"]["capacity"] == pytest.approx(
        0.6 * kh * ft / gamma * area
    )


@pytest.mark.parametrize(
    ("span", "strutted", "annex", "damping"),
    [(3000, False, "UK", 0.02), (3990, True, "UK", 0.02), (4300, False, "recommended", 0.01)],
)
def test_floor_vibration_against_the_second_implementation(span, strutted, annex, damping):
    floor = {"spacing": "400 mm", "deck_thickness": "18 mm", "deck_E": "4930 MPa", "width": "4 m", "strutted": strutted}
    ours = checks(simple(f"{span} mm", spread("35 kg/m^2 * 400 mm", case="G")), vibration=floor, annex=annex, **HELD)
    theirs = floor_vibration(47, 200, span, 11000, 400, 35, 4930 * 1000 * 18**3 / 12, 4000, strutted, damping)
    assert ours["frequency"]["ratio"] == pytest.approx(8 / theirs["f1"])
    assert ours["floor_deflection"]["ratio"] == pytest.approx(theirs["a"] / theirs["a_limit"])
    assert ours["floor_velocity"]["ratio"] == pytest.approx(theirs["v"] / theirs["v_limit"])


def test_a_lively_floor_that_was_not_checked_has_a_concern():
    joist = simple("5 m", spread("0.5 kN/m", case="G"), spread("0.2 kN/m", case="Q"))
    assert [one["check"] for one in result(joist, C24 | HELD | {"repetitive": True})["concerns"]] == ["vibration"]


@pytest.mark.parametrize(
    ("keys", "cause"),
    [
        ({"grade": "No. 2", "species": "SPF"}, "needs a strength class"),
        ({"grade": "D30"}, "strength class"),
        ({"grade": "GL24h", "section": None, "family": "sawn"}, "made as glulam"),
        ({"section": "IPE200"}, "not made in C24"),
        ({"section": {"shape": "circle", "diameter": "200 mm"}}, "cover rectangles"),
        ({"service_class": 4}, "from 1 to 3"),
        ({"code": "NDS 2018 ASD"}, "EN 1995-1-1"),
    ],
)
def test_what_is_not_covered_is_refused(keys, cause):
    with pytest.raises(bd.BeamDesignError, match=cause):
        result(simple("4 m", spread("1 kN/m", case="G")), C24 | keys)
