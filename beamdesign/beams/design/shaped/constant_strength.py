"""The dimension along a beam that holds the stress at its allowable."""

from functools import partial
from itertools import pairwise

import numpy as np

from beamdesign.beams.design.context import DesignContext
from beamdesign.beams.design.shaped.checking import stresses_of
from beamdesign.beams.design.shaped.member import Member, moves
from beamdesign.beams.design.shaped.result import ShapedDesign, Shaping, greatest_of
from beamdesign.beams.design.shaped.settling import Demand, is_indeterminate, settle
from beamdesign.beams.design.shaped.tapered import SAMPLES, checked_edges, given_sizes, in_order, stretch_of
from beamdesign.beams.design.sizing import size
from beamdesign.errors import BeamDesignError
from beamdesign.numerics import search
from beamdesign.numerics.piecewise import merged
from beamdesign.numerics.tolerances import SAME_PLACE
from beamdesign.sections.shapes import Properties, properties, room_for
from beamdesign.standards.sizing import Outline
from beamdesign.standards.stresses import Stresses
from beamdesign.units.scope import Array

# Of the prismatic size. With no floor, an indeterminate beam would get a hinge where its moment first vanished.
_DEFAULT_FLOOR = 0.25
_LARGEST = 10  # times the length: no dimension is made greater
_SMALLEST = 1e-9  # of the largest size: where the bisection starts
_HALVINGS = 48  # of the logarithm of the size, which bring it near the precision of a float
_TINY_RATIO, _NO_RATIO = 1e-200, 1e-190  # the first keeps a logarithm finite; under the second, nothing is needed
_NO_MOMENT = 1e-10  # of the greatest moment
_FIT, _FIT_IF_MOVING = 1e-10, 1e-6  # the tolerance of the fitted stiffness. A moving load's envelope is less smooth
_EASINGS = (1.0, 4.0, 16.0)  # times the usual margin on that envelope, tried in turn
_JUST_OVER = 1.05


def bending_ratio(
    stresses: Stresses, at: Properties, moments: tuple[Array, Array], axials: tuple[Array, Array]
) -> Array:
    """The worse edge's stress over its allowable, from the greatest and least moment and axial force."""
    sagging, hogging = moments
    pull, push = (force / at.area for force in axials)
    tension = np.maximum(sagging / at.bottom_modulus, -hogging / at.top_modulus) + pull
    compression = np.maximum(sagging / at.top_modulus, -hogging / at.bottom_modulus) - push
    return np.asarray(np.maximum(tension / stresses.tension, compression / stresses.compression))


def _sizes(outline: Outline, stresses: Stresses, floor: float, demand: Demand, xs: Array) -> dict[str, Array]:
    given = given_sizes(outline, xs)
    moments = demand.bounds("moment", xs)
    axials = demand.bounds("axial", xs)
    shear = np.abs(demand.bounds("shear", xs)).max(axis=0) / stresses.shear if stresses.shear else 0 * xs

    def ratios(tried: Array) -> Array:
        at = properties(outline.shape, outline.completed(given, tried), outline.weak, outline.flipped)
        return np.array([bending_ratio(stresses, at, moments, axials), shear / at.shear_area])

    if outline.shape in ("rectangle", "square", "circle") and not demand.latest.cases.has_thrust:
        # Each ratio falls as a power of the size.
        at_one, at_two = (np.maximum(ratios(np.full(xs.shape, tried)), _TINY_RATIO) for tried in (1.0, 2.0))
        powers = np.maximum(np.log2(at_one / at_two).round(), 1)
        needed = np.where(at_one > _NO_RATIO, at_one ** (1 / powers), 0.0).max(axis=0)
        needed = np.minimum(needed, _LARGEST * demand.latest.layout.length)
        return in_order(outline, outline.completed(given, np.maximum(needed, floor)))
    least, most = room_for(outline.shape, outline.unknown or "", given)
    high = np.minimum(most, _LARGEST * demand.latest.layout.length) + 0 * xs
    low = np.minimum(np.maximum(np.maximum(least, floor), _SMALLEST * high), high)
    for _ in range(_HALVINGS):
        middle = np.sqrt(low * high)
        passes = ratios(middle).max(axis=0) <= 1
        low, high = np.where(passes, low, middle), np.where(passes, middle, high)
    return in_order(outline, outline.completed(given, high))


def _is_just_overstressed(design: ShapedDesign) -> bool:
    """The exact check may find a peak too narrow for the splines that the shape was made on."""
    stressed = [check for name, check in design.checks.items() if name in ("bending", "shear")]
    return any(not check.passes and check.ratio < _JUST_OVER for check in stressed)


def constant_strength(outline: Outline, context: DesignContext) -> ShapedDesign:
    """The beam whose one unknown dimension is, at every place, the least that the stresses allow."""
    stresses, length = stresses_of(context), context.loading.layout.length
    if outline.unknown is None or outline.step or not stresses.tension:
        raise BeamDesignError(
            "it needs an allowable stress, and a shape with one dimension left out and no step", "constant_strength"
        )
    own_edges, zeros = checked_edges(outline, 0.0, length, context)
    if zeros:
        raise BeamDesignError("it may not fall to zero in a beam of constant strength", zeros[0][0])
    given = given_sizes(outline, search.grid(own_edges, length / SAMPLES)[0])
    widest = {name: float(sizes.max()) for name, sizes in given.items()}
    prismatic = size(outline.with_sizes(widest), context)
    prismatic_size = prismatic.section.dimensions[outline.unknown]
    floor = context.options._size("min_size", context.scope) or 0.0
    notes = []
    if is_indeterminate(prismatic.response) and not floor:
        floor = _DEFAULT_FLOOR * prismatic_size
        notes.append(
            f"The {outline.unknown} is kept to a quarter of a prismatic beam's at least; set min_size to change that."
        )
    elif not (floor or stresses.shear):
        notes.append(f"The {outline.unknown} falls to nothing with the moment: give allowable_shear or min_size.")
    profiles = []

    def shape_for(demand: Demand) -> Member:
        sizes = partial(_sizes, outline, stresses, floor, demand)
        profiles.append(sizes)
        edges = merged(own_edges, demand.edges(), SAME_PLACE * length)
        moment = demand.latest.moment
        if not floor and moment.curve:
            edges = merged(edges, moment.curve.crossings(), SAME_PLACE * length)
        noise = _NO_MOMENT * demand.greatest("moment")
        stretches = []
        for start, end in pairwise(edges):
            inside = np.linspace(start, end, 9)[1:-1]
            is_idle = not floor and bool(np.abs(moment.bounds(inside)).max() <= noise)
            stretches.append(stretch_of(outline, [start, end], sizes)._replace(idle=is_idle))
        return Member(stretches, context, _FIT_IF_MOVING if moves(context) else _FIT)

    area = outline.with_sizes(widest).section(max(prismatic_size, floor)).area
    response = prismatic.response
    for easing in _EASINGS if moves(context) and is_indeterminate(response) else _EASINGS[:1]:
        member, response, settled = settle(context, response, shape_for, easing)
        final = profiles[-1]
        greatest = greatest_of(member, final)
        shaping = Shaping("of constant strength", greatest, final, prismatic_area=area, notes=notes, settled=settled)
        design = ShapedDesign(context, member, shaping, "shaped", response)
        if not _is_just_overstressed(design):
            break
    return design
