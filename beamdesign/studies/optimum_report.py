"""What an optimisation adds to a report: the optimum, what binds it, what it saves, and any trade-off."""

import math
from collections.abc import Callable
from itertools import groupby

import numpy as np

from beamdesign.documents.document import (
    Block,
    Cell,
    Chart,
    Facts,
    Heading,
    Series,
    Sheet,
    Table,
    headed,
    ratio_text,
    spoken,
)
from beamdesign.documents.parts import Column, sentence, table_of
from beamdesign.studies.optimise import Binding, Optimum
from beamdesign.studies.subject import Outcome, Row
from beamdesign.units.display import Display
from beamdesign.units.kinds import LENGTH, Kind

_SOARING = 12  # times the median: near a mechanism the objective would flatten the rest of its curve
_MOST_LIGHTER = 8


def saving_row(name: str, old: float, new: float, kind: Kind, display: Display) -> list[str]:
    """A quantity before and after."""
    text = display.text
    saved = f"{text(old - new, kind)} ({1 - new / old:.0%})" if 0 <= new <= old else ""
    return [display.worded(name), text(old, kind), text(new, kind), saved]


def savings_table(rows: list[list[str]]) -> Table:
    """From rows of a name, its two values and the saving."""
    return Table(["", "At the start", "At the optimum", "Saved"], rows)


def _name(optimum: Optimum, index: int = 0) -> str:
    measure = optimum.scorer.measures[index]
    return measure.quantity or measure.text


def _compared(optimum: Optimum, outcome: Outcome) -> Row:
    score = optimum.scorer.score_of(outcome)
    name = (
        f"Greatest {_name(optimum)}"
        if optimum.measure.quantity and not optimum.measure.is_of_the_section
        else _name(optimum)
    )
    return {name: (score and score.values[0], optimum.kind)} | outcome.savings(_name(optimum))


def comparison(optimum: Optimum) -> list[Table]:
    """The start beside the optimum; nothing if the start could not be solved."""
    box, display = optimum.box, optimum.outcome.report_display
    if optimum.before is None:
        return []
    start, rows = box.values(box.start), []
    for name, bounds in box.ranges.items():
        rows.append([name, *(display.text(at[name].magnitude, bounds.kind) for at in (start, optimum.values)), ""])
    before = _compared(optimum, optimum.before)
    for name, (new, kind) in _compared(optimum, optimum.outcome).items():
        old = before[name][0]
        if kind is None:
            rows.append([name, old, new, ""])
        elif old and new is not None:
            rows.append(saving_row(name, old, new, kind, display))
    return [savings_table(rows)]


def _binding_fact(binding: Binding, optimum: Optimum, display: Display) -> tuple[str, str]:
    eased = display.text(binding.eased, optimum.kind)
    if binding.kind is None or binding.without is None:
        return "Binding check", f"{binding.text}. With {binding.eased_by:.0%} more capacity, it would reach {eased}"
    easing, without = display.text(binding.eased_by, binding.kind, 3), display.text(binding.without, optimum.kind)
    return "Binding constraint", f"{binding.text}. Eased by {easing}, it would reach {eased}; without it, {without}"


def optimum_facts(optimum: Optimum) -> list[tuple[str, str]]:
    """The best values, what they reach, and what holds them back."""
    display = optimum.outcome.report_display
    best = "Least" if optimum.aims[0].sign > 0 else "Greatest"
    facts = [
        ("First point of the trade-off" if optimum.front else "Best values", optimum.box.text(optimum.point, display)),
        (f"{'Its' if optimum.front else best} {_name(optimum)}", display.text(optimum.objective, optimum.kind)),
    ]
    if len(places := optimum.balancing) > 1:
        facts.append(("Peaks that balance", "at " + ", ".join(display.text(at, LENGTH) for at in places)))
    return facts + [_binding_fact(binding, optimum, display) for binding in optimum.binding]


def front_table(optimum: Optimum, display: Display) -> Table:
    """A row for each point of the trade-off."""
    columns: list[Column] = [(name, bounds.kind) for name, bounds in optimum.box.ranges.items()]
    for index in (0, 1):
        name = _name(optimum, index)
        columns.append((f"{name} (result)" if name in optimum.box.ranges else name, optimum.kind_of(index)))
    rows: list[list[Cell]] = []
    for point in optimum.front:
        outcome = optimum.box.at(point)
        parameters = [value.magnitude for value in optimum.box.values(point).values()]
        section = outcome.row().get("section", (None,))[0] if outcome else None
        concerns = ", ".join(dict.fromkeys(spoken(concern.check) for concern in optimum.concerns_at(point)))
        rows.append([*parameters, *optimum.score(point).values[:2], section, concerns])
    table = table_of([*columns, ("section", None), ("concerns", None)], rows, display, trim=True)
    return table._replace(statuses=["concern" if row[-1] else "" for row in rows])


