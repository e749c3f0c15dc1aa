"""Optimise, find and sweep from Python."""

from collections.abc import Collection, Mapping, Sequence
from concurrent.futures import Executor
from dataclasses import replace
from typing import TypeAlias, Unpack, overload

from beamdesign.api.beams import BeamResult
from beamdesign.api.cables import CableResult
from beamdesign.api.functions import require_executor
from beamdesign.api.keywords import (
    Parameters,
    SelectKeys,
    StudyKeys,
)
from beamdesign.api.kinds import result_of
from beamdesign.api.members import BarResult, FrameResult, ShaftResult
from beamdesign.api.problems import problem_of
from beamdesign.api.results import Result
from beamdesign.beams.model import Beam
from beamdesign.cables.model import Cable
from beamdesign.core.arguments import checked_call, refuse_scalar, require_text
from beamdesign.core.keys import Amount, Keys, PintQuantity, Spec, table
from beamdesign.core.tasks import TaskRunner
from beamdesign.documents.progress import progress_bar
from beamdesign.frames.model import Frame
from beamdesign.problems.problem import Problem, read_parameters
from beamdesign.problems.result import solve
from beamdesign.rods.model import Bar, Shaft
from beamdesign.studies.find import Find
from beamdesign.studies.optimise import Optimise
from beamdesign.studies.subject import Study
from beamdesign.studies.sweep import Sweep

Bounds: TypeAlias = Mapping[str, Sequence[Amount]]
Allowed: TypeAlias = Mapping[str, Sequence[Amount] | Keys]
Objectives: TypeAlias = str | Sequence[str]
Constraints: TypeAlias = str | Sequence[str]
# For each parameter: its values, a Pint array of them, or a dict of start, end, and count or step.
Grid: TypeAlias = Mapping[str, Collection[Amount] | PintQuantity | Keys]


class _Default(str):
    """Text that can be told from the same text given by the caller."""


MOMENT = _Default("moment")


def problem_with(structure: Spec, options: StudyKeys) -> Problem:
    """The problem of a structure, with the design and the parameters that the keywords give."""
    design = {key: value for key, value in options.items() if key not in ("parameters", "units", "executor")}
    return problem_of(structure, design or None, options.get("parameters"), options.get("units"))


def studied(structure: Spec, study: Study, options: StudyKeys, start: Parameters | None = None) -> Result:
    """`start` holds the first values of parameters that the caller did not name."""
    executor = options.get("executor")
    require_executor(executor)
    problem = replace(problem_with(structure, options), study=study)
    if start:
        problem = replace(problem, parameters=read_parameters({**problem.parameters, **start}))
    with progress_bar() as progress:
        return result_of(solve(problem, TaskRunner(executor, progress)))


@overload
def optimise(
    structure: Beam,
    *,
    minimise: Objectives = MOMENT,
    minimize: Objectives | None = None,
    maximise: Objectives | None = None,
    maximize: Objectives | None = None,
    vary: Allowed,
    subject_to: Constraints = (),
    **options: Unpack[StudyKeys],
) -> BeamResult: ...
@overload
def optimise(
    structure: Cable,
    *,
    minimise: Objectives = MOMENT,
    minimize: Objectives | None = None,
    maximise: Objectives | None = None,
    maximize: Objectives | None = None,
    vary: Allowed,
    subject_to: Constraints = (),
    **options: Unpack[StudyKeys],
) -> CableResult: ...
@overload
def optimise(
    structure: Frame,
    *,
    minimise: Objectives = MOMENT,
    minimize: Objectives | None = None,
    maximise: Objectives | None = None,
    maximize: Objectives | None = None,
    vary: Allowed,
    subject_to: Constraints = (),
    **options: Unpack[StudyKeys],
) -> FrameResult: ...
@overload
def optimise(
    structure: Bar,
    *,
    minimise: Objectives = MOMENT,
    minimize: Objectives | None = None,
    maximise: Objectives | None = None,
    maximize: Objectives | None = None,
    vary: Allowed,
    subject_to: Constraints = (),
    **options: Unpack[StudyKeys],
) -> BarResult: ...
@overload
def optimise(
    structure: Shaft,
    *,
    minimise: Objectives = MOMENT,
    minimize: Objectives | None = None,
    maximise: Objectives | None = None,
    maximize: Objectives | None = None,
    vary: Allowed,
    subject_to: Constraints = (),
    **options: Unpack[StudyKeys],
) -> ShaftResult: ...
@checked_call
def optimise(
    structure: Spec,
    *,
    minimise: Objectives = MOMENT,
    minimize: Objectives | None = None,
    maximise: Objectives | None = None,
    maximize: Objectives | None = None,
    vary: Allowed,
    subject_to: Constraints = (),
    **options: Unpack[StudyKeys],
) -> Result:
    """Find the parameters that make an objective least or greatest. `optimize` is the same function.

    Args:
        structure: A model whose quantities use the names in `vary`.
        minimise: A quantity such as "moment", or an expression such as "weight / s". A list of two gives a trade-off.
        minimize: Another spelling of `minimise`.
        maximise: The same, to be made greatest.
        maximize: Another spelling of `maximise`.
        vary: For each parameter: its two bounds, a dict of `start`, `end` and `step`, or a dict of `choices`.
        subject_to: Inequalities, such as "reaction <= 60 kN".
        **options: The keywords of `select`.

    Returns:
        The result at the optimum, with its `parameters` and `objective`.

    Examples:
        >>> beam = bd.Beam("10 m", [bd.Pin("a"), bd.Roller("L - a")], [bd.DistributedLoad("1 kN/m")])
        >>> best = bd.optimise(beam, minimise="moment", vary={"a": ["0 m", "4 m"]})
        >>> print(f"{best.parameters['a']:.4g~P}, {best.objective:.4g~P}")
        2.071 m, 2.145 kN·m
    """
    keys = {"vary": vary, "minimize": minimize, "maximise": maximise, "maximize": maximize, "subject_to": subject_to}
    if minimise is not MOMENT:
        keys["minimise"] = minimise
    elif minimize is None and maximise is None and maximize is None:
        keys["minimise"] = str(minimise)
    study = Optimise.read(keys, "optimise")
    return studied(structure, study, options)


