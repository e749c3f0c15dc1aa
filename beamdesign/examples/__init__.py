"""Problem files to start from. The first line of each says what it shows."""

from pathlib import Path

from beamdesign.errors import choose


def paths() -> dict[str, Path]:
    return {path.stem: path for path in sorted(Path(__file__).parent.iterdir()) if path.suffix in (".toml", ".csv")}


def path_of(name: str) -> Path:
    known = paths()
    return known[choose("example", Path(name).stem.replace("-", "_"), known)]


def text_of(name: str) -> str:
    return path_of(name).read_text("utf-8")
