import itertools
import math

import numpy as np
import openpyxl
import pytest
from builders import cantilever, on, point, result, simple, spread
from hypothesis import given, settings
from hypothesis import strategies as st
from pytest import approx

import beamdesign as bd

UNIFORM = bd.Beam("10 m", loads=[bd.DistributedLoad("1 kN/m")])
LIFTED = simple("10 m", spread("1 kN/m"), supports=on("a", "L - a"))


def least(vary, quantity="moment"):
    return {"minimise": quantity, "vary": vary}


@pytest.mark.parametrize("count", [2, 3, 4, 6])
def test_best_supports_under_a_uniform_load(count):
    """Two supports give 0.2071 L. More are limited by elasticity, but can never beat equal peaks everywhere."""
    best = bd.best_supports(UNIFORM, count)
    places = [each.m_as("m") for each in best.parameters.values()]
    assert places == approx([10 - x for x in reversed(places)], abs=1e-3)
    overhang = 10 / (2 + math.sqrt(8) * (count - 1))
    assert best.objective.m_as("kN*m") >= overhang**2 / 2 * (1 - 1e-9)
    known = {2: 10 * (math.sqrt(2) - 1) / 2, 3: math.sqrt(6) - 1}
    if count in known:
        assert (places[0], best.objective.m_as("kN*m")) == approx((known[count], known[count] ** 2 / 2), rel=1e-6)


def test_best_counterweight_and_hinge():
    weight = bd.best_counterweight(bd.Beam(**cantilever("4 m", spread("10 kN/m"))), at="L").parameters["counterweight"]
    assert weight.m_as("kN") == approx(-40 * (math.sqrt(2) - 1), rel=1e-7)
    hinge = bd.best_hinge(bd.Beam("20 m", on(0, "10 m", "L"), UNIFORM.loads)).parameters["hinge"]
    assert hinge.m_as("m") == approx(10 - 10 * (3 - math.sqrt(8)), rel=1e-7)


def test_the_balancing_peaks_a_bound_and_other_units():
    found = result(LIFTED, optimise=least({"a": [0, "L/2"]}))
    assert found["optimum"]["balancing"] == approx([2.0710678, 5, 7.9289322])
    assert result(LIFTED, optimize={"minimize": "moment", "vary": {"a": ["0 in", "16 ft"]}})["objective"] == approx(
        found["objective"], rel=1e-8
    )
    bounded = result(LIFTED, optimise=least({"a": [0, "1 m"]}))
    assert (bounded["parameters"]["a"], bounded["optimum"]["on_bounds"]) == (1, {"a": "upper"})


def test_a_slings_angle():
    """Slings pull in at the top flange, so their couples relieve the sag: w L² / 16 each way at best."""
    slings = [
        point("-5 kN", at, horizontal=f"{sign}5 kN / tan(t)", height="0.5 m") for at, sign in ((0, "-"), ("L", ""))
    ]
    beam = {"length": "10 m", "loads": [spread("1 kN/m"), *slings], "balanced": True}
    found = result(beam, optimise=least({"t": ["5 deg", "85 deg"]}))
    assert (found["objective"], math.tan(found["parameters"]["t"])) == approx((6250, 0.4), rel=1e-7)


@pytest.mark.parametrize("vary", [{"a": [0, "4 m"]}, {"a": [0, "4 m"], "b": [0, "4 m"]}])
def test_least_weight_with_self_weight(vary):
    beam = simple("10 m", spread("30 kN/m"), supports=on("a", f"L - {list(vary)[-1]}"))
    found = result(beam, {"family": "W", "allowable": "160 MPa"}, optimise=least(vary, "weight"))
    assert (found["design"]["section"], found["parameters"]["a"]) == ("W310X32.7", approx(2.0710678, rel=1e-5))
    assert found["optimum"]["start"]["design"]["mass_per_length"] > 3 * found["objective"]


loads = st.lists(st.tuples(st.integers(-10, 40).filter(bool), st.integers(0, 40)), min_size=1, max_size=4)


@settings(max_examples=10)
@given(loads, st.sampled_from(["moment", "shear", "deflection"]), st.sampled_from([1, 2]))
def test_it_never_loses_to_a_dense_grid(points, quantity, size):
    forces = [point(f"{force} kN", f"{at / 4} m") for force, at in points]
    supports = on("1 m", "a", "L") if size == 1 else on("a", "b")
    beam = bd.Beam("10 m", supports, [spread("2 kN/m", "2 m"), *forces], EI="1e4 kN*m^2")
    vary = dict.fromkeys("ab"[:size], (0, "L"))
    best = bd.optimise(beam, minimise=quantity, vary=vary).objective.magnitude
    grid = {name: {"start": "0.003 m", "end": "9.99 m", "count": 1500 if size == 1 else 45} for name in vary}
    frame = bd.sweep(beam, vary=grid).to_frame()
    assert best <= frame[next(name for name in frame if name.startswith(f"{quantity} ("))].min() * (1 + 1e-7)


def test_four_parameters_beat_a_grid_and_repeat_exactly():
    beam = bd.Beam("12 m", on(*"abcd"), [spread(["1 kN/m", "6 kN/m"]), point("8 kN", "2.5 m")])
    vary = {name: (f"{3 * index} m", f"{3 * index + 3} m") for index, name in enumerate("abcd")}
    best = bd.optimise(beam, vary=vary)
    assert best.to_dict() == bd.optimise(beam, vary=vary).to_dict()
    centre = np.array([each.m_as("m") for each in best.parameters.values()])
    for step in itertools.product((-1e-3, 0, 1e-3), repeat=4):
        near = bd.analyse(beam, parameters={name: f"{x} m" for name, x in zip("abcd", centre + step)})
        assert near.moment.abs_max.value.m >= best.objective.m * (1 - 1e-7)


def test_the_report_has_the_objective_and_both_diagrams(tmp_path):
    found = bd.run({"beam": LIFTED, "optimise": least({"a": [0, "4 m"]})})
    sheet = openpyxl.load_workbook(found.to_excel(tmp_path / "a.xlsx"))["Optimum"]
    assert [len(chart.series) for chart in sheet._charts] == [2, 2]


@pytest.mark.parametrize(
    ("study", "cause"),
    [
        (least({"a": ["2 m", "1 m"]}), "lower bound"),
        (least({"a": ["11 m", "12 m"]}), "no point within the bounds"),
        (least({"a": [0, "1 m"], "b": [0, "1 m"]}), "depends on b"),
        (least({"a": [0, "1 m"], "b": ["a", "2 m"]}), "cannot depend on what is varied"),
        (least({"a": [0, "1 m"]}, "momnet"), "did you mean moment"),
        (least({"a": [0, "1 m"]}, "deflection"), "EI"),
        (least({"a": [0, "1 m"]}, "weight"), "needs"),
        (least({f"a{n}": [0, 1] for n in range(9)}), "from 1 to 8"),
    ],
)
def test_refusals(study, cause):
    with pytest.raises(bd.BeamDesignError, match=cause):
        result(LIFTED, optimise=study)
