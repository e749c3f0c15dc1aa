"""The pages of a beam's report after the first, in the order of a calculation by hand."""

from beamdesign.beams.report import crossing, reactions, selection, shaped, statics
from beamdesign.beams.report.diagrams import buckled_shape, capacity_chart, diagrams, extremes, mode_shape
from beamdesign.beams.report.economy import rivals, weight_against_depth
from beamdesign.beams.report.formulas import formulas
from beamdesign.beams.report.page_one import loads
from beamdesign.beams.report.stations import default_places, stations_table
from beamdesign.beams.report.summary import ALTERNATIVES_SHOWN, calculations, design_facts
from beamdesign.beams.result import BeamOutcome
from beamdesign.documents import parts
from beamdesign.documents.document import Block, Facts, Heading, Maths, Notes, Sheet, Stack
from beamdesign.documents.equations import Equation, can_be_written, set_sum
from beamdesign.units.kinds import FORCE, LENGTH, MOMENT


def _equations(outcome: BeamOutcome) -> list[Block]:
    """Where there is one diagram, and not an envelope."""
    display, shear, moment = outcome.report_display, outcome.response.shear.curve, outcome.response.moment.curve
    is_fitted = outcome.response.cases.structure.flexibility or outcome.loading.layout.foundation
    if not (shear and moment and can_be_written(moment)) or is_fitted:
        return []
    x = display.unit(LENGTH).label
    lines = [
        parts.equation(
            f"{name} in {display.unit(kind).label}, with x in {x}",
            f"{symbol}(x)",
            set_sum(Equation(symbol, curve, kind, display).singularity_terms()),
        )
        for name, symbol, curve, kind in (("Shear", "V", shear, FORCE), ("Moment", "M", moment, MOMENT))
    ]
    note = [parts.sentence("A term in ⟨x − a⟩ counts only where x > a.")] if len(moment.pieces) > 1 else []
    return [Heading("Equations"), Maths(lines), *note]


def _assumptions(outcome: BeamOutcome) -> list[Block]:
    response, loading, layout = outcome.response, outcome.loading, outcome.loading.layout
    signs = "Loads are positive downward, and reactions and deflections upward. A moment is positive where it sags."
    shear = "is counted, and the slope is that of the cross-section" if layout.shear_rigidity else "is neglected"
    shear = "is counted in the deflection alone" if response.shear_cases else shear
    lines = [f"The beam is linear elastic with small deflections; shear deformation {shear}.", signs]
    if layout.lifts_off:
        lines.append("Supports that lift off do not superpose, so each combination is solved by itself.")
    if outcome.vibrates:
        lines.append("The mass that vibrates is that of the permanent loads, the loads with no case and the beam.")
    if loading.combinations:
        lines.append(f"The combinations are {'; '.join(combination.name for combination in loading.combinations)}.")
    if layout.ground:
        lines.append("The ground's pressure is linear. Deflection is measured from the line through the ends.")
    if layout.balanced:
        datum = "the tangent at the pivot" if layout.restraints else "the line through the ends"
        lines.append(f"The loads balance. Deflection is measured from {datum}.")
    if response.cases.settlement and loading.combinations:
        lines.append("Settlement acts at factor 1 in every combination.")
    if loading.service:
        lines.append(f"Deflection is under {'; '.join(combination.name for combination in loading.service)}.")
    elif response.rigidity and any(load.case for load in loading.loads):
        lines.append("Deflection is under unfactored loads, with each case that is not permanent possibly absent.")
    if response.cases.has_thrust:
        lines.append("Pins, fixed and guided supports take the horizontal loads.")
    if response.cases.has_axial:
        lines.append("In the diagrams, axial force adds nothing to the moment or the deflection.")
    if layout.slope:
        lines.append(
            "Places are on plan, and loads and reactions are vertical, so both ends must be held up, as by a ridge "
            "beam. "
            "Shear and deflection are square to the member. Lengths for buckling and deflection are along it."
        )
    if loading.bends_sideways:
        lines.append("The weak axis bends between the same supports, with no help from braces or a deck.")
    if outcome.design:
        lines += map(outcome.report_display.worded, outcome.design.assumptions)
    return [Heading("Assumptions"), Notes(lines)]


def calculation(outcome: BeamOutcome) -> list[Block]:
    """With `working`, the statics and the choice of section are shown step by step."""
    design, display = outcome.design, outcome.report_display
    blocks: list[Block] = [Heading("Diagrams"), Stack(diagrams(outcome)), *extremes(outcome), *_assumptions(outcome)]
    blocks += parts.in_full(loads(outcome), "Every load") + parts.in_full(reactions.by_case(outcome), "Every reaction")
    if outcome.output.working:
        blocks += statics.working(outcome) + selection.choice_by_hand(design, display)
    else:
        blocks += _equations(outcome)
    blocks += formulas(outcome) + parts.working(calculations(outcome))
    if design and design.checks:
        blocks += [Heading("The section"), Facts(design_facts(design, display))]
    blocks += shaped.sizes(design, display) + capacity_chart(outcome) + buckled_shape(outcome) + mode_shape(outcome)
    if not outcome.output.working:
        blocks += selection.alternatives(design, display, ALTERNATIVES_SHOWN)
    return blocks + rivals(outcome, display) + weight_against_depth(outcome, display)


def listings(outcome: BeamOutcome) -> list[Sheet]:
    """Stations are printed only if they were asked for, but a workbook always has some."""
    table = stations_table(outcome, outcome.places or default_places(outcome), outcome.report_display)
    stations = Sheet("Stations", "Stations", [table], listing=True, workbook_only=not outcome.places)
    return [stations, *crossing.sheets(outcome)]
