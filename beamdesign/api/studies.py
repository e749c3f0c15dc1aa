"""Optimise, find and sweep from Python, and the everyday questions in one line each."""

from collections.abc import Mapping, Sequence
from concurrent.futures import Executor
from dataclasses import replace
from typing import Any

from beamdesign.api.functions import Parameters, analyse, problem_of
from beamdesign.api.kinds import result_of
from beamdesign.beams.model import Beam
from beamdesign.beams.supports import Pin, Roller
from beamdesign.cables.analysis.shape import Hanging
from beamdesign.cables.design import longest
from beamdesign.cables.model import Cable
from beamdesign.core.keys import whole_number
from beamdesign.core.loading import DEAD
from beamdesign.core.loads import PointLoad
from beamdesign.core.tasks import TaskRunner
from beamdesign.documents.progress import progress_bar
from beamdesign.errors import BeamDesignError, quoted
from beamdesign.problems.everyday import at_best_sag, counterweight_bounds, placing_study
from beamdesign.problems.result import solve
from beamdesign.studies.box import MAX_VARIED
from beamdesign.studies.find import Find
from beamdesign.studies.optimise import Optimise
from beamdesign.studies.subject import Study
from beamdesign.studies.sweep import Sweep
from beamdesign.units.display import display_for
from beamdesign.units.kinds import FORCE, INTENSITY, LENGTH
from beamdesign.units.scope import Given, Scope

Bounds = Mapping[str, Sequence[Given]]


def _studied(
    structure: Any,
    study: Study,
    executor: Executor | None = None,
    parameters: Parameters = None,
    units: str | None = None,
    **design: Any,
) -> Any:
    problem = replace(problem_of(structure, design or None, parameters, units), study=study)
    with progress_bar() as progress:
        return result_of(solve(problem, TaskRunner(executor, progress)))


def optimise(structure: Any, *, minimise: str = "moment", vary: Bounds, **options: Any) -> Any:
    """The result at the parameters that make a quantity least. `options` are the keywords of `select`."""
    return _studied(structure, Optimise.read({"vary": vary, "minimise": minimise}, "optimise"), **options)


def find(structure: Any, *, vary: Bounds, where: Sequence[Mapping[str, Any]], **options: Any) -> Any:
    """The result at the parameters that meet the conditions."""
    return _studied(structure, Find.read({"vary": vary, "where": where}, "find"), **options)


def sweep(structure: Any, *, vary: Mapping[str, Any], executor: Executor | None = None, **options: Any) -> Any:
    """The results over a grid of parameters; see `to_frame()`."""
    return _studied(structure, Sweep.read(vary, "sweep"), executor, **options)


def _new_names(stem: str, count: int, least: int, options: Mapping[str, Any]) -> list[str]:
    count = whole_number(count, least, MAX_VARIED, "count")
    names = [f"{stem}{number}" for number in range(1, count + 1)] if count > 1 else [stem]
    if taken := set(names) & set(options.get("parameters") or ()):
        raise BeamDesignError(f"the name {taken.pop()} is needed for the answer; rename yours", "parameters")
    return names


def _require_beam(beam: object) -> None:
    if not isinstance(beam, Beam):
        raise BeamDesignError(f"a Beam is needed, not {quoted(beam)}")


def _starting(beam: Beam, study: Study, start: Mapping[str, Given], options: dict[str, Any]) -> Any:
    parameters = {**(options.pop("parameters", None) or {}), **start}
    return _studied(beam, study, parameters=parameters, **options)


def best_supports(beam: Beam, count: int = 2, *, minimise: str = "moment", **options: Any) -> Any:
    """The best places, `support1` and on, for simple supports or lifting points. They replace the beam's own."""
    _require_beam(beam)
    names = _new_names("support", count, 2, options)
    given = [support.at for support in beam.supports if hasattr(support, "at")]
    start = given if len(given) == count else [f"L * {index} / {count - 1}" for index in range(count)]
    moved = replace(beam, supports=[Pin(names[0]), *map(Roller, names[1:])])
    return _starting(moved, placing_study(names, minimise), dict(zip(names, start)), options)


def best_hinge(beam: Beam, count: int = 1, *, minimise: str = "moment", **options: Any) -> Any:
    """The best place, `hinge`, for one more hinge; or `hinge1` and on, for several."""
    _require_beam(beam)
    names = _new_names("hinge", count, 1, options)
    hinged = replace(beam, hinges=[*beam.hinges, *names])
    return _studied(hinged, placing_study(names, minimise), **options)


def best_counterweight(beam: Beam, at: Given, *, minimise: str = "moment", **options: Any) -> Any:
    """The best permanent force, `counterweight`, at one place. Like any load, it is negative if it pulls up."""
    _require_beam(beam)
    (name,) = _new_names("counterweight", 1, 1, options)
    cased = bool(beam.combinations) or any(load.case for load in beam.loads)
    weighted = replace(beam, loads=[*beam.loads, PointLoad(name, at, case=DEAD if cased else None)])
    design = {key: value for key, value in options.items() if key not in ("parameters", "units")}
    unweighted = problem_of(beam, design or None, options.get("parameters"), None)
    study = Optimise({name: counterweight_bounds(unweighted)}, minimise)
    return _starting(weighted, study, {name: "0 N"}, options)


def best_sag(span: Given, weight: Given, *, rise: Given = None, **options: Any) -> Any:
    """The catenary whose greatest tension is least."""
    cable = Cable(span, weight=weight, rise=rise, horizontal_tension="1e20 N")
    problem = analyse(cable, **options)._solved.problem
    assert problem is not None
    return result_of(solve(at_best_sag(problem)[0]))


def longest_span(allowable_tension: Given, weight: Given, *, rise: Given = None, units: str | None = None) -> Any:
    """The longest catenary that an allowable tension permits."""
    scope = Scope()
    units = units or scope.system(allowable_tension) or "SI"
    hanging = Hanging(
        1.0, scope.read(0 if rise is None else rise, LENGTH, "rise"), scope.positive(weight, INTENSITY, "weight")
    )
    allowable = scope.positive(allowable_tension, FORCE, "allowable_tension")
    best = longest(hanging, allowable, display_for(units, allowable))
    found = {"horizontal_tension": FORCE.of(best.pull), "allowable_tension": allowable_tension}
    return analyse(Cable(LENGTH.of(best.hanging.span), weight=weight, rise=rise, **found), units=units)
