"""British sections, channels and hollow sections, against their geometry and the Blue Book's spot values."""

import csv
import math
from pathlib import Path

import numpy as np
import pytest
from pytest import approx

import beamdesign as bd
from beamdesign.sections import catalogue

COUNTS = {"UB": 96, "UC": 36, "PFC": 16, "UPN": 18, "UPE": 14, "RHS": 112, "SHS": 106, "CHS": 259}
COUNTS |= {"RHS CF": 163, "SHS CF": 148, "CHS CF": 259}
SPOT_KEYS = {"A": 1e4, "Ix": 1e8, "Iy": 1e8, "Zx": 1e6, "J": 1e8, "Cw": 1e6}  # to cm², cm⁴, cm³ and dm⁶


@pytest.mark.parametrize(("family", "count"), COUNTS.items())
def test_every_section_is_there_and_found_by_its_name(family, count):
    sections = catalogue.family((family,))
    assert len({section.name for section in sections}) == count
    assert all(catalogue.named(section.name.lower()).table == section.table for section in sections)


@pytest.mark.parametrize(
    ("typed", "name"),
    [
        ("457x191x67 UB", "UB457X191X67"),
        ("UKB 457×191×67", "UB457X191X67"),
        ("457 x 191 UB 67", "UB457X191X67"),
        ("533x312x273 UKB", "UB533X312X272"),
        ("152x152x23UKC", "UC152X152X23"),
        ("UNP 200", "UPN200"),
        ("200x100x8.0 RHS", "RHS200X100X8"),
        ("CFRHS 200x100x8", "RHS200X100X8 CF"),
        ("SHS 101x4,5 cold formed", "SHS101X101X4.5 CF"),
        ("168.3x8 CHS", "CHS168.3X8"),
    ],
)
def test_names_as_engineers_write_them(typed, name):
    assert catalogue.named(typed).name == name


@pytest.mark.parametrize(
    "typed", ["RHS100x200x8", "SHS100x90x5", "CHS20x10", "RHS200x100", "UB457x191x68", "SHS20x5 CF"]
)
def test_a_size_that_cannot_be_is_refused(typed):
    with pytest.raises(bd.BeamDesignError):
        catalogue.named(typed)


@pytest.mark.parametrize(
    ("name", "values"),
    {
        "UB178x102x19": (24.3, 1360, 137, 171, 4.41, 0.0099),
        "UB203x133x25": (32.0, 2340, 308, 258, 5.96, 0.0294),
        "UB254x146x31": (39.7, 4410, 448, 393, 8.55, 0.0660),
        "UB457x191x67": (85.5, 29400, 1450, 1470, 37.1, 0.705),
        "UC152x152x23": (29.2, 1250, 400, 182, 4.63, 0.021),
        "UC254x254x73": (93.1, 11400, 3910, 992, 57.6, 0.562),
        "PFC200x75x23": (29.9, 1960, 170, 227, 11.1, 0.0107),
        "UPE200": (29.0, 1910, 187, 220, 8.89, 0.0110),
        "RHS200x100x8": (44.8, 2230, 739, 282, 1800),
        "RHS200x100x8 CF": (43.2, 2090, 705, 267, 1810),
        "SHS150x150x6.3": (35.8, 1220, 1220, 192, 1910),
        "SHS100x100x5 CF": (18.4, 271, 271, 64.6, 441),
        "CHS168.3x8": (40.3, 1300, 1300, 206, 2600),
    }.items(),
)
def test_spot_values(name, values):
    table = catalogue.named(name).table
    for (key, scale), value in zip(SPOT_KEYS.items(), values):
        assert table[key] * scale == approx(value, rel=0.015 if key == "Cw" else 0.005), key


def test_the_channels_agree_with_their_published_figures():
    with Path(__file__).with_name("published_channels.csv").open() as file:
        for name, *values in list(csv.reader(file))[1:]:
            table = catalogue.named(name).table
            for (key, scale), value, allowed in zip(
                SPOT_KEYS.items(), values, (0.01, 0.01, 0.015, 0.021, 0.055, 0.065)
            ):
                assert table[key] * scale == approx(float(value), rel=allowed), (name, key)


def strips(depth):
    return (np.arange(20_000) + 0.5) / 20_000 * depth / 2


def rounding(radius, past):
    """How much a corner of this radius takes from a strip that is `past` its start."""
    return radius - np.sqrt(np.clip(radius**2 - np.clip(past, 0, None) ** 2, 0, None))


def test_every_british_row_agrees_with_its_own_geometry():
    for section in catalogue.family(("UB", "UC", "PFC")):
        table, fillets = section.table, 2 if section.form == "I" else 1
        d, b, tw, tf, k = (table[key] for key in ("d", "b", "tw", "tf", "k"))
        y, r = strips(d), k - tf
        width = np.where(y > d / 2 - tf, b, tw + fillets * rounding(r, y - d / 2 + k))
        area, strong, plastic = (np.mean(width * y**power) * d for power in (0, 2, 1))
        centroid = np.mean(width**2 / 2) * d / area
        weak = np.mean(width**3) * d / 12 if fillets == 2 else np.mean(width**3) * d / 3 - area * centroid**2
        assert [table[key] for key in ("A", "Ix", "Zx", "Iy", "Sx")] == approx(
            [area, strong, plastic, weak, 2 * strong / d], rel=0.006
        ), section.name
        assert table["Sy"] == approx(weak / (b / 2 if fillets == 2 else b - centroid), rel=0.02), section.name
        assert table["weight"] == approx(7850 * 9.80665 * area, rel=0.006), section.name
        if fillets == 2:
            # El Darwish and Johnston's torsion constant. Tables that round the root radius up overstate it.
            alpha = -0.042 + 0.2204 * tw / tf + 0.1355 * r / tf - 0.0865 * r * tw / tf**2 - 0.0725 * (tw / tf) ** 2
            bulb = ((r + tw / 2) ** 2 + k**2 - r**2) / (2 * r + tf)
            torsion = 2 / 3 * b * tf**3 + (d - 2 * tf) * tw**3 / 3 + 2 * alpha * bulb**4 - 0.42 * tf**4
            assert table["J"] == approx(torsion, rel=0.006), section.name
            assert table["Cw"] == approx(weak * (d - tf) ** 2 / 4, rel=0.015), section.name
            assert table["Zy"] == approx(np.mean(width**2) * d / 4, rel=0.02), section.name


def test_every_hollow_section_agrees_with_integration_of_its_outline():
    for section in catalogue.family(("RHS", "SHS", "RHS CF", "SHS CF", "CHS")):
        d, b, t = (section.table[key] for key in ("d", "b", "tw"))
        if section.form == "round":
            outer, inner = d / 2, d / 2 - t
        elif "CF" in section.family:
            outer = t * (2 if t <= 0.006 else 2.5 if t <= 0.010 else 3)
            inner = outer - t
        else:
            outer, inner = 1.5 * t, t
        integrals = np.zeros(3)
        for sign, depth, width, radius in ((1, d, b, outer), (-1, d - 2 * t, b - 2 * t, inner)):
            y = strips(depth)
            across = width - 2 * rounding(radius, y - depth / 2 + radius)
            integrals += [sign * np.mean(across * y**power) * depth for power in (0, 2, 1)]
        assert [section.table[key] for key in ("A", "Ix", "Zx")] == approx(integrals, rel=5e-4), section.name
        assert math.isclose(section.weight, 7850 * 9.80665 * section.area)
