"""Optimise, find and sweep from Python, and the everyday questions in one line each."""

from collections.abc import Collection, Mapping, Sequence
from concurrent.futures import Executor
from dataclasses import replace
from itertools import pairwise
from typing import TypeAlias, Unpack, cast, overload

from beamdesign.api.beams import BeamResult
from beamdesign.api.cables import CableResult
from beamdesign.api.functions import analyse, require_executor
from beamdesign.api.keywords import (
    AnalysisKeys,
    Parameters,
    SelectKeys,
    StudyKeys,
)
from beamdesign.api.kinds import result_of
from beamdesign.api.members import BarResult, FrameResult, ShaftResult
from beamdesign.api.problems import problem_of
from beamdesign.api.results import Result
from beamdesign.beams.model import Beam
from beamdesign.beams.supports import Pin, Roller
from beamdesign.cables.analysis.shape import Hanging
from beamdesign.cables.design import longest
from beamdesign.cables.model import Cable
from beamdesign.core.arguments import checked_call, refuse_scalar, require_text
from beamdesign.core.keys import Amount, Keys, PintQuantity, Spec, each, table, whole_number
from beamdesign.core.loading import DEAD
from beamdesign.core.loads import PointLoad
from beamdesign.core.tasks import TaskRunner
from beamdesign.documents.progress import progress_bar
from beamdesign.errors import BeamDesignError, quoted
from beamdesign.frames.model import Frame
from beamdesign.problems.everyday import at_best_sag, counterweight_bounds, placing_study
from beamdesign.problems.problem import Problem, read_parameters
from beamdesign.problems.result import solve
from beamdesign.rods.model import Bar, Shaft
from beamdesign.studies.find import Find
from beamdesign.studies.optimise import Optimise
from beamdesign.studies.ranges import MAX_VARIED
from beamdesign.studies.subject import Study
from beamdesign.studies.sweep import Sweep
from beamdesign.units.display import display_for
from beamdesign.units.kinds import FORCE, INTENSITY, LENGTH
from beamdesign.units.scope import Scope, constant

Bounds: TypeAlias = Mapping[str, Sequence[Amount]]
Allowed: TypeAlias = Mapping[str, Sequence[Amount] | Keys]
Objectives: TypeAlias = str | Sequence[str]
Constraints: TypeAlias = str | Sequence[str]
# For each parameter: its values, a Pint array of them, or a dict of start, end, and count or step.
Grid: TypeAlias = Mapping[str, Collection[Amount] | PintQuantity | Keys]


class _Default(str):
    """Text that can be told from the same text given by the caller."""


_MOMENT = _Default("moment")
_SAGS = (1e-4, 4.0)  # times the sag of least tension: between these, one that meets the constraints is sought


def _objective(minimise: str, minimize: str | None) -> str:
    require_text(minimise, "minimise")
    require_text(minimize, "minimize")
    if minimize is None:
        return str(minimise) if minimise is _MOMENT else minimise
    if minimise is not _MOMENT:
        raise BeamDesignError("give minimise or minimize, not both")
    return minimize


def _problem(structure: Spec, options: StudyKeys) -> Problem:
    design = {key: value for key, value in options.items() if key not in ("parameters", "units", "executor")}
    return problem_of(structure, design or None, options.get("parameters"), options.get("units"))


def _studied(structure: Spec, study: Study, options: StudyKeys, start: Parameters | None = None) -> Result:
    """`start` holds the first values of parameters that the caller did not name."""
    executor = options.get("executor")
    require_executor(executor)
    problem = replace(_problem(structure, options), study=study)
    if start:
        problem = replace(problem, parameters=read_parameters({**problem.parameters, **start}))
    with progress_bar() as progress:
        return result_of(solve(problem, TaskRunner(executor, progress)))


