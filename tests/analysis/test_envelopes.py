import itertools
from dataclasses import replace
from fractions import Fraction

import numpy as np
import pytest
from builders import FT, KIP, as_table, cantilever, on, point, result, simple, spread, stable_beams
from hypothesis import given, settings
from hypothesis import strategies as st
from pytest import approx

import beamdesign as bd

FIELDS = ("shear", "moment", "deflection")


def moving(*axles, spacing=(), **more):
    return {"type": "moving", "axles": list(axles), "spacing": list(spacing), **more}


def bounds(record):
    """Each greatest value, and each least one negated."""
    pairs = [(record[name]["max"]["value"], record[name]["min"]["value"]) for name in FIELDS]
    pairs += [(each[key], each[f"min_{key}"]) for each in record["reactions"] for key in ("force", "moment")]
    return np.array(pairs) * (1, -1)


def size_of(found):
    return np.abs(found).max(axis=1, keepdims=True) + 1e-3


@settings(max_examples=25)
@given(stable_beams())
def test_patterns_equal_the_worst_of_all_of_them(exact):
    beam = as_table(exact)
    cuts = sorted({0, exact.length, *(x for kind, x, _, _ in exact.supports if kind != "guided")})
    parts = [spread("7 kN/m", f"{float(a)} m", f"{float(b)} m") for a, b in itertools.pairwise(cuts)]
    parts.append(point("-9 kN", "0.3*L"))
    every = [
        bounds(result(beam | {"loads": [*beam["loads"], *itertools.compress(parts, kept)]}))
        for kept in itertools.product((0, 1), repeat=len(parts))
    ]
    ours = bounds(
        result(beam | {"loads": [*beam["loads"], spread("7 kN/m", pattern=True), parts[-1] | {"removable": True}]})
    )
    assert np.all(np.abs(ours - np.max(every, axis=0)) <= 1e-9 * size_of(ours))


def standing(kind, front, heading, length):
    """The two test vehicles as static loads."""
    if kind == "patch":
        start, end = sorted(min(max(x, 0), length) for x in (front, front - heading * 0.37 * length))
        return [spread("30 kN/m", f"{start!r} m", f"{end!r} m")] if end - start > 1e-8 else []
    places = [(front - heading * offset * length, force) for offset, force in ((0, 20), (0.17, 90), (0.48, 60))]
    return [
        point(f"{force} kN", f"{min(max(x, 0), length)!r} m") for x, force in places if -1e-10 <= x <= length + 1e-10
    ]


VEHICLES = {
    "axles": moving("20 kN", "90 kN", "60 kN", spacing=["0.17*L", "0.31*L"]),
    "patch": {"type": "moving", "value": "30 kN/m", "length": "0.37*L"},
}


def assert_crossing(beam, kind, length, steps=120):
    found = result(beam | {"loads": [*beam["loads"], VEHICLES[kind]]})

    def static(front, heading, **output):
        return result(beam | {"loads": beam["loads"] + standing(kind, front, heading, length)}, output=output)

    fronts = (np.linspace(-0.5, 1.5, steps) * length).tolist()
    stepped = np.max([bounds(static(front, heading)) for front in fronts for heading in (1, -1)], axis=0)
    ours = bounds(found)
    assert np.all(ours >= stepped - 1e-9 * size_of(ours))
    assert np.all(ours <= stepped + 0.35 * size_of(ours))
    # The peak is real: a static solve at the position reported gives it.
    for name, end in itertools.product(("moment", "deflection"), ("max", "min")):
        peak = found[name][end]
        (vehicle,) = peak["vehicles"] or [{"front": -9 * length, "heading": "left"}]
        nearby = [
            static(vehicle["front"] + nudge * length, 1 if vehicle["heading"] == "right" else -1)[name][end]["value"]
            for nudge in (0, -3e-9, 3e-9)
        ]
        assert min(abs(each - peak["value"]) for each in nearby) <= 1e-7 * found[name]["abs_max"]["value"] + 1e-9


@settings(max_examples=16)
@given(stable_beams(), st.sampled_from(list(VEHICLES)))
def test_a_moving_load_is_never_below_fine_steps(exact, kind):
    assert_crossing(as_table(exact), kind, float(exact.length))


@pytest.mark.parametrize("kind", VEHICLES)
def test_a_moving_load_on_the_ground(kind):
    assert_crossing(
        {"length": "8 m", "supports": [{"type": "ground"}], "loads": [spread("90 kN/m")], "EI": "1e4 kNm2"}, kind, 8
    )


@settings(max_examples=15)
@given(stable_beams(), st.integers(1, 23), st.integers(0, 24))
def test_influence_lines_agree_with_the_rational_solver(exact, section, load):
    supports = [(kind, x, k, 0) for kind, x, k, _ in exact.supports]
    at, xi = exact.length * section / 24, exact.length * Fraction(100 * load + 1, 2402)
    unit = replace(exact, supports=supports, forces=[(xi, 1)], couples=[], spreads=[]).solve()
    analysis = bd.run({"beam": as_table(exact)})
    lines = [("shear", at), ("moment", at), ("reaction", supports[0][1])]
    ours = [analysis.influence_line(name, f"{float(x)} m")(f"{float(xi)} m").m for name, x in lines]
    assert ours == approx([unit.value(0, at), unit.value(1, at), float(unit.reactions[0][0])], abs=1e-9)


