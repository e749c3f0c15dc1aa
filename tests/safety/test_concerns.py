"""Each screen speaks when it should, a sound member stays green, and a concern shows wherever the verdict does."""

import json

import openpyxl
import pypdf
import pytest
from builders import FT, INCH, KIP, PSI, main_job, on, point, result, simple, spread

import beamdesign as bd
from beamdesign import examples

HELD = {"bracing": "continuous"}
STEEL = {"family": "W", "allowable": "24 ksi", **HELD}
LRFD = {"code": "AISC 360-22 LRFD", "family": "W", **HELD}
NDS = {"code": "NDS 2018 ASD", "family": "sawn", "species": "SPF", "grade": "No. 2", **HELD}
FLOOR = simple("20 ft", spread("0.5 klf", case="D"), spread("1 klf", case="L"))
JOIST = simple("12 ft", spread("15 plf", case="D"), spread("50 plf", case="L"))
TWO_SPANS = {"length": "40 ft", "supports": on(0, "L/2", "L")}
THIN_TUBE = {"section": {"shape": "pipe", "diameter": "900 mm", "thickness": "1 mm"}, "allowable": "160 MPa"}
ON_SPRINGS = [{"type": "spring", "at": at, "stiffness": "5 kip/in"} for at in (0, "L")]

CASES = {
    "sound steel": (FLOOR, STEEL, []),
    "sound to AISC": (FLOOR, LRFD, []),
    "sound to the NDS": (JOIST, NDS, []),
    "a web past shear yield": (simple("2 ft", point("100 kip", "3 in")), STEEL, ["shear", "bearing"]),
    "timber in shear": (
        simple("4 ft", spread("1500 plf")),
        {"family": "sawn", "allowable": "1200 psi", **HELD},
        ["shear"],
    ),
    "a sag of L/52": (simple("30 ft", spread("20 plf")), {"family": "HSS", "allowable": "30 ksi"}, ["deflection"]),
    "a sag with no E": (
        simple("6 m", spread("100 N/m")),
        {"section": {"shape": "square"}, "allowable": "160 MPa", "self_weight": False},
        ["deflection"],
    ),
    "a drop that springs hide": (
        FLOOR | {"supports": ON_SPRINGS},
        STEEL | {"deflection_limit": "L/240"},
        ["deflection"],
    ),
    "a thin wall": (simple("10 m", spread("7 kN/m")), THIN_TUBE, ["local_buckling"]),
    "no strength checked": (
        simple("6 ft", spread("9 klf")),
        {"family": "W", "deflection_limit": "L/240", **HELD},
        ["shear", "bending", "bearing"],
    ),
    "ksi for MPa": (simple("8 ft", point("1 kip", "L/2")), STEEL | {"allowable": "160 ksi"}, ["material"]),
    "MPa for ksi": (FLOOR, STEEL | {"allowable": "24 MPa"}, ["material"]),
    "steel's allowable on timber": (simple("2 ft", point("10 lb", "L/2")), STEEL | {"family": "sawn"}, ["material"]),
    "a density in g": (FLOOR, STEEL | {"density": "7850 g/m^3"}, ["material"]),
    "no factor of safety": (FLOOR, {"family": "W", "ultimate": "36 ksi", "safety_factor": 1, **HELD}, ["material"]),
    "a tube's grade on a W": (FLOOR, LRFD | {"material": "A500 Gr. C"}, ["material"]),
    "a W's grade on a tube": (
        JOIST,
        LRFD | {"section": "HSS8X4X1/4", "family": None, "material": "A992"},
        ["material"],
    ),
    "an Fb far over its grade": (JOIST, NDS | {"Fb": "1200 psi"}, ["material"]),
    "LRFD with no factors": (
        FLOOR | {"combinations": ["D + L"]},
        LRFD | {"deflection_limit": "L/240"},
        ["combinations"],
    ),
    "LRFD with none on live load": (
        FLOOR | {"combinations": ["1.2D + L"]},
        LRFD | {"deflection_limit": "L/240"},
        ["combinations"],
    ),
    "live load on every span": (TWO_SPANS | {"loads": [spread("1 klf", case="Imposed")]}, STEEL, ["combinations"]),
    "said to be on every span": (TWO_SPANS | {"loads": [spread("1 klf", case="L", pattern=False)]}, STEEL, []),
    "a free single angle": (
        simple("4 ft", spread("0.3 klf")),
        {"family": "L", "allowable": "21 ksi"},
        ["lateral_buckling"],
    ),
}


@pytest.mark.parametrize("name", CASES)
def test_screens(name):
    beam, design, expected = CASES[name]
    record = result(beam, design)
    assert record["status"] == "ok"
    assert [concern["check"] for concern in record["concerns"]] == expected
    assert all(concern["text"] in record["warnings"] for concern in record["concerns"])


