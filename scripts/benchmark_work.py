"""Our side of the benchmark: the public interface, from text with units to a Pint result. `n` changes every load."""

import csv
import json
import random
import subprocess
import sys
from collections.abc import Sequence
from itertools import accumulate
from pathlib import Path
from typing import Any

import beamdesign as bd
from beamdesign import examples
from beamdesign.web import starts


def supports(spans: Sequence[float]) -> list[Any]:
    return [bd.Pin("0 m"), *[bd.Roller(f"{x} m") for x in accumulate(spans)]]


def beam(spans: Sequence[float], load: float, point: tuple[float, float] | None = None) -> float:
    loads: list[Any] = [bd.DistributedLoad(f"{load} kN/m")]
    if point:
        loads.append(bd.PointLoad(f"{point[0]} kN", at=f"{point[1]} m"))
    return float(bd.analyse(bd.Beam(f"{sum(spans)} m", supports(spans), loads)).moment.abs_max.value.magnitude)


def truck(spans: Sequence[float], axles: Sequence[float], gaps: Sequence[float], whole: bool = False) -> float:
    load = bd.MovingLoad([f"{each} kN" for each in axles], [f"{each} m" for each in gaps])
    analysis = bd.analyse(bd.Beam(f"{sum(spans)} m", supports(spans), [load]))
    if whole:
        _ = analysis.shear.abs_max.value, analysis.reactions
    return float(analysis.moment.max.value.magnitude)


def sweep(load: float, count: int) -> float:
    moved = bd.Beam(
        "20 m",
        [bd.Pin("0 m"), bd.Roller("a"), bd.Roller("14 m"), bd.Roller("20 m")],
        [bd.DistributedLoad(f"{load} kN/m")],
    )
    frame = bd.sweep(moved, vary={"a": {"start": "1 m", "end": "13 m", "count": count}}).to_frame()
    return float(frame["moment (kN*m)"].iloc[-1])


def catenary(span: float, rise: float, length: float, weight: float, rigidity: float) -> float:
    cable = bd.Cable(f"{span} m", rise=f"{rise} m", length=f"{length} m", weight=f"{weight} kN/m", EA=f"{rigidity} kN")
    return float(bd.analyse(cable).horizontal_tension.magnitude)


def lightest(n: float) -> Any:
    loads = [bd.DistributedLoad(f"{20 + n} kN/m", "0 m", "3 m"), bd.PointLoad(f"{50 + n} kN", "4 m")]
    return bd.select(bd.Beam("5 m", supports([5]), loads), family="W", allowable="160 MPa").section.name


def to_aisc(n: float) -> Any:
    loads = [bd.DistributedLoad(f"{8 + n} kN/m", case="D"), bd.DistributedLoad("20 kN/m", case="L")]
    return bd.select(bd.Beam("26 m", supports([8, 10, 8]), loads), family="W", code="AISC 360-22 LRFD").section.name


def optimum(n: float, count: int) -> Any:
    names = "abcd"[:count]
    held = [bd.Pin("a"), bd.Roller("L - a")] if count == 1 else [bd.Pin("a"), *map(bd.Roller, "bcd")]
    vary = {name: (f"{index * 5} m", f"{index * 5 + 5} m") for index, name in enumerate(names)}
    return bd.optimise(bd.Beam("20 m", held, [bd.DistributedLoad(f"{1 + n} kN/m")]), vary=vary).objective


def patterned(n: float) -> Any:
    analysis = bd.analyse(
        bd.Beam("180 m", supports([6] * 30), [bd.DistributedLoad(f"{10 + n} kN/m", pattern=True)], EI="2e4 kN*m^2")
    )
    return analysis.to_dict()


SHAPED: dict[str, dict[str, Any]] = {
    "constant strength": {
        "section": {"shape": "rectangle", "width": "50 mm"},
        "constant_strength": True,
        "min_size": "80 mm",
    },
    "a taper": {"section": {"shape": "rectangle", "width": "50 mm", "depth": "400 mm - x/30"}},
    "cover plates": {"section": "IPE240", "cover_plates": {"thickness": "12 mm"}},
    "planks": {
        "section": {"shape": "rectangle", "width": "100 mm", "depth": "150 mm"},
        "planks": {"thickness": "20 mm"},
    },
}


def shaped(n: float, design: dict[str, Any]) -> Any:
    """A propped cantilever with its own weight, so that the moments have to settle."""
    propped = bd.Beam("6 m", [bd.Fixed(0), bd.Roller("L")], [bd.DistributedLoad(f"{40 + n} kN/m")])
    found = bd.select(propped, allowable="160 MPa", E="200 GPa", density="7850 kg/m^3", **design)
    return found.utilisation, found.deflection.min.value


def frame(n: float) -> Any:
    """A cantilever truss of 20 members, with their own weight."""
    points = {f"P{index}": [f"{index // 2} m", f"{index % 2} m"] for index in range(12)}
    members = [{"name": f"{a}-{b}", "path": [f"P{a}", f"P{b}"]} for b in range(2, 12) for a in (b - 2, b - 1)]
    pins = [{"type": "pin", "at": at} for at in ("P0", "P1")]
    return bd.analyse(
        bd.Frame(points, members, pins, [{"at": "P11", "fy": f"{-5 - n} kN"}], weight="0.1 kN/m")
    ).to_dict()


