"""Files as people save them, to text and to tables of keys."""

import codecs
import json
import locale
import re
import tomllib
from pathlib import Path
from typing import Any

from beamdesign.errors import BeamDesignError, quoted

MAX_PROBLEM_BYTES = 5_000_000
MAX_SHEET_BYTES = 20_000_000

_MARKS = (
    (codecs.BOM_UTF32_LE, "utf-32"),
    (codecs.BOM_UTF32_BE, "utf-32"),
    (codecs.BOM_UTF8, "utf-8"),
    (codecs.BOM_UTF16_LE, "utf-16"),
    (codecs.BOM_UTF16_BE, "utf-16"),
)
# Curly quotes that open and close a value or a key. Those inside it are foot and inch marks.
_CURLY = re.compile(
    r"""(^|[=\[{,:])([ \t]*)(?:[“”„«](.*?)[“”»"]|"([^"\n]*?)[“”]|[‘‚](.*?)[’‘])(?=[ \t]*(?:[,\]}:=#]|$))""", re.M
)


def read_bytes(path: Path, limit: int) -> bytes:
    try:
        if path.is_dir():
            raise BeamDesignError("it is a folder, not a file")
        with path.open("rb") as file:
            data = file.read(limit + 1)
    except FileNotFoundError:
        raise BeamDesignError("there is no such file") from None
    except (OSError, ValueError) as error:
        if isinstance(error, BeamDesignError):
            raise
        raise BeamDesignError(f"it cannot be read: {getattr(error, 'strerror', error)}") from None
    if len(data) > limit:
        raise BeamDesignError(f"it is larger than the limit of {limit // 1_000_000} MB")
    return data


def _not_utf8(data: bytes) -> tuple[str, str]:
    text = data.decode("utf-8", errors="replace")
    if sum(each > "\x7f" for each in text) > 3 * text.count("\ufffd"):
        return text, "The file has bytes that are not UTF-8"
    # A file from Excel is in the code page of the Windows machine that saved it, most likely this one.
    own = locale.getencoding()
    page = own if re.fullmatch(r"cp(125\d|9\d\d|874)", own) else "cp1252"
    return data.decode(page, errors="replace"), f"The file is not UTF-8 and was read as Windows-{page[2:]}"


def decode(data: bytes) -> tuple[str, list[str]]:
    """The text with plain line ends, and a warning where its code page had to be assumed."""
    encoding = next((name for mark, name in _MARKS if data.startswith(mark)), "")
    if not encoding and data[:2000].count(0) > len(data[:2000]) / 4:
        encoding = "utf-16-le" if data[1:2000:2].count(0) > data[:2000:2].count(0) else "utf-16-be"
    warnings = []
    try:
        text = data.decode(encoding or "utf-8")
    except UnicodeDecodeError as error:
        if encoding:
            raise BeamDesignError(f"it is marked as {encoding.upper()}, but byte {error.start} is not") from None
        text, warning = _not_utf8(data)
        warnings.append(f"{warning}; if names look wrong, save it as UTF-8.")
    text = text.lstrip("\ufeff").rstrip("\x00\x1a")
    if "\x00" in text:
        raise BeamDesignError("it is not a text file")
    return text.replace("\r\n", "\n").replace("\r", "\n"), warnings


def _no_repeats(pairs: list[tuple[str, Any]]) -> dict[str, Any]:
    found: dict[str, Any] = {}
    for key, value in pairs:
        if key in found:
            raise BeamDesignError(f"the key {quoted(key)} is given twice")
        found[key] = value
    return found


def straightened(text: str) -> str:
    def straight(found: re.Match[str]) -> str:
        return found[1] + found[2] + json.dumps(found[3] or found[4] or found[5] or "", ensure_ascii=False)

    lines = text.translate(dict.fromkeys(map(ord, "\u00a0\u202f\u2009"), " ") | {0x200B: None}).split("\n")
    return "\n".join(_CURLY.sub(straight, line) if len(line) < 2000 else line for line in lines)


def parse_problem(text: str, is_json: bool) -> Any:
    def loads(source: str) -> Any:
        return json.loads(source, object_pairs_hook=_no_repeats) if is_json else tomllib.loads(source)

    try:
        try:
            return loads(text)
        except (json.JSONDecodeError, tomllib.TOMLDecodeError):
            return loads(straightened(text))
    except RecursionError:
        raise BeamDesignError("its brackets are nested too deeply") from None
    except BeamDesignError:
        raise
    except ValueError as error:
        line = re.search(r"line (\d+)", str(error))
        shown = text.split("\n")[int(line[1]) - 1].strip() if line else ""
        hint = ""
        if re.search(r"=\s*-?[\d.]+ ?[A-Za-z]", shown):
            hint = '; a quantity goes in quotes, like "5 m"'
        elif re.search(r'\d""', shown):
            hint = '; write an inch mark inside quotes as \\", or use in'
        where = f" in: {shown[:80]}" if shown else ""
        raise BeamDesignError(f"it is not valid {'JSON' if is_json else 'TOML'}: {error}{where}{hint}") from None


def problem_in(data: bytes, path: Path) -> tuple[Any, str, list[str]]:
    """The problem, its text, and any warning about its encoding. `path` gives the format."""
    if (suffix := path.suffix.lower()) not in (".toml", ".json"):
        raise BeamDesignError("its name must end in .toml or .json for a problem, or .csv or .xlsx for a schedule")
    text, notes = decode(data)
    return parse_problem(text, suffix == ".json"), text, notes
