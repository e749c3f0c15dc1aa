"""The calls that solve a problem."""

import os
from collections.abc import Mapping
from concurrent.futures import Executor
from pathlib import Path
from typing import TYPE_CHECKING, Any, overload

from beamdesign.api.beams import BeamResult
from beamdesign.api.cables import CableResult
from beamdesign.api.kinds import result_of
from beamdesign.api.members import BarResult, FrameResult, ShaftResult
from beamdesign.api.results import PathLike, frame_of
from beamdesign.api.several import Results
from beamdesign.beams.model import Beam
from beamdesign.cables.model import Cable
from beamdesign.core.output import Output
from beamdesign.core.tasks import TaskRunner
from beamdesign.documents.progress import progress_bar
from beamdesign.errors import BeamDesignError, choose, quoted
from beamdesign.frames.model import Frame
from beamdesign.problems.kinds import KINDS
from beamdesign.problems.problem import Problem, read_design, read_parameters
from beamdesign.problems.result import solve
from beamdesign.problems.runner import Hints, run_file, run_table
from beamdesign.rods.model import Bar, Shaft
from beamdesign.sections import catalogue as tables
from beamdesign.sections.listing import PROPERTIES, listed
from beamdesign.tables.dataframes import is_dataframe
from beamdesign.tables.files import path_from
from beamdesign.units.display import display_for
from beamdesign.units.scope import Given

if TYPE_CHECKING:
    import pandas as pd

Parameters = Mapping[str, Given] | None

_KIND_OF = {kind.model: name for name, kind in KINDS.items()}
_DEFAULT_OUTPUT = Output()


def problem_of(structure: Any, design: Mapping[str, Any] | None, parameters: Parameters, units: str | None) -> Problem:
    kind = _KIND_OF.get(type(structure))
    if kind is None:
        raise BeamDesignError(
            f"expected a {' or '.join(model.__name__ for model in _KIND_OF)}, not {quoted(structure)}"
        )
    return Problem(
        kind.capitalize(),
        kind,
        structure,
        None if design is None else read_design(design, Path()),
        Output(units) if units else _DEFAULT_OUTPUT,
        read_parameters(parameters) if parameters else {},
        {},
    )


@overload
def analyse(structure: Beam, *, parameters: Parameters = None, units: str | None = None) -> BeamResult: ...
@overload
def analyse(structure: Cable, *, parameters: Parameters = None, units: str | None = None) -> CableResult: ...
@overload
def analyse(structure: Frame, *, parameters: Parameters = None, units: str | None = None) -> FrameResult: ...
@overload
def analyse(structure: Bar, *, parameters: Parameters = None, units: str | None = None) -> BarResult: ...
@overload
def analyse(structure: Shaft, *, parameters: Parameters = None, units: str | None = None) -> ShaftResult: ...
def analyse(structure: Any, *, parameters: Parameters = None, units: str | None = None) -> Any:
    """Solve a structure. `units` is "SI" or "US"; by default, the system that its length was typed in."""
    return result_of(solve(problem_of(structure, None, parameters, units)))


@overload
def select(
    structure: Beam, *, parameters: Parameters = None, units: str | None = None, **design: Any
) -> BeamResult: ...
@overload
def select(
    structure: Frame | Bar | Shaft, *, parameters: Parameters = None, units: str | None = None, **design: Any
) -> Any: ...
def select(structure: Any, *, parameters: Parameters = None, units: str | None = None, **design: Any) -> Any:
    """The lightest section of a `family`, or the size of a shape. The keywords are the keys of [design]."""
    return result_of(solve(problem_of(structure, design, parameters, units)))


def check(structure: Any, section: Any = None, **design: Any) -> Any:
    """Check a section, given by its name or as a table with a `shape`. The keywords are those of `select`."""
    return select(structure, section=section, **design)


def run(
    source: "PathLike | Mapping[str, Any] | pd.DataFrame",
    *,
    executor: Executor | None = None,
    columns: Mapping[str, str] | None = None,
    encoding: str | None = None,
) -> Any:
    """Solve a problem file or a dict laid out like one, or a schedule from a file or a DataFrame."""
    with progress_bar() as progress:
        work = TaskRunner(executor, progress)
        if isinstance(source, Mapping):
            found = run_table(source, "Problem", "", Path(), work)
        elif isinstance(source, str | os.PathLike):
            found = run_file(path_from(source), work, Hints(columns, encoding))
        elif is_dataframe(source):
            from beamdesign.problems.schedules.schedule import schedule_from_dataframe

            found = schedule_from_dataframe(source, work, columns)
        else:
            raise BeamDesignError(f"expected a path, a dict or a DataFrame, not {quoted(source)}")
    if found.is_schedule or (found.several and set(found.statuses) != {"error"}):
        return Results(found)
    solved = found.results[0]
    if solved.error:
        raise BeamDesignError(solved.message or "") if solved.source else solved.error
    return result_of(solved)


def catalogue(family: str, *, units: str = "SI") -> "pd.DataFrame":
    """A family's sections, lightest first. Each column of figures names its unit."""
    from beamdesign.documents.parts import Column, table_of

    display = display_for(choose("system of units", units, ("SI", "US")))
    columns: list[Column] = [("name", None), ("metric_name", None), *PROPERTIES.items()]
    rows = [
        [each.name, each.metric_name, *listed(each).values()] for each in tables.family((tables.family_named(family),))
    ]
    return frame_of(table_of(columns, rows, display, trim=True))
