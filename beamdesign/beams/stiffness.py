"""A beam's EI: one value, an expression in x, or steps."""

from dataclasses import dataclass
from typing import ClassVar

from beamdesign.core.keys import Spec, each, position
from beamdesign.errors import BeamDesignError
from beamdesign.numerics.piecewise import Piecewise
from beamdesign.numerics.tolerances import SAME_PLACE
from beamdesign.units.kinds import LENGTH, RIGIDITY, Kind
from beamdesign.units.scope import Given, Scope, Varying

MAX_STEPS = 200
_WIDEST_RANGE = 1e9  # of the greatest EI over the least


@dataclass(frozen=True)
class Step(Spec):
    """One length of a beam whose EI is in steps. It starts where the one before it ends."""

    value: Given
    start: Given = None
    end: Given = None

    QUANTITIES: ClassVar[dict[str, Kind]] = {"value": RIGIDITY, "start": LENGTH, "end": LENGTH}


def read_steps(raw: object) -> tuple[Step, ...]:
    """From a list of tables."""
    if not (steps := each(raw, Step.read, "EI", MAX_STEPS)):
        raise BeamDesignError("the list is empty", "EI")
    return steps


def _edges(steps: tuple[Step, ...], scope: Scope, length: float) -> list[float]:
    """The steps must cover the beam from left to right, with no gap and no overlap."""
    edges, near = [0.0], SAME_PLACE * length
    for number, (step, following) in enumerate(zip(steps, [*steps[1:], None]), 1):
        key = f"EI[{number}]"
        if step.start is not None and abs(position(step.start, scope, length, f"{key}.start") - edges[-1]) > near:
            raise BeamDesignError("it must start where the step before it ends, or at 0", f"{key}.start")
        end = step.end if step.end is not None else following.start if following else "L"
        if end is None:
            raise BeamDesignError("give its end, or the start of the next", key)
        edges.append(position(end, scope, length, f"{key}.end"))
        if edges[-1] - edges[-2] <= near:
            raise BeamDesignError("its end must come after its start", key)
    if edges[-1] != length:
        raise BeamDesignError("the last step must reach the end of the beam", "EI")
    return edges


def _compliance(value: float | Varying, start: float, end: float, length: float) -> Piecewise:
    """1 / EI."""
    if not isinstance(value, Varying):
        if value <= 0:
            raise BeamDesignError("it must be greater than zero")
        return Piecewise([start, end], [(1 / value,)])
    from beamdesign.numerics.fitting import fit, fit_between, kinks

    greatest, least = fit(value, start, end, length).range()
    if least.value <= greatest.value / _WIDEST_RANGE or least.value <= 0:
        raise BeamDesignError(f"it must be greater than zero all along, and is not near x = {least.at:.6g} m")
    return fit_between(lambda xs: 1 / value.function(xs), kinks(value, start, end, length), length, local=True)


def read_rigidity(raw: Given, scope: Scope, length: float) -> tuple[float, Piecewise | None]:
    """The least EI and, where it varies, that over the EI at each place."""
    if type(raw) is tuple:
        edges, values = _edges(raw, scope, length), [step.value for step in raw]
    else:
        edges, values = [0.0, length], [raw]
    along = [scope.along(value, RIGIDITY, "EI") for value in values]
    if len(along) == 1 and not isinstance(along[0], Varying):
        return scope.positive(values[0], RIGIDITY, "EI"), None
    try:
        parts = [_compliance(value, start, end, length) for value, start, end in zip(along, edges, edges[1:])]
    except BeamDesignError as error:
        raise BeamDesignError(error.cause, "EI") from None
    whole = Piecewise(
        [0.0, *(at for part in parts for at in part.edges[1:])], [one for part in parts for one in part.pieces]
    )
    least = 1 / whole.range().max.value
    return least, whole.scaled(least)
