"""What a section's shape gives against buckling: as a whole member, and plate by plate."""

import math
from functools import lru_cache
from typing import NamedTuple

from beamdesign.numerics.buckling.lateral import Rigidities
from beamdesign.sections.built_up import strip_torsion
from beamdesign.sections.material import Substance
from beamdesign.sections.section import Section
from beamdesign.sections.shapes import properties

_ROUND = ("round", "circle", "pipe")
_DEPTH_OF_MODULUS = 4.0  # a rolled beam is about this many times the cube root of its S deep
_LEAST_WEB_SHARE = 0.2  # of its area: about what carries the shear in a squat I shape
_STEEL_WEIGHT = 77e3  # N/m³
_STEMMED = ("tee", "double angle", "angle")
_SAME_INERTIA = 1e-6  # relative: a section this nearly as stiff sideways has no weaker axis

# The coefficients of a `Plate`: first in bending, then in uniform compression. Each is the square of a limit for
# slender parts in AISC 360 Table B4.1, or the factor of an elastic formula in its chapter F.
OUTSTAND = (0.69, 0.56**2)
WALL = (1.40**2, 1.40**2)
_WEB = (5.70**2, 1.49**2)
_STEM = (1.52, 0.75**2)
_LEG = (0.71, 0.45**2)
_TUBE = (0.33, 0.11)


class Sideways(NamedTuple):
    """The properties for lateral-torsional buckling. Heights are above the shear centre."""

    inertia: float  # about the upright axis
    torsion: float  # J
    warping: float  # Cw
    monosymmetry: float  # β, positive where sagging steadies the section
    top: float
    centre: float
    bottom: float


class Plate(NamedTuple):
    """A thin part of a section. It buckles at about coefficient·E/ratio², or coefficient·E/ratio if it is curved."""

    name: str
    ratio: float  # width over thickness
    in_bending: float  # the coefficients
    in_compression: float
    edge: str = ""  # "top" or "bottom", if only compression on that edge reaches it
    curved: bool = False

    def buckling_stress(self, elasticity: float, uniform: bool = False) -> float:
        """The stress at which it buckles elastically: in bending, or in `uniform` compression."""
        coefficient = self.in_compression if uniform else self.in_bending
        return coefficient * elasticity / (self.ratio if self.curved else self.ratio**2)


def _sizes(section: Section) -> tuple[float, float, float, float]:
    """The upright depth and width, the flange's thickness, and that of the web or of both webs together."""
    if section.table:
        table = section.table
        return table["d"], table["b"], table["tf"], table["tw"] * (2 if section.form == "double angle" else 1)
    sizes = section.dimensions
    return sizes["depth"], sizes["width"], sizes["flange_thickness"], sizes["web_thickness"]


def _is_flipped(section: Section) -> bool:
    """Whether a stem points up."""
    return section.top_modulus < section.bottom_modulus


def _angle_product(depth: float, width: float, thickness: float) -> float:
    """The size of an angle's product of inertia."""
    return depth * width * thickness * (depth - thickness) * (width - thickness) / (4 * (depth + width - thickness))


def free_inertia(section: Section) -> float:
    """What resists the vertical deflection of a single angle that is free to sway."""
    table = section.table
    product = _angle_product(table["d"], table["b"], table["tw"])
    return section.inertia - product**2 / table["Ix" if section.weak_axis else "Iy"]


def other_inertia(section: Section) -> float:
    """The second moment about the upright axis; for a single angle, the least about any axis. 0 if not known."""
    table = section.table
    if section.form == "rectangle":
        return section.area * (section.width / table.get("plies", 1)) ** 2 / 12  # plies buckle one by one
    if section.form in _ROUND:
        return section.inertia
    if section.form == "angle":
        product = _angle_product(table["d"], table["b"], table["tw"])
        return (table["Ix"] + table["Iy"]) / 2 - math.hypot((table["Ix"] - table["Iy"]) / 2, product)
    if section.form == "tee" and not table:
        return float(properties("tee", section.dimensions, weak=not section.weak_axis).inertia)
    return table.get("Ix" if section.weak_axis else "Iy", 0.0)


