"""The rows of a table of loads, as they were understood."""

from beamdesign.core.loading import Curved, Load, Point, Spread, Train
from beamdesign.documents.document import Cell
from beamdesign.documents.parts import Column
from beamdesign.units.display import Display
from beamdesign.units.kinds import FORCE, INTENSITY, LENGTH, MOMENT


def _train_text(train: Train, display: Display) -> str:
    axles = [f"{display.text(force, FORCE)} at {display.text(offset, LENGTH)}" for offset, force in train.axles]
    if train.slack:
        axles[-1] += f" to {display.text(train.axles[-1][0] + train.slack, LENGTH)}"
    patches = [f"{display.text(w, INTENSITY)} over {display.text(b - a, LENGTH)}" for a, b, w in train.patches]
    return ", ".join(axles + patches) + " from the front" * bool(axles)


def load_row(load: Load, given: object, display: Display) -> list[Cell]:
    action, text = load.action, display.text
    place: list[Cell] = [None, None] if isinstance(action, Train) else [action[0], None]
    if isinstance(action, Point):
        name = "couple" if action.couple and not (action.force or action.thrust) else "point"
        parts = [text(action.force, FORCE)] * (name == "point")
        parts += [f"{text(action.thrust, FORCE)} to the right"] * bool(action.thrust)
        size = ", ".join(parts + [f"{text(action.couple, MOMENT)} clockwise"] * bool(action.couple))
    elif isinstance(action, Train):
        name, size = "moving", _train_text(action, display)
    else:
        name, place[1], value = "distributed", action.end, getattr(given, "value", "")
        if isinstance(action, Curved):
            size = value if isinstance(value, str) else "a Python function"
        else:
            size = _spread_text(action, display)
    if source := getattr(given, "of", None):
        name = f"from {source}"
    name = getattr(given, "name", None) or name
    presence = "by span" if load.pattern else "yes" if load.removable else ""
    return [f"{load.number}. {name}", size, *place, load.case, presence]


def _spread_text(action: Spread, display: Display) -> str:
    first, *rate = action.intensity
    ends = [first, *(first + each * (action.end - action.start) for each in rate)]
    return " to ".join(display.text(each * (abs(each) > 1e-12 * max(map(abs, ends))), INTENSITY) for each in ends)


LOAD_COLUMNS: list[Column] = [
    ("Load", None),
    ("Size", None),
    ("At or from", LENGTH),
    ("To", LENGTH),
    ("Case", None),
    ("May be absent", None),
]
