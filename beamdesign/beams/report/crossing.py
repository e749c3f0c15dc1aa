"""The sheet for moving loads: influence lines, and effects by position."""

from beamdesign.beams.crossing import by_position, influence_line, trains
from beamdesign.beams.result import BeamOutcome
from beamdesign.core.loading import Train
from beamdesign.core.output import INFLUENCES
from beamdesign.documents import parts
from beamdesign.documents.document import Block, Sheet, Table
from beamdesign.units.kinds import FORCE, LENGTH, MOMENT


def positions_table(outcome: BeamOutcome, train: Train, step: float | None = None) -> Table:
    columns: list[parts.Column] = [("Front at", LENGTH), ("Greatest moment", MOMENT), ("Least moment", MOMENT)]
    columns += [("Shear", FORCE), *((f"Reaction {n}", FORCE) for n in range(1, len(outcome.response.reactions) + 1))]
    return parts.table_of(columns, by_position(outcome.response, train, step), outcome.display)


def sheets(outcome: BeamOutcome) -> list[Sheet]:
    """Unless [output] names its own, the influence lines are those of the peaks."""
    response, display, moving = outcome.response, outcome.display, trains(outcome.response)
    wanted = list(outcome.influences)
    if moving and not wanted:
        peaks = [("moment", each) for each in response.moment.range() if each.value]
        peaks.append(("shear", response.shear.range().extreme))
        wanted = [(name, each.at, influence_line(response, name, each.at, each.side)) for name, each in peaks]
        for heaviest in sorted(response.reactions, key=lambda each: -each.force[0])[:1]:
            wanted.append(("reaction", heaviest.at, influence_line(response, "reaction", heaviest.at)))
    charts: list[Block] = [
        parts.diagram(
            f"{name.capitalize()} at {display.text(at, LENGTH)}", line, INFLUENCES[name], display, "Unit load at"
        )
        for name, at, line in wanted
    ]
    found = [Sheet("Influence lines", "Influence lines", charts)] * bool(charts)
    return found + [
        Sheet(
            f"Load {number} by position",
            f"load {number} alone, unfactored, heading right",
            [positions_table(outcome, train)],
            True,
        )
        for number, train in moving
    ]
