"""The everyday questions, in one line of Python each."""

from collections.abc import Mapping
from dataclasses import replace
from itertools import pairwise
from typing import Unpack, cast

from beamdesign.api.beams import BeamResult
from beamdesign.api.cables import CableResult
from beamdesign.api.functions import analyse
from beamdesign.api.keywords import (
    AnalysisKeys,
    StudyKeys,
)
from beamdesign.api.studies import MOMENT, Constraints, problem_with, studied
from beamdesign.beams.model import Beam
from beamdesign.beams.supports import Pin, Roller
from beamdesign.cables.analysis.shape import Hanging
from beamdesign.cables.design import longest
from beamdesign.cables.model import Cable
from beamdesign.core.arguments import checked_call, require_text
from beamdesign.core.keys import Amount, each, whole_number
from beamdesign.core.loading import DEAD
from beamdesign.core.loads import PointLoad
from beamdesign.errors import BeamDesignError, quoted
from beamdesign.problems.everyday import at_best_sag, counterweight_bounds, placing_study
from beamdesign.problems.result import solve
from beamdesign.studies.optimise import Optimise
from beamdesign.studies.ranges import MAX_VARIED
from beamdesign.units.display import display_for
from beamdesign.units.kinds import FORCE, INTENSITY, LENGTH
from beamdesign.units.scope import Scope, constant

_SAGS = (1e-4, 4.0)  # times the sag of least tension: between these, one that meets the constraints is sought


def _objective(minimise: str, minimize: str | None) -> str:
    require_text(minimise, "minimise")
    require_text(minimize, "minimize")
    if minimize is None:
        return str(minimise) if minimise is MOMENT else minimise
    if minimise is not MOMENT:
        raise BeamDesignError("give minimise or minimize, not both")
    return minimize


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
    minimise: str = MOMENT,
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
    return cast(BeamResult, studied(moved, study, options, dict(zip(names, start))))


@checked_call
def best_hinge(
    beam: Beam,
    count: int = 1,
    *,
    minimise: str = MOMENT,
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
        studied(hinged, placing_study(names, _objective(minimise, minimize), subject_to=subject_to), options),
    )


@checked_call
def best_counterweight(
    beam: Beam,
    at: Amount,
    *,
    minimise: str = MOMENT,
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
        {name: counterweight_bounds(problem_with(beam, options))}, _objective(minimise, minimize), subject_to=subject_to
    )
    return cast(BeamResult, studied(weighted, study, options, {name: "0 N"}))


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
