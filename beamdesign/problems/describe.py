"""From results to a document, whatever their kind."""

from collections.abc import Sequence

from beamdesign.documents.document import Block, Chart, Document, Facts, Heading, Notes, Picture, Sheet, Verdict
from beamdesign.errors import BeamDesignError
from beamdesign.problems import schedule_report
from beamdesign.problems.kinds import KINDS, Reporter
from beamdesign.problems.result import ProblemResult
from beamdesign.problems.run import Run
from beamdesign.studies import report as study_report
from beamdesign.studies.optimise import Optimum
from beamdesign.studies.subject import Outcome
from beamdesign.studies.sweep import Swept
from beamdesign.units.kinds import kind_of

MOST_CALCULATIONS = 10  # of a schedule, unless more are asked for
MAX_CALCULATIONS = 2000


def reporter(outcome: Outcome) -> Reporter:
    """The module that describes an outcome's kind of structure."""
    return KINDS[outcome.kind].reporter


def _opening(solved: ProblemResult) -> list[Block]:
    if solved.outcome:
        verdict = reporter(solved.outcome).verdict(solved.outcome)
    elif isinstance(swept := solved.finding, Swept):
        statuses = list(swept.columns["status"])
        counts = ", ".join(f"{statuses.count(status)} {status}" for status in dict.fromkeys(statuses))
        verdict = Verdict("solved", f"A sweep of {swept.count} points", f"{counts}.")
    else:
        verdict = Verdict("error", "Not solved", solved.message or "")
    blocks: list[Block] = [verdict.with_concerns([concern.text for concern in solved.concerns])]
    if solved.remarks:
        blocks.append(Notes([f"Warning: {remark}" for remark in solved.remarks], bulleted=False))
    return blocks


def _study(solved: ProblemResult) -> list[Block]:
    """The optimum, if there is one, and the values of the other parameters."""
    finding, values = solved.finding, solved.parameters
    blocks: list[Block] = []
    if isinstance(finding, Optimum):
        blocks = study_report.optimum_summary(finding)
        values = {name: value for name, value in values.items() if name not in finding.values}
    if not (solved.outcome and values):
        return blocks
    found = finding.values if finding else {}
    facts = [
        (name + " (found)" * (name in found), solved.outcome.display.text(value.magnitude, kind_of(value.dimension)))
        for name, value in values.items()
    ]
    return [*blocks, Heading("Parameters"), Facts(facts)]


def summary(solved: ProblemResult) -> list[Block]:
    if isinstance(solved.finding, Swept):
        return _opening(solved) + study_report.sweep_listing(solved.finding, for_terminal=True)
    outcome = solved.outcome
    return _opening(solved) + _study(solved) + (reporter(outcome).summary(outcome) if outcome else [])


def diagrams(solved: ProblemResult) -> Sequence[Picture | Chart]:
    found: Sequence[Picture | Chart] = []
    if isinstance(solved.finding, Swept):
        found = study_report.sweep_charts(solved.finding)
    elif solved.outcome:
        found = reporter(solved.outcome).diagrams(solved.outcome)
    if not found:
        raise BeamDesignError(solved.message or "there is nothing to draw")
    return found


def sheets(solved: ProblemResult, name: str = "", with_listings: bool = True) -> list[Sheet]:
    """`name` is that of the main sheet, where a workbook holds several problems."""
    outcome, finding, blocks, more = solved.outcome, solved.finding, _opening(solved), []
    if isinstance(finding, Swept):
        table = Sheet(name or "Sweep", solved.name, [*blocks, *study_report.sweep_listing(finding)], listing=True)
        return [table, Sheet(f"{name} Charts".strip(), solved.name, study_report.sweep_charts(finding) or blocks)]
    if outcome:
        first, *rest = reporter(outcome).calculation(outcome)
        blocks += [first, *_study(solved), *rest]
        if isinstance(finding, Optimum):
            more.append(study_report.optimum_sheet(finding, reporter(outcome).main_chart))
        more += reporter(outcome).listings(outcome) if with_listings else []
    more = [each._replace(name=f"{name} {each.name}".strip(), title=f"{solved.name}: {each.title}") for each in more]
    return [Sheet(name or "Calculation", solved.name, blocks), *more]


def _run_sheets(run: Run, alone: bool, calculations: int | None) -> list[Sheet]:
    if not run.several:
        return sheets(run.results[0], "" if alone else run.name)
    solved = [index for index, status in enumerate(run.statuses) if status != "error"]
    if calculations is None:
        calculations = MOST_CALCULATIONS if run.is_schedule else len(solved)
    if min(calculations, len(solved)) > MAX_CALCULATIONS:
        raise BeamDesignError(f"a report may hold {MAX_CALCULATIONS} calculation sheets at most")
    # Those that fail are the first to get a sheet.
    chosen = sorted(sorted(solved, key=lambda index: run.lines[index].rank)[:calculations])
    note = f"{len(chosen)} of {len(solved)} members have a calculation sheet; ask for more with --sheets."
    found = schedule_report.sheets(run, note if len(chosen) < len(solved) else "")
    return found + [
        each for index in chosen for each in sheets(run.results[index], run.lines[index].name, not run.is_schedule)
    ]


def document(runs: Sequence[Run], calculations: int | None = None) -> Document:
    found = [sheet for run in runs for sheet in _run_sheets(run, len(runs) == 1, calculations)]
    outcome = None if runs[0].several else runs[0].results[0].outcome
    display = outcome.display if outcome else schedule_report.display_of(runs[0].lines)
    return Document(runs[0].name, runs[0].title_block, found, display.system)
