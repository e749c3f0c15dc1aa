"""Formulas, against those of the handbooks."""

import pytest
import sympy
from builders import cantilever, couple, on, point, simple, spread

import beamdesign as bd
from beamdesign.beams.formulas import answers

PARAMETERS = {"w": "5 kN/m", "P": "10 kN", "a": "2 m", "C": "3 kN*m", "k": "1 kN/mm"}
NAMES = {name: sympy.Symbol(name, positive=True) for name in (*PARAMETERS, "L", "EI", "x", "width", "allowable")}
FIXED = {"type": "fixed", "at": 0}
PROPPED = {"supports": [FIXED, {"type": "roller", "at": "L"}]}


def solved(beam, **more):
    return bd.run({"parameters": PARAMETERS, "beam": beam, "output": {"formulas": True}, **more})


@pytest.mark.parametrize(
    ("beam", "expected"),
    [
        (simple("6 m", spread("w")), {"slope_max": "w*L**3/(24*EI)", "deflection_min": "-5*w*L**4/(384*EI)"}),
        (simple("6 m", spread([0, "w"])), {"moment_max": "w*L**2/(9*sqrt(3))", "moment_max_at": "L/sqrt(3)"}),
        (simple("6 m", point("P", "a")), {"deflection_min": "-P*a*(L**2 - a**2)**(3/2)/(9*sqrt(3)*L*EI)"}),
        (simple("6 m", couple("C", "6 m")), {"moment_min": "-C", "shear_max": "-C/L"}),
        (simple("6 m", spread("w*sin(pi*x/L)")), {"deflection_min": "-w*L**4/(pi**4*EI)"}),
        (simple("6 m", point("P", "L/2", angle="30 deg")), {"moment_max": "P*L/8"}),
        (cantilever("6 m", spread("w*cos(pi*x/(2*L))")), {"deflection_min": "-2*w*L**4*(pi**3 - 24)/(3*pi**4*EI)"}),
        (simple("6 m", spread("w")) | PROPPED, {"deflection_min": "-(39 + 55*sqrt(33))*w*L**4/(65536*EI)"}),
        (
            simple("6 m", spread("w"), hinges=["a"]) | PROPPED,
            {"moment_min": "-w*a*L/2", "moment_max": "w*(L - a)**2/8"},
        ),
        (simple("6 m", spread("w")) | {"supports": on("a/2", "L - a/2")}, {"moment_max": "w*L*(L - 2*a)/8"}),
        (
            cantilever("6 m", point("P", "L"), EI="9000 kN*m^2")
            | {"supports": [FIXED, {"type": "spring", "at": "L", "stiffness": "k"}]},
            {"deflection_min": "-P/(k + 3*EI/L**3)"},
        ),
    ],
)
def test_handbook_formulas(beam, expected):
    formulas = solved(beam).formulas
    other = dict(zip(NAMES.values(), (3.1, 1.7, 1.9, 2.3, 0.7, 7.3, 4.1, 1.3)))
    for name, text in expected.items():
        assert not formulas[name].atoms(sympy.Float)
        assert float(formulas[name].subs(other)) == pytest.approx(float(sympy.sympify(text, NAMES).subs(other)))


def test_the_law_of_a_beam_of_constant_strength():
    design = {"section": {"shape": "rectangle", "width": "50 mm"}, "constant_strength": True, "allowable": "100 MPa"}
    (law,) = solved(cantilever("2 m", point("P", 0), wall="L"), design=design).formulas["depth"]
    assert sympy.simplify(law["formula"].doit() - sympy.sympify("sqrt(6*P*x/(width*allowable))", NAMES)) == 0


def test_the_order_of_places_is_stated_in_the_report(tmp_path):
    result = solved(simple("6 m", point("P", "a"), point("P", "L/2")))
    assert "0 ≤ a ≤ L/2 ≤ L" in result.save(tmp_path / "a.html").read_text("utf-8")
    assert "Reaction at A" in repr(result)


def test_a_beam_without_formulas_keeps_its_numbers(monkeypatch):
    record = solved(simple("6 m", spread("w", removable=True))).to_dict()
    assert (record["formulas"]["moment_max"], record["moment"]["max"]["value"]) == (None, pytest.approx(22.5e3))
    assert "envelope" in record["warnings"][0]
    monkeypatch.setattr(answers, "SECONDS", 0.0)
    assert "took more than" in solved(simple("6 m", spread("w"))).warnings[0]


def test_a_formula_that_disagrees_with_the_numbers_is_not_given():
    """A mass added to a force is weighed by the numbers, but not by the symbols."""
    result = solved(simple("6 m", point("P + 100 kg", "a")))
    assert "did not agree" in result.warnings[0]
