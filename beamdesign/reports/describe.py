"""From results to a document, whatever their kind."""

import importlib
from collections.abc import Sequence
from types import ModuleType

from beamdesign.errors import BeamDesignError
from beamdesign.problems.runner import Run
from beamdesign.problems.solved import Solved
from beamdesign.reports.document import Block, Chart, Document, Facts, Heading, Notes, Picture, Sheet, Verdict
from beamdesign.studies.subject import Outcome
from beamdesign.units.kinds import kind_of


def reporter(outcome: Outcome) -> ModuleType:
    """The module that describes one kind: verdict, summary, diagrams, calculation and listings."""
    return importlib.import_module(f"beamdesign.reports.{outcome.kind}_report")


def _opening(solved: Solved) -> list[Block]:
    if solved.error or not solved.outcome:
        return [Verdict("error", "Not solved", solved.message or "")]
    warnings = [f"Warning: {each}" for each in solved.warnings]
    return [reporter(solved.outcome).verdict(solved.outcome), *[Notes(warnings, bulleted=False)] * bool(warnings)]


def _parameters(solved: Solved) -> list[Block]:
    if not (solved.outcome and (values := solved.parameters)):
        return []
    text = solved.outcome.display.text
    return [
        Heading("Parameters"),
        Facts([(name, text(v.magnitude, kind_of(v.dimension))) for name, v in values.items()]),
    ]


def summary(solved: Solved) -> list[Block]:
    outcome = solved.outcome
    return _opening(solved) + (reporter(outcome).summary(outcome) if outcome and not solved.error else [])


def diagrams(solved: Solved) -> list[Picture | Chart]:
    if solved.outcome is None:
        raise BeamDesignError(solved.message or "there is nothing to draw")
    found: list[Picture | Chart] = reporter(solved.outcome).diagrams(solved.outcome)
    return found


def sheets(solved: Solved, name: str = "") -> list[Sheet]:
    """`name` is that of the main sheet, where a workbook holds several problems."""
    outcome = solved.outcome
    if outcome is None:
        return [Sheet(name or "Calculation", solved.name, _opening(solved))]
    first, *rest = reporter(outcome).calculation(outcome)
    main = Sheet(name or "Calculation", solved.name, [*_opening(solved), first, *_parameters(solved), *rest])
    listings = reporter(outcome).listings(outcome)
    return [
        main,
        *(each._replace(name=f"{name} {each.name}".strip(), title=f"{solved.name}: {each.title}") for each in listings),
    ]


def document(runs: Sequence[Run]) -> Document:
    results = [result for run in runs for result in run.results]
    found = [sheet for result in results for sheet in sheets(result, result.name if len(results) > 1 else "")]
    system = next((result.outcome.display.system for result in results if result.outcome), "SI")
    return Document(runs[0].name, runs[0].title_block, found, system)
