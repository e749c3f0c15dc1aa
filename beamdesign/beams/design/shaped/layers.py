"""Cover plates on a rolled shape, and planks glued to a timber core. Both come in pairs, top and bottom."""

from collections.abc import Callable, Sequence
from dataclasses import replace
from itertools import pairwise

import numpy as np

from beamdesign.beams.design.context import DesignContext
from beamdesign.beams.design.shaped.checking import stresses_of
from beamdesign.beams.design.shaped.constant_strength import bending_ratio
from beamdesign.beams.design.shaped.member import Member, Stretch, properties_of
from beamdesign.beams.design.shaped.result import Layer, ShapedDesign, Shaping, greatest_of
from beamdesign.beams.design.shaped.settling import Demand, settle
from beamdesign.core.keys import each, position
from beamdesign.core.working import PASSING
from beamdesign.errors import BeamDesignError
from beamdesign.numerics import search
from beamdesign.numerics.piecewise import merged
from beamdesign.numerics.tolerances import SAME_PLACE
from beamdesign.sections.section import Section
from beamdesign.sections.stability import strip_torsion
from beamdesign.standards.options import Plates
from beamdesign.standards.sizing import smallest, steps_up
from beamdesign.units.scope import Array

MAX_PAIRS = 40
_WIDEST = 100  # times the core's depth. Without a limit, plates that cannot carry their own weight grow for ever


def _with_plates(core: Section, layers: Sequence[Layer]) -> dict[str, float]:
    """What plates add against buckling sideways, each twisting by itself."""
    lateral = sum(2 * layer.thickness * layer.width**3 / 12 for layer in layers)
    torsion = sum(2 * strip_torsion(layer.width, layer.thickness) for layer in layers)
    warping = lateral * core.depth**2 / 4 if core.form == "I" else 0.0
    table = core.table
    return {"Iy": table["Iy"] + lateral, "J": table["J"] + torsion, "Cw": table.get("Cw", 0.0) + warping}


def built_up(core: Section, layers: Sequence[Layer]) -> Section:
    if not layers:
        return core
    depth, area, inertia, first_moment = core.depth, core.area, core.inertia, 0.0
    for _, _, width, thickness, _ in layers:
        arm, plate = (depth + thickness) / 2, width * thickness
        inertia += 2 * plate * (thickness**2 / 12 + arm**2)
        depth, area, first_moment = depth + 2 * thickness, area + 2 * plate, first_moment + plate * arm
    own = core.area * core.depth / 8 if core.form == "rectangle" else core.table.get("Zx", 0.0) / 2
    shear_area = core.shear_area * (inertia / core.inertia * own / (own + first_moment) if own else 1.0)
    modulus = 2 * inertia / depth
    changes: dict[str, object] = {
        "top_modulus": modulus,
        "bottom_modulus": modulus,
        "shear_area": shear_area,
        "weight": core.weight * area / core.area,
    }
    if "J" in core.table:
        changes["table"] = {**core.table, **_with_plates(core, layers)}
    dimensions = {**core.dimensions, "depth": depth} if "depth" in core.dimensions else core.dimensions
    return replace(core, depth=depth, area=area, inertia=inertia, dimensions=dimensions, **changes)  # type: ignore[arg-type]


def _member(core: Section, layers: Sequence[Layer], brief: DesignContext) -> Member:
    length = brief.loading.layout.length
    working = [
        (each.start + each.developed * (each.start > 0), each.end - each.developed * (each.end < length))
        for each in layers
    ]
    places = [x for ends in (*layers, *working) for x in ends[:2] if 0 < x < length]
    stretches = []
    for start, end in pairwise(merged([0.0, length], places, SAME_PLACE * length)):
        middle = (start + end) / 2
        there = built_up(core, [each for each in layers if each.start < middle < each.end])
        strong = built_up(core, [each for each, ends in zip(layers, working) if ends[0] < middle < ends[1]])
        stretches.append(
            Stretch.uniform(start, end, replace(there, top_modulus=strong.modulus, bottom_modulus=strong.modulus))
        )
    return Member(stretches, brief)


