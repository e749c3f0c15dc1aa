"""Published examples of the design codes. They round along the way, by up to 1 %, and add no self-weight."""

from pathlib import Path

import pytest
from builders import FT, INCH, KIP, LB, point, result, simple, spread

UNITS = {"kip·ft": KIP * FT, "kip": KIP, "in": INCH, "lb·ft": LB * FT, "lb": LB, "": 1}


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


def post(feet, section, *loads, **more):
    """The loads are already factored."""
    beam = simple(f"{feet} ft", *(loads or [axial("1 kip")]), combinations=["D"])
    return {"beam": beam, "design": {"code": "AISC 360-22 LRFD", "section": section, "self_weight": False} | more}


def axial(force, key="compression", case="D"):
    return {"type": "axial", key: force, "case": case}


def bent(feet, strong, weak):
    """Uniform loads that give these moments, in kip·ft."""
    sideways = spread(f"{8 * weak / feet**2} klf", case="D", direction="sideways")
    return spread(f"{8 * strong / feet**2} klf", case="D"), sideways


def pine(inches, section, *loads, **more):
    design = {"code": "NDS 2018 ASD", "section": section, "species": "SYP", "grade": "No. 2", "self_weight": False}
    return {"beam": simple(f"{inches} in", *loads, **more), "design": design}


# The example adds dead load, snow and wind at the duration of wind, so here they are all one case.
STUD_LOADS = [point("150 lb", "L/2", case="W", direction="sideways"), point("120 lb", "L/2", case="W")]
STUD = pine(36, "2x4", axial("900 lb", case="W"), *STUD_LOADS, combinations=["W"])
COMPRESSION, TENSION = "design.checks.compression.capacity", "design.checks.tension.capacity"
COMBINED = "design.checks.combined.ratio"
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
    ("AISC D.1, yielding", post(25, "W8X21", axial("1 kip", "tension")), TENSION, 277, "kip"),
    ("AISC D.1, rupture", post(25, "W8X21", axial("1 kip", "tension"), net_area=4.32 / 6.16), TENSION, 211, "kip"),
    ("AISC E.1A, φPn", post(30, "W14X132"), COMPRESSION, 893, "kip"),
    ("AISC E.1D, φPn", post(30, "W14X90", bracing=["15 ft"]), COMPRESSION, 927, "kip"),
    ("AISC E.1E, φPn at 5 ft", post(5, "W16X31"), COMPRESSION, 314, "kip"),
    ("AISC E.7, φPn", post(20, "WT7X34"), COMPRESSION, 128, "kip"),
    ("AISC E.8, φPn", post(20, "WT7X15"), COMPRESSION, 36.6, "kip"),
    ("AISC E.9, φPn", post(16, "HSS12X10X3/8"), COMPRESSION, 556, "kip"),
    ("AISC E.10, φPn", post(24, "HSS12X8X3/16"), COMPRESSION, 151, "kip"),
    ("AISC E.11, φPn", post(30, "Pipe10STD", bracing=["15 ft"]), COMPRESSION, 221, "kip"),
    ("AISC H.3", post(30, "W14X82", axial("174 kip", "tension"), *bent(30, 192, 67.6)), COMBINED, 0.873, ""),
    ("AISC H.4", post(14, "W10X33", axial("30 kip"), *bent(14, 90, 12)), COMBINED, 0.979, ""),
    ("AWC E1.4, a 4x4", pine(120, "4x4", axial("1 lb", case="L")), COMPRESSION, 4120, "lb"),
    ("AWC E1.4, a 6x6", pine(120, "6x6", axial("1 lb", case="L")), COMPRESSION, 12725, "lb"),
    ("AWC E1.8", STUD, COMBINED, 0.98, ""),
    ("AWC E1.2a, moment capacity", UNBRACED_TIMBER, BENDING, 14849, "lb·ft"),
    ("IRC span, 2x10 Douglas Fir-Larch", joist("Douglas Fir-Larch"), "parameters.s", 187, "in"),
    ("IRC span, 2x10 Southern Pine", joist("Southern Pine"), "parameters.s", 168, "in"),
]


@pytest.mark.parametrize(("name", "problem", "path", "printed", "unit"), EXAMPLES, ids=[row[0] for row in EXAMPLES])
def test_the_published_value_and_its_row_on_the_validation_page(name, problem, path, printed, unit):
    ours = result(**problem)
    for key in path.split("."):
        ours = ours[key]
    ours /= UNITS[unit]
    assert ours == pytest.approx(printed, rel=0.01)
    row = f"| {name} | {f'{printed} {unit}'.strip()} | {ours:.5g} | {ours / printed - 1:+.2%} |"
    assert row in (Path(__file__).parents[2] / "docs" / "validation.md").read_text("utf-8"), f"ROW{row}"
