import itertools
import math

import numpy as np
import pytest
from builders import FT, INCH, KIP, LB, cantilever, couple, on, point, result, simple, spread
from hypothesis import given, settings
from hypothesis import strategies as st
from pytest import approx

import beamdesign as bd
from beamdesign.sections import catalogue
from beamdesign.standards.asce7 import combinations

LRFD = {"code": "AISC 360-22 LRFD", "self_weight": False}
NDS = {"code": "NDS 2018 ASD", "species": "Douglas Fir-Larch", "grade": "No. 2", "self_weight": False}
DEAD = spread("1 klf", case="D")


def checks(beam, design):
    return result(beam, design)["design"]["checks"]


def w18x50(unbraced, cb):
    """φMn in kip·ft, by F2 with the tabulated properties."""
    zx, sx, ry, rts, j = 101, 88.9, 1.65, 1.98, 1.24 / (88.9 * 17.4)
    lb, lp = 12 * unbraced, 1.76 * ry * math.sqrt(580)
    lr = 1.95 * rts * 580 / 0.7 * math.sqrt(j + math.sqrt(j * j + 6.76 * (0.7 / 580) ** 2))
    inelastic = 50 * zx - (50 * zx - 35 * sx) * (lb - lp) / (lr - lp)
    elastic = sx * math.pi**2 * 29000 / (lb / rts) ** 2 * math.sqrt(1 + 0.078 * j * (lb / rts) ** 2)
    return 0.9 * min(50 * zx, cb * (inelastic if lb <= lr else elastic)) / 12


@pytest.mark.parametrize(
    ("beam", "more", "unbraced", "cb"),
    [
        (simple("30 ft", DEAD), {}, 30, 12.5 / 11),
        (simple("14 ft", DEAD), {}, 14, 12.5 / 11),
        (cantilever("14 ft", DEAD), {"bracing": "continuous"}, 14, 1),
        (
            simple("30 ft", spread("0.1 klf", case="D"), spread("-1 klf", case="W")),
            {"bracing": "continuous"},
            30,
            12.5 / 11,
        ),
        (simple("35 ft", DEAD), {"bracing": ["L/2"]}, 17.5, 12.5 / (2.5 + 3 * 7 / 16 + 3 + 3 * 15 / 16)),
    ],
    ids=["elastic", "inelastic", "cantilever", "uplift under a deck", "braced at midspan"],
)
def test_lateral_torsional_buckling(beam, more, unbraced, cb):
    assert checks(beam, LRFD | {"section": "W18X50"} | more)["bending"]["capacity"] / KIP / FT == approx(
        w18x50(unbraced, cb)
    )


@settings(max_examples=10)
@given(st.lists(st.integers(12, 40), min_size=2, max_size=4), st.integers(1, 30), st.integers(1, 19))
def test_cb_is_the_worst_over_every_pattern(spans, force, at):
    cuts = list(itertools.accumulate(spans, initial=0))
    beam = simple(f"{cuts[-1]} ft", spread("0.3 klf", case="D"), supports=on(*(f"{x} ft" for x in cuts)))
    live = [spread("1 klf", f"{a} ft", f"{b} ft", case="L") for a, b in itertools.pairwise(cuts)]
    live.append(point(f"{force} kip", f"L*{at / 20}", case="L"))
    worst = 0
    for kept in itertools.product((0, 1), repeat=len(live)):
        loads = [*beam["loads"], *itertools.compress(live, kept)]
        moment = bd.run({"beam": beam | {"loads": loads, "combinations": ["1.2D + 1.6L"]}}).moment
        for a, b in itertools.pairwise(cuts):
            xs = [*np.linspace(a, b, 41), min(max(cuts[-1] * at / 20, a), b)]
            values = np.abs(moment([f"{x} ft" for x in xs]).m_as("kip*ft"))
            cb = 12.5 * values.max() / (2.5 * values.max() + 3 * values[10] + 4 * values[20] + 3 * values[30])
            worst = max(worst, values.max() / w18x50(b - a, cb))
    whole = beam | {"loads": [*beam["loads"], spread("1 klf", case="L"), live[-1]]}
    assert worst * (1 - 1e-9) <= checks(whole, LRFD | {"section": "W18X50"})["bending"]["ratio"] <= worst * 1.002


DESIGNS = [
    {"code": "AISC 360-22 LRFD", "family": "W"},
    {"code": "AISC 360-22 ASD", "family": ["C", "ST", "M"], "bracing": "continuous", "bearing_length": "3 in"},
    {"code": "AISC 360-22 LRFD", "family": ["Pipe", "MT", "S"], "bracing": ["L/3"], "deflection_limit": "L/240"},
    {"code": "NDS 2018 ASD", "family": "sawn", "species": "Southern Pine", "grade": "No. 2", "bearing_length": "4 in"},
    {
        "code": "NDS 2018 ASD",
        "family": "glulam",
        "grade": "24F-V4 DF/DF",
        "width": "8.75 in",
        "live_deflection_limit": "L/360",
    },
]


