"""A problem file to the page and back. Saving edits the text that was opened, so comments and layout stay."""

import contextlib
import math
import re
import tomllib
from functools import reduce
from operator import getitem
from pathlib import Path
from typing import Any

import tomlkit
from tomlkit.exceptions import TOMLKitError

from beamdesign.errors import BeamDesignError
from beamdesign.model.spec import table
from beamdesign.problems.files import problem_in, straightened

_HEADER = re.compile(r"\s*\[\[?[\w. ]+\]").match
_MARK = "the item that beamdesign is removing"


def _plain(value: Any) -> Any:
    """What JSON cannot hold, such as a date, goes as text."""
    if isinstance(value, dict):
        return {key: _plain(each) for key, each in value.items()}
    if isinstance(value, list):
        return [_plain(each) for each in value]
    fits = value is None or isinstance(value, str | int) or (isinstance(value, float) and math.isfinite(value))
    return value if fits else str(value)


def opened(body: bytes, path: Path) -> dict[str, Any]:
    problem, text, notes = problem_in(body, path)
    return {
        "problem": _plain(table(problem)),
        "original": text.replace("\n", "\r\n") if b"\r\n" in body else text,
        "notes": notes,
    }


def _item(value: Any, depth: int) -> Any:
    """Tables below the top level go inline, and a list of them has one to a line."""
    made: Any
    if isinstance(value, dict):
        made = tomlkit.table() if depth < 2 else tomlkit.inline_table()
        made.update({key: _item(each, depth + 1) for key, each in value.items()})
    elif isinstance(value, list) and depth > 1:
        made = tomlkit.array()
        made.extend(_item(each, depth + 1) for each in value)
        made.multiline(any(isinstance(each, dict) for each in value))
    else:
        made = value
    return made


def _patch(document: Any, old: Any, new: Any, depth: int = 0) -> None:
    keys: Any
    if isinstance(new, list):
        for index in reversed(range(len(new), len(old))):
            del document[index]
        for each in new[len(old) :]:
            document.append(each if isinstance(document, tomlkit.items.AoT) else _item(each, depth + 1))
        keys = range(min(len(old), len(new)))
    else:
        for key in old.keys() - new.keys():
            del document[key]
        for key in (key for key in new if key not in old):
            document[key] = _item(new[key], depth + 1)
        keys = [key for key in new if key in old]
    for key in keys:
        if old[key] == new[key]:
            continue
        if isinstance(new[key], dict | list) and type(old[key]) is type(new[key]):
            _patch(document[key], old[key], new[key], depth + 1)
        else:
            document[key] = _item(new[key], depth + 1)


def _lines_of(lines: list[str], marked: int, is_block: bool) -> slice:
    """Those of the item on the marked line, with the comments directly above it."""
    start, end = marked, marked + 1
    if is_block:
        start = next(at for at in range(marked, -1, -1) if _HEADER(lines[at]))
        end = next((at for at in range(end, len(lines)) if _HEADER(lines[at])), len(lines))
        while lines[end - 1].lstrip().startswith("#"):
            end -= 1
    while start and lines[start - 1].lstrip().startswith("#"):
        start -= 1
    return slice(start, end)


def _without(text: str, path: list[Any]) -> str:
    """The text less one item of a list. tomlkit alone would leave its comments to describe the next item."""
    *keys, index = path
    marked, plain = tomlkit.parse(text), tomlkit.parse(text)
    try:
        items = reduce(getitem, keys, marked)
        item = items[index]
    except LookupError:
        return text  # it was added after the file was opened
    del reduce(getitem, keys, plain)[index]
    if isinstance(item, dict) and item:
        item[next(iter(item))] = _MARK
        lines = tomlkit.dumps(marked).splitlines(keepends=True)
        at = next(at for at, line in enumerate(lines) if _MARK in line)
        del lines[_lines_of(lines, at, isinstance(items, tomlkit.items.AoT))]
        with contextlib.suppress(ValueError):
            if tomllib.loads("".join(lines)) == tomllib.loads(tomlkit.dumps(plain)):
                return "".join(lines)
    return tomlkit.dumps(plain)


def saved(problem: dict[str, Any], original: str, removed: list[list[Any]]) -> str:
    """`removed` has the path of each item that was taken out of a list, in order."""
    source = original.replace("\r\n", "\n")
    # Each try is read back. The last starts from a blank page.
    for start in (source, straightened(source), ""):
        with contextlib.suppress(TOMLKitError, ValueError, TypeError, LookupError):
            text = reduce(_without, removed, start)
            document = tomlkit.parse(text)
            _patch(document, _plain(tomllib.loads(text)), problem)
            if _plain(tomllib.loads(text := tomlkit.dumps(document))) == problem:
                return text if source == original else text.replace("\n", "\r\n")
    raise BeamDesignError("the problem holds a value that TOML cannot")
