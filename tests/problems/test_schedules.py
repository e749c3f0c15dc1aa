import csv
import datetime
import io
import json
import zipfile
from concurrent.futures import ProcessPoolExecutor
from pathlib import Path

import openpyxl
import pandas as pd
import pytest
from builders import cantilever, on, point, result, simple, spread
from pytest import approx

import beamdesign as bd
from beamdesign import examples

HEADER = ["name", "length (m)", "supports", "uniform (kN/m)", "point loads", "family", "allowable (MPa)"]
ROWS = [
    ["B1", 6, "simple", 12.5, None, "W", 160],
    ["B2", 2.5, "cantilever", 4, "20 kN @ 2.5 m", "W", 160],
    ["Träger 3", 14, "0 m; 6 m; 14 m", 18, "50 kN @ 4 m; 20 kN @ 9 m", "W", 160],
]
BEAMS = [
    simple("6 m", spread("12.5 kN/m")),
    cantilever("2.5 m", spread("4 kN/m"), point("20 kN", "L")),
    simple("14 m", spread("18 kN/m"), point("50 kN", "4 m"), point("20 kN", "9 m"), supports=on(0, "6 m", "L")),
]


def csv_of(rows, delimiter=","):
    csv.writer(text := io.StringIO(), delimiter=delimiter).writerows(rows)
    return text.getvalue()


def records(tmp_path, content, encoding="utf-8"):
    if isinstance(content, str):
        (path := tmp_path / "s.csv").write_bytes(content.encode(encoding))
    else:
        content.save(path := tmp_path / "s.xlsx")
    return bd.run(path).to_dict()["results"]


def book_of(rows):
    book = openpyxl.Workbook()
    for row in rows:
        book.active.append(row)
    return book


def assert_as_problem_files(found):
    expected = [result(beam, {"family": "W", "allowable": "160 MPa"})["design"] for beam in BEAMS]
    assert [(each["name"], each["error"]) for each in found] == [(row[0], None) for row in ROWS]
    assert [each["design"]["utilisation"] for each in found] == approx([each["utilisation"] for each in expected])


CLEAN = csv_of([HEADER, *ROWS])
UNITS_ROW = [
    ["MARK ", "Span", "Supports", "UDL", "Point Loads", "Family", "Allowable"],
    [None, "[m]", "-", "kN/m", None, None, "N/mm²"],
]
FILES = {
    "clean": (CLEAN, "utf-8"),
    "marked": (CLEAN, "utf-8-sig"),
    "tabs": (csv_of([HEADER, *ROWS], "\t"), "utf-16"),
    "German": ("Halle 2;;\r\n;;\r\n" + csv_of([HEADER, *ROWS], ";").replace(".", ","), "cp1252"),
    "declared": ("sep=;\n" + csv_of([HEADER, *ROWS], ";"), "utf-8"),
    "units row": (csv_of([*UNITS_ROW, *ROWS]), "utf-8"),
    "headings and totals": (csv_of([HEADER, ["Level 1"], *ROWS[:2], [], HEADER, ROWS[2], ["Total", 22.5]]), "utf-8"),
    "bare totals": (csv_of([HEADER, *ROWS, [None, 22.5, None, 34.5]]), "utf-8"),
    "full width": (CLEAN.replace("(m)", "（ｍ）").replace("12.5", "１２．５"), "utf-8"),
    "index column": (pd.DataFrame(ROWS, columns=HEADER).to_csv(), "utf-8"),
}


@pytest.mark.parametrize("name", FILES)
def test_files_as_people_save_them(tmp_path, name):
    assert_as_problem_files(records(tmp_path, *FILES[name]))


def test_a_workbook_with_merged_cells_text_numbers_and_several_sheets(tmp_path):
    book = book_of([["Project: Hall 2"], HEADER, [*ROWS[0][:1], " 6 ", *ROWS[0][2:]], ROWS[1]])
    book.active.merge_cells("A1:G1")
    book.active.merge_cells("F3:F4")
    book.create_sheet("Notes").append(["Issued for tender"])
    roof = book.create_sheet("Roof")
    for row in (HEADER, ROWS[2]):
        roof.append(row)
    found = records(tmp_path, book)
    assert_as_problem_files(found)
    assert "sheet Notes" in found[0]["warnings"][-1]
    assert (
        "Project: Hall 2"
        in openpyxl.load_workbook(bd.run(tmp_path / "s.xlsx").to_excel(tmp_path / "r.xlsx")).active["A2"].value
    )


