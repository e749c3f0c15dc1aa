"""A frame under its load cases. Each set of loads is solved once, and the combinations are sums of them."""

from collections.abc import Callable, Mapping
from functools import cached_property
from typing import NamedTuple

from beamdesign.core.envelope import Envelope, Field, Part
from beamdesign.core.forces import Extent
from beamdesign.core.loading import Combination, Loading
from beamdesign.errors import BeamDesignError
from beamdesign.frames.analysis.elastic import Rigidity
from beamdesign.frames.analysis.loaded import LoadedFrame
from beamdesign.frames.analysis.statics import Statics
from beamdesign.numerics.piecewise import total


class LoadSet(NamedTuple):
    """Loads that act together. `number` is that of a load that may be absent, or 0 for the rest of its case."""

    case: str | None
    number: int
    statics: Statics


class FrameCases:
    """`loading` has a stand-in for each load and rope in turn, with its case, and the combinations."""

    def __init__(
        self,
        frame: LoadedFrame,
        loading: Loading,
        weights: Mapping[str, float | None],
        rigidities: Mapping[str, Rigidity],
    ) -> None:
        self.frame, self.loading, self.weights, self.rigidities = frame, loading, weights, rigidities
        cases = dict.fromkeys([*(load.case for load in loading.loads), loading.weight_case], 1.0)
        self.combinations = loading.combinations or (Combination("", cases),)
        if any(weights.values()) and not any(loading.weight_case in one.factors for one in self.combinations):
            cause = "the members' weight is in case D, which no combination has; add D, or set self_weight = false"
            raise BeamDesignError(cause, "frame.combinations")
        self._combined: dict[str, Statics] = {}
        self.redundancy = self.under(self.combinations[0]).redundancy

    def _solve(self, factors: list[float], on_weights: float) -> Statics:
        weights = {name: weight and weight * on_weights for name, weight in self.weights.items()}
        return self.frame.solve(weights, self.rigidities, factors)

    def under(self, combination: Combination) -> Statics:
        """With every load of the combination present."""
        if combination.name not in self._combined:
            factors = [combination.factors.get(load.case, 0.0) for load in self.loading.loads]
            on_weights = combination.factors.get(self.loading.weight_case, 0.0)
            self._combined[combination.name] = self._solve(factors, on_weights)
        return self._combined[combination.name]

    @cached_property
    def sets(self) -> list[LoadSet]:
        """Each case, with the loads that may be absent apart."""
        loading = self.loading
        if not loading.combinations:
            return [LoadSet(loading.weight_case, 0, self.under(self.combinations[0]))]
        keys = [(load.case, load.number if load.pattern else 0) for load in loading.loads]
        own_weight = loading.weight_case, 0
        return [
            LoadSet(*key, self._solve([float(key == other) for other in keys], float(key == own_weight)))
            for key in dict.fromkeys([own_weight, *keys])
        ]

    @cached_property
    def service(self) -> list[Combination]:
        """The combinations at factor 1, but for those that differ only in their factors."""
        if not self.loading.combinations:
            return list(self.combinations)
        signs = (
            {case: 1.0 if factor > 0 else -1.0 for case, factor in one.factors.items()} for one in self.combinations
        )
        return list({str(factors): Combination(f"{factors}, unfactored", factors) for factors in signs}.values())

    def _terms(self, combination: Combination) -> list[tuple[float, LoadSet]]:
        return [(combination.factors[one.case], one) for one in self.sets if one.case in combination.factors]

    def envelope(self, member: str, force: str) -> Envelope:
        """Of "axial", "shear" or "moment", over the combinations."""
        fields, length = [], self.frame.bodies[member].path.length
        for combination in self.combinations:
            terms = [
                (factor, one.number, getattr(one.statics.members[member], force))
                for factor, one in self._terms(combination)
            ]
            fixed = total([(factor, curve) for factor, number, curve in terms if not number], length)
            parts = [(Part(number), curve.scaled(factor)) for factor, number, curve in terms if number]
            fields.append(Field(combination, fixed, parts))
        return Envelope(fields)

    def extent(self, read: Callable[[Statics], float]) -> Extent:
        """The greatest and the least of one figure, such as a reaction."""
        highs, lows = [], []
        for combination in self.combinations:
            values = [(factor * read(one.statics), one.number) for factor, one in self._terms(combination)]
            highs.append(sum(max(value, 0.0) if number else value for value, number in values))
            lows.append(sum(min(value, 0.0) if number else value for value, number in values))
        return max(highs) + 0.0, min(lows) + 0.0
