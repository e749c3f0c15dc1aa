"""A beam's supports, hinges and stiffness, ready to be solved for any loads."""

from bisect import bisect_left
from collections.abc import Sequence
from copy import copy
from itertools import pairwise

from beamdesign.core.loading import FIXED, ROLLER, Layout, Point, Restraint, Spread
from beamdesign.core.statics import kernel
from beamdesign.core.statics.kernel import DEFLECTION, SLOPE, Element, Node, State
from beamdesign.core.statics.solution import Mesh, Solution, fields_of
from beamdesign.core.statics.stability import loose_part, redundancy
from beamdesign.errors import BeamDesignError
from beamdesign.numerics import polynomial as poly
from beamdesign.numerics.piecewise import Piecewise, merged
from beamdesign.numerics.polynomial import Polynomial
from beamdesign.numerics.tolerances import SAME_PLACE
from beamdesign.units.display import display_for
from beamdesign.units.kinds import LENGTH, RIGIDITY, FloatOrArray

_STIFFEST = 1e6  # EI / (k L³); forces are then good to 1e-7
MAX_OVERLAPS = 3_000_000  # distributed loads times the pieces that each covers

_UNLOADED = (0.0, 0.0, 0.0, 0.0)


def _steadied(layout: Layout) -> tuple[Restraint, ...]:
    """The supports, with stand-ins that end up carrying nothing where the loads balance by themselves."""
    restraints = layout.restraints
    if layout.balanced and (
        layout.hinges or len(restraints) > 1 or any(support.holds_moment for support in restraints)
    ):
        raise BeamDesignError("it is only for a beam without hinges on one pivot or none", "balanced")
    if layout.balanced and restraints:
        return (restraints[0]._replace(kind=FIXED),)
    if layout.balanced or layout.ground:
        return Restraint(0.0, ROLLER), Restraint(layout.length, ROLLER)
    return restraints


def _advanced_in_full(
    state: State,
    intensity: Polynomial,
    flexibility: Polynomial | None,
    curvature: Polynomial,
    shearing: float,
    h: float,
) -> State:
    V, M, T, Y = (poly.evaluate(field, h) for field in fields_of(state, intensity, flexibility, curvature, shearing))
    return V, M, T, Y


def _advanced(state: State, intensity: Polynomial, h: float) -> State:
    """The state at the end of a plain piece of length h: shear V, moment M, EI·slope T and EI·deflection Y."""
    V, M, T, Y = state
    V, M, T, Y = V, M + h * V, T + h * (M + h * V / 2), Y + h * (T + h * (M / 2 + h * V / 6))
    power = h
    for order, coefficient in enumerate(intensity, 1):
        force = coefficient * power / order
        moment_of = force * h / (order + 1)
        turn = moment_of * h / (order + 2)
        V, M, T, Y = V - force, M - moment_of, T - turn, Y - turn * h / (order + 3)
        power = power * h
    return V, M, T, Y


