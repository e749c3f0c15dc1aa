"""The quick searches under a moving load, against plain statics at fine steps."""

import random

import numpy as np
import pytest
from builders import on, result, simple, spread
from pytest import approx
from scipy.optimize import minimize

from beamdesign.beams.analysis import moving
from beamdesign.beams.analysis.influence import Influence
from beamdesign.core.loading import PIN, ROLLER, Layout, Restraint, Train
from beamdesign.core.statics.structure import Structure
from beamdesign.numerics import batch, search


def overhanging(chance):
    """Three spans, with an overhang at each end, a spring and perhaps a hinge."""
    places = np.cumsum([chance.uniform(1, 3), *(chance.uniform(5, 9) for _ in range(3))]).tolist()
    restraints = [Restraint(at, ROLLER if index else PIN) for index, at in enumerate(places)]
    restraints[2] = restraints[2]._replace(stiffness=5e6)
    hinges = (places[1] + 1.5,) if chance.random() < 0.5 else ()
    return Structure(Layout(places[-1] + 2, tuple(restraints), hinges), 2e7)


@pytest.mark.parametrize("seed", range(5))
def test_each_zone_has_its_own_extremes(seed):
    """The upper curve is the greater of two parabolas, and the lower one is a wave."""
    chance = random.Random(seed)
    first, second, phase = chance.uniform(0.5, 3), chance.uniform(5, 9), chance.uniform(0, 1)

    def bounds(xs):
        return np.maximum(7 - (xs - first) ** 2, 8 - 3 * (xs - second) ** 2), np.sin(xs - phase) - 200

    left, right = search.extremes_by_zone(bounds, [[0.0, 3.5], [3.5, 4.5, 10.0]], 0.4)
    assert [left.max.value, right.max.value, right.min.value] == approx([7, 8, -201], rel=1e-11)
    assert [left.max.at, right.max.at, right.min.at] == approx([first, second, phase + 1.5 * np.pi], abs=1e-4)
    assert left.min.value == approx(min(np.sin(-phase), np.sin(3.5 - phase)) - 200, rel=1e-11)


def test_turning_points_are_kept_with_the_ends():
    values = np.array([[0.0, 1, 2, 2, 2, 1, 0, 3, 4], [0, 1, 2, 3, 4, 5, 6, 7, 8]])
    places, kept = batch.turning(np.tile(np.arange(9.0), (2, 1)), values)
    assert {0, 2, 4} == set(kept[0]) and {0, 6, 8} <= set(places[0])
    assert {0, 8} <= set(kept[1])


@pytest.mark.parametrize("seed", range(4))
def test_a_placed_load_by_influence_lines_and_by_a_solve(seed):
    chance = random.Random(seed)
    structure = overhanging(chance)
    length = structure.layout.length
    train = Train(((0.0, 4e4), (2.5, -1e4), (6.0, 9e4)), ((1.0, 5.0, 7e3),))
    positions = [moving.Position(chance.uniform(0, length), heading) for heading in (1, -1) * 4]
    loadings = [moving.placed(train, position, length) for position in positions]
    xs = np.array([chance.uniform(0, length) for _ in range(9)])
    solved = np.array([structure.solve(actions).moment.sample(xs) for actions in loadings])
    assert moving.effects_of(Influence(structure).lines("moment", xs), loadings) == approx(solved, abs=1e-5)


@pytest.mark.parametrize("effect", ["moment", "shear", "deflection"])
@pytest.mark.parametrize("seed", range(4))
def test_a_free_axle_against_every_gap(seed, effect):
    chance = random.Random(seed)
    structure = overhanging(chance)
    length = structure.layout.length
    axles = ((0.0, 3e4), (2.0, 9e4), (4.0, chance.choice([8e4, -8e4])))
    lines = Influence(structure).lines(effect, np.array([chance.uniform(0, length) for _ in range(6)]))
    upper, lower = moving.bounds(lines, Train(axles, (), 9.0))
    stepped = np.array([moving.bounds(lines, moving.stretched(Train(axles), gap)) for gap in np.linspace(0, 9, 91)])
    size = np.abs(stepped).max()
    for gain in (upper - stepped[:, 0].max(axis=0), stepped[:, 1].min(axis=0) - lower):
        assert -1e-10 * size <= gain.min() and gain.max() <= 0.02 * size


