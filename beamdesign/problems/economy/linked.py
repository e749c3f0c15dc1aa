"""The economy of a file of [[members]], which may load each other."""

from collections.abc import Mapping
from dataclasses import replace
from functools import partial

from beamdesign.core.tasks import SERIAL
from beamdesign.errors import BeamDesignError, quoted
from beamdesign.problems.economy.keys import Economy
from beamdesign.problems.economy.plan import Entry, Held, Links, Plan, plan_of
from beamdesign.problems.problem import (
    Problem,
)
from beamdesign.problems.project import Project, reaching
from beamdesign.problems.result import ProblemResult


def _with_held(
    problems: Mapping[str, Problem], names: list[str], source: str, held: dict[int, Held]
) -> list[ProblemResult]:
    """The members that could be read, solved again with the designs that an economy gives them."""
    designs = {names[index]: one for index, one in held.items()}
    done = {
        name: ProblemResult(name, problem.with_design(designs[name].requirements) if name in designs else problem)
        for name, problem in problems.items()
    }
    Project(done, source, SERIAL).solve()
    for name, one in designs.items():
        done[name].notes += one.notes
    return list(done.values())


def _by_weight(problem: Problem) -> Problem:
    designs = tuple(one._replace(options=replace(one.options, objective="weight")) for one in problem.designs)
    return replace(problem, requirements=designs[0], rivals=designs if problem.rivals else ())


def economise(project: Project, asked: Economy) -> Plan:
    """Solve the members alone, and then with the sections that the economy chooses."""
    if studied := next((name for name, problem in project.problems.items() if problem.study), None):
        raise BeamDesignError(f"it does not go with a study, and {quoted(studied)} has one", "economy")
    objectives = {
        name: problem.designs[0].options.objective for name, problem in project.problems.items() if problem.designs
    }
    if asked.max_sections or asked.yard.pieces:
        # A girder's sections are first tried under the lightest beams above it, so that none is ruled out too soon.
        for name in {source for sources in project.needs.values() for source in sources} & objectives.keys():
            project.problems[name] = _by_weight(project.problems[name])
    project.solve()
    names = list(project.done)
    solved = {name: problem for name, problem in project.problems.items() if not project.done[name].error}
    solve_held = partial(_with_held, solved, names, project.source)
    places = {name: index for index, name in enumerate(names)}
    links = Links(
        {index: {places[above] for above in reaching(name, project.needs)} for name, index in places.items()},
        lambda held: {places[result.name] for result in solve_held(held) if result.status != "ok"},
    )
    entries = [Entry(result, result.quantity, "", objectives.get(name, "")) for name, result in project.done.items()]
    plan = plan_of(entries, asked, project.work, links if any(project.needs.values()) else None)
    if plan.held:
        project.done.update({result.name: result for result in solve_held(plan.held)})
    return plan
