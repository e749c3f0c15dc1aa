"""A beam's part of the JSON result."""

from collections.abc import Sequence
from typing import Any

from beamdesign.beams.analysis.cases import Cases
from beamdesign.beams.analysis.response import Response
from beamdesign.beams.design.context import Trial
from beamdesign.beams.design.result import Design
from beamdesign.core.envelope import Envelope
from beamdesign.core.forces import Reaction
from beamdesign.core.output import check_record, finite, range_record
from beamdesign.numerics.peaks import LEFT, RIGHT, Peak
from beamdesign.numerics.tolerances import ROUNDING
from beamdesign.sections.listing import section_name
from beamdesign.units.display import Display

_STATIONS_AT_ONCE = 200

Record = dict[str, Any]


def _reaction(reaction: Reaction, cases: Cases) -> Record:
    record: Record = {"at": reaction.at, "type": reaction.kind.name}
    keys = ["force", "moment"]
    if cases.has_thrust:
        keys.append("horizontal")
    if cases.has_sideways_load:
        keys.append("sideways")
    for key in keys:
        record[key], record[f"min_{key}"] = getattr(reaction, key)
    if reaction.pressure:
        record["pressure"], record["min_pressure"] = map(list, zip(*reaction.pressure))
    return record


def _cause(response: Response, envelope: Envelope, peak: Peak, sign: int) -> Record:
    cause = response.cause(envelope, peak, sign)
    record: Record = {"combination": cause.combination or None, "shear": list(cause.shear)}
    if cause.present is not None:
        record["present"] = [
            {"case": load} if isinstance(load, str) else {"load": load, "span": span or None}
            for load, span in cause.present
        ]
    if cause.vehicles:
        record["vehicles"] = [
            {"load": number, "front": at.front, "heading": "right" if at.heading > 0 else "left", "slack": at.slack}
            for number, at in cause.vehicles
            if at
        ]
    return record


def _range(response: Response, envelope: Envelope, with_causes: bool) -> Record:
    extremes = envelope.range()
    record = range_record(extremes)
    if with_causes:
        causes = _cause(response, envelope, extremes.max, 1), _cause(response, envelope, extremes.min, -1)
        record["max"] |= causes[0]
        record["min"] |= causes[1]
        record["abs_max"] |= causes[extremes.extreme is not extremes.max]
    return record


def _station(at: float, fields: dict[str, Envelope], design: Design | None) -> Record:
    record: Record = {"at": at}
    for name, envelope in fields.items():
        noise = ROUNDING * envelope.range().abs_max.value
        sides = [[value if abs(value) > noise else 0.0 for value in envelope.at(at, side)] for side in (LEFT, RIGHT)]
        record[name], record[f"min_{name}"] = sides[1] if name.startswith("deflection") else map(list, zip(*sides))
    if design and design.stress:
        noise = ROUNDING * design.stress.abs_max.value
        stresses = [
            [stress if abs(stress) > noise else 0.0 for stress in design.stress_at(at, side)] for side in (LEFT, RIGHT)
        ]
        record["stress"], record["min_stress"] = map(list, zip(*stresses))
    return record


def stations(places: Sequence[float], fields: dict[str, Envelope], design: Design | None) -> list[Record]:
    """The results at each place."""
    records = []
    for first in range(0, len(places), _STATIONS_AT_ONCE):
        some = places[first : first + _STATIONS_AT_ONCE]
        for envelope in fields.values():
            envelope.prepare(some)
        records += [_station(at, fields, design) for at in some]
    return records


def _other(design: Design, trial: Trial, display: Display) -> Record:
    governing = trial.governing
    return {
        "section": section_name(trial.section, display),
        "mass_per_length": design.mass_of(trial.section),
        "depth": trial.section.depth or None,
        "cost": design.whole("cost", trial.section),
        "carbon": design.whole("carbon", trial.section),
        "utilisation": finite(trial.utilisation),
        "governing": governing and governing.name,
    }


def design_record(design: Design, display: Display, brief: bool) -> Record:
    section, governing = design.section, design.trial.governing
    record: Record = {
        "section": design.name(display) or None,
        "material": design.material_name or None,
        "dimensions": dict(
            section.dimensions or ({"depth": section.depth, "width": section.width} if section.depth else {})
        ),
        "mass_per_length": design.mass_per_length,
        "cost": design.whole("cost"),
        "carbon": design.whole("carbon"),
        "required_modulus": design.required_modulus,
        "utilisation": finite(design.trial.utilisation) if design.checks else None,
        "governing": governing and governing.name,
        "checks": {name: check_record(check) for name, check in design.checks.items()},
    } | design.extras()
    if brief:
        return record
    buckling = design.buckling
    record["buckling"] = buckling and {"factor": buckling.factor, "moment": buckling.moment}
    record["alternatives"] = [_other(design, trial, display) for trial in design.alternatives]
    record["not_checked"] = design.not_checked
    if design.next_lighter:
        record["next_lighter"] = _other(design, design.next_lighter, display)
    if design.how == "checked" and design.checks:
        record["load_factor"] = design.load_factor
    return record


def beam_record(
    response: Response,
    design: Design | None,
    fields: dict[str, Envelope],
    places: list[float],
    display: Display,
    brief: bool,
) -> Record:
    with_causes = not brief and (response.varies or bool(response.cases.loading.combinations))
    record: Record = {"reactions": [_reaction(reaction, response.cases) for reaction in response.reactions]}
    record |= {
        name: _range(response, envelope, with_causes)
        for name, envelope in fields.items()
        if name != "slope" or not brief
    }
    if response.layout.slope:
        record["true_length"] = response.layout.true_length
    if design and design.stress:
        record["stress"] = range_record(design.stress)
    if design:
        record["design"] = design_record(design, display, brief)
    if places or not brief:
        record["stations"] = stations(places, fields, design)
    if brief:
        return record
    if any(load.case for load in response.cases.loading.loads) and not response.layout.lifts_off:
        by_case = response.reactions_by_case.items()
        record["reactions_by_case"] = {
            name or "": [_reaction(reaction, response.cases) for reaction in own] for name, own in by_case
        }
    if (shear := response.shear.curve) and (moment := response.moment.curve):
        record["zero_shear"], record["contraflexure"] = shear.crossings(), moment.crossings()
    return record
