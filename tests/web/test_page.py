"""The page in a real browser. It opens on 8 m, simply supported, with 12 kN/m and 40 kN at 3 m."""

import json
import re
import tomllib
from pathlib import Path

import openpyxl
import pypdf
from builders import on, spread
from playwright.sync_api import expect

from beamdesign import examples


def field(page, key):
    return page.locator(f'[name="{key}"]')


def button(page, name):
    return page.get_by_role("button", name=name, exact=True)


def fact(page, name):
    return page.locator("dl > div").filter(has=page.get_by_text(name, exact=True)).locator("dd")


def headline(page):
    return page.locator(".answer .verdict h2")


def downloaded(page, name, folder):
    with page.expect_download() as download:
        button(page, name).click()
    download.value.save_as(path := Path(folder, download.value.suggested_filename))
    return path


def opened(page, name, text):
    page.locator("#chooser").set_input_files({"name": name, "mimeType": "text/plain", "buffer": text.encode()})


def test_editing_updates_the_results(page):
    expect(fact(page, "|M|max without it")).to_have_text("165 kN·m at x = 3 m")
    field(page, "beam.length").fill("6 m")
    expect(fact(page, "|M|max without it")).to_have_text("114 kN·m at x = 3 m")  # wL²/8 + PL/4
    button(page, "Remove load 2").click()
    expect(fact(page, "|M|max without it")).to_have_text("54 kN·m at x = 3 m")
    button(page, "Add point").click()
    page.keyboard.type("10 kN")
    expect(fact(page, "|M|max without it")).to_have_text("69 kN·m at x = 3 m")
    page.reload()
    expect(fact(page, "|M|max without it")).to_have_text("69 kN·m at x = 3 m")


def test_dragging_and_the_arrow_keys(page):
    beam = page.locator("line.beam").bounding_box()
    left, right = (page.get_by_role("slider", name=f"Move support {n}").bounding_box() for n in (1, 2))
    page.get_by_role("slider", name="Move load 2").hover()
    page.mouse.down()
    page.mouse.move((left["x"] + right["x"] + right["width"]) / 2, beam["y"], steps=8)
    page.mouse.up()
    expect(field(page, "beam.loads[2].at")).to_have_value("4 m")
    expect(fact(page, "|M|max without it")).to_have_text("176 kN·m at x = 4 m")
    page.get_by_role("slider", name="Move support 2").focus()
    for key in ("Shift+ArrowLeft", "Shift+ArrowLeft", "ArrowRight"):
        page.keyboard.press(key)
    expect(field(page, "beam.supports[2].at")).to_have_value("6.1 m")


def test_pointing_reads_off_every_diagram(page):
    page.select_option('[name="design.code"]', label="Analysis only")
    expect(page.locator("figure")).to_have_count(2)
    moment = page.get_by_role("img", name="Moment diagram")
    moment.hover(position={"x": 52 + (moment.bounding_box()["width"] - 92) * 3 / 8, "y": 40})
    expect(page.locator("output")).to_have_text(["37 kN | -3 kN at 3 m", "165 kN·m at 3 m"])


def test_an_alternative_is_checked(page):
    lightest = headline(page).inner_text()
    name = page.locator("tr.choice button").last.inner_text()
    button(page, f"Check {name}").click()
    expect(headline(page)).to_have_text(f"{name} is adequate")
    field(page, "beam.loads[2].value").fill("400 kN")
    expect(headline(page)).to_have_text(f"{name} is not adequate")
    field(page, "beam.loads[2].value").fill("40 kN")
    button(page, "Back to the lightest").click()
    expect(headline(page)).to_have_text(lightest)


def test_optimising_and_undoing(page):
    button(page, "Remove load 2").click()
    button(page, "Optimise").click()
    expect(field(page, "beam.supports[1].at")).to_have_value("1.6569 m")  # (√2 - 1) L / 2
    expect(page.locator(".saving")).to_contain_text("(83%)")
    button(page, "Undo").click()
    expect(field(page, "beam.supports[2].at")).to_have_value("L")
    expect(page.locator(".saving")).to_be_hidden()


def test_the_best_sag(page):
    page.get_by_role("tab", name="Cable").click()
    button(page, "Find the best sag").click()
    expect(field(page, "cable.sag")).to_have_value(re.compile(r"40\.5[12]\d* m"))  # 0.3377 of the span


