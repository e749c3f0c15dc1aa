"""The statics that a report shows step by step are true: each equation is read back from its text and worked out."""

import re

import pytest
from builders import as_table, main_job, on, point, simple, spread, stable_beams
from hypothesis import given

import beamdesign as bd
from beamdesign.documents import maths
from beamdesign.documents.document import Maths
from beamdesign.problems import describe


def lines_of(**problem):
    solved = bd.run(problem | {"output": {"working": True}})._solved
    blocks = describe.sheets(solved, "", is_full=True)[0].blocks
    lines = [line for block in blocks if isinstance(block, Maths) for line in block.lines]
    return [" = ".join(" ".join(maths.line(side).split()) for side in line.sides) for line in lines]


def test_the_textbook_beam():
    lines = lines_of(beam=main_job(), design={"family": "W", "allowable": "160 MPa"})
    assert lines[:6] == [
        "ΣM = R_B × 5 − 60 × 1.5 − 50 × 4 = 0",
        "ΣF = R_A + R_B − 60 − 50 = 0",
        "R_A = 52 kN",
        "R_B = 58 kN",
        "V(x) = 52 − 20x",
        "M(x) = 52x − 10x^2",
    ]
    assert lines[-1] == "S_min = M / σ_all = 67.6 kN·m / 160 MPa = 422500 mm^3"


def test_two_spans_by_the_force_method():
    # Without B, the sag there is 5wL⁴/384 = 1302, and a unit force lifts it by L³/48 = 20.83.
    lines = lines_of(beam={"length": "10 m", "supports": on(0, "5 m", "L"), "loads": [spread("10 kN/m")]})
    assert "EIδ_B = −1302 + 20.83R_B = −1302 + 20.83 × 62.5 = 0" in lines


def test_the_loading_that_governs_is_factored():
    beam = simple(
        "4 m", spread("10 kN/m", case="D"), point("5 kN", "2 m", case="L"), combinations=["1.4D", "1.2D + 1.6L"]
    )
    assert lines_of(beam=beam)[1] == "ΣF = R_A + R_B − 48 − 8 = 0"


def test_a_catenary():
    lines = lines_of(cable={"span": "500 ft", "weight": "3 lb/ft", "sag": "100 ft"})
    assert next(line for line in lines if line.startswith("c =")).endswith("327.93 ft")  # Beer and Johnston give 328
    assert next(line for line in lines if line.startswith("h =")).endswith("= 100 ft")


def number(text):
    return float(re.sub(r"×10\^", "e", text).replace("−", "-"))


@given(stable_beams(yielding=False))
def test_every_equation_holds_for_the_reactions_that_are_shown(beam):
    lines = lines_of(beam=as_table(beam))
    solved = [re.fullmatch(r"([RM]_\w) = (\S+) .+", line) for line in lines]
    reactions = {match[1]: number(match[2]) for match in solved if match}
    for line in lines:
        if line.startswith("Σ"):
            terms = []
            for sign, term in re.findall(r"(?:^|([+−]) )([^+−]+(?:\^−\d+)?[^+−]*)", line.split(" = ")[1]):
                factors = [
                    reactions.get(word) if word in reactions else number(word) for word in term.strip().split(" × ")
                ]
                terms.append((-1 if sign == "−" else 1) * factors[0] * (factors[1] if factors[1:] else 1))
            assert sum(terms) == pytest.approx(0, abs=2e-3 * sum(map(abs, terms)) + 1e-6)
        elif line.startswith("EI"):
            assert line.endswith(" = 0")
