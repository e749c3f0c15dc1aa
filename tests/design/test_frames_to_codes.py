"""Frames under load cases and to a code, against the same members as beams and against closed forms for sway."""

import math

import pytest
from builders import FT, INCH, KIP, KSI, on, point, result, simple, spread

import beamdesign as bd

LRFD = {"code": "AISC 360-22 LRFD", "self_weight": False}
NDS = {"code": "NDS 2018 ASD", "species": "DF-L", "grade": "No. 1"}
W8X31 = 29000 * KSI * 110 * INCH**4


def run(frame, design=None):
    return result(design=design, frame=frame)


def flagpole(kips, lateral, **more):
    return {
        "points": {"A": [0, 0], "B": [0, "12 ft"]},
        "members": [{"name": "post", "path": ["A", "B"], "bracing": {"spacing": "2 ft"}}],
        "supports": [{"type": "fixed", "at": "A"}],
        "loads": [{"at": "B", "fy": f"{-kips} kip", "fx": f"{lateral} kip", "case": "D"}],
        "combinations": ["D"],
    } | more


def truss(*loads):
    bars = ("AB", "BC", "AD", "DC", "BD")
    return {
        "points": {"A": [0, 0], "B": ["12 ft", 0], "C": ["24 ft", 0], "D": ["12 ft", "9 ft"]},
        "members": [{"name": bar, "path": list(bar)} for bar in bars],
        "supports": on("A", "C"),
        "loads": list(loads),
    }


@pytest.mark.parametrize("design", [LRFD | {"section": "W12X26", "self_weight": True}, NDS | {"section": "6x16"}])
@pytest.mark.parametrize("path", ["AB", "BA"])
@pytest.mark.parametrize("bracing", ["supports", "continuous"])
def test_one_member_has_the_checks_of_the_same_beam(design, path, bracing):
    frame = {
        "points": {"A": [0, 0], "B": ["16 ft", 0]},
        "members": [{"name": "m", "path": list(path)}],
        "supports": on("A", "B"),
        "loads": [
            {"member": "m", "wy": "-200 plf", "case": "D"},
            {"member": "m", "at": "L/2", "fy": "-2 kip", "case": "L"},
            {"member": "m", "wy": "900 plf", "case": "W"},
            {"at": "B", "fx": "-3 kip", "case": "D"},
        ],
    }
    loads = [spread("200 plf", case="D"), point("2 kip", "L/2", case="L"), spread("-900 plf", case="W")]
    beam = simple("16 ft", *loads, {"type": "axial", "compression": "3 kip", "case": "D"})
    ours = run(frame, design | {"bracing": bracing})["members"]["m"]["design"]["checks"]
    theirs = result(beam, design | {"bracing": bracing})["design"]["checks"]
    for name in ("bending", "shear", "compression", "combined"):
        # In a frame, B1 takes a lesser EI, and the NDS takes "any other loading".
        assert theirs[name]["ratio"] * (1 - 1e-9) <= ours[name]["ratio"] <= theirs[name]["ratio"] * 1.005


def test_a_truss_has_the_forces_of_statics_and_each_live_load_may_be_absent():
    loads = [{"at": "D", "fy": "-6 kip", "case": "D"}, {"at": "B", "fy": "-12 kip", "case": "L"}]
    record = run(truss(*loads, {"at": "D", "fy": "9 kip", "case": "L"}), LRFD | {"family": "Pipe"})
    # Each rafter takes 5/6 of the load at the middle.
    checks = record["members"]["AD"]["design"]["checks"]
    assert checks["compression"]["demand"] == pytest.approx((1.2 * 6 + 1.6 * 12) * 5 / 6 * KIP)
    assert checks["tension"]["demand"] == pytest.approx((1.6 * 9 - 1.2 * 6) * 5 / 6 * KIP)
    assert record["reactions"][0]["fy"] == pytest.approx((1.2 * 6 + 1.6 * 12) / 2 * KIP)
    assert record["reactions"][0]["min_fy"] == pytest.approx((1.2 * 6 - 1.6 * 9) / 2 * KIP)
    strut = simple("15 ft", {"type": "axial", "compression": "22 kip", "case": "D"}, combinations=["D"])
    assert record["members"]["AD"]["design"]["section"] == result(strut, LRFD | {"family": "Pipe"})["design"]["section"]


@pytest.mark.parametrize("share", [0.05, 0.2, 0.4])
def test_the_sway_of_a_flagpole_is_at_least_the_exact_one_and_not_far_over(share):
    """M = (H + 0.003 P) L tan(u) / u, with u = L √(P / 0.8EI)."""
    length, euler = 12 * FT, math.pi**2 * W8X31 / (24 * FT) ** 2
    load = share * euler
    record = run(flagpole(load / KIP, 1), LRFD | {"section": "W8X31"})
    u = length * math.sqrt(load / (0.8 * W8X31))
    exact = (KIP + 0.003 * load) * length * math.tan(u) / u
    assert exact <= record["members"]["post"]["design"]["checks"]["bending"]["demand"] <= 1.2 * exact
    assert record["design"]["buckling"]["factor"] == pytest.approx(1 / share, rel=1e-4)