def test_an_error_stands_beside_its_field_and_the_results_go_stale(page):
    field(page, "beam.loads[2].at").fill("9 m")
    expect(page.locator('[data-key="beam.loads[2]"] + .error-text')).to_contain_text("off the member")
    expect(field(page, "beam.loads[2].at")).to_have_attribute("aria-invalid", "true")
    expect(page.locator(".results.stale")).to_contain_text("out of date")
    expect(headline(page)).to_be_hidden()
    field(page, "beam.loads[2].at").fill("4 m")
    expect(page.locator(".error-text, .stale")).to_have_count(0)


def test_a_late_reply_never_overwrites_a_newer_one(page):
    held = []
    page.route("**/page/solve*", lambda route: route.continue_() if held else held.append(route))
    field(page, "beam.length").fill("20 m")
    expect(page.locator(".working")).to_be_visible()
    field(page, "beam.length").fill("6 m")
    expect(fact(page, "|M|max without it")).to_have_text("114 kN·m at x = 3 m")
    held[0].continue_()
    page.wait_for_timeout(500)
    expect(fact(page, "|M|max without it")).to_have_text("114 kN·m at x = 3 m")
    expect(page.locator(".stale")).to_have_count(0)


def test_saving_and_reopening_loses_nothing(page, tmp_path):
    text = examples.text_of("continuous_beam")
    opened(page, "mine.toml", text)
    expect(page.locator(".form")).to_contain_text("output.step")
    field(page, "name").fill("Träger 7")
    saved = downloaded(page, "Save", tmp_path).read_text("utf-8")
    assert saved == text.replace(f'"{tomllib.loads(text)["name"]}"', '"Träger 7"')
    field(page, "name").fill("unsaved")
    opened(page, "mine.toml", saved)
    expect(field(page, "name")).to_have_value("Träger 7")
    button(page, "Bring it back").click()
    expect(field(page, "name")).to_have_value("unsaved")


def test_downloads_equal_the_command_line(page, tmp_path, cli):
    field(page, "beam.length").fill("7.3 m")
    workbook, problem = downloaded(page, "Excel", tmp_path), downloaded(page, "Save", tmp_path)
    assert cli("run", problem, "--report", "cli.xlsx").exit_code == 0
    ours, theirs = (
        [list(sheet.values) for sheet in openpyxl.load_workbook(path, data_only=True)]
        for path in (workbook, "cli.xlsx")
    )
    assert ours == theirs and "7.3 m" in str(ours)
    assert headline(page).inner_text() in pypdf.PdfReader(downloaded(page, "PDF", tmp_path)).pages[0].extract_text()


def test_a_dropped_schedule_shows_its_text_as_text(page, tmp_path):
    text = "name,length (m),supports,uniform (kN/m),family,allowable (MPa)\n<b id=bold>B1</b>,6,simple,10,W,160\n"
    script = "text => { const data = new DataTransfer(); data.items.add(new File([text], 'floor.csv')); return data; }"
    page.dispatch_event("main", "drop", {"dataTransfer": page.evaluate_handle(script, text)})
    expect(headline(page)).to_have_text("1 member: 1 with a concern")
    expect(page.get_by_role("cell").first).to_have_text("<b id=bold>B1</b>")
    assert "Schedule" in openpyxl.load_workbook(downloaded(page, "Excel", tmp_path)).sheetnames


def test_a_code_asks_for_cases(page):
    page.select_option('[name="design.code"]', label="AISC 360-22 LRFD")
    expect(field(page, "beam.loads[1].case")).to_have_attribute("aria-invalid", "true")
    field(page, "beam.loads[1].case").fill("D")
    field(page, "beam.loads[2].case").fill("L")
    expect(fact(page, "|M|max without it")).to_have_text("228 kN·m at x = 3 m")  # 1.2 × 90 + 1.6 × 75
    page.select_option('[name="design.code"]', label="Allowable stress")
    expect(field(page, "design.allowable")).to_have_value("160 MPa")


def test_every_example_opens(page):
    for path in examples.paths().values():
        page.evaluate("document.querySelector('main').replaceChildren()")
        page.select_option("#examples", path.name)
        expect(page.locator(".verdict.ok, .verdict.solved")).to_be_visible()


