"""A beam's calculation, in the order of one done by hand."""

from beamdesign.beams.analysis.response import Cause
from beamdesign.beams.design.context import Trial
from beamdesign.beams.design.result import Design
from beamdesign.beams.record import station
from beamdesign.beams.report import crossing as crossing_report
from beamdesign.beams.report import inputs as beam_inputs
from beamdesign.beams.report import shaped as shaped_report
from beamdesign.beams.report.sketch import beam_picture, extent_text
from beamdesign.beams.result import FIELDS, BeamOutcome
from beamdesign.core.forces import Reaction
from beamdesign.core.working import Check
from beamdesign.documents import parts
from beamdesign.documents.document import (
    Block,
    Cell,
    Chart,
    Facts,
    Heading,
    Notes,
    Picture,
    Series,
    Sheet,
    Table,
    Verdict,
    headed,
    ratio_text,
    spoken,
)
from beamdesign.documents.equations import Equation, can_be_written
from beamdesign.documents.parts import Column, peak_text, table_of
from beamdesign.numerics.peaks import Peak
from beamdesign.numerics.piecewise import merged
from beamdesign.sections.listing import section_name
from beamdesign.units import kinds
from beamdesign.units.display import Display
from beamdesign.units.kinds import FORCE, LENGTH, MOMENT

_TITLES = {"shear": "Shear", "moment": "Moment", "axial": "Axial force", "deflection": "Deflection"}
_SHOWN = 12  # rows of a long list that a summary shows
ALTERNATIVES_SHOWN = 5


def verdict(outcome: BeamOutcome) -> Verdict:
    design, display = outcome.design, outcome.display
    greatest = f"|M|max = {peak_text(outcome.response.moment.range().abs_max, MOMENT, display)}"
    governing = design and design.trial.governing
    if not design or not governing:
        return parts.verdict_of("", None, greatest)
    name = design.name(display) or "The beam"
    found = parts.verdict_of(name[0].upper() + name[1:], parts.named([governing])[0], greatest)
    if design.how == "checked":
        return found
    if not outcome.adequate:
        return found._replace(headline=f"Nothing is adequate; {name} comes closest")
    if outcome.concerns:
        lightest = "The lightest section that passes its checks. " if design.selection else ""
        return found._replace(detail=lightest + found.detail)
    lightest = "The lightest adequate section. " if design.selection else ""
    return found._replace(headline=f"Use {name}", detail=lightest + found.detail)


def _why_not(trial: Trial, display: Display) -> str:
    check = trial.governing
    reason = f"{spoken(check.name)} ratio {ratio_text(check.ratio)}" if check else ""
    return f"{section_name(trial.section, display)} fails: {reason}"


def _design_facts(design: Design, display: Display) -> list[tuple[str, str]]:
    facts, text = [], display.text
    if design.context.requirements.has_code:
        facts.append(("Method", design.context.standard.title))
    elif design.stress:
        facts.append(("Greatest stress", peak_text(design.stress.extreme, kinds.STRESS, display)))
    if (
        not design.context.requirements.has_code
        and (needed := design.required_modulus)
        and (design.checks.get("bending") or not design.section.name)
    ):
        bending = design.checks.get("bending")
        modulus = design.section.modulus if design.varies else bending and needed / bending.ratio
        provided = f", against {text(modulus, kinds.MODULUS)} provided" if modulus else ""
        facts.append(("Required modulus", text(needed, kinds.MODULUS) + provided))
    if mass := design.mass_per_length:
        whole = mass * design.response.layout.length
        facts.append(("Mass", f"{text(mass, kinds.MASS_PER_LENGTH)}, {text(whole, kinds.MASS)} in all"))
    if buckling := design.buckling:
        about = "" if buckling.exact else "at least "
        facts.append(("Buckles sideways at", f"{about}{text(buckling.factor, kinds.NUMBER, 3)} times the loads"))
    if design.next_lighter:
        facts.append(("Next lighter", _why_not(design.next_lighter, display)))
    if design.how == "checked" and design.load_factor is not None:
        facts.append(("Largest factor on the loads", text(design.load_factor, kinds.NUMBER)))
    return facts


