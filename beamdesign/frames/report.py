"""A frame's calculation."""

from beamdesign.core.envelope import Envelope
from beamdesign.core.output import curve_stations
from beamdesign.documents import parts
from beamdesign.documents.document import (
    Block,
    Calculation,
    Cell,
    Chart,
    Heading,
    Notes,
    Picture,
    Sheet,
    Stack,
    Table,
    Verdict,
)
from beamdesign.documents.parts import Column, table_of
from beamdesign.frames import sketch as frame_sketch
from beamdesign.frames.result import FORCES, FrameOutcome
from beamdesign.numerics.tolerances import NEGLIGIBLE
from beamdesign.sections.listing import section_name
from beamdesign.units import kinds
from beamdesign.units.display import Display
from beamdesign.units.kinds import FORCE, LENGTH, MOMENT

_COMPONENTS: list[Column] = [("Fx", FORCE), ("Fy", FORCE)]


def _checks(outcome: FrameOutcome) -> list[Calculation]:
    return [
        parts.calculation_of(check, outcome.report_display, f"Member {name}")
        for name, design in outcome.designs.items()
        for check in design.checks
    ]


def verdict(outcome: FrameOutcome) -> Verdict:
    """Of the whole frame."""
    text = outcome.report_display.text
    moment, axial = text(outcome.greatest("moment"), MOMENT), text(outcome.greatest("axial"), FORCE)
    solved = f"Greatest moment {moment}, axial force {axial}"
    return parts.verdict_of("The frame", parts.governing_of(_checks(outcome)), solved)


def _force_scale(outcome: FrameOutcome) -> float:
    """A force against which a far smaller one is only rounding."""
    longest = max(body.path.length for body in outcome.frame.bodies.values())
    return max(outcome.greatest("axial"), outcome.greatest("shear"), outcome.greatest("moment") / longest)


def _without_noise(value: float, scale: float) -> float:
    return value if abs(value) > NEGLIGIBLE * scale else 0.0


def _members(outcome: FrameOutcome) -> Table:
    """The greatest forces in each member, and its section."""
    display, scale = outcome.report_display, _force_scale(outcome)
    rows: list[list[Cell]] = []
    for name, forces in outcome.statics.members.items():
        greatest, least = (_without_noise(peak.value, scale) for peak in forces.axial.range())
        sense = " and ".join(word for word, acts in (("tension", greatest > 0), ("compression", least < 0)) if acts)
        row: list[Cell] = [f"{name}, two-force" if outcome.is_two_force(name) else name, sense]
        for curve in forces:
            peak = curve.range().extreme
            row += [_without_noise(peak.value, scale), peak.at]
        rows.append(row)
    columns: list[Column] = [("Member", None), ("In", None)]
    for name, kind in FORCES.items():
        columns += [(name.capitalize(), kind), ("at", LENGTH)]
    return table_of(columns, rows, display)


def _sections(outcome: FrameOutcome) -> Table:
    display = outcome.report_display
    rows: list[list[Cell]] = []
    statuses = []
    for name, design in outcome.designs.items():
        mass, ratio = design.weight / kinds.GRAVITY or None, design.utilisation if design.checks else None
        rows.append([name, section_name(design.section, display), mass, design.stress.extreme.value, ratio])
        statuses.append("" if all(check.passes for check in design.checks) else "inadequate")
    columns: list[Column] = [("Member", None), ("Section", None), (display.worded("Mass"), kinds.MASS_PER_LENGTH)]
    columns += [("Stress", kinds.STRESS), ("Ratio", kinds.NUMBER)]
    return table_of(columns, rows, display, trim=True)._replace(statuses=statuses)


def _components(force: complex, scale: float) -> list[Cell]:
    return [_without_noise(force.real, scale), _without_noise(force.imag, scale)]


