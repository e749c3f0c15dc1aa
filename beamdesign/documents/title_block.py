"""The title block at the head of a report."""

import datetime
import io
from collections.abc import Mapping
from functools import cache
from importlib.metadata import version
from pathlib import Path
from typing import NamedTuple

from beamdesign.errors import BeamDesignError
from beamdesign.tables.files import read_bytes

# The keys of a problem file, each with its label.
LABELS = {
    "project": "Project",
    "client": "Client",
    "job": "Job number",
    "revision": "Revision",
    "author": "By",
    "checked_by": "Checked by",
    "date": "Date",
}
KEYS = (*LABELS, "company", "logo", "notes")
MAX_LOGO_BYTES = 10_000_000

_MOST_LOGO_PIXELS = 50_000_000
_LOGO_SIZE = (720, 240)  # pixels
_LONGEST_FIELD = 200  # characters


class Logo(NamedTuple):
    """An image, made small."""

    png: bytes
    aspect: float  # its width over its height


class TitleBlock(NamedTuple):
    """A field that was not given is left blank, for a pen."""

    company: str
    logo: Logo | None
    fields: list[tuple[str, str]]
    notes: list[str]


@cache
def program() -> str:
    """What made the report."""
    return f"beamdesign {version('beamdesign')}"


def _logo(path: Path) -> Logo:
    from PIL import Image

    data = read_bytes(path, MAX_LOGO_BYTES)
    try:
        with Image.open(io.BytesIO(data), formats=("PNG", "JPEG")) as image:
            if image.width * image.height > _MOST_LOGO_PIXELS:
                raise ValueError("too large")
            small = image.convert("RGBA")
    except (OSError, ValueError, SyntaxError, Image.DecompressionBombError):
        raise BeamDesignError("it is not a PNG or JPEG image of at most 50 million pixels") from None
    small.thumbnail(_LOGO_SIZE)
    buffer = io.BytesIO()
    small.save(buffer, "PNG")
    return Logo(buffer.getvalue(), small.width / small.height)


def shortened(text: str, most: int = _LONGEST_FIELD) -> str:
    """Text on one line, cut where it is longer than its place allows."""
    text = " ".join(text.split())
    return text if len(text) <= most else text[: most - 1] + "…"


class TitleBlocks:
    """Makes the title blocks of one report, and reads each logo once."""

    def __init__(self) -> None:
        self._logos: dict[str, Logo | BeamDesignError] = {}

    def _read(self, path: str) -> Logo | BeamDesignError:
        if path not in self._logos:
            try:
                self._logos[path] = _logo(Path(path))
            except BeamDesignError as error:
                self._logos[path] = error
        return self._logos[path]

    def of(self, given: Mapping[str, str]) -> TitleBlock:
        """A logo that cannot be read changes no result, so it only brings a note."""
        values = {**given, "date": given.get("date") or datetime.date.today().isoformat()}
        fields = [(label, shortened(values.get(key, ""))) for key, label in LABELS.items()]
        notes = [f"Notes: {given['notes']}"] if given.get("notes") else []
        logo = self._read(given["logo"]) if given.get("logo") else None
        if isinstance(logo, BeamDesignError):
            notes.append(f"Warning: the logo {Path(given['logo']).name} is left out, because {logo}.")
            logo = None
        return TitleBlock(shortened(given.get("company", "")), logo, [*fields, ("", program())], notes)
