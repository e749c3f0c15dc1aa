"""Constraints, listed values, trade-offs and studies of several members. A 10 m beam carries 10 kN/m throughout."""

import itertools
import pickle
import random
import sys
from pathlib import Path

import pandas as pd
import pytest
from builders import on, point, result, simple, spread

import beamdesign as bd

sys.path.append(str(Path(__file__).resolve().parents[2] / "scripts"))
import audit_optimiser

SLUNG = {"length": "10 m", "supports": on("a", "L - a"), "loads": [spread("10 kN/m")]}
OVERHUNG = {"length": "10 m", "supports": on(0, "b"), "loads": [spread("10 kN/m")]}
PILE = bd.Beam("10 m", loads=[bd.DistributedLoad("10 kN/m")])
IPE = {"family": "IPE", "allowable": "160 MPa", "bracing": "continuous", "self_weight": False}


def slung_moment(a):
    return 10e3 * max(a**2 / 2, (10 - 2 * a) ** 2 / 8 - a**2 / 2)


def test_a_binding_constraint_says_what_easing_it_would_gain():
    study = {"minimise": "moment", "vary": {"a": [0, "4.5 m"]}, "subject_to": ["L - 2*a >= 7 m", "reaction <= 1 MN"]}
    record = result(SLUNG, optimise=study)
    assert record["objective"] == pytest.approx(slung_moment(1.5))
    (binding,) = record["optimum"]["binding"]
    assert binding["constraint"] == "L - 2*a >= 7 m"
    assert binding["eased"] == pytest.approx(slung_moment((10 - 7 * 0.95) / 2))
    assert binding["without"] == pytest.approx(slung_moment(10 / (2 + 8**0.5)))


@pytest.mark.parametrize(
    ("study", "b"),
    [
        ({"minimise": "moment", "subject_to": "reaction <= 62.5 kN"}, 8),  # R = wL² / 2b
        ({"minimise": "moment", "subject_to": "reaction <= 6250 kg"}, 500e3 / 6250 / 9.80665),
        ({"maximise": "L - b", "subject_to": "uplift <= 0"}, 5),
        ({"minimise": "b - L", "subject_to": "3 m <= b <= 4 m"}, 3),
        ({"maximize": "reaction"}, 2),
    ],
)
def test_one_parameter(study, b):
    assert result(OVERHUNG, optimise=study | {"vary": {"b": ["2 m", "L"]}})["parameters"]["b"] == pytest.approx(b)


@pytest.mark.parametrize(
    ("keys", "message"),
    [
        ({"subject_to": ["reaction <= 3 m"]}, r"subject_to\[1\]: .* compares a force with a length"),
        ({"subject_to": ["uplift <= 0", "reacton <= 3 kN"]}, r"subject_to\[2\]: .*did you mean reaction"),
        ({"subject_to": ["2 * reacton <= 3 kN"]}, r'subject_to\[1\]: .*"reacton"'),
        ({"subject_to": ["reaction = 3 kN"]}, "must be an inequality"),
        ({"subject_to": ["weight <= 3 kg/m"]}, r"needs \[design\]"),
        ({"subject_to": ["reaction <= 1 kN"]}, "At the nearest, b = 10 m, .* has 50 kN against 1 kN"),
        ({"minimise": "moment + b"}, "optimise.minimise"),
        ({"minimise": ["moment", "shear", "reaction"]}, "one objective or two"),
        ({"vary": {"b": {"choices": []}}}, "vary.b.choices: the list is empty"),
    ],
)
def test_one_clear_error(keys, message):
    with pytest.raises(bd.BeamDesignError, match=message):
        result(OVERHUNG, optimise={"minimise": "moment", "vary": {"b": ["2 m", "L"]}} | keys)


def test_too_many_steps_to_try_still_give_the_best():
    grid = {"start": 0, "end": "L", "step": "0.25 m"}
    beam = {"length": "10 m", "supports": on("a", "b", "c"), "loads": [spread("10 kN/m"), point("30 kN", "3.1 m")]}
    study = {"minimise": "moment", "vary": dict.fromkeys("abc", grid), "subject_to": ["b - a >= 3 m", "c - b >= 3 m"]}
    every = bd.run({"beam": beam, "sweep": dict.fromkeys("abc", grid)}).to_frame()
    allowed = every[(every["b (m)"] - every["a (m)"] >= 3) & (every["c (m)"] - every["b (m)"] >= 3)]
    assert result(beam, optimise=study)["objective"] == pytest.approx(1e3 * allowed["moment (kN*m)"].min())


