"""Matplotlib axes with labels that never overlap, and figures made of pictures and charts."""

import base64
import io
import warnings
from collections.abc import Iterator, Sequence
from contextlib import contextmanager
from typing import Any

import numpy as np
from matplotlib import style
from matplotlib.backends.backend_agg import FigureCanvasAgg
from matplotlib.figure import Figure
from matplotlib.transforms import Bbox

from beamdesign.documents.document import INK, MUTED, RULE, SERIES_COLOURS, Chart, Picture, Stack, printable
from beamdesign.documents.fonts import drawable

WIDTH = 7.4  # inches
CHART_HEIGHT = 1.55
MAX_LABELS = 60
_LEFT, _RIGHT = 0.8, 0.25  # margins
_ASIDE, _BESIDE_ASIDE = 1.5, 0.15  # the width of a small drawing at the right, and the left margin then


@contextmanager
def _own_style() -> Iterator[None]:
    """A user's Matplotlib style must not change a report."""
    with style.context("default"), warnings.catch_warnings():
        warnings.filterwarnings("ignore", "Glyph")
        yield


def _label_text(text: str) -> str:
    return drawable(printable(text))


class Diagram(Figure):
    """A figure that shows itself in a notebook without pyplot."""

    def _repr_png_(self) -> bytes:
        return image_of(self, "png")


class Canvas:
    """One pair of axes, and the places on the figure that labels have taken."""

    def __init__(self, axes: Any, taken: list[Bbox]) -> None:
        self.axes, self._taken, self._count = axes, taken, 0
        box = axes.get_position()
        self.width = box.width * axes.figure.get_figwidth() * 72  # in points
        self.height = box.height * axes.figure.get_figheight() * 72

    def keep_clear(self, left: float, bottom: float, right: float, top: float) -> None:
        """Keep labels off a box."""
        self._taken.append(Bbox(self.axes.transData.transform([(left, bottom), (right, top)])))

    def label(self, x: float, y: float, text: str, up: int = 1, colour: str = INK) -> None:
        """Put text near a point, above it or below, in the first free place. Set the axes' limits first."""
        self._count += 1
        if self._count > MAX_LABELS:
            return
        note = self.axes.annotate(
            _label_text(text),
            (x, y),
            (0, 0),
            textcoords="offset points",
            ha="center",
            va="bottom" if up > 0 else "top",
            fontsize=8,
            color=f"#{colour}",
            parse_math=False,
            annotation_clip=False,
            zorder=6,
            bbox={"facecolor": "white", "alpha": 0.7, "linewidth": 0, "pad": 0.3},
        )
        figure = self.axes.figure
        scale, room = figure.dpi / 72, self.axes.bbox.padded(4 * figure.dpi / 72)
        start = note.get_window_extent(figure.canvas.get_renderer())
        inward = max(room.x0 - start.x0, 0) + min(room.x1 - start.x1, 0)
        aside = start.width / 2 + 4 * scale
        for rise in (3, 13, 23, -14, 33):
            for shift in (inward, aside, -aside):
                box = start.translated(shift, up * rise * scale)
                inside = room.x0 - 1 <= box.x0 and box.x1 <= room.x1 + 1 and room.y0 <= box.y0 and box.y1 <= room.y1
                if inside and not box.padded(scale / 2).count_overlaps(self._taken):
                    note.set_position((shift / scale, up * rise))
                    self._taken.append(box)
                    return
        note.remove()

    def write(self, x: float, y: float, text: str, align: str, room: float | None = None) -> None:
        """Put text at a point. It is left out if it is wider than `room`, in the units of x."""
        axes = self.axes
        note = axes.text(x, y, _label_text(text), ha=align, va="center", fontsize=7, color=f"#{INK}", parse_math=False)
        box = note.get_window_extent(axes.figure.canvas.get_renderer()).transformed(axes.transData.inverted())
        if room is not None and box.width > room:
            note.remove()

    def plain_axes(self, x_label: str, y_label: str = "") -> None:
        """Two thin axes with small figures."""
        axes = self.axes
        axes.spines[["top", "right"]].set_visible(False)
        axes.spines[["left", "bottom"]].set_color(f"#{RULE}")
        axes.tick_params(labelsize=8, colors=f"#{MUTED}", length=2)
        axes.set_xlabel(_label_text(x_label), fontsize=8, color=f"#{MUTED}", labelpad=2, parse_math=False)
        axes.set_ylabel(_label_text(y_label), fontsize=8.5, color=f"#{INK}", parse_math=False)


