"""Buckling of whole beams and frames, where loads vary, edges are braced, or a standard uses it."""

import itertools
import math

import pytest
from builders import FT, INCH, KIP, KSI, cantilever, on, point, result, simple, spread

from beamdesign.beams.analysis import buckling as loadings

W12X26 = {"section": "W12X26", "allowable": "24 ksi", "self_weight": False}
LRFD = {"code": "AISC 360-22 LRFD", "self_weight": False}
OVERHANG = {"length": "18 ft", "supports": on(0, "12 ft"), "loads": [point("15 kip", "L", case="L")]}
# W12X26, in N and m.
LATERAL, TORSIONAL, WARPING = 29_000 * KSI * 17.3 * INCH**4, 11_200 * KSI * 0.3 * INCH**4, 29_000 * KSI * 607 * INCH**6


def factor(beam, design=W12X26, **more):
    buckling = result(beam, design | more)["design"]["buckling"]
    return buckling["factor"] if buckling else math.inf


def checks(record):
    return [concern["check"] for concern in record["concerns"]]


def uniform_moment(length, sign=1):
    couples = [
        {"type": "couple", "value": f"{size} kN*m", "at": at} for size, at in ((10 * sign, 0), (-10 * sign, "L"))
    ]
    return simple(f"{length} m", *couples)


def closed_form(length):
    return math.pi / length * math.sqrt(LATERAL * (TORSIONAL + math.pi**2 * WARPING / length**2))


@pytest.mark.parametrize(
    ("bracing", "unbraced"), [("supports", 9), (["L/2"], 4.5), ({"spacing": "3 m"}, 3), ({"spacing": "1 cm"}, 0.01)]
)
def test_uniform_moment(bracing, unbraced):
    found = result(uniform_moment(9), W12X26 | {"bracing": bracing})["design"]["buckling"]
    assert found["moment"] == pytest.approx(closed_form(unbraced), rel=1e-3)


def test_under_a_deck_only_hogging_buckles():
    assert factor(uniform_moment(9), bracing="continuous") == math.inf
    half = 12.2 * INCH / 2
    about_the_top_edge = (TORSIONAL + (WARPING + LATERAL * half**2) * (math.pi / 9) ** 2) / (2 * half)
    assert factor(uniform_moment(9, -1), bracing="continuous") == pytest.approx(about_the_top_edge / 1e4, rel=1e-3)


def test_a_brace_on_the_compressed_edge_is_as_good_as_a_whole_one():
    top, bottom = (factor(uniform_moment(9), bracing=[{"at": "L/2", "edge": edge}]) for edge in ("top", "bottom"))
    assert top == pytest.approx(closed_form(4.5) / 1e4, rel=1e-3)
    assert closed_form(9) / 1e4 < bottom < 1.3 * closed_form(9) / 1e4


def test_a_point_loads_own_height_overrides_the_level():
    at_centre = factor(simple("8 m", point("20 kN", "3 m")), load_level="centre")
    assert factor(simple("8 m", point("20 kN", "3 m", height=0))) == pytest.approx(at_centre)
    assert factor(simple("8 m", point("20 kN", "3 m", height="1 m"))) < factor(simple("8 m", point("20 kN", "3 m")))


def test_a_tee_is_weaker_with_its_stem_in_compression():
    """The closed form with β = 0.9·d·(2·Iyc/Iy − 1)·(1 − (Iy/Ix)²) is a known approximation; here Iy/Ix is small."""
    tee = {"shape": "tee", "width": "100 mm", "depth": "300 mm", "flange_thickness": "16 mm", "web_thickness": "8 mm"}
    design = {"section": tee, "E": "200 GPa", "allowable": "160 MPa"}
    lateral, torsional = 200e9 * 1.345e-6, 200e9 / 2.6 * 1.705e-7
    for sign in (1, -1):
        half = sign * math.pi * 0.21 / (2 * 6) * math.sqrt(lateral / torsional)
        expected = math.pi / 6 * math.sqrt(lateral * torsional) * (half + math.hypot(half, 1))
        assert 1e4 * factor(uniform_moment(6, sign), design) == pytest.approx(expected, rel=0.05)


