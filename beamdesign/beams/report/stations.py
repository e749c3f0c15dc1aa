"""A beam's forces and movements, place by place."""

from beamdesign.beams.record import stations
from beamdesign.beams.result import BeamOutcome
from beamdesign.beams.solved import FIELDS
from beamdesign.documents import parts
from beamdesign.documents.document import Table
from beamdesign.documents.parts import Column, table_of
from beamdesign.numerics.piecewise import merged
from beamdesign.units.display import Display
from beamdesign.units.kinds import LENGTH, STRESS

_LABELS = {"stress": "bottom stress", "axial": "axial force"}
_LABELS |= {f"{name}_weak": f"weak-axis {name}" for name in ("shear", "moment", "deflection")}
_MOST_BREAKPOINTS = 1000
_NEAR = 1e-7  # of the length


def stations_table(outcome: BeamOutcome, places: list[float], display: Display) -> Table:
    """One row a place, or two where something jumps there."""
    records = stations(places, outcome.fields, outcome.design)
    keys: list[str] = []
    columns: list[Column] = [("x", LENGTH), ("Side", None)]
    for name, kind in (FIELDS | {"stress": STRESS}).items():
        if name in records[0]:
            label = _LABELS.get(name, name)
            keys.append(name)
            columns.append((label.capitalize(), kind))
            if any(record[name] != record[f"min_{name}"] for record in records):
                keys.append(f"min_{name}")
                columns.append((f"Least {label}", kind))
    return table_of(columns, parts.sided_rows(records, keys), display, trim=True)


def default_places(outcome: BeamOutcome) -> list[float]:
    """Tenths of the length, every support and load, and the peaks of moment."""
    length = outcome.loading.layout.length
    places = [length * tenth / 10 for tenth in range(11)] + [peak.at for peak in outcome.response.moment.range()]
    return merged(outcome.response.cases.breakpoints[:_MOST_BREAKPOINTS], places, _NEAR * length)
