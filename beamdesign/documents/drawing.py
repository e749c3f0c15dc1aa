"""What the sketches of every kind of structure share."""

from collections.abc import Sequence
from typing import TYPE_CHECKING

import numpy as np

from beamdesign.documents.document import INK, MUTED, SERIES_COLOURS, SHADE
from beamdesign.sections.outline import Loop
from beamdesign.units.display import Display
from beamdesign.units.kinds import SIZE

if TYPE_CHECKING:
    from beamdesign.documents.canvas import Canvas

LOAD_COLOUR, BRACE_COLOUR = SERIES_COLOURS[1:3]

_ROOM_FOR_SIZES = (44, 22)  # points beside and under a cross-section

Place = tuple[float, float]


def arrow(canvas: "Canvas", tail: Place, head: Place, colour: str, width: float = 1.4) -> None:
    """A force."""
    style = {"arrowstyle": "-|>", "color": f"#{colour}", "lw": width, "shrinkA": 0, "shrinkB": 0}
    canvas.axes.annotate("", head, tail, arrowprops=style | {"mutation_scale": 4 + 4 * width}, annotation_clip=False)


def dimension_line(canvas: "Canvas", xs: Sequence[float], ys: Sequence[float]) -> None:
    """A thin line with a slanting tick at each point."""
    canvas.axes.plot(xs, ys, color=f"#{MUTED}", linewidth=0.6, marker=(2, 0, -45), markersize=7, clip_on=False)


def draw_section(loops: Sequence[Loop], display: Display, canvas: "Canvas") -> None:
    """A cross-section to scale, with its depth and width."""
    from matplotlib.patches import PathPatch
    from matplotlib.path import Path

    axes, points = canvas.axes, np.concatenate(loops)
    width, depth = float(np.ptp(points.real)), float(np.ptp(points.imag))
    beside, under = _ROOM_FOR_SIZES
    scale = min((canvas.width - beside - 8) / width, (canvas.height - under - 4) / depth, 90 / max(width, depth))
    axes.set_axis_off()
    axes.set_xlim(-(canvas.width - beside) / 2, (canvas.width + beside) / 2)
    axes.set_ylim(-(canvas.height + under) / 2, (canvas.height - under) / 2)
    closed = [np.append(scale * loop, scale * loop[0]) for loop in loops]
    path = Path.make_compound_path(*(Path(np.column_stack([loop.real, loop.imag]), closed=True) for loop in closed))
    axes.add_patch(PathPatch(path, facecolor=f"#{SHADE}", edgecolor=f"#{INK}", linewidth=0.6))
    right, top = scale * width / 2, scale * depth / 2
    dimension_line(canvas, [right + 7] * 2, [-top, top])
    dimension_line(canvas, [-right, right], [-top - 7] * 2)
    words = {"fontsize": 7.5, "color": f"#{INK}", "parse_math": False}
    axes.text(right + 10, 0, display.text(depth, SIZE), ha="left", va="center", **words)
    axes.text(0, -top - 11, display.text(width, SIZE), ha="center", va="top", **words)
