"""The manual's explanatory figures. make_images.py saves them."""

from itertools import pairwise
from typing import Any

import numpy as np
from matplotlib.axes import Axes
from matplotlib.figure import Figure
from matplotlib.patches import Circle, Rectangle

INK, MUTED, LOAD, REACTION = "#1f2937", "#6b7280", "#c2410c", "#1d5fa8"
WIDTH = 7.4  # inches, which the drawings divide into 20 units

Point = tuple[float, float]


def sheet(bottom: float, top: float) -> tuple[Figure, Axes]:
    figure = Figure((WIDTH, WIDTH * (top - bottom) / 20), facecolor="white")
    axes = figure.add_axes((0, 0, 1, 1), xlim=(0, 20), ylim=(bottom, top))
    axes.set_axis_off()
    return figure, axes


def label(axes: Axes, x: float, y: float, text: str, colour: str = INK, **style: Any) -> None:
    usual: dict[str, Any] = {"color": colour, "ha": "center", "va": "center", "fontsize": 9}
    axes.text(x, y, text, **(usual | style))


def arrow(axes: Axes, tail: Point, head: Point, colour: str, style: str = "-|>", width: float = 1.4) -> None:
    look = {"arrowstyle": style, "color": colour, "lw": width, "shrinkA": 0, "shrinkB": 0}
    axes.annotate("", head, tail, arrowprops=look)


def turning_arrow(axes: Axes, centre: Point, start: float, end: float, colour: str, radius: float = 0.6) -> None:
    """An arc between two angles in degrees, with its head at the second."""
    angles = np.radians(np.linspace(start, end, 30))
    xs, ys = centre[0] + radius * np.cos(angles), centre[1] + radius * np.sin(angles)
    axes.plot(xs[:-2], ys[:-2], color=colour, lw=1.4)
    arrow(axes, (xs[-5], ys[-5]), (xs[-1], ys[-1]), colour)


def dimension(axes: Axes, start: Point, end: Point) -> None:
    arrow(axes, start, end, MUTED, "<|-|>", 0.8)


def guide(axes: Axes, start: Point, end: Point) -> None:
    axes.plot(*zip(start, end), color=MUTED, lw=0.7, ls="--")


def beam(axes: Axes, left: float, right: float, y: float = 0) -> None:
    axes.plot([left, right], [y, y], color=INK, lw=4, solid_capstyle="butt")


def support(axes: Axes, kind: str, x: float, y: float = 0) -> None:
    """The symbols of the reports and the web page."""
    if kind == "pin":
        axes.fill([x, x - 0.35, x + 0.35], [y - 0.08, y - 0.68, y - 0.68], facecolor=MUTED, edgecolor=INK)
    elif kind == "roller":
        axes.add_patch(Circle((x, y - 0.38), 0.3, facecolor="white", edgecolor=INK))
    elif kind == "spring":
        axes.plot(x + 0.2 * np.array([0, 1, -1, 1, -1, 1, 0]), np.linspace(y - 0.08, y - 0.68, 7), color=INK, lw=1)
    elif kind == "ground":
        axes.add_patch(Rectangle((x, y - 0.5), 1.8, 0.45, facecolor="none", edgecolor=MUTED, hatch="////", lw=0))
    else:
        fill = "white" if kind == "guided" else MUTED
        axes.add_patch(Rectangle((x - 0.3, y - 0.65), 0.3, 1.3, facecolor=fill, edgecolor=INK))
    if kind in ("pin", "roller", "spring"):
        axes.plot([x - 0.5, x + 0.5], [y - 0.68, y - 0.68], color=INK, lw=1)


def spread_load(axes: Axes, left: float, right: float, y: float = 0) -> None:
    axes.plot([left, right], [y + 1, y + 1], color=LOAD, lw=1)
    for x in np.linspace(left, right, round((right - left) / 0.8) + 1):
        arrow(axes, (x, y + 1), (x, y + 0.1), LOAD, width=0.9)


