"""Buckling of members in their own plane under axial force: a column, a beam on its supports, or a whole frame."""

from collections.abc import Hashable, Sequence
from itertools import product
from typing import TYPE_CHECKING, NamedTuple

import numpy as np

from beamdesign.numerics.buckling.bands import GREATEST_FACTOR
from beamdesign.units.scope import Array

if TYPE_CHECKING:
    from scipy.sparse import coo_array, lil_array

_RIGID = 1e5  # a support is a spring this many times stiffer than the stiffest element at it
_MOST_DENSE = 400  # unknowns; with more, the sparse solver is quicker
_EIGENVALUE_TOLERANCE = 1e-9  # relative, for the sparse solver

# For an element's (v, θ·h) at each end: its stiffness times h³/EI, and its geometric stiffness times h/N.
_BENDING = np.array([[12, 6, -12, 6], [6, 4, -6, 2], [-12, -6, 12, -6], [6, 2, -6, 4]], dtype=float)
_GEOMETRIC = np.array([[36, 3, -36, 3], [3, 4, -3, -1], [-36, -3, 36, -3], [3, -1, -3, 4]]) / 30


class Joint(NamedTuple):
    """An element's end. Ends with the same `point` move together, and those with the same `turn` turn together."""

    place: complex
    point: Hashable
    turn: Hashable


class Strut(NamedTuple):
    """One straight element."""

    start: Joint
    end: Joint
    bending: float  # EI
    stretching: float  # EA
    tension: float


class Stay(NamedTuple):
    """A point held in one direction: rigidly, unless a stiffness is given."""

    point: Hashable
    direction: complex
    stiffness: float | None = None


class PlaneMode(NamedTuple):
    """The first way in which a structure buckles."""

    factor: float  # on the axial forces
    shares: Array  # of the strain energy, in each element


def _element_matrices(struts: Sequence[Strut]) -> tuple[Array, Array]:
    """Elastic and geometric, over x, y and θ at each end."""
    steps = np.array([strut.end.place - strut.start.place for strut in struts])
    bending, stretching, tension = np.array([strut[2:] for strut in struts]).T[:, :, None, None]
    lengths = np.abs(steps)
    cos, sin, zero = steps.real / lengths, steps.imag / lengths, 0 * lengths
    across = np.array(
        [
            [-sin, cos, zero, zero, zero, zero],
            [zero, zero, lengths, zero, zero, zero],
            [zero, zero, zero, -sin, cos, zero],
            [zero, zero, zero, zero, zero, lengths],
        ]
    ).transpose(2, 0, 1)
    along = np.array([[-cos, -sin, zero, cos, sin, zero]]).transpose(2, 0, 1)
    h = lengths[:, None, None]
    elastic = across.mT @ _BENDING @ across * bending / h**3 + along.mT @ along * stretching / h
    return elastic, across.mT @ _GEOMETRIC @ across * tension / h


def _greatest_eigenvalue(softening: object, elastic: object, count: int) -> tuple[float, Array]:
    from scipy.linalg import eigh
    from scipy.sparse import csc_array
    from scipy.sparse.linalg import eigsh

    softening_matrix, elastic_matrix = csc_array(softening), csc_array(elastic)
    if count <= _MOST_DENSE:
        values, vectors = eigh(softening_matrix.toarray(), elastic_matrix.toarray(), subset_by_index=(count - 1,) * 2)
    else:
        start = np.cos(np.arange(count) ** 1.5)
        values, vectors = eigsh(
            softening_matrix, 1, elastic_matrix, which="LA", v0=start, ncv=60, tol=_EIGENVALUE_TOLERANCE
        )
    return float(values[0]), vectors[:, 0]


def assembled(
    struts: Sequence[Strut], stays: Sequence[Stay], clamped: Sequence[Hashable]
) -> "tuple[lil_array, coo_array, Array, np.ndarray]":
    """The elastic stiffness and the softening of the whole; then each element's elastic stiffness, and its unknowns."""
    from scipy.sparse import coo_array

    numbers: dict[tuple[Hashable, str], int] = {}
    keys = [
        key
        for strut in struts
        for joint in (strut.start, strut.end)
        for key in ((joint.point, "x"), (joint.point, "y"), (joint.turn, "θ"))
    ]
    unknowns = np.array([numbers.setdefault(key, len(numbers)) for key in keys]).reshape(-1, 6)
    rows, columns = np.repeat(unknowns, 6, axis=1).ravel(), np.tile(unknowns, 6).ravel()
    elastic, geometric = _element_matrices(struts)
    stiffness = coo_array((elastic.ravel(), (rows, columns))).tolil()
    diagonal = stiffness.diagonal()
    for point, direction, spring in stays:
        x, y = numbers[point, "x"], numbers[point, "y"]
        spring = spring or _RIGID * (diagonal[x] + diagonal[y])
        for (row, one), (column, other) in product([(x, direction.real), (y, direction.imag)], repeat=2):
            stiffness[row, column] += spring * one * other
    for turn in clamped:
        stiffness[numbers[turn, "θ"], numbers[turn, "θ"]] *= _RIGID
    return stiffness, coo_array((-geometric.ravel(), (rows, columns))), elastic, unknowns


def least_mode(struts: Sequence[Strut], stays: Sequence[Stay], clamped: Sequence[Hashable] = ()) -> PlaneMode | None:
    """The least factor on the axial forces at which the structure buckles. `clamped` lists turns that are held."""
    if all(strut.tension >= 0 for strut in struts):
        return None
    stiffness, softening, elastic, unknowns = assembled(struts, stays, clamped)
    value, shape = _greatest_eigenvalue(softening, stiffness, stiffness.shape[0])
    if value < 1 / GREATEST_FACTOR:
        return None
    energies = np.einsum("ei,eij,ej->e", shape[unknowns], elastic, shape[unknowns])
    return PlaneMode(1 / value, energies / energies.sum())
