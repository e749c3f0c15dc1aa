"""A beam's slope and roll, and what cannot go with them or with a sideways or an axial load."""

import math
import re

from beamdesign.core.loading import Loading
from beamdesign.errors import BeamDesignError, quoted
from beamdesign.units.kinds import ANGLE, NUMBER
from beamdesign.units.scope import Given, Scope, names_in

STEEPEST = {"slope": 80, "roll": 89}  # degrees
_GREATEST_RISE = 3.0  # over a run of 1. A greater plain number is more likely degrees, or a rise in twelve
_RISE_TO_RUN = re.compile(r"\s*([-+]?[\d.]+)\s*:\s*([\d.]+)\s*")


def read_tilt(raw: Given, scope: Scope, key: str) -> float:
    """In radians, from an angle, or from a rise over a run such as "8/12" or "8:12"."""
    if isinstance(raw, str) and (pitch := _RISE_TO_RUN.fullmatch(raw)):
        raw = f"{pitch[1]}/{pitch[2]}"
    try:
        is_ratio = scope.value(raw).dimension == NUMBER.dimension
    except BeamDesignError as error:
        raise error.under(key) from None
    if is_ratio and abs(scope.read(raw, NUMBER, key)) > _GREATEST_RISE:
        cause = f"{quoted(raw)} would be a rise of that many times the run"
        raise BeamDesignError(f'{cause}; write an angle like "30 deg", or a rise over a run like "8/12"', key)
    angle = math.atan(scope.read(raw, NUMBER, key)) if is_ratio else scope.read(raw, ANGLE, key)
    if abs(math.degrees(angle)) > STEEPEST[key] + 1e-9:
        advice = 'for a section on its side, give axis = "weak"' if key == "roll" else "a post takes an axial load"
        raise BeamDesignError(f"{quoted(raw)} is past the limit of {STEEPEST[key]}°; {advice}", key)
    return angle


def require_tilt(raw: Given, key: str) -> None:
    """Refuse at once what can be no slope or roll, whatever the parameters."""
    if not names_in(raw if not isinstance(raw, str) else raw.replace(":", "/")):
        read_tilt(raw, Scope(), key)


def _refuse(what: str, key: str, unsuited: dict[str, object]) -> None:
    for other, is_there in unsuited.items():
        if is_there:
            raise BeamDesignError(f"{what} cannot go with {other}", key)


def require_suited(loading: Loading) -> None:
    """Refuse each pair of features that is not worked out together."""
    layout, supports = loading.layout, loading.layout.restraints
    on_ground: dict[str, object] = {"ground under the beam": layout.ground or layout.foundation}
    if layout.slope:
        inclined = {"a load that has a horizontal part; give an axial load": loading.has_thrust}
        _refuse("a slope", "slope", on_ground | {"a thermal load": loading.is_warmed, **inclined})
    if any(load.tension for load in loading.loads):
        _refuse("an axial load", "loads", on_ground | {"a support that lifts off": layout.lifts_off})
    if loading.bends_sideways:
        unsuited = on_ground | {
            "balanced loads": layout.balanced,
            "a support that lifts off": layout.lifts_off,
            "a guided support": any(not support.holds_force for support in supports),
            "a spring": any(support.stiffness or support.rotational_stiffness for support in supports),
            "the beam's own EI, which is about one axis; give a section": loading.rigidity,
        }
        _refuse(*(("a roll", "roll") if layout.roll else ("a sideways load", "loads")), unsuited)
    if layout.roll:
        settles = loading.imposed or any(support.settlement for support in supports)
        _refuse("a roll", "roll", {"a settlement": settles, "a thermal load": loading.is_warmed})
