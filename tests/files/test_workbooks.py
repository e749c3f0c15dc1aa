"""What Excel shows is what is read, in every format of workbook."""

import io
import shutil
import subprocess
import zipfile

import openpyxl
import pytest
from openpyxl.cell.rich_text import CellRichText, TextBlock
from openpyxl.cell.text import InlineFont
from openpyxl.comments import Comment
from openpyxl.styles import Font

import beamdesign as bd

RAISED = InlineFont(vertAlign="superscript")
STRICT = {
    b"http://schemas.openxmlformats.org/spreadsheetml/2006/main": b"http://purl.oclc.org/ooxml/spreadsheetml/main",
    b"http://schemas.openxmlformats.org/officeDocument/2006/relationships": (
        b"http://purl.oclc.org/ooxml/officeDocument/relationships"
    ),
}


def write_workbook(path):
    book = openpyxl.Workbook()
    sheet = book.active
    sheet.append(["mark", "span (m)", "UDL (kN/m)"])
    for mark in ("plain", "exponent", "footnote", "unit", "hidden", "struck"):
        sheet.append([mark, 4, 10])
    sheet["C3"] = CellRichText("2*10", TextBlock(RAISED, "3"), " N/m")
    sheet["C4"] = CellRichText("10", TextBlock(RAISED, "1"))
    sheet["B5"].value, sheet["B5"].number_format = 2000, '0 "mm"'
    sheet.row_dimensions[6].hidden = True
    for cell in sheet[7]:
        cell.font = Font(strike=True)
    book.save(path)


def as_strict(path):
    with zipfile.ZipFile(io.BytesIO(path.read_bytes())) as old, zipfile.ZipFile(path, "w") as new:
        for name in old.namelist():
            part = old.read(name)
            for transitional, strict in STRICT.items():
                part = part.replace(transitional, strict)
            new.writestr(name, part)


@pytest.fixture(scope="module", params=["xlsx", "strict", "xls", "ods"])
def schedule(request, tmp_path_factory):
    folder = tmp_path_factory.mktemp(request.param)
    write_workbook(path := folder / "s.xlsx")
    if request.param == "strict":
        as_strict(path)
    elif request.param != "xlsx":
        if not (office := shutil.which("soffice")):
            pytest.skip("LibreOffice is not installed")
        profile = f"-env:UserInstallation={(folder / 'profile').as_uri()}"
        command = [office, profile, "--headless", "--convert-to", request.param, "--outdir", folder, path]
        subprocess.run(command, check=True, capture_output=True, timeout=180)
        path = path.with_suffix(f".{request.param}")
    return {row["name"]: row for row in bd.run(path).to_dict()["results"]}


def test_formatting_is_read(schedule):
    def moment(mark):
        return schedule[mark]["moment"]["abs_max"]["value"]

    assert moment("plain") == pytest.approx(20e3)
    assert moment("exponent") == pytest.approx(4e3)
    assert schedule["footnote"]["status"] == "error"
    assert "mm" in schedule["unit"]["error"]  # the header says metres
    assert moment("hidden") == pytest.approx(20e3)
    assert "struck" not in schedule
    warnings = " ".join(schedule["plain"]["warnings"])
    assert "hidden or filtered out, but were read: row 6" in warnings
    assert "Struck out, and left out: row 7" in warnings


def test_a_sheets_name_and_a_cells_note_are_read_as_remarks(tmp_path):
    book = openpyxl.Workbook()
    book.active.title = "Cantilevers"
    book.active.append(["mark", "span (m)", "UDL (kN/m)"])
    book.active.append(["B1", 4, 10])
    book.active["C2"].comment = Comment("plus 50 kN hoist", "")
    book.save(tmp_path / "s.xlsx")
    first, second = bd.run(tmp_path / "s.xlsx").to_dict()["results"][0]["concerns"]
    assert "Cantilevers" in first["text"]
    assert "plus 50 kN hoist" in second["text"]
