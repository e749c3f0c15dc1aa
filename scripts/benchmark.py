"""Time beamdesign beside its Python peers, on the same work in the same run, and print two Markdown tables.

pip install -e ".[benchmark]"
python scripts/benchmark.py [WORD]     only the rows whose name has WORD in it
"""

import itertools
import math
import platform
import statistics
import subprocess
import sys
import tempfile
import time
from collections.abc import Callable, Iterator
from functools import partial
from pathlib import Path
from typing import Any

import benchmark_peers as peers
import benchmark_work as ours
import mpmath
from benchmark_jobs import combined_jobs
from open_page import CHROMIUM, open_page

Work = Callable[[float], Any]  # takes a small number that changes its loads

_CHANGES = (round(step * 1e-5, 5) for step in itertools.count(1))
THREE, BRIDGE, GAPS, POSITIONS = (6, 8, 6), (20, 30, 20), (4.3, 4.3), 20_000


def timed(*works: Work, seconds: float = 1.5) -> list[float]:
    """The median time of each. They take turns, so that a busy machine slows them alike."""
    times: list[list[float]] = [[] for _ in works]
    for _ in range(5):
        for work, own in zip(works, times):
            deadline = time.perf_counter() + seconds / 5
            while (start := time.perf_counter()) < deadline:
                work(next(_CHANGES))
                own.append(time.perf_counter() - start)
    return [statistics.median(own) for own in times]


def timed_cold(work: Work) -> tuple[float, str]:
    """The median of three runs, or of fewer once they have taken ten seconds; and the memory, where it is known."""
    times: list[float] = []
    while len(times) < 3 and sum(times) < 10:
        start = time.perf_counter()
        memory = work(0.0)
        times.append(time.perf_counter() - start)
    return statistics.median(times), f"{memory:.0f} MB" if isinstance(memory, float) else ""


def shown(seconds: float) -> str:
    unit, size = ("s", 1) if seconds >= 1 else ("ms", 1e-3) if seconds >= 1e-3 else ("µs", 1e-6)
    return f"{seconds / size:.3g} {unit}"


def three_span_moment(spans: tuple[float, ...], load: float) -> float:
    """The greater support moment, by the three-moment equation."""
    a, b, c = spans
    left, right = (load * (one**3 + b**3) / 4 for one in (a, c))
    return max(left * 2 * (b + c) - right * b, right * 2 * (a + b) - left * b) / (4 * (a + b) * (b + c) - b * b)


def truck_moment() -> float:
    """Under the middle axle in the middle span, by the three-moment equation."""

    def moment(x: Any) -> Any:
        total = 0
        for force, at in ((145, x - mpmath.mpf("4.3")), (145, x), (35, x + mpmath.mpf("4.3"))):
            left, right = (force * at * (30 - at) * (30 + arm) / 30 for arm in (30 - at, at))
            ends = [(100 * one - 30 * other) / 9100 for one, other in ((left, right), (right, left))]
            total += force * min(at, x) * (30 - max(at, x)) / 30 - ends[0] * (1 - x / 30) - ends[1] * x / 30
        return total

    return float(moment(mpmath.findroot(lambda x: mpmath.diff(moment, x), 15)))


def catenary_pull() -> float:
    def misfit(pull: Any, vertical: Any) -> tuple[Any, Any]:
        left, right = -vertical / pull, (140 * 0.3 - vertical) / pull
        x = pull * 140 / 1e4 + pull / 0.3 * (mpmath.asinh(right) - mpmath.asinh(left))
        return x - 120, (21 - vertical) * 140 / 1e4 + pull / 0.3 * (mpmath.hypot(1, right) - mpmath.hypot(1, left)) - 10

    return float(mpmath.findroot(misfit, (18, 19))[0])


