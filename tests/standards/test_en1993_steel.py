"""EN 1993-1-1 and -1-5, in N and mm. `test_eurocode_oracle.py` has what the second implementation covers."""

import math

import pytest
from builders import cantilever, couple, on, point, result, simple, spread

import beamdesign as bd
from beamdesign.sections import catalogue

STEEL = {"code": "EN 1993-1-1", "material": "S235", "self_weight": False}
HELD = {"bracing": "continuous"}
UNIT = spread("1 kN/m", case="G")


def checks(beam, section, **keys):
    return result(beam | {"combinations": ["G"]}, STEEL | {"section": section} | keys)["design"]["checks"]


def welded(flange=20, web=10, width=200, depth=400):
    sizes = {"width": width, "depth": depth, "flange_thickness": flange, "web_thickness": web}
    return {"shape": "I"} | {key: f"{size} mm" for key, size in sizes.items()}


def axial(kN):
    return {"type": "axial", "compression" if kN > 0 else "tension": f"{abs(kN)} kN", "case": "G"}


@pytest.mark.parametrize(
    ("grade", "by_table", "by_product", "fu"),
    [
        ("S235", (235, 215), (235, 225, 215, 215, 215), 360),
        ("S275JR", (275, 255), (275, 265, 255, 245, 235), 410),
        ("s355 J2H", (355, 335), (355, 345, 335, 325, 315), 470),
        ("S420", (420, 390), (420, 400, 390, 370, 360), 500),
        ("S450", (440, 410), (450, 430, 410, 390, 380), 550),
        ("S460M", (460, 430), (460, 440, 430, 410, 400), 530),
    ],
)
def test_strength_falls_with_thickness(grade, by_table, by_product, fu):
    def stress(flange, **keys):
        tie = checks(simple("1 m", axial(-1)), welded(flange), material=grade, **keys)
        return tie["tension"]["capacity"] / (400 * flange + 10 * (400 - 2 * flange))

    for annex, steps, strengths in (("recommended", (40, 80), by_table), ("UK", (16, 40, 63, 80, 100), by_product)):
        assert [stress(step, annex=annex) for step in steps] == pytest.approx(strengths)
        assert [stress(step + 0.1, annex=annex) for step in steps[:-1]] == pytest.approx(strengths[1:])
        with pytest.raises(bd.BeamDesignError, match="thicker"):
            stress(steps[-1] + 0.1, annex=annex)
    assert stress(20, net_area=0.5) == pytest.approx(0.45 * fu / 1.25)
    assert stress(20, net_area=0.5, annex="UK") == pytest.approx(0.45 * fu / 1.1)


@pytest.mark.parametrize(
    ("section", "limits"),
    [
        (lambda ratio: welded(flange=95 / ratio), (9, 10, 14)),
        (lambda ratio: welded(web=360 / ratio), (72, 83, 124)),
        (lambda ratio: f"SHS{5 * (ratio + 3):.2f}X5", (33, 38, 42)),
        (lambda ratio: f"CHS{5 * ratio:.2f}X5", (50, 70, 90)),
    ],
)
def test_table_5_2(section, limits):
    def grade(ratio):
        checked = bd.check(bd.Beam(**simple("1 m", UNIT)), section(ratio), **STEEL, **HELD)
        return next(step.note for step in checked._outcome.design.checks["bending"].steps if step.symbol == "s")

    for number, limit in enumerate(limits, 1):
        assert f"class {number}" in grade(limit * 0.999)
    for number, limit in enumerate(limits[:2], 2):
        assert f"class {number}" in grade(limit * 1.001)
    with pytest.raises(bd.BeamDesignError, match="class 4"):
        grade(limits[2] * 1.001)


def test_a_ub_that_is_class_4_as_a_strut_is_refused_and_passed_over():
    strut = simple("3 m", axial(900))
    with pytest.raises(bd.BeamDesignError, match="web of UB457X191X67 is class 4 under this compression"):
        result(strut, STEEL | {"section": "457x191x67 UB", "material": "S355", "self_weight": True})
    assert "passed over" in " ".join(result(strut, STEEL | {"family": "UB", "material": "S355"})["warnings"])


@pytest.mark.parametrize(("annex", "eta"), [("recommended", 1.2), ("UK", 1.0)])
def test_shear_buckling_on_both_sides_of_its_limit(annex, eta):
    def strength(slenderness):
        ours = checks(simple("1 m", UNIT), welded(web=360 / slenderness), annex=annex, yield_stress="235 MPa", **HELD)
        return ours["shear"]["capacity"] / (235 * 360**2 / slenderness / math.sqrt(3))

    assert strength(71.9 / eta) == pytest.approx(eta)
    assert strength(72.1 / eta) == pytest.approx(0.83 * 86.4 * eta / 72.1)


def transverse(kF, length):
    """Of the welded shape with 20 mm flanges and a 6 mm web. `length` gives ly from m1 and m2."""
    loaded = length(200 / 6, 0.02 * 18**2)
    slenderness = math.sqrt(loaded * 6 * 235 / (0.9 * kF * 210e3 * 6**3 / 360))
    assert slenderness > 0.5
    return 0.5 / slenderness * loaded * 6 * 235


