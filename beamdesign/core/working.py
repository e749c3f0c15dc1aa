"""A hand calculation, step by step.

Each formula is written once, as text. The same text gives the value, the printed working and the live Excel formula.
"""

import math
from collections.abc import Iterable, Sequence
from functools import cache
from typing import NamedTuple

from beamdesign.units.compiler import Evaluator, compiled
from beamdesign.units.grammar import parse
from beamdesign.units.kinds import NONE, NUMBER, Kind

PASSING = 1 + 1e-9
_TIE = 1e-12  # ratios that differ by less than this share are equal


class Step(NamedTuple):
    symbol: str
    value: float
    kind: Kind
    note: str
    formula: str = ""
    editable: bool = False  # a given value that a checker may change in the workbook


class Check(NamedTuple):
    """One record feeds the terminal, JSON and every report, so that they cannot disagree."""

    name: str
    demand: float
    capacity: float
    kind: Kind
    steps: tuple[Step, ...]
    symbols: tuple[str, str]  # of the demand and the capacity among the steps
    at: float | None = None
    combination: str = ""
    clause: str = ""
    driver: float | None = None  # see LimitState
    only_if_broken: bool = False  # it does not count in the utilisation while it passes

    @property
    def ratio(self) -> float:
        return self.demand / self.capacity if self.capacity > 0 else math.inf

    def value_of(self, symbol: str) -> float:
        """The last value of a symbol in the working; 0 if it has none."""
        return next((step.value for step in reversed(self.steps) if step.symbol == symbol), 0.0)

    @property
    def passes(self) -> bool:
        return self.ratio <= PASSING

    @property
    def may_govern(self) -> bool:
        """A limit on size, such as the depth, governs only when it is broken."""
        return (self.at is not None and not self.only_if_broken) or not self.passes


def worst_by_name(checks: Iterable[Check | None]) -> dict[str, Check]:
    """The check with the greatest ratio under each name."""
    worst: dict[str, Check] = {}
    for check in checks:
        if check:
            rival = worst.setdefault(check.name, check)
            # Of two that tie, the fuller working is shown.
            is_fuller = len(check.steps) > len(rival.steps)
            if check.ratio > rival.ratio * (1 - _TIE if is_fuller else 1 + _TIE):
                worst[check.name] = check
    return worst


def least_of(formulas: Sequence[str]) -> str:
    """The formula of the least of these."""
    return formulas[0] if len(formulas) == 1 else f"min({', '.join(formulas)})"


@cache
def _evaluator(formula: str) -> Evaluator:
    tree, names = parse(formula)
    return compiled(tree, dict.fromkeys(names, NONE)).evaluate


class Working:
    def __init__(self, start: "Working | None" = None) -> None:
        self.steps: list[Step] = list(start.steps) if start else []
        self.values: dict[str, float] = dict(start.values) if start else {}

    @classmethod
    def of(cls, check: Check) -> "Working":
        """The working of a check, to be taken further."""
        work = cls()
        work.steps, work.values = list(check.steps), {step.symbol: step.value for step in check.steps}
        return work

    def __getitem__(self, symbol: str) -> float:
        return self.values[symbol]

    def given(self, symbol: str, value: float, kind: Kind, note: str, editable: bool = False) -> float:
        self.steps.append(Step(symbol, value, kind, note, "", editable))
        self.values[symbol] = value
        return value

    def factor(self, symbol: str, value: float, note: str) -> float:
        return self.given(symbol, value, NUMBER, note)

    def let(self, symbol: str, formula: str, kind: Kind, note: str) -> float:
        value = self.values[symbol] = float(_evaluator(formula)(self.values))
        self.steps.append(Step(symbol, value, kind, note, formula))
        return value

    def check(
        self, name: str, demand: str, capacity: str, at: float | None = None, combination: str = "", clause: str = ""
    ) -> Check:
        kind = next(step.kind for step in reversed(self.steps) if step.symbol == capacity)
        steps = tuple(self.steps)
        return Check(name, self[demand], self[capacity], kind, steps, (demand, capacity), at, combination, clause)
