"""The loaded beam with its supports and reactions. Heights are in points, with the beam at 0."""

from functools import partial
from itertools import pairwise
from string import ascii_uppercase
from typing import TYPE_CHECKING

import numpy as np

from beamdesign.beams.analysis.response import Response
from beamdesign.beams.design.result import Design
from beamdesign.beams.report.shaped import cross_section, plated_lengths
from beamdesign.core.bracing import Bracing
from beamdesign.core.forces import Extent, Reaction
from beamdesign.core.loading import Curved, Load, Point, Spread, Train
from beamdesign.documents.document import ACCENT, INK, MUTED, Picture, headed
from beamdesign.documents.drawing import BRACE_COLOUR, LOAD_COLOUR, arrow, dimension_line, draw_section
from beamdesign.numerics.buckling.lateral import Hold
from beamdesign.numerics.piecewise import merged
from beamdesign.numerics.polynomial import evaluate
from beamdesign.units.display import Display, figures
from beamdesign.units.kinds import FORCE, INTENSITY, LENGTH, MOMENT, Kind
from beamdesign.units.scope import Array

if TYPE_CHECKING:
    from beamdesign.documents.canvas import Canvas

_LANE, _MOST_LANES, _MOST_DRAWN = 30, 4, 150
_BELOW = 62  # the room under the beam, for supports and for reactions or dimensions
_MOST_DIMENSIONS = 14
_SHORTEST_DIMENSION = 0.004  # of the length
_SAME_SIZE = 1e-9


def support_name(index: int) -> str:
    """A letter, counted from the left; and after Z, a number."""
    return ascii_uppercase[index] if index < len(ascii_uppercase) else str(index + 1)


def extent_text(extent: Extent, kind: Kind, display: Display) -> str:
    """One value, or the least and the greatest."""
    high, low = (display.text(value, kind) for value in extent)
    return high if high == low else f"{figures(display.number(extent[1], kind))} to {high}"


def intensities(action: Spread | Curved, count: int = 41) -> tuple[Array, Array]:
    """Places along a distributed load, and its intensity at each."""
    xs = np.linspace(action.start, action.end, count)
    if isinstance(action, Spread):
        return xs, evaluate(action.intensity, xs - action.start)
    inset = 1e-12 * (action.end - action.start)
    return xs, action.intensity.function(np.clip(xs, action.start + inset, action.end - inset))


def _lanes(loads: list[Load]) -> list[int]:
    """Distributed loads that overlap are drawn one above another."""
    taken: list[list[tuple[float, float]]] = [[] for _ in range(_MOST_LANES)]
    lanes = []
    for load in loads:
        start, end = (0.0, np.inf) if isinstance(load.action, Train) else load.action[:2]
        free = (index for index, lane in enumerate(taken) if all(b <= start or end <= a for a, b in lane))
        lanes.append(next(free, _MOST_LANES - 1))
        taken[lanes[-1]].append((start, end))
    return lanes


