"""The properties that a listing of sections shows."""

from beamdesign.sections.section import Section
from beamdesign.units import kinds
from beamdesign.units.display import Display
from beamdesign.units.kinds import GRAVITY, SIZE, Kind

PROPERTIES: dict[str, Kind] = {
    "mass_per_length": kinds.MASS_PER_LENGTH,
    "depth": kinds.SIZE,
    "width": kinds.SIZE,
    "area": kinds.AREA,
    "Ix": kinds.INERTIA,
    "Sx": kinds.MODULUS,
    "Zx": kinds.MODULUS,
    "Iy": kinds.INERTIA,
    "Sy": kinds.MODULUS,
    "Zy": kinds.MODULUS,
    "tw": kinds.SIZE,
    "tf": kinds.SIZE,
    "J": kinds.INERTIA,
    "Cw": kinds.WARPING,
}


def listed(section: Section) -> dict[str, float | None]:
    """In SI units, for a section standing on its strong axis. None where there is no such figure."""
    own = {"mass_per_length": section.weight / GRAVITY, "depth": section.depth, "width": section.width}
    own |= {"area": section.area, "Ix": section.inertia, "Sx": section.modulus}
    if section.form == "rectangle":
        own |= {"Iy": section.area * section.width**2 / 12, "Sy": section.area * section.width / 6}
    return {name: own.get(name) or section.table.get(name) for name in PROPERTIES}


def section_name(section: Section, display: Display) -> str:
    """A catalogue section's label, or a shape's name with its sizes in the display's units."""
    if section.family or not section.dimensions:
        return section.label(display.system)
    *sizes, last = (display.text(size, SIZE) for size in section.dimensions.values())
    return f"{section.name} " + " × ".join([*(size.split()[0] for size in sizes), last])
