"""Do what [design] asks: select from a table, size a shape, or check a section."""

from beamdesign.beams.design.context import DesignContext
from beamdesign.beams.design.result import Design
from beamdesign.beams.design.selection import Selection
from beamdesign.beams.design.sizing import size
from beamdesign.errors import BeamDesignError
from beamdesign.sections.section import Section
from beamdesign.sections.shapes import Shape
from beamdesign.standards.options import listed_sections
from beamdesign.standards.sizing import Outline


def require_limit(brief: DesignContext) -> None:
    if not brief.load_limits:
        raise BeamDesignError("there is nothing to choose by: give an allowable stress, a code or a deflection limit")


def design(brief: DesignContext) -> Design:
    choice = brief.choice
    wanted = choice.section
    if wanted is None and choice.family is None and choice.stock is None and not choice.shapings:
        return Design(brief, brief.trial(Section("")), "checked")
    if brief.loading.rigidity is not None:
        raise BeamDesignError("the section brings its own EI, so the beam may not give one too; remove EI")
    outline = Outline(wanted, choice, brief.scope) if isinstance(wanted, Shape) else None
    if wanted is None or (outline and outline.unknown):
        require_limit(brief)
    if choice.shapings or isinstance(wanted, tuple) or (outline and outline.tapered):
        from beamdesign.beams.design.shaped.designer import shaped_design

        return shaped_design(brief, outline)
    if wanted is None:
        selection = Selection(brief, brief.standard.candidates(listed_sections(choice, brief.scope)))
        return Design(brief, selection.lightest(), "selected", selection)
    if outline and outline.unknown:
        return Design(brief, size(outline, brief), "sized")
    return Design(
        brief, brief.trial(outline.section() if outline else choice.named(wanted, brief.loading.system)), "checked"
    )
