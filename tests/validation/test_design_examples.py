"""Published examples of the design codes. They round along the way, by up to 1 %, and add no self-weight."""

from pathlib import Path

import pytest
from builders import FT, INCH, KIP, LB, couple, point, result, simple, spread

UNITS = {"kip·ft": KIP * FT, "kip": KIP, "in": INCH, "lb·ft": LB * FT, "lb": LB, "": 1}
UNITS |= {"kN": 1e3, "kN·m": 1e3, "mm": 1e-3, "Hz": 1}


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


def eurocode(metres, section, material, *loads, **more):
    """The loads are already factored."""
    design = {"code": "EN 1993-1-1", "section": section, "material": material, "annex": "UK", "self_weight": False}
    return {
        "beam": simple(f"{metres} m", *(loads or [spread("1 kN/m", case="D")]), combinations=["D"]),
        "design": design | more,
    }


def end_moments(strong, weak):
    return couple(f"{strong} kN*m", 0, case="D"), couple(f"{weak} kN*m", 0, case="D", direction="sideways")


def softwood(metres, section, grade, *loads, **more):
    design = {"code": "EN 1995-1-1", "section": section, "grade": grade, "annex": "UK", "service_class": 2}
    return {"beam": simple(f"{metres} m", *loads), "design": design | more}


STRUT, NO_WEIGHT = axial("1 kN"), {"self_weight": False}
P364_2 = eurocode(6.5, "533x210x92 UB", "S275", bracing="continuous")
ECCS_5 = eurocode(
    3.75,
    "IPE500",
    "S235",
    spread("170.1 kN/m", case="D"),
    couple("-100 kN*m", 0, case="D"),
    couple("100 kN*m", "L", case="D"),
    buckling_method="general",
    load_level="centre",
)
JOIST = softwood(
    3.185,
    "63x225",
    "C24",
    spread("1 kN/m", case="G"),
    point("1 kN", "L/2", case="G"),
    spread("2.5 kN/m", case="Q"),
    bracing="continuous",
    deflection_limit="L/150",
)
FLOOR = {"spacing": "400 mm", "deck_thickness": "18 mm", "deck_E": "4930 MPa", "width": "4 m"}
FLOOR = softwood(3.75, "47x200", "C18", spread("35 kg/m^2 * 400 mm", case="G"), vibration=FLOOR, **NO_WEIGHT)
COLUMN = softwood(3.75, "150x200", "C18", axial("30 kN", case="G"), axial("50 kN", case="Q"), **NO_WEIGHT)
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
    ("SCI P364 2, Mc,Rd", P364_2, BENDING, 649, "kN·m"),
    ("SCI P364 2, Vpl,Rd", P364_2, SHEAR, 909, "kN"),
    ("SCI P364 9, Nb,Rd", eurocode(6, "356x368x129 UC", "S355", STRUT), COMPRESSION, 3678, "kN"),
    ("SCI P374 2, Nb,Rd", eurocode(6, "SHS200x6.3", "S355", STRUT), COMPRESSION, 1151, "kN"),
    ("SCI P374 3, Mc,Rd", eurocode(5, "RHS250x150x16", "S355"), BENDING, 322, "kN·m"),
    ("SCI P374 5, 6.61", eurocode(3.5, "SHS150x6.3", "S355", axial("600 kN"), *end_moments(20, 5)), COMBINED, 0.86, ""),
    ("ECCS 119 5, Mb,Rd", ECCS_5, BENDING, 405.7, "kN·m"),
    ("Designers' Guide to EN 1993 6.7, Nb,Rd", eurocode(4, "CHS244.5x10", "S355", STRUT), COMPRESSION, 2297, "kN"),
    ("Porteous and Kermani 4.8.2, final deflection", JOIST, "design.checks.deflection.demand", 12.99, "mm"),
    ("Porteous and Kermani 4.8.4, f1", FLOOR, "design.checks.frequency.capacity", 15.85, "Hz"),
    ("Porteous and Kermani 4.8.4, a", FLOOR, "design.checks.floor_deflection.demand", 1.466, "mm"),
    ("Porteous and Kermani 4.8.4, v", FLOOR, "design.checks.floor_velocity.demand", 0.0245, ""),
    ("Porteous and Kermani 5.7.1", COLUMN, "design.checks.compression.ratio", 0.93, ""),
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
