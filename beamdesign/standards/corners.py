"""The stress at the corners of a section, from the two moments and the axial force under one and the same loading."""

from typing import NamedTuple

import numpy as np

from beamdesign.core.envelope import Field
from beamdesign.core.forces import Forces, Mix
from beamdesign.numerics.peaks import Peak, Range, widest
from beamdesign.sections.section import Section
from beamdesign.standards.columns import on_weak_axis

_ROUND = ("round", "circle", "pipe")
_ROUND_STEPS = 8  # each turns the edge that is tried to the direction of the moment at the last peak


class Corner(NamedTuple):
    """A place on the section, and the range of its stress along the member, tension positive."""

    edge: str  # "bottom" or "top"
    mix: Mix  # the stress there
    stresses: Range


def _mix(section: Section, forces: Forces, edge: str, weak: float = 0.0) -> Mix:
    modulus = section.bottom_modulus if edge == "bottom" else -section.top_modulus
    return Mix(1 / modulus, weak, 1 / section.need("area", "an axial force") if forces.cases.has_axial else 0.0)


def _round_corners(section: Section, forces: Forces) -> list[Corner]:
    """A round section has no corner. Its most stressed fibre lies in the direction of the resultant moment."""
    plain = _mix(section, forces, "bottom")

    def fibre(angle: float) -> Corner:
        mix = plain._replace(moment=plain.moment * np.cos(angle), moment_weak=plain.moment * np.sin(angle))
        return Corner("bottom" if np.cos(angle) >= 0 else "top", mix, forces.envelope(mix).range())

    def turned_to_peak(corner: Corner, sign: int) -> Corner:
        for _ in range(_ROUND_STEPS):
            peak = corner.stresses.max if sign > 0 else corner.stresses.min
            strong, weak, _ = forces_at(forces, corner.mix, peak, sign)
            corner = fibre(float(np.arctan2(sign * weak, sign * strong)))
        return corner

    fibres = [fibre(float(angle)) for angle in np.linspace(0, 2 * np.pi, 24, endpoint=False)]
    most = max(fibres, key=lambda corner: corner.stresses.max.value)
    least = min(fibres, key=lambda corner: corner.stresses.min.value)
    return [*fibres, turned_to_peak(most, 1), turned_to_peak(least, -1)]


def corners_of(section: Section, forces: Forces, weak_share: float = 1.0) -> list[Corner]:
    """`weak_share` is the part of the section that carries the weak-axis moment. With 0, that moment is left out."""
    if not (weak_share and forces.cases.loading.bends_sideways):
        sides = [0.0]
    elif section.form in _ROUND:
        return _round_corners(section, forces)
    else:
        # Which way a channel faces is not known, so its lesser modulus serves both sides.
        sides = [side / (weak_share * on_weak_axis(section).modulus) for side in (1, -1)]
    mixes = [(edge, _mix(section, forces, edge, side)) for edge in ("bottom", "top") for side in sides]
    return [Corner(edge, mix, forces.envelope(mix).range()) for edge, mix in mixes]


def edge_stresses(section: Section, forces: Forces, weak_share: float = 1.0) -> tuple[Range, Range]:
    """The stress along the bottom edge and along the top, tension positive."""
    if not (forces.cases.has_axial or forces.cases.loading.bends_sideways):
        moments = forces.moment.range()
        return moments.scaled(1 / section.bottom_modulus), moments.scaled(-1 / section.top_modulus)
    corners = corners_of(section, forces, weak_share)
    lower, upper = (widest(one.stresses for one in corners if one.edge == edge) for edge in ("bottom", "top"))
    return lower, upper


def _when(field: Field, present: list[bool], peak: Peak) -> float:
    parts = (curve for (_, curve), is_there in zip(field.parts, present) if is_there)
    return sum(curve(peak.at, peak.side) for curve in (field.fixed, *parts))


def forces_at(forces: Forces, mix: Mix, peak: Peak, sign: int) -> tuple[float, float, float]:
    """The two moments and the axial force that make a peak of a mix. `sign` is 1 for its greatest, -1 for its least."""
    combination = forces.combinations[peak.source]
    present = [sign * curve(peak.at, peak.side) > 0 for _, curve in forces.field(mix, combination).parts]
    values = []
    for effect, share in zip(mix._fields, mix):
        field = forces.field(effect, combination)
        place = np.array([field.inside(peak.at, peak.side)])
        moving = (crossing.bounds(place)[0 if sign * share > 0 else 1][0] for crossing in field.crossings)
        values.append(_when(field, present, peak) + float(sum(moving)))
    strong, weak, axial = values
    if field.crossings or forces.field("moment", combination).crossings:
        # A moving load stands in one place for all three, so the moment is what the others leave.
        strong = (peak.value - mix.moment_weak * weak - mix.axial * axial) / mix.moment if mix.moment else strong
    return strong, weak, axial