optimize = optimise


@overload
def find(structure: Beam, *, vary: Bounds, where: Sequence[Keys], **options: Unpack[StudyKeys]) -> BeamResult: ...
@overload
def find(structure: Cable, *, vary: Bounds, where: Sequence[Keys], **options: Unpack[StudyKeys]) -> CableResult: ...
@overload
def find(structure: Frame, *, vary: Bounds, where: Sequence[Keys], **options: Unpack[StudyKeys]) -> FrameResult: ...
@overload
def find(structure: Bar, *, vary: Bounds, where: Sequence[Keys], **options: Unpack[StudyKeys]) -> BarResult: ...
@overload
def find(structure: Shaft, *, vary: Bounds, where: Sequence[Keys], **options: Unpack[StudyKeys]) -> ShaftResult: ...
@checked_call
def find(structure: Spec, *, vary: Bounds, where: Sequence[Keys], **options: Unpack[StudyKeys]) -> Result:
    """Find the parameters at which conditions are met.

    Args:
        structure: A model whose quantities use the names in `vary`.
        vary: The lower and the upper bound of each parameter, by name.
        where: One condition for each parameter: a dict of a `quantity`, what it `equals`, and the place that it is
            taken `at`. Without `at`, it is the greatest magnitude anywhere, or the least value if `equals` is negative.
        **options: The keywords of `select`.

    Returns:
        The result there, with its `parameters`.

    Examples:
        >>> beam = bd.Beam("6 m", [bd.Pin(0), bd.Roller("L")], [bd.DistributedLoad("w")])
        >>> limit = {"quantity": "moment", "equals": "90 kN*m"}
        >>> result = bd.find(beam, vary={"w": ["1 kN/m", "50 kN/m"]}, where=[limit])
        >>> print(f"{result.parameters['w']:.4g~P}")
        20 kN/m
    """
    return studied(structure, Find.read({"vary": vary, "where": where}, "find"), options)


@checked_call
def sweep(
    structure: Beam | Cable | Frame | Bar | Shaft,
    *,
    vary: Grid,
    executor: Executor | None = None,
    **options: Unpack[SelectKeys],
) -> Result:
    """Solve a structure at every point of a grid of parameters.

    Args:
        structure: A model whose quantities use the names in `vary`.
        vary: For each parameter, a list of values, or a dict of `start`, `end`, and `count` or `step`.
        executor: Shares the points among its workers.
        **options: The keywords of `select`.

    Returns:
        A result whose `to_frame()` has a row for each point.

    Examples:
        >>> beam = bd.Beam("10 m", [bd.Pin("a"), bd.Roller("L - a")], [bd.DistributedLoad("1 kN/m")])
        >>> bd.sweep(beam, vary={"a": ["0 m", "3 m"]}).to_frame()["moment (kN*m)"].round(2).tolist()
        [12.5, 4.5]
    """
    for name, values in table(vary, "sweep").items():
        require_text(name, "sweep")
        refuse_scalar(values, f"sweep.{name}")
    return studied(structure, Sweep.read(vary, "sweep"), {**options, "executor": executor})