def test_a_choice_beside_a_continuous_parameter():
    beam = {"length": "10 m", "supports": on("a", "b"), "loads": [spread("10 kN/m")]}
    vary = {"a": {"choices": ["1 m", "3 m", "2 m"]}, "b": ["5 m", "L"]}
    record = result(beam, optimise={"minimise": "moment", "vary": vary})
    places = [5 + step / 2000 for step in range(10_001)]

    def moment(b):  # with a = 2 m
        left = 10 * (b - 5) / (b - 2)
        return 10e3 * max(2.0, (10 - b) ** 2 / 2, left**2 / 2 - 2 * left)

    assert record["parameters"]["a"] == 2
    assert record["objective"] == pytest.approx(min(map(moment, places)), rel=1e-3)


def test_a_trade_off_lies_on_its_closed_form():
    study = {"minimise": ["reaction", "moment"], "vary": {"b": ["5 m", "L"]}}
    front = result(OVERHUNG, optimise=study)["front"]
    assert len(front) >= 8
    for entry in front:
        b = entry["parameters"]["b"]
        assert entry["objectives"] == pytest.approx([500e3 / b, (100e3 - 500e3 / b) ** 2 / 20e3])
    assert all(one["objectives"][0] < other["objectives"][0] for one, other in itertools.pairwise(front))


def test_weight_against_depth_gives_the_sections_that_nothing_beats(tmp_path):
    beam = bd.Beam("6 m", [bd.Pin(0), bd.Roller("L")], [bd.DistributedLoad("20 kN/m")])
    keys = IPE | {"family": ["IPE", "HEA", "HEB", "HEM"], "max_depth": "d"}
    best = bd.optimise(beam, minimise=["weight", "depth"], vary={"d": ["150 mm", "500 mm"]}, **keys)
    table = pd.concat(map(bd.catalogue, keys["family"]))
    name, mass, depth, modulus = (
        next(c for c in table if c.lower().startswith(w)) for w in ("name", "mass", "depth", "sx")
    )
    passing = table[table[modulus] >= 90e6 / 160].sort_values([mass, depth])
    unbeaten = passing[passing[depth] < passing[depth].cummin().shift(fill_value=1e9)]
    assert best.front["section"].tolist() == unbeaten[name].tolist()
    assert "The trade-off" in best.save(tmp_path / "a.html").read_text("utf-8")


def test_least_tension_keeps_its_clearance_if_it_can():
    cable = {"span": "100 m", "weight": "10 N/m", "sag": "h", "ground": "12 m", "min_clearance": "5 m"}
    record = result(cable=cable, optimise={"minimise": "tension", "vary": {"h": ["1 m", "50 m"]}})
    assert (record["status"], record["parameters"]["h"]) == ("ok", pytest.approx(7))
    assert record["optimum"]["binding"][0]["constraint"] == "clearance"
    record = result(cable=cable, optimise={"minimise": "tension", "vary": {"h": ["20 m", "50 m"]}})
    assert (record["status"], record["parameters"]["h"]) == ("inadequate", pytest.approx(33.77, rel=1e-3))


def test_the_everyday_questions_take_constraints():
    # The slings are best off centre, where the span's moment equals that of the longer overhang.
    left, right = (place.magnitude for place in bd.best_supports(PILE, min_spacing="7 m").parameters.values())
    reaction = 10 * (right - 5) / 7
    assert (right - left, reaction**2 / 2 - reaction * left) == pytest.approx((7, (10 - right) ** 2 / 2))
    assert bd.best_sag("100 m", "10 N/m", subject_to="sag <= 12 m").sag.magnitude == pytest.approx(12)
    beam = bd.Beam("6 m", [bd.Pin(0), bd.Roller("4 m")], [bd.PointLoad("12 kN", at="2 m")])
    weighted = bd.best_counterweight(beam, at="L", subject_to=["reaction <= 9 kN"])  # R = 6 + 1.5 W
    assert weighted.parameters["counterweight"].magnitude == pytest.approx(2)
    assert pickle.loads(pickle.dumps(weighted)).objective == weighted.objective


def test_a_hinge_that_does_harm_is_said_to():
    propped = bd.Beam("10 m", [bd.Fixed(0), bd.Roller("L")], PILE.loads)
    assert any(
        "worse than with no added hinge" in text for text in bd.best_hinge(propped, subject_to="hinge >= 4 m").warnings
    )
    assert not bd.best_hinge(propped).warnings


def floor(**top):
    joist = simple("5 m", spread("4 kPa * 6 m / n"))
    girder = simple("6 m", {"type": "reaction", "of": "joist", "support": 1, "at": "L / n / 2", "spacing": "L / n"})
    members = [{"name": "joist", "quantity": "n", "beam": joist}, {"name": "the girder", "beam": girder}]
    return {"design": IPE, "members": members} | top


