"""The forms in a real browser: rows of loads, a field for every key, and what members share."""

import json
import random
import re
import tomllib

import pytest
from builders import point, simple, spread
from on_page import button, downloaded, fact, field, file_of, headline, member, opened, start, unfold
from playwright.sync_api import expect

from beamdesign import examples
from beamdesign.problems.defaults import with_defaults
from beamdesign.standards.allowable import AllowableStress
from beamdesign.standards.options import DesignOptions
from beamdesign.standards.requirements import standards


def saved(page, folder):
    path = downloaded(page, "Save", folder)
    return (json.loads if path.suffix == ".json" else tomllib.loads)(path.read_text("utf-8"))


def test_every_design_key_of_every_method_has_a_field(page):
    for name, method in ({"Allowable stress": AllowableStress} | standards()).items():
        field(page, "design.code").select_option(label=name)
        names = set()
        for source in ("The lightest of a stock list", "Check a named section"):
            field(page, "design.family").select_option(label=source)
            names |= set(page.locator('[name^="design."]').evaluate_all("all => all.map(one => one.name)"))
        assert {key.split(".")[1] for key in names} == {"code", *DesignOptions.keys(), *method.KEYS.keys()}


def test_whatever_is_given_stays_in_sight(page):
    for name in ("deck_beam", "c24_joists", "purlin", "rafter", "bridge", "steel_portal"):
        opened(page, f"{name}.toml", examples.text_of(name))
        expect(page.locator(".kept")).to_have_count(0)
        folded = page.locator("details input").evaluate_all(
            "all => all.map(one => one.type == 'checkbox' ? one.checked : one.value)"
        )
        assert folded and not any(folded)


def test_a_row_of_loads_is_typed_letter_by_letter(first_visit, tmp_path):
    page = first_visit
    start(page, "Steel floor beam", "SI", "EN")
    button(page, "Add point load").click()
    button(page, "Add line load").click()
    page.keyboard.type("1 kPa")
    for text in ("", "-0.5 kPa"):
        page.keyboard.press("Tab")
        page.keyboard.type(text)
    field(page, "load 3 width").press_sequentially("2 m + 1 m")
    field(page, "load 3 name").fill("Roof")
    field(page, "load 1 dead").clear()
    field(page, "load 1 snow").press_sequentially("2 kPa")
    field(page, "load 2 live").press_sequentially("5 kN")
    assert [(load["name"], load["value"], load["case"]) for load in saved(page, tmp_path)["beam"]["loads"]] == [
        ("Floor", "3 kPa * 3 m", "Q"),
        ("Floor", "2 kPa * 3 m", "S"),
        ("Load 2", "5 kN", "Q"),
        ("Roof", "1 kPa * (2 m + 1 m)", "G"),
        ("Roof", "-0.5 kPa * (2 m + 1 m)", "S"),
    ]
    field(page, "load 3 snow").fill("2 kg")
    expect(page.locator(".verdict.error")).to_contain_text("Load 3, Snow: ")
    button(page, "Remove load 1").click()
    assert len(saved(page, tmp_path)["beam"]["loads"]) == 3


def test_a_shape_is_sized_and_a_stock_list_is_uploaded(page, tmp_path, cli):
    button(page, "Remove load 2").click()
    field(page, "design.deflection_limit").clear()
    unfold(page)
    field(page, "design.self_weight").select_option(label="No")
    field(page, "design.family").select_option(label="A shape by its dimensions")
    field(page, "design.section.width").fill("90 mm")
    expect(headline(page)).to_contain_text("90 × 200 mm")  # 96 kN·m = 160 MPa × 90 × 200² / 6
    field(page, "design.family").select_option(label="The lightest of a stock list")
    stock = "name\nIPE200\nIPE400\nIPE500\n"
    page.locator(".upload input[type=file]").set_input_files(file_of("yard.csv", stock))
    expect(headline(page)).to_have_text("Use IPE400")
    (tmp_path / "yard.csv").write_text(stock)
    assert "IPE400" in cli("run", downloaded(page, "Save", tmp_path), "--no-report").stdout
    expect(page.get_by_role("alert")).to_contain_text("Keep yard.csv in the same folder")


