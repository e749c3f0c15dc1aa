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
from beamdesign.sections.built_up import strip_torsion
from beamdesign.sections.section import Section
from beamdesign.standards.options import Plates
from beamdesign.standards.sizing import smallest, steps_up
from beamdesign.units.scope import Array

MAX_PAIRS = 40
_WIDEST = 100  # times the core's depth. Without a limit, plates that cannot carry their own weight grow for ever
_NARROWEST = 1e-3  # of the core's width: no plate is made narrower
_SYMMETRIC = 1e-9  # the share by which the top and bottom moduli of a symmetric core may differ


def _with_plates(core: Section, layers: Sequence[Layer]) -> dict[str, float]:
    """What plates add against buckling sideways, each twisting by itself."""
    lateral = sum(2 * layer.thickness * layer.width**3 / 12 for layer in layers)
    torsion = sum(2 * strip_torsion(layer.width, layer.thickness) for layer in layers)
    warping = lateral * core.depth**2 / 4 if core.form == "I" else 0.0
    table = core.table
    return {"Iy": table["Iy"] + lateral, "J": table["J"] + torsion, "Cw": table.get("Cw", 0.0) + warping}


def built_up(core: Section, layers: Sequence[Layer]) -> Section:
    """The core with these pairs on it, the innermost first."""
    if not layers:
        return core
    depth, area, inertia, first_moment = core.depth, core.area, core.inertia, 0.0
    for _, _, width, thickness, _ in layers:
        arm, plate = (depth + thickness) / 2, width * thickness
        inertia += 2 * plate * (thickness**2 / 12 + arm**2)
        depth += 2 * thickness
        area += 2 * plate
        first_moment += plate * arm
    # The first moment of half the core, about the neutral axis.
    own = core.area * core.depth / 8 if core.form == "rectangle" else core.table.get("Zx", 0.0) / 2
    shear_area = core.shear_area * (inertia / core.inertia * own / (own + first_moment) if own else 1.0)
    modulus = 2 * inertia / depth
    return replace(
        core,
        depth=depth,
        area=area,
        inertia=inertia,
        top_modulus=modulus,
        bottom_modulus=modulus,
        shear_area=shear_area,
        weight=core.weight * area / core.area,
        table={**core.table, **_with_plates(core, layers)} if "J" in core.table else core.table,
        dimensions={**core.dimensions, "depth": depth} if "depth" in core.dimensions else core.dimensions,
    )


def _working_length(layer: Layer, length: float) -> tuple[float, float]:
    """Where a pair adds strength: all of it but its development lengths, which it needs at no end of the beam."""
    start = layer.start + layer.developed if layer.start > 0 else layer.start
    end = layer.end - layer.developed if layer.end < length else layer.end
    return start, end


def _member(core: Section, layers: Sequence[Layer], context: DesignContext) -> Member:
    length = context.loading.layout.length
    working = [_working_length(layer, length) for layer in layers]
    places = [x for ends in (*layers, *working) for x in ends[:2] if 0 < x < length]
    stretches = []
    for start, end in pairwise(merged([0.0, length], places, SAME_PLACE * length)):
        middle = (start + end) / 2
        there = built_up(core, [layer for layer in layers if layer.start < middle < layer.end])
        strong = built_up(core, [layer for layer, ends in zip(layers, working) if ends[0] < middle < ends[1]])
        stretches.append(
            Stretch.uniform(start, end, replace(there, top_modulus=strong.modulus, bottom_modulus=strong.modulus))
        )
    return Member(stretches, context)


def _width(plates: Plates, core: Section, context: DesignContext, planks: bool) -> float:
    """As given. If it is not, a plank is as wide as its core, and a plate has 0 until it is designed."""
    return plates._size("width", context.scope) or (core.width if planks else 0.0)


