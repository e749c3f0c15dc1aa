"""Read by mypy, never run. Strict mypy reports an ignore that is not needed, so each marks a use that it rejects."""

from concurrent.futures import ThreadPoolExecutor
from pathlib import Path
from typing import assert_type

import numpy as np
import pandas as pd
import pint

import beamdesign as bd

metres = pint.Quantity(5.0, "m")
supports = [bd.Pin(0), bd.Spring("L", "2 kN/mm")]
loads = [bd.PointLoad("1 kN", metres), bd.DistributedLoad(["0 kN/m", "1 kN/m"]), bd.MovingLoad(["1 kN"])]
beam = bd.Beam(metres, supports, loads, hinges=["2 m"])
bd.Beam("5 m", [{"type": "fixed", "at": 0}], [bd.DistributedLoad(lambda x: f"{x.m_as('m')} kN/m")])
cable = bd.Cable("9 m", through={"at": "1 m", "drop": "1 m"}, strung=bd.Cable(sag="1 m"), ground=["5 m", "6 m"])
frame = bd.Frame({"A": [0, "0 m"], "B": ("1 m", 0)}, [{"name": "arm", "path": ["A", "B"]}])
bar = bd.Bar([{"length": "1 m", "area": "1 mm^2"}], E="200 GPa")
shaft = bd.Shaft("1 m", [{"value": "1 N*m", "at": 0}], diameter="5 mm")
steel: bd.DesignKeys = {"family": ["W", "S"], "allowable": {"tension": "1 MPa", "compression": "2 MPa"}}

assert_type(bd.analyse(beam, parameters={"a": "1 m", "n": 2}), bd.BeamResult)
assert_type(bd.analyse(cable).left, bd.CableEnd)
assert_type(bd.analyse(frame).members["arm"].moment, bd.Diagram)
assert_type(bd.check(bar, allowable="1 MPa"), bd.BarResult)
assert_type(bd.analyse(shaft), bd.ShaftResult)
assert_type(bd.select(frame, **steel), bd.FrameResult)
assert_type(bd.check(beam, bd.select(beam, **steel).section, bracing=["1 m", {"spacing": "2 m"}]), bd.BeamResult)
assert_type(bd.optimize(cable, minimize="tension", vary={"a": [0, "L"]}), bd.CableResult)
assert_type(bd.find(beam, vary={"a": (0, "L")}, where=[{"quantity": "moment", "equals": 0}]), bd.BeamResult)
assert_type(
    bd.sweep(beam, vary={"a": ["1 m"], "b": pint.Quantity(np.ones(2), "m")}, executor=ThreadPoolExecutor()).to_frame(),
    pd.DataFrame,
)
assert_type(bd.best_supports(beam, 3, family="W", units="US"), bd.BeamResult)
assert_type(bd.best_sag("100 m", "1 N/m").sag.m_as("m"), float)
assert_type(bd.run(Path("beam.toml")), bd.Result | bd.Results)
assert_type(bd.run(pd.DataFrame()), bd.Results)
assert_type(bd.analyse(beam).moment.max.value.magnitude, float)
assert_type(bd.__version__, str)

bd.Beam(object())  # type: ignore[arg-type]
bd.Beam("5 m", [42])  # type: ignore[list-item]
bd.Beam("5 m", loads=[bd.Pin(0)])  # type: ignore[list-item]
bd.Beam("5 m", hinge=["1 m"])  # type: ignore[call-arg]
bd.Pin(None)  # type: ignore[arg-type]
bd.analyse("beam.toml")  # type: ignore[call-overload]
bd.select(beam, famly="W")  # type: ignore[call-overload]
bd.select(beam, self_weight="no")  # type: ignore[call-overload]
bd.select(cable)  # type: ignore[call-overload]
print(bd.analyse(beam).sag)  # type: ignore[attr-defined]
print(bd.Bean)  # type: ignore[attr-defined]
