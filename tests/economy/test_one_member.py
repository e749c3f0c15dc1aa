"""Selection by cost, carbon and depth. The expected section comes from checking every one by hand."""

import pandas as pd
import pytest
from builders import simple, spread

import beamdesign as bd
from beamdesign.sections import carbon, catalogue

BEAM = simple("6 m", spread("13 kN/m"))
STEEL = {"family": ["IPE", "HEA"], "allowable": "160 MPa", "self_weight": False, "bracing": "continuous"}
PASSING = [one for one in catalogue.family(("IPE", "HEA")) if one.modulus * 160e6 >= 13e3 * 6**2 / 8]
G = 9.80665


def picked(**keys):
    return bd.run({"beam": BEAM, "design": STEEL | keys})


@pytest.mark.parametrize(
    ("keys", "per_metre"),
    [
        (
            {"price": {"IPE": "2 / kg", "hea": "0.5 / lb"}},
            lambda s: s.weight / G * (2 if s.family == "IPE" else 0.5 / 0.45359237),
        ),
        ({"price": "9000 / m^3"}, lambda s: 9000 * s.area),
        ({"price": {"IPE": "10 / ft", "HEA": "30 / m"}}, lambda s: 10 / 0.3048 if s.family == "IPE" else 30),
    ],
)
def test_the_cheapest_by_mass_volume_or_length(keys, per_metre):
    best, result = min(PASSING, key=per_metre), picked(objective="cost", **keys)
    assert (result.section.name, result.cost) == (best.name, pytest.approx(6 * per_metre(best)))


def test_the_shallowest_and_its_default_carbon():
    best, result = min(PASSING, key=lambda section: section.depth), picked(objective="depth")
    assert (result.section.name, result.cost) == (best.name, None)
    assert result.carbon == pytest.approx(1.66 * 6 * best.weight / G)
    assert "shallowest" in repr(result)
    assert "1.66 kgCO2e/kg (open sections, world: IStructE" in repr(result).replace("\n", " ")


def test_the_published_carbon_factors():
    factors = [
        carbon.OPEN_SECTIONS,
        carbon.HOLLOW_SECTIONS,
        carbon.PLATE,
        carbon.REUSED_STEEL,
        carbon.SAWN,
        carbon.GLULAM,
        carbon.LVL,
    ]
    assert [(factor.value, *factor.spread) for factor in factors] == [
        (1.66, 0.567, 2.45),
        (2.59, 2.50, 2.78),
        (2.47, 2.38, 2.47),
        (0.0537, 0.0447, 0.0698),
        (0.263, 0.075, 0.263),
        (0.512, 0.10, 0.64),
        (0.39, 0.239, 0.786),
    ]
    assert carbon.LSL.value == 0.504


@pytest.mark.parametrize(("family", "factor"), [("W", 1.66), ("HSS", 2.59), ("Pipe", 2.59)])
def test_a_tube_has_more_carbon_than_an_open_section(family, factor):
    result = picked(family=family)
    assert result.carbon == pytest.approx(factor * 6 * result.section.mass_per_length.m_as("kg/m"))


@pytest.mark.parametrize(
    ("keys", "cause"),
    [
        ({"objective": "cost"}, "give a price"),
        ({"objective": "cost", "price": {"IPE": "2 / kg"}}, "cost of HEA"),
        ({"price": 2}, "per mass, volume or length"),
        ({"price": "-2 / kg"}, "greater than zero"),
        ({"carbon": -1.29}, "greater than zero"),
        ({"price": {"IPN": "2 / kg"}}, "unknown family"),
        ({"objective": "price"}, "unknown objective"),
    ],
)
def test_refusals(keys, cause):
    with pytest.raises(bd.BeamDesignError, match=cause):
        picked(**keys)


def test_the_best_adequate_design_wins():
    timber = {"family": "glulam", "allowable": "12 MPa", "density": "500 kg/m^3", "bracing": "continuous"}
    designs = [
        STEEL | {"price": "1 / kg"},
        timber | {"price": "100 / m^3"},
        STEEL | {"family": None, "section": "IPE80", "price": "0.01 / kg"},
    ]
    record = bd.run({"beam": BEAM, "design": [design | {"objective": "cost"} for design in designs]}).to_dict()
    assert [design["status"] for design in record["designs"]] == ["ok", "ok", "inadequate"]
    assert record["design"]["section"].startswith("Glulam")
    with pytest.raises(bd.BeamDesignError, match="one objective"):
        bd.run({"beam": BEAM, "design": [STEEL, timber | {"objective": "depth"}]})
    with pytest.raises(bd.BeamDesignError, match=r"design\[2\].*checks no bending"):
        bd.run({"beam": BEAM, "design": [STEEL, {"family": "IPE", "deflection_limit": "L/100"}]})


def test_a_stock_lists_own_prices():
    stock = pd.DataFrame({"name": ["IPE270", "IPE300", "IPE120"], "Price (€/m)": [60, 45, 10]})
    result = picked(family=None, stock=stock, objective="cost")
    assert (result.section.name, result.cost) == ("IPE300", 270)


def test_a_schedules_price_and_carbon_are_inputs_only_if_they_are_rates():
    beams = pd.DataFrame({"span (m)": [6], "UDL (kN/m)": [5], "section": "IPE300", "allowable": "160 MPa"})
    mass = 6 * catalogue.named("IPE300").weight / G
    rates = bd.run(beams.assign(**{"Price ($/kg)": 2, "Carbon": 0.6}))[0]
    assert (rates.cost, rates.carbon) == pytest.approx((2 * mass, 0.6 * mass))
    results = bd.run(beams.assign(Price=480, Carbon=420, Objective="span the door"))[0]
    assert (results.cost, results.carbon) == (None, pytest.approx(1.66 * mass))


def test_cost_is_a_quantity_of_a_study():
    beam = bd.Beam("s", [bd.Pin(0), bd.Roller("L")], [bd.DistributedLoad("1 kN/m")])
    keys = {"section": "IPE300", "allowable": "160 MPa", "price": "50 / m"}
    best = bd.optimise(beam, maximise="s", vary={"s": ["1 m", "9 m"]}, subject_to="cost <= 200", **keys)
    assert best.parameters["s"].m_as("m") == pytest.approx(4)
