"""Composite lumber, plies, flitch beams, the ends of a joist, shapes of plates, and single angles."""

import math

import pytest
from builders import FT, INCH, KIP, KSI, LB, PSI, on, point, simple, spread

import beamdesign as bd
from beamdesign.sections import catalogue, shapes

NDS = {"code": "NDS 2018 ASD", "bracing": "continuous", "self_weight": False}
FIR = NDS | {"species": "Douglas Fir-Larch", "grade": "No. 2"}
FLOOR = simple("12 ft", spread("200 plf", case="L"))
LB_IN = LB * INCH


def design(keys, beam=FLOOR):
    return bd.run({"beam": beam, "design": keys}).to_dict()["design"]


def capacity(keys, check="bending", beam=FLOOR):
    return design(keys, beam)["checks"][check]["capacity"]


@pytest.mark.parametrize(
    ("name", "moment", "shear"),
    [("1.75x9.5 LVL", 5885, 3160), ("(2) 1-3/4 x 14 LVL", 24260, 9310), ("PSL 3.5x11.875", 19900, 8035)],
)
def test_the_makers_allowable_moments_and_shears(name, moment, shear):
    """Weyerhaeuser TJ-9000, in lb·ft and lb."""
    assert capacity(NDS | {"section": name}) == pytest.approx(moment * LB * FT, rel=1e-3)
    assert capacity(NDS | {"section": name}, "shear") == pytest.approx(shear * LB, rel=1e-3)


def test_a_products_own_values_and_its_repetitive_factor():
    own = NDS | {"section": "2-1.75x18 LVL", "Fb": "2900 psi", "depth_exponent": 0.143, "repetitive": True}
    assert capacity(own) == pytest.approx(2900 * 1.04 * (12 / 18) ** 0.143 * 3.5 * 18**2 / 6 * LB_IN)
    assert "typical" in bd.run({"beam": FLOOR, "design": own}).warnings[0]


@pytest.mark.parametrize("load", [150, 400, 900])
def test_selection_over_plies_and_products_equals_checking_each(load):
    beam, limits = simple("14 ft", spread(f"{load} plf", case="L")), {"self_weight": True, "deflection_limit": "L/360"}
    listed = [section for plies in (1, 2, 3) for section in catalogue.family(("sawn", "LVL"), plies=plies)]
    masses = []
    for section in listed:
        try:
            checked = design(FIR | limits | {"section": section.name}, beam)
        except bd.BeamDesignError:
            continue
        masses += [checked["mass_per_length"]] if checked["utilisation"] <= 1 else []
    picked = design(FIR | limits | {"family": ["sawn", "LVL"], "plies": [1, 2, 3]}, beam)
    assert picked["mass_per_length"] == pytest.approx(min(masses))


def test_fastened_plies_buckle_as_one_piece():
    unbraced = FIR | {"section": "3-2x12", "bracing": None}
    alone, together = (
        design(unbraced | {"fastened": flag})["checks"]["slenderness"]["demand"] for flag in (False, True)
    )
    assert alone == pytest.approx(3 * together)


def test_a_flitch_beam_shares_by_stiffness_and_its_plate_is_sized():
    beam, keys = simple("14 ft", spread("440 plf", case="L")), FIR | {"section": "2-2x10"}
    wood, moment = 1.6e6 * 3 * 9.25**3 / 12, 440 * 14**2 / 8 * 12

    def stresses(thickness):
        steel = 29e6 * thickness * 9**3 / 12
        return moment * wood / (wood + steel) / (3 * 9.25**2 / 6), moment * steel / (steel + wood / 1.5) / (
            thickness * 13.5
        )

    least = next(n / 8 for n in range(2, 9) if stresses(n / 8)[0] <= 990 and stresses(n / 8)[1] <= 21_600)
    record = bd.run({"beam": beam, "design": keys | {"flitch": {}}}).to_dict()
    assert record["design"]["plate_thickness"] == pytest.approx(least * INCH)
    assert record["stress"]["max"]["value"] == pytest.approx(stresses(least)[0] * PSI)
    assert record["design"]["checks"]["plate_bending"]["demand"] == pytest.approx(stresses(least)[1] * PSI)
    assert record["design"]["bolt_force"] == pytest.approx(3080 * LB * record["design"]["steel_share"])
    heavy = design(keys | {"flitch": {"thickness": "0.5 in"}})["mass_per_length"] - design(keys)["mass_per_length"]
    assert heavy == pytest.approx(490 * 0.5 * 9 / 144 * 0.45359237 / FT)


