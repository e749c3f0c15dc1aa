import openpyxl
from builders import cantilever, on, point, simple, spread
from pytest import approx

import beamdesign as bd

WEIGHED = {"section": {"shape": "square", "side": "0.1 m"}, "density": "10 kN/m^3", "allowable": "900 MPa"}


def reaction(of, support=1, at="L/2"):
    return {"type": "reaction", "of": of, "support": support, "at": at}


def run(design=None, **beams):
    members = [{"name": name, "beam": beam} for name, beam in beams.items()]
    return bd.run({"members": members} | ({"design": design} if design else {}))


def test_cases_and_self_weight_are_carried_whatever_the_order(tmp_path):
    joist = simple("4 m", spread("1 kN/m", case="D"), spread("3 kN/m", case="L"))
    found = run(WEIGHED, girder=simple("6 m", reaction("joist"), combinations=["1.2D + 1.6L"]), joist=joist)
    assert found["girder"].moment.max.value.m_as("kN*m") == approx((1.2 * 2.2 + 1.6 * 6) * 1.5 + 1.2 * 0.1 * 4.5)
    assert found.total_mass.m_as("kg") == approx(1000 / 9.80665)
    book = openpyxl.load_workbook(found.to_excel(tmp_path / "a.xlsx"))
    assert book.sheetnames[:4] == ["Schedule", "Contents", "Take-off", "girder"]


def test_both_extremes_of_a_reaction_are_carried():
    overhung = simple("6 m", spread("2 kN/m", pattern=True), supports=on(0, "4 m"))
    moment = run(top=overhung, below=simple("4 m", reaction("top")))["below"].moment
    assert (moment.max.value.m_as("kN*m"), moment.min.value.m_as("kN*m")) == approx((4, -1))


def test_what_cannot_be_carried_stops_only_what_depends_on_it():
    beams = {"a": simple("4 m", reaction("b")), "b": simple("4 m", reaction("a")), "c": simple("4 m", reaction("a"))}
    beams |= {
        "wall": cantilever("2 m", point("1 kN", "L")),
        "d": simple("4 m", reaction("wall")),
        "e": simple("4 m", reaction("wal")),
    }
    errors = {each["name"]: each["error"] for each in run(**beams).to_dict()["results"]}
    assert "circle: a -> b -> a" in errors["a"] and "circle" in errors["b"]
    assert (
        "could not be solved" in errors["c"] and "holds a moment" in errors["d"] and "did you mean wall" in errors["e"]
    )
    assert errors["wall"] is None


def test_a_members_own_section_replaces_the_default_family():
    member = {"name": "a", "beam": simple("4 m", spread("1 kN/m")), "design": {"section": "IPE200"}}
    assert bd.run({"design": {"family": "W", "allowable": "160 MPa"}, "members": [member]})[0].section.name == "IPE200"


def test_settlement_is_passed_on_unfactored():
    supports = on(0, "3 m", "L")
    supports[1]["settlement"] = "10 mm"
    top = simple("6 m", spread("10 kN/m", case="D"), supports=supports, EI="1e4 kN*m^2", combinations=["1.4D"])
    below = run(top=top, below=simple("6 m", reaction("top", 2), combinations=["1.4D"]))["below"]
    assert below.moment.max.value.m_as("kN*m") == approx((1.4 * 37.5 - 48e4 * 0.01 / 216) * 1.5)
