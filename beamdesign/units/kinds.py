"""Dimensions, and the kinds of quantity that have them."""

from dataclasses import dataclass
from typing import Any, NamedTuple

GRAVITY = 9.80665
INCH = 0.0254
FOOT = 0.3048
POUND = 4.4482216152605
KIP = 1000 * POUND
PSI = POUND / INCH**2
KSI = 1000 * PSI

# Formulas serve one float and a NumPy array alike. A union would need narrowing at every use, so this is unchecked.
FloatOrArray = Any
_EXPONENT_DECIMALS = 9  # so that three powers of a third make a whole one


class Dimension(NamedTuple):
    """Exponents. Mass stands apart from force until a weight is needed."""

    force: float = 0
    length: float = 0
    temperature: float = 0
    angle: float = 0
    mass: float = 0

    def times(self, other: "Dimension", power: float = 1) -> "Dimension":
        """The dimension of this times the other to a power."""
        return Dimension(*(round(mine + power * theirs, _EXPONENT_DECIMALS) for mine, theirs in zip(self, other)))

    def factor_to(self, other: "Dimension") -> float | None:
        """What turns this into the other, a mass into its weight; None where nothing does."""
        alike = (self.force + self.mass, self.length, self.temperature)
        if alike != (other.force + other.mass, other.length, other.temperature):
            return None
        if other.angle and self.angle != other.angle:
            return None
        return float(GRAVITY ** (self.mass - other.mass))


NONE = Dimension()


class Value(NamedTuple):
    """A magnitude in SI units, and the system ("SI", "US" or "") that it was typed in."""

    magnitude: FloatOrArray
    dimension: Dimension = NONE
    system: str = ""


@dataclass(frozen=True, eq=False)
class Kind:
    """What a quantity measures. A fine one is shown in mm or inches, as the sizes of a section are."""

    name: str
    dimension: Dimension
    example: str = ""
    fine: bool = False

    def of(self, magnitude: float) -> Value:
        """A value of this kind, from its magnitude in SI units."""
        return Value(magnitude, self.dimension)


NUMBER = Kind("a plain number", NONE, "1.5")
LENGTH = Kind("a length", Dimension(length=1), "5 m")
FORCE = Kind("a force", Dimension(1), "50 kN")
MOMENT = Kind("a moment", Dimension(1, 1), "20 kN*m")
INTENSITY = Kind("a force per length", Dimension(1, -1), "20 kN/m")
STRESS = Kind("a stress", Dimension(1, -2), "160 MPa", fine=True)
BEDDING = Kind("a force per length per deflection", Dimension(1, -2), "2000 kN/m^2")
RIGIDITY = Kind("a flexural rigidity", Dimension(1, 2), "20000 kN*m^2")
UNIT_WEIGHT = Kind("a density", Dimension(1, -3), "7850 kg/m^3")
ANGLE = Kind("an angle", Dimension(angle=1), "30 deg")
SLOPE = Kind("a slope", Dimension(angle=1), "0.01 rad", fine=True)
TEMPERATURE = Kind("a change of temperature", Dimension(temperature=1), "30 degC")
EXPANSION = Kind("an expansion per degree", Dimension(temperature=-1), "1.2e-5 / K")
MASS = Kind("a mass", Dimension(mass=1), "45 kg")
MASS_PER_LENGTH = Kind("a mass per length", Dimension(length=-1, mass=1), "33 kg/m")
SIZE = Kind("a length", Dimension(length=1), "200 mm", fine=True)
AREA = Kind("an area", Dimension(length=2), "500 mm^2", fine=True)
MODULUS = Kind("a section modulus", Dimension(length=3), "475e3 mm^3", fine=True)
INERTIA = Kind("a second moment of area", Dimension(length=4), "83e6 mm^4", fine=True)
WARPING = Kind("a warping constant", Dimension(length=6), "84e9 mm^6", fine=True)
VOLUME = Kind("a volume", Dimension(length=3), "0.2 m^3")
# Time is in no dimension, but a force over a mass and a length is one over its square.
FREQUENCY = Kind("a frequency", Dimension(force=0.5, length=-0.5, mass=-0.5), "8 Hz")

# Where kinds share a dimension, these are the ones that a message names.
_USUAL_KINDS = (
    NUMBER,
    LENGTH,
    FORCE,
    MOMENT,
    INTENSITY,
    STRESS,
    RIGIDITY,
    UNIT_WEIGHT,
    ANGLE,
    TEMPERATURE,
    EXPANSION,
    MASS,
    MASS_PER_LENGTH,
    AREA,
    MODULUS,
    INERTIA,
    FREQUENCY,
)
_BY_DIMENSION = {kind.dimension: kind for kind in _USUAL_KINDS}


def kind_of(dimension: Dimension) -> Kind:
    """The usual kind of quantity with this dimension."""
    return _BY_DIMENSION.get(dimension) or Kind("a quantity of another dimension", dimension)
