"""Choose among the shaped designs."""

from beamdesign.beams.design.context import DesignContext
from beamdesign.beams.design.shaped.checking import stresses_of
from beamdesign.beams.design.shaped.constant_strength import constant_strength
from beamdesign.beams.design.shaped.layers import reinforced
from beamdesign.beams.design.shaped.result import ShapedDesign
from beamdesign.beams.design.shaped.tapered import stepped, tapered
from beamdesign.errors import BeamDesignError
from beamdesign.standards.sizing import Outline


def shaped_design(brief: DesignContext, outline: Outline | None) -> ShapedDesign:
    choice = brief.choice
    stresses_of(brief)
    if len(choice.shapings) > 1:
        raise BeamDesignError(f"give {' or '.join(choice.shapings)}, not both")
    if choice.constant_strength:
        if outline is None:
            raise BeamDesignError("it needs a section with a shape, such as a rectangle", "constant_strength")
        return constant_strength(outline, brief)
    if choice.shapings:
        if isinstance(choice.section, str):
            return reinforced(choice.named(choice.section, brief.loading.system), brief)
        if outline is None or outline.unknown or outline.tapered:
            raise BeamDesignError("it needs one section to go on, with all its dimensions", choice.shapings[0])
        return reinforced(outline.section(), brief)
    return tapered(outline, brief) if outline else stepped(choice.section, brief)