def key_facts(outcome: BeamOutcome) -> Facts:
    response, design, display = outcome.response, outcome.design, outcome.display
    greatest = peak_text(response.moment.range().abs_max, MOMENT, display)
    facts = [("|M|max", greatest)]
    if design and response.weight:
        without = peak_text(design.weightless.moment.range().abs_max, MOMENT, display)
        facts = [("|M|max with self-weight", greatest), ("|M|max without it", without)]
    facts.append(("|V|max", peak_text(response.shear.range().abs_max, FORCE, display)))
    for name in ("axial", "deflection"):
        if envelope := outcome.fields.get(name):
            facts.append(
                (f"Greatest {_TITLES[name].lower()}", peak_text(envelope.range().extreme, FIELDS[name], display))
            )
    return Facts(facts + (_design_facts(design, display) if design else []))


def reactions_table(groups: list[tuple[str, list[Reaction]]], display: Display, first: str = "Support") -> Table:
    every = [each for _, reactions in groups for each in reactions]
    columns: list[Column] = [(first, None), ("At", LENGTH)]
    cells: list[list[Cell]] = [
        [f"{label}{each.kind.name}", each.at] for label, reactions in groups for each in reactions
    ]
    for key, kind in (("force", FORCE), ("moment", MOMENT), ("horizontal", FORCE)):
        extents = [getattr(each, key) for each in every]
        if key == "force" or any(map(any, extents)):
            names = [key.capitalize(), f"Least {key}"][: 1 + any(high != low for high, low in extents)]
            columns += [(name, kind) for name in names]
            cells = [[*row, *extent[: len(names)]] for row, extent in zip(cells, extents)]
    return table_of(columns, cells, display)


def _reactions(outcome: BeamOutcome, most: int | None = None) -> list[Block]:
    reactions, display = outcome.response.reactions, outcome.display
    blocks: list[Block] = [reactions_table([("", reactions[:most])], display)] if reactions else []
    if most and len(reactions) > most:
        blocks.append(Notes([f"… and {len(reactions) - most} more supports."], bulleted=False))
    if reactions and reactions[0].pressure:
        left, right = (extent_text(each, kinds.INTENSITY, display) for each in reactions[0].pressure)
        blocks.append(Facts([("Ground pressure", f"{left} at the left end, {right} at the right")]))
    return blocks


def _by_case(outcome: BeamOutcome) -> list[Block]:
    if not any(load.case for load in outcome.loading.loads):
        return []
    groups = [(f"{name or 'no case'}: ", found) for name, found in outcome.response.reactions_by_case.items()]
    return [reactions_table(groups, outcome.display, "Unfactored, by case")]


def cause_text(cause: Cause, display: Display) -> str:
    pieces = [cause.combination] if cause.combination else []
    if cause.present is not None:
        spans: dict[int | str, list[str]] = {}
        for load, span in cause.present:
            spans.setdefault(load, []).extend([str(span)] * bool(span))
        pieces += [
            f"case {load}"
            if isinstance(load, str)
            else f"load {load}" + f" on span{'s' * (len(on) > 1)} {', '.join(on)}" * bool(on)
            for load, on in spans.items()
        ] or ["no optional load"]
    for number, at in cause.vehicles:
        if at is None:
            pieces.append(f"load {number} off the beam")
        else:
            slack = f", last axle {display.text(at.slack, LENGTH)} further back" * bool(at.slack)
            heading = "right" if at.heading > 0 else "left"
            pieces.append(f"load {number} heading {heading}, front at {display.text(at.front, LENGTH)}{slack}")
    return "; ".join(pieces)