def _reactions(outcome: FrameOutcome) -> Table:
    scale = _force_scale(outcome)
    rows: list[list[Cell]] = [
        [f"{support.type} at {support.at}", *_components(force, scale), _without_noise(moment, scale) or None]
        for support, (force, moment) in zip(outcome.frame.frame.supports, outcome.statics.reactions)
    ]
    return table_of([("Support", None), *_COMPONENTS, ("Moment", MOMENT)], rows, outcome.report_display, trim=True)


def _pins(outcome: FrameOutcome) -> list[Block]:
    scale = _force_scale(outcome)
    rows: list[list[Cell]] = [
        [f"{pin}, on {name}", *_components(force, scale), _without_noise(abs(force), scale)]
        for pin, on in outcome.statics.pins.items()
        for name, force in on.items()
        if len(on) > 1
    ]
    return [table_of([("Pin", None), *_COMPONENTS, ("Size", FORCE)], rows, outcome.report_display)] if rows else []


def _displacements(outcome: FrameOutcome) -> list[Block]:
    rows: list[list[Cell]] = [[point, *moved] for point, moved in outcome.displacements.items()]
    columns: list[Column] = [("Point", None), ("Moves in x", kinds.SIZE), ("Moves in y", kinds.SIZE)]
    return [table_of([*columns, ("Turns", kinds.SLOPE)], rows, outcome.report_display, trim=True)] if rows else []


def _stations(outcome: FrameOutcome) -> Table:
    rows: list[list[Cell]] = []
    for name, forces in outcome.statics.members.items():
        path = outcome.frame.bodies[name].path
        places = outcome.places[name] or sorted({*path.stops, *(path.length * quarter / 4 for quarter in range(5))})
        rows += [[name, *row] for row in parts.sided_rows(curve_stations(forces._asdict(), places), list(FORCES))]
    columns: list[Column] = [("Member", None), ("Along", LENGTH), ("Side", None)]
    return table_of(
        columns + [(name.capitalize(), kind) for name, kind in FORCES.items()], rows, outcome.report_display, trim=True
    )


def summary(outcome: FrameOutcome) -> list[Block]:
    """The members, the reactions and the pins."""
    blocks: list[Block] = [_members(outcome)]
    if outcome.designs:
        blocks.append(_sections(outcome))
    blocks += [_reactions(outcome), *_pins(outcome), *_displacements(outcome)]
    return [*blocks, _stations(outcome)] if any(outcome.places.values()) else blocks


def diagrams(outcome: FrameOutcome) -> list[Picture | Chart]:
    """The loaded frame, and each force drawn along its members."""
    return [*frame_sketch.pictures(outcome)]


def main_chart(outcome: FrameOutcome, display: Display) -> Chart:
    """The moment in the member that has the greatest."""
    members = outcome.statics.members
    name = max(members, key=lambda name: members[name].moment.range().abs_max.value)
    chart = parts.diagram("Moment", Envelope.of(members[name].moment), MOMENT, display, "Along")
    return chart._replace(title=f"Moment in {name}")


def _geometry(outcome: FrameOutcome) -> list[Block]:
    frame, display = outcome.frame, outcome.report_display
    points: list[list[Cell]] = [[name, point.real, point.imag] for name, point in frame.points.items()]
    members: list[list[Cell]] = []
    for member in frame.frame.members:
        length = frame.bodies[member.name].path.length
        members.append([member.name, " - ".join(member.path), member.curve, length, outcome.weights[member.name]])
        members[-1] += [rigidity or None for rigidity in frame.rigidities[member.name]]
    columns: list[Column] = [("Member", None), ("Path", None), ("Curve", None), ("Length", LENGTH)]
    return [
        table_of([("Point", None), ("x", LENGTH), ("y", LENGTH)], points, display),
        table_of(
            [*columns, ("Weight", kinds.INTENSITY), ("EI", kinds.RIGIDITY), ("EA", FORCE)], members, display, trim=True
        ),
    ]