def test_a_cleared_value_does_not_come_back_with_its_method(page):
    page.select_option("#examples", "aisc_beam.toml")
    expect(field(page, "design.bracing")).to_have_value(re.compile("L/3"))  # the example has arrived
    field(page, "design.bracing").fill("continuous")
    page.select_option('[name="design.code"]', label="AISC 360-22 ASD")
    field(page, "design.bracing").fill("")
    for method in ("Analysis only", "AISC 360-22 LRFD"):
        page.select_option('[name="design.code"]', label=method)
    expect(field(page, "design.bracing")).to_have_value("")
    expect(field(page, "design.bearing_length")).to_have_value("4 in")


def test_timber_does_not_inherit_the_stress_of_steel(page):
    page.select_option('[name="design.family"]', label="sawn")
    expect(field(page, "design.allowable")).to_have_value("")
    expect(page.locator(".verdict.error")).to_be_visible()


def test_an_unbraced_beam_turns_amber_and_braces_cure_it(page):
    expect(page.locator(".answer .verdict.ok")).to_be_visible()
    page.locator('[name="design.bracing"]').fill("supports")
    expect(page.locator(".answer .verdict.concern")).to_contain_text("buckles sideways")
    page.locator('[name="design.bracing"]').fill("every 2 m")
    expect(page.locator(".answer .verdict.ok")).to_be_visible()


def test_picking_a_species_drops_the_files_own_values(page):
    beam = {"length": "16 ft", "supports": on(0, "L"), "loads": [spread("100 plf", case="L")]}
    own = {"Fb": "2600 psi", "Fv": "285 psi", "E": "2000 ksi", "Emin": "1000 ksi"}
    text = json.dumps(
        {"beam": beam, "design": {"code": "NDS 2018 ASD", "section": "2x10", "bracing": "continuous"} | own}
    )
    page.set_input_files("input[type=file]", {"name": "b.json", "mimeType": "text/plain", "buffer": text.encode()})
    expect(page.locator('[name="design.Fb"]')).to_have_value("2600 psi")
    page.locator('[name="design.species"]').select_option("Spruce-Pine-Fir")
    page.locator('[name="design.grade"]').select_option(index=3)
    expect(page.locator('[name="design.Fb"]')).to_have_value("")
    expect(page.locator(".answer .verdict.inadequate")).to_be_visible()


def test_undo_and_redo(page):
    moment = fact(page, "|M|max without it")
    field(page, "beam.length").clear()
    field(page, "beam.length").press_sequentially("6 m")
    button(page, "Remove load 2").click()
    expect(moment).to_have_text("54 kN·m at x = 3 m")
    page.keyboard.press("Control+z")
    expect(moment).to_have_text("114 kN·m at x = 3 m")
    button(page, "Undo a change").click()
    expect(field(page, "beam.length")).to_have_value("8 m")
    expect(button(page, "Undo a change")).to_be_disabled()
    page.keyboard.press("Control+y")
    expect(moment).to_have_text("114 kN·m at x = 3 m")


def test_a_ub_over_an_opening_then_the_same_in_timber(page, tmp_path):
    page.select_option('[name="design.code"]', label="EN 1993-1-1")
    field(page, "beam.loads[1].case").fill("G")
    field(page, "beam.loads[2].case").fill("Q")
    page.select_option('[name="design.annex"]', label="UK")
    expect(headline(page)).to_have_text(re.compile("^Use UB.* in S275"))
    saved = tomllib.loads(downloaded(page, "Save", tmp_path).read_text("utf-8"))
    assert (saved["design"]["annex"], saved["design"]["material"]) == ("UK", "S275")
    assert openpyxl.load_workbook(downloaded(page, "Excel", tmp_path)).sheetnames
    page.select_option('[name="design.code"]', label="EN 1995-1-1")
    page.select_option('[name="design.family"]', label="glulam")
    page.select_option('[name="design.grade"]', label="GL24h")
    expect(headline(page)).to_have_text(re.compile("GL24h"))
    page.select_option('[name="design.code"]', label="AISC 360-22 LRFD")
    expect(headline(page)).to_have_text(re.compile("^Use W.* in A992"))
