"""The screens of a designed frame. Its joints and supports are taken to be held out of its plane."""

import math
from collections.abc import Mapping
from itertools import pairwise

import numpy as np

from beamdesign.core.concerns import OVERHANG_LIMIT, SPAN_LIMIT, UNFACTORED_MARGIN, Concern
from beamdesign.core.statics.solution import chords
from beamdesign.frames import joints
from beamdesign.frames.analysis.bodies import Forces
from beamdesign.frames.analysis.cases import FrameCases
from beamdesign.frames.analysis.displacements import farthest
from beamdesign.frames.analysis.geometry import Path
from beamdesign.frames.analysis.statics import Statics
from beamdesign.frames.by_code import ByCode
from beamdesign.frames.by_stress import ByStress
from beamdesign.frames.design import FrameDesigner, MemberDesign
from beamdesign.numerics.buckling.bands import Stiffness, worst_mode
from beamdesign.numerics.buckling.column import column_factor
from beamdesign.numerics.buckling.lateral import Hold, Mesh, Model
from beamdesign.sections import stability
from beamdesign.sections.material import Substance
from beamdesign.sections.section import Section
from beamdesign.sections.stability import rigidities
from beamdesign.standards.screens import loads, materials, sections
from beamdesign.standards.screens.stability import AMPLIFIED, EULER_MARGIN, bowing, free_angle, near_euler_load
from beamdesign.units.display import Display
from beamdesign.units.kinds import SIZE

_MOST_OF_A_KIND = 3  # members named for one check
_BRACING = 'Brace it, and give bracing = {spacing = ...} or "continuous".'
_OTHER_EDGE = (
    '"continuous" holds only its upper edge. Brace the other, and give bracing = ["continuous", {spacing = ...}].'
)
_SNAP_SHARE = 1 / (3 * math.sqrt(3))  # the limit load of a shallow two-bar truss, over its load by linear theory
_STIFFENED = 1e3  # on each EI, so that the members can only shorten
_CURVE_SAMPLES = 200
_LEAST_CURVATURE = 1e-12  # keeps the radius of a nearly straight curve finite
_LEAST_INNER_RADIUS = 1e-3  # of half the depth: keeps Wahl's factor finite
_MOST_STEPS = 50  # changes of axial force that get a node of their own

# 1 where a positive moment compresses the edge that a deck holds, and -1 where a negative one does.
Senses = tuple[int, ...]


def _tight_curve(design: MemberDesign, path: Path) -> list[Concern]:
    """Winkler's theory raises the stress on the inside of a bend. The factor is Wahl's, for a rectangle."""
    if all(len(piece) == 1 for piece in path.cos.pieces):
        return []
    places = np.linspace(0.0, path.length, _CURVE_SAMPLES)
    angles = np.unwrap(np.arctan2(path.sin.sample(places), path.cos.sample(places)))
    sharpest = max(np.abs(np.diff(angles)).max() * design.section.depth, _LEAST_CURVATURE)
    index = 2 * places[1] / sharpest  # the radius over half the depth
    ratio = design.utilisation * (3 * index - 1) / (3 * max(index - 1, _LEAST_INNER_RADIUS))
    if design.utilisation > 1 or ratio <= AMPLIFIED:
        return []
    text = (
        f"Its radius is only {index / 2:.2g} times its depth, so the inside of the bend is stressed more than M/S "
        f"says, and the ratio may reach {ratio:.3g}. Ease the curve, or check it as a curved bar."
    )
    return [Concern("bending", text)]


def _snap_through(designer: FrameDesigner, statics: Statics, designs: Mapping[str, MemberDesign]) -> list[Concern]:
    """Members too stiff to bend can still give way by shortening, if they meet at a shallow angle."""
    mode = designer.mode(statics, designs, _STIFFENED)
    if mode is None or (factor := _SNAP_SHARE * mode.factor) >= EULER_MARGIN:
        return []
    text = (
        f"The frame is so shallow that it snaps through at about {factor:.2g} times its loads, as its members shorten; "
        "it should stand twice them. Give it more rise, or heavier members."
    )
    return [Concern("buckling", text)]


def _out_of_plane(
    section: Section, substance: Substance, forces: Forces, holds: dict[float, Hold], display: Display
) -> list[Concern]:
    force, length = -forces.axial.range().min.value, forces.axial.edges[-1]
    if force <= 0:
        return []
    rigidity = substance.elasticity * stability.other_inertia(section)
    if not rigidity:
        text = "It is in compression, and buckling out of the frame's plane cannot be screened without its Iy."
        return [Concern("buckling", text)]
    cuts = sorted({0.0, length, *holds})
    longest = max((end - start) * (1 if {start, end} <= holds.keys() else 2) for start, end in pairwise(cuts))
    if {0.0, length} <= holds.keys() and math.pi**2 * rigidity / longest**2 >= EULER_MARGIN * force:
        return []
    clamps = [at for at, hold in holds.items() if Hold.TURN in hold]
    steps = forces.axial.edges[:_MOST_STEPS]
    factor = column_factor(cuts, steps, lambda _: rigidity, forces.axial, dict.fromkeys(holds), clamps)
    if factor >= EULER_MARGIN:
        return []
    where = f"out of the frame's plane{sections.assuming(substance, display)}"
    return [near_euler_load("It", force, factor, where, display)]


