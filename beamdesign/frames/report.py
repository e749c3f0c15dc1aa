"""A frame's calculation."""

from beamdesign.core.envelope import Envelope
from beamdesign.core.forces import Extent
from beamdesign.core.output import curve_stations
from beamdesign.documents import parts
from beamdesign.documents.document import (
    Block,
    Calculation,
    Cell,
    Chart,
    Facts,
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
from beamdesign.frames.by_code import ByCode
from beamdesign.frames.result import FORCES, FrameOutcome
from beamdesign.numerics.tolerances import NEGLIGIBLE
from beamdesign.sections.listing import section_name
from beamdesign.units import kinds
from beamdesign.units.display import Display, figures
from beamdesign.units.kinds import FORCE, LENGTH, MOMENT

_COMPONENTS: list[Column] = [("Fx", FORCE), ("Fy", FORCE)]


def calculations(outcome: FrameOutcome) -> list[Calculation]:
    """Each check, with its working."""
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
    return parts.verdict_of("The frame", parts.governing_of(calculations(outcome)), solved)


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
    for name in outcome.frame.bodies:
        forces = [outcome.envelopes[force][name] for force in FORCES]
        greatest, least = (_without_noise(peak.value, scale) for peak in forces[0].range())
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


def _extent_rows(outcome: FrameOutcome, label: str, extents: tuple[Extent, ...]) -> list[list[Cell]]:
    """One row, or one for the greatest and one for the least."""
    scale = _force_scale(outcome)
    labels = (f"{label}, greatest", f"{label}, least") if outcome.varies else (label,)
    return [
        [words, *(_without_noise(value, scale) for value in values)] for words, values in zip(labels, zip(*extents))
    ]


def _reactions(outcome: FrameOutcome) -> Table:
    rows: list[list[Cell]] = []
    for index, support in enumerate(outcome.frame.frame.supports):
        own = _extent_rows(outcome, f"{support.type} at {support.at}", outcome.reaction(index))
        rows += [[*row[:3], row[3] or None] for row in own]
    return table_of([("Support", None), *_COMPONENTS, ("Moment", MOMENT)], rows, outcome.report_display, trim=True)


def _pins(outcome: FrameOutcome) -> list[Block]:
    rows: list[list[Cell]] = []
    for pin, on in outcome.statics.pins.items():
        for name, force in on.items() if len(on) > 1 else ():
            size = None if outcome.varies else _without_noise(abs(force), _force_scale(outcome))
            rows += [[*row, size] for row in _extent_rows(outcome, f"{pin}, on {name}", outcome.pin_force(pin, name))]
    columns: list[Column] = [("Pin", None), *_COMPONENTS, ("Size", FORCE)]
    return [table_of(columns, rows, outcome.report_display, trim=True)] if rows else []


def _facts(outcome: FrameOutcome) -> list[Block]:
    """The method, and how far the frame is from buckling."""
    facts, designer = [], outcome.designer if outcome.designs else None
    if isinstance(designer, ByCode):
        names = (designer.standard.material_name(design.section) for design in outcome.designs.values())
        facts += [("Method", designer.standard.title), ("Material", ", ".join(dict.fromkeys(filter(None, names))))]
    if outcome.checked and outcome.buckling:
        name, factor = outcome.buckling
        facts.append(("Buckles in its plane at", f"{figures(factor, 3)} times {name or 'the loads'}"))
    if isinstance(designer, ByCode) and designer.sway and designer.sway.matters:
        amplifier = 1 / (1 - 1 / designer.sway.factor)
        facts.append(
            (
                "Sway",
                f"is amplified {amplifier:.2f} times in the checks, with a lean of 1/{1 / designer.sway.rule.lean:.0f}",
            )
        )
    if outcome.varies:
        facts.append(("Drawn under", outcome.shown.name))
    return [Facts([fact for fact in facts if fact[1]])] if facts else []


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
    blocks: list[Block] = [*_facts(outcome), _members(outcome)]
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


def _loads(outcome: FrameOutcome) -> list[tuple[str, complex, float, str | None]]:
    """Each load with its place, its force, its couple and its case. The members' weights come last."""
    frame, display, loading = outcome.frame, outcome.report_display, outcome.cases.loading
    loads = []
    for (pushes, spread, on_pins, _), load in zip(frame.applied, loading.loads):
        loads += [(f"at {pin}", force, 0.0, load.case) for pin, force in on_pins if force]
        loads += [
            (f"on {name} at {display.text(at, LENGTH)}", force, couple, load.case)
            for name, (at, force, couple) in pushes
        ]
        loads += [(f"along {name}, in all", complex(wx.area(), wy.area()), 0.0, load.case) for name, wx, wy in spread]
    weight = sum((outcome.weights[name] or 0.0) * body.path.length for name, body in frame.bodies.items())
    return [*loads, ("the members' own weight", -1j * weight, 0.0, loading.weight_case)] if weight else loads


def _load_table(outcome: FrameOutcome) -> Table:
    scale, has_cases = _force_scale(outcome), any(load.case for load in outcome.cases.loading.loads)
    rows = [
        [place, *_components(force, scale), couple or None, case if has_cases else None]
        for place, force, couple, case in _loads(outcome)
    ]
    columns: list[Column] = [("Load, with any rope's", None), *_COMPONENTS, ("Couple", MOMENT), ("Case", None)]
    return table_of(columns, rows, outcome.report_display, True)


def _balance(outcome: FrameOutcome) -> list[Block]:
    display, scale = outcome.report_display, _force_scale(outcome)
    loads = sum((outcome.shown.factors.get(case, 0.0) * force for _, force, _, case in _loads(outcome)), 0j)
    reactions = sum((force for force, _ in outcome.statics.reactions), 0j)
    under = f", under {outcome.shown.name}" if outcome.shown.name else ""
    return [
        parts.balance(f"Along x{under}", loads.real, reactions.real, FORCE, display, scale),
        parts.balance(f"Along y{under}", loads.imag, reactions.imag, FORCE, display, scale),
    ]


def page_one(outcome: FrameOutcome) -> list[Block]:
    """The loaded frame, its loads, its members and its reactions."""
    blocks: list[Block] = [
        diagrams(outcome)[0],
        *_facts(outcome),
        Heading("Loads"),
        *parts.on_page_one(_load_table(outcome), "loads"),
    ]
    members = _sections(outcome) if outcome.designs else _members(outcome)
    blocks += [
        Heading("Members"),
        *parts.on_page_one(members, "members", by_size=bool(outcome.designs)),
        *parts.checks_on_page_one(calculations(outcome)),
    ]
    blocks += [Heading("Reactions"), *parts.on_page_one(_reactions(outcome), "supports"), *_balance(outcome)]
    return [*blocks, parts.not_checked(_not_checked(outcome))]


def _not_checked(outcome: FrameOutcome) -> list[str]:
    if outcome.designs and isinstance(outcome.designer, ByCode):
        return [*outcome.designer.standard.not_checked, "what holds the joints out of the frame's plane", "deflection"]
    unchecked = [] if outcome.checked else ["the members' strength"]
    return [*unchecked, "pins and connections", "the sway of the whole frame"]


def _assumptions(outcome: FrameOutcome) -> list[str]:
    rigid, loading = outcome.frame.frame.rigid, outcome.cases.loading
    joints = f", but are joined rigidly at {', '.join(rigid)}" if rigid else ""
    lines = [
        f"Members are pinned where they share a point{joints}. Forces are along the axes, y up; tension is positive.",
        "The forces in tables and diagrams are those of the frame as it stands unloaded, so its sway adds nothing.",
        "Shear and moment have a beam's signs, seen with the member's path running left to right.",
        "Joints and supports are held out of the frame's plane.",
    ]
    if loading.combinations:
        lines.append(f"The combinations are {'; '.join(combination.name for combination in loading.combinations)}.")
    if any(load.pattern for load in loading.loads):
        lines.append("Each live load may be absent by itself.")
    if not (outcome.designs and isinstance(outcome.designer, ByCode)):
        screened = "Buckling short of the Euler load, thin plates, tight curves and deflection"
        return [*lines, f"{screened} are screened, and raise a concern."]
    checked = "Each member is checked as a beam between its joints, under forces that allow for the frame's sway."
    return [*lines, checked, *outcome.designer.standard.assumptions]


def calculation(outcome: FrameOutcome) -> list[Block]:
    """The diagrams, the forces, the geometry and the working."""
    blocks: list[Block] = [Heading("Diagrams"), *(Stack([drawing]) for drawing in diagrams(outcome)[1:])]
    blocks += [Heading("Forces in members and pins"), _members(outcome), *_pins(outcome)]
    if outcome.displacements:
        blocks += [Heading("Displacements"), *_displacements(outcome)]
    blocks += [Heading("Geometry"), *_geometry(outcome), Heading("Assumptions"), Notes(_assumptions(outcome))]
    blocks += parts.in_full(_load_table(outcome), "Every load") + parts.in_full(_reactions(outcome), "Every reaction")
    return blocks + parts.in_full(_sections(outcome), "Every section") + parts.working(calculations(outcome))


def listings(outcome: FrameOutcome) -> list[Sheet]:
    """Stations are printed only if they were asked for."""
    is_asked = any(outcome.places.values())
    return [Sheet("Stations", "Stations", [_stations(outcome)], listing=True, workbook_only=not is_asked)]
