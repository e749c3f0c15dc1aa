"""A beam's verdict, and the few lines that the terminal and the page show under it."""

from beamdesign.beams.design.context import Trial
from beamdesign.beams.design.result import Design
from beamdesign.beams.report import reactions, shaped
from beamdesign.beams.report.economy import SUPERLATIVES, cost_and_carbon, rivals
from beamdesign.beams.report.formulas import formulas
from beamdesign.beams.report.selection import alternatives
from beamdesign.beams.report.stations import stations_table
from beamdesign.beams.result import BeamOutcome
from beamdesign.beams.solved import FIELDS
from beamdesign.documents import parts
from beamdesign.documents.document import Block, Calculation, Facts, Verdict, ratio_text, spoken
from beamdesign.documents.parts import peak_text
from beamdesign.sections.listing import section_name
from beamdesign.units import kinds
from beamdesign.units.display import Display
from beamdesign.units.kinds import FORCE, MOMENT

ALTERNATIVES_SHOWN = 5

_MOST_STATIONS = 200

Fact = tuple[str, str]


def calculations(outcome: BeamOutcome) -> list[Calculation]:
    """Each check, with the span of a deflection and the values that the user overrode."""
    design = outcome.design
    if design is None:
        return []
    overridden = frozenset(override.symbol for override in design.overrides)
    listed = []
    for check in design.checks.values():
        calculation = parts.calculation_of(check, outcome.report_display)._replace(overridden=overridden)
        for limit in design.context.deflection_limits:
            if limit.name == check.name:
                calculation = calculation._replace(span=limit.span_of(check))
        listed.append(calculation)
    return listed


def verdict(outcome: BeamOutcome) -> Verdict:
    """It names the section, and its material where that is known."""
    design, display = outcome.design, outcome.report_display
    greatest = f"|M|max = {peak_text(outcome.response.moment.range().abs_max, MOMENT, display)}"
    governing = parts.governing_of(calculations(outcome))
    if not design or not governing:
        return parts.verdict_of("", None, greatest)
    name = design.name(display) or "The beam"
    if design.material_name:
        name += f" in {design.material_name}"
    plain = parts.verdict_of(name[0].upper() + name[1:], governing, greatest)
    if design.how == "checked":
        return plain
    if not outcome.adequate:
        return plain._replace(headline=f"Nothing is adequate; {name} comes closest")
    best = SUPERLATIVES[design.context.options.objective]
    if outcome.concerns:
        why = f"The {best} section that passes its checks. " if design.selection else ""
        return plain._replace(detail=why + plain.detail)
    why = f"The {best} adequate section. " if design.selection else ""
    return plain._replace(headline=f"Use {name}", detail=why + plain.detail)


def _why_not(trial: Trial, display: Display) -> str:
    check = trial.governing
    reason = f"{spoken(check.name)} ratio {ratio_text(check.ratio)}" if check else ""
    return f"{section_name(trial.section, display)} fails: {reason}"


def _stress_facts(design: Design, display: Display) -> list[Fact]:
    """For design by allowable stress."""
    facts = []
    if design.stress:
        facts.append(("Greatest stress", peak_text(design.stress.extreme, kinds.STRESS, display)))
    needed, bending = design.required_modulus, design.checks.get("bending")
    if needed and (bending or not design.section.name):
        text = display.text(needed, kinds.MODULUS)
        if modulus := design.section.modulus if design.varies else bending and needed / bending.ratio:
            text += f", against {display.text(modulus, kinds.MODULUS)} provided"
        facts.append(("Required modulus", text))
    return facts


def design_facts(design: Design, display: Display) -> list[Fact]:
    """How much margin there is, and what it weighs."""
    facts, text = [] if design.context.requirements.has_code else _stress_facts(design, display), display.text
    if mass := design.mass_per_length:
        whole = text(mass * design.response.layout.true_length, kinds.MASS)
        facts.append((display.worded("Mass"), f"{text(mass, kinds.MASS_PER_LENGTH)}, {whole} in all"))
    figures = design.context.standard.figures(design.section, design.response)
    facts += [(figure.words, text(figure.value, figure.kind)) for figure in figures] + cost_and_carbon(design)
    if buckling := design.buckling:
        about = "" if buckling.exact else "at least "
        facts.append(("Buckles sideways at", f"{about}{text(buckling.factor, kinds.NUMBER, 3)} times the loads"))
    if design.next_lighter:
        facts.append(("Next lighter", _why_not(design.next_lighter, display)))
    if design.how == "checked" and design.load_factor is not None:
        facts.append(("Largest factor on the loads", text(design.load_factor, kinds.NUMBER)))
    return facts


def force_facts(outcome: BeamOutcome) -> list[Fact]:
    """The greatest of each diagram."""
    response, design, display = outcome.response, outcome.design, outcome.report_display
    greatest = peak_text(response.moment.range().abs_max, MOMENT, display)
    facts = [("|M|max", greatest)]
    if design and response.weight and not response.layout.lifts_off:
        without = peak_text(design.weightless.moment.range().abs_max, MOMENT, display)
        facts = [("|M|max with self-weight", greatest), ("|M|max without it", without)]
    facts.append(("|V|max", peak_text(response.shear.range().abs_max, FORCE, display)))
    if weak := outcome.fields.get("moment_weak"):
        facts.append(("|M|max, weak axis", peak_text(weak.range().abs_max, MOMENT, display)))
    if response.layout.slope:
        facts.append(("Length along the slope", display.text(response.layout.true_length, kinds.LENGTH)))
    if axial := outcome.fields.get("axial"):
        facts.append(("Greatest axial force", peak_text(axial.range().extreme, FORCE, display)))
    if deflection := outcome.fields.get("deflection"):
        peak = deflection.range().extreme
        way = "upward" if peak.value > 0 else "downward"
        way = "resultant" if response.flexibility_ratio else "square to it" if response.layout.slope else way
        facts.append(
            (f"Greatest deflection, {way}", peak_text(deflection.range().abs_max, FIELDS["deflection"], display))
        )
    if pressure := outcome.fields.get("pressure"):
        facts.append(("Greatest ground pressure", peak_text(pressure.range().max, kinds.INTENSITY, display)))
    if outcome.vibrates:
        facts.append(("First natural frequency", display.text(outcome.mode.frequency, kinds.FREQUENCY)))
    return facts


def summary(outcome: BeamOutcome) -> list[Block]:
    """The key figures, the reactions, the checks and the alternatives."""
    design, display = outcome.design, outcome.report_display
    facts = force_facts(outcome)
    if design and design.context.requirements.has_code:
        facts.append(("Method", design.context.standard.title))
    if design:
        facts += design_facts(design, display)
    blocks = [Facts(facts), *shaped.tables(design, display, with_profile=False), *reactions.in_brief(outcome)]
    if checks := calculations(outcome):
        blocks.append(parts.checks_table(checks, display))
    blocks += rivals(outcome, display) + alternatives(design, display, ALTERNATIVES_SHOWN)
    blocks += formulas(outcome)
    if outcome.places:
        blocks.append(stations_table(outcome, outcome.places[:_MOST_STATIONS], display))
    if design:
        blocks.append(parts.not_checked(design.not_checked))
    return blocks
