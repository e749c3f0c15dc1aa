"""What a rolled or welded section takes on a bearing, in service, where no check covers it."""

import math
from dataclasses import replace
from functools import lru_cache

from beamdesign.core.concerns import STRENGTH_OVER_SERVICE
from beamdesign.core.working import Working
from beamdesign.sections.section import Section
from beamdesign.standards.aisc360_22 import webs
from beamdesign.units.kinds import SIZE, STRESS

_CORNER = 1.5  # the outside radius of a tube's corner, in wall thicknesses
_SPREAD = 5.0  # a force spreads over this many thicknesses more than its bearing
_TWO_PLATES = ("round", "double angle", "I", "channel")  # the last two when they lie on their sides


def _of_web(section: Section, yield_stress: float, bearing: float, at_end: bool) -> float:
    work = Working()
    work.given("Fy", yield_stress, STRESS, "Yield stress")
    work.given("E", section.elasticity, STRESS, "Modulus of elasticity")
    work.given("l_b", bearing, SIZE, "Bearing length")
    strengths = []
    for clause in (webs.web_yielding, webs.web_crippling):
        rule = clause(work, section, 0.0 if at_end else math.inf)
        strengths.append(work["Rn"] / rule.safety)
    return min(strengths)


@lru_cache(maxsize=1024)
def strength_on_bearing(section: Section, yield_stress: float, bearing: float, at_end: bool) -> float:
    """A web, or each side wall of a tube, by AISC 360 J10. Any other shape, by the yielding of its upright plates."""
    table = section.table
    if webs.has_web(section):
        return _of_web(section, yield_stress, bearing, at_end)
    if section.form == "box":
        corner = 1.0 if section.dimensions else _CORNER  # a box of plates has square corners
        wall = {"d": section.depth, "tf": table["tw"], "k": corner * table["tw"]}
        return 2 * _of_web(replace(section, table={**table, **wall}), yield_stress, bearing, at_end)
    thickness = table["tf"] if section.weak_axis and section.form != "round" else table["tw"]
    plates = 2 if section.form in _TWO_PLATES else 1
    return plates * thickness * (bearing + _SPREAD * thickness) * yield_stress / STRENGTH_OVER_SERVICE
