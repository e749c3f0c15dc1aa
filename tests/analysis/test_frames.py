import cmath
import math

import pytest
from builders import INCH, KSI, on, point, result, simple, spread
from hypothesis import assume, given
from hypothesis import strategies as st
from pytest import approx

import beamdesign as bd
from beamdesign.sections import catalogue

FORCES = ("axial", "shear", "moment")


def xy(z):
    return [f"{z.real!r} m", f"{z.imag!r} m"]


def pins(*points):
    return [{"type": "pin", "at": at} for at in points]


def push(force, **where):
    return {"fx": f"{force.real!r} N", "fy": f"{force.imag!r} N"} | where


def crane(corners, forces, turn=0.0):
    """A bent member and a curved one, tied by a rod, on a pin and a roller."""
    spin = cmath.exp(1j * turn)
    a, b, c, d, e = (each * spin for each in corners)
    return {
        "points": {"A": xy(a), "B": xy(b), "C": xy(c), "E": xy(e)},
        "members": [
            {"name": "bent", "path": ["A", "B", "C"]},
            {"name": "arc", "path": ["C", "E"], "curve": "circle", "through": xy(d)},
            {"name": "tie", "path": ["A", "E"]},
        ],
        "supports": [*pins("A"), {"type": "roller", "at": "E", "angle": f"{turn!r} rad"}],
        "loads": [
            push(forces[0] * spin, at="B", couple="300 N*m"),
            push(forces[1] * spin, member="arc", at="L/3"),
            {"member": "arc", "normal": ["100 N/m", "400 N/m"], "start": "L/2"},
            {"member": "bent", "wx": f"{(forces[2] * spin).real!r} N/m", "wy": f"{(forces[2] * spin).imag!r} N/m"},
        ],
    }


wobble = st.builds(complex, st.integers(-4, 4), st.integers(-4, 4))
corners = st.tuples(*[wobble.map(lambda z, base=base: base + z / 10) for base in (0, 3j, 3 + 5j, 6 + 4j, 7)])
forces = st.tuples(*[wobble.map(lambda z: 250 * z)] * 3)


@given(corners, forces, st.floats(-3, 3))
def test_rotating_a_frame_changes_no_internal_force(corners, forces, turn):
    first, second = (
        result(frame=crane(corners, forces, each), output={"step": "0.7 m"})["members"] for each in (0.0, turn)
    )
    for name in first:
        values = [[v for at in found[name]["stations"] for key in FORCES for v in at[key]] for found in (first, second)]
        assert values[1] == approx(values[0], abs=1e-5)
    assert [first[name]["two_force"] for name in first] == [False, False, True]


@given(corners, forces)
def test_every_member_and_pin_is_in_equilibrium(corners, forces):
    """The forces carried to a member's far end must be those of the pin there, with no moment left."""
    found = result(frame=crane(corners, forces) | {"weight": "50 N/m"}, output={"at": ["L"]})
    for name, end in (("bent", "C"), ("arc", "E"), ("tie", "E")):
        (last,), pin = found["members"][name]["stations"], found["pins"][end][name]
        assert last["moment"][0] == approx(0, abs=1e-6)
        assert math.hypot(last["axial"][0], last["shear"][0]) == approx(math.hypot(pin["fx"], pin["fy"]), abs=1e-6)
    assert sum(each["fy"] for each in found["pins"]["A"].values()) == approx(found["reactions"][0]["fy"])


@given(st.integers(1, 9), st.integers(0, 10), st.integers(-9, 9), st.integers(-9, 9))
def test_a_straight_member_agrees_with_the_beam_solver(support, at, force, load):
    assume(force or load)
    output = {"step": "0.5 m"}
    beam = simple(
        "10 m", point(f"{force} kN", f"{at} m"), spread([0, f"{load} kN/m"], "2 m"), supports=on(0, f"{support} m")
    )
    frame = {
        "points": {"A": [0, 0], "B": [f"{support} m", 0], "C": ["10 m", 0]},
        "members": [{"name": "m", "path": ["A", "B", "C"]}],
        "supports": [*pins("A"), {"type": "roller", "at": "B"}],
        "loads": [
            {"member": "m", "at": f"{at} m", "fy": f"{-force} kN"},
            {"member": "m", "wy": [0, f"{-load} kN/m"], "start": "2 m"},
        ],
    }
    both = result(beam, output=output)["stations"], result(frame=frame, output=output)["members"]["m"]["stations"]
    ours, theirs = ([v for each in stations for v in (*each["shear"], *each["moment"])] for stations in both)
    assert ours == approx(theirs, abs=1e-6)


