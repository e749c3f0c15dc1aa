import json
import os
import subprocess
import sys
from pathlib import Path

import pytest
from builders import couple, main_job, on, point, simple, spread

import beamdesign as bd
from beamdesign import examples

MAIN_JOB = examples.text_of("floor_beam")


def lines(run):
    return [json.loads(line) for line in run.stdout.splitlines()]


def test_the_main_job(cli):
    Path("b1.toml").write_text(cli("example", "floor_beam").stdout)
    run = cli("run", "b1.toml")
    assert run.exit_code == 0
    assert all(text in run.stdout for text in ("W360X32.9", "67.6 kN·m", "68.6 kN·m", "Not checked"))
    assert os.listdir("reports") == ["b1.xlsx"]


@pytest.mark.parametrize("name", examples.paths())
def test_every_example_runs_and_writes_its_report(cli, name):
    run = cli("run", examples.paths()[name])
    assert (run.exit_code, os.listdir("reports")) == (0, [f"{name}.xlsx"])
    assert name in cli("example").stdout


def test_one_bad_problem_stops_no_other_and_the_highest_status_wins(cli):
    Path("a.toml").write_text(MAIN_JOB.replace('family = "W"', 'section = "W6X9"'))
    Path("b.toml").write_text(MAIN_JOB)
    run = cli("run", "a.toml", "missing.toml", "b.toml", "--json", "--no-report")
    assert [each["status"] for each in lines(run)] == ["inadequate", "error", "ok"]
    assert (run.exit_code, cli("run", "[ab].toml", "--no-report").exit_code) == (2, 1)
    assert not Path("reports").exists()


@pytest.mark.parametrize("encoding", ["utf-8-sig", "utf-16", "utf-16-be", "utf-32", "cp1252"])
def test_encodings_and_curly_quotes(cli, encoding):
    text = MAIN_JOB.replace('"160 MPa"', "“160 N/mm²”").replace('"5 m"\n', "“16’-4.85””\n").replace('"5 m"', '"L"')
    Path("b.toml").write_bytes(text.replace("\n", "\r\n").encode(encoding))
    assert lines(cli("run", "b.toml", "--json", "--no-report"))[0]["design"]["section"] == "W14X22"


def test_a_console_without_the_symbols(tmp_path):
    command = [sys.executable, "-m", "beamdesign", "run", examples.paths()["floor_beam"], "--no-report"]
    run = subprocess.run(command, capture_output=True, env=os.environ | {"PYTHONIOENCODING": "ascii"}, check=True)
    assert b"67.6 kN*m" in run.stdout and b"mm^3" in run.stdout


def test_a_report_that_is_open_is_left_whole(cli, monkeypatch):
    Path("b.toml").write_text(MAIN_JOB)
    Path("old.xlsx").write_bytes(b"the earlier report")

    def locked(*_):
        raise PermissionError(13, "in use")

    monkeypatch.setattr(os, "replace", locked)
    run = cli("run", "b.toml", "--report", "old.xlsx")
    assert (run.exit_code, Path("old.xlsx").read_bytes()) == (2, b"the earlier report")
    assert "open in Excel" in run.stderr
    assert sorted(os.listdir()) == ["b.toml", "old.xlsx"]


def test_two_files_of_one_name_get_two_reports(cli):
    for folder in ("a", "b"):
        os.mkdir(folder)
        Path(folder, "beam.toml").write_text(MAIN_JOB)
    cli("run", "a/beam.toml", "b/beam.toml")
    assert sorted(os.listdir("reports")) == ["beam-2.xlsx", "beam.xlsx"]


def test_sections(cli):
    assert "W410X60" in cli("sections", "w", "16", "x", "40").stdout
    assert "IPE600" in cli("sections", "ipe").stdout
    assert cli("sections", "W16X41").exit_code == 2
    assert bd.__version__ in cli("--version").stdout


@pytest.mark.parametrize(
    ("problem", "message"),
    [
        (
            {"beam": main_job() | {"hinges": ["2 m"]}},
            "beam.supports: the beam is a mechanism: it is loose from 0 m to 5 m",
        ),
        ({"beam": simple("5 m", point("1 kN", "12 m"))}, 'beam.loads[1].at: "12 m" is off the member'),
        ({"beam": simple("5 m", spread("5 kN"))}, 'beam.loads[1].value: "5 kN": it is a force, not a force per length'),
        ({"beam": main_job() | {"lenght": "5 m"}}, 'unknown key "lenght"; did you mean length?'),
        ({"beam": main_job(), "desing": {}}, "did you mean design?"),
        ({"beam": simple("5 m", {"value": "1 kN"})}, "the key type is missing"),
        ({"beam": simple("5 m", supports=on("1 m", "100 cm"))}, "two supports stand at 1 m"),
        (
            {"beam": simple("5 m", couple("1 kNm", "2 m"), supports=on(0, "3 m", "L"), hinges=["2 m"])},
            "acts on the hinge",
        ),
        ({"beam": simple("5 m", *[point("1 N", 0)] * 25_001)}, "past the limit of 25000"),
        ({"beam": main_job() | {"EI": "1 kN*m^2"}, "design": {"section": "W14X22"}}, "remove EI"),
        ({"beam": main_job(), "output": {"step": "0.001 mm"}}, "limit of 10001 rows"),
        ({"beam": main_job(), "parameters": {"L": "4 m"}}, "L always means the length"),
        ({"beam": main_job(), "parameters": {"unused": "4 mtr"}}, "parameters.unused"),
        ({"beam": main_job(), "format": 2}, "reads format 1"),
        ({"beam": "5 m"}, "expected a table"),
        ([], "expected a table"),
    ],
)
def test_a_refusal_names_the_file_the_key_and_the_cause(cli, problem, message):
    Path("p.json").write_text(json.dumps(problem))
    run = cli("run", "p.json", "--json")
    error = lines(run)[0]["error"]
    assert run.exit_code == 2 and error.startswith("p.json: ") and message in error


@pytest.mark.parametrize(
    ("text", "message"),
    [("[beam]\nlength = 5 m", "goes in quotes"), ("a = " + "[" * 5000, "nested"), ("#" * 5_000_001, "limit of 5 MB")],
    ids=["unquoted", "nested", "large"],
)
def test_broken_files(cli, text, message):
    Path("p.toml").write_text(text)
    assert message in cli("run", "p.toml").stderr
