"""What the calls accept, and how they refuse the rest."""

import inspect
import math
from dataclasses import dataclass

import pandas as pd
import pint
import pytest
from pytest import approx

import beamdesign as bd

SIMPLE = [bd.Pin(0), bd.Roller("L")]
BEAM = bd.Beam("6 m", SIMPLE, [bd.DistributedLoad("10 kN/m")])  # M = 45 kN·m
LIFTED = bd.Beam("10 m", [bd.Pin("a"), bd.Roller("L - a")], [bd.DistributedLoad("1 kN/m")])
VARY = {"a": ["0 m", "4 m"]}
STOCK = pd.DataFrame({"name": ["Mine"], "S (mm^3)": [500e3], "mass (kg/m)": [40]})
TEE = {"shape": "tee", "width": "200 mm", "flange_thickness": "20 mm", "web_thickness": "20 mm", "flipped": True}


@pytest.mark.parametrize(
    "choice",
    [
        {"family": "W"},
        {"family": "W", "units": "US"},
        {"family": "W", "axis": "weak"},
        {"family": "WT", "flipped": True},
        {"family": "sawn", "plies": 3},
        {"stock": STOCK},
        {"stock": ["IPE500", "HEB300"], "axis": "weak"},
        {"section": {"shape": "square"}},
        {"section": {"shape": "rectangle", "ratio": 2}, "axis": "weak"},
        {"section": TEE},
    ],
    ids=lambda choice: " ".join(choice),
)
def test_a_picked_section_checks_as_it_was_picked(choice):
    limits = {"allowable": {"tension": "120 MPa", "compression": "160 MPa"}, "self_weight": False}
    picked = bd.select(BEAM, **choice, **limits)
    checked = bd.check(BEAM, picked.section, **limits)
    assert checked.checks["bending"].ratio == approx(picked.checks["bending"].ratio)
    assert checked.status == "ok"


def test_a_picked_section_can_be_turned():
    plank = bd.check(BEAM, {"shape": "rectangle", "width": "100 mm", "depth": "300 mm"}).section
    assert bd.check(BEAM, plank, axis="weak").stress.max.value.m_as("MPa") == approx(45e6 / (300 * 100**2 / 6))


def test_an_alternative_can_be_checked():
    alternative = bd.select(BEAM, family="IPE", allowable="160 MPa").alternatives[0]
    assert bd.check(BEAM, alternative, allowable="160 MPa").section.name == "IPE270"


def test_a_stock_section_is_not_turned_without_its_list():
    picked = bd.select(BEAM, stock=STOCK, allowable="160 MPa").section
    with pytest.raises(bd.BeamDesignError, match="give the stock again"):
        bd.check(BEAM, picked, axis="weak")


def test_a_shaped_section_is_not_checked_as_if_it_were_prismatic():
    shape = {"shape": "rectangle", "width": "100 mm"}
    shaped = bd.select(BEAM, section=shape, constant_strength=True, min_size="50 mm", allowable="30 MPa")
    with pytest.raises(bd.BeamDesignError, match="not one section"):
        bd.check(BEAM, shaped.section)


def test_subclasses_of_models_are_accepted():
    @dataclass(frozen=True)
    class Joist(bd.Beam):
        mark: str = ""

    class Wall(bd.Pin):
        pass

    class Floor(bd.DistributedLoad):
        pass

    class Wire(bd.Cable):
        pass

    joist = Joist("6 m", [Wall(0), Wall("L")], [Floor("10 kN/m")], mark="J1")
    assert bd.analyse(joist).moment.max.value.m_as("kN*m") == approx(45)
    assert bd.best_supports(joist).parameters["support1"].m_as("m") == approx(3 * (math.sqrt(2) - 1))
    assert bd.analyse(Wire("100 m", sag="10 m", loads=[Floor("2 kN/m")])).horizontal_tension.m_as("kN") == approx(250)


def test_american_spelling():
    # Shear is least when the overhangs carry half the load.
    assert bd.optimize(LIFTED, minimize="shear", vary=VARY).parameters["a"].m_as("m") == approx(2.5)
    assert bd.best_supports(BEAM, minimize="shear").objective.m_as("kN") == approx(60 / 4)
    with pytest.raises(bd.BeamDesignError, match="not both"):
        bd.optimise(LIFTED, minimise="moment", minimize="shear", vary=VARY)


