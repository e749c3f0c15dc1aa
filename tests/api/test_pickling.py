"""A result, and each of its parts, survives pickling."""

import pickle
from concurrent.futures import ThreadPoolExecutor
from pathlib import Path

import pytest

import beamdesign as bd

INPUTS = sorted((Path(__file__).parents[1] / "compatibility" / "release_0_1" / "inputs").iterdir())
SIMPLE = [bd.Pin(0), bd.Roller("L")]


def copied(value):
    return pickle.loads(pickle.dumps(value))


@pytest.mark.parametrize("path", INPUTS, ids=lambda path: path.stem)
def test_every_kind_of_result(path):
    result = bd.run(path)
    record = result.to_dict()
    copy = copied(copied(result))
    assert type(copy) is type(result)
    assert copy.to_dict() == record
    assert repr(copy) == repr(result)


def test_the_parts_of_a_result():
    beam = bd.Beam("6 m", SIMPLE, [bd.DistributedLoad("10 kN/m * sin(pi * x / L)")])
    result = bd.select(beam, family="IPE", allowable="160 MPa")
    for name in ("moment", "deflection", "stress", "reactions", "section", "checks", "concerns"):
        assert repr(copied(getattr(result, name))) == repr(getattr(result, name))
    assert repr(copied(result.moment.max)) == repr(result.moment.max)
    assert bd.check(beam, copied(result.section), allowable="160 MPa").section == result.section


def test_a_sweep_leaves_its_executor_behind():
    beam = bd.Beam("6 m", SIMPLE, [bd.DistributedLoad("w")])
    with ThreadPoolExecutor(1) as executor:
        swept = bd.sweep(beam, vary={"w": ["8 kN/m", "16 kN/m"]}, executor=executor)
    assert copied(swept).to_frame()["moment (kN*m)"].tolist() == pytest.approx([36, 72])


def test_a_refusal_keeps_its_key():
    with pytest.raises(bd.BeamDesignError) as refusal:
        print(bd.analyse(bd.Beam("6 m", SIMPLE)).deflection)
    assert copied(refusal.value).key == "EI"
