"""A beam as a frame has one of its members checked. See standards.straight_member."""

from beamdesign.beams.design.context import DesignContext, Trial
from beamdesign.beams.design.designer import checked_design
from beamdesign.beams.design.selection import Selection
from beamdesign.beams.screens.screening import of_beam
from beamdesign.core.concerns import Concern
from beamdesign.core.loading import Loading
from beamdesign.core.working import Check, worst_by_name
from beamdesign.sections.section import Section
from beamdesign.standards.requirements import Requirements
from beamdesign.units.display import Display
from beamdesign.units.scope import Scope


class BeamAsMember:
    """One member with its loads and its requirements."""

    def __init__(self, requirements: Requirements, loading: Loading, scope: Scope) -> None:
        self._context = DesignContext(requirements, loading, scope)
        self._selection = Selection(self._context, ())
        self.standard = self._context.standard
        self._passed: Trial | None = None  # the section that was last tried, if it passed

    def passes(self, section: Section) -> bool:
        """Whether the rules cover the section, and it passes every check."""
        self._passed = self._selection.adequate(section)
        return self._passed is not None

    def checks(self, section: Section) -> list[Check]:
        """The worst of each name."""
        trial = self._passed if self._passed and self._passed.section is section else self._context.trial(section)
        return list(worst_by_name(trial.by_limit).values())

    def concerns(self, section: Section, display: Display) -> list[Concern]:
        """About what those checks leave out."""
        return of_beam(checked_design(section, self._context), display)
