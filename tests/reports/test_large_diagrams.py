"""A diagram of more points than can be seen is thinned, and keeps its peaks."""

import numpy as np

from beamdesign.documents import parts


def test_thinning_keeps_the_ends_and_every_spike():
    xs = np.linspace(0, 1, 50_001)
    upper, lower = np.ones_like(xs), -np.ones_like(xs)
    upper[[777, 31_001]], lower[40_003] = (5.0, 3.0), -9.0
    places, highs, lows = parts._thinned(xs, upper, lower)
    assert len(places) < 10_000 and (places[0], places[-1]) == (0, 1) and (np.diff(places) > 0).all()
    assert (set(highs), set(lows)) == ({1, 3, 5}, {-1, -9})
