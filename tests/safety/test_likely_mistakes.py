"""Members that pass every check that they asked for, but are unsafe. Each has a concern, and its cure removes it."""

import math
import re

import pytest
from builders import on, point, result, simple, spread

import beamdesign as bd

HELD = {"bracing": "continuous"}
IPE = {"family": "IPE", "allowable": "160 MPa", **HELD}
LRFD = {"code": "AISC 360-22 LRFD", **HELD}
NDS = {"code": "NDS 2018 ASD", "species": "Douglas Fir-Larch", "grade": "No. 2", **HELD}


def concerns(record):
    assert record["status"] == "ok"
    return {concern["check"]: concern["text"] for concern in record["concerns"]}


def figure(text, before):
    return float(re.search(before + r" (\d+\.?\d*)", text)[1])


def test_wind_uplift_does_not_hold_a_beam_up():
    loads = spread("40 kN/m", case="D"), spread("-25 kN/m", case="W")
    record = result(simple("1.5 m", *loads), IPE | {"self_weight": False})
    assert record["design"]["section"] == "IPE100"
    dead_alone = 40e3 * 1.5**2 / 8 / 34.2e-6 / 160e6
    assert figure(concerns(record)["combinations"], "ratio is") == pytest.approx(dead_alone, rel=0.01)
    assert not concerns(result(simple("1.5 m", *loads, combinations=["D", "D + W"]), IPE))


def test_own_combinations_are_tried_without_the_wind():
    beam = simple("3 m", spread("60 kN/m", case="D"), spread("-45 kN/m", case="W"), combinations=["1.2D + 1.0W"])
    assert "relieves the beam" in concerns(result(beam, LRFD | {"section": "W10X12"}))["combinations"]


def test_uplift_does_not_cancel_dead_load_down_a_load_path():
    roof = simple("4 m", spread("40 kN/m", case="D"), spread("-28 kN/m", case="W"))
    below = simple("2 m", {"type": "reaction", "of": "a", "support": 1, "at": "1 m"})
    members = [
        {"name": "a", "beam": roof, "design": LRFD | {"family": "W"}},
        {"name": "b", "beam": below, "design": IPE},
    ]
    assert "relieves the beam" in concerns(bd.run({"members": members}).to_dict()["results"][1])["combinations"]


def test_factors_that_are_too_small_or_never_together():
    joist = simple("12 ft", spread("150 plf", case="D"), spread("300 plf", case="L"), combinations=["0.12D + 0.16L"])
    assert "0.12" in concerns(result(joist, NDS | {"section": "2x10"}))["combinations"]
    floor = simple("20 ft", spread("2 klf", case="D"), spread("2 klf", case="L"), combinations=["1.4D", "1.6L"])
    assert "L together with D" in concerns(result(floor, LRFD | {"family": "W"}))["combinations"]


def test_a_long_steel_bar_with_no_density_is_tried_with_its_weight():
    bar = {"section": {"shape": "rectangle", "width": "200 mm", "depth": "90 mm"}, "allowable": "160 MPa"}
    beam, design = simple("20 m", point("1 kN", "10 m")), bar | {"E": "200 GPa", "deflection_limit": "L/250"}
    moment = 1e3 * 20 / 4 + 7850 * 9.80665 * 0.2 * 0.09 * 20**2 / 8
    ratio = moment / (0.2 * 0.09**2 / 6) / 160e6
    assert figure(concerns(result(beam, design))["bending"], "ratio to") == pytest.approx(ratio, rel=0.01)
    assert not concerns(result(beam, design | {"self_weight": False}))


def test_timber_is_known_by_its_modulus_whatever_the_allowable():
    design = {"section": {"shape": "rectangle", "width": "50 mm", "depth": "200 mm"}, "E": "11 GPa", **HELD}
    assert {"material", "shear"} <= concerns(
        result(simple("1 m", spread("120 kN/m")), design | {"allowable": "12 ksi"})
    ).keys()


def frame(points, members, supports, loads, design):
    return result(design=design, frame={"points": points, "members": members, "supports": supports, "loads": loads})


@pytest.mark.parametrize("path", ["ABC", "CBA"])
def test_a_deck_does_not_hold_the_bottom_flange_of_a_frame(path):
    def overhang(bracing, force="-22 kN"):
        return frame(
            {"A": [0, 0], "B": ["8 m", 0], "C": ["12 m", 0]},
            [{"name": "m", "path": list(path)}],
            [{"type": "pin", "at": "A"}, {"type": "roller", "at": "B"}],
            [{"at": "C", "fy": force}],
            {"section": "W16X26", "allowable": "160 MPa", "bracing": bracing},
        )

    assert "only its upper edge" in concerns(overhang("continuous"))["lateral_buckling"]
    assert "lateral_buckling" not in concerns(overhang(["continuous", {"spacing": "2 m"}]))
    assert "lateral_buckling" not in concerns(overhang("continuous", "22 kN"))


