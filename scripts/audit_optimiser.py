"""Hold the optimiser against an independent global search on random problems.

    python scripts/audit_optimiser.py [COUNT]

The search is SciPy's differential evolution, and it sees each problem only by solving it at fixed parameters. The exit
status is 1 if it finds an allowed point that is better than the optimiser's by more than TOLERANCE.
"""

import random
import sys
import time
from collections.abc import Callable
from typing import Any, NamedTuple

import numpy as np
from scipy.optimize import differential_evolution

import beamdesign as bd
from beamdesign.problems.problem import read_problem

TOLERANCE = 1e-4
NOT_ALLOWED = 1e30

Record = dict[str, Any]


class Case(NamedTuple):
    """A problem without its study, the bounds in metres, and the objective read from a JSON result."""

    problem: Record
    bounds: dict[str, tuple[float, float]]
    study: Record
    objective: Callable[[Record], float]
    excess: Callable[[Record], float] = lambda record: 0.0  # above 0 where a constraint is broken


def loads(draw: random.Random, length: float) -> list[Record]:
    start, end = sorted(round(draw.uniform(0, length), 2) for _ in range(2))
    return [
        {"type": "distributed", "value": f"{draw.uniform(1, 8):.1f} kN/m"},
        {"type": "point", "value": f"{draw.uniform(5, 60):.0f} kN", "at": f"{draw.uniform(0, length):.2f} m"},
        {
            "type": "distributed",
            "value": f"{draw.uniform(2, 20):.0f} kN/m",
            "start": f"{start} m",
            "end": f"{min(end + 0.1, length)} m",
        },
    ]


def on(*places: object) -> list[Record]:
    return [{"type": "roller" if index else "pin", "at": at} for index, at in enumerate(places)]


def weight(record: Record) -> float:
    return float(record["design"]["mass_per_length"])


def dimensions(draw: random.Random) -> Case:
    """The lightest tee."""
    length = round(draw.uniform(2, 5), 1)
    section = {"shape": "tee", "width": "b", "depth": "h", "flange_thickness": "f", "web_thickness": "t"}
    allowable = {"tension": f"{draw.randint(80, 200)} MPa", "compression": f"{draw.randint(80, 200)} MPa"}
    design = {"section": section, "density": "7850 kg/m^3", "E": "200 GPa", "allowable": allowable}
    design |= {"allowable_shear": "60 MPa", "deflection_limit": f"L/{draw.randint(200, 900)}", "bracing": "continuous"}
    beam = {"length": f"{length} m", "supports": on(0, "L"), "loads": loads(draw, length)}
    bounds = {"b": (0.04, 0.4), "h": (0.08, 0.5), "f": (0.005, 0.04), "t": (0.005, 0.03)}
    return Case({"beam": beam, "design": design}, bounds, {"minimise": "weight"}, weight)


def catalogue(draw: random.Random) -> Case:
    """The lightest W shape over three supports."""
    length = round(draw.uniform(12, 20), 1)
    beam = {"length": f"{length} m", "supports": on("a", "b", "c"), "loads": loads(draw, length)}
    bounds = {"a": (0, 0.3 * length), "b": (0.31 * length, 0.65 * length), "c": (0.66 * length, length - 0.01)}
    design = {"family": "W", "allowable": "160 MPa", "bracing": "continuous"}
    return Case({"beam": beam, "design": design}, bounds, {"minimise": "weight"}, weight)


def hinges(draw: random.Random) -> Case:
    """The least deflection over two hinges."""
    length = round(draw.uniform(12, 30), 1)
    inner = [f"{length * draw.uniform(low, low + 0.15):.2f} m" for low in (0.25, 0.6)]
    beam = {"length": f"{length} m", "supports": on(0, *inner, "L"), "loads": loads(draw, length)}
    beam |= {"hinges": ["a", "b"], "EI": "50000 kN*m^2"}
    bounds = dict.fromkeys("ab", (0.0, length))
    return Case(
        {"beam": beam}, bounds, {"minimise": "deflection"}, lambda record: record["deflection"]["abs_max"]["value"]
    )


def constrained(draw: random.Random) -> Case:
    """The least moment over three supports, with a least spacing and no uplift."""
    length = round(draw.uniform(10, 20), 1)
    spacing = round(length * draw.uniform(0.3, 0.45), 2)
    beam = {"length": f"{length} m", "supports": on("a", "b", "c"), "loads": loads(draw, length)}
    study = {"minimise": "moment", "subject_to": [f"b - a >= {spacing} m", f"c - b >= {spacing} m", "uplift <= 0"]}

    def excess(record: Record) -> float:
        a, b, c = (record["parameters"][name] for name in "abc")
        return float(max(spacing - b + a, spacing - c + b, *(-one["force"] / 1e4 for one in record["reactions"])))

    bounds = dict.fromkeys("abc", (0.0, length))
    return Case({"beam": beam}, bounds, study, lambda record: record["moment"]["abs_max"]["value"], excess)


KINDS = (dimensions, catalogue, hinges, constrained)


def searched(case: Case, generations: int) -> float:
    """The least objective that differential evolution reaches."""

    def merit(values: np.ndarray) -> float:
        parameters = {name: f"{float(value)!r} m" for name, value in zip(case.bounds, values)}
        try:
            problem = read_problem(case.problem | {"parameters": parameters}, "", None)
            record = problem.solve(problem.scope()).record(brief=True)
            record["parameters"] = dict(zip(case.bounds, values))
        except bd.BeamDesignError:
            return 1e3 * NOT_ALLOWED
        used = record.get("design", {}).get("utilisation") or 0.0
        if (over := max(case.excess(record), used - 1 - 1e-9)) > 0:
            return NOT_ALLOWED * (1 + over)
        # Within one section, the search is led towards the next lighter.
        return case.objective(record) * (1 + 1e-7 * used)

    bounds = list(case.bounds.values())
    return float(differential_evolution(merit, bounds, rng=0, maxiter=generations, popsize=10, tol=0, polish=False).fun)


def optimised(case: Case) -> float:
    """The optimiser's objective. Its point must be allowed."""
    vary = {name: [f"{low!r} m", f"{high!r} m"] for name, (low, high) in case.bounds.items()}
    record: Record = bd.run(case.problem | {"optimise": case.study | {"vary": vary}}).to_dict()
    return case.objective(record) if record["status"] == "ok" and case.excess(record) < 1e-7 else NOT_ALLOWED


def main(count: int) -> int:
    bettered = 0
    for kind in KINDS:
        excesses, seconds = [], []
        for seed in range(count):
            case, began = kind(random.Random(seed)), time.perf_counter()
            ours = optimised(case)
            seconds.append(time.perf_counter() - began)
            excesses.append(ours / min(searched(case, generations=50), NOT_ALLOWED) - 1)
        worse = [seed for seed, excess in enumerate(excesses) if excess > TOLERANCE]
        bettered += len(worse)
        print(
            f"{kind.__name__}: bettered in {len(worse)} of {count} {worse}, by {max(excesses):.2g} at most; slowest "
            f"{max(seconds):.1f} s",
            flush=True,
        )
    return 1 if bettered else 0


if __name__ == "__main__":
    sys.exit(main(int(sys.argv[1]) if sys.argv[1:] else 10))