def _tables(optimum: Optimum) -> list[Table]:
    return [front_table(optimum, optimum.outcome.report_display)] if optimum.front else comparison(optimum)


def optimum_summary(optimum: Optimum) -> list[Block]:
    """The same, with the saving or the trade-off."""
    return [Heading("Optimum"), Facts(optimum_facts(optimum)), *_tables(optimum)]


def front_chart(optimum: Optimum, display: Display) -> Chart:
    """One objective against the other."""
    labels = [headed(_name(optimum, index), optimum.kind_of(index), display) for index in (0, 1)]
    xs, ys = (
        [display.number(optimum.score(point).values[index], optimum.kind_of(index)) for point in optimum.front]
        for index in (0, 1)
    )
    return Chart("The trade-off", labels[0], labels[1], [Series("Best points", xs, ys, "points")])


def _ruled_out(xs: list[float], allowed: list[bool]) -> list[tuple[float, float]]:
    """Each stretch reaches to the allowed point beside it."""
    stretches, index = [], 0
    for is_allowed, run in groupby(allowed):
        count = len(list(run))
        if not is_allowed:
            stretches.append((xs[max(index - 1, 0)], xs[min(index + count, len(xs) - 1)]))
        index += count
    return stretches


def _objective_chart(optimum: Optimum, axis: int, display: Display) -> Chart:
    name, bounds = list(optimum.box.ranges.items())[axis]
    places, values, allowed = zip(*optimum.curve(axis))
    xs, ys = display.number(np.array(places), bounds.kind).tolist(), display.number(np.array(values), optimum.kind)
    ys = np.where(np.abs(ys) > _SOARING * (np.nanmedian(np.abs(ys)) or math.inf), math.nan, ys)
    best = display.number(optimum.values[name].magnitude, bounds.kind), display.number(optimum.objective, optimum.kind)
    label, shaded = _name(optimum), _ruled_out(xs, list(allowed))
    series = [
        Series(label, xs, ys.tolist(), "points" if axis in optimum.box.stops else "line"),
        Series("Optimum", [best[0]], [best[1]], "points", 1),
    ]
    title = f"The {label} against {name}" + ("; what is hatched is ruled out" if shaded else "")
    return Chart(title, headed(name, bounds.kind, display), headed(label, optimum.kind, display), series, (), shaded)


def _before_and_after(before: Chart, after: Chart) -> Chart:
    series = []
    for chart, name, style, colour in ((before, "Start", "dashed", 1), (after, "Optimum", "line", 0)):
        for line in chart.series:
            full_name = f"{name}, {line.name.lower()}" if len(chart.series) > 1 else name
            series.append(line._replace(name=full_name, style=style, colour=colour))
    return after._replace(title=f"{after.title}, before and after", series=series, marks=())


def _lighter(optimum: Optimum) -> list[Block]:
    trials = sorted(optimum.lighter, key=lambda trial: trial.utilisation)[:_MOST_LIGHTER]
    if not trials:
        return []
    rows = [[candidate.name, ratio_text(utilisation)] for candidate, utilisation in trials]
    text = "Each of these lighter sections was held while the parameters were searched again, and none passes."
    return [sentence(f"{text} Weaker ones follow from them."), Table(["Section", "Least utilisation"], rows)]


def optimum_sheet(optimum: Optimum, main_chart: Callable[[Outcome, Display], Chart] | None) -> Sheet:
    """`main_chart` draws the diagram that is shown before and after."""
    display = optimum.outcome.report_display
    blocks: list[Block] = [*_tables(optimum), *_lighter(optimum)]
    if optimum.front:
        blocks.append(front_chart(optimum, display))
    else:
        blocks += [_objective_chart(optimum, axis, display) for axis in range(len(optimum.box))]
    if optimum.before and main_chart:
        blocks.append(_before_and_after(main_chart(optimum.before, display), main_chart(optimum.outcome, display)))
    return Sheet("Optimum", "Optimum", blocks)
