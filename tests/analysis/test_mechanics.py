"""Stiffness that varies, rotational springs, foundations, heat, shear deformation, lift-off and frequency."""

import itertools
import math
import random

import numpy as np
import pytest
from builders import cantilever, on, point, result, simple, spread
from scipy.optimize import brentq
from transfer_oracle import TransferBeam

import beamdesign as bd
from beamdesign.beams.design import filling
from beamdesign.sections import catalogue

EI, G = "9000 kN*m^2", 9.80665
IPE = {"family": "IPE", "allowable": "160 MPa", "bracing": "continuous"}
SUN = {"type": "thermal", "top": "-10 K", "bottom": "10 K"}


def random_beam(seed):
    """The oracle's beam, and the same as a problem file gives it."""
    chance = random.Random(seed)
    foundation = chance.choice([0, 0, 1e4, 1e6, 1e8])
    supports, tables = [], []
    for at in sorted(chance.sample(range(13), chance.randint(0 if foundation else 3, 4))):
        up, turn = chance.choice([math.inf, math.inf, 1e6]), chance.choice([0, 1e4, 1e7, 1e12])
        supports.append((at, up, turn))
        tables.append(
            {"type": "pin", "at": f"{at} m"} | ({"type": "spring", "stiffness": "1 kN/mm"} if up == 1e6 else {})
        )
        tables[-1] |= {"rotational_stiffness": f"{turn} N*m/rad"} if turn else {}
    steps = chance.choice([[(12, 9e6)], [(4.5, 2e7), (12, 5e6)]])
    forces = [(chance.randint(0, 48) / 4, chance.randint(-9, 30) * 1e3) for _ in range(2)]
    heat, shear = chance.choice([0, 30]), chance.choice([math.inf, 2e7])
    hinges = [6.25] if foundation and chance.random() < 0.5 else []
    oracle = TransferBeam(12, steps, supports, forces, (2e3, 5e3), (0, heat * 1e-5 / 0.5), foundation, shear, hinges)
    loads = [*(point(f"{force} N", f"{at} m") for at, force in forces), spread(["2 kN/m", "5 kN/m"])]
    loads.append({"type": "thermal", "top": 0, "bottom": [0, f"{heat} K"], "depth": "0.5 m", "expansion": "1e-5 / K"})
    tables += [{"type": "ground", "stiffness": f"{foundation} N/m^2"}] if foundation else []
    table = {"length": "12 m", "supports": tables, "loads": loads, "hinges": [f"{at} m" for at in hinges]}
    table["EI"] = [{"value": f"{value} N*m^2", "end": f"{end} m"} for end, value in steps]
    return oracle, table | ({"GA": f"{shear} N"} if shear < math.inf else {})


@pytest.mark.parametrize("seed", range(24))
def test_random_beams_against_matrix_exponentials(seed):
    oracle, table = random_beam(seed)
    places = [0, 3.1, 7.7, 11.3]
    record = bd.run({"beam": table, "output": {"at": [f"{at} m" for at in places]}}).to_dict()
    for name, expected in zip(("shear", "moment", "slope", "deflection"), np.transpose(oracle.states(places))):
        values = [np.ravel(station[name])[-1] for station in record["stations"]]
        assert values == pytest.approx(expected, abs=1e-9 * record[name]["abs_max"]["value"])
    loads = sum(force for _, force in oracle.forces) + 42e3
    assert sum(reaction["force"] for reaction in record["reactions"]) == pytest.approx(loads, rel=1e-9)


@pytest.mark.parametrize("seed", [seed for seed in range(24) if not random_beam(seed)[0].foundation][:5])
def test_influence_lines_allow_for_springs_shear_and_steps(seed):
    oracle, table = random_beam(seed)
    oracle.forces, oracle.load, oracle.curvature = [(2.3, 1)], (0, 0), (0, 0)
    line = bd.run({"beam": table}).influence_line("moment", "7.7 m")
    assert line("2.3 m").m_as("m") == pytest.approx(oracle.states([7.7])[0][1], abs=1e-9)


