"""What is in sight on a laptop and on a phone, use by keyboard and by touch, and the rules of axe-core."""

import pytest
from axe_playwright_python.sync_playwright import Axe
from on_page import button, fact, field, headline, member, opened, start, unfold
from playwright.sync_api import expect

from beamdesign import examples

# Whatever reaches past the screen's edge, but for the inside of something that scrolls sideways.
CUT_OFF = """() => [...document.querySelectorAll('body *')].filter(node => {
  const box = node.getBoundingClientRect();
  const scrolls = node.parentElement.closest('.table, .members ul, .steps');
  return box.width && !scrolls && node.checkVisibility() && (box.left < -1 || box.right > innerWidth + 1);
}).map(node => node.outerHTML.slice(0, 80))"""


def violations(page):
    page.wait_for_function("() => !document.getAnimations().some(one => one.playState == 'running')")
    found = Axe().run(page).response["violations"]
    return [(rule["id"], [node["html"][:120] for node in rule["nodes"][:3]]) for rule in found]


def views(page):
    """Go through the page's main states."""
    expect(page.locator("dialog")).to_be_visible()
    headline(page).wait_for()
    yield "the first visit"
    start(page, "Floor joist", "SI", "UK")
    page.locator(".check summary").first.click()
    unfold(page)
    yield "a beam with its working"
    field(page, "beam.length").fill("3 kg")
    expect(page.locator(".verdict.error")).to_be_visible()
    yield "a refusal"
    for name in ("steel_portal", "catenary", "span_table", "economy"):
        opened(page, f"{name}.toml", examples.text_of(name))
        headline(page).wait_for()
        yield name
    member(page, "B6").click()
    field(page, "design.bracing").select_option(label="At its supports")
    expect(page.locator(".results:not(.stale) .doubt")).to_be_visible()
    yield "a member with a concern"


@pytest.mark.parametrize("width", [1366, 390])
def test_nothing_is_cut_off_and_axe_finds_no_fault(first_visit, width):
    first_visit.set_viewport_size({"width": width, "height": 768})
    faults = {view: first_visit.evaluate(CUT_OFF) + violations(first_visit) for view in views(first_visit)}
    assert {view: found for view, found in faults.items() if found} == {}


def test_the_verdict_concerns_bars_and_sketch_fit_a_laptop(first_visit):
    page = first_visit
    start(page, "Floor joist", "SI", "UK")
    unfold(page)
    field(page, "design.overhang_factor").fill("5")
    expect(page.locator(".results:not(.stale) .doubt")).to_be_visible()
    for part in (".answer .verdict", ".doubt", ".checks", ".sketch"):
        expect(page.locator(part)).to_be_in_viewport(ratio=1)


def test_on_a_phone_the_verdict_stays_in_view_and_touch_moves_a_load(page):
    page.set_viewport_size({"width": 390, "height": 760})
    for part in (field(page, "design.deflection_limit"), button(page, "Optimise"), page.locator(".sketch")):
        part.scroll_into_view_if_needed()
        expect(headline(page)).to_be_in_viewport(ratio=1)
    page.locator(".sketch").evaluate("node => node.scrollIntoView({block: 'center'})")
    load = page.get_by_role("slider", name="Move load 2").bounding_box()
    length = page.locator("line.beam").evaluate("line => line.getTotalLength()")
    x, y = load["x"] + load["width"] / 2, load["y"] + load["height"] / 2
    touch = page.context.new_cdp_session(page)
    for kind, share in (("touchStart", 0), ("touchMove", 1 / 16), ("touchMove", 1 / 8)):
        points = [{"x": x + share * length, "y": y}]
        touch.send("Input.dispatchTouchEvent", {"type": kind, "touchPoints": points})
    touch.send("Input.dispatchTouchEvent", {"type": "touchEnd", "touchPoints": []})
    expect(field(page, "beam.loads[2].at")).to_have_value("4 m")
    button(page, "Undo a change").tap()
    expect(field(page, "beam.loads[2].at")).to_have_value("3 m")


def tab_to(page, control):
    for _ in range(150):
        if control.evaluate("node => node === document.activeElement"):
            return
        page.keyboard.press("Tab")
    pytest.fail("the Tab key does not reach it")


def test_a_beam_is_designed_by_keyboard_alone(first_visit):
    page = first_visit
    tab_to(page, button(page, "Steel floor beam"))
    page.keyboard.press("Enter")
    page.locator("dialog").wait_for(state="detached")
    tab_to(page, button(page, "Copy a member"))
    page.keyboard.press("Enter")
    tab_to(page, field(page, "beam.length"))
    page.keyboard.type("20 ft")
    expect(fact(page, "|M|max without it")).to_have_text("94 kip·ft at x = 10 ft")  # (1.2 × 0.7 + 1.6 × 0.65) × 20² / 8
    tab_to(page, page.locator(".check summary").first)
    page.keyboard.press("Enter")
    expect(page.locator(".steps")).to_be_visible()
    with page.expect_download():
        tab_to(page, button(page, "Excel"))
        page.keyboard.press("Enter")
