"""Influence lines, and a moving load's effects position by position."""

import math

import numpy as np

from beamdesign.beams.analysis.moving import Position, placed
from beamdesign.beams.analysis.planes import curve_of, sources_of
from beamdesign.beams.analysis.response import Response
from beamdesign.core.envelope import Envelope
from beamdesign.core.loading import Train
from beamdesign.core.output import MAX_STATIONS
from beamdesign.errors import BeamDesignError
from beamdesign.numerics.peaks import RIGHT
from beamdesign.numerics.tolerances import SAME_PLACE

_STEPS = 20  # to the beam's length, where no step is given
_MOST_LENGTHS = 3  # of travel at that step; a longer train takes longer steps
_FORCE_DIGITS = 6  # decimals of a newton: beyond them, a reaction holds only rounding


def _share(response: Response, effect: str) -> float:
    """The part of a level beam's shear or moment that a slope or a roll leaves in the member's own plane."""
    return sources_of(effect, response.layout.slope, response.layout.roll)[0].factor


def influence_line(response: Response, quantity: str, at: float, side: int = RIGHT) -> Envelope:
    """The reaction, shear or moment at one place, against the place of a unit load."""
    influence = response.cases.force_influence
    if quantity == "reaction":
        near = SAME_PLACE * response.layout.length
        index = next(
            (index for index, reaction in enumerate(response.reactions) if abs(reaction.at - at) <= near), None
        )
        if index is None:
            raise BeamDesignError("there is no support there", "at")
        curve = influence.reaction_lines().piecewise(2 * index)
    else:
        place = response.moment.fields[0].inside(at, side)
        curve = influence.lines(quantity, np.array([place])).piecewise(0).scaled(_share(response, quantity))
    return Envelope.of(curve)


def trains(response: Response) -> list[tuple[int, Train]]:
    """Each moving load, with its number among the beam's loads."""
    return [(load.number, load.action) for load in response.cases.loading.loads if isinstance(load.action, Train)]


def by_position(response: Response, train: Train, step: float | None = None) -> list[list[float | None]]:
    """The load alone, heading right.

    A row has its front, the extremes of moment, the greatest shear, each reaction, and the moment at the middle of the
    beam and under each axle. That of an axle which is off the beam is None.
    """
    length = response.layout.length
    travel = length + train.reach
    step = step or length / _STEPS * math.ceil(travel / length / _MOST_LENGTHS)
    if travel / step > MAX_STATIONS:
        raise BeamDesignError(f"it makes more than the limit of {MAX_STATIONS} rows", "step")
    rows = []
    for index in range(int(travel / step * (1 + SAME_PLACE)) + 1):
        solution = response.cases.structure.solve(placed(train, Position(index * step), length))
        moment = curve_of(solution, "moment")
        high, low = moment.range()
        forces = [round(force, _FORCE_DIGITS) + 0.0 for force, _ in solution.reactions[: len(response.reactions)]]
        places, near = [length / 2, *(index * step - offset for offset, _ in train.axles)], SAME_PLACE * length
        moments = [moment(at) if -near <= at <= length + near else None for at in places]
        shear = curve_of(solution, "shear").range().abs_max.value
        rows.append([index * step, high.value, low.value, shear, *forces, *moments])
    return rows
