import itertools
import math

import mpmath as mp
import pytest
from builders import FT, KIP, LB, point, result, spread
from pytest import approx

import beamdesign as bd

mp.mp.dps = 50
G = 9.80665
UNITS = {
    "weight": "N/m",
    "horizontal_tension": "N",
    "max_tension": "N",
    "EA": "N",
    "left_angle": "rad",
    "right_angle": "rad",
}


def shapes(**cable):
    """Floats are in SI units."""
    typed = {key: f"{each!r} {UNITS.get(key, 'm')}" if isinstance(each, float) else each for key, each in cable.items()}
    return result(cable=typed)["solutions"]


def by_arc_length(pull, vertical, weight, rigidity, s):
    """Irvine's elastic catenary: x and y after an unstretched length s, from the forces at the left end."""
    left, here = -vertical / pull, (weight * s - vertical) / pull
    x = pull * s / rigidity + pull / weight * (mp.asinh(here) - mp.asinh(left))
    return x, (weight * s / 2 - vertical) * s / rigidity + pull / weight * (mp.hypot(1, here) - mp.hypot(1, left))


def assert_exact(found, span, rise, length, rigidity=mp.inf):
    def misfit(pull, vertical):
        x, y = by_arc_length(pull, vertical, 1, rigidity, mp.mpf(length))
        return x - span, y - rise

    pull, vertical = mp.findroot(misfit, (found["horizontal_tension"], found["left"]["vertical"]), tol=1e-60)
    x, y = by_arc_length(pull, vertical, 1, rigidity, vertical + pull * rise / span)
    tension = max(mp.hypot(pull, vertical), mp.hypot(pull, length - vertical))
    exact = [float(each) for each in (pull, tension, x * rise / span - y, length)]
    assert [found[key] for key in ("horizontal_tension", "max_tension", "sag", "length")] == approx(
        exact, rel=1e-9, abs=0
    )


@pytest.mark.parametrize("rise", [0.0, 30.0, -250.0, 1e6])
@pytest.mark.parametrize("slack", [1e-9, 1e-6, 1e-3, 0.3, 20, 1e4])
@pytest.mark.parametrize("rigidity", [None, 1e4, 1e13])
def test_from_taut_to_deep_against_mpmath(rise, slack, rigidity):
    length = math.hypot(100, rise) * (1 + slack)
    (found,) = shapes(span=100.0, rise=rise, length=length, weight=1.0, EA=rigidity)
    assert_exact(found, 100, rise, length, rigidity or mp.inf)


@pytest.mark.parametrize("rise", [0.0, 30.0, 1e5])
@pytest.mark.parametrize("slack", [1e-9, 1e-3, 1, 1e4])
@pytest.mark.parametrize(
    "pair", [("span", "sag"), ("length", "sag"), ("length", "horizontal_tension"), ("span", "max_tension")]
)
def test_other_knowns_find_the_same_cable(rise, slack, pair):
    (true,) = shapes(span=100.0, rise=rise, length=math.hypot(100, rise) * (1 + slack), weight=1.0)
    found = shapes(rise=rise, weight=1.0, **{key: true[key] for key in pair})
    assert any(each["sag"] == approx(true["sag"], rel=1e-8) and each["span"] == approx(100, rel=1e-8) for each in found)


def facts(rigidity):
    """Everything about one catenary, worked forward from its end forces."""
    span, rise = by_arc_length(60, 40, 2, rigidity, 70)
    x, y = by_arc_length(60, 40, 2, rigidity, (40 + 60 * rise / span) / 2)
    known = {
        "span": span,
        "rise": rise,
        "weight": 2,
        "length": 70,
        "sag": x * rise / span - y,
        "horizontal_tension": 60,
    }
    known |= {"max_tension": mp.hypot(60, 100), "left_angle": mp.atan2(40, 60), "right_angle": mp.atan2(100, 60)}
    return {
        key: float(each)
        for key, each in (known | {"low_point_drop": -by_arc_length(60, 40, 2, rigidity, 20)[1]}).items()
    }


def is_sufficient(keys):
    """Some length and some force must be known, and forces and angles alone say only so much."""
    forces = {"horizontal_tension", "max_tension"}
    dependent = [forces | {"right_angle"}, forces | {"weight", "rise", "low_point_drop"}]
    dependent += [
        {"weight", "horizontal_tension", "left_angle", "low_point_drop"},
    ]
    return bool(keys & (forces | {"weight"})) and not any(each <= keys for each in dependent)


SETS = [set(keys) for keys in itertools.combinations(facts(mp.inf), 4)]


@pytest.mark.parametrize(
    "keys", [keys for keys in SETS if is_sufficient(keys)][::3], ids=lambda keys: "-".join(sorted(keys))
)
def test_any_sufficient_knowns(keys):
    true = facts(mp.inf)
    found = shapes(**{"rise": "?", "weight": "?"} | {key: true[key] for key in keys})
    wanted = {key: true[key] for key in ("span", "rise", "weight", "length", "sag")}
    assert any({key: each[key] for key in wanted} == approx(wanted, rel=1e-9) for each in found)


