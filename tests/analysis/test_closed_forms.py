import math

import numpy as np
import pytest
from builders import cantilever, couple, main_job, on, point, result, simple, spread
from pytest import approx

import beamdesign as bd

GROUND = [{"type": "ground"}]


def test_sine_load():
    found = result(simple("6 m", spread("10 kN/m * sin(pi*x/L)"), EI="2e7 N*m^2"))
    assert found["moment"]["max"] == approx({"value": 1e4 * 36 / math.pi**2, "at": 3}, rel=1e-10)
    assert found["deflection"]["min"]["value"] == approx(-1e4 * 6**4 / math.pi**4 / 2e7, rel=1e-10)


@pytest.mark.parametrize(
    ("intensity", "whole"),
    [
        ("1 N/m * sqrt(1 - (x/L)^2)", math.pi / 2),
        ("1 N/m * max(0, 1 - abs(x - 0.7371 m) / 0.01 mm)", 1e-5),
        ("1 N/m * exp(-((x - 1.2345 m) / 0.1 mm)^2)", 1e-4 * math.sqrt(math.pi)),
        ("1 N/m * abs(sin(7*pi*x/L))", 4 / math.pi),
        (lambda x: "3 N/m" if x.m_as("m") < 0.7001 else "1 N/m", 3 * 0.7001 + 1.2999),
    ],
)
def test_kinks_jumps_and_narrow_peaks_are_not_missed(intensity, whole):
    assert result(cantilever("2 m", spread(intensity)))["reactions"][0]["force"] == approx(whole, rel=1e-9)


@pytest.mark.parametrize(
    "intensity", ["1 N / x", "1 N / (x - 0.77 m)", "1 N/m * sqrt(x/L - 0.5)", "1 N/m * sin(1e7*x/L)"]
)
def test_a_load_with_no_finite_total_is_refused(intensity):
    with pytest.raises(bd.BeamDesignError, match=r"loads\[1\].value"):
        result(cantilever("2 m", spread(intensity)))


def test_a_thousand_equal_spans_reach_the_known_support_moment():
    found = result({"length": "1000 m", "supports": on(*(f"{n} m" for n in range(1001))), "loads": [spread("1 N/m")]})
    assert found["moment"]["min"] == approx({"value": -(3 - math.sqrt(3)) / 12, "at": 1}, rel=1e-11)


def test_eccentric_load_on_the_ground():
    found = result({"length": "6 m", "supports": GROUND, "loads": [point("60 kN", "3.5 m")]})
    assert found["reactions"][0]["pressure"] == approx([5e3, 15e3])
    assert found["moment"]["max"]["value"] == approx(5e3 * 3.5**2 / 2 + 10e3 / 6 * 3.5**3 / 6)
    with pytest.raises(bd.BeamDesignError, match="lift off the ground at its left"):
        result({"length": "6 m", "supports": GROUND, "loads": [point("60 kN", "4.1 m")]})


def test_loads_that_balance():
    seesaw = {"length": "3 m", "supports": on("1 m"), "loads": [point("2 kN", 0), point("1 kN", "L")]}
    assert result(seesaw | {"balanced": True})["moment"]["min"] == approx({"value": -2000, "at": 1})
    free = {"length": "4 m", "loads": [spread("1 kN/m"), point("-4 kN", "2 m")], "balanced": True}
    assert result(free)["moment"]["min"]["value"] == approx(-2000)
    for beam in (seesaw, seesaw | {"balanced": True, "supports": on("1.1 m")}, free | {"loads": [spread("1 kN/m")]}):
        with pytest.raises(bd.BeamDesignError, match="mechanism"):
            result(beam)


def test_an_inclined_force_on_a_bracket():
    found = result(simple("4 m", point("10 kN", "1 m", angle="30 deg", arm="0.2 m", height="0.5 m")))
    thrust = 1e4 * math.cos(math.pi / 6)
    assert found["reactions"][1]["force"] == approx((5e3 * 1.2 + thrust * 0.5) / 4)
    assert found["reactions"][0]["horizontal"] == approx(-thrust)
    assert found["axial"]["max"] == approx({"value": thrust, "at": 0})


def test_rollers_alone_cannot_hold_a_thrust():
    rollers = [{"type": "roller", "at": at} for at in (0, "L")]
    with pytest.raises(bd.BeamDesignError, match="lengthwise"):
        result(simple("4 m", point("1 kN", "1 m", horizontal="1 kN"), supports=rollers))


def test_a_determinate_beam_on_a_spring_needs_no_rigidity():
    supports = [*on(0), {"type": "spring", "at": "L", "stiffness": "1 kN/mm"}]
    found = result(simple("4 m", spread("1 kN/m"), supports=supports))
    assert found["moment"]["max"]["value"] == approx(2000)
    assert "deflection" not in found


def test_zero_shear_and_contraflexure_of_a_fixed_beam():
    fixed = [{"type": "fixed", "at": at} for at in (0, "L")]
    found = result(simple("6 m", spread("1 kN/m"), supports=fixed))
    assert found["zero_shear"] == approx([3])
    assert found["contraflexure"] == approx([3 - math.sqrt(3), 3 + math.sqrt(3)])
    assert found["moment"]["min"] == approx({"value": -3000, "at": 0})


def test_equations():
    analysis = bd.run({"beam": main_job()})
    assert analysis.moment.equation() == "M(x) = 52x - 10x² + 10⟨x - 3⟩² - 50⟨x - 4⟩"
    assert analysis.shear.equation(by_span=True).split("\n")[1] == "V(x) = -8   for 3 < x < 4"
    assert analysis.moment.equation(latex=True).endswith(r"- 50\langle x - 4 \rangle")
    assert "+ 10⟨x - 2⟩⁰" in bd.run({"beam": simple("5 m", couple("10 kNm", "2 m"))}).moment.equation()


def test_values_at_arrays_of_places():
    import pint

    analysis = bd.run({"beam": main_job()})
    places = pint.UnitRegistry().Quantity(np.array([1000.0, 2000.0]), "mm")
    assert analysis.moment(places).m_as("kN*m") == approx([42, 64])
    assert analysis.shear(["4 m"], side="left").m_as("kN") == approx([-8])
