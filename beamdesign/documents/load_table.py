"""A table of loads: each as it was typed, and as it was understood."""

import re
from collections.abc import Iterable

from beamdesign.core.loading import Curved, Load, Point, Spread, Train, Warmth
from beamdesign.core.loads import BeamLoad
from beamdesign.documents.document import Cell, Table
from beamdesign.documents.parts import Column, table_of
from beamdesign.units.display import Display
from beamdesign.units.kinds import EXPANSION, FORCE, INTENSITY, LENGTH, MOMENT, SIZE

_NOISE = 1e-12  # of a load's greater end
_COLUMNS: list[Column] = [
    ("Load", None),
    ("Size", None),
    ("At or from", LENGTH),
    ("To", LENGTH),
    ("Case", None),
    ("May be absent", None),
]


def as_typed(raw: object) -> str:
    """What the user wrote, with a times sign for each star. Empty if it was no text."""
    if isinstance(raw, list | tuple):
        return " to ".join(texts) if all(texts := [as_typed(item) for item in raw]) else ""
    if not isinstance(raw, str):
        return ""
    # Brackets round one quantity are dropped, unless a division, a function or a power needs them.
    text = re.sub(
        r"(?<!/)(?<!/ )(?<!\w)\((-?[\d.]+ ?[^\W\d][\w/]*)\)(?! ?(?:\^|\*\*|[²³⁴]))", r"\1", " ".join(raw.split())
    )
    return re.sub(r" ?\* (?=\S)| \*|(?<=[\d)])\*|\*(?=[\d(])", " × ", text).replace("*", "·").replace("×  ", "× ")


def typed_and_understood(typed: str, understood: str) -> str:
    """Both, unless they read the same."""
    is_same = typed.replace(" ", "").removesuffix("s") == understood.replace(" ", "")
    return understood if is_same or not typed else f"{typed} = {understood}"


def _train_text(train: Train, given: BeamLoad, display: Display) -> str:
    axles = [f"{display.text(force, FORCE)} at {display.text(offset, LENGTH)}" for offset, force in train.axles]
    if train.slack:
        axles[-1] += f" to {display.text(train.axles[-1][0] + train.slack, LENGTH)}"
    patches = [f"{display.text(w, INTENSITY)} over {display.text(b - a, LENGTH)}" for a, b, w in train.patches]
    understood = ", ".join(axles + patches) + (" from the front" if axles else "")
    typed = getattr(given, "vehicle", None) or as_typed(getattr(given, "value", None))
    if (factor := getattr(given, "factor", None)) is not None:
        typed = typed or ", ".join(map(as_typed, getattr(given, "axles", ())))
        return f"{typed} × impact factor {as_typed(factor) or factor} = {understood}".strip()
    return f"{typed}: {understood}" if typed else understood


def _point_text(action: Point, given: BeamLoad, display: Display) -> str:
    is_couple = action.couple and not (action.force or action.thrust)
    parts = [] if is_couple or (action.thrust and not action.force) else [display.text(action.force, FORCE)]
    if action.thrust:
        parts.append(f"{display.text(action.thrust, FORCE)} to the right")
    if action.couple:
        parts.append(display.text(action.couple, MOMENT))
    typed = as_typed(getattr(given, "value" if action.force or is_couple else "horizontal", None))
    if angle := as_typed(getattr(given, "angle", None)):
        typed += f" at {angle}"
    return typed_and_understood(typed, ", ".join(parts)) + (" clockwise" if action.couple else "")


def _spread_text(action: Spread | Curved, given: BeamLoad, display: Display) -> str:
    typed = as_typed(getattr(given, "value", None))
    if isinstance(action, Curved):
        return typed or "a Python function"
    if total := as_typed(getattr(given, "total", None)):
        typed = f"{total} in all"
    first, *rates = action.intensity
    ends = [first, *(first + rate * (action.end - action.start) for rate in rates)]
    noise = _NOISE * max(map(abs, ends))
    understood = " to ".join(display.text(end if abs(end) > noise else 0.0, INTENSITY) for end in ends)
    return typed_and_understood(typed, understood)


def _warmth_text(warmth: Warmth, given: BeamLoad, display: Display) -> str:
    top, bottom = (as_typed(raw) or str(raw) for raw in (getattr(given, key) for key in ("top", "bottom")))
    expansion = display.text(warmth.expansion, EXPANSION)
    return f"top {top}, bottom {bottom}, over {display.text(warmth.depth, SIZE)}, at {expansion}"


def load_row(load: Load, given: BeamLoad, display: Display) -> list[Cell]:
    """`given` is the load as the user described it."""
    action = load.sideways or load.action
    place: list[Cell]
    if load.tension:
        force = load.tension(0.0)
        typed = as_typed(getattr(given, "tension", None) or getattr(given, "compression", None))
        sense = "tension" if force > 0 else "compression"
        name, size, place = (
            "axial",
            f"{typed_and_understood(typed, display.text(abs(force), FORCE))} {sense}",
            [None, None],
        )
    elif isinstance(action, Point):
        name = "point" if action.force or action.thrust or not action.couple else "couple"
        size, place = _point_text(action, given, display), [action.at, None]
    elif isinstance(action, Train):
        name, size, place = "moving", _train_text(action, given, display), [None, None]
    elif isinstance(action, Spread) and action.warmth:
        name, size, place = "thermal", _warmth_text(action.warmth, given, display), [action.start, action.end]
    else:
        name, size, place = "distributed", _spread_text(action, given, display), [action.start, action.end]
    if source := getattr(given, "of", None):
        name = f"from {source}"
    if getattr(given, "along", False):
        size += " on plan, given along the member"
    if load.sideways:
        size += ", sideways"
    presence = "by span" if load.pattern and not load.tension else "yes" if load.removable or load.pattern else ""
    return [f"{load.number}. {given.name or name}", size, *place, load.case, presence]


def load_table(rows: Iterable[list[Cell]], display: Display) -> Table:
    """From rows in SI units."""
    return table_of(_COLUMNS, rows, display, trim=True)
