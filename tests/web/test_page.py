"""The page in a real browser. It opens on 8 m, simply supported, with 12 kN/m and 40 kN at 3 m."""

import json
import re
import tomllib

import openpyxl
import pypdf
from builders import on, spread
from on_page import button, downloaded, fact, field, headline, opened, start
from playwright.sync_api import expect

from beamdesign import examples


def test_editing_updates_the_results(page):
    expect(fact(page, "|M|max without it")).to_have_text("165 kN·m at x = 3 m")
    field(page, "beam.length").fill("6 m")
    expect(fact(page, "|M|max without it")).to_have_text("114 kN·m at x = 3 m")  # wL²/8 + PL/4
    button(page, "Remove load 2").click()
    expect(fact(page, "|M|max without it")).to_have_text("54 kN·m at x = 3 m")
    button(page, "Add point load").click()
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
    button(page, "New").click()
    start(page, "Cable")
    button(page, "Find the best sag").click()
    expect(field(page, "cable.sag")).to_have_value(re.compile(r"40\.5[12]\d* m"))  # 0.3377 of the span


def test_an_error_stands_beside_its_field_and_the_results_go_stale(page):
    field(page, "beam.loads[2].at").fill("9 m")
    expect(page.locator('[data-key="beam.loads[2]"] + .error-text')).to_contain_text("off the member")
    expect(field(page, "beam.loads[2].at")).to_have_attribute("aria-invalid", "true")
    expect(page.locator(".results.stale")).to_contain_text("out of date")
    expect(page.locator(".verdict.error")).to_contain_text("Load 2, At: ")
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
    expect(page.locator(".form")).to_contain_text("Output › Step")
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


def test_choosing_a_code_fills_in_what_it_needs(page):
    for code in ("NDS 2018 ASD", "EN 1995-1-1", "EN 1993-1-1", "AISC 360-22 LRFD"):
        page.select_option('[name="design.code"]', label=code)
        expect(fact(page, "Method")).to_contain_text(code)
        expect(page.locator(".stale")).to_have_count(0)
    expect(fact(page, "|M|max without it")).to_have_text("264 kN·m at x = 3 m")  # all of it is live: 1.6 × 165
    field(page, "load 1 dead").fill("12 kN/m")
    field(page, "load 1 live").clear()
    expect(fact(page, "|M|max without it")).to_have_text("228 kN·m at x = 3 m")  # 1.2 × 90 + 1.6 × 75
    page.select_option('[name="design.code"]', label="Allowable stress")
    expect(field(page, "design.allowable")).to_have_value("150 MPa")  # steel's own went when timber was chosen


def test_every_example_opens(page):
    for path in examples.paths().values():
        opened(page, path.name, path.read_text("utf-8"))
        expect(page.locator(".verdict.ok, .verdict.solved")).to_be_visible()


def test_a_cleared_value_does_not_come_back_with_its_method(page):
    page.select_option("#examples", "aisc_beam.toml")
    expect(field(page, "design.bracing.places")).to_have_value(re.compile("L/3"))  # the example has arrived
    field(page, "design.max_depth").fill("2 ft")
    page.select_option('[name="design.code"]', label="AISC 360-22 ASD")
    field(page, "design.max_depth").fill("")
    for method in ("Analysis only", "AISC 360-22 LRFD"):
        page.select_option('[name="design.code"]', label=method)
    expect(field(page, "design.max_depth")).to_have_value("")
    expect(field(page, "design.bearing_length")).to_have_value("4 in")


def test_timber_does_not_inherit_the_stress_of_steel(page):
    page.select_option('[name="design.family"]', label="Lightest sawn")
    expect(field(page, "design.allowable")).to_have_value("")
    expect(page.locator(".verdict.error")).to_be_visible()


def test_an_unbraced_beam_turns_amber_and_braces_cure_it(page):
    field(page, "design.bracing").select_option(label="At its supports")
    expect(page.locator(".answer .verdict.concern")).to_be_visible()
    expect(page.locator(".doubt")).to_contain_text("buckles sideways")
    cure = page.locator(".doubt button")
    spacing = cure.inner_text().removeprefix("It is braced every ")
    cure.click()
    expect(field(page, "design.bracing.spacing")).to_have_value(spacing)
    expect(page.locator(".answer .verdict.ok")).to_be_visible()


def test_picking_a_species_drops_the_files_own_values(page):
    beam = {"length": "16 ft", "supports": on(0, "L"), "loads": [spread("100 plf", case="L")]}
    own = {"Fb": "2600 psi", "Fv": "285 psi", "E": "2000 ksi", "Emin": "1000 ksi"}
    text = json.dumps(
        {"beam": beam, "design": {"code": "NDS 2018 ASD", "section": "2x10", "bracing": "continuous"} | own}
    )
    opened(page, "b.json", text)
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
    page.keyboard.press("Control+y")
    expect(moment).to_have_text("114 kN·m at x = 3 m")


