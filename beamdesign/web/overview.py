"""A file as the page shows it: its members, and then one of them or the whole."""

from typing import Any

from beamdesign.beams.result import BeamOutcome
from beamdesign.documents.document import Block, Heading, Notes, ratio_text
from beamdesign.errors import BeamDesignError, quoted
from beamdesign.problems import schedule_report
from beamdesign.problems.economy import report as economy_report
from beamdesign.problems.lines import Line
from beamdesign.problems.members import MAX_MEMBERS, standing_alone
from beamdesign.problems.result import ProblemResult
from beamdesign.problems.run import Run
from beamdesign.problems.schedules.schedule import Schedule
from beamdesign.studies.optimise import Optimum
from beamdesign.studies.optimum_report import front_chart
from beamdesign.units.display import Display
from beamdesign.units.kinds import LENGTH
from beamdesign.web import sketch, view
from beamdesign.web.asked import Asked

_MOST_MESSAGES = 100


def _listed(line: Line) -> dict[str, Any]:
    status = line.status
    if status == "ok":
        status = "concern" if line.concerns else "solved" if line.utilisation is None else "ok"
    ratio = "" if line.utilisation is None else ratio_text(line.utilisation)
    return {"name": line.name, "status": status, "section": line.section, "ratio": ratio}


def _supports(result: ProblemResult) -> list[str]:
    """The place of each, as a reaction counts them."""
    if not isinstance(outcome := result.outcome, BeamOutcome):
        return []
    return [outcome.display.text(reaction.at, LENGTH) for reaction in outcome.response.reactions]


def _economy(run: Run, display: Display) -> list[Block]:
    if not (plan := run.economy):
        return []
    blocks = economy_report.summary(plan, display)
    if plan.new:
        blocks += [Heading("To order"), economy_report.order_list(plan, display)]
    if plan.bars or plan.reused:
        blocks += [Heading("Cutting plan"), economy_report.cutting_plan(plan, display)]
    return blocks


def _whole(run: Run) -> dict[str, Any]:
    """The rows stay in the file's order, so that each leads to its member."""
    display = schedule_report.display_of(run.lines).for_report()
    charts = economy_report.count_chart(run.economy, display) if run.economy else []
    if isinstance(run.finding, Optimum) and run.finding.front:
        charts.append(front_chart(run.finding, display))
    messages = [f"{line.name}: {line.message}" for line in schedule_report.failures_first(run.lines) if line.message]
    blocks = [*schedule_report.opening(run), *schedule_report.study_blocks(run), *_economy(run, display)]
    if totals := schedule_report.totals(run, display):
        blocks += [Heading("Take-off"), *totals]
    if messages:
        blocks += [Heading("Messages"), Notes(messages[:_MOST_MESSAGES])]
    [table] = view.shown([schedule_report.schedule_table(run.lines, display, brief=True)])
    return {"blocks": view.shown(blocks), "table": table, "diagrams": view.shown(charts)}


def _without_blanks(value: Any) -> Any:
    """TOML has no way to say None."""
    if isinstance(value, dict):
        return {key: _without_blanks(inner) for key, inner in value.items() if inner is not None}
    if isinstance(value, list | tuple):
        return list(map(_without_blanks, value))
    return getattr(value, "name", value)  # an upload goes back as its name


def _row(schedule: Schedule, index: int) -> dict[str, Any]:
    """One row as a member of a project; only its name if it could not be read."""
    row = schedule.tasks[index].row
    member = {"name": row.name} | ({} if row.quantity == 1 else {"quantity": row.quantity})
    return member | (_without_blanks(row.problem) if isinstance(row.problem, dict) else {})


def _table_of(asked: Asked, index: int) -> Any:
    """All that the file says of one member."""
    if isinstance(asked.run, Schedule):
        return _row(asked.run, index)
    if isinstance(asked.problem, dict) and asked.run.several:
        return standing_alone(asked.problem["members"][index], asked.problem)
    return asked.problem


def reply_to(asked: Asked) -> dict[str, Any]:
    """Everything that the page draws."""
    run, index = asked.run, asked.member
    reply: dict[str, Any] = {}
    if run.several:
        [verdict] = view.shown(schedule_report.opening(run)[:1])
        reply = {"members": list(map(_listed, run.lines)), "verdict": verdict}
        for listed, result in zip(reply["members"], () if run.is_schedule else run.results):
            listed["supports"] = _supports(result)
        if index is None or index >= len(run.results):
            return reply | _whole(run)
    index = index if run.several and index else 0
    solved, table = run.results[index], _table_of(asked, index)
    reply |= {"sketch": sketch.of(table, solved.outcome)}
    if isinstance(run, Schedule):
        reply["row"] = table
    if solved.error:
        return reply | {"error": view.refusal(solved.error, solved.name if run.several else None)}
    return reply | view.of(solved, asked.with_pictures, run.notes)


def as_project(asked: Asked) -> dict[str, Any]:
    """A schedule's rows as members. It is refused where that would lose a doubt about one of them."""
    schedule = asked.run
    if not isinstance(schedule, Schedule):
        raise schedule.results[0].error or BeamDesignError("it is not a schedule")
    if len(schedule.tasks) > MAX_MEMBERS:
        raise BeamDesignError(f"a project may have {MAX_MEMBERS} members at most")
    rows, notes = [task.row for task in schedule.tasks], list(schedule.notes)
    for row in rows:
        if isinstance(row.problem, BeamDesignError):
            raise BeamDesignError(f"mend {quoted(row.name)} in the schedule first: {row.problem}")
        if row.concerns:
            raise BeamDesignError(f"settle this in the schedule first. {quoted(row.name)}: {row.concerns[0].text}")
    if len({row.name for row in rows}) < len(rows):
        raise BeamDesignError("give each row a name of its own first")
    if any(row.group for row in rows):
        notes.append("A project has no groups, so a member of one no longer follows the others.")
    kept = {key: value for key, value in asked.problem.items() if key not in ("schedule", "design")}
    members = [_row(schedule, index) for index in range(len(rows))]
    return {"problem": _without_blanks({**schedule.title_block, **kept, "members": members}), "notes": notes}
