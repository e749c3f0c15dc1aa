"""What one member assumed goes with its reaction to the next."""

import pytest
from builders import FT, KIP, on, point, result, simple, spread

import beamdesign as bd

LRFD = {"code": "AISC 360-22 LRFD", "family": "W", "bracing": "continuous", "self_weight": False}
PLAIN = {"family": "W", "allowable": "24 ksi", "bracing": "continuous", "self_weight": False}
OVERHUNG = {"length": "18 ft", "supports": on(0, "10 ft")}


def reaction(of, at="L/2", **more):
    return {"type": "reaction", "of": of, "support": 1, "at": at, **more}


def solved(*members, **top):
    listed = [{"name": name, **member} for name, member in zip("ABC", members)]
    return result(members=listed, **top)["results"]


def moments(record):
    return [record["moment"][key]["value"] / (KIP * FT) for key in ("max", "min")]


@pytest.mark.parametrize("named_by_the_receiver", [False, True])
def test_live_load_is_patterned_for_a_receiver_that_has_a_code(named_by_the_receiver):
    """The pin carries 10 kip with the span loaded, and -6.4 kip with the overhang loaded."""
    own, given = (None, "L") if named_by_the_receiver else ("L", None)
    joist = {"beam": OVERHUNG | {"loads": [spread("2 klf", case=own)]}}
    girder = {"beam": simple("24 ft", reaction("A", case=given)), "design": LRFD}
    assert moments(solved(joist, girder)[1]) == pytest.approx([1.6 * 10 * 6, -1.6 * 6.4 * 6])


def test_the_pattern_passes_through_a_member_with_no_code():
    joist = {"beam": OVERHUNG | {"loads": [spread("2 klf", case="L")]}}
    girder = {"beam": simple("24 ft", reaction("B")), "design": LRFD}
    found = solved(joist, {"beam": simple("10 ft", reaction("A"))}, girder)
    assert moments(found[2]) == pytest.approx([1.6 * 5 * 6, -1.6 * 3.2 * 6])


def test_wind_that_reverses_above_reverses_below():
    loads = spread("0.1 klf", case="D"), spread("0.8 klf", case="W")
    purlin = {"beam": simple("30 ft", *loads, combinations=["1.2D + 1.0W", "0.9D - 1.0W"])}
    girder = solved(purlin, {"beam": simple("30 ft", reaction("A"))}, design=LRFD)[1]
    assert moments(girder) == pytest.approx([(1.2 * 1.5 + 12) * 7.5, (0.9 * 1.5 - 12) * 7.5])


def test_snow_to_two_editions_is_refused():
    purlin = {"beam": simple("30 ft", spread("0.5 klf", case="S")), "design": {"load_standard": "ASCE 7-16"}}
    girder = {"beam": simple("30 ft", reaction("A")), "design": {"load_standard": "ASCE 7-22"}}
    assert 'snow on "A" is to ASCE 7-16' in solved(purlin, girder, design=LRFD)[1]["error"]


def test_a_greater_factor_above_and_a_horizontal_reaction_are_concerns():
    loads = point("10 kip", "L/2", case="L", horizontal="-2 kip"), spread("0.1 klf", case="D")
    hoist = {"beam": simple("10 ft", *loads, combinations=["D + 1.5L"])}
    concerns = solved(hoist, {"beam": simple("10 ft", reaction("A"))}, design=PLAIN)[1]["concerns"]
    assert ["horizontally" in concerns[0]["text"], "factor of 1.5" in concerns[1]["text"]] == [True, True]


def test_a_moving_load_above_is_still_a_repeated_one_on_glulam():
    runway = {"beam": simple("10 ft", {"type": "moving", "axles": ["5 kip"], "case": "L"})}
    glulam = {"code": "NDS 2018 ASD", "section": "Glulam 3.125x24", "grade": "24F-V4 DF/DF", "bracing": "continuous"}
    girder = solved(runway, {"beam": simple("10 ft", reaction("A")), "design": glulam})[1]
    assert girder["design"]["checks"]["shear"]["capacity"] == pytest.approx(0.72 * 0.265 * 50 * KIP)


def test_a_study_moves_the_members_above_it_and_says_so_to_the_others():
    """With P at a from its far end, the pin of A carries P·a/4 m, so B's moment is 20·a kN."""
    spreader = {"beam": simple("4 m", point("40 kN", "L - a"))}
    study = {"vary": {"a": ["0 m", "4 m"]}, "where": [{"quantity": "moment", "equals": "60 kN*m"}]}
    girder = {"beam": simple("8 m", reaction("A"), point("0 kN", "a")), "find": study}
    above, below, beside = solved(
        spreader, girder, {"beam": simple("4 m", point("40 kN", "a"))}, parameters={"a": "1 m"}
    )
    assert [member["parameters"]["a"] for member in (above, below, beside)] == pytest.approx([3, 3, 1])
    assert 'the study of "B" found' in above["warnings"][0]
    assert [concern["check"] for concern in beside["concerns"]] == ["combinations"]


def _doubts_of_a_link(supports, load, **reaction):
    joist = {"length": "4 m", "supports": on(*supports), "loads": [spread(load)]}
    girder = simple("5 m", {"type": "reaction", "of": "J", "support": 1, "at": 0} | reaction)
    _, carrier = bd.run({"members": [{"name": "J", "beam": joist}, {"name": "G", "beam": girder}]})
    return " ".join(concern.text for concern in carrier.concerns)


def test_a_support_that_is_counted_otherwise_than_it_is_listed_is_doubted():
    assert "the one at 4 m, and not the one at 2 m" in _doubts_of_a_link((0, "L", "L/2"), "1 kN/m", support=3)
    assert not _doubts_of_a_link((0, "L", "L/2"), "1 kN/m", support=1)
    assert not _doubts_of_a_link((0, "L/2", "L"), "1 kN/m", support=3)


@pytest.mark.parametrize(
    ("load", "is_doubted"),
    [("2 kPa * 300 mm", True), ("2 kPa*(0.1 m + 0.2 m)", True), ("2 kPa * 400 mm", False), ("2 * 0.3 kN/m", False)],
)
def test_a_row_that_is_further_apart_than_its_width_is_doubted(load, is_doubted):
    assert ("some of the load is missing" in _doubts_of_a_link((0, "L"), load, spacing="16 in")) == is_doubted