@pytest.mark.parametrize("design", DESIGNS, ids=lambda design: str(design["family"]))
@settings(max_examples=4)
@given(st.integers(14, 40), st.integers(5, 10), st.integers(1, 12), st.integers(-6, 0))
def test_selection_equals_checking_every_section(design, length, support, live, wind):
    loads = spread("0.2 klf", case="D"), spread(f"{live / 10} klf", case="L"), point(f"{wind} kip", "L/4", case="W")
    beam = bd.Beam(f"{length} ft", on(0, f"L*{support / 10}"), loads)
    chosen = bd.select(beam, **design)
    keys = {key: value for key, value in design.items() if key not in ("family", "width")}
    sections = catalogue.family(tuple(np.atleast_1d(design["family"])))
    if "width" in design:
        sections = [each for each in sections if each.width == approx(8.75 * INCH)]

    def passes(section):
        try:
            return bd.check(beam, section.name, **keys).status == "ok"
        except bd.BeamDesignError:
            return False

    first = next((section.name for section in sections if passes(section)), None)
    assert (chosen.section.name if chosen.status == "ok" else None) == first


def test_shear_factors_and_areas():
    def shear(section, **more):
        return checks(simple("10 ft", DEAD), LRFD | {"section": section} | more)["shear"]["capacity"] / KIP

    assert shear("W16X26") == approx(0.9 * 30 * 15.7 * 0.25)
    assert shear("HSS6X4X3/8") == approx(0.9 * 30 * 2 * (6 - 3 * 0.349) * 0.349)
    assert shear("W21X48", axis="weak") == approx(0.9 * 30 * 2 * 8.14 * 0.43)
    assert shear("Pipe8XS") == approx(0.9 * 21 * 11.9 / 2)


def test_a_slender_tube_and_a_tee():
    be = 1.92 * 0.174 * math.sqrt(580) * (1 - 0.38 * math.sqrt(580) / 43)
    lost, arm = (43 * 0.174 - be) * 0.174, (8 - 0.174) / 2
    shift = lost * arm / (5.37 - lost)
    modulus = (54.4 - lost * arm**2 - (5.37 - lost) * shift**2) / (4 + shift)
    assert checks(simple("21 ft", DEAD), LRFD | {"section": "HSS8X8X3/16"})["bending"][
        "capacity"
    ] / KIP / INCH == approx(45 * modulus, rel=1e-4)
    tee = checks(simple("6 ft", DEAD), LRFD | {"section": "WT5X6", "bracing": "continuous"})["bending"]
    assert tee["capacity"] / KIP / INCH == approx(0.9 * 1.6 * 50 * 1.22)


def test_web_yielding_and_crippling():
    found = checks(
        simple("20 ft", point("50 kip", "L/2", case="D")), LRFD | {"section": "W18X50", "bearing_length": "4 in"}
    )
    assert (found["web_yielding"]["at"] / FT, found["web_yielding"]["capacity"] / KIP) == approx(
        (10, 50 * 0.355 * (5 * 0.972 + 4))
    )
    inner = 0.75 * 0.8 * 0.355**2 * (1 + 3 * 4 / 18 * (0.355 / 0.57) ** 1.5) * math.sqrt(29000 * 50 * 0.57 / 0.355)
    assert found["web_crippling"]["ratio"] == approx(70 / inner)


def test_combinations_by_edition():
    def names(method, edition):
        return {each.name for each in combinations(method, f"ASCE 7-{edition}", frozenset("DLSW"))}

    assert {"1.4D", "1.2D + 1.6L + 0.3S", "1.2D + S + 0.5W", "1.2D + W + L + 0.3S", "0.9D + W"} <= names("LRFD", 22)
    assert {"1.2D + 1.6L + 0.5S", "1.2D + 1.6S + L"} <= names("LRFD", 16)
    assert {"D", "D + L", "D + 0.7S", "D + 0.75L + 0.45W + 0.525S", "0.6D + 0.6W"} <= names("ASD", 22)


def test_a_lighter_combination_can_govern_timber():
    beam = simple("10 ft", spread("100 plf", case="D"), spread("5 plf", case="L"))
    bending = checks(beam, NDS | {"section": "2x10", "bracing": "continuous"})["bending"]
    assert (bending["combination"], bending["capacity"] / LB / INCH) == (
        "D",
        approx(900 * 0.9 * 1.1 * 1.5 * 9.25**2 / 6),
    )


