"""A beam's statics step by step, under the one loading that gives its greatest moment."""

from typing import NamedTuple

from beamdesign.beams.analysis.moving import Crossing, placed
from beamdesign.beams.analysis.response import Response
from beamdesign.beams.report.compatibility import compatibility
from beamdesign.beams.report.diagrams import cause_text
from beamdesign.beams.report.sketch import beam_picture, support_name
from beamdesign.beams.result import BeamOutcome
from beamdesign.core.loading import Layout, Load, Point, Spread
from beamdesign.core.statics.actions import resultant, scaled
from beamdesign.core.statics.solution import Solution
from beamdesign.documents import maths, parts
from beamdesign.documents.document import Block, Cell, Heading, Maths, MathsLine
from beamdesign.documents.equations import Equation, can_be_written, set_sum
from beamdesign.documents.parts import Column, equation, table_of
from beamdesign.numerics import polynomial as poly
from beamdesign.numerics.tolerances import NEGLIGIBLE
from beamdesign.units.display import Display, figures
from beamdesign.units.kinds import FORCE, INTENSITY, LENGTH, MOMENT, Kind

MAX_LOADS, MAX_SUPPORTS = 24, 8  # in a working that anyone would read

Action = Point | Spread


class _Term(NamedTuple):
    """One force or couple of an equation of equilibrium."""

    sign: int
    factors: list[maths.Expr]


def _governing(response: Response) -> tuple[list[Action], bool, str]:
    """The factored loads that give the greatest moment, whether supports settle, and the words for that loading."""
    envelope, cases = response.moment, response.cases
    peak = envelope.range().extreme
    sign = 1 if peak.value >= 0 else -1
    cause, field = response.cause(envelope, peak, sign), envelope.fields[peak.source]
    fixed, optional, _ = cases.terms(field.combination)
    present = fixed + [(factor, solved) for factor, part, solved in optional if part in (cause.present or ())]
    # The ground's pressure is the last of a solution's actions, and is no load.
    count = -1 if response.layout.ground else None
    actions = [scaled(action, factor) for factor, solved in present for action in solved.actions[:count]]
    for crossing, (_, position) in zip(field.crossings, cause.vehicles):
        if position and isinstance(crossing, Crossing):
            on_beam = placed(crossing.train, position, response.layout.length)
            actions += [scaled(action, crossing.factor) for action in on_beam]
    return actions, cases.settlement is not None, cause_text(cause, response.display)


def _number(value: float, kind: Kind, display: Display) -> maths.Expr:
    return maths.quantity(figures(display.number(abs(value), kind)))


def _sign(value: float) -> int:
    return 1 if value > 0 else -1


def _sum(terms: list[_Term]) -> maths.Expr:
    pieces: list[maths.Expr] = []
    for sign, factors in terms:
        if pieces or sign < 0:
            pieces.append(maths.operator("+" if sign > 0 else "−"))
        pieces += [piece for factor in factors for piece in (maths.operator("×"), factor)][1:]
    return maths.row(pieces or [maths.quantity("0")])


def _left_of(action: Action, end: float) -> Action | None:
    if isinstance(action, Point):
        return action if action.at <= end else None
    return action._replace(end=min(action.end, end)) if action.start < end else None


def _moment_terms(layout: Layout, actions: list[Action], about: float, end: float, display: Display) -> list[_Term]:
    """Anticlockwise, of all that acts on the beam from its left end to `end`."""
    terms = []
    for index, support in enumerate(layout.restraints):
        if support.holds_force and support.at != about and support.at <= end:
            lever = support.at - about
            terms.append(
                _Term(_sign(lever), [maths.symbol(f"R{support_name(index)}"), _number(lever, LENGTH, display)])
            )
        if support.holds_moment and support.at <= end:
            terms.append(_Term(1, [maths.symbol(f"M{support_name(index)}")]))
    for action in filter(None, (_left_of(action, end) for action in actions)):
        couple = action.couple if isinstance(action, Point) else 0.0
        force, moment = resultant(action)
        moment -= couple + force * about
        if abs(force) * layout.length <= NEGLIGIBLE * abs(moment):
            couple += moment
        elif abs(moment) > NEGLIGIBLE * abs(force) * layout.length:
            terms.append(
                _Term(-_sign(moment), [_number(force, FORCE, display), _number(moment / force, LENGTH, display)])
            )
        if couple:
            terms.append(_Term(-_sign(couple), [_number(couple, MOMENT, display)]))
    return terms


def _equilibrium(layout: Layout, actions: list[Action], display: Display) -> list[MathsLine]:
    supports = list(enumerate(layout.restraints))
    forces = [_Term(1, [maths.symbol(f"R{support_name(index)}")]) for index, one in supports if one.holds_force]
    for force in (resultant(action)[0] for action in actions):
        forces += [_Term(-_sign(force), [_number(force, FORCE, display)])] if force else []
    about, name = (layout.restraints[0].at, "A") if supports else (0.0, "the left end")
    moments = _moment_terms(layout, actions, about, layout.length, display)
    lines = [
        equation(f"Moments about {name}, anticlockwise", "ΣM", _sum(moments), "0"),
        equation("Forces, upward", "ΣF", _sum(forces), "0"),
    ]
    for hinge in layout.hinges:
        note = f"Moments about the hinge at {display.text(hinge, LENGTH)}, of all to its left"
        lines.append(equation(note, "ΣM", _sum(_moment_terms(layout, actions, hinge, hinge, display)), "0"))
    return lines


