"""The fields of a beam under one set of loads, each worked out when first asked for."""

from bisect import bisect_left
from collections.abc import Sequence
from functools import cached_property
from itertools import pairwise
from typing import NamedTuple

from beamdesign.core.loading import Layout, Point, Spread
from beamdesign.core.statics import kernel
from beamdesign.core.statics.kernel import DEFLECTION, MOMENT, SHEAR, SLOPE, Element, Node, State
from beamdesign.errors import BeamDesignError
from beamdesign.numerics import polynomial as poly
from beamdesign.numerics.piecewise import Piecewise, steps
from beamdesign.numerics.polynomial import Polynomial
from beamdesign.numerics.tolerances import BALANCED


class Mesh(NamedTuple):
    """The beam cut at every node and load."""

    edges: list[float]
    starts: Sequence[int]  # the edge of each node
    forces: list[float]
    couples: list[float]
    intensities: list[Polynomial]
    flexibilities: list[Polynomial] | None
    curvatures: list[Polynomial] | None = None  # EI times what heat makes
    shearing: float = 0.0  # EI / GA


def fields_of(
    start: State, intensity: Polynomial, flexibility: Polynomial | None, curvature: Polynomial, shearing: float
) -> tuple[Polynomial, Polynomial, Polynomial, Polynomial]:
    """The shear, the moment, EI·slope and EI·deflection along one piece."""
    shear = poly.integral(intensity, start[SHEAR], -1.0)
    moment = poly.integral(shear, start[MOMENT])
    bending = moment if flexibility is None else poly.multiply(moment, flexibility)
    slope = poly.integral(poly.add(bending, curvature) if curvature else bending, start[SLOPE])
    deflection = poly.integral(poly.add(slope, shear, -shearing) if shearing else slope, start[DEFLECTION])
    return shear, moment, slope, deflection


class Solution:
    """A solved beam. Its slope, deflection and sag are multiplied by the structure's rigidity EI.

    `states` has the state just right of each node, and `added` what the loads add to it; see `kernel.solve`.
    """

    pressure: Piecewise  # of an elastic foundation, upward; only a beam on one has it
    sideways: "Solution | None" = None  # under the sideways loads that go with these
    tension: Piecewise | None = None  # from the axial loads that go with these

    def __init__(
        self,
        layout: Layout,
        nodes: list[Node],
        elements: list[Element],
        actions: Sequence[Point | Spread],
        mesh: Mesh,
        added: list[State],
        states: list[State],
    ) -> None:
        self.layout, self.nodes, self.elements, self.actions = layout, nodes, elements, actions
        self.mesh, self.added, self.states = mesh, added, states

    def _integrated(
        self, rates: list[Polynomial], part: int, jumps: list[float] | None, sign: float = 1.0
    ) -> Piecewise:
        """Each element starts from its own solved state, so rounding does not travel along the beam."""
        edges, pieces = self.mesh.edges, []
        for state, (first, stop) in zip(self.states, pairwise(self.mesh.starts)):
            piece = poly.integral(rates[first], state[part], sign)
            pieces.append(piece)
            for index in range(first + 1, stop):
                value = poly.evaluate(piece, edges[index] - edges[index - 1])
                piece = poly.integral(rates[index], value if jumps is None else value + sign * jumps[index], sign)
                pieces.append(piece)
        return Piecewise(edges, pieces)

    @cached_property
    def shear(self) -> Piecewise:
        """The shear force, from the loads."""
        return self._integrated(self.mesh.intensities, SHEAR, self.mesh.forces, -1.0)

    @cached_property
    def moment(self) -> Piecewise:
        """The bending moment, sagging positive."""
        return self._integrated(self.shear.pieces, MOMENT, self.mesh.couples)

    @cached_property
    def slope(self) -> Piecewise:
        """EI times the slope of the cross-section, which shear deformation does not add to."""
        curvatures, flexibilities = self.moment.pieces, self.mesh.flexibilities
        if flexibilities is not None:
            curvatures = list(map(poly.multiply, curvatures, flexibilities))
        if self.mesh.curvatures:
            curvatures = list(map(poly.add, curvatures, self.mesh.curvatures))
        return self._integrated(curvatures, SLOPE, None)

    @cached_property
    def deflection(self) -> Piecewise:
        """EI times the deflection, upward positive."""
        slope = self.slope.plus(self.shear, -self.mesh.shearing) if self.mesh.shearing else self.slope
        return self._integrated(slope.pieces, DEFLECTION, None)

    @cached_property
    def sag(self) -> Piecewise:
        """Deflection from the line through a span's supports, or from the level of an overhang's support."""
        held = [(node.at, state[DEFLECTION]) for node, state in zip(self.nodes, self.states) if node.holds_force]
        if not any(level for _, level in held):
            return self.deflection
        return self.deflection.plus(chords(held, self.layout.length), -1.0)

    @cached_property
    def reactions(self) -> list[tuple[float, float]]:
        """The force and moment of each support."""
        reactions = []
        for index, node in enumerate(self.nodes):
            if node.holds_force or node.holds_moment:
                force, moment = kernel.reaction(index, self.states, self.elements, self.added)
                reactions.append((force if node.holds_force else 0.0, moment if node.holds_moment else 0.0))
        return reactions

    @cached_property
    def _thrusts(self) -> list[Point]:
        return [action for action in self.actions if isinstance(action, Point) and action.thrust]

    @cached_property
    def horizontal_reactions(self) -> list[float]:
        """Positive to the right. Two supports share a thrust between them as a uniform bar does."""
        restraints = self.layout.restraints
        holders = [index for index, restraint in enumerate(restraints) if restraint.holds_thrust]
        places, shares = [restraints[index].at for index in holders], [0.0] * len(restraints)
        if not holders:
            thrusts = [push.thrust for push in self._thrusts]
            if abs(sum(thrusts)) > BALANCED * sum(map(abs, thrusts)):
                cause = "the beam is a mechanism: no pin or fixed support holds it lengthwise"
                raise BeamDesignError(cause, "supports")
            return shares
        for push in self._thrusts:
            at, thrust = push.at, push.thrust
            index = bisect_left(places, at)
            left, right = max(index - 1, 0), min(index, len(places) - 1)
            fraction = (at - places[left]) / (places[right] - places[left]) if right > left else 0.0
            shares[holders[left]] -= thrust * (1 - fraction)
            shares[holders[right]] -= thrust * fraction
        return shares

    @cached_property
    def axial(self) -> Piecewise:
        """The axial force, tension positive."""
        jumps = [(push.at, -push.thrust) for push in self._thrusts]
        jumps += [(support.at, -force) for support, force in zip(self.layout.restraints, self.horizontal_reactions)]
        axial = steps(jumps, self.layout.length, self.mesh.edges)
        return axial.plus(self.tension) if self.tension else axial


def chords(held: list[tuple[float, float]], length: float) -> Piecewise:
    """Straight lines through the supports, level beyond the outer ones."""
    points = list(held)
    (first_at, first_level), (last_at, last_level) = held[0], held[-1]
    if first_at > 0:
        points.insert(0, (0.0, first_level))
    if last_at < length:
        points.append((length, last_level))
    return Piecewise([x for x, _ in points], [(y, (y2 - y) / (x2 - x)) for (x, y), (x2, y2) in pairwise(points)])