class _Reinforcing:
    def __init__(self, core: Section, plates: Plates, brief: DesignContext, planks: bool) -> None:
        self.core, self.brief, self.planks, self.stresses = core, brief, planks, stresses_of(brief)
        self.thickness, self.width, self.step, developed = (
            plates._size(key, brief.scope) or 0.0 for key in ("thickness", "width", "step", "development_length")
        )
        self.width, self.developed = self.width or core.width * planks, developed
        self.length, self.layers = brief.loading.layout.length, list[Layer]()

    def _ratio(self, section: Section, demand: Demand) -> Callable[[Array], Array]:
        """The worse of bending and, for planks, shear: more of them deepen the beam for both."""

        def ratio(xs: Array) -> Array:
            found = bending_ratio(
                self.stresses, properties_of(section), demand.bounds("moment", xs), demand.bounds("axial", xs)
            )
            if self.planks and self.stresses.shear:
                found = np.maximum(
                    found, np.abs(demand.bounds("shear", xs)).max(axis=0) / self.stresses.shear / section.shear_area
                )
            return found

        return ratio

    def _peak(self, section: Section, demand: Demand, start: float, end: float) -> tuple[float, float]:
        ratio, near = self._ratio(section, demand), SAME_PLACE * self.length
        edges = [start, *(x for x in demand.edges() if start + near < x < end - near), end]
        return search.extremes(lambda xs: (ratio(xs), 0 * xs), edges, demand.step).max[:2]

    def _zones(self, section: Section, demand: Demand) -> list[tuple[float, float]]:
        """Where a section is not enough, with the development length at each end."""
        ratio, zones = self._ratio(section, demand), list[tuple[float, float]]()
        # Each end goes outward by the tolerance within which places merge.
        reach = self.developed + 2 * SAME_PLACE * self.length
        for start, end in search.stretches_above(lambda xs: ratio(xs) - 1, demand.edges(), demand.step):
            if self._peak(section, demand._replace(margin=0.0), start, end)[0] > PASSING:
                start, end = max(start - reach, 0.0), min(end + reach, self.length)
                zones.append((zones.pop()[0] if zones and start <= zones[-1][1] else start, end))
        return zones

    def _plate(self, demand: Demand, start: float, end: float) -> Layer:
        layer = Layer(start, end, self.width, self.thickness, self.developed)
        if self.width:
            return layer
        widest = _WIDEST * self.core.depth
        if demand.latest.cases.has_thrust:
            peak = lambda width: self._peak(built_up(self.core, [layer._replace(width=width)]), demand, start, end)[0]  # noqa: E731
            return layer._replace(width=steps_up(smallest(peak, 1e-3 * self.core.width, widest), self.step))
        modulus = self._peak(self.core, demand, start, end)[0] * self.core.modulus
        by_width = built_up(self.core, [layer._replace(width=1.0)]).inertia - self.core.inertia
        width = (modulus * (self.core.depth / 2 + self.thickness) - self.core.inertia) / by_width
        return layer._replace(width=steps_up(min(max(width, 1e-3 * self.core.width), widest), self.step))

    def shape_for(self, demand: Demand) -> Member:
        self.layers = []
        if self.planks:
            stack: list[Layer] = []
            while len(stack) < MAX_PAIRS and (zones := self._zones(built_up(self.core, stack), demand)):
                self.layers += [Layer(*zone, self.width, self.thickness, self.developed) for zone in zones]
                stack.append(self.layers[-1])
        else:
            self.layers = [self._plate(demand, *zone) for zone in self._zones(self.core, demand)]
        return _member(self.core, self.layers, self.brief)


def _given(plates: Plates, core: Section, brief: DesignContext, planks: bool) -> Layer:
    scope, length = brief.scope, brief.loading.layout.length
    width = plates._size("width", scope) or core.width * planks
    if plates.start is None or plates.end is None or not width:
        raise BeamDesignError("to be checked, a pair needs its width, start and end; to be designed, neither end")
    start, end = position(plates.start, scope, length, "start"), position(plates.end, scope, length, "end")
    if end - start <= SAME_PLACE * length:
        raise BeamDesignError("its start must come before its end")
    return Layer(
        start, end, width, plates._size("thickness", scope) or 0.0, plates._size("development_length", scope) or 0.0
    )


def reinforced(core: Section, brief: DesignContext) -> ShapedDesign:
    planks = brief.choice.planks is not None
    key, given = ("planks", (brief.choice.planks,)) if planks else ("cover_plates", brief.choice.cover_plates)
    flat = (
        core.form == "rectangle"
        if planks
        else core.form not in ("round", "circle", "pipe") and not (core.weak_axis and core.table)
    )
    if not (
        flat
        and core.depth
        and core.area
        and core.inertia
        and np.isclose(core.top_modulus, core.bottom_modulus, 1e-9, 0)
    ):
        needs = (
            "a rectangular core"
            if planks
            else "a section with flat, equal flanges top and bottom, and a known depth, area and I"
        )
        raise BeamDesignError(f"it needs {needs}", key)
    word, notes, response, settled = f"with {key.replace('_', ' ')}", [], None, True
    if designed := len(given) == 1 and given[0].start is None and given[0].end is None:
        if not stresses_of(brief).tension:
            raise BeamDesignError("it needs an allowable stress", key)
        reinforcing = _Reinforcing(core, given[0], brief, planks)
        member, response, settled = settle(brief, brief.response(core), reinforcing.shape_for)
        layers: Sequence[Layer] = reinforcing.layers
    else:
        layers = each(given, lambda plates: _given(plates, core, brief, planks), key)
        member = _member(core, layers, brief)
    if any(not layer.developed for layer in layers):
        notes.append("The ends are taken as theoretical cut-offs: each needs a development_length beyond it.")
    if any(layer.width > core.width * PASSING for layer in layers):
        notes.append("A pair is wider than the section that it covers; a thicker one would be narrower.")
    shaping = Shaping(word, greatest_of(member), None, layers, core, None, notes, settled)
    return ShapedDesign(brief, member, shaping, "shaped" if designed else "checked", response)
