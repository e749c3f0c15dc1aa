"""[[members]]: several named problems, of which one may load another."""

from collections.abc import Mapping
from dataclasses import replace
from graphlib import CycleError, TopologicalSorter
from pathlib import Path
from typing import Any

from beamdesign.design.allowable import StressKeys
from beamdesign.design.choice import Choice
from beamdesign.errors import BeamDesignError, quoted, unknown
from beamdesign.model.beam import Beam
from beamdesign.model.loads import CarriedLoad, ReactionLoad
from beamdesign.model.spec import each, only_keys, table
from beamdesign.problems.beam_outcome import BeamOutcome
from beamdesign.problems.problem import TITLE_BLOCK, Problem, read_problem, require_format, text_field
from beamdesign.problems.solved import Solved, attempt, solve
from beamdesign.studies.work import Work

MAX_MEMBERS = 2000

_KEYS = ("format", "name", *TITLE_BLOCK, "parameters", "design", "output", "members")
# A member that gives a key on the left does not inherit those on the right.
_REPLACES = {
    "section": ("family", "width"),
    "family": ("section",),
    "allowable": ("ultimate", "safety_factor", "resistance_factor"),
    "ultimate": ("allowable",),
    "safety_factor": ("resistance_factor",),
    "resistance_factor": ("safety_factor",),
    "yield_stress": ("material",),
    "material": ("yield_stress",),
    "code": tuple(StressKeys.keys()),
}


def _design(defaults: Mapping[str, Any], own: Mapping[str, Any]) -> dict[str, Any]:
    dropped = {key for given in own for key in _REPLACES.get(given, ())}
    if "code" in defaults and ("allowable" in own or "ultimate" in own):
        dropped |= set(defaults) - set(Choice.keys())
    return {key: value for key, value in defaults.items() if key not in dropped} | dict(own)


def _with_defaults(member: Mapping[str, Any], top: Mapping[str, Any]) -> dict[str, Any]:
    merged = {key: top[key] for key in TITLE_BLOCK if key in top} | dict(member)
    for key in ("parameters", "output"):
        if key in top:
            merged[key] = {**table(top[key], key), **table(member.get(key, {}), key)}
    if "design" in top and ("beam" in member or "frame" in member):
        merged["design"] = _design(table(top["design"], "design"), table(member.get("design", {}), "design"))
    return merged


def _sources(problem: Problem) -> list[str]:
    loads = problem.structure.loads if isinstance(problem.structure, Beam) else ()
    return [load.of for load in loads if isinstance(load, ReactionLoad)]


def _carried(load: ReactionLoad, done: Mapping[str, Solved], notes: list[str], combined: bool) -> CarriedLoad:
    if load.of not in done:
        raise unknown("member", load.of, done, "of")
    outcome, name = done[load.of].outcome, quoted(load.of)
    if not isinstance(outcome, BeamOutcome):
        raise BeamDesignError(f"{name} {'could not be solved' if done[load.of].error else 'is not one beam'}", "of")
    reactions = outcome.response.reactions
    if load.support > len(reactions):
        raise BeamDesignError(f"{name} has only {len(reactions)} supports", "support")
    if (reaction := reactions[load.support - 1]).type in ("fixed", "guided", "ground"):
        raise BeamDesignError(f"support {load.support} of {name} holds a moment, which cannot be passed on", "support")
    if any(reaction.horizontal):
        notes.append(f"The horizontal reaction of {name} is not carried to this beam.")
    if not outcome.adequate:
        notes.append(f"{name} is not adequate, so the weight that it passes on will change.")
    if outcome.loading.combinations and not combined:
        notes.append(f"{name} has combinations and this beam has none, so its cases add here at factor 1.")
    by_case = outcome.response.reactions_by_case.items()
    shares = tuple((case or load.case, *found[load.support - 1].force) for case, found in by_case)
    return CarriedLoad(load.of, load.support, load.at, shares, removable=load.removable, pattern=load.pattern)


def _solve(problem: Problem, done: Mapping[str, Solved], work: Work) -> Solved:
    notes: list[str] = []
    if isinstance(beam := problem.structure, Beam) and _sources(problem):
        combined = bool(beam.combinations or (problem.requirements and problem.requirements.has_code))

        def carry(load: Any) -> Any:
            return _carried(load, done, notes, combined) if isinstance(load, ReactionLoad) else load

        problem = replace(problem, structure=replace(beam, loads=each(beam.loads, carry, "beam.loads")))
    solved = solve(problem, work)
    solved.notes += dict.fromkeys(notes)
    return solved


def _named(top: Mapping[str, Any]) -> dict[str, Mapping[str, Any]]:
    require_format(top)
    only_keys(top, _KEYS)
    members: dict[str, Mapping[str, Any]] = {}
    for number, member in enumerate(each(top["members"], table, "members", MAX_MEMBERS), 1):
        name = text_field(member, "name")
        if not name or name in members:
            raise BeamDesignError(
                f"the name {quoted(name)} is used twice" if name else "it needs a name", f"members[{number}]"
            )
        members[name] = member
    if not members:
        raise BeamDesignError("the list is empty", "members")
    return members


def solve_members(top: Mapping[str, Any], source: str, folder: Path | None, work: Work) -> list[Solved]:
    """The results in the file's order. Each member is solved after those that load it."""
    members = _named(top)
    done = {
        name: attempt(name, source, lambda: Solved(name, read_problem(_with_defaults(member, top), name, folder)))  # noqa: B023
        for name, member in members.items()
    }
    needs = {
        name: [each for each in _sources(read.problem) if each in done] for name, read in done.items() if read.problem
    }
    while True:
        try:
            order = list(TopologicalSorter(needs).static_order())
            break
        except CycleError as cycle:
            circle = cycle.args[1]
            for name in circle:
                needs.pop(name, None)
                done[name].error = BeamDesignError(f"the members load each other in a circle: {' -> '.join(circle)}")
    for name in order:
        if name in needs and (problem := done[name].problem):
            done[name] = attempt(name, source, lambda: _solve(problem, done, work))
    for name, solved in done.items():
        if solved.error:
            solved.error.under(f"members[{quoted(name)}]")
    return list(done.values())
