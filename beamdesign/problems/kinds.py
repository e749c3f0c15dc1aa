"""The table of kinds of structure. A new kind needs its own folder, one row here, and a class of result in api/."""

from collections.abc import Callable
from functools import cache, partial
from typing import Any, NamedTuple, Protocol

from beamdesign.core.keys import Spec
from beamdesign.documents.document import Block, Calculation, Chart, Picture, Sheet, Verdict
from beamdesign.studies.subject import Outcome
from beamdesign.units.display import Display


class Reporter(Protocol):
    """The module that describes one kind. Each function takes an outcome of that kind."""

    def verdict(self, outcome: Any) -> Verdict:
        """The headline, before any concern colours it."""

    def summary(self, outcome: Any) -> list[Block]:
        """The few lines that the terminal shows."""

    def calculations(self, outcome: Any) -> list[Calculation]:
        """Each check, with its working."""

    def diagrams(self, outcome: Any) -> list[Picture | Chart]:
        """The sketch and the charts that `plot` draws."""

    def main_chart(self, outcome: Any, display: Display) -> Chart:
        """The chart that is compared before and after an optimisation."""

    def page_one(self, outcome: Any) -> list[Block]:
        """What follows the verdict on the first page, which must stand alone."""

    def calculation(self, outcome: Any) -> list[Block]:
        """The pages after it, in the order of a calculation by hand."""

    def listings(self, outcome: Any) -> list[Sheet]:
        """Long tables, each on a sheet of its own."""


class StructureKind(NamedTuple):
    """How one kind of structure is read, solved and reported."""

    model: type[Spec]
    solve: Callable[..., Outcome]  # takes the model, the requirements, the output and the scope
    reporter: Reporter
    length_key: str = "length"  # the key whose value L stands for
    has_temperatures: bool = False  # whether some of its keys take K for kelvin, and not for kips


@cache
def _beam() -> StructureKind:
    from beamdesign.beams import model, report, result

    return StructureKind(model.Beam, result.BeamOutcome, report, has_temperatures=True)


@cache
def _cable() -> StructureKind:
    from beamdesign.cables import model, report, result

    return StructureKind(model.Cable, result.CableOutcome, report, length_key="span", has_temperatures=True)


@cache
def _frame() -> StructureKind:
    from beamdesign.beams.as_member import BeamAsMember
    from beamdesign.frames import model, report, result

    return StructureKind(model.Frame, partial(result.FrameOutcome, as_beam=BeamAsMember), report)


@cache
def _bar() -> StructureKind:
    from beamdesign.rods import model, report, result

    return StructureKind(model.Bar, result.BarOutcome, report, has_temperatures=True)


@cache
def _shaft() -> StructureKind:
    from beamdesign.rods import model, report, result

    return StructureKind(model.Shaft, result.ShaftOutcome, report)


# Each kind is imported when it is first asked for, so that a run pays only for its own.
KINDS = {"beam": _beam, "cable": _cable, "frame": _frame, "bar": _bar, "shaft": _shaft}
