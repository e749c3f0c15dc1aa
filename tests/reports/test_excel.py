import re
from itertools import combinations, pairwise

import openpyxl
import pytest
from builders import main_job, on, point, simple, spread

import beamdesign as bd
from beamdesign import examples

TEE = {"shape": "tee", "width": "4 in", "depth": "5 in", "flange_thickness": "1 in", "web_thickness": "1 in"}
DESIGNS = [
    {
        "beam": main_job(),
        "design": {"family": "W", "allowable": "160 MPa", "deflection_limit": "L/360", "bracing": "continuous"},
    },
    {
        "beam": simple("12 ft", point("3 kip", "4 ft", angle="60 deg")),
        "design": {
            "section": TEE,
            "ultimate": "6 ksi",
            "safety_factor": 2,
            "allowable_shear": "1 ksi",
            "max_depth": "6 in",
        },
    },
]


def formulas(path):
    written, stored = (openpyxl.load_workbook(path, data_only=only) for only in (False, True))
    cells = (cell for sheet in written for row in sheet.iter_rows() for cell in row if cell.data_type == "f")
    return {(cell.parent.title, cell.coordinate): stored[cell.parent.title][cell.coordinate].value for cell in cells}


def test_stored_values_are_what_libreoffice_calculates(tmp_path, recalculated, cli):
    """Every example and design in one workbook, with the stored values stripped."""
    import json

    files = list(examples.paths().values())
    for index, problem in enumerate(DESIGNS):
        files.append(tmp_path / f"{index}.json")
        files[-1].write_text(json.dumps(problem))
    cli("run", *files, "--report", "all.xlsx")
    stored = formulas(tmp_path / "all.xlsx")
    openpyxl.load_workbook(tmp_path / "all.xlsx").save(tmp_path / "stripped.xlsx")
    assert len(stored) > 20 and set(formulas(tmp_path / "stripped.xlsx").values()) == {None}
    assert formulas(recalculated(tmp_path / "stripped.xlsx")) == {
        cell: value if isinstance(value, str) else pytest.approx(value, rel=1e-9) for cell, value in stored.items()
    }


def test_changing_a_yellow_cell_changes_the_verdict(tmp_path, recalculated):
    book = openpyxl.load_workbook(bd.run(DESIGNS[0]).to_excel(tmp_path / "a.xlsx"))
    row = next(row for row in book.active.iter_rows() if row[0].value == "Allowable stress")
    assert row[8].fill.start_color.rgb.endswith("FFF9DB")
    row[8].value = 100
    book.save(tmp_path / "b.xlsx")
    changed = openpyxl.load_workbook(recalculated(tmp_path / "b.xlsx"), data_only=True).active
    assert "NOT adequate with the changed values" in [cell.value for cell in changed["A"]]
    on_page_one = next(row for row in changed.values if row[0] == "Bending")
    assert on_page_one[4:6] == (pytest.approx(68.6 / 47.52, rel=1e-3), "FAILS")
    assert not any(
        "160 MPa" in str(cell) or cell == 160 for row in changed.values for cell in row
    )  # no text has gone stale


def test_the_order_of_a_hand_calculation_and_native_charts(tmp_path):
    book = openpyxl.load_workbook(bd.run(DESIGNS[0]).to_excel(tmp_path / "a.xlsx"), data_only=True)
    sheet = book.active
    first_column = [cell.value for cell in sheet["A"]]
    order = ["Use W360X32.9", "Loads", "Checks", "Reactions", "Diagrams", "Equations", "Working of the checks"]
    assert sorted(order, key=first_column.index) == order
    assert (sheet.page_setup.scale >= 85, sheet.sheet_properties.pageSetUpPr.fitToPage) == (True, False)
    assert all(series.yVal.numRef.numCache.pt for chart in sheet._charts for series in chart.series)
    assert len(sheet._charts) >= 3 and not any(series.smooth for chart in sheet._charts for series in chart.series)
    points = pairwise(book["Chart data"].iter_rows(values_only=True))
    assert any(x1 == x2 == 4 and y1 - y2 == pytest.approx(50) for (x1, y1), (x2, y2) in points)


