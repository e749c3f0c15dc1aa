"""Page one stands alone in every format, the working is set as mathematics, and users' text stays text."""

import html
import re
import unicodedata

import matplotlib
import openpyxl
import pytest
from builders import main_job, point, simple, spread
from PIL import Image
from pypdf import PdfReader

import beamdesign as bd
from beamdesign import examples
from beamdesign.documents import fonts

NAME = '<b>B1 & {{ 7 * 7 }} #panic("x") $a$'
PROBLEM = {"name": NAME, "project": "Hall <2>", "job": 4711, "author": "A & B", "date": "2026-01-02"}
PROBLEM |= {"beam": main_job(), "design": {"family": "W", "allowable": "160 MPa", "bracing": "continuous"}}
JOIST = {
    "company": "Example Structures",
    "client": "Northern Storage",
    "checked_by": "CD",
    "revision": "B7",
    "notes": "Kiln dried.",
    "beam": simple(
        "12 ft",
        spread("10 psf * 12 ft", case="D", name="Floor"),
        spread("40 psf * 12 ft", case="L"),
    ),
    "design": {
        "code": "NDS 2018 ASD",
        "section": "4-2x12",
        "species": "SPF",
        "grade": "no 2",
        "Fv": "130 psi",
        "bracing": "continuous",
        "live_deflection_limit": "L/360",
    },
}


def pdf_pages(path):
    texts = [unicodedata.normalize("NFKC", page.extract_text()) for page in PdfReader(path).pages]
    return [" ".join(text.split()) for text in texts]


def text_of(path):
    if path.suffix == ".pdf":
        return " ".join(pdf_pages(path))
    if path.suffix == ".html":
        return html.unescape(re.sub(r"<style>.*</style>|<[^>]+>", " ", path.read_text("utf-8"), flags=re.DOTALL))
    book = openpyxl.load_workbook(path, data_only=True)
    return " ".join(str(cell) for sheet in book for row in sheet.values for cell in row if cell is not None)


@pytest.mark.parametrize("suffix", ["pdf", "html", "xlsx"])
def test_a_summary_is_page_one_and_stands_alone(tmp_path, suffix):
    text = text_of(bd.run(JOIST).save(tmp_path / f"a.{suffix}", detail="summary"))
    # Live deflection: 5wL⁴/384EI with 40 lb/in, 144 in, 1.4e6 psi and 4 × 178 in⁴ is 0.2247 in, or L/641.
    expected = ["Example Structures", "Northern Storage", "CD", "B7", "Kiln dried.", "Spruce-Pine-Fir No. 2", "Floor"]
    expected += ["40 psf × 12 ft = 480 plf", "Fv = 130 psi", "NDS 2018 3.3", "L/641", "Case L", "2880", "Not checked"]
    assert [words for words in expected if words not in text] == []
    assert len(set(re.findall(r"loads sum to (\S+) lb, and the reactions to (\S+) lb", text)[0])) == 1
    assert "Working of the checks" not in text
    assert suffix != "pdf" or len(pdf_pages(tmp_path / "a.pdf")) == 1


def test_an_american_report_uses_american_words_and_marks_what_was_overridden(tmp_path):
    text = text_of(bd.run(JOIST).save(tmp_path / "a.html"))
    assert "Reference shear value †" in text
    assert "Positive moment" in text
    assert not re.search(r"sagging|hogging|\bmass\b|\bksi\b", text, re.IGNORECASE)


def test_html_is_one_file_in_which_names_stay_text(tmp_path):
    source = bd.run(PROBLEM).save(tmp_path / "a.html").read_text("utf-8")
    assert "<b>" not in source
    assert not re.search(r"""(src|href)=["'](?!data:)""", source)
    assert [words for words in (NAME, "Hall <2>", "4711", "A & B") if words not in html.unescape(source)] == []
    assert "<mfrac><mi>M</mi><msub><mi>σ</mi><mtext>all</mtext></msub></mfrac>" in source


def test_every_page_of_a_pdf_names_the_member_as_text(tmp_path):
    pages = pdf_pages(bd.run(PROBLEM).save(tmp_path / "a.pdf"))
    assert all(NAME in page and f"Page {n} of {len(pages)}" in page for n, page in enumerate(pages, 1))


@pytest.mark.parametrize("name", ["aisc_beam", "nds_beam"])
def test_a_beam_to_a_code_takes_four_pages_at_most(tmp_path, name):
    assert len(pdf_pages(bd.run(examples.path_of(name)).save(tmp_path / "a.pdf"))) <= 4


