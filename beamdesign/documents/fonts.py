"""Which characters the fonts at hand can print."""

from collections.abc import Iterable
from functools import cache
from pathlib import Path

import matplotlib
from matplotlib import font_manager
from matplotlib.ft2font import FT2Font

OWN_FOLDER = Path(matplotlib.get_data_path(), "fonts", "ttf")


@cache
def _own_font() -> FT2Font:
    """DejaVu Sans comes with Matplotlib, and covers Latin, Greek, Cyrillic and the signs of mathematics."""
    return FT2Font(str(OWN_FOLDER / "DejaVuSans.ttf"))


def beyond_own_font(text: str) -> set[str]:
    """The characters that need a font of the machine's."""
    unusual = {character for character in set(text) if not character.isascii() and not character.isspace()}
    return {character for character in unusual if not _own_font().get_char_index(ord(character))}


def in_no_font(characters: Iterable[str]) -> set[str]:
    """Those that none of the machine's fonts has."""
    missing = set(characters)
    for path in font_manager.findSystemFonts() if missing else ():
        try:
            font = FT2Font(path)
        except (OSError, RuntimeError):
            continue
        missing = {character for character in missing if not font.get_char_index(ord(character))}
        if not missing:
            break
    return missing


def drawable(text: str) -> str:
    """Text for a drawing, which has only its own font. The tables beside it give every name in full."""
    lacking = beyond_own_font(text)
    return "".join("·" if character in lacking else character for character in text)