def _extremes(outcome: BeamOutcome) -> list[Block]:
    response, display = outcome.response, outcome.display
    facts = []
    for name, envelope in outcome.fields.items():
        peaks: list[tuple[str, Peak, int]] = [
            ("Greatest", envelope.range().max, 1),
            ("Least", envelope.range().min, -1),
        ]
        for word, peak, sign in peaks if name in _TITLES else ():
            text = peak_text(peak, FIELDS[name], display)
            if peak.value and (envelope.curve is None or outcome.loading.combinations):
                cause = response.cause(envelope, peak, sign)
                shears = dict.fromkeys(display.text(round(each, 6), FORCE) for each in cause.shear)
                text += f": {cause_text(cause, display)}" + f"; with shear {' | '.join(shears)}" * (name == "moment")
            facts.append((f"{word} {_TITLES[name].lower()}", text))
    for label, envelope in (("Zero shear", response.shear), ("Contraflexure", response.moment)):
        if envelope.curve and (places := envelope.curve.crossings()):
            facts.append(
                (label, ", ".join(display.text(at, LENGTH) for at in places[:40]) + ", …" * (len(places) > 40))
            )
    return [Heading("Extremes"), Facts(facts)]


def field_charts(outcome: BeamOutcome) -> dict[str, Chart]:
    display, fields = outcome.display, outcome.fields
    return {
        name: parts.diagram(title, fields[name], FIELDS[name], display)
        for name, title in _TITLES.items()
        if name in fields
    }


def diagrams(outcome: BeamOutcome) -> list[Picture | Chart]:
    display, charts = outcome.display, field_charts(outcome).values()
    return [beam_picture(outcome.response, display), *shaped_report.elevation(outcome.design, display), *charts]


def main_chart(outcome: BeamOutcome, display: Display) -> Chart:
    return parts.diagram("Moment", outcome.response.moment, MOMENT, display)


def capacity_chart(outcome: BeamOutcome) -> list[Block]:
    display = outcome.display
    capacities = outcome.design.capacities() if outcome.design else []
    if not capacities:
        return []
    chart = main_chart(outcome, display)
    xs = [display.number(x, LENGTH) for each in capacities for x in each[:2]]
    high, low = outcome.response.moment.range()
    series = list(chart.series)
    for name, index, sign, reached in (
        ("Sagging capacity", 2, 1, high.value > 0),
        ("Hogging capacity", 3, -1, low.value < 0),
    ):
        if reached:
            ys = [sign * display.number(each[index], MOMENT) for each in capacities for _ in range(2)]
            series.append(Series(name, xs, ys, "dashed", 2))
    return [chart._replace(title="Capacity over demand", series=series, marks=())]


def buckled_shape(outcome: BeamOutcome) -> list[Block]:
    """The mode in which the whole beam buckles, seen from above."""
    buckling, display = outcome.design and outcome.design.buckling, outcome.display
    if not buckling or not len(buckling.places):
        return []
    edges = {"Top edge": buckling.top, "Bottom edge": buckling.bottom}
    greatest = max((float(movement) for edge in edges.values() for movement in edge), key=abs)
    xs = display.number(buckling.places, LENGTH).tolist()
    series = [
        Series(name, xs, (edge / greatest).tolist(), "line", colour)
        for colour, (name, edge) in enumerate(edges.items())
    ]
    factor = display.text(buckling.factor, kinds.NUMBER, 3) + ("" if buckling.exact else " at least")
    facts = [
        ("Elastic buckling factor", factor + (f", under {buckling.combination}" if buckling.combination else "")),
        ("Greatest moment then", display.text(buckling.moment, MOMENT)),
    ]
    chart = Chart("Buckled shape, seen from above", headed("x", LENGTH, display), "Sideways, relative", series)
    return [Heading("Buckling sideways"), Facts(facts), chart]


def _equations(outcome: BeamOutcome) -> list[Block]:
    display, shear, moment = outcome.display, outcome.response.shear.curve, outcome.response.moment.curve
    if not (shear and moment and can_be_written(moment)) or outcome.response.cases.structure.flexibility:
        return []
    equations = [Equation("V", shear, FORCE, display), Equation("M", moment, MOMENT, display)]
    x, v, m = (display.unit(kind).label for kind in (LENGTH, FORCE, MOMENT))
    note = f"x in {x}, V in {v}, M in {m}. A term in ⟨x - a⟩ counts only where x > a."
    whole = [("Singularity form", equations[0].singularity()), ("", equations[1].singularity())]
    spans = [line for each in equations for line in each.by_span()]
    by_span = [("Span by span" * (index == 0), line) for index, line in enumerate(spans)]
    return [Heading("Equations"), Notes([note], bulleted=False), Facts(whole + by_span)]


