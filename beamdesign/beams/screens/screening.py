"""Every screen of a designed beam."""

from dataclasses import replace

from beamdesign.beams.design.result import Design
from beamdesign.beams.screens import beam_column, buckling, by_the_book, deflection, supports, what_if
from beamdesign.core.concerns import STRENGTH_OVER_SERVICE, Concern
from beamdesign.core.loading import GROUND, Point
from beamdesign.sections import stability
from beamdesign.sections.material import Substance
from beamdesign.standards.columns import on_weak_axis
from beamdesign.standards.screens import loads, materials, sections
from beamdesign.standards.screens.crushing import strength_on_bearing
from beamdesign.units.display import Display
from beamdesign.units.kinds import FORCE, INERTIA, LENGTH, NUMBER, SIZE

_MANY_BRACES, _CLOSEST_BRACES = 20, 0.1  # metres: even the fasteners of a deck are seldom closer
_GREATEST_OVERHANG_FACTOR = 2.0  # building codes take an overhang's limit on twice its length


def _deflection(design: Design, substance: Substance, display: Display) -> list[Concern]:
    response, limits = design.response, design.context.deflection_limits
    hidden = [concern for limit in limits for concern in deflection.hidden_by_springs(response, limit, display)]
    if hidden:
        return hidden[:1]
    if total := next((limit for limit in limits if limit.name == "deflection"), None):
        return deflection.unlimited(response, display) if deflection.is_far_too_loose(total) else []
    if response.rigidity:
        return deflection.unlimited(response, display)
    inertia = stability.likely_inertia(design.section)
    if not (rigidity := substance.elasticity * inertia):
        return []
    assumed = sections.assuming(substance, display)
    if not design.section.inertia:
        assumed += f"{' and' if assumed else ', if'} I is {display.text(inertia, INERTIA, 3)}"
    return deflection.unlimited(response.with_member(response.weight, rigidity), display, assumed)


def _stresses(design: Design, substance: Substance, display: Display) -> list[Concern]:
    """What design by allowable stress leaves unchecked in the cross-section."""
    context, section, response = design.context, design.section, design.response
    if context.requirements.has_code or not design.stress:
        return []
    factored, allowable = context.is_factored, context.standard.allowable
    squeezed = {edge: max(-stresses.min.value, 0.0) for edge, stresses in design.edge_stresses.items()}
    uniform = max(-response.axial.range().min.value, 0.0) / section.area if response.cases.has_axial else 0.0
    concerns = sections.local_buckling(design.plates(), squeezed, uniform, substance, factored, display)
    if response.flexibility_ratio and not concerns:
        other = on_weak_axis(section)
        stress = uniform + response.moment_weak.range().abs_max.value / other.modulus
        edges = dict.fromkeys(squeezed, stress)
        concerns += sections.local_buckling(stability.plates(other), edges, uniform, substance, factored, display)
    if "shear" not in design.checks:
        concerns += sections.shear(design.shear_stress(), allowable, substance, factored, display)
    if "bending" not in design.checks:
        concerns += sections.bending(design.stress.abs_max.value, substance, factored, display)
    return concerns


def _pressing_forces(design: Design) -> list[tuple[float, float]]:
    """Each reaction and point load that presses on the beam, with its place. A clamp spreads what it holds."""
    loading, response = design.context.loading, design.response
    factors = loads.greatest_factors(loading)
    reactions = {reaction.at: reaction.force[0] for reaction in response.reactions if reaction.kind is not GROUND}
    on_top: dict[float, float] = {}
    for load in loading.loads:
        if isinstance(load.action, Point):
            on_top[load.action.at] = on_top.get(load.action.at, 0.0) + factors[load.case] * max(load.action.force, 0.0)
    clamped = {support.at for support in response.layout.restraints if support.holds_moment}
    return [(force, at) for at, force in (*reactions.items(), *on_top.items()) if at not in clamped]


