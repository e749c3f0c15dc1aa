"""Many members on one sheet, with their take-off."""

from collections import Counter
from collections.abc import Sequence

from beamdesign.documents.document import Block, Cell, Facts, Heading, Notes, Sheet, Table, Verdict, row_status, spoken
from beamdesign.documents.parts import Column, table_of
from beamdesign.problems.economy import report as economy_report
from beamdesign.problems.lines import Line, take_off
from beamdesign.problems.run import Run
from beamdesign.studies import optimum_report
from beamdesign.studies.optimise import Optimum
from beamdesign.units import kinds
from beamdesign.units.display import Display, display_for, figures
from beamdesign.units.kinds import kind_of

_SHOWN = 40


def display_of(lines: Sequence[Line]) -> Display:
    """The system of units that most members have."""
    systems = Counter(line.system for line in lines if line.system).most_common(1)
    return display_for(systems[0][0] if systems else "SI", 2 * max((line.shear or 0.0 for line in lines), default=0.0))


def failures_first(lines: Sequence[Line]) -> list[Line]:
    """Errors, then failures, then concerns, then the rest in their order."""
    return sorted(lines, key=lambda line: line.rank)


def schedule_table(lines: Sequence[Line], display: Display, brief: bool = False, trim: bool = True) -> Table:
    """A row for each member. A brief one fits a terminal."""
    columns: list[Column] = [("Name", None), ("Status", None), ("Section", None), ("Utilisation", kinds.NUMBER)]
    columns += [("Governing", None), ("Length", kinds.LENGTH), (display.worded("Mass"), kinds.MASS)]
    rows: list[list[Cell]] = [
        [line.name, line.status, line.section, line.utilisation, spoken(line.governing), line.length, line.mass]
        for line in lines
    ]
    if display.is_for_report and any(line.material for line in lines):
        columns.insert(3, ("Material", None))
        for row, line in zip(rows, lines):
            row.insert(3, line.material)
    if any(line.quantity != 1 for line in lines):
        columns.append(("Quantity", None))
        for row, line in zip(rows, lines):
            row.append(line.quantity)
    if any(line.concerns for line in lines):
        columns.append(("Concerns", None))
        for row, line in zip(rows, lines):
            row.append(spoken(", ".join(line.concerns)))
    if not brief:
        columns += [("Moment", kinds.MOMENT), ("Shear", kinds.FORCE), ("Deflection", kinds.SIZE)]
        columns += [("First reaction", kinds.FORCE), ("Last reaction", kinds.FORCE)]
        columns += [(f"Inner reactions ({display.unit(kinds.FORCE).label})", None), ("Group", None), ("Message", None)]
        carried = list(dict.fromkeys(name for line in lines for name in line.carried))
        taken = {name.partition(" (")[0].lower() for name, _ in columns}
        for name in carried:
            columns.append((f"{name} (as given)" if name.partition(" (")[0].lower() in taken else name, None))
        for row, line in zip(rows, lines):
            first, *inner, last = [*line.reactions, None, None][: max(len(line.reactions), 2)]
            between = "; ".join(figures(display.number(force, kinds.FORCE)) for force in inner)
            row += [line.moment, line.shear, line.deflection, first, last, between, line.group, line.message]
            row += map(line.carried.get, carried)
    statuses = [row_status(line.status, bool(line.concerns)) for line in lines]
    return table_of(columns, rows, display, trim)._replace(statuses=statuses)


def total_mass(lines: Sequence[Line]) -> float:
    """Of the members that pass."""
    return sum(order.mass or 0.0 for order in take_off(lines))


def opening(run: Run) -> list[Block]:
    """The verdict on all the members, and the warnings about the file."""
    display = display_of(run.lines).for_report()
    counts, lines = Counter(run.statuses), run.lines
    doubted = sum(line.status == "ok" and bool(line.concerns) for line in lines)
    unchecked = sum(line.status == "ok" and line.utilisation is None and not line.concerns for line in lines)
    words = {"pass": counts["ok"] - unchecked - doubted, "with a concern": doubted, "solved but not checked": unchecked}
    words |= {"not adequate": counts["inadequate"], "could not be solved": counts["error"]}
    members = "1 member" if len(lines) == 1 else f"{len(lines)} members"
    headline = f"{members}: " + ", ".join(f"{count} {word}" for word, count in words.items() if count)
    unweighed = sum(line.status != "ok" or not line.mass for line in lines)
    detail = f"Total {display.worded('mass')} {display.text(total_mass(lines), kinds.MASS)}"
    detail += f", leaving out {unweighed} that do not pass or have no known weight." if unweighed else "."
    status = run.status
    if status == "ok":
        status = "concern" if doubted else "solved" if unchecked else "ok"
    warnings = [f"Warning: {note}" for note in run.notes]
    verdict = Verdict(status, headline, detail)
    return [verdict, Notes(warnings, bulleted=False)] if warnings else [verdict]


