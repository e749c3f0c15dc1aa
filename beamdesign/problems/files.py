"""Problem files as people save them, to tables of keys."""

import json
import re
import tomllib
from pathlib import Path
from typing import Any

from beamdesign.errors import BeamDesignError, quoted
from beamdesign.tables.files import decode

MAX_PROBLEM_BYTES = 5_000_000

# Curly quotes that open and close a value or a key. Those inside it are foot and inch marks.
_CURLY = re.compile(
    r"""(^|[=\[{,:])([ \t]*)(?:[“”„«](.*?)[“”»"]|"([^"\n]*?)[“”]|[‘‚](.*?)[’‘])(?=[ \t]*(?:[,\]}:=#]|$))""", re.M
)


def _no_repeats(pairs: list[tuple[str, Any]]) -> dict[str, Any]:
    table: dict[str, Any] = {}
    for key, value in pairs:
        if key in table:
            raise BeamDesignError(f"the key {quoted(key)} is given twice")
        table[key] = value
    return table


def straightened(text: str) -> str:
    def straight(quote: re.Match[str]) -> str:
        return quote[1] + quote[2] + json.dumps(quote[3] or quote[4] or quote[5] or "", ensure_ascii=False)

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


def problem_in(data: bytes, path: Path, encoding: str | None = None) -> tuple[Any, str, list[str]]:
    """The problem, its text, and any warning about its encoding. `path` gives the format."""
    if (suffix := path.suffix.lower()) not in (".toml", ".json"):
        raise BeamDesignError(
            "its name must end in .toml or .json for a problem, or .csv, .xlsx, .xls or .ods for a schedule"
        )
    text, notes = decode(data, encoding)
    return parse_problem(text, suffix == ".json"), text, notes