def test_a_very_long_beam_on_a_foundation_keeps_its_digits():
    """Hetényi's endless beam, with β = 0.5 / m and βL = 1000."""
    rail = {"length": "2 km", "supports": [{"type": "ground", "stiffness": "2250 kN/m^2"}], "EI": EI}
    record = bd.run({"beam": rail | {"loads": [point("20 kN", "L/2")]}}).to_dict()
    assert record["moment"]["max"]["value"] == pytest.approx(20e3 / (4 * 0.5), rel=1e-10)
    assert record["pressure"]["max"]["value"] == pytest.approx(20e3 * 0.5 / 2, rel=1e-10)
    assert record["pressure"]["min"]["value"] == pytest.approx(-5e3 * math.exp(-math.pi), rel=1e-9)
    assert "foundation pulls" in record["warnings"][0]


def test_a_section_gives_its_depth_expansion_and_shear_area():
    assert (pytest.approx(6.5e-6 * 1.8), 12e-6) == (filling.AMERICAN_EXPANSION, filling.EUROPEAN_EXPANSION)
    assert filling.SHEAR_SHARES == {"rectangle": 5 / 6, "circle": 0.9, "pipe": 0.5, "round": 0.5}
    held = simple("4 m", SUN) | {"supports": [{"type": "fixed", "at": 0}, {"type": "fixed", "at": "L"}]}
    warmed = bd.run({"beam": held, "design": {"section": "IPE300", "allowable": "160 MPa", "self_weight": False}})
    assert warmed.stress.max.value.m_as("Pa") == pytest.approx(210e9 * 12e-6 * 10, rel=1e-3)
    timber = {"section": {"shape": "rectangle", "width": "0.1 m", "depth": "0.3 m"}, "E": "12 GPa"}
    bent = bd.run({"beam": cantilever("1 m", point("1 kN", "L"), shear_deformation=True), "design": timber})
    expected = 1e3 / (3 * 12e9 * 0.1 * 0.3**3 / 12) + 1e3 / (12e9 / 16 * 0.03 * 5 / 6)
    assert bent.deflection.min.value.m_as("m") == pytest.approx(-expected)


def test_heat_that_cannot_expand_is_a_concern():
    held = simple("4 m", SUN | {"top": "T", "bottom": "T"}) | {
        "supports": [{"type": "pin", "at": at} for at in (0, "L")]
    }
    warmed = bd.run({"parameters": {"T": "40 K"}, "beam": held, "design": IPE})
    assert [concern.check for concern in warmed.concerns] == ["buckling"]


@pytest.mark.parametrize("seed", range(15))
def test_lift_off_against_every_set_of_supports(seed):
    chance = random.Random(seed)
    places = [0, *sorted(chance.sample(range(1, 12), 3)), 12]
    loads = [point(f"{chance.randint(5, 50)} kN", f"{chance.uniform(0.2, 11.8)} m"), spread("0.05 kN/m")]
    supports = on(*(f"{at} m" for at in places))
    beam = {"length": "12 m", "loads": loads, "EI": EI}
    lifting = bd.run({"beam": beam | {"supports": [support | {"lift_off": True} for support in supports]}})
    fitting = []
    for kept in (some for count in range(2, 6) for some in itertools.combinations(supports, count)):
        solved = bd.run({"beam": beam | {"supports": kept}})
        is_clear = all(solved.deflection(support["at"]).m_as("m") > -1e-12 for support in supports)
        if is_clear and all(reaction.force.m >= 0 for reaction in solved.reactions):
            fitting.append([solved.moment("5.5 m").m_as("N*m"), solved.deflection("12 m").m_as("m")])
    (expected,) = fitting
    assert [lifting.moment("5.5 m").m_as("N*m"), lifting.deflection("12 m").m_as("m")] == pytest.approx(
        expected, abs=1e-7
    )


def lifting(*loads, **more):
    supports = [*on(0, "4 m"), {"type": "roller", "at": "L", "lift_off": True}]
    return {"length": "8 m", "supports": supports, "loads": list(loads), **more}


