"""A frame's calculation."""

from beamdesign.core.envelope import Envelope
from beamdesign.core.output import curve_stations
from beamdesign.core.working import Check
from beamdesign.documents import parts
from beamdesign.documents.document import Block, Cell, Chart, Heading, Notes, Picture, Sheet, Table, Verdict
from beamdesign.documents.parts import Column, table_of
from beamdesign.frames import sketch as frame_sketch
from beamdesign.frames.result import FORCES, FrameOutcome
from beamdesign.sections.listing import section_name
from beamdesign.units import kinds
from beamdesign.units.display import Display
from beamdesign.units.kinds import FORCE, LENGTH, MOMENT

_COMPONENTS: list[Column] = [("Fx", FORCE), ("Fy", FORCE)]


def _checks(outcome: FrameOutcome) -> list[tuple[str, Check]]:
    return [each for name, design in outcome.designs.items() for each in parts.named(design.checks, f"Member {name}, ")]


def verdict(outcome: FrameOutcome) -> Verdict:
    text = outcome.display.text
    moment, axial = text(outcome.greatest("moment"), MOMENT), text(outcome.greatest("axial"), FORCE)
    solved = f"Greatest moment {moment}, axial force {axial}"
    counted = [each for each in _checks(outcome) if each[1].may_govern]
    return parts.verdict_of("The frame", max(counted, key=lambda each: each[1].ratio, default=None), solved)


def _members(outcome: FrameOutcome) -> list[Block]:
    rows: list[list[Cell]] = [
        [name + ", two-force" * outcome.is_two_force(name), *(x for curve in forces for x in curve.range().extreme[:2])]
        for name, forces in outcome.statics.members.items()
    ]
    columns: list[Column] = [
        each for name, kind in FORCES.items() for each in ((name.capitalize(), kind), ("at", LENGTH))
    ]
    blocks: list[Block] = [table_of([("Member", None), *columns], rows, outcome.display)]
    if outcome.designs:
        chosen: list[list[Cell]] = [
            [
                name,
                section_name(each.section, outcome.display),
                each.weight / kinds.GRAVITY or None,
                each.stress.extreme.value,
                each.utilisation if each.checks else None,
            ]
            for name, each in outcome.designs.items()
        ]
        columns = [
            ("Member", None),
            ("Section", None),
            ("Mass", kinds.MASS_PER_LENGTH),
            ("Stress", kinds.STRESS),
            ("Ratio", kinds.NUMBER),
        ]
        statuses = [
            "" if all(check.passes for check in each.checks) else "inadequate" for each in outcome.designs.values()
        ]
        blocks.append(table_of(columns, chosen, outcome.display, trim=True)._replace(statuses=statuses))
    return blocks


def _reactions(outcome: FrameOutcome) -> list[Block]:
    held = zip(outcome.frame.frame.supports, outcome.statics.reactions)
    rows: list[list[Cell]] = [
        [f"{each.type} at {each.at}", force.real, force.imag, moment or None] for each, (force, moment) in held
    ]
    blocks: list[Block] = [
        table_of([("Support", None), *_COMPONENTS, ("Moment", MOMENT)], rows, outcome.display, trim=True)
    ]
    pins = outcome.statics.pins.items()
    rows = [
        [f"{pin}, on {name}", force.real, force.imag, abs(force)]
        for pin, on in pins
        for name, force in on.items()
        if len(on) > 1
    ]
    return blocks + [table_of([("Pin", None), *_COMPONENTS, ("Size", FORCE)], rows, outcome.display)] * bool(rows)


def _stations(outcome: FrameOutcome) -> Table:
    rows: list[list[Cell]] = []
    for name, forces in outcome.statics.members.items():
        path = outcome.frame.bodies[name].path
        places = outcome.places[name] or sorted({*path.stops, *(path.length * quarter / 4 for quarter in range(5))})
        rows += [[name, *row] for row in parts.sided_rows(curve_stations(forces._asdict(), places), list(FORCES))]
    columns: list[Column] = [("Member", None), ("Along", LENGTH), ("Side", None)]
    return table_of(
        columns + [(name.capitalize(), kind) for name, kind in FORCES.items()], rows, outcome.display, trim=True
    )


def summary(outcome: FrameOutcome) -> list[Block]:
    return [*_members(outcome), *_reactions(outcome), *([_stations(outcome)] if any(outcome.places.values()) else [])]


def diagrams(outcome: FrameOutcome) -> list[Picture | Chart]:
    return [*frame_sketch.pictures(outcome)]


def main_chart(outcome: FrameOutcome, display: Display) -> Chart:
    name, forces = max(outcome.statics.members.items(), key=lambda each: each[1].moment.range().abs_max.value)
    return parts.diagram("Moment", Envelope.of(forces.moment), MOMENT, display, "Along")._replace(
        title=f"Moment in {name}"
    )


def _inputs(outcome: FrameOutcome) -> list[Block]:
    frame, display = outcome.frame, outcome.display
    points: list[list[Cell]] = [[name, point.real, point.imag] for name, point in frame.points.items()]
    members: list[list[Cell]] = [
        [each.name, " - ".join(each.path), each.curve, frame.bodies[each.name].path.length, outcome.weights[each.name]]
        for each in frame.frame.members
    ]
    loads: list[list[Cell]] = [
        [f"at {pin}", force.real, force.imag, None] for pin, force in frame.on_pins.items() if force
    ]
    for name, body in frame.bodies.items():
        loads += [
            [f"on {name} at {display.text(at, LENGTH)}", f.real, f.imag, couple or None]
            for at, f, couple in body.pushes
        ]
        loads += [[f"along {name}, in all", round(wx.area(), 6), round(wy.area(), 6), None] for wx, wy in body.spread]
    columns: list[Column] = [
        ("Member", None),
        ("Path", None),
        ("Curve", None),
        ("Length", LENGTH),
        ("Weight", kinds.INTENSITY),
    ]
    return [
        table_of([("Point", None), ("x", LENGTH), ("y", LENGTH)], points, display),
        table_of(columns, members, display, trim=True),
        *[table_of([("Load, with any rope's", None), *_COMPONENTS, ("Couple", MOMENT)], loads, display, True)]
        * bool(loads),
    ]


def calculation(outcome: FrameOutcome) -> list[Block]:
    assumptions = [
        "Members are rigid, and pinned where they share a point. Forces are along the axes, y up; tension is positive.",
        "Shear and moment have a beam's signs, seen with the member's path running left to right.",
        "Joints and supports are held out of the frame's plane. Buckling short of the Euler load, thin plates and "
        "deflection are screened, and raise a concern.",
        "Not checked: the pins, the sway of the whole frame, and the extra stress of a tight curve.",
    ]
    return [
        *_members(outcome),
        Heading("Input, as understood"),
        *_inputs(outcome),
        Heading("Assumptions"),
        Notes(assumptions),
        Heading("Reactions and pin forces"),
        *_reactions(outcome),
        Heading("Diagrams"),
        *diagrams(outcome),
        *parts.calculations(_checks(outcome), outcome.display),
    ]


def listings(outcome: FrameOutcome) -> list[Sheet]:
    return [Sheet("Stations", "Stations", [_stations(outcome)], listing=True)]
