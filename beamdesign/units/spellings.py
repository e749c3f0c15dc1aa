"""The closed list of unit spellings.

The factors are exact definitions, kept here so that the command line never waits for Pint's registry to load.
Each unit carries its Pint name, and a test holds every factor against Pint.
"""

import math

from beamdesign.units.kinds import FOOT, FREQUENCY, GRAVITY, INCH, KIP, KSI, NONE, POUND, PSI, Dimension, Value

_LENGTH, _FORCE, _STRESS, _MASS = Dimension(length=1), Dimension(1), Dimension(1, -2), Dimension(mass=1)
_DEGREE, _ANGLE = Dimension(temperature=1), Dimension(angle=1)

# Pint's name, the unit, and its spellings. Those in lower case match in any case.
UNITS: list[tuple[str, Value, str]] = [
    ("m", Value(1.0, _LENGTH, "SI"), "m metre metres meter meters"),
    ("mm", Value(1e-3, _LENGTH, "SI"), "mm millimetre millimetres millimeter millimeters"),
    ("cm", Value(1e-2, _LENGTH, "SI"), "cm centimetre centimetres centimeter centimeters"),
    ("km", Value(1e3, _LENGTH, "SI"), "km"),
    ("micrometer", Value(1e-6, _LENGTH, "SI"), "um µm μm micron microns"),
    ("inch", Value(INCH, _LENGTH, "US"), "in inch inches"),
    ("ft", Value(FOOT, _LENGTH, "US"), "ft foot feet lf"),
    ("ft**2", Value(FOOT**2, Dimension(length=2), "US"), "sf sqft"),
    ("m**2", Value(1.0, Dimension(length=2), "SI"), "sqm"),
    ("dm", Value(0.1, _LENGTH, "SI"), "dm"),
    ("yard", Value(3 * FOOT, _LENGTH, "US"), "yd yard yards"),
    ("N", Value(1.0, _FORCE, "SI"), "N newton newtons"),
    ("daN", Value(10.0, _FORCE, "SI"), "dan"),
    ("kN", Value(1e3, _FORCE, "SI"), "kn kilonewton kilonewtons"),
    ("MN", Value(1e6, _FORCE, "SI"), "MN"),
    ("GN", Value(1e9, _FORCE, "SI"), "GN"),
    ("kgf", Value(GRAVITY, _FORCE, "SI"), "kgf"),
    ("force_metric_ton", Value(1e3 * GRAVITY, _FORCE, "SI"), "tonnef tf"),
    ("force_short_ton", Value(2000 * POUND, _FORCE, "US"), "shortton"),
    ("force_long_ton", Value(2240 * POUND, _FORCE, "US"), "longton"),
    ("lbf", Value(POUND, _FORCE, "US"), "lb lbs lbf pound pounds"),
    ("kip", Value(KIP, _FORCE, "US"), "k kip kips kipf"),
    ("g", Value(1e-3, _MASS, "SI"), "g gram grams"),
    ("kg", Value(1.0, _MASS, "SI"), "kg kgs kilogram kilograms"),
    ("tonne", Value(1e3, _MASS, "SI"), "t tonne tonnes Mg"),
    ("lbf/ft", Value(POUND / FOOT, Dimension(1, -1), "US"), "plf"),
    ("kip/ft", Value(KIP / FOOT, Dimension(1, -1), "US"), "klf"),
    ("lbf/inch", Value(POUND / INCH, Dimension(1, -1), "US"), "pli"),
    ("kip/inch", Value(KIP / INCH, Dimension(1, -1), "US"), "kli"),
    ("Pa", Value(1.0, _STRESS, "SI"), "pa"),
    ("kPa", Value(1e3, _STRESS, "SI"), "kpa"),
    ("MPa", Value(1e6, _STRESS, "SI"), "mpa"),
    ("GPa", Value(1e9, _STRESS, "SI"), "gpa"),
    ("psi", Value(PSI, _STRESS, "US"), "psi"),
    ("ksi", Value(KSI, _STRESS, "US"), "ksi"),
    ("lbf/ft**2", Value(POUND / FOOT**2, _STRESS, "US"), "psf"),
    ("kip/ft**2", Value(KIP / FOOT**2, _STRESS, "US"), "ksf"),
    ("lbf/ft**3", Value(POUND / FOOT**3, Dimension(1, -3), "US"), "pcf"),
    ("kip/ft**3", Value(KIP / FOOT**3, Dimension(1, -3), "US"), "kcf"),
    ("rad", Value(1.0, _ANGLE), "rad radian radians"),
    ("deg", Value(math.pi / 180, _ANGLE), "deg degree degrees °"),
    ("delta_degC", Value(1.0, _DEGREE), "degc kelvin"),
    ("delta_degF", Value(5 / 9, _DEGREE), "degf"),
    ("Hz", Value(1.0, FREQUENCY.dimension), "hz hertz"),
    ("percent", Value(0.01, NONE), "%"),
    ("m/s**2", Value(1.0, Dimension(force=1, mass=-1), "SI"), "mpss"),
    ("ft/s**2", Value(FOOT, Dimension(force=1, mass=-1), "US"), "ftpss"),
]

_SPELLED = {spelling: unit for _, unit, spellings in UNITS for spelling in spellings.split()}
# Two units written as one word. A power after the word belongs to the second: kNm2 is kN·m².
_FUSED = {
    (first + second).lower(): (first, second)
    for firsts, seconds in (("N kN MN kgf", "m mm cm"), ("lb lbf k kip", "ft in"), ("ft in", "lb lbs lbf kip kips"))
    for first in firsts.split()
    for second in seconds.split()
}
# These may name parameters too. They are units straight after a number, or where no such parameter is declared.
YIELDING = ("tf", "lf", "sf", "sqft", "sqm", "dm", "pli", "kli", "kipf", "gn", "shortton", "longton", "hz", "hertz")
TONS = ("ton", "tons", "tonf", "t")
SPELLINGS = tuple(_SPELLED)


def spelled(word: str, thermal: bool = False) -> tuple[Value, ...]:
    """The units that a word stands for: one, two if it is fused, or none."""
    if word == "K" and thermal:
        return (_SPELLED["kelvin"],)
    if word in ("T", "G", "mN"):
        return ()
    if unit := _SPELLED.get(word) or _SPELLED.get(word.lower()):
        return (unit,)
    if word.startswith("mN"):
        return ()
    return tuple(spelled(part)[0] for part in _FUSED.get(word.lower(), ()))