def test_a_message_names_the_field_and_a_concern_fills_it(page):
    field(page, "design.deflection_limit").clear()
    field(page, "beam.length").fill("30 m")
    field(page, "beam.loads[1].value").fill("0.1 kN/m")
    expect(page.locator(".doubt")).to_contain_text("Give a “Deflection limit”")
    button(page, "Check it against L/240").click()
    expect(field(page, "design.deflection_limit")).to_have_value("L/240")
    expect(page.locator(".results:not(.stale) .verdict.ok")).to_be_visible()


FLOOR = {
    "design": {"code": "AISC 360-22 LRFD", "family": "W", "material": "A36", "bracing": "continuous"},
    "members": [
        {"name": "B1", "beam": simple("6 m", spread("10 kN/m", case="L"))},
        {"name": "B2", "beam": simple("4 m", point("30 kN", "2 m", case="L")), "design": {"max_depth": "300 mm"}},
    ],
}


@pytest.fixture
def floor(page):
    opened(page, "floor.json", json.dumps(FLOOR))
    expect(headline(page)).to_have_text("2 members: 2 pass")
    return page


def test_a_member_takes_the_shared_design_and_may_leave_it_without_changing_the_others(floor, tmp_path):
    page, before = floor, member(floor, "B2").inner_text()
    member(page, "B1").click()
    expect(page.locator('[data-key="design.material"]')).to_contain_text("shared")
    field(page, "design.bracing").select_option(label="At its supports")
    assert saved(page, tmp_path)["members"][0]["design"] == {"bracing": "supports"}
    field(page, "design.code").select_option(label="NDS 2018 ASD")
    expect(fact(page, "Method")).to_contain_text("NDS")
    expect(member(page, "B2")).to_have_text(before, use_inner_text=True)
    file = saved(page, tmp_path)
    assert "material" not in file["design"] and file["members"][1]["design"]["material"] == "A36"


def test_members_are_copied_renamed_and_deleted_and_all_of_it_undone(floor, tmp_path):
    page = floor
    member(page, "B2").click()
    button(page, "Add reaction").click()
    button(page, "Copy a member").click()
    expect(field(page, "name")).to_have_value("B3")
    member(page, "B1").click()
    for name in ("B2", "<i>Joist</i>"):  # the first is taken
        field(page, "name").fill(name)
        page.keyboard.press("Enter")
    expect(member(page, "<i>Joist</i>")).to_be_visible()
    assert [one["beam"]["loads"][1]["of"] for one in saved(page, tmp_path)["members"][1:]] == ["<i>Joist</i>"] * 2
    button(page, "Delete a member").click()
    expect(headline(page)).to_have_text("2 members: 2 could not be solved")  # they do not lose its load unasked
    member(page, "B3").click()
    expect(page.locator(".verdict.error")).to_contain_text("Load 2, Reaction of: ")
    for _ in range(4):
        page.keyboard.press("Control+z")
    assert saved(page, tmp_path) == FLOOR


def test_what_the_members_have_in_common_is_shared(page, tmp_path):
    button(page, "Copy a member").click()
    field(page, "design.deflection_limit").fill("L/500")
    member(page, "Whole project").click()
    button(page, "Share what the members have in common").click()
    file = saved(page, tmp_path)
    assert file["design"] == {"family": "W", "allowable": "160 MPa", "bracing": "continuous"}
    assert [one["design"] for one in file["members"]] == [{"deflection_limit": limit} for limit in ("L/360", "L/500")]
    field(page, "design.family").select_option(label="Lightest IPE")
    expect(member(page, "B2")).to_contain_text("IPE")


