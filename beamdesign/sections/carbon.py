"""Embodied carbon from cradle to gate (modules A1 to A3), in kgCO2e per kg. Stored carbon is never netted off.

The factors are those of the Institution of Structural Engineers' "How to calculate embodied carbon", third edition,
as transcribed in the Carbo Life Calculator (MIT licence). Each range is that of the guide's editions and the ICE
database, from the same transcription.
"""

from typing import NamedTuple

from beamdesign.sections.material import Substance
from beamdesign.sections.section import Section

_GUIDE = "IStructE, How to calculate embodied carbon, 3rd ed."


class CarbonFactor(NamedTuple):
    """`spread` is the least and the greatest published value, where they are known."""

    value: float
    source: str
    spread: tuple[float, float] | None = None

    @property
    def text(self) -> str:
        """The factor as a report prints it."""
        spread = f"; published values run from {self.spread[0]:g} to {self.spread[1]:g}" if self.spread else ""
        return f"{self.value:g} kgCO2e/kg ({self.source}{spread})"


OPEN_SECTIONS = CarbonFactor(1.66, f"open sections, world: {_GUIDE}", (0.567, 2.45))
HOLLOW_SECTIONS = CarbonFactor(2.59, f"hollow sections: {_GUIDE}", (2.50, 2.78))
PLATE = CarbonFactor(2.47, f"steel plate: {_GUIDE}", (2.38, 2.47))
REUSED_STEEL = CarbonFactor(0.0537, f"reused sections, UK: {_GUIDE}", (0.0447, 0.0698))
SAWN = CarbonFactor(0.263, f"sawn softwood, world: {_GUIDE}", (0.075, 0.263))
GLULAM = CarbonFactor(0.512, f"glulam, world: {_GUIDE}", (0.10, 0.64))
LVL = CarbonFactor(0.39, f"LVL, world: {_GUIDE}", (0.239, 0.786))
LSL = CarbonFactor(0.504, "LSL: the ICE database, versions 3 and 4")


def default_factor(section: Section, substance: Substance) -> CarbonFactor | None:
    """None unless the member is known to be steel or timber."""
    if section.family in ("glulam", "LVL", "LSL", "PSL"):
        return {"glulam": GLULAM, "LVL": LVL, "LSL": LSL}.get(section.family)
    if section.family == "sawn" or (substance.kind == "timber" and section.form == "rectangle"):
        return SAWN
    if substance.kind not in ("rolled steel", "steel") or substance.assumed or not section.form:
        return None
    if section.form in ("box", "round", "pipe"):
        return HOLLOW_SECTIONS
    return OPEN_SECTIONS if section.family else PLATE
