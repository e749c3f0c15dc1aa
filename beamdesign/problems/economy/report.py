"""The economy in a report: its totals, what each further section saves, the order list and the cutting plan."""

from collections import Counter
from collections.abc import Sequence
from functools import partial
from typing import TYPE_CHECKING

from beamdesign.beams.report.economy import COST_AND_CARBON
from beamdesign.documents.document import (
    ACCENT,
    MUTED,
    SHADE,
    Block,
    Cell,
    Chart,
    Facts,
    Heading,
    Notes,
    Picture,
    Series,
    Sheet,
    Table,
    headed,
)
from beamdesign.documents.parts import Column, sentence, table_of
from beamdesign.problems.economy import totals
from beamdesign.problems.economy.plan import Bar, Item, Plan
from beamdesign.units import kinds
from beamdesign.units.display import Display, figures
from beamdesign.units.kinds import LENGTH, MASS, NUMBER

if TYPE_CHECKING:
    from beamdesign.documents.canvas import Canvas

_ROWS_DRAWN, _MOST_DRAWINGS = 16, 12
_ROW_HEIGHT, _MARGINS = 0.25, 0.6  # inches
_DIGITS = 6  # of a length to be cut


def facts(plan: Plan, display: Display) -> Facts:
    """The totals."""
    mass, cost, carbon = totals.of_members(plan)
    rows = [("Sections", ", ".join(totals.sections(plan)) or "none")]
    rows += [(display.worded("Mass"), display.text(mass, MASS))] if mass else []
    rows += [("Cost, without waste", figures(cost))] if cost else []
    rows += [("Carbon, without waste", f"{figures(carbon)} kgCO2e")] if carbon else []
    if plan.reused:
        new = totals.amounts_of(plan.lengths(with_reused=False)).mass
        count = sum(len(bar.pieces) for bar in plan.reused)
        rows.append(
            ("Members from pieces in hand", f"{count}, from {len(plan.reused)} of {len(plan.asked.yard.pieces)}")
        )
        rows += [] if new is None else [(display.worded("New mass"), display.text(new, MASS))]
    if length := sum(bar.length for bar in plan.bars):
        waste = 1 - sum(length for _, length in plan.lengths(with_reused=False)) / length
        rows.append(("Bars to buy", f"{len(plan.bars)}, {display.text(length, LENGTH)} in all, {waste:.1%} waste"))
    if not plan.gaps and (plan.held or plan.bars):
        rows.append(("Search", "Proved the best"))
    return Facts(rows)


def _objective(plan: Plan, display: Display) -> Column:
    return {"cost": COST_AND_CARBON[0], "carbon": COST_AND_CARBON[1]}.get(
        plan.objective, (display.worded("Mass"), MASS)
    )


def by_count(plan: Plan, display: Display) -> Table:
    """The least total with each number of sections, all bought new."""
    name, kind = _objective(plan, display)
    rows: list[list[Cell]] = []
    for count, (before, total) in enumerate(zip([None, *plan.by_count], plan.by_count), 1):
        saved = before.value - total.value if before and total else None
        remark = "so few cannot serve" if total is None else "" if total.is_proved else "not proved the least"
        rows.append([count, total and total.value, saved, remark])
    table = table_of([("Sections", None), (name, kind), ("Saved", kind), ("Remark", None)], rows, display, trim=True)
    return table._replace(statuses=["marked" if row[0] == plan.asked.max_sections else "" for row in rows])


def count_chart(plan: Plan, display: Display) -> list[Block]:
    """What each further section saves; nothing where there is only one point."""
    name, kind = _objective(plan, display)
    points = {count: display.number(one.value, kind or NUMBER) for count, one in enumerate(plan.by_count, 1) if one}
    if len(points) < 2:
        return []
    marks = [(float(count), total, "asked for") for count, total in points.items() if count == plan.asked.max_sections]
    series = Series("Least total", list(points), list(points.values()))
    return [
        Chart(
            "The total against the number of sections",
            "Sections",
            headed(name, kind or NUMBER, display),
            [series],
            marks,
        )
    ]


def order_list(plan: Plan, display: Display) -> Table:
    """What to buy. Its last row is the total, and a workbook works out each row's amounts too."""
    counts: Counter[tuple[Item, float]] = Counter((bar.item, bar.length) for bar in plan.bars)
    for item, _, length, count in () if plan.bars else plan.new:
        counts[item, length] += count
    rows: list[list[Cell]] = []
    for (item, length), count in sorted(counts.items(), key=lambda pair: (-(pair[0][0].mass or 0.0), -pair[0][1])):
        amounts = totals.amounts_of([(item, count * length)])
        rows.append([item.section, item.material, length, count, count * length, *amounts])
    whole = [(item, count * length) for (item, length), count in counts.items()]
    amounts = totals.Amounts(*(amount or None for amount in totals.amounts_of(whole)))
    rows.append(["Total", "", None, counts.total(), sum(length for _, length in whole), *amounts])
    columns: list[Column] = [("Section", None), ("Material", None), ("Length", LENGTH), ("Quantity", None)]
    columns += [("Whole length", LENGTH), (display.worded("Mass"), MASS), *COST_AND_CARBON]
    table = table_of(columns, rows, display, trim=True)
    summed = [at for at, cell in enumerate(table.rows[-1]) if isinstance(cell, int | float)]
    return table._replace(totals=summed, products={at: (summed[0] - 1, summed[0]) for at in summed[1:] if counts})


