"""A [design] at the top of a file gives defaults for each of its members."""

from collections.abc import Mapping
from typing import Any

from beamdesign.core.keys import table
from beamdesign.standards.options import DesignOptions
from beamdesign.standards.stresses import StressKeys

# A member that gives a key on the left does not inherit those on the right.
REPLACES = {
    "section": ("family", "width"),
    "family": ("section",),
    "allowable": ("ultimate", "safety_factor", "resistance_factor"),
    "ultimate": ("allowable", "yield_stress"),
    "safety_factor": ("resistance_factor", "allowable"),
    "resistance_factor": ("safety_factor", "allowable"),
    "yield_stress": ("material", "ultimate"),
    "material": ("yield_stress",),
    "code": tuple(key for key in StressKeys.keys() if key != "yield_stress"),  # noqa: SIM118
}
# A member that gives one of these inherits neither a code nor its keys.
STRENGTH_KEYS = ("allowable", "ultimate", "safety_factor", "resistance_factor")


def _merged(defaults: Mapping[str, Any], own: Mapping[str, Any]) -> dict[str, Any]:
    dropped = {key for given in own for key in REPLACES.get(given, ())}
    if "code" in defaults and own.keys() & set(STRENGTH_KEYS):
        dropped |= set(defaults) - set(DesignOptions.keys())
    return {key: value for key, value in defaults.items() if key not in dropped} | dict(own)


def with_defaults(defaults: object, own: object) -> Any:
    """A member's design. Either may be a list of several; if both are, the member's own list stands alone."""
    if isinstance(own, list | tuple):
        return own if isinstance(defaults, list | tuple) else [with_defaults(defaults, design) for design in own]
    if isinstance(defaults, list | tuple):
        return [_merged(table(design, "design"), table(own, "design")) for design in defaults]
    return _merged(table(defaults, "design"), table(own, "design"))