Places = dict[str, tuple[float, float]]


def random_frame(storeys: int = 4, bays: int = 3) -> tuple[Places, list[tuple[str, str]]]:
    """The points and the members of a rigid frame, whose joints are scattered about a grid. Row 0 is fixed."""
    chance = random.Random(1)
    points = {
        f"P{row}_{column}": (6 * column + chance.uniform(-1, 1), 3.5 * row + chance.uniform(-0.5, 0.5))
        for row in range(storeys + 1)
        for column in range(bays + 1)
    }
    posts = [(f"P{row}_{column}", f"P{row + 1}_{column}") for row in range(storeys) for column in range(bays + 1)]
    beams = [(f"P{row}_{column}", f"P{row}_{column + 1}") for row in range(1, storeys + 1) for column in range(bays)]
    return points, posts + beams


def sway(n: float) -> float:
    """Of that frame's last point, under a force there. EI is 20,000 kN·m², and EA is 2,000,000 kN."""
    points, members = random_frame()
    feet, last = [name for name in points if name.startswith("P0")], list(points)[-1]
    rigid = bd.Frame(
        {name: [f"{x} m", f"{y} m"] for name, (x, y) in points.items()},
        [{"name": start + end, "path": [start, end]} for start, end in members],
        [{"type": "fixed", "at": name} for name in feet],
        [{"at": last, "fx": f"{10 + n} kN"}],
        EI="2e4 kN*m^2",
        EA="2e6 kN",
        rigid=[name for name in points if name not in feet],
    )
    return float(bd.analyse(rigid).displacements[last][0].m_as("m"))


# Prints the peak memory in kB, where the system can tell.
_MEASURED = """
import sys
from beamdesign.cli import main
try:
    main(sys.argv[1:])
finally:
    if sys.platform == "linux":
        print(open("/proc/self/status").read().split("VmHWM:")[1].split()[0], file=sys.stderr)
"""


def command(folder: Path, *arguments: str) -> float:
    """From a cold start. Returns the peak memory in MB."""
    done = subprocess.run([sys.executable, "-c", _MEASURED, *arguments], cwd=folder, capture_output=True, check=False)
    if done.returncode != 1 or b"Traceback" in done.stderr:  # 1 is also the answer that a member is not adequate
        done.check_returncode()
    return float(done.stderr.split()[-1]) / 1024 if done.stderr else float("nan")


def main_job(folder: Path) -> float:
    return command(folder, "run", str(examples.path_of("floor_beam")))


def schedule(folder: Path, rows: int) -> float:
    with (folder / "beams.csv").open("w", newline="") as file:
        writer = csv.writer(file)
        writer.writerow(
            ["name", "length (m)", "supports", "uniform (kN/m)", "point loads", "family", "allowable (MPa)"]
        )
        for row in range(rows):
            length, kind = 3 + row % 700 / 100, ("simple", "cantilever", "propped", "fixed")[row % 4]
            writer.writerow([f"B{row}", length, kind, 5 + row / rows * 20, f"{10 + row % 37} kN @ 2 m", "W", 160])
    return command(folder, "run", "beams.csv")


def economy(folder: Path, rows: int, keys: str, design: str) -> float:
    """Spans are in whole millimetres, so that nearly all differ."""
    chance = random.Random(1)
    with (folder / "floor.csv").open("w", newline="") as file:
        writer = csv.writer(file)
        writer.writerow(["span (mm)", "dead (kN/m)", "live (kN/m)"])
        writer.writerows(
            [chance.randint(2400, 8000), chance.randint(3, 15), chance.randint(2, 20)] for _ in range(rows)
        )
    text = f'schedule = "floor.csv"\n[economy]\n{keys}\n[design]\n{design}\nbracing = "continuous"'
    (folder / "floor.toml").write_text(text, "utf-8")
    return command(folder, "run", "floor.toml", "--no-report")


def job(folder: Path, problem: dict[str, Any]) -> float:
    (folder / "job.json").write_text(json.dumps(problem), "utf-8")
    return command(folder, "run", "job.json")


def open_floor(page: Any) -> None:
    """40 beams on 10 girders, with the first beam in the form."""
    members: list[dict[str, Any]] = [
        starts.problem("steel", "SI", "LRFD") | {"name": f"B{number}"} for number in range(50)
    ]
    for number, girder in enumerate(members[40:]):
        carried = [{"of": f"B{4 * number + place}", "at": f"{place + 1} m"} for place in range(4)]
        girder["beam"]["loads"] = [{"type": "reaction", "support": 1} | one for one in carried]
    file = {"name": "floor.json", "mimeType": "text/plain", "buffer": json.dumps({"members": members}).encode()}
    page.locator("#chooser").set_input_files(file)
    page.get_by_role("button", name="Open B0", exact=True).click()


def edit(page: Any, change: float) -> None:
    page.locator('[name="beam.length"]').fill(f"{8 + change} m")
    page.wait_for_function("() => document.querySelector('.results').ariaBusy === 'false'")
