"""The trade-off between two objectives: the best of the second, for each of several limits on the first."""

from collections.abc import Callable, Sequence

from beamdesign.studies import listed
from beamdesign.studies.scoring import INADEQUATE, Aim, Limit, Scorer
from beamdesign.units.scope import Array

_INTERVALS = 12
_SAME = 1e-6  # of an objective's size: two points that differ by less are one


def _capped(scorer: Scorer, aim: Aim, other: Aim, value: float) -> Aim:
    """An aim, with the other objective held to be no worse than a value."""
    lesser, greater = (other.measure, None) if other.sign > 0 else (None, other.measure)
    cap = Limit(lesser, greater, abs(value) or scorer.scales[other.measure], other.sign * value)
    return aim._replace(limits=(*aim.limits, cap))


def front_of(scorer: Scorer, aims: Sequence[Aim], best_for: Callable[[Aim], Array]) -> list[Array]:
    """The points that nothing beats on both objectives, with the first objective rising."""
    first, second = aims

    def value(point: Array, aim: Aim) -> float:
        score = scorer.score(point)
        assert score is not None
        return score.values[aim.measure]

    def improved(point: Array, aim: Aim, other: Aim) -> Array:
        """Where an objective is level, as a section's weight is, the other may still gain at no cost."""
        if not scorer.measures[other.measure].is_of_the_section:
            return listed.polished(scorer, _capped(scorer, aim, other, value(point, other)), point).point
        return listed.minima_of(scorer, _capped(scorer, aim, other, value(point, other)), [point], False)[0].point

    points = [improved(best_for(first), second, first), improved(best_for(second), first, second)]
    best, worst = (value(point, first) for point in points)
    for step in range(1, _INTERVALS):
        aim = _capped(scorer, second, first, best + (worst - best) * step / _INTERVALS)
        minimum = listed.minima_of(scorer, aim, [points[0], points[-1]], is_thorough=False)[0]
        if minimum.merit < INADEQUATE:
            points.append(improved(minimum.point, first, second))
    front: list[Array] = []
    for point in sorted(points, key=lambda point: [aim.sign * value(point, aim) for aim in aims]):
        before = value(front[-1], second) if front else None
        if before is None or second.sign * (before - value(point, second)) > _SAME * abs(before):
            front.append(point)
    return front[:: first.sign]
