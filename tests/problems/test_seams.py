"""What a contributor adds must work everywhere, or be refused: a support, a standard, a kind of beam in a sweep."""

import pytest
from builders import cantilever, couple, on, point, result, simple, spread

import beamdesign as bd
from beamdesign.beams import supports
from beamdesign.core.combinations import combination_of
from beamdesign.core.loading import SupportKind
from beamdesign.standards import requirements
from beamdesign.standards.allowable import AllowableStress
from beamdesign.studies import sweep


def test_a_new_support_holds_what_its_class_says(tmp_path):
    class Clamp(supports._AtPoint):
        KIND = SupportKind("clamp", holds_force=True, holds_moment=True, holds_thrust=True, symbol="fixed")

    try:
        beam = {"length": "4 m", "supports": [{"type": "clamp", "at": 0}, {"type": "roller", "at": "L"}]}
        solved = bd.run({"beam": beam | {"loads": [spread("10 kN/m")]}})
        assert solved.to_dict()["moment"]["min"]["value"] == pytest.approx(-10e3 * 4**2 / 8)
        assert "clamp" in solved.save(tmp_path / "b.html").read_text("utf-8")
    finally:
        del Clamp.KIND


class OwnCases(AllowableStress):
    """Its permanent case is P and its variable case V, of which only half counts in the deflection."""

    def __init__(self, title, keys, member):
        loading = member.loading._replace(
            combinations=(combination_of({"P": 1.35, "V": 1.5}),),
            permanent=frozenset({"P"}),
            service=(combination_of({"P": 1.0, "V": 0.5}),),
        )
        super().__init__(title, keys, member._replace(loading=loading))


@pytest.fixture
def design(monkeypatch):
    monkeypatch.setitem(requirements.standards(), "Own", OwnCases)
    return {"code": "Own", "section": "IPE200", "allowable": "200 MPa", "deflection_limit": "L/200"}


def test_a_new_standard_cannot_drop_a_load(design):
    with pytest.raises(bd.BeamDesignError, match=r'beam.loads\[2\].case: its case, "S", is in no combination'):
        result(simple("4 m", spread("1 kN/m", case="P"), spread("1 kN/m", case="S")), design)


def test_a_new_standard_names_its_permanent_case_and_its_service_combinations(design):
    record = result(simple("4 m", spread("1 kN/m", case="P"), spread("2 kN/m", case="V")), design)
    permanent = 1000 + 22.4 * 9.80665
    sag = 5 * (permanent + 0.5 * 2000) * 4**4 / (384 * 210e9 * 1943e-8)
    assert record["moment"]["max"]["value"] == pytest.approx((1.35 * permanent + 1.5 * 2000) * 2, rel=1e-3)
    assert record["design"]["checks"]["deflection"]["demand"] == pytest.approx(sag, rel=1e-3)


STIFF = {"EI": "20000 kN*m^2"}
SPRING = {"type": "spring", "at": "L", "stiffness": "5000 kN/m"}
PLAIN_BEAMS = {
    "a point load": simple("6 m", point("10 kN", "a")),
    "a couple": simple("6 m", couple("10 kN*m", "a")),
    "a partial load": simple("6 m", spread("10 kN/m", "a", "5 m"), **STIFF),
    "a linear load": simple("6 m", spread(["0 kN/m", "10 kN/m"], "a", "5 m"), **STIFF),
    "an inclined load": simple("6 m", point("10 kN", "a", angle="60 deg")),
    "a cantilever": cantilever("6 m", point("10 kN", "a"), **STIFF),
    "an overhang": {"length": "6 m", "supports": on("a", "L"), "loads": [spread("1 kN/m")], **STIFF},
    "two spans": {"length": "6 m", "supports": on(0, "a", "L"), "loads": [spread("1 kN/m")], **STIFF},
    "a hinge": {"length": "6 m", "supports": on(0, "3 m", "L"), "hinges": ["a"], "loads": [spread("1 kN/m")]},
    "a spring": {"length": "6 m", "supports": [*on(0, "a"), SPRING], "loads": [spread("1 kN/m")], **STIFF},
    "a settlement": {
        "length": "6 m",
        "supports": [*on(0, "a"), {"type": "roller", "at": "L", "settlement": "5 mm"}],
        "loads": [spread("1 kN/m")],
        **STIFF,
    },
    "combinations": simple(
        "6 m", spread("1 kN/m", case="D"), point("9 kN", "a", case="L"), combinations=["1.4D", "1.2D + 1.6L"]
    ),
    "the ground": {"length": "3 m", "supports": [{"type": "ground"}], "loads": [point("10 kN", "a")]},
}


@pytest.mark.parametrize("name", PLAIN_BEAMS)
def test_a_sweep_of_a_plain_beam_is_solved_in_batches(name, monkeypatch):
    alone = []
    solve_alone = sweep._row
    monkeypatch.setattr(sweep, "_row", lambda *arguments: alone.append(1) or solve_alone(*arguments))
    steps = {"a": {"start": "1.1 m", "end": "1.9 m", "count": 1000}}
    frame = bd.run({"beam": PLAIN_BEAMS[name], "sweep": steps}).to_frame()
    assert set(frame["status"]) == {"ok"}
    assert len(alone) < 100
