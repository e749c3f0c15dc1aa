"""Choose among the shaped designs."""

from beamdesign.beams.design.context import DesignContext
from beamdesign.beams.design.shaped.checking import stresses_of
from beamdesign.beams.design.shaped.constant_strength import constant_strength
from beamdesign.beams.design.shaped.layers import reinforced
from beamdesign.beams.design.shaped.result import ShapedDesign
from beamdesign.beams.design.shaped.tapered import stepped, tapered
from beamdesign.errors import BeamDesignError
from beamdesign.standards.sizing import Outline


def shaped_design(context: DesignContext, outline: Outline | None) -> ShapedDesign:
    """A beam of constant strength, with plates or planks, tapered or stepped, as [design] asks."""
    options = context.options
    stresses_of(context)  # refuses a code
    if extras := [
        *context.loading.extras,
        *context.loading.beyond_level_plane,
        *(["min_frequency"] if context.min_frequency else []),
    ]:
        raise BeamDesignError(f"a shaped beam cannot be designed with {extras[0]}")
    if options.may_be_composite:
        raise BeamDesignError("a shaped beam cannot be of LVL, PSL or LSL, whose shear deformation must count")
    if len(options.shapings) > 1:
        raise BeamDesignError(f"give {' or '.join(options.shapings)}, not both")
    if options.constant_strength:
        if outline is None:
            raise BeamDesignError("it needs a section with a shape, such as a rectangle", "constant_strength")
        return constant_strength(outline, context)
    if options.shapings:
        if isinstance(options.section, str):
            return reinforced(options.named(options.section, context.loading.system), context)
        if outline is None or outline.unknown or outline.tapered:
            raise BeamDesignError("it needs one section to go on, with all its dimensions", options.shapings[0])
        return reinforced(outline.section(), context)
    return tapered(outline, context) if outline else stepped(options.section, context)
