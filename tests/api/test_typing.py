"""The types say what the calls take and give."""

import doctest
import os
import re
import subprocess
import sys
from pathlib import Path

import pytest

import beamdesign as bd
from beamdesign.standards.requirements import design_keys

ROOT = Path(__file__).resolve().parents[2]


def source_of(text):
    return "".join(example.source for example in doctest.DocTestParser().get_examples(text))


def test_mypy_accepts_the_documented_uses_and_rejects_wrong_ones(tmp_path):
    pytest.importorskip("mypy")
    for number, page in enumerate([ROOT / "README.md", *(ROOT / "docs").rglob("*.md")]):
        source = source_of(page.read_text("utf-8").replace("```", ""))
        (tmp_path / f"page_{number}_{page.stem.replace('-', '_')}.py").write_text(source, "utf-8")
    for number, name in enumerate(bd.__all__):
        source = "import beamdesign as bd\n" + source_of(getattr(bd, name).__doc__)
        (tmp_path / f"example_{number}_{name}.py").write_text(source, "utf-8")
    files = [Path(__file__).with_name("typed_sample.py"), *tmp_path.glob("*.py")]
    command = [sys.executable, "-m", "mypy", "--strict", *map(os.fspath, files)]
    run = subprocess.run(command, cwd=ROOT, capture_output=True, text=True, check=False)
    assert run.returncode == 0, run.stdout + run.stderr


def test_the_typed_keywords_are_the_keys_of_design():
    assert set(bd.DesignKeys.__annotations__) == set(design_keys())


def test_the_three_lists_of_public_names_agree():
    imports = re.findall(r"from beamdesign\.(\S+) import (\([^)]+\)|.+)", Path(bd.__file__).read_text("utf-8"))
    typed = {name: home for home, names in imports for name in re.findall(r"\w+", names)}
    assert typed == bd._HOME_OF
    assert sorted(typed) == sorted(bd.__all__)


def test_importing_the_package_imports_nothing_heavy():
    code = "import sys, beamdesign; assert not {'numpy', 'pint', 'pandas', 'beamdesign.api'} & set(sys.modules)"
    subprocess.run([sys.executable, "-c", code], cwd=ROOT, check=True)


def test_analysis_imports_neither_pint_nor_pandas():
    code = (
        "import sys, beamdesign as bd; bd.analyse(bd.Beam('1 m', [bd.Fixed(0)])).to_dict();"
        "assert not {'pint', 'pandas'} & set(sys.modules)"
    )
    subprocess.run([sys.executable, "-c", code], cwd=ROOT, check=True)
