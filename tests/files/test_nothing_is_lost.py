"""No input and no edited report is written over, and no mishap looks like a verdict."""

import json
import os
import random
import re
import signal
import subprocess
import sys
import time
import tomllib
from concurrent.futures import ThreadPoolExecutor
from pathlib import Path

import openpyxl
import pytest

import beamdesign as bd
from beamdesign import examples
from beamdesign.core.tasks import TaskRunner
from beamdesign.web.problem_text import saved

JOB = examples.text_of("floor_beam")
COMMAND = [sys.executable, "-m", "beamdesign"]
only_posix = pytest.mark.skipif(os.name == "nt", reason="it needs signals and devices that Windows lacks")


def reports():
    return sorted(path.name for path in Path("reports").iterdir())


def write_stock(path):
    book = openpyxl.Workbook()
    for row in (["name"], ["W14X22"]):
        book.active.append(row)
    Path(path).parent.mkdir(exist_ok=True)
    book.save(path)
    return Path(path).read_bytes()


def test_a_stock_list_is_never_the_report(cli):
    before = write_stock("stock.xlsx")
    Path("b.toml").write_text(JOB.replace('family = "W"', 'stock = "stock.xlsx"'))
    run = cli("run", "b.toml", "--report", "stock.xlsx")
    assert run.exit_code == 2
    assert "would overwrite its input" in run.stderr
    with pytest.raises(bd.BeamDesignError, match="would overwrite its input"):
        bd.run("b.toml").save("stock.xlsx")
    assert Path("stock.xlsx").read_bytes() == before


def test_a_default_report_keeps_clear_of_another_files_stock_list(cli):
    before = write_stock("reports/a.xlsx")
    Path("a.toml").write_text(JOB)
    Path("b.toml").write_text(JOB.replace('family = "W"', 'stock = "reports/a.xlsx"'))
    assert cli("run", "a.toml", "b.toml").exit_code == 0
    assert Path("reports/a.xlsx").read_bytes() == before


@pytest.mark.parametrize("suffix", ["xlsx", "html", "pdf"])
def test_only_an_untouched_report_of_the_same_input_is_replaced(cli, suffix):
    report = Path(f"reports/b1.{suffix}")
    Path("other").mkdir()
    for text in (JOB, JOB.replace("50 kN", "60 kN")):
        Path("b1.toml").write_text(text)
        assert not cli("run", "b1.toml", "--report", report).stderr
    assert reports() == [report.name]

    first = report.read_bytes()
    Path("other/b1.toml").write_text(JOB)
    assert f"b1 (kept 1).{suffix}" in cli("run", "other/b1.toml", "--report", report).stderr
    assert report.with_stem("b1 (kept 1)").read_bytes() == first

    if suffix == "xlsx":
        book = openpyxl.load_workbook(report)
        book.active["L1"] = "Checked"
        book.save(report)
    else:
        report.write_bytes(report.read_bytes().replace(b"e", b"E", 1))
    edited = report.read_bytes()
    cli("run", "other/b1.toml", "--report", report)
    assert report.with_stem("b1 (kept 2)").read_bytes() == edited


def test_wildcards_skip_lock_files_and_brackets_are_letters(cli):
    for name in ("B1.toml", "B[2].toml", "~$B1.toml"):
        Path(name).write_text(JOB if name[0] == "B" else "\0")
    assert len(cli("run", "*.toml", "--json", "--no-report").stdout.splitlines()) == 2
    assert json.loads(cli("run", "B[1].toml", "--json", "--no-report").stdout)["status"] == "error"


def test_the_home_folder(cli, tmp_path, monkeypatch):
    for variable in ("HOME", "USERPROFILE"):
        monkeypatch.setenv(variable, str(tmp_path / "home"))
    assert cli("example", "floor_beam", "--output", "~/b.toml").exit_code == 0
    assert cli("run", "~/b.toml", "--report", "~/b.html").exit_code == 0
    assert bd.run("~/b.toml").save("~/c.html") == tmp_path / "home" / "c.html"


