"""What a frame's stiffness settles: its redundant forces, and how far it moves.

Of all the forces that are in equilibrium, the true ones store the least energy. A member with no EA does not stretch,
so its axial force only chooses among forces that store the same energy in bending.
"""

from collections.abc import Mapping, Sequence
from typing import NamedTuple

import numpy as np

from beamdesign.errors import BeamDesignError
from beamdesign.frames.analysis.bodies import Body, Forces, Push, inside
from beamdesign.numerics.piecewise import Piecewise, merged
from beamdesign.numerics.tolerances import SAME_PLACE

_POINTS, _WEIGHTS = np.polynomial.legendre.leggauss(20)
_STRAIGHT_POINTS, _STRAIGHT_WEIGHTS = np.polynomial.legendre.leggauss(4)  # exact for a linear load
_NONE = 1e-9  # of a unit force: a redundant with less than this in every member strains nothing
_SAME = 1e-7


class Rigidity(NamedTuple):
    """A member's EI and EA. Each is 0 where it is not given."""

    bending: float = 0.0
    axial: float = 0.0


class Sampled(NamedTuple):
    """A member's moment and axial force at Gauss points, each times the root of the length that the point stands for.

    A column is for a unit of one unknown. The last is for the member's own loads.
    """

    unknowns: list[int]
    moment: np.ndarray
    axial: np.ndarray


def sampled(body: Body, units: Mapping[int, Push]) -> Sampled:
    """`units` has what each unknown that acts on the member does to it."""
    unloaded = body._replace(spread=[])
    forces = [*(inside(unloaded, [push]) for push in units.values()), inside(body, body.pushes)]
    cuts = [at for own in forces for at in own.moment.edges]
    edges = np.array(merged([0.0, body.path.length], cuts, SAME_PLACE * body.path.length))
    is_straight = all(len(piece) == 1 for piece in (*body.path.cos.pieces, *body.path.sin.pieces))
    points, weights = (_STRAIGHT_POINTS, _STRAIGHT_WEIGHTS) if is_straight else (_POINTS, _WEIGHTS)
    widths = np.diff(edges)[:, None]
    places, roots = (edges[:-1, None] + widths * (points + 1) / 2).ravel(), np.sqrt(widths * weights / 2).ravel()
    moment = np.array([roots * own.moment.sample(places, 0) for own in forces]).T
    axial = np.array([roots * own.axial.sample(places, 0) for own in forces]).T
    return Sampled(list(units), moment, axial)


def _values(member: Sampled, rows: np.ndarray, unknowns: np.ndarray) -> np.ndarray:
    return np.asarray(rows[:, :-1] @ unknowns[member.unknowns] + rows[:, -1])


def _least(terms: Sequence[tuple[Sampled, np.ndarray]], start: np.ndarray, states: np.ndarray) -> np.ndarray:
    """The mix of these states which, added to the start, makes the sum of squares of the terms least."""
    if not states.size:
        return start
    by_state = np.vstack([rows[:, :-1] @ states[member.unknowns] for member, rows in terms])
    now = np.concatenate([_values(member, rows, start) for member, rows in terms])
    orthogonal, triangle = np.linalg.qr(by_state)
    return np.asarray(start - states @ np.linalg.solve(triangle, orthogonal.T @ now))


def redundant_forces(
    members: Mapping[str, Sampled],
    rigidities: Mapping[str, Rigidity],
    start: np.ndarray,
    states: np.ndarray,
    reach: float,
) -> np.ndarray:
    """`start` is in equilibrium with the loads, and each column of `states` is in equilibrium with none."""
    elastic, plain, stiff = [], [], []
    for name, member in members.items():
        bending, axial = rigidities[name]
        bends = np.abs(member.moment[:, :-1] @ states[member.unknowns]).max(initial=0.0) > _NONE * reach**1.5
        if bends and not bending:
            cause = (
                f"the frame is statically indeterminate by {states.shape[1]}, so its forces depend on the EI of {name}"
            )
            raise BeamDesignError(f"{cause}: give EI, or a section")
        if bending:
            elastic.append((member, member.moment / bending**0.5))
            plain.append(member.moment[:, :-1] @ states[member.unknowns] / reach**1.5)
        if axial:
            elastic.append((member, member.axial / axial**0.5))
            plain.append(member.axial[:, :-1] @ states[member.unknowns] / reach**0.5)
        else:
            stiff.append((member, member.axial))
    straining, idle = _split(plain, states)
    forces = _least(elastic, start, straining)
    pulling, unfelt = _split([rows[:, :-1] @ idle[member.unknowns] / reach**0.5 for member, rows in stiff], idle)
    if unfelt.size:
        raise BeamDesignError(
            "two supports or joints hold the same point in the same way, so their shares cannot be told"
        )
    # If stretch settles the answer, then how much each member stretches matters.
    alike = _least(stiff, forces, pulling)
    unlike = _least(
        [(member, rows * (2 + np.cos(index))) for index, (member, rows) in enumerate(stiff)], forces, pulling
    )
    if np.abs(alike - unlike).max() > _SAME * np.abs(alike).max():
        cause = f"the frame is statically indeterminate by {states.shape[1]}, and its forces depend on how it stretches"
        raise BeamDesignError(f"{cause}: give EA, or a section")
    return alike


def _split(effects: Sequence[np.ndarray], states: np.ndarray) -> tuple[np.ndarray, np.ndarray]:
    """The mixes of the states that have some effect, and those that have none."""
    if not states.size:
        return states, states
    padded = np.vstack([*effects, np.zeros((states.shape[1],) * 2)])
    _, sizes, mixes = np.linalg.svd(padded, full_matrices=False)
    return states @ mixes[sizes > _NONE].T, states @ mixes[sizes <= _NONE].T


def energy_gradient(
    members: Mapping[str, Sampled], rigidities: Mapping[str, Rigidity], forces: np.ndarray
) -> np.ndarray:
    """How the stored energy changes with each unknown."""
    gradient = np.zeros(len(forces))
    for name, member in members.items():
        for rows, rigidity in zip((member.moment, member.axial), rigidities[name]):
            if rigidity:
                gradient[member.unknowns] += rows[:, :-1].T @ _values(member, rows, forces) / rigidity
    return gradient


class Movement(NamedTuple):
    """Of a member, against the distance along it. The rotation is anticlockwise."""

    x: Piecewise
    y: Piecewise
    rotation: Piecewise


def _ending_at(rate: Piecewise, end: float) -> Piecewise:
    return rate.integral(end - rate.area())


def movement(body: Body, forces: Forces, rigidity: Rigidity, far_end: complex, far_rotation: float) -> Movement:
    """Integrated back from the member's far end."""
    curvature = forces.moment.scaled(1 / rigidity.bending if rigidity.bending else 0.0)
    strain = forces.axial.scaled(1 / rigidity.axial if rigidity.axial else 0.0)
    rotation, cos, sin = _ending_at(curvature, far_rotation), body.path.cos, body.path.sin
    x = _ending_at(strain.times(cos).plus(rotation.times(sin), -1.0), far_end.real)
    y = _ending_at(strain.times(sin).plus(rotation.times(cos)), far_end.imag)
    return Movement(x, y, rotation)
