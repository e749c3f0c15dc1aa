"""Dressed sawn sizes, glulam sizes, and the reference design values of species, grades and layups."""

import math
import re
from collections.abc import Iterator, Sequence
from dataclasses import replace
from functools import cache, lru_cache
from typing import NamedTuple

from beamdesign.errors import BeamDesignError, choose, quoted, unknown
from beamdesign.sections import composite
from beamdesign.sections.section import Section
from beamdesign.sections.shapes import section_of
from beamdesign.sections.tables import rows
from beamdesign.units.kinds import FOOT, INCH, POUND, PSI

FAMILIES = ("sawn", "glulam", *composite.FAMILIES)
SOUTHERN_PINE = "Southern Pine"
MOISTURE = 19  # per cent: the wettest that counts as dry service
MAX_PLIES = 6

_DRESSED = ((4, 3.5), (5, 4.5), (6, 5.5))  # nominal and actual depths, in inches, short of the even ones
_DRESSING = 0.04  # in: a millimetre, so that 38 by 89 mm is a 2x4
_SHORT_NAMES = {"df-l": "Douglas Fir-Larch", "dfl": "Douglas Fir-Larch", "hf": "Hem-Fir", "spf": "Spruce-Pine-Fir"}
_SHORT_NAMES |= {"sp": SOUTHERN_PINE, "syp": SOUTHERN_PINE}


class Wood(NamedTuple):
    """Reference design values."""

    bending: float
    hogging: float
    shear: float
    bearing: float
    elasticity: float
    least_elasticity: float  # for lateral buckling
    gravity: float
    tension: float = 0.0  # along the grain; 0 where it is not known
    compression: float = 0.0


def _rectangle(name: str, family: str, b: float, d: float, weak: bool, table: dict[str, float]) -> Section:
    width, depth = (d * INCH, b * INCH) if weak else (b * INCH, d * INCH)
    plain = section_of("rectangle", {"width": width, "depth": depth})
    return replace(plain, name=name, family=family, series=f"{depth:.4f}", weak_axis=weak, table=table)


def sawn(weak: bool, plies: int) -> Iterator[Section]:
    """The dressed sawn sizes. Only dimension lumber is built up in several plies."""
    if plies > 1 and weak:
        raise BeamDesignError("plies laid flat do not act as one; use the strong axis", "plies")
    for row in rows("nds_sawn_sizes"):
        nominal = {"nominal_b": float(row["nominal_b_in"]), "nominal_d": float(row["nominal_d_in"]), "plies": plies}
        if plies == 1 or row["size_class"] == "dimension":
            name = row["name"] if plies == 1 else f"{plies}-{row['name']}"
            yield _rectangle(name, "sawn", plies * float(row["b_in"]), float(row["d_in"]), weak, nominal)


def sawn_by_size(name: str, width: float, depth: float, weak: bool = False) -> Section:
    """Sawn timber of any actual size. For the NDS tables it counts as the thinner and the deeper nominal size."""
    thickness, breadth = sorted((width / INCH + _DRESSING, depth / INCH - _DRESSING))
    nominal_b = max(math.floor(thickness + 0.5), 2)
    even_depth = 2 * math.ceil((breadth + 0.75) / 2)
    nominal_d = next((nominal for nominal, dressed in _DRESSED if breadth <= dressed), even_depth)
    nominal = {"nominal_b": float(nominal_b), "nominal_d": float(nominal_d), "plies": 1.0}
    return _rectangle(name, "sawn", width / INCH, depth / INCH, weak, nominal)


def glulam(weak: bool) -> Iterator[Section]:
    """The standard glulam sizes. Each one's table names the groups of species that it is made in."""
    makers: dict[tuple[float, float], dict[str, float]] = {}
    for row in rows("nds_glulam_sizes"):
        lamination = float(row["lamination_in"])
        fewest, most = (round(float(row[key]) / lamination) for key in ("depth_min_in", "depth_max_in"))
        for count in range(fewest, most + 1):
            makers.setdefault((float(row["width_in"]), count * lamination), {})[row["species_group"]] = 1
    for (b, d), groups in makers.items():
        yield _rectangle(f"Glulam {b:g}x{d:g}", "glulam", b, d, weak, groups)


def species_named(word: str) -> str:
    """The tables' name for a species, from that name in any case or from a short one such as SPF."""
    word = _SHORT_NAMES.get(word.strip().lower(), word)
    return choose("species", word, dict.fromkeys(row["species"] for row in rows("nds_sawn_values")), "species")


def _grade_key(word: str) -> str:
    key = re.sub(r"[\s.]|no|#", "", word.lower()).replace("andbetter", "&btr").replace("&better", "&btr")
    return "selectstructural" if key == "ss" else key


