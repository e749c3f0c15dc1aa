"""Lateral-torsional buckling of a straight beam, by cubic elements.

The shear centre moves sideways by u and the section twists by φ. The beam is stable while, for every such shape,

    ∫ EIy·u″² + GJ·φ′² + ECw·φ″²  +  λ·∫ 2M·u″·φ + M·β·φ′² − q·a·φ²  >  0,

where a is the height of the load q above the shear centre. docs/buckling.md explains the terms.
"""

import math
from collections.abc import Mapping, Sequence
from enum import Flag, auto
from itertools import pairwise
from typing import NamedTuple

import numpy as np

from beamdesign.numerics.buckling import cubics
from beamdesign.numerics.piecewise import merged
from beamdesign.numerics.search import INSET
from beamdesign.units.scope import Array

_ELEMENTS = 40  # in a beam, at least; shared among the lengths between its braces
_FEWEST, _MOST = 6, 16  # elements in one such length
_SHORTEST_ELEMENT = 2e-3  # of that length
_MOST_LOAD_NODES = 40

# A node's four unknowns are u, u′, φ and φ′. An element has eight.
_SWAYS, _TWISTS = [0, 1, 4, 5], [2, 3, 6, 7]
# The entries of an element's matrix, column by column from the diagonal down, as a band holds them.
_COLUMNS = np.repeat(np.arange(8), 8)
_ROWS = _COLUMNS + np.tile(np.arange(8), 8)
_IN_MATRIX = _ROWS < 8
_ROWS = np.where(_IN_MATRIX, _ROWS, 0)


class Hold(Flag):
    """What is held at a place."""

    TOP = auto()  # that edge cannot move sideways
    BOTTOM = auto()
    TURN = auto()  # sideways rotation
    WARPING = auto()
    FORK = TOP | BOTTOM
    BUILT_IN = FORK | TURN | WARPING


class Rigidities(NamedTuple):
    """A section's resistance to buckling sideways. Heights are above the shear centre."""

    lateral: float  # EIy
    torsional: float  # GJ
    warping: float  # ECw
    monosymmetry: float  # β, positive where sagging steadies the section
    top: float
    centre: float
    bottom: float


class Mesh:
    """Nodes at every hold and point load. Elements shorten towards a hold, where the twist can change sharply."""

    def __init__(self, length: float, holds: Mapping[float, Hold], load_places: Sequence[float]) -> None:
        cuts = sorted({0.0, length, *holds})
        count = min(max(math.ceil(_ELEMENTS / (len(cuts) - 1)), _FEWEST), _MOST)
        grading = [(1 - math.cos(math.pi * step / count)) / 2 for step in range(1, count)]
        loads = load_places if len(load_places) <= _MOST_LOAD_NODES else []
        nodes = [0.0]
        for start, end in pairwise(cuts):
            near = _SHORTEST_ELEMENT * (end - start)
            inner = merged([start, end], [at for at in loads if start < at < end], near)
            nodes += merged(inner, [start + (end - start) * share for share in grading], near)[1:]
        self.nodes = np.array(nodes)
        self.holds = {nodes.index(at): hold for at, hold in holds.items()}
        self.lengths = np.diff(self.nodes)
        places = self.nodes[:-1, None] + self.lengths[:, None] * cubics.POINTS
        places[:, 0] += INSET * length
        places[:, -1] -= INSET * length
        self.places = places.ravel()  # five to an element
        self.weights = (self.lengths[:, None] * cubics.WEIGHTS).ravel()
        self.shapes = cubics.shapes(self.lengths)

    def share_out(self, lumps: Array, at: float, size: float) -> None:
        """Add something that acts at one place to the two points beside it."""
        after = min(max(int(self.places.searchsorted(at)), 1), len(self.places) - 1)
        left, right = self.places[after - 1], self.places[after]
        share = min(max((at - left) / (right - left), 0.0), 1.0)
        lumps[after - 1] += size * (1 - share)
        lumps[after] += size * share


def _products(first: Array, second: Array) -> Array:
    return np.asarray(first[..., _ROWS] * second[..., _COLUMNS] * _IN_MATRIX)


