"""The attributes of results, against closed forms and the published section tables."""

import inspect
import math

import numpy as np
import pint
import pytest
from pytest import approx

import beamdesign as bd

SIMPLE = [bd.Pin(0), bd.Roller("L")]
BEAM = bd.Beam("6 m", SIMPLE, [bd.DistributedLoad("10 kN/m")])  # M = 45 kN·m, V = 30 kN
PLANK = {"shape": "rectangle", "width": "100 mm", "depth": "300 mm"}  # I = 225e6 mm⁴, S = 1.5e6 mm³
ARM = bd.Frame(
    {"A": ["0 m", "0 m"], "B": ["2 m", "0 m"]},
    [{"name": "arm", "path": ["A", "B"]}],
    [{"type": "fixed", "at": "A"}],
    [{"at": "B", "fx": "3 kN", "fy": "-5 kN"}],
)
BAR = bd.Bar([{"length": "2 m", "area": "500 mm^2"}], [{"value": "50 kN", "at": "L"}])
SHAFT = bd.Shaft("1 m", [{"value": "2 kN*m", "at": 0}])
CABLE = bd.Cable("100 m", sag="10 m", loads=[bd.DistributedLoad("2 kN/m")])


@pytest.fixture(scope="module")
def plank():
    return bd.check(BEAM, PLANK, E="10 GPa", allowable="40 MPa", allowable_shear="3 MPa", deflection_limit="L/50")


def test_deflection_and_slope(plank):
    assert plank.deflection.min.value.m_as("m") == approx(-5 * 10e3 * 6**4 / (384 * 2.25e6))
    assert plank.deflection.min.at.m_as("m") == approx(3)
    assert plank.slope(0).m_as("rad") == approx(-10e3 * 6**3 / (24 * 2.25e6))


@pytest.mark.parametrize(
    ("name", "unit", "demand", "capacity"),
    [("bending", "kN*m", 45, 40 * 1.5), ("shear", "kN", 30, 3 * 30 / 1.5), ("deflection", "mm", 75, 120)],
)
def test_checks(plank, name, unit, demand, capacity):
    check = plank.checks[name]
    assert (check.demand.m_as(unit), check.capacity.m_as(unit)) == approx((demand, capacity))
    assert check.ratio == approx(demand / capacity)
    assert check.passes


def test_the_summary_of_a_design(plank):
    assert (plank.governing, plank.utilisation, plank.load_factor) == ("bending", approx(0.75), approx(4 / 3))
    assert plank.required_modulus.m_as("mm^3") == approx(45e6 / 40)
    assert plank.stress.min.value.m_as("MPa") == approx(-30)


def test_the_section(plank):
    section = plank.section
    assert section.area.m_as("mm^2") == approx(30e3)
    assert section.inertia.m_as("mm^4") == approx(225e6)
    assert section.modulus.m_as("mm^3") == approx(1.5e6)
    assert (section.width.m_as("mm"), section.depth.m_as("mm")) == approx((100, 300))
    assert section.mass_per_length is None


def test_the_table_of_stations(plank):
    table = plank.table("1.5 m")
    x = np.array([0, 1.5, 3, 4.5, 6])
    assert table["x (m)"].tolist() == approx(x)
    assert table["Moment (kN*m)"].tolist() == approx(10 * x * (6 - x) / 2)


def test_a_diagram_at_several_places_and_either_side_of_a_jump():
    result = bd.analyse(bd.Beam("4 m", SIMPLE, [bd.PointLoad("20 kN", "1 m")]))
    assert result.moment(["1 m", "L/2"]).m_as("kN*m") == approx([15, 10])
    assert result.moment(pint.Quantity(np.array([1.0, 2.0]), "m")).m_as("kN*m") == approx([15, 10])
    assert result.shear("1 m", side="left").m_as("kN") == approx(15)
    assert result.shear("1 m").m_as("kN") == approx(-5)


def test_the_bounds_of_an_envelope():
    loads = [bd.DistributedLoad("10 kN/m"), bd.DistributedLoad("4 kN/m", removable=True, pattern=False)]
    result = bd.analyse(bd.Beam("6 m", SIMPLE, loads))
    assert result.moment("3 m").m_as("kN*m") == approx(63)
    assert result.moment("3 m", bound="min").m_as("kN*m") == approx(45)
    left = result.reactions[0]
    assert (left.force.m_as("kN"), left.min_force.m_as("kN")) == approx((42, 30))


@pytest.mark.parametrize(("material", "yield_ksi"), [("A36", 36), ("A992", 50)])
def test_the_material_sets_the_plastic_moment(material, yield_ksi):
    # AISC 360 F2-1, with Zx = 73.0 in³ from the shapes table.
    beam = bd.Beam("20 ft", SIMPLE, [bd.DistributedLoad("1 klf", case="D")])
    result = bd.check(beam, "W16X40", code="AISC 360-22 LRFD", material=material, bracing="continuous")
    assert result.checks["bending"].capacity.m_as("kip*in") == approx(0.9 * yield_ksi * 73.0)


def test_a_frame():
    result = bd.analyse(ARM)
    reaction = result.reactions["A"]
    assert (reaction.fx.m_as("kN"), reaction.fy.m_as("kN"), abs(reaction.moment.m_as("kN*m"))) == approx((-3, 5, 10))
    member = result.members["arm"]
    assert member.axial("1 m").m_as("kN") == approx(3)
    assert member.shear.abs_max.value.m_as("kN") == approx(5)
    assert member.moment("1 m").m_as("kN*m") == approx(-5)


def test_a_cable():
    result = bd.analyse(CABLE)
    assert result.right.tension.m_as("kN") == approx(math.hypot(250, 100))
    assert result.left.angle.m_as("rad") == approx(math.atan(0.4))
    assert result.tension("50 m").m_as("kN") == approx(250)
    assert result.next_span is None


def public_names(value):
    return [name for name in dir(value) if not name.startswith("_")]


@pytest.mark.parametrize("structure", [BEAM, CABLE, ARM, BAR, SHAFT], ids=lambda model: type(model).__name__)
def test_hasattr_never_raises(structure):
    result = bd.analyse(structure)
    lacking = [name for name in public_names(result) if not hasattr(result, name)]
    assert "objective" in lacking
    for name in lacking:
        with pytest.raises(bd.BeamDesignError):
            getattr(result, name)
    assert inspect.getmembers(result)


def test_a_missing_result_says_why():
    result = bd.analyse(BEAM)
    assert getattr(result, "deflection", None) is None
    with pytest.raises(bd.BeamDesignError, match="need EI"):
        print(result.deflection)


def test_an_envelope_has_no_zeros():
    moving = bd.analyse(bd.Beam("6 m", SIMPLE, [bd.MovingLoad(["10 kN"])]))
    assert not hasattr(moving.moment, "zeros")


def test_results_hand_out_the_public_types(plank):
    cable, frame = bd.analyse(CABLE), bd.analyse(ARM)
    handed_out = {
        bd.Diagram: plank.moment,
        bd.Peak: plank.moment.max,
        bd.Range: plank.stress,
        bd.Reaction: plank.reactions[0],
        bd.Section: plank.section,
        bd.Check: plank.checks["bending"],
        bd.CableShape: cable.solutions[0],
        bd.CableEnd: cable.left,
        bd.LowPoint: cable.low_point,
        bd.Force: frame.reactions["A"],
        bd.FrameMember: frame.members["arm"],
    }
    assert [public for public, value in handed_out.items() if not isinstance(value, public)] == []
