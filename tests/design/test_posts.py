"""Members with axial force: their buckling lengths, selection, and what is screened."""

import math

import pytest
from builders import FT, INCH, KIP, KSI, cantilever, on, point, result, simple, spread
from hypothesis import given, settings
from hypothesis import strategies as st

import beamdesign as bd

LRFD = {"code": "AISC 360-22 LRFD", "self_weight": False}
NDS = {"code": "NDS 2018 ASD", "species": "DF-L", "grade": "No. 2", "self_weight": False}


def axial(case="D", **keys):
    return {"type": "axial", "case": case, **keys}


def kinds(record):
    return [concern["check"] for concern in record["concerns"]]


def fixed(at):
    return {"type": "fixed", "at": at}


@pytest.mark.parametrize(
    ("supports", "hinges", "factor"),
    [
        (on(0, "L"), [], 1.0),
        (on(0, "0.75 * L", "L"), [], 0.75),
        ([fixed(0), {"type": "roller", "at": "L"}], [], 0.7),
        ([fixed(0), fixed("L")], [], 0.5),
        ([fixed(0)], [], 2.0),
        ([fixed(0), {"type": "guided", "at": "L"}], [], 1.0),
        ([fixed(0), fixed("L")], ["L/2"], 1.0),
        # Timoshenko and Gere, 2.4: an overhang as long as the span buckles where tan(kl) = 2kl.
        (on(0, "L/2"), [], math.pi / 1.165561 / 2),
    ],
)
def test_the_buckling_length_follows_from_the_supports(supports, hinges, factor):
    """A pipe this long buckles elastically: φPn = 0.9 × 0.877 π²EI / (KL)², with A = 2.07 in² and r = 1.17 in."""
    beam = {"length": "50 ft", "supports": supports, "hinges": hinges, "loads": [axial(compression="0.1 kip")]}
    check = result(beam, LRFD | {"section": "Pipe3STD", "buckling_length": {"weak": 0}})["design"]["checks"][
        "compression"
    ]
    euler = math.pi**2 * 29000 * KSI * 2.07 * 1.17**2 * INCH**4 / (factor * 50 * FT) ** 2
    assert check["capacity"] == pytest.approx(0.9 * 0.877 * euler, rel=1e-3)


def test_a_post_on_a_soft_spring_tips_over_at_its_stiffness_times_its_length():
    supports = [{"type": "pin", "at": 0}, {"type": "spring", "at": "L", "stiffness": "0.1 kip/ft"}]
    beam = {"length": "10 ft", "supports": supports, "loads": [axial(compression="0.1 kip")]}
    check = result(beam, LRFD | {"section": "Pipe3STD"})["design"]["checks"]["compression"]
    assert check["capacity"] == pytest.approx(0.9 * 0.877 * KIP * 2.07 * 1.17**2 / 2.85, rel=1e-3)


@pytest.mark.parametrize("design", [LRFD | {"section": "W6X8.5"}, NDS | {"section": "4x4"}])
@pytest.mark.parametrize("kips", [9, 30, 300, 30_000])
def test_past_the_buckling_load_the_interaction_fails_and_stays_finite(design, kips):
    loads = [
        axial(compression=f"{kips} kip"),
        spread("1 plf", case="D"),
        spread("1 plf", case="D", direction="sideways"),
    ]
    assert 1 < result(simple("30 ft", *loads), design)["design"]["checks"]["combined"]["ratio"] < math.inf


def test_by_allowable_stress_a_post_past_its_weak_euler_load_is_not_picked():
    chosen = result(simple("4 m", axial(compression="300 kN")), {"family": "IPE", "allowable": "160 MPa"})["design"]
    # It needs Iz over 232 cm⁴. IPE220 has 205, and IPE240 has 284.
    assert chosen["section"] == "IPE240"


@settings(max_examples=8)
@given(
    st.sampled_from(
        [
            LRFD | {"family": "C"},
            {"code": "AISC 360-22 ASD", "family": "S"},
            NDS | {"family": "sawn", "width": "4 in"},
            {"family": "IPE", "allowable": "160 MPa"},
        ]
    ),
    st.integers(-9, 9),
    st.integers(0, 300),
    st.integers(0, 40),
    st.sampled_from([{}, {"slope": "6/12"}, {"roll": "20 deg"}]),
    st.sampled_from(["supports", "continuous"]),
)
def test_selection_equals_checking_every_section(design, force, across, beside, tilt, bracing):
    loads = [spread(f"{across} plf", case="L"), spread(f"{beside} plf", case="W", direction="sideways")]
    loads.append(axial(**{"compression" if force > 0 else "tension": f"{abs(force)} kip"}))
    beam, design = simple("12 ft", *loads, **tilt), design | {"bracing": bracing, "deflection_limit": "L/180"}
    chosen = result(beam, design)
    names = [name for name in bd.catalogue(design["family"])["name"] if "width" not in design or name.startswith("4x")]
    rest = {key: value for key, value in design.items() if key not in ("family", "width")}
    passing = (name for name in names if bd.check(bd.Beam(**beam), name, **rest).status == "ok")
    assert (chosen["design"]["section"] if chosen["status"] == "ok" else None) == next(passing, None)