@pytest.mark.parametrize("keys", [("span", "sag"), ("length", "max_tension"), ("left_angle", "right_angle")])
def test_knowns_of_an_elastic_cable(keys):
    true = facts(900)
    found = shapes(EA=900.0, **{key: true[key] for key in ("rise", "weight", *keys)})
    assert any((each["length"], each["horizontal_tension"]) == approx((70, 60), rel=1e-9) for each in found)


def test_a_greatest_tension_gives_two_shapes():
    sags = [100 - mp.findroot(lambda c: c * mp.cosh(50 / c) - 100, guess) for guess in (85, 23)]
    assert [each["sag"] for each in shapes(span=100.0, max_tension=100.0, weight=1.0)] == approx(sags, rel=1e-10)


def test_own_weight_with_a_point_load():
    x1, y1 = by_arc_length(500, 150, 2, 1e5, 30)
    x2, y2 = by_arc_length(500, 150 - 60 - 200, 2, 1e5, 45)
    loads = [point("200 N", f"{float(x1)!r} m")]
    (found,) = shapes(span=float(x1 + x2), rise=float(y1 + y2), length=75.0, weight=2.0, EA=1e5, loads=loads)
    assert (found["horizontal_tension"], found["left"]["vertical"]) == approx((500, 150), rel=1e-9)
    assert found["segments"][0]["drop"][1] == approx(float(-y1), rel=1e-9)


def test_own_weight_with_a_deck():
    """With slope p, dx = H dp / (q + w sqrt(1 + p²))."""
    half, sag = (mp.quad(lambda p, n=n: 900 * p**n / (30 + 10 * mp.hypot(1, p)), [0, 0.8]) for n in (0, 1))
    (found,) = shapes(span=float(2 * half), sag=float(sag), weight=10.0, loads=[spread("30 N/m")])
    assert (found["horizontal_tension"], found["right"]["vertical"]) == approx((900, 720), rel=1e-9)


@pytest.mark.parametrize("sag", [1e-3, 10.0, 1e5])
def test_the_true_length_of_a_parabola(sag):
    n = mp.mpf(sag) / 25
    length = float(50 * (mp.hypot(1, n) + mp.asinh(n) / n))
    assert shapes(span=100.0, sag=sag, loads=[spread("1 N/m")])[0]["length"] == approx(length, rel=1e-12)
    assert shapes(span=100.0, length=length, loads=[spread("1 N/m")])[0]["sag"] == approx(
        sag, rel=1e-9 if sag > 1 else 1e-6
    )


def test_an_unknown_span_beyond_a_load():
    (found,) = shapes(loads=[point("1 kN", "10 m")], left_angle="45 deg", horizontal_tension=750.0)
    assert found["span"] == approx(40)


def test_a_horizontal_load():
    (found,) = shapes(span=7.0, through={"at": "3 m", "drop": "4 m"}, loads=[point("70 N", "3 m", horizontal="5 N")])
    pull = 75 / (4 / 3 + 1)
    assert (found["left"]["horizontal"], found["right"]["horizontal"]) == approx((pull, pull - 5))


def test_a_change_of_state():
    x, _ = by_arc_length(2000, 100, 2, 1e6, 100)
    growth = 1 + 2e-5 * 40
    pull = mp.findroot(lambda h: by_arc_length(h, 250, 5 / growth, 1e6 * growth, 100 * growth)[0] - x, 2000)
    cable = {
        "span": f"{float(x)!r} m",
        "weight": "5 N/m",
        "EA": "1000 kN",
        "expansion": "2e-5/K",
        "temperature_change": "dT",
    }
    strung = {"weight": "2 N/m", "horizontal_tension": "2 kN"}
    (found,) = result(cable=cable | {"strung": strung}, parameters={"dT": "40 K"})["solutions"]
    assert (found["length"], found["horizontal_tension"]) == approx((100, float(pull)), rel=1e-9)


def test_ends():
    assert shapes(span=100.0, weight=1.0, right={"type": "pulley", "counterweight": "100 N"})[0]["sag"] == approx(
        15.1662062
    )
    assert shapes(length=40.0, weight="0.4 kg/m", right={"type": "collar", "force": "50 N"})[0]["span"] == approx(
        31.4193033
    )
    (level,) = shapes(span=10 * math.asinh(1), length=10.0, weight=1.0, left={"type": "collar", "rod": "vertical"})
    assert level["rise"] == approx(10 * (math.sqrt(2) - 1))
    # 12 m hang from a height of 8 m with c = 5 m, and 7 m lie.
    for side, rise in (("left", 8.0), ("right", -8.0)):
        (lying,) = shapes(
            span=7 + 5 * math.asinh(2.4), rise=rise, length=19.0, weight=1.0, **{side: {"type": "ground"}}
        )
        assert (lying["on_ground"], lying["horizontal_tension"], lying["max_tension"]) == approx((7, 5, 13))


