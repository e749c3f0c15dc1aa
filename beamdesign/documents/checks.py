"""What every format shows of a check: its line on page one, and its working."""

from typing import NamedTuple

from beamdesign.core.working import Step
from beamdesign.documents import maths
from beamdesign.documents.document import OVERRIDDEN, Calculation, MathsLine, ratio_text
from beamdesign.units.display import figures
from beamdesign.units.kinds import LENGTH, NUMBER, STRESS


class CheckLine(NamedTuple):
    """A check in words and figures."""

    name: str
    demand: str
    capacity: str
    ratio: str
    share: float  # of the bar that is filled
    passes: bool
    combination: str
    clause: str


def _with_fraction(size: float, calculation: Calculation) -> str:
    text = calculation.display.text(size, calculation.check.kind)
    if not calculation.span or size <= 0:
        return text
    return f"{text} (L/{figures(calculation.span / size, 3)})"


def line_of(calculation: Calculation) -> CheckLine:
    """A deflection is also given as a fraction of its span."""
    check = calculation.check
    return CheckLine(
        calculation.name,
        _with_fraction(check.demand, calculation),
        _with_fraction(check.capacity, calculation),
        ratio_text(check.ratio),
        min(check.ratio, 1.0),
        check.passes,
        check.combination,
        check.clause,
    )


def title_of(calculation: Calculation) -> str:
    """The check's name, with where it is taken and under what."""
    check, title = calculation.check, calculation.name
    if check.at is not None:
        title += f" at x = {calculation.display.text(check.at, LENGTH)}"
    if check.combination:
        title += f", under {check.combination}"
    return title


def note_of(step: Step, calculation: Calculation) -> str:
    """A step's words, marked if the user overrode its value."""
    note = calculation.display.worded(step.note)
    return f"{note} {OVERRIDDEN}" if step.symbol in calculation.overridden else note


class Stated:
    """The properties that a sheet has stated so far, so that each is stated once."""

    def __init__(self) -> None:
        self._latest: dict[str, tuple[Step, str]] = {}
        self._shared: set[str] = set()  # the symbols whose latest step was not stated again

    def is_new(self, step: Step, calculation: Calculation) -> bool:
        """A factor, a demand or a capacity is stated in every check. Members share only their material."""
        member = "" if step.kind is STRESS else calculation.member
        is_property = step.kind is not NUMBER and step.symbol != calculation.check.symbols[0]
        if step.formula:
            # A value that is worked out is the same only if all that it rests on is the same cell.
            is_property = all(name in self._shared for name in maths.names_in(step.formula))
            is_property = (
                is_property and bool(maths.names_in(step.formula)) and step.symbol not in calculation.check.symbols
            )
        stated = step._replace(note=""), member
        is_repeated = self._latest.get(step.symbol) == stated
        self._latest[step.symbol] = stated
        if is_property and is_repeated:
            self._shared.add(step.symbol)
            return False
        self._shared.discard(step.symbol)
        return True


class Worked(NamedTuple):
    """A check's working, ready to be set."""

    title: str
    clause: str
    given: list[MathsLine]
    derived: list[MathsLine]
    ratio: MathsLine
    passes: bool


def _derivation(step: Step, values: dict[str, str], result: str) -> list[maths.Expr]:
    """Symbols, then numbers, then the result, leaving out whichever repeats another."""
    sides = [maths.formula(step.formula), maths.formula(step.formula, values), maths.quantity(result)]
    return [maths.symbol(step.symbol), *dict.fromkeys(sides)]


def worked(calculation: Calculation, stated: Stated) -> Worked:
    """The values that are given come first, and then each that is worked out."""
    check = calculation.check
    values: dict[str, str] = {}
    given: list[MathsLine] = []
    derived: list[MathsLine] = []
    for step in check.steps:
        result, note = calculation.display.text(step.value, step.kind), note_of(step, calculation)
        is_new = stated.is_new(step, calculation)
        if is_new and step.formula:
            derived.append(MathsLine(note, _derivation(step, values, result)))
        elif is_new:
            # A symbol that takes a second value must do so in its place among the formulas.
            lines = derived if step.symbol in values else given
            lines.append(MathsLine(note, [maths.symbol(step.symbol), maths.quantity(result)]))
        values[step.symbol] = result
    against_one = [maths.quantity(ratio_text(check.ratio)), maths.operator("≤" if check.passes else ">")]
    stroke = maths.operator("/")
    symbols = maths.row([maths.symbol(check.symbols[0]), stroke, maths.symbol(check.symbols[1])])
    numbers = maths.row([maths.quantity(values[check.symbols[0]]), stroke, maths.quantity(values[check.symbols[1]])])
    sides = [symbols, numbers, maths.row([*against_one, maths.quantity("1")])]
    ratio = MathsLine("Passes" if check.passes else "FAILS", sides)
    return Worked(title_of(calculation), check.clause, given, derived, ratio, check.passes)
