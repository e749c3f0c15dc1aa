"""A beam's input as it was understood, and what was assumed."""

from beamdesign.beams.design.result import Design
from beamdesign.beams.result import BeamOutcome
from beamdesign.documents.document import Block, Facts, Heading, Notes
from beamdesign.documents.load_table import LOAD_COLUMNS, load_row
from beamdesign.documents.parts import Column, table_of
from beamdesign.units import kinds
from beamdesign.units.display import Display
from beamdesign.units.kinds import INTENSITY, LENGTH


def _section_facts(design: Design, display: Display) -> list[tuple[str, str]]:
    brief, section, text = design.context, design.section, display.text
    choice = brief.options
    facts = [("Method", brief.standard.title)]
    if design.selection:
        source = "the stock list" if choice.stock else ", ".join(choice.family)
        facts.append(("Chosen from", f"{source} ({len(design.selection.sections)} sections)"))
    if not section.name:
        return facts
    other = (
        {section.name, section.metric_name} - {design.name(display), ""}
        if section.metric_name and not design.varies
        else set()
    )
    name = design.name(display) + "".join(f" (also called {each})" for each in other)
    facts.append(("Section", name + ", about its weak axis" * section.weak_axis))
    properties = {
        "d": (section.depth, kinds.SIZE),
        "A": (section.area, kinds.AREA),
        "I": (section.inertia, kinds.INERTIA),
        "S": (section.modulus, kinds.MODULUS),
        "E": (brief.standard.elasticity(section), kinds.STRESS),
    }
    facts.append(
        (
            "Properties" + ", where greatest" * design.varies,
            ",  ".join(f"{key} = {text(*pair)}" for key, pair in properties.items() if pair[0]),
        )
    )
    weight = design.response.weight
    counted = f"{text(weight, INTENSITY)}, included" + ", on average" * design.varies if weight else "not included"
    return [*facts, ("Self-weight", counted + " (it is not known)" * (design.mass_per_length is None))]


def inputs(outcome: BeamOutcome) -> list[Block]:
    loading, display = outcome.loading, outcome.display
    layout, text = loading.layout, display.text
    facts = [("Length", text(layout.length, LENGTH))]
    if layout.hinges:
        facts.append(("Hinges", ", ".join(text(at, LENGTH) for at in layout.hinges)))
    if loading.rigidity:
        facts.append(("EI", text(loading.rigidity, kinds.RIGIDITY)))
    if loading.combinations:
        facts.append(("Combinations", ";  ".join(each.name for each in loading.combinations)))
    if outcome.design:
        facts += _section_facts(outcome.design, display)
    blocks: list[Block] = [Heading("Input, as understood"), Facts(facts)]
    supports = [
        [each.kind.name, each.at, each.stiffness or None, each.settlement or None] for each in layout.restraints
    ]
    columns: list[Column] = [("Support", None), ("At", LENGTH), ("Stiffness", INTENSITY), ("Settlement", kinds.SIZE)]
    if supports:
        blocks.append(table_of(columns, supports, display, trim=True))
    if loads := loading.loads + loading.imposed:
        rows = [load_row(load, outcome.beam.loads[load.number - 1], display) for load in loads]
        blocks.append(table_of(LOAD_COLUMNS, rows, display, trim=True))
    return blocks


def assumptions(outcome: BeamOutcome) -> list[Block]:
    response, layout = outcome.response, outcome.loading.layout
    lines = [
        "The beam is linear elastic with small deflections; shear deformation is neglected.",
        "Loads are positive downward; reactions and deflections upward; a sagging moment is positive.",
    ]
    if layout.ground:
        lines.append("The ground's pressure is linear. Deflection is measured from the line through the ends.")
    if layout.balanced:
        datum = "the tangent at the pivot" if layout.restraints else "the line through the ends"
        lines.append(f"The loads balance. Deflection is measured from {datum}.")
    if response.cases.settlement and outcome.loading.combinations:
        lines.append("Settlement acts at factor 1 in every combination.")
    if response.rigidity and any(load.case for load in outcome.loading.loads):
        lines.append("Deflection is under unfactored loads, with each case that is not permanent possibly absent.")
    if response.cases.has_thrust:
        lines.append("Pins, fixed and guided supports take the axial force. It does not add to the moment.")
    if outcome.design:
        lines += outcome.design.assumptions
        lines.append(f"Not checked: {'; '.join(outcome.design.not_checked)}.")
    return [Heading("Assumptions"), Notes(lines)]