def _lateral(
    section: Section, substance: Substance, forces: Forces, holds: dict[float, Hold], deck: Senses, display: Display
) -> list[Concern]:
    """The member is laid out straight, with every load on the edge that is worse, or on the edge that a deck holds."""
    if not (forces.moment.range().abs_max.value and stability.can_buckle_sideways(section)):
        return []
    if (rigidity := rigidities(section, substance)) is None:
        return [Concern("lateral_buckling", f"Buckling sideways cannot be screened without its Iy and J. {_BRACING}")]
    mesh = Mesh(forces.moment.edges[-1], holds, [])
    model, moments = Model(mesh, [rigidity], deck=bool(deck)), forces.moment.sample(mesh.places, 0)
    forces_on_it = np.abs(np.diff(forces.shear.sample(mesh.places, 0), prepend=0.0, append=0.0))
    raised = np.append(forces_on_it[:-2], forces_on_it[-2:].sum()) * (
        0.0 if deck else max(rigidity.top, -rigidity.bottom)
    )
    # Without a deck it is not known which way up the section is, so both are tried.
    loadings = [Stiffness(model.elastic, model.load_terms(sign * moments, raised)[0]) for sign in deck or (1, -1)]
    if (worst := worst_mode(loadings, UNFACTORED_MARGIN)) is None:
        return []
    text = (
        f"It buckles sideways at {worst[1].factor:.3g} times its loads{sections.assuming(substance, display)}. "
        f"{_OTHER_EDGE if deck else _BRACING}"
    )
    return [Concern("lateral_buckling", text)]


def _deflection(
    section: Section, substance: Substance, forces: Forces, supports: list[float], display: Display
) -> list[Concern]:
    """The member's own bending, from the line through its joints or from the tangent where it is clamped."""
    length = forces.moment.edges[-1]
    if not (section.inertia and forces.moment.range().abs_max.value):
        return []
    slope = forces.moment.scaled(1 / (substance.elasticity * section.inertia)).integral()
    curve, first, last = slope.integral(), supports[0], supports[-1]
    tilt = (curve(last) - curve(first)) / (last - first) if last > first else slope(first)
    curve = curve.plus(chords([(0.0, 0.0), (length, length)], length), -tilt)
    sag = curve.plus(chords([(at, curve(at)) for at in supports], length), -1.0)
    for start, end in pairwise(sorted({0.0, length, *supports})):
        limit = SPAN_LIMIT if start in supports and end in supports else OVERHANG_LIMIT
        if (size := sag.between(start, end).range().abs_max.value) > (end - start) / limit:
            text = (
                f"It bends by {display.text(size, SIZE)}{sections.assuming(substance, display)}, which is "
                f"L/{(end - start) / size:.3g}; even L/{limit} is seldom accepted. Use a stiffer section."
            )
            return [Concern("deflection", text)]
    return []


def _of_member(designer: ByStress, name: str, design: MemberDesign, forces: Forces, display: Display) -> list[Concern]:
    section, stresses = design.section, designer.stresses
    substance, allowable = designer.substance(section), max(stresses.tension, stresses.compression)
    path, holds = designer.frame.bodies[name].path, designer.holds(name)
    concerns = _tight_curve(design, path)
    if designer.braces(name)[0]:
        concerns += _lateral(section, substance, forces, holds, designer.senses(name), display)
    else:
        concerns += _out_of_plane(section, substance, forces, holds, display)
        concerns += _lateral(section, substance, forces, holds, (), display)
        bending = forces.moment.range().abs_max.value / section.modulus
        concerns += free_angle(section, bending / allowable if allowable else 0.0)
    squeezed = dict.fromkeys(("top", "bottom"), max(-design.stress.min.value, 0.0))
    uniform = max(-forces.axial.range().min.value, 0.0) / section.area
    concerns += sections.local_buckling(stability.plates(section), squeezed, uniform, substance, False, display)
    if not stresses.shear:
        stress = forces.shear.range().abs_max.value / stability.shear_area(section)
        concerns += sections.shear(stress, allowable, substance, False, display)
    if not allowable:
        concerns += sections.bending(design.stress.abs_max.value, substance, False, display)
    return concerns + _deflection(section, substance, forces, designer.frame.joints(name), display)


