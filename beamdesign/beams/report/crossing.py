"""The sheets for moving loads: influence lines, and effects by position."""

from beamdesign.beams.crossing import by_position, influence_line, trains
from beamdesign.beams.result import BeamOutcome
from beamdesign.core.envelope import Envelope
from beamdesign.core.loading import Train
from beamdesign.core.output import INFLUENCES
from beamdesign.documents import parts
from beamdesign.documents.document import Block, Sheet, Table
from beamdesign.units.display import Display
from beamdesign.units.kinds import FORCE, LENGTH, MOMENT


def positions_table(outcome: BeamOutcome, train: Train, step: float | None, display: Display) -> Table:
    """The load alone, heading right. Without a step of its own, it takes that of [output]."""
    step = step or outcome.scope.optional(outcome.output.step, LENGTH, "output.step")
    columns: list[parts.Column] = [("Front at", LENGTH), ("Greatest moment", MOMENT), ("Least moment", MOMENT)]
    columns += [("Shear", FORCE), *((f"Reaction {n}", FORCE) for n in range(1, len(outcome.response.reactions) + 1))]
    columns.append(("Moment at the middle", MOMENT))
    columns += [(f"Moment under axle {number}", MOMENT) for number in range(1, len(train.axles) + 1)]
    return parts.table_of(columns, by_position(outcome.response, train, step), display)


def _lines_of_peaks(outcome: BeamOutcome) -> list[tuple[str, float, Envelope]]:
    response = outcome.response
    peaks = [("moment", peak) for peak in response.moment.range() if peak.value]
    peaks.append(("shear", response.shear.range().extreme))
    lines = [(name, peak.at, influence_line(response, name, peak.at, peak.side)) for name, peak in peaks]
    if heaviest := max(response.reactions, key=lambda reaction: reaction.force[0], default=None):
        lines.append(("reaction", heaviest.at, influence_line(response, "reaction", heaviest.at)))
    return lines


def sheets(outcome: BeamOutcome) -> list[Sheet]:
    """Unless [output] names its own, the influence lines are those of the peaks."""
    display, moving = outcome.report_display, trains(outcome.response)
    charts: list[Block] = []
    for name, at, line in outcome.influences or (_lines_of_peaks(outcome) if moving else ()):
        title = f"{name.capitalize()} at {display.text(at, LENGTH)}"
        charts.append(parts.diagram(title, line, INFLUENCES[name], display, "Unit load at"))
    listed = [Sheet("Influence lines", "Influence lines", charts)] if charts else []
    for number, train in moving:
        title = f"Load {number} alone, unfactored, heading right"
        listed.append(
            Sheet(f"Load {number} by position", title, [positions_table(outcome, train, None, display)], True)
        )
    return listed
