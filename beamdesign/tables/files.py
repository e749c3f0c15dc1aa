"""A file's bytes, and its text whatever the encoding."""

import codecs
import hashlib
import locale
import os
import re
from dataclasses import dataclass
from pathlib import Path

from beamdesign.errors import BeamDesignError, quoted

_MARKS = (
    (codecs.BOM_UTF32_LE, "utf-32"),
    (codecs.BOM_UTF32_BE, "utf-32"),
    (codecs.BOM_UTF8, "utf-8"),
    (codecs.BOM_UTF16_LE, "utf-16"),
    (codecs.BOM_UTF16_BE, "utf-16"),
)


def path_from(raw: object, key: str = "") -> Path:
    """A path as a user gave it, with ~ for the home folder."""
    if not isinstance(raw, str | os.PathLike):
        raise BeamDesignError(f"expected the path of a file, not {quoted(raw)}", key)
    return Path(os.path.expanduser(raw))


@dataclass(frozen=True)
class Upload:
    """A file that was handed over whole, in place of its path. Nothing is opened for it."""

    name: str
    data: bytes

    def __repr__(self) -> str:
        return f"{self.name} ({hashlib.sha256(self.data).hexdigest()[:16]})"


def located(raw: object, folder: Path | None, advice: str) -> Path:
    """The path that a problem names. With no `folder`, no file may be opened, and the refusal gives the `advice`."""
    if isinstance(raw, Upload):
        return Path(raw.name)
    if folder is None:
        raise BeamDesignError(f"other files are not opened from here; {advice}")
    return folder / path_from(raw)


def content_of(raw: object, path: Path, limit: int) -> bytes:
    """Of an upload, or else of the file at the path that it was `located` at."""
    return raw.data if isinstance(raw, Upload) else read_bytes(path, limit)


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
    if sum(character > "\x7f" for character in text) > 3 * text.count("\ufffd"):
        return text, "The file has bytes that are not UTF-8"
    # A file from Excel is in the code page of the Windows machine that saved it, most likely this one.
    own = locale.getencoding()
    page = own if re.fullmatch(r"cp(125\d|9\d\d|874)", own) else "cp1252"
    return data.decode(page, errors="replace"), f"The file is not UTF-8 and was read as Windows-{page[2:]}"


def _codec(name: str) -> str:
    try:
        "a".encode(name)  # refuses a codec that is not for text
        return codecs.lookup(name).name
    except (LookupError, ValueError):
        raise BeamDesignError(
            f"unknown encoding {quoted(name)}; try one like utf-8, cp1251, gbk or shift_jis"
        ) from None


def decode(data: bytes, named: str | None = None) -> tuple[str, list[str]]:
    """The text with plain line ends, and a warning where its code page had to be assumed.

    `named` is the encoding that the user gave. A byte-order mark overrides it.
    """
    encoding = next((name for mark, name in _MARKS if data.startswith(mark)), _codec(named) if named else "")
    if not encoding and data[:2000].count(0) > len(data[:2000]) / 4:
        encoding = "utf-16-le" if data[1:2000:2].count(0) > data[:2000:2].count(0) else "utf-16-be"
    warnings = []
    try:
        text = data.decode(encoding or "utf-8")
    except UnicodeDecodeError as error:
        if encoding:
            raise BeamDesignError(f"it should be in {encoding.upper()}, but byte {error.start} is not") from None
        text, warning = _not_utf8(data)
        warnings.append(f"{warning}; if names look wrong, save it as UTF-8 or name its encoding.")
    text = text.lstrip("\ufeff").rstrip("\x00\x1a")
    if "\x00" in text:
        raise BeamDesignError("it is not a text file")
    return text.replace("\r\n", "\n").replace("\r", "\n"), warnings