def specific_gravity(species: str) -> float:
    """G of a species of sawn lumber."""
    return next(float(row["G"]) for row in rows("nds_sawn_values") if row["species"] == species)


@cache
def species_strengths(species: str) -> tuple[float, float]:
    """The least reference values of a species in shear and in bearing, whatever its grade and size."""
    return _least([row for row in rows("nds_sawn_values") if row["species"] == species], "Fv_psi", "Fc_perp_psi")


def weakest_glulam() -> tuple[float, float]:
    """The least reference values of glulam in shear and in bearing, whatever its layup."""
    return _least(rows("nds_glulam_values"), "Fvx_psi", "Fc_perp_x_psi")


def _least(table: Sequence[dict[str, str]], shear: str, bearing: str) -> tuple[float, float]:
    return min(float(row[shear]) for row in table) * PSI, min(float(row[bearing]) for row in table) * PSI


def unit_weight(gravity: float) -> float:
    """Weight per volume from specific gravity (NDS Supplement 3.1.3)."""
    return 62.4 * gravity / (1 + 0.009 * gravity * MOISTURE) * (1 + MOISTURE / 100) * POUND / FOOT**3


def size_classes(section: Section) -> tuple[str, ...]:
    """The size classes of the NDS tables that a sawn section belongs to."""
    thickness, width = section.table["nominal_b"], section.table["nominal_d"]
    if thickness <= 4:
        return ("dimension",)
    return "timbers", "beams_stringers" if width > thickness + 2 else "posts_timbers"


def _wood_of(row: dict[str, str], columns: tuple[str, ...]) -> Wood:
    along_grain = (float(row.get(column) or 0) * PSI for column in ("Ft_psi", "Fc_psi"))
    return Wood._make([*(float(row[column]) * PSI for column in columns), float(row["G"]), *along_grain])


def sawn_values(species: str, grade: str, section: Section) -> Wood | None:
    """A grade's reference values. None where the tables have this grade, but not in this size."""
    of_species = [row for row in rows("nds_sawn_values") if row["species"] == species]
    key = _grade_key(grade)
    graded = [row for row in of_species if key in (_grade_key(row["grade"]), *_grade_key(row["grade"]).split("/"))]
    if not graded:
        raise unknown(f"grade of {species}", grade, dict.fromkeys(row["grade"] for row in of_species), "grade")
    # Southern Pine wider than 12 in starts from the values for 12 in.
    width = min(section.table["nominal_d"], 12)
    for row in graded:
        narrowest, widest = float(row["nominal_width_min_in"]), float(row["nominal_width_max_in"] or "inf")
        if row["size_class"] in size_classes(section) and narrowest <= width <= widest:
            return _wood_of(row, ("Fb_psi", "Fb_psi", "Fv_psi", "Fc_perp_psi", "E_psi", "Emin_psi"))
    return None


def layup_named(grade: str, species: str | None) -> str:
    """A glulam layup. The species completes a name like 24F-V4, and must agree with one that is whole."""
    names = [row["name"] for row in rows("nds_glulam_values")]
    ending = {None: "", "Douglas Fir-Larch": " DF/DF", SOUTHERN_PINE: " SP/SP"}.get(species, " other")
    if (completed := grade.strip().upper() + ending) in names:
        return completed
    name = choose("glulam layup", grade, names, "grade")
    if " " in name and not name.endswith(ending):
        raise BeamDesignError(f"the layup {quoted(name)} is not made of {species}", "grade")
    return name


def glulam_values(layup: str) -> Wood:
    """A layup's reference values, for bending about the strong axis."""
    row = next(row for row in rows("nds_glulam_values") if row["name"] == layup)
    return _wood_of(row, ("Fbx_pos_psi", "Fbx_neg_psi", "Fvx_psi", "Fc_perp_x_psi", "Ex_psi", "Ey_min_psi"))


@lru_cache(maxsize=64)
def grade_named(word: str) -> str:
    """A grade of sawn timber as the tables spell it."""
    names = (name for row in rows("nds_sawn_values") for name in (row["grade"], *row["grade"].split("/")))
    return next((name for name in names if _grade_key(name) == _grade_key(word)), word)


def composite_values(product: composite.Product) -> Wood:
    """A product's typical values. Its weight is its own, so it has no specific gravity."""
    return Wood._make([*(value * PSI for value in (product.bending, *product[:5])), 0.0, 0.0, 0.0])


@lru_cache(maxsize=4096)
def acting_as_one(section: Section) -> Section:
    """Plies that are fastened together, and so buckle as one piece."""
    plies = section.table.get("plies", 1)
    return replace(section, table={**section.table, "plies": 1, "fastened": plies}) if plies > 1 else section