class Structure:
    """Slopes and deflections come out multiplied by `rigidity`; `flexibility` is that over the true EI(x)."""

    cuts: Sequence[float] = ()  # where it is cut for the solver's own sake

    def __init__(
        self, layout: Layout, rigidity: float | None = None, flexibility: Piecewise | None = None, system: str = "SI"
    ) -> None:
        self.layout, self.flexibility, self.system = layout, flexibility, system
        self.restraints = _steadied(layout) if layout.balanced or layout.ground else layout.restraints
        # On plan, a member that slopes is the more flexible in bending, and the stiffer in shear.
        self.rigidity = (rigidity or 0.0) / layout.stretch
        self.shearing = self.rigidity / (layout.shear_rigidity * layout.stretch) if layout.shear_rigidity else 0.0
        self._place_nodes(self.rigidity)
        self._require_stable()
        self.elements = [self._element(start, end) for start, end in zip(self.places, self.places[1:])]

    def _require_stable(self) -> None:
        layout = self.layout
        if loose := loose_part(self.nodes):
            start, end = map(self.place, loose)
            advice = "add a support or remove a hinge" if layout.hinges else "add a support"
            if len(self.restraints) < 2 and not layout.hinges:
                advice += ", or set balanced = true if the loads are meant to balance"
            raise BeamDesignError(f"the beam is a mechanism: it is loose from {start} to {end}; {advice}", "supports")
        if self.yields:
            self._require_rigidity("a spring or settlement")
        if layout.shear_rigidity:
            self._require_rigidity("shear deformation")
        if self.yields and self.rigidity:
            self._require_digits(self.rigidity)

    def _require_rigidity(self, cause: str) -> None:
        if not self.rigidity and redundancy(self.nodes):
            raise BeamDesignError(f"with {cause} the forces depend on EI: give it, or a section", "EI")

    def place(self, x: float) -> str:
        """A position as a message shows it."""
        return display_for(self.system, length=self.layout.length).text(x, LENGTH)

    def _require_digits(self, rigidity: float) -> None:
        """Where a beam swings on a spring about a rigid support, rounding in that movement swamps its bending."""
        limit = _STIFFEST * self.layout.length**3
        firm = [node._replace(holds_force=False) if (node.compliance or 0.0) > limit else node for node in self.nodes]
        square = self.layout.length**2
        firm = [node._replace(holds_moment=False) if (node.turning or 0.0) * square > limit else node for node in firm]
        if any(not support.stiffness for support in self.restraints) and loose_part(firm):
            softest = max(max(node.compliance or 0.0, (node.turning or 0.0) * square) for node in self.nodes)
            enough = rigidity * limit / softest / 2
            text = display_for(self.system).text(enough, RIGIDITY, 1)
            cause = "the beam is too stiff for its springs to be solved exactly"
            raise BeamDesignError(f"{cause}; an EI of {text} is already rigid on them", "supports")

    def _place_nodes(self, rigidity: float) -> None:
        layout = self.layout
        nodes, settled, self.yields = [], [], False
        for at, kind, stiffness, settlement, rotational, _ in self.restraints:
            compliance = rigidity / stiffness if stiffness and rigidity else None
            turning = rigidity / rotational if rotational and rigidity else None
            nodes.append(Node(at, kind.holds_force, kind.holds_moment or bool(rotational), False, compliance, turning))
            settled.append(-settlement * rigidity)
            if stiffness or settlement or rotational:
                self.yields = True
                if not kind.holds_force:
                    raise BeamDesignError(f"a {kind.name} support slides freely, so it cannot settle", "supports")
        if not nodes or nodes[0].at > 0:
            nodes, settled = [Node(0.0), *nodes], [0.0, *settled]
        if nodes[-1].at < layout.length:
            nodes, settled = [*nodes, Node(layout.length)], [*settled, 0.0]
        places, near = [node.at for node in nodes], SAME_PLACE * layout.length
        for at in layout.hinges:
            index = bisect_left(places, at - near)
            if places[index] > at + near:
                places.insert(index, at)
                nodes.insert(index, Node(at))
                settled.insert(index, 0.0)
            if nodes[index].holds_moment:
                raise BeamDesignError(f"the hinge at {self.place(at)} is on a support that holds moment", "hinges")
            nodes[index] = nodes[index]._replace(hinge=True)
        self.nodes, self.places, self.settled = nodes, places, settled

    def _element(self, start: float, end: float) -> Element:
        h = end - start
        if self.flexibility is None:
            half_square = h * h / 2
            return Element(h, h, half_square, half_square, half_square * h / 3 - self.shearing * h)
        by_moment, by_shear = (0.0, 1.0, 0.0, 0.0), (1.0, 0.0, 0.0, 0.0)
        for left, right, piece in self.flexibility.between(start, end):
            by_moment = _advanced_in_full(by_moment, (), piece, (), self.shearing, right - left)
            by_shear = _advanced_in_full(by_shear, (), piece, (), self.shearing, right - left)
        return Element(h, by_moment[SLOPE], by_shear[SLOPE], by_moment[DEFLECTION], by_shear[DEFLECTION])

    def _curvatures(self, warmed: Sequence[Spread], edges: list[float]) -> list[Polynomial]:
        self._require_rigidity("a thermal load")
        curvatures: list[Polynomial] = [()] * (len(edges) - 1)
        for start, end, _, warmth in warmed:
            assert warmth is not None
            for index, (left, right) in enumerate(pairwise(edges)):
                if start < (left + right) / 2 < end:
                    piece = poly.shifted(warmth.difference, left - start)
                    factor = self.rigidity * warmth.expansion / warmth.depth
                    curvatures[index] = poly.add(curvatures[index], piece, factor)
        return curvatures

    def _mesh(self, actions: Sequence[Point | Spread], more_cuts: Sequence[float] = ()) -> Mesh:
        near = SAME_PLACE * self.layout.length
        cuts = [] if self.flexibility is None else self.flexibility.edges[1:-1]
        cuts += more_cuts
        warmed = []
        for action in actions:
            if isinstance(action, Point):
                cuts.append(action.at)
            else:
                cuts += (action.start, action.end)
                if action.warmth:
                    warmed.append(action)
        edges = merged(self.places, cuts, near)
        forces, couples = [0.0] * len(edges), [0.0] * len(edges)
        intensities: list[Polynomial] = [()] * (len(edges) - 1)
        overlaps = 0
        for action in actions:
            first = bisect_left(edges, action[0] - near)
            if isinstance(action, Point):
                forces[first] = forces[first] + action.force
                couples[first] = couples[first] + action.couple
                continue
            last = bisect_left(edges, action.end - near)
            if (overlaps := overlaps + last - first) > MAX_OVERLAPS:
                raise BeamDesignError("too many distributed loads overlap; add those on the same length", "loads")
            uniform = len(action.intensity) == 1
            for index in range(first, last):
                piece = action.intensity if uniform else poly.shifted(action.intensity, edges[index] - action.start)
                intensities[index] = poly.add(intensities[index], piece) if intensities[index] else piece
        starts = range(len(edges)) if edges is self.places else [bisect_left(edges, at) for at in self.places]
        flexibilities = None if self.flexibility is None else self.flexibility.cut_at(edges)
        curvatures = self._curvatures(warmed, edges) if warmed else None
        return Mesh(edges, starts, forces, couples, intensities, flexibilities, curvatures, self.shearing)

    def _require_no_couple(self, node: Node, couple: float) -> None:
        if node.hinge and couple:
            cause = f"a couple acts on the hinge at {self.place(node.at)}"
            raise BeamDesignError(f"{cause}; move it a little to the side that takes it", "loads")

    def solve_on_supports(self, actions: Sequence[Point | Spread], settling: bool = False) -> Solution:
        """The solution before any ground pressure takes the load off the stand-in supports."""
        edges, starts, forces, couples, intensities, flexibilities, curvatures, shearing = mesh = self._mesh(actions)
        is_plain = flexibilities is None and curvatures is None and not shearing
        added, state, index = [], _UNLOADED, 0
        for node, stop in zip(self.nodes, starts):
            while index < stop:
                h = edges[index + 1] - edges[index]
                if is_plain:
                    V, M, T, Y = _advanced(state, intensities[index], h)
                else:
                    flexibility = flexibilities[index] if flexibilities else None
                    curvature = curvatures[index] if curvatures else ()
                    V, M, T, Y = _advanced_in_full(state, intensities[index], flexibility, curvature, shearing, h)
                index += 1
                state = (V - forces[index], M + couples[index], T, Y)
            if node.hinge:
                self._require_no_couple(node, couples[index])
            added.append(state if index else (-forces[0], couples[0], 0.0, 0.0))
            state = _UNLOADED
        states = kernel.solve(self.nodes, self.elements, added, self.settled if settling else [0.0] * len(added))
        return Solution(self.layout, self.nodes, self.elements, actions, mesh, added, states)

    def raised(self, at: float) -> Solution:
        """The solution with no load, when one support rises by 1 / EI."""
        moved = copy(self)
        moved.settled = [1.0 if place == at else 0.0 for place in self.places]
        return moved.solve([], settling=True)

    def solve(self, actions: Sequence[Point | Spread], settling: bool = False) -> Solution:
        """The solution under these loads. With `settling`, the supports' settlements act too."""
        solution = self.solve_on_supports(actions, settling)
        if not self.layout.ground:
            return solution
        length = self.layout.length
        left, right = ground_pressure(solution.reactions[0][0], solution.reactions[1][0], length)
        solution = self.solve_on_supports([*actions, Spread(0.0, length, (-left, (left - right) / length))])
        solution.reactions = ground_reactions(left, right, length)
        return solution


def ground_pressure(left: FloatOrArray, right: FloatOrArray, length: float) -> tuple[FloatOrArray, FloatOrArray]:
    """The linear pressure, at its two ends, that stands for these end reactions."""
    return (4 * left - 2 * right) / length, (4 * right - 2 * left) / length


def ground_reactions(left: FloatOrArray, right: FloatOrArray, length: float) -> list[tuple[FloatOrArray, FloatOrArray]]:
    """The resultant about the middle, then the pressures at the two ends."""
    return [((left + right) * length / 2, (right - left) * length**2 / 12), (left, right)]