def _in_plane(
    designer: FrameDesigner, statics: Statics, designs: Mapping[str, MemberDesign], display: Display
) -> list[Concern]:
    if not all(design.section.inertia for design in designs.values()):
        if all(forces.axial.range().min.value >= 0 for forces in statics.members.values()):
            return []
        return [Concern("buckling", "Buckling in the frame's plane cannot be screened without the I of every section.")]
    mode = designer.mode(statics, designs)
    if mode is None:
        return []
    if mode.factor < EULER_MARGIN:
        assumption = sections.assuming(designer.substance(designs[mode.members[0]].section), display)
        text = (
            f"The frame buckles in its own plane at {mode.factor:.3g} times its loads{assumption}; it should stand "
            f"twice them. Stiffen or brace {', '.join(mode.members[:_MOST_OF_A_KIND])}."
        )
        return [Concern("buckling", text)]
    concerns = _snap_through(designer, statics, designs)
    for name in mode.members:
        design = designs[name]
        axial = max(-statics.members[name].axial.range().min.value, 0.0) / design.section.area
        concerns += bowing(f"member {name}", design.utilisation, axial, design.stress.abs_max.value, mode.factor)
    return concerns[:_MOST_OF_A_KIND]


def _sway(
    designer: FrameDesigner, statics: Statics, designs: Mapping[str, MemberDesign], display: Display
) -> list[Concern]:
    """Where joints pass on moment, members that are each stiff enough may together move too far."""
    if not (designer.frame.frame.rigid or statics.redundancy):
        return []
    movements = statics.movements(designer.rigidities(designs)) or {}
    greatest = max(map(farthest, movements.values()), default=0.0)
    longest = max(body.path.length for body in designer.frame.bodies.values())
    if greatest <= longest / OVERHANG_LIMIT:
        return []
    text = (
        f"The frame moves {display.text(greatest, SIZE)}, which is more than its longest member over "
        f"{OVERHANG_LIMIT:g}. Use stiffer sections, or brace it."
    )
    return [Concern("deflection", text)]


def _by_stress(
    designer: ByStress, cases: FrameCases, designs: Mapping[str, MemberDesign], display: Display
) -> tuple[list[Concern], list[tuple[str, Concern]]]:
    """The concerns about the whole frame, and those about its members."""
    whole: list[Concern] = []
    of_members = []
    for combination in cases.combinations:
        statics = cases.under(combination)
        own = {
            name: designer.check_under(name, one.section, statics.members[name], "") for name, one in designs.items()
        }
        if all(check.passes for design in designs.values() for check in design.checks if check.only_if_broken):
            whole = whole or _in_plane(designer, statics, own, display)
        for name, design in own.items():
            of_members += [
                (name, concern) for concern in _of_member(designer, name, design, statics.members[name], display)
            ]
    for design in designs.values():
        substance = designer.substance(design.section)
        whole += materials.of_material(design.section, substance, designer.material, display)
        whole += designer.stresses.doubts(substance, False, display)
    if cases.loading.combinations:
        whole += loads.incomplete(cases.loading, by_strength=False)
    return whole, of_members


def _by_code(
    designer: ByCode, cases: FrameCases, designs: Mapping[str, MemberDesign], display: Display
) -> tuple[list[Concern], list[tuple[str, Concern]]]:
    sway = designer.sway
    whole = _snap_through(designer, cases.under(sway.combination), designs) if sway and sway.matters else []
    of_members = [
        (name, one) for name, design in designs.items() for one in designer.member_concerns(name, design, display)
    ]
    shared = ("material", "combinations")
    whole += [concern for _, concern in of_members if concern.check in shared]
    return whole, [(name, concern) for name, concern in of_members if concern.check not in shared]


def of_frame(
    designer: ByStress | ByCode, cases: FrameCases, designs: Mapping[str, MemberDesign], display: Display
) -> list[Concern]:
    """The concerns about the whole frame, then those about its members."""
    if isinstance(designer, ByCode):
        concerns, of_members = _by_code(designer, cases, designs, display)
    else:
        concerns, of_members = _by_stress(designer, cases, designs, display)
    concerns += next(filter(None, (_sway(designer, cases.under(one), designs, display) for one in cases.service)), [])
    concerns += joints.unheld(designer, cases, designs) if any(design.checks for design in designs.values()) else []
    by_check: dict[str, list[tuple[str, Concern]]] = {}
    for name, concern in of_members:
        raised = by_check.setdefault(concern.check, [])
        if len(cases.combinations) == 1 or all(name != other for other, _ in raised):
            raised.append((name, concern))
    for check, raised in by_check.items():
        concerns += [Concern(check, f"Member {name}: {concern.text}") for name, concern in raised[:_MOST_OF_A_KIND]]
        if others := [name for name, _ in raised[_MOST_OF_A_KIND:]]:
            concerns.append(Concern(check, f"The same holds for members {', '.join(others)}."))
    return list(dict.fromkeys(concerns))