@pytest.mark.parametrize(("mishap", "status"), [(KeyboardInterrupt, 130), (MemoryError, 2), (OSError, 2)])
def test_a_mishap_never_exits_with_1(cli, monkeypatch, mishap, status):
    def fail(*_):
        raise mishap

    monkeypatch.setattr("beamdesign.cli.run.run_file", fail)
    assert cli("run", "b.toml").exit_code == status


@pytest.mark.skipif(not os.path.exists("/dev/full"), reason="there is no device that is always full")
def test_a_full_disk():
    with open("/dev/full", "w") as full:
        run = subprocess.run([*COMMAND, "example", "floor_beam"], stdout=full, stderr=subprocess.PIPE, text=True)
    assert run.returncode == 2
    assert "Traceback" not in run.stderr


@only_posix
def test_an_interrupt_ends_the_workers_without_a_traceback(tmp_path):
    rows = "".join(f"B{n},{5 + n / 1000},5,5,W,AISC 360-22 LRFD\n" for n in range(20_000))
    (tmp_path / "s.csv").write_text("mark,span (m),dead (kN/m),live (kN/m),family,code\n" + rows)
    command = [*COMMAND, "run", "s.csv", "--jobs", "2"]
    with subprocess.Popen(command, cwd=tmp_path, stderr=subprocess.PIPE, text=True, start_new_session=True) as program:
        while len(subprocess.run(["pgrep", "-g", str(program.pid)], capture_output=True).stdout.split()) < 3:
            assert program.poll() is None
            time.sleep(0.1)
        time.sleep(1)
        os.killpg(program.pid, signal.SIGINT)
        assert program.communicate(timeout=60)[1].strip() == "Interrupted."
    assert program.returncode == 130


def test_an_interrupt_empties_the_queue():
    done = []

    def interrupt(*_):
        raise KeyboardInterrupt

    def slowly(item):
        time.sleep(0.01)
        done.append(item)

    with ThreadPoolExecutor(1) as pool, pytest.raises(KeyboardInterrupt):
        TaskRunner(pool, interrupt).map(slowly, range(320))
    assert len(done) < 320


def test_a_file_named_like_a_library_does_not_stand_in_for_it(tmp_path):
    (tmp_path / "numbers.py").write_text("raise SystemExit(9)")
    (tmp_path / "b.toml").write_text(JOB)
    assert subprocess.run([*COMMAND, "run", "b.toml", "--no-report"], cwd=tmp_path, capture_output=True).returncode == 0


TABLES = [
    '# the beam\n[beam] # header\nlength = "6 m" # long\n',
    '# a support\n[[beam.supports]]\ntype = "pin" # left\nat = 0\n',
    '# a load\n[[beam.loads]]\ntype = "point" # near\nat = "1 m"\n',
    '# another support\n[[beam.supports]]\ntype = "roller" # right\nat = "L"\n',
    '# another load\n[[beam.loads]]\ntype = "point" # far\nat = "2 m"\n',
    '# the design\n[design]\nfamily = "W" # wide\n',
    '# braces\n[design.bracing]\nspacing = "2 m" # purlins\n',
]


@pytest.mark.parametrize("seed", range(10))
def test_saving_keeps_each_comment_with_its_line_in_any_order_of_tables(seed):
    text = "format = 1\n\n" + "\n".join(random.Random(seed).sample(TABLES, len(TABLES)))
    problem = tomllib.loads(text)
    problem["beam"]["loads"].append({"type": "couple"})
    problem["beam"]["hinges"] = ["3 m"]
    problem["output"] = {"units": "US"}
    after = saved(problem, text, [])
    assert tomllib.loads(after) == problem
    assert [lines for lines in re.findall(r"^#.*\n.*|^.+#.*", text, re.MULTILINE) if lines not in after] == []