def test_published_vehicles():
    two = result(simple("18 ft", moving("25 kip", "25 kip", spacing=["6 ft"])))["moment"]["max"]
    assert (two["value"] / KIP / FT, two["at"] / FT) == approx((156.25, 7.5), rel=1e-7)
    # One handbook's 273.12 keeps all three axles on the span.
    truck = result(simple("30 ft", {"type": "moving", "vehicle": "HS20"}))["moment"]["max"]
    assert truck["value"] / KIP / FT == approx(64 * 11.5**2 / 30, rel=1e-11)
    assert truck["shear"][0] - truck["shear"][1] == approx(32 * KIP)


def test_the_rear_axle_of_a_truck_takes_its_worst_place():
    def hogging(load):
        return result(simple("56 ft", load, supports=on(0, "L/2", "L")))["moment"]["min"]["value"]

    fixed = min(
        hogging(moving("8 k", "32 k", "32 k", spacing=["14 ft", f"{gap} ft"])) for gap in np.linspace(14, 30, 65)
    )
    assert fixed * 1.0001 < hogging({"type": "moving", "vehicle": "HS20"}) <= fixed


def test_an_axle_exactly_at_each_end():
    assert result(cantilever("4 m", moving("1 kN", "2 kN", spacing=["4 m"])))["reactions"][0]["force"] == approx(3000)


def test_dead_and_moving_load_meet_at_one_section():
    """M(x) = 30 x (1 - x/10) + 20 (10 - x) for x > 2, which peaks at x = 2 and not at the sum of the two peaks."""
    found = result(simple("10 m", point("100 kN", "2 m"), moving("30 kN")))
    assert found["moment"]["max"]["value"] == approx(208e3, rel=1e-12)


def test_five_spans_and_the_pattern_that_is_named():
    found = result(simple("30 m", spread("10 kN/m", pattern=True), supports=on(*(f"{6 * n} m" for n in range(6)))))
    assert found["moment"]["min"]["value"] == approx(-25 / 209 * 360e3)
    assert [each["span"] for each in found["moment"]["min"]["present"]] == [1, 2, 4]


def test_combinations_uplift_and_deflection():
    loads = spread("2 kN/m", case="dead"), spread("5 kN/m", case="L"), spread("-6 kN/m", case="W")
    found = result(simple("8 m", *loads, combinations=["1.2D + 1.6L", "0.9D + W", "D + 0.75(L + W)"], EI="2e7 N*m^2"))
    assert (found["reactions"][0]["force"], found["reactions"][0]["min_force"]) == approx((41.6e3, -16.8e3))
    assert found["reactions_by_case"]["W"][0]["force"] == approx(-24e3)
    unit = 5 * 8**4 / 384 / 2e4
    assert (found["deflection"]["min"]["value"], found["deflection"]["max"]["value"]) == approx((-7 * unit, 4 * unit))
    assert "Uplift" in found["warnings"][0]


def test_self_weight_is_factored_as_dead_load():
    beam = simple("8 m", spread("5 kN/m", case="L"), combinations=["1.2D + 1.6L"])
    design = {
        "section": {"shape": "square", "side": "1 m"},
        "density": "1 kN/m^3",
        "ultimate": "1 MPa",
        "resistance_factor": 0.9,
    }
    assert result(beam, design)["design"]["utilisation"] == approx(9.2e3 * 8 / 150e3)
    with pytest.raises(bd.BeamDesignError, match="own weight is in case D"):
        result(beam | {"combinations": ["1.6L"]}, design)


def test_a_counterweight_against_a_load_that_may_be_absent():
    best = bd.best_counterweight(bd.Beam(**cantilever("4 m", spread("10 kN/m", removable=True))), at="L")
    assert (best.parameters["counterweight"].m_as("kN"), best.objective.m_as("kN*m")) == approx((-10, 40))


@pytest.mark.parametrize(
    ("beam", "cause"),
    [
        (simple("8 m", spread("1 kN/m", case="snow"), combinations=["1.4D"]), "snow.* is in no combination"),
        (simple("8 m", spread("1 kN/m"), combinations=["1.4D"]), "has no case"),
        (simple("8 m", combinations=["1.2D 1.6L"]), "not a combination"),
        (simple("8 m", moving("1 kN", "1 kN")), "2 axles cannot have 0 gaps"),
        (simple("8 m", {"type": "reaction", "of": "B1", "support": 1, "at": 0}), "members"),
    ],
)
def test_refusals(beam, cause):
    with pytest.raises(bd.BeamDesignError, match=cause):
        result(beam)
