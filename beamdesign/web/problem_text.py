"""A problem file to the page and back. Saving edits the text that was opened, so comments and layout stay."""

import contextlib
import math
import tomllib
from functools import reduce
from operator import getitem
from pathlib import Path
from typing import Any

import tomlkit
from tomlkit.exceptions import TOMLKitError

from beamdesign.core.keys import table
from beamdesign.errors import BeamDesignError
from beamdesign.problems.files import problem_in, straightened
from beamdesign.web.toml_blocks import Block, Keys, blocks_of, is_under, text_of

_MARK = "the item that beamdesign is removing"


def _plain(value: Any) -> Any:
    """What JSON cannot hold, such as a date, goes as text."""
    if isinstance(value, dict):
        return {key: _plain(inner) for key, inner in value.items()}
    if isinstance(value, list):
        return [_plain(inner) for inner in value]
    fits = value is None or isinstance(value, str | int) or (isinstance(value, float) and math.isfinite(value))
    return value if fits else str(value)


def opened(body: bytes, path: Path) -> dict[str, Any]:
    problem, text, notes = problem_in(body, path)
    return {
        "problem": _plain(table(problem)),
        "original": text.replace("\n", "\r\n") if b"\r\n" in body else text,
        "notes": notes,
    }


def _item(value: Any) -> Any:
    """Tables go inline, and a list of them has one to a line."""
    made: Any
    if isinstance(value, dict):
        made = tomlkit.inline_table()
        made.update({key: _item(inner) for key, inner in value.items()})
    elif isinstance(value, list):
        made = tomlkit.array()
        made.extend(_item(inner) for inner in value)
        made.multiline(any(isinstance(inner, dict) for inner in value))
    else:
        made = value
    return made


def _patch(document: Any, old: Any, new: Any) -> None:
    keys: Any
    if isinstance(new, list):
        for index in reversed(range(len(new), len(old))):
            del document[index]
        for item in new[len(old) :]:
            document.append(_item(item))
        keys = range(min(len(old), len(new)))
    else:
        for key in old.keys() - new.keys():
            del document[key]
        for key in (key for key in new if key not in old):
            document[key] = _item(new[key])
        keys = [key for key in new if key in old]
    for key in keys:
        if old[key] == new[key]:
            continue
        if isinstance(new[key], dict | list) and type(old[key]) is type(new[key]):
            _patch(document[key], old[key], new[key])
        else:
            document[key] = _item(new[key])


def _without_inline(body: str, path: Keys) -> str:
    """A table's lines less one item of a list. tomlkit alone would leave its comments to describe the next item."""
    *keys, index = path
    marked: Any = tomlkit.parse(body)
    plain: Any = tomlkit.parse(body)
    try:
        item = reduce(getitem, path, marked)
    except LookupError:
        return body  # it was added after the file was opened
    del reduce(getitem, keys, plain)[index]
    if isinstance(item, dict) and item:
        item[next(iter(item))] = _MARK
        lines = tomlkit.dumps(marked).splitlines(keepends=True)
        start = end = next(at for at, line in enumerate(lines) if _MARK in line)
        while start and lines[start - 1].lstrip().startswith("#"):
            start -= 1
        del lines[start : end + 1]
        with contextlib.suppress(ValueError):
            if tomllib.loads("".join(lines)) == tomllib.loads(tomlkit.dumps(plain)):
                return "".join(lines)
    return tomlkit.dumps(plain)


def _without(text: str, removed: list[Any]) -> str:
    """The text less one item of a list, and its comments."""
    path, blocks = tuple(removed), blocks_of(text)
    rest = [block for block in blocks if not is_under(block.path, path)]
    if len(rest) == len(blocks):
        holder = max((block for block in blocks if is_under(path, block.path)), key=lambda block: len(block.path))
        holder.body = _without_inline(holder.body, path[len(holder.path) :])
    return text_of(rest)


def _value_at(problem: Any, path: Keys) -> Any:
    try:
        return reduce(getitem, path, problem)
    except (LookupError, TypeError):
        return None


def _own_keys(path: Keys, table: dict[str, Any], blocks: list[Block]) -> dict[str, Any]:
    """Those that have no header of their own."""
    return {key: value for key, value in table.items() if not any(is_under(b.path, (*path, key)) for b in blocks)}


def _new_block(path: Keys) -> Block:
    name = tomlkit.key([key for key in path if isinstance(key, str)]).as_string()
    return Block(path, f"\n[[{name}]]\n" if isinstance(path[-1], int) else f"\n[{name}]\n")


def _new_blocks(path: Keys, table: Any) -> list[Block]:
    """A member's own tables get headers too, as one would type them."""
    inner = [key for key, value in table.items() if isinstance(value, dict)] if path[:-1] == ("members",) else []
    return [_new_block(path), *(_new_block((*path, key)) for key in inner)]


def _add_headers(path: Keys, value: Any, blocks: list[Block]) -> None:
    """Give one to each new item of a list of tables, and to each table that has keys to write but no header."""
    below = [at for at, block in enumerate(blocks) if is_under(block.path, path)]
    if not (below and isinstance(value, dict | list)):
        return
    if isinstance(value, dict) and _own_keys(path, value, blocks) and all(block.path != path for block in blocks):
        blocks.insert(below[0], _new_block(path))
    for key, inner in value.items() if isinstance(value, dict) else enumerate(value):
        if isinstance(key, int) and not any(is_under(block.path, (*path, key)) for block in blocks):
            last = max(at for at, block in enumerate(blocks) if is_under(block.path, path))
            blocks[last + 1 : last + 1] = _new_blocks((*path, key), inner)
        _add_headers((*path, key), inner, blocks)


def _edited(text: str, problem: dict[str, Any]) -> str:
    blocks = [block for block in blocks_of(text) if isinstance(_value_at(problem, block.path), dict)]
    for key, value in _own_keys((), problem, blocks).items():
        if key not in tomllib.loads(blocks[0].body) and isinstance(value, dict):
            at = next((at for at, block in enumerate(blocks) if is_under(block.path, ("members",))), len(blocks))
            blocks.insert(at, _new_block((key,)))
    if (
        problem.get("members")
        and "members" in _own_keys((), problem, blocks).keys() - tomllib.loads(blocks[0].body).keys()
    ):
        blocks += _new_blocks(("members", 0), problem["members"][0])
    _add_headers((), problem, blocks)
    for block in blocks:
        old, new = _plain(tomllib.loads(block.body)), _own_keys(block.path, _value_at(problem, block.path), blocks)
        if old != new:
            document = tomlkit.parse(block.body)
            _patch(document, old, new)
            block.body = tomlkit.dumps(document)
    return text_of(blocks) if text else text_of(blocks).lstrip()


def saved(problem: dict[str, Any], original: str, removed: list[list[Any]]) -> str:
    """`removed` has the path of each item that was taken out of a list, in order."""
    source = original.replace("\r\n", "\n")
    comments = "".join(f"{line.strip()}\n" for line in source.splitlines() if line.lstrip().startswith("#"))
    # Each try is read back. The last starts from the comments alone.
    for start in (source, straightened(source), comments):
        with contextlib.suppress(TOMLKitError, ValueError, TypeError, LookupError):
            text = _edited(reduce(_without, removed, start), problem)
            if _plain(tomllib.loads(text)) == problem:
                return text if source == original else text.replace("\n", "\r\n")
    raise BeamDesignError("the problem holds a value that TOML cannot")