class _Reinforcing:
    def __init__(self, core: Section, plates: Plates, context: DesignContext, planks: bool) -> None:
        self.core, self.context, self.planks, self.stresses = core, context, planks, stresses_of(context)
        scope = context.scope
        self.thickness = plates._size("thickness", scope) or 0.0
        self.width = _width(plates, core, context, planks)
        self.step = plates._size("step", scope) or 0.0
        self.developed = plates._size("development_length", scope) or 0.0
        self.length = context.loading.layout.length
        self.layers: list[Layer] = []

    def _ratio(self, section: Section, demand: Demand) -> Callable[[Array], Array]:
        """The worse of bending and, for planks, shear: more of them deepen the beam for both."""

        def ratio(xs: Array) -> Array:
            ratios = bending_ratio(
                self.stresses, properties_of(section), demand.bounds("moment", xs), demand.bounds("axial", xs)
            )
            if self.planks and self.stresses.shear:
                ratios = np.maximum(
                    ratios, np.abs(demand.bounds("shear", xs)).max(axis=0) / self.stresses.shear / section.shear_area
                )
            return ratios

        return ratio

    def _peak(self, section: Section, demand: Demand, start: float, end: float) -> tuple[float, float]:
        ratio, near = self._ratio(section, demand), SAME_PLACE * self.length
        edges = [start, *(x for x in demand.edges() if start + near < x < end - near), end]
        return search.extremes(lambda xs: (ratio(xs), 0 * xs), edges, demand.step).max[:2]

    def _zones(self, section: Section, demand: Demand) -> list[tuple[float, float]]:
        """Where a section is not enough, with the development length at each end."""
        ratio = self._ratio(section, demand)
        zones: list[tuple[float, float]] = []
        # Each end goes outward by the tolerance within which places merge.
        reach = self.developed + 2 * SAME_PLACE * self.length
        for start, end in search.stretches_above(lambda xs: ratio(xs) - 1, demand.edges(), demand.step):
            if self._peak(section, demand._replace(margin=0.0), start, end)[0] > PASSING:
                start, end = max(start - reach, 0.0), min(end + reach, self.length)
                if zones and start <= zones[-1][1]:
                    start, _ = zones.pop()  # it overlaps the one before, so they become one
                zones.append((start, end))
        return zones

    def _plate(self, demand: Demand, start: float, end: float) -> Layer:
        layer = Layer(start, end, self.width, self.thickness, self.developed)
        if self.width:
            return layer
        widest = _WIDEST * self.core.depth
        if demand.latest.cases.has_thrust:

            def peak(width: float) -> float:
                plated = built_up(self.core, [layer._replace(width=width)])
                return self._peak(plated, demand, start, end)[0]

            return layer._replace(width=steps_up(smallest(peak, _NARROWEST * self.core.width, widest), self.step))
        modulus = self._peak(self.core, demand, start, end)[0] * self.core.modulus
        by_width = built_up(self.core, [layer._replace(width=1.0)]).inertia - self.core.inertia
        width = (modulus * (self.core.depth / 2 + self.thickness) - self.core.inertia) / by_width
        return layer._replace(width=steps_up(min(max(width, _NARROWEST * self.core.width), widest), self.step))

    def shape_for(self, demand: Demand) -> Member:
        self.layers = []
        if self.planks:
            stack: list[Layer] = []
            while len(stack) < MAX_PAIRS and (zones := self._zones(built_up(self.core, stack), demand)):
                self.layers += [Layer(*zone, self.width, self.thickness, self.developed) for zone in zones]
                stack.append(self.layers[-1])
        else:
            self.layers = [self._plate(demand, *zone) for zone in self._zones(self.core, demand)]
        return _member(self.core, self.layers, self.context)


def _given(plates: Plates, core: Section, context: DesignContext, planks: bool) -> Layer:
    scope, length = context.scope, context.loading.layout.length
    width = _width(plates, core, context, planks)
    if plates.start is None or plates.end is None or not width:
        raise BeamDesignError("to be checked, a pair needs its width, start and end; to be designed, neither end")
    start, end = position(plates.start, scope, length, "start"), position(plates.end, scope, length, "end")
    if end - start <= SAME_PLACE * length:
        raise BeamDesignError("its start must come before its end")
    return Layer(
        start, end, width, plates._size("thickness", scope) or 0.0, plates._size("development_length", scope) or 0.0
    )


def _require_suitable(core: Section, planks: bool, key: str) -> None:
    if planks:
        is_flat = core.form == "rectangle"
        needs = "a rectangular core"
    else:
        is_flat = core.form not in ("round", "circle", "pipe") and not (core.weak_axis and core.table)
        needs = "a section with flat, equal flanges top and bottom, and a known depth, area and I"
    is_known = core.depth and core.area and core.inertia
    is_symmetric = np.isclose(core.top_modulus, core.bottom_modulus, rtol=_SYMMETRIC, atol=0)
    if not (is_flat and is_known and is_symmetric):
        raise BeamDesignError(f"it needs {needs}", key)


def reinforced(core: Section, context: DesignContext) -> ShapedDesign:
    """The core with its plates or planks: designed if one pair is given without ends, and otherwise checked."""
    planks = context.options.planks is not None
    key, given = ("planks", (context.options.planks,)) if planks else ("cover_plates", context.options.cover_plates)
    _require_suitable(core, planks, key)
    word = f"with {key.replace('_', ' ')}"
    notes = []
    response = None
    settled = True
    designed = len(given) == 1 and given[0].start is None and given[0].end is None
    if designed:
        if not stresses_of(context).tension:
            raise BeamDesignError("it needs an allowable stress", key)
        reinforcing = _Reinforcing(core, given[0], context, planks)
        member, response, settled = settle(context, context.response(core), reinforcing.shape_for)
        layers: Sequence[Layer] = reinforcing.layers
    else:
        layers = each(given, lambda plates: _given(plates, core, context, planks), key)
        member = _member(core, layers, context)
    if any(not layer.developed for layer in layers):
        notes.append("The ends are taken as theoretical cut-offs: each needs a development_length beyond it.")
    if any(layer.width > core.width * PASSING for layer in layers):
        notes.append("A pair is wider than the section that it covers; a thicker one would be narrower.")
    shaping = Shaping(word, greatest_of(member), layers=layers, core=core, notes=notes, settled=settled)
    return ShapedDesign(context, member, shaping, "shaped" if designed else "checked", response)
