"""How the section was chosen: its alternatives and, for the working, the steps of a choice by hand."""

from beamdesign.beams.design.context import Trial
from beamdesign.beams.design.result import Design
from beamdesign.beams.report.economy import COST_AND_CARBON, SUPERLATIVES
from beamdesign.documents import maths, parts
from beamdesign.documents.document import Block, Cell, Heading, Maths, Table, ratio_text, spoken
from beamdesign.documents.parts import Column, equation, table_of
from beamdesign.sections.listing import section_name
from beamdesign.units import kinds
from beamdesign.units.display import Display
from beamdesign.units.kinds import INTENSITY, MODULUS, MOMENT, STRESS

_CANDIDATES = 5  # heavier than the one that is chosen


def _table(design: Design, trials: list[Trial], display: Display, with_modulus: bool = False) -> Table:
    columns: list[Column] = [("Section", None), (display.worded("Mass"), kinds.MASS_PER_LENGTH), ("Depth", kinds.SIZE)]
    columns += [("S", MODULUS), *COST_AND_CARBON, ("Ratio", kinds.NUMBER), ("Governed by", None)]
    rows: list[list[Cell]] = [
        [
            section_name(trial.section, display),
            design.mass_of(trial.section),
            trial.section.depth or None,
            trial.section.modulus if with_modulus else None,
            design.whole("cost", trial.section),
            design.whole("carbon", trial.section),
            trial.utilisation,
            spoken(trial.governing.name) if trial.governing else None,
        ]
        for trial in trials
    ]
    return table_of(columns, rows, display, trim=True)


def alternatives(design: Design | None, display: Display, most: int | None = None) -> list[Block]:
    """Other sections that pass."""
    if not design or not design.alternatives:
        return []
    best = SUPERLATIVES[design.context.options.objective]
    return [Heading(f"Alternatives: the {best} of each depth"), _table(design, design.alternatives[:most], display)]


def _least_modulus(design: Design, display: Display) -> list[Block]:
    """Before the weight is known. Only one allowable stress gives a least modulus."""
    standard, moment = design.context.standard, design.weightless.moment.range().abs_max.value
    if not standard.allowable or design.response.cases.has_thrust or design.context.loading.beyond_level_plane:
        return []
    needed = standard.required_modulus(design.section, design.weightless, None)
    if not needed:
        return []
    values = {"M": display.text(moment, MOMENT), "σ_all": display.text(moment / needed, STRESS)}
    formula, result = "M / σ_all", maths.quantity(display.text(needed, MODULUS))
    return [
        Maths(
            [equation("Least modulus, without self-weight", "S_min", formula, maths.formula(formula, values), result)]
        )
    ]


def _candidates(design: Design, display: Display) -> list[Block]:
    if not design.selection:
        return []
    lighter = [design.next_lighter] if design.next_lighter else []
    trials = [*lighter, design.trial, *design.alternatives[:_CANDIDATES]]
    table = _table(design, trials, display, with_modulus=True)
    words = [
        "chosen" if trial is design.trial and trial.adequate else "" if trial.adequate else "fails" for trial in trials
    ]
    statuses = [{"chosen": "marked", "fails": "inadequate"}.get(word, "") for word in words]
    rows = [[*row, word] for row, word in zip(table.rows, words)]
    best = SUPERLATIVES[design.context.options.objective]
    note = parts.sentence(f"The candidates, {best} first. Each ratio has that section's own weight in it.")
    return [note, Table([*table.headers, ""], rows, statuses)]


def _with_own_weight(design: Design, display: Display) -> list[Block]:
    response, bending = design.response, design.checks.get("bending")
    if not (response.weight and bending):
        return []
    before, after = (display.text(one.moment.range().abs_max.value, MOMENT) for one in (design.weightless, response))
    text = (
        f"{design.name(display)} weighs {display.text(response.weight, INTENSITY)}. With that, the greatest moment "
        "goes "
        f"from {before} to {after}, and the bending ratio is {ratio_text(bending.ratio)}, as the working below shows."
    )
    return [parts.sentence(text)]


def choice_by_hand(design: Design | None, display: Display) -> list[Block]:
    """The least modulus, the table of candidates, and the check again with the chosen one's weight."""
    if design is None or design.varies or design.context.has_extras:
        return []
    blocks = [*_least_modulus(design, display), *_candidates(design, display), *_with_own_weight(design, display)]
    return [Heading("Choice of section"), *blocks] if blocks else []