def test_formulas_need_stored_values(tmp_path, recalculated):
    book = book_of([HEADER, ["B1", "=2*3", "simple", 12.5, '=IF(TRUE,"","x")', "W", 160], *ROWS[1:]])
    assert "B2 (length): its formula has no stored value" in records(tmp_path, book)[0]["error"]
    assert_as_problem_files(bd.run(recalculated(tmp_path / "s.xlsx")).to_dict()["results"])


@pytest.mark.parametrize(
    ("column", "cell", "message"),
    [
        (1, "tbc", 'B2 (length): "tbc"'),
        (1, datetime.date(2025, 5, 2), "B2 (length): it holds the date"),
        (1, None, "B2: the length is missing"),
        (3, "#REF!", "D2 (uniform): it holds the error #REF!"),
        (3, None, "no load is given"),
        (2, "simpel", "did you mean simple"),
        (4, "50 kN @ 9 m", 'E2 (point loads): "9 m" is off the member'),
        (4, "50 kN", "not one load like"),
        (6, "160 kN", "G2 (allowable)"),
        (7, 5, "H2: 5.0 stands under no column name"),
    ],
)
def test_a_bad_cell_is_named_and_changes_no_other_row(tmp_path, column, cell, message):
    bad = [*ROWS[0], None]
    bad[column] = cell
    first, *others = records(tmp_path, book_of([HEADER, bad, *ROWS]))
    assert message in first["error"]
    assert_as_problem_files(others)


def test_a_point_between_three_digits_is_ambiguous_among_decimal_commas(tmp_path):
    found = records(tmp_path, "name;length (mm);uniform (kN/m)\nA;1.200;2,5\nB;1200;1,250\n")
    assert "1200 or 1.2" in found[0]["error"]
    assert found[1]["reactions"][0]["force"] == approx(750)


@pytest.mark.parametrize(
    ("header", "cell"),
    [
        ("lvie (kN/m)", 8),
        ("lve", 8),
        ("finishes (kPa)", 1),
        ("extra", "2 kN/m"),
        ("wall load", 3),
        ("plant [kg]", 90),
        ("Span", 6),
    ],
)
def test_a_column_that_could_be_a_load_is_never_passed_over(tmp_path, header, cell):
    with pytest.raises(bd.BeamDesignError, match=r"H1: .*column"):
        records(tmp_path, csv_of([[*HEADER, header], [*ROWS[0], cell]]))


def test_cases_codes_and_carried_columns():
    row = {
        "mark": "G",
        "span": "20 ft",
        "DL (plf)": 450,
        "LL (plf)": 750,
        "point loads": "5 kips L @ 8 ft",
        "level": "=2",
    }
    row |= {"code": "AISC 360-22 LRFD", "family": "W; S", "bracing": "L/2", "self weight": "no"}
    found = bd.run(pd.DataFrame([row, row | {"point loads": "5 kips @ 8 ft"}]))
    beam = simple("20 ft", spread("450 plf", case="D"), spread("750 plf", case="L"), point("5 kips", "8 ft", case="L"))
    expected = result(beam, {"code": row["code"], "family": ["W", "S"], "bracing": ["L/2"], "self_weight": False})
    assert found[0].to_dict()["design"] == expected["design"]
    assert list(found.to_frame()["level"]) == ["=2", "=2"] and "level" in found.warnings[0]
    assert "needs the case of every load" in found.to_frame()["message"][1]


