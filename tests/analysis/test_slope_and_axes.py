"""Slope, roll and sideways loads, against closed forms and against the frame solver, which works along the member."""

import math

import pytest
from builders import cantilever, couple, on, point, result, simple, spread
from hypothesis import given
from hypothesis import strategies as st

import beamdesign as bd

PLANK = {"section": {"shape": "rectangle", "width": "100 mm", "depth": "200 mm"}, "E": "10 GPa", "self_weight": False}
STRONG, WEAK = 10e9 * 0.1 * 0.2**3 / 12, 10e9 * 0.2 * 0.1**3 / 12


def axial(**keys):
    return {"type": "axial", **keys}


def sideways(load):
    return load | {"direction": "sideways"}


@given(st.integers(-70, 70), st.integers(2, 8), st.integers(1, 9), st.booleans())
def test_a_continuous_rafter_has_the_forces_of_the_same_member_as_a_frame(degrees, middle, where, along):
    rise, cos = math.tan(math.radians(degrees)), math.cos(math.radians(degrees))
    loads = [spread("3 kN/m", along=along), point("7 kN", f"{where} m"), couple("2 kN*m", "9.5 m")]
    beam = {"length": "10 m", "supports": on(0, f"{middle} m", "9 m"), "loads": loads, "EI": "900 kN*m^2"}
    ours = result(beam | {"slope": f"{degrees} deg"})
    points = {name: [f"{x} m", f"{x * rise!r} m"] for name, x in zip("ABCD", (0, middle, 9, 10))}
    frame = {
        "points": points,
        "members": [{"name": "m", "path": list("ABCD")}],
        "supports": on("A", "B", "C"),
        "loads": [
            {"member": "m", "wy": "-3 kN/m", "projected": not along},
            {"member": "m", "at": f"{where / cos!r} m", "fy": "-7 kN"},
            {"member": "m", "at": f"{9.5 / cos!r} m", "couple": "2 kN*m"},
        ],
        "EI": "900 kN*m^2",
    }
    theirs = bd.run({"frame": frame}).to_dict()
    assert [one["force"] for one in ours["reactions"]] == pytest.approx([one["fy"] for one in theirs["reactions"]])
    for force in ("moment", "shear", "axial") if degrees else ("moment", "shear"):
        for end in ("max", "min"):
            assert ours[force][end]["value"] == pytest.approx(theirs["members"]["m"][force][end]["value"], abs=1e-3)
    tip = result(beam | {"slope": f"{degrees} deg"}, output={"at": ["L"]})["stations"][0]
    assert tip["deflection"] == pytest.approx(theirs["displacements"]["D"]["y"] / cos, rel=1e-6)


def test_a_rafter_on_a_spring_sinks_by_its_reaction_over_the_stiffness():
    supports = [{"type": "pin", "at": 0}, {"type": "spring", "at": "L", "stiffness": "1 kN/mm"}]
    beam = {"length": "4 m", "supports": supports, "loads": [point("8 kN", "L")], "EI": "900 kN*m^2", "slope": "3/4"}
    assert result(beam)["deflection"]["min"]["value"] == pytest.approx(-0.008 / 0.8)


def test_a_rafter_weighs_and_vibrates_as_its_true_length():
    design = PLANK | {"self_weight": True, "density": "500 kg/m^3", "price": "2 / m"}
    rafter = result(simple("4 m", slope="3/4"), design, output={"frequency": True})
    assert rafter["reactions"][0]["force"] == pytest.approx(10 * 9.80665 * 5 / 2)
    assert rafter["design"]["cost"] == pytest.approx(10)
    assert rafter["frequency"] == pytest.approx(math.pi / 2 / 5**2 * math.sqrt(STRONG / 10))


def test_a_rafter_buckles_sideways_as_a_level_beam_of_its_true_length():
    ends = [couple("10 kN*m", 0), couple("-10 kN*m", "L")]
    rafter, level = (
        result(beam, {"section": "IPE200", "self_weight": False})
        for beam in (simple("4 m", *ends, slope="3/4"), simple("5 m", *ends))
    )
    assert rafter["design"]["buckling"] == pytest.approx(level["design"]["buckling"], rel=1e-6)