def test_each_combination_has_its_own_contact_and_selection_counts_the_weight():
    beam = lifting(spread("1 kN/m", case="D"), spread("20 kN/m", end="4 m", case="Q"), combinations=["D", "D + Q"])
    end = bd.run({"beam": beam}).reactions[2]
    assert [end.force.m_as("N"), end.min_force.m_as("N")] == pytest.approx([3 / 8 * 4e3, 0])
    picked = bd.run({"beam": beam, "design": IPE})
    weight = 1e3 + G * picked.section.mass_per_length.m_as("kg/m")
    assert picked.moment("4 m", bound="min").m_as("N*m") == pytest.approx(-weight * 4**2 / 2)
    assert [concern.check for concern in picked.concerns if "lifts off" in concern.text] == ["lateral_buckling"]


def frequency(beam):
    return bd.run({"beam": beam | {"EI": EI}}).frequency.m_as("Hz")


def test_frequencies_in_closed_form():
    def of_root(root, length=4):
        return root**2 / (2 * math.pi * length**2) * math.sqrt(9e6 * G / 6e3)

    load = spread("6 kN/m")
    assert frequency(simple("4 m", load, spread("9 kN/m", case="L"))) == pytest.approx(of_root(math.pi), rel=1e-8)
    root = brentq(lambda b: math.cos(b) * math.cosh(b) + 1, 1, 3)
    assert frequency(cantilever("4 m", load)) == pytest.approx(of_root(root), rel=1e-8)
    many = {"length": "80 m", "supports": on(*(f"{4 * n} m" for n in range(21))), "loads": [load]}
    assert frequency(many) == pytest.approx(of_root(math.pi), rel=1e-8)
    tip = math.sqrt(3 * 9e6 / 4**3 / 500) / (2 * math.pi)
    assert frequency(cantilever("4 m", point("500 kg", "L"))) == pytest.approx(tip, rel=1e-10)
    sheared = of_root(math.pi) / math.sqrt(1 + 9e6 * (math.pi / 4) ** 2 / 1e7)
    assert frequency(simple("4 m", load, GA="1e7 N")) == pytest.approx(sheared, rel=1e-8)
    bedded = simple("4 m", load) | {"supports": [*on(0, "L"), {"type": "ground", "stiffness": "5 MPa"}]}
    expected = math.hypot(of_root(math.pi), math.sqrt(5e6 * G / 6e3) / (2 * math.pi))
    assert frequency(bedded) == pytest.approx(expected, rel=1e-8)


def test_selection_obeys_the_least_frequency():
    def of(section):
        return math.pi / (2 * 7**2) * math.sqrt(210e9 * section.inertia * G / (3e3 + section.weight))

    best = next(section for section in catalogue.family(("IPE",)) if of(section) >= 12)
    picked = bd.run({"beam": simple("7 m", spread("3 kN/m")), "design": IPE | {"min_frequency": "12 Hz"}})
    assert (picked.section.name, picked.governing) == (best.name, "frequency")
    assert picked.to_dict()["frequency"] == pytest.approx(of(best))


def test_the_moment_under_each_axle_by_position():
    beam = bd.Beam("8 m", [bd.Pin(0), bd.Roller("L")], [bd.MovingLoad(["10 kN", "30 kN"], ["2 m"])])
    row = (
        bd.analyse(beam).table_by_position("1 m").iloc[5]
    )  # the axles are at 5 m and 3 m, so the left reaction is 22.5
    assert row.iloc[-3:].tolist() == pytest.approx([22.5 * 4 - 30, 22.5 * 5 - 60, 22.5 * 3])


BED = [{"type": "ground", "stiffness": "2 MPa"}]


