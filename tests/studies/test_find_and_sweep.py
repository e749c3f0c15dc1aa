import math

import pytest
from builders import as_table, on, point, result, simple, spread, stable_beams
from hypothesis import given, settings
from hypothesis import strategies as st
from pytest import approx

import beamdesign as bd

TWO_LOADS = simple("6 m", spread("2 kN/m"), point("P", "2 m"), point("Q", "4 m"))
BOTH = {"P": [0, "50 kN"], "Q": [0, "50 kN"]}
BAR = {"section": {"shape": "square", "side": "100 mm"}, "allowable": "12 MPa"}
FULL = [{"quantity": "utilisation", "equals": 1}]


def moment(at, equals):
    return {"quantity": "moment", "at": at, "equals": equals}


def test_loads_from_measured_moments():
    found = result(TWO_LOADS, find={"vary": BOTH, "where": [moment("1 m", "11 kNm"), moment("5 m", "12 kNm")]})
    assert found["parameters"] == approx({"P": 5e3, "Q": 8e3}, rel=1e-9)


def test_a_load_from_a_measured_stress():
    where = [{"quantity": "stress", "at": "1 m", "equals": "6 MPa"}]
    found = bd.find(bd.Beam(**simple("4 m", point("P", "2 m"))), vary={"P": (0, "9 kN")}, where=where, **BAR)
    assert found.parameters["P"].m_as("N") == approx(2000)


def test_the_longest_span_passes_even_from_a_bound_of_zero():
    found = result(simple("s", spread("1 kN/m")), BAR, find={"vary": {"s": [0, "1 km"]}, "where": FULL})
    assert (found["status"], found["parameters"]["s"]) == ("ok", approx(4, rel=1e-12))


@pytest.mark.parametrize(("start", "root"), [({}, 3 - math.sqrt(0.003)), ({"a": "5 m"}, 3 + math.sqrt(0.003))])
def test_the_nearest_of_two_close_roots(start, root):
    where = [{"quantity": "moment", "equals": "8.997 kNm"}]
    found = result(
        simple("6 m", point("6 kN", "a")), parameters=start, find={"vary": {"a": ["0.06 m", "L"]}, "where": where}
    )
    assert found["parameters"]["a"] == approx(root)
    assert "also met" in found["warnings"][0]


@pytest.mark.parametrize(
    ("where", "cause"),
    [
        ([moment("1 m", "900 kNm"), moment("5 m", "12 kNm")], "cannot be met.*nearest reached is moment"),
        ([moment("1 m", "11 kNm"), moment("0.5 m", "5.75 kNm")], "do not fix P and Q"),
        ([moment("1 m", "11 kNm")], "as many conditions"),
        ([moment("1 m", "11 kN"), moment("5 m", "12 kNm")], r"where\[1\].equals"),
    ],
)
def test_no_answer_is_made_up(where, cause):
    with pytest.raises(bd.BeamDesignError, match=cause):
        result(TWO_LOADS, find={"vary": BOTH, "where": where})


def test_a_jump_is_not_a_root():
    where = [{"quantity": "shear", "at": "3 m", "equals": 0}]
    with pytest.raises(bd.BeamDesignError, match="cannot be met"):
        result(simple("6 m", point("6 kN", "a")), find={"vary": {"a": ["1 m", "5 m"]}, "where": where})


def test_a_grid_with_points_that_fail():
    beam = simple("10 m", spread("w"), supports=on("a", "L - a"))
    swept = bd.run(
        {"beam": beam, "sweep": {"w": ["1 kN/m", "2 kN/m"], "a": {"start": 0, "end": "5 m", "step": "2.5 m"}}}
    )
    frame, points = swept.to_frame(), swept.to_dict()["sweep"]
    assert list(frame["status"]) == [each["status"] for each in points] == ["ok", "ok", "error"] * 2
    assert list(frame["moment (kN*m)"].dropna()) == approx([12.5, 3.125, 25, 6.25])
    assert "two supports" in frame["error"][2] and swept.status == "ok"
    assert points[4]["parameters"] == {"w": 2000, "a": 2.5}
    assert len(swept.plot().axes) == 2


@pytest.mark.parametrize(
    ("sweep", "cause"),
    [
        ({"P": {"start": 0, "end": "1 kN", "count": 1000}, "Q": {"start": 0, "end": "1 kN", "count": 1000}}, "limit"),
        ({"P": {"start": 0, "end": "1 kN", "step": "1e-9 N"}}, "limit"),
        ({"P": ["1 kN", "1 m"]}, "not a force"),
        ({"P": ["1 kN"]}, 'unknown name "Q"'),
    ],
)
def test_refused_sweeps(sweep, cause):
    with pytest.raises(bd.BeamDesignError, match=cause):
        result(TWO_LOADS, sweep=sweep)


@settings(max_examples=25)
@given(stable_beams(), st.sampled_from(["support", "load", "size", "length"]))
def test_a_batch_gives_what_each_point_gives_alone(exact, varied):
    """The frame is solved in batches, and the JSON result point by point."""
    beam = as_table(exact)
    if varied == "length":
        beam["length"] = f"{float(exact.length)} m * (0.9 + u)"
    elif varied == "size":
        beam["loads"][0]["value"] = "100 kN * (u - 0.5)"
    else:
        beam[f"{varied}s"][0]["at"] = "L * u"
    swept = bd.run(
        {"beam": beam, "sweep": {"u": {"start": -0.05, "end": 1.05, "count": 265}}, "output": {"units": "SI"}}
    )
    frame, points = swept.to_frame(), swept.to_dict()["sweep"]
    assert list(frame["status"]) == [each["status"] for each in points]
    for name in ("moment", "shear", "deflection"):
        column = next(each for each in frame if each.startswith(f"{name} ("))
        size = 1e-3 if name == "deflection" else 1e3 if "kN" in column else 1
        alone = [each[name]["abs_max"]["value"] for each in points if each["status"] == "ok"]
        assert list(frame[column].dropna() * size) == approx(alone, rel=1e-9, abs=1e-9)


def test_a_plain_sweep_does_run_in_batches(monkeypatch):
    from beamdesign.core.statics import kernel

    solves, solve = [], kernel.solve
    monkeypatch.setattr(kernel, "solve", lambda *arguments: solves.append(1) or solve(*arguments))
    beam = bd.Beam("10 m", on(0, "a", "L"), [spread("1 kN/m"), point("3 kN", "4 m")])
    frame = bd.sweep(beam, vary={"a": {"start": "1 m", "end": "9 m", "count": 2001}}).to_frame()
    assert len(solves) < 30 and frame["moment at (m)"][1000] == approx(5)


def test_a_sweep_counts_its_inadequate_points():
    beam = bd.Beam("4 m", [bd.Pin(0), bd.Roller("L")], [bd.DistributedLoad("w")])
    square = {"shape": "square", "side": "100 mm"}  # 12 MPa carries 2 kN·m, or 1 kN/m
    swept = bd.sweep(beam, vary={"w": ["0.9 kN/m", "1.1 kN/m", "2 kN/m"]}, section=square, allowable="12 MPa")
    assert swept.warnings[-1] == "2 of 3 points are not adequate."
