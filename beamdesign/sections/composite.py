"""Structural composite lumber: LVL, PSL and LSL.

Its values belong to a maker's product, and not to the NDS. These are typical ones: those of Weyerhaeuser's Microllam,
Parallam and TimberStrand, on edge and dry. Where sources differ, the lowest is taken.
"""

import re
from collections.abc import Iterator
from dataclasses import replace
from typing import NamedTuple

from beamdesign.errors import BeamDesignError, choose
from beamdesign.sections.section import Section
from beamdesign.sections.shapes import section_of
from beamdesign.units.kinds import FOOT, INCH, POUND, PSI


class Product(NamedTuple):
    """Stresses are in psi, and the density in lb/ft³. Bending is that of a beam 12 in deep."""

    bending: float
    shear: float
    bearing: float
    elasticity: float
    least_elasticity: float
    depth_exponent: float
    greatest_depth_factor: float
    density: float


# The first grade of each family is its usual one.
PRODUCTS = {
    "LVL": {"2.0E": Product(2600, 285, 750, 2.0e6, 1_016_535, 0.136, 1.18, 42)},
    "PSL": {"2.0E": Product(2900, 290, 625, 2.0e6, 1_016_535, 0.111, 1.15, 45)},
    "LSL": {
        "1.55E": Product(2325, 310, 675, 1.55e6, 787_000, 0.092, 1.12, 45),
        "1.3E": Product(1700, 425, 670, 1.3e6, 660_750, 0.092, 1.12, 42),
    },
}
FAMILIES = tuple(PRODUCTS)
# Widths, and then depths, in inches.
SIZES = {
    "LVL": ((1.75,), (5.5, 7.25, 9.25, 9.5, 11.25, 11.875, 14, 16, 18, 20, 24)),
    "PSL": ((3.5, 5.25, 7), (9.5, 11.875, 14, 16, 18)),
    "LSL": ((1.75, 3.5), (9.5, 11.875, 14, 16)),
}
PLY_WIDTH = 1.75  # only these are built up
DEEPEST_SINGLE_LVL = 14

_FAMILY_WORD = re.compile("|".join(FAMILIES), re.IGNORECASE)


def family_in(name: str) -> str | None:
    """The family that a section's name mentions, if any."""
    return match[0].upper() if (match := _FAMILY_WORD.search(name)) else None


def grade_of(family: str, grade: str | None, species: str | None) -> str:
    """A grade that goes with a species is for the sawn timber of the same design."""
    if grade is None or species is not None:
        return next(iter(PRODUCTS[family]))
    return choose(f"grade of {family}", grade, PRODUCTS[family], "grade")


def unit_weight(product: Product) -> float:
    """Weight per volume."""
    return product.density * POUND / FOOT**3


def sections(family: str, weak: bool, plies: int) -> Iterator[Section]:
    """The stock sizes, with the weight and the E of the usual grade."""
    if weak:
        raise BeamDesignError(f"the values of {family} are for a beam on edge, not laid flat", "axis")
    product, (widths, depths) = next(iter(PRODUCTS[family].values())), SIZES[family]
    for width in widths if plies == 1 else [width for width in widths if width == PLY_WIDTH]:
        for depth in depths:
            if family == "LVL" and plies == 1 and depth > DEEPEST_SINGLE_LVL:
                continue
            plain = section_of("rectangle", {"width": plies * width * INCH, "depth": depth * INCH})
            yield replace(
                plain,
                name=(f"{plies}-" if plies > 1 else "") + f"{width:g}x{depth:g} {family}",
                family=family,
                series=f"{plain.depth:.4f}",
                weight=unit_weight(product) * plain.area,
                elasticity=product.elasticity * PSI,
                table={"nominal_b": width, "plies": plies},
            )
