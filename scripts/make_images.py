"""Redraw the pictures in docs/images."""

from pathlib import Path

import beamdesign as bd
from beamdesign import examples

IMAGES = Path(__file__).resolve().parent.parent / "docs" / "images"

if __name__ == "__main__":
    bd.run(examples.paths()["floor_beam"]).plot(IMAGES / "floor_beam.png")
