"""Redraw the pictures in docs/images.

    python scripts/make_images.py [figures] [gallery] [workbook] [page]

With no word it draws them all. `workbook` needs LibreOffice and Poppler, and `page` needs Chromium.
"""

import io
import re
import subprocess
import sys
import tempfile
from pathlib import Path
from typing import Any

from draw_figures import FIGURES
from matplotlib.figure import Figure
from PIL import Image, ImageOps

import beamdesign as bd
from beamdesign import examples

DOCS = Path(__file__).resolve().parent.parent / "docs"
IMAGES = DOCS / "images"
DPI = 110
FOOTER = 0.08  # the share of a printed page that holds its number
CHECKS_HEADING = "Working of the checks"

# The gallery shows an example's sketch and its moment diagram, or else the chart whose label has this word.
GALLERY_CHARTS = {
    "constant_strength": "elevation",
    "cover_plates": "elevation",
    "rubber_pad": "displacement",
    "shaft": "rotation",
}


def save(image: Image.Image, name: str, colours: int = 64) -> None:
    """A small palette keeps the file small."""
    path = IMAGES / f"{name}.png"
    path.parent.mkdir(exist_ok=True)
    image.convert("RGB").quantize(colours, Image.Quantize.MAXCOVERAGE).save(path, optimize=True)


def rendered(figure: Figure) -> Image.Image:
    buffer = io.BytesIO()
    figure.savefig(buffer, format="png", dpi=DPI)
    return Image.open(buffer).convert("RGB")


def trimmed(image: Image.Image) -> Image.Image:
    return ImageOps.expand(image.crop(ImageOps.invert(image).getbbox()), 12, "white")


def figures() -> None:
    for name, draw in FIGURES.items():
        save(rendered(draw()), name)


def sketch_and_chart(figure: Figure, word: str) -> Image.Image:
    """Keep the first panel of a result's plot, and move the chart with this word in its label up under it."""
    sketch, *charts = figure.axes
    named = [axes for axes in charts if word in (axes.get_ylabel() + axes.get_title("left")).lower()]
    chosen = (named or charts)[0]
    own, under_sketch = chosen.get_position(), charts[0].get_position()
    chosen.set_position((own.x0, under_sketch.y1 - own.height, own.width, own.height))
    chosen.set_xlabel(charts[-1].get_xlabel())
    for axes in charts:
        axes.set_visible(axes is chosen)
    sketch.set_title("", loc="left")
    return trimmed(rendered(figure))


def gallery() -> None:
    for name, path in examples.paths().items():
        result: Any = bd.run(path)
        if isinstance(result, bd.Results):
            beams = [member for member in result if isinstance(member, bd.BeamResult)]
            result = max(beams, key=lambda beam: beam.moment.abs_max.value)
        save(sketch_and_chart(result.plot(), GALLERY_CHARTS.get(name, "moment")), f"gallery/{name}", colours=48)


def output_of(*command: str | Path) -> bytes:
    return subprocess.run(command, check=True, capture_output=True, timeout=180).stdout


def workbook() -> None:
    """The first page and the checks of the tutorial's last problem, as LibreOffice prints its workbook."""
    problem = re.findall(r"```toml\n(.*?)```", (DOCS / "tutorial.md").read_text("utf-8"), re.DOTALL)[-1]
    with tempfile.TemporaryDirectory() as temporary:
        folder = Path(temporary)
        (folder / "b1.toml").write_text(problem, "utf-8")
        bd.run(folder / "b1.toml").save(folder / "b1.xlsx")
        profile = f"-env:UserInstallation={(folder / 'profile').as_uri()}"
        output_of("soffice", profile, "--headless", "--convert-to", "pdf", "--outdir", folder, folder / "b1.xlsx")
        texts = output_of("pdftotext", folder / "b1.pdf", "-").decode().split("\f")
        checks = next(number for number, text in enumerate(texts, 1) if CHECKS_HEADING in text.splitlines())
        for name, number in (("workbook", "1"), ("workbook_checks", str(checks))):
            printed = output_of("pdftoppm", "-png", "-r", "130", "-f", number, "-l", number, folder / "b1.pdf")
            image = Image.open(io.BytesIO(printed)).convert("RGB")
            save(trimmed(image.crop((0, 0, image.width, round(image.height * (1 - FOOTER))))), name, colours=256)


def page_one() -> None:
    """The PDF's first page for the AISC example."""
    block = 'company = "Example Structures"\nproject = "Office floor"\njob = "2026-041"\nrevision = "A"\n'
    with tempfile.TemporaryDirectory() as temporary:
        folder = Path(temporary)
        (folder / "b.toml").write_text(block + examples.text_of("aisc_beam"), "utf-8")
        report = bd.run(folder / "b.toml").save(folder / "b.pdf", detail="summary")
        image = Image.open(io.BytesIO(output_of("pdftoppm", "-png", "-r", "130", report))).convert("RGB")
        save(trimmed(image.crop((0, 0, image.width, round(image.height * (1 - FOOTER))))), "page_one", colours=256)


def page() -> None:
    from open_page import open_page

    with open_page() as opened:
        for action, start in (("New", "Floor joist"), ("Add a member", "Header"), ("Add a member", "Steel floor beam")):
            opened.get_by_role("button", name=action, exact=True).click()
            opened.get_by_role("button", name=start).click()
            opened.locator("dialog").wait_for(state="detached")
        opened.locator('[name="member 0"]').drag_to(opened.locator('[name="member 2"]'))
        opened.locator(".results:not(.stale) .label", has_text="J1").wait_for()
        opened.get_by_role("img", name="Moment diagram").hover(position={"x": 480, "y": 50})
        opened.wait_for_timeout(500)
        save(Image.open(io.BytesIO(opened.screenshot())), "page", colours=256)


PARTS = {"figures": figures, "gallery": gallery, "workbook": workbook, "page_one": page_one, "page": page}

if __name__ == "__main__":
    if unknown := set(sys.argv[1:]) - set(PARTS):
        sys.exit(f"Unknown: {', '.join(sorted(unknown))}. Choose from {', '.join(PARTS)}.")
    for part in sys.argv[1:] or PARTS:
        PARTS[part]()