def contests() -> Iterator[tuple[str, float, dict[str, Work]]]:
    """Each piece of work, its exact answer with no change to the loads, and who does it: ourselves first."""
    solvers: dict[str, Callable[..., float]] = {
        "beamdesign": ours.beam,
        "PyCBA": peers.pycba_beam,
        "Pynite": peers.pynite_beam,
    }

    def on(spans: tuple[float, ...], entrants: dict[str, Callable[..., float]], *point: Any) -> dict[str, Work]:
        return {name: partial(lambda solve, n: solve(spans, 10 + n, *point), solve) for name, solve in entrants.items()}

    def crossing(solve: Callable[..., float], n: float) -> float:
        return solve(BRIDGE, (35 + n, 145, 145), GAPS)

    def one_by_one(n: float) -> float:
        places = (1 + 12 * index / (POSITIONS - 1) for index in range(POSITIONS))
        return [peers.opensees_beam((a, 14 - a, 6), 10 + n) for a in places][-1]

    fast = {"beamdesign": ours.beam, "OpenSeesPy": peers.opensees_beam}
    yield "One span, with a point load", 222.775 + 5 * 3.35 * 6.65, on((10,), solvers, (100, 3.35))
    yield "Three spans", three_span_moment(THREE, 10), on(THREE, solvers | fast)
    yield "1,000 spans", 360 * (3 - math.sqrt(3)) / 12, on((6,) * 1000, fast | {"PyCBA": peers.pycba_beam})
    yield "10,000 spans", 360 * (3 - math.sqrt(3)) / 12, on((6,) * 10_000, fast)
    trucks = {"beamdesign": partial(crossing, ours.truck), "PyCBA, 0.05 m steps": partial(crossing, peers.pycba_truck)}
    yield "Three-axle truck on 20 + 30 + 20 m", truck_moment(), dict(trucks)
    sweeps: dict[str, Work] = {"beamdesign": lambda n: ours.sweep(10 + n, POSITIONS), "OpenSeesPy": one_by_one}
    yield "Sweep of a support over 20,000 places", three_span_moment((13, 1, 6), 10), sweeps
    # The frame has no closed form, so its error is the difference from Pynite.
    sway = partial(peers.pynite_sway, *ours.random_frame())
    yield "Sway of a random rigid frame of 28 members", sway(0.0), {"beamdesign": ours.sway, "Pynite": sway}
    cables = {"beamdesign": ours.catenary, "MoorPy": peers.moorpy_catenary}
    yield (
        "Elastic catenary",
        catenary_pull(),
        {name: partial(lambda f, n: f(120, 10, 140, 0.3 + n, 1e4), f) for name, f in cables.items()},
    )


def solos(folder: Path) -> Iterator[tuple[str, Work]]:
    imports = [sys.executable, "-c", "import numpy, scipy.linalg, scipy.optimize, pandas, pint, openpyxl"]
    yield "The lightest W, with its own weight", ours.lightest
    yield "The lightest W to AISC 360, three spans, patterned", ours.to_aisc
    yield "Optimise one parameter", partial(ours.optimum, count=1)
    yield "Optimise four parameters", partial(ours.optimum, count=4)
    yield "Every pattern on 30 spans, with deflection", ours.patterned
    yield "The truck's moment, shear and reactions", lambda n: ours.truck(BRIDGE, (35 + n, 145, 145), GAPS, whole=True)
    for name, design in ours.SHAPED.items():
        yield f"Shaped: {name}", partial(ours.shaped, design=design)
    yield "A frame of 20 members", ours.frame
    if CHROMIUM:
        with open_page() as page:
            yield "The web page, from an edit to the redrawn result", partial(ours.edit, page)
            ours.open_floor(page)
            yield "The web page, the same in a project of 50 members to AISC", partial(ours.edit, page)
    yield "Cold: importing NumPy, SciPy, pandas, Pint and openpyxl", lambda _: subprocess.run(imports, check=True)
    yield "Cold: the main job, with its workbook", lambda _: ours.main_job(folder)
    yield "Cold: --help", lambda _: ours.command(folder, "--help")
    yield "Cold: a schedule of 1,000 rows, with its workbook", lambda _: ours.schedule(folder, 1000)
    yield "Cold: a schedule of 10,000 rows, with its workbook", lambda _: ours.schedule(folder, 10_000)
    few, any_w = "max_sections = 5", 'family = "W"\ncode = "AISC 360-22 LRFD"\nlive_deflection_limit = "L/360"'
    bars, one_w = 'stock_lengths = ["12 m"]\nkerf = "3 mm"', 'section = "W24X76"\nallowable = "160 MPa"'
    yield "Cold: economy, 200 AISC beams to 5 sections", lambda _: ours.economy(folder, 200, few, any_w)
    yield "Cold: economy, 2,000 AISC beams to 5 sections", lambda _: ours.economy(folder, 2000, few, any_w)
    yield "Cold: economy, 120 pieces cut from bars", lambda _: ours.economy(folder, 120, bars, one_w)
    for name, problem in combined_jobs().items():
        yield f"Cold, combined: {name}", partial(lambda own, _: ours.job(folder, own), problem)


def main(word: str) -> None:
    print(f"Python {platform.python_version()} on {platform.system()} {platform.machine()}\n")
    print("| Work | Package | Time | Times ours | Error |\n|---|---|---|---|---|")
    for name, exact, entrants in contests():
        if word in name:
            errors = [abs(work(0.0) / exact - 1) for work in entrants.values()]
            times = timed(*entrants.values())
            for index, (package, seconds, error) in enumerate(zip(entrants, times, errors)):
                print(
                    f"| {name * (not index)} | {package} | {shown(seconds)} | {seconds / times[0]:.3g} | {error:.0e} |"
                )
    print("\n| Work | Time | Memory |\n|---|---|---|")
    with tempfile.TemporaryDirectory() as folder:
        for name, work in solos(Path(folder)):
            if word in name and name.startswith("Cold"):
                seconds, memory = timed_cold(work)
                print(f"| {name} | {shown(seconds)} | {memory} |")
            elif word in name:
                work(0.0)
                print(f"| {name} | {shown(timed(work)[0])} | |")


if __name__ == "__main__":
    main(sys.argv[1] if len(sys.argv) > 1 else "")
