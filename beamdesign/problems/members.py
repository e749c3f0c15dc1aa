"""[[members]]: several named problems, of which one may load another."""

from collections.abc import Mapping
from dataclasses import replace
from functools import partial
from pathlib import Path
from typing import Any, NamedTuple

from beamdesign.core.keys import each, only_keys, table
from beamdesign.core.tasks import TaskRunner
from beamdesign.documents.title_block import KEYS as TITLE_BLOCK
from beamdesign.errors import BeamDesignError, quoted
from beamdesign.problems.defaults import with_defaults
from beamdesign.problems.economy.keys import read_economy
from beamdesign.problems.economy.linked import economise
from beamdesign.problems.economy.plan import Plan
from beamdesign.problems.memory import Memory
from beamdesign.problems.problem import (
    STUDIES,
    read_parameters,
    read_problem,
    read_study,
    require_format,
    text_field,
)
from beamdesign.problems.project import Project
from beamdesign.problems.result import ProblemResult, attempt
from beamdesign.problems.shared_parameters import parameters_used
from beamdesign.studies.subject import Finding
from beamdesign.units.scope import Scope

MAX_MEMBERS = 2000

_KEYS = ("format", "name", *TITLE_BLOCK, "parameters", "design", "output", "members", "economy", *STUDIES)


def standing_alone(member: Mapping[str, Any], top: Mapping[str, Any]) -> dict[str, Any]:
    """A member's table, with all that it takes from the top of its file."""
    merged = {key: top[key] for key in TITLE_BLOCK if key in top} | dict(member)
    for key in ("parameters", "output"):
        if key in top:
            merged[key] = {**table(top[key], key), **table(member.get(key, {}), key)}
    if "design" in top and ("beam" in member or "frame" in member):
        merged["design"] = with_defaults(top["design"], member.get("design", {}))
    return merged


def _read(member: Mapping[str, Any], top: Mapping[str, Any], name: str, folder: Path | None) -> ProblemResult:
    merged = standing_alone(member, top)
    problem = read_problem({key: value for key, value in merged.items() if key != "quantity"}, name, folder)
    own = frozenset(member.get("parameters", ()))
    problem = replace(problem, own_parameters=own, quantity=member.get("quantity", 1))
    inherited = set(top.get("parameters", ())) - set(member.get("parameters", ()))
    shared = inherited and inherited & parameters_used(merged, problem.parameters)
    return ProblemResult(name, replace(problem, shared=frozenset(shared)))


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


class Solved(NamedTuple):
    """The results in the file's order, and what any study or economy at its top found."""

    results: list[ProblemResult]
    finding: Finding | None = None
    economy: Plan | None = None


def solve_members(
    top: Mapping[str, Any], source: str, folder: Path | None, work: TaskRunner, memory: Memory | None = None
) -> Solved:
    """Each member is solved after those that load it. A sweep has no results of its own."""
    members, study, scope = _named(top), read_study(top), Scope(read_parameters(top.get("parameters", {})))
    if study and "economy" in top:
        raise BeamDesignError("it does not go with a study; put the values that were found in [parameters]", "economy")
    asked = read_economy(top["economy"], scope, folder) if "economy" in top else None
    done = {name: attempt(name, source, partial(_read, member, top, name, folder)) for name, member in members.items()}
    project = Project(done, source, work)
    finding = project.study(study, scope) if study else None
    if finding and finding.outcome is None:
        return Solved([], finding)
    plan = economise(project, asked) if asked else None
    if memory and not (asked or study or any(problem.study for problem in project.problems.values())):
        memory.begin({name: standing_alone(members[name], top) for name in project.problems})
        project.solve(memory)
    elif plan is None:
        project.solve()
    for name, solved in done.items():
        if solved.error:
            solved.error.under(f"members[{quoted(name)}]")
    return Solved(list(done.values()), finding, plan)
