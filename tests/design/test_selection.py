import math

import pandas as pd
import pytest
from builders import INCH, as_table, cantilever, main_job, on, point, result, simple, spread, stable_beams
from hypothesis import given, settings
from hypothesis import strategies as st
from pytest import approx

import beamdesign as bd
from beamdesign.sections import catalogue

STEEL = {"family": "W", "allowable": "160 MPa"}


@settings(max_examples=25)
@given(stable_beams(), st.sampled_from(["S", "IPE", "ST", "C"]), st.booleans())
def test_selection_equals_brute_force(exact, family, limited):
    """Each section is analysed as a plain beam with its weight as one more load."""
    beam = as_table(exact)
    del beam["EI"]
    limits = {"allowable": {"tension": "150 MPa", "compression": "190 MPa"}}
    limits |= {"allowable_shear": "25 MPa"} if limited else {}
    ratios = {}
    for section in catalogue.family((family,)):
        loads = [*beam["loads"], spread(f"{section.weight!r} N/m")]
        found = result(beam | {"loads": loads, "EI": f"{section.elasticity * section.inertia!r} N*m^2"})
        sagging, hogging = found["moment"]["max"]["value"], -found["moment"]["min"]["value"]
        top, bottom = section.top_modulus, section.bottom_modulus
        stresses = [max(sagging / bottom, hogging / top) / 150e6, max(sagging / top, hogging / bottom) / 190e6]
        ratios[section] = max(*stresses, limited * found["shear"]["abs_max"]["value"] / section.shear_area / 25e6)
    passing = [section for section, ratio in ratios.items() if ratio <= 1]
    best = (
        min(passing, key=lambda s: (round(s.weight, 6), s.depth, s.width)) if passing else min(ratios, key=ratios.get)
    )
    found = result(beam, {"family": family} | limits)
    assert (found["design"]["section"], found["status"]) == (best.label("SI"), "ok" if passing else "inadequate")
    assert found["design"]["utilisation"] == approx(ratios[best], rel=1e-8, abs=1e-10)


def test_alternatives_and_the_next_lighter():
    design = result(
        cantilever("8 ft", point("15 kip", "L")), {"family": "W", "allowable": "24 ksi", "self_weight": False}
    )["design"]
    assert design["section"] == "W16X40"
    assert [each["section"] for each in design["alternatives"][:5]] == [
        "W18X40",
        "W14X43",
        "W21X44",
        "W12X50",
        "W10X54",
    ]
    assert design["next_lighter"]["section"] == "W10X39"
    assert design["next_lighter"]["utilisation"] == approx(60 / 42.1)


def test_the_largest_factor_leaves_self_weight_alone():
    design = result(simple("6 m", spread("10 kN/m")), {"section": "IPE300", "allowable": "160 MPa"})["design"]
    section = catalogue.named("IPE300")
    assert design["load_factor"] == approx((8 * 160e6 * section.modulus / 36 - section.weight) / 1e4)


def test_each_span_and_overhang_has_its_own_deflection_limit():
    beam = simple("8 m", point("1 kN", "L"), supports=on(0, "6 m"), EI="1e6 N*m^2")
    check = result(beam, {"deflection_limit": "L/200"})["design"]["checks"]["deflection"]
    assert (check["demand"], check["capacity"]) == approx((1e3 * 4 * 8 / 3e6, 0.01))
    doubled = result(beam, {"deflection_limit": "L/200", "overhang_factor": 2})["design"]["checks"]["deflection"]
    assert doubled["capacity"] == approx(0.02)


def test_deflection_is_measured_from_the_supports():
    supports = [{"type": "pin", "at": 0, "settlement": "50 mm"}, {"type": "spring", "at": "L", "stiffness": "1 kN/m"}]
    found = result(simple("4 m", spread("1 kN/m"), supports=supports, EI="1e6 N*m^2"), {"deflection_limit": "L/360"})
    assert found["design"]["checks"]["deflection"]["demand"] == approx(5 * 1e3 * 4**4 / 384e6)


def test_axial_force_adds_to_the_stress():
    beam = cantilever("1 m", point("1 kN", "L", horizontal="-50 kN"))
    limits = {"tension": "20 MPa", "compression": "25 MPa"}
    found = result(beam, {"section": {"shape": "square", "side": "100 mm"}, "allowable": limits})
    assert (found["stress"]["max"]["value"], found["stress"]["min"]["value"]) == approx((1e6, -11e6))
    assert found["design"]["utilisation"] == approx(11 / 25)