def test_wet_service_bearing_and_creep():
    beam = simple("10 ft", spread("50 plf", case="D"), spread("100 plf", case="L"))
    found = checks(
        beam,
        NDS
        | {
            "section": "4x10",
            "grade": "No. 1",
            "wet": True,
            "bracing": "continuous",
            "bearing_length": "3 in",
            "deflection_limit": "L/240",
        },
    )
    assert found["bending"]["capacity"] / LB / INCH == approx(1000 * 1.2 * 0.85 * 3.5 * 9.25**2 / 6)
    assert found["bearing"]["capacity"] / LB == approx(625 * 0.67 * 3.5 * 3)
    assert found["deflection"]["demand"] / INCH == approx(
        5 * (2 * 50 + 100) / 12 * 120**4 / (384 * 0.9 * 1.7e6 * 3.5 * 9.25**3 / 12)
    )


def test_glulam_volume_and_hogging():
    design = NDS | {"section": "6.75x24", "grade": "24F-V4", "bracing": "continuous"}
    volume = (21 / 40 * 12 / 24 * 5.125 / 6.75) ** 0.1
    assert checks(simple("40 ft", DEAD), design)["bending"]["capacity"] / LB / INCH == approx(2400 * 0.9 * volume * 648)
    assert checks(cantilever("3 ft", DEAD), design)["bending"]["capacity"] / LB / INCH == approx(
        1850 * 0.9 * 648, rel=0.01
    )


def test_a_slenderness_over_50_fails_however_light_the_load():
    found = result(simple("30 ft", spread("1 plf", case="D")), NDS | {"section": "2x12"})
    assert (found["status"], found["design"]["governing"]) == ("inadequate", "slenderness")


@pytest.mark.parametrize(
    ("load", "design", "cause"),
    [
        (spread("1 klf"), LRFD | {"family": "W"}, "needs a case"),
        (spread("1 klf", case="snow"), LRFD | {"family": "W"}, "name the edition"),
        (spread("1 klf", case="E"), LRFD | {"family": "W"}, "give combinations"),
        (point("1 kip", "1 ft", angle="120 deg", case="D"), LRFD | {"section": "L4X4X1/4"}, "single angle"),
        (DEAD, LRFD | {"section": "M12.5X11.6", "yield_stress": "100 ksi"}, "not compact"),
        (DEAD, LRFD | {"family": "2L"}, "cover no section"),
        (DEAD, LRFD | {"section": "IPE300"}, "not IPE300"),
        (DEAD, LRFD | {"family": "W", "allowable": "24 ksi"}, "no part in AISC"),
        (DEAD, LRFD | {"family": "W", "bracing": "continous"}, "did you mean continuous"),
        (DEAD, {"family": "W", "allowable": "24 ksi", "bearing_length": "4 in"}, "needs a code"),
        (DEAD, NDS | {"section": "6x10", "species": "SPF"}, "no Spruce-Pine-Fir"),
        (DEAD, {"code": "NDS 2018 ASD", "section": "2x10", "Fb": "900 psi", "Fv": "180 psi", "E": "1600 ksi"}, "Emin"),
    ],
)
def test_what_the_rules_do_not_cover_is_refused(load, design, cause):
    with pytest.raises(bd.BeamDesignError, match=cause):
        result(simple("20 ft", load), design)


def test_own_combinations_do_not_hide_dead_load_alone():
    beam = simple(
        "12 ft", spread("110 plf", case="D"), spread("40 plf", case="W"), combinations=["D + 0.6W", "D - 0.6W"]
    )
    bending = checks(beam, NDS | {"section": "2x10", "bracing": "continuous"})["bending"]
    assert (bending["combination"], bending["ratio"]) == (
        "D",
        approx(110 * 18 * 12 / (900 * 0.9 * 1.1 * 1.5 * 9.25**2 / 6)),
    )


def test_creep_does_not_hide_uplift():
    beam = simple("16 ft", spread("40 plf", case="D"), spread("-150 plf", case="W"))
    found = checks(beam, NDS | {"section": "4x8", "deflection_limit": "L/240"})["deflection"]
    assert found["demand"] / INCH == approx(5 * 110 / 12 * 192**4 / (384 * 1.6e6 * 3.5 * 7.25**3 / 12))


def test_a_load_that_may_be_off_the_beam_never_helps_the_bottom_flange():
    hogging = [couple("-27 kip-ft", 0, case="L", pattern=False), couple("27 kip-ft", "L", case="L", pattern=False)]
    axle, design = (
        {"type": "moving", "axles": ["15 kip"], "case": "L"},
        LRFD | {"section": "W16X26", "bracing": "continuous"},
    )
    alone, crossed = (checks(simple("20 ft", *hogging, *more), design)["bending"]["ratio"] for more in ([], [axle]))
    assert crossed == approx(alone) and alone > 1


def test_snow_on_every_span_at_once_is_flagged():
    beam = simple("28 ft", spread("1 klf", case="S"), supports=on(0, "20 ft"))
    assert "some spans only" in result(beam, LRFD | {"family": "W", "load_standard": "ASCE 7-22"})["warnings"][0]
