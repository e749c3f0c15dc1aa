"""The table of kinds of structure. A new kind needs its own folder, one row here, and a class of result in api/."""

from collections.abc import Callable
from functools import partial
from typing import Any, NamedTuple, Protocol

from beamdesign.beams import report as beam_report
from beamdesign.beams.as_member import BeamAsMember
from beamdesign.beams.model import Beam
from beamdesign.beams.result import BeamOutcome
from beamdesign.cables import report as cable_report
from beamdesign.cables.model import Cable
from beamdesign.cables.result import CableOutcome
from beamdesign.core.keys import Spec
from beamdesign.documents.document import Block, Calculation, Chart, Picture, Sheet, Verdict
from beamdesign.frames import report as frame_report
from beamdesign.frames.model import Frame
from beamdesign.frames.result import FrameOutcome
from beamdesign.rods import report as rod_report
from beamdesign.rods.model import Bar, Shaft
from beamdesign.rods.result import BarOutcome, ShaftOutcome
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


KINDS = {
    "beam": StructureKind(Beam, BeamOutcome, beam_report, has_temperatures=True),
    "cable": StructureKind(Cable, CableOutcome, cable_report, length_key="span", has_temperatures=True),
    "frame": StructureKind(Frame, partial(FrameOutcome, as_beam=BeamAsMember), frame_report),
    "bar": StructureKind(Bar, BarOutcome, rod_report, has_temperatures=True),
    "shaft": StructureKind(Shaft, ShaftOutcome, rod_report),
}
