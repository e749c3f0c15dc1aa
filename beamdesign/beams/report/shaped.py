"""What a shaped or reinforced beam adds to a report."""

import numpy as np

from beamdesign.beams.design.result import Design
from beamdesign.beams.design.shaped.result import ShapedDesign
from beamdesign.documents.document import Block, Cell, Chart, Facts, Series, headed, spoken
from beamdesign.documents.parts import Column, table_of
from beamdesign.numerics.tolerances import NEGLIGIBLE
from beamdesign.sections.listing import section_name
from beamdesign.sections.outline import Loop, box, outline_of
from beamdesign.units.display import Display
from beamdesign.units.kinds import LENGTH, SIZE, VOLUME

_BRIEF_STEP = 4  # the terminal shows one in so many rows of a profile


def cross_section(design: Design) -> list[Loop]:
    """Where the moment is greatest, with any plates that are there."""
    at = design.response.moment.range().abs_max.at
    if not isinstance(design, ShapedDesign) or design.shaping.core is None:
        return outline_of(design.section_at(at, 0))
    loops, edge = outline_of(design.shaping.core), design.shaping.core.depth / 2
    for layer in design.shaping.layers if loops else ():
        if layer.start <= at <= layer.end:
            half, outer = layer.width / 2, edge + layer.thickness
            loops += [box(-half, edge, half, outer), box(-half, -outer, half, -edge)]
            edge = outer
    return loops


def plated_lengths(design: Design | None) -> list[tuple[float, float]]:
    """Where each pair of cover plates or planks starts and ends."""
    return [(layer.start, layer.end) for layer in design.shaping.layers] if isinstance(design, ShapedDesign) else []


def elevation(design: Design | None, display: Display) -> list[Chart]:
    """The outline along the beam; its plan, if only the width changes."""
    if not isinstance(design, ShapedDesign):
        return []
    sampled, core = design.member.sampled, design.shaping.core
    in_plan = np.ptp(sampled.depth) <= NEGLIGIBLE * sampled.depth.max() < np.ptp(sampled.width)
    half = (display.number(sampled.width if in_plan else sampled.depth, SIZE) / 2).tolist()
    places = display.number(design.member.samples, LENGTH).tolist()
    below = [-height for height in reversed(half)]
    series = [Series("Outline", [*places, *reversed(places), places[0]], [*half, *below, half[0]], "solid")]
    if core and design.shaping.layers:
        edge, end = display.number(core.depth, SIZE) / 2, places[-1]
        series.append(Series("Core", [0, end, end, 0, 0], [edge, edge, -edge, -edge, edge], "dashed", 1))
    title = "Plan" if in_plan else "Elevation"
    return [Chart(title, headed("x", LENGTH, display), headed(title, SIZE, display), series)]


def plates(design: Design | None, display: Display) -> list[Block]:
    """The pairs of cover plates or planks, or the lengths of a stepped beam."""
    if not isinstance(design, ShapedDesign):
        return []
    rows: list[list[Cell]] = []
    if design.shaping.word == "stepped":
        for stretch in design.member.stretches:
            start, end = stretch.edges[0], stretch.edges[-1]
            rows.append([section_name(stretch.section_at(start), display), start, end])
        return [table_of([("Section", None), ("From", LENGTH), ("To", LENGTH)], rows, display)]
    for number, layer in enumerate(design.shaping.layers, 1):
        rows.append([number, layer.start, layer.end, layer.end - layer.start, layer.width, layer.thickness])
    columns: list[Column] = [("Pair", None), ("Start", LENGTH), ("End", LENGTH), ("Length", LENGTH)]
    return [table_of([*columns, ("Width", SIZE), ("Thickness", SIZE)], rows, display)] if rows else []


def sizes(design: Design | None, display: Display, step: int = 1) -> list[Block]:
    """The volume that is saved, and the dimensions along the beam."""
    if not isinstance(design, ShapedDesign):
        return []
    blocks: list[Block] = []
    if design.volume_saved is not None:
        saved = f"{display.text(design.member.volume, VOLUME)}, {design.volume_saved:.1%} less than a prismatic beam"
        blocks.append(Facts([("Volume", saved)]))
    if profile := design.profile()[::step]:
        columns: list[Column] = [("x", LENGTH), *((spoken(name).capitalize(), SIZE) for name in profile[0][1])]
        blocks.append(table_of(columns, [[at, *dimensions.values()] for at, dimensions in profile], display))
    return blocks


def tables(design: Design | None, display: Display, with_profile: bool = True) -> list[Block]:
    """Both the plates and the sizes."""
    return plates(design, display) + sizes(design, display, 1 if with_profile else _BRIEF_STEP)