@pytest.mark.parametrize(
    ("problem", "cause"),
    [
        ({"beam": lifting(point("9 kN", "6 m", removable=True))}, "cannot be enveloped"),
        (
            {
                "beam": lifting(point("9 kN", "L"))
                | {"supports": [{"type": "pin", "at": 0, "lift_off": True}, *on(0, "4 m")[1:]]}
            },
            "tips over",
        ),
        ({"beam": simple("4 m", point("1 kN", "1 m")) | {"supports": BED}}, "depend on EI"),
        ({"beam": simple("4 m", {"type": "moving", "value": "1 kN"}, EI=EI) | {"supports": BED}}, "no moving load"),
        ({"beam": simple("4 m", SUN, EI=EI)}, "give its depth"),
        ({"beam": simple("4 m", spread("1 kN/m"), shear_deformation=True, EI=EI)}, "needs a section"),
        (
            {"beam": simple("4 m", spread("1 kN/m"), EI=[{"value": EI, "end": "1 m"}, {"value": EI, "start": "2 m"}])},
            "must start where",
        ),
        ({"beam": simple("4 m", spread("1 kN/m"), EI=f"{EI} * (x / L - 0.2)")}, "greater than zero all along"),
        ({"beam": simple("4 m", spread("1 kN/m", case="L"), EI=EI), "output": {"frequency": True}}, "no mass"),
        ({"beam": simple("4 m", spread("1 kN/m")), "design": IPE | {"min_frequency": 8}}, "needs a unit"),
    ],
)
def test_refusals(problem, cause):
    with pytest.raises(bd.BeamDesignError, match=cause):
        bd.run(problem)


@pytest.mark.parametrize("suffix", [".xlsx", ".html"])
def test_every_feature_has_a_report(tmp_path, suffix):
    beams = [random_beam(seed)[1] for seed in (0, 5)] + [lifting(spread("6 kN/m", end="4 m"), EI=f"{EI} * (1 + x/L)")]
    members = [{"name": f"B{number}", "beam": beam} for number, beam in enumerate(beams)]
    members[0]["output"] = {"frequency": True}
    results = bd.run({"members": members, "output": {"working": True}})
    assert results.status == "ok"
    assert results.save(tmp_path / f"a{suffix}").stat().st_size > 20_000


def test_deflection_is_measured_between_the_supports_that_the_beam_rests_on():
    sunk = {"type": "roller", "at": "L/2", "lift_off": True, "settlement": "40 mm"}
    beam = simple("8 m", spread("8 kN/m")) | {"supports": [*on(0, "L"), sunk]}
    keys = {"section": "IPE300", "deflection_limit": "L/360", "self_weight": False}
    sag = 5 * 8e3 * 8**4 / (384 * 210e9 * catalogue.named("IPE300").inertia)
    assert bd.run({"beam": beam, "design": keys}).utilisation == pytest.approx(sag / (8 / 360))


def test_heat_that_relieves_and_mass_that_is_left_out_are_concerns():
    keys = {"section": "IPE300", "allowable": "160 MPa", "bracing": "continuous"}
    beam = simple("8 m", spread("50 kN/m"), SUN | {"top": "30 K", "bottom": 0}) | {"supports": on(0, "L/2", "L")}
    assert any("thermal load relieves" in concern.text for concern in bd.run({"beam": beam, "design": keys}).concerns)
    floor = bd.run({"beam": simple("7 m", spread("10 kN/m", case="slab")), "design": keys | {"min_frequency": "8 Hz"}})
    assert "mass of case slab" in floor.concerns[0].text


def test_selection_by_frequency_on_a_foundation_agrees_with_naming_each_section():
    """A quick bound on the frequency rules sections out. It must never rule out one that passes."""
    loads = [spread("3 kN/m", case="D"), point("60 kN", "3 m", case="D")]
    beam = {"length": "8 m", "supports": [{"type": "ground", "stiffness": "5000 kN/m^2"}], "loads": loads}
    design = result(beam, {"family": "IPE", "min_frequency": "7.5 Hz"})["design"]
    for name, status in ((design["section"], "ok"), (design["next_lighter"]["section"], "inadequate")):
        named = result(beam, {"section": name, "min_frequency": "7.5 Hz"})
        assert named["status"] == status
        assert named["design"]["checks"]["frequency"]["capacity"] == named["frequency"]
