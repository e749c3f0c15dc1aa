"""One study over all the members of a file, which it sees as a single structure."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass, field, replace
from functools import cached_property, partial
from typing import Any

from beamdesign.core.concerns import Concern
from beamdesign.errors import BeamDesignError, quoted
from beamdesign.problems.load_paths import Carrier, sources_of
from beamdesign.problems.problem import Problem
from beamdesign.problems.result import ProblemResult
from beamdesign.studies.subject import Candidate, Outcome, Row, Solver
from beamdesign.units.display import Display
from beamdesign.units.kinds import MASS, NUMBER, Kind
from beamdesign.units.scope import Given, Scope


def with_values(problem: Problem, values: Mapping[str, Given]) -> Problem:
    """A member with a study's values for its parameters."""
    return replace(problem, parameters={**problem.parameters, **values})


@dataclass(frozen=True)
class ProjectSolver:
    """`problems` are in the order of the load path. `held` has the solver of each member whose section is held."""

    problems: Sequence[Problem]
    varied: tuple[str, ...]
    held: Mapping[str, Any] = field(default_factory=dict)

    def __call__(self, scope: Scope) -> "ProjectOutcome":
        values = {name: scope.lookup(name) for name in self.varied if name in scope.definitions}
        done: dict[str, ProblemResult] = {}
        for member in self.problems:
            problem = with_values(member, values)
            try:
                if sources_of(problem):
                    problem = replace(problem, structure=Carrier(problem, done).loaded())
                solve = self.held.get(member.name)
                outcome = solve(problem.scope(), problem.structure) if solve else problem.solve(problem.scope())
                done[member.name] = ProblemResult(member.name, problem, outcome, quantity=problem.count(outcome.scope))
            except BeamDesignError as error:
                raise error.under(f"members[{quoted(member.name)}]") from None
        whole = ProjectOutcome(self, scope, done)
        whole.solve_again = partial(self, scope)
        return whole


class ProjectOutcome(Outcome):
    """Its `weight` is the whole mass. A member's own quantity is named like B1.moment."""

    kind = "project"

    def __init__(self, solver: ProjectSolver, scope: Scope, done: Mapping[str, ProblemResult]) -> None:
        self.solver, self.scope = solver, scope
        self.members = {name: result.outcome for name, result in done.items() if result.outcome}
        self.counts = {name: result.quantity for name, result in done.items()}

    @cached_property
    def quantities(self) -> dict[str, Kind]:  # type: ignore[override]
        own = {
            f"{name}.{word}": kind for name, member in self.members.items() for word, kind in member.quantities.items()
        }
        return {"weight": MASS, "utilisation": NUMBER, "cost": NUMBER, "carbon": NUMBER} | own

    @cached_property
    def display(self) -> Display:
        return list(self.members.values())[-1].display

    @property
    def checked(self) -> bool:
        return any(member.checked for member in self.members.values())

    @property
    def adequate(self) -> bool:
        return all(member.adequate for member in self.members.values())

    @property
    def is_costly(self) -> bool:
        return any(member.is_costly for member in self.members.values())

    @property
    def has_selection(self) -> bool:
        return any(member.has_selection for member in self.members.values())

    @cached_property
    def concerns(self) -> list[Concern]:
        members = self.members.items()
        return [one._replace(text=f"{name}: {one.text}") for name, member in members for one in member.concerns]

    def has_read(self, name: str) -> bool:
        return any(member.has_read(name) for member in self.members.values())

    def _member(self, quantity: str) -> tuple[Outcome, str]:
        self.kind_of(quantity)
        name, dot, word = quantity.rpartition(".")
        if not dot:
            raise BeamDesignError(f"the {quantity} of the whole file has no place and no sign; name a member")
        return self.members[name], word

    def _mass(self) -> float:
        masses = {name: member.whole_mass() for name, member in self.members.items()}
        if unknown := [name for name, mass in masses.items() if mass is None]:
            raise BeamDesignError(f"the weight of {quoted(unknown[0])} is not known: give it a section and a density")
        return sum(self.counts[name] * (mass or 0.0) for name, mass in masses.items())

    def greatest(self, quantity: str) -> float:
        if quantity == "weight":
            return self._mass()
        if quantity in ("cost", "carbon"):
            for member in self.members.values():
                member.kind_of(quantity)
            return sum(self.counts[name] * member.greatest(quantity) for name, member in self.members.items())
        if quantity == "utilisation":
            if not self.checked:
                raise BeamDesignError("utilisation needs [design] with a check")
            return max(member.greatest(quantity) for member in self.members.values() if member.checked)
        member, word = self._member(quantity)
        return member.greatest(word)

    def least(self, quantity: str) -> float:
        member, word = self._member(quantity)
        return member.least(word)

    def value_at(self, quantity: str, at: Given) -> float:
        member, word = self._member(quantity)
        return member.value_at(word, at)

    def peaks(self, quantity: str) -> list[tuple[float, float | None]]:
        if quantity in ("weight", "cost", "carbon"):
            return [(self.greatest(quantity), None)]
        if quantity == "utilisation":
            checked = [member for member in self.members.values() if member.checked]
            return [(ratio, None) for member in checked for ratio, _ in member.peaks(quantity)]
        member, word = self._member(quantity)
        return member.peaks(word)

    def ratios(self) -> dict[str, float]:
        members = self.members.items()
        return {f"{name} {check}": ratio for name, member in members for check, ratio in member.ratios().items()}

    def with_fixed_section(self) -> Solver | None:
        chosen = {name: member for name, member in self.members.items() if member.has_selection}
        held = {name: solve for name, member in chosen.items() if (solve := member.with_fixed_section())}
        return replace(self.solver, held={**self.solver.held, **held}) if held else None

    def lighter(self) -> list[Candidate]:
        return [
            candidate._replace(
                name=f"{name}: {candidate.name}",
                quantity=f"{name}.{candidate.quantity}",
                solve=replace(self.solver, held={name: candidate.solve}),
            )
            for name, member in self.members.items()
            for candidate in member.lighter()
        ]

    def _sections(self) -> Row:
        rows = {name: member.row() for name, member in self.members.items()}
        return {f"{name} section": row["section"] for name, row in rows.items() if "section" in row}

    def row(self) -> Row:
        row: Row = {}
        if all(member.whole_mass() is not None for member in self.members.values()):
            row["weight"] = self._mass(), MASS
        if self.checked:
            row["utilisation"] = self.greatest("utilisation"), NUMBER
        for name, member in self.members.items():
            if "moment" in member.quantities:
                row[f"{name} moment"] = member.greatest("moment"), member.quantities["moment"]
        return row | self._sections()

    def savings(self, objective: str) -> Row:
        return self._sections()

    def record(self, brief: bool = False) -> dict[str, Any]:
        members = self.members.items()
        return {"members": {name: {"status": member.status} | member.record(brief) for name, member in members}}
