"""Load cases, and combinations of them such as "1.2D + 1.6L"."""

import re
from collections.abc import Iterable, Mapping
from typing import Any

from beamdesign.core.loading import DEAD, LIVE, Combination, Load
from beamdesign.errors import BeamDesignError, quoted

MAX_COMBINATIONS = 200
_LONGEST_CASE = 40  # characters
_LONGEST_COMBINATION = 200

_SYNONYMS = {"dead": DEAD, "d": DEAD, "live": LIVE, "l": LIVE}
_NAME = r"[^\W\d](?:\w| (?=[^\W\d]))*"
_TERM = re.compile(rf" ?([-+]?) ?(?:(\d{{1,6}}(?:[.,]\d+)?|\.\d+) ?[*×·]? ?)?(?:({_NAME})|\(([^()]*)\)) ?")


def case_name(raw: object) -> str:
    """A load case's name, tidied. "dead" and "live" are D and L."""
    name = " ".join(raw.split()) if isinstance(raw, str) else ""
    if not re.fullmatch(_NAME, name) or len(name) > _LONGEST_CASE:
        raise BeamDesignError(f'{quoted(raw)} cannot name a case: use a short name like "D" or "snow"', "case")
    return _SYNONYMS.get(name.lower(), name)


def _factors(text: str) -> dict[str | None, float]:
    factors: dict[str | None, float] = {}
    position = 0
    while position < len(text) or not factors:
        term = _TERM.match(text, position)
        if not term or (factors and not term[1]):
            raise BeamDesignError(f'{quoted(text)} is not a combination like "1.2D + 1.6L"')
        sign, digits, name, bracketed = term.groups()
        factor = float(sign + (digits or "1").replace(",", "."))
        inner_factors: dict[str | None, float] = {case_name(name): 1.0} if name else _factors(bracketed)
        for case, inner in inner_factors.items():
            factors[case] = factors.get(case, 0.0) + factor * inner
        position = term.end()
    return factors


def read_combination(raw: object) -> Combination:
    """A combination from its text. A case whose factor is zero is left out."""
    text = " ".join(str(raw).replace("−", "-").replace("–", "-").split())
    if len(text) > _LONGEST_COMBINATION:
        raise BeamDesignError(f"it is longer than the limit of {_LONGEST_COMBINATION} characters")
    return Combination(text, {case: factor for case, factor in _factors(text).items() if factor})


def require_combined(loads: Iterable[Load], combinations: tuple[Combination, ...]) -> None:
    """No load may drop out because no combination names its case."""
    named = {case for combination in combinations for case in combination.factors}
    for load in loads:
        if load.case not in named:
            cause = "it has no case" if load.case is None else f"its case, {quoted(load.case)}, is in no combination"
            known = ", ".join(sorted(map(str, named)))
            raise BeamDesignError(f"{cause}; the combinations use {known}", f"loads[{load.number}].case")


def combination_of(factors: Mapping[Any, float]) -> Combination:
    """A combination from the factor of each case, named as it would be typed."""
    terms = (f"{factor:g}{case}" if factor != 1 else case for case, factor in factors.items())
    return Combination(" + ".join(terms).replace("+ -", "- "), dict(factors))