def study_blocks(run: Run) -> list[Block]:
    """What a study of all the members found."""
    if isinstance(run.finding, Optimum):
        return optimum_report.optimum_summary(run.finding)
    if run.finding and run.finding.outcome:
        text = run.finding.outcome.report_display.text
        values = run.finding.values.items()
        return [Facts([(f"{name} (found)", text(value.magnitude, kind_of(value.dimension))) for name, value in values])]
    return []


def _take_off(lines: Sequence[Line], display: Display) -> list[Block]:
    orders = take_off(lines)
    if not orders:
        return []
    members, length = sum(order.members for order in orders), sum(order.length for order in orders)
    rows: list[Sequence[Cell]] = [*orders, ["Total", "", members, length, total_mass(lines) or None]]
    columns: list[Column] = [("Section", None), ("Material", None), ("Members", None), ("Length", kinds.LENGTH)]
    table = table_of([*columns, (display.worded("Mass"), kinds.MASS)], rows, display, trim=True)
    return [table._replace(totals=range(table.headers.index("Members"), len(table.headers)))]


def _groups(lines: Sequence[Line], display: Display) -> list[Block]:
    groups: dict[str, list[Line]] = {}
    for line in lines:
        if line.alone:
            groups.setdefault(line.group, []).append(line)
    rows: list[Sequence[Cell]] = []
    for name, members in groups.items():
        shared = sum(line.quantity * (line.mass or 0.0) for line in members)
        alone = sum(line.quantity * (line.alone[1] or 0.0) * (line.length or 0.0) for line in members if line.alone)
        rows.append(
            [
                name,
                members[0].section,
                sum(line.quantity for line in members),
                *((shared, alone, shared - alone) if shared else [None] * 3),
            ]
        )
    columns: list[Column] = [
        ("Group", None),
        ("Section", None),
        ("Members", None),
        (display.worded("Mass"), kinds.MASS),
    ]
    columns += [("Each on its own", kinds.MASS), ("Cost of sharing", kinds.MASS)]
    return [Heading("Groups"), table_of(columns, rows, display)] if rows else []


def summary(run: Run) -> list[Block]:
    """What the terminal shows."""
    display, lines = display_of(run.lines).for_report(), failures_first(run.lines)
    blocks = [*opening(run), *study_blocks(run), schedule_table(lines[:_SHOWN], display, brief=True)]
    notes = [f"… and {len(lines) - _SHOWN} more rows."] if len(lines) > _SHOWN else []
    notes += [f"{line.name}: {line.message}" for line in lines if line.message][:_SHOWN]
    if notes:
        blocks.append(Notes(notes, bulleted=False))
    return blocks + _groups(lines, display) + (economy_report.summary(run.economy, display) if run.economy else [])


def totals(run: Run, display: Display) -> list[Block]:
    """The take-off, and what each group's sharing costs."""
    return [*_take_off(run.lines, display), *_groups(run.lines, display)]


def sheets(run: Run, note: str = "") -> list[Sheet]:
    """The schedule, and its take-off."""
    display, blocks = display_of(run.lines).for_report(), opening(run)
    if note:
        blocks.append(Notes([note], bulleted=False))
    blocks.append(schedule_table(failures_first(run.lines), display))
    listed = [Sheet("Schedule", run.name, blocks, listing=True)]
    if amounts := totals(run, display):
        listed.append(Sheet("Take-off", f"{run.name}: take-off", amounts, appendix="Take-off"))
    if run.economy:
        listed += economy_report.sheets(run.economy, run.name, display)
    elif isinstance(run.finding, Optimum):
        sheet = optimum_report.optimum_sheet(run.finding, None)
        blocks = [Facts(optimum_report.optimum_facts(run.finding)), *sheet.blocks]
        listed.append(sheet._replace(title=f"{run.name}: optimum", blocks=blocks, appendix="Optimum"))
    elif study := study_blocks(run):
        listed.append(Sheet("Study", f"{run.name}: study", study, appendix="Study"))
    return listed
