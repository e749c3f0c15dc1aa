"""The page's optimise buttons: which fields to change, to what, and what that saves."""

import copy
from dataclasses import replace
from typing import Any

from beamdesign.cables.model import SHAPE_KEYS
from beamdesign.core.loading import PIN, ROLLER
from beamdesign.documents.document import Notes, spoken
from beamdesign.errors import BeamDesignError
from beamdesign.problems.everyday import at_best_sag, counterweight_bounds, placing_study
from beamdesign.problems.problem import STUDIES, Problem, read_problem
from beamdesign.problems.result import solve
from beamdesign.studies import optimum_report
from beamdesign.studies.optimise import Optimum
from beamdesign.units.kinds import FORCE, LENGTH
from beamdesign.units.scope import names_in
from beamdesign.web import view
from beamdesign.web.sketch import typed

_ROUNDING = 1e-4  # the most that a value changes when it is typed into a field

Path = list[Any]  # the keys that lead to one field


def _read(problem: dict[str, Any]) -> Problem:
    if study := next((key for key in STUDIES if key in problem), None):
        raise BeamDesignError(f"this file has its own [{study}]; remove that first")
    return read_problem(problem, "", None)


def _outcome(problem: dict[str, Any]) -> Any:
    return solve(_read(problem)).outcome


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


def best_places(problem: dict[str, Any], free: list[Path], minimise: str) -> dict[str, Any]:
    before, varied = _outcome(problem), copy.deepcopy(problem)
    parameters = varied.setdefault("parameters", {})
    force_bounds = counterweight_bounds(_read(problem))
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
    study = placing_study([_name(path) for path, _ in starts], minimise, alike)
    forces = {_name(path): force_bounds for path, _ in starts if path[-1] == "value"}
    study = replace(study, vary={**study.vary, **forces})
    optimum = solve(replace(read_problem(varied, "", None), study=study)).finding
    assert isinstance(optimum, Optimum)
    length = before.loading.layout.length
    display, edits = before.response.display, []
    for (path, _), value in zip(starts, optimum.values.values()):
        kind = FORCE if path[-1] == "value" else LENGTH
        # Rounded, the end of the beam might lie just beyond it.
        at_end = kind is LENGTH and value.magnitude > length * (1 - _ROUNDING)
        edits.append((path, "L" if at_end else typed(value.magnitude, kind, display)))
    (saving,) = optimum_report.comparison(optimum)
    rows = [[spoken(str(name)).capitalize(), *rest] for name, *rest in saving.rows]
    return {"edits": edits, "blocks": view.shown([saving._replace(rows=rows)])}


def best_sag(problem: dict[str, Any]) -> dict[str, Any]:
    before, cable = _outcome(problem), problem["cable"]
    display = before.display
    hung, is_held_up = at_best_sag(_read(problem))
    best = hung.solve(hung.scope())
    changes: dict[str, str | None] = {key: None for key in (*SHAPE_KEYS, "through") if key in cable}
    if before.cable.span is None:
        changes["span"] = typed(before.first.shape.hanging.span, LENGTH, display)
    # A sag that the ground limits must not be rounded up into it.
    for share in (1.0, 1 - _ROUNDING):
        changes["sag"] = typed(share * best.greatest("sag"), LENGTH, display)
        after = _outcome(problem | {"cable": cable | changes})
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
