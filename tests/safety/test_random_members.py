"""Random members: every green verdict is held against independent estimates of buckling, shear and deflection."""

import math
import random

import buckling_oracle as oracle
import pytest
from builders import KSI, on, point, result, spread

import beamdesign as bd

STEEL = {"allowable": "160 MPa"}
TIMBER = {"species": "Hem-Fir", "grade": "No. 2"}
DESIGNS = [
    {"family": "W", **STEEL},
    {"family": "C", **STEEL},
    {"family": "HSS", **STEEL},
    {"family": "IPE", **STEEL},
    {"family": "W", "code": "AISC 360-22 LRFD"},
    {"family": "W", "code": "AISC 360-22 ASD"},
    {"family": "sawn", "allowable": "7 MPa", **TIMBER},
    {"family": "sawn", "code": "NDS 2018 ASD", **TIMBER},
    {"section": {"shape": "rectangle", "width": "12 mm"}, "E": "200 GPa", **STEEL},
]


def properties(design, found):
    """E, G, Ix, Iy, J, Cw, the depth, and the area that carries the shear."""
    if design.get("family", "sawn") == "sawn":
        b, d = found["dimensions"]["width"], found["dimensions"]["depth"]
        elasticity = 200e9 if "section" in design else 1300 * KSI if b < 0.1 else 1100 * KSI
        torsion = max(b, d) * min(b, d) ** 3 * (1 - 0.6 * min(b, d) / max(b, d)) / 3
        shear_modulus = elasticity / (2.6 if "section" in design else 16)
        return elasticity, shear_modulus, b * d**3 / 12, d * b**3 / 12, torsion, 0.0, d, b * d / 1.5
    table = bd.catalogue(design["family"]).fillna(0)
    row = table[(table["name"] == found["section"]) | (table.get("metric_name") == found["section"])].iloc[0]
    inertias = [row[f"{name} (mm^4)"] / 1e12 for name in ("Ix", "Iy", "J")]
    depth, webs = row["depth (mm)"] / 1e3, 2 if design["family"] == "HSS" else 1
    moduli = (210e9, 81e9) if design["family"] == "IPE" else (29_000 * KSI, 11_200 * KSI)
    return *moduli, *inertias, row.get("Cw (mm^6)", 0) / 1e18, depth, webs * depth * row["tw (mm)"] / 1e3


def member(seed):
    """A problem, and the same beam for the oracle, without its own weight."""
    draw = random.Random(seed)
    design = DESIGNS[seed % len(DESIGNS)]
    length, scale = draw.choice([0.8, 2.0, 4.0, 7.0, 11.0]), 0.1 if "species" in design else 1.0
    roller = draw.choice([None, 120, 120, 90, 80])
    intensity = draw.choice([0, 1e3, 8e3, 40e3]) * scale
    points = [(draw.choice([10, 40, 60, 120]), draw.choice([2e3, 20e3, 120e3]) * scale)]
    braces, deck = draw.choice([[], [], [60], [30, 60, 100, 120]]), draw.random() < 0.4

    def at(step):
        return f"{length * step / oracle.STEPS!r} m"

    loads = [spread(f"{intensity} N/m", case="D"), *(point(f"{force} N", at(x), case="D") for x, force in points)]
    beam = {"length": f"{length} m", "supports": on(0, at(roller)) if roller else [{"type": "fixed", "at": 0}]}
    bracing = [at(x) for x in braces] + (["continuous"] if deck else ["supports"])
    problem = beam | {"loads": loads}, design | {"bracing": bracing}
    return problem, oracle.Determinate(length, roller, intensity, 0.0, points), braces, deck


@pytest.mark.parametrize("first", range(0, 180, 20))
def test_a_green_beam_is_safe_by_independent_estimates(first):
    greens = 0
    for seed in range(first, first + 20):
        (table, design), beam, braces, deck = member(seed)
        record = result(table, design)
        found = record["design"]
        elasticity, shear_modulus, strong, weak, torsion, warping, depth, web = properties(design, found)
        beam = beam._replace(own_weight=9.80665 * (found["mass_per_length"] or 0))
        factor = math.inf
        if weak < 0.999 * strong:
            stiffnesses = elasticity * weak, shear_modulus * torsion, elasticity * warping
            factor = oracle.factor(beam, *stiffnesses, depth / 2, braces, deck) / (1.4 if "LRFD" in str(design) else 1)
        if factor < 20:
            assert found["buckling"]["factor"] == pytest.approx(factor, rel=0.04), seed
        if record["status"] != "ok" or record["concerns"]:
            continue
        greens += 1
        assert factor > (1.06 if "LRFD" in str(design) else 1.92), seed
        assert beam.greatest_shear() / web < (1.04e6 if "species" in design else 140e6), seed
        sags, root = abs(beam.deflections(elasticity * strong)), beam.roller or 0
        assert sags[: root + 1].max() <= 1.01 * beam.xs[root] / 120 + 1e-12, seed
        assert sags[root:].max() <= 1.01 * (beam.length - beam.xs[root]) / 60 + 1e-12, seed
    assert greens >= 2


@pytest.mark.parametrize("seed", range(12))
def test_a_green_truss_stands_twice_its_euler_load(seed):
    draw = random.Random(seed)
    half, rise, load = draw.uniform(1, 6), draw.uniform(1, 4), draw.choice([5e3, 40e3, 300e3])
    frame = {
        "points": {"A": [0, 0], "B": [f"{2 * half} m", 0], "C": [f"{half} m", f"{rise} m"]},
        "members": [{"name": name, "path": list(name)} for name in ("AB", "AC", "CB")],
        "supports": [{"type": "pin", "at": "A"}, {"type": "roller", "at": "B"}],
        "loads": [{"at": "C", "fy": f"{-load} N"}],
    }
    record = result(None, {"family": draw.choice(["IPE", "HEA"]), "self_weight": False, **STEEL}, frame=frame)
    name = record["members"]["AC"]["design"]["section"]
    row = bd.catalogue(name[:3]).set_index("name").loc[name]
    length = math.hypot(half, rise)
    strong, weak = (math.pi**2 * 210e9 * row[f"{axis} (mm^4)"] / 1e12 / length**2 for axis in ("Ix", "Iy"))
    force = load / 2 * length / rise
    assert record["status"] == "ok"
    assert strong >= force
    assert any(concern["check"] == "buckling" for concern in record["concerns"]) == (weak < 2 * force)


@pytest.mark.parametrize("seed", range(12))
def test_a_bar_is_green_only_under_half_its_euler_load(seed):
    draw = random.Random(seed)
    length, diameter, force = draw.uniform(0.3, 3), draw.choice([0.02, 0.03, 0.06]), draw.uniform(2e3, 40e3)
    segments = [{"length": f"{length} m", "diameter": f"{diameter} m"}]
    record = result(
        None, STEEL, bar={"E": "200 GPa", "segments": segments, "loads": [{"value": f"{-force} N", "at": "L"}]}
    )
    pinned = math.pi**3 * 200e9 * diameter**4 / 64 / length**2
    assert (record["status"] == "inadequate") == (force > pinned)
    assert bool(record["concerns"]) == (force > pinned / 8)
