"""Redraw the pictures in docs/images."""

import shutil
import subprocess
import sys
from pathlib import Path

from playwright.sync_api import sync_playwright

import beamdesign as bd
from beamdesign import examples

IMAGES = Path(__file__).resolve().parent.parent / "docs" / "images"


def photograph_page() -> None:
    command = [sys.executable, "-m", "beamdesign", "serve", "--port", "0", "--no-browser"]
    with subprocess.Popen(command, stdout=subprocess.PIPE, text=True) as server, sync_playwright() as playwright:
        try:
            assert server.stdout
            browser = playwright.chromium.launch(executable_path=shutil.which("chromium"))
            page = browser.new_page(viewport={"width": 1366, "height": 900})
            page.goto(server.stdout.readline().split()[-1])
            page.get_by_role("img", name="Moment diagram").hover(position={"x": 620, "y": 50})
            page.wait_for_timeout(500)
            page.screenshot(path=IMAGES / "page.png")
        finally:
            server.terminate()


if __name__ == "__main__":
    bd.run(examples.paths()["floor_beam"]).plot(IMAGES / "floor_beam.png")
    photograph_page()
