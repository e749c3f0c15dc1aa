"""Worked examples from mechanics textbooks. Their answers are exact unless a tolerance says why not."""

import pytest
from builders import FT, INCH, KIP, LB, cantilever, couple, main_job, on, point, result, simple, spread
from pytest import approx

OVERHANG = simple("7.5 m", point("20 kN", 0), point("40 kN", "5.5 m"), supports=on("2.5 m", "L"))

# The beam; its reactions; its least and greatest moment; the units of force and length.
BEAMS = {
    # One printing gives 40 kN for the 46 kN reaction.
    "overhang with two point loads": (OVERHANG, [46, 14], (-50, 28), 1e3, 1),
    "bracket": (
        simple("32 in", spread("40 lb/in", end="12 in"), point("400 lb", "18 in", arm="4 in")),
        *([515, 365], (0, 5110), LB, INCH),
    ),
    "overhang with mixed loads": (
        simple(
            "32 ft", point("20 k", "6 ft"), point("12 k", "14 ft"), spread("1.5 klf", "24 ft"), supports=on(0, "24 ft")
        ),
        *([18, 26], (-48, 108), KIP, FT),
    ),
    "partial uniform load": (simple("9 m", spread("20 kN/m", end="6 m")), [80, 40], (0, 160), 1e3, 1),
    "cantilever with a bracket": (
        cantilever("16 ft", spread("3 klf", end="8 ft"), point("10 k", "11 ft"), couple("20 k-ft", "11 ft"), wall="L"),
        *([34], (-318, 0), KIP, FT),
    ),
    "peak beside a couple": (
        simple("16 ft", spread("50 plf"), point("160 lb", "11 ft"), couple("-480 lb-ft", "11 ft")),
        *([480, 480], (0, 2304), LB, FT),
    ),
    "fading load": (cantilever("5 m", spread(["6 kN/m", 0], end="2 m"), wall="L"), [6], (-26, 0), 1e3, 1),
}


@pytest.mark.parametrize("name", BEAMS)
def test_reactions_and_moments(name):
    beam, reactions, moments, force, length = BEAMS[name]
    found = result(beam)
    assert [each["force"] / force for each in found["reactions"]] == approx(reactions)
    assert [found["moment"][end]["value"] / force / length for end in ("min", "max")] == approx(moments)


def test_wide_flange_selection():
    design = result(main_job(), {"family": "W", "allowable": "160 MPa", "self_weight": False})["design"]
    assert (design["section"], design["required_modulus"]) == ("W360X32.9", approx(422.5e-6))


def test_timber_depth():
    beam = simple("12 ft", spread("0.4 klf", end="8 ft"), point("4.5 kip", "L"), supports=on(0, "8 ft"))
    design = result(beam, {"section": {"shape": "rectangle", "width": "3.5 in"}, "allowable": "1.75 ksi"})["design"]
    assert design["dimensions"]["depth"] / INCH == approx(14.546, abs=5e-4)  # printed to three decimals


def test_timber_where_shear_governs():
    beam = simple("4 m", spread("12 kN/m"), supports=on("1 m", "L"))
    limits = {"allowable": "9 MPa", "allowable_shear": "0.6 MPa"}
    design = result(beam, {"section": {"shape": "rectangle", "ratio": 1.5}} | limits)["design"]
    assert (design["dimensions"]["width"], design["governing"]) == (approx(0.182574, abs=5e-7), "shear")


def test_stress_in_timber():
    found = result(OVERHANG, {"section": {"shape": "rectangle", "width": "80 mm", "depth": "250 mm"}})
    assert found["stress"]["abs_max"] == approx({"value": 60e6, "at": 2.5})
