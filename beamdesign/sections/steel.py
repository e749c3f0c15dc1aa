"""Rolled and hollow steel shapes, from the AISC and European tables."""

from collections.abc import Iterator, Mapping

from beamdesign.sections import hollow
from beamdesign.sections.section import Section, two_plates
from beamdesign.sections.tables import rows
from beamdesign.units.kinds import FOOT, GRAVITY, INCH, KSI, POUND

AISC_FAMILIES = ("W", "S", "M", "HP", "C", "MC", "WT", "MT", "ST", "L", "2L", "2C", "2MC", "HSS", "Pipe")
BRITISH_FAMILIES = ("UB", "UC", "PFC")
EUROPEAN_FAMILIES = ("IPE", "HEA", "HEB", "HEM", *BRITISH_FAMILIES, "UPN", "UPE", *hollow.FAMILIES)
# The US names of two large pipes are also the metric names of two small ones, which go by their US names only.
TWO_MEANINGS = {"Pipe20STD": "Pipe3/4STD", "Pipe20XS": "Pipe3/4XS"}

_LENGTH_POWERS = (
    dict.fromkeys(("d", "b", "tw", "tf", "k", "rx", "ry", "rts", "ho", "x", "y", "tnom"), 1)
    | {"A": 2, "Av": 2, "Ix": 4, "Iy": 4, "J": 4, "Cw": 6, "flange_ratio": 0, "web_ratio": 0}
    | dict.fromkeys(("Sx", "Sy", "Zx", "Zy"), 3)
)


def _paired(channel: dict[str, float]) -> dict[str, float]:
    """Two channels with their webs together."""
    weak = 2 * (channel["Iy"] + channel["A"] * channel["x"] ** 2)
    doubled = {key: 2 * channel[key] for key in ("weight", "A", "b", "tw", "Ix", "Sx", "Zx")}
    across = {"Iy": weak, "Sy": weak / channel["b"], "Zy": 2 * channel["A"] * channel["x"]}
    return doubled | across | {"d": channel["d"], "tf": channel["tf"]}


def bending_properties(form: str, row: Mapping[str, float], weak: bool) -> tuple[float, float, float, float]:
    """Second moment, top and bottom moduli, and shear area. A flange or a flat leg is on top."""
    d, b, tw, tf = row["d"], row["b"], row["tw"], row["tf"]
    inertia, modulus, plastic = (row[f"{key}{'y' if weak else 'x'}"] for key in "ISZ")
    if weak and form in ("channel", "angle"):
        plates = two_plates(tw, d, b - tw, tf * (2 if form == "channel" else 1))
        return inertia, inertia / row["x"], modulus, float(plates.shear_area)
    if not weak and form in ("tee", "angle", "double angle"):
        plates = two_plates(tf, b, d - tf, tw * (2 if form == "double angle" else 1))
        return inertia, inertia / row["y"], modulus, float(plates.shear_area)
    walls = 2 if form in ("box", "round") or (weak and form in ("I", "double channel")) else 1
    # About an axis of symmetry, Q at the axis is half the plastic modulus.
    return inertia, modulus, modulus, inertia * walls * (tf if weak else tw) / (plastic / 2)


def section_from(cells: Mapping[str, str], family: str, weak: bool, flipped: bool) -> Section:
    """One row of a table: on its `weak` axis, or `flipped` upside down, if asked."""
    american = family in AISC_FAMILIES
    if american:
        unit, weight_unit, elasticity = INCH, POUND / FOOT, 29_000 * KSI
    else:
        unit, weight_unit, elasticity = 1e-3, GRAVITY, 210e9
    pair = "2" if family in ("2C", "2MC") else ""
    row = {key: float(cells[key]) * unit**power for key, power in _LENGTH_POWERS.items() if cells.get(key)}
    row["weight"] = float(cells["weight"]) * weight_unit
    form, row = ("double channel", _paired(row)) if pair else (cells["form"], row)
    inertia, top, bottom, shear_area = bending_properties(form, row, weak)
    name = pair + cells["name"]
    return Section(
        name,
        form,
        family,
        metric_name=pair + cells["metric_name"] if american and name not in TWO_MEANINGS.values() else "",
        series=f"{family}{row['d']:.4f}" if form == "round" or family in hollow.FAMILIES else name.partition("X")[0],
        weight=row["weight"],
        elasticity=elasticity,
        area=row["A"],
        inertia=inertia,
        top_modulus=bottom if flipped else top,
        bottom_modulus=top if flipped else bottom,
        shear_area=shear_area,
        depth=row["b" if weak else "d"],
        width=row["d" if weak else "b"],
        weak_axis=weak,
        table=row | {"flipped": flipped},
    )


def _rows_of(family: str) -> list[dict[str, str]]:
    if family in hollow.FAMILIES:
        # One list of round sizes serves both finishes.
        sizes = [row for row in rows("hollow_sizes") if row["family"] == family.replace("CHS CF", "CHS")]
        return [hollow.cells(family, *(float(row[key]) for key in "dbt")) for row in sizes]
    table = "aisc" if family in AISC_FAMILIES else "british" if family in BRITISH_FAMILIES else "european"
    single = family[1:] if family in ("2C", "2MC") else family
    return [cells for cells in rows(table) if cells["family"] == single]


def sections(family: str, weak: bool, flipped: bool) -> Iterator[Section]:
    """One family's shapes, in the table's order."""
    return (section_from(cells, family, weak, flipped) for cells in _rows_of(family))
