"""A load that travels along a cable. A cable does not superpose, so it is solved afresh at each place."""

from collections.abc import Callable
from dataclasses import replace
from functools import cache

import numpy as np

from beamdesign.cables.analysis.shape import Shape
from beamdesign.cables.design import clearance
from beamdesign.cables.model import SHAPE_KEYS, Cable, is_sought
from beamdesign.cables.span import Span
from beamdesign.core.keys import with_length
from beamdesign.core.loads import MovingLoad, PointLoad
from beamdesign.core.working import Check
from beamdesign.errors import BeamDesignError
from beamdesign.numerics.roots import dip
from beamdesign.units.kinds import FORCE, LENGTH
from beamdesign.units.scope import Scope

_STEPS = 24  # to the span
_CLEAR = 1e-4  # of the span: how near a support the rider comes


# For each quantity, what is greatest where the rider is worst for it.
HARMS: dict[str, Callable[[Span, Shape], float]] = {
    "tension": lambda _, shape: shape.greatest_tension().value,
    "horizontal_tension": lambda _, shape: shape.pull,
    "sag": lambda _, shape: shape.sag().value,
    "drop": lambda _, shape: shape.low_point().value,
    "clearance": lambda span, shape: -clearance(shape, span.ground() or (0.0, 0.0))[0],
}


def _require_fixed_rigging(cable: Cable) -> None:
    """A sag or a tension that is known holds for one place of the load alone."""
    for key in (*SHAPE_KEYS, "through", "next_span"):
        if key != "length" and getattr(cable, key) is not None:
            cause = "with a moving load, fix the cable by its length, by [cable.strung] or by a counterweight"
            raise BeamDesignError(cause, key)
    if cable.span is None or is_sought(cable.rise) or is_sought(cable.weight):
        raise BeamDesignError("with a moving load, the span, the rise and the weight must be given", "span")


class Rider:
    """A cable with one moving force."""

    def __init__(self, cable: Cable, scope: Scope) -> None:
        _require_fixed_rigging(cable)
        (self.index, load), *others = ((at, one) for at, one in enumerate(cable.loads) if isinstance(one, MovingLoad))
        self.inner, self.span, _ = with_length(scope, cable.span, "span")
        train = load._resolve(self.inner, self.span)
        if others or train.patches or len(train.axles) != 1:
            raise BeamDesignError("a cable takes one moving load, which is one force", "loads")
        self.cable, self.scope, self.force, self.name = cable, scope, train.axles[0][1], load.name
        self.solved = cache(self._solved)

    def _solved(self, at: float) -> tuple[Span, Shape, list[Check]]:
        loads = list(self.cable.loads)
        loads[self.index] = PointLoad(
            FORCE.of(self.force), LENGTH.of(at), name=self.name or "moving, where it is worst"
        )
        span = Span(replace(self.cable, loads=loads), self.scope)
        shape = span.shapes()[0]
        return span, shape, span.checks(shape, None)

    def worst_for(self, quantity: str) -> float:
        """The place at which the rider is worst for one of HARMS."""

        def relief(at: float) -> float:
            span, shape, _ = self.solved(at)
            return -HARMS[quantity](span, shape)

        places = (self.span * np.linspace(_CLEAR, 1 - _CLEAR, _STEPS + 1)).tolist()
        values = list(map(relief, places))
        tried = list(zip(values, places))
        for index in range(1, _STEPS):
            if values[index] <= min(values[index - 1], values[index + 1]):
                tried.append(dip(relief, *places[index - 1 : index + 2]))
        return float(min(tried)[1])

    def worst_checks(self) -> list[tuple[float, Check]]:
        """Each check at its own worst place."""
        places = [self.worst_for(check.name) for check in self.solved(self.span / 2)[2]]
        return [(at, self.solved(at)[2][index]) for index, at in enumerate(places)]
