"""The CSV tables that ship with the package."""

import csv
from functools import cache
from pathlib import Path

# A wheel holds the tables inside the package; a checkout holds them in data/sections.
_PACKAGED = Path(__file__).resolve().with_name("data")
_FOLDER = _PACKAGED if _PACKAGED.is_dir() else _PACKAGED.parents[2] / "data" / "sections"


@cache
def rows(name: str) -> tuple[dict[str, str], ...]:
    """The rows of one table, each as text by column."""
    with (_FOLDER / f"{name}.csv").open(encoding="utf-8", newline="") as file:
        return tuple(csv.DictReader(file))
