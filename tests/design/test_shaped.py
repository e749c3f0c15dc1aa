import math

import numpy as np
import pytest
from builders import INCH, cantilever, on, point, result, simple, spread
from pytest import approx
from scipy.integrate import quad

import beamdesign as bd
from beamdesign.sections import catalogue

PLATE = {"section": {"shape": "rectangle", "width": "50 mm"}, "allowable": "100 MPa", "constant_strength": True}
PROPPED = simple("6 m", spread("40 kN/m"), supports=[{"type": "fixed", "at": 0}, {"type": "roller", "at": "L"}])


def prop_reaction(inertia, breaks=(), load=40e3):
    """The flexibility method, for PROPPED with any I(x)."""
    top, bottom = (
        quad(lambda x, n=n: (6 - x) ** n / inertia(x), 0, 6, points=breaks, limit=500, epsrel=1e-11)[0] for n in (3, 2)
    )
    return load / 2 * top / bottom


@pytest.mark.parametrize("wall", [0, "L"])
@pytest.mark.parametrize(
    ("load", "saved", "stiffness"), [(point("8 kN", "tip"), 1 / 3, 2 / 3), (spread("16 kN/m"), 1 / 2, 1)]
)
def test_constant_strength_cantilevers(wall, load, saved, stiffness):
    found = result(cantilever("1 m", load, wall=wall), PLATE | {"E": "200 GPa"}, parameters={"tip": 0 if wall else "L"})
    depth = math.sqrt(6 * 8e3 / 5e6)
    assert (found["design"]["dimensions"]["depth"], found["design"]["utilisation"]) == approx((depth, 1), rel=1e-9)
    assert found["design"]["volume_saved"] == approx(saved, rel=1e-6)
    assert found["deflection"]["min"]["value"] == approx(-stiffness * 8e3 / (200e9 * 0.05 * depth**3 / 12), rel=1e-4)


def test_constant_strength_with_floors_and_an_idle_overhang():
    beam = simple("5 m", point("20 kN", "2 m"), supports=on(0, "4 m"))
    profile = result(beam, PLATE | {"allowable_shear": "5 MPa", "min_size": "30 mm"})["design"]["profile"]
    assert [profile[n]["depth"] for n in (0, 4, 8, 19)] == approx([0.06, math.sqrt(0.012), math.sqrt(0.024), 0.03])
    bare = result(beam, PLATE | {"E": "200 GPa"})
    assert bare["deflection"]["min"]["value"] == approx(-20e3 * 64 / 24 / (200e9 * 0.05 * 0.024**1.5 / 12), rel=1e-5)


def test_constant_strength_under_a_moving_load():
    design = result(simple("4 m", {"type": "moving", "axles": ["10 kN"]}), PLATE)["design"]
    assert design["profile"][5]["depth"] == approx(math.sqrt(6 * 7.5e3 / 5e6))
    assert design["volume_saved"] == approx(1 - math.pi / 4, rel=1e-4)


def test_constant_strength_of_a_pipe_with_its_own_weight():
    design = {"section": {"shape": "pipe", "diameter": "200 mm"}, "density": "7850 kg/m^3", "min_size": "3 mm"}
    found = result(simple("8 m", spread("3 kN/m")), PLATE | design)
    wall = found["design"]["dimensions"]["thickness"]
    assert found["moment"]["max"]["value"] == approx(100e6 * math.pi * (0.2**4 - (0.2 - 2 * wall) ** 4) / 6.4)
    assert sum(each["force"] for each in found["reactions"]) == approx(
        24e3 + found["design"]["volume"] * 7850 * 9.80665
    )


def test_an_indeterminate_beam_of_constant_strength_is_compatible():
    found = result(PROPPED, PLATE | {"min_size": "100 mm"})
    reaction = found["reactions"][1]["force"]

    def depth(x):
        return max(0.1, math.sqrt(abs(reaction * (6 - x) - 20e3 * (6 - x) ** 2) * 6 / 5e6))

    assert (found["status"], found["design"]["settled"]) == ("ok", True)
    assert reaction == approx(prop_reaction(lambda x: depth(x) ** 3, np.linspace(0.1, 5.9, 59)), rel=1e-6)


def test_a_tapered_indeterminate_beam():
    found = result(PROPPED, {"section": {"shape": "rectangle", "width": "0.1 m", "depth": "0.5 m - x/20"}})
    assert found["reactions"][1]["force"] == approx(prop_reaction(lambda x: (0.5 - x / 20) ** 3), rel=1e-9)


def test_the_greatest_stress_of_a_taper_is_not_at_the_wall():
    taper = {"shape": "rectangle", "depth": "100 mm + 0.25*x"}
    beam = cantilever("1 m", point("10 kN", 0), wall="L")
    found = result(beam, {"section": taper | {"width": "20 mm"}, "E": "200 GPa", "allowable": "45 MPa"})
    assert found["stress"]["abs_max"] == approx({"value": 30e6, "at": 0.4})
    assert found["deflection"]["min"]["value"] == approx(
        -quad(lambda x: 1e4 * x * x / (4e9 * (0.1 + x / 4) ** 3 / 12), 0, 1)[0], rel=1e-9
    )
    assert found["design"]["load_factor"] == approx(1.5)
    assert result(beam, {"section": taper, "allowable": "60 MPa"})["design"]["dimensions"]["width"] == approx(0.01)


