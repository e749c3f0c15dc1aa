"""A beam's charts, and the peaks that they show."""

from beamdesign.beams.analysis.response import Cause
from beamdesign.beams.report import shaped
from beamdesign.beams.report.sketch import beam_picture
from beamdesign.beams.result import BeamOutcome
from beamdesign.beams.solved import FIELDS
from beamdesign.core.envelope import Envelope
from beamdesign.documents import parts
from beamdesign.documents.document import Block, Chart, Facts, Picture, Series, headed
from beamdesign.units.display import Display
from beamdesign.units.kinds import FORCE, FREQUENCY, LENGTH, MOMENT, NUMBER

_TITLES = {
    "shear": "Shear",
    "moment": "Moment",
    "moment_weak": "Weak moment",
    "axial": "Axial force",
    "deflection": "Deflection",
    "pressure": "Ground pressure",
}
# The names of each diagram's greatest value above the axis, and below it.
_PEAKS = {
    "shear": ("Greatest positive shear", "Greatest negative shear"),
    "moment": ("Greatest sagging moment", "Greatest hogging moment"),
    "moment_weak": ("Greatest weak-axis moment", "Greatest reversed weak-axis moment"),
    "axial": ("Greatest tension", "Greatest compression"),
    "deflection": ("Greatest deflection, upward", "Greatest deflection, downward"),
    "pressure": ("Greatest ground pressure", "Greatest pull of the ground"),
}
_MOST_ZEROS = 40


def field_charts(outcome: BeamOutcome, display: Display) -> dict[str, Chart]:
    """Those diagrams that this beam has."""
    fields = outcome.fields
    titles = _TITLES | {"deflection": "Resultant"} if outcome.response.flexibility_ratio else _TITLES
    return {
        name: parts.diagram(title, fields[name], FIELDS[name], display)
        for name, title in titles.items()
        if name in fields
    }


def diagrams(outcome: BeamOutcome) -> list[Picture | Chart]:
    """The sketch, with the diagrams under it."""
    display = outcome.report_display
    charts = field_charts(outcome, display).values()
    return [beam_picture(outcome.response, display), *shaped.elevation(outcome.design, display), *charts]


def main_chart(outcome: BeamOutcome, display: Display) -> Chart:
    """The moment."""
    return parts.diagram("Moment", outcome.response.moment, MOMENT, display)


def _presence_text(load: int | str, spans: list[str]) -> str:
    if isinstance(load, str):
        return f"case {load}"
    if not spans:
        return f"load {load}"
    return f"load {load} on {'spans' if len(spans) > 1 else 'span'} {', '.join(spans)}"


def cause_text(cause: Cause, display: Display) -> str:
    """The combination, the loads that are present, and where each vehicle stands."""
    pieces = [cause.combination] if cause.combination else []
    if cause.present is not None:
        spans: dict[int | str, list[str]] = {}
        for load, span in cause.present:
            spans.setdefault(load, []).extend([str(span)] if span else [])
        pieces += [_presence_text(load, on) for load, on in spans.items()] or ["no optional load"]
    for number, at in cause.vehicles:
        if at is None:
            pieces.append(f"load {number} off the beam")
            continue
        text = (
            f"load {number} heading {'right' if at.heading > 0 else 'left'}, front at {display.text(at.front, LENGTH)}"
        )
        pieces.append(f"{text}, last axle {display.text(at.slack, LENGTH)} further back" if at.slack else text)
    return "; ".join(pieces)


def _peak_facts(outcome: BeamOutcome, name: str) -> list[tuple[str, str]]:
    display, envelope, facts = outcome.report_display, outcome.fields[name], []
    for label, peak, sign in zip(_PEAKS[name], envelope.range(), (1, -1)):
        if sign * peak.value <= 0:
            continue
        text = parts.peak_text(peak._replace(value=abs(peak.value)), FIELDS[name], display)
        if envelope.curve is None or outcome.loading.combinations:
            cause = outcome.response.cause(envelope, peak, sign)
            if len(cause.present or ()) == len(envelope.fields[peak.source].parts):
                cause = cause._replace(present=None)  # every load is there
            text += f": {cause_text(cause, display) or 'every load'}"
            shears = [shear for shear in (round(shear, 6) for shear in cause.shear) if shear]
            if name == "moment" and shears:
                text += f"; with shear {' | '.join(dict.fromkeys(display.text(shear, FORCE) for shear in shears))}"
        facts.append((display.worded(label), text))
    return facts


def extremes(outcome: BeamOutcome) -> list[Block]:
    """Each peak with its cause, and where the shear and the moment pass through zero."""
    response, display = outcome.response, outcome.report_display
    facts = [fact for name in _PEAKS if name in outcome.fields for fact in _peak_facts(outcome, name)]
    for label, envelope in (("Zero shear", response.shear), ("Contraflexure", response.moment)):
        if envelope.curve and (places := envelope.curve.crossings()):
            texts = [display.text(at, LENGTH) for at in places[:_MOST_ZEROS]]
            facts.append((display.worded(label), ", ".join([*texts, "…"] if len(places) > _MOST_ZEROS else texts)))
    return [Facts(facts)] if facts else []


def capacity_chart(outcome: BeamOutcome) -> list[Block]:
    """Where the capacity changes along the beam. For one span the check says enough, unless the working is wanted."""
    display = outcome.report_display
    capacities = outcome.design.capacities() if outcome.design else []
    is_varied = len({(capacity.sagging, capacity.hogging) for capacity in capacities}) > 1
    if not is_varied or (len(outcome.loading.layout.spans()) == 1 and not outcome.output.working):
        return []
    chart = main_chart(outcome, display)
    xs = [display.number(x, LENGTH) for capacity in capacities for x in (capacity.start, capacity.end)]
    series = list(chart.series)
    for sense, sign, peak in zip(("sagging", "hogging"), (1, -1), outcome.response.moment.range()):
        if sign * peak.value > 0:
            levels = [sign * display.number(getattr(capacity, sense), MOMENT) for capacity in capacities]
            name = display.worded(f"{sense.capitalize()} capacity")
            series.append(Series(name, xs, [level for level in levels for _ in range(2)], "dashed", 2))
    return [chart._replace(title="Capacity over demand", series=series, marks=())]


def mode_shape(outcome: BeamOutcome) -> list[Block]:
    """The first mode of vibration, where the frequency was asked for."""
    if not outcome.vibrates:
        return []
    display, mode = outcome.report_display, outcome.mode
    chart = parts.diagram("Mode, relative", Envelope.of(mode.shape), NUMBER, display)
    return [chart._replace(title=f"First mode, at {display.text(mode.frequency, FREQUENCY)}", marks=())]


def buckled_shape(outcome: BeamOutcome) -> list[Block]:
    """The mode in which the whole beam buckles, seen from above."""
    buckling, display = outcome.design and outcome.design.buckling, outcome.report_display
    if not buckling or not len(buckling.places):
        return []
    edges = {"Top edge": buckling.top, "Bottom edge": buckling.bottom}
    greatest = max((float(movement) for edge in edges.values() for movement in edge), key=abs)
    xs = display.number(buckling.places, LENGTH).tolist()
    series = [
        Series(name, xs, (edge / greatest).tolist(), "line", colour)
        for colour, (name, edge) in enumerate(edges.items())
    ]
    title = f"Buckled shape in plan, at {display.text(buckling.moment, MOMENT)}"
    if buckling.combination:
        title += f" under {buckling.combination}"
    return [Chart(title, headed("x", LENGTH, display), "Sideways, relative", series)]