def test_a_post_that_leans_on_a_flagpole_sways_it():
    """With a stiffness of 3EI/L³, the drift is H / (k − P/L)."""
    frame = flagpole(0, 1)
    frame["points"] |= {"C": ["10 ft", "12 ft"], "D": ["10 ft", 0]}
    frame["members"] += [{"name": "link", "path": ["B", "C"]}, {"name": "leaner", "path": ["D", "C"]}]
    frame["supports"].append({"type": "pin", "at": "D"})
    frame["loads"].append({"at": "C", "fy": "-100 kip", "case": "D"})
    length, load = 12 * FT, 100 * KIP
    exact = (KIP + 0.003 * load) * length / (1 - load * length**2 / (3 * 0.8 * W8X31))
    demand = run(frame, LRFD | {"section": "W8X31"})["members"]["post"]["design"]["checks"]["bending"]["demand"]
    assert exact <= demand <= 1.15 * exact


def test_a_frame_near_its_buckling_load_fails_and_selection_stiffens_it():
    near = run(flagpole(250, 0), LRFD | {"section": "W8X31"})
    assert near["members"]["post"]["design"]["checks"]["frame_buckling"]["ratio"] > 1
    chosen = run(flagpole(250, 0), LRFD | {"family": "W"})
    assert chosen["status"] == "ok" and chosen["design"]["buckling"]["factor"] > 1.5 / 0.8


def test_combinations_without_a_code_give_an_envelope():
    loads = [{"at": "D", "fy": "-6 kip", "case": "D"}, {"at": "D", "fy": "12 kip", "case": "W"}]
    frame = truss(*loads) | {"combinations": ["D", "D + W"]}
    axial = run(frame)["members"]["AD"]["axial"]
    assert (axial["max"]["value"], axial["min"]["value"]) == pytest.approx((5 * KIP, -5 * KIP))
    design = {"section": {"shape": "square", "side": "2 in"}, "allowable": {"tension": "1 ksi", "compression": "9 ksi"}}
    assert run(frame, design)["members"]["AB"]["design"]["utilisation"] == pytest.approx(1)


@pytest.mark.parametrize(
    ("frame", "design", "cause"),
    [
        (truss({"at": "D", "fy": "-6 kip"}), LRFD | {"family": "W"}, r"frame.loads\[1\].case.*needs a case"),
        (truss({"at": "D", "fy": "-6 kip", "case": "S"}) | {"combinations": ["D"]}, None, "in no combination"),
        (truss({"at": "D", "fy": "-6 kip", "case": "L", "pattern": True}), None, "goes with a code"),
        (
            truss({"at": "D", "fy": "-6 kip", "case": "L"}) | {"combinations": ["L"]},
            {"family": "W", "allowable": "24 ksi"},
            "case D",
        ),
        (truss({"at": "D", "fy": "-6 kip", "case": "D"}), LRFD | {"family": "L"}, "single angle"),
        (truss(), LRFD | {"family": "W", "buckling_length": {"weak": 0}}, "on the member"),
        (truss() | {"members": [{"name": "m", "path": list("ADC")}]}, LRFD | {"family": "W"}, "straight members"),
    ],
)
def test_what_is_not_covered_is_refused(frame, design, cause):
    with pytest.raises(bd.BeamDesignError, match=cause):
        run(frame, design)


def in_line(points, members, loads, **more):
    return {
        "points": points,
        "members": [{"name": path, "path": list(path)} for path in members],
        "loads": loads,
        **more,
    }


def test_live_load_along_a_member_is_patterned_between_its_joints():
    points = {"A": [0, 0], "B": ["20 ft", 0], "C": ["28 ft", 0]}
    frame = in_line(points, ["ABC"], [{"member": "ABC", "wy": "-2 klf", "case": "L"}], supports=on("A", "B"))
    check = run(frame, LRFD | {"section": "W8X31", "bracing": {"spacing": "2 ft"}})["members"]["ABC"]["design"][
        "checks"
    ]
    assert check["bending"]["demand"] == pytest.approx(160 * KIP * FT)


@pytest.mark.parametrize("tip", [[0, "21 ft"], ["1 ft", "20 ft"]])
@pytest.mark.parametrize("design", [LRFD, {"allowable": "24 ksi"}])
def test_a_splice_or_a_bracket_in_mid_air_has_a_concern_until_it_is_said_to_be_held(tip, design):
    points, supports = {"A": [0, 0], "B": [0, "20 ft"], "C": tip}, [{"type": "fixed", "at": "A"}]
    frame = in_line(points, ["AB", "BC"], [{"at": "C", "fy": "-40 kip", "case": "D"}], supports=supports, rigid=["B"])
    assert "two members meet at B" in run(frame, design | {"section": "W12X40"})["concerns"][0]["text"]
    assert run(frame | {"held": ["B"]}, design | {"section": "W12X40"})["concerns"] == []


def test_a_chord_that_its_joints_do_not_hold_bends_as_one_unbraced_length():
    frame = truss({"member": "ABC", "wy": "-0.1 klf", "case": "D"})
    frame["members"][:2] = [{"name": "ABC", "path": list("ABC")}]
    held = run(frame, LRFD | {"section": "W8X10"})["members"]["ABC"]["design"]["checks"]["bending"]
    frame["members"][0]["buckling_length"] = {"weak": "24 ft"}
    assert (
        run(frame, LRFD | {"section": "W8X10"})["members"]["ABC"]["design"]["checks"]["bending"]["capacity"]
        < held["capacity"] / 1.5
    )
