"""Published examples of the design codes. They round along the way, by up to 1 %, and add no self-weight."""

from pathlib import Path

import pytest
from builders import FT, INCH, KIP, LB, point, result, simple, spread

UNITS = {"kip·ft": KIP * FT, "kip": KIP, "in": INCH, "lb·ft": LB * FT}


def steel(length, dead, live, section, method="LRFD", **more):
    beam = simple(f"{length} ft", spread(f"{dead} klf", case="D"), spread(f"{live} klf", case="L"))
    design = {"code": f"AISC 360-22 {method}", "section": section, "yield_stress": "50 ksi", "self_weight": False}
    return {"beam": beam, "design": design | more}


def joist(species):
    beam = simple("s", spread("10 psf * 16 in", case="D"), spread("40 psf * 16 in", case="L"))
    design = {"code": "NDS 2018 ASD", "section": "2x10", "species": species, "grade": "No. 2", "repetitive": True}
    design |= {"live_deflection_limit": "L/360", "self_weight": False, "bracing": "continuous"}
    return {
        "beam": beam,
        "design": design,
        "find": {"vary": {"s": ["4 ft", "30 ft"]}, "where": [{"quantity": "utilisation", "equals": 1}]},
    }


DECK = {"bracing": "continuous"}
F1, F2 = (35, 0.45, 0.75, "W18X50"), (25, 0.23, 0.69, "C15X33.9")
F3 = steel(40, 0.05, 0, "W21X48", **DECK)
F3["beam"]["loads"][1:] = [point("18 kips", at, case="L") for at in ("L/3", "2*L/3")]
UNBRACED_TIMBER = {
    "beam": simple("20 ft", point("2800 lb", "L/2", case="L")),
    "design": {"code": "NDS 2018 ASD", "section": "4x16", "species": "DF-L", "grade": "SS", "self_weight": False},
}
BENDING, SHEAR = "design.checks.bending.capacity", "design.checks.shear.capacity"

# The source and what it gives; the problem; where ours is; the printed value and its unit.
EXAMPLES = [
    ("AISC F.1-1, φMn", steel(*F1, **DECK), BENDING, 379, "kip·ft"),
    ("AISC F.1-1, φVn", steel(*F1, **DECK), SHEAR, 192, "kip"),
    ("AISC F.1-1, Mn/Ω", steel(*F1, "ASD", **DECK), BENDING, 252, "kip·ft"),
    ("AISC F.1-2, φMn", steel(*F1, bracing=["L/3", "2*L/3"]), BENDING, 305, "kip·ft"),
    ("AISC F.2-1, φMn", steel(*F2, **DECK), BENDING, 191, "kip·ft"),
    ("AISC F.2-1, φVn", steel(*F2, **DECK), SHEAR, 162, "kip"),
    (
        "AISC F.2-1, live deflection",
        steel(*F2, live_deflection_limit="L/360", **DECK),
        "design.checks.live_deflection.demand",
        0.664,
        "in",
    ),
    ("AISC F.3, φMn", F3, BENDING, 398, "kip·ft"),
    ("AISC F.5, φMn", steel(15, 0.667, 2, "W12X58", axis="weak"), BENDING, 122, "kip·ft"),
    ("AISC F.7, φMn", steel(21, 0.15, 0.4, "HSS10X6X3/16"), BENDING, 59.7, "kip·ft"),
    ("AISC F.9, φMn", steel(16, 0.32, 0.96, "Pipe8XS", yield_stress="35 ksi"), BENDING, 81.4, "kip·ft"),
    ("AWC E1.2a, moment capacity", UNBRACED_TIMBER, BENDING, 14849, "lb·ft"),
    ("IRC span, 2x10 Douglas Fir-Larch", joist("Douglas Fir-Larch"), "parameters.s", 187, "in"),
    ("IRC span, 2x10 Southern Pine", joist("Southern Pine"), "parameters.s", 168, "in"),
]


@pytest.mark.parametrize(("name", "problem", "path", "printed", "unit"), EXAMPLES, ids=[each[0] for each in EXAMPLES])
def test_the_published_value_and_its_row_on_the_validation_page(name, problem, path, printed, unit):
    ours = result(**problem)
    for key in path.split("."):
        ours = ours[key]
    ours /= UNITS[unit]
    assert ours == pytest.approx(printed, rel=0.01)
    row = f"| {name} | {printed} {unit} | {ours:.5g} | {ours / printed - 1:+.2%} |"
    assert row in (Path(__file__).parents[2] / "docs" / "validation.md").read_text("utf-8"), f"ROW{row}"
