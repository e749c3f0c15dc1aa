"""The class of a cross-section (5.5, Table 5.2)."""

from typing import NamedTuple

from beamdesign.sections.section import Section
from beamdesign.standards.en1993.steel import is_welded, root_radius
from beamdesign.standards.standard import OutsideRules

# The limits of c/t for classes 1, 2 and 3, over ε; for a round tube, of d/t over ε².
OUTSTAND, IN_BENDING, IN_COMPRESSION, ROUND = (9, 10, 14), (72, 83, 124), (33, 38, 42), (50, 70, 90)
_SLIGHT = 0.1  # of the axial stress: with a bending stress under this, the member is classed as a strut


class Loaded(NamedTuple):
    """What a section carries. `major` and `minor` are the moments about its y and z axes."""

    compression: float = 0.0
    major: float = 0.0
    minor: float = 0.0


class Part(NamedTuple):
    """A flange, a web or a wall."""

    name: str
    ratio: float  # c/t
    limits: tuple[float, ...]

    @property
    def grade(self) -> int:
        """Its class."""
        return 1 + sum(1 for limit in self.limits if self.ratio > limit * (1 + 1e-9))


def _bent_limits(section: Section, fy: float, compression: float, area: float) -> tuple[float, ...]:
    """Of a web that bends. `area` is c·t of all the webs. The moment is taken to rise until the section yields."""
    alpha = min(1.0, 0.5 + compression / (2 * area * fy))
    psi = min(1.0, 2 * compression / (section.area * fy) - 1)
    if not compression:
        return IN_BENDING
    plastic = [min(limit / (13 * alpha - 1), most) for limit, most in zip((396, 456), IN_BENDING)]
    return *plastic, min(42 / (0.67 + 0.33 * psi), IN_BENDING[2])


def _parts(section: Section, fy: float, loaded: Loaded) -> list[Part]:
    table, (compression, major, minor) = section.table, loaded
    if section.form == "round":
        return [Part("wall", table["web_ratio"], tuple(limit * (235e6 / fy) ** 0.5 for limit in ROUND))]
    if major / table["Sx"] + minor / table["Sy"] <= _SLIGHT * compression / section.area:
        major = minor = 0.0
    if section.form == "box":
        parts = []
        for name, ratio, own, other in (("flange", "flange_ratio", minor, major), ("web", "web_ratio", major, minor)):
            area = 2 * table[ratio] * table["tw"] ** 2
            limits = _bent_limits(section, fy, compression, area) if own and not other else IN_COMPRESSION
            parts.append(Part(name, table[ratio], limits))
        return parts
    radius = 0.0 if is_welded(section) else root_radius(section)
    outstand = (
        table["b"] - table["tw"] - radius if section.form == "channel" else (table["b"] - table["tw"]) / 2 - radius
    )
    parts, web = [Part("flange", outstand / table["tf"], OUTSTAND)], table["d"] - 2 * table["tf"] - 2 * radius
    if (compression and not major) or (minor and section.form == "channel"):
        return [*parts, Part("web", web / table["tw"], IN_COMPRESSION)]
    if major:
        parts.append(Part("web", web / table["tw"], _bent_limits(section, fy, compression, web * table["tw"])))
    return parts


def classified(section: Section, fy: float, loaded: Loaded) -> Part:
    """The part that sets the class, with its limits times ε. Class 4 is refused."""
    epsilon = (235e6 / fy) ** 0.5
    parts = [
        part._replace(limits=tuple(limit * epsilon for limit in part.limits)) for part in _parts(section, fy, loaded)
    ]
    worst = max(parts, key=lambda part: (part.grade, part.ratio / part.limits[0]))
    if worst.grade == 4:
        under = " under this compression" if loaded.compression else ""
        raise OutsideRules(f"the {worst.name} of {section.name} is class 4{under}, which needs effective widths")
    return worst
