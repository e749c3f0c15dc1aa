"""Tables of sections in the layouts in which they are published."""

import pytest
from builders import INCH, PSI, result, simple, spread

import beamdesign as bd

BEAM = simple("4 m", spread("10 kN/m"))
AMERICAN = """Type,EDI_Std_Nomenclature,AISC_Manual_Label,T_F,W,A,d,h,bf,Ix,Zx,Sx,Iy,J,Cw
W,W12X26,W12X26,F,26.0,7.65,12.2,–,6.49,204,37.2,33.4,17.3,0.300,607
"""
BRITISH = """\
Section designation,Mass per metre,Depth of section,Second moment of area,,Elastic modulus,,Plastic modulus,
,,,Axis y-y,Axis z-z,Axis y-y,Axis z-z,Axis y-y,Axis z-z
,kg/m,mm,cm4,cm4,cm3,cm3,cm3,cm3
254x146x31,31.1,251.4,4410,448,351,61.3,393,94.1
"""
AUSTRALIAN = """Designation,Mass (kg/m),d (mm),Ix (10^6 mm4),Zx (10^3 mm3),Sx (10^3 mm3)
250UB31.4,31.4,252,44.5,354,397
"""
EUROPEAN = 'Profile;G (kg/m);h (mm);Iy (cm4);"Wel,y (cm3)";"Wpl,y (cm3)"\nmine;22,4;200;1943;194,3;220,6\n'


@pytest.fixture
def designed(tmp_path):
    def design(text, beam=BEAM, more=None, **told):
        (path := tmp_path / "stock.csv").write_text(text, "utf-8")
        keys = more or {"allowable": "250 MPa"}
        return result(beam, {"stock": {"path": str(path), **told}, "bracing": "continuous", **keys})

    return design


def modulus(record):
    return record["design"]["checks"]["bending"]["capacity"] / 250e6


@pytest.mark.parametrize(
    ("text", "elastic", "mass"),
    [
        (AMERICAN, 33.4 * INCH**3, 26 * 1.48816),
        (BRITISH, 351e-6, 31.1),
        (AUSTRALIAN, 354e-6, 31.4),
        (EUROPEAN, 194.3e-6, 22.4),
        ("name,Sxx (cm3),mass (kg/m)\nIPE300,400,42.2\n", 400e-6, 42.2),
    ],
)
def test_the_elastic_modulus_and_the_weight_are_the_rows_own(designed, text, elastic, mass):
    record = designed(text)
    assert (modulus(record), record["design"]["mass_per_length"]) == pytest.approx((elastic, mass), rel=1e-4)


def test_a_plastic_modulus_is_never_taken_for_the_elastic_one(designed):
    with pytest.raises(bd.BeamDesignError, match="plastic"):
        designed("name,mass (kg/m),d (mm),I (cm4),S (cm3)\n250UB31.4,31.4,252,4450,397\n")


def test_any_table_is_read_once_its_columns_are_told(designed):
    columns = {"Träger": "name", "Widerstand": "S", "Last": "weight"}
    record = designed(
        "Träger,Widerstand,Last\nT1,300,30\n", columns=columns, units={"Widerstand": "cm3", "Last": "kg/m"}
    )
    assert modulus(record) == pytest.approx(300e-6)


def test_what_is_skipped_is_said(designed):
    warnings = designed("name,S (cm3),mass (kg/m),Supplier\nT1,300,30,North yard\n")["warnings"]
    assert any("Supplier" in warning for warning in warnings)


def test_timber_in_stock_under_the_nds(designed):
    joist = simple("12 ft", spread("15 plf", case="D"), spread("50 plf", case="L"))
    code = {"code": "NDS 2018 ASD", "species": "SPF", "grade": "No. 2"}
    design = designed("name,width (in),depth (in)\n2x6,1.5,5.5\n2x10,1.5,9.25\n", joist, code)["design"]
    assert design["section"] == "2x10"
    assert design["checks"]["bending"]["capacity"] == pytest.approx(875 * 1.1 * PSI * 21.39 * INCH**3, rel=1e-3)


@pytest.mark.parametrize(
    ("text", "cause"),
    [
        ("name,mass (kg/m),Sx (cm3)\nUB 254x102x25,25.2,306", "plastic"),
        (",,Plastic modulus\nname,mass (kg/m),Sx (cm3)\nT1,25.2,306", "needs S"),
        ("name,mass (kg/m),S (cm3),Sx min (cm3)\nT1,25,300,120", "Sx min"),
        ("name,mass (kg/m),S (cm3),allowable (MPa)\nT1,25,300,60", "allowable"),
        ("name,mass (kg/m),S (cm3),E (GPa)\nT1,15,500,70", "not the E of"),
    ],
)
def test_a_figure_that_may_weaken_a_section_is_never_passed_over(designed, text, cause):
    with pytest.raises(bd.BeamDesignError, match=cause):
        designed(text, more={"allowable": "160 MPa", "E": "210 GPa"})
