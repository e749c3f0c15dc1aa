"""Every example in the README and the docs is run.

- `toml` is a whole problem. A comment such as `# design.dimensions.depth = 130 mm` is held against the JSON result.
  If its first line is a file name, such as `# b1.toml`, the commands further down the page can use that file.
- `console` holds commands, each with some of the lines that it prints.
- `pycon` is a doctest, and `python` is a whole program.
"""

import doctest
import re
import shlex
import subprocess
import sys
from pathlib import Path

import pint
import pytest

import beamdesign as bd
from beamdesign import examples

ROOT = Path(__file__).resolve().parent.parent
DOCS = ROOT / "docs"
PAGES = [ROOT / "README.md", *sorted(DOCS.glob("*.md"))]
RUN_HERE = {"toml", "console", "pycon", "python"}
SET_UP = {"sh", "bat"}  # commands that install the project or start its tools


def fenced(page):
    """The language and the text of each block of code."""
    return re.findall(r"^```(\w*)\n(.*?)^```", page.read_text("utf-8"), re.DOTALL | re.MULTILINE)


def blocks(wanted):
    return [
        pytest.param(text, id=f"{page.stem}-{index}")
        for page in PAGES
        for index, text in enumerate(text for language, text in fenced(page) if language == wanted)
    ]


def pages_with(words):
    return [pytest.param(page, id=page.stem) for page in PAGES if words in page.read_text("utf-8")]


def in_si(shown):
    """A number with an optional unit. Pint converts it, so the product's own reader is not its own judge."""
    number, _, unit = shown.partition(" ")
    return pint.get_application_registry().Quantity(float(number), unit).to_base_units().magnitude


@pytest.mark.parametrize("page", pages_with("```"))
def test_no_example_is_in_a_language_that_is_not_run(page):
    assert {language for language, _ in fenced(page)} <= RUN_HERE | SET_UP


@pytest.mark.parametrize("page", pages_with(">>>"))
def test_python(page, tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    text = page.read_text("utf-8").replace("```", "")
    test = doctest.DocTestParser().get_doctest(text, {}, page.name, str(page), 0)
    outcome = doctest.DocTestRunner(optionflags=doctest.ELLIPSIS | doctest.NORMALIZE_WHITESPACE).run(test)
    assert outcome.attempted and not outcome.failed


@pytest.mark.parametrize("text", blocks("python"))
def test_programs(text, tmp_path):
    """Each has a process of its own, since it may add a support or a standard."""
    (tmp_path / "program.py").write_text(text, "utf-8")
    subprocess.run([sys.executable, "program.py"], cwd=tmp_path, check=True)


@pytest.mark.parametrize("text", blocks("toml"))
def test_problem_files(text, tmp_path):
    (tmp_path / "p.toml").write_text(text, "utf-8")
    record = bd.run(tmp_path / "p.toml").to_dict()
    assert record["status"] == "ok"
    for path, shown in re.findall(r"^# ([\w.]+) = (.+)$", text, re.MULTILINE):
        value = record
        for step in path.split("."):
            value = value[int(step) if isinstance(value, list) else step]
        assert value == (shown if isinstance(value, str) else pytest.approx(in_si(shown), rel=1e-3)), path


def run_commands(text, cli):
    commands = re.findall(r"^\$ beamdesign (.*)\n((?:[^$\n].*\n|\n)*)", text, re.MULTILINE)
    assert len(commands) == len(re.findall(r"^\$", text, re.MULTILINE))
    for command, shown in commands:
        command, _, target = command.partition(" > ")
        run = cli(*shlex.split(command))
        assert run.exit_code == 0
        if target:
            Path(target).write_text(run.stdout, "utf-8")
        printed = " ".join(run.output.replace("\\", "/").split())
        for line in shown.splitlines():
            assert line == "..." or " ".join(line.split()) in printed


@pytest.mark.parametrize("page", pages_with("```console"))
def test_commands(page, cli):
    for language, text in fenced(page):
        if language == "console":
            run_commands(text, cli)
        elif named := re.match(r"# (\w+\.toml)\n", text):
            Path(named[1]).write_text(text, "utf-8")


@pytest.mark.parametrize("page", PAGES, ids=lambda page: page.stem)
def test_links_lead_somewhere(page):
    for target in re.findall(r"\]\((?!http|#)([^)#]+)", page.read_text("utf-8")):
        assert (page.parent / target).exists()


def test_the_files_that_a_contributor_is_sent_to_exist():
    paths = re.findall(r"`([\w.]+/[\w./]*)`", (DOCS / "contributing.md").read_text("utf-8"))
    assert paths
    assert [path for path in paths if not (ROOT / path).exists() and not (ROOT / "beamdesign" / path).exists()] == []


def test_every_example_is_in_the_gallery():
    shown = re.findall(r"\(images/gallery/(\w+)\.png\)", (DOCS / "gallery.md").read_text("utf-8"))
    assert sorted(shown) == sorted(examples.paths())


def test_every_public_name_is_in_the_docs():
    manual = " ".join(page.read_text("utf-8") for page in PAGES)
    assert [name for name in bd.__all__ if not re.search(rf"\b{getattr(bd, name).__name__}\b", manual)] == []


def test_the_site_builds_strictly_and_loads_nothing_from_other_hosts(tmp_path):
    pytest.importorskip("mkdocstrings", reason="the docs extra is not installed")
    subprocess.run([sys.executable, "-m", "mkdocs", "build", "--site-dir", tmp_path], cwd=ROOT, check=True)
    loaded = re.compile(r"""<(?:script|link|img|iframe)\b[^>]*\b(?:src|href)=["'](?:https?:)?//[^>]*""")
    assert [tag for page in tmp_path.rglob("*.html") for tag in loaded.findall(page.read_text("utf-8"))] == []
    reference = (tmp_path / "api.html").read_text("utf-8")
    assert [name for name in bd.__all__ if f'id="beamdesign.{name}"' not in reference] == []
