"""Choices of the user's own that take the place of a code's. UB305X165X40 in S275 takes 171.3 kN·m."""

import pytest
from builders import on, result, simple, spread

import beamdesign as bd

UB = {"code": "EN 1993-1-1", "annex": "UK", "section": "UB305X165X40", "material": "S275", "bracing": "continuous"}


def span(length="6 m", combinations=None, **cases):
    more = {"combinations": combinations} if combinations else {}
    return simple(length, *(spread(f"{size} kN/m", case=case) for case, size in cases.items()), **more)


def concerns(beam, design=UB):
    answer = result(beam, design)
    assert answer["design"]["utilisation"] <= 1
    return " ".join(concern["text"] for concern in answer["concerns"])


@pytest.mark.parametrize(
    ("cases", "combinations", "ratio"),
    [
        ({"G": 5, "Q": 17, "S": 17}, ["1.35G+1.5Q", "1.35G+1.5S"], "1.33"),  # 4.5 (7.28 + 25.5 + 17.85) is 228
        ({"G": 5, "S": 24}, ["1.35G+S"], "1.14"),
        ({"G": 10, "Q": 19}, ["1.35G+1.05Q"], "1.12"),
        ({"G": 10, "Q": 19}, ["1.35G - 1.5Q"], "1.12"),
    ],
)
def test_own_combinations_that_are_lighter_than_the_codes(cases, combinations, ratio):
    assert f"bending ratio is {ratio}" in concerns(span(combinations=combinations, **cases))


def test_own_combinations_that_are_as_heavy_raise_nothing():
    assert concerns(span(combinations=["1.35G+1.5Q"], G=10, Q=15)) == ""


def test_aisc_combinations_without_dead_load_alone():
    beam = simple("20 ft", spread("1.4 kip/ft", case="D"), spread("0.01 kip/ft", case="L"), combinations=["1.2D+1.6L"])
    design = {"code": "AISC 360-22 LRFD", "section": "W12X19", "bracing": "continuous", "self_weight": False}
    assert "Under 1.4D, the bending ratio is 1.06" in concerns(beam, design)  # 98 kip·ft against 92.6


def test_opposite_winds_in_one_case():
    def winds(**more):
        return simple("6 m", spread("5 kN/m", case="G"), *(spread(f"{w} kN/m", case="W", **more) for w in (24, -24)))

    assert "With one alone, the bending ratio is 1.14" in concerns(winds())
    assert concerns(winds(pattern=False)) == ""
    assert result(winds(removable=True), UB)["design"]["utilisation"] == pytest.approx(1.14, abs=0.005)


def test_imposed_load_on_the_overhang_alone_tips_the_beam():
    supports = [support | {"lift_off": True} for support in on(0, "4 m")]
    loads = [spread("2 kN/m", case="G"), spread("5 kN/m", case="Q", pattern=False)]
    design = result({"length": "7 m", "supports": supports, "loads": loads}, UB)["design"]
    assert design["checks"]["equilibrium"]["ratio"] > 2


def test_imposed_load_under_another_name_looks_live():
    loads = [spread("2 kN/m", case="G"), spread("9 kN/m", case="imposed")]
    beam = {"length": "7 m", "supports": on(0, "5 m"), "loads": loads, "combinations": ["1.35G+1.5imposed"]}
    assert "looks live" in concerns(beam)


def test_a_short_length_in_the_plane_of_the_supports():
    beam = simple("3 m", *({"type": "axial", "compression": "30 kN", "case": case} for case in "GQ"))
    design = {"code": "EN 1995-1-1", "section": "100x100", "grade": "C24", "self_weight": False}
    assert "buckling length of 3" in concerns(beam, design | {"buckling_length": {"strong": "1.5 m", "weak": "1.5 m"}})


@pytest.mark.parametrize(
    ("limit", "words"), [("live_deflection_limit", "checks nothing"), ("deflection_limit", "L/11")]
)
def test_a_service_combination_with_no_snow_in_it(limit, words):
    design = UB | {"section": "UB203X133X25", "service_combination": "quasi-permanent", limit: "L/200"}
    assert words in concerns(span("9 m", G=0.3, S=4), design)


def test_annex_values_far_below_the_annexes():
    assert "ratio is 1.21" in concerns(span(G=16, Q=16), UB | {"annex_values": {"gamma_G": 1.05, "gamma_Q": 1.1}})
    assert concerns(span(G=16, Q=11), UB | {"annex_values": {"gamma_G": 1.2}}) == ""


def test_eurocode_3_needs_no_margin_beyond_its_own():
    assert "buckles" not in concerns(span("10 m", G=1, Q=1), {key: UB[key] for key in UB if key != "bracing"})


@pytest.mark.parametrize(
    ("header", "value"), [("Strength class", "C16"), ("Timber", "C16"), ("SC", "3"), ("Load duration", "long")]
)
def test_a_schedules_column_that_sets_the_strength_is_refused(tmp_path, header, value):
    path = tmp_path / "joists.csv"
    path.write_text(f"name,span,dead,code,section,{header}\nJ1,4 m,1 kN/m,EN 1995-1-1,47x200,{value}\n")
    with pytest.raises(bd.BeamDesignError, match=header):
        bd.run(path)


def test_a_schedules_load_category_is_read(tmp_path):
    def ratio(category):
        path = tmp_path / f"{category}.csv"
        path.write_text(f"span,live,code,section,grade,Cat\n4 m,1 kN/m,EN 1995-1-1,47x200,C24,{category}\n")
        return bd.run(path).to_dict()["results"][0]["design"]["checks"]["bending"]["ratio"]

    assert ratio("E") / ratio("A") == pytest.approx(0.8 / 0.7)  # kmod, medium-term over long-term
