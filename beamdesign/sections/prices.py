"""A price, in no currency, for each unit of mass, volume or length."""

from typing import NamedTuple

from beamdesign.errors import BeamDesignError, quoted
from beamdesign.units.kinds import LENGTH, MASS, NONE, VOLUME
from beamdesign.units.scope import Given, Scope

_BASES = {"mass": MASS, "volume": VOLUME, "length": LENGTH}


class Price(NamedTuple):
    """`amount` is for one kg, m³ or m."""

    amount: float
    per: str  # "mass", "volume" or "length"

    def per_length(self, mass: float | None, area: float) -> float | None:
        """For a section with this mass per length and this area; None if the one that it needs is not known."""
        measure = {"mass": mass, "volume": area, "length": 1.0}[self.per]
        return self.amount * measure if measure else None


def read_price(raw: Given, scope: Scope) -> Price:
    """From a quantity such as "1.5 / kg"."""
    value = scope.value(raw)
    for per, kind in _BASES.items():
        if factor := value.dimension.factor_to(NONE.times(kind.dimension, -1)):
            if not value.magnitude > 0:
                raise BeamDesignError(f"{quoted(raw)} must be greater than zero")
            return Price(float(value.magnitude) * factor, per)
    raise BeamDesignError(f'{quoted(raw)} must be per mass, volume or length, with no currency, like "1.5 / kg"')