def signs() -> Figure:
    """Every arrow points the positive way."""
    figure, axes = sheet(-8.2, 2.8)
    beam(axes, 3, 17)
    support(axes, "fixed", 3)
    support(axes, "roller", 17)
    spread_load(axes, 5, 8.2)
    label(axes, 6.6, 1.5, "distributed load", LOAD)
    arrow(axes, (10.5, 1.8), (10.5, 0.1), LOAD)
    label(axes, 10.5, 2.2, "point load", LOAD)
    turning_arrow(axes, (13.5, 0), 210, -30, LOAD)
    label(axes, 13.5, 1.2, "couple", LOAD)
    arrow(axes, (18, -0.1), (18, -1.1), LOAD)
    label(axes, 18.3, 0.4, "settlement", LOAD)
    arrow(axes, (2.85, -2.1), (2.85, -0.8), REACTION)
    label(axes, 2.85, -2.5, "reaction force", REACTION)
    arrow(axes, (0.4, 0), (1.8, 0), REACTION)
    label(axes, 1.1, -0.8, "horizontal\nreaction", REACTION)
    turning_arrow(axes, (2.85, 0), 35, 160, REACTION, radius=1.05)
    label(axes, 2.6, 1.6, "reaction moment", REACTION)
    arrow(axes, (3.3, -1.1), (6, -1.1), MUTED, width=0.9)
    label(axes, 6.2, -1.1, "x, from the left end", MUTED, ha="left")
    arrow(axes, (12.3, -2), (12.3, -0.7), INK)
    label(axes, 12.6, -1.5, "deflection", ha="left")

    middle = -5.2
    for x in (3.5, 16.5):
        axes.add_patch(Rectangle((x - 1.1, middle - 0.5), 2.2, 1, facecolor="#e5e7eb", edgecolor=INK))
    arrow(axes, (2, middle - 0.9), (2, middle + 0.9), INK)
    arrow(axes, (5, middle + 0.9), (5, middle - 0.9), INK)
    label(axes, 3.5, -7.2, "Positive shear:\nup on the left face")
    along = np.linspace(-1.2, 1.2, 30)
    sagged = middle - 0.15 + 0.22 * along**2
    axes.fill_between(10 + along, sagged - 0.5, sagged + 0.5, facecolor="#e5e7eb", edgecolor=INK)
    turning_arrow(axes, (9, middle), 245, 115, INK, radius=1)
    turning_arrow(axes, (11, middle), -65, 65, INK, radius=1)
    label(axes, 10, -7.2, "Positive moment:\nsagging")
    arrow(axes, (15.3, middle), (14.1, middle), INK)
    arrow(axes, (17.7, middle), (18.9, middle), INK)
    label(axes, 16.5, -7.2, "Positive axial force:\ntension")
    return figure


def supports() -> Figure:
    """Each support, with the reactions that it can give."""
    figure, axes = sheet(-3.1, 1.5)
    holds = {
        "pin": ("force", "thrust"),
        "roller": ("force",),
        "fixed": ("force", "thrust", "moment"),
        "guided": ("thrust", "moment"),
        "spring": ("force",),
        "ground": ("pressure",),
    }
    for x, (kind, reactions) in zip((1.5, 4.4, 8.2, 11.9, 14.8, 17.8), holds.items()):
        beam(axes, x, x + (1.8 if kind == "ground" else 1.4))
        support(axes, kind, x)
        if "force" in reactions:
            arrow(axes, (x, -1.9), (x, -0.85), REACTION)
        if "thrust" in reactions:
            arrow(axes, (x - 1.35, 0), (x - 0.4, 0), REACTION)
        if "moment" in reactions:
            turning_arrow(axes, (x - 0.15, 0), 30, 150, REACTION, radius=1)
        if "pressure" in reactions:
            for offset in (0.1, 0.63, 1.17, 1.7):
                arrow(axes, (x + offset, -1.4), (x + offset, -0.6), REACTION, width=0.9)
        label(axes, x + (0.9 if kind == "ground" else 0.2), -2.5, kind, family="monospace", fontsize=10)
    return figure