THREE_SPANS = {"length": "20 m", "supports": on(0, "6 m", "13 m", "18 m")}
SPANS = [(0, "6 m"), ("6 m", "13 m"), ("13 m", "18 m"), ("18 m", "20 m")]


@pytest.mark.parametrize("bracing", ["supports", "continuous"])
def test_every_pattern_is_tried_or_bounded(bracing, monkeypatch):
    one_by_one = min(
        factor(
            THREE_SPANS | {"loads": [spread("2 kN/m"), *(spread("9 kN/m", *span) for span in loaded)]}, bracing=bracing
        )
        for count in range(5)
        for loaded in itertools.combinations(SPANS, count)
    )
    patterned = THREE_SPANS | {"loads": [spread("2 kN/m"), spread("9 kN/m", pattern=True)]}
    assert factor(patterned, bracing=bracing) == pytest.approx(one_by_one, rel=1e-6)
    monkeypatch.setattr(loadings, "MOST_LOADINGS", 1)
    assert 0.5 * one_by_one < factor(patterned, bracing=bracing) <= one_by_one


def test_every_place_of_a_moving_load_is_tried_or_bounded(monkeypatch):
    beam = {"length": "10 m", "supports": on(0, "8 m")}

    def standing(front, heading):
        axles = [("30 kN", front), ("10 kN", front - heading * 1.5)]
        return factor(beam | {"loads": [point(force, f"{at} m") for force, at in axles if 0 <= at <= 10]})

    one_by_one = min(standing(step / 4, heading) for step in range(41) for heading in (1, -1))
    moving = beam | {"loads": [{"type": "moving", "axles": ["30 kN", "10 kN"], "spacing": ["1.5 m"]}]}
    assert factor(moving) == pytest.approx(one_by_one, rel=5e-3)
    monkeypatch.setattr(loadings, "MOST_LOADINGS", 1)
    assert 0.5 * one_by_one < factor(moving) <= one_by_one


def test_the_cure_that_a_concern_gives_works():
    beam = simple("40 ft", spread("0.3 klf"))
    (concern,) = result(beam, W12X26)["concerns"]
    spacing = concern["text"].partition("at least every ")[2].partition(",")[0]
    assert result(beam, W12X26 | {"bracing": {"spacing": spacing}})["concerns"] == []


def test_aisc_never_gives_an_overhang_more_than_its_critical_moment():
    found = result(OVERHANG, LRFD | {"section": "W16X26"})
    assert found["status"] == "inadequate"
    assert found["design"]["checks"]["bending"]["capacity"] == pytest.approx(0.9 * 0.4512 * 144 * KIP * FT, rel=0.01)


def test_aisc_selection_passes_over_overhangs_that_buckle():
    picked = result(OVERHANG, LRFD | {"family": "W"})
    assert picked["design"]["buckling"]["factor"] > 1 / 0.9
    assert picked["concerns"] == []


def test_f1_stands_between_supports_until_the_load_level_is_given():
    beam, design = simple("30 ft", point("9 kip", "L/2", case="L")), LRFD | {"section": "W18X50"}
    assert (result(beam, design)["status"], checks(result(beam, design))) == ("ok", ["lateral_buckling"])
    assert result(beam, design | {"load_level": "top"})["status"] == "inadequate"
    assert checks(result(beam, design | {"load_level": "bottom"})) == []


def test_a_brace_on_the_tension_edge_earns_nothing_under_aisc():
    beam, design = simple("40 ft", spread("0.7 klf", case="L")), LRFD | {"section": "W18X50"}
    top, bottom = (design | {"bracing": [{"spacing": "10 ft", "edge": edge}]} for edge in ("top", "bottom"))
    assert (result(beam, top)["status"], result(beam, bottom)["status"]) == ("ok", "inadequate")


