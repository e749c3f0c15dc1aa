"""Choose among the shaped designs."""

from beamdesign.design.brief import Brief
from beamdesign.design.shaped.checking import stresses_of
from beamdesign.design.shaped.constant_strength import constant_strength
from beamdesign.design.shaped.layers import reinforced
from beamdesign.design.shaped.result import ShapedDesign
from beamdesign.design.shaped.tapered import stepped, tapered
from beamdesign.design.sizing import Outline
from beamdesign.errors import BeamDesignError


def shaped_design(brief: Brief, outline: Outline | None) -> ShapedDesign:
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