def _bearing(design: Design, substance: Substance, display: Display) -> list[Concern]:
    """A force that would crush the beam on the bearing that was given, or else even on one as long as it is deep."""
    standard = design.context.standard
    bearing = standard.bearing_length or design.section.depth
    if standard.checks_bearing(design.section) or not bearing:
        return []
    length = design.response.layout.length
    anywhere = _pressing_forces(design)
    at_ends = [(force, at) for force, at in anywhere if min(at, length - at) <= design.section.depth]
    for force, at in [max(forces) for forces in (at_ends, anywhere) if forces]:
        section = design.section_at(at, 0)
        if substance.kind == "timber":
            safe = substance.bearing_strength * section.width * bearing
        elif substance.kind == "rolled steel" or (section.dimensions and section.form in ("I", "box")):
            section = section if section.elasticity else replace(section, elasticity=substance.elasticity)
            safe = strength_on_bearing(section, standard.yield_stress(section), bearing, (force, at) in at_ends)
        else:
            return []
        if design.context.is_factored:
            safe *= STRENGTH_OVER_SERVICE
        if force > safe:
            text = (
                "Bearing was not checked. "
                f"The force of {display.text(force, FORCE, 3)} at x = {display.text(at, LENGTH)} "
                f"is over the {display.text(safe, FORCE, 3)} that the beam takes on a bearing "
                f"{display.text(bearing, SIZE, 3)} long. Stiffen it there, or use a thicker section."
            )
            return [Concern("bearing", text)]
    return []


def _too_short(design: Design, display: Display) -> list[Concern]:
    """A length in the wrong unit makes any section pass."""
    length, depth = design.response.layout.true_length, design.section.depth
    if length >= depth:
        return []
    text = (
        f"The beam is {display.text(length, SIZE)} long, which is shorter than its section is deep, so the theory of "
        "beams does not hold. Check the length, and its unit."
    )
    return [Concern("input", text)]


def _braced_too_closely(design: Design, display: Display) -> list[Concern]:
    """A spacing in the wrong unit holds any section."""
    places = sorted(set(design.context.bracing.listed))
    if len(places) < _MANY_BRACES or (spacing := (places[-1] - places[0]) / (len(places) - 1)) >= _CLOSEST_BRACES:
        return []
    return [
        Concern("input", f"Its braces are only {display.text(spacing, SIZE)} apart. Check the spacing, and its unit.")
    ]


def of_beam(design: Design, display: Display) -> list[Concern]:
    """The concerns about a beam that was selected, sized or checked."""
    context, section = design.context, design.section
    substance = context.standard.substance(section)
    concerns = [
        *_too_short(design, display),
        *_braced_too_closely(design, display),
        *buckling.lateral(design, display),
        *buckling.compression(design, display),
        *supports.of_design(design, display),
        *_stresses(design, substance, display),
        *_bearing(design, substance, display),
        *_deflection(design, substance, display),
        *materials.of_material(section, substance, context.material, display),
        *context.standard.doubts(section, context.is_factored, display),
        *context.standard.screens(section, design.response, display),
        *materials.out_of_range(
            "overhang_factor",
            context.overhang_factor,
            (0.0, _GREATEST_OVERHANG_FACTOR),
            NUMBER,
            "building codes",
            display,
        ),
    ]
    if context.standard.by_strength:
        concerns += loads.unfactored(context.loading)
    if "bending" in design.checks and context.given_loading.combinations:
        concerns += loads.incomplete(context.loading, context.standard.by_strength)
    if design.checks:
        concerns += loads.unpatterned(context.loading)
    if design.checks and design.trial.adequate:
        concerns += what_if.without_helping_loads(design) or what_if.without_heat(design)
        concerns += what_if.with_own_weight(design, display) + beam_column.of_design(design, concerns, display)
        concerns += by_the_book.of_design(design, concerns, display)
    return concerns
