"""What could change a schedule's answer is understood or refused. Moments are by hand: wL²/8, or wL²/2."""

import io
import json
import re

import pandas as pd
import pytest
from builders import FT, LB

import beamdesign as bd


@pytest.fixture
def rows(tmp_path):
    def run(text, **options):
        (tmp_path / "s.csv").write_text(text, "utf-8")
        return bd.run(tmp_path / "s.csv", **options).to_dict()["results"]

    return run


def moments(results):
    assert [row["error"] for row in results if row["error"]] == []
    return [row["moment"]["abs_max"]["value"] for row in results]


def one_beam(header, cell):
    return f"mark,span (m),UDL (kN/m),{header}\nB1,4,10,{cell}\n"


@pytest.mark.parametrize(
    ("text", "expected"),
    [
        (one_beam("Type", "Cantilever"), [80e3]),
        (one_beam("Type", "Simply supported"), [20e3]),
        (one_beam("Cantilever (m)", "3"), [45e3]),
        (one_beam("left overhang (m)", "3"), [45e3]),
        (one_beam("SDL (kN/m)", "5"), [30e3]),
        (one_beam("Level (m),Grid,Notes", "3.5,A-2,see the cantilever detail on sheet 4"), [20e3]),
        ("mark,Span L (m),dead (kPa),trib width (m)\nB1,4,2,3\n", [12e3]),
        ("mark,Cut Length (mm),UDL (kN/m)\nB1,4000,10\n", [20e3]),
        ("mark,span (ft),UDL (#/ft)\nB1,10,80\n", [1000 * LB * FT]),
        ("mark,span (ft),live (psf),spacing (in)\nB1,12,40,18\n", [1080 * LB * FT]),
        ("mark,span,Loads (kN/m),\n,m,dead,live\nB1,4,4,6\n", [20e3]),
        ("mark,span (m),UDL (kN/m)\nB1,4,10\n\nmark,UDL (N/m),span (mm)\nB2,500,2000\n", [20e3, 250]),
        ('mark,span (m),point loads\nB1,4,"10 kN @ 1 m\n10 kN @ 3 m"\n', [10e3]),
    ],
)
def test_understood(rows, text, expected):
    assert moments(rows(text)) == pytest.approx(expected)


@pytest.mark.parametrize(
    ("header", "cell"),
    [
        ("Wall (#/ft)", "200"),
        ("Wand", "3 kN/m"),
        ("Kragarm (m)", "1.5"),
        ("Voladizo", "1.5"),
        ("墙 (kN/m)", "4"),
        ("Durchbiegung", "L/300"),
        ("Art", "Kragträger"),
        ("Pitch", "30 deg"),
        ("P1", "50"),
        ("Cant?", "Y"),
        ("Orientation", "flat"),
        ("(in)", "11"),
    ],
)
def test_refused_by_name_unless_ignored(rows, header, cell):
    with pytest.raises(bd.BeamDesignError, match="--column") as refusal:
        rows(one_beam(header, cell))
    assert header in str(refusal.value)
    assert moments(rows(one_beam(header, cell), columns={header: "ignore"})) == pytest.approx([20e3])


def test_a_column_can_be_given_a_meaning(cli, tmp_path):
    (tmp_path / "s.csv").write_bytes(one_beam("Стена (kN/m)", "5").encode("cp1251"))
    run = cli("run", "s.csv", "--json", "--no-report", "--encoding", "cp1251", "--column", "Стена (kN/m)=dead")
    assert moments([json.loads(run.stdout)]) == pytest.approx([30e3])
    assert cli("run", "s.csv", "--column", "dead").exit_code == 2


@pytest.mark.parametrize("cells", ["4,500/1000", "6/8,10"])
def test_two_values_with_a_stroke_are_not_divided(rows, cells):
    (row,) = rows(f"mark,span (m),UDL (N/m)\nB1,{cells}\n")
    assert row["status"] == "error"


def test_a_live_deflection_limit_by_another_name(rows):
    (row,) = rows("mark,span (m),live (kN/m),Profile,allowable,LL defl\nB1,6,5,IPE200,160 MPa,L/360\n")
    check = row["design"]["checks"]["live_deflection"]
    assert (check["demand"], check["capacity"]) == pytest.approx(
        (5 * 5e3 * 6**4 / 384 / 210e9 / 1943e-8, 6 / 360), 1e-3
    )


