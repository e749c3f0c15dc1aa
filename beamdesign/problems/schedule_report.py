"""Many members on one sheet, with their take-off."""

from collections import Counter
from collections.abc import Sequence

from beamdesign.documents.document import Block, Cell, Heading, Notes, Sheet, Table, Verdict, row_status, spoken
from beamdesign.documents.parts import Column, table_of
from beamdesign.problems.lines import Line, take_off
from beamdesign.problems.run import Run
from beamdesign.units import kinds
from beamdesign.units.display import Display, display_for, figures

_SHOWN = 40


def display_of(lines: Sequence[Line]) -> Display:
    systems = Counter(line.system for line in lines if line.system).most_common(1)
    return display_for(systems[0][0] if systems else "SI", 2 * max((line.shear or 0.0 for line in lines), default=0.0))


def failures_first(lines: Sequence[Line]) -> list[Line]:
    return sorted(lines, key=lambda line: line.rank)


def schedule_table(lines: Sequence[Line], display: Display, brief: bool = False, trim: bool = True) -> Table:
    columns: list[Column] = [("Name", None), ("Status", None), ("Section", None), ("Utilisation", kinds.NUMBER)]
    columns += [("Governing", None), ("Length", kinds.LENGTH), ("Mass", kinds.MASS)]
    rows: list[list[Cell]] = [
        [line.name, line.status, line.section, line.utilisation, spoken(line.governing), line.length, line.mass]
        for line in lines
    ]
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
        columns += [(name + " (as given)" * (name.partition(" (")[0].lower() in taken), None) for name in carried]
        for row, line in zip(rows, lines):
            first, *inner, last = [*line.reactions, None, None][: max(len(line.reactions), 2)]
            between = "; ".join(figures(display.number(each, kinds.FORCE)) for each in inner)
            row += [line.moment, line.shear, line.deflection, first, last, between, line.group, line.message]
            row += map(line.carried.get, carried)
    statuses = [row_status(line.status, bool(line.concerns)) for line in lines]
    return table_of(columns, rows, display, trim)._replace(statuses=statuses)


def total_mass(lines: Sequence[Line]) -> float:
    return sum(mass or 0.0 for *_, mass in take_off(lines))


def _opening(run: Run, display: Display) -> list[Block]:
    counts, lines = Counter(run.statuses), run.lines
    doubted = sum(line.status == "ok" and bool(line.concerns) for line in lines)
    unchecked = sum(line.status == "ok" and line.utilisation is None and not line.concerns for line in lines)
    words = {"pass": counts["ok"] - unchecked - doubted, "with a concern": doubted, "solved but not checked": unchecked}
    words |= {"not adequate": counts["inadequate"], "could not be solved": counts["error"]}
    headline = f"{len(lines)} member{'s' * (len(lines) > 1)}: " + ", ".join(
        f"{n} {word}" for word, n in words.items() if n
    )
    unweighed = sum(line.status != "ok" or not line.mass for line in lines)
    detail = f"Total mass {display.text(total_mass(lines), kinds.MASS)}"
    detail += f", leaving out {unweighed} that do not pass or have no known weight." if unweighed else "."
    status = run.status
    if status == "ok":
        status = "concern" if doubted else "solved" if unchecked else "ok"
    warnings = [f"Warning: {note}" for note in run.notes]
    return [Verdict(status, headline, detail), *[Notes(warnings, bulleted=False)] * bool(warnings)]


def _take_off(lines: Sequence[Line], display: Display) -> list[Block]:
    rows: list[Sequence[Cell]] = [*(found := take_off(lines))]
    if not found:
        return []
    rows.append(["Total", sum(each[1] for each in found), sum(each[2] for each in found), total_mass(lines) or None])
    return [
        table_of([("Section", None), ("Members", None), ("Length", kinds.LENGTH), ("Mass", kinds.MASS)], rows, display)
    ]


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
    columns: list[Column] = [("Group", None), ("Section", None), ("Members", None), ("Mass", kinds.MASS)]
    columns += [("Each on its own", kinds.MASS), ("Cost of sharing", kinds.MASS)]
    return [Heading("Groups"), table_of(columns, rows, display)] if rows else []


def summary(run: Run) -> list[Block]:
    display, lines = display_of(run.lines), failures_first(run.lines)
    messages = [f"{line.name}: {line.message}" for line in lines if line.message]
    more = [f"… and {len(lines) - _SHOWN} more rows."] * (len(lines) > _SHOWN) + messages[:_SHOWN]
    table = schedule_table(lines[:_SHOWN], display, brief=True)
    return [*_opening(run, display), table, *[Notes(more, bulleted=False)] * bool(more), *_groups(lines, display)]


def sheets(run: Run, note: str = "") -> list[Sheet]:
    display = display_of(run.lines)
    blocks = [
        *_opening(run, display),
        *[Notes([note], False)] * bool(note),
        schedule_table(failures_first(run.lines), display),
    ]
    totals = [*_take_off(run.lines, display), *_groups(run.lines, display)]
    return [
        Sheet("Schedule", run.name, blocks, listing=True),
        *[Sheet("Take-off", f"{run.name}: take-off", totals)] * bool(totals),
    ]
