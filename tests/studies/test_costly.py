"""Where a solve is costly the optimiser scans few points. It must still do as well as a dense sweep."""

import random

import pytest
from builders import on, point, result, spread
from pytest import approx

import beamdesign as bd

LIVE = {"live_deflection_limit": "L/360", "bracing": "continuous"}
DESIGNS = {
    "AISC": {"code": "AISC 360-22 LRFD", "family": "W"} | LIVE,
    "NDS": {"code": "NDS 2018 ASD", "family": "sawn", "species": "Douglas Fir-Larch", "grade": "No. 2"} | LIVE,
    "EN": {"code": "EN 1993-1-1", "annex": "UK", "family": "IPE", "material": "S275"} | LIVE,
}


def steps(start, end, count):
    return {"start": start, "end": end, "count": count}


@pytest.mark.parametrize("code", DESIGNS)
def test_no_point_of_a_sweep_has_a_lighter_section(code):
    chance = random.Random(code)
    size = 0.2 if code == "NDS" else 1.0
    loads = [
        spread(f"{size * chance.uniform(3, 12)} kN/m", case="D"),
        point(f"{size * chance.uniform(20, 60)} kN", f"{chance.uniform(2, 8)} m", case="L"),
    ]
    beam = {"length": "10 m", "supports": on("a", "b"), "loads": loads}
    study = {"minimise": "weight", "vary": {"a": [0, "3 m"], "b": ["7 m", "10 m"]}, "subject_to": "b - a >= 6 m"}
    best = result(beam, DESIGNS[code], optimise=study)
    swept = result(beam, DESIGNS[code], sweep={"a": steps(0, "3 m", 7), "b": steps("7 m", "10 m", 7)})["sweep"]
    allowed = [row for row in swept if row["status"] == "ok" and row["parameters"]["b"] - row["parameters"]["a"] >= 6]
    assert best["status"] == "ok"
    assert best["design"]["mass_per_length"] <= min(row["design"]["mass_per_length"] for row in allowed)


def test_the_best_overhangs_for_one_axle():
    """The moment in the span, P(L - 2a)/4, equals that of the overhang, Pa, at a = L/6."""
    beam = {"length": "12 m", "supports": on("a", "b"), "loads": [{"type": "moving", "axles": ["10 kN"]}]}
    best = result(beam, optimise={"minimise": "moment", "vary": {"a": [0, "5 m"], "b": ["7 m", "12 m"]}})
    assert best["parameters"] == approx({"a": 2, "b": 10}, rel=1e-6)
    assert best["objective"] == approx(20e3, rel=1e-8)


@pytest.mark.parametrize("seed", range(2))
def test_no_point_of_a_sweep_has_less_moment_under_a_truck(seed):
    chance = random.Random(seed)
    truck = bd.MovingLoad([f"{chance.uniform(30, 150)} kN" for _ in range(2)], [f"{chance.uniform(2, 6)} m"])
    standing = bd.PointLoad("90 kN", at=f"{chance.uniform(3, 27)} m")
    beam = bd.Beam("30 m", on(0, "a", "L"), [bd.DistributedLoad("8 kN/m"), standing, truck])
    swept = bd.sweep(beam, vary={"a": steps("3 m", "27 m", 60)}).to_frame()["moment (kN*m)"]
    assert bd.optimise(beam, vary={"a": ("3 m", "27 m")}).objective.m_as("kN*m") <= swept.min() * (1 + 1e-9)


def test_a_lighter_section_that_passes_close_by_lowers_the_moment():
    """Its own weight is less. A coarse scan misses the narrow window in which it passes."""
    loads = [spread("1.11 kN/m", case="D"), point("4 kN", "7.28 m", case="L"), spread("0.91 kN/m", case="L")]
    beam = {"length": "9.1 m", "supports": on("a", "b"), "loads": loads}
    design = {key: value for key, value in DESIGNS["NDS"].items() if key != "bracing"}
    study = {"minimise": "moment", "vary": {"a": [0, "3.64 m"], "b": ["5.46 m", "L"]}}
    best = result(beam, design, optimise=study)
    del design["family"]
    named = result(beam, design | {"section": "3x14"}, optimise=study)
    assert (best["design"]["section"], named["status"]) == ("3x14", "ok")
    assert best["objective"] == approx(named["objective"], rel=1e-6)