def test_a_shape_that_the_clauses_do_not_cover_is_refused_by_name_and_passed_over():
    strut = simple("6 ft", axial(compression="5 kip"))
    with pytest.raises(bd.BeamDesignError, match="single angle"):
        result(strut, LRFD | {"section": "L4X4X1/4"})
    chosen = result(strut, LRFD | {"family": ["L", "W"]})
    assert chosen["design"]["section"].startswith("W") and "passed over" in " ".join(chosen["warnings"])


def test_a_cantilever_that_is_given_its_own_length_to_buckle_over_has_a_concern():
    post = cantilever("12 ft", axial(compression="25 kip"))
    design = LRFD | {"section": "Pipe4STD"}
    assert result(post, design)["status"] == "inadequate"
    short = result(post, design | {"buckling_length": {"strong": "12 ft", "weak": "12 ft"}})
    assert (short["status"], kinds(short)) == ("ok", ["buckling"])


def test_a_weak_length_that_may_not_stop_twist_has_a_concern():
    post = simple("30 ft", axial(compression="650 kip"))
    assert kinds(result(post, LRFD | {"section": "W14X90", "buckling_length": {"weak": "15 ft"}})) == ["buckling"]
    assert kinds(result(post, LRFD | {"section": "W14X90", "bracing": ["15 ft"]})) == []


def test_the_net_section_is_screened_until_it_is_given():
    tie, design = simple("10 ft", axial(tension="190 kip")), LRFD | {"section": "W8X21"}
    assert kinds(result(tie, design)) == ["tension"]
    assert result(tie, design | {"net_area": 0.75})["status"] == "inadequate"
    assert result(tie, design | {"net_area": 0.95})["concerns"] == []


def test_a_sideways_load_that_may_be_on_one_flange_has_a_concern():
    beam = simple("6 ft", point("10 kip", "L/2", case="L"), point("10 kip", "L/2", case="L", direction="sideways"))
    design = LRFD | {"section": "W10X33"}
    assert kinds(result(beam, design)) == ["torsion"]
    assert kinds(result(beam, design | {"load_level": "centre"})) == []
    assert result(beam, design | {"load_level": "top"})["status"] == "inadequate"


def test_a_live_tension_does_not_relieve_a_dead_compression():
    post = simple("14 ft", axial(compression="20 kip"), axial("L", tension="20 kip"))
    assert result(post, LRFD | {"section": "W8X18"})["design"]["checks"]["compression"]["demand"] == pytest.approx(
        28 * KIP
    )


def test_the_load_factor_scales_axial_and_sideways_loads():
    def post(factor):
        return simple(
            "14 ft",
            axial(compression=f"{20 * factor} kip"),
            spread(f"{50 * factor} plf", case="W", direction="sideways"),
        )

    factor = result(post(1), LRFD | {"section": "W8X24"})["design"]["load_factor"]
    assert result(post(factor), LRFD | {"section": "W8X24"})["design"]["utilisation"] == pytest.approx(1)


def test_timber_with_no_tabulated_value_asks_for_it_unless_it_is_only_a_rafter():
    design = {"code": "NDS 2018 ASD", "section": "2-1.75x9.5 LVL", "bracing": "continuous"}
    with pytest.raises(bd.BeamDesignError, match="no Fc"):
        result(simple("10 ft", axial(compression="1 kip")), design)
    assert result(simple("10 ft", spread("99 plf", case="D"), slope="6/12"), design)["status"] == "ok"


@pytest.mark.parametrize(("beam", "length"), [(cantilever, 0), (simple, "30 in")])
def test_a_buckling_length_that_the_supports_belie_has_a_concern(beam, length):
    design = LRFD | {"section": "HSS3X3X1/4", "buckling_length": {"strong": length, "weak": length}}
    assert kinds(result(beam("30 ft", axial(compression="60 kip")), design)) == ["buckling"]


def test_by_allowable_stress_a_post_of_middling_slenderness_has_a_concern():
    design = {"section": "W8X31", "allowable": "30 ksi", "self_weight": False}
    assert kinds(result(simple("11 ft", axial(compression="250 kip")), design)) == ["buckling"]
    assert kinds(result(simple("11 ft", axial(compression="190 kip")), design)) == []


def test_the_axial_load_of_a_strut_that_is_not_passed_on_is_a_concern():
    strut = simple("4 m", axial(compression="9 kN"), slope="45 deg")
    girder = simple("4 m", {"type": "reaction", "of": "strut", "support": 1, "at": "2 m"})
    _, carried = bd.run({"members": [{"name": "strut", "beam": strut}, {"name": "girder", "beam": girder}]})
    assert "axial load" in carried.concerns[0].text
