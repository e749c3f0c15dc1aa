"""Combinations that leave loads unfactored, and live loads that are not patterned."""

import re
from itertools import product

from beamdesign.core.concerns import Concern
from beamdesign.core.loading import Loading, Point, Train, is_live, is_permanent

_LIVE_WORDS = re.compile(
    r"(ll?|qk?)[ _]?\d+|.*(live|imposed|occupan|storage|crowd|people|traffic|lane|nutz|verkehr|exploit|sobrecarga).*",
    re.IGNORECASE,
)
_ROOF_WORDS = re.compile("roof|dead", re.IGNORECASE)
_STUB = 0.05  # of the beam's length: an overhang shorter than this is not worth patterning


def looks_live(case: str | None) -> bool:
    """Whether a case's name suggests a load that may stand on some spans only."""
    return is_live(case) or bool(case and _LIVE_WORDS.fullmatch(case) and not _ROOF_WORDS.search(case))


def greatest_factors(loading: Loading) -> dict[str | None, float]:
    """The greatest factor on each case that has a load, signs aside."""
    factors: dict[str | None, float] = {}
    for load in loading.loads:
        sizes = [abs(combination.factors.get(load.case, 0.0)) for combination in loading.combinations]
        factors[load.case] = max(sizes, default=1.0)
    return factors


def is_factored(loading: Loading, by_strength: bool) -> bool:
    """Whether the combinations are at the level of strength. A method by stress must factor every one."""
    greatest = [max(map(abs, combination.factors.values()), default=0.0) for combination in loading.combinations]
    if by_strength:
        return any(factor > 1 for factor in greatest)
    return bool(greatest) and all(factor > 1 for factor in greatest)


def unfactored(loading: Loading) -> list[Concern]:
    """For a method by strength, whose margin is mostly in the factors on the loads."""
    if not is_factored(loading, by_strength=True):
        what = "No combination has a factor above 1"
    else:
        cases = greatest_factors(loading).items()
        plain = [str(case) for case, factor in cases if factor <= 1 and (is_permanent(case) or looks_live(case))]
        if not plain:
            return []
        what = f"No combination has a factor above 1 on {' or '.join(plain)}"
    text = f"{what}, but this method needs factored loads, about 1.5 times those in service. "
    example = "1.35G + 1.5Q" if any(load.case in ("G", "Q") for load in loading.loads) else "1.2D + 1.6L"
    return [Concern("combinations", text + f'Give combinations such as "{example}", or design by allowable stress.')]


def incomplete(loading: Loading, by_strength: bool) -> list[Concern]:
    """Combinations of the user's own that never take a load in full, or never take it with the dead load."""
    factors = greatest_factors(loading)
    gravity = [case for case in factors if is_permanent(case) or looks_live(case)]
    if not by_strength and (slight := [case for case in gravity if factors[case] < 1]):
        case = slight[0]
        text = f"No combination takes case {case} at more than {factors[case]:g}. Add one that has it in full."
        return [Concern("combinations", text)]
    for dead, case in product(filter(is_permanent, gravity), factors):
        if not any(dead in combination.factors and case in combination.factors for combination in loading.combinations):
            text = f"No combination has case {case} together with {dead}, which is always there. Add one that does."
            return [Concern("combinations", text)]
    return []


def _has_spans_to_pattern(loading: Loading) -> bool:
    """A stub of an overhang changes nothing, unless a force stands on it."""
    forces = [load.action.at for load in loading.loads if isinstance(load.action, Point)]
    held = {support.at for support in loading.layout.restraints}
    counted = 0
    for start, end in loading.layout.spans():
        is_stub = end - start < _STUB * loading.layout.length and not {start, end} <= held
        if not is_stub or any(start <= at <= end for at in forces):
            counted += 1
    return counted > 1


def unpatterned(loading: Loading) -> list[Concern]:
    """Live loads that stand on every span at once, where the user did not say that they do."""
    if not _has_spans_to_pattern(loading):
        return []
    loads = [load for load in loading.loads if load.pattern is None and not load.removable]
    cases = dict.fromkeys(
        str(load.case) for load in loads if looks_live(load.case) and not isinstance(load.action, Train)
    )
    if not cases:
        return []
    text = (
        f"The load in case {' and '.join(cases)} looks live, but is taken on every span at once. On some spans only, "
        "it gives greater moments or uplift. Set pattern = true, or pattern = false if it is always all there."
    )
    return [Concern("combinations", text)]
