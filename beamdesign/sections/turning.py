"""A section as it bends about its other axis."""

from dataclasses import replace
from functools import lru_cache

from beamdesign.sections import steel
from beamdesign.sections.section import Section
from beamdesign.sections.shapes import section_of


def _rectangle(section: Section) -> Section:
    """Plies bend one by one, however they are fastened."""
    plies = section.table.get("fastened") or section.table.get("plies", 1)
    plain = section_of("rectangle", {"width": plies * section.depth, "depth": section.width / plies})
    table = {**section.table, "plies": 1.0}
    return replace(plain, name=section.name, family=section.family, weak_axis=not section.weak_axis, table=table)


@lru_cache(maxsize=4096)
def turned(section: Section) -> Section | None:
    """None for a single angle, whose two axes do not bend apart, and where too little is known."""
    weak, table = not section.weak_axis, section.table
    if section.form in ("round", "circle", "pipe"):
        return section
    if section.form == "rectangle":
        return _rectangle(section)
    if section.dimensions:
        return section_of(section.form, section.dimensions, weak)
    other = replace(section, depth=section.width, width=section.depth, weak_axis=weak)
    if section.form and section.form != "angle":
        inertia, top, bottom, shear_area = steel.bending_properties(section.form, table, weak)
        return replace(other, inertia=inertia, top_modulus=top, bottom_modulus=bottom, shear_area=shear_area)
    if section.form or not (table.get("Sy") and table.get("Iy")):
        return None
    return replace(other, inertia=table["Iy"], top_modulus=table["Sy"], bottom_modulus=table["Sy"], shear_area=0.0)
