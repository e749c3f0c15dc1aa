"""The Eurocodes beside the other features."""

import pytest
from builders import on, point, result, simple, spread
from hypothesis import given, settings
from hypothesis import strategies as st

import beamdesign as bd
from beamdesign.sections import metric_timber

STEEL = {"code": "EN 1993-1-1", "material": "S355", "annex": "UK"}
TIMBER = {"code": "EN 1995-1-1", "grade": "C24"}


def passes(beam, name, design):
    try:
        return bd.check(beam, name, **design).status == "ok"
    except bd.BeamDesignError as error:
        assert "class 4" in str(error)
        return False


@settings(max_examples=14)
@given(
    st.sampled_from(["UB", "IPE", "PFC", "sawn"]),
    st.integers(2, 9),
    st.integers(1, 9),
    st.sampled_from([0, 0, 9, -9]),
    st.sampled_from([on(0, "L"), on(0, "L"), on(0, "0.8 * L"), on(0, "0.4 * L", "L")]),
    st.sampled_from([{}, {"load_level": "bottom"}, {"bracing": "continuous"}, {"bracing": ["L/3"]}]),
)
def test_selection_equals_checking_every_section(family, metres, size, force, supports, held):
    size, design = (size / 9, TIMBER) if family == "sawn" else (size, STEEL)
    loads = [spread(f"{size} kN/m", case="G"), point(f"{size} kN", "L/4", case="Q"), spread(f"{-size} kN/m", case="W")]
    loads += (
        [{"type": "axial", "compression" if force > 0 else "tension": f"{9 * size} kN", "case": "G"}] if force else []
    )
    beam, design = bd.Beam(f"{metres} m", supports, loads), design | held | {"deflection_limit": "L/200"}
    chosen = bd.select(beam, family=family, **design)
    if family == "sawn":
        names = [one.name for one in metric_timber.sections(("sawn",), metric_timber.class_named("C24"), False, 1)]
    else:
        names = bd.catalogue(family)["name"]
    first = next((name for name in names if passes(beam, name, design)), None)
    assert (chosen.section.name if chosen.status == "ok" else None) == first


def test_a_schedule_takes_both_codes_and_tells_a_category_by_its_values(tmp_path):
    rows = [
        "mark,span (m),Gk (kN/m),Qk (kN/m),code,annex,category,family,material,grade,service class,combination rule",
        "B1,5,6,8,EN 1993-1-1,UK,E,UB,S355,,,6.10",
        "J1,4,0.3,0.6,EN 1995-1-1,,A,sawn,,C24,2,6.10ab",
    ]
    (tmp_path / "s.csv").write_text("\n".join(rows))
    steel, timber = (one.to_dict()["design"] for one in bd.run(tmp_path / "s.csv"))
    beam = simple("5 m", spread("6 kN/m", case="G"), spread("8 kN/m", case="Q"))
    assert steel["checks"] == result(beam, STEEL | {"family": "UB", "category": "E"})["design"]["checks"]
    joist = simple("4 m", spread("0.3 kN/m", case="G"), spread("0.6 kN/m", case="Q"))
    keys = {"family": "sawn", "service_class": 2, "combination_rule": "6.10ab"}
    assert timber["checks"] == result(joist, TIMBER | keys)["design"]["checks"]


@pytest.mark.parametrize(("design", "size"), [(STEEL | {"family": "RHS CF"}, 9), (TIMBER | {"family": "sawn"}, 0.4)])
def test_economy_brings_members_down_to_one_section(design, size):
    members = [
        {"name": f"B{span}", "beam": simple(f"{span} m", spread(f"{size} kN/m", case="Q"))} for span in (2, 3, 4)
    ]
    *beams, _ = bd.run({"design": design, "members": members, "economy": {"max_sections": 1}})
    assert {beam.section.name for beam in beams} == {result(members[-1]["beam"], design)["design"]["section"]}


def test_a_study_finds_the_greatest_span():
    """Wpl fy = 1.35 w L² / 8, with Wpl = 628.4 cm³."""
    design = STEEL | {"section": "IPE300", "bracing": "continuous", "self_weight": False}
    find = {"vary": {"s": ["2 m", "20 m"]}, "where": [{"quantity": "utilisation", "equals": 1}]}
    span = result(simple("s", spread("20 kN/m", case="G")), design, find=find)["parameters"]["s"]
    assert span == pytest.approx((8 * 628.4 * 0.355 / 27) ** 0.5, rel=1e-3)


@pytest.mark.parametrize(
    "design", [STEEL | {"family": "UC"}, {"code": "EN 1995-1-1", "grade": "GL28h", "family": "glulam"}]
)
def test_a_portal_is_amplified_for_sway(design):
    frame = {
        "points": {"A": [0, 0], "B": [0, "4 m"], "C": ["6 m", "4 m"], "D": ["6 m", 0]},
        "members": [{"name": name, "path": list(name)} for name in ("AB", "BC", "DC")],
        "rigid": ["B", "C"],
        "supports": [{"type": "pin", "at": at} for at in "AD"],
        "loads": [*({"at": at, "fy": "-100 kN", "case": "G"} for at in "BC"), {"at": "B", "fx": "10 kN", "case": "W"}],
    }
    record = result(design=design | {"self_weight": False}, frame=frame)
    post = record["members"]["AB"]
    # The lean of 1/200 on 135 kN adds 2.7 kN·m before any amplification.
    assert post["design"]["checks"]["bending"]["demand"] > post["moment"]["abs_max"]["value"] + 2700
    assert record["status"] == "ok"
