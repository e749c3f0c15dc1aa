"""Elastic critical moments, against published tables, to 2 %.

The sources are NCCI SN003, Table 3.1; NCCI SN006a, Tables 3.1 and 3.2; and Anderson and Trahair (1972), Tables 1 to 4.
Their figures have no units, so the beam here has L = EIy = GJ = 1.
"""

import math

import pytest

from beamdesign.beams.analysis.buckling import Loadings
from beamdesign.beams.analysis.cases import Cases
from beamdesign.beams.analysis.response import Response
from beamdesign.core.loading import FIXED, PIN, ROLLER, Layout, Load, Loading, Point, Restraint, Spread
from beamdesign.numerics.buckling.lateral import Hold, Mesh, Rigidities

SUPPORTS = {"simple": (Restraint(0.0, PIN), Restraint(1.0, ROLLER)), "cantilever": (Restraint(0.0, FIXED),)}
FORKS = {0.0: Hold.FORK, 1.0: Hold.FORK}
LOADS = {"uniform": Spread(0.0, 1.0, (1.0,)), "tip": Point(1.0, 1.0), "midspan": Point(0.5, 1.0)}

# The ratio of the end moments, and C1.
END_MOMENTS = {1.0: 1.0, 0.75: 1.14, 0.5: 1.31, 0.25: 1.52, 0.0: 1.77, -0.25: 2.05, -0.5: 2.33, -0.75: 2.57, -1.0: 2.55}
# The load, whether warping is held at the root, kwt, and C for the bottom flange, the centre and the top flange.
CANTILEVERS = [
    ("uniform", False, 0.1, (2.53, 2.13, 1.71)),
    ("uniform", False, 0.4, (5.04, 2.66, 0.98)),
    ("uniform", False, 1, (11.2, 3.08, 0.46)),
    ("uniform", True, 0.1, (3.33, 2.8, 2.22)),
    ("uniform", True, 0.4, (8.87, 5.45, 2.13)),
    ("uniform", True, 1, (21.1, 10.6, 2.57)),
    ("tip", False, 0.1, (1.43, 1.3, 1.14)),
    ("tip", False, 0.4, (2.27, 1.52, 0.67)),
    ("tip", False, 1, (4.63, 1.68, 0.31)),
    ("tip", True, 0.1, (1.75, 1.58, 1.37)),
    ("tip", True, 0.4, (3.88, 2.72, 1.14)),
    ("tip", True, 1, (8.94, 4.98, 1.26)),
]
# The beam, the load, K, and the critical load for ε = -0.3, 0 and 0.3.
ANDERSON_AND_TRAHAIR = [
    ("simple", "midspan", 0.1, (27.32, 17.04, 9.77)),
    ("simple", "midspan", 0.3, (28.62, 17.78, 10.67)),
    ("simple", "midspan", 1, (34.8, 24.22, 16.76)),
    ("simple", "midspan", 3, (63.95, 54.2, 45.91)),
    ("simple", "uniform", 0.1, (42.85, 28.47, 18.81)),
    ("simple", "uniform", 0.3, (44.09, 29.63, 19.84)),
    ("simple", "uniform", 1, (54.29, 40.22, 29.77)),
    ("simple", "uniform", 3, (103.08, 89.97, 78.52)),
    ("cantilever", "tip", 0.1, (5.14, 4.3, 2.62)),
    ("cantilever", "tip", 0.3, (6.04, 4.96, 2.88)),
    ("cantilever", "tip", 1, (10.17, 7.64, 3.93)),
    ("cantilever", "tip", 3, (21.4, 15.17, 9.04)),
    ("cantilever", "uniform", 0.1, (20.51, 14.29, 7.14)),
    ("cantilever", "uniform", 0.3, (25.83, 17.53, 8.41)),
    ("cantilever", "uniform", 1, (45.65, 30.04, 14.13)),
    ("cantilever", "uniform", 3, (94.66, 64.57, 37.22)),
]


def buckling(beam, actions, holds, warping, height):
    cases = Cases(Loading(Layout(1.0, SUPPORTS[beam]), tuple(Load(action) for action in actions)))
    section = Rigidities(1.0, 1.0, warping, 0.0, height, 0.0, -height)
    return Loadings(cases, Mesh(1.0, holds, cases.breakpoints)).worst(Response(cases), [section], False, "top")


@pytest.mark.parametrize(("ratio", "c1"), END_MOMENTS.items())
def test_end_moments(ratio, c1):
    found = buckling("simple", [Point(0.0, 0.0, 1.0), Point(1.0, 0.0, -ratio)], FORKS, 0.0, 0.0)
    assert found.moment == pytest.approx(c1 * math.pi, rel=0.02)


@pytest.mark.parametrize(("load", "warping_held", "kwt", "printed"), CANTILEVERS)
def test_cantilevers(load, warping_held, kwt, printed):
    root = {0.0: Hold.BUILT_IN if warping_held else Hold.FORK | Hold.TURN}
    found = [buckling("cantilever", [LOADS[load]], root, kwt**2, level * kwt).moment for level in (-1, 0, 1)]
    assert found == pytest.approx([math.pi * c for c in printed], rel=0.02)


@pytest.mark.parametrize(("beam", "load", "k", "printed"), ANDERSON_AND_TRAHAIR)
def test_anderson_and_trahair(beam, load, k, printed):
    holds = FORKS if beam == "simple" else {0.0: Hold.BUILT_IN}
    found = [buckling(beam, [LOADS[load]], holds, (k / math.pi) ** 2, height).factor for height in (-0.3, 0, 0.3)]
    assert found == pytest.approx(printed, rel=0.02)


@pytest.mark.parametrize("warping", [0.0, 0.01, 1.0])
@pytest.mark.parametrize("beta", [-0.4, 0.0, 0.4])
def test_uniform_moment_has_a_closed_form(warping, beta):
    ends = (Load(Point(0.0, 0.0, 1.0)), Load(Point(1.0, 0.0, -1.0)))
    cases = Cases(Loading(Layout(1.0, SUPPORTS["simple"]), ends))
    section = Rigidities(1.0, 1.0, warping, beta, 0.0, 0.0, 0.0)
    found = Loadings(cases, Mesh(1.0, FORKS, [])).worst(Response(cases), [section], False, "top")
    half = math.pi * beta / 2
    assert found.moment == pytest.approx(math.pi * (half + math.sqrt(half**2 + 1 + math.pi**2 * warping)), rel=1e-4)
