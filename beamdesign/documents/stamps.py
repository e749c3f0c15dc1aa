"""A mark in each report, by which a later run knows it for an untouched report of the same input.

The mark is a digest of the input's name and of the report's own content, so any edit spoils it.
"""

import hashlib
import io
import zipfile

_PROPERTIES = "docProps/core.xml"
_END_OF_PROPERTIES = b"</cp:coreProperties>"
_IDENTIFIER = '<dc:identifier xmlns:dc="http://purl.org/dc/elements/1.1/">beamdesign {}</dc:identifier>'
_TRAILERS = {".html": "<!-- beamdesign {} -->\n", ".pdf": "% beamdesign {}\n"}


def _digest(origin: str, content: bytes) -> str:
    return hashlib.sha256(origin.encode(errors="replace") + b"\0" + content).hexdigest()[:32]


def _identifier(archive: zipfile.ZipFile, origin: str, properties: bytes) -> bytes:
    """`properties` is the part that will hold the mark, without it. The other parts are known by their checksums."""
    parts = [(part.filename, part.CRC, part.file_size) for part in archive.infolist() if part.filename != _PROPERTIES]
    return _IDENTIFIER.format(_digest(origin, repr(parts).encode() + properties)).encode()


def _stamped_workbook(data: bytes, origin: str) -> bytes:
    stamped = io.BytesIO()
    with zipfile.ZipFile(io.BytesIO(data)) as old, zipfile.ZipFile(stamped, "w") as new:
        for part in old.infolist():
            content = old.read(part)
            if part.filename == _PROPERTIES:
                content = content.replace(_END_OF_PROPERTIES, _identifier(old, origin, content) + _END_OF_PROPERTIES)
            new.writestr(part.filename, content, zipfile.ZIP_DEFLATED, compresslevel=3)
    return stamped.getvalue()


def _workbook_is_stamped(data: bytes, origin: str) -> bool:
    try:
        with zipfile.ZipFile(io.BytesIO(data)) as archive, archive.open(_PROPERTIES) as part:
            properties = part.read(100_000)
            start = properties.find(b"<dc:identifier")
            end = properties.find(_END_OF_PROPERTIES)
            return properties[start:end] == _identifier(archive, origin, properties[:start] + properties[end:])
    except Exception:  # whatever cannot be read as a workbook is not ours
        return False


def stamped(data: bytes, suffix: str, origin: str) -> bytes:
    """The report with its mark. `origin` names the input."""
    if suffix == ".xlsx":
        return _stamped_workbook(data, origin)
    return data + _TRAILERS[suffix].format(_digest(origin, data)).encode()


def is_untouched(data: bytes, suffix: str, origin: str) -> bool:
    """Whether this is a report of that input, exactly as it was written."""
    if suffix == ".xlsx":
        return _workbook_is_stamped(data, origin)
    length = len(_TRAILERS[suffix].format(_digest("", b"")))
    return data == stamped(data[:-length], suffix, origin)