def test_work_survives_a_restart_of_the_server(first_visit, serving, tmp_path):
    page, command = first_visit, ("-m", "beamdesign", "serve", "--no-browser", "--port")
    with serving(tmp_path, *command, "0") as address:
        page.goto(address)
        start(page, "Any beam", "SI", "UK")
        field(page, "beam.length").fill("6 m")
        expect(fact(page, "|M|max without it")).to_have_text("114 kN·m at x = 3 m")
        page.goto("about:blank")
    with serving(tmp_path, *command, address.split(":")[-1].strip("/")):
        page.goto(address)
        page.evaluate("sessionStorage.clear()")  # as in a new tab
        page.reload()
        expect(fact(page, "|M|max without it")).to_have_text("114 kN·m at x = 3 m")
        expect(page.locator("dialog")).to_have_count(0)
        button(page, "New").click()
        expect(page.get_by_role("dialog").get_by_role("combobox", name="Standard")).to_have_value("UK")


def test_a_check_opens_its_working(page):
    page.select_option('[name="design.code"]', label="AISC 360-22 LRFD")
    expect(fact(page, "Method")).to_contain_text("AISC")
    page.get_by_text("Shear", exact=True).click()
    expect(page.locator(".steps")).to_contain_text("AISC 360-22 G2")
    field(page, "beam.length").fill("6 m")
    expect(page.locator(".results:not(.stale) .steps")).to_contain_text("Passes")  # it stays open


def test_optimising_within_a_constraint_and_as_a_trade_off(page):
    button(page, "Remove load 2").click()
    field(page, "constraints").fill("support_1 <= 1 m; support_2 >= 7 m")
    button(page, "Optimise").click()
    expect(field(page, "beam.supports[1].at")).to_have_value("1 m")
    expect(fact(page, "|M|max without it")).to_have_text("48 kN·m at x = 4 m")  # 12 × 6² / 8 - 12 × 1² / 2
    field(page, "constraints").clear()
    field(page, "design.code").select_option(label="Analysis only")
    field(page, "beam.EI").fill("2e4 kN*m^2")
    field(page, "against").select_option("deflection")
    button(page, "Optimise").click()
    expect(page.get_by_role("img", name="The trade-off diagram")).to_be_visible()
    expect(field(page, "beam.supports[1].at")).to_have_value(re.compile(r"1\.65"))  # 0.2071 L for the moment
    page.locator(".saving tr.choice").last.click()
    expect(field(page, "beam.supports[1].at")).to_have_value(re.compile(r"1\.78"))  # 0.2231 L for the deflection


def test_a_sweep_whose_points_all_fail_says_why(page):
    beam = {"length": "4 m", "supports": on(0, "a"), "loads": [spread("1 kN/m")]}
    opened(page, "sweep.json", json.dumps({"beam": beam, "sweep": {"a": ["5 m", "6 m"]}}))
    expect(page.locator(".answer .verdict.error")).to_contain_text(
        re.compile("No point could be solved.*off the member")
    )


def test_a_frame_has_a_form_and_a_drawing(page):
    opened(page, "portal.toml", examples.text_of("portal"))
    expect(page.locator(".frame")).to_have_count(3)
    expect(page.locator(".kept")).to_have_count(0)
    field(page, "design.code").select_option(label="Analysis only")
    field(page, "frame.rigid").fill("B")  # a three-pin frame
    button(page, "Remove load 2").click()
    field(page, "frame.loads[1].wy").fill("-20 kN/m")
    expect(headline(page)).to_contain_text("160 kN·m")  # wL² / 8
    button(page, "Show the diagrams").click()
    expect(page.get_by_role("img", name="Moment")).to_be_visible()
    field(page, "frame.members[2].path").fill("B; Z")
    expect(page.locator(".verdict.error")).to_contain_text("Member 2")
    expect(page.locator(".frame")).to_have_count(2)


def test_the_file_can_be_edited_as_text(page):
    button(page, "Text").click()
    text = page.locator("textarea")
    whole = text.input_value()
    text.fill(whole + "[oops")
    button(page, "Apply").click()
    expect(page.get_by_role("dialog")).to_contain_text("not valid TOML")
    text.fill(whole.replace("8 m", "6 m"))
    button(page, "Apply").click()
    expect(fact(page, "|M|max without it")).to_have_text("114 kN·m at x = 3 m")


def test_a_click_is_not_lost_to_a_result_that_arrives_meanwhile(page):
    held = []
    page.route("**/page/solve*", lambda route: route.continue_() if held else held.append(route))
    field(page, "beam.length").fill("6 m")
    button(page, "Copy a member").hover()
    page.mouse.down()
    with page.expect_response("**/page/solve*"):
        held[0].continue_()
    page.wait_for_timeout(100)
    page.mouse.up()
    expect(field(page, "name")).to_have_value("B2")
