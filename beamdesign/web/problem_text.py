"""A problem file to the page and back. Saving edits the text that was opened, so comments and layout stay."""

import contextlib
import json
import math
import tomllib
from pathlib import Path
from typing import Any

import tomlkit
from tomlkit.exceptions import TOMLKitError

from beamdesign.errors import BeamDesignError
from beamdesign.model.spec import table
from beamdesign.problems.files import decode, parse_problem, straightened


def _plain(value: Any) -> Any:
    """What JSON cannot hold, such as a date, goes as text."""
    if isinstance(value, dict):
        return {key: _plain(each) for key, each in value.items()}
    if isinstance(value, list):
        return [_plain(each) for each in value]
    fits = value is None or isinstance(value, str | int) or (isinstance(value, float) and math.isfinite(value))
    return value if fits else str(value)


def opened(body: bytes, path: Path) -> dict[str, Any]:
    if path.suffix.lower() not in (".toml", ".json"):
        raise BeamDesignError("its name must end in .toml or .json for a problem, or .csv or .xlsx for a schedule")
    text, notes = decode(body)
    problem = table(parse_problem(text, path.suffix.lower() == ".json"))
    return {"problem": _plain(problem), "original": text, "notes": notes}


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
    if isinstance(new, list):
        # Items that are the same at the end keep their text, whatever was added or removed before them.
        same = next((n for n, (a, b) in enumerate(zip(old[::-1], new[::-1])) if a != b), min(len(old), len(new)))
        before, after = len(old) - same, len(new) - same
        for index in reversed(range(after, before)):
            del document[index]
        for index in range(before, after):
            in_blocks = isinstance(document, tomlkit.items.AoT)
            document.insert(index, new[index] if in_blocks else _item(new[index], depth + 1))
        keys: Any = range(min(before, after))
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


def saved(problem: dict[str, Any], original: str, as_json: bool) -> str:
    if as_json:
        return json.dumps(problem, indent=2, ensure_ascii=False) + "\n"
    # Each try is read back. The last starts from a blank page.
    for source in (original, straightened(original), ""):
        with contextlib.suppress(TOMLKitError, ValueError, TypeError, LookupError):
            document = tomlkit.parse(source)
            _patch(document, _plain(tomllib.loads(source)), problem)
            if _plain(tomllib.loads(text := tomlkit.dumps(document))) == problem:
                return text
    raise BeamDesignError("the problem holds a value that TOML cannot")