def test_the_number_of_joists_on_a_girder(tmp_path):
    masses = {n: bd.run(floor(parameters={"n": n})).total_mass.magnitude for n in range(3, 9)}
    best = bd.run(floor(optimise={"minimise": "weight", "vary": {"n": {"start": 3, "end": 8, "step": 1}}}))
    assert best.objective.magnitude == pytest.approx(min(masses.values()))
    assert [member["parameters"]["n"] for member in best.to_dict()["results"]] == [min(masses, key=masses.get)] * 2
    assert best["the girder"].to_dict()["reactions"][0]["force"] == pytest.approx(4e3 * 6 * 5 / 4)
    assert "Least weight" in best.save(tmp_path / "a.html", detail="summary").read_text("utf-8")


def test_a_members_quantity_in_a_constraint_and_a_sweep_of_members():
    study = {"minimise": "weight", "vary": {"n": {"choices": [3, 4, 6]}}, "subject_to": ["joist.moment <= 15 kN*m"]}
    assert bd.run(floor(optimise=study))["joist"].parameters["n"].magnitude == 6  # M = 75 / n
    swept = bd.run(floor(sweep={"n": [3, 5]}))
    assert swept.to_frame()["joist moment (kN*m)"].tolist() == pytest.approx([25, 15])
    with pytest.raises(bd.BeamDesignError, match=r"did you mean joist\.moment"):
        bd.run(floor(optimise=study | {"subject_to": "joists.moment <= 15 kN*m"}))


@pytest.mark.parametrize("kind", audit_optimiser.KINDS)
def test_an_independent_search_finds_nothing_better(kind):
    case = kind(random.Random(1))
    assert audit_optimiser.optimised(case) <= audit_optimiser.searched(case, 20) * (1 + audit_optimiser.TOLERANCE)


def test_a_member_may_not_hide_what_the_study_varies():
    problem = floor(optimise={"minimise": "weight", "vary": {"n": {"choices": [3, 4]}}})
    problem["members"][0]["parameters"] = {"n": 8}
    with pytest.raises(bd.BeamDesignError, match="varies n, so a member may not have its own"):
        bd.run(problem)
    with pytest.raises(bd.BeamDesignError, match="vary n in steps"):
        bd.run(floor(optimise={"minimise": "weight", "vary": {"n": [3, 8]}}))


def test_a_row_with_too_few_places_is_a_concern():
    problem = floor(parameters={"n": 6})
    assert not bd.run(problem)["the girder"].concerns
    problem["members"][1]["beam"]["loads"][0]["spacing"] = "4 m"
    assert any('6 of "joist"' in concern.text for concern in bd.run(problem)["the girder"].concerns)


def test_a_concern_at_any_point_of_a_trade_off_is_in_the_verdict():
    beam = bd.Beam("s", [bd.Pin(0), bd.Roller("L")], [bd.DistributedLoad("1 kN/m")])
    best = bd.optimise(
        beam, maximise=["s", "-moment"], vary={"s": ["2 m", "20 m"]}, section="IPE200", allowable="160 MPa"
    )
    assert [concern.check for concern in best.concerns] == ["lateral_buckling"]
    assert best.to_dict()["front"][-1]["concerns"]


def test_deflection_against_the_whole_length_of_several_spans_is_a_concern():
    keys = {"maximise": "w", "vary": {"w": ["0.1 kN/m", "9 kN/m"]}, "subject_to": "deflection <= L/360"}
    supports, loads = [bd.Pin(0), bd.Roller("L")], [bd.DistributedLoad("w")]
    single = bd.optimise(bd.Beam("8 m", supports, loads, EI="1000 kN*m^2"), **keys)
    assert not single.concerns
    assert single.to_dict()["optimum"]["binding"][0]["eased_by"] == pytest.approx(0.05 * 8 / 360)
    double = bd.optimise(bd.Beam("8 m", [*supports, bd.Roller("4 m")], loads, EI="1000 kN*m^2"), **keys)
    assert "whole length" in double.concerns[0].text


def test_a_constraint_that_only_another_section_could_meet_says_how_to_get_one():
    beam = bd.Beam("6 m", [bd.Pin("a"), bd.Roller("L")], [bd.DistributedLoad("10 kN/m")])
    with pytest.raises(bd.BeamDesignError, match="give a deflection_limit"):
        bd.optimise(beam, minimise="weight", vary={"a": [0, "0.3 m"]}, subject_to="deflection <= 5 mm", **IPE)
