"""A cable's calculation."""

import math

import numpy as np

from beamdesign.cables import design as cables
from beamdesign.cables.analysis.knowns import kind_of_known
from beamdesign.cables.result import CableOutcome, Solution, segments, station
from beamdesign.cables.span import Span
from beamdesign.core.working import Check
from beamdesign.documents import parts
from beamdesign.documents.document import (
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
    Verdict,
    headed,
    spoken,
)
from beamdesign.documents.load_table import LOAD_COLUMNS, load_row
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
    found = []
    for number, solution in enumerate(outcome.solutions, 1):
        name = f"Shape {number}" if len(outcome.solutions) > 1 else "Cable"
        found += [(name, solution)] + ([(f"{name}, next span", solution.beyond)] if solution.beyond else [])
    return found


def _checks(outcome: CableOutcome) -> list[tuple[str, Check]]:
    beyond = outcome.first.beyond
    return parts.named(outcome.first.checks) + parts.named(beyond.checks if beyond else (), "Next span, ")


def verdict(outcome: CableOutcome) -> Verdict:
    text = outcome.display.text
    solved = f"Greatest tension {text(outcome.greatest('tension'), FORCE)}, sag {text(outcome.greatest('sag'), LENGTH)}"
    return parts.verdict_of("The cable", max(_checks(outcome), key=lambda each: each[1].ratio, default=None), solved)


def _results(outcome: CableOutcome) -> Table:
    named, display = _named(outcome), outcome.display
    records = [outcome.solution_record(solution, [], brief=True) for _, solution in named]
    rows: list[list[Cell]] = []
    for label, path, kind in _RESULTS:
        key, _, inner = path.partition(".")
        values = [each[key][inner] if inner else each.get(key) for each in records]
        if any(values) and (key != "stretched_length" or values != [each["length"] for each in records]):
            rows.append(
                [headed(label, kind, display), *(each and display.number(round(each, 12), kind) for each in values)]
            )
    return Table(["", *(name for name, _ in named)], rows)


def _segments(outcome: CableOutcome) -> list[Block]:
    if len(found := segments(outcome.first)) < 2:
        return []
    columns: list[Column] = [("Segment ends at", LENGTH), ("Drop there", LENGTH), ("Tension", FORCE), ("Slope", ANGLE)]
    rows = [
        [each["end"], each["drop"][1], each["tension"][0], each["angle"][0], each["tension"][1], each["angle"][1]]
        for each in found
    ]
    if any(not math.isclose(*each["angle"]) for each in found):
        columns[2:] = [(f"{name} at {end}", kind) for end in ("start", "end") for name, kind in columns[2:]]
    return [table_of(columns, rows, outcome.display)]


def _comparisons(outcome: CableOutcome) -> list[Block]:
    shape, text, facts = outcome.first.shape, outcome.display.text, []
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
        first = next((each.shape.hanging for each in outcome.solutions if each.beyond is solution), None)
        across, up = (first.span, first.rise) if first else (0.0, 0.0)
        places = [(x, RIGHT) for x in np.linspace(0, shape.hanging.span, 61).tolist()]
        places = sorted(places + [(each.start, side) for each in shape.segments[1:] for side in (LEFT, RIGHT)])
        ys = [
            display.number(shape.tension(x, side), FORCE) if tension else display.number(up - shape.drop(x), LENGTH)
            for x, side in places
        ]
        series.append(Series(name, [display.number(across + x, LENGTH) for x, _ in places], ys, "line", colour))
    return series


def main_chart(outcome: CableOutcome, display: Display) -> Chart:
    shape, series = outcome.first.shape, _curves(outcome, display, tension=False)
    span, number = shape.hanging.span, display.number
    if ground := outcome.span.ground():
        series.append(
            Series("Ground", [0.0, number(span, LENGTH)], [-number(each, LENGTH) for each in ground], "dashed", 5)
        )
    places = outcome.span.load_places(shape) or [shape.low_point()[1]]
    marks = [
        (number(x, LENGTH), -number(shape.drop(x), LENGTH), f"drop {display.text(shape.drop(x), LENGTH)}")
        for x in places[:8]
    ]
    return Chart("Shape", headed("x", LENGTH, display), headed("Height", LENGTH, display), series, marks)


