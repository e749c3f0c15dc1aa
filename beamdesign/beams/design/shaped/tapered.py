"""Tapered and stepped beams."""

from collections.abc import Callable
from functools import partial

import numpy as np

from beamdesign.beams.design.context import DesignContext
from beamdesign.beams.design.shaped.member import Member, Stretch
from beamdesign.beams.design.shaped.result import ShapedDesign, Shaping, greatest_of
from beamdesign.core.keys import position
from beamdesign.errors import BeamDesignError
from beamdesign.numerics import search
from beamdesign.numerics.fitting import kinks
from beamdesign.numerics.peaks import LEFT, RIGHT
from beamdesign.numerics.piecewise import merged
from beamdesign.numerics.tolerances import SAME_PLACE
from beamdesign.sections.section import Section
from beamdesign.sections.shapes import DIMENSIONS, Shape, properties, room_for, section_of
from beamdesign.standards.options import Length
from beamdesign.standards.sizing import Outline, smallest, steps_up
from beamdesign.units.display import display_for
from beamdesign.units.kinds import LENGTH
from beamdesign.units.scope import Array, Varying

Sizes = Callable[[Array], dict[str, Array]]

_NOTHING = 1e-30  # stands for a dimension of zero, so that the formulas stay finite
SAMPLES = 200  # along the length, where a dimension is searched
_NEGATIVE = 1e-9  # of a dimension's greatest value: further below zero than this is not rounding
_ZERO = 1e-6  # of the same: a dimension that is smaller counts as zero
_INSET = 1e-14  # of the length: keeps a formula from being read on the very end of its stretch
_NO_MOMENT = 1e-7  # of the greatest moment
_SMALLEST, _LARGEST = 1e-5, 10  # of the length: no dimension outside these is worth trying
# Beside a point of no size, the stress is read at two distances, as shares of the length. If it is greater by the
# factor at the nearer one, it grows without bound.
_NEAR, _FAR, _GROWING = 2e-3, 8e-3, 1.1
_END_ZONE = 0.02  # of the length: this near an end, only the inner side is read


def given_sizes(outline: Outline, xs: Array) -> dict[str, Array]:
    """The dimensions that were given, at each of these places."""
    return {
        name: np.maximum(size.function(xs), _NOTHING) if isinstance(size, Varying) else np.full(xs.shape, size)
        for name, size in outline.given.items()
    }


def stretch_of(outline: Outline, edges: list[float], sizes: Sizes) -> Stretch:
    """A stretch of the outline's shape, whose dimensions at any places are those that `sizes` gives."""

    def section_at(x: float) -> Section:
        dimensions = {name: float(size[0]) for name, size in sizes(np.array([x])).items()}
        return section_of(outline.shape, dimensions, outline.weak, outline.flipped)

    return Stretch(edges, section_at, lambda xs: properties(outline.shape, sizes(xs), outline.weak, outline.flipped))


def in_order(outline: Outline, sizes: dict[str, Array]) -> dict[str, Array]:
    """The dimensions in the order that the shape lists them."""
    return {name: sizes[name] for name in DIMENSIONS[outline.shape]}


def _place(context: DesignContext, x: float) -> str:
    return display_for(context.loading.system, length=context.loading.layout.length).text(x, LENGTH)


def _kinks_and_zeros(
    size: Varying, key: str, start: float, end: float, context: DesignContext
) -> tuple[list[float], set[float]]:
    length = context.loading.layout.length
    edges = kinks(size, start, end, length)
    high, low = search.extremes(lambda xs: (size.function(xs),) * 2, edges, length / SAMPLES)
    if low.value < -_NEGATIVE * abs(high.value) or high.value <= 0:
        below = search.stretches_above(lambda xs: -size.function(xs), edges, length / SAMPLES)
        first, last = below[0] if below else (start, end)
        where = f"from x = {_place(context, first)} to {_place(context, last)}"
        raise BeamDesignError(f"it is {'negative' if low.value else 'zero'} {where}", key)
    at_edges = size.function(np.clip(edges, start + _INSET * length, end - _INSET * length))
    zeros = set(np.array(edges)[at_edges <= _ZERO * high.value].tolist())
    if low.value <= _ZERO * high.value:
        zeros.add(low.at)
    return edges, zeros


