"""Objectives and the sides of constraints: expressions of an outcome's quantities and of the parameters."""

import re
from collections.abc import Collection, Iterable
from typing import NamedTuple

from beamdesign.errors import BeamDesignError, quoted, unknown
from beamdesign.studies.subject import Outcome, quantity_name
from beamdesign.units.kinds import NONE, Kind, Value, kind_of
from beamdesign.units.scope import names_in

MAX_CONSTRAINTS = 50

# A chosen section makes these change in steps.
_OF_THE_SECTION = ("weight", "depth", "cost", "carbon")
_COMPARISON = re.compile(r"(<=|>=|=<|=>|≤|≥|<|>)")
_OF_A_MEMBER = re.compile(r"([^\W\d]\w*)\.([^\W\d]\w*)")


class Inequality(NamedTuple):
    """One side must not pass the other."""

    text: str
    lesser: str
    greater: str


def read_inequalities(raw: object) -> list[Inequality]:
    """One constraint, or two where it is a chain like "1 m <= a <= 3 m"."""
    pieces = [piece.strip() for piece in _COMPARISON.split(raw)] if isinstance(raw, str) else []
    if len(pieces) not in (3, 5) or not all(pieces) or any("=" in side for side in pieces[::2]):
        raise BeamDesignError(f'{quoted(raw)} must be an inequality, like "reaction <= 60 kN"')
    inequalities = []
    for left, sign, right in zip(pieces[::2], pieces[1::2], pieces[2::2]):
        sides = (left, right) if sign in ("<=", "=<", "≤", "<") else (right, left)
        inequalities.append(Inequality(f"{left} {sign} {right}", *sides))
    return inequalities


def _quantity_called(word: str, outcome: Outcome) -> str | None:
    member, dot, name = word.strip().rpartition(".")
    spelt = f"{member}{dot}{quantity_name(name)}"
    return spelt if spelt in outcome.quantities else None


class Measure:
    """`quantity` is its name if it is one quantity and nothing more. A declared parameter hides a quantity's name.

    An objective that is only a name always means the quantity.
    """

    def __init__(
        self, text: str, key: str, outcome: Outcome, parameters: Iterable[str], is_objective: bool = False
    ) -> None:
        self.text, self.key, declared = " ".join(text.split()), key, set(parameters)
        self.quantity = _quantity_called(text, outcome) if is_objective or text not in declared else None
        self._formula = text
        self._quantities: dict[str, str] = {}  # by the name that stands for each in the formula
        self.kind: Kind | None = outcome.kind_of(self.quantity) if self.quantity else None
        if self.quantity is None:
            self._name_quantities(outcome, declared, is_objective)

    def _name_quantities(self, outcome: Outcome, declared: set[str], is_objective: bool) -> None:
        # The longest first, so that B1.moment is not found inside AB1.moment.
        dotted = sorted((name for name in outcome.quantities if "." in name), key=len, reverse=True)
        self._formula = self._formula.replace("utilization", "utilisation")
        for name in (name for name in dotted if name in self._formula):
            stand_in = f"member_quantity_{len(self._quantities)}"
            self._formula = re.sub(rf"(?<![\w.]){re.escape(name)}(?!\w)", stand_in, self._formula)
            self._quantities[stand_in] = name
        if dotted and (left := _OF_A_MEMBER.search(self._formula)) and left[1] not in ("kN", "N", "lb", "kip"):
            raise unknown("member's quantity", left[0], dotted)
        for name in names_in(self._formula):
            if name in outcome.quantities and name not in declared:
                self._quantities[name] = name
        is_known = self._formula in (*declared, *self._quantities, "L")
        if is_objective and self._formula.isidentifier() and not is_known:
            outcome.kind_of(quantity_name(self._formula))  # refuses it, listing the quantities

    @property
    def names(self) -> set[str]:
        """Every name that it uses, parameters among them."""
        return set() if self.quantity else set(names_in(self._formula))

    def uses(self, quantities: Collection[str]) -> bool:
        """Whether it uses one of these quantities, of any member."""
        used = [self.quantity] if self.quantity else self._quantities.values()
        return any(name.rpartition(".")[2] in quantities for name in used)

    @property
    def is_of_the_section(self) -> bool:
        """Whether it uses the section's weight, depth, cost or carbon."""
        return self.uses(_OF_THE_SECTION)

    def value(self, outcome: Outcome) -> Value:
        """In whatever dimension it comes out."""
        if self.quantity:
            return outcome.kind_of(self.quantity).of(outcome.greatest(self.quantity))
        quantities = {name: outcome.kind_of(real).of(outcome.greatest(real)) for name, real in self._quantities.items()}
        scope = outcome.scope.defining(quantities) if quantities else outcome.scope
        try:
            return scope.value(self._formula)
        except BeamDesignError as error:
            cause = error.cause
            for stand_in, name in reversed(self._quantities.items()):
                cause = cause.replace(stand_in, name)
            if not quantities and (typo := self._misspelt(outcome)):
                raise unknown("name", typo, [*outcome.quantities, *outcome.scope.definitions]) from None
            raise BeamDesignError(cause) from None

    def _misspelt(self, outcome: Outcome) -> str | None:
        return (
            self._formula if self._formula.isidentifier() and self._formula not in outcome.scope.definitions else None
        )

    def settle_kind(self, outcome: Outcome) -> Kind:
        """An expression's kind is known once it has been worked out."""
        self.kind = self.kind or kind_of(self.value(outcome).dimension)
        return self.kind

    def magnitude(self, outcome: Outcome) -> float:
        """In SI units of its kind. A mass counts as its weight where that kind is a force."""
        value = self.value(outcome)
        factor = value.dimension.factor_to(self.kind.dimension) if self.kind else None
        return float(value.magnitude) * (factor or 1.0)

    def peaks(self, outcome: Outcome) -> list[float]:
        """Smooth values, of which the greatest is its magnitude."""
        if self.quantity is None or self.kind is not outcome.kind_of(self.quantity):
            return [self.magnitude(outcome)]
        return [value for value, _ in outcome.peaks(self.quantity)]


def match_kinds(lesser: Measure, greater: Measure, text: str, outcome: Outcome) -> None:
    """Give both sides of a constraint one kind. A bare 0 fits any."""
    values = lesser.value(outcome), greater.value(outcome)
    kinds = lesser.settle_kind(outcome), greater.settle_kind(outcome)
    is_zero = [
        value.dimension == NONE and not value.magnitude and not side.names
        for side, value in zip((lesser, greater), values)
    ]
    if not any(is_zero) and not (
        values[0].dimension.factor_to(values[1].dimension) and values[1].dimension.factor_to(values[0].dimension)
    ):
        raise BeamDesignError(f"{quoted(text)} compares {kinds[0].name} with {kinds[1].name}")
    lesser.kind = greater.kind = kinds[1] if is_zero[0] or (greater.quantity and not lesser.quantity) else kinds[0]