def test_the_contents_give_each_members_page(tmp_path):
    results = bd.run(examples.path_of("load_path"))
    pages = pdf_pages(results.save(tmp_path / "a.pdf"))
    for member in results:
        number = int(re.search(rf"{member.name} passes (\d+)", pages[0])[1])
        assert pages[number - 1].startswith(member.name)


@pytest.mark.parametrize(
    "name", ["aisc_beam", "zip_line", "jib_crane", "shaft", "rubber_pad", "counterweight", "span_table", "schedule"]
)
def test_every_kind_of_problem_has_the_same_verdict_in_each_format(tmp_path, name):
    solved = bd.run(examples.path_of(name))
    headline = repr(solved).split("\n")[1].split(". ")[0]
    assert headline in text_of(solved.save(tmp_path / "a.html", sheets=1))
    assert headline in text_of(solved.save(tmp_path / "a.pdf", sheets=1))


@pytest.mark.parametrize("name", [name for name in examples.paths() if name != "span_table"])
def test_the_loads_and_the_reactions_sum_alike(tmp_path, name):
    text = text_of(bd.run(examples.path_of(name)).save(tmp_path / "a.xlsx", detail="summary"))
    sums = re.findall(r"loads sum to -?(\S+) \S+, and the reactions to -?(\S+)", text)
    assert sums
    assert [loads for loads, _ in sums] == [reactions for _, reactions in sums]


def test_a_logo_is_shown_and_a_broken_one_is_only_a_warning(cli, tmp_path):
    Image.new("RGB", (60, 20), "red").save(tmp_path / "logo.jpg")
    (tmp_path / "broken.png").write_text("no image")
    for logo in ("logo.jpg", "broken.png"):
        (tmp_path / "b.toml").write_text(f'logo = "{logo}"\n' + examples.text_of("floor_beam"))
        for suffix in ("pdf", "html", "xlsx"):
            assert cli("run", "b.toml", "--report", f"b.{suffix}", "--detail", "summary").exit_code == 0
            assert ("is left out" in text_of(tmp_path / f"b.{suffix}")) == (logo == "broken.png")
        assert len(openpyxl.load_workbook(tmp_path / "b.xlsx").active._images) == (2 if logo == "logo.jpg" else 1)


def test_a_script_that_no_font_has_brings_a_warning(tmp_path, monkeypatch):
    monkeypatch.setattr(fonts.font_manager, "findSystemFonts", list)
    assert "no font for some characters (U+6881)" in text_of(bd.run(PROBLEM | {"name": "梁"}).save(tmp_path / "a.pdf"))


def test_a_users_plotting_style_does_not_reach_a_report(tmp_path):
    def drawing(name):
        return bd.run(PROBLEM).plot(tmp_path / name) and (tmp_path / name).read_bytes()

    plain = drawing("a.png")
    with matplotlib.rc_context({"axes.facecolor": "black", "font.family": "serif", "savefig.dpi": 20}):
        assert drawing("b.png") == plain


def test_a_take_off_keeps_materials_apart(cli, tmp_path):
    rows = ["A,10,50,NDS 2018 ASD,2x10,SPF,No. 2", "B,10,50,NDS 2018 ASD,2x10,Douglas Fir-Larch,Select Structural"]
    (tmp_path / "s.csv").write_text("\n".join(["mark,span (ft),dead (plf),code,section,species,grade", *rows]))
    cli("run", "s.csv", "--sheets", "0")
    rows = [row for row in openpyxl.load_workbook("reports/s.xlsx")["Take-off"].values if row[0] == "2x10"]
    assert {row[1] for row in rows} == {"Spruce-Pine-Fir No. 2", "Douglas Fir-Larch Select Structural"}


def test_a_member_with_no_moment_is_governed_by_axial_stress():
    tie = simple("2 m", point(0, "L", horizontal="100 kN"))
    assert "governed by axial stress" in repr(
        bd.run({"beam": tie, "design": {"section": "IPE200", "allowable": "160 MPa", "self_weight": False}})
    )


def test_a_cable_under_the_ground_has_a_finite_ratio():
    cable = {"span": "100 m", "weight": "1 N/m", "sag": "12 m", "ground": "10 m", "min_clearance": "3 m"}
    check = bd.run({"cable": cable}).to_dict()["solutions"][0]["checks"]["clearance"]
    assert check["ratio"] == pytest.approx((12 + 3) / 10)


def test_the_table_by_position_takes_the_step_of_the_output():
    beam = simple("10 m", {"type": "moving", "axles": ["10 kN"]})
    table = bd.run({"beam": beam, "output": {"step": "2.5 m"}}).table_by_position()
    assert table.iloc[:, 0].tolist() == [0, 2.5, 5, 7.5, 10]
