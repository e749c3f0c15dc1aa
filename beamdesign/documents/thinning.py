"""Of far more points than can be seen, those that keep a line's look."""

from collections.abc import Iterable

import numpy as np

from beamdesign.units.scope import Array


def outermost(runs: Iterable[np.ndarray], *curves: Array) -> list[int]:
    """In order, the indices of the two ends, and of each curve's highest and lowest point in each run of indices."""
    kept = {0, len(curves[0]) - 1}
    for run in runs:
        for ys in curves:
            kept |= {int(run[ys[run].argmax()]), int(run[ys[run].argmin()])}
    return sorted(kept)