def test_a_quarter_circle_under_its_own_weight():
    rod = {"name": "rod", "path": ["B", "A"], "curve": "circle", "through": xy(2 * cmath.exp(0.3j)), "weight": "10 N/m"}
    found = result(
        frame={"points": {"A": xy(2 + 0j), "B": xy(2j)}, "members": [rod], "supports": [{"type": "fixed", "at": "A"}]}
    )
    assert found["members"]["rod"]["moment"]["min"] == approx(
        {"value": -40 * (math.pi / 2 - 1), "at": math.pi}, rel=1e-10
    )
    assert found["reactions"][0]["moment"] == approx(-40 * (math.pi / 2 - 1), rel=1e-10)


@pytest.mark.parametrize("right", [["C", "B"], ["B", "C"]])
def test_a_parabolic_arch(right):
    halves = {"left": (["A", "C"], 5 + 3j), "right": (right, 15 + 3j)}
    arch = {
        "points": {"A": xy(0j), "C": xy(10 + 4j), "B": xy(20 + 0j)},
        "members": [
            {"name": name, "path": path, "curve": "parabola", "through": xy(z)} for name, (path, z) in halves.items()
        ],
        "supports": pins("A", "B"),
    }
    loads = [{"member": name, "wy": "-1 kN/m", "projected": True} for name in halves]
    full, half = result(frame=arch | {"loads": loads}), result(frame=arch | {"loads": loads[:1]})
    assert (full["reactions"][0]["fx"], full["members"]["right"]["moment"]["abs_max"]["value"]) == approx((12500, 0))
    assert [half["members"][name]["moment"]["abs_max"]["value"] for name in halves] == approx(
        [400e3 / 64] * 2, rel=1e-10
    )


def test_a_rope_over_a_pulley():
    """Tied level with the top of the pulley, the rope pulls the post sideways; the wall feels only the hanging load."""
    frame = {
        "points": {"top": xy(0.5j), "A": xy(0j), "C": xy(3 + 0j)},
        "members": [{"name": "m", "path": ["top", "A", "C"]}],
        "supports": [{"type": "fixed", "at": "A"}],
        "ropes": [{"path": ["top", {"at": "C", "radius": "0.5 m"}], "tension": "100 N", "hangs": True}],
    }
    found = result(frame=frame)
    assert [found["reactions"][0][key] for key in ("fx", "fy", "moment")] == approx([0, 100, 350])
    assert found["members"]["m"]["axial"]["min"]["value"] == approx(-100)


BRACKET = {
    "points": {"A": xy(3j), "B": xy(4 + 3j), "C": xy(6 + 3j), "D": xy(0j)},
    "members": [{"name": "arm", "path": ["A", "B", "C"]}, {"name": "strut", "path": ["D", "B"]}],
    "supports": pins("A", "D"),
    "loads": [{"at": "C", "fy": "-12 kN"}],
}


def test_members_are_selected_for_axial_force_with_moment():
    found = bd.select(bd.Frame(**BRACKET), family="IPE", allowable="160 MPa", self_weight=False)
    ratios = {each.name: (24e3 / each.area + 24e3 / each.modulus) / 160e6 for each in catalogue.family(("IPE",))}
    name = next(name for name, ratio in ratios.items() if ratio <= 1)
    assert found.members["arm"][-2:] == (name, approx(ratios[name]))
    assert found.concerns[0].check == "buckling" and "strut" in found.warnings[0]
    weighed = result(
        frame=BRACKET, design={"section": {"shape": "circle"}, "allowable": "160 MPa", "density": "7850 kg/m^3"}
    )
    mass = sum(each["design"]["mass_per_length"] * each["length"] for each in weighed["members"].values())
    assert sum(each["fy"] for each in weighed["reactions"]) == approx(12e3 + 9.80665 * mass)