@pytest.mark.parametrize(
    ("call", "words"),
    [
        (lambda: bd.Beam("5 m", suports=[]), "did you mean supports"),
        (lambda: bd.Beam(), "missing a required argument: 'length'"),
        (lambda: bd.Pin(0, 1), r"Pin\(\): too many"),
        (lambda: bd.Cable(spam="1 m"), "did you mean span"),
        (lambda: bd.analyse(BEAM, unit="SI"), "did you mean units"),
        (lambda: bd.sweep(LIFTED, vary={"a": pint.Quantity(1, "m")}), "expected a list"),
        (lambda: bd.optimise(LIFTED), "'vary'"),
        (lambda: bd.best_sag("9 m", "1 N/m", sag="1 m"), "unknown keyword"),
        (lambda: bd.analyse(BEAM).moment("1 m", sides="left"), "did you mean side"),
        (lambda: bd.analyse(BEAM).to_excel(5), "path of a file"),
        (lambda: bd.analyse(BEAM).save("a.html", sheets="all"), "whole number"),
    ],
)
def test_a_call_that_does_not_fit_is_both_kinds_of_error(call, words):
    with pytest.raises(bd.BeamDesignError, match=words) as refusal:
        call()
    assert isinstance(refusal.value, TypeError)


def test_a_type_error_in_the_users_own_function_is_left_alone():
    with pytest.raises(TypeError, match="has no len") as failure:
        bd.analyse(bd.Beam("1 m", SIMPLE, [bd.DistributedLoad(lambda x: len(5))]))
    assert not isinstance(failure.value, bd.BeamDesignError)


SCHEDULE = pd.DataFrame({"name": ["B1"], "span (m)": [4], "UDL (kN/m)": [1], "section": "IPE300"})
ALLOWABLE = {"allowable": "160 MPa"}
RIGHT_CALLS = [
    (bd.Beam, {"length": "5 m", "supports": SIMPLE}),
    (bd.Spring, {"at": 0, "stiffness": "1 kN/m"}),
    (bd.PointLoad, {"value": "1 kN", "at": 0}),
    (bd.DistributedLoad, {"value": "1 kN/m"}),
    (bd.MovingLoad, {"axles": ["1 kN"]}),
    (bd.Cable, {"span": "5 m"}),
    (bd.Frame, {"points": {"A": [0, 0], "B": ["1 m", 0]}, "members": [{"name": "a", "path": ["A", "B"]}]}),
    (bd.Bar, {"segments": [{"length": "1 m", "area": "1 mm^2"}]}),
    (bd.Shaft, {"length": "1 m"}),
    (bd.analyse, {"structure": BEAM}),
    (bd.select, {"structure": BEAM, "family": "IPE", **ALLOWABLE}),
    (bd.check, {"structure": BEAM, "section": "IPE300", **ALLOWABLE}),
    (bd.run, {"source": SCHEDULE}),
    (bd.catalogue, {"family": "IPE"}),
    (bd.optimise, {"structure": LIFTED, "vary": VARY}),
    (bd.find, {"structure": LIFTED, "vary": VARY, "where": [{"quantity": "shear", "equals": "3 kN"}]}),
    (bd.sweep, {"structure": LIFTED, "vary": VARY}),
    (bd.best_supports, {"beam": BEAM}),
    (bd.best_hinge, {"beam": BEAM}),
    (bd.best_counterweight, {"beam": BEAM, "at": "1 m"}),
    (bd.best_sag, {"span": "9 m", "weight": "1 N/m"}),
    (bd.longest_span, {"allowable_tension": "9 N", "weight": "1 N/m"}),
]


@pytest.mark.parametrize(("call", "right"), RIGHT_CALLS, ids=lambda it: getattr(it, "__name__", ""))
def test_any_argument_of_a_wrong_type_is_refused(call, right):
    parameters = inspect.signature(call).parameters.values()
    names = [parameter.name for parameter in parameters if parameter.kind is not parameter.VAR_KEYWORD]
    if call is bd.select:
        names += bd.DesignKeys.__annotations__
    if len(names) < len(parameters):
        names += ["parameters", "units"]
    let_through = []
    for name in [*names, "nonsense"]:
        for wrong in (object(), [object()], {"not a name": object()}):
            try:
                call(**right | {name: wrong})
            except bd.BeamDesignError:
                continue
            except Exception as error:
                let_through.append((name, wrong, error))
            else:
                let_through.append((name, wrong, "accepted"))
    assert let_through == []


def test_results_are_indexed_only_by_name_or_number():
    with pytest.raises(bd.BeamDesignError, match="name or the number"):
        bd.run(SCHEDULE)[1.5]
