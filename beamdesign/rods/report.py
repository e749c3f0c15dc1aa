"""The calculation of a bar or a shaft."""

from beamdesign.core.envelope import Envelope
from beamdesign.core.output import curve_stations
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
    Sheet,
    Stack,
    Table,
    Verdict,
)
from beamdesign.documents.parts import Column, peak_text, table_of
from beamdesign.rods.result import BarOutcome, RodOutcome, ShaftOutcome
from beamdesign.units import kinds
from beamdesign.units.display import Display
from beamdesign.units.kinds import LENGTH


def _title(name: str) -> str:
    return "Axial force" if name == "axial" else name.capitalize()


def calculations(outcome: RodOutcome) -> list[Calculation]:
    """Each check, with its working."""
    return [parts.calculation_of(check, outcome.report_display) for check in outcome.checks]


def verdict(outcome: RodOutcome) -> Verdict:
    """With no check, it gives the greatest force or torque."""
    peak = outcome.curves[outcome.main].range().extreme
    greatest = peak_text(peak, outcome.FIELDS[outcome.main], outcome.report_display)
    solved = f"Greatest {_title(outcome.main).lower()} {greatest}"
    return parts.verdict_of(f"The {outcome.kind}", parts.governing_of(calculations(outcome)), solved)


def _key_facts(outcome: RodOutcome) -> Facts:
    display, kind = outcome.report_display, outcome.FIELDS[outcome.main]
    facts = [(f"Reaction at x = {display.text(outcome.held_at, LENGTH)}", display.text(outcome.reaction, kind))]
    if outcome.whole is not None:
        name = outcome.signed[0]
        degrees = f" = {display.text(outcome.whole, kinds.ANGLE)}" if outcome.kind == "shaft" else ""
        facts.append((name.capitalize(), display.text(outcome.whole, outcome.quantities[name]) + degrees))
    return Facts(facts)


def _segments(outcome: RodOutcome) -> Table:
    segments = outcome.segments()
    columns: list[Column] = [(_title(name), outcome.FIELDS.get(name, LENGTH)) for name in segments[0]]
    return table_of(columns, [list(segment.values()) for segment in segments], outcome.report_display)


def _stations(outcome: RodOutcome) -> Table:
    records = curve_stations(outcome.curves, outcome.places)
    columns: list[Column] = [(_title(name), outcome.FIELDS[name]) for name in outcome.curves]
    return table_of(
        [("x", LENGTH), ("Side", None), *columns],
        parts.sided_rows(records, list(outcome.curves)),
        outcome.report_display,
        True,
    )


def summary(outcome: RodOutcome) -> list[Block]:
    """The reaction, each segment and the checks."""
    blocks: list[Block] = [_key_facts(outcome), _segments(outcome)]
    if outcome.checked:
        blocks.append(parts.checks_table(calculations(outcome), outcome.report_display))
    return [*blocks, _stations(outcome)] if outcome.places else blocks


def _chart(outcome: RodOutcome, name: str, display: Display) -> Chart:
    return parts.diagram(_title(name), Envelope.of(outcome.curves[name]), outcome.FIELDS[name], display)


def main_chart(outcome: RodOutcome, display: Display) -> Chart:
    """The axial force or the torque."""
    return _chart(outcome, outcome.main, display)


def diagrams(outcome: RodOutcome) -> list[Picture | Chart]:
    """Every diagram but the strain."""
    return [_chart(outcome, name, outcome.report_display) for name in outcome.curves if name != "strain"]


def _inputs(outcome: RodOutcome) -> list[Block]:
    display, blocks = outcome.report_display, list[Block]()
    if isinstance(outcome, BarOutcome):
        columns: list[Column] = [
            ("Segment ends at", LENGTH),
            ("Area", kinds.AREA),
            ("E", kinds.STRESS),
            ("Thermal strain", kinds.NUMBER),
        ]
        rows: list[list[Cell]] = [
            [end, *(value or None for value in part)] for end, part in zip(outcome.edges[1:], outcome.parts)
        ]
        blocks.append(table_of(columns, rows, display, trim=True))
    elif isinstance(outcome, ShaftOutcome):
        given = [("Length", outcome.length, LENGTH), ("G", outcome.rigidity, kinds.STRESS)]
        given += zip(("Diameter", "Area", "J"), outcome.round or (), (kinds.SIZE, kinds.AREA, kinds.INERTIA))
        blocks.append(Facts([(name, display.text(value, kind)) for name, value, kind in given if value]))
    return blocks


def _loads(outcome: RodOutcome) -> Table:
    columns: list[Column] = [("Load at", LENGTH), ("Size", outcome.FIELDS[outcome.main])]
    return table_of(columns, outcome.loads, outcome.report_display)


def page_one(outcome: RodOutcome) -> list[Block]:
    """The main diagram, the loads, the results and the checks."""
    display, kind = outcome.report_display, outcome.FIELDS[outcome.main]
    loads = sum(value for _, value in outcome.loads)
    blocks: list[Block] = [main_chart(outcome, display), Heading("Loads"), *parts.on_page_one(_loads(outcome), "loads")]
    blocks += [Heading("Results"), _key_facts(outcome), *parts.on_page_one(_segments(outcome), "segments")]
    blocks += [parts.balance("Equilibrium", loads, outcome.reaction, kind, display, outcome.greatest(outcome.main))]
    unchecked = ["fatigue", "local stress at steps and loads"]
    return [
        *blocks,
        *parts.checks_on_page_one(calculations(outcome)),
        parts.not_checked(unchecked if outcome.checked else ["strength", *unchecked]),
    ]


def calculation(outcome: RodOutcome) -> list[Block]:
    """The input, the other diagrams and the working."""
    if outcome.kind == "bar":
        signs = "The bar is held at x = 0 and is free to lengthen. Tension is positive. Strain includes thermal strain."
    else:
        signs = "The shaft is held at its right end. The internal torque is the sum of those to the left."
    blocks: list[Block] = [Heading("Input, as understood"), *_inputs(outcome)]
    blocks += [Heading("Assumptions"), Notes([signs, "It is linear elastic. Buckling is screened."])]
    blocks += parts.in_full(_loads(outcome), "Every load") + parts.in_full(_segments(outcome), "Every segment")
    return [*blocks, Heading("Diagrams"), Stack(diagrams(outcome)), *parts.working(calculations(outcome))]


def listings(outcome: RodOutcome) -> list[Sheet]:
    """The stations, if any were asked for."""
    return [Sheet("Stations", "Stations", [_stations(outcome)], listing=True)] if outcome.places else []
