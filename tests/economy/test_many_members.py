"""[economy], against checking every choice of sections through the public interface."""

import itertools
import random
from pathlib import Path

import openpyxl
import pandas as pd
import pytest
from builders import simple, spread

import beamdesign as bd
from beamdesign import examples
from beamdesign.sections import catalogue

IPE = {"family": "IPE", "allowable": "160 MPa", "bracing": "continuous"}
MASS = {section.name: section.weight / 9.80665 for section in catalogue.family(("IPE", "W"))}


def beams(spans, loads, **more):
    names = [f"B{number}" for number in range(1, len(spans) + 1)]
    return pd.DataFrame({"name": names, "span (m)": spans, "UDL (kN/m)": loads, **more})


def run(schedule, design=IPE, **economy):
    return bd.run({"schedule": schedule, "design": design, "economy": economy})


def records(results):
    *members, economy = results.to_dict()["results"]
    return [member["design"]["section"] for member in members], economy


@pytest.mark.parametrize("seed", range(3))
def test_few_sections_to_a_code_where_a_heavier_one_may_fail(seed):
    chance = random.Random(seed)
    stock = [*chance.sample([name for name, mass in MASS.items() if name[0] == "W" and 25 < mass < 110], 9), "W14X132"]
    design = {"code": "AISC 360-22 LRFD", "stock": stock, "deflection_limit": "L/300"}
    rows = [(chance.randint(10, 30), chance.randint(3, 12) * 100, chance.randint(1, 5)) for _ in range(6)]
    masses = []
    for span, load, count in rows:
        beam = bd.Beam(f"{span} ft", [bd.Pin(0), bd.Roller("L")], [bd.DistributedLoad(f"{load} plf", case="D")])
        passing = [name for name in stock if bd.check(beam, name, **design).status == "ok"]
        masses.append({name: count * span * 0.3048 * MASS[name] for name in passing})
    best = [
        min(
            sum(min(own.get(name, 1e9) for name in some) for own in masses) for some in itertools.combinations(stock, n)
        )
        for n in (1, 2)
    ]
    results = run(pd.DataFrame(rows, columns=["span (ft)", "dead (plf)", "qty"]), design, max_sections=2)
    sections, economy = records(results)
    assert (results.status, economy["optimal"], set(sections)) == ("ok", True, set(economy["sections"]))
    assert [economy["mass"], *economy["by_count"][:2]] == pytest.approx([best[1], *best])


@pytest.mark.parametrize("pressure", [3.0, 3.3, 3.6, 3.9, 4.2, 4.5])
def test_girders_pass_under_the_weights_that_are_chosen(pressure):
    names = ["IPE140", "IPE180", "IPE220", "IPE240", "IPE270", "IPE300"]
    row = {"type": "reaction", "of": "joist", "support": 1, "at": "0.25 m", "spacing": "0.5 m"}
    members = [
        {"name": "joist", "quantity": 12, "beam": simple("5 m", spread(f"{pressure} kPa * 0.5 m"))},
        {"name": "girder", "beam": simple("6 m", row)},
        {"name": "lintel", "quantity": 60, "beam": simple("5 m", spread("9 kN/m"))},
    ]
    design, totals = IPE | {"family": None, "stock": names}, []
    for choice in (own for own in itertools.product(names, names[2:], names[2:]) if len(set(own)) <= 2):
        given = [member | {"design": {"section": name}} for member, name in zip(members, choice)]
        if (results := bd.run({"design": design, "members": given})).status == "ok":
            totals.append(results.total_mass.m_as("kg"))
    results = bd.run({"design": design, "members": members, "economy": {"max_sections": 2}})
    assert (results.status, results.total_mass.m_as("kg")) == ("ok", pytest.approx(min(totals)))


def test_a_group_shares_a_section_and_a_given_one_counts():
    schedule = beams([3, 6, 3, 3], 10, group=["a", "A", None, None], section=[None, None, None, "IPE400"])
    assert records(run(schedule, max_sections=3))[0] == ["IPE240", "IPE240", "IPE140", "IPE400"]
    assert records(run(schedule, max_sections=2))[0] == ["IPE240", "IPE240", "IPE240", "IPE400"]
    with pytest.raises(bd.BeamDesignError, match="it takes 2"):
        run(schedule.assign(section=["IPE300", None, None, "IPE400"]), max_sections=1)


