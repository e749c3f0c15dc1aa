"""A frame drawn to scale: with its supports and loads, or with one diagram standing on its members."""

from functools import partial
from typing import TYPE_CHECKING

import numpy as np

from beamdesign.documents.document import ACCENT, INK, MUTED, Picture
from beamdesign.documents.drawing import LOAD_COLOUR, arrow
from beamdesign.frames.analysis.geometry import Path
from beamdesign.frames.result import FORCES, FrameOutcome
from beamdesign.numerics import search
from beamdesign.numerics.tolerances import NEGLIGIBLE
from beamdesign.units.kinds import FORCE, INTENSITY, MOMENT, SIZE

if TYPE_CHECKING:
    from beamdesign.documents.canvas import Canvas

_MARGIN, _ARROW, _ORDINATE = 46, 30, 26  # points


def _xy(point: complex) -> tuple[float, float]:
    return point.real, point.imag


def _along(path: Path, edges: list[float] | None = None) -> np.ndarray:
    return search.grid(edges or path.stops, path.length / 48)[0]


def _outline(outcome: FrameOutcome, canvas: "Canvas") -> float:
    """Draw the members. Returns one point in metres."""
    frame, axes = outcome.frame, canvas.axes
    lines = [body.path.places(_along(body.path)) for body in frame.bodies.values()]
    every = np.concatenate([*lines, [end for runs in frame.ropes for run in runs for end in run]])
    point = float(
        max(np.ptp(every.real) / (canvas.width - 3 * _MARGIN), np.ptp(every.imag) / (canvas.height - 2 * _MARGIN))
    )
    for limit, values, room in ((axes.set_xlim, every.real, canvas.width), (axes.set_ylim, every.imag, canvas.height)):
        limit(*((values.min() + values.max() + side * room * point) / 2 for side in (-1, 1)))
    axes.set_axis_off()
    for line in lines:
        axes.plot(line.real, line.imag, color=f"#{INK}", linewidth=2.2, zorder=3)
        for place in line[:: 1 + len(lines) // 4]:
            canvas.keep_clear(*_xy(place - (1 + 1j) * point), *_xy(place + (1 + 1j) * point))
    pinned = [pin for pin, on in outcome.statics.pins.items() if len(on) > 1 and pin not in frame.frame.rigid]
    pins = np.array([frame.points[pin] for pin in pinned], dtype=complex)
    axes.plot(pins.real, pins.imag, "o", color=f"#{INK}", markerfacecolor="white", markersize=5, zorder=4)
    return point


def _loaded(outcome: FrameOutcome, canvas: "Canvas") -> None:
    point, frame, axes, text = (
        _outline(outcome, canvas),
        outcome.frame,
        canvas.axes,
        outcome.report_display.text,
    )

    noise = NEGLIGIBLE * max(outcome.greatest("axial"), outcome.greatest("shear"), outcome.greatest("moment"))

    def force_at(place: complex, force: complex, couple: float, colour: str, gap: float = 3) -> None:
        force = force if abs(force) > noise else 0j
        tail = place - force / abs(force or 1) * (_ARROW + gap) * point
        if force:
            arrow(canvas, _xy(tail), _xy(place - force / abs(force) * gap * point), colour)
        words = [text(abs(force), FORCE)] if force else []
        if couple:
            words.append(f"{text(abs(couple), MOMENT)} {'↻' if couple > 0 else '↺'}")
        if words:
            canvas.label(*_xy(tail), "\n".join(words), -1 if force.imag > 0 else 1, colour)

    for runs in frame.ropes:
        ends = np.array([end for run in runs for end in run])
        axes.plot(ends.real, ends.imag, "--", color=f"#{MUTED}", linewidth=1)
    for support, (force, moment) in zip(frame.frame.supports, outcome.statics.reactions):
        marker = {"pin": "^", "roller": "o", "fixed": "s"}[support.kind.symbol]
        place = frame.points[support.at]
        axes.plot(*_xy(place - 5j * point * (marker != "s")), marker, color=f"#{MUTED}", markersize=10, zorder=2)
        force_at(place, force, -moment, ACCENT, 11)
    for pin, force in frame.on_pins.items():
        force_at(frame.points[pin], force, 0.0, LOAD_COLOUR)
    for body in frame.bodies.values():
        for at, force, couple in body.pushes:
            force_at(body.path.places(np.array([at]))[0], force, couple, LOAD_COLOUR)
        for wx, wy in body.spread:
            distances = (
                (np.arange(count := max(4, round(body.path.length / point / 16))) + 0.5) * body.path.length / count
            )
            loads, places = wx.sample(distances) + 1j * wy.sample(distances), body.path.places(distances)
            if greatest := float(np.abs(loads).max()):
                tails = places - loads / greatest * 16 * point
                for tail, place in zip(tails[np.abs(loads) > 0.2 * greatest], places[np.abs(loads) > 0.2 * greatest]):
                    arrow(canvas, _xy(tail), _xy(place), LOAD_COLOUR, 0.7)
                if np.ptp(np.abs(loads[loads != 0])) < 1e-9 * greatest:
                    canvas.label(
                        *_xy(tails[loads != 0][np.count_nonzero(loads) // 2]), text(greatest, INTENSITY), 1, LOAD_COLOUR
                    )
    for name in dict.fromkeys(name for body in frame.bodies.values() for name in body.points):
        canvas.label(*_xy(frame.points[name] + 3j * point), name)
    for name, body in frame.bodies.items():
        canvas.label(*_xy(body.path.places(np.array([0.4 * body.path.length]))[0]), name, -1, MUTED)


def _diagram(outcome: FrameOutcome, quantity: str, canvas: "Canvas") -> None:
    scale = _ORDINATE * _outline(outcome, canvas) / (outcome.greatest(quantity) or 1.0)
    for name, body in outcome.frame.bodies.items():
        path, curve = body.path, getattr(outcome.statics.members[name], quantity)
        peaks = [
            peak for peak, sign in zip(curve.range(), (1, -1)) if sign * peak.value > 0.02 * outcome.greatest(quantity)
        ]
        distances = np.append(
            _along(path, curve.edges), [peak.at + peak.side * search.INSET * path.length for peak in peaks]
        )
        normals = 1j * (path.cos.sample(distances, 0) + 1j * path.sin.sample(distances, 0))
        bases, count = path.places(distances), len(distances) - len(peaks)
        tips = bases + normals * scale * curve.sample(distances, 0)
        shape = np.concatenate([tips[:count], bases[:count][::-1]])
        canvas.axes.fill(shape.real, shape.imag, facecolor=f"#{ACCENT}22", edgecolor=f"#{ACCENT}", linewidth=0.9)
        for peak, tip, base in zip(peaks, tips[count:], bases[count:]):
            canvas.label(
                *_xy(tip), outcome.report_display.text(peak.value, FORCES[quantity]), 1 if tip.imag >= base.imag else -1
            )


def _deflected(outcome: FrameOutcome, canvas: "Canvas") -> None:
    scale = _ORDINATE * _outline(outcome, canvas) / outcome.greatest("deflection")
    for name, (x, y, _) in (outcome.movements or {}).items():
        path = outcome.frame.bodies[name].path
        distances = _along(path)
        moved = path.places(distances) + scale * (x.sample(distances) + 1j * y.sample(distances))
        canvas.axes.plot(moved.real, moved.imag, color=f"#{LOAD_COLOUR}", linewidth=1.3, zorder=5)


def pictures(outcome: FrameOutcome) -> list[Picture]:
    """The loaded frame, and a diagram of each force that it has."""
    titles = {"axial": "Axial force", "shear": "Shear", "moment": "Moment"}
    places = np.concatenate([body.path.places(_along(body.path)) for body in outcome.frame.bodies.values()])
    height = 1.6 + min(2.1, 5 * float(np.ptp(places.imag) / (np.ptp(places.real) or 1e-9)))  # inches
    diagrams = [
        Picture(title, partial(_diagram, outcome, name), height, is_titled=True)
        for name, title in titles.items()
        if outcome.greatest(name)
    ]
    if outcome.movements and (greatest := outcome.greatest("deflection")):
        title = f"Deflected shape, enlarged: the greatest movement is {outcome.report_display.text(greatest, SIZE)}"
        diagrams.append(Picture(title, partial(_deflected, outcome), height, is_titled=True))
    return [Picture("The loaded frame", partial(_loaded, outcome), height), *diagrams]
