"""Lateral-torsional buckling by finite differences, with its own statics. It shares no code with the package."""

from typing import NamedTuple

import numpy as np
from scipy.linalg import eigh, null_space

STEPS = 120


class Determinate(NamedTuple):
    """A cantilever (no roller), or a pin at 0 with a roller. Places are counted in steps."""

    length: float
    roller: int | None
    intensity: float  # on the top edge
    own_weight: float  # at the centre
    points: list[tuple[int, float]]  # on the top edge

    @property
    def xs(self):
        return np.linspace(0, self.length, STEPS + 1)

    def forces(self):
        """All that acts on the beam, lumped at the nodes, downward positive."""
        forces = np.full(STEPS + 1, (self.intensity + self.own_weight) * self.length / STEPS)
        forces[[0, -1]] /= 2
        for at, force in self.points:
            forces[at] += force
        if self.roller:
            forces[self.roller] -= forces @ self.xs / self.xs[self.roller]
        return forces

    def moments(self):
        return -np.maximum(self.xs[None, :] - self.xs[:, None], 0) @ self.forces()

    def greatest_shear(self):
        return np.abs(np.diff(self.moments())).max() * STEPS / self.length

    def deflections(self, rigidity):
        step, curvature = self.length / STEPS, self.moments() / rigidity
        slopes = np.concatenate([[0], np.cumsum(curvature[1:] + curvature[:-1]) * step / 2])
        heights = np.concatenate([[0], np.cumsum(slopes[1:] + slopes[:-1]) * step / 2])
        return heights - (heights[self.roller] * self.xs / self.xs[self.roller] if self.roller else 0)


def factor(beam, lateral, torsional, warping, half_depth, braces=(), deck=False):
    """The least factor on the loads at which it buckles; infinite if it does not."""
    step, count = beam.length / STEPS, STEPS + 3  # with a node beyond each end
    value = np.eye(count)[1:-1]
    rate, curvature = np.diff(value, axis=0) / step, np.diff(np.eye(count), 2, axis=0) / step**2
    weights = np.diag([step / 2, *[step] * (STEPS - 1), step / 2])
    raised = np.diag(weights) * beam.intensity * half_depth
    for at, force in beam.points:
        raised[at] += force * half_depth
    bending, nothing = curvature.T @ weights @ curvature, np.zeros((count, count))
    twisting = torsional * step * rate.T @ rate + (warping + 1e-9 * torsional * step**2) * bending
    elastic = np.block([[lateral * bending, nothing], [nothing, twisting]])
    coupling = curvature.T @ weights @ np.diag(beam.moments()) @ value
    geometric = np.block([[nothing, coupling], [coupling.T, -value.T @ np.diag(raised) @ value]])
    held = [value[at] for at in {0, beam.roller or 0, *braces}]
    if not beam.roller:
        held.append(np.eye(count)[2] - np.eye(count)[0])
    rules = [np.concatenate(pair) for row in held for pair in ((row, 0 * row), (0 * row, row))]
    if deck:
        rules += list(np.hstack([np.eye(count), half_depth * np.eye(count)]))
    free = null_space(np.array(rules))
    greatest = eigh(-free.T @ geometric @ free, free.T @ elastic @ free, eigvals_only=True)[-1]
    return 1 / greatest if greatest > 1e-7 else np.inf