def test_several_members_from_one_piece_and_the_rest_bought():
    yard = pd.DataFrame({"Section": ["IPE140", "IPE80"], "Length (mm)": [6005, 9000], "Qty": [1, 3]})
    economy = records(run(beams([3], 10, qty=3), reuse=yard, kerf="5 mm", stock_lengths=["4 m"]))[1]
    assert (economy["reused"], economy["bars"], economy["new_mass"]) == (2, 1, pytest.approx(3 * MASS["IPE140"]))
    assert economy["carbon"] == pytest.approx(MASS["IPE140"] * (3 * 1.66 + 6 * 0.0537))
    assert any("grade" in warning for warning in economy["warnings"])
    assert records(run(beams([3], 10, qty=3), reuse=yard, kerf="6 mm"))[1]["reused"] == 1


@pytest.mark.parametrize(
    ("design", "piece", "serves"),
    [
        (IPE, {"name": "HEA200"}, True),
        (IPE, {"name": "C15X50"}, False),
        (IPE, {"name": "Glulam 6.75x24"}, False),
        (IPE | {"max_depth": "180 mm"}, {"name": "IPE300"}, False),
        (IPE | {"allowable": "300 MPa"}, {"name": "IPE300", "material": "S235"}, False),
        (IPE | {"allowable": "300 MPa"}, {"name": "IPE300", "material": "A36"}, False),
        (IPE, {"name": "IPE300", "material": "S235"}, True),
        (IPE, {"name": "IPE300", "material": "wrought iron"}, False),
        (
            {"family": "IPE", "yield_stress": "355 MPa", "safety_factor": 2.5},
            {"name": "IPE300", "material": "S275"},
            False,
        ),
        ({"family": "sawn", "allowable": "12 MPa", "density": "500 kg/m^3", "plies": 3}, {"name": "2x12"}, False),
        ({"code": "AISC 360-22 ASD", "family": "W"}, {"name": "W12X26", "material": "A36"}, False),
        ({"code": "AISC 360-22 ASD", "family": "W"}, {"name": "W12X26", "material": "ASTM A992"}, True),
    ],
)
def test_which_pieces_may_serve(design, piece, serves):
    schedule = pd.DataFrame({"span (m)": [3], "dead (kN/m)": [10]})
    assert records(run(schedule, design, reuse=[piece | {"length": "5 m"}]))[1]["reused"] == serves


def test_materials_are_not_cut_from_one_bar():
    schedule = pd.DataFrame({"span (m)": [3, 3], "dead (kN/m)": 5, "material": ["A992", "A36"], "section": "W12X26"})
    assert records(run(schedule, {"code": "AISC 360-22 ASD"}, stock_lengths=["12 m"]))[1]["bars"] == 2


def test_a_failing_member_is_named_and_keeps_the_file_from_passing():
    results = run(beams([3, 30], [10, 900]), max_sections=1)
    assert (results.status, records(results)[1]["status"]) == ("inadequate", "inadequate")
    assert any("does not pass: B2" in warning for warning in results.warnings)


@pytest.mark.parametrize(
    ("economy", "cause"),
    [
        ({"stock_lengths": ["5 m"]}, '"B2" is 6 m long'),
        ({"max_sections": 0}, "max_sections"),
        ({"kerf": "3 mm"}, "goes with"),
        ({"reuse": [{"name": "IPE301", "length": "5 m"}]}, "unknown section"),
        ({"reuse": [{"name": "IPE300", "length": "5 m", "quantity": 600}] * 2}, "past the limit of 1000"),
        ({"reuse": pd.DataFrame({"name": ["IPE300"], "length (m)": 5, "Section loss": "20%"})}, "may change what"),
    ],
)
def test_refusals(economy, cause):
    with pytest.raises(bd.BeamDesignError, match=cause):
        run(beams([3, 6], 10), **economy)