@pytest.mark.parametrize("name", examples.paths())
def test_the_examples_have_no_concern(name):
    record = bd.run(examples.path_of(name)).to_dict()
    assert [member["concerns"] for member in record.get("results", [record]) if member["concerns"]] == []


UNBRACED = {"beam": main_job(), "design": {"family": "W", "allowable": "160 MPa"}}


def test_a_concern_changes_neither_the_pick_nor_the_exit_status_unless_strict(cli, tmp_path):
    (tmp_path / "b.json").write_text(json.dumps(UNBRACED))
    (tmp_path / "held.json").write_text(json.dumps(UNBRACED | {"design": UNBRACED["design"] | HELD}))
    run = cli("run", "b.json", "--no-report")
    assert run.exit_code == 0
    assert "W360X32.9 passes its checks, but with a concern" in run.stdout
    assert "Use W360X32.9" not in run.stdout
    assert [cli("run", name, "--no-report", "--strict").exit_code for name in ("b.json", "held.json")] == [1, 0]


def test_every_report_shows_the_concern_and_the_buckled_shape(tmp_path):
    found = bd.run(UNBRACED)
    assert [concern.check for concern in found.concerns] == ["lateral_buckling"]
    html = found.save(tmp_path / "b.html").read_text("utf-8")
    assert 'class="verdict concern"' in html
    pdf = " ".join(page.extract_text() for page in pypdf.PdfReader(found.save(tmp_path / "b.pdf")).pages)
    cells = " ".join(
        str(cell.value) for row in openpyxl.load_workbook(found.save(tmp_path / "b.xlsx")).active for cell in row
    )
    assert all("It buckles sideways" in text and "Buckles sideways at" in text for text in (html, pdf, cells))
    assert "Buckled shape" in html


def test_a_schedule_and_a_sweep_count_their_concerns(cli, tmp_path):
    rows = ["name,span (m),udl (kN/m),family,allowable,bracing", "B1,6,10,W,160 MPa,continuous", "B2,6,10,W,160 MPa,"]
    (tmp_path / "s.csv").write_text("\n".join(rows))
    run = cli("run", "s.csv", "--no-report", "--strict")
    assert run.exit_code == 1
    assert "1 pass, 1 with a concern" in run.stdout
    swept = result(simple("s", spread("10 kN/m")), UNBRACED["design"], sweep={"s": ["1 m", "6 m"]})
    assert [len(point["concerns"]) for point in swept["sweep"]] == [0, 1]
    assert swept["concerns"][0]["text"].startswith("1 of 2 points")


def test_a_negative_moment_in_the_workbook_is_never_adequate(tmp_path, recalculated):
    book = openpyxl.load_workbook(bd.run(examples.path_of("floor_beam")).save(tmp_path / "b.xlsx"))
    next(row[8] for row in book.active.iter_rows() if row[2].value == "M").value = -500
    book.save(tmp_path / "b.xlsx")
    sheet = openpyxl.load_workbook(recalculated(tmp_path / "b.xlsx"), data_only=True).active
    assert any(str(row[0].value).startswith("NOT adequate") for row in sheet.iter_rows(max_row=8))


@pytest.mark.parametrize("allowable", ["160 Pa", "1 MPa"])
def test_cover_plates_that_cannot_carry_themselves_are_inadequate(allowable):
    design = {"section": "W690X125", "allowable": allowable, "cover_plates": {"thickness": "20 mm"}}
    assert result(simple("8 m", point("500 kN", "4 m")), design)["status"] == "inadequate"


def test_glulam_under_a_moving_load_keeps_72_per_cent_of_its_shear():
    design = {"code": "NDS 2018 ASD", "section": "Glulam 3.125x24", "grade": "24F-V4 DF/DF", **HELD}
    for load, share in (({"type": "moving", "axles": ["5 kip"]}, 0.72), (point("5 kip", "1 ft"), 1)):
        shear = result(simple("10 ft", load | {"case": "L"}), design)["design"]["checks"]["shear"]
        assert shear["capacity"] == pytest.approx(share * 265 * PSI * 3.125 * 24 * INCH**2 / 1.5)


@pytest.mark.parametrize(("gap", "force"), [("1 in", 64), ("5 in", 32)])
def test_loads_that_share_a_bearing_are_checked_together(gap, force):
    beam = simple("10 ft", point("20 kip", "L/2", case="L"), point("20 kip", f"L/2 + {gap}", case="L"))
    beam |= {"length": "14 ft", "supports": on("2 ft", "12 ft")}
    design = LRFD | {"family": None, "section": "W18X50", "bearing_length": "4 in", "self_weight": False}
    assert result(beam, design)["design"]["checks"]["web_yielding"]["demand"] == pytest.approx(force * KIP, rel=0.05)


