import math

import pint
import pytest
from builders import FT, INCH, KIP, KSI, LB
from hypothesis import given, settings
from hypothesis import strategies as st

from beamdesign import BeamDesignError
from beamdesign.units import kinds as k
from beamdesign.units.display import display_for, figures
from beamdesign.units.scope import Scope
from beamdesign.units.spellings import UNITS

G = 9.80665
SCOPE = {"L": "5 m", "W": "3 kN", "a": "L/5", "h": "2 m", "m": "7", "loop": "loop + a"}
REGISTRY = pint.UnitRegistry()

READINGS = [
    (k.FORCE, 400 * LB, ["400 lb", "400 lbs", "0.4 k", "0.4 kips", "400 LBF", "0.4 K"]),
    (k.FORCE, 45 * G, ["45 kg", "45 kgf", "0.045 tonne", "45 kg * 9.80665 m/s^2", "40 kg + 5 kgf"]),
    (k.FORCE, -2e4, ["−20 kN", "–20 KN", "-20kn", "-(10 + 10) kN", "-2e4 N", "-20 000 N"]),
    (k.FORCE, 1200 * LB, ["1,200 lb", "1 200 lb", "1,200.0 lb", "1.200,0 lb"]),
    (k.MOMENT, 5e3, ["5 kNm", "5 kN.m", "5 kN-m", "5 kN·m", "5 kN m", "5 KNM", "W*5/3*a", "5 kN*m"]),
    (k.MOMENT, 2 * KIP * FT, ["2 kip-ft", "2 ft-kips", "24000 lb·in.", "2 k-ft", "24 in.-kips"]),
    (k.STRESS, 160e6, ["160 Mpa", "160 MPA", "160 N/mm2", "160 N/mm²", "16 kN/cm^2", "160*10^6 Pa", "160×10⁶ Pa"]),
    (k.STRESS, 24 * KSI, ["24 ksi", "24,000 psi"]),
    (k.LENGTH, 12.5 * FT, ["12'-6\"", "12' - 6\"", "12'6\"", "12 ft 6 in", "12ft-6in", "12′-6″", "20' - 7'-6\""]),
    (k.LENGTH, 3.5 * INCH, ["3 1/2 in", "3½ in", "3-1/2 in", "7/2 in", '3.5"', "0'-3 1/2\""]),
    (k.LENGTH, 2.5, ["2,5 m", "2 500 mm", "L/2", "min(L, h + 0.5 m)", "sqrt(6.25 m^2)", "L*sin(30°)", "abs(-L/2)"]),
    (k.LENGTH, 0.125, ["0,125 m"]),
    (k.LENGTH, 0, [0, "0", 0.0]),
    (k.INTENSITY, 5e3, ["10 kN / 2 m", "5 kN/m", "5 KN/M", "25 kN/L", "W/h + 3.5 kN/m"]),
    (k.INTENSITY, 160 / 3 * LB / FT, ["40 psf * 16 in"]),
    (k.UNIT_WEIGHT, 7860 * G, ["7860 kg/m3", "7.86 g/cm^3"]),
    (k.RIGIDITY, 24e6, ["200 GPa * 120e6 mm^4", "24000 kNm2"]),
    (k.TEMPERATURE, 50, ["50 degC", "50 °C", "90 °F", "50 K", REGISTRY.Quantity(50, "degC")]),
    (k.EXPANSION, 1.2e-5, ["1.2e-5 / K", "1.2e-5/°C", "1.2e-5 1/K"]),
    (k.ANGLE, math.pi / 6, ["30 deg", "30°", REGISTRY.Quantity(30, "deg")]),
    (k.FORCE, 2 * LB, [REGISTRY.Quantity(2, "lbf"), REGISTRY.Quantity(2, "lb")]),
    (k.NUMBER, -4, ["-2^2", "m - 11", "-2^3^0*2"]),
]


@pytest.mark.parametrize(("kind", "value", "text"), [(kind, v, text) for kind, v, texts in READINGS for text in texts])
def test_what_engineers_type(kind, value, text):
    assert Scope(SCOPE).read(text, kind) == pytest.approx(value, rel=1e-12)


@pytest.mark.parametrize(
    ("text", "cause"),
    [
        ("1,200 mm", "1200 or 1.200"),
        ("12 ft - 6 in", "12.5 ft or 11.5 ft"),
        ("24 ton", "tonne"),
        ("max(1,5 m, 2 m)", "ambiguous"),
        (5, "needs a unit"),
        (True, "not a quantity"),
        ("5 kN", "a force, not a length"),
        ("2 m + 3", "mixes"),
        ("2L", r"write 2\*L"),
        ("5 metrs", "did you mean"),
        ("ft", "unknown name"),
        ("9^9^9 * 1 m", "too large"),
        ("1e400 m", "finite"),
        ("1 m / 0", "zero"),
        ("sqrt(-1) * 1 m", "no real value"),
        ("__import__(1)", "unknown function"),
        ("(" * 40 + "L" + ")" * 40, "nested"),
        ("1 m + " * 200 + "L", "longer"),
        ("1 m * sin(30)", "30 deg or 30 rad"),
        ("loop", "circle"),
        ("x", "unknown name"),
        (REGISTRY.Quantity(1, "ampere"), "no meaning"),
    ],
)
def test_refusals_name_their_cause(text, cause):
    with pytest.raises(BeamDesignError, match=cause):
        Scope(SCOPE).read(text, k.LENGTH)


@settings(max_examples=400)
@given(
    st.lists(
        st.sampled_from([*"0123456789 .,+-*/^()'\"e½²", " m", " kN", " ft", " in", "L", "min(", "sqrt("]), max_size=12
    )
)
def test_any_text_is_a_finite_number_or_a_refusal(parts):
    try:
        value = Scope(SCOPE).read("".join(parts), k.LENGTH)
    except BeamDesignError as error:
        assert error.cause
    else:
        assert math.isfinite(value)


@pytest.mark.parametrize(("name", "unit"), [each[:2] for each in UNITS])
def test_every_factor_is_pints(name, unit):
    assert Scope().value(REGISTRY.Quantity(1.0, name))[:2] == (pytest.approx(unit.magnitude, rel=1e-14), unit.dimension)


def test_figures():
    numbers = (67.6, -0.0, 1234.56, 0.00123456, 999_960, 8.283e7)
    assert [figures(each) for each in numbers] == ["67.6", "0", "1235", "0.001235", "1×10⁶", "82.83×10⁶"]
    assert display_for("US").text(120 * KIP * FT, k.MOMENT) == "120 kip·ft"
    assert display_for("SI").text(67.6e3, k.MOMENT) == "67.6 kN·m"