def diagrams(outcome: CableOutcome) -> list[Picture | Chart]:
    display, (tension, at) = outcome.display, outcome.first.shape.greatest_tension()
    marks = [(display.number(at, LENGTH), display.number(tension, FORCE), display.text(tension, FORCE))]
    labels = headed("x", LENGTH, display), headed("Tension", FORCE, display)
    return [main_chart(outcome, display), Chart("Tension", *labels, _curves(outcome, display, tension=True), marks)]


def _stations(outcome: CableOutcome, places: list[float]) -> Table:
    rows = [[each["at"], each["drop"], each["tension"]] for each in (station(outcome.first.shape, at) for at in places)]
    return table_of([("x", LENGTH), ("Drop", LENGTH), ("Tension", FORCE)], rows, outcome.display)


def summary(outcome: CableOutcome) -> list[Block]:
    blocks: list[Block] = [_results(outcome), *_segments(outcome), *_comparisons(outcome)]
    if outcome.checked:
        blocks.append(parts.checks_table(_checks(outcome), outcome.display))
    return blocks + ([_stations(outcome, outcome.places[:200])] if outcome.places else [])


def _inputs(span: Span, length: float, display: Display) -> list[Block]:
    cable, text = span.cable, display.text
    given = (("Span", span.span, LENGTH), ("Rise", span.rise, LENGTH), ("Weight", span.weight, INTENSITY))
    facts = [(name, "to be found" if value is None else text(value, kind)) for name, value, kind in given]
    for known in span.knowns:
        where = f" at {text(known.at, LENGTH)}" if known.at else ""
        facts.append(
            (spoken(known.key).replace(".", " ").capitalize(), text(known.value, kind_of_known(known.name)) + where)
        )
    for key, kind in (("EA", FORCE), ("expansion", kinds.EXPANSION), ("temperature_change", kinds.TEMPERATURE)):
        if getattr(cable, key) is not None:
            facts.append((key if key == "EA" else spoken(key).capitalize(), text(cable._amount(key, span.scope), kind)))
    rows = [load_row(load, given, display) for load, given in zip(span.loads(length), cable.loads)]
    blocks: list[Block] = [Facts(facts), *([table_of(LOAD_COLUMNS, rows, display, trim=True)] if rows else [])]
    return blocks + ([Heading("As it was strung"), *_inputs(span.strung, length, display)] if span.strung else [])


def calculation(outcome: CableOutcome) -> list[Block]:
    display, first = outcome.display, outcome.first
    inputs = _inputs(first.span, first.shape.hanging.span, display)
    if first.beyond:
        inputs += [Heading("The next span"), *_inputs(first.beyond.span, first.beyond.shape.hanging.span, display)]
    assumptions = [
        "The cable is perfectly flexible, and "
        + ("linear elastic." if first.shape.hanging.give else "does not stretch."),
        "Loads keep their horizontal places. Pulleys, collars and the ground have no friction.",
        "Drops are measured down from the left support. An end's angle is positive where the cable leaves it downward.",
        "Not checked: "
        + "tension; " * (outcome.cable.allowable_tension is None)
        + "fittings, fatigue, creep, vibration.",
    ]
    return [
        _results(outcome),
        *_segments(outcome),
        *_comparisons(outcome),
        Heading("Input, as understood"),
        *inputs,
        Heading("Assumptions"),
        Notes(assumptions),
        Heading("Diagrams"),
        *diagrams(outcome),
        *parts.calculations(_checks(outcome), display),
    ]


def listings(outcome: CableOutcome) -> list[Sheet]:
    places = outcome.places or np.linspace(0, outcome.first.shape.hanging.span, 21).tolist()
    sheets = [Sheet("Stations", "Stations", [_stations(outcome, places)], listing=True)]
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
                "Design table", "Design table", [Notes([note], False), table, Chart("Catenary", "c/L", "Ratio", series)]
            )
        )
    return sheets
