"""Whole jobs in a real browser, each from the opening screen to a downloaded report."""

import json
import re
import tomllib

import openpyxl
import pypdf
from on_page import button, check, downloaded, fact, field, headline, member, opened, start
from playwright.sync_api import expect


def text_of_pdf(path):
    return " ".join(sheet.extract_text() for sheet in pypdf.PdfReader(path).pages)


def run_saved(page, cli, folder):
    """What the command line makes of the file that the page saves."""
    done = cli("run", downloaded(page, "Save", folder), "--json", "--no-report")
    assert done.exit_code == 0
    return [json.loads(line) for line in done.stdout.splitlines()]


def test_an_lvl_header_in_eight_entries(first_visit, tmp_path, cli):
    page = first_visit
    start(page, "Header", "US", "ASD")  # three entries
    typed = {"beam.length": "16 ft", "load 1 width": "12 ft", "load 1 dead": "20 psf", "load 1 snow": "40 psf"}
    for name, text in typed.items():
        field(page, name).fill(text)
    expect(fact(page, "|M|max without it")).to_have_text("23040 lb·ft at x = 8 ft")  # 60 psf × 12 ft × 16² / 8
    report = text_of_pdf(downloaded(page, "PDF", tmp_path))
    assert re.match(r"Use \d-1.75x[\d.]+ LVL", headline(page).inner_text())
    assert headline(page).inner_text() in report
    [saved] = run_saved(page, cli, tmp_path)
    assert saved["design"]["section"] in headline(page).inner_text()


def test_joists_on_a_girder(first_visit, tmp_path, cli):
    page = first_visit
    start(page, "Floor joist", "US", "LRFD")
    button(page, "Add a member").click()
    start(page, "Steel floor beam")
    field(page, "name").fill("Girder")
    button(page, "Remove load 1").click()
    member(page, "J1").drag_to(member(page, "Girder"))
    expect(field(page, "beam.loads[1].spacing")).to_have_value("16 in")
    field(page, "beam.length").fill("16 ft")
    # Each joist brings 40 psf × 16 in × 6 ft = 320 lb of live load, and 96 lb of dead load and its own weight.
    expect(fact(page, "|M|max without it")).to_have_text(re.compile(r"15\.\d+ kip·ft"))  # 24 ft × 0.65 kip
    before = member(page, "Girder").inner_text()
    member(page, "J1").click()
    field(page, "beam.length").fill("15 ft")
    field(page, "name").fill("Joist")
    page.keyboard.press("Enter")
    expect(member(page, "Joist")).to_contain_text("2x12")
    expect(member(page, "Girder")).not_to_have_text(before, use_inner_text=True)
    member(page, "Whole project").click()
    expect(headline(page)).to_have_text("2 members: 2 pass")
    page.get_by_text("Title block").click()
    field(page, "project").fill("Mill Lane")
    full = text_of_pdf(downloaded(page, "PDF", tmp_path))
    page.select_option("#detail", "summary")
    summary = text_of_pdf(downloaded(page, "PDF", tmp_path))
    assert all(word in summary for word in ("Mill Lane", "Joist", "Girder")) and len(summary) < len(full) / 1.5
    _, girder = run_saved(page, cli, tmp_path)
    assert round(girder["reactions_by_case"]["L"][0]["force"] / 4.4482216) == 2600  # 13 × 400 lb / 2
    assert "[[members]]" in (tmp_path / "J1.toml").read_text("utf-8")


def test_a_ub_over_an_opening(first_visit, tmp_path):
    page = first_visit
    start(page, "Beam over an opening", "SI", "UK")
    field(page, "beam.length").fill("4 m")
    field(page, "load 1 dead").fill("4 kPa")
    # (1.35 × (4 × 2.6 + 0.6 × 3.5) + 1.5 × 1.5 × 3.5) × 4² / 8
    expect(fact(page, "|M|max without it")).to_have_text("49.5 kN·m at x = 2 m")
    expect(headline(page)).to_have_text(re.compile("^Use UB.* in S355"))
    expect(check(page, "Bending")).to_be_in_viewport()
    book = openpyxl.load_workbook(downloaded(page, "Excel", tmp_path), data_only=True)
    assert headline(page).inner_text() in str(list(book.active.values))
    saved = tomllib.loads(downloaded(page, "Save", tmp_path).read_text("utf-8"))
    assert saved["beam"]["loads"][0]["value"] == "4 kPa * 2.6 m"
    field(page, "design.code").select_option(label="EN 1995-1-1")
    field(page, "design.family").select_option(label="Lightest glulam")
    field(page, "design.grade").select_option(label="GL24h")
    expect(headline(page)).to_have_text(re.compile("GL24h"))
    field(page, "design.code").select_option(label="AISC 360-22 LRFD")
    expect(headline(page)).to_have_text(re.compile("^Use W.* in A992"))


def test_forty_beams_brought_down_to_three_sections(first_visit, tmp_path, cli):
    page = first_visit
    rows = [f"B{n},{3 + n / 8},{3 + n % 5},{4 + n % 3},AISC 360-22 LRFD,W,continuous,L/360" for n in range(1, 41)]
    text = "\n".join(["name,length (m),dead (kN/m),live (kN/m),code,family,bracing,live deflection limit", *rows])
    button(page, "Close").click()
    opened(page, "floor.csv", text)
    expect(headline(page)).to_have_text("40 members: 40 pass")
    sections = page.get_by_role("region", name="Every member").locator("tbody td:nth-child(3)")
    assert sections.count() == 40 and len(set(sections.all_inner_texts())) > 3
    field(page, "economy.max_sections").fill("3")
    expect(page.get_by_role("img", name="The total against the number of sections diagram")).to_be_visible()
    chosen = sections.all_inner_texts()
    assert len(set(chosen)) == 3
    assert "Economy" in openpyxl.load_workbook(downloaded(page, "Excel", tmp_path)).sheetnames
    (tmp_path / "floor.csv").write_text(text)
    assert [row["design"]["section"] for row in run_saved(page, cli, tmp_path)[:40]] == chosen
    button(page, "Open B40").click()
    expect(headline(page)).to_contain_text(chosen[-1])
    expect(field(page, "beam.length")).to_be_disabled()
    button(page, "Edit as a project").click()
    field(page, "beam.length").fill("12 m")
    expect(fact(page, "|M|max without it")).to_have_text("208.8 kN·m at x = 6 m")  # (1.2 × 3 + 1.6 × 5) × 12² / 8
