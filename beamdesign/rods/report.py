"""The calculation of a bar or a shaft."""

from beamdesign.core.envelope import Envelope
from beamdesign.core.output import curve_stations
from beamdesign.documents import parts
from beamdesign.documents.document import Block, Cell, Chart, Facts, Heading, Notes, Picture, Sheet, Table, Verdict
from beamdesign.documents.parts import Column, peak_text, table_of
from beamdesign.rods.result import BarOutcome, RodOutcome, ShaftOutcome
from beamdesign.units import kinds
from beamdesign.units.display import Display
from beamdesign.units.kinds import LENGTH


def _title(name: str) -> str:
    return "Axial force" if name == "axial" else name.capitalize()


def verdict(outcome: RodOutcome) -> Verdict:
    peak = outcome.curves[outcome.main].range().extreme
    solved = f"Greatest {_title(outcome.main).lower()} {peak_text(peak, outcome.FIELDS[outcome.main], outcome.display)}"
    return parts.verdict_of(
        f"The {outcome.kind}", parts.named([outcome.governing])[0] if outcome.checked else None, solved
    )


def _results(outcome: RodOutcome) -> list[Block]:
    display, segments = outcome.display, outcome.segments()
    facts = [
        (
            f"Reaction at x = {display.text(outcome.held_at, LENGTH)}",
            display.text(outcome.reaction, outcome.FIELDS[outcome.main]),
        )
    ]
    if outcome.whole is not None:
        degrees = f" = {display.text(outcome.whole, kinds.ANGLE)}" if outcome.kind == "shaft" else ""
        facts.append(
            (
                outcome.signed[0].capitalize(),
                display.text(outcome.whole, outcome.quantities[outcome.signed[0]]) + degrees,
            )
        )
    columns: list[Column] = [(_title(name), outcome.FIELDS.get(name, LENGTH)) for name in segments[0]]
    return [Facts(facts), table_of(columns, [list(each.values()) for each in segments], display)]


def _stations(outcome: RodOutcome) -> Table:
    records = curve_stations(outcome.curves, outcome.places)
    columns: list[Column] = [(_title(name), outcome.FIELDS[name]) for name in outcome.curves]
    return table_of(
        [("x", LENGTH), ("Side", None), *columns],
        parts.sided_rows(records, list(outcome.curves)),
        outcome.display,
        True,
    )


def summary(outcome: RodOutcome) -> list[Block]:
    checks = [parts.checks_table(parts.named(outcome.checks), outcome.display)] * outcome.checked
    return [*_results(outcome), *checks, *([_stations(outcome)] if outcome.places else [])]


def _chart(outcome: RodOutcome, name: str, display: Display) -> Chart:
    return parts.diagram(_title(name), Envelope.of(outcome.curves[name]), outcome.FIELDS[name], display)


def main_chart(outcome: RodOutcome, display: Display) -> Chart:
    return _chart(outcome, outcome.main, display)


def diagrams(outcome: RodOutcome) -> list[Picture | Chart]:
    return [_chart(outcome, name, outcome.display) for name in outcome.curves if name != "strain"]


def _inputs(outcome: RodOutcome) -> list[Block]:
    display, blocks = outcome.display, list[Block]()
    if isinstance(outcome, BarOutcome):
        columns: list[Column] = [
            ("Segment ends at", LENGTH),
            ("Area", kinds.AREA),
            ("E", kinds.STRESS),
            ("Thermal strain", kinds.NUMBER),
        ]
        rows: list[list[Cell]] = [
            [end, *(each or None for each in part)] for end, part in zip(outcome.edges[1:], outcome.parts)
        ]
        blocks.append(table_of(columns, rows, display, trim=True))
    elif isinstance(outcome, ShaftOutcome):
        given = [("Length", outcome.length, LENGTH), ("G", outcome.rigidity, kinds.STRESS)]
        given += zip(("Diameter", "Area", "J"), outcome.round or (), (kinds.SIZE, kinds.AREA, kinds.INERTIA))
        blocks.append(Facts([(name, display.text(value, kind)) for name, value, kind in given if value]))
    return [*blocks, table_of([("Load at", LENGTH), ("Size", outcome.FIELDS[outcome.main])], outcome.loads, display)]


def calculation(outcome: RodOutcome) -> list[Block]:
    if outcome.kind == "bar":
        signs = (
            "The bar is held at x = 0 and is free to lengthen. Tension is positive. Strain includes the thermal strain."
        )
    else:
        signs = "The shaft is held at its right end. The internal torque is the sum of those to the left."
    assumptions = Notes(
        [
            signs,
            "It is linear elastic. Buckling is screened. Not checked: fatigue, and local stress at steps and loads.",
        ]
    )
    return [
        *_results(outcome),
        Heading("Input, as understood"),
        *_inputs(outcome),
        Heading("Assumptions"),
        assumptions,
        Heading("Diagrams"),
        *diagrams(outcome),
        *parts.calculations(parts.named(outcome.checks), outcome.display),
    ]


def listings(outcome: RodOutcome) -> list[Sheet]:
    return [Sheet("Stations", "Stations", [_stations(outcome)], listing=True)] if outcome.places else []