def alternatives(design: Design | None, display: Display, most: int | None = None) -> list[Block]:
    if not design or not design.alternatives:
        return []
    rows = [
        [
            section_name(each.section, display),
            design.mass_of(each.section),
            each.section.depth or None,
            each.utilisation,
            spoken(governing.name),
        ]
        for each in design.alternatives[:most]
        if (governing := each.governing)
    ]
    columns: list[Column] = [
        ("Section", None),
        ("Mass", kinds.MASS_PER_LENGTH),
        ("Depth", kinds.SIZE),
        ("Ratio", kinds.NUMBER),
    ]
    return [
        Heading("Alternatives: the lightest of each depth"),
        table_of([*columns, ("Governed by", None)], rows, display, True),
    ]


def stations_table(outcome: BeamOutcome, places: list[float]) -> Table:
    """One row a place, or two where something jumps there."""
    names = dict(FIELDS | {"stress": kinds.STRESS})
    records = [station(at, outcome.fields, outcome.design) for at in places]
    keys = []
    for name in (name for name in names if name in records[0]):
        keys += [name, f"min_{name}"][: 1 + any(each[name] != each[f"min_{name}"] for each in records)]
    labels = {"stress": "bottom stress", "axial": "axial force"}
    columns: list[Column] = [("x", LENGTH), ("Side", None)]
    for key in keys:
        name = key.removeprefix("min_")
        columns.append((("Least " * (key != name) + labels.get(name, name)).capitalize(), names[name]))
    return table_of(columns, parts.sided_rows(records, keys), outcome.display, trim=True)


def default_places(outcome: BeamOutcome) -> list[float]:
    """Tenths of the length, every support and load, and the peaks of moment."""
    moment, length = outcome.response.moment, outcome.loading.layout.length
    edges = outcome.response.cases.breakpoints[:1000]
    return merged(
        edges, [length * tenth / 10 for tenth in range(11)] + [peak.at for peak in moment.range()], 1e-7 * length
    )


def _checks(outcome: BeamOutcome) -> list[tuple[str, Check]]:
    return parts.named(outcome.design.checks.values()) if outcome.design else []


def summary(outcome: BeamOutcome) -> list[Block]:
    blocks: list[Block] = [key_facts(outcome), *_reactions(outcome, _SHOWN)]
    blocks[1:1] = shaped_report.tables(outcome.design, outcome.display, with_profile=False)
    if checks := _checks(outcome):
        blocks.append(parts.checks_table(checks, outcome.display))
    blocks += alternatives(outcome.design, outcome.display, ALTERNATIVES_SHOWN)
    if outcome.places:
        blocks.append(stations_table(outcome, outcome.places[:200]))
    if outcome.design:
        blocks.append(Notes([f"Not checked: {'; '.join(outcome.design.not_checked)}."], bulleted=False))
    return blocks


def calculation(outcome: BeamOutcome) -> list[Block]:
    picture, *charts = diagrams(outcome)
    return [
        key_facts(outcome),
        *shaped_report.tables(outcome.design, outcome.display),
        *beam_inputs.inputs(outcome),
        *beam_inputs.assumptions(outcome),
        Heading("Reactions"),
        *_reactions(outcome),
        *_by_case(outcome),
        picture,
        Heading("Diagrams"),
        *charts,
        *_extremes(outcome),
        *_equations(outcome),
        *parts.calculations(_checks(outcome), outcome.display),
        *capacity_chart(outcome),
        *buckled_shape(outcome),
        *alternatives(outcome.design, outcome.display),
    ]


def listings(outcome: BeamOutcome) -> list[Sheet]:
    stations = stations_table(outcome, outcome.places or default_places(outcome))
    return [Sheet("Stations", "Stations", [stations], listing=True), *crossing_report.sheets(outcome)]
