"""Page one of a beam's report, which stands alone: the sketch, the input, the checks and the reactions."""

import math

from beamdesign.beams.design.result import Design
from beamdesign.beams.report import reactions, shaped
from beamdesign.beams.report.sketch import dimensioned_picture
from beamdesign.beams.report.summary import Fact, calculations, design_facts, force_facts
from beamdesign.beams.result import BeamOutcome
from beamdesign.documents import parts
from beamdesign.documents.document import OVERRIDDEN, Block, Cell, Facts, Heading, Table
from beamdesign.documents.load_table import as_typed, load_row, load_table
from beamdesign.units import kinds
from beamdesign.units.display import Display
from beamdesign.units.kinds import INTENSITY, LENGTH

_MOST_LISTED = 8  # hinges, or supports that move


def _section_text(design: Design, display: Display) -> str:
    section, name = design.section, design.name(display)
    if section.metric_name and not design.varies:
        name += f" (also called {section.name if name == section.metric_name else section.metric_name})"
    if section.weak_axis:
        name += ", about its weak axis"
    if design.selection:
        options = design.context.options
        source = "the stock list" if options.stock else ", ".join(options.family)
        name += f", chosen from {len(design.selection.sections)} sections of {source}"
    return name


def _properties_text(design: Design, display: Display) -> str:
    section = design.section
    properties = {
        "A": (section.area, kinds.AREA),
        "I": (section.inertia, kinds.INERTIA),
        "S": (section.modulus, kinds.MODULUS),
        "E": (design.context.standard.elasticity(section), kinds.STRESS),
    }
    overridden = {override.symbol for override in design.overrides}
    return ",  ".join(
        f"{design.context.standard.SYMBOLS.get(symbol, symbol)} = "
        f"{display.text(value, kind)}{OVERRIDDEN if symbol in overridden else ''}"
        for symbol, (value, kind) in properties.items()
        if value
    )


def _section_facts(design: Design, display: Display) -> list[Fact]:
    facts = [("Method", design.context.standard.title)]
    if design.section.name:
        facts.append(("Section", _section_text(design, display)))
        facts.append(
            ("Properties, where greatest" if design.varies else "Properties", _properties_text(design, display))
        )
    if design.overrides:
        given = [f"{override.key} = {as_typed(override.given) or override.given}" for override in design.overrides]
        facts.append((f"{OVERRIDDEN} Overridden by the user", ";  ".join(given)))
    return facts


def _listed(texts: list[str]) -> str:
    more = f"; and {len(texts) - _MOST_LISTED} more" if len(texts) > _MOST_LISTED else ""
    return "; ".join(texts[:_MOST_LISTED]) + more


def _rigidity_text(outcome: BeamOutcome, least: float) -> str:
    text, flexibility = outcome.report_display.text, outcome.loading.flexibility
    if flexibility is None:
        return text(least, kinds.RIGIDITY)
    if all(len(piece) == 1 for piece in flexibility.pieces):
        return _listed(
            [f"{text(least / one, kinds.RIGIDITY)} to {text(end, LENGTH)}" for _, end, (one,) in flexibility]
        )
    extent = f"from {text(least, kinds.RIGIDITY)} to {text(least / flexibility.range().min.value, kinds.RIGIDITY)}"
    return f"{typed}, which runs {extent}" if (typed := as_typed(outcome.beam.EI)) else extent


def _layout_facts(outcome: BeamOutcome) -> list[Fact]:
    """What the sketch cannot show."""
    loading, text, facts = outcome.loading, outcome.report_display.text, []
    supports = loading.layout.restraints
    springs = [
        f"{outcome.display.text(one.stiffness, INTENSITY)} at {text(one.at, LENGTH)}"
        for one in supports
        if one.stiffness
    ]
    settled = [f"{text(one.settlement, kinds.SIZE)} at {text(one.at, LENGTH)}" for one in supports if one.settlement]
    hinges = [text(at, LENGTH) for at in loading.layout.hinges]
    springs += [
        f"{text(one.rotational_stiffness, kinds.MOMENT)}/rad at {text(one.at, LENGTH)}"
        for one in supports
        if one.rotational_stiffness
    ]
    lifting = [text(one.at, LENGTH) for one in supports if one.lift_off]
    listed = {"Springs": springs, "Settlement": settled, "May lift off at": lifting, "Hinges at": hinges}
    facts += [(label, _listed(texts)) for label, texts in listed.items() if texts]
    if slope := loading.layout.slope:
        along = text(loading.layout.true_length, LENGTH)
        facts.append(("Slope", f"{math.degrees(slope):.1f}°, {along} along it; drawn and measured on plan"))
    if roll := loading.layout.roll:
        facts.append(("Roll", f"{math.degrees(roll):.1f}°"))
    if foundation := loading.layout.foundation:
        facts.append(("Foundation", text(foundation, kinds.BEDDING)))
    if loading.rigidity:
        facts.append(("EI", _rigidity_text(outcome, loading.rigidity)))
    if loading.layout.shear_rigidity:
        facts.append(("GA", text(loading.layout.shear_rigidity, kinds.FORCE)))
    return facts


def _own_weight(outcome: BeamOutcome, design: Design) -> list[Cell]:
    weight, loading = outcome.response.weight, outcome.loading
    if not weight:
        return ["Self-weight", "not included" + ("" if design.mass_per_length else ", as it is not known"), *[None] * 4]
    size = outcome.report_display.text(weight, INTENSITY) + (", on average" if design.varies else "")
    size += ", along the member" if loading.layout.slope else ""
    case = loading.weight_case if any(load.case for load in loading.loads) else None
    return ["Self-weight", size, 0.0, loading.layout.length, case, None]


def loads(outcome: BeamOutcome) -> Table:
    """Every load, the beam's own weight last."""
    loading, display = outcome.loading, outcome.report_display
    has_one_span = len(loading.layout.spans()) == 1
    rows = []
    for load in loading.loads + loading.imposed:
        if has_one_span and load.pattern:
            load = load._replace(pattern=False, removable=load.removable or not loading.combinations)
        rows.append(load_row(load, outcome.beam.loads[load.number - 1], display))
    if outcome.design and outcome.design.section.name:
        rows.append(_own_weight(outcome, outcome.design))
    return load_table(rows, display)


def page_one(outcome: BeamOutcome) -> list[Block]:
    """What follows the verdict."""
    design, display = outcome.design, outcome.report_display
    facts = _layout_facts(outcome)
    if design:
        facts = _section_facts(design, display) + facts
    blocks: list[Block] = [dimensioned_picture(outcome.response, design, display)]
    if facts:
        blocks.append(Facts(facts))
    blocks += shaped.plates(design, display)
    blocks += [Heading("Loads"), *parts.on_page_one(loads(outcome), "loads")]
    if checks := calculations(outcome):
        blocks += parts.checks_on_page_one(checks)
    else:
        blocks += [Heading("Results"), Facts(force_facts(outcome) + (design_facts(design, display) if design else []))]
    blocks += [Heading("Reactions"), *parts.on_page_one(reactions.by_case(outcome), "reactions", by_size=True)]
    blocks += [*reactions.ground_pressure(outcome), reactions.balance(outcome)]
    return [*blocks, parts.not_checked(design.not_checked if design else ["strength, stability and stiffness"])]
