"""A heavy cable under a uniform load: the quadrature in the slope against the differential equation in x."""

import random

import pytest
from builders import result, spread
from pytest import approx

from beamdesign.cables.analysis.laden import EvenlyLaden, Laden


@pytest.mark.parametrize("seed", range(30))
def test_the_quadrature_agrees_with_the_differential_equation(seed):
    chance = random.Random(seed)
    width, pull = 10 ** chance.uniform(0, 3), 10 ** chance.uniform(2, 6)
    weight, load = (pull / width * 10 ** chance.uniform(-4, 0.8) for _ in range(2))
    give = chance.choice([0.0, 10 ** chance.uniform(-5, -1) / pull])
    given = (0.0, width, 0.0, pull, give, weight, chance.uniform(-3, 1), (load,))
    quick, slow = EvenlyLaden(*given), Laden(*given)
    for x in (0.3 * width, width):
        assert quick.slope(x) == approx(slow.slope(x), rel=1e-9, abs=1e-9)
        assert quick.climb(x) == approx(slow.climb(x), rel=1e-9, abs=1e-9 * width)
    assert quick.stretch() == approx(slow.stretch(), rel=1e-8, abs=1e-12 * width)
    assert quick.excess(0.0) == approx(slow.excess(0.0), rel=1e-9, abs=1e-9 * width)
    assert quick.parallel_to(slow.slope(0.4 * width)) == approx([0.4 * width], rel=1e-6)


def test_the_search_finds_both_shapes():
    """With the span given, a scan finds the shallow cable and the deep one. The search is told the rise another way."""
    cable = {"span": "100 m", "weight": "10 N/m", "loads": [spread("4 N/m")], "max_tension": "1500 N"}
    scanned = result(cable=cable)["solutions"]
    searched = result(cable=cable | {"rise": "?", "low_point_at": "50 m"})["solutions"]
    assert len(scanned) == 2
    assert [shape["sag"] for shape in searched] == approx([shape["sag"] for shape in scanned], rel=1e-7)
