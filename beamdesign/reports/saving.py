"""Write a report so that a failure never damages the file that is already there."""

import contextlib
import importlib
import os
import secrets
from pathlib import Path

from beamdesign.errors import BeamDesignError, unknown
from beamdesign.reports.document import Document

RENDERERS = {".xlsx": "excel", ".html": "html", ".pdf": "pdf"}


def require_format(path: Path) -> str:
    if path.suffix.lower() not in RENDERERS:
        raise unknown("report format", path.suffix, RENDERERS, str(path))
    return path.suffix.lower()


def rendered(document: Document, suffix: str) -> bytes:
    data: bytes = importlib.import_module(f"beamdesign.reports.{RENDERERS[suffix]}").render(document)
    return data


def write_safely(path: Path, data: bytes) -> None:
    temporary = path.parent / f".{secrets.token_hex(6)}.tmp"
    try:
        path.parent.mkdir(parents=True, exist_ok=True)
        with temporary.open("xb") as file:
            file.write(data)
            file.flush()
            os.fsync(file.fileno())
        os.replace(temporary, path)
    except OSError as error:
        in_use = isinstance(error, PermissionError) and os.path.isfile(path)
        cause = "if it is open in Excel or another program, close it and run again" if in_use else error.strerror
        raise BeamDesignError(f"{path} cannot be written: {cause}") from None
    finally:
        with contextlib.suppress(OSError):
            temporary.unlink()


def require_not_input(path: Path, inputs: list[Path]) -> None:
    for source in inputs:
        if os.path.exists(path) and os.path.exists(source) and path.samefile(source):
            raise BeamDesignError(f"the report would overwrite its input, {source}; name another report")


def save(document: Document, path: Path) -> None:
    write_safely(path, rendered(document, require_format(path)))
