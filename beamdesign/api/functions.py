"""The calls that solve a problem."""

import os
from collections.abc import Mapping
from concurrent.futures import Executor
from pathlib import Path
from typing import TYPE_CHECKING, Unpack, overload

from beamdesign.api.beams import BeamResult
from beamdesign.api.cables import CableResult
from beamdesign.api.keywords import (
    CheckKeys,
    DesignKeys,
    Parameters,
    SectionChoice,
)
from beamdesign.api.kinds import result_of
from beamdesign.api.members import BarResult, FrameResult, ShaftResult
from beamdesign.api.problems import problem_of
from beamdesign.api.results import PathLike, Result, frame_of
from beamdesign.api.several import Results
from beamdesign.beams.model import Beam
from beamdesign.cables.model import Cable
from beamdesign.core.arguments import checked_call, require_text
from beamdesign.core.keys import Keys, Spec
from beamdesign.core.tasks import TaskRunner
from beamdesign.documents.progress import progress_bar
from beamdesign.errors import ArgumentError, BeamDesignError, choose, quoted
from beamdesign.frames.model import Frame
from beamdesign.problems.result import solve
from beamdesign.problems.runner import Hints, run_file, run_table
from beamdesign.rods.model import Bar, Shaft
from beamdesign.sections import catalogue as tables
from beamdesign.sections.listing import PROPERTIES, listed
from beamdesign.tables.dataframes import is_dataframe
from beamdesign.tables.files import path_from
from beamdesign.units.display import display_for

if TYPE_CHECKING:
    import pandas as pd


@overload
def analyse(structure: Beam, *, parameters: Parameters | None = None, units: str | None = None) -> BeamResult: ...
@overload
def analyse(structure: Cable, *, parameters: Parameters | None = None, units: str | None = None) -> CableResult: ...
@overload
def analyse(structure: Frame, *, parameters: Parameters | None = None, units: str | None = None) -> FrameResult: ...
@overload
def analyse(structure: Bar, *, parameters: Parameters | None = None, units: str | None = None) -> BarResult: ...
@overload
def analyse(structure: Shaft, *, parameters: Parameters | None = None, units: str | None = None) -> ShaftResult: ...
@checked_call
def analyse(structure: Spec, *, parameters: Parameters | None = None, units: str | None = None) -> Result:
    """Solve a structure for its reactions and diagrams.

    Args:
        structure: A `Beam`, `Cable`, `Frame`, `Bar` or `Shaft`.
        parameters: Named quantities that the structure's own quantities may use.
        units: "SI" or "US", for the results. By default, the system that the length was typed in.

    Returns:
        The result for that kind of structure, such as a `BeamResult`.

    Examples:
        >>> beam = bd.Beam("6 m", [bd.Pin(0), bd.Roller("L")], [bd.DistributedLoad("w")])
        >>> bd.analyse(beam, parameters={"w": "10 kN/m"}).moment.max
        45 kN·m at 3 m
    """
    return result_of(solve(problem_of(structure, None, parameters, units)))


@overload
def select(
    structure: Beam, *, parameters: Parameters | None = None, units: str | None = None, **design: Unpack[DesignKeys]
) -> BeamResult: ...
@overload
def select(
    structure: Frame, *, parameters: Parameters | None = None, units: str | None = None, **design: Unpack[DesignKeys]
) -> FrameResult: ...
@overload
def select(
    structure: Bar, *, parameters: Parameters | None = None, units: str | None = None, **design: Unpack[DesignKeys]
) -> BarResult: ...
@overload
def select(
    structure: Shaft, *, parameters: Parameters | None = None, units: str | None = None, **design: Unpack[DesignKeys]
) -> ShaftResult: ...
@checked_call
def select(
    structure: Spec, *, parameters: Parameters | None = None, units: str | None = None, **design: Unpack[DesignKeys]
) -> Result:
    """Pick the lightest adequate section of a family, or size a shape.

    Args:
        structure: A `Beam` or a `Frame`. A `Bar` or a `Shaft` is only checked.
        parameters: Named quantities that the structure's own quantities may use.
        units: "SI" or "US", for the results. By default, the system that the length was typed in.
        **design: The keys of `[design]`, which `DesignKeys` lists. Say what to choose from: a `family`, your own
            `stock`, or a `section` that is a shape with one dimension left out. Say what to choose by: an `allowable`
            stress, a `code` or a `deflection_limit`.

    Returns:
        The result with that section. If none is adequate, its `status` is "inadequate".

    Examples:
        >>> beam = bd.Beam("6 m", [bd.Pin(0), bd.Roller("L")], [bd.DistributedLoad("10 kN/m")])
        >>> bd.select(beam, family="IPE", allowable="160 MPa", bracing="continuous").section.name
        'IPE240'
    """
    return result_of(solve(problem_of(structure, design, parameters, units)))


