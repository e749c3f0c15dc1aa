"""A cable's shape alone, the place of its low point, a sloping rod, and a rider."""

import math

import numpy as np
import pytest

import beamdesign as bd


def test_a_chain_without_weight_has_a_shape_and_no_forces(tmp_path):
    chain = bd.analyse(bd.Cable("4 m", sag=f"{2 * (math.cosh(1) - 1)} m"))
    assert chain.length.m_as("m") == pytest.approx(4 * math.sinh(1))
    assert chain.to_dict()["solutions"][0]["left"]["tension"] is None
    assert "Horizontal tension" not in chain.save(tmp_path / "a.html").read_text("utf-8")
    with pytest.raises(bd.BeamDesignError, match="only its shape"):
        chain.max_tension  # noqa: B018


@pytest.mark.parametrize("known", [{"span": "30 m"}, {"horizontal_tension": "400 N"}])
def test_the_place_of_a_catenarys_low_point(known):
    rise = 40 * (math.cosh(20 / 40) - math.cosh(10 / 40))
    cable = bd.analyse(bd.Cable(rise=f"{rise} m", weight="10 N/m", low_point_at="10 m", **known))
    assert (cable.span.m_as("m"), cable.horizontal_tension.m_as("N")) == pytest.approx((30, 400))
    assert any("may have missed" in warning for warning in cable.warnings) == ("span" not in known)


def test_a_collar_on_a_sloping_rod():
    collar = {"type": "collar", "rod": "30 deg", "force": "50 kN"}
    cable = bd.analyse(bd.Cable("20 m", loads=[bd.DistributedLoad("2 kN/m")], right=collar))
    assert cable.horizontal_tension.m_as("kN") == pytest.approx((50 - 20 * 0.5) / math.cos(math.pi / 6))


def test_a_rider_on_a_light_cable_runs_on_an_ellipse():
    """With the supports as its foci. The ground slopes, so the two checks are worst at different places."""
    limits = {"allowable_tension": "2 kN", "ground": ["20 m", "10 m"], "min_clearance": "1 m"}
    cable = bd.Cable("48 m", length="50 m", loads=[bd.MovingLoad(value="1 kN")], **limits)
    checks = bd.analyse(cable).checks
    x = np.linspace(1, 24, 20_000)
    drop = 7 * np.sqrt(1 - ((x - 24) / 25) ** 2)
    tensions = x * (48 - x) / 48 / drop * np.hypot(1, drop / x)
    assert checks["tension"].demand.m_as("kN") == pytest.approx(tensions.max())
    assert checks["clearance"].capacity.m_as("m") == pytest.approx(15 - math.hypot(7, 25 * 10 / 48))
    with pytest.raises(bd.BeamDesignError, match="fix the cable by its length"):
        bd.analyse(bd.Cable("48 m", sag="5 m", loads=cable.loads))
