"""Every example in the README and the docs is run.

A TOML example is a whole problem. Its comments of the form `# key.key = value` are held against the JSON result.
"""

import doctest
import re
import shlex
from pathlib import Path

import pytest

import beamdesign as bd

ROOT = Path(__file__).resolve().parent.parent
PAGES = [ROOT / "README.md", *sorted((ROOT / "docs").glob("*.md"))]


def blocks(language):
    return [
        pytest.param(text, id=f"{page.stem}-{index}")
        for page in PAGES
        for index, text in enumerate(re.findall(rf"```{language}\n(.*?)```", page.read_text("utf-8"), re.DOTALL))
    ]


@pytest.mark.parametrize(
    "page", [page for page in PAGES if ">>>" in page.read_text("utf-8")], ids=lambda page: page.stem
)
def test_python(page, tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    text = page.read_text("utf-8").replace("```", "")
    test = doctest.DocTestParser().get_doctest(text, {}, page.name, str(page), 0)
    outcome = doctest.DocTestRunner(optionflags=doctest.ELLIPSIS | doctest.NORMALIZE_WHITESPACE).run(test)
    assert outcome.attempted and not outcome.failed


@pytest.mark.parametrize("text", blocks("toml"))
def test_problem_files(text, tmp_path):
    (tmp_path / "p.toml").write_text(text, "utf-8")
    record = bd.run(tmp_path / "p.toml").to_dict()
    assert record["status"] == "ok"
    for path, wanted in re.findall(r"^# ([\w.]+) = (.+)$", text, re.MULTILINE):
        value = record
        for step in path.split("."):
            value = value[int(step) if isinstance(value, list) else step]
        assert value == (wanted if isinstance(value, str) else pytest.approx(float(wanted), rel=1e-3))


@pytest.mark.parametrize("text", blocks("console"))
def test_commands(text, cli):
    for command, shown in re.findall(r"^\$ beamdesign (.*)\n((?:[^$].*\n|\n)*)", text, re.MULTILINE):
        command, _, target = command.partition(" > ")
        run = cli(*shlex.split(command))
        assert run.exit_code == 0
        if target:
            Path(target).write_text(run.stdout, "utf-8")
        printed = " ".join(run.stdout.replace("\\", "/").split())
        assert all(" ".join(line.split()) in printed for line in shown.splitlines() if line != "...")


@pytest.mark.parametrize("page", PAGES, ids=lambda page: page.stem)
def test_links_lead_somewhere(page):
    for target in re.findall(r"\]\((?!http|#)([^)#]+)", page.read_text("utf-8")):
        assert (page.parent / target).exists()


def test_every_public_name_is_in_the_docs():
    manual = " ".join(page.read_text("utf-8") for page in PAGES)
    assert [name for name in bd.__all__ if not re.search(rf"\b{getattr(bd, name).__name__}\b", manual)] == []
