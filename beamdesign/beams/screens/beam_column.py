"""What the checks of a post, a tie or a member bent about both axes take for granted, tried the other way."""

import math
from dataclasses import replace

from beamdesign.beams.design.euler import euler_factor
from beamdesign.beams.design.result import Design
from beamdesign.beams.screens.what_if import overloaded
from beamdesign.core.concerns import Concern
from beamdesign.core.working import PASSING, Check
from beamdesign.sections import stability
from beamdesign.standards.options import BucklingLengths
from beamdesign.standards.screens.stability import AMPLIFIED
from beamdesign.standards.shared import CodeKeys
from beamdesign.units.display import Display
from beamdesign.units.kinds import LENGTH

_USUAL_NET_AREA = 0.75  # of the gross area: what the AISC Manual's tables of tension members take
_ROUNDED = 0.98  # a length that was given may fall this far short of the eigenvalue's
_SLIP = 0.1  # a length under this share of its own may be in the wrong unit
_FLAT = 16  # of the two second moments: a plank that is four times as wide as it is deep


def _with_options(design: Design, **options: object) -> Check | None:
    requirements = design.context.requirements
    return overloaded(design, requirements=requirements._replace(options=replace(requirements.options, **options)))  # type: ignore[arg-type]


def _with_length(design: Design, is_sideways: bool, length: float) -> Check | None:
    given: BucklingLengths = design.context.options.buckling_length
    axis = "weak" if is_sideways != design.section.weak_axis else "strong"
    return _with_options(design, buckling_length=replace(given, **{axis: LENGTH.of(length)}))


def _given_lengths(design: Design, display: Display) -> list[Concern]:
    """A length that is shorter than the supports allow in their plane, or than sway or twist allows sideways."""
    columns = design.context.columns
    if design.context.options.buckling_length is None or design.response.axial.range().min.value >= 0:
        return []
    own = columns.by_supports(design.response)
    for is_sideways, given, length, is_doubtful in (
        (False, columns.in_plane, own.in_plane, True),
        (True, columns.sideways, own.sideways, own.sways_sideways),
    ):
        is_slip = bool(given and given < _SLIP * length)
        is_short = given is not None and (is_slip or (is_doubtful and given < _ROUNDED * length))
        if is_short and (check := _with_length(design, is_sideways, length)):
            text = (
                f"Its supports give it a buckling length of {display.text(length, LENGTH, 3)}, at which the "
                f"{check.name} ratio is {check.ratio:.3g}. Leave buckling_length out, or add what holds it."
            )
            return [Concern("buckling", text)]
    if columns.sideways and columns.sideways < own.sideways and (check := _with_length(design, True, 0.0)):
        text = (
            "Whatever shortens its buckling length is taken to stop it twisting too. If it does not, the "
            f"{check.name} ratio is {check.ratio:.3g}. List those braces in bracing."
        )
        return [Concern("buckling", text)]
    return []


def _loaded_at_top(design: Design) -> list[Concern]:
    context = design.context
    if context.bracing.level_is_given or "combined" not in design.checks:
        return []
    if not (check := _with_options(design, load_level="top")):
        return []
    text = (
        f"Its loads are taken at the shear centre. On the top edge they twist it, and the {check.name} ratio is "
        f'{check.ratio:.3g}. Give load_level: "top" to design for that, or "centre".'
    )
    return [Concern("torsion" if context.loading.bends_sideways else "lateral_buckling", text)]


def _net_section(design: Design) -> list[Concern]:
    requirements = design.context.requirements
    keys = requirements.keys
    if not (isinstance(keys, CodeKeys) and keys.net_area is None and design.context.loading.has_axial_load):
        return []
    holed = requirements._replace(keys=replace(keys, net_area=_USUAL_NET_AREA))
    if "tension" not in design.checks or not (check := overloaded(design, requirements=holed, bar=PASSING)):
        return []
    text = (
        f"The net section was not checked. If its connections leave {_USUAL_NET_AREA:.0%} of its area effective, the "
        f"{check.name} ratio is {check.ratio:.3g}. Give net_area, as a share of the whole."
    )
    return [Concern("tension", text)]


def _column_curve(design: Design) -> list[Concern]:
    """By allowable stress. Crookedness and yielding fail a post well short of its Euler load, as AISC's E3 has it."""
    context, section, response = design.context, design.section, design.response
    force, check = -response.axial.range().min.value, design.checks.get("combined") or design.checks.get("bending")
    if context.requirements.has_code or not (
        check and force > 0 and any(load.tension for load in context.loading.loads)
    ):
        return []
    lengths, elasticity = context.columns.lengths(response), context.standard.substance(section).elasticity
    planes = (section.inertia, lengths.in_plane), (stability.other_inertia(section), lengths.sideways)
    euler = force * min(
        euler_factor(elasticity * inertia, length, force) if inertia else math.inf for inertia, length in planes
    )
    left = 0.658 ** min(context.standard.yield_stress(section) * section.area / euler, 2.25)
    ratio = check.ratio + force / section.area / context.standard.allowable * (1 / left - 1)
    if ratio <= AMPLIFIED:
        return []
    text = (
        f"A post this slender keeps only about {left:.0%} of its strength in compression, which takes the ratio to "
        f"{ratio:.3g}. Design it to a code, or lower the allowable stress."
    )
    return [Concern("buckling", text)]


def _lying_flat(design: Design) -> list[Concern]:
    """Then the sideways moment bends its stiffer axis, and may make it buckle."""
    if not 0 < design.response.flexibility_ratio < 1 / _FLAT:
        return []
    text = (
        "It is far stiffer sideways than upright, and its buckling under the sideways moment is not checked. Enter it "
        "the other way round, with its width as its depth."
    )
    return [Concern("lateral_buckling", text)]


def of_design(design: Design, raised: list[Concern], display: Display) -> list[Concern]:
    """For a member that passes its checks. `raised` are the concerns that it already has."""
    if not (design.response.cases.has_axial or design.response.flexibility_ratio):
        return []
    kinds = {concern.check for concern in raised}
    concerns = _given_lengths(design, display) + _net_section(design) + _lying_flat(design)
    concerns += [] if "buckling" in kinds else _column_curve(design)
    return concerns if "lateral_buckling" in kinds else concerns + _loaded_at_top(design)
