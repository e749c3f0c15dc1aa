"""The dimension along a beam that holds the stress at its allowable."""

from functools import partial
from itertools import pairwise

import numpy as np

from beamdesign.beams.design.context import DesignContext
from beamdesign.beams.design.shaped.checking import stresses_of
from beamdesign.beams.design.shaped.member import Member, moves
from beamdesign.beams.design.shaped.result import ShapedDesign, Shaping, greatest_of
from beamdesign.beams.design.shaped.settling import Demand, is_indeterminate, settle
from beamdesign.beams.design.shaped.tapered import checked_edges, given_sizes, in_order, stretch_of
from beamdesign.beams.design.sizing import size
from beamdesign.errors import BeamDesignError
from beamdesign.numerics import search
from beamdesign.numerics.piecewise import merged
from beamdesign.numerics.tolerances import SAME_PLACE
from beamdesign.sections.shapes import Properties, properties, room_for
from beamdesign.standards.allowable import Stresses
from beamdesign.standards.sizing import Outline
from beamdesign.units.scope import Array

# Of the prismatic size. With no floor, an indeterminate beam would get a hinge where its moment first vanished.
_DEFAULT_FLOOR = 0.25
_LARGEST = 10  # times the length: no dimension is made greater


def bending_ratio(
    stresses: Stresses, at: Properties, moments: tuple[Array, Array], axials: tuple[Array, Array]
) -> Array:
    (sagging, hogging), (pull, push) = moments, (each / at.area for each in axials)
    tension = np.maximum(sagging / at.bottom_modulus, -hogging / at.top_modulus) + pull
    compression = np.maximum(sagging / at.top_modulus, -hogging / at.bottom_modulus) - push
    return np.asarray(np.maximum(tension / stresses.tension, compression / stresses.compression))


def _sizes(outline: Outline, stresses: Stresses, floor: float, demand: Demand, xs: Array) -> dict[str, Array]:
    given, moments, axials = given_sizes(outline, xs), demand.bounds("moment", xs), demand.bounds("axial", xs)
    shear = np.abs(demand.bounds("shear", xs)).max(axis=0) / stresses.shear if stresses.shear else 0 * xs

    def ratios(tried: Array) -> Array:
        at = properties(outline.shape, outline.completed(given, tried), outline.weak, outline.flipped)
        return np.array([bending_ratio(stresses, at, moments, axials), shear / at.shear_area])

    if outline.shape in ("rectangle", "square", "circle") and not demand.latest.cases.has_thrust:
        # Each ratio falls as a power of the size.
        one, two = (np.maximum(ratios(np.full(xs.shape, each)), 1e-200) for each in (1.0, 2.0))
        needed = np.where(one > 1e-190, one ** (1 / np.maximum(np.log2(one / two).round(), 1)), 0.0).max(axis=0)
        needed = np.minimum(needed, _LARGEST * demand.latest.layout.length)
        return in_order(outline, outline.completed(given, np.maximum(needed, floor)))
    least, most = room_for(outline.shape, outline.unknown or "", given)
    high = np.minimum(most, _LARGEST * demand.latest.layout.length) + 0 * xs
    low = np.minimum(np.maximum(np.maximum(least, floor), 1e-9 * high), high)
    for _ in range(48):
        middle = np.sqrt(low * high)
        passes = ratios(middle).max(axis=0) <= 1
        low, high = np.where(passes, low, middle), np.where(passes, middle, high)
    return in_order(outline, outline.completed(given, high))


def constant_strength(outline: Outline, brief: DesignContext) -> ShapedDesign:
    stresses, length = stresses_of(brief), brief.loading.layout.length
    if outline.unknown is None or outline.step or not stresses.tension:
        raise BeamDesignError(
            "it needs an allowable stress, and a shape with one dimension left out and no step", "constant_strength"
        )
    own_edges, zeros = checked_edges(outline, 0.0, length, brief)
    if zeros:
        raise BeamDesignError("it may not fall to zero in a beam of constant strength", zeros[0][0])
    widest = {
        name: float(each.max()) for name, each in given_sizes(outline, search.grid(own_edges, length / 200)[0]).items()
    }
    prismatic = size(outline.with_sizes(widest), brief)
    prismatic_size, indeterminate = prismatic.section.dimensions[outline.unknown], is_indeterminate(prismatic.response)
    floor, notes = brief.choice._size("min_size", brief.scope) or 0.0, []
    if indeterminate and not floor:
        floor = _DEFAULT_FLOOR * prismatic_size
        notes.append(
            f"The {outline.unknown} is kept to a quarter of a prismatic beam's at least; set min_size to change that."
        )
    elif not (floor or stresses.shear):
        notes.append(f"The {outline.unknown} falls to nothing with the moment: give allowable_shear or min_size.")
    profiles = []

    def shape_for(demand: Demand) -> Member:
        profiles.append(sizes := partial(_sizes, outline, stresses, floor, demand))
        edges, moment = merged(own_edges, demand.edges(), SAME_PLACE * length), demand.latest.moment
        if not floor and moment.curve:
            edges = merged(edges, moment.curve.crossings(), SAME_PLACE * length)
        noise = 1e-10 * moment.range().abs_max.value
        stretches = [
            stretch_of(outline, list(ends), sizes)._replace(
                idle=not floor and bool(np.abs(moment.bounds(np.linspace(*ends, 9)[1:-1])).max() <= noise)
            )
            for ends in pairwise(edges)
        ]
        return Member(stretches, brief, 1e-6 if moves(brief) else 1e-10)

    member, response, settled = settle(brief, prismatic.response, shape_for)
    area = outline.with_sizes(widest).section(max(prismatic_size, floor)).area
    shaping = Shaping(
        "of constant strength", greatest_of(member, profiles[-1]), profiles[-1], (), None, area, notes, settled
    )
    return ShapedDesign(brief, member, shaping, "shaped", response)
