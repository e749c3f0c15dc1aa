"""What the server answers the page, without a browser."""

import base64
import itertools
import json
import tomllib
from pathlib import Path

import pytest
from builders import on, simple, spread

import beamdesign as bd
from beamdesign.errors import BeamDesignError
from beamdesign.problems import project
from beamdesign.web import jobs, problem_text, starts


def reply(route, problem, files=None, **more):
    coded = {name: base64.b64encode(text.encode()).decode() for name, text in (files or {}).items()}
    return jobs.ROUTES[route](json.dumps({"problem": problem, "files": coded, **more}).encode(), Path("job.page"))


@pytest.mark.parametrize("start", starts.TITLES)
def test_each_starting_point_passes_with_no_concern_and_is_saved_whole(start):
    pairs = list(itertools.product(starts.UNITS, starts.PRACTICES))
    for units, practice in pairs[::3] if start == "frame" else pairs:  # a frame is slow
        problem = starts.problem(start, units, practice)
        record = bd.run(tomllib.loads(problem_text.saved(problem, "", []))).to_dict()
        assert (record["status"], record["concerns"]) == ("ok", [])


def floor(length, allowable="160 MPa"):
    def carrying(name):
        return simple("5 m", {"type": "reaction", "of": name, "support": 1, "at": "2 m"})

    beams = {"J1": simple(length, spread("9 kN/m")), "J2": simple("3 m", spread("4 kN/m"))}
    beams |= {"G1": carrying("J1"), "G2": carrying("G1"), "G3": carrying("J2")}
    design = {"family": "IPE", "allowable": allowable, "bracing": "continuous"}
    return {"design": design, "members": [{"name": name, "beam": beam} for name, beam in beams.items()]}


def test_an_edit_solves_only_the_members_that_it_changes_and_gives_what_a_fresh_run_gives(monkeypatch):
    solved, solve = [], project._solve
    monkeypatch.setattr(project, "_solve", lambda problem, *rest: solved.append(problem.name) or solve(problem, *rest))
    reply("solve", floor("4 m"))
    for problem, changed in (
        (floor("9 m"), "G1 G2 J1"),
        (floor("4 m"), ""),
        (floor("9 m", "90 MPa"), "G1 G2 G3 J1 J2"),
    ):
        solved.clear()
        listed = reply("solve", problem)["members"]
        assert sorted(solved) == changed.split()
        fresh = [result.to_dict()["design"] for result in bd.run(problem)]
        assert [one["section"] for one in listed] == [one["section"] for one in fresh]
        assert [float(one["ratio"]) for one in listed] == pytest.approx([one["utilisation"] for one in fresh], abs=1e-3)


def test_an_upload_of_the_same_name_is_read_again():
    problem = {"members": [{"name": "B", "beam": simple("6 m", spread("10 kN/m"))}]}
    problem["design"] = {"stock": "yard.csv", "allowable": "160 MPa"}
    for name in ("IPE300", "IPE400"):
        assert reply("solve", problem, {"yard.csv": f"name\n{name}\n"})["members"][0]["section"] == name


def test_an_uploaded_schedule_opens_no_file_by_its_path(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    (tmp_path / "yard.csv").write_text("name,length (m)\nIPE300,9\n")
    for path in ("yard.csv", tmp_path / "yard.csv"):
        files = {"floor.csv": f"name,length (m),uniform (kN/m),stock,allowable (MPa)\nB1,6,10,{path},160\n"}
        for problem in (
            {"schedule": "floor.csv"},
            {"schedule": str(path)},
            floor("4 m") | {"economy": {"reuse": str(path)}},
        ):
            assert "not opened from here" in json.dumps(reply("solve", problem, files))


@pytest.mark.parametrize(
    ("rows", "words"),
    [
        ("B1,6,10,W,160,plus 40 kN at midspan", "settle this in the schedule first"),
        ("B1,,10,W,160,", "mend .B1. in the schedule first"),
        ("B1,6,10,W,160,\nB1,5,10,W,160,", "a name of its own"),
    ],
)
def test_a_schedule_does_not_become_a_project_if_that_would_lose_a_doubt(rows, words):
    files = {"floor.csv": f"name,length (m),uniform (kN/m),family,allowable (MPa),remarks\n{rows}\n"}
    with pytest.raises(BeamDesignError, match=words):
        reply("members", {"schedule": "floor.csv"}, files)


@pytest.mark.parametrize(
    ("beam", "design"),
    [
        ({"length": "9 m", "supports": on(0, "L"), "loads": [spread("3 kN/m")]}, {"deflection_limit": "L/120"}),
        ({"length": "9 m", "supports": on("6 m", "L"), "loads": [spread("9 kN/m")]}, {"deflection_limit": "L/60"}),
        ({"length": "20 m", "supports": on(0, "L"), "loads": [spread("1 kN/m")]}, {"bracing": "continuous"}),
    ],
)
def test_a_cure_takes_its_concern_away(beam, design):
    design = {"family": "IPE", "allowable": "160 MPa"} | design
    [cure] = reply("solve", {"beam": beam, "design": design})["cures"]
    design |= {"bracing": cure["braces"]} if "braces" in cure else {path[-1]: value for path, value in cure["edits"]}
    assert reply("solve", {"beam": beam, "design": design})["blocks"][0]["status"] == "ok"
