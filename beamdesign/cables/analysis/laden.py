"""A length of cable under its own weight and a load along the horizontal, which has no closed form."""

import math
import warnings
from typing import NamedTuple

import numpy as np

from beamdesign.cables.analysis.segments import CONVERGED, GREATEST_TURN, INTEGRAL_TOLERANCE, Segment
from beamdesign.numerics import polynomial as poly
from beamdesign.numerics.polynomial import Polynomial
from beamdesign.numerics.roots import root_between

_PLACE_TOLERANCE = 1e-11  # of a segment's width, where a place comes from an integrated curve
_NODES, _WEIGHTS = np.polynomial.legendre.leggauss(16)
_PANEL = 1.5  # of t. The integrands have no pole within π/2 of the real axis, so the rule is then exact to rounding
_MOST_STEPS = 100
_LAST_STEP = 1e-14  # of the turn


class _Progress(NamedTuple):
    """What has been integrated from a segment's start to some place."""

    t: float  # the slope there is sinh t
    climb: float
    length: float
    stretch: float


class Laden(Segment):
    """Under its own weight and a downward load along the horizontal. There is no closed form, so it is integrated."""

    __slots__ = ("_ends", "first", "load", "weight")
    EFFORT = 80

    def __init__(
        self,
        start: float,
        width: float,
        base: float,
        pull: float,
        give: float,
        weight: float,
        first: float,
        load: Polynomial,
    ) -> None:
        super().__init__(start, width, base, pull, give)
        self.weight, self.first, self.load = weight, first, load
        self._ends = self._integrated(width)

    def _integrated(self, x: float, tolerance: float = INTEGRAL_TOLERANCE) -> _Progress:
        from scipy.integrate import ODEintWarning, odeint

        strain, scale = self.pull * self.give, self.width

        def rates(state: list[float], along: float) -> tuple[float, float, float, float]:
            secant = math.cosh(state[0])
            shrink = 1 / (1 + strain * secant)
            turning = (poly.evaluate(self.load, along * scale) / secant + self.weight * shrink) / self.pull
            return turning * scale, math.sinh(state[0]), secant, strain * secant * secant * shrink

        start = (self.first, 0.0, 0.0, 0.0)
        with warnings.catch_warnings():
            warnings.simplefilter("error", ODEintWarning)
            try:
                states = odeint(rates, start, (0.0, x / scale), rtol=tolerance, atol=tolerance / 100, mxstep=100_000)
            except ODEintWarning:
                raise OverflowError("the cable is too deep") from None
        t, *lengths = states[-1].tolist()
        return _Progress(t, *(scale * length for length in lengths))

    def has_converged(self) -> bool:
        rough = self._integrated(self.width, CONVERGED / 1000)
        allowed = CONVERGED * self._ends.length
        return all(abs(one - other) <= allowed for one, other in zip(rough[1:], self._ends[1:]))

    def _state(self, x: float) -> _Progress:
        if x == self.width:
            return self._ends
        return self._integrated(x) if x else _Progress(self.first, 0.0, 0.0, 0.0)

    def slope(self, x: float) -> float:
        return math.sinh(self._state(x).t)

    def climb(self, x: float) -> float:
        return self._state(x).climb

    def parallel_to(self, slope: float) -> list[float]:
        t = math.asinh(slope)
        if not self.first < t < self._ends.t:
            return []
        return [root_between(lambda x: self._state(x).t - t, 0.0, self.width, _PLACE_TOLERANCE * self.width)]

    def stretch(self) -> float:
        return self._ends.stretch

    def excess(self, chord: float) -> float:
        return self._ends.length - (self.width + self._ends.climb * chord) / math.hypot(1, chord)


class EvenlyLaden(Laden):
    """Where the load is uniform, everything is an integral over t, which is far quicker than the equation in x."""

    __slots__ = ()

    def _along(self, turn: float) -> tuple[float, _Progress]:
        """How far along the horizontal t has grown by `turn`, and the state there."""
        panels = math.ceil(turn / _PANEL) or 1
        half = turn / panels / 2
        ts = self.first + half * (_NODES + 1 + 2 * np.arange(panels)[:, None])
        secant, strain = np.cosh(ts), self.pull * self.give
        shrink = 1 / (1 + strain * secant)
        steps = half * self.pull * _WEIGHTS / (self.load[0] / secant + self.weight * shrink)
        lengths = steps * secant
        stretch = strain * float(np.vdot(lengths, secant * shrink)) if strain else 0.0
        climb = float(np.vdot(steps, np.sinh(ts)))
        return float(steps.sum()), _Progress(self.first + turn, climb, float(lengths.sum()), stretch)

    def _rate(self, t: float) -> float:
        """dt/dx."""
        secant = math.cosh(t)
        return (float(self.load[0]) / secant + self.weight / (1 + self.pull * self.give * secant)) / self.pull

    def _integrated(self, x: float, tolerance: float = INTEGRAL_TOLERANCE) -> _Progress:
        """By Newton's method on the turn, within a bracket."""
        most = (self.load[0] + self.weight) * x / self.pull
        low, high = 0.0, min(2 * most, GREATEST_TURN)
        turn = min(math.asinh(math.sinh(self.first) + most) - self.first, high)
        for _ in range(_MOST_STEPS):
            with np.errstate(all="ignore"):
                reach, state = self._along(max(turn, low))
            if not math.isfinite(sum(state)):
                break
            step = (x - reach) * self._rate(state.t)
            if abs(x - reach) <= _LAST_STEP * x or abs(step) <= _LAST_STEP * turn:
                return state
            low, high = (turn, high) if reach < x else (low, turn)
            turn = turn + step if low < turn + step < high else (low + high) / 2
        raise OverflowError("the cable is too deep")

    def parallel_to(self, slope: float) -> list[float]:
        t = math.asinh(slope)
        return [self._along(t - self.first)[0]] if self.first < t < self._ends.t else []