@overload
def optimise(
    structure: Beam,
    *,
    minimise: Objectives = _MOMENT,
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
    minimise: Objectives = _MOMENT,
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
    minimise: Objectives = _MOMENT,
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
    minimise: Objectives = _MOMENT,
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
    minimise: Objectives = _MOMENT,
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
    minimise: Objectives = _MOMENT,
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
    if minimise is not _MOMENT:
        keys["minimise"] = minimise
    elif minimize is None and maximise is None and maximize is None:
        keys["minimise"] = str(minimise)
    study = Optimise.read(keys, "optimise")
    return _studied(structure, study, options)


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
    return _studied(structure, Find.read({"vary": vary, "where": where}, "find"), options)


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
    return _studied(structure, Sweep.read(vary, "sweep"), {**options, "executor": executor})


def _new_names(stem: str, count: int, least: int, options: StudyKeys) -> list[str]:
    count = whole_number(count, least, MAX_VARIED, "count")
    names = [f"{stem}{number}" for number in range(1, count + 1)] if count > 1 else [stem]
    parameters = options.get("parameters")
    if isinstance(parameters, Mapping) and (taken := set(names) & set(parameters)):
        raise BeamDesignError(f"the name {taken.pop()} is needed for the answer; rename yours", "parameters")
    return names


def _listed(constraints: Constraints) -> list[str]:
    return [constraints] if isinstance(constraints, str) else list(each(constraints, lambda text: text, "subject_to"))


def _require_beam(beam: object) -> None:
    if not isinstance(beam, Beam):
        raise BeamDesignError(f"a Beam is needed, not {quoted(beam)}")


@checked_call
def best_supports(
    beam: Beam,
    count: int = 2,
    *,
    min_spacing: Amount | None = None,
    minimise: str = _MOMENT,
    minimize: str | None = None,
    subject_to: Constraints = (),
    **options: Unpack[StudyKeys],
) -> BeamResult:
    """Find the best places for simple supports or lifting points.

    Args:
        beam: Its own supports, if it has any, are replaced.
        count: How many supports.
        min_spacing: The least distance between two of them.
        minimise: The quantity whose greatest magnitude is to be least, such as "moment", "deflection" or "weight".
        minimize: Another spelling of `minimise`.
        subject_to: Inequalities, such as "uplift <= 0".
        **options: The keywords of `select`.

    Returns:
        The result there. The places are its `parameters` "support1", "support2" and so on.

    Examples:
        >>> pile = bd.Beam("10 m", loads=[bd.DistributedLoad("1 kN/m")])
        >>> print(f"{bd.best_supports(pile).parameters['support1']:.4g~P}")
        2.071 m
    """
    _require_beam(beam)
    names = _new_names("support", count, 2, options)
    given = [support.at for support in beam.supports if hasattr(support, "at")]
    start = given if len(given) == count else [f"L * {index} / {count - 1}" for index in range(count)]
    moved = replace(beam, supports=[Pin(names[0]), *map(Roller, names[1:])])
    constraints = _listed(subject_to)
    if min_spacing is not None:
        constant(min_spacing, LENGTH, "min_spacing")
        spacing = min_spacing if isinstance(min_spacing, str) else f"{Scope().read(min_spacing, LENGTH)!r} m"
        constraints += [f"{right} - {left} >= {spacing}" for left, right in pairwise(names)]
    study = placing_study(names, _objective(minimise, minimize), subject_to=constraints)
    return cast(BeamResult, _studied(moved, study, options, dict(zip(names, start))))


@checked_call
def best_hinge(
    beam: Beam,
    count: int = 1,
    *,
    minimise: str = _MOMENT,
    minimize: str | None = None,
    subject_to: Constraints = (),
    **options: Unpack[StudyKeys],
) -> BeamResult:
    """Find the best places for more hinges.

    Args:
        beam: It keeps any hinges that it has.
        count: How many hinges to add.
        minimise: The quantity whose greatest magnitude is to be least, such as "moment", "deflection" or "weight".
        minimize: Another spelling of `minimise`.
        subject_to: Inequalities, such as "uplift <= 0".
        **options: The keywords of `select`.

    Returns:
        The result there. The place is its parameter "hinge"; or "hinge1", "hinge2" and so on, for several.

    Examples:
        >>> propped = bd.Beam("10 m", [bd.Fixed(0), bd.Roller("L")], [bd.DistributedLoad("1 kN/m")])
        >>> print(f"{bd.best_hinge(propped).parameters['hinge']:.4g~P}")
        1.716 m
    """
    _require_beam(beam)
    names = _new_names("hinge", count, 1, options)
    hinged = replace(beam, hinges=[*beam.hinges, *names])
    return cast(
        BeamResult,
        _studied(hinged, placing_study(names, _objective(minimise, minimize), subject_to=subject_to), options),
    )


@checked_call
def best_counterweight(
    beam: Beam,
    at: Amount,
    *,
    minimise: str = _MOMENT,
    minimize: str | None = None,
    subject_to: Constraints = (),
    **options: Unpack[StudyKeys],
) -> BeamResult:
    """Find the best permanent force to add at one place.

    Args:
        beam: The beam without it.
        at: Where it acts.
        minimise: The quantity whose greatest magnitude is to be least, such as "moment", "deflection" or "weight".
        minimize: Another spelling of `minimise`.
        subject_to: Inequalities, such as "uplift <= 0".
        **options: The keywords of `select`.

    Returns:
        The result with it. The force is its parameter "counterweight", which is negative if it pulls up.

    Examples:
        >>> beam = bd.Beam("6 m", [bd.Pin(0), bd.Roller("4 m")], [bd.PointLoad("12 kN", at="2 m")])
        >>> print(f"{bd.best_counterweight(beam, at='L').parameters['counterweight']:.4g~P}")
        4 kN
    """
    _require_beam(beam)
    (name,) = _new_names("counterweight", 1, 1, options)
    cased = bool(beam.combinations) or any(load.case for load in beam.loads)
    weighted = replace(beam, loads=[*beam.loads, PointLoad(name, at, case=DEAD if cased else None)])
    study = Optimise(
        {name: counterweight_bounds(_problem(beam, options))}, _objective(minimise, minimize), subject_to=subject_to
    )
    return cast(BeamResult, _studied(weighted, study, options, {name: "0 N"}))


@checked_call
def best_sag(
    span: Amount,
    weight: Amount,
    *,
    rise: Amount | None = None,
    subject_to: Constraints = (),
    **options: Unpack[AnalysisKeys],
) -> CableResult:
    """Find the catenary whose greatest tension is least.

    Args:
        span: The horizontal distance between the supports.
        weight: Per length of cable.
        rise: The height of the right support over the left.
        subject_to: Inequalities, such as "sag <= 12 m".
        **options: The keywords of `analyse`.

    Returns:
        The cable at that sag.

    Examples:
        >>> print(f"{bd.best_sag('100 m', weight='10 N/m').sag:.4g~P}")
        33.77 m
    """
    cable = Cable(span, weight=weight, rise=rise, horizontal_tension="1e20 N")
    problem = analyse(cable, **options)._solved.problem
    assert problem is not None
    best, _ = at_best_sag(problem)
    if not subject_to:
        return CableResult(solve(best))
    (name,) = _new_names("best_sag", 1, 1, {"parameters": options.get("parameters")})
    free = best.solve(best.scope()).greatest("sag")
    study = Optimise({name: (LENGTH.of(_SAGS[0] * free), LENGTH.of(_SAGS[1] * free))}, "tension", subject_to=subject_to)
    hung = replace(problem, structure=replace(cable, horizontal_tension=None, sag=name), study=study)
    return CableResult(solve(replace(hung, parameters={**problem.parameters, name: LENGTH.of(free)})))


@checked_call
def longest_span(
    allowable_tension: Amount, weight: Amount, *, rise: Amount | None = None, units: str | None = None
) -> CableResult:
    """Find the longest catenary that an allowable tension permits.

    Args:
        allowable_tension: The most that the cable may carry.
        weight: Per length of cable.
        rise: The height of the right support over the left.
        units: "SI" or "US", for the results. By default, the system that the tension was typed in.

    Returns:
        The cable at that span.

    Examples:
        >>> print(f"{bd.longest_span('1000 N', weight='1 N/m').span:.4g~P}")
        1325 m
    """
    require_text(units, "units")
    scope = Scope()
    units = units or scope.system(allowable_tension) or "SI"
    height = scope.read(0 if rise is None else rise, LENGTH, "rise")
    hanging = Hanging(1.0, height, scope.positive(weight, INTENSITY, "weight"))
    allowable = scope.positive(allowable_tension, FORCE, "allowable_tension")
    best = longest(hanging, allowable, display_for(units, allowable))
    cable = Cable(
        LENGTH.of(best.hanging.span),
        weight=weight,
        rise=rise,
        horizontal_tension=FORCE.of(best.pull),
        allowable_tension=allowable_tension,
    )
    return analyse(cable, units=units)
