"""Where each support, hinge and load is drawn, as fractions of the length, and where it may be dragged to.

Each is read on its own, so that a beam which cannot be solved is still drawn.
"""

import contextlib
import math
from typing import Any

import numpy as np

from beamdesign.beams.report.sketch import extent_text, intensities
from beamdesign.beams.result import BeamOutcome
from beamdesign.beams.supports import read_support
from beamdesign.core.axial_load import AxialLoad
from beamdesign.core.keys import position, with_length
from beamdesign.core.load_types import read_load
from beamdesign.core.loading import Point, Train
from beamdesign.core.reaction_loads import CarriedLoad, ReactionLoad
from beamdesign.errors import BeamDesignError, refusing
from beamdesign.frames.result import FrameOutcome
from beamdesign.problems.problem import read_parameters
from beamdesign.sections.listing import section_name
from beamdesign.studies.subject import Outcome
from beamdesign.units.display import Display, display_for
from beamdesign.units.kinds import FORCE, LENGTH, MOMENT, Kind
from beamdesign.units.scope import Scope, names_in

_PLACES_ON_A_MEMBER = 25
_MOST_DRAWN = 100  # of each of supports, hinges and loads


def typed(value: float, kind: Kind, display: Display) -> str:
    """A quantity as a user would type it."""
    return f"{display.number(value, kind) + 0.0:.5g} {display.unit(kind).label}"


def stops(length: float, display: Display) -> list[tuple[float, str]]:
    """From 60 to 150 round places, and the end."""
    least = display.number(length, LENGTH) / 150
    decade = 10.0 ** math.floor(math.log10(least))
    step = (
        decade
        * next(multiple for multiple in (1, 2.5, 5, 10) if decade * multiple >= least)
        * display.unit(LENGTH).size
    )
    places = [step * index for index in range(math.ceil(length / step - 1e-6))]
    return [*((at, typed(at, LENGTH, display)) for at in places), (length, "L")]


def _support(raw: Any, scope: Scope, length: float) -> dict[str, Any]:
    support = read_support(raw)._resolve(scope, length)
    return (
        {"type": support.kind.symbol, "places": {"at": support.at / length}}
        if support
        else {"type": "ground", "places": {}}
    )


def _hinge(raw: Any, scope: Scope, length: float) -> dict[str, Any]:
    return {"type": "hinge", "places": {"": position(raw, scope, length) / length}}


def _load(raw: Any, scope: Scope, length: float) -> dict[str, Any]:
    load = read_load(raw)
    if isinstance(load, AxialLoad):
        return {"type": "axial", "places": {}, "pulls": load.tension is not None}
    if isinstance(load, ReactionLoad):
        carried = CarriedLoad(load.of, load.support, load.at, (), spacing=load.spacing)
        row = [at / length for at in carried.places(scope, length)[:_MOST_DRAWN]]
        return {"type": "point", "places": {"at": row[0]}, "force": 1.0, "thrust": 0.0, "row": row[1:]}
    action = load._resolve(scope, length)
    if isinstance(action, Train):
        return {"type": "moving", "places": {}}
    if isinstance(action, Point):
        turning = not (action.force or action.thrust)
        sizes = {"force": action.force, "thrust": action.thrust, "couple": action.couple}
        return {
            "type": "couple" if turning and action.couple else "point",
            "places": {"at": action.at / length},
        } | sizes
    values = intensities(action)[1]
    places = {"start": action.start / length, "end": action.end / length}
    return {"type": "distributed", "places": places, "heights": (values / (abs(values).max() or 1)).tolist()}


def _reactions(outcome: BeamOutcome) -> list[tuple[float, list[str]]]:
    display, length = outcome.report_display, outcome.loading.layout.length
    return [
        (
            reaction.at / length,
            [
                extent_text(reaction.force, FORCE, display),
                *[extent_text(reaction.moment, MOMENT, display)] * any(reaction.moment),
            ],
        )
        for reaction in outcome.response.reactions[:_MOST_DRAWN]
    ]


def _frame(frame: Any, scope: Scope, outcome: Outcome | None) -> dict[str, Any]:
    """The place of each point that can be read, and the line of each member that was solved, since it may be curved."""
    points = {}
    for name, raw in frame["points"].items():
        with contextlib.suppress(BeamDesignError), refusing():
            points[name] = [scope.read(raw[0], LENGTH), scope.read(raw[1], LENGTH)]
    lines = {}
    for name, body in outcome.frame.bodies.items() if isinstance(outcome, FrameOutcome) else ():
        stops = body.path.stops
        places = body.path.places(np.union1d(stops, np.linspace(0, stops[-1], _PLACES_ON_A_MEMBER)))
        lines[name] = np.column_stack([places.real, places.imag]).tolist()
    sections = {}
    if isinstance(outcome, FrameOutcome):
        sections = {name: section_name(one.section, outcome.report_display) for name, one in outcome.designs.items()}
    return {"points": points, "lines": lines, "sections": sections}


def of(problem: Any, outcome: Outcome | None) -> dict[str, Any] | None:
    """Of a beam or a frame. None for any other kind, and where too little of it can be read."""
    try:
        with refusing():
            scope = outcome.scope if outcome else Scope(read_parameters(problem.get("parameters", {})))
            if "frame" in problem:
                return _frame(problem["frame"], scope, outcome)
            beam = problem["beam"]
            scope, length, system = with_length(scope, beam["length"], "length")
    except BeamDesignError:
        return None
    items = []
    for key, read in (("supports", _support), ("hinges", _hinge), ("loads", _load)):
        for index, raw in enumerate(beam[key][:_MOST_DRAWN] if isinstance(beam.get(key), list) else ()):
            with contextlib.suppress(BeamDesignError), refusing():
                item = read(raw, scope, length)
                # Dragging would cut a place off from the parameter that sets it.
                names = {name for place in item["places"] for name in names_in(raw.get(place) if place else raw)}
                items.append(item | {"list": key, "index": index, "locked": bool(names - {"L"})})
    return {
        "items": items,
        "stops": [(at / length, text) for at, text in stops(length, display_for(system, length=length))],
        "reactions": _reactions(outcome) if isinstance(outcome, BeamOutcome) else [],
    }