@pytest.mark.parametrize(
    "code",
    [
        {"code": "AISC 360-22 LRFD", "section": "W8X10"},
        {"code": "NDS 2018 ASD", "section": "3x12", "species": "SPF", "grade": "No. 2"},
    ],
)
def test_a_code_takes_a_rafters_unbraced_length_along_it(code):
    rafter = result(simple("4 m", spread("1 kN/m", case="D"), slope="3/4"), code)["design"]["checks"]
    level = result(simple("5 m", spread("0.64 kN/m", case="D")), code)["design"]["checks"]
    assert rafter["bending"]["capacity"] == pytest.approx(level["bending"]["capacity"])


def test_the_deflection_of_a_rolled_section_is_the_resultant():
    purlin = result(simple("4 m", spread("1 kN/m"), roll="30 deg"), PLANK | {"deflection_limit": "L/100"})
    strong, weak = (5e3 * 4**4 / 384 * share for share in (math.cos(math.pi / 6) / STRONG, 0.5 / WEAK))
    assert purlin["deflection"]["min"]["value"] == pytest.approx(-math.hypot(strong, weak))
    assert purlin["deflection_weak"]["min"]["value"] == pytest.approx(-weak)
    assert purlin["design"]["checks"]["deflection"]["demand"] == pytest.approx(math.hypot(strong, weak))
    assert purlin["reactions"][0]["force"] == pytest.approx(2000)


def test_a_sideways_load_on_a_slope_acts_over_the_true_length():
    post = result(cantilever("4 m", sideways(point("1 kN", "L")), point("2 kN", "L"), slope="3/4"), PLANK)
    assert post["moment_weak"]["min"]["value"] == pytest.approx(-5000)
    assert post["deflection"]["abs_max"]["value"] == pytest.approx(5**3 / 3 * math.hypot(1000 / WEAK, 1600 / STRONG))
    assert (post["reactions"][0]["force"], post["reactions"][0]["sideways"]) == pytest.approx((2000, 1000))


def test_the_two_moments_are_added_where_they_act():
    """4 kN·m at the first quarter and 3 kN·m at the last: each is a third as much under the other."""
    loads = [point("16 kN / 3", "1 m"), sideways(point("4 kN", "3 m"))]
    stress = result(simple("4 m", *loads), PLANK)["stress"]["max"]
    assert (stress["value"], stress["at"]) == pytest.approx((4000 / 3 / (2e-3 / 3) + 3000 / (1e-3 / 3), 3))


def test_a_round_bar_takes_the_resultant_moment():
    loads = [point("3 kN", "L/2"), sideways(point("4 kN", "L/2")), axial(tension="10 kN")]
    bar = result(simple("4 m", *loads), {"section": {"shape": "circle", "diameter": "100 mm"}, "allowable": "100 MPa"})
    stress = 5000 / (math.pi * 0.1**3 / 32) + 1e4 / (math.pi * 0.1**2 / 4)
    assert bar["stress"]["max"]["value"] == pytest.approx(stress)
    assert bar["design"]["checks"]["combined"]["ratio"] == pytest.approx(stress / 100e6)


def test_patterns_of_a_rolled_section_are_those_of_an_upright_one():
    beam = {
        "length": "10 m",
        "supports": on(0, "4 m", "L"),
        "loads": [spread("2 kN/m", pattern=True), {"type": "moving", "value": "5 kN"}],
    }
    upright, rolled = result(beam, PLANK), result(beam | {"roll": "30 deg"}, PLANK | {"allowable": "20 MPa"})
    moment = upright["moment"]["abs_max"]["value"]
    stress = moment * (math.cos(math.pi / 6) / (2e-3 / 3) + 0.5 / (1e-3 / 3))
    assert rolled["stress"]["abs_max"]["value"] == pytest.approx(stress)
    assert rolled["design"]["checks"]["combined"]["ratio"] == pytest.approx(stress / 20e6)