def test_a_member_is_optimised_under_the_reactions_that_it_carries(floor):
    page = floor
    member(page, "B2").click()
    button(page, "Remove load 1").click()
    button(page, "Add reaction").click()
    field(page, "beam.loads[1].at").fill("1 m")
    field(page, "Support 2").uncheck()
    button(page, "Optimise").click()
    expect(field(page, "beam.supports[1].at")).to_have_value(re.compile(r"^(1|0\.9\d*|1\.0\d*) m"))  # under the load


def test_the_page_and_the_server_agree_on_what_a_member_inherits(page):
    values = {"code": "NDS 2018 ASD", "family": "W", "section": "2x8", "width": "2 in", "allowable": "9 MPa"}
    values |= {"ultimate": "9 MPa", "safety_factor": 2, "yield_stress": "9 MPa", "material": "A36", "wet": True}
    chance = random.Random(0)
    pairs = [
        [dict(chance.sample(sorted(values.items(), key=str), chance.randint(1, 5))) for _ in "ab"] for _ in range(300)
    ]
    script = """async pairs => {
      const { designOf, setDesign } = await import("./sharing.js");
      return pairs.map(([shared, own]) => {
        const problem = { design: shared, members: [{ beam: {}, design: own }, { beam: {} }] };
        const inherited = designOf(problem, problem.members[0]);
        setDesign(problem, 1, own);
        return JSON.parse(JSON.stringify([inherited, problem]));
      });
    }"""
    for (shared, own), (inherited, changed) in zip(pairs, page.evaluate(script, pairs)):
        assert inherited == with_defaults(shared, own)
        designs = [with_defaults(changed.get("design", {}), one.get("design", {})) for one in changed["members"]]
        assert designs == [inherited, own]


def test_half_typed_text_neither_breaks_a_row_nor_passes(first_visit, tmp_path):
    page = first_visit
    start(page, "Rafter", "US", "ASD")
    field(page, "load 1 width").fill("16")
    expect(page.locator(".verdict.error")).to_contain_text("Load 1, Tributary width: it needs a unit.")
    field(page, "load 1 width").fill("16 in o.c.")
    for name in ("load 1 snow", "load 1 dead"):
        field(page, name).clear()
    expect(page.locator(".verdict.error")).to_contain_text("Load 1, Dead: this is needed.")
    field(page, "load 1 dead").press_sequentially("(10 + 2) psf")
    field(page, "load 1 snow").press_sequentially("0 psf; 30 psf")
    field(page, "load 1 width").fill("2 ft")
    assert [(load["value"], load.get("along")) for load in saved(page, tmp_path)["beam"]["loads"]] == [
        ("((10 + 2) psf) * 2 ft", True),
        (["0 psf * 2 ft", "30 psf * 2 ft"], None),
    ]


def test_a_deck_stays_wet_under_another_code(first_visit):
    start(first_visit, "Deck beam", "US", "ASD")
    field(first_visit, "design.code").select_option(label="EN 1995-1-1")
    expect(field(first_visit, "design.service_class")).to_have_value("3")
    expect(first_visit.get_by_role("alert")).to_contain_text(re.compile("No longer in the design: .*Wet service"))


def test_a_reaction_is_offered_by_the_place_of_its_support(floor):
    page = floor
    member(page, "B1").click()
    button(page, "Add support").click()
    expect(fact(page, "|M|max without it")).to_have_text("18 kN·m at x = 3 m")  # 1.6 × 10 × 3² / 8
    member(page, "B2").click()
    button(page, "Add reaction").click()
    field(page, "beam.loads[2].support").select_option(label="2, at 3 m")
    expect(page.locator(".doubt")).to_contain_text("counted from the left")
    member(page, "B1").click()
    headline(page).wait_for()
    button(page, "Sort from the left").click()
    expect(member(page, "B2").get_by_role("img")).to_have_accessible_name("passes")


def test_a_family_of_another_material_brings_its_code(first_visit):
    start(first_visit, "Header", "SI", "UK")
    field(first_visit, "design.family").select_option(label="Lightest UC")
    expect(headline(first_visit)).to_have_text(re.compile("^Use UC.* in S275"))
    expect(field(first_visit, "design.annex")).to_have_value("UK")
