"""A sweep's JSON is the same however its points were solved."""

import pytest
from builders import couple, on, point, result, spread
from pytest import approx

from beamdesign.beams.solved import SolvedBeam

LOADS = [spread("3 kN/m", "1 m", "9 m"), point("20 kN", "4 m"), couple("5 kNm", "7 m")]
PLACES = {"a": {"start": 0, "end": "10 m", "count": 241}}  # from a mechanism, through uplift, to a simple span


def leaves(record, path=()):
    if isinstance(record, dict | list) and record:
        for key, item in record.items() if isinstance(record, dict) else enumerate(record):
            yield from leaves(item, (*path, key))
    else:
        yield path, record


@pytest.mark.parametrize("stiffness", [{}, {"EI": "2e3 kN*m^2"}, {"EI": "2e5 kN*m^2"}])
@pytest.mark.parametrize("supports", [on(0, "a"), on(0, "a", "L")])
def test_batches_give_what_single_points_give(monkeypatch, supports, stiffness):
    beam = {"length": "10 m", "supports": supports, "loads": LOADS} | stiffness
    together = dict(leaves(result(beam, sweep=PLACES)))
    monkeypatch.setattr(SolvedBeam, "solves_in_batches", False)
    alone = dict(leaves(result(beam, sweep=PLACES)))
    assert any("Uplift" in str(value) for value in alone.values())
    assert list(together) == list(alone)
    assert [type(value) for value in together.values()] == [type(value) for value in alone.values()]
    assert not {path: (together[path], value) for path, value in alone.items() if together[path] != near(value)}


def near(value):
    return approx(value, rel=1e-9, abs=1e-8) if isinstance(value, float) else value