def test_an_unbraced_length_is_a_spacing_of_braces(rows):
    header = "mark,span (ft),dead (klf),code,section"
    (named,) = rows(f"{header},Unbraced length (ft)\nB1,30,1,AISC 360-22 LRFD,W18X35,10\n")
    (spelt,) = rows(f'{header},bracing\nB1,30,1,AISC 360-22 LRFD,W18X35,"{{spacing = ""10 ft""}}"\n')
    assert named["design"]["checks"] == spelt["design"]["checks"]


def test_totals_count_the_quantity(cli, tmp_path):
    (tmp_path / "s.csv").write_text("mark,span (m),UDL (kN/m),section,allowable,Qty\nB1,5,1,IPE200,160 MPa,4\n")
    assert json.loads(cli("run", "s.csv", "--json", "--no-report").stdout)["quantity"] == 4
    mass = re.search(r"Total mass ([\d.]+) kg", cli("run", "s.csv", "--no-report").stdout)[1]
    assert float(mass) == pytest.approx(4 * 5 * 22.4, rel=0.005)


def test_pint_quantities_keep_every_digit_whatever_the_print_format():
    import pint

    units = pint.UnitRegistry()
    units.formatter.default_format = ".0f~P"
    frame = pd.read_csv(io.StringIO("mark\nB1\nB2"))
    frame["span"] = pd.Series([6.4 * units.m, 20.5 * units.ft], dtype=object)
    frame["UDL"] = pd.Series([1.4 * units("kN/m"), 100.4 * units("lbf/ft")], dtype=object)
    results = bd.run(frame)
    assert moments(results.to_dict()["results"]) == pytest.approx([1400 * 6.4**2 / 8, 100.4 * 20.5**2 / 8 * LB * FT])
    assert "ft" in repr(results["B2"])


HEADER, BEAM = "mark,span (m),UDL (kN/m)", "B1,4,10"


@pytest.mark.parametrize(
    "text",
    [
        f"Live load:,10 kN/m\n{HEADER}\n{BEAM}",
        f"Load factor:,1.5\n{HEADER}\n{BEAM}",
        f"Deflection limit:,L/500\n{HEADER}\n{BEAM}",
        f"CANTILEVER BEAM SCHEDULE\n{HEADER}\n{BEAM}",
        f"{HEADER}\nCANTILEVERS\n{BEAM}",
        f"{HEADER}\n{BEAM}\nAdd 5 kN/m for partitions to all beams",
        f"{HEADER},Remarks\n{BEAM},plus 50 kN hoist at midspan",
        f"{HEADER},Note 1\n{BEAM},RTU 2000#",
        f"{HEADER},section,Lb (m),bracing\n{BEAM},IPE300,4,continuous",
    ],
)
def test_free_text_that_could_change_the_answer_is_a_concern(rows, text):
    (row,) = rows(text)
    assert [concern["check"] for concern in row["concerns"]] == ["input"]


def test_other_free_text_is_no_concern(rows):
    (row,) = rows(
        f"Project: 20 kN crane hall\nLevel 2 beams\n{HEADER},Remarks\n{BEAM},paint 2 coats\nTotal,4 m,10 kN/m"
    )
    assert row["concerns"] == []


@pytest.mark.parametrize(
    "text",
    [
        "mark,span (m),point loads\nB1,6,10 kN @ 600 mm c/c",
        "mark,span (m),UDL\nB1,6,30 kN/m - 25 kN/m",
        "mark,span,UDL\nB1,8 m – 6 m,1 kN/m",
    ],
)
def test_rows_of_loads_and_ranges_are_refused(rows, text):
    assert rows(text)[0]["status"] == "error"


def test_a_band_that_changes_a_loads_meaning_is_refused(rows):
    with pytest.raises(bd.BeamDesignError, match="Uplift"):
        rows(",,,Uplift\nmark,span (m),dead (kN/m),wind (kN/m)\nB1,4,1,6")


def test_a_bands_unit_stops_at_another_unit(rows):
    text = ",,Loads (kN/m),,,\nmark,span (m),dead,live,allowable (MPa),section\nB1,4,4,6,160,IPE200"
    assert rows(text)[0]["status"] == "ok"