def test_a_shallow_frame_snaps_through():
    record = frame(
        {"A": [0, 0], "B": ["3 m", "0.12 m"], "C": ["6 m", 0]},
        [{"name": "left", "path": ["A", "B"]}, {"name": "right", "path": ["B", "C"]}],
        [{"type": "pin", "at": "A"}, {"type": "pin", "at": "C"}],
        [{"at": "B", "fy": "-22 kN"}],
        {"section": {"shape": "square", "side": "200 mm"}, "E": "10 GPa", "allowable": "8 MPa"},
    )
    limit = 2 / (3 * math.sqrt(3)) * 10e9 * 0.04 * 0.04**3  # von Mises' truss
    assert figure(concerns(record)["buckling"], "at about") == pytest.approx(limit / 22e3, rel=0.03)


@pytest.mark.parametrize(
    ("force", "design"),
    [
        ("60 kip", {"section": "HSS12X6X3/16", "bearing_length": "2 in"}),
        ("900 kip", {"section": "HSS12X4X3/16"}),
        ("4000 kN", {"section": "Pipe6STD"}),
        ("900 kip", {"section": "WT6X13"}),
        ("900 kip", {"section": "W12X26", "axis": "weak"}),
    ],
)
def test_any_rolled_shape_can_be_crushed(force, design):
    assert "bearing" in concerns(result(simple("10 ft", point(force, 0, case="D")), LRFD | design))
    assert not concerns(result(simple("10 ft", point("5 kip", 0, case="D")), LRFD | design))


def test_a_continuous_beam_on_a_flexible_girder():
    def joist_on(girder_span):
        joist = {"length": "3 m", "supports": on(0, "L/2", "L"), "loads": [spread("60 kN/m")]}
        girder = simple(girder_span, {"type": "reaction", "of": "a", "support": 2, "at": "L/2"})
        members = [{"name": "a", "beam": joist}, {"name": "b", "beam": girder}]
        return concerns(
            bd.run({"members": members, "design": IPE | {"allowable_shear": "100 MPa"}}).to_dict()["results"][0]
        )

    assert 'sink with "b"' in joist_on("14 m")["bending"]
    assert not joist_on("1 m")


def test_a_stock_section_with_no_area_is_screened_for_shear(tmp_path):
    (tmp_path / "s.csv").write_text("name,S (cm^3),I (cm^4),depth (mm),weight (kg/m),E (GPa)\nmine,557,8356,300,42,210")
    design = {"stock": str(tmp_path / "s.csv"), "allowable": "160 MPa", **HELD}
    assert "shear" in concerns(result(simple("1 m", point("900 kN", "0.08 m")), design))


def test_a_load_on_a_post_rolls_a_flat_beam_over():
    beam = simple("6 m", point("15 kN", "3 m", case="D", height="3 m"))
    record = result(beam, {"code": "AISC 360-22 LRFD", "section": "W14X30", "axis": "weak"})
    assert "lateral_buckling" in concerns(record)


def test_a_limit_of_a_tenth_the_usual_does_not_hide_the_sag():
    beam, design = simple("30 ft", spread("20 plf")), {"family": "HSS", "allowable": "30 ksi"}
    assert "deflection" in concerns(result(beam, design | {"deflection_limit": "L/36"}))
    assert not concerns(result(beam, design | {"deflection_limit": "L/60"}))


def squeezed(force, supports):
    ends = [point(0, 0, horizontal=force)] * (len(supports) == 1) + [point(0, "L", horizontal=f"-{force}")]
    return {"length": "6 m", "supports": supports, "loads": [spread("1 kN/m"), *ends]}


def test_the_ground_does_not_stop_a_strut_from_buckling():
    record = result(squeezed("200 kN", [{"type": "ground"}]), {"section": "IPE200", "allowable": "160 MPa"})
    assert figure(concerns(record)["buckling"], "buckles at") == pytest.approx(math.pi**2 * 210 * 1.424 / 36, rel=0.01)


def test_the_cure_for_a_beam_in_compression_works():
    beam, design = squeezed("200 kN", on(0, "L")), {"section": "IPE200", "allowable": "160 MPa"}
    spacing = figure(concerns(result(beam, design))["lateral_buckling"], "at least every")
    assert not concerns(result(beam, design | {"bracing": {"spacing": f"{spacing} m"}}))


def test_a_stub_of_an_overhang_needs_no_pattern():
    beam = {"length": "6 m", "supports": on(0, "5.9 m"), "loads": [spread("10 kN/m", case="L")]}
    assert not concerns(result(beam, IPE))


def test_an_allowable_tension_that_no_rope_of_that_weight_has():
    cable = {"span": "100 m", "weight": "1 N/m", "sag": "20 mm", "allowable_tension": "100 kN"}
    assert "material" in concerns(result(cable=cable))


def test_a_span_in_the_wrong_unit():
    assert "shorter than" in concerns(result(simple("6 mm", spread("30 kN/m")), IPE))["input"]
