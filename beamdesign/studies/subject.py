"""All that a study knows of a structure."""

from collections.abc import Callable, Iterable, Mapping
from dataclasses import dataclass
from functools import cached_property
from types import MappingProxyType
from typing import Any, NamedTuple

from beamdesign.core.concerns import Concern
from beamdesign.core.keys import Spec
from beamdesign.core.tasks import TaskRunner
from beamdesign.errors import BeamDesignError, unknown
from beamdesign.units.display import Display
from beamdesign.units.kinds import Kind, Value
from beamdesign.units.scope import Given, Scope

Row = dict[str, tuple[Any, Kind | None]]  # by heading: a value in SI units and its kind, or text


def quantity_name(word: object) -> str:
    """A quantity's name in any letter case, and in either spelling."""
    name = str(word).strip().lower()
    return "utilisation" if name == "utilization" else name


class Candidate(NamedTuple):
    """A section that is lighter than the one that was chosen."""

    name: str
    solve: "Solver"  # with this section held
    weight: float
    strengths: tuple[float, ...]  # the properties that its checks rest on
    quantity: str = "utilisation"  # what must come down to 1 for it to pass


class Outcome:
    """A solved problem of any kind."""

    kind: str
    scope: Scope
    # What it can be asked for.
    quantities: Mapping[str, Kind]
    signed: tuple[str, ...] = ()  # those that are one number with a sign, not a greatest magnitude
    solve_again: "Callable[[], Outcome]"  # set by the problem that it is the outcome of

    def __reduce__(self) -> "tuple[Callable[[], Outcome], tuple[()]]":
        # It holds closures, which cannot be pickled, so its problem is pickled and solved again.
        return self.solve_again, ()

    @cached_property
    def display(self) -> Display:
        """The units that suit it."""
        raise NotImplementedError

    @cached_property
    def report_display(self) -> Display:
        """The same units, with the trade's own labels and words."""
        return self.display.for_report()

    @property
    def checked(self) -> bool:
        """Whether any limit was checked."""
        return False

    @property
    def adequate(self) -> bool:
        """Whether every check passes."""
        return True

    @property
    def solves_in_batches(self) -> bool:
        """Whether its solver and its row also work on a whole batch of values; see numerics.lanes."""
        return False

    @property
    def is_costly(self) -> bool:
        """Whether a solve takes so long that a search should lean on gradients, and scan few points."""
        return False

    @property
    def rank(self) -> int:
        """How many sections of the same weight would be preferred to its own."""
        return 0

    @property
    def status(self) -> str:
        """Either "ok" or "inadequate"."""
        return "ok" if self.adequate else "inadequate"

    @property
    def warnings(self) -> list[str]:
        return []

    @cached_property
    def concerns(self) -> list[Concern]:
        """Why it may be unsafe, though no check says so."""
        return []

    def record(self, brief: bool = False) -> dict[str, Any]:
        """Its part of the JSON result; a brief one serves a point of a sweep."""
        raise NotImplementedError

    def row(self) -> Row:
        """Its main results, for one row of a table."""
        raise NotImplementedError

    def savings(self, objective: str) -> Row:
        """What to compare before and after an optimisation, besides the objective."""
        return {}

    def kind_of(self, quantity: str) -> Kind:
        """It refuses a quantity that this kind of structure does not have."""
        if quantity not in self.quantities:
            raise unknown(f"quantity of a {self.kind}", quantity, self.quantities)
        return self.quantities[quantity]

    def greatest(self, quantity: str) -> float:
        """The greatest magnitude of a quantity anywhere."""
        raise NotImplementedError

    def least(self, quantity: str) -> float:
        """The least value of a quantity that has a sign."""
        raise BeamDesignError(f"the {quantity} is never negative", "equals")

    def value_at(self, quantity: str, at: Given) -> float:
        """A quantity at one place, with its sign."""
        raise BeamDesignError(f"the {quantity} of a {self.kind} cannot be taken at a place; leave out at")

    def peaks(self, quantity: str) -> list[tuple[float, float | None]]:
        """Values, with their places, whose largest is the greatest magnitude.

        Each should change smoothly with the parameters, and their number should not change.
        """
        return [(self.greatest(quantity), None)]

    def has_read(self, name: str) -> bool:
        """Whether it depends on a parameter."""
        return self.scope.has_read(name)

    def ratios(self) -> dict[str, float]:
        """Of each check, by name."""
        return {"utilisation": self.greatest("utilisation")} if self.checked else {}

    def whole_mass(self) -> float | None:
        """None where it is not known."""
        return None

    @property
    def is_one_span(self) -> bool:
        """Whether L is also the length against which its deflection is judged."""
        return True

    @property
    def has_selection(self) -> bool:
        """Whether a section was picked from a list, so that its weight changes in steps."""
        return False

    def lighter(self) -> list[Candidate]:
        """The sections that would be preferred to the one that was picked, the most promising first."""
        return []

    def plainer(self, varied: Iterable[str]) -> "list[tuple[str, Solver]]":
        """The structure without a part that these parameters place or size, with that part's name."""
        return []

    def with_fixed_section(self) -> "Solver | None":
        """Where a section was chosen, a solver that keeps it."""
        return None


Solver = Callable[[Scope], Outcome]


class Finding:
    """What a study found: for most, the values of its parameters and the outcome there."""

    outcome: Outcome | None = None
    values: Mapping[str, Value] = MappingProxyType({})

    @property
    def warnings(self) -> list[str]:
        return []

    @property
    def concerns(self) -> list[Concern]:
        return []

    def record(self) -> dict[str, Any]:
        return {}


@dataclass(frozen=True)
class Study(Spec):
    """The keys of a study."""

    vary: Mapping[str, Any]

    def run(self, solve: Solver, scope: Scope, work: TaskRunner) -> Finding:
        """`scope` has the parameters as they were declared."""
        raise NotImplementedError
