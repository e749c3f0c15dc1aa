"""Redraw the pictures in docs/images."""

from pathlib import Path

from open_page import open_page

import beamdesign as bd
from beamdesign import examples

IMAGES = Path(__file__).resolve().parent.parent / "docs" / "images"

if __name__ == "__main__":
    floor_beam = bd.run(examples.paths()["floor_beam"])
    assert isinstance(floor_beam, bd.Result)
    floor_beam.plot(IMAGES / "floor_beam.png")
    with open_page() as page:
        page.get_by_role("img", name="Moment diagram").hover(position={"x": 620, "y": 50})
        page.wait_for_timeout(500)
        page.screenshot(path=IMAGES / "page.png")