@pytest.mark.parametrize(
    ("section", "dimension", "size"),
    [
        ({"shape": "circle"}, "diameter", (32 * 1e-4 / math.pi) ** (1 / 3)),
        ({"shape": "rectangle", "depth": "100 mm"}, "width", 0.06),
        ({"shape": "rectangle", "ratio": 2}, "depth", 2 * (1.5e-4) ** (1 / 3)),
        ({"shape": "rectangle", "width": "60 mm", "step": "25 mm"}, "depth", 0.1),
        ({"shape": "pipe", "diameter": "120 mm"}, "thickness", (0.12 - (0.12**4 - 32e-4 * 0.12 / math.pi) ** 0.25) / 2),
    ],
)
def test_sizing(section, dimension, size):
    design = result(cantilever("1 m", point("1 kN", "L")), {"section": section, "allowable": "10 MPa"})["design"]
    assert design["dimensions"][dimension] == approx(size, rel=1e-9)


def test_a_pipe_that_fails_even_when_solid():
    found = result(
        cantilever("1 m", point("1 kN", "L")),
        {"section": {"shape": "pipe", "diameter": "50 mm"}, "allowable": "10 MPa"},
    )
    assert (found["status"], found["design"]["dimensions"]["thickness"]) == ("inadequate", approx(0.025, rel=1e-3))


def test_a_stock_list(tmp_path):
    (tmp_path / "yard.csv").write_text(
        "Name;Mass (kg/m);S (cm3)\nW16X40;;\nRail;38,5;450\nThin;20;300\nTotal;58,5;750\n"
    )
    (tmp_path / "b.json").write_text(
        pd.Series({"beam": main_job(), "design": {"stock": "yard.csv", "allowable": "160 MPa"}}).to_json()
    )
    design = bd.run(tmp_path / "b.json")
    assert [design.section.name, *(each.name for each in design.alternatives)] == ["Rail", "W410X60"]
    frame = pd.DataFrame({"name": ["A"], "weight (lb/ft)": [30], "S (in^3)": [40]})
    assert bd.select(bd.Beam(**main_job()), stock=frame, allowable="160 MPa").section.modulus.m_as("m^3") == approx(
        40 * INCH**3
    )


def test_an_unchecked_design_says_so():
    found = result(main_job(), {"section": "W14X22"})
    assert (found["status"], found["checked"]) == ("ok", False)
    assert "Nothing was checked" in found["warnings"][-1]


@pytest.mark.parametrize(
    ("design", "cause"),
    [
        ({"family": "W"}, "nothing to choose by"),
        (STEEL | {"ultimate": "400 MPa", "safety_factor": 2}, "not both"),
        ({"family": "W", "ultimate": "400 MPa", "safety_factor": 0.6}, "more than the ultimate"),
        ({"family": "W", "ultimate": "400 MPa", "resistance_factor": 0.9}, "combinations"),
        (STEEL | {"family": "sawn", "deflection_limit": "L/360"}, "give E"),
        (STEEL | {"family": "sawn", "self_weight": True}, "weight is not known"),
        (STEEL | {"family": "WW"}, "did you mean W"),
        (STEEL | {"allowable": "-1 MPa"}, "greater than zero"),
        ({"section": {"shape": "rectangle"}, "allowable": "9 MPa"}, "only one dimension"),
        ({"section": {"shape": "pipe", "diameter": "1 in", "thickness": "1 in"}}, "half the diameter"),
        ({"section": "W16X41"}, "W16X40"),
    ],
)
def test_refusals(design, cause):
    with pytest.raises(bd.BeamDesignError, match=f"^design.*{cause}"):
        result(main_job(), design)


def test_a_limit_held_in_a_parameter_is_still_by_span():
    beam = simple("12 m", spread("1 kN/m"), supports=on(0, "L/2", "L"), EI="1e6 N*m^2")
    found = result(beam, {"deflection_limit": "limit"}, parameters={"limit": "L/360"})
    assert found["design"]["checks"]["deflection"]["capacity"] == approx(6 / 360)


def test_timber_at_the_stress_of_steel_is_warned_of():
    beam = simple("5 m", spread("20 kN/m"))
    warned = [
        any(
            "far from that of timber" in each
            for each in result(beam, design={"family": "glulam", "allowable": stress})["warnings"]
        )
        for stress in ("160 MPa", "16 MPa")
    ]
    assert warned == [True, False]
