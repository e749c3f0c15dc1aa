import datetime
import http.client
import json
import re
import tomllib
from pathlib import Path
from urllib.parse import quote, urlsplit

import pytest
from builders import point, simple, spread

from beamdesign import examples
from beamdesign.web import problem_text

BEAM = {"beam": simple("6 m", spread("10 kN/m")), "design": {"family": "W", "allowable": "160 MPa"}}


def request(address, path, body=None, **headers):
    connection = http.client.HTTPConnection(urlsplit(address).netloc, timeout=60)
    content = json.dumps(body) if isinstance(body, dict) else body
    connection.request("GET" if body is None else "POST", path, content, headers)
    with connection.getresponse() as reply:
        return reply.status, reply.read().decode()


def answer(address, route, body):
    return json.loads(request(address, f"/page/{route}", body)[1])


def test_only_its_own_host_and_origin_are_answered(address):
    own = urlsplit(address).netloc
    assert own.startswith("127.0.0.1:")
    assert request(address, "/page/solve", BEAM, Origin=f"http://{own}")[0] == 200
    assert request(address, "/", Host=own.replace("127.0.0.1", "localhost"))[0] == 200
    for headers in (
        {"Host": "site.invalid"},
        {"Origin": "http://site.invalid"},
        {"Origin": "null"},
        {"Origin": f"http://{own}0"},
    ):
        assert request(address, "/page/solve", BEAM, **headers)[0] == 403
        assert request(address, "/", **headers)[0] == 403


def test_no_path_in_a_request_is_opened(address, server_folder):
    stock = server_folder / "stock.csv"
    stock.write_text("name\nW16X40\n")
    for path in (str(stock), stock.name):
        found = answer(address, "solve", BEAM | {"design": {"stock": path, "allowable": "160 MPa"}})
        assert found["error"]["key"] == "design.stock"
    assert "W16X40" not in request(address, f"/page/solve?name={quote(str(stock))}", b"")[1]
    assert [request(address, path)[0] for path in ("/stock.csv", "/../app.py", "/..%2Fapp.py", "/docs")] == [404] * 4


def test_a_large_request_is_refused_before_it_is_read(address):
    status, text = request(address, "/page/solve", b"", **{"Content-Length": "5000001"})
    assert status == 413 and "5 MB" in text


def test_long_work_is_stopped_and_the_server_goes_on(hurried_address):
    endless = {"beam": simple("a", spread("10 kN/m"), {"type": "moving", "axles": ["9 kN"]})}
    endless["sweep"] = {"a": {"start": "5 m", "end": "9 m", "count": 90_000}}
    assert "stopped after 6 s" in answer(hurried_address, "solve", endless)["error"]["cause"]
    assert request(hurried_address, "/")[0] == 200


def test_a_port_in_use_is_refused(address, cli):
    run = cli("serve", "--no-browser", "--port", urlsplit(address).port)
    assert run.exit_code == 2 and "cannot be used" in run.output


@pytest.mark.parametrize(
    ("beam", "free", "wanted"),
    [
        (simple("10 m", spread("1 kN/m")), [["supports", 0, "at"], ["supports", 1, "at"]], ["2.0711 m", "7.9289 m"]),
        (
            {
                "length": "4 m",
                "supports": [{"type": "fixed", "at": 0}],
                "loads": [spread("10 kN/m"), point("1 kN", "L")],
            },
            [["loads", 1, "value"]],
            ["-16.569 kN"],  # (√2 - 1) wL
        ),
    ],
)
def test_optima_agree_with_closed_forms(address, beam, free, wanted):
    asked = {"problem": {"beam": beam}, "free": [["beam", *path] for path in free], "minimise": "moment"}
    assert [text for _, text in answer(address, "optimise", asked)["edits"]] == wanted


@pytest.mark.parametrize("name", [name for name, path in examples.paths().items() if path.suffix == ".toml"])
def test_an_unchanged_file_is_saved_as_it_was(name):
    text = examples.text_of(name)
    opened = problem_text.opened(text.encode(), Path("p.toml"))
    assert problem_text.saved(opened["problem"], opened["original"], []) == text


BLOCKS = """date = 2026-01-05  # issued
[beam]
length = "6 m"  # clear span
supports = [
  # grid A
  {type = "pin", at = 0},
  {type = "roller", at = "3 m"},  # grid B
  {type = "roller", at = "L"},  # grid C
]

# plant
[[beam.loads]]
type = "point"
value = "1 kN"  # fan
at = 0

# hoist
[[beam.loads]]
type = "point"
value = "2 kN"
at = "L"

# agreed with the checker
[design]
family = "W"
"""


@pytest.mark.parametrize(
    ("key", "index", "gone"),
    [("supports", 0, ["grid A"]), ("supports", 1, ["grid B"]), ("loads", 0, ["plant", "fan"]), ("loads", 1, ["hoist"])],
)
def test_saving_keeps_every_comment_but_those_of_what_was_removed(key, index, gone):
    opened = problem_text.opened(BLOCKS.replace("\n", "\r\n").encode(), Path("p.toml"))
    problem = opened["problem"]
    del problem["beam"][key][index]
    problem["beam"][key][-1]["at"] = "12'-6\""
    problem["beam"]["loads"].append(spread("1 kN/m"))
    saved = problem_text.saved(problem, opened["original"], [["beam", key, index]])
    assert re.findall("# (.*)\r\n", saved) == [each for each in re.findall("# (.*)", BLOCKS) if each not in gone]
    assert tomllib.loads(saved) == problem | {"date": datetime.date(2026, 1, 5)}


def test_the_best_sag_keeps_its_clearance(address):
    cable = {"span": "100 m", "sag": "5 m", "weight": "1 N/m", "ground": "20 m", "min_clearance": "6 m"}
    assert answer(address, "optimise", {"problem": {"cable": cable}})["edits"] == [[["cable", "sag"], "14 m"]]
