"""Indeterminate frames and displacements, against the direct stiffness method and closed forms."""

import math
import random

import numpy as np
import pandas as pd
import pytest

import beamdesign as bd
from beamdesign.sections import catalogue


def by_stiffness(points, members, fixed, loads):
    """Every joint is rigid. Returns x, y and the anticlockwise rotation of each point."""
    names = list(points)
    stiffness, forces = np.zeros((3 * len(names),) * 2), np.zeros(3 * len(names))
    for start, end, bending, axial in members:
        run = points[end] - points[start]
        h, cos, sin = abs(run), run.real / abs(run), run.imag / abs(run)
        own = np.zeros((6, 6))
        own[np.ix_([0, 3], [0, 3])] = axial / h * np.array([[1, -1], [-1, 1]])
        shape = np.array([[12, 6, -12, 6], [6, 4, -6, 2], [-12, -6, 12, -6], [6, 2, -6, 4]])
        own[np.ix_([1, 2, 4, 5], [1, 2, 4, 5])] = bending / h**3 * shape * np.outer([1, h, 1, h], [1, h, 1, h])
        turn = np.kron(np.eye(2), [[cos, sin, 0], [-sin, cos, 0], [0, 0, 1]])
        rows = [3 * names.index(name) + part for name in (start, end) for part in range(3)]
        stiffness[np.ix_(rows, rows)] += turn.T @ own @ turn
    for name, load in loads.items():
        forces[3 * names.index(name) :][:3] = load
    free = [row for row in range(len(forces)) if names[row // 3] not in fixed]
    moved = np.zeros(len(forces))
    moved[free] = np.linalg.solve(stiffness[np.ix_(free, free)], forces[free])
    return moved.reshape(-1, 3)


@pytest.mark.parametrize("seed", range(10))
def test_random_rigid_frames(seed):
    chance = random.Random(seed)
    points = {name: complex(chance.uniform(0, 9), chance.uniform(0, 9)) for name in "ABCDEF"}
    pairs = ["AC", "BD", "CD", "CE", "DF", "EF", *chance.sample(["CF", "DE", "AD"], 2)]
    members = [(*pair, chance.uniform(1e6, 9e6), chance.uniform(1e8, 9e8)) for pair in pairs]
    loads = {name: [chance.uniform(-9e3, 9e3) for _ in range(3)] for name in "CEF"}
    frame = bd.Frame(
        {name: [f"{at.real} m", f"{at.imag} m"] for name, at in points.items()},
        [{"name": a + b, "path": [a, b], "EI": f"{ei} N*m^2", "EA": f"{ea} N"} for a, b, ei, ea in members],
        [{"type": "fixed", "at": name} for name in "AB"],
        [{"at": at, "fx": f"{fx} N", "fy": f"{fy} N", "couple": f"{-m} N*m"} for at, (fx, fy, m) in loads.items()],
        rigid=[name for name in points if "".join(pairs).count(name) > 1],
    )
    moved = [list(own.values()) for own in bd.analyse(frame).to_dict()["displacements"].values()]
    expected = by_stiffness(points, members, "AB", loads)
    assert np.array(moved) == pytest.approx(expected, abs=1e-9 * np.abs(expected).max())


def test_a_two_hinged_semicircle_and_a_ring():
    points = {"A": ["-2 m", 0], "B": [0, "2 m"], "C": ["2 m", 0], "D": [0, "-2 m"]}
    upper, lower = ({"name": name, "path": list(name), "curve": "circle"} for name in ("ABC", "CDA"))
    load, pins = [{"at": "B", "fy": "-1 kN"}], [{"type": "pin", "at": at} for at in "AC"]
    arch = bd.analyse(bd.Frame(points, [upper], pins, load, EI="1 kN*m^2"))
    assert arch.reactions["A"].fx.m_as("N") == pytest.approx(1e3 / math.pi, rel=1e-9)
    held = [{"type": "pin", "at": "D"}, {"type": "roller", "at": "B", "angle": "90 deg"}]
    ring = bd.analyse(bd.Frame(points, [upper, lower], held, load, EI="1000 kN*m^2", rigid=["A", "C"]))
    assert ring.members["ABC"].moment.abs_max.value.m_as("N*m") == pytest.approx(2e3 / math.pi, rel=1e-9)
    assert ring.displacements["B"][1].m_as("m") == pytest.approx(-8e-3 * (math.pi / 4 - 2 / math.pi), rel=1e-9)


PORTAL = {
    "points": {"A": [0, 0], "B": [0, "4 m"], "C": ["8 m", "4 m"], "D": ["8 m", 0]},
    "members": [{"name": name, "path": list(name)} for name in ("AB", "BC", "CD")],
    "supports": [{"type": "pin", "at": at} for at in "AD"],
    "loads": [{"member": "BC", "wy": "-12 kN/m"}],
    "rigid": ["B", "C"],
}


def test_a_designed_portal_has_the_forces_of_the_sections_that_it_ends_with():
    design = {"family": "IPE", "allowable": "160 MPa", "self_weight": False, "bracing": "continuous"}
    record = bd.run({"frame": PORTAL, "design": design}).to_dict()
    post, beam = (catalogue.named(record["members"][name]["design"]["section"]) for name in ("AB", "BC"))
    gap = 12e3 * 8**3 / 12 * 4 / beam.inertia
    thrust = gap / (2 * 4**3 / 3 / post.inertia + 4**2 * 8 / beam.inertia + 8 / beam.area)
    assert (record["status"], record["reactions"][0]["fx"]) == ("ok", pytest.approx(thrust))
    assert record["members"]["BC"]["points"]["B"]["moment"][1] == pytest.approx(-4 * thrust)


def test_a_portal_sways_at_its_own_buckling_load():
    """With a stiff beam, each pinned post buckles as a cantilever of its height."""
    critical = math.pi**2 * 210e9 * catalogue.named("IPE100").inertia / 8**2
    members = [member | {"section": "HEM1000" if member["name"] == "BC" else "IPE100"} for member in PORTAL["members"]]
    for share, status in ((0.98, "ok"), (1.02, "inadequate")):
        loads = [{"at": at, "fy": f"{-share * critical} N"} for at in "BC"]
        frame = PORTAL | {"members": members, "loads": loads}
        checked = bd.run({"frame": frame, "design": {"allowable": "160 MPa", "self_weight": False}})
        assert (checked.status, bool(checked.concerns)) == (status, True)


def test_what_the_forces_depend_on_must_be_given():
    with pytest.raises(bd.BeamDesignError, match=r"indeterminate by 1.*give EI"):
        bd.run({"frame": PORTAL | {"EA": "1e6 kN"}})
    bars = {
        "points": {"O": [0, 0], "A": ["-3 m", "4 m"], "B": [0, "4 m"], "C": ["3 m", "4 m"]},
        "members": [{"name": name, "path": ["O", name]} for name in "ABC"],
        "supports": [{"type": "pin", "at": name} for name in "ABC"],
        "loads": [{"at": "O", "fy": "-20 kN"}],
    }
    with pytest.raises(bd.BeamDesignError, match="give EA"):
        bd.run({"frame": bars | {"EI": "1 kN*m^2"}})
    drop = bd.run({"frame": bars | {"EA": "1e5 kN"}}).displacements["O"][1]
    assert drop.m_as("m") == pytest.approx(-20e3 / (1 + 2 * 0.8**3) * 4 / 1e8)


@pytest.mark.parametrize(("top", "expected"), [(None, (1, -1)), ("left", (0.5, -1)), ("right", (1, -0.5))])
def test_each_edge_has_its_own_modulus_once_the_member_says_how_it_is_turned(top, expected):
    own = {"name": ["T"], "S top (cm^3)": 200, "S bottom (cm^3)": 100, "area (cm^2)": 30}
    arm = {
        "points": {"A": [0, 0], "B": ["1 m", 0]},
        "members": [{"name": "arm", "path": ["A", "B"], "top": top}],
        "supports": [{"type": "fixed", "at": "A"}],
        "loads": [{"at": "B", "fy": "-10 kN"}],
    }
    design = {"stock": pd.DataFrame(own), "allowable": "160 MPa"}
    stress = bd.run({"frame": arm, "design": design}).to_dict()["members"]["arm"]["stress"]
    assert [stress[end]["value"] / 100e6 for end in ("max", "min")] == pytest.approx(expected)
