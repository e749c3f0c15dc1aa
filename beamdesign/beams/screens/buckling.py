"""Buckling that no check covers: of a whole beam sideways, and of a member in compression."""

import math

from beamdesign.beams.design.euler import euler_factor, factor_in_plane
from beamdesign.beams.design.result import Design
from beamdesign.core.concerns import FACTORED_MARGIN, UNFACTORED_MARGIN, Concern
from beamdesign.sections import stability
from beamdesign.standards.screens.sections import assuming
from beamdesign.standards.screens.stability import EULER_MARGIN, bowing, free_angle, near_euler_load
from beamdesign.units.display import Display, figures
from beamdesign.units.kinds import LENGTH, MOMENT


def _rounded_down(spacing: float, display: Display) -> str:
    """To two figures."""
    number = display.number(spacing, LENGTH)
    step = 10 ** (math.floor(math.log10(number)) - 1)
    return f"{figures(math.floor(number / step) * step)} {display.unit(LENGTH).label}"


def _greatest_compression(design: Design) -> float:
    response = design.response
    return max(-response.axial.range().min.value, 0.0) if response.cases.has_axial else 0.0


def bracing_cure(design: Design, factor: float, display: Display) -> str:
    """Braces with which the beam is sure to stand a factor on its loads."""
    context = design.context
    sagging, hogging = design.response.moment.range()
    section = design.section_at(sagging.at if sagging.value > -hogging.value else hogging.at, 0)
    force = _greatest_compression(design)
    # Bending and compression share the stiffness, so each gets half.
    spacing = context.sideways.safe_spacing(section, design.response, 2 * factor if force else factor)
    if force and spacing:
        rigidity = context.standard.substance(section).elasticity * stability.other_inertia(section)
        spacing = min(spacing, math.pi * math.sqrt(rigidity / (2 * max(factor, EULER_MARGIN) * force)))
    if spacing is None:
        return "Use a wider section, or hold both its edges all along."
    edge = "flange" if design.section.form in ("I", "channel") else "edge"
    if force:
        edges = f"both {edge}s"
    elif not hogging.value:
        edges = f"the top {edge}"
    else:
        edges = f"the bottom {edge}" if context.bracing.deck or not sagging.value else f"both {edge}s"
    free = any(segment.free for segment in context.sideways.bracing_under(design.response).segments)
    ends = " and at each free end" if free else ""
    every = _rounded_down(spacing / design.response.layout.stretch, display)
    return f"Brace {edges} at least every {every}{ends}, against twist too, and say so in bracing."


def _unknown_section(design: Design) -> list[Concern]:
    """A section of the user's own may not give what the analysis needs."""
    response = design.response
    sagging, hogging = response.moment.range()
    unheld = hogging.value or (sagging.value and not design.context.bracing.deck)
    if not unheld or response.layout.lies_on_ground:
        return []
    text = (
        f"An edge in compression is not held all along, and buckling sideways cannot be screened without the Iy, J and "
        f"depth of {design.section.name}. Add them to the stock list, with Cw if it is known."
    )
    return [Concern("lateral_buckling", text)]


def _free_angle(design: Design) -> list[Concern]:
    bending = design.checks.get("bending")
    is_allowed_for = design.context.bracing.deck or design.context.requirements.has_code
    return free_angle(design.section, bending.ratio) if bending and not is_allowed_for else []


def lateral(design: Design, display: Display) -> list[Concern]:
    """The whole beam buckling sideways, with too little margin on its loads."""
    context, section, response = design.context, design.section, design.response
    if not section.modulus:
        return []
    if stability.sideways(section) is None:
        return _unknown_section(design)
    bending = design.checks.get("bending")
    if bending and not bending.passes and context.requirements.has_code:
        return []
    margin = FACTORED_MARGIN if context.is_factored else UNFACTORED_MARGIN
    if context.standard.buckles_as_whole and context.is_factored:
        margin = 1.0  # the code has set its own margin on this very analysis
    # A code's own interaction allows for the compression.
    with_axial = response.cases.has_axial and not context.requirements.has_code
    if not (design.varies or with_axial) and context.sideways.whole_bound(section, response) >= margin:
        buckling = None
    else:
        buckling = design.buckling_by_bending() if response.cases.has_axial and not with_axial else design.buckling
    if buckling is None or buckling.factor >= margin:
        return _free_angle(design) or _shortfall(design, display)
    loads = "factored loads" if context.is_factored else "loads"
    text = (
        f"It buckles sideways at {buckling.factor:.3g} times its {loads}, when the moment is "
        f"{display.text(buckling.moment, MOMENT, 3)}{assuming(context.standard.substance(section), display)}; "
        f"it should stand {margin:g} times. {bracing_cure(design, margin, display)}"
    )
    return [Concern("lateral_buckling", text)]


def _shortfall(design: Design, display: Display) -> list[Concern]:
    """A standard's own rule may pass a beam that its clauses would fail, were they given the true critical moment."""
    check = design.context.standard.with_true_buckling(design.section, design.response)
    if check is None or check.passes:
        return []
    text = (
        f"The standard's rule for buckling sideways takes no account of the height of the loads. With the critical "
        f"moment of the whole beam, the bending ratio is {check.ratio:.3g}. Give load_level to design for that, or "
        "add braces."
    )
    return [Concern("lateral_buckling", text)]


def compression(design: Design, display: Display) -> list[Concern]:
    """A beam's compression against its Euler load about each axis, and the moment that its bowing adds."""
    section, response = design.section, design.response
    force = _greatest_compression(design)
    substance = design.context.standard.substance(section)
    if force <= 0 or not section.modulus or design.context.requirements.has_code:
        return []
    if not section.inertia:
        return [Concern("buckling", "It is in compression, and buckling cannot be screened without its I. Give it.")]
    rigidity, given = design.rigidity_along(lambda there: there.inertia), design.context.columns.in_plane
    in_plane = (
        factor_in_plane(response, rigidity, design.steps) if given is None else euler_factor(rigidity(0), given, force)
    )
    check = design.checks.get("buckling")
    assumption = assuming(substance, display)
    if check and not check.passes and any(load.tension for load in design.context.loading.loads):
        return []
    factors = {"sideways": design.weak_axis_factor}
    if check is None or check.passes:
        factors["in its own plane"] = in_plane
    if response.layout.ground and not design.context.bracing.deck:
        # The ground holds it neither sideways nor down.
        inertia = min(stability.other_inertia(section) or section.inertia, section.inertia)
        longest = max(segment.length for segment in design.context.bracing.segments)
        factors = {"clear of the ground": math.pi**2 * substance.elasticity * inertia / longest**2 / force}
    concerns = [
        near_euler_load("It", force, factor, f"{way}{assumption}", display)
        for way, factor in factors.items()
        if factor < EULER_MARGIN
    ]
    if concerns or in_plane <= 1 or not (bending := design.checks.get("combined") or design.checks.get("bending")):
        return concerns
    if response.flexibility_ratio:
        in_plane = min(in_plane, design.weak_axis_factor)
    compressive_stress = -design.stress.min.value if design.stress else 0.0
    return bowing("it", bending.ratio, force / section.area, compressive_stress, in_plane)