class _Sketch:
    def __init__(self, response: Response, display: Display) -> None:
        self.response, self.display, self.length = response, display, response.layout.length
        every = response.cases.loading.loads
        loads = every[:: 1 + len(every) // _MOST_DRAWN]
        self.note = f"{len(loads)} of the {len(every)} loads are drawn" if len(loads) < len(every) else ""
        self.axial = [load for load in loads if load.tension]
        loads = tuple(load._replace(action=load.sideways or load.action) for load in loads if not load.tension)
        self.points = [(load, load.action) for load in loads if isinstance(load.action, Point)]
        self.spread = [load for load in loads if not isinstance(load.action, Point)]
        self.lanes = _lanes(self.spread)
        self.top = max(_LANE * (max(self.lanes, default=0) + 1) + 10, 40)
        self.labels: list[tuple[float, float, str, int, str]] = []

    def x(self, at: float) -> float:
        return float(self.display.number(at, LENGTH))

    def _name(self, x: float, y: float, text: str, load: Load) -> None:
        text += " sideways" if load.sideways else ""
        self.labels.append((x, y, f"{text} ({load.case})" if load.case else text, 1, LOAD_COLOUR))

    def draw(self, canvas: "Canvas") -> None:
        self.canvas, axes, end = canvas, canvas.axes, self.x(self.length)
        axes.set_xlim(-0.05 * end, 1.05 * end)
        axes.set_ylim(-_BELOW, canvas.height - _BELOW)
        self.point = 1.1 * end / canvas.width  # one point, in the units of x
        axes.plot([0, end], [0, 0], color=f"#{INK}", linewidth=4, solid_capstyle="butt", zorder=3)
        canvas.keep_clear(0, -3, end, 3)
        hinges = [self.x(at) for at in self.response.layout.hinges]
        axes.plot(hinges, [0] * len(hinges), "o", color=f"#{INK}", markerfacecolor="white", markersize=6, zorder=4)
        for load, point in self.points:
            self._point(load, point)
        peak = max((abs(intensities(a)[1]).max() for a, *_ in self.spread if isinstance(a, Spread | Curved)), default=0)
        for load, lane in zip(self.spread, self.lanes):
            if isinstance(load.action, Train):
                self._train(load, load.action, 3 + _LANE * lane)
            elif not isinstance(load.action, Point):
                self._distributed(load, load.action, 3 + _LANE * lane, peak)
        self._axial_loads()
        self._under_beam()
        if self.note:
            axes.text(0, 1, self.note, transform=axes.transAxes, color=f"#{MUTED}", fontsize=7.5)
        # There is room for only so many labels, and the dimensions and reactions matter most.
        for label in sorted(self.labels, key=lambda label: label[-1] == LOAD_COLOUR):
            canvas.label(*label)

    def _axial_loads(self) -> None:
        """Arrows on both ends, the way that the loads act together."""
        forces = [load.tension(0.0) for load in self.axial if load.tension]
        for end, outward in ((0.0, -1), (self.x(self.length), 1)) if forces else ():
            near, far = (end + outward * 2 * self.point, 0.0), (end + outward * 20 * self.point, 0.0)
            arrow(self.canvas, *((near, far) if sum(forces) > 0 else (far, near)), LOAD_COLOUR)
        for row, (load, force) in enumerate(zip(self.axial[:_MOST_LANES], forces)):
            text = f"{self.display.text(abs(force), FORCE)} {'tension' if force > 0 else 'compression'}"
            self._name(self.x(self.length * (0.28 + 0.44 * (row % 2))), -20 - 11 * (row // 2), text, load)

    def _axis(self) -> None:
        self.canvas.plain_axes(headed("x", LENGTH, self.display))
        self.canvas.axes.spines["left"].set_visible(False)
        self.canvas.axes.set_yticks([])

    def _under_beam(self) -> None:
        """The supports with their reactions, over an axis that lines up with the diagrams."""
        self._axis()
        for reaction in self.response.reactions[:_MOST_DRAWN]:
            self._support(reaction)
            self._reaction(reaction)

    def _point(self, load: Load, action: Point) -> None:
        at, force, couple, thrust, _ = action
        x, text = self.x(at), self.display.text
        if force or thrust:
            size = float(np.hypot(force, thrust))
            reach = self.top if abs(force) > 0.5 * size else 40
            far = (
                x - np.copysign(1, force or 1) * reach * self.point * thrust / size,
                3 + reach * abs(force) / size + 3,
            )
            tail, head = (far, (x, 3)) if force >= 0 else ((x, 3), far)
            arrow(self.canvas, tail, head, LOAD_COLOUR)
            if not thrust:
                self.canvas.keep_clear(x - self.point, 3, x + self.point, far[1])
            self._name(*far, text(size, FORCE), load)
        if couple:
            turn = np.radians(np.linspace(215, -35, 24)) if couple > 0 else np.radians(np.linspace(-35, 215, 24))
            xs, ys = x + 13 * self.point * np.cos(turn), 13 * np.sin(turn)
            self.canvas.axes.plot(xs[:-1], ys[:-1], color=f"#{LOAD_COLOUR}", linewidth=1.3, zorder=4, clip_on=False)
            arrow(self.canvas, (xs[-3], ys[-3]), (xs[-1], ys[-1]), LOAD_COLOUR, 1.2)
            self._name(x, 15, text(abs(couple), MOMENT), load)

    def _distributed(self, load: Load, action: Spread | Curved, base: float, peak: float) -> None:
        if isinstance(action, Spread) and action.warmth:
            self._warmed(load, action, base)
        xs, values = intensities(action)
        own = float(abs(values).max())
        if not own:
            return
        heights = base + abs(values) / own * (8 + 8 * own / peak)
        xs, axes = self.display.number(xs, LENGTH), self.canvas.axes
        axes.fill_between(xs, base, heights, color=f"#{LOAD_COLOUR}", alpha=0.13, linewidth=0)
        axes.plot(xs, heights, color=f"#{LOAD_COLOUR}", linewidth=1)
        count = max(2, round((xs[-1] - xs[0]) / self.point / 22))
        places = np.linspace(xs[0], xs[-1], count + 1)
        tops, signs = np.interp(places, xs, heights), np.interp(places, xs, values)
        axes.vlines(places, base, tops, color=f"#{LOAD_COLOUR}", linewidth=0.7)
        for marker, shown, ys in (("v", signs > 0, 0 * tops + base + 2), ("^", signs < 0, tops - 2)):
            shown = shown & (tops > base + 4)
            axes.plot(places[shown], ys[shown], marker, color=f"#{LOAD_COLOUR}", markersize=3, linestyle="")
        self.canvas.keep_clear(xs[0], base, xs[-1], float(heights.min()))
        text = self.display.text(own, INTENSITY)
        if np.ptp(values) > _SAME_SIZE * own:
            first, last = (self.display.number(value, INTENSITY) for value in (values[0], values[-1]))
            linear = f"{figures(first)} to {figures(last)} {self.display.unit(INTENSITY).label}"
            text = linear if isinstance(action, Spread) else f"up to about {self.display.text(own, INTENSITY, 3)}"
        self._name(float(xs.mean()), float(heights[10:31].max()) - 2, text, load)

    def _warmed(self, load: Load, action: Spread, base: float) -> None:
        ends = [self.x(action.start), self.x(action.end)]
        self.canvas.axes.plot(ends, [base + 4] * 2, color=f"#{LOAD_COLOUR}", linewidth=2.5, dashes=(1, 1))
        self._name(sum(ends) / 2, base + 5, "temperature", load)

    def _train(self, load: Load, train: Train, base: float) -> None:
        reach = train.reach
        front = min(self.length, 0.15 * self.length + reach)
        for offset, _ in train.axles:
            if offset <= front:
                arrow(
                    self.canvas, (self.x(front - offset), base + 15), (self.x(front - offset), base), LOAD_COLOUR, 1.1
                )
        rear, head = self.x(max(front - reach, 0)), self.x(front)
        self.canvas.axes.fill_between(
            [rear, head], base if train.patches else base + 15, base + 16, color=f"#{LOAD_COLOUR}"
        )
        sizes = [figures(self.display.number(force, FORCE)) for _, force in train.axles]
        sizes = sizes if len(sizes) <= 6 else [*sizes[:6], "…"]
        parts = [f"{', '.join(sizes)} {self.display.unit(FORCE).label}"] if sizes else []
        parts += [self.display.text(patch[2], INTENSITY) for patch in train.patches]
        self._name((rear + head) / 2, base + 14, f"← {', '.join(parts)} →", load)

    def _support(self, reaction: Reaction) -> None:
        axes, x, point = self.canvas.axes, self.x(reaction.at), self.point
        solid = {"facecolor": f"#{MUTED}", "edgecolor": f"#{INK}", "linewidth": 0.7, "clip_on": False}
        if reaction.kind.symbol == "ground":
            axes.fill_between([0, 2 * x], -12, -2, facecolor="none", edgecolor=f"#{MUTED}", hatch="////", linewidth=0)
        elif reaction.kind.symbol in ("fixed", "guided"):
            out = -1 if reaction.at == 0 else 1 if reaction.at == self.length else 0
            left, right = x + (out - 1) * 3 * point, x + (out + 1) * 3 * point
            axes.fill(
                [left, right, right, left],
                [-13, -13, 13, 13],
                **solid | ({"facecolor": "white"} if reaction.kind.symbol == "guided" else {}),
            )
        elif reaction.kind.symbol == "spring":
            axes.plot(
                x + point * np.array([0, 4, -4, 4, -4, 4, 0]), np.linspace(-2, -16, 7), color=f"#{INK}", linewidth=0.9
            )
        elif reaction.kind.symbol == "pin":
            axes.fill([x, x - 7 * point, x + 7 * point], [-2, -14, -14], **solid)
        else:
            axes.plot([x], [-8], "o", color=f"#{INK}", markerfacecolor="white", markersize=11, markeredgewidth=0.9)
        if reaction.kind.holds_moment and reaction.kind.symbol in ("pin", "roller", "spring"):
            turn = np.linspace(0, 4.5 * np.pi, 60)
            radius = 2 + 0.6 * turn
            axes.plot(x + point * radius * np.cos(turn), radius * np.sin(turn), color=f"#{INK}", linewidth=0.7)
        self.canvas.keep_clear(x - 7 * point, -16, x + 7 * point, 0)

    def _reaction(self, reaction: Reaction, top: float = -17, name: str = "") -> None:
        x, lines = self.x(reaction.at), []
        self.canvas.keep_clear(x - 7 * self.point, -34, x + 7 * self.point, 0)
        if force := max(reaction.force, key=abs):
            tail, head = (-34, top) if force > 0 else (top, -34)
            arrow(self.canvas, (x, tail), (x, head), ACCENT)
            lines.append(name + extent_text(reaction.force, FORCE, self.display))
        if any(reaction.moment):
            lines.append(name + extent_text(reaction.moment, MOMENT, self.display) + " ↺")
        if lines:
            self.labels.append((x, -33, "\n".join(lines), -1, ACCENT))

    @property
    def height(self) -> float:
        """In inches."""
        return (_BELOW + self.top + 22) / 72 + 0.37


class _FreeBody(_Sketch):
    def _under_beam(self) -> None:
        """Reactions stand in place of the supports."""
        self._axis()
        for index, reaction in enumerate(self.response.reactions):
            self._reaction(reaction, -3, f"{support_name(index)}: ")


class _Dimensioned(_Sketch):
    def __init__(self, response: Response, display: Display, design: Design | None) -> None:
        super().__init__(response, display)
        self.bracing = design.context.bracing if design and design.section.name else None
        self.plated = plated_lengths(design)

    def _under_beam(self) -> None:
        """The supports with their names, the braces, and the dimensions."""
        self.canvas.axes.set_axis_off()
        for index, reaction in enumerate(self.response.reactions[:_MOST_DRAWN]):
            self._support(reaction)
            self.labels.append((self.x(reaction.at), -14, support_name(index), -1, INK))
        for layer, (start, end) in enumerate(self.plated):
            for level in (3.4 + 2 * layer, -3.4 - 2 * layer):
                self.canvas.axes.plot([self.x(start), self.x(end)], [level] * 2, color=f"#{INK}", linewidth=1.4)
        places = self._places()
        self._chain(places, -42)
        if len(places) > 2:
            self._chain([0.0, self.length], -57)
        if self.bracing:
            self._braces(self.bracing)

    def _places(self) -> list[float]:
        """Supports and hinges, then loads, then braces, for as long as there is room."""
        cases, near = self.response.cases, _SHORTEST_DIMENSION * self.length
        places = [0.0, self.length]
        for more in (cases.structure.places, cases.breakpoints, self.bracing.listed if self.bracing else []):
            if len(finer := merged(places, more, near)) <= _MOST_DIMENSIONS + 1:
                places = finer
        return places

    def _chain(self, places: list[float], level: float) -> None:
        dimension_line(self.canvas, [self.x(at) for at in places], [level] * len(places))
        for start, end in pairwise(places):
            self.labels.append((self.x((start + end) / 2), level - 2, self.display.text(end - start, LENGTH), 1, MUTED))

    def _braces(self, bracing: Bracing) -> None:
        axes, colour, notes = self.canvas.axes, f"#{BRACE_COLOUR}", []
        if bracing.deck:
            axes.plot([0, self.x(self.length)], [2.6, 2.6], color=colour, linewidth=1.6, dashes=(2, 1), zorder=4)
            notes.append("- - top edge held all along")
        supported = {support.at for support in self.response.layout.restraints}
        braces = sorted(set(bracing.listed) - supported)[:_MOST_DRAWN]
        for at in braces:
            level = {Hold.TOP: 4, Hold.BOTTOM: -4}.get(bracing.holds[at], 0)
            axes.plot([self.x(at)], [level], "x", color=colour, markersize=8, markeredgewidth=1.6, zorder=5)
        if braces:
            notes.append("× brace")
        key = "    ".join(notes) or "Held sideways at the supports only"
        axes.text(0, -_BELOW - 2, key, color=colour, fontsize=7.5, va="top", parse_math=False)


def beam_picture(response: Response, display: Display, is_free_body: bool = False) -> Picture:
    """The loads and the reactions."""
    sketch = _FreeBody(response, display) if is_free_body else _Sketch(response, display)
    return Picture("The loaded beam and its reactions", sketch.draw, sketch.height)


def dimensioned_picture(response: Response, design: Design | None, display: Display) -> Picture:
    """The loads, dimensions and braces, with the cross-section beside them."""
    sketch = _Dimensioned(response, display, design)
    loops = cross_section(design) if design else []
    aside = partial(draw_section, loops, display) if loops else None
    return Picture("The beam, its dimensions and its cross-section", sketch.draw, sketch.height, aside)