def test_a_sweep_of_the_slope_from_level():
    sweep = result(simple("4 m", spread("1 kN/m", along=True), slope="s"), sweep={"s": [0, 0.75]})["sweep"]
    assert [one["moment"]["max"]["value"] for one in sweep] == pytest.approx([2000, 2500])


def test_a_rafters_vertical_reaction_loads_the_ridge_and_a_sideways_one_is_a_concern():
    rafter = simple("4 m", spread("2 kN/m", along=True), sideways(point("1 kN", "2 m")), slope="3/4")
    ridge = simple("2 m", {"type": "reaction", "of": "rafter", "support": 2, "at": "1 m"})
    _, carried = bd.run({"members": [{"name": "rafter", "beam": rafter}, {"name": "ridge", "beam": ridge}]})
    assert carried.to_dict()["moment"]["max"]["value"] == pytest.approx(2500)
    assert "horizontally" in carried.concerns[0].text


def test_a_schedule_has_slope_roll_and_axial_columns(tmp_path):
    rows = [
        "name,span (m),slope,along,roll (deg),dead (kN/m),snow (kN/m),compression (kN),sideways (kN/m)",
        "rafter,4,3/4,yes,,0.8,2,,",
        "purlin,4,,,30,1,,,",
        "post,4,,,,0,,10 D; 20 kN L,1 W",
    ]
    (tmp_path / "s.csv").write_text("\n".join(rows))
    rafter, purlin, post = (one.to_dict() for one in bd.run(tmp_path / "s.csv"))
    assert rafter["moment"]["max"]["value"] == pytest.approx(6000)
    assert purlin["moment_weak"]["max"]["value"] == pytest.approx(1000)
    assert (post["axial"]["min"]["value"], post["moment_weak"]["max"]["value"]) == pytest.approx((-30e3, 2000))


SPRUNG = [{"type": "pin", "at": 0}, {"type": "spring", "at": "L", "stiffness": "1 kN/mm"}]
STEEL = {"section": "IPE200", "allowable": "160 MPa"}


@pytest.mark.parametrize(
    ("beam", "design", "cause"),
    [
        (simple("4 m", slope=30), None, "30 deg"),
        (simple("4 m", slope="85 deg"), None, "limit of 80°"),
        (simple("4 m", roll="90 deg"), None, 'axis = "weak"'),
        (simple("4 m", slope="3 m"), None, "angle"),
        (simple("4 m", point("1 kN", "1 m", angle="60 deg"), slope="3/4"), None, "horizontal part"),
        (simple("4 m", axial(compression="-1 kN")), None, "must not be negative"),
        (simple("4 m", axial()), None, "one of compression and tension"),
        (simple("4 m", sideways(point("1 kN", "1 m", height="1 m"))), None, "only its value"),
        (simple("4 m", roll="5 deg", EI="900 kN*m^2"), None, "own EI"),
        (simple("4 m", roll="5 deg") | {"supports": SPRUNG}, STEEL, "a spring"),
        (simple("4 m", roll="5 deg"), STEEL | {"section": "L4X4X1/4"}, "single angle"),
        (simple("4 m", roll="5 deg"), STEEL | {"section": {"S": "200 cm^3"}}, "Sy and Iy"),
        (simple("4 m", roll="5 deg"), STEEL | {"axis": "weak"}, "stands upright"),
        (simple("4 m", spread("9 kN/m"), slope="5 deg"), STEEL | {"cover_plates": {"thickness": "9 mm"}}, "a slope"),
        (simple("4 m", axial(tension="1 kN")), STEEL | {"min_frequency": "8 Hz"}, "axial force"),
    ],
)
def test_what_is_not_worked_out_is_refused(beam, design, cause):
    with pytest.raises(bd.BeamDesignError, match=cause):
        result(beam, design)


def test_a_cable_takes_no_sideways_load():
    with pytest.raises(bd.BeamDesignError, match="in its plane"):
        bd.run({"cable": {"span": "9 m", "sag": "1 m", "loads": [sideways(point("1 kN", "2 m"))]}})