def _solved_reactions(solved: Response, display: Display) -> list[MathsLine]:
    lines = []
    for index, reaction in enumerate(solved.reactions):
        name = support_name(index)
        if reaction.kind.holds_force:
            lines.append(equation("", f"R{name}", maths.quantity(display.text(reaction.force[0], FORCE))))
        if reaction.kind.holds_moment:
            lines.append(equation("", f"M{name}", maths.quantity(display.text(reaction.moment[0], MOMENT))))
    return [lines[0]._replace(note="Solved for the reactions"), *lines[1:]] if lines else []


def _cuts(solution: Solution, display: Display) -> list[Block]:
    shears = Equation("V", solution.shear, FORCE, display).span_terms()
    moments = Equation("M", solution.moment, MOMENT, display).span_terms()
    lines = []
    for (start, end, shear), (_, _, moment) in zip(shears, moments):
        lines.append(equation(f"A cut at {figures(start)} < x < {figures(end)}", "V(x)", set_sum(shear)))
        lines.append(equation("", "M(x)", set_sum(moment)))
    x, v, m = (display.unit(kind).label for kind in (LENGTH, FORCE, MOMENT))
    note = f"Each comes from the equilibrium of all that lies left of the cut, with x in {x}, V in {v} and M in {m}."
    return [Heading("Shear and moment at each cut"), parts.sentence(note), Maths(lines)]


def _areas(solution: Solution, display: Display) -> list[Block]:
    """Between two places the moment changes by the area under the shear. A couple makes it jump."""
    rows: list[list[Cell]] = []
    reached, noise = 0.0, NEGLIGIBLE * solution.moment.range().abs_max.value
    for start, end, piece in solution.shear.split_at_roots():
        jump = solution.moment(start) - reached
        area = poly.evaluate(poly.integral(piece), end - start)
        reached += jump + area
        shears = [poly.evaluate(piece, 0.0), poly.evaluate(piece, end - start)]
        rows.append([start, end, *shears, jump if abs(jump) > noise else None, area, reached])
    columns: list[Column] = [("From", LENGTH), ("To", LENGTH), ("V at start", FORCE), ("V at end", FORCE)]
    columns += [("Couple at start", MOMENT), ("Area", MOMENT), ("M at end", MOMENT)]
    return [Heading("Areas under the shear diagram"), table_of(columns, rows, display, trim=True)]


def working(outcome: BeamOutcome) -> list[Block]:
    """The free body, equilibrium, compatibility, each cut, and the areas. The beam's own weight comes later."""
    display, layout = outcome.report_display, outcome.loading.layout
    if extras := outcome.loading.extras + outcome.loading.beyond_level_plane:
        return [Heading("Statics"), parts.sentence(f"The statics are not shown step by step with {extras[0]}.")]
    response = outcome.design.weightless if outcome.design else outcome.response
    actions, settles, cause = _governing(response)
    solution = response.cases.structure.solve(actions, settles)
    if len(actions) > MAX_LOADS or len(layout.restraints) > MAX_SUPPORTS or not can_be_written(solution.moment):
        limits = f"{MAX_LOADS} loads, each a polynomial, and {MAX_SUPPORTS} supports"
        return [Heading("Statics"), parts.sentence(f"The statics are shown step by step for up to {limits}.")]
    alone = outcome.loading._replace(loads=tuple(map(Load, actions)), combinations=(), imposed=(), service=())
    solved = Response(response.cases.under(alone), 0.0, response.rigidity)
    words = [f"This is the loading that gives the greatest moment: {cause}."] if cause else []
    words += ["The beam's own weight is left out here."] if outcome.response.weight else []
    words += ["Each distributed load is taken as its resultant, at its centroid."]
    units = f"Forces are in {display.unit(FORCE).label} and lengths in {display.unit(LENGTH).label}."
    blocks: list[Block] = [Heading("Free body and equilibrium"), beam_picture(solved, display, is_free_body=True)]
    blocks.append(parts.sentence(" ".join([*words, units])))
    if layout.ground:
        text = "The ground's pressure is linear. The arrow is its resultant, which balances the loads."
        ends = [display.text(end[0], INTENSITY) for end in solved.reactions[0].pressure or ()]
        blocks.append(parts.sentence(f"{text} The pressure runs from {' to '.join(ends)}."))
    else:
        blocks.append(Maths(_equilibrium(layout, actions, display)))
    blocks += compatibility(solved, actions, solution, display)
    blocks.append(Maths(_solved_reactions(solved, display)))
    return blocks + _cuts(solution, display) + _areas(solution, display)
