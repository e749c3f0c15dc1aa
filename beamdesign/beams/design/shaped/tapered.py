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


def given_sizes(outline: Outline, xs: Array) -> dict[str, Array]:
    return {
        name: np.maximum(size.function(xs), _NOTHING) if isinstance(size, Varying) else np.full(xs.shape, size)
        for name, size in outline.given.items()
    }


def stretch_of(outline: Outline, edges: list[float], sizes: Sizes) -> Stretch:
    def section_at(x: float) -> Section:
        found = {name: float(each[0]) for name, each in sizes(np.array([x])).items()}
        return section_of(outline.shape, found, outline.weak, outline.flipped)

    return Stretch(edges, section_at, lambda xs: properties(outline.shape, sizes(xs), outline.weak, outline.flipped))


def in_order(outline: Outline, sizes: dict[str, Array]) -> dict[str, Array]:
    return {name: sizes[name] for name in DIMENSIONS[outline.shape]}


def _place(brief: DesignContext, x: float) -> str:
    return display_for(brief.loading.system, length=brief.loading.layout.length).text(x, LENGTH)


def checked_edges(
    outline: Outline, start: float, end: float, brief: DesignContext
) -> tuple[list[float], list[tuple[str, float]]]:
    """The kinks of a shape's dimensions, and where any of them is zero. One that is negative is refused."""
    length, edges, zeros = brief.loading.layout.length, [start, end], []
    for name, size in outline.given.items():
        if isinstance(size, Varying):
            key, own = f"{outline.key}.{name}", kinks(size, start, end, length)
            edges = merged(edges, own, SAME_PLACE * length)
            high, low = search.extremes(lambda xs: (size.function(xs),) * 2, own, length / 200)  # noqa: B023
            if low.value < -1e-9 * abs(high.value) or high.value <= 0:
                below = search.stretches_above(lambda xs: -size.function(xs), own, length / 200) or [(start, end)]  # noqa: B023
                where = f"from x = {_place(brief, below[0][0])} to {_place(brief, below[0][1])}"
                raise BeamDesignError(f"it is {'negative' if low.value else 'zero'} {where}", key)
            small = size.function(np.clip(own, start + 1e-14 * length, end - 1e-14 * length)) <= 1e-6 * high.value
            zeros += [(key, x) for x in {*np.array(own)[small].tolist(), *[low.at] * (low.value <= 1e-6 * high.value)}]
    return edges, sorted(zeros)


def _require_no_moment(design: ShapedDesign, zeros: list[tuple[str, float]]) -> None:
    moment, length = design.response.moment, design.member.length
    for key, x in zeros:
        where = f"it is zero at x = {_place(design.brief, x)}"
        if (
            max(abs(each) for side in (LEFT, RIGHT) for each in moment.at(x, side))
            > 1e-7 * moment.range().abs_max.value
        ):
            raise BeamDesignError(f"{where}, where there is moment", key)
        for side in [LEFT] * (x > 0.02 * length) + [RIGHT] * (x < 0.98 * length):
            near, far = (max(map(abs, design.stress_at(x + side * gap * length, side))) for gap in (2e-3, 8e-3))
            if near > 1.1 * far:
                raise BeamDesignError(f"{where}, and the stress grows without bound towards there", key)


def _sizes(outline: Outline, size: float | None, xs: Array) -> dict[str, Array]:
    return in_order(outline, outline.completed(given_sizes(outline, xs), size and np.full(xs.shape, size)))


def tapered(outline: Outline, brief: DesignContext) -> ShapedDesign:
    """A dimension that is left out is the same all along, and is sized."""
    length = brief.loading.layout.length
    edges, zeros = checked_edges(outline, 0.0, length, brief)

    def design(size: float | None) -> ShapedDesign:
        sizes = partial(_sizes, outline, size)
        member = Member([stretch_of(outline, edges, sizes)], brief)
        shaping = Shaping("tapered", greatest_of(member, sizes), sizes)
        found = ShapedDesign(brief, member, shaping, "sized" if size else "checked")
        _require_no_moment(found, zeros)
        return found

    if outline.unknown is None:
        return design(None)
    known = given_sizes(outline, search.grid(edges, length / 200)[0])
    low, high = room_for(outline.shape, outline.unknown, known)
    low, high = (
        max(float(np.max(low)), min(1e-5 * length, 1e-5 * float(np.min(high)))),
        min(float(np.min(high)), 10 * length),
    )
    exact = smallest(
        lambda size: max(each.ratio for each in design(size).checks.values() if each.at is not None), low, high
    )
    return design(min(steps_up(exact, outline.step), high))


def stepped(lengths: tuple[Length, ...], brief: DesignContext) -> ShapedDesign:
    length, scope, stretches, zeros, reached = brief.loading.layout.length, brief.scope, [], [], 0.0
    for number, (part, following) in enumerate(zip(lengths, [*lengths[1:], None]), 1):
        key = f"section[{number}]"
        start = reached if part.start is None else position(part.start, scope, length, f"{key}.start")
        raw = part.end if part.end is not None or following is None else following.start
        if raw is None and following:
            raise BeamDesignError("give its end, or the start of the next", key)
        end = length if raw is None else position(raw, scope, length, f"{key}.end")
        if abs(start - reached) > SAME_PLACE * length or end - start <= SAME_PLACE * length:
            raise BeamDesignError(
                f"the lengths must follow on without gap or overlap from {_place(brief, reached)}", key
            )
        if not isinstance(part.section, Shape):
            stretches.append(Stretch.uniform(reached, end, brief.choice.named(part.section, brief.loading.system)))
        elif (outline := Outline(part.section, brief.choice, scope, f"{key}.section")).unknown:
            raise BeamDesignError(f"give its {outline.unknown}: the lengths of a stepped beam are not sized", key)
        elif outline.tapered:
            edges, more = checked_edges(outline, reached, end, brief)
            stretches.append(stretch_of(outline, edges, partial(_sizes, outline, None)))
            zeros += more
        else:
            stretches.append(Stretch.uniform(reached, end, outline.section()))
        reached = end
    if reached < length:
        raise BeamDesignError(f"there is no section from {_place(brief, reached)} to the end", "section")
    member = Member(stretches, brief)
    design = ShapedDesign(brief, member, Shaping("stepped", greatest_of(member)), "checked")
    _require_no_moment(design, zeros)
    return design