def test_a_group_shares_the_lightest_section_that_serves_all():
    rows = [[6, 12.5, None], [4, 10, 220], [5, "tbc", None], [40, 900, None]]
    frame = pd.DataFrame(rows, columns=["length (m)", "uniform (kN/m)", "max depth (mm)"])
    found = bd.run(frame.assign(family="W", allowable="160 MPa", group=["a", "A", "a", "a"])).to_dict()["results"]
    shared = result(BEAMS[0], {"family": "W", "allowable": "160 MPa", "max_depth": "220 mm"})["design"]["section"]
    assert [each["design"]["section"] for each in found[:2]] == [shared] * 2 != [found[0]["group"]["section_alone"]] * 2
    assert [each["status"] for each in found] == ["ok", "ok", "error", "inadequate"]


def test_the_workbook(cli):
    rows = [
        ["=SUM(A1)", *ROWS[0][1:]],
        ["<b>", "tbc", *ROWS[1][2:]],
        ROWS[0],
        ["weak", 40, "simple", 900, None, "S", 160],
    ]
    Path("reports").mkdir()
    Path("s.csv").write_text(csv_of([HEADER, *rows]))
    assert cli("run", "s.csv", "--sheets", "2").exit_code == 2
    book = openpyxl.load_workbook("reports/s.xlsx", data_only=True)
    sheet = book["Schedule"]
    table = sheet[sheet.auto_filter.ref]
    assert [(row[0].value, row[0].data_type) for row in table[1:]] == [
        (n, "s") for n in ("<b>", "weak", "=SUM(A1)", "B1")
    ]
    assert sheet.freeze_panes and table[1][0].fill.start_color != table[3][0].fill.start_color
    assert book.sheetnames == ["Schedule", "Contents", "Take-off", "=SUM(A1)", "weak", "Chart data"]
    total = next(row for row in book["Take-off"].iter_rows(values_only=True) if row[0] == "Total")
    assert total[1:4] == (2, 12, approx(12 * 22 * 1.488164))


def test_the_template_runs_and_no_input_is_overwritten(cli):
    assert cli("example", "schedule", "--output", "reports/t.xlsx").exit_code == 0
    before, sheet = Path("reports/t.xlsx").read_bytes(), openpyxl.load_workbook("reports/t.xlsx").active
    assert all(cell.comment for cell in sheet[5]) and len(sheet.data_validations.dataValidation) == 4
    assert cli("run", "reports/t.xlsx").exit_code == 0
    assert "overwrite its input" in cli("run", "reports/t.xlsx", "--report", "reports/t.xlsx").stderr
    assert cli("example", "schedule", "--output", "reports/t.xlsx").exit_code == 2
    assert Path("reports/t.xlsx").read_bytes() == before


def test_oversized_files_are_refused(tmp_path):
    with pytest.raises(bd.BeamDesignError, match="limit of 50000 rows"):
        records(tmp_path, "name,length\n" + "a,1 m\n" * 60_000)
    packed = io.BytesIO()
    with zipfile.ZipFile(packed, "w", zipfile.ZIP_DEFLATED) as archive:
        archive.writestr("xl/workbook.xml", b" " * 30_000_000)
    for data, cause in ((packed.getvalue(), "unpacks to 30 MB"), (b"not a workbook", "cannot be read as")):
        (tmp_path / "s.xlsx").write_bytes(data)
        with pytest.raises(bd.BeamDesignError, match=cause):
            bd.run(tmp_path / "s.xlsx")


def assert_same_on(executor):
    for name in ("schedule", "span_table"):
        path = examples.path_of(name)
        pd.testing.assert_frame_equal(bd.run(path, executor=executor).to_frame(), bd.run(path).to_frame())


def test_a_process_pool(cli):
    with ProcessPoolExecutor(2) as executor:
        assert_same_on(executor)
    one, two = (cli("run", examples.path_of("schedule"), "--json", "--no-report", "--jobs", n).stdout for n in (1, 2))
    assert one == two and json.loads(one.splitlines()[0])["name"] == "B1"


def test_a_dask_cluster_on_loopback():
    from distributed import Client, LocalCluster

    cluster = LocalCluster(
        n_workers=2,
        threads_per_worker=1,
        host="127.0.0.1",
        dashboard_address="127.0.0.1:0",
        scheduler_kwargs={"dashboard": False},
    )
    with cluster, Client(cluster) as client:
        assert_same_on(client.get_executor())