def checked_edges(
    outline: Outline, start: float, end: float, context: DesignContext
) -> tuple[list[float], list[tuple[str, float]]]:
    """The kinks of a shape's dimensions, and where any of them is zero. One that is negative is refused."""
    edges = [start, end]
    zeros = []
    for name, size in outline.given.items():
        if isinstance(size, Varying):
            key = f"{outline.key}.{name}"
            own_edges, own_zeros = _kinks_and_zeros(size, key, start, end, context)
            edges = merged(edges, own_edges, SAME_PLACE * context.loading.layout.length)
            zeros += [(key, x) for x in own_zeros]
    return edges, sorted(zeros)


def _require_no_moment(design: ShapedDesign, zeros: list[tuple[str, float]]) -> None:
    moment, length = design.response.moment, design.member.length
    for key, x in zeros:
        where = f"it is zero at x = {_place(design.context, x)}"
        there = max(abs(value) for side in (LEFT, RIGHT) for value in moment.at(x, side))
        if there > _NO_MOMENT * moment.range().abs_max.value:
            raise BeamDesignError(f"{where}, where there is moment", key)
        sides = []
        if x > _END_ZONE * length:
            sides.append(LEFT)
        if x < (1 - _END_ZONE) * length:
            sides.append(RIGHT)
        for side in sides:
            near, far = (max(map(abs, design.stress_at(x + side * gap * length, side))) for gap in (_NEAR, _FAR))
            if near > _GROWING * far:
                raise BeamDesignError(f"{where}, and the stress grows without bound towards there", key)


def _sizes(outline: Outline, size: float | None, xs: Array) -> dict[str, Array]:
    return in_order(outline, outline.completed(given_sizes(outline, xs), size and np.full(xs.shape, size)))


def tapered(outline: Outline, context: DesignContext) -> ShapedDesign:
    """A beam whose dimensions are formulas in x. One that is left out is the same all along, and is sized."""
    length = context.loading.layout.length
    edges, zeros = checked_edges(outline, 0.0, length, context)

    def design(size: float | None) -> ShapedDesign:
        sizes = partial(_sizes, outline, size)
        member = Member([stretch_of(outline, edges, sizes)], context)
        shaping = Shaping("tapered", greatest_of(member, sizes), sizes)
        shaped = ShapedDesign(context, member, shaping, "sized" if size else "checked")
        _require_no_moment(shaped, zeros)
        return shaped

    if outline.unknown is None:
        return design(None)
    known = given_sizes(outline, search.grid(edges, length / SAMPLES)[0])
    least, most = room_for(outline.shape, outline.unknown, known)
    room = float(np.min(most))
    low = max(float(np.max(least)), _SMALLEST * min(length, room))
    high = min(room, _LARGEST * length)

    def ratio(size: float) -> float:
        return max(check.ratio for check in design(size).checks.values() if check.at is not None)

    exact = smallest(ratio, low, high)
    return design(min(steps_up(exact, outline.step), high))


def stepped(lengths: tuple[Length, ...], context: DesignContext) -> ShapedDesign:
    """A beam of several lengths, checked. They must follow on from one end to the other."""
    length, scope = context.loading.layout.length, context.scope
    stretches = []
    zeros = []
    reached = 0.0
    for number, (part, following) in enumerate(zip(lengths, [*lengths[1:], None]), 1):
        key = f"section[{number}]"
        start = reached if part.start is None else position(part.start, scope, length, f"{key}.start")
        raw = part.end if part.end is not None or following is None else following.start
        if raw is None and following:
            raise BeamDesignError("give its end, or the start of the next", key)
        end = length if raw is None else position(raw, scope, length, f"{key}.end")
        if abs(start - reached) > SAME_PLACE * length or end - start <= SAME_PLACE * length:
            raise BeamDesignError(
                f"the lengths must follow on without gap or overlap from {_place(context, reached)}", key
            )
        if not isinstance(part.section, Shape):
            stretches.append(Stretch.uniform(reached, end, context.options.named(part.section, context.loading.system)))
        elif (outline := Outline(part.section, context.options, scope, f"{key}.section")).unknown:
            raise BeamDesignError(f"give its {outline.unknown}: the lengths of a stepped beam are not sized", key)
        elif outline.tapered:
            edges, more = checked_edges(outline, reached, end, context)
            stretches.append(stretch_of(outline, edges, partial(_sizes, outline, None)))
            zeros += more
        else:
            stretches.append(Stretch.uniform(reached, end, outline.section()))
        reached = end
    if reached < length:
        raise BeamDesignError(f"there is no section from {_place(context, reached)} to the end", "section")
    member = Member(stretches, context)
    design = ShapedDesign(context, member, Shaping("stepped", greatest_of(member)), "checked")
    _require_no_moment(design, zeros)
    return design
