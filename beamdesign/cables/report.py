"""A cable's calculation."""

import math

import numpy as np

from beamdesign.cables import design as cables
from beamdesign.cables.analysis.question import kind_of_known
from beamdesign.cables.result import CableOutcome, Solution, segments, station
from beamdesign.cables.span import Span
from beamdesign.cables.working import working
from beamdesign.core.loading import Point
from beamdesign.core.statics.actions import resultant, static_actions
from beamdesign.documents import parts
from beamdesign.documents.document import (
    Block,
    Calculation,
    Cell,
    Chart,
    Facts,
    Heading,
    Notes,
    Picture,
    Series,
    Sheet,
    Stack,
    Table,
    Verdict,
    headed,
    spoken,
)
from beamdesign.documents.load_table import load_row, load_table
from beamdesign.documents.parts import Column, table_of
from beamdesign.numerics.peaks import LEFT, RIGHT
from beamdesign.units import kinds
from beamdesign.units.display import Display
from beamdesign.units.kinds import ANGLE, FORCE, INTENSITY, LENGTH

_RESULTS = [
    ("Span", "span", LENGTH),
    ("Rise", "rise", LENGTH),
    ("Weight", "weight", INTENSITY),
    ("Length", "length", LENGTH),
    ("Length as it hangs", "stretched_length", LENGTH),
    ("Lying on the ground", "on_ground", LENGTH),
    ("Sag", "sag", LENGTH),
    ("Low point, at", "low_point.at", LENGTH),
    ("Low point, drop", "low_point.drop", LENGTH),
    ("Horizontal tension", "horizontal_tension", FORCE),
    ("Greatest tension", "max_tension", FORCE),
    *[
        (f"{side.capitalize()} end, {what}", f"{side}.{what.split()[0]}", kind)
        for side in ("left", "right")
        for what, kind in (("tension", FORCE), ("vertical force", FORCE), ("angle", ANGLE))
    ],
]


def _named(outcome: CableOutcome) -> list[tuple[str, Solution]]:
    """Every span of every shape."""
    named = []
    for number, solution in enumerate(outcome.solutions, 1):
        name = f"Shape {number}" if len(outcome.solutions) > 1 else "Cable"
        named.append((name, solution))
        if solution.beyond:
            named.append((f"{name}, next span", solution.beyond))
    return named


def calculations(outcome: CableOutcome) -> list[Calculation]:
    """Each check, with its working."""
    display, beyond = outcome.report_display, outcome.first.beyond
    own = [parts.calculation_of(check, display) for check in outcome.first.checks]
    return own + [parts.calculation_of(check, display, "Next span") for check in (beyond.checks if beyond else ())]


def verdict(outcome: CableOutcome) -> Verdict:
    """Of the shape with the least sag."""
    text = outcome.report_display.text
    first, kind = ("Length", LENGTH) if outcome.is_shape_only else ("Greatest tension", FORCE)
    value = outcome.greatest("length" if outcome.is_shape_only else "tension")
    solved = f"{first} {text(value, kind)}, sag {text(outcome.greatest('sag'), LENGTH)}"
    return parts.verdict_of("The cable", parts.governing_of(calculations(outcome)), solved)


def _results(outcome: CableOutcome) -> Table:
    named, display = _named(outcome), outcome.report_display
    records = [outcome.solution_record(solution, [], brief=True) for _, solution in named]
    rows: list[list[Cell]] = []
    for label, path, kind in _RESULTS:
        key, _, inner = path.partition(".")
        values = [record[key][inner] if inner else record.get(key) for record in records]
        if any(values) and (key != "stretched_length" or values != [record["length"] for record in records]):
            rows.append(
                [headed(label, kind, display), *(value and display.number(round(value, 12), kind) for value in values)]
            )
    return Table(["", *(name for name, _ in named)], rows)


def _segments(outcome: CableOutcome) -> list[Block]:
    if len(pieces := segments(outcome.first)) < 2:
        return []
    columns: list[Column] = [("Segment ends at", LENGTH), ("Drop there", LENGTH), ("Tension", FORCE), ("Slope", ANGLE)]
    rows = [
        [piece["end"], piece["drop"][1], piece["tension"][0], piece["angle"][0], piece["tension"][1], piece["angle"][1]]
        for piece in pieces
    ]
    if any(not math.isclose(*piece["angle"]) for piece in pieces):
        columns[2:] = [(f"{name} at {end}", kind) for end in ("start", "end") for name, kind in columns[2:]]
    return [table_of(columns, rows, outcome.report_display)]


