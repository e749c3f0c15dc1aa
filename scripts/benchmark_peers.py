"""The same work in other packages. Each gives the greatest moment, or the horizontal tension, in kN and m."""

import ctypes
import importlib.util
from collections.abc import Sequence
from contextlib import suppress
from functools import cache
from itertools import accumulate
from pathlib import Path
from typing import Any

EI = 20_000.0


def pycba_beam(spans: Sequence[float], load: float, point: tuple[float, float] | None = None) -> float:
    import pycba

    loads = [[number, 1, load] for number in range(1, len(spans) + 1)] + ([[1, 2, *point]] if point else [])
    beam = pycba.BeamAnalysis(list(spans), EI, [-1, 0] * (len(spans) + 1), loads)
    beam.analyze()
    return float(abs(beam.beam_results.results.M).max())


def pycba_truck(spans: Sequence[float], axles: Sequence[float], gaps: Sequence[float]) -> float:
    import numpy as np
    import pycba

    beam = pycba.BeamAnalysis(list(spans), EI, [-1, 0] * (len(spans) + 1))
    crossing = pycba.BridgeAnalysis(beam, pycba.Vehicle(np.array(gaps), np.array(axles)))
    return float(crossing.run_vehicle(0.05).Mmax.max())


def pynite_beam(spans: Sequence[float], load: float, point: tuple[float, float] | None = None) -> float:
    from Pynite import FEModel3D

    model = FEModel3D()
    model.add_material("steel", 2e8, 8e7, 0.3, 0)
    model.add_section("section", 1e-2, EI / 2e8, EI / 2e8, 1e-4)
    for node, x in enumerate(accumulate(spans, initial=0.0)):
        model.add_node(f"N{node}", x, 0, 0)
        model.def_support(f"N{node}", True, True, True, True, False, False)
    for member in range(len(spans)):
        model.add_member(f"M{member}", f"N{member}", f"N{member + 1}", "steel", "section")
        model.add_member_dist_load(f"M{member}", "Fy", -load, -load)
    if point:
        model.add_member_pt_load("M0", "Fy", -point[0], point[1])
    model.analyze_linear(check_stability=False, sparse=len(spans) > 20)
    return float(max(max(each.max_moment("Mz"), -each.min_moment("Mz")) for each in model.members.values()))


def pynite_sway(points: dict[str, tuple[float, float]], members: Sequence[tuple[str, str]], n: float) -> float:
    from Pynite import FEModel3D

    model, last = FEModel3D(), list(points)[-1]
    model.add_material("steel", 2e8, 8e7, 0.3, 0)
    model.add_section("section", 1e-2, 1e-4, 1e-4, 1e-4)
    for name, (x, y) in points.items():
        is_foot = name.startswith("P0")
        model.add_node(name, x, y, 0)
        model.def_support(name, is_foot, is_foot, True, True, True, is_foot)
    for start, end in members:
        model.add_member(start + end, start, end, "steel", "section")
    model.add_node_load(last, "FX", 10 + n)
    model.analyze_linear(check_stability=False, sparse=False)
    return float(model.nodes[last].DX["Combo 1"])


@cache
def _opensees() -> Any:
    # Its Linux wheel brings libraries that the loader is not told of.
    spec = importlib.util.find_spec("openseespylinux")
    for library in 3 * sorted(Path(spec.origin).parent.glob("lib/*.so*")) if spec and spec.origin else ():
        with suppress(OSError):
            ctypes.CDLL(str(library))
    import openseespy.opensees

    return openseespy.opensees


def opensees_beam(spans: Sequence[float], load: float) -> float:
    """It gives only end forces, so the peak of each span is worked out from them here."""
    ops = _opensees()
    ops.wipe()
    ops.model("basic", "-ndm", 2, "-ndf", 3)
    for node, x in enumerate(accumulate(spans, initial=0.0)):
        ops.node(node, x, 0.0)
        ops.fix(node, 1, 1, 0)
    ops.geomTransf("Linear", 1)
    for member in range(len(spans)):
        ops.element("elasticBeamColumn", member, member, member + 1, 1.0, EI, 1.0, 1)
    ops.timeSeries("Constant", 1)
    ops.pattern("Plain", 1, 1)
    ops.eleLoad("-ele", *range(len(spans)), "-type", "-beamUniform", -load)
    ops.system("BandSPD")
    ops.numberer("Plain")
    ops.constraints("Plain")
    ops.integrator("LoadControl", 1.0)
    ops.algorithm("Linear")
    ops.analysis("Static")
    ops.analyze(1)
    greatest = 0.0
    for member, span in enumerate(spans):
        _, shear, hogging, _, _, far = ops.eleForce(member)
        greatest = max(greatest, abs(hogging), abs(far), (shear**2 / (2 * load) - hogging) * (0 < shear < load * span))
    return greatest


def moorpy_catenary(span: float, rise: float, length: float, weight: float, rigidity: float) -> float:
    from moorpy.Catenary import catenary

    return float(catenary(span, rise, length, rigidity, weight, CB=-1e6)[0])
