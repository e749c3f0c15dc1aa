"""Influence lines: an effect at x as a piecewise polynomial in the place ξ of a unit load.

The state at the start of an element is a polynomial in ξ, found for every element by one solve on arrays. The effect at
x is that state carried to x, plus the load's own share where it lies in the same element and left of x.
"""

from functools import lru_cache
from typing import NamedTuple

import numpy as np

from beamdesign.core.loading import Layout, Spread, Train
from beamdesign.core.statics import kernel
from beamdesign.core.statics.solution import Solution, chords
from beamdesign.core.statics.structure import Structure, ground_pressure, ground_reactions
from beamdesign.errors import BeamDesignError
from beamdesign.numerics import batch
from beamdesign.numerics import polynomial as poly
from beamdesign.numerics.piecewise import Piecewise
from beamdesign.units.scope import Array

MAX_ELEMENTS = 60
_SLIVER = 1e-10  # of the length: a shorter piece is left where x falls on a cut


class Lines(NamedTuple):
    """One influence line a row. Each is cut at the shared `cuts` and at its own x."""

    cuts: Array
    xs: Array
    edges: Array  # row, edge
    coefficients: Array  # power, row, piece

    def piecewise(self, row: int) -> Piecewise:
        """One of the lines, as a curve against the place of the load."""
        edges = self.edges[row]
        kept = np.flatnonzero(np.diff(edges) > _SLIVER * edges[-1])
        pieces = [tuple(piece) for piece in self.coefficients[:, row, kept].T.tolist()]
        return Piecewise([0.0, *edges[kept[1:]].tolist(), float(edges[-1])], pieces)


def _stacked(curves: list[Piecewise]) -> Array:
    """Power, curve, piece."""
    tables = [curve.table().T for curve in curves]
    stacked = np.zeros((max(map(len, tables)), len(tables), tables[0].shape[1]))
    for index, table in enumerate(tables):
        stacked[: len(table), index] = table
    return stacked


