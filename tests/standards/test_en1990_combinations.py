"""EN 1990 and the annexes. On a span of √8 m, a moment in kN·m equals the load in kN/m."""

import pytest
from builders import on, point, result, simple, spread

import beamdesign as bd

STEEL = {"code": "EN 1993-1-1", "section": "IPE300", "material": "S235", "self_weight": False, "bracing": "continuous"}


def beam(**cases):
    return simple("sqrt(8) * 1 m", *(spread(f"{size} kN/m", case=case) for case, size in cases.items()))


def moment(loads, end="max", **keys):
    return result(beam(**loads), STEEL | keys)["moment"][end]["value"] / 1000


def sag(loads, **keys):
    """Over that under 1 kN/m."""
    ours, unit = (
        result(beam(**own), STEEL | {"deflection_limit": "L/100"} | more)["design"]["checks"]["deflection"]["demand"]
        for own, more in ((loads, keys), ({"G": 1}, {}))
    )
    return ours / unit


@pytest.mark.parametrize(
    ("loads", "keys", "expected"),
    [
        ({"G": 1, "Q": 2}, {}, 1.35 + 3),
        ({"D": 1, "SDL": 1, "LL": 2}, {}, 2.7 + 3),
        ({"G": 1, "Q": 2}, {"combination_rule": "6.10ab"}, 0.85 * 1.35 + 3),
        ({"G": 1, "Q": 2}, {"combination_rule": "6.10ab", "annex": "UK"}, 0.925 * 1.35 + 3),
        ({"G": 9, "Q": 1}, {"combination_rule": "6.10ab"}, 9 * 1.35 + 1.05),
        ({"Q": 9, "S": 1, "W": 2}, {}, 1.5 * (9 + 0.5 + 1.2)),
        ({"Q": 9, "snow": 1, "wind": 2}, {"annex": "UK"}, 1.5 * (9 + 0.5 + 1.0)),
        ({"Q": 9, "W": -2}, {}, 13.5),
        ({"Q": 9, "S": 1}, {"annex_values": {"gamma_Q": 1.6, "psi0_S": 0.7}}, 1.6 * 9.7),
    ],
)
def test_the_greatest_moment(loads, keys, expected):
    assert moment(loads, **keys) == pytest.approx(expected)


def test_permanent_load_is_favourable_under_uplift():
    assert moment({"G": 1, "Q": 2, "W": -4}, "min") == pytest.approx(1 - 6)


@pytest.mark.parametrize("annex", ["recommended", "UK"])
@pytest.mark.parametrize(
    ("category", "psi"),
    {
        "A": (0.7, 0.5, 0.3),
        "B": (0.7, 0.5, 0.3),
        "C": (0.7, 0.7, 0.6),
        "D": (0.7, 0.7, 0.6),
        "E": (1, 0.9, 0.8),
        "F": (0.7, 0.7, 0.6),
        "G": (0.7, 0.5, 0.3),
        "H": (0, 0, 0),
    }.items(),
)
def test_table_a1_1(annex, category, psi):
    keys, psi0 = {"annex": annex, "category": category}, 0.7 if (annex, category) == ("UK", "H") else psi[0]
    assert moment({"Q": 1, "S": 9}, **keys) == pytest.approx(1.5 * (9 + psi0))
    assert sag({"G": 1, "Q": 1, "S": 9}, **keys) == pytest.approx(10 + psi0)
    assert sag({"G": 1, "Q": 1}, service_combination="frequent", **keys) == pytest.approx(1 + psi[1])
    assert sag({"G": 1, "Q": 1, "S": 9, "W": 9}, service_combination="quasi-permanent", **keys) == pytest.approx(
        1 + psi[2]
    )


@pytest.mark.parametrize("annex", ["recommended", "UK"])
@pytest.mark.parametrize("case", "SW")
def test_the_frequent_value_of_weather(annex, case):
    assert sag({"G": 1, case: 1}, service_combination="frequent", annex=annex) == pytest.approx(1.2)


