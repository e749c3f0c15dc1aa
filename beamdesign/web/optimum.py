"""The page's optimise buttons: which fields to change, to what, and what that saves."""

import copy
from collections.abc import Callable
from dataclasses import replace
from typing import Any

from beamdesign.analysis.cables.knowns import least_tension
from beamdesign.errors import BeamDesignError
from beamdesign.model.cable import SHAPE_KEYS, is_sought
from beamdesign.problems.problem import STUDIES, read_problem
from beamdesign.problems.solved import solve
from beamdesign.reports import study_report
from beamdesign.reports.document import Notes, spoken
from beamdesign.studies.optimise import HEAVIEST_COUNTERWEIGHT, Optimise, OptimiseAlike, Optimum
from beamdesign.units.kinds import FORCE, LENGTH
from beamdesign.units.scope import names_in
from beamdesign.web import view
from beamdesign.web.sketch import typed

Path = list[Any]  # the keys that lead to one field


def _outcome(problem: dict[str, Any]) -> Any:
    if study := next((key for key in STUDIES if key in problem), None):
        raise BeamDesignError(f"this file has its own [{study}]; remove that first")
    return solve(read_problem(problem, "", None)).outcome


def _holder(problem: Any, path: Path) -> Any:
    return _holder(problem[path[0]], path[1:]) if len(path) > 1 else problem


def _name(path: Path) -> str:
    return f"{path[1][:-1]}_{path[2] + 1}"


def _interchangeable(problem: dict[str, Any], free: list[Path]) -> bool:
    """Simple supports can change places, and so can hinges. Taking them in order keeps them from crossing."""
    held = [_holder(problem, path) for path in free]
    simple = all(
        path[1] == "supports" and len(each) == 2 and each["type"] in ("pin", "roller") for path, each in zip(free, held)
    )
    return simple or all(path[1] == "hinges" for path in free)


def best_places(problem: dict[str, Any], free: list[Path], minimise: str) -> dict[str, Any]:
    before, varied = _outcome(problem), copy.deepcopy(problem)
    parameters, heaviest = varied.setdefault("parameters", {}), HEAVIEST_COUNTERWEIGHT * before.response.load_size
    if not heaviest:
        raise BeamDesignError("the beam has no load")
    starts = [(path, _holder(problem, path)[path[-1]]) for path in free]
    if alike := _interchangeable(problem, free):
        starts.sort(key=lambda each: before.scope.read(each[1], LENGTH))
    vary: dict[str, Any] = {}
    for path, start in starts:
        if (name := _name(path)) in parameters:
            raise BeamDesignError(f"the name {name} is needed for the answer; rename yours", "parameters")
        if used := set(names_in(start)) - {"L"}:
            raise BeamDesignError(
                f"{spoken(name)} is set by the parameter {used.pop()}; type a value in its place first"
            )
        parameters[name], _holder(varied, path)[path[-1]] = start, name
        vary[name] = (FORCE.of(-heaviest), FORCE.of(heaviest)) if path[-1] == "value" else (0, "L")
    study = (OptimiseAlike if alike else Optimise)(vary, minimise)
    found = solve(replace(read_problem(varied, "", None), study=study)).finding
    assert isinstance(found, Optimum)
    length = before.loading.layout.length
    display, edits = before.response.display, []
    for (path, _), value in zip(starts, found.values.values()):
        kind = FORCE if path[-1] == "value" else LENGTH
        # Rounded, the end of the beam might lie just beyond it.
        at_end = kind is LENGTH and value.magnitude > length * (1 - 1e-4)
        edits.append((path, "L" if at_end else typed(value.magnitude, kind, display)))
    (saving,) = study_report.comparison(found)
    rows = [[spoken(str(name)).capitalize(), *rest] for name, *rest in saving.rows]
    return {"edits": edits, "blocks": view.shown([saving._replace(rows=rows)])}


def _deepest_clear(hung: Callable[[float], Any], best: float) -> float:
    """Tension falls all the way to the best sag, so the deepest that clears the ground is the best allowed."""

    def clears(sag: float) -> bool:
        return all(check.passes for check in hung(sag).first.checks if check.name == "clearance")

    if clears(best):
        return best
    shallow, deep = 1e-4 * best, best
    if not clears(shallow):
        raise BeamDesignError("no sag gives the clearance")
    for _ in range(30):
        middle = (shallow + deep) / 2
        shallow, deep = (middle, deep) if clears(middle) else (shallow, middle)
    return shallow


def best_sag(problem: dict[str, Any]) -> dict[str, Any]:
    before, cable = _outcome(problem), problem["cable"]
    if any(key in cable for key in ("left", "right", "strung", "next_span")):
        raise BeamDesignError("the best sag is for one span between two fixed supports, in one state")
    if is_sought(cable.get("rise")) or is_sought(cable.get("weight")):
        raise BeamDesignError("give the rise and the weight first")
    hanging, display = before.first.shape.hanging, before.display
    if not hanging.weight:
        raise BeamDesignError("a cable with no weight has no best sag: the deeper it hangs, the less its tension")
    changes: dict[str, str | None] = {key: None for key in (*SHAPE_KEYS, "through") if key in cable}
    if before.cable.span is None:
        changes["span"] = typed(hanging.span, LENGTH, display)

    def hung(sag: float) -> Any:
        return _outcome(problem | {"cable": cable | changes | {"sag": typed(sag, LENGTH, display)}})

    best = least_tension(hanging).sag()[0]
    sag = _deepest_clear(hung, best)
    changes["sag"], after = typed(sag, LENGTH, display), hung(sag)
    notes = [Notes(["The clearance keeps it from hanging deeper."])] * (sag < best)
    rows = [
        [name.capitalize(), *(display.text(each.greatest(name), LENGTH) for each in (before, after)), ""]
        for name in ("sag", "length")
    ]
    old, new = (each.greatest("tension") for each in (before, after))
    rows.append(study_report.saving_row("Greatest tension", old, new, FORCE, display))
    return {
        "edits": [(["cable", key], text) for key, text in changes.items()],
        "blocks": view.shown([study_report.savings_table(rows), *notes]),
    }
