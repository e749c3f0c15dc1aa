"""The combinations of EN 1990, 6.4.3 and 6.5.3, for permanent load (G), imposed load (Q), snow (S) and wind (W)."""

from collections.abc import Iterable, Iterator
from itertools import compress, product
from typing import NamedTuple

from beamdesign.core.combinations import combination_of
from beamdesign.core.loading import Combination, Loading
from beamdesign.errors import BeamDesignError, quoted
from beamdesign.standards.asce7 import patterned_if_live, standard_name, symbol_of
from beamdesign.standards.en1990.annex import Annex

_ACTIONS = {"D": "G", "L": "Q", "S": "S", "W": "W"}
_FACTOR_DIGITS = 9  # so that 1.5 × 0.7 is 1.05, and is named so
# Which ψ the leading action takes in service, and which the others do. None is the action in full.
SERVICE = {"characteristic": (None, 0), "frequent": (1, 2), "quasi-permanent": (2, 2)}

Factors = dict[str, float]  # by action


def action_of(case: str | None) -> str | None:
    """G, Q, S or W; None for a case that the standard does not know."""
    return _ACTIONS.get(symbol_of(case) or "")


def _subsets(actions: list[str]) -> Iterator[list[str]]:
    return (list(compress(actions, kept)) for kept in product((True, False), repeat=len(actions)))


class Actions(NamedTuple):
    """The cases of one member, by their action, and the annex that gives their factors."""

    cases: dict[str, list[str]]
    annex: Annex
    category: str

    @property
    def variable(self) -> list[str]:
        """Those that the member has."""
        return [action for action in "QSW" if action in self.cases]

    def key(self, prefix: str, action: str) -> str:
        """The annex's name for a value of a variable action."""
        return f"{prefix}_{self.category if action == 'Q' else action}"

    def psi(self, index: int | None, action: str) -> float:
        """ψ0, ψ1 or ψ2; or 1, with no index."""
        return 1.0 if index is None else self.annex[self.key(f"psi{index}", action)]

    def by_case(self, factors: Factors) -> Factors:
        """From factors by action. Those of 0 are left out."""
        rounded = {action: round(factors[action], _FACTOR_DIGITS) for action in "GQSW" if factors.get(action)}
        return {case: factor for action, factor in rounded.items() for case in self.cases[action]}

    def leading_in_turn(self) -> Iterator[Factors]:
        """The factors on the variable actions: none of them, then each leading, with any of the others absent."""
        gamma = self.annex["gamma_Q"]
        yield {}
        for leading in self.variable:
            for others in _subsets([action for action in self.variable if action != leading]):
                yield {leading: gamma} | {action: gamma * self.psi(0, action) for action in others}

    def for_strength(self, rule: str) -> tuple[Combination, ...]:
        """6.10, or else 6.10a and 6.10b. Permanent load is tried as unfavourable, and as favourable."""
        annex, upper = self.annex, self.annex["gamma_G"]
        listed: list[Factors] = []
        if rule == "6.10ab":
            for present in _subsets(self.variable):
                listed.append({"G": upper} | {action: annex["gamma_Q"] * self.psi(0, action) for action in present})
            upper *= annex["xi"]
        listed += [{"G": upper} | factors for factors in self.leading_in_turn() if factors or rule == "6.10"]
        listed += [{"G": annex["gamma_G_inf"]} | factors for factors in self.leading_in_turn()]
        return _distinct(combination_of(self.by_case(factors)) for factors in listed)

    def for_service(
        self, signs: list[Factors], kind: str, creep: float, with_permanent: bool
    ) -> tuple[Combination, ...]:
        """Each variable action leading in turn, and possibly absent. `signs` has the cases that may act together.

        With `creep`, which is kdef, each action gains that times its quasi-permanent part (EN 1995-1-1, 2.2.3).
        """
        of_leading, of_others = SERVICE[kind]
        combinations = []
        for together in signs:
            variable = {case: str(action_of(case)) for case in together}
            for leading in list(dict.fromkeys(variable.values())) or [""]:
                factors = dict.fromkeys(self.cases["G"], 1 + creep) if with_permanent else {}
                for case, action in variable.items():
                    share = self.psi(of_leading if action == leading else of_others, action)
                    factors[case] = together[case] * round(share + creep * self.psi(2, action), _FACTOR_DIGITS)
                present = {case: factor for case, factor in factors.items() if factor}
                name = f"{combination_of(present).name or 'no load'}, {'final' if creep else kind}"
                combinations.append(Combination(name, dict(present.items()), frozenset(variable), with_permanent))
        return _distinct(combinations)

    def acting_together(self, own: tuple[Combination, ...]) -> list[Factors]:
        """The variable cases with their signs: all at once, or as the user's own combinations have them."""
        variable = [case for action in self.variable for case in self.cases[action]]
        if not own:
            return [dict.fromkeys(variable, 1.0)]
        return [
            {case: 1.0 if one.factors[case] > 0 else -1.0 for case in variable if case in one.factors} for one in own
        ]


def _distinct(combinations: Iterable[Combination]) -> tuple[Combination, ...]:
    return tuple({combination.name: combination for combination in combinations}.values())


def with_cases(loading: Loading) -> tuple[Loading, dict[str, list[str]] | None]:
    """The loading with its imposed load patterned, and its cases by action; None if some case is of no known action."""
    loads = []
    for load in loading.loads:
        key = f"beam.loads[{load.number}].case"
        if load.case is None:
            raise BeamDesignError('with a code, every load needs a case, such as "G" or "Q"', key)
        if not (loading.combinations or action_of(load.case)):
            cure = "call it G (permanent), Q (imposed), S (snow) or W (wind), or give combinations"
            raise BeamDesignError(f"the case {quoted(load.case)} is not one of G, Q, S and W: {cure}", key)
        case = load.case if loading.combinations else standard_name(load.case)
        loads.append(patterned_if_live(load._replace(case=case)))
    loading = loading._replace(loads=tuple(loads))
    cases: dict[str, list[str]] = {}
    for case in dict.fromkeys(str(load.case) for load in loads):
        cases.setdefault(action_of(case) or "", []).append(case)
    # The member's own weight needs a permanent case.
    own_weight = loading.weight_case if loading.combinations or "G" in cases else "G"
    cases["G"] = list(dict.fromkeys([*cases.get("G", ()), own_weight]))
    return loading, None if "" in cases else cases