@pytest.mark.parametrize("annex", ["recommended", "UK"])
def test_an_overhang_is_held_down_for_equilibrium(annex):
    """About the inner support: 1.1G and 1.5Q on the overhang, against 0.9G on the span."""
    loads = [spread("2 kN/m", case="G"), point("4 kN", "L", case="Q")]
    record = result({"length": "6 m", "supports": on(0, "4 m"), "loads": loads}, STEEL | {"annex": annex})
    assert record["design"]["hold_down"] == pytest.approx(1000 * (1.1 * 4 + 1.5 * 8 - 0.9 * 16) / 4)
    assert any("EQU" in warning for warning in record["warnings"])


def test_in_the_frequent_combination_the_other_actions_are_quasi_permanent():
    assert sag({"G": 1, "Q": 1, "S": 9}, service_combination="frequent") == pytest.approx(1 + 0.2 * 9 + 0.3)


@pytest.mark.parametrize(("combination", "expected"), [("G + 1.5W", 10), ("G - 1.5W", 8)])
def test_in_service_a_case_of_ones_own_combination_acts_in_full_with_its_sign(combination, expected):
    def deflection(own):
        return result(own, STEEL | {"deflection_limit": "L/100"})["design"]["checks"]["deflection"]["demand"]

    own = beam(G=1, W=9) | {"combinations": ["1.35G", combination]}
    assert deflection(own) / deflection(beam(G=1)) == pytest.approx(expected)


def test_the_beams_own_weight_counts_in_its_equilibrium():
    overhung = {"length": "6 m", "supports": on(0, "4 m"), "loads": [point("4 kN", "L", case="Q")]}
    design = result(overhung, STEEL | {"self_weight": True})["design"]
    weight = 42.2 * 9.80665  # of an IPE 300
    assert design["hold_down"] == pytest.approx((1.1 * 2 * weight + 1.5 * 8000 - 0.9 * 8 * weight) / 4, rel=1e-3)


@pytest.mark.parametrize(("tip", "status"), [(4.9, "ok"), (5.1, "inadequate")])
def test_a_beam_that_cannot_be_held_down_fails_for_equilibrium(tip, status):
    supports = [support | {"lift_off": True} for support in on(0, "4 m")]
    loads = [
        spread("2.2 kN/m", "0 m", "4 m", case="G"),
        spread("2.2 kN/m", "4 m", "L", case="G"),
        point(f"{tip} kN", "L", case="G"),
    ]
    assert result({"length": "6 m", "supports": supports, "loads": loads}, STEEL)["status"] == status


def test_an_overridden_value_is_marked_in_the_report(tmp_path):
    checked = bd.run({"beam": beam(G=1), "design": STEEL | {"annex_values": {"gamma_M0": 1.05}}})
    text = checked.save(tmp_path / "r.html").read_text("utf-8")
    assert "Overridden by the user" in text and "gamma_M0 = 1.05" in text


@pytest.mark.parametrize(
    ("loads", "keys", "cause"),
    [
        ({"Lr": 1}, {}, "not one of G, Q, S and W"),
        ({"G": 1}, {"annex": "France"}, "annex"),
        ({"G": 1}, {"category": "Z"}, "category"),
        ({"G": 1}, {"annex_values": {"gamma_M9": 1}}, "gamma_M9"),
        ({"G": 1}, {"annex_values": {"gamma_M0": 0.9}}, "outside the limits"),
        ({"G": 1}, {"annex_values": {"duration_S": "ages"}}, "duration_S"),
        ({"G": 1}, {"load_standard": "ASCE 7-22"}, "no part in EN 1993"),
        ({"G": 1}, {"material": "A992"}, "S235"),
        ({"G": 1}, {"section": "HSS6X6X1/2"}, "not HSS6X6X1/2"),
    ],
)
def test_what_is_not_understood_is_refused(loads, keys, cause):
    with pytest.raises(bd.BeamDesignError, match=cause):
        result(beam(**loads), STEEL | keys)


def test_linked_members_must_agree_on_the_category_and_the_country():
    def linked(above, below, case):
        carrier = simple("3 m", {"type": "reaction", "of": "joist", "support": 1, "at": "1 m"})
        members = [
            {"name": "joist", "beam": beam(**{case: 1}), "design": above},
            {"name": "girder", "beam": carrier, "design": below},
        ]
        return bd.run({"members": members})[1].to_dict()

    assert "category E" in linked(STEEL | {"category": "E"}, STEEL, "Q")["concerns"][0]["text"]
    assert "another country" in linked(STEEL, {"code": "AISC 360-22 ASD", "section": "W8X10"}, "W")["error"]
