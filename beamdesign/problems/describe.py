"""From results to a document, whatever their kind."""

from collections.abc import Sequence

from beamdesign.documents.document import (
    Block,
    Chart,
    Contents,
    Document,
    Facts,
    Heading,
    Notes,
    PageBreak,
    Picture,
    Sheet,
    Verdict,
)
from beamdesign.documents.load_table import as_typed, typed_and_understood
from beamdesign.errors import BeamDesignError, choose
from beamdesign.problems import schedule_report
from beamdesign.problems.kinds import KINDS, Reporter
from beamdesign.problems.result import ProblemResult
from beamdesign.problems.run import Run
from beamdesign.studies import optimum_report, sweep_report
from beamdesign.studies.optimise import Optimum
from beamdesign.studies.subject import Outcome
from beamdesign.studies.sweep import Swept
from beamdesign.units.kinds import kind_of

MOST_CALCULATIONS = 10  # of a schedule or a large project, unless more are asked for
_SMALL_PROJECT = 25  # members, each of which gets a calculation
MAX_CALCULATIONS = 2000
DETAILS = ("summary", "full")

_VERDICT_WORDS = {"ok": "passes", "concern": "has a concern", "inadequate": "NOT adequate", "solved": "not checked"}


def reporter(outcome: Outcome) -> Reporter:
    """The module that describes an outcome's kind of structure."""
    return KINDS[outcome.kind]().reporter


def verdict(result: ProblemResult) -> Verdict:
    """Coloured by any concerns."""
    if result.outcome:
        plain = reporter(result.outcome).verdict(result.outcome)
    elif isinstance(swept := result.finding, Swept):
        statuses = list(swept.columns["status"])
        counts = ", ".join(f"{statuses.count(status)} {status}" for status in dict.fromkeys(statuses))
        plain = Verdict(
            "error" if swept.failures == swept.count else "solved", f"A sweep of {swept.count} points", f"{counts}."
        )
    else:
        plain = Verdict("error", "Not solved", result.message or "")
    return plain.with_concerns([concern.text for concern in result.concerns])


def _opening(result: ProblemResult) -> list[Block]:
    blocks: list[Block] = [verdict(result)]
    if result.remarks:
        blocks.append(Notes([f"Warning: {remark}" for remark in result.remarks], bulleted=False))
    return blocks


def _parameters(result: ProblemResult) -> list[tuple[str, str]]:
    """Each as it was typed and as it came out, but for those of an optimum."""
    if not (result.outcome and result.problem):
        return []
    varied, facts = result.finding.values if result.finding else {}, []
    for name, value in result.parameters.items():
        text = result.outcome.report_display.text(value.magnitude, kind_of(value.dimension))
        if name not in varied:
            facts.append((name, typed_and_understood(as_typed(result.problem.parameters[name]), text)))
        elif not isinstance(result.finding, Optimum):
            facts.append((f"{name} (found)", text))
    return facts


def _study(result: ProblemResult) -> list[Block]:
    """The optimum, if there is one, and the values of the other parameters."""
    blocks = optimum_report.optimum_summary(result.finding) if isinstance(result.finding, Optimum) else []
    if facts := _parameters(result):
        blocks += [Heading("Parameters"), Facts(facts)]
    return blocks


def summary(result: ProblemResult) -> list[Block]:
    """What the terminal shows."""
    if isinstance(result.finding, Swept):
        return _opening(result) + sweep_report.sweep_listing(result.finding, for_terminal=True)
    outcome = result.outcome
    return _opening(result) + _study(result) + (reporter(outcome).summary(outcome) if outcome else [])


def diagrams(result: ProblemResult) -> Sequence[Picture | Chart]:
    """What `plot` draws."""
    drawings: Sequence[Picture | Chart] = []
    if isinstance(result.finding, Swept):
        drawings = sweep_report.sweep_charts(result.finding)
    elif result.outcome:
        drawings = reporter(result.outcome).diagrams(result.outcome)
    if not drawings:
        raise BeamDesignError(result.message or "there is nothing to draw")
    return drawings