def test_incising_flat_use_notches_and_bearing():
    joist = FIR | {"section": "2x10", "deflection_limit": "L/10"}
    plain, incised = design(joist)["checks"], design(joist | {"incised": True})["checks"]
    changes = [incised[name]["ratio"] / plain[name]["ratio"] for name in ("bending", "shear", "deflection")]
    assert changes == pytest.approx([1 / 0.8, 1 / 0.8, 1 / 0.95])
    flat = joist | {"axis": "weak"}
    assert capacity(flat | {"flat_use": True}) == pytest.approx(1.2 * capacity(flat))
    notched = 2 / 3 * 180 * 1.5 * 7.25 * (7.25 / 9.25) ** 2
    assert capacity(joist | {"notch": "2 in"}, "notch_shear") == pytest.approx(notched * LB)
    assert design(joist)["bearing_needed"] == pytest.approx(1200 / (625 * 1.5) * INCH)


def test_only_spread_loads_near_a_support_are_left_out_of_the_shear():
    keys = FIR | {"section": "2x10", "reduced_shear": True}
    assert design(keys)["checks"]["shear"]["demand"] == pytest.approx(200 * (6 - 9.25 / 12) * LB)
    near = simple("12 ft", point("1200 lb", "6 in", case="L"))
    assert design(keys, near)["checks"]["shear"]["demand"] == pytest.approx(1150 * LB)


def test_a_short_overhang_is_named_and_may_have_its_own_limit():
    beam = {"length": "20.5 ft", "supports": on(0, "20 ft"), "loads": [spread("600 plf")]}
    keys = {"family": "W", "allowable": "30 ksi", "bracing": "continuous", "deflection_limit": "L/360"}
    assert any("short overhang" in text for text in bd.run({"beam": beam, "design": keys}).warnings)
    assert (
        design(keys | {"overhang_limit": "1/4 in"}, beam)["section"]
        == design(keys, simple("20 ft", spread("600 plf")))["section"]
    )


def test_shapes_of_plates():
    """A solid box is a rectangle, and a thin square one has J = t·a³."""
    solid = shapes.section_of("box", {"width": 0.1, "depth": 0.1, "thickness": 0.05})
    assert (solid.inertia, solid.shear_area, solid.table["Zx"]) == pytest.approx((1e-4 / 12, 0.01 / 1.5, 1e-3 / 4))
    assert shapes.section_of("box", {"width": 0.101, "depth": 0.101, "thickness": 0.001}).table["J"] == pytest.approx(
        1e-6
    )
    rolled = catalogue.named("W21X48").table
    sizes = dict(zip(shapes.DIMENSIONS["I"], (rolled[key] for key in ("b", "d", "tf", "tw"))))
    welded = shapes.section_of("I", sizes).table
    for key in ("A", "Ix", "Iy", "Zx", "Zy", "Cw", "rts"):
        assert welded[key] == pytest.approx(rolled[key], rel=0.03)  # the fillets are the difference


def test_a_box_is_sized_and_a_welded_i_goes_to_aisc_if_it_is_compact():
    box = {"section": {"shape": "box", "width": "80 mm", "depth": "120 mm"}, "allowable": "160 MPa"}
    wall = design(box, simple("4 m", point("8 kN", "L/2")))["dimensions"]["thickness"]
    assert (0.08 * 0.12**3 - (0.08 - 2 * wall) * (0.12 - 2 * wall) ** 3) / 12 / 0.06 == pytest.approx(8e3 / 160e6)
    plates = {
        "shape": "I",
        "width": "8 in",
        "depth": "20 in",
        "flange_thickness": "0.5 in",
        "web_thickness": "0.375 in",
    }
    aisc = {"code": "AISC 360-22 LRFD", "bracing": "continuous", "section": plates}
    assert capacity(aisc) == pytest.approx(0.9 * 36 * (8 * 0.5 * 19.5 + 0.375 * 19**2 / 4) * KIP * INCH)
    assert capacity(aisc, "shear") == pytest.approx(0.9 * 0.6 * 36 * 20 * 0.375 * KIP)
    with pytest.raises(bd.BeamDesignError, match="not compact"):
        design(aisc | {"section": plates | {"width": "14 in"}})


ANGLE = {
    "code": "AISC 360-22 LRFD",
    "section": "L4X4X1/4",
    "flipped": True,
    "yield_stress": "50 ksi",
    "self_weight": False,
}
LINTEL = simple("6 ft", spread("50 plf", case="D"), spread("150 plf", case="L"))


def test_aisc_example_f11a_an_angle_that_is_free_to_sway():
    assert capacity(ANGLE, beam=LINTEL) == pytest.approx(3.69 * KIP * FT, rel=0.005)
    assert capacity(ANGLE, "shear", LINTEL) == pytest.approx(0.9 * 0.6 * 50 * 4 * 0.25 * KIP)


def test_an_angle_that_is_held_is_stronger_and_stiffer():
    held = ANGLE | {"bracing": "continuous", "deflection_limit": "L/100"}
    leg = 50 * KSI * 1.03 * INCH**3 * (2.43 - 1.72 * 16 / math.sqrt(29_000 / 50))
    assert capacity(held, beam=LINTEL) == pytest.approx(0.9 * leg)
    drops = [design(keys, LINTEL)["checks"]["deflection"]["demand"] for keys in (held | {"bracing": None}, held)]
    assert drops[0] / drops[1] == pytest.approx(1.56, rel=0.02)  # the commentary to F10


