"""A beam's reactions as tables, and their sum beside that of the loads."""

from collections.abc import Sequence

from beamdesign.beams.analysis.moving import Position, placed
from beamdesign.beams.report.sketch import extent_text, support_name
from beamdesign.beams.result import BeamOutcome
from beamdesign.core.forces import Extent, Reaction
from beamdesign.core.loading import Point, Spread, Train
from beamdesign.core.statics.actions import resultant, scaled, static_actions
from beamdesign.documents import parts
from beamdesign.documents.document import Block, Cell, Facts, Notes, Table, headed
from beamdesign.documents.parts import Column, table_of
from beamdesign.units.kinds import FORCE, INTENSITY, LENGTH, MOMENT

_COMPONENTS = (("force", FORCE), ("moment", MOMENT), ("horizontal", FORCE), ("sideways", FORCE))
_MOST_CASES = 6  # with more, each case takes a row and not a column


def _varies(extents: Sequence[Extent]) -> bool:
    return any(high != low for high, low in extents)


def in_brief(outcome: BeamOutcome) -> list[Block]:
    """The greatest and least reactions, a row for each support."""
    reactions = outcome.response.reactions
    shown = reactions[: parts.MOST_ON_PAGE_ONE]
    columns: list[Column] = [("Support", None), ("At", LENGTH)]
    rows: list[list[Cell]] = [[reaction.kind.name, reaction.at] for reaction in shown]
    for key, kind in _COMPONENTS:
        extents: list[Extent] = [getattr(reaction, key) for reaction in shown]
        if key == "force" or any(map(any, extents)):
            names = [key.capitalize(), f"Least {key}"] if _varies(extents) else [key.capitalize()]
            columns += [(name, kind) for name in names]
            rows = [[*row, *extent[: len(names)]] for row, extent in zip(rows, extents)]
    blocks: list[Block] = [table_of(columns, rows, outcome.report_display)] if reactions else []
    if len(reactions) > len(shown):
        blocks.append(parts.sentence(f"… and {len(reactions) - len(shown)} more supports."))
    return blocks + ground_pressure(outcome)


def ground_pressure(outcome: BeamOutcome) -> list[Block]:
    """Nothing, unless the beam lies on the ground."""
    reactions = outcome.response.reactions
    if not (reactions and reactions[0].pressure):
        return []
    left, right = (extent_text(extent, INTENSITY, outcome.report_display) for extent in reactions[0].pressure)
    return [Facts([("Ground pressure", f"{left} at the left end, {right} at the right")])]


def _groups(outcome: BeamOutcome) -> dict[str, list[Reaction]]:
    """Each case unfactored, and then the envelope of the combinations."""
    response, loading = outcome.response, outcome.loading
    if not any(load.case for load in loading.loads):
        return {"Greatest" if response.varies else "Reaction": response.reactions}
    groups = {f"Case {name}" if name else "No case": own for name, own in response.reactions_by_case.items()}
    return groups | {"Combined" if loading.combinations else "Together": response.reactions}


def by_case(outcome: BeamOutcome) -> Table:
    """A row for each force or moment of each support. Where a load may be absent, a second row has the least."""
    display, groups = outcome.report_display, _groups(outcome)
    rows: list[list[Cell]] = []
    for index, reaction in enumerate(outcome.response.reactions):
        support = f"{support_name(index)}: {reaction.kind.name} at {display.text(reaction.at, LENGTH)}"
        for key, kind in _COMPONENTS:
            extents: list[Extent] = [getattr(own[index], key) for own in groups.values()]
            if not any(map(any, extents)) and (key != "force" or not reaction.kind.holds_force):
                continue
            what = headed("Vertical" if key == "force" else key.capitalize(), kind, display)
            greatest, least = ([display.number(extent[end], kind) for extent in extents] for end in (0, 1))
            rows.append([support, what, *greatest])
            # That a reaction is less without its live load is no news. Uplift is.
            if _varies(extents) and min(least) < 0:
                rows.append([support, f"{what}, least", *least])
    if len(groups) <= _MOST_CASES:
        return Table(["Support", "", *groups], rows)
    listed = [[support, what, name, value] for support, what, *values in rows for name, value in zip(groups, values)]
    return Table(["Support", "", "Case", "Reaction"], listed)


def balance(outcome: BeamOutcome) -> Notes:
    """The loads are added up by themselves, and the reactions come from the solver."""
    response, loading, length = outcome.response, outcome.loading, outcome.loading.layout.length
    actions: list[Point | Spread] = []
    for load in loading.loads:
        if isinstance(load.action, Train):
            actions += placed(load.action, Position(min((length + load.action.reach) / 2, length)), length)
        else:
            actions += static_actions(load, length)
    if response.weight:
        own = response.cases.self_weight.actions
        actions += [scaled(action, response.weight) for action in own if resultant(action)[0] > 0]
    supports = len(response.reactions)
    reactions = sum(force for force, _ in response.cases.structure.solve(actions).reactions[:supports])
    what = "With every load present and unfactored" if response.varies or loading.combinations else "Equilibrium"
    if any(isinstance(load.action, Train) for load in loading.loads):
        what += ", and each moving load at the middle"
    loads = sum(resultant(action)[0] for action in actions)
    return parts.balance(what, loads, reactions, FORCE, outcome.report_display, response.load_size)
