"""Units and figures as an engineer writes them."""

import math
import re
from dataclasses import dataclass
from functools import cache, lru_cache
from typing import Any, NamedTuple

from beamdesign.units import kinds
from beamdesign.units.kinds import FOOT, GRAVITY, INCH, KIP, POUND, Dimension, Kind
from beamdesign.units.pint_bridge import to_pint

_RAISED = str.maketrans("0123456789-.", "⁰¹²³⁴⁵⁶⁷⁸⁹⁻˙")
_AMERICAN_WORDS = {"sagging": "positive", "hogging": "negative", "mass": "weight", "contraflexure": "inflection"}
_AMERICAN_WORDS |= {word.capitalize(): other.capitalize() for word, other in _AMERICAN_WORDS.items()}
_AMERICAN = re.compile(rf"\b({'|'.join(_AMERICAN_WORDS)})\b")


class Unit(NamedTuple):
    """A unit as it is printed, and as Pint spells it."""

    label: str
    size: float  # in SI units
    pint: str


_M, _MM, _FT, _IN = Unit("m", 1, "m"), Unit("mm", 1e-3, "mm"), Unit("ft", FOOT, "ft"), Unit("in", INCH, "inch")
_PLF = Unit("plf", POUND / FOOT, "lbf / ft")
_FORCES = {
    ("SI", False): (Unit("kN", 1e3, "kN"), Unit("MPa", 1e6, "MPa")),
    ("SI", True): (Unit("N", 1, "N"), Unit("MPa", 1e6, "MPa")),
    ("US", False): (Unit("kip", KIP, "kip"), Unit("ksi", kinds.KSI, "ksi")),
    ("US", True): (Unit("lb", POUND, "lbf"), Unit("psi", kinds.PSI, "psi")),
}


def raised(power: float) -> str:
    """A power in raised figures; nothing for 1."""
    return "" if power == 1 else f"{power:g}".translate(_RAISED)


def figures(number: float, count: int = 4) -> str:
    """Significant figures with no trailing zeros and no -0; very large and small numbers in powers of a thousand."""
    if not math.isfinite(number):
        return "∞" if number > 0 else "-∞" if number < 0 else "none"
    rounded = float(f"{number * (1 + 1e-13):.{count}g}")  # a half goes up, as it does by hand
    if rounded == 0:
        return "0"
    if 1e-4 <= abs(rounded) < 1e6:
        return f"{rounded:.{min(count + 6, 15)}g}"
    power = 3 * math.floor(math.log10(abs(rounded)) / 3)
    return f"{rounded / 10.0**power:.{count}g}×10{raised(power)}"


def _product(parts: list[tuple[Unit, float]]) -> Unit:
    above = "·".join(unit.label + raised(power) for unit, power in parts if power > 0)
    below = "".join(f"/{unit.label}{raised(-power)}" for unit, power in parts if power < 0)
    pint = " * ".join(f"{unit.pint}**{power:g}" for unit, power in parts if power)
    return Unit(above + below, math.prod(unit.size**power for unit, power in parts), pint)


@dataclass(frozen=True, eq=False)
class Display:
    """A system of display units. A light one uses N or lb; a short one uses inches for positions.

    A report's also has the trade's own units and words. Python's results keep the plain ones, on which programs rely.
    """

    system: str = "SI"
    light: bool = False
    short: bool = False
    is_for_report: bool = False

    def for_report(self, is_timber: bool = False) -> "Display":
        """American timber is in lb and psi, however great its forces."""
        return _shared(self.system, self.light or (is_timber and self.system == "US"), self.short, True)

    def worded(self, text: str) -> str:
        """The program's own words, as a reader of this report would have them."""
        if self.system != "US" or not self.is_for_report:
            return text
        return _AMERICAN.sub(lambda word: _AMERICAN_WORDS[word[0]], text)

    def unit(self, kind: Kind) -> Unit:
        """The unit in which a kind of quantity is shown."""
        return _unit(self, kind.dimension, kind.fine)

    def number(self, value: Any, kind: Kind) -> Any:
        """An SI value, or an array of them, in the display unit."""
        return value / self.unit(kind).size

    def text(self, value: float, kind: Kind, count: int = 4) -> str:
        """An SI value to so many figures, with its unit."""
        label, size, _ = self.unit(kind)
        return f"{figures(value / size, count)}{'' if label in ('', '°') else ' '}{label}"

    def quantity(self, value: Any, kind: Kind) -> Any:
        """An SI value as a Pint quantity in the display unit."""
        _, size, name = self.unit(kind)
        return to_pint(value / size, name)

    def consistent(self, kind: Kind) -> float:
        """The display unit in a consistent set (N and mm, or inches with kips or lb), for a spreadsheet's formulas."""
        force, length = (1.0, 1e-3) if self.system == "SI" else (self.unit(kinds.FORCE).size, INCH)
        dimension = kind.dimension
        return float(self.unit(kind).size / (force**dimension.force * length**dimension.length))


@lru_cache(maxsize=1024)
def _unit(display: Display, dimension: Dimension, fine: bool) -> Unit:
    metric = display.system == "SI"
    force, stress = _FORCES[display.system, display.light]
    if fine and dimension == kinds.STRESS.dimension:
        return stress
    if dimension == kinds.FREQUENCY.dimension:
        return Unit("Hz", 1, "Hz")
    if metric:
        length, degree, mass = _MM if fine else _M, Unit("°C", 1, "delta_degC"), Unit("kg", 1, "kg")
    else:
        length = _IN if fine or (display.short and not dimension.mass) else _FT
        degree, mass = Unit("°F", 5 / 9, "delta_degF"), Unit("lb", POUND / GRAVITY, "lb")
    angle = Unit("rad", 1, "rad") if fine else Unit("°", math.pi / 180, "deg")
    order = [(force, dimension.force), (mass, dimension.mass), (length, dimension.length)]
    unit = _product([*order, (degree, dimension.temperature), (angle, dimension.angle)])
    is_per_foot = unit.label in ("lb/ft", "kip/ft") and dimension.force
    return _PLF if display.is_for_report and is_per_foot else unit


_shared = cache(Display)


def display_for(system: str, force: float = math.inf, length: float = math.inf) -> Display:
    """The units that suit a structure with forces and lengths of about these sizes."""
    if system == "US":
        return _shared("US", bool(0 < force < 4 * KIP), bool(length < 3.99 * FOOT))
    return _shared("SI", bool(0 < force < 1e3), False)