@pytest.mark.parametrize("effect", ["moment", "shear", "deflection"])
@pytest.mark.parametrize("seed", range(4))
def test_far_positions_of_a_long_train_are_left_out_only_if_they_do_less(monkeypatch, seed, effect):
    chance = random.Random(seed)
    places = np.cumsum([chance.uniform(2, 20) for _ in range(30)]).tolist()
    restraints = tuple(Restraint(at, ROLLER if index else PIN) for index, at in enumerate(places))
    layout = Layout(places[-1] + 3, restraints, tuple(at + 1 for at in places[3:25:7]) if seed % 2 else ())
    offsets = np.cumsum([0.0, *(chance.uniform(1, 9) for _ in range(9))]).tolist()
    train = Train(tuple((offset, chance.uniform(-2e4, 9e4)) for offset in offsets))
    xs = np.array([1.0, places[5], *(chance.uniform(0, layout.length) for _ in range(30))])
    lines = Influence(Structure(layout)).lines(effect, xs)
    nearby = np.array(moving.bounds(lines, train))
    monkeypatch.setattr(moving, "_FADED", ())
    assert nearby == approx(np.array(moving.bounds(lines, train)), rel=1e-12, abs=1e-6)


def test_one_train_at_two_sizes():
    """They share what has been worked out for the one beam. The greatest moment of two equal axles is closed form."""
    for force in (10.0, 37.0, -5.0):
        load = {"type": "moving", "axles": [f"{force} kN"] * 2, "spacing": ["2 m"]}
        moment = result(simple("10 m", load))["moment"]["abs_max"]["value"]
        assert moment == approx(1e3 * abs(force) * (10 - 2 / 2) ** 2 / (2 * 10), rel=1e-12)


def test_deflection_of_a_tapered_beam_against_a_standing_axle():
    """Its stiffness is fitted in many pieces, whose cuts the search passes over."""

    def sag(load):
        beam = {"length": "20 m", "supports": on(0, "9 m", "L"), "loads": [spread("2 kN/m"), load]}
        return result(beam | {"EI": "2e4 kN*m^2 * (1.2 + sin(7 * x / L))"})["deflection"]["min"]["value"]

    def standing(at):
        return sag({"type": "point", "value": "50 kN", "at": f"{at[0]} m"})

    worst = minimize(standing, [14.0], method="Nelder-Mead", options={"xatol": 1e-4, "fatol": 1e-13}).fun
    assert sag({"type": "moving", "axles": ["50 kN"]}) == approx(worst, rel=1e-8)


@pytest.mark.parametrize("seed", [1, 4, 6, 10, 14])
def test_constant_strength_under_axles_is_never_overstressed(seed):
    chance = random.Random(seed)
    load = {"type": "moving", "axles": [f"{chance.uniform(40, 140)} kN"]}
    beam = {"length": "16 m", "supports": on(0, f"{chance.uniform(6, 10)} m", "L"), "loads": [spread("9 kN/m"), load]}
    plate = {"section": {"shape": "rectangle", "width": "300 mm"}, "allowable": "20 MPa", "constant_strength": True}
    assert 0.999 < result(beam, plate)["design"]["utilisation"] <= 1


def test_many_stations_under_one_axle():
    """They are worked out in batches. The greatest moment at x is P·x·(L - x)/L."""
    stations = result(simple("10 m", {"type": "moving", "axles": ["1 kN"]}), output={"step": "20 mm"})["stations"]
    xs = np.array([station["at"] for station in stations])
    assert [station["moment"][0] for station in stations] == approx(100 * xs * (10 - xs), abs=1e-6)
