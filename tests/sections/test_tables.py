import math

import pytest
from builders import INCH
from pytest import approx

import beamdesign as bd
from beamdesign.sections import catalogue
from beamdesign.sections.shapes import section_of
from beamdesign.sections.tables import rows

COUNTS = {"W": 289, "M": 16, "S": 28, "HP": 22, "C": 32, "MC": 40, "L": 137, "WT": 289, "MT": 14, "ST": 28, "2L": 639}
COUNTS |= {"HSS": 714, "Pipe": 51, "IPE": 18, "HEA": 24, "HEB": 24, "HEM": 24, "sawn": 58, "2C": 32}
# Published as 6 to 7 % lighter than their area implies.
LIGHT = {"M3X2.9", "M4X4.08", "C3X3.5"}


@pytest.mark.parametrize(("family", "count"), COUNTS.items())
def test_every_section_is_there_and_found_by_both_names(family, count):
    sections = catalogue.family((family,))
    assert len(sections) == len(bd.catalogue(family)) == count
    for section in sections:
        assert catalogue.named(section.name.lower(), system="US").name == section.name
        assert (
            catalogue.named(section.label("SI").replace("X", " × ") if family != "Pipe" else section.label("SI")).name
            == section.name
        )


def test_every_aisc_row_agrees_with_its_own_geometry():
    for cells in rows("aisc"):
        name, form = cells["name"], cells["form"]
        row = {key: float(text) for key, text in list(cells.items())[4:] if text}
        top = row["d"] - row["y"] if "y" in row else row["d"] / 2
        side = row["b"] - row["x"] if "x" in row else row["b"] / 2
        assert row["Sx"] == approx(row["Ix"] / top, rel=0.025), name
        assert row["Sy"] == approx(row["Iy"] / side, rel=0.025), name
        assert (row["rx"], row["ry"]) == approx([math.sqrt(row[i] / row["A"]) for i in ("Ix", "Iy")], rel=0.02), name
        assert 1.05 < row["Zx"] / row["Sx"] < 2.5, name
        wall = row.get("tnom", row["tw"]) / row["tw"]
        tolerance = 0.08 if name in LIGHT else 0.04 if "tnom" in row else 0.025
        assert row["weight"] == approx(3.403 * row["A"] * wall, rel=tolerance), name
        if form == "I":
            assert row["flange_ratio"] == approx(row["b"] / 2 / row["tf"], rel=0.02), name


def test_every_european_row_agrees_with_integration_of_its_outline():
    import numpy as np

    for section in catalogue.family(("IPE", "HEA", "HEB", "HEM")):
        d, b, tw, tf, k = (section.table[key] for key in ("d", "b", "tw", "tf", "k"))
        y = (np.arange(200_000) + 0.5) / 200_000 * d / 2
        fillet = (k - tf) - np.sqrt(np.clip((k - tf) ** 2 - np.clip(y - d / 2 + k, 0, None) ** 2, 0, None))
        width = np.where(y > d / 2 - tf, b, tw + 2 * fillet)
        integrals = [np.mean(each) * d for each in (width, width * y**2, width * y, width**3 / 12)]
        assert [section.table[key] for key in ("A", "Ix", "Zx", "Iy")] == approx(integrals, rel=5e-4), section.name


@pytest.mark.parametrize(
    ("name", "key", "value", "unit", "tolerance"),
    [
        *[
            (name, key, value, INCH**power, 1e-12)
            for name, key, value, power in [
                ("W16X40", "Sx", 64.7, 3),
                ("W16X40", "Zx", 73, 3),
                ("W10X112", "Sx", 126, 3),
                ("W18X50", "rts", 1.98, 1),
                ("W18X50", "J", 1.24, 4),
                ("W24X55", "Cw", 3870, 6),
                ("S12X31.8", "Sx", 36.2, 3),
                ("M12X11.8", "Ix", 72.2, 4),
                ("HP12X53", "Zx", 74, 3),
                ("C15X33.9", "x", 0.788, 1),
                ("MC18X58", "Sx", 75, 3),
                ("L8X4X1/2", "Sx", 7.48, 3),
                ("WT8X20", "y", 1.81, 1),
                ("2L4X4X1/2X3/8", "Sx", 3.92, 3),
                ("2L2-1/2X1-1/2X1/4SLBB", "Zx", 0.522, 3),
                ("HSS8X4X1/4", "Zx", 13.3, 3),
                ("HSS6.625X0.280", "Ix", 26.4, 4),
                ("Pipe6STD", "Sx", 7.99, 3),
            ]
        ],
        # AISC rounds its metric table apart from the US one.
        ("W360X32.9", "Sx", 475, 1e-6, 0.012),
        ("W360X79", "Sx", 1270, 1e-6, 0.012),
        ("W690X125", "Ix", 1190, 1e-6, 0.012),
        ("W690X125", "d", 678, 1e-3, 0.012),
        ("S310X47.3", "Sx", 593, 1e-6, 0.012),
        ("C380X50.4", "Sx", 688, 1e-6, 0.012),
        ("IPE 300", "Ix", 8356, 1e-8, 0.005),
        ("IPE300", "Zx", 628.4, 1e-6, 0.005),
        ("IPE300", "Av", 25.68, 1e-4, 0.005),
        ("HE 200 A", "Sx", 388.6, 1e-6, 0.005),
        ("HEB300", "Cw", 1688000, 1e-12, 0.005),
        ("HEM300", "weight", 238, 9.80665, 0.005),
    ],
)
def test_published_values(name, key, value, unit, tolerance):
    assert catalogue.named(name).table[key] / unit == approx(value, rel=tolerance)


def test_timber_sizes():
    assert catalogue.named("2 x 10").dimensions == approx({"width": 1.5 * INCH, "depth": 9.25 * INCH})
    assert catalogue.named("(3) 2x10").width == catalogue.named("3-2x10").width == approx(4.5 * INCH)
    assert catalogue.named("5-1/8 x 12").name == "Glulam 5.125x12"


def test_a_pair_of_channels_and_the_weak_axis():
    assert catalogue.named("2C15X33.9").modulus == approx(84 * INCH**3)
    assert catalogue.named("2C15X33.9", weak=True).inertia == approx(2 * (8.07 + 10 * 0.788**2) * INCH**4)
    assert catalogue.named("W14X22", weak=True).modulus == approx(2.8 * INCH**3)


def test_greatest_shear_stress_of_shapes():
    assert section_of("circle", {"diameter": 2.0}).shear_area == approx(0.75 * math.pi)
    assert section_of("pipe", {"diameter": 2.0, "thickness": 1e-6}).shear_area == approx(math.pi * 1e-6, rel=1e-5)
    tee = section_of("tee", {"width": 100.0, "depth": 120.0, "flange_thickness": 20.0, "web_thickness": 20.0})
    assert tee.shear_area == approx(16e6 / 3 * 20 / (20 * 80 * 40))


def test_a_name_with_two_meanings_is_refused_in_a_metric_problem():
    with pytest.raises(bd.BeamDesignError, match="ambiguous"):
        bd.check(bd.Beam("1 m", [bd.Fixed(0)]), "Pipe20STD")