def test_the_best_place_for_a_strut():
    frame = BRACKET | {"points": BRACKET["points"] | {"B": ["b", "3 m"]}, "loads": [{"member": "arm", "wy": "-1 kN/m"}]}
    found = result(frame=frame, optimise={"minimise": "moment", "vary": {"b": ["1 m", "5.9 m"]}})
    assert found["parameters"]["b"] == approx(6 / math.sqrt(2))


@pytest.mark.parametrize(
    ("change", "cause"),
    [
        ({"supports": pins("A")}, r"mechanism with 2 degrees of freedom \(arm, strut"),
        ({"supports": pins("A", "D", "C")}, "indeterminate by 2"),
        ({"points": BRACKET["points"] | {"D": xy(-1 + 3j)}}, "mechanism with 1 degree of freedom.*indeterminate by 1"),
        ({"loads": [{"at": "B", "couple": "1 kNm"}]}, "name the member"),
        ({"loads": [{"at": "Z", "fy": "1 kN"}]}, "unknown point"),
        ({"loads": [{"member": "strut", "at": "6 m", "fy": "1 kN"}]}, "off the member"),
    ],
)
def test_refused_frames(change, cause):
    with pytest.raises(bd.BeamDesignError, match=cause):
        result(frame=BRACKET | change)


def test_a_textbook_grooved_strut():
    segments = [{"length": "18 in", "area": "4 in^2"}, {"length": "12 in", "area": "3 in^2"}]
    found = result(
        bar={"E": "12500 ksi", "segments": segments, "loads": [{"value": "-24 kip", "at": "L"}]},
        design={"allowable": "7 ksi"},
    )
    assert (found["elongation"] / INCH, found["stress"]["min"]["value"] / KSI) == approx((-0.01632, -8))
    assert (found["status"], found["design"]["utilisation"]) == ("inadequate", approx(8 / 7))


def test_a_hollow_heated_bar_and_its_modulus_from_a_strain():
    bar = bd.Bar(
        [{"length": "2 m", "diameter": "50 mm", "inner_diameter": "30 mm"}], [{"value": "40 kN", "at": "1 m"}], E="Y"
    )
    stress = 40e3 / (math.pi * 4e-4)
    found = bd.find(
        bar, vary={"Y": ("1 GPa", "500 GPa")}, where=[{"quantity": "strain", "at": "0.5 m", "equals": 4e-4}]
    )
    assert found.parameters["Y"].m_as("Pa") == approx(stress / 4e-4)
    heated = bd.Bar(bar.segments, bar.loads, E="200 GPa", expansion="1e-5/K", temperature_change="90 degF")
    assert bd.analyse(heated).elongation.m_as("m") == approx(stress / 200e9 + 1e-3)


def test_a_shaft():
    torques = [{"value": f"{value} N*m", "at": f"{at} m"} for at, value in enumerate((-10, 15, 20))]
    found, polar = (
        result(shaft={"length": "4 m", "torques": torques, "diameter": "20 mm", "G": "80 GPa"}),
        math.pi * 0.02**4 / 32,
    )
    assert [each["torque"] for each in found["segments"]] + [found["reactions"][0]["torque"]] == [-10, 5, 25, -25]
    assert (found["stress"]["max"]["value"], found["twist"]) == approx((25 * 0.01 / polar, 45 / 80e9 / polar))


def test_a_given_weight_adds_to_the_sections_own():
    found = result(frame=BRACKET | {"weight": "100 N/m"}, design={"section": "IPE300", "allowable": "160 MPa"})
    assert sum(each["fy"] for each in found["reactions"]) == approx(
        12e3 + 11 * (100 + catalogue.named("IPE300").weight)
    )
