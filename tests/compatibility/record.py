"""Record the installed release in a new folder: `python -m compatibility.record FOLDER`, run from tests/."""

import json
import re
import sys
from pathlib import Path

from click.testing import CliRunner
from compatibility import interface

import beamdesign as bd

PACKAGE = Path(bd.__file__).parent
PROSE = ("warnings", "not_checked")
NOISE = 1e-6  # in SI units; anything smaller is what a search leaves of zero


def freeze_inputs(folder):
    for example in sorted((PACKAGE / "examples").iterdir()):
        if example.suffix in (".toml", ".csv"):
            (folder / f"example_{example.name}").write_bytes(example.read_bytes())
    for page in [PACKAGE.parent / "README.md", *sorted((PACKAGE.parent / "docs").glob("*.md"))]:
        problems = re.findall(r"```toml\n(.*?)```", page.read_text("utf-8"), re.DOTALL)
        for number, text in enumerate(problems, start=1):
            (folder / f"manual_{page.stem.lower()}_{number}.toml").write_text(text, "utf-8")
    arguments = ["example", "schedule", "--output", str(folder / "template.xlsx")]
    CliRunner().invoke(interface.command_line(), arguments, catch_exceptions=False)


def compact(value):
    """Without prose, and to eight figures."""
    if isinstance(value, dict):
        return {key: compact(item) for key, item in value.items() if key not in PROSE}
    if isinstance(value, list | tuple):
        return [compact(item) for item in value]
    if isinstance(value, float):
        rounded = float(f"{value:.8g}") if abs(value) >= NOISE else 0.0
        return int(rounded) if rounded.is_integer() else rounded
    return value


def as_json(value, levels):
    """A line for each key, down to that many levels."""
    if levels and isinstance(value, dict):
        lines = [f"{json.dumps(key)}:{as_json(item, levels - 1)}" for key, item in value.items()]
        return "{\n" + ",\n".join(lines) + "\n}"
    return json.dumps(value, separators=(",", ":"), ensure_ascii=False)


def record(folder):
    (folder / "inputs").mkdir(parents=True)
    (folder / "results").mkdir()
    described = {"names": bd.__all__, **interface.python_interface(), "commands": interface.commands()}
    (folder / "interface.json").write_text(as_json(described, levels=2) + "\n", "utf-8")
    freeze_inputs(folder / "inputs")
    for path in sorted((folder / "inputs").iterdir()):
        result = compact(bd.run(path).to_dict())
        (folder / "results" / f"{path.name}.json").write_text(as_json(result, levels=1) + "\n", "utf-8")


if __name__ == "__main__":
    record(Path(sys.argv[1]))
