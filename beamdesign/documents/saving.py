"""Write a report so that nothing is lost: not an input, not a checker's edits, not the old file if the write fails."""

import contextlib
import importlib
import os
import secrets
from collections.abc import Callable, Iterable, Sequence
from itertools import count
from pathlib import Path
from typing import Protocol

from beamdesign.documents import stamps
from beamdesign.documents.document import Document
from beamdesign.errors import BeamDesignError, unknown

RENDERERS = {".xlsx": "excel", ".html": "html", ".pdf": "pdf"}


class Origin(Protocol):
    """What a report is of."""

    name: str
    source: str  # the path of its file, if it has one

    @property
    def inputs(self) -> list[Path]:
        """Every file that was read."""


def require_format(path: Path) -> str:
    if path.suffix.lower() not in RENDERERS:
        raise unknown("report format", path.suffix, RENDERERS, str(path))
    return path.suffix.lower()


def rendered(document: Document, suffix: str) -> bytes:
    data: bytes = importlib.import_module(f"beamdesign.documents.{RENDERERS[suffix]}").render(document)
    return data


def _replace_keeping(temporary: Path, path: Path, kept: Path | None) -> None:
    if kept is None:
        os.replace(temporary, path)
        return
    os.rename(path, kept)
    try:
        os.replace(temporary, path)
    except BaseException:
        os.rename(kept, path)
        raise


def write_safely(path: Path, data: bytes, keep_as: Callable[[], Path | None] = lambda: None) -> Path | None:
    """`keep_as` gives a new name for the file that is there, if it must be kept. That name is returned."""
    temporary = path.parent / f".{secrets.token_hex(6)}.tmp"
    try:
        path.parent.mkdir(parents=True, exist_ok=True)
        with temporary.open("xb") as file:
            file.write(data)
            file.flush()
            os.fsync(file.fileno())
        kept = keep_as()
        _replace_keeping(temporary, path, kept)
        return kept
    except OSError as error:
        in_use = isinstance(error, PermissionError) and os.path.isfile(path)
        cause = "if it is open in Excel or another program, close it and run again" if in_use else error.strerror
        raise BeamDesignError(f"{path} cannot be written: {cause}") from None
    finally:
        with contextlib.suppress(OSError):
            temporary.unlink()


def require_not_input(path: Path, inputs: Iterable[Path]) -> None:
    for source in inputs:
        if os.path.exists(path) and os.path.exists(source) and path.samefile(source):
            raise BeamDesignError(f"the report would overwrite its input, {source}; name another report")


def _origin(runs: Sequence[Origin], path: Path) -> str:
    """The inputs as seen from the report's folder, so that moving the whole project changes nothing."""
    names = []
    for run in runs:
        name = os.path.realpath(run.source) if run.source else run.name
        with contextlib.suppress(ValueError):  # on Windows there is no relative path to another drive
            name = os.path.relpath(name, os.path.realpath(path.parent)) if run.source else name
        names.append(name.replace(os.sep, "/"))
    return "\n".join(sorted(names))


def _name_to_keep(path: Path, origin: str) -> Path | None:
    if not path.is_file():
        return None
    old = path.read_bytes()
    if not old or stamps.is_untouched(old, path.suffix.lower(), origin):
        return None
    names = (path.with_stem(f"{path.stem} (kept {number})") for number in count(1))
    return next(name for name in names if not os.path.lexists(name))


def save(data: bytes, runs: Sequence[Origin], path: Path) -> str | None:
    """Write the report of some runs. If a file that was there had to be kept, return a sentence that says so."""
    require_not_input(path, (source for run in runs for source in run.inputs))
    origin = _origin(runs, path)
    kept = write_safely(path, stamps.stamped(data, path.suffix.lower(), origin), lambda: _name_to_keep(path, origin))
    if kept is None:
        return None
    return f"{path} was edited, or was not a report of this input, so it is kept as {kept.name}."
