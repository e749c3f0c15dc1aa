"""What one beam costs and emits, how its designs compare, and what a shallower section would weigh."""

from beamdesign.beams.design.result import Design
from beamdesign.beams.result import BeamOutcome
from beamdesign.documents.document import Block, Cell, Chart, Heading, Series, headed
from beamdesign.documents.parts import Column, table_of
from beamdesign.sections.listing import section_name
from beamdesign.units import kinds
from beamdesign.units.display import Display, figures

SUPERLATIVES = {"weight": "lightest", "cost": "cheapest", "carbon": "lowest-carbon", "depth": "shallowest"}
COST_AND_CARBON: list[Column] = [("Cost", kinds.NUMBER), ("Carbon (kgCO2e)", kinds.NUMBER)]


def cost_and_carbon(design: Design) -> list[tuple[str, str]]:
    """Of the whole member, with the source of the carbon factor."""
    facts = []
    if cost := design.whole("cost"):
        facts.append(("Cost", figures(cost)))
    if (carbon := design.whole("carbon")) and (factor := design.context.rates.carbon_factor(design.section)):
        facts.append(("Embodied carbon", f"{figures(carbon)} kgCO2e, at {factor.text}"))
    return facts


def rivals(outcome: BeamOutcome, display: Display) -> list[Block]:
    """The best member of each [[design]], where there are several."""
    rows: list[list[Cell]] = []
    for design in (rival.design for rival in outcome.rivals if rival.design):
        result = "chosen" if design is outcome.design else "passes"
        row: list[Cell] = [design.name(display), design.material_name, design.mass_per_length]
        row += [design.section.depth or None, design.whole("cost"), design.whole("carbon")]
        rows.append([*row, design.trial.utilisation, result if design.trial.adequate else "fails"])
    columns: list[Column] = [("Section", None), ("Material", None), (display.worded("Mass"), kinds.MASS_PER_LENGTH)]
    columns += [("Depth", kinds.SIZE), *COST_AND_CARBON, ("Ratio", kinds.NUMBER), ("Result", None)]
    return [Heading("The best of each design"), table_of(columns, rows, display, trim=True)] if rows else []


def weight_against_depth(outcome: BeamOutcome, display: Display) -> list[Block]:
    """The adequate sections that nothing beats on both weight and depth."""
    options = outcome.design and outcome.design.context.options
    is_compared = options and (options.objective != "weight" or options.price or options.carbon or options.max_depth)
    if not (is_compared or outcome.rivals or outcome.output.working):
        return []  # it would take a plain report to a fifth page
    points = []
    for design in (rival.design for rival in outcome.rivals or [outcome] if rival.design):
        for section in design.selection.light_and_shallow() if design.selection else ():
            if mass := design.mass_of(section):
                points.append((section.depth, mass, section_name(section, display)))
    marks: list[tuple[float, float, str]] = []
    for depth, mass, name in sorted(points):
        shown = display.number(mass, kinds.MASS_PER_LENGTH)
        if not marks or shown < marks[-1][1]:
            marks.append((display.number(depth, kinds.SIZE), shown, name))
    if len(marks) < 2:
        return []
    series = Series("Adequate sections", [mark[0] for mark in marks], [mark[1] for mark in marks], "dashed")
    x_label = headed("Depth", kinds.SIZE, display)
    y_label = headed(display.worded("Mass"), kinds.MASS_PER_LENGTH, display)
    return [Chart("The sections that nothing beats on both weight and depth", x_label, y_label, [series], marks)]
