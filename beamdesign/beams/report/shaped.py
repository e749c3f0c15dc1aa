"""What a shaped or reinforced beam adds to a report."""

import numpy as np

from beamdesign.beams.design.result import Design
from beamdesign.beams.design.shaped.result import ShapedDesign
from beamdesign.documents.document import Block, Cell, Chart, Facts, Series, headed, spoken
from beamdesign.documents.parts import Column, table_of
from beamdesign.sections.listing import section_name
from beamdesign.units.display import Display
from beamdesign.units.kinds import LENGTH, SIZE, VOLUME


def elevation(design: Design | None, display: Display) -> list[Chart]:
    if not isinstance(design, ShapedDesign):
        return []
    xs, core = design.member.samples, design.shaping.core
    at = design.member.sampled
    in_plan = np.ptp(at.depth) <= 1e-9 * at.depth.max() < np.ptp(at.width)
    half, places = display.number(at.width if in_plan else at.depth, SIZE) / 2, display.number(xs, LENGTH)
    outline = [
        np.concatenate(each).tolist() for each in ((places, places[::-1], places[:1]), (half, -half[::-1], half[:1]))
    ]
    series = [Series("Outline", outline[0], outline[1], "solid")]
    if core and design.shaping.layers:
        edge, end = display.number(core.depth, SIZE) / 2, float(places[-1])
        series.append(Series("Core", [0, end, end, 0, 0], [edge, edge, -edge, -edge, edge], "dashed", 1))
    title = "Plan" if in_plan else "Elevation"
    return [Chart(title, headed("x", LENGTH, display), headed(title, SIZE, display), series)]


def tables(design: Design | None, display: Display, with_profile: bool = True) -> list[Block]:
    if not isinstance(design, ShapedDesign):
        return []
    blocks: list[Block] = []
    if design.volume_saved is not None:
        saved = f"{display.text(design.member.volume, VOLUME)}, {design.volume_saved:.1%} less than a prismatic beam"
        blocks.append(Facts([("Volume", saved)]))
    if layers := design.shaping.layers:
        columns: list[Column] = [
            ("Pair", None),
            ("Start", LENGTH),
            ("End", LENGTH),
            ("Length", LENGTH),
            ("Width", SIZE),
        ]
        rows = [
            [number, *each[:2], each.end - each.start, each.width, each.thickness]
            for number, each in enumerate(layers, 1)
        ]
        blocks.append(table_of([*columns, ("Thickness", SIZE)], rows, display))
    if profile := design.profile()[:: 1 if with_profile else 4]:
        columns = [("x", LENGTH), *((spoken(name).capitalize(), SIZE) for name in profile[0][1])]
        blocks.append(table_of(columns, [[at, *sizes.values()] for at, sizes in profile], display))
    elif design.shaping.word == "stepped":
        parts = [(each.edges[0], each.edges[-1], each.section_at(each.edges[0])) for each in design.member.stretches]
        named: list[list[Cell]] = [[section_name(section, display), start, end] for start, end, section in parts]
        blocks.append(table_of([("Section", None), ("From", LENGTH), ("To", LENGTH)], named, display))
    return blocks