def cable_terms() -> Figure:
    """A cable whose right support is the higher, with the keys that measure it."""
    figure, axes = sheet(-5.4, 3.6)
    left, right, rise, chord_sag = 3.0, 16.5, 2.0, 4.2

    def chord(x: Any) -> Any:
        return rise * (x - left) / (right - left)

    def height(x: Any) -> Any:
        return chord(x) - 4 * chord_sag * (x - left) * (right - x) / (right - left) ** 2

    def key(x: float, y: float, text: str, colour: str = INK, **style: Any) -> None:
        label(axes, x, y, text, colour, family="monospace", **style)

    xs = np.linspace(left, right, 400)
    axes.plot(xs, height(xs), color=INK, lw=2)
    axes.plot([left, right], [0, rise], "o", color=INK)
    guide(axes, (left, 0), (right, rise))
    label(axes, 7.5, 1.1, "chord", MUTED, rotation=8)
    guide(axes, (0.6, 0), (18.3, 0))
    guide(axes, (right, rise), (18.3, rise))
    dimension(axes, (18, 0), (18, rise))
    key(18.2, 1, "rise", ha="left")
    dimension(axes, (left, 2.8), (right, 2.8))
    key(9.75, 3.15, "span")
    guide(axes, (left, 0), (left, 3))
    guide(axes, (right, rise), (right, 3))
    dimension(axes, (9.75, chord(9.75)), (9.75, height(9.75)))
    key(9.95, -1.2, "sag", ha="left")
    lowest = float(xs[np.argmin(height(xs))])
    axes.plot([lowest], [height(lowest)], "o", color=INK, ms=4)
    guide(axes, (0.6, height(lowest)), (lowest, height(lowest)))
    dimension(axes, (1, 0), (1, height(lowest)))
    key(1.2, -2.8, "low_point_drop", ha="left")
    turning_arrow(axes, (left, 0), 0, -44, MUTED, radius=1.5)
    key(4.65, -0.6, "left_angle", ha="left")
    turning_arrow(axes, (right, rise), 180, 231, MUTED, radius=1.5)
    guide(axes, (14.2, rise), (right, rise))
    key(14.1, 2.15, "right_angle", ha="right")
    axes.plot([12.6], [height(12.6)], "o", color=LOAD, ms=5)
    dimension(axes, (12.6, 0), (12.6, height(12.6)))
    key(12.4, -0.7, "drop", LOAD, ha="right")
    key(12.9, -2.3, "through = {at, drop}", LOAD, ha="left")
    axes.add_patch(Rectangle((left, -5.1), right - left, 0.35, facecolor="none", edgecolor=MUTED, hatch="////", lw=0))
    axes.plot([left, right], [-4.75, -4.75], color=MUTED, lw=1)
    key(16.7, -4.85, "ground", ha="left")
    dimension(axes, (lowest, height(lowest)), (lowest, -4.75))
    key(lowest + 0.2, -4.05, "clearance", ha="left")
    return figure


def tutorial_sketch() -> Figure:
    """The beam of the tutorial, as it would be sketched on paper."""
    figure, axes = sheet(-2.4, 2.7)

    def x(metres: float) -> float:
        return 2.5 + 3 * metres

    beam(axes, x(0), x(5))
    support(axes, "pin", x(0))
    support(axes, "roller", x(5))
    spread_load(axes, x(0), x(3))
    label(axes, x(1.5), 1.45, "20 kN/m", LOAD, fontsize=10)
    arrow(axes, (x(4), 1.8), (x(4), 0.1), LOAD)
    label(axes, x(4), 2.2, "50 kN", LOAD, fontsize=10)
    for start, end in pairwise((0, 3, 4, 5)):
        dimension(axes, (x(start), -1.3), (x(end), -1.3))
        label(axes, x((start + end) / 2), -1.8, f"{end - start} m", fontsize=10)
    return figure


FIGURES = {"signs": signs, "supports": supports, "cable_terms": cable_terms, "tutorial_sketch": tutorial_sketch}
