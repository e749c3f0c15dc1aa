"""A concern that a frame's loads were typed with a beam's sign, on which down is positive."""

from beamdesign.core.concerns import Concern
from beamdesign.core.loading import is_live, is_permanent
from beamdesign.frames.model import Frame, FrameLoad
from beamdesign.standards.asce7 import symbol_of
from beamdesign.units.kinds import FORCE, INTENSITY
from beamdesign.units.scope import Scope


def _upward_parts(load: FrameLoad, scope: Scope) -> list[float]:
    forces = [] if load.fy is None else [scope.read(load.fy, FORCE)]
    return [part for part in (*forces, *(scope.read(end, INTENSITY) for end in load.wy or ())) if part]


def rising_weights(frame: Frame, scope: Scope) -> list[Concern]:
    """Where every vertical load of a case that is a weight acts upward."""
    by_case: dict[str, list[float]] = {}
    for load in frame.loads:
        assert isinstance(load, FrameLoad)
        case = load.case
        if case and (is_permanent(case) or is_live(case) or symbol_of(case) in ("S", "Lr", "R")):
            by_case.setdefault(case, []).extend(_upward_parts(load, scope))
    rising = [case for case, parts in by_case.items() if parts and min(parts) > 0]
    if not rising:
        return []
    text = f"The load in case {' and '.join(rising)} acts upward. In a frame y is up, so a weight has a minus sign."
    return [Concern("input", text)]
