from dataclasses import replace
from fractions import Fraction

import pytest
from builders import FT, KIP, arrangements, as_table, result, stable_beams
from exact_solver import DEFLECTION, MOMENT, SHEAR, SLOPE, ExactBeam, Mechanism
from hypothesis import given, settings
from hypothesis import strategies as st

import beamdesign as bd

FIELDS = {"shear": SHEAR, "moment": MOMENT, "slope": SLOPE, "deflection": DEFLECTION}


def places_on(beam, count=48):
    return [beam.length * n / count for n in range(count + 1)]


def solved(beam, places, **units):
    return result(as_table(beam, **units), output={"at": [f"{float(x)!r} m" for x in places]})


def floor(beam, field):
    """The rounding that loads of this size leave on a field that is truly zero."""
    return 1e-8 * float(beam.length) ** field / (float(beam.rigidity) if field >= SLOPE else 1)


def assert_agrees(beam, places):
    found = solved(beam, places)
    for name, field in FIELDS.items():
        exact = [beam.value(field, x, right) for x in places for right in (False, True)]
        ours = [
            side for each in found["stations"] for side in (each[name] if field != DEFLECTION else [each[name]] * 2)
        ]
        allowed = 1e-9 * max(map(abs, exact)) + floor(beam, field)
        assert ours == pytest.approx(exact, abs=allowed)
        assert found[name]["max"]["value"] >= max(exact) - allowed
        assert found[name]["min"]["value"] <= min(exact) + allowed
        for peak in (found[name]["max"], found[name]["min"]):
            at = next((x for x in places if abs(x - peak["at"]) < 1e-13), Fraction(peak["at"]))
            assert min(abs(beam.value(field, at, right) - peak["value"]) for right in (False, True)) <= 10 * allowed
    exact = [float(each) for pair in beam.reactions for each in pair]
    ours = [each[key] for each in found["reactions"] for key in ("force", "moment")]
    assert ours == pytest.approx(exact, abs=1e-9 * max(map(abs, exact)) + 1e-7)


@settings(max_examples=200)
@given(arrangements())
def test_the_rational_solver_agrees_on_stability_and_on_every_field(beam):
    try:
        beam.solve()
    except Mechanism:
        with pytest.raises(bd.BeamDesignError, match="mechanism"):
            result(as_table(beam))
    else:
        assert_agrees(beam, places_on(beam))


GAP = Fraction(1, 2**20)


@pytest.mark.parametrize(
    ("supports", "hinges"),
    [
        ([("pin", GAP), ("roller", 8 - GAP)], []),
        ([("pin", 0), ("roller", GAP), ("roller", 8)], []),
        ([("pin", 0), ("roller", 4), ("roller", 4 + GAP), ("roller", 8)], []),
        ([("fixed", 0), ("roller", GAP), ("fixed", 8)], [4]),
        ([("pin", 0), ("roller", 4), ("roller", 8)], [4 - GAP]),
        ([("fixed", 0), ("fixed", 8)], [4, 4 + GAP]),
        ([("fixed", 0), ("spring", GAP), ("spring", 8 - GAP), ("guided", 8)], []),
    ],
)
def test_a_micron_between_nodes_costs_no_digits(supports, hinges):
    held = [(kind, Fraction(x), Fraction(10**6 * (kind == "spring")), 0) for kind, x in supports]
    loads = [(Fraction(3), 7000), (3 + GAP, 5000)], [], [(Fraction(0), Fraction(8), 2000, 9000)]
    beam = ExactBeam(Fraction(8), held, [Fraction(x) for x in hinges], *loads, Fraction(10**7)).solve()
    assert_agrees(beam, sorted({*places_on(beam, 16), *(x for _, x, _, _ in held), *beam.hinges, 3 + GAP}))


def test_a_long_row_of_soft_springs_keeps_its_digits():
    springs = [("spring", Fraction(n), Fraction(10**6), 0) for n in range(41)]
    beam = ExactBeam(Fraction(40), springs, [], [(Fraction(3), 9000)], [], [], Fraction(10**5)).solve()
    assert_agrees(beam, places_on(beam, 40))


@pytest.mark.parametrize("power", range(6, 24, 2))
def test_a_very_stiff_beam_on_a_spring_is_right_or_refused(power):
    beam = bd.Beam("2 m", [bd.Pin(0), bd.Spring("L", "10 kN/m")], [bd.DistributedLoad("5 kN/m")], EI=f"1e{power} N*m^2")
    if power > 10:
        with pytest.raises(bd.BeamDesignError, match="already rigid"):
            bd.analyse(beam)
    else:
        assert [each.force.m_as("kN") for each in bd.analyse(beam).reactions] == pytest.approx([5, 5], rel=1e-8)


@given(stable_beams())
def test_equilibrium(beam):
    reactions = result(as_table(beam))["reactions"]
    force = sum(p for _, p in beam.forces) + sum((w1 + w2) * (b - a) / 2 for a, b, w1, w2 in beam.spreads)
    turning = sum(p * x for x, p in beam.forces) + sum(c for _, c in beam.couples)
    turning += sum((b - a) * (w1 * (2 * a + b) + w2 * (a + 2 * b)) / 6 for a, b, w1, w2 in beam.spreads)
    size = sum(abs(each["force"]) for each in reactions) * float(beam.length) + 1e4
    assert sum(each["force"] for each in reactions) == pytest.approx(float(force), abs=1e-10 * size)
    assert sum(e["force"] * e["at"] + e["moment"] for e in reactions) == pytest.approx(float(turning), abs=1e-10 * size)


def moments(beam, **units):
    return [side for each in solved(beam, places_on(beam, 24), **units)["stations"] for side in each["moment"]]


def same(values):
    return pytest.approx(values, abs=1e-9 * max(map(abs, values)) + 1e-5)


@given(stable_beams(yielding=False))
def test_superposition(beam):
    parts = moments(replace(beam, forces=[])), moments(replace(beam, couples=[], spreads=[]))
    assert moments(beam) == same([a + b for a, b in zip(*parts)])


@given(stable_beams())
def test_mirror_symmetry(beam):
    end = beam.length
    mirrored = replace(
        beam,
        supports=[(kind, end - x, k, drop) for kind, x, k, drop in beam.supports],
        hinges=[end - x for x in beam.hinges],
        forces=[(end - x, p) for x, p in beam.forces],
        couples=[(end - x, -c) for x, c in beam.couples],
        spreads=[(end - b, end - a, w2, w1) for a, b, w1, w2 in beam.spreads],
    )
    assert moments(mirrored)[::-1] == same(moments(beam))


@given(stable_beams(), st.integers(0, 24), st.integers(0, 24))
def test_reciprocity(beam, first, second):
    def deflection(load, at):
        supports = [(kind, x, k, 0) for kind, x, k, _ in beam.supports]
        loaded = replace(beam, supports=supports, forces=[(beam.length * load / 24, 1000)], couples=[], spreads=[])
        return solved(loaded, [beam.length * at / 24])["stations"][0]["deflection"]

    assert deflection(first, second) == pytest.approx(deflection(second, first), rel=1e-9, abs=1e-11)


@given(stable_beams())
def test_either_unit_system_gives_the_same_answer(beam):
    assert moments(beam, length_unit=("ft", FT), force_unit=("kip", KIP)) == same(moments(beam))