@pytest.mark.parametrize("name", ["=SUM(A1)", "<b>&\"'", "a/b:c" * 30, "bell\x07\ufffe"])
def test_a_name_stays_text(tmp_path, name):
    title = openpyxl.load_workbook(bd.run(DESIGNS[0] | {"name": name}).to_excel(tmp_path / "a.xlsx")).active["A1"]
    assert (title.data_type, title.value) == ("s", name.replace("\x07\ufffe", "\ufffd\ufffd"))


def test_labels_never_overlap(tmp_path):
    loads = [point(f"{10 + n} kN", f"{2 + n / 10} m") for n in range(5)] + [spread("3 kN/m"), spread("2 kN/m", "1 m")]
    figure = bd.run({"beam": simple("8 m", *loads, supports=on(0, "0.3 m", "L"), EI="1e4 kNm2")}).plot(
        tmp_path / "a.svg"
    )
    figure.canvas.draw()
    boxes = [text.get_window_extent() for axes in figure.axes for text in axes.texts if text.get_text()]
    assert len(boxes) >= 14 and not any(a.overlaps(b) for a, b in combinations(boxes, 2))
    assert figure._repr_png_().startswith(b"\x89PNG") and b"<svg" in (tmp_path / "a.svg").read_bytes()


def warren_truss(panels):
    points = {f"B{n}": [f"{2 * n} m", 0] for n in range(panels + 1)}
    points |= {f"T{n}": [f"{2 * n + 1} m", "2 m"] for n in range(panels)}
    paths = [(f"B{n}", end) for n in range(panels) for end in (f"B{n + 1}", f"T{n}")]
    paths += [(f"T{n}", f"B{n + 1}") for n in range(panels)] + [(f"T{n}", f"T{n + 1}") for n in range(panels - 1)]
    frame = {
        "points": points,
        "members": [{"name": "-".join(path), "path": list(path)} for path in paths],
        "supports": [{"type": "pin", "at": "B0"}, {"type": "roller", "at": f"B{panels}"}],
        "loads": [{"at": f"T{n}", "fy": "-1 kN"} for n in range(panels)],
    }
    return {"name": "&" * 500, "frame": frame, "design": {"section": "IPE200", "allowable": "160 MPa"}}


def test_a_large_truss_keeps_within_excels_limits(tmp_path):
    book = openpyxl.load_workbook(bd.run(warren_truss(40)).to_excel(tmp_path / "a.xlsx"))
    cells = [cell for row in book.active.iter_rows() for cell in row]
    written = [cell.value for cell in cells if cell.data_type == "f"]
    assert len(written) > 1000
    assert max(map(len, written)) < 8192
    assert max(formula.count(",") for formula in written) < 255
    assert max(len(text) for formula in written for text in re.findall(r'"([^"]*)"', formula)) < 255
    assert len(str(book.active.oddFooter)) < 255
    assert len(book.active.row_breaks.brk) < 1026
    validated = {cell for rule in book.active.data_validations.dataValidation for cell in str(rule.sqref).split()}
    assert {cell.coordinate for cell in cells if cell.fill.start_color.rgb.endswith("FFF9DB")} == validated


def test_a_changed_workbook_is_never_green_and_one_cell_serves_every_check(tmp_path, recalculated):
    beam = simple("8 ft", spread("11 klf", case="D"))
    design = {"code": "AISC 360-22 LRFD", "section": "W21X48", "bracing": "continuous", "bearing_length": "4 in"}
    path = bd.run({"beam": beam, "design": design}).to_excel(tmp_path / "a.xlsx")
    for inches, verdict in ((5, "The checks shown pass"), (1, "NOT adequate")):
        book = openpyxl.load_workbook(path)
        (bearing,) = (row[8] for row in book.active.iter_rows() if str(row[0].value).startswith("Bearing length"))
        bearing.value = inches
        book.save(tmp_path / "b.xlsx")
        assert f"{verdict} with the changed values" in formulas(recalculated(tmp_path / "b.xlsx")).values()
