"""The outline of a cross-section, for drawing it to scale. Fillets are left out."""

import numpy as np
from numpy.typing import NDArray

from beamdesign.sections.section import Section

_SIDES_OF_A_CIRCLE = 48

Loop = NDArray[np.inexact]  # points as x + iy. A hole runs clockwise


def box(left: float, bottom: float, right: float, top: float) -> Loop:
    """A solid rectangle."""
    return np.array([complex(left, bottom), complex(right, bottom), complex(right, top), complex(left, top)])


def _circle(diameter: float) -> Loop:
    return diameter / 2 * np.exp(2j * np.pi * np.arange(_SIDES_OF_A_CIRCLE) / _SIDES_OF_A_CIRCLE)


def _plated(section: Section) -> list[Loop]:
    """An open shape, upright, with its one flange on top."""
    sizes, form = section.table or section.dimensions, section.form
    keys = ("d", "b", "tf", "tw") if section.table else ("depth", "width", "flange_thickness", "web_thickness")
    depth, width, flange, web = (sizes[key] for key in keys)
    if form == "double angle":
        web *= 2
    web_left = 0.0 if form in ("channel", "angle") else (width - web) / 2
    loops = [box(0, depth - flange, width, depth), box(web_left, 0, web_left + web, depth)]
    if form in ("I", "channel", "double channel"):
        loops.append(box(0, 0, width, flange))
    return [1j * loop for loop in loops] if section.weak_axis else loops


def _loops(section: Section) -> list[Loop]:
    width, depth = section.width, section.depth
    wall = section.table.get("tw") or section.dimensions.get("thickness", 0.0)
    if section.form == "rectangle":
        plies = int(section.table.get("fastened") or section.table.get("plies", 1))
        return [box(width * ply / plies, 0, width * (ply + 1) / plies, depth) for ply in range(plies)]
    if section.form == "circle":
        return [_circle(depth)]
    if section.form in ("round", "pipe"):
        return [_circle(depth), _circle(depth - 2 * wall)[::-1]]
    if section.form == "box":
        return [box(0, 0, width, depth), box(wall, wall, width - wall, depth - wall)[::-1]]
    return _plated(section) if section.form else []


def outline_of(section: Section) -> list[Loop]:
    """Closed loops about the middle of the section's depth and width; none if its shape is not known."""
    loops = _loops(section) if section.depth else []
    if not loops:
        return []
    points = np.concatenate(loops)
    middle = complex(points.real.max() + points.real.min(), points.imag.max() + points.imag.min()) / 2
    loops = [loop - middle for loop in loops]
    # The edge with the greater modulus is the one that most of the material lies at.
    areas = [np.ptp(loop.real) * np.ptp(loop.imag) for loop in loops]
    is_top_heavy = sum(area * loop.imag.mean() for area, loop in zip(areas, loops)) > 0
    if section.top_modulus != section.bottom_modulus and is_top_heavy != (section.top_modulus > section.bottom_modulus):
        return [loop.conjugate()[::-1] for loop in loops]
    return loops
