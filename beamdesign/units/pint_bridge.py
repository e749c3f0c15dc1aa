"""Pint quantities in and out. Pint is imported only once one is asked for."""

from functools import lru_cache
from typing import Any

import numpy as np

from beamdesign.errors import BeamDesignError
from beamdesign.units.kinds import Dimension, FloatOrArray, Value


def is_quantity(raw: object) -> bool:
    """Whether it is a Pint quantity, told without importing Pint."""
    return hasattr(raw, "m_as")


@lru_cache(maxsize=256)
def _unit_value(quantity_class: Any, unit: Any) -> Value:
    # Subtracting zero makes a temperature on the Celsius scale a difference.
    step = quantity_class(1.0, unit) - quantity_class(0.0, unit)
    powers = dict(step.dimensionality)
    mass, length, time, temperature = (powers.pop(f"[{name}]", 0) for name in ("mass", "length", "time", "temperature"))
    if powers:
        raise BeamDesignError(f"the unit {unit} has no meaning here")
    angle = dict(step.to_root_units().unit_items()).get("radian", 0)
    factor = float(step.m_as(f"kg**{mass} * m**{length} * s**{time} * K**{temperature}"))
    force = -time / 2
    customary = any(word in f"{unit:D}" for word in ("foot", "inch", "yard", "pound", "kip", "short_ton", "long_ton"))
    dimension = Dimension(force, length - force, temperature, angle, mass - force)
    return Value(factor, dimension, "US" if customary else "SI")


def from_pint(quantity: Any) -> Value:
    """A quantity from any registry, in SI."""
    unit = _unit_value(quantity.__class__, quantity.units)
    magnitude = quantity.magnitude
    magnitude = np.asarray(magnitude, dtype=float) if np.ndim(magnitude) else float(magnitude)
    return Value(magnitude * unit.magnitude, unit.dimension, unit.system)


@lru_cache(maxsize=256)
def _pint_unit(registry: Any, name: str) -> Any:
    return registry.Unit(name)


def to_pint(magnitude: FloatOrArray, unit: str) -> Any:
    """A quantity in Pint's application registry, so that it mixes with the user's own."""
    import pint

    registry = pint.application_registry.get()  # type: ignore[no-untyped-call]
    return registry.Quantity(magnitude, _pint_unit(registry, unit))