class Influence:
    """The influence lines of one structure. A state has four parts: shear, moment, slope and deflection."""

    def __init__(self, structure: Structure) -> None:
        if structure.layout.foundation or structure.layout.lifts_off:
            raise BeamDesignError("a beam that lifts off, or is on an elastic foundation, has no influence lines here")
        count = len(structure.elements)
        if count > MAX_ELEMENTS:
            raise BeamDesignError(f"moving loads and influence lines are limited to {MAX_ELEMENTS} spans", "supports")
        self.structure = structure
        blank = structure.solve_on_supports([])
        units = [tuple(row) for row in np.eye(4).tolist()]
        self._shapes = [
            Solution(structure.layout, structure.nodes, [], [], blank.mesh, [], [unit] * count) for unit in units
        ]
        self._tables: dict[str, Array] = {}
        # The greatest and least effect of a moving load, at each place where they have been worked out.
        self.crossed: dict[tuple[str, Train], dict[float, list[float]]] = {}
        self.cuts = np.array(blank.mesh.edges)
        self._element_of = np.repeat(np.arange(count), np.diff(blank.mesh.starts))
        tables = [shape.deflection.table() for shape in self._shapes]
        # By reciprocity, the start state that stands for a unit load at ξ is read from the unit deflections at ξ.
        self._own = np.array([-tables[3], tables[2], -tables[1], tables[0]])  # part, piece, power
        carried = self._carried_to_ends()
        added = [tuple(rows) for rows in np.eye(4 * (count + 1)).reshape(count + 1, 4, -1)]
        states = kernel.solve(structure.nodes, structure.elements, added, [0.0] * (count + 1))

        def in_xi(response: Array) -> Array:
            by_piece = (response + np.zeros(4 * (count + 1))).reshape(count + 1, 4)[self._element_of + 1]
            return np.asarray(np.einsum("pk,kpd->pd", by_piece, carried))

        self._states = np.array([[in_xi(part) for part in state] for state in states])  # node, part, piece, power
        self.reactions: list[tuple[Array, Array]] = []
        for index, node in enumerate(structure.nodes):
            if node.holds_force or node.holds_moment:
                force, moment = kernel.reaction(index, states, structure.elements, added)
                none = np.zeros(carried.shape[1:])
                force_line = in_xi(force) if node.holds_force else none
                moment_line = in_xi(moment) if node.holds_moment else none
                self.reactions.append((force_line, moment_line))
        self._pressures: list[tuple[Solution, Array]] = []
        if structure.layout.ground:
            self._rest_on_ground()

    def _carried_to_ends(self) -> Array:
        """The state that a unit load at ξ leaves at the far end of its own element."""
        elements = np.array(self.structure.elements)[self._element_of].T[:, :, None]
        length, slope_by_moment, slope_by_shear, deflection_by_moment, deflection_by_shear = elements
        shear, moment, slope, deflection = self._own
        return np.array(
            [
                shear,
                moment + length * shear,
                slope + slope_by_moment * moment + slope_by_shear * shear,
                deflection + length * slope + deflection_by_moment * moment + deflection_by_shear * shear,
            ]
        )

    def _rest_on_ground(self) -> None:
        length = self.structure.layout.length
        left, right = ground_pressure(self.reactions[0][0], self.reactions[1][0], length)
        for pressure, shape in ((left, (-1.0, 1 / length)), (right, (0.0, -1 / length))):
            self._pressures.append((self.structure.solve_on_supports([Spread(0.0, length, shape)]), pressure))
        self.reactions = ground_reactions(left, right, length)

    def _spread_terms(self, effect: str) -> list[tuple[Piecewise, Array]]:
        """Terms that are a curve in x times a curve in ξ over the whole beam."""
        terms = [(getattr(solution, effect), pressure) for solution, pressure in self._pressures]
        nodes = self.structure.nodes
        for index, spring in enumerate(nodes):
            if effect == "sag" and spring.compliance is not None:
                held = [(node.at, -1.0 if node is spring else 0.0) for node in nodes if node.holds_force]
                terms.append((chords(held, nodes[-1].at), self._states[index, kernel.DEFLECTION]))
        return terms

    def lines(self, effect: str, xs: Array) -> Lines:
        """The influence lines of shear, moment, slope, deflection or sag at these places."""
        piece = np.searchsorted(self.cuts[1:-1], xs, side="right")
        element = self._element_of[piece]
        field = "deflection" if effect == "sag" else effect
        if field not in self._tables:
            self._tables[field] = _stacked([getattr(shape, field) for shape in self._shapes])
        carry = poly.evaluate(tuple(self._tables[field][..., piece]), xs - self.cuts[piece])
        ahead = np.einsum("kx,xkpd->dxp", carry, self._states[element])
        for curve, line in self._spread_terms(effect):
            ahead += np.einsum("x,pd->dxp", curve.sample(xs, 0), line)
        in_same_element = self._element_of == element[:, None]
        behind = ahead + np.einsum("kx,kpd->dxp", carry, self._own) * in_same_element
        return self._cut(xs, piece, behind, ahead)

    def reaction_lines(self) -> Lines:
        """The lines of each support's force and moment in turn."""
        lines = np.moveaxis(np.array([line for pair in self.reactions for line in pair]), 2, 0)
        return self._cut(np.zeros(lines.shape[1]), np.zeros(lines.shape[1], dtype=int), lines, lines)

    def _cut(self, xs: Array, piece: np.ndarray, behind: Array, ahead: Array) -> Lines:
        """Lines that follow `behind` while the load is left of x, and `ahead` beyond it."""
        rows, slots = np.arange(len(xs)), np.arange(len(self.cuts))
        spare = np.zeros((*ahead.shape[:2], 1))
        left_of_x = slots <= piece[:, None]
        coefficients = np.where(left_of_x, np.concatenate([behind, spare], 2), np.concatenate([spare, ahead], 2))
        coefficients[:, rows, piece + 1] = batch.shifted(ahead[:, rows, piece], xs - self.cuts[piece])
        edges = np.sort(np.column_stack([np.broadcast_to(self.cuts, (len(xs), len(self.cuts))), xs]), axis=1)
        return Lines(self.cuts, xs, edges, coefficients)


@lru_cache(maxsize=2)
def of_prismatic_beam(layout: Layout) -> Influence:
    """On rigid supports. The lines depend on neither EI nor a settlement, so one set serves every section."""
    unsettled = tuple(support._replace(settlement=0.0) for support in layout.restraints)
    return Influence(Structure(layout._replace(restraints=unsettled)))