def test_a_stepped_beam_under_a_moving_load():
    steps = [{"section": "IPE400", "end": "2 m"}, {"section": "IPE240"}]
    design = {"section": steps, "self_weight": False}
    big, small = (catalogue.named(each["section"]) for each in steps)
    expected = prop_reaction(lambda x: (big if x < 2 else small).inertia, [2])
    assert result(PROPPED, design)["reactions"][1]["force"] == approx(expected, rel=1e-9)
    for section in (steps, {"shape": "rectangle", "width": "0.1 m", "depth": "0.5 m - x/20"}):
        design |= {"section": section}
        ours = result(PROPPED | {"loads": [{"type": "moving", "axles": ["1 kN"]}]}, design)["moment"]["min"]
        at = ours["vehicles"][0]["front"]
        static = [
            result(PROPPED | {"loads": [point("1 kN", f"{at + d} m")]}, design)["moment"]["min"]["value"]
            for d in (0, -0.01, 0.01)
        ]
        assert ours["value"] == approx(static[0], rel=1e-9) and static[0] == min(static)


def test_textbook_planks():
    beam = simple("144 in", point("4.8 kip", "48 in"), point("4.8 kip", "96 in"))
    core = {"shape": "rectangle", "width": "4 in", "depth": "4.5 in"}
    found = result(beam, {"section": core, "allowable": "2.4 ksi", "planks": {"thickness": "1.25 in"}})
    assert [each["length"] / INCH for each in found["design"]["planks"]] == approx([130.5, 111.33, 83.83], abs=0.005)
    assert found["status"] == "ok"


def test_textbook_cover_plates_and_their_check():
    """The source's table rounds S and I differently, by up to 1 %."""
    beam, base = (
        simple("8 m", point("500 kN", "4 m")),
        {"section": "W690X125", "allowable": "160 MPa", "self_weight": False},
    )
    (plate,) = result(beam, base | {"cover_plates": {"thickness": "16 mm"}})["design"]["cover_plates"]
    assert (plate["length"], plate["width"]) == approx((3.51, 0.267), rel=0.01)
    (longer,) = result(beam, base | {"cover_plates": {"thickness": "16 mm", "development_length": "0.3 m"}})["design"][
        "cover_plates"
    ]
    assert longer["length"] == approx(plate["length"] + 0.6)
    short = result(
        beam, base | {"cover_plates": {"thickness": "16 mm", "width": "300 mm", "start": "2 m", "end": "5 m"}}
    )
    assert short["status"] == "inadequate"
    assert short["design"]["checks"]["outside_end_of_pair_1"]["ratio"] == approx(750e3 / (160e6 * 213 * INCH**3))


def test_plates_on_an_indeterminate_beam_settle():
    found = result(
        PROPPED,
        {"section": "IPE270", "allowable": "160 MPa", "self_weight": False, "cover_plates": {"thickness": "12 mm"}},
    )
    plates, core = found["design"]["cover_plates"], catalogue.named("IPE270")

    def inertia(x):
        return core.inertia + sum(p["width"] * (0.294**3 - 0.27**3) / 12 for p in plates if p["start"] < x < p["end"])

    assert (len(plates), found["status"], found["design"]["utilisation"]) == (2, "ok", approx(1))
    assert found["reactions"][1]["force"] == approx(
        prop_reaction(inertia, [p[end] for p in plates for end in ("start", "end")][1:]), rel=1e-9
    )


def test_a_core_that_is_just_enough_gets_nothing():
    design = {"section": {"shape": "square", "side": "100 mm"}, "allowable": "6 MPa", "planks": {"thickness": "20 mm"}}
    assert result(simple("4 m", point("1 kN", "2 m")), design)["design"]["planks"] == []


@pytest.mark.parametrize(
    ("design", "cause"),
    [
        ({"section": {"shape": "square", "side": "100 mm - x/20"}}, "negative from x = 2 m to 4 m"),
        ({"section": {"shape": "square", "side": "abs(x - 1 m) / 10"}}, "zero at x = 1 m, where there is moment"),
        ({"section": {"shape": "square", "side": "x / 10"}}, "zero at x = 0 m, and the stress grows"),
        ({"section": [{"section": "IPE200", "end": "1 m"}, {"section": "IPE100", "start": "2 m"}]}, "gap or overlap"),
        ({"section": [{"section": "IPE200", "end": "1 m"}]}, "no section from 1 m"),
        ({"section": "WT8X20", "cover_plates": {"thickness": "1 in"}}, "equal flanges"),
        ({"family": "W", "cover_plates": {"thickness": "1 in"}}, "one section"),
        ({"section": "W16X40", "constant_strength": True}, "a shape"),
    ],
)
def test_refusals(design, cause):
    with pytest.raises(bd.BeamDesignError, match=cause):
        result(simple("4 m", spread("1 kN/m")), design | {"allowable": "100 MPa"})
