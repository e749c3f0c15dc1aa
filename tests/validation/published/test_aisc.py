"""Values printed in the AISC Design Examples v16.0 (chapters F and G, and part III) and in the AISC Manual's tables.

All were transcribed second-hand. Each row of aisc.csv names its example or table, and holds one printed value.
The examples add no self-weight, and their snow loads are those of ASCE 7-22. Where a source gives only a shear or a
strength, the span and loads are stand-ins that produce it.
"""

import csv
import math
from pathlib import Path

import pytest
from builders import couple, point, simple, spread

import beamdesign as bd

ROWS = list(csv.DictReader(Path(__file__).with_name("aisc.csv").read_text("utf-8").splitlines()))
UNITS = {"bending": "kip*ft", "shear": "kip", "deflection": "in"}


def loads_of(text):
    """From text like "D 0.05 klf; L 18 kip at L/3"."""
    if text == "uniform moment":
        return [couple("1 kip*ft", 0, case="D"), couple("-1 kip*ft", "L", case="D")]
    loads = []
    for load in text.split("; "):
        case, _, rest = load.partition(" ")
        value, _, at = rest.partition(" at ")
        loads.append(point(value, at, case=case) if at else spread(value, case=case))
    return loads


def problem_of(row):
    beam = simple(f"{row['span_ft']} ft", *loads_of(row["loads"]))
    if row["ends"] == "fixed":
        beam["supports"] = [{"type": "fixed", "at": 0}, {"type": "fixed", "at": "L"}]
    design = {
        "code": f"AISC 360-22 {row['method']}",
        "load_standard": "ASCE 7-22",
        "section": row["section"],
        "yield_stress": f"{row['Fy_ksi']} ksi",
        "axis": row["axis"],
        "bracing": row["bracing"].split(),
        "deflection_limit": "L/120",  # any limit turns the check on
        "self_weight": False,
    }
    return {"beam": beam, "design": design}


def half_the_last_figure(printed):
    """AISC prints three figures. A little more lets an exact half be rounded either way."""
    return 0.5005 * 10 ** (math.floor(math.log10(printed)) - 2)


@pytest.mark.parametrize("row", ROWS, ids=lambda row: f"{row['source']}, {row['section']}, {row['quantity']}")
def test_a_printed_value(row):
    check, side = row["quantity"].split()
    ours = getattr(bd.run(problem_of(row)).checks[check], side).m_as(UNITS[check])
    printed = float(row["printed"])
    assert ours == pytest.approx(printed, abs=half_the_last_figure(printed))


LIGHTEST = {
    "Example F.3A": (
        simple("40 ft", *loads_of("D 0.05 klf; L 18 kip at L/3; L 18 kip at 2*L/3")),
        {"code": "AISC 360-22 LRFD", "bracing": "continuous"},
        "W21X48",
    ),
    "Example F.4": (
        simple("30 ft", *loads_of("D 0.8 klf; L 2 klf")),
        {"code": "AISC 360-22 ASD", "bracing": "continuous", "live_deflection_limit": "1 in"},
        "W24X55",
    ),
    "Example F.5": (
        simple("15 ft", *loads_of("D 0.667 klf; L 2 klf")),
        {"code": "AISC 360-22 LRFD", "axis": "weak", "live_deflection_limit": "L/240"},
        "W12X58",
    ),
}


@pytest.mark.parametrize("source", LIGHTEST)
def test_the_lightest_w_shape(source):
    beam, keys, printed = LIGHTEST[source]
    design = {"family": "W", "yield_stress": "50 ksi", "self_weight": False, **keys}
    assert bd.run({"beam": beam, "design": design}).section.name == printed