def test_a_tee_in_reverse_curvature_follows_the_rule_for_a_stem_in_compression():
    """F9.2(b), worked for WT6X13 on 20 ft: B = -0.4449, and Mcr = 174.4 kip-in, so My = 120 kip-in governs."""
    couples = [
        {"type": "couple", "value": value, "at": at, "case": "D"} for value, at in (("5 kip*ft", 0), ("1 kip*ft", "L"))
    ]
    design = {"code": "AISC 360-22 LRFD", "section": "WT6X13", "self_weight": False}
    bending = result(simple("20 ft", *couples), design)["design"]["checks"]["bending"]
    assert (bending["demand"], bending["capacity"]) == pytest.approx((7 * KIP * FT, 0.9 * 120 * KIP * INCH))


@pytest.mark.parametrize(("dead", "live"), [("G", "Q"), ("Gk", "Qk"), ("DL", "LL"), ("SDL", "L")])
@pytest.mark.parametrize("design", [LRFD, NDS | {"family": "glulam", "species": None, "grade": "24F-1.8E"}])
def test_other_names_for_dead_and_live_load(dead, live, design):
    def solved(permanent, variable):
        beam = TWO_SPANS | {"loads": [spread("0.3 klf", case=permanent), spread("0.5 klf", case=variable)]}
        return result(beam, design | {"deflection_limit": "L/240", "live_deflection_limit": "L/360"})

    named, usual = solved(dead, live), solved("D", "L")
    for name, check in usual["design"]["checks"].items():
        assert named["design"]["checks"][name]["ratio"] == pytest.approx(check["ratio"])
    assert list(named["reactions_by_case"]) == [dead, live]
    assert dead in named["moment"]["max"]["combination"]


def test_every_cable_shape_keeps_the_knowns():
    cable = {"weight": "10 N/m", "rise": "?", "horizontal_tension": "1000 N", "low_point_drop": "5 m"}
    solutions = result(cable=cable | {"right": {"type": "pulley", "counterweight": "1010 N"}})["solutions"]
    assert [solution["low_point"]["drop"] for solution in solutions] == pytest.approx([5])
    with pytest.raises(bd.BeamDesignError, match="low_point_drop"):
        result(cable=cable | {"right_angle": "-5 deg"})


def test_a_cable_whose_tension_is_left_unchecked():
    cable = {"span": "100 m", "weight": "1 kg/m", "sag": "0.1 m", "ground": "5 m", "min_clearance": "3 m"}
    assert [concern["check"] for concern in result(cable=cable)["concerns"]] == ["tension"]
    assert result(cable=cable | {"sag": "1 m"})["concerns"] == []


def test_a_thin_shaft_buckles_in_torsion():
    shaft = {"length": "2 m", "diameter": "300 mm", "thickness": "0.5 mm", "torques": [{"value": "3 kN*m", "at": 0}]}
    assert [one["check"] for one in result(None, {"allowable_shear": "60 MPa"}, shaft=shaft)["concerns"]] == [
        "local_buckling"
    ]


def test_flat_use_on_its_edge_and_braces_in_the_wrong_unit_are_doubted():
    def doubted(design):
        beam = simple("3 m", spread("1 kN/m", case="L"))
        return "input" in [concern.check for concern in bd.run({"beam": beam, "design": design}).concerns]

    timber = {"code": "NDS 2018 ASD", "section": "2x10", "species": "Hem-Fir", "grade": "No. 2", "flat_use": True}
    assert doubted(timber) and not doubted(timber | {"axis": "weak"})
    steel = {"section": "IPE200", "allowable": "160 MPa"}
    assert [doubted(steel | {"bracing": {"spacing": spacing}}) for spacing in ("90 mm", "110 mm")] == [True, False]


@pytest.mark.parametrize(
    ("case", "wy", "count"), [("S", "1 kN/m", 1), ("G", "1 kN/m", 1), ("S", "-1 kN/m", 0), ("W", "1 kN/m", 0)]
)
def test_a_weight_that_acts_upward_on_a_frame_is_doubted(case, wy, count):
    frame = {"points": {"A": [0, 0], "B": ["3 m", 0]}, "members": [{"name": "arm", "path": ["A", "B"]}]}
    frame |= {"supports": [{"type": "fixed", "at": "A"}], "loads": [{"member": "arm", "wy": wy, "case": case}]}
    assert len(bd.run({"frame": frame}).concerns) == count
