"""What a user does on the web page, for the tests that drive a browser."""

from pathlib import Path


def field(page, name):
    return page.locator(f'[name="{name}"]')


def button(page, name):
    return page.get_by_role("button", name=name, exact=True)


def fact(page, name):
    return page.locator("dl > div").filter(has=page.get_by_text(name, exact=True)).locator("dd")


def headline(page):
    return page.locator(".results:not(.stale) .answer .verdict h2")


def check(page, name):
    """A check's line, with its ratio, its demand and its capacity."""
    return page.locator(".results:not(.stale) .check summary").filter(has=page.get_by_text(name, exact=True))


def member(page, name):
    return page.locator(".members li button").filter(has=page.get_by_text(name, exact=True))


def start(page, name, units=None, standard=None):
    """Answer the dialog of starting points."""
    if units:
        page.get_by_role("combobox", name="Units").select_option(units)
        page.get_by_role("dialog").get_by_role("combobox", name="Standard").select_option(standard)
    button(page, name).click()
    page.locator("dialog").wait_for(state="detached")
    headline(page).wait_for()


def unfold(page, title="More checks and options"):
    page.get_by_text(title, exact=True).click()


def downloaded(page, name, folder):
    with page.expect_download() as download:
        button(page, name).click()
    download.value.save_as(path := Path(folder, download.value.suggested_filename))
    return path


def file_of(name, text):
    return {"name": name, "mimeType": "text/plain", "buffer": text.encode()}


def opened(page, name, text):
    """It returns once the file has taken the place of what was open."""
    page.evaluate("document.querySelector('.form').append(Object.assign(document.createElement('i'), {id: 'old'}))")
    page.locator("#chooser").set_input_files(file_of(name, text))
    page.locator("#old").wait_for(state="detached")