THIN_I = {"shape": "I", "width": "8 in", "depth": "24 in", "flange_thickness": "0.5 in", "web_thickness": "0.25 in"}
THIN_BOX = {"shape": "box", "width": "6 in", "depth": "30 in", "thickness": "0.25 in"}
STEEL = {"code": "AISC 360-22 ASD", "bracing": "continuous", "self_weight": False}
PLAIN = {"allowable": "24 ksi", "bracing": "continuous", "self_weight": False}
CANTILEVER = {"length": "5 m", "supports": [{"type": "fixed", "at": 0}], "loads": [point("2 kN", "L")]}


@pytest.mark.parametrize(
    ("keys", "beam", "kind"),
    [
        (STEEL | {"section": THIN_I}, simple("7 ft", point("115 kip", "L/2", case="L")), "bearing"),
        (
            STEEL | {"section": THIN_BOX, "bearing_length": "2 in"},
            simple("6 ft", point("150 kip", "L/2", case="L")),
            "bearing",
        ),
        (PLAIN | {"family": "HSS", "deflection_limit": "L/360", "overhang_limit": "6 m"}, CANTILEVER, "deflection"),
        (PLAIN | {"section": {"S": "55 in^3", "I": "400 in^4"}}, simple("2 ft", point("200 kip", "L/2")), "shear"),
        (PLAIN | {"section": {"S": "60 in^3"}}, simple("80 ft", spread("140 plf")), "deflection"),
    ],
)
def test_what_is_not_checked_is_screened(keys, beam, kind):
    assert kind in [concern.check for concern in bd.run({"beam": beam, "design": keys}).concerns]


def test_a_notch_is_checked_over_a_support_that_is_set_in():
    beam = {"length": "10 ft", "supports": on(0, "118 in"), "loads": [point("1400 lb", "9 ft", case="L")]}
    check = design(FIR | {"section": "2x12", "notch": "2.75 in"}, beam)["checks"]["notch_shear"]
    assert check["demand"] == pytest.approx(1400 * 108 / 118 * LB)


def test_a_post_that_is_typed_as_a_patch_keeps_its_shear():
    post = {"type": "distributed", "total": "3000 lb", "start": "7.5 in", "end": "11 in", "case": "L"}
    check = design(FIR | {"section": "2x12", "reduced_shear": True}, simple("8 ft", post))["checks"]["shear"]
    assert check["demand"] == pytest.approx(3000 * (96 - 9.25) / 96 * LB)


def test_a_products_emin_falls_with_its_e():
    keys = NDS | {"section": "1.75x14 LVL", "bracing": None, "E": "1.7e6 psi"}
    assert capacity(keys) == pytest.approx(capacity(keys | {"Emin": "0.85 * 1016535 psi"}), rel=1e-3)


def test_fastened_plies_take_a_plate():
    keys = FIR | {"section": "2-2x10", "flitch": {"thickness": "0.5 in"}}
    assert capacity(keys | {"fastened": True}) == pytest.approx(capacity(keys))


@pytest.mark.parametrize(
    ("keys", "cause"),
    [
        (FIR | {"section": "2x10", "reduced_shear": True, "load_level": "bottom"}, "loads on the top"),
        (STEEL | {"section": THIN_I | {"depth": None}}, "give its depth"),
        (NDS | {"family": "LVL", "wet": True}, "dry service"),
        (NDS | {"section": "1.75x9.5 LVL", "axis": "weak"}, "laid flat"),
        (NDS | {"section": "1.75x18 LVL"}, "the sizes are"),
        (NDS | {"family": "LSL", "grade": "No. 2"}, "grade of LSL"),
        (FIR | {"section": "2x10", "plies": [1, 2]}, "goes with a family"),
        (FIR | {"section": "2x10", "flitch": {"thickness": "0.5 in"}}, "between two plies"),
        (FIR | {"section": "2-2x8", "flitch": {"thickness": "0.5 in", "depth": "9 in"}}, "deeper than"),
        (FIR | {"section": "2x10", "notch": "2.5 in"}, "deeper than the NDS allows"),
        (ANGLE | {"section": "L6X4X3/8"}, "unequal legs"),
        ({"section": {"S": "300 cm^3", "I": "2000 cm^4", "depth": "200 mm"}, "allowable": "160 MPa"}, "plastic"),
        ({"section": {"width": "50 mm"}, "allowable": "160 MPa"}, "give a shape"),
    ],
)
def test_refusals(keys, cause):
    with pytest.raises(bd.BeamDesignError, match=cause):
        design(keys)
