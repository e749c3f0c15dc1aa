"""The page's optimise buttons: which fields to change, to what, and what that saves."""

import copy
from collections.abc import Mapping, Sequence
from dataclasses import replace
from typing import Any, NamedTuple

from beamdesign.beams.result import BeamOutcome
from beamdesign.cables.model import SHAPE_KEYS
from beamdesign.core.loading import PIN, ROLLER
from beamdesign.documents.document import Block, Facts, Notes, spoken
from beamdesign.errors import BeamDesignError
from beamdesign.problems.everyday import at_best_sag, counterweight_bounds, placing_study
from beamdesign.problems.load_paths import Carrier, Members, sources_of
from beamdesign.problems.members import standing_alone
from beamdesign.problems.problem import STUDIES, Problem, read_problem
from beamdesign.problems.result import solve
from beamdesign.studies import optimum_report
from beamdesign.studies.optimise import Optimum
from beamdesign.units.kinds import FORCE, LENGTH, Value
from beamdesign.units.scope import names_in
from beamdesign.web import view
from beamdesign.web.asked import run_of
from beamdesign.web.sketch import typed

_ROUNDING = 1e-4  # the most that a value changes when it is typed into a field

Path = list[Any]  # the keys that lead to one field


class Subject(NamedTuple):
    """The one member that is optimised: all that its file says of it, and the members that may load it."""

    table: dict[str, Any]
    others: Members

    @classmethod
    def of(cls, whole: dict[str, Any], member: int | None, name: str) -> "Subject":
        """`member` is its place in a project."""
        table = whole if member is None else standing_alone(whole["members"][member], whole)
        if study := next((key for key in STUDIES if key in table or key in whole), None):
            raise BeamDesignError(f"this file has its own [{study}]; remove that first")
        if member is None:
            return cls(table, {})
        table.pop("quantity", None)
        return cls(table, {result.name: result for result in run_of(whole, name).results})

    def read(self, table: dict[str, Any] | None = None) -> Problem:
        """The member, or a changed table of it, with the reactions that it carries."""
        problem = read_problem(table or self.table, "", None)
        return replace(problem, structure=Carrier(problem, self.others).loaded()) if sources_of(problem) else problem

    def outcome(self, table: dict[str, Any] | None = None) -> Any:
        """The same, solved."""
        return solve(self.read(table)).outcome


def _holder(problem: Any, path: Path) -> Any:
    return _holder(problem[path[0]], path[1:]) if len(path) > 1 else problem


def _name(path: Path) -> str:
    return f"{path[1][:-1]}_{path[2] + 1}"


def _interchangeable(problem: dict[str, Any], free: list[Path]) -> bool:
    """Simple supports can change places, and so can hinges. Taking them in order keeps them from crossing."""
    held = [_holder(problem, path) for path in free]
    simple = all(
        path[1] == "supports" and len(item) == 2 and item["type"] in (PIN.name, ROLLER.name)
        for path, item in zip(free, held)
    )
    return simple or all(path[1] == "hinges" for path in free)


def _edits(paths: list[Path], values: Mapping[str, Value], before: BeamOutcome) -> list[tuple[Path, str]]:
    edits = []
    for path, value in zip(paths, values.values()):
        kind = FORCE if path[-1] == "value" else LENGTH
        # Rounded, the end of the beam might lie just beyond it.
        at_end = kind is LENGTH and value.magnitude > before.loading.layout.length * (1 - _ROUNDING)
        edits.append((path, "L" if at_end else typed(value.magnitude, kind, before.response.display)))
    return edits


def _trade_off(optimum: Optimum, paths: list[Path], before: BeamOutcome) -> dict[str, Any]:
    display = optimum.outcome.report_display
    table = optimum_report.front_table(optimum, display)
    table = table._replace(headers=[spoken(header[0].upper() + header[1:]) for header in table.headers])
    chart, listed = view.shown([optimum_report.front_chart(optimum, display), table])
    points = [_edits(paths, optimum.box.values(point), before) for point in optimum.front]
    return {"chart": chart, "table": listed, "points": points}


def best_places(
    subject: Subject, free: list[Path], minimise: str | list[str], subject_to: Sequence[str] = ()
) -> dict[str, Any]:
    """The edits that make one objective least; or, with two, those of each point of their trade-off."""
    problem = subject.table
    before, varied = subject.outcome(), copy.deepcopy(problem)
    parameters = varied.setdefault("parameters", {})
    force_bounds = counterweight_bounds(subject.read())
    starts = [(path, _holder(problem, path)[path[-1]]) for path in free]
    if alike := _interchangeable(problem, free):
        starts.sort(key=lambda pair: before.scope.read(pair[1], LENGTH))
    for path, start in starts:
        if (name := _name(path)) in parameters:
            raise BeamDesignError(f"the name {name} is needed for the answer; rename yours", "parameters")
        if used := set(names_in(start)) - {"L"}:
            raise BeamDesignError(
                f"{spoken(name)} is set by the parameter {used.pop()}; type a value in its place first"
            )
        parameters[name], _holder(varied, path)[path[-1]] = start, name
    study = placing_study([_name(path) for path, _ in starts], minimise, alike, subject_to)
    forces = {_name(path): force_bounds for path, _ in starts if path[-1] == "value"}
    study = replace(study, vary={**study.vary, **forces})
    optimum = solve(replace(subject.read(varied), study=study)).finding
    assert isinstance(optimum, Optimum)
    paths = [path for path, _ in starts]
    if optimum.front:
        return _trade_off(optimum, paths, before)
    (saving,) = optimum_report.comparison(optimum)
    rows = [[spoken(str(name)).capitalize(), *rest] for name, *rest in saving.rows]
    binding = [fact for fact in optimum_report.optimum_facts(optimum) if fact[0].startswith("Binding")]
    doubts = [*(concern.text for concern in optimum.concerns), *optimum.warnings]
    blocks: list[Block] = [
        saving._replace(rows=rows),
        *([Facts(binding)] if binding else []),
        Notes(list(map(spoken, doubts))),
    ]
    return {"edits": _edits(paths, optimum.values, before), "blocks": view.shown(blocks)}


def best_sag(subject: Subject) -> dict[str, Any]:
    """The edits that give a cable its least tension."""
    problem = subject.table
    before, cable = subject.outcome(), problem["cable"]
    display = before.display
    hung, is_held_up = at_best_sag(subject.read())
    best = hung.solve(hung.scope())
    changes: dict[str, str | None] = {key: None for key in (*SHAPE_KEYS, "through") if key in cable}
    if before.cable.span is None:
        changes["span"] = typed(before.first.shape.hanging.span, LENGTH, display)
    # A sag that the ground limits must not be rounded up into it.
    for share in (1.0, 1 - _ROUNDING):
        changes["sag"] = typed(share * best.greatest("sag"), LENGTH, display)
        after = subject.outcome(problem | {"cable": cable | changes})
        if after.adequate or not is_held_up:
            break
    notes = [Notes(["The clearance keeps it from hanging deeper."])] if is_held_up else []
    rows = [
        [name.capitalize(), *(display.text(outcome.greatest(name), LENGTH) for outcome in (before, after)), ""]
        for name in ("sag", "length")
    ]
    old, new = (outcome.greatest("tension") for outcome in (before, after))
    rows.append(optimum_report.saving_row("Greatest tension", old, new, FORCE, display))
    return {
        "edits": [(["cable", key], text) for key, text in changes.items()],
        "blocks": view.shown([optimum_report.savings_table(rows), *notes]),
    }