def _comparisons(outcome: CableOutcome) -> list[Block]:
    shape, text, facts = outcome.first.shape, outcome.report_display.text, []
    if outcome.first.is_catenary:
        true = shape.pull, shape.greatest_tension()[0], shape.hanging_length()
        names = "horizontal tension", "greatest tension", "length"
        errors = (f"{name} {off / exact - 1:+.2%}" for name, off, exact in zip(names, cables.as_parabola(shape), true))
        facts.append(("A parabola would be off by", ", ".join(errors)))
    labels = {"least_sag": "Least sag for the allowable", "longest_span": "Longest span for the allowable"}
    for key, value in outcome.limits.items():
        facts.append((labels.get(key, spoken(key).capitalize()), text(value, FORCE if "tension" in key else LENGTH)))
    return [Facts(facts)] if facts else []


def _curves(outcome: CableOutcome, display: Display, tension: bool) -> list[Series]:
    series = []
    for colour, (name, solution) in enumerate(_named(outcome)):
        shape = solution.shape
        first = next((near.shape.hanging for near in outcome.solutions if near.beyond is solution), None)
        across, up = (first.span, first.rise) if first else (0.0, 0.0)
        places = [(x, RIGHT) for x in np.linspace(0, shape.hanging.span, 61).tolist()]
        places = sorted(places + [(segment.start, side) for segment in shape.segments[1:] for side in (LEFT, RIGHT)])
        ys = [
            display.number(shape.tension(x, side), FORCE) if tension else display.number(up - shape.drop(x), LENGTH)
            for x, side in places
        ]
        series.append(Series(name, [display.number(across + x, LENGTH) for x, _ in places], ys, "line", colour))
    return series


def main_chart(outcome: CableOutcome, display: Display) -> Chart:
    """The shape of every span."""
    shape, series = outcome.first.shape, _curves(outcome, display, tension=False)
    span, number = shape.hanging.span, display.number
    if ground := outcome.span.ground():
        series.append(
            Series("Ground", [0.0, number(span, LENGTH)], [-number(drop, LENGTH) for drop in ground], "dashed", 5)
        )
    places = outcome.span.load_places(shape) or [shape.low_point()[1]]
    marks = [
        (number(x, LENGTH), -number(shape.drop(x), LENGTH), f"drop {display.text(shape.drop(x), LENGTH)}")
        for x in places[:8]
    ]
    return Chart("Shape", headed("x", LENGTH, display), headed("Height", LENGTH, display), series, marks)


def diagrams(outcome: CableOutcome) -> list[Picture | Chart]:
    """The shape, and the tension under it."""
    display, (tension, at) = outcome.report_display, outcome.first.shape.greatest_tension()
    if outcome.is_shape_only:
        return [main_chart(outcome, display)]
    marks = [(display.number(at, LENGTH), display.number(tension, FORCE), display.text(tension, FORCE))]
    labels = headed("x", LENGTH, display), headed("Tension", FORCE, display)
    return [main_chart(outcome, display), Chart("Tension", *labels, _curves(outcome, display, tension=True), marks)]


def _stations(outcome: CableOutcome, places: list[float]) -> Table:
    rows = [[at, outcome.first.shape.drop(at), station(outcome.first.shape, at)["tension"]] for at in places]
    columns: list[Column] = [("x", LENGTH), ("Drop", LENGTH), ("Tension", FORCE)]
    return table_of(columns[:2] if outcome.is_shape_only else columns, rows, outcome.report_display)


def summary(outcome: CableOutcome) -> list[Block]:
    """The results of every shape, and the checks."""
    blocks: list[Block] = [_results(outcome), *_segments(outcome), *_comparisons(outcome)]
    if outcome.checked:
        blocks.append(parts.checks_table(calculations(outcome), outcome.report_display))
    return blocks + ([_stations(outcome, outcome.places[:200])] if outcome.places else [])