def _loads(outcome: FrameOutcome) -> list[tuple[str, complex, float]]:
    """Each load with its place, its force and its couple. The members' weights come last."""
    frame, display = outcome.frame, outcome.report_display
    loads = [(f"at {pin}", force, 0.0) for pin, force in frame.on_pins.items() if force]
    weight = 0.0
    for name, body in frame.bodies.items():
        loads += [(f"on {name} at {display.text(at, LENGTH)}", force, couple) for at, force, couple in body.pushes]
        loads += [(f"along {name}, in all", complex(wx.area(), wy.area()), 0.0) for wx, wy in body.spread]
        weight += (outcome.weights[name] or 0.0) * body.path.length
    return [*loads, ("the members' own weight", -1j * weight, 0.0)] if weight else loads


def _load_table(outcome: FrameOutcome) -> Table:
    scale = _force_scale(outcome)
    rows = [[place, *_components(force, scale), couple or None] for place, force, couple in _loads(outcome)]
    return table_of(
        [("Load, with any rope's", None), *_COMPONENTS, ("Couple", MOMENT)], rows, outcome.report_display, True
    )


def _balance(outcome: FrameOutcome) -> list[Block]:
    display, scale = outcome.report_display, _force_scale(outcome)
    loads = sum((force for _, force, _ in _loads(outcome)), 0j)
    reactions = sum((force for force, _ in outcome.statics.reactions), 0j)
    return [
        parts.balance("Along x", loads.real, reactions.real, FORCE, display, scale),
        parts.balance("Along y", loads.imag, reactions.imag, FORCE, display, scale),
    ]


def page_one(outcome: FrameOutcome) -> list[Block]:
    """The loaded frame, its loads, its members and its reactions."""
    blocks: list[Block] = [diagrams(outcome)[0], Heading("Loads"), *parts.on_page_one(_load_table(outcome), "loads")]
    members = _sections(outcome) if outcome.designs else _members(outcome)
    blocks += [
        Heading("Members"),
        *parts.on_page_one(members, "members", by_size=bool(outcome.designs)),
        *parts.checks_on_page_one(_checks(outcome)),
    ]
    blocks += [Heading("Reactions"), *parts.on_page_one(_reactions(outcome), "supports"), *_balance(outcome)]
    unchecked = [] if outcome.checked else ["the members' strength"]
    return [*blocks, parts.not_checked([*unchecked, "pins and connections", "the sway of the whole frame"])]


def calculation(outcome: FrameOutcome) -> list[Block]:
    """The diagrams, the forces, the geometry and the working."""
    rigid = outcome.frame.frame.rigid
    joints = f", but are joined rigidly at {', '.join(rigid)}" if rigid else ""
    assumptions = [
        f"Members are pinned where they share a point{joints}. Forces are along the axes, y up; tension is positive.",
        "Forces are found on the frame as it stands unloaded, so its sway adds nothing to them.",
        "Shear and moment have a beam's signs, seen with the member's path running left to right.",
        "Joints and supports are held out of the frame's plane. Buckling short of the Euler load, thin plates, tight "
        "curves and deflection are screened, and raise a concern.",
    ]
    blocks: list[Block] = [Heading("Diagrams"), *(Stack([drawing]) for drawing in diagrams(outcome)[1:])]
    blocks += [Heading("Forces in members and pins"), _members(outcome), *_pins(outcome)]
    if outcome.displacements:
        blocks += [Heading("Displacements"), *_displacements(outcome)]
    blocks += [Heading("Geometry"), *_geometry(outcome), Heading("Assumptions"), Notes(assumptions)]
    blocks += parts.in_full(_load_table(outcome), "Every load") + parts.in_full(_reactions(outcome), "Every reaction")
    return blocks + parts.in_full(_sections(outcome), "Every section") + parts.working(_checks(outcome))


def listings(outcome: FrameOutcome) -> list[Sheet]:
    """Stations are printed only if they were asked for."""
    is_asked = any(outcome.places.values())
    return [Sheet("Stations", "Stations", [_stations(outcome)], listing=True, workbook_only=not is_asked)]