@pytest.mark.parametrize("soft", ["L/2", "L"])
def test_a_soft_spring_is_no_brace(soft):
    spring = {"type": "spring", "at": soft, "stiffness": "0.001 kip/in"}
    beam = {"length": "40 ft", "supports": on(0, "L" if soft == "L/2" else "25 ft"), "loads": [spread("0.3 klf")]}
    assert factor(beam | {"supports": [*beam["supports"], spring]}) == pytest.approx(factor(beam), rel=0.01)


@pytest.mark.parametrize(("supports", "length_factor"), [(on(0, "L"), 1), ([{"type": "fixed", "at": 0}], 2)])
def test_a_beam_past_its_euler_load_is_inadequate(supports, length_factor):
    euler = math.pi**2 * 210e9 * 801376e-12 / (length_factor * 5) ** 2
    for share, status in ((0.99, "ok"), (1.01, "inadequate")):
        beam = {"length": "5 m", "supports": supports, "loads": [point(0, "L", horizontal=f"{-share * euler} N")]}
        found = result(beam, {"section": "IPE80", "allowable": "160 MPa", "self_weight": False})
        assert (found["status"], "buckling" in checks(found)) == (status, True)
        assert found["design"]["checks"]["buckling"]["capacity"] == pytest.approx(euler, rel=1e-4)
    assert (
        result(beam, {"family": "IPE", "allowable": "160 MPa", "self_weight": False})["design"]["section"] == "IPE100"
    )


def test_compression_that_bows_a_beam_past_its_allowable_is_a_concern():
    tube = {"section": {"shape": "pipe", "diameter": "100 mm", "thickness": "5 mm"}, "E": "200 GPa"}
    beam = simple("5 m", point("3.2 kN", "L/2"), point(0, "L", horizontal="-50 kN"))
    found = result(beam, tube | {"allowable": "160 MPa"})
    assert (found["status"], checks(found)) == ("ok", ["buckling"])


def test_a_frame_that_sways_is_inadequate_and_selection_stiffens_it():
    """A clamped post that props a pinned one buckles where tan(kL) = 2kL, at 1.3585 EI/L²."""
    frame = {
        "points": {"A": [0, 0], "B": [0, "4 m"], "C": ["3 m", "4 m"], "D": ["3 m", 0]},
        "members": [{"name": name, "path": list(name)} for name in ("AB", "BC", "CD")],
        "supports": [{"type": "fixed", "at": "A"}, {"type": "pin", "at": "D"}],
        "loads": [{"at": at, "fy": "-40 kN"} for at in "BC"],
    }
    design = {"allowable": "160 MPa", "self_weight": False}
    found = result(None, design | {"section": "IPE100"}, frame=frame)
    assert found["status"] == "inadequate"
    critical = 1.3585 * 210e9 * 1710120e-12 / 16
    assert found["members"]["AB"]["design"]["checks"]["frame_buckling"]["capacity"] == pytest.approx(
        critical / 40e3, rel=2e-3
    )
    picked = result(None, design | {"family": "IPE"}, frame=frame)
    assert (picked["status"], picked["members"]["AB"]["design"]["section"]) == ("ok", "IPE120")


def test_a_tapered_beam_lies_between_its_two_ends():
    def plate(depth):
        design = {"section": {"shape": "rectangle", "width": "10 mm", "depth": depth}, "E": "200 GPa"}
        return factor(cantilever("2 m", point("1 kN", "L")), design | {"allowable": "160 MPa", "load_level": "centre"})

    assert plate("100 mm") < plate("200 mm - x/20") < plate("200 mm")
    prandtl = 4.013 * math.sqrt(200e9 * 0.2 * 1e-6 / 12 * 200e9 / 2.6 * 0.2 * 1e-6 / 3 * (1 - 0.63 / 20)) / 2**2
    assert plate("200 mm") == pytest.approx(prandtl / 1e3, rel=2e-3)
