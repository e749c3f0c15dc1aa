"""Do what [design] asks: select from a table, size a shape, or check a section."""

from collections.abc import Sequence

from beamdesign.design.brief import Brief
from beamdesign.design.choice import Choice
from beamdesign.design.result import Design
from beamdesign.design.selection import Selection
from beamdesign.design.sizing import Outline, size
from beamdesign.errors import BeamDesignError, quoted
from beamdesign.sections import catalogue
from beamdesign.sections.section import Section
from beamdesign.sections.shapes import Shape
from beamdesign.units.kinds import INCH
from beamdesign.units.scope import Scope

_SAME_WIDTH = 0.6e-3  # so that 38 mm finds the lumber that is 1.5 in wide


def listed_sections(choice: Choice, scope: Scope) -> Sequence[Section]:
    if choice.stock is None:
        sections: Sequence[Section] = catalogue.family(
            choice.family, choice.axis == "weak", choice.flipped, choice.plies
        )
    else:
        sections = [each for each in choice.stock if not choice.family or each.family in choice.family]
        if not sections:
            raise BeamDesignError(f"it holds no section of {' or '.join(choice.family)}", "stock")
    if width := choice._size("width", scope):
        widths = ((each, (each.width, each.table.get("nominal_b", 0.0) * INCH)) for each in sections)
        sections = [each for each, own in widths if any(abs(width - one) < _SAME_WIDTH for one in own)]
        if not sections:
            raise BeamDesignError(f"no section of the family is {quoted(choice.width)} wide", "width")
    return sections


def require_limit(brief: Brief) -> None:
    if not brief.load_limits:
        raise BeamDesignError("there is nothing to choose by: give an allowable stress, a code or a deflection limit")


def design(brief: Brief) -> Design:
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
        from beamdesign.design.shaped.designer import shaped_design

        return shaped_design(brief, outline)
    if wanted is None:
        selection = Selection(brief, brief.standard.candidates(listed_sections(choice, brief.scope)))
        return Design(brief, selection.lightest(), "selected", selection)
    if outline and outline.unknown:
        return Design(brief, size(outline, brief), "sized")
    return Design(
        brief, brief.trial(outline.section() if outline else choice.named(wanted, brief.loading.system)), "checked"
    )
