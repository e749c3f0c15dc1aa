"""Names, units and values as people type them."""

import numpy as np
import pandas as pd
import pytest
from builders import FT, INCH, KIP, LB, point, result, simple, spread

import beamdesign as bd

G = 9.80665


def picked(name):
    return result(simple("2 ft", spread("1 plf")), {"section": name, "allowable": "1 ksi"})["design"]["section"]


@pytest.mark.parametrize(
    ("typed", "meant"),
    [
        ("W310x39", "W12X26"),
        ("HSS20X12X.313", "HSS20X12X5/16"),
        ("Pipe 1 Sch 40", "Pipe1STD"),
        ("L6x4x1/2 LLV", "L6X4X1/2"),
        ('5-1/8" x 18"', "Glulam 5.125x18"),
        ("W Shapes: W12X26", "W12X26"),
    ],
)
def test_names(typed, meant):
    assert picked(typed) == picked(meant)


def test_timber_by_its_size_in_millimetres():
    design = result(simple("2 m", spread("1 kN/m")), {"section": "50x200", "allowable": "6 MPa"})["design"]
    assert design["checks"]["bending"]["capacity"] == pytest.approx(6e6 * 0.05 * 0.2**2 / 6)


def test_no_section_of_another_material_is_suggested():
    with pytest.raises(bd.BeamDesignError) as refusal:
        picked("8x11")
    assert "W8" not in str(refusal.value)
    assert "C8" not in str(refusal.value)


@pytest.mark.parametrize(
    ("typed", "newtons"),
    [
        ("500#", 500 * LB),
        ("40 psf x 12 sf", 480 * LB),
        ("40 lb per sq ft * 10 sq ft", 400 * LB),
        ("20 lb/lf * 20'-6", 410 * LB),
        ("10 pli * 16 in o.c.", 160 * LB),
        ("2 kli * 1 ft", 24 * KIP),
        ("3 tf", 3000 * G),
        ("2 kipf", 2 * KIP),
        ("0.001 GN", 1e6),
        ("1 short ton", 2000 * LB),
        ("1 long ton", 2240 * LB),
        ("1 metric ton", 1000 * G),
        ("1 kN * sin(atan(3/4))", 600),
        ("1 kN * cos(asin(0.6))", 800),
        ("1 kN * sin(acos(0.8))", 600),
    ],
)
def test_forces(typed, newtons):
    assert result(simple("2 m", point(typed, 0)))["reactions"][0]["force"] == pytest.approx(newtons)


def test_span_in_a_deflection_limit():
    design = {"section": "W12X26", "deflection_limit": "span/360"}
    check = result(simple("30 ft", spread("1 plf")), design)["design"]["checks"]["deflection"]
    assert check["capacity"] == pytest.approx(INCH)


def test_a_sag_in_per_cent_and_a_weight_over_the_span():
    cable = {"span": "100 ft", "weight": "50 lb / L", "sag": "5 %"}
    record = result(cable=cable)
    assert record["solutions"][0]["sag"] == pytest.approx(5 * FT)
    assert any("span" in warning for warning in record["warnings"])


def test_numpy_and_pandas_values():
    beam = bd.Beam(
        "4 m", [bd.Pin(np.int64(0)), bd.Roller("4 m")], [bd.DistributedLoad("1 kN/m", removable=np.bool_(False))]
    )
    design = bd.check(beam, "2x10", allowable="8 MPa", plies=np.int64(2), self_weight=np.bool_(False))
    assert design.section.name == "2-2x10"
    stations = result(simple("4 m", spread("1 kN/m")), output={"at": pd.Series(["1 m", "2 m"])})["stations"]
    assert [station["moment"][0] for station in stations] == pytest.approx([1500, 2000])
