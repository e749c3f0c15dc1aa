"""The web page in Chromium, on a server of its own."""

import shutil
import subprocess
import sys
from collections.abc import Iterator
from contextlib import contextmanager

from playwright.sync_api import Page, sync_playwright

CHROMIUM = shutil.which("chromium")


@contextmanager
def open_page() -> Iterator[Page]:
    command = [sys.executable, "-m", "beamdesign", "serve", "--port", "0", "--no-browser"]
    with subprocess.Popen(command, stdout=subprocess.PIPE, text=True) as server, sync_playwright() as playwright:
        try:
            assert server.stdout
            page = playwright.chromium.launch(executable_path=CHROMIUM).new_page(
                viewport={"width": 1366, "height": 900}
            )
            page.goto(server.stdout.readline().split()[-1])
            page.get_by_role("dialog").get_by_label("Units").select_option("SI")
            page.get_by_role("button", name="Any beam").click()
            page.locator(".results:not(.stale) .verdict", has_text="W4").wait_for()
            yield page
        finally:
            server.terminate()