def test_two_spans_balance_on_a_tower():
    deck = [spread("1 kN/m")]
    (found,) = shapes(span=90.0, loads=deck, next_span={"span": "60 m", "sag": "3 m", "loads": deck})
    assert (found["sag"], found["next_span"]["horizontal_tension"]) == approx((6.75, 150e3))


def test_the_best_sag_and_the_longest_span():
    u = float(mp.findroot(lambda u: u * mp.tanh(u) - 1, 1.2))
    best = bd.best_sag("100 m", "10 N/m")
    assert best.sag.m_as("m") == approx(50 * (math.cosh(u) - 1) / u, rel=1e-7)
    assert best.max_tension.m_as("N") == approx(500 * math.cosh(u) / u, rel=1e-12)
    longest = bd.longest_span("1000 lb", "2 lb/ft")
    assert (longest.span.m_as("ft"), longest.status) == (approx(1000 * u / math.cosh(u), rel=1e-10), "ok")


def test_checks():
    cable = {"span": "100 m", "sag": "10 m", "weight": "1 N/m", "ground": "14 m", "min_clearance": "5 m"}
    found = result(cable=cable)
    assert (found["status"], found["design"]["utilisation"]) == ("inadequate", approx(1.25))
    where = [{"quantity": "clearance", "equals": "5 m"}]
    assert result(cable=cable | {"sag": "h"}, find={"vary": {"h": ["1 m", "20 m"]}, "where": where})["parameters"][
        "h"
    ] == approx(9)


def test_textbook_cables():
    loads = [point("6 kips", "20 ft"), point("12 kips", "30 ft"), point("4 kips", "45 ft")]
    (found,) = shapes(span="60 ft", rise="20 ft", through={"at": "30 ft", "drop": "5 ft"}, loads=loads)
    assert (found["horizontal_tension"] / KIP, found["segments"][0]["drop"][1] / FT) == approx((18, 50 / 9))
    # The source misprints 2026 lb as 2.025 lb.
    assert shapes(span="400 ft", sag="40 ft", weight="4 lb/ft")[0]["horizontal_tension"] / LB == approx(2026, abs=0.5)
    # Code_Aster SSNL114.
    assert shapes(span=325.0, length=325.0, weight=6.35688903, EA="57 GPa * 227.83 mm^2")[0]["sag"] == approx(6.352161)


@pytest.mark.parametrize(
    ("cable", "cause"),
    [
        ({"span": 100.0, "max_tension": 70.0}, "this span needs at least 75.44 N"),
        ({"span": 120.0, "rise": 50.0, "length": 125.0}, "chord, 130 m"),
        ({"span": 100.0}, "too few knowns.*span given; add 1 of length, sag"),
        ({"span": 100.0, "sag": 5.0, "length": 150.0}, "too many knowns: span, length, sag"),
        ({"span": 100.0, "through": {"at": "30 m", "drop": "-1 m"}}, "compression"),
        ({"span": 100.0, "left_angle": "-5 deg"}, "compression"),
        ({"span": 100.0, "left_angle": 0}, "compression"),
        ({"span": 100.0, "rise": -20.0, "low_point_drop": 10.0}, "at least 20 m"),
        ({"length": 20.0, "sag": 11.0}, "at most 10 m"),
        ({"length": 20.0, "max_tension": 9.0}, "at least 10 N"),
        ({"left_angle": "30 deg", "right_angle": "30 deg"}, "do not fix"),
        ({"rise": "?", "horizontal_tension": 100.0, "left_angle": "60 deg", "low_point_drop": 100.0}, "do not fix"),
        ({"rise": "?", "horizontal_tension": 100.0, "left_angle": "60 deg", "max_tension": 200.0}, "do not fix"),
        ({"span": 100.0, "sag": 5.0, "temperature_change": "5 degC"}, "needs expansion"),
    ],
)
def test_an_impossible_cable_is_refused_with_its_limit(cable, cause):
    with pytest.raises(bd.BeamDesignError, match=cause):
        shapes(weight=1.0, **cable)


def test_a_low_point_is_reached_from_shapes_that_have_none():
    load = [point("1947 N", "22.5 m")]
    true = bd.analyse(bd.Cable("188.99 m", rise="-24.7 m", weight="10 N/m", loads=load, length="193.15 m"))
    knowns = {"low_point_drop": true.low_point.drop, "through": {"at": "13.5 m", "drop": true.drop("13.5 m")}}
    found = shapes(weight="?", rise=-24.7, loads=load, length=193.15, **knowns)
    assert (188.99, 10) in [approx((each["span"], each["weight"])) for each in found]


def test_a_parameter_of_l_has_each_spans_own_value():
    far = {"span": "60 m", "loads": [{"type": "point", "value": "10 N", "at": "a"}]}
    cable = {"span": "90 m", "weight": "1 N/m", "sag": "5 m", "next_span": far}
    record = bd.run({"parameters": {"a": "L/2"}, "cable": cable, "output": {"at": ["a"]}}).to_dict()
    assert record["solutions"][0]["stations"][0]["at"] == 45
