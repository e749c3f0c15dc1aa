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


def require_limit(context: DesignContext) -> None:
    """Refuse to select or size where no limit depends on the loads."""
    if not context.load_limits:
        raise BeamDesignError("there is nothing to choose by: give an allowable stress, a code or a deflection limit")


def checked_design(section: Section, context: DesignContext) -> Design:
    """One section on a beam, whatever [design] would choose."""
    return Design(context, context.trial(section), "checked")


def design(context: DesignContext) -> Design:
    """Select, size, shape or check, according to what [design] gives and leaves out."""
    if not (variants := context.standard.variants()):
        return _design(context)
    for keys in variants:
        requirements = context.requirements._replace(keys=keys)
        designed = _design(DesignContext(requirements, context.given_loading, context.scope))
        if designed.trial.adequate:
            break
    return designed


def _design(context: DesignContext) -> Design:
    options = context.options
    wanted = options.section
    if wanted is None and options.family is None and options.stock is None and not options.shapings:
        return Design(context, context.trial(Section("")), "checked")
    if context.loading.rigidity is not None:
        raise BeamDesignError("the section brings its own EI, so the beam may not give one too; remove EI")
    outline = Outline(wanted, options, context.scope) if isinstance(wanted, Shape) else None
    if outline and outline.unknown and outline.shape in ("I", "box") and context.requirements.has_code:
        raise BeamDesignError(f"a code checks a shape of plates, but does not size it: give its {outline.unknown}")
    if wanted is None or (outline and outline.unknown):
        require_limit(context)
    if options.shapings or isinstance(wanted, tuple) or (outline and outline.tapered):
        from beamdesign.beams.design.shaped.designer import shaped_design

        return shaped_design(context, outline)
    if wanted is None:
        sections = context.standard.candidates(listed_sections(options, context.scope))
        selection = Selection(context, context.rates.ordered(sections))
        return Design(context, selection.best(), "selected", selection)
    if outline and outline.unknown:
        return Design(context, size(outline, context), "sized")
    section = outline.section() if outline else options.named(wanted, context.loading.system)
    return Design(context, context.trial(section), "checked")