def _page_one(result: ProblemResult, outcome: Outcome) -> list[Block]:
    """Parameters take one line each way, since the page has little room."""
    facts = optimum_report.optimum_facts(result.finding) if isinstance(result.finding, Optimum) else []
    if parameters := _parameters(result):
        facts.append(("Parameters", ";  ".join(f"{name} = {text}" for name, text in parameters)))
    return [*_opening(result), *([Facts(facts)] if facts else []), *reporter(outcome).page_one(outcome), PageBreak()]


def sheets(result: ProblemResult, name: str, is_full: bool, with_listings: bool = True) -> list[Sheet]:
    """`name` is that of the main sheet, where a workbook holds several problems."""
    outcome, finding, more = result.outcome, result.finding, []
    if isinstance(finding, Swept):
        main = Sheet(name or "Sweep", result.name, _opening(result) + sweep_report.sweep_listing(finding), listing=True)
        if is_full and (charts := sweep_report.sweep_charts(finding)):
            more.append(Sheet("Charts", "Charts", charts))
    elif outcome:
        blocks = _page_one(result, outcome)
        if is_full:
            blocks += reporter(outcome).calculation(outcome)
        if is_full and isinstance(finding, Optimum):
            more.append(optimum_report.optimum_sheet(finding, reporter(outcome).main_chart))
        if is_full and with_listings:
            more += reporter(outcome).listings(outcome)
        main = Sheet(name or "Calculation", result.name, blocks)
    else:
        main = Sheet(name or "Calculation", result.name, _opening(result))
    status = verdict(result).status
    own_block = result.problem.title_block if result.problem and result.problem.title_block else None
    main = main._replace(status=_VERDICT_WORDS.get(status, "not solved"), title_block=own_block)
    for index, sheet in enumerate(more):
        title = f"{result.name}: {sheet.title}"
        more[index] = sheet._replace(name=f"{name} {sheet.name}".strip(), title=title, appendix=sheet.title)
    return [main, *more]


def _project_sheets(run: Run, calculations: int | None, is_full: bool) -> list[Sheet]:
    solved = [index for index, status in enumerate(run.statuses) if status != "error"]
    if calculations is None:
        calculations = MOST_CALCULATIONS if run.is_schedule or len(solved) > _SMALL_PROJECT else len(solved)
    if min(calculations, len(solved)) > MAX_CALCULATIONS:
        raise BeamDesignError(f"a report may hold {MAX_CALCULATIONS} calculation sheets at most")
    # Those that fail are the first to get a sheet.
    chosen = sorted(sorted(solved, key=lambda index: run.lines[index].rank)[:calculations])
    note = f"{len(chosen)} of {len(solved)} members have a calculation sheet; ask for more with --sheets."
    listed = schedule_report.sheets(run, note if len(chosen) < len(solved) else "")
    for index in chosen:
        listed += sheets(run.results[index], run.lines[index].name, is_full, with_listings=not run.is_schedule)
    return [sheet._replace(title_block=sheet.title_block or run.title_block) for sheet in listed]


def document(runs: Sequence[Run], calculations: int | None = None, detail: str = "full") -> Document:
    """`calculations` is how many members of each schedule get their own sheet."""
    is_full, listed = choose("detail", detail, DETAILS, "detail") == "full", []
    for run in runs:
        if run.several:
            listed += _project_sheets(run, calculations, is_full)
        else:
            own = sheets(run.results[0], "" if len(runs) == 1 else run.name, is_full)
            listed += [sheet._replace(title_block=run.title_block) for sheet in own]
    first = runs[0]
    if sum(bool(sheet.status) for sheet in listed) > 1:
        opening = schedule_report.opening(first)[:1] if first.several and len(runs) == 1 else []
        title = first.name if len(runs) == 1 else first.title_block.get("project") or "Calculations"
        listed.insert(0, Sheet("Contents", title, [*opening, Contents()]))
    outcome = None if first.several else first.results[0].outcome
    display = outcome.display if outcome else schedule_report.display_of(first.lines)
    return Document(first.name, first.title_block, listed, display.system)
