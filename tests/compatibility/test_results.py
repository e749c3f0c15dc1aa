"""Files written for release 0.1 still give its results. Later releases may add keys, and may reword prose.

The inputs are frozen copies of that release's examples, the problems in its manual, and its template workbook.
Never edit a record. Enter a result that was wrong in CORRECTIONS.
"""

import json
from pathlib import Path
from typing import Any, NamedTuple

import pytest

import beamdesign as bd

RELEASE = Path(__file__).parent / "release_0_1"
INPUTS = sorted(path.name for path in (RELEASE / "inputs").iterdir())
RELATIVE = 1e-6
NOISE = 1e-6  # allowed in SI units where the record is zero


class Correction(NamedTuple):
    file: str  # such as "example_aisc_beam.toml"
    path: str  # as a failure prints it, such as "design.checks.bending.capacity"
    value: Any  # replaces all that is recorded at that path
    reason: str


CORRECTIONS: list[Correction] = [
    Correction(
        "manual_loading_2.toml",
        "moment.min.at",
        0.0,
        "The least moment is zero all along, and of equal peaks the leftmost is given. Rounding had picked the place.",
    ),
]


def record_of(file):
    record = json.loads((RELEASE / "results" / f"{file}.json").read_text("utf-8"))
    for correction in CORRECTIONS:
        if correction.file == file:
            correct(record, correction)
    return record


def correct(record, correction):
    *parents, last = (int(step) if step.isdigit() else step for step in correction.path.split("."))
    for step in parents:
        record = record[step]
    assert record[last] != correction.value, "the correction changes nothing"
    record[last] = correction.value


def is_number(value):
    return isinstance(value, int | float) and not isinstance(value, bool)


def agrees(recorded, now):
    if is_number(recorded) and is_number(now):
        return abs(now - recorded) <= (RELATIVE * abs(recorded) if recorded else NOISE)
    return type(now) is type(recorded) and now == recorded


def differences(recorded, now, path=()):
    """Yield a line for each recorded value that is gone or has changed."""
    if isinstance(recorded, dict) and isinstance(now, dict):
        for key, value in recorded.items():
            if key in now:
                yield from differences(value, now[key], (*path, key))
            else:
                yield f"{'.'.join((*path, key))} is gone"
    elif isinstance(recorded, list) and isinstance(now, list) and len(recorded) == len(now):
        for index, (before, after) in enumerate(zip(recorded, now)):
            yield from differences(before, after, (*path, str(index)))
    elif not agrees(recorded, now):
        yield f"{'.'.join(path)} was {recorded!r} and is {now!r}"


@pytest.mark.parametrize("file", INPUTS)
def test_the_result_is_kept(file):
    result = json.loads(json.dumps(bd.run(RELEASE / "inputs" / file).to_dict()))
    assert list(differences(record_of(file), result)) == []


def test_every_record_has_its_input():
    assert sorted(path.stem for path in (RELEASE / "results").iterdir()) == INPUTS


def test_every_correction_names_an_input_and_gives_a_reason():
    assert [correction for correction in CORRECTIONS if correction.file not in INPUTS or not correction.reason] == []


def test_a_correction_replaces_the_recorded_value():
    record = {"reactions": [{"at": 0, "force": 5}]}
    correct(record, Correction("a.toml", "reactions.0.force", 6, "an example"))
    assert record == {"reactions": [{"at": 0, "force": 6}]}


@pytest.mark.parametrize(
    ("recorded", "now", "allowed"),
    [
        ({"a": 1}, {"a": 1, "b": 2}, True),
        ({"a": 1, "b": 2}, {"a": 1}, False),
        ({"a": [1e-8]}, {"a": [1.0000005e-8]}, True),
        ({"a": [1e-8]}, {"a": [1.000002e-8]}, False),
        ({"a": 0}, {"a": 1e-10}, True),
        ({"a": 0}, {"a": float("nan")}, False),
        ({"a": [1]}, {"a": [1, 2]}, False),
        ({"a": 1}, {"a": True}, False),
        ({"a": None}, {"a": 0}, False),
        ({"a": "ok"}, {"a": "inadequate"}, False),
    ],
)
def test_only_additions_and_rounding_are_allowed(recorded, now, allowed):
    assert (list(differences(recorded, now)) == []) == allowed
