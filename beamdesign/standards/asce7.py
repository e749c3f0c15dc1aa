"""The load combinations of ASCE 7-22 and 7-16 (2.3.1 and 2.4.1), for D, L, Lr, S, R and W."""

from functools import lru_cache
from itertools import product

from beamdesign.core.combinations import combination_of
from beamdesign.core.loading import DEAD, LIVE, Combination, Load, Loading, is_live, is_permanent
from beamdesign.errors import BeamDesignError, choose, quoted

EDITIONS = ("ASCE 7-22", "ASCE 7-16")
_SYMBOLS = {"d": "D", "l": "L", "lr": "Lr", "s": "S", "r": "R", "w": "W"}
_SYMBOLS |= {"roof live": "Lr", "roof_live": "Lr", "snow": "S", "rain": "R", "wind": "W"}
_FACTOR_DIGITS = 9  # so that 0.75 × 0.7 is 0.525, and is named so

Term = dict[str, float]  # one of these loads, at its factor


def symbol_of(case: str | None) -> str | None:
    """The standard's letter for a case, if it has one."""
    if is_permanent(case):
        return DEAD
    return LIVE if is_live(case) else _SYMBOLS.get((case or "").lower())


def standard_name(case: str | None) -> str | None:
    """A case's name in the standard's combinations: its own if it is permanent or live, or else its letter."""
    return case if is_permanent(case) or is_live(case) else symbol_of(case)


def patterned_if_live(load: Load) -> Load:
    """Unless the user said otherwise. Any other load stays undecided, so that one that looks live is screened."""
    return load._replace(pattern=True) if load.pattern is None and is_live(load.case) else load


def edition_named(word: str | None) -> str | None:
    """The edition that the user named, if any."""
    return None if word is None else choose("load standard", word, EDITIONS, "load_standard")


def _templates(method: str, edition: str) -> list[tuple[float, list[Term]]]:
    """The dead load's factor and the other terms. 7-22 gives snow at strength level, so its factors are lower."""
    is_2022 = edition == "ASCE 7-22"
    if method == "LRFD":
        companion = {"Lr": 0.5, "S": 0.3 if is_2022 else 0.5, "R": 0.5}
        principal = {"Lr": 1.6, "S": 1.0 if is_2022 else 1.6, "R": 1.6}
        return [
            (1.4, []),
            (1.2, [{"L": 1.6}, companion]),
            (1.2, [principal, {"L": 1.0, "W": 0.5}]),
            (1.2, [{"W": 1.0}, {"L": 1.0}, companion]),
            (0.9, [{"W": 1.0}]),
        ]
    roof = {"Lr": 1.0, "S": 0.7 if is_2022 else 1.0, "R": 1.0}
    reduced = {name: round(0.75 * factor, _FACTOR_DIGITS) for name, factor in roof.items()}
    return [
        (1.0, [{"L": 1.0}]),
        (1.0, [roof]),
        (1.0, [{"W": 0.6}]),
        (1.0, [{"L": 0.75}, {"W": 0.45}, reduced]),
        (0.6, [{"W": 0.6}]),
    ]


def _without(factors: Term, name: str) -> Term:
    return {symbol: factor for symbol, factor in factors.items() if symbol != name}


def _lies_between(factors: Term, others: list[Term]) -> bool:
    """Whether two others differ from it in one factor only, one each way. Then it cannot be worse than both."""
    for name, factor in factors.items():
        rest = _without(factors, name)
        alike = [other.get(name, 0.0) for other in others if _without(other, name) == rest]
        if min(alike) < factor < max(alike):
            return True
    return False


@lru_cache(maxsize=256)
def combinations(method: str, edition: str, cases: tuple[str, ...]) -> tuple[Combination, ...]:
    """For a beam's cases, under their own names. Each is also tried with any of its variable loads absent."""
    named: dict[str, list[str]] = {}
    for case in cases:
        named.setdefault(str(symbol_of(case)), []).append(case)
    named.setdefault(DEAD, [DEAD])  # for the beam's own weight
    distinct: list[Term] = []
    for dead, terms in _templates(method, edition):
        # Each term gives one of the loads that the beam has, or none.
        present = [[(symbol, factor) for symbol, factor in term.items() if symbol in named] for term in terms]
        for chosen in product(*([*loads, None] for loads in present)):
            factors = {DEAD: dead} | dict(filter(None, chosen))
            if factors not in distinct:
                distinct.append(factors)
    return tuple(
        combination_of({case: factor for symbol, factor in factors.items() for case in named[symbol]})
        for factors in distinct
        if not _lies_between(factors, distinct)
    )


def loaded_to_standard(loading: Loading, method: str, edition: str | None) -> tuple[Loading, str]:
    """The loading with its combinations and its live load patterned, and where the combinations come from."""
    loads = []
    for load in loading.loads:
        key = f"beam.loads[{load.number}]"
        if load.case is None:
            raise BeamDesignError('with a code, every load needs a case, such as "D" or "L"', f"{key}.case")
        case = load.case if loading.combinations else standard_name(load.case)
        if case is None:
            raise BeamDesignError(
                f"the case {quoted(load.case)} is not one of D, L, Lr, S, R and W: give combinations", f"{key}.case"
            )
        loads.append(patterned_if_live(load._replace(case=case)))
    named = edition_named(edition)
    if loading.combinations:
        return loading._replace(loads=tuple(loads)), "its own combinations"
    present = tuple(dict.fromkeys(str(load.case) for load in loads))
    if "S" in present and not named:
        raise BeamDesignError(
            f"with snow, name the edition, because their factors differ: {' or '.join(EDITIONS)}", "load_standard"
        )
    named = named or EDITIONS[0]
    loading = loading._replace(loads=tuple(loads), combinations=combinations(method, named, present))
    return loading, f"{named} combinations"


def partial_roof_loads(loading: Loading) -> list[str]:
    """What is left unchecked where snow or roof live load covers every span at once."""
    whole = any(symbol_of(load.case) in ("S", "Lr") and not load.pattern for load in loading.loads)
    if whole and len(loading.layout.spans()) > 1:
        return ["snow or roof load on some spans only (set pattern = true)"]
    return []
