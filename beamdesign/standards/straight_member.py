"""What a frame needs in order to have one of its members checked as a beam is."""

from collections.abc import Callable
from typing import Protocol

from beamdesign.core.concerns import Concern
from beamdesign.core.loading import Loading
from beamdesign.core.working import Check
from beamdesign.sections.section import Section
from beamdesign.standards.requirements import Requirements
from beamdesign.standards.standard import Standard
from beamdesign.units.display import Display
from beamdesign.units.scope import Scope


class StraightMember(Protocol):
    """One member with its loads and its requirements, on which any section can be tried."""

    @property
    def standard(self) -> Standard:
        """The method, applied to this member."""

    def passes(self, section: Section) -> bool:
        """Whether the rules cover the section, and it passes every check."""

    def checks(self, section: Section) -> list[Check]:
        """The worst of each name."""

    def concerns(self, section: Section, display: Display) -> list[Concern]:
        """About what those checks leave out."""


AsBeam = Callable[[Requirements, Loading, Scope], StraightMember]
