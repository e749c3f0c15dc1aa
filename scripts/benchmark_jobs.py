"""The benchmark's jobs in which features meet. Each is a problem file, run from the command line with its workbook."""

from typing import Any

Table = dict[str, Any]

DEAD = {"type": "distributed", "value": "10 kN/m", "case": "D"}
TRUCK = {"type": "moving", "vehicle": "HL-93 truck", "case": "L"}
ANY_W = {"family": "W", "allowable": "160 MPa", "deflection_limit": "L/360"}
AISC = {"code": "AISC 360-22 LRFD", "family": "W", "live_deflection_limit": "L/360"}
CONCRETE = {"allowable": "20 MPa", "E": "30 GPa"}


def _on(length: str, places: list[str], loads: list[Table]) -> Table:
    supports = [{"type": "roller" if index else "pin", "at": at} for index, at in enumerate(places)]
    return {"length": length, "supports": supports, "loads": loads}


def _uniform(value: str, case: str) -> Table:
    return {"type": "distributed", "value": value, "case": case}


def _bridge(spans: int) -> Table:
    return _on(f"{15 * spans} m", [f"{15 * number} m" for number in range(spans + 1)], [DEAD, TRUCK])


def _settling_girder() -> Table:
    lane = _uniform("0.64 klf", "L") | {"pattern": True}
    beam = _on("150 ft", ["0 ft", "45 ft", "105 ft", "L"], [_uniform("0.8 klf", "D"), lane, TRUCK | {"factor": 1.33}])
    beam["supports"][1]["settlement"] = "0.5 in"
    return {
        "beam": beam | {"combinations": ["1.25 D + 1.75 L"]},
        "design": {"family": "W", "ultimate": "50 ksi", "resistance_factor": 0.9, "live_deflection_limit": "L/800"},
    }


def _truck_jobs() -> dict[str, Table]:
    symmetric = _on("60 m", ["0 m", "a", "L - a", "L"], [DEAD, TRUCK])
    rectangle = {"shape": "rectangle", "width": "300 mm"}
    haunched = rectangle | {"width": "400 mm", "depth": "900 mm + 200 mm * cos(2 * pi * x / (15 m))"}
    return {
        "a truck, the best two supports": {
            "beam": _on("60 m", ["0 m", "a", "b", "L"], [DEAD, TRUCK]),
            "optimise": {"minimise": "moment", "vary": {"a": ["10 m", "28 m"], "b": ["32 m", "50 m"]}},
        },
        "a truck, the best support, with selection": {
            "beam": symmetric,
            "design": ANY_W,
            "optimise": {"minimise": "moment", "vary": {"a": ["10 m", "28 m"]}},
        },
        "a truck on two spans of constant strength": {
            "beam": _bridge(2),
            "design": CONCRETE | {"section": rectangle, "constant_strength": True},
        },
        "a truck on three haunched spans": {"beam": _bridge(3), "design": CONCRETE | {"section": haunched}},
        "a truck on ten spans, with selection": {"beam": _bridge(10), "design": ANY_W},
        "a truck and a settlement, with selection": _settling_girder(),
        "a truck, a sweep of 20, with selection": {
            "beam": symmetric,
            "design": ANY_W,
            "sweep": {"a": {"start": "10 m", "end": "28 m", "count": 20}},
        },
    }


def _linked_members(count: int) -> list[Table]:
    """Every fifth is a girder, which carries the four before it."""
    members = []
    for number in range(count):
        loads = [_uniform("1 kN/m", "D"), _uniform("1 kN/m", "L")]
        if number % 5 == 4:
            loads += [{"type": "reaction", "of": f"B{number - n}", "support": 1, "at": f"{n}*L/5"} for n in range(1, 5)]
        members.append({"name": f"B{number}", "beam": _on("8 m", ["0 m", "L"], loads)})
    return members


def combined_jobs() -> dict[str, Table]:
    """By name."""
    points = [{"type": "point", "value": f"{1 + n % 3} kN", "at": f"{10 + 20 * n} mm", "case": "L"} for n in range(500)]
    places = {"a": ["0 m", "5.5 m"], "b": ["6 m", "11.5 m"], "c": ["12 m", "17.5 m"]}
    deck = {"type": "distributed", "value": "40 N/m"}
    return _truck_jobs() | {
        "AISC, the least weight over three supports": {
            "beam": _on("18 m", list(places), [DEAD, _uniform("15 kN/m", "L")]),
            "design": AISC,
            "optimise": {"minimise": "weight", "vary": places},
        },
        "AISC with 500 point loads": {
            "beam": _on("10 m", ["0 m", "L"], points),
            "design": AISC | {"bearing_length": "100 mm"},
        },
        "200 linked members": {"design": AISC, "members": _linked_members(200)},
        "a heavy cable of unknown span, with a uniform load": {
            "cable": {"weight": "10 N/m", "length": "110 m", "max_tension": "5 kN", "loads": [deck]}
        },
    }
