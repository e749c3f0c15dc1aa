"""The moments that give Cb (F1-1) in an unbraced segment, under every loading that may govern."""

from typing import NamedTuple

from beamdesign.core.bracing import Segment
from beamdesign.core.forces import Forces, LoadCases
from beamdesign.core.loading import Combination
from beamdesign.numerics.peaks import LEFT, RIGHT, Peak, Range
from beamdesign.numerics.piecewise import Piecewise
from beamdesign.standards.shared import MOST_ENUMERATED, patterns, peak_of_sign

EITHER_SIGN = 0  # in place of 1 for sagging or -1 for hogging: whichever peak is greater
_WEIGHTS = (2.5, 3.0, 4.0, 3.0)  # F1-1: of Mmax, MA, MB and MC
_ROUNDING = 1e-9  # of the greatest moment: less of the other sign is no reversal


class Gradient(NamedTuple):
    """One segment under one loading."""

    peak: Peak  # on the edge that is not braced
    moments: tuple[float, ...]  # |M| at that peak and at the quarter points; none where Cb is 1
    combination: str
    reverses: bool  # the moment has the other sign somewhere in it

    @property
    def uniform(self) -> float:
        """The uniform moment that is as severe: the peak over Cb."""
        if not self.moments:
            return abs(self.peak.value)
        weighted = sum(weight * moment for weight, moment in zip(_WEIGHTS, self.moments))
        return abs(self.peak.value) * (weighted / (12.5 * self.moments[0]))


class _Diagram(NamedTuple):
    extremes: Range
    quarters: list[float]  # |M| at the quarter points


def _envelope_diagram(segment: Segment, forces: Forces, combination: Combination) -> _Diagram:
    """An envelope is at least as great at the quarter points as any one loading, so its Cb is on the safe side."""
    field = forces.field("moment", combination)
    quarters = [max(abs(moment) for side in (LEFT, RIGHT) for moment in field.at(x, side)) for x in segment.quarters]
    return _Diagram(field.range((segment.start, segment.end)), quarters)


def _diagram(segment: Segment, curve: Piecewise) -> _Diagram:
    if len(curve.pieces) == 1:  # it has no jump
        return _Diagram(curve.range(), [abs(curve(x)) for x in segment.quarters])
    return _Diagram(curve.range(), [max(abs(curve(x, LEFT)), abs(curve(x, RIGHT))) for x in segment.quarters])


class Gradients:
    """Finds the gradients of one member. The diagrams without its own weight serve every section that is tried."""

    def __init__(self) -> None:
        self._cases: LoadCases | None = None
        self._curves: dict[tuple[Segment, str], tuple[list[Piecewise], Piecewise]] = {}

    def _pattern_diagrams(self, segment: Segment, forces: Forces, combination: Combination) -> list[_Diagram]:
        cases = forces.cases
        if self._cases is not cases:
            self._cases = cases
            self._curves = {}
        key = segment, combination.name
        if key not in self._curves:
            of_weight = cases.self_weight.moment.between(segment.start, segment.end)
            factored = of_weight.scaled(combination.factors.get(cases.loading.weight_case, 0.0))
            of_loads = patterns(cases.field("moment", combination), segment, _WEIGHTS, factored)
            self._curves[key] = of_loads, of_weight
        curves, of_unit_weight = self._curves[key]
        if weight := forces.weight_in(combination):
            curves = [curve.plus(of_unit_weight, weight) for curve in curves]
        return [_diagram(segment, curve) for curve in curves]

    def of(self, segment: Segment, forces: Forces, sign: int, cb_is_one: bool) -> list[Gradient]:
        """One for each loading that gives the segment a moment of this sign, which may be EITHER_SIGN."""
        gradients = []
        for combination in forces.combinations:
            field = forces.cases.field("moment", combination)
            has_too_many_patterns = sign != EITHER_SIGN and len(field.parts) > MOST_ENUMERATED
            if field.crossings or cb_is_one or has_too_many_patterns:
                diagrams = [_envelope_diagram(segment, forces, combination)]
            else:
                diagrams = self._pattern_diagrams(segment, forces, combination)
            for extremes, quarters in diagrams:
                peak = extremes.extreme if sign == EITHER_SIGN else peak_of_sign(extremes, sign)
                greatest = abs(peak.value) if sign == EITHER_SIGN else sign * peak.value
                if greatest > 0:
                    # Where only hogging can buckle, a greater sagging moment must not raise Cb.
                    moments = () if cb_is_one else (greatest, *(min(moment, greatest) for moment in quarters))
                    reverses = min(extremes.max.value, -extremes.min.value) > _ROUNDING * greatest
                    gradients.append(Gradient(peak, moments, combination.name, reverses))
        return gradients