def _cuts_text(bar: Bar, display: Display) -> str:
    pieces = Counter(bar.pieces).items()
    texts = [(count, f"{name} ({display.text(length, LENGTH, _DIGITS)})") for (name, length), count in pieces]
    return ", ".join(text if count == 1 else f"{count} × {text}" for count, text in texts)


def cutting_plan(plan: Plan, display: Display) -> Table:
    """A row for each way of cutting a bar or a piece in hand. Its last row is the total."""
    rows: list[list[Cell]] = []
    for source, bars in (("new", plan.bars), ("in hand", plan.reused)):
        for bar, count in Counter(bars).items():
            row: list[Cell] = [bar.item.section, bar.item.material, source, bar.length, _cuts_text(bar, display)]
            rows.append([len(rows) + 1, *row, bar.offcut, count, count * bar.offcut])
    every = [*plan.bars, *plan.reused]
    rows.append(["Total", "", "", "", None, "", None, len(every), sum(bar.offcut for bar in every)])
    columns: list[Column] = [("Cut", None), ("Section", None), ("Material", None), ("Bar", None), ("Length", LENGTH)]
    columns += [("Pieces", None), ("Offcut", LENGTH), ("Bars", None), ("All offcuts", LENGTH)]
    return table_of(columns, rows, display)._replace(totals=(7, 8), products={8: (6, 7)})


def _draw(
    rows: Sequence[tuple[int, Bar, int]], longest: float, kerf: float, display: Display, canvas: "Canvas"
) -> None:
    axes, scale = canvas.axes, display.number(1.0, LENGTH)
    axes.set_xlim(-0.17 * longest * scale, longest * scale)
    axes.set_ylim(len(rows) - 0.4, -0.6)
    canvas.plain_axes(headed("Along the bar; offcuts are hatched", LENGTH, display))
    axes.set_xticks([tick for tick in axes.get_xticks() if 0 <= tick <= longest * scale])
    axes.set_yticks([])
    axes.spines["left"].set_visible(False)
    for level, (number, bar, count) in enumerate(rows):
        canvas.write(-0.01 * longest * scale, level, f"Cut {number}: {count} × {bar.item.section}", "right")
        start = 0.0
        for name, length in bar.pieces:
            axes.barh(level, length * scale, 0.72, start * scale, color=f"#{SHADE}", edgecolor=f"#{ACCENT}", lw=0.7)
            canvas.write((start + length / 2) * scale, level, name, "center", room=length * scale)
            start += length + kerf
        if bar.offcut:
            axes.barh(level, bar.offcut * scale, 0.72, start * scale, fill=False, ec=f"#{MUTED}", hatch="////", lw=0.4)


def _drawings(plan: Plan, display: Display) -> list[Block]:
    ways = [*Counter(plan.bars).items(), *Counter(plan.reused).items()]
    rows = [(number, bar, count) for number, (bar, count) in enumerate(ways, 1)]
    longest, blocks = max(bar.length for bar, _ in ways), list[Block]()
    for first in range(0, min(len(rows), _ROWS_DRAWN * _MOST_DRAWINGS), _ROWS_DRAWN):
        drawn = rows[first : first + _ROWS_DRAWN]
        draw = partial(_draw, drawn, longest, plan.asked.kerf, display)
        blocks.append(Picture(f"Cuts {drawn[0][0]} to {drawn[-1][0]}", draw, _MARGINS + _ROW_HEIGHT * len(drawn)))
    if len(rows) > _ROWS_DRAWN * _MOST_DRAWINGS:
        blocks.append(sentence(f"The first {_ROWS_DRAWN * _MOST_DRAWINGS} are drawn; the table has all."))
    return blocks


def summary(plan: Plan, display: Display) -> list[Block]:
    """What the terminal shows."""
    blocks: list[Block] = [Heading("Economy"), facts(plan, display)]
    return blocks + ([by_count(plan, display)] if plan.by_count else [])


def sheets(plan: Plan, title: str, display: Display) -> list[Sheet]:
    """The totals with the order list, and the cutting plan."""
    blocks: list[Block] = [facts(plan, display)]
    if plan.by_count:
        blocks += [Heading("What each further section saves, with all bought new"), by_count(plan, display)]
        blocks += count_chart(plan, display)
    factors = dict.fromkeys(item.carbon.text for item, _ in plan.lengths() if item.carbon)
    sources = [Notes([f"Carbon is taken at {text}." for text in factors], bulleted=False)] if factors else []
    listed = [Sheet("Economy", f"{title}: economy", blocks + sources, appendix="Economy")]
    if plan.new:
        listed.append(Sheet("Order", f"{title}: order list", [order_list(plan, display)], appendix="Order list"))
    if plan.bars or plan.reused:
        kerf = sentence(f"A kerf of {display.text(plan.asked.kerf, kinds.SIZE)} is lost at each cut.")
        blocks = [kerf, cutting_plan(plan, display), *_drawings(plan, display)]
        listed.append(Sheet("Cutting", f"{title}: cutting plan", blocks, appendix="Cutting plan"))
    return listed
