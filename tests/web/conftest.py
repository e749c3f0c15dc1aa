import re
import shutil
import subprocess
import sys
from contextlib import contextmanager

import pytest
from on_page import start
from playwright.sync_api import expect, sync_playwright

expect.set_options(timeout=60_000)


@contextmanager
def _serving(folder, *command):
    with subprocess.Popen([sys.executable, *command], cwd=folder, stdout=subprocess.PIPE, text=True) as server:
        try:
            yield re.search(r"http://\S+", server.stdout.readline())[0]
        finally:
            server.terminate()


@pytest.fixture
def serving():
    """For a test that starts and stops a server of its own."""
    return _serving


@pytest.fixture(scope="session")
def server_folder(tmp_path_factory):
    return tmp_path_factory.mktemp("server")


@pytest.fixture(scope="session")
def address(server_folder):
    with _serving(server_folder, "-m", "beamdesign", "serve", "--port", "0", "--no-browser") as found:
        yield found


@pytest.fixture
def hurried_address(tmp_path):
    """A server that allows a request six seconds."""
    program = "from beamdesign.web import app, server; app.SECONDS = 6; server.serve(0, False)"
    with _serving(tmp_path, "-c", program) as found:
        yield found


# Playwright keeps an event loop running, so it is stopped before other modules' tests.
@pytest.fixture(scope="module")
def browser():
    chromium = shutil.which("chromium")
    if not chromium:
        pytest.skip("Debian's chromium is not installed")
    with sync_playwright() as playwright:
        yield playwright.chromium.launch(executable_path=chromium)


@pytest.fixture
def first_visit(browser, address):
    """The page as it opens for a new user. A script error, or a request to anywhere else, fails the test."""
    page, faults = browser.new_page(viewport={"width": 1366, "height": 768}, has_touch=True), []
    page.on("pageerror", faults.append)
    own = ("http://127.0.0.1:", "data:", "blob:")
    page.on("request", lambda request: request.url.startswith(own) or faults.append(request.url))
    page.goto(address)
    yield page
    page.close()
    assert faults == []


@pytest.fixture
def page(first_visit):
    """On 8 m, simply supported, with 12 kN/m and 40 kN at 3 m, by allowable stress."""
    start(first_visit, "Any beam", "SI", "LRFD")
    return first_visit
