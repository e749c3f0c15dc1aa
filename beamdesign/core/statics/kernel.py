"""The banded solve: one pass along the nodes and one back, in plain arithmetic that serves floats and arrays alike.

A state is (V, M, T, Y): the shear, the moment, EI times the slope, and EI times the deflection. The states just right
of a node that satisfy everything to its left form a family with two unknowns, a and b:

    state = base + a·mode_a + b·mode_b

1. At the left end V and M are the loads there. The slope and the deflection are the unknowns.
2. An element of length h carries each of the three vectors to the next node. Its loads add to `base` alone.

       V → V
       M → M + h·V
       T → T + slope_by_moment·M + slope_by_shear·V
       Y → Y + h·T + deflection_by_moment·M + deflection_by_shear·V

3. A support or a hinge gives one equation, which removes an unknown, and lets one component jump, which is a new
   unknown. A support fixes Y and frees V; a clamp fixes T and frees M; a hinge fixes M and frees T. The unknown is
   removed by a rotation, which needs no choice of pivot. A `Substitution` records the old unknowns in terms of the new.
4. Beyond the right end V and M are zero. Those two equations give the last a and b.
5. Going back, the substitutions give a and b, and so the state, at every node.

Forces stay in the state, so a very short element costs no digits. States are plain tuples, for speed.
"""

from collections.abc import Sequence
from typing import NamedTuple

from beamdesign.units.kinds import FloatOrArray

State = tuple[FloatOrArray, FloatOrArray, FloatOrArray, FloatOrArray]
SHEAR, MOMENT, SLOPE, DEFLECTION = range(4)  # the index of each in a state

_ZERO = (0.0, 0.0, 0.0, 0.0)
_UNIT_SHEAR = (1.0, 0.0, 0.0, 0.0)


class Node(NamedTuple):
    """An end, a support or a hinge."""

    at: float
    holds_force: bool = False
    holds_moment: bool = False
    hinge: bool = False
    compliance: float | None = None  # EI/k of a spring
    turning: float | None = None  # EI/k of a rotational spring


class Element(NamedTuple):
    """The slope and deflection that a unit moment and a unit shear at its start make at its end."""

    length: float
    slope_by_moment: float
    slope_by_shear: float
    deflection_by_moment: float
    deflection_by_shear: float


class Substitution(NamedTuple):
    """The unknowns before a support or hinge, in terms of those after it.

    old a = a_offset + a_per_a·a + a_per_b·b
    old b = b_offset + b_per_a·a + b_per_b·b
    """

    a_offset: FloatOrArray
    a_per_a: FloatOrArray
    a_per_b: FloatOrArray
    b_offset: FloatOrArray
    b_per_a: FloatOrArray
    b_per_b: FloatOrArray


def _combined(base: State, a: FloatOrArray, mode_a: State, b: FloatOrArray, mode_b: State) -> State:
    """base + a·mode_a + b·mode_b."""
    return (
        base[0] + a * mode_a[0] + b * mode_b[0],
        base[1] + a * mode_a[1] + b * mode_b[1],
        base[2] + a * mode_a[2] + b * mode_b[2],
        base[3] + a * mode_a[3] + b * mode_b[3],
    )


def _dot(one: State, other: State, weights: State) -> FloatOrArray:
    """The weights make the four components alike in size. That of the shear is 1."""
    return (
        one[0] * other[0]
        + one[1] * other[1] * weights[1]
        + one[2] * other[2] * weights[2]
        + one[3] * other[3] * weights[3]
    )