def _with_stem(section: Section, inertia: float) -> Sideways:
    """A tee or angle, whose shear centre is in its flange. Its warping stiffness is small, and is left out."""
    depth, width, flange, web = _sizes(section)
    stem = depth - flange
    torsion = section.table.get("J") or strip_torsion(width, flange) + strip_torsion(stem, web)
    if section.form == "double angle":
        torsion = 2 * strip_torsion(width / 2 + stem, flange)
    if section.weak_axis:
        # An angle's shear centre is at its heel, so the whole depth may be above it or below.
        reach = section.depth if section.form == "angle" else section.depth / 2
        return Sideways(inertia, torsion, 0.0, 0.0, reach, reach - section.depth / 2, reach - section.depth)
    # With the flange on top, and z up from the shear centre: β = −∫ (z − centre)(x² + z²) dA / I.
    plates = [(width, flange / 2, -flange / 2), (web, -flange / 2, -flange / 2 - stem)]

    def area_moment(power: int) -> float:
        return sum(b * (high ** (power + 1) - low ** (power + 1)) / (power + 1) for b, high, low in plates)

    centre = area_moment(1) / area_moment(0)
    across = sum(b**3 / 12 * (high - low) * ((high + low) / 2 - centre) for b, high, low in plates)
    beta = -(area_moment(3) - centre * area_moment(2) + across) / (area_moment(2) - centre * area_moment(1))
    top, bottom = flange / 2, flange / 2 - depth
    if _is_flipped(section):
        beta, top, centre, bottom = -beta, -bottom, -centre, -top
    if section.form == "angle":
        # It bends about neither principal axis, so no help is taken from its shape under sagging.
        beta = min(beta, 0.0)
    return Sideways(inertia, torsion, 0.0, beta, top, centre, bottom)


def can_buckle_sideways(section: Section) -> bool:
    """Whether it is bent about its stiffer axis, or has a stem that can twist. Taken to be so where it is not known."""
    if section.form in _STEMMED and not section.weak_axis:
        return True
    return other_inertia(section) < section.inertia * (1 - _SAME_INERTIA) or not section.inertia


@lru_cache(maxsize=4096)
def sideways(section: Section) -> Sideways | None:
    """The properties for lateral-torsional buckling. None where the section's table does not give enough."""
    inertia, half, table = other_inertia(section), section.depth / 2, section.table
    if not (inertia and half):
        return None
    if section.form in _STEMMED:
        return _with_stem(section, inertia)
    if section.form == "rectangle":
        plies = table.get("plies", 1)
        torsion = plies * strip_torsion(section.area / section.width, section.width / plies)
    elif section.form == "double channel":
        depth, width, flange, webs = _sizes(section)
        torsion = 4 * strip_torsion(width / 2, flange) + 2 * strip_torsion(depth - 2 * flange, webs / 2)
    elif section.form in _ROUND:
        torsion = 2 * inertia
    elif not (torsion := table.get("J", 0.0)):
        return None
    return Sideways(inertia, torsion, table.get("Cw", 0.0), 0.0, half, 0.0, -half)


def plates(section: Section) -> list[Plate]:
    """The thin parts that may buckle locally."""
    form, table = section.form, section.table
    if form == "pipe":
        return [Plate("wall", section.depth / section.dimensions["thickness"], *_TUBE, curved=True)]
    if form == "round":
        return [Plate("wall", table["web_ratio"], *_TUBE, curved=True)]
    if form == "box":
        flange, web = table["flange_ratio"], table["web_ratio"]
        flange, web = (web, flange) if section.weak_axis else (flange, web)
        return [Plate("wall", flange, *WALL), Plate("side wall", web, _WEB[0], WALL[1])]
    if form not in (*_STEMMED, "I", "channel", "double channel"):
        return []
    depth, width, flange, web = _sizes(section)
    outstand = width / flange / (1 if form in ("channel", "angle") else 2)
    if form not in _STEMMED:
        ratio = table.get("web_ratio") or (depth - 2 * flange) / (web / 2 if form == "double channel" else web)
        return [Plate("flange", outstand, *OUTSTAND), Plate("web", ratio, *_WEB)]
    flange_edge, stem_edge = ("bottom", "top") if _is_flipped(section) else ("top", "bottom")
    if section.weak_axis:
        flange_edge = stem_edge = ""
    if form == "tee":
        return [Plate("flange", outstand, *OUTSTAND, flange_edge), Plate("stem", depth / web, *_STEM, stem_edge)]
    return [Plate("flat leg", outstand, *_LEG, flange_edge), Plate("upright leg", depth / flange, *_LEG, stem_edge)]


def likely_inertia(section: Section) -> float:
    """For a screen: the section's own I, or else a guess from its modulus."""
    depth = section.depth or _DEPTH_OF_MODULUS * section.modulus ** (1 / 3)
    return float(section.inertia or section.modulus * depth / 2)


def shear_area(section: Section) -> float:
    """For a screen: the section's own, or else a low guess from its area, its weight as steel, or its modulus."""
    if section.shear_area:
        return section.shear_area
    area = section.area or section.weight / _STEEL_WEIGHT
    if not area and section.modulus:
        area = section.modulus**2 / likely_inertia(section)  # no section with this S and I has less
    return _LEAST_WEB_SHARE * area


def rigidities(section: Section, substance: Substance) -> Rigidities | None:
    """The section's stiffnesses against buckling sideways. None where its table does not give enough."""
    shape, elasticity = sideways(section), substance.elasticity
    if shape is None:
        return None
    return Rigidities(
        elasticity * shape.inertia,
        substance.shear_modulus * shape.torsion,
        elasticity * shape.warping,
        shape.monosymmetry,
        shape.top,
        shape.centre,
        shape.bottom,
    )