@overload
def check(structure: Beam, section: SectionChoice | None = None, **design: Unpack[CheckKeys]) -> BeamResult: ...
@overload
def check(structure: Frame, section: SectionChoice | None = None, **design: Unpack[CheckKeys]) -> FrameResult: ...
@overload
def check(structure: Bar, section: SectionChoice | None = None, **design: Unpack[CheckKeys]) -> BarResult: ...
@overload
def check(structure: Shaft, section: SectionChoice | None = None, **design: Unpack[CheckKeys]) -> ShaftResult: ...
@checked_call
def check(structure: Spec, section: SectionChoice | None = None, **design: Unpack[CheckKeys]) -> Result:
    """Check a section that is already chosen.

    Args:
        structure: A `Beam`, `Frame`, `Bar` or `Shaft`.
        section: A name such as "W16X40", a dict with a `shape` and its dimensions, or the `section` of another
            result, which keeps its `axis` and `flipped`. A bar or a shaft has its own, and takes none.
        **design: The keywords of `select`.

    Returns:
        The result with that section. If a check fails, its `status` is "inadequate".

    Examples:
        >>> beam = bd.Beam("6 m", [bd.Pin(0), bd.Roller("L")], [bd.DistributedLoad("10 kN/m")])
        >>> bd.check(beam, "IPE200", allowable="160 MPa").status
        'inadequate'
    """
    parameters = design.pop("parameters", None)
    units = design.pop("units", None)
    return result_of(solve(problem_of(structure, {"section": section, **design}, parameters, units)))


@overload
def run(
    source: PathLike | Keys,
    *,
    executor: Executor | None = None,
    columns: Mapping[str, str] | None = None,
    encoding: str | None = None,
) -> Result | Results: ...
@overload
def run(
    source: "pd.DataFrame",
    *,
    executor: Executor | None = None,
    columns: Mapping[str, str] | None = None,
    encoding: str | None = None,
) -> Results: ...
@checked_call
def run(
    source: "PathLike | Keys | pd.DataFrame",
    *,
    executor: Executor | None = None,
    columns: Mapping[str, str] | None = None,
    encoding: str | None = None,
) -> Result | Results:
    """Solve a problem file or a schedule.

    Args:
        source: The path of either, a dict laid out like a problem file, or a schedule as a DataFrame.
        executor: Shares the rows of a schedule, or the points of a sweep, among its workers.
        columns: The meaning of each of a schedule's headers that is not recognised.
        encoding: That of a text file which is not UTF-8, such as "cp1251".

    Returns:
        `Results` for a schedule or a file with several members; otherwise the result for its kind of structure.

    Examples:
        >>> supports = [{"type": "fixed", "at": 0}]
        >>> loads = [{"type": "point", "value": "10 kN", "at": "L"}]
        >>> result = bd.run({"beam": {"length": "3 m", "supports": supports, "loads": loads}})
        >>> assert isinstance(result, bd.BeamResult)
        >>> result.moment.min
        -30 kN·m at 0 m
    """
    require_executor(executor)
    if columns is not None and not isinstance(columns, Mapping):
        raise ArgumentError(f"expected a dict of headers and their meanings, not {quoted(columns)}", "columns")
    require_text(encoding, "encoding")
    with progress_bar() as progress:
        work = TaskRunner(executor, progress)
        if isinstance(source, Mapping):
            whole = run_table(source, "Problem", "", Path(), work, Hints(columns, encoding))
        elif isinstance(source, str | os.PathLike):
            whole = run_file(path_from(source), work, Hints(columns, encoding))
        elif is_dataframe(source):
            from beamdesign.problems.schedules.sources import schedule_from_dataframe

            whole = schedule_from_dataframe(source, work, columns)
        else:
            raise BeamDesignError(f"expected a path, a dict or a DataFrame, not {quoted(source)}")
    if whole.is_schedule or (whole.several and set(whole.statuses) != {"error"}):
        return Results(whole)
    solved = whole.results[0]
    if solved.error:
        raise BeamDesignError(solved.message or "") if solved.source else solved.error
    return result_of(solved)


def require_executor(executor: object) -> None:
    """Anything with `submit` will do, since Dask's client is no `Executor`."""
    if executor is not None and not hasattr(executor, "submit"):
        raise ArgumentError(f"expected a concurrent.futures executor, not {quoted(executor)}", "executor")


@checked_call
def catalogue(family: str, *, units: str = "SI") -> "pd.DataFrame":
    """List the sections of a family.

    Args:
        family: Its name, such as "W", "IPE" or "sawn".
        units: "SI" or "US".

    Returns:
        A row for each section, lightest first. Each column of figures names its unit.

    Examples:
        >>> bd.catalogue("IPE")["name"].tolist()[:2]
        ['IPE80', 'IPE100']
    """
    from beamdesign.documents.parts import Column, table_of

    display = display_for(choose("system of units", units, ("SI", "US")))
    columns: list[Column] = [("name", None), ("metric_name", None), *PROPERTIES.items()]
    sections = tables.family((tables.family_named(family),))
    rows = [[section.name, section.metric_name, *listed(section).values()] for section in sections]
    return frame_of(table_of(columns, rows, display, trim=True))