def test_a_web_under_a_force_of_each_type():
    def capacity(beam):
        return checks(beam, welded(web=6), bearing_length="100 mm", **HELD)["web_crippling"]["capacity"]

    def inside(m1, m2):
        return 100 + 40 * (1 + math.sqrt(m1 + m2))

    def at_end(m1, m2):
        return 100 + 20 * min(math.sqrt(m1 / 2 + 25 + m2), math.sqrt(m1 + m2))

    assert capacity(simple("2 m", UNIT)) == pytest.approx(transverse(2 + 600 / 360, at_end))
    assert capacity(simple("2 m", point("1 kN", "1 m", case="G"))) == pytest.approx(transverse(6, inside))
    over = {"length": "4 m", "supports": on(0, "2 m", "L"), "loads": [point("1 kN", "2 m", case="G")]}
    assert capacity(over) == pytest.approx(transverse(3.5, inside))
    plastic = 235 * (200 * 20 * 380 + 6 * 360**2 / 4) / 1e6
    bent = simple("8 m", point(f"{0.9 * plastic / 2} kN", "4 m", case="G"))
    assert capacity(bent) == pytest.approx((1.4 - 0.8 * 0.9) * transverse(6, inside))


def uniform_moment(metres):
    return simple(f"{metres} m", couple("1 kN*m", 0, case="G"), couple("-1 kN*m", "L", case="G"))


def buckling_resistance(name, metres, alpha, C1=1.0, plateau=0.4, beta=0.75):
    table = catalogue.named(name).table
    euler = math.pi**2 * 210e9 * table["Iy"] / metres**2
    critical = C1 * euler * math.sqrt(table["Cw"] / table["Iy"] + 81e9 * table["J"] / euler)
    square = table["Zx"] * 235e6 / critical
    phi = 0.5 * (1 + alpha * (math.sqrt(square) - plateau) + beta * square)
    f = min(1, 1 - 0.5 * (1 - C1**-0.5) * (1 - 2 * (math.sqrt(square) - 0.8) ** 2))
    return min(1, 1 / square, 1 / (phi + math.sqrt(phi**2 - beta * square)) / f) * table["Zx"] * 235e6


# What other programs got wrong


def test_the_uk_takes_curve_d_for_a_deep_beam():
    """The first has an h/b of 3.05, and the second of 3.36."""
    for annex, alpha in (("UK", 0.76), ("recommended", 0.49)):
        capacity = checks(uniform_moment(2.5), "UB305X102X33", annex=annex)
        assert capacity["bending"]["capacity"] == pytest.approx(
            buckling_resistance("UB305X102X33", 2.5, 0.49), rel=1e-4
        )
        deep = checks(uniform_moment(4), "UB610X178X82", annex=annex)
        assert deep["bending"]["capacity"] == pytest.approx(buckling_resistance("UB610X178X82", 4, alpha), rel=1e-4)


def test_each_length_between_braces_has_its_own_c1_and_the_braces_count():
    """The middle third is in uniform bending. Its neighbours restrain it, but far less than the span's C1 would."""
    thirds = simple("12 m", point("1 kN", "4 m", case="G"), point("1 kN", "8 m", case="G"))
    capacity = checks(thirds, "IPE300", bracing=["4 m", "8 m"])["bending"]["capacity"]
    assert buckling_resistance("IPE300", 4, 0.34) < capacity < buckling_resistance("IPE300", 4, 0.34, C1=1.3)
    assert checks(thirds, "IPE300")["bending"]["capacity"] < capacity / 2


def test_the_strong_axis_moment_meets_the_strong_axis_resistance():
    for axis, modulus in (("strong", 628.4e3), ("weak", 125.2e3)):
        capacity = checks(simple("1 m", UNIT), "IPE300", axis=axis, **HELD)["bending"]["capacity"]
        assert capacity == pytest.approx(modulus * 0.235, rel=1e-3)


def test_a_cantilever_takes_its_own_critical_moment_and_no_gain_from_kc():
    record = result(cantilever("4 m", point("1 kN", "L", case="G")), STEEL | {"section": "IPE300"})["design"]
    square = 628.36e3 * 0.235 / record["buckling"]["moment"]
    phi = 0.5 * (1 + 0.34 * (math.sqrt(square) - 0.4) + 0.75 * square)
    assert record["checks"]["bending"]["capacity"] == pytest.approx(
        628.36e3 * 0.235 / (phi + math.sqrt(phi**2 - 0.75 * square)), rel=1e-3
    )


def test_a_deck_does_not_brace_the_flange_that_uplift_compresses():
    down, up = (checks(simple("12 m", spread(f"{w} kN/m", case="G")), "IPE300", **HELD)["bending"] for w in (1, -1))
    assert up["capacity"] < 0.7 * down["capacity"]


@pytest.mark.parametrize("loads", [[point("9000 kN", "L/2", case="G")], [axial(9000), UNIT]])
def test_a_resistance_that_is_used_up_fails(loads):
    ours = checks(simple("1 m", *loads), "CHS168.3X8")
    assert all(
        ours[name]["ratio"] is None or ours[name]["ratio"] > 1 for name in ours.keys() & {"combined", "compression"}
    )
    assert result(simple("1 m", *loads), STEEL | {"section": "CHS168.3X8"})["status"] == "inadequate"


@pytest.mark.parametrize(
    ("section", "alphas"),
    [
        ("IPE300", (0.21, 0.34)),
        ("HEB300", (0.34, 0.49)),
        (welded(40), (0.34, 0.49)),
        (welded(41), (0.49, 0.76)),
        ("SHS100X5", (0.21, 0.21)),
        ("SHS100X5 CF", (0.49, 0.49)),
        ("UB1016X305X393", (0.34, 0.49)),
    ],
)
def test_table_6_2(section, alphas):
    for axis, other, alpha in zip(("strong", "weak"), ("weak", "strong"), alphas):
        design = STEEL | {"buckling_length": {axis: "9 m", other: "0.1 m"}, "yield_stress": "200 MPa"}
        steps = bd.check(bd.Beam(**simple("9 m", axial(1))), section, **design)._outcome.design.checks["compression"]
        assert steps.value_of("α_y" if axis == "strong" else "α_z") == alpha
