"""What the sketches of every kind of structure share."""

from typing import TYPE_CHECKING

from beamdesign.documents.document import SERIES_COLOURS

if TYPE_CHECKING:
    from beamdesign.documents.canvas import Canvas

LOAD_COLOUR = SERIES_COLOURS[1]


def arrow(
    canvas: "Canvas", tail: tuple[float, float], head: tuple[float, float], colour: str, width: float = 1.4
) -> None:
    style = {"arrowstyle": "-|>", "color": f"#{colour}", "lw": width, "shrinkA": 0, "shrinkB": 0}
    canvas.axes.annotate("", head, tail, arrowprops=style | {"mutation_scale": 4 + 4 * width}, annotation_clip=False)