def _hold(
    base: State, mode_a: State, mode_b: State, held: int, target: FloatOrArray, freed: int, sizes: State
) -> tuple[State, State, State, Substitution]:
    """Fix the `held` component of the state at `target`, and let the `freed` one jump."""
    held_by_a, held_by_b = mode_a[held], mode_b[held]
    one, other = (MOMENT, SLOPE) if held == DEFLECTION else (SHEAR, DEFLECTION)  # the two that carry on

    # The new base takes the least a and b that reach the target.
    shift = (target - base[held]) / (held_by_a * held_by_a + held_by_b * held_by_b)
    a, b = shift * held_by_a, shift * held_by_b
    new_base = [0.0] * 4
    new_base[one] = base[one] + a * mode_a[one] + b * mode_b[one]
    new_base[other] = base[other] + a * mode_a[other] + b * mode_b[other]
    new_base[held] = target

    # The new mode_a is the mix of the old modes that leaves the held component alone, scaled to unit size.
    first = held_by_b * mode_a[one] - held_by_a * mode_b[one]
    second = held_by_b * mode_a[other] - held_by_a * mode_b[other]
    first_size, second_size = first / sizes[one], second / sizes[other]
    scale = (first_size * first_size + second_size * second_size) ** -0.5
    new_mode_a = [0.0] * 4
    new_mode_a[one] = first * scale
    new_mode_a[other] = second * scale

    # The new mode_b is the freed component alone, so the old unknowns do not depend on it.
    new_mode_b = [0.0] * 4
    new_mode_b[freed] = sizes[freed]

    substitution = Substitution(a, held_by_b * scale, 0.0, b, -held_by_a * scale, 0.0)
    return new_base, new_mode_a, new_mode_b, substitution  # type: ignore[return-value]


def _spring(
    base: State, mode_a: State, mode_b: State, moved: int, compliance: float, target: FloatOrArray, sizes: State
) -> tuple[State, State, State, Substitution]:
    """Impose Y + compliance·R = target, where the spring's force R adds to the shear.

    Where the slope is what is `moved`, it is T + compliance·R = 0, and R is taken from the moment.
    The new modes are made orthonormal, or many soft springs would lose digits.
    """
    force = _UNIT_SHEAR
    if moved == SLOPE:
        force, compliance = (0.0, -sizes[MOMENT], 0.0, 0.0), compliance * sizes[MOMENT]
    weights = (1.0, sizes[MOMENT] ** -2, sizes[SLOPE] ** -2, sizes[DEFLECTION] ** -2)

    # Rotate the modes into one that leaves the spring still, and one that moves it by `reach`.
    reach = (mode_a[moved] * mode_a[moved] + mode_b[moved] * mode_b[moved]) ** 0.5
    cos, sin = mode_a[moved] / reach, mode_b[moved] / reach
    still = _combined(_ZERO, sin, mode_a, -cos, mode_b)
    moving = _combined(_ZERO, cos, mode_a, sin, mode_b)

    # The base takes the least movement and force that meet the equation.
    shift = (target - base[moved]) / (reach * reach + compliance * compliance)
    base = _combined(base, shift * reach, moving, shift * compliance, force)

    # The new mode_b is a movement together with the force that the spring gives for it.
    yielding = _combined(_ZERO, compliance, moving, -reach, force)
    b_scale = _dot(yielding, yielding, weights) ** -0.5
    mode_b = _combined(_ZERO, b_scale, yielding, 0.0, _ZERO)

    # The new mode_a is the still mode, less its part along mode_b.
    overlap = _dot(still, mode_b, weights)
    V, M, T, Y = still
    mode_a = _combined((V, M, 0.0, Y) if moved == SLOPE else (V, M, T, 0.0), -overlap, mode_b, 0.0, _ZERO)
    a_scale = _dot(mode_a, mode_a, weights) ** -0.5
    mode_a = _combined(_ZERO, a_scale, mode_a, 0.0, _ZERO)

    # The base loses its parts along both, so that it stays small.
    a, b = -_dot(base, mode_a, weights), -_dot(base, mode_b, weights)
    base = _combined(base, a, mode_a, b, mode_b)

    # Undo those steps, and then the rotation, to get the old unknowns.
    moving_per_b = compliance * b_scale
    moving_per_a = -overlap * a_scale * moving_per_b
    a_per_a = sin * a_scale + cos * moving_per_a
    a_per_b = cos * moving_per_b
    b_per_a = -cos * a_scale + sin * moving_per_a
    b_per_b = sin * moving_per_b
    a_offset = cos * shift * reach + a_per_a * a + a_per_b * b
    b_offset = sin * shift * reach + b_per_a * a + b_per_b * b
    return base, mode_a, mode_b, Substitution(a_offset, a_per_a, a_per_b, b_offset, b_per_a, b_per_b)