class Model:
    """The matrices of one beam. `sections` has one entry for the whole beam, or one for each element.

    With `envelope`, sideways bending is left out of the unknowns: `envelope_terms` then give a bound for any moment
    diagram within an envelope.
    """

    def __init__(self, mesh: Mesh, sections: Sequence[Rigidities], deck: bool, envelope: bool = False) -> None:
        self.mesh, self.deck = mesh, deck
        table = np.broadcast_to(np.array(sections), (len(mesh.lengths), len(Rigidities._fields)))
        at_points = np.repeat(table, len(cubics.POINTS), axis=0).T
        self.lateral, torsional, warping, self.monosymmetry, self.top, self.centre, self.bottom = at_points
        self._free, self._levels = self._unknowns(bool(warping.all()), envelope)
        free = np.concatenate([self._free[:-1], self._free[1:]], axis=1)[:, None, :]
        twist = np.zeros((*mesh.shapes.shape[:3], 8))
        twist[..., _TWISTS] = mesh.shapes
        sway = np.zeros(twist.shape[1:])
        sway[..., _SWAYS] = mesh.shapes[2]
        levels = np.repeat(np.column_stack([self._levels[:-1], self._levels[1:]]), 2, axis=1)
        sway[..., _TWISTS] = -levels[:, None, :] * mesh.shapes[2]
        sway, twist = sway * free, twist * free
        self._twist_squared = _products(twist[0], twist[0])
        self._rate_squared = _products(twist[1], twist[1])
        self._coupling = _products(sway, twist[0]) + _products(twist[0], sway)
        self.elastic = self._band(
            (mesh.weights * self.lateral, _products(sway, sway)),
            (mesh.weights * torsional, self._rate_squared),
            (mesh.weights * warping, _products(twist[2], twist[2])),
        )[0]
        self.elastic[~self._free.ravel(), 0] = 1.0

    def _unknowns(self, warps: bool, envelope: bool) -> tuple[np.ndarray, Array]:
        """Which are free, and the height at which each node's u is measured: that of the edge that is held."""
        count, per_element = len(self.mesh.nodes), len(cubics.POINTS)
        free, levels = np.ones((count, 4), dtype=bool), np.zeros(count)
        tops = np.append(self.top[::per_element], self.top[-1])
        bottoms = np.append(self.bottom[::per_element], self.bottom[-1])
        if self.deck or envelope:
            free[:, :2] = False
        if self.deck:
            levels = tops
        for node, hold in self.mesh.holds.items():
            free[node, 0] = False
            if Hold.FORK in hold or (self.deck and Hold.BOTTOM in hold):
                free[node, 2] = False
            elif not (self.deck or envelope):
                levels[node] = tops[node] if Hold.TOP in hold else bottoms[node]
            if Hold.TURN in hold:
                free[node, 1] = False
                # Under a deck, turning sideways is the rate of twist.
                free[node, 3] &= not self.deck
            if Hold.WARPING in hold and warps:
                free[node, 3] = False
        return free, levels

    def _band(self, *terms: tuple[Array, Array]) -> Array:
        """A band for each row of sizes. Each term is a size at every point, and the products that it multiplies."""
        elements = len(self.mesh.lengths)
        entries = sum(sizes.reshape(-1, elements, len(cubics.POINTS)).swapaxes(0, 1) @ of for sizes, of in terms)
        halves = np.reshape(entries, (elements, -1, 2, 32)).swapaxes(0, 1)
        band = np.zeros((len(halves), elements + 1, 32))
        band[:, :-1] = halves[:, :, 0]
        band[:, 1:] += halves[:, :, 1]
        return band.reshape(len(halves), -1, 8)

    def load_terms(self, moments: Array, raised: Array) -> Array:
        """A band for each loading, from its moment and its force times height at every point."""
        weighted = moments * self.mesh.weights
        return self._band(
            (weighted, self._coupling),
            (weighted * self.monosymmetry, self._rate_squared),
            (-raised, self._twist_squared),
        )

    def height_terms(self, raised: Array) -> Array:
        """A band for each loading, from its force times height alone."""
        return self._band((-raised, self._twist_squared))

    def envelope_terms(self, upper: Array, lower: Array) -> tuple[Array, Array | None]:
        """The terms in λ and in λ² for the worst moment at every point at once."""
        weights = self.mesh.weights
        lever = self.monosymmetry + (2 * self.top if self.deck else 0.0)
        linear = self._band((weights * np.minimum(upper * lever, lower * lever), self._rate_squared))[0]
        if self.deck:
            return linear, None
        # The worst u″ is −λ·M·φ / EIy, whatever the sign of M.
        softening = -weights * np.maximum(upper, -lower) ** 2 / self.lateral
        return linear, self._band((softening, self._twist_squared))[0]

    def movements(self, shape: Array) -> tuple[Array, Array]:
        """A mode's sideways movement of the shear centre, and its twist, at the nodes."""
        unknowns = shape.reshape(-1, 4) * self._free
        return unknowns[:, 0] - self._levels * unknowns[:, 2], unknowns[:, 2]


class Destabilising(NamedTuple):
    """The most that can act on a length of beam, for the closed-form bound."""

    sagging: float
    hogging: float  # not negative
    raised_intensity: float  # the greatest distributed load times its height
    raised_force: float  # the sum of the point loads times their heights


def factor_at_least(section: Rigidities, length: float, free_end: bool, deck: bool, loads: Destabilising) -> float:
    """A lower bound on the factor for one length between forks, or from a fork to a free end.

    It takes the greatest moment all along, and no help from the lengths beside it.
    """
    wave = math.pi / (2 * length if free_end else length)
    warping = section.warping + (section.lateral * section.top**2 if deck else 0.0)
    stiffness = section.torsional + (0.0 if free_end else warping * wave**2)
    lever = section.monosymmetry + (2 * section.top if deck else 0.0)
    linear = max(-lever * loads.sagging, lever * loads.hogging)
    linear += loads.raised_intensity / wave**2 + loads.raised_force * (length if free_end else length / 4)
    quadratic = 0.0 if deck else max(loads.sagging, loads.hogging) ** 2 / (section.lateral * wave**2)
    softening = linear + math.sqrt(linear**2 + 4 * quadratic * stiffness)
    return 2 * stiffness / softening if softening > 0 else math.inf
