"""The banded solve: one pass along the nodes and one back, in plain arithmetic that serves floats and arrays alike.

The state (V, M, EI·slope, EI·y) just right of a node is `p + a·u + b·v`, with two unknowns a and b. Each element
carries the three vectors to the next node. There a support or a hinge removes one unknown, by a rotation that needs no
choice of pivot, and frees another. Forces stay in the state, so a very short element costs no digits.
"""

from collections.abc import Sequence
from typing import Any, NamedTuple

State = tuple[Any, Any, Any, Any]
# The old unknowns in terms of the new: a = a0 + aa·a' + ab·b', and b likewise.
Change = tuple[Any, Any, Any, Any, Any, Any]
SHEAR, MOMENT, SLOPE, DEFLECTION = range(4)


class Node(NamedTuple):
    at: float
    holds_force: bool = False
    holds_moment: bool = False
    hinge: bool = False
    compliance: float | None = None  # EI/k of a spring


class Element(NamedTuple):
    """The slope and deflection that a unit moment and a unit shear at its start make at its end."""

    length: float
    slope_by_moment: float
    slope_by_shear: float
    deflection_by_moment: float
    deflection_by_shear: float


def _mixed(p: State, a: Any, u: State, b: Any, v: State) -> State:
    return (
        p[0] + a * u[0] + b * v[0],
        p[1] + a * u[1] + b * v[1],
        p[2] + a * u[2] + b * v[2],
        p[3] + a * u[3] + b * v[3],
    )


def _dot(u: State, v: State, weights: State) -> Any:
    return u[0] * v[0] + u[1] * v[1] * weights[1] + u[2] * v[2] * weights[2] + u[3] * v[3] * weights[3]


_ZERO = (0.0, 0.0, 0.0, 0.0)


def _hold(
    p: State, u: State, v: State, held: int, target: Any, freed: int, sizes: State
) -> tuple[State, State, State, Change]:
    """Fix one component of the state, and let another jump."""
    cu, cv = u[held], v[held]
    shift = (target - p[held]) / (cu * cu + cv * cv)
    a, b = shift * cu, shift * cv
    one, other = (MOMENT, SLOPE) if held == DEFLECTION else (SHEAR, DEFLECTION)
    first, second = cv * u[one] - cu * v[one], cv * u[other] - cu * v[other]
    x, y = first / sizes[one], second / sizes[other]
    scale = (x * x + y * y) ** -0.5
    new_p, new_u, new_v = [0.0] * 4, [0.0] * 4, [0.0] * 4
    new_p[one], new_p[other], new_p[held] = (
        p[one] + a * u[one] + b * v[one],
        p[other] + a * u[other] + b * v[other],
        target,
    )
    new_u[one], new_u[other], new_v[freed] = first * scale, second * scale, sizes[freed]
    return new_p, new_u, new_v, (a, b, cv * scale, 0.0, -cu * scale, 0.0)  # type: ignore[return-value]


def _spring(
    p: State, u: State, v: State, compliance: float, target: Any, sizes: State
) -> tuple[State, State, State, Change]:
    """Impose y + compliance·R = target. The vectors are made orthonormal, or many soft springs would lose digits."""
    weights = (1.0, sizes[1] ** -2, sizes[2] ** -2, sizes[3] ** -2)
    reach = (u[3] * u[3] + v[3] * v[3]) ** 0.5
    cu, cv = u[3] / reach, v[3] / reach
    still, moving, push = _mixed(_ZERO, cv, u, -cu, v), _mixed(_ZERO, cu, u, cv, v), (1.0, 0.0, 0.0, 0.0)
    shift = (target - p[3]) / (reach * reach + compliance * compliance)
    p = _mixed(p, shift * reach, moving, shift * compliance, push)
    yielding = _mixed(_ZERO, compliance, moving, -reach, push)
    v_scale = _dot(yielding, yielding, weights) ** -0.5
    v = _mixed(_ZERO, v_scale, yielding, 0.0, _ZERO)
    overlap = _dot(still, v, weights)
    u = _mixed((still[0], still[1], still[2], 0.0), -overlap, v, 0.0, _ZERO)
    u_scale = _dot(u, u, weights) ** -0.5
    u = _mixed(_ZERO, u_scale, u, 0.0, _ZERO)
    a, b = -_dot(p, u, weights), -_dot(p, v, weights)
    moving_by_b = compliance * v_scale
    moving_by_a = -overlap * u_scale * moving_by_b
    aa, ab = cv * u_scale + cu * moving_by_a, cu * moving_by_b
    ba, bb = -cu * u_scale + cv * moving_by_a, cv * moving_by_b
    a0, b0 = cu * shift * reach + aa * a + ab * b, cv * shift * reach + ba * a + bb * b
    return _mixed(p, a, u, b, v), u, v, (a0, b0, aa, ab, ba, bb)


def solve(
    nodes: Sequence[Node], elements: Sequence[Element], added: Sequence[State], settled: Sequence[float]
) -> list[State]:
    """The state just right of every node.

    `added[i]` is what the loads on the element before node i, and at the node itself, add to the state there.
    `settled[i]` is EI·y of the node's support. The arrangement must be stable.
    """
    typical = nodes[-1].at / len(elements)
    sizes = (1.0, typical, typical * typical, typical * typical * typical)
    p, u, v = added[0], (0.0, 0.0, sizes[2], 0.0), (0.0, 0.0, 0.0, sizes[3])
    trail = []
    for index, (_, holds_force, holds_moment, hinge, compliance) in enumerate(nodes):
        if index:
            h, sm, sv, dm, dv = elements[index - 1]
            (V, M, T, Y), q = p, added[index]
            p = (V + q[0], M + h * V + q[1], T + sm * M + sv * V + q[2], Y + h * T + dm * M + dv * V + q[3])
            V, M, T, Y = u
            u = (V, M + h * V, T + sm * M + sv * V, Y + h * T + dm * M + dv * V)
            V, M, T, Y = v
            v = (V, M + h * V, T + sm * M + sv * V, Y + h * T + dm * M + dv * V)
        changes = []
        if compliance is not None:
            p, u, v, change = _spring(p, u, v, compliance, settled[index], sizes)
            changes.append(change)
        elif holds_force:
            p, u, v, change = _hold(p, u, v, DEFLECTION, settled[index], SHEAR, sizes)
            changes.append(change)
        if holds_moment or hinge:
            held, freed = (MOMENT, SLOPE) if hinge else (SLOPE, MOMENT)
            p, u, v, change = _hold(p, u, v, held, 0.0, freed, sizes)
            changes.insert(0, change)
        trail.append((p, u, v, changes))
    determinant = u[0] * v[1] - u[1] * v[0]
    a, b = (p[1] * v[0] - p[0] * v[1]) / determinant, (p[0] * u[1] - p[1] * u[0]) / determinant
    states = []
    for p, u, v, changes in reversed(trail):
        states.append(_mixed(p, a, u, b, v))
        for a0, b0, aa, ab, ba, bb in changes:
            a, b = a0 + aa * a + ab * b, b0 + ba * a + bb * b
    states.reverse()
    return states


def reaction(
    index: int, states: Sequence[State], elements: Sequence[Element], added: Sequence[State]
) -> tuple[Any, Any]:
    """The force and the anticlockwise moment that a node's support must add."""
    shear, moment = added[index][:2]
    if index:
        before = states[index - 1]
        shear, moment = shear + before[0], moment + before[1] + elements[index - 1].length * before[0]
    return states[index][0] - shear, moment - states[index][1]