def _carried(state: State, element: Element) -> State:
    """The state at the end of an element with no load on it."""
    V, M, T, Y = state
    h, slope_by_moment, slope_by_shear, deflection_by_moment, deflection_by_shear = element
    slope = T + slope_by_moment * M + slope_by_shear * V
    deflection = Y + h * T + deflection_by_moment * M + deflection_by_shear * V
    return V, M + h * V, slope, deflection


def solve(
    nodes: Sequence[Node], elements: Sequence[Element], added: Sequence[State], settled: Sequence[float]
) -> list[State]:
    """The state just right of every node.

    `added[i]` is what the loads on the element before node i, and at the node itself, add to the state there.
    `settled[i]` is EI·y of the node's support. The arrangement must be stable.
    """
    typical = nodes[-1].at / len(elements)
    sizes = (1.0, typical, typical * typical, typical * typical * typical)  # of each component, for a unit shear
    base = added[0]
    mode_a = (0.0, 0.0, sizes[SLOPE], 0.0)
    mode_b = (0.0, 0.0, 0.0, sizes[DEFLECTION])
    trail = []
    for index, (_, holds_force, holds_moment, hinge, compliance, turning) in enumerate(nodes):
        if index:
            element, loads = elements[index - 1], added[index]
            V, M, T, Y = _carried(base, element)
            base = (V + loads[SHEAR], M + loads[MOMENT], T + loads[SLOPE], Y + loads[DEFLECTION])
            mode_a = _carried(mode_a, element)
            mode_b = _carried(mode_b, element)
        substitutions = []  # the latest first
        if compliance is not None:
            base, mode_a, mode_b, substitution = _spring(
                base, mode_a, mode_b, DEFLECTION, compliance, settled[index], sizes
            )
            substitutions.append(substitution)
        elif holds_force:
            base, mode_a, mode_b, substitution = _hold(base, mode_a, mode_b, DEFLECTION, settled[index], SHEAR, sizes)
            substitutions.append(substitution)
        if turning is not None:
            base, mode_a, mode_b, substitution = _spring(base, mode_a, mode_b, SLOPE, turning, 0.0, sizes)
            substitutions.insert(0, substitution)
        elif holds_moment or hinge:
            held, freed = (MOMENT, SLOPE) if hinge else (SLOPE, MOMENT)
            base, mode_a, mode_b, substitution = _hold(base, mode_a, mode_b, held, 0.0, freed, sizes)
            substitutions.insert(0, substitution)
        trail.append((base, mode_a, mode_b, substitutions))

    # No shear and no moment beyond the right end, by Cramer's rule.
    determinant = mode_a[SHEAR] * mode_b[MOMENT] - mode_a[MOMENT] * mode_b[SHEAR]
    a = (base[MOMENT] * mode_b[SHEAR] - base[SHEAR] * mode_b[MOMENT]) / determinant
    b = (base[SHEAR] * mode_a[MOMENT] - base[MOMENT] * mode_a[SHEAR]) / determinant

    states = []
    for base, mode_a, mode_b, substitutions in reversed(trail):
        states.append(_combined(base, a, mode_a, b, mode_b))
        for a_offset, a_per_a, a_per_b, b_offset, b_per_a, b_per_b in substitutions:
            a, b = a_offset + a_per_a * a + a_per_b * b, b_offset + b_per_a * a + b_per_b * b
    states.reverse()
    return states


def reaction(
    index: int, states: Sequence[State], elements: Sequence[Element], added: Sequence[State]
) -> tuple[FloatOrArray, FloatOrArray]:
    """The force and the anticlockwise moment that a node's support must add."""
    shear, moment = added[index][SHEAR], added[index][MOMENT]
    if index:
        before = states[index - 1]
        shear = shear + before[SHEAR]
        moment = moment + before[MOMENT] + elements[index - 1].length * before[SHEAR]
    return states[index][SHEAR] - shear, moment - states[index][MOMENT]