def _draw_chart(canvas: Canvas, chart: Chart) -> None:
    axes = canvas.axes
    handles = []
    for series in chart.series:
        colour = f"#{SERIES_COLOURS[series.colour % len(SERIES_COLOURS)]}"
        dashes = {"points": "o", "dashed": "--"}.get(series.style, "-")
        handles += axes.plot(series.xs, series.ys, dashes, color=colour, linewidth=1.3, markersize=5)
        if series.style == "area":
            axes.fill_between(series.xs, series.ys, color=colour, alpha=0.12, linewidth=0)
        elif series.style == "solid":
            axes.fill(series.xs, series.ys, color=colour, alpha=0.2, linewidth=0)
    if any(series.style == "area" for series in chart.series):
        axes.axhline(0, color=f"#{INK}", linewidth=0.6)
    for start, end in chart.shaded:
        axes.axvspan(start, end, facecolor=f"#{RULE}", edgecolor=f"#{MUTED}", alpha=0.45, hatch="///", linewidth=0)
    axes.margins(x=0.05, y=0.24)
    axes.set_xlim(axes.get_xlim())
    axes.set_ylim(axes.get_ylim())
    axes.locator_params(axis="y", nbins=5)
    axes.grid(color=f"#{RULE}", linewidth=0.4, alpha=0.7)
    canvas.plain_axes(chart.x_label, chart.y_label)
    if len(handles) > 1:
        names = [_label_text(series.name).replace("$", r"\$") for series in chart.series]
        place = {"loc": "lower right", "bbox_to_anchor": (1, 0.98), "borderaxespad": 0, "borderpad": 0}
        axes.legend(handles, names, fontsize=7.5, frameon=False, ncols=min(len(names), 8), columnspacing=1, **place)
    for x, y, text in chart.marks:
        axes.plot([x], [y], "o", color=f"#{INK}", markersize=3)
        canvas.label(x, y, text, 1 if y >= 0 or np.all(np.array(axes.get_ylim()) < 0) else -1)


def _draw_picture(figure: Figure, box: list[float], picture: Picture, taken: list[Bbox]) -> Canvas:
    if picture.aside:
        aside = (1 - _ASIDE / WIDTH, box[1] - 0.2 / figure.get_figheight(), _ASIDE / WIDTH, box[3])
        picture.aside(Canvas(figure.add_axes(aside), taken))
        box = [_BESIDE_ASIDE / WIDTH, box[1], 1 - (2 * _BESIDE_ASIDE + _ASIDE) / WIDTH, box[3]]
    canvas = Canvas(figure.add_axes((box[0], box[1], box[2], box[3])), taken)
    picture.draw(canvas)
    return canvas


def figure_of(blocks: Sequence[Picture | Chart]) -> Diagram:
    """The blocks one above another, their x axes in line."""
    heights = [block.height if isinstance(block, Picture) else CHART_HEIGHT for block in blocks]
    total = sum(heights) + 0.15
    top, taken = total, list[Bbox]()
    with _own_style():
        figure = Diagram((WIDTH, total), dpi=150, facecolor="white")
        FigureCanvasAgg(figure)
        for block, height in zip(blocks, heights):
            top -= height
            box = [_LEFT / WIDTH, (top + 0.2) / total, 1 - (_LEFT + _RIGHT) / WIDTH, (height - 0.37) / total]
            if isinstance(block, Picture):
                canvas = _draw_picture(figure, box, block, taken)
                if block.is_titled:
                    canvas.axes.set_title(block.description, loc="left", fontsize=9, color=f"#{INK}", pad=2)
            else:
                canvas = Canvas(figure.add_axes((box[0], box[1], box[2], box[3])), taken)
                _draw_chart(canvas, block)
            if block is not blocks[-1]:
                canvas.axes.set_xlabel("")
    return figure


def image_of(figure: Figure, form: str) -> bytes:
    """A figure as "png", "svg" or "pdf"."""
    buffer = io.BytesIO()
    with _own_style():
        figure.savefig(buffer, format=form, metadata={"Date": None} if form == "svg" else None)
    return buffer.getvalue()


def svg_of(block: Picture | Chart | Stack) -> str:
    """One block of a document as a drawing."""
    return image_of(figure_of(block.drawings if isinstance(block, Stack) else [block]), "svg").decode()


def data_uri(block: Picture | Chart | Stack) -> str:
    """The same, for the source of an HTML image."""
    return "data:image/svg+xml;base64," + base64.b64encode(svg_of(block).encode()).decode()