def test_keys_above_a_schedules_header(tmp_path):
    (tmp_path / "yard.csv").write_text("name,length (m)\nIPE240,3\n")
    rows = [
        "Max sections,1",
        "Stock lengths (m),6,12",
        "Kerf: 5 mm",
        "reuse,yard.csv",
        "name,span (m),UDL (kN/m),family,allowable",
    ]
    (tmp_path / "b.csv").write_text("\n".join([*rows, "B1,3,10,IPE,160 MPa", "B2,6,10,IPE,160 MPa"]))
    sections, economy = records(bd.run(tmp_path / "b.csv"))
    assert (sections, economy["reused"], economy["bought_length"]) == (["IPE240"] * 2, 1, 6)


def test_a_named_schedule_is_never_overwritten_and_takes_its_defaults(tmp_path):
    pd.DataFrame({"span (m)": [6], "dead (kN/m)": 10, "unbraced length (m)": 2}).to_excel(
        tmp_path / "b.xlsx", index=False
    )
    (tmp_path / "job.toml").write_text('schedule = "b.xlsx"\n[design]\nfamily = "W"\ncode = "AISC 360-22 ASD"')
    results = bd.run(tmp_path / "job.toml")
    beam = bd.Beam("6 m", [bd.Pin(0), bd.Roller("L")], [bd.DistributedLoad("10 kN/m", case="D")])
    alone = bd.select(beam, family="W", code="AISC 360-22 ASD", bracing={"spacing": "2 m"})
    assert results[0].section.name == alone.section.name
    with pytest.raises(bd.BeamDesignError, match="input"):
        results.save(tmp_path / "b.xlsx")


def test_the_order_list_adds_up_in_the_workbook(tmp_path):
    results = bd.run(Path(examples.__file__).with_name("economy.toml"))
    cells = [cell.value for row in openpyxl.load_workbook(results.save(tmp_path / "e.xlsx"))["Order"] for cell in row]
    assert sum(str(cell).startswith("=SUM(") for cell in cells) == 5
    assert results.order_list()["whole length (m)"].sum() == pytest.approx(records(results)[1]["bought_length"])
    assert results.by_count()["sections"].tolist() == [1, 2, 3, 4, 5, 6]
    assert set(results.cutting_plan()["bar"]) == {"new", "in hand"}


def test_own_sections_of_one_name_and_shapes_of_two_metals_are_ordered_apart():
    def bars(*designs):
        members = [
            {"name": str(n), "beam": simple("2 m", spread("1 kN/m")), "design": one} for n, one in enumerate(designs)
        ]
        results = bd.run(
            {"design": {"allowable": "160 MPa"}, "members": members, "economy": {"stock_lengths": ["4 m"]}}
        )
        return records(results)[1]["bars"]

    light, heavy = ({"stock": pd.DataFrame({"name": ["P1"], "Wel (cm^3)": s, "weight (kg/m)": 20})} for s in (200, 700))
    flat = {"section": {"shape": "rectangle", "width": "30 mm", "depth": "80 mm"}}
    assert bars(light, light) == bars(flat, flat) == 1
    assert bars(light, heavy) == bars(flat | {"E": "70 GPa"}, flat | {"E": "210 GPa"}) == 2


@pytest.mark.parametrize("most", [1, 2])
def test_a_girder_may_be_lighter_under_a_dearer_beam(most):
    design = IPE | {"family": ["IPE", "HEA"], "objective": "cost", "price": {"IPE": "2/kg", "HEA": "1.4/kg"}}
    girder = simple("7 m", {"type": "reaction", "of": "B", "support": 1, "at": "L/2"})
    members = [
        {"name": "B", "beam": simple("6 m", spread("4.03 kN/m"))},
        {"name": "G", "beam": girder, "design": {"family": "IPE"}},
    ]
    sections, economy = records(bd.run({"design": design, "members": members, "economy": {"max_sections": most}}))
    assert (sections, economy["by_count"][0]) == (["IPE180"] * 2, pytest.approx(13 * MASS["IPE180"]))