def _inputs(span: Span, length: float, display: Display) -> list[Block]:
    cable, text = span.cable, display.text
    given = (("Span", span.span, LENGTH), ("Rise", span.rise, LENGTH), ("Weight", span.weight, INTENSITY))
    facts = [(name, "to be found" if value is None else text(value, kind)) for name, value, kind in given]
    if span.is_shape_only:
        facts.pop()
    for known in span.knowns:
        where = f" at {text(known.at, LENGTH)}" if known.at else ""
        where += f", along a rod at {text(known.angle, ANGLE)}" if known.angle else ""
        facts.append(
            (spoken(known.key).replace(".", " ").capitalize(), text(known.value, kind_of_known(known.name)) + where)
        )
    for key, kind in (("EA", FORCE), ("expansion", kinds.EXPANSION), ("temperature_change", kinds.TEMPERATURE)):
        if getattr(cable, key) is not None:
            facts.append((key if key == "EA" else spoken(key).capitalize(), text(cable._amount(key, span.scope), kind)))
    if ground := span.ground():
        facts.append(
            ("Ground, below the left support", " to ".join(dict.fromkeys(text(drop, LENGTH) for drop in ground)))
        )
    rows = [load_row(load, given, display) for load, given in zip(span.loads(length), cable.loads)]
    blocks: list[Block] = [Facts(facts), *([load_table(rows, display)] if rows else [])]
    return blocks + ([Heading("As it was strung"), *_inputs(span.strung, length, display)] if span.strung else [])


def _balance(outcome: CableOutcome) -> Notes:
    """What lies on the ground is carried by it, and is left out."""
    shape, span = outcome.first.shape, outcome.first.span
    hanging = shape.hanging
    lying = shape.lying / (1 + shape.pull * hanging.give)
    loads = hanging.weight * (shape.hanging_length() - shape.stretch() - lying)
    for load in span.loads(hanging.span):
        # A load that stands on a support goes straight into it, and not into the cable.
        actions = static_actions(load, hanging.span)
        carried = [one for one in actions if not isinstance(one, Point) or 0 < one.at < hanging.span]
        loads += sum(resultant(action)[0] for action in carried)
    ends = sum(shape.at_end(side)["vertical"] for side in ("left", "right"))
    return parts.balance("Equilibrium, vertically", loads, ends, FORCE, outcome.report_display)


def page_one(outcome: CableOutcome) -> list[Block]:
    """The shape, the input, the checks and the results."""
    display, first = outcome.report_display, outcome.first
    blocks: list[Block] = [main_chart(outcome, display), Heading("Input, as understood")]
    blocks += _inputs(first.span, first.shape.hanging.span, display)
    if first.beyond:
        blocks += [Heading("The next span"), *_inputs(first.beyond.span, first.beyond.shape.hanging.span, display)]
    blocks += [*parts.checks_on_page_one(calculations(outcome)), Heading("Results"), _results(outcome)]
    if not outcome.is_shape_only:
        blocks.append(_balance(outcome))
    unchecked = ["tension"] if outcome.cable.allowable_tension is None else []
    return [*blocks, parts.not_checked([*unchecked, "fittings, fatigue, creep and vibration"])]


def calculation(outcome: CableOutcome) -> list[Block]:
    """The diagrams, the segments and the working."""
    stretching = "linear elastic" if outcome.first.shape.hanging.give else "does not stretch"
    assumptions = [
        f"The cable is perfectly flexible, and {stretching}.",
        "Loads keep their horizontal places. Pulleys, collars and the ground have no friction.",
        "Drops are measured down from the left support. An end's angle is positive where the cable leaves it downward.",
    ]
    blocks: list[Block] = [Heading("Diagrams"), Stack(diagrams(outcome)), *_segments(outcome), *_comparisons(outcome)]
    blocks += [Heading("Assumptions"), Notes(assumptions)]
    if outcome.output.working and not outcome.is_shape_only:
        blocks += working(outcome.first, outcome.report_display)
    return blocks + parts.working(calculations(outcome))


def listings(outcome: CableOutcome) -> list[Sheet]:
    """Stations, and for a catenary the classical table. Unless they were asked for, only a workbook has them."""
    places = outcome.places or np.linspace(0, outcome.first.shape.hanging.span, 21).tolist()
    sheets = [
        Sheet("Stations", "Stations", [_stations(outcome, places)], listing=True, workbook_only=not outcome.places)
    ]
    if outcome.first.is_catenary:
        headers, rows = ("c/L", "h/L", "s/L", "T0/wL", "Tmax/wL"), cables.design_table()
        radii, *columns = zip(*rows)
        series = [
            Series(name, radii, column, "line", colour)
            for colour, (name, column) in enumerate(zip(headers[1:], columns))
        ]
        least = min(row[4] for row in rows)
        note = "A level catenary: span L, weight w, c = T0/w, sag h, length s. The marked row has the least tension."
        table = Table(headers, rows, ["ok" if row[4] == least else "" for row in rows])
        sheets.append(
            Sheet(
                "Design table",
                "Design table",
                [Notes([note], False), table, Chart("Catenary", "c/L", "Ratio", series)],
                workbook_only=not outcome.output.working,
            )
        )
    return sheets
