"""A TOML text cut at its table headers, so that each table can be edited where it stands, in any order."""

import tomllib
from collections import Counter
from dataclasses import dataclass

Keys = tuple[str | int, ...]  # keys, and places in lists


@dataclass
class Block:
    """One table's own lines."""

    path: Keys
    header: str  # with the comments and blank lines above it
    body: str = ""


def _parses(text: str) -> bool:
    try:
        tomllib.loads(text)
    except ValueError:
        return False
    return True


def _path(header: str, counts: Counter[Keys]) -> Keys:
    """`counts` has how many items each list of tables has so far."""
    path: Keys = ()
    inner = tomllib.loads(header)
    while isinstance(inner, dict) and inner:
        key, inner = next(iter(inner.items()))
        path += (key,)
        if isinstance(inner, list):
            counts[path] += 1
        if counts[path]:
            path += (counts[path] - 1,)
    return path


def _take_lead(lines: list[str]) -> str:
    """Remove the comments directly above a header, and the blank lines above those."""
    start = len(lines)
    while start and lines[start - 1].lstrip().startswith("#") and _parses("".join(lines[: start - 1])):
        start -= 1
    while start and not lines[start - 1].strip():
        start -= 1
    lead = "".join(lines[start:])
    del lines[start:]
    return lead


def blocks_of(text: str) -> list[Block]:
    """The first block is the top of the file, which has no header."""
    blocks, counts = [Block((), "")], Counter[Keys]()
    lines: list[str] = []
    for line in text.splitlines(keepends=True):
        # A bracket may also open a line inside a list or a long string, and then what stands before it is not whole.
        if line.lstrip().startswith("[") and _parses(line) and _parses("".join(lines)):
            is_top = len(blocks) == 1 and not tomllib.loads("".join(lines))
            lead = "" if is_top else _take_lead(lines)
            blocks[-1].body = "".join(lines)
            blocks.append(Block(_path(line, counts), lead + line))
            lines = []
        else:
            lines.append(line)
    blocks[-1].body = "".join(lines)
    return blocks


def text_of(blocks: list[Block]) -> str:
    """The blocks put together again."""
    text = ""
    for piece in (piece for block in blocks for piece in (block.header, block.body) if piece):
        text += piece if not text or text.endswith("\n") else "\n" + piece
    return text


def is_under(path: Keys, parent: Keys) -> bool:
    """Whether a path is the parent's, or leads on from it."""
    return path[: len(parent)] == parent
