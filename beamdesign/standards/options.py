"""The keys of [design] that every method shares: what to choose from, and the limits on size and deflection."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass, replace
from typing import Any, ClassVar

from beamdesign.core.bracing import LEVELS
from beamdesign.core.keys import Spec, each, whole_number
from beamdesign.errors import BeamDesignError, choose, quoted
from beamdesign.sections import catalogue
from beamdesign.sections.material import Material
from beamdesign.sections.section import Section
from beamdesign.sections.shapes import Shape
from beamdesign.sections.timber import MAX_PLIES
from beamdesign.units.kinds import FREQUENCY, INCH, LENGTH, NUMBER, SIZE, STRESS, UNIT_WEIGHT, Kind
from beamdesign.units.scope import Given, Scope

MAX_LENGTHS = 200
OBJECTIVES = ("weight", "cost", "carbon", "depth")
_SAME_WIDTH = 0.6e-3  # metres: so that 38 mm finds the lumber that is 1.5 in wide


def read_section(raw: object) -> str | Shape:
    """A section's name as it stands, or a shape read from its table."""
    return raw if isinstance(raw, str) else Shape.read(raw)


@dataclass(frozen=True)
class Length(Spec):
    """One length of a stepped beam."""

    section: Any
    start: Given = None
    end: Given = None

    QUANTITIES: ClassVar[dict[str, Kind]] = {"start": LENGTH, "end": LENGTH}

    def __post_init__(self) -> None:
        super().__post_init__()
        try:
            self._store("section", read_section(self.section))
        except BeamDesignError as error:
            raise error.under("section") from None


@dataclass(frozen=True)
class Plates(Spec):
    """Plates or planks, in pairs, top and bottom. What is left out is designed."""

    thickness: Given
    width: Given = None
    start: Given = None
    end: Given = None
    step: Given = None
    development_length: Given = None

    QUANTITIES: ClassVar[dict[str, Kind]] = {"start": LENGTH, "end": LENGTH} | dict.fromkeys(
        ("thickness", "width", "step", "development_length"), SIZE
    )


@dataclass(frozen=True)
class DesignOptions(Spec):
    """The keys that every design method shares."""

    family: Any = None
    section: Any = None
    stock: tuple[Section, ...] | None = None
    axis: str = "strong"
    flipped: bool = False
    plies: int = 1
    width: Given = None
    self_weight: bool | None = None
    E: Given = None
    density: Given = None
    species: str | None = None
    grade: str | None = None
    max_depth: Given = None
    deflection_limit: Given = None
    live_deflection_limit: Given = None
    overhang_factor: Given = None
    min_frequency: Given = None
    bracing: Any = None
    load_level: str | None = None
    constant_strength: bool = False
    min_size: Given = None
    cover_plates: Any = None
    planks: Any = None
    objective: str = "weight"
    price: Any = None
    carbon: Any = None

    QUANTITIES: ClassVar[dict[str, Kind]] = {
        "E": STRESS,
        "density": UNIT_WEIGHT,
        "overhang_factor": NUMBER,
        "min_frequency": FREQUENCY,
    } | (dict.fromkeys(("width", "max_depth", "deflection_limit", "live_deflection_limit", "min_size"), SIZE))
    FLAGS = ("flipped", "self_weight", "constant_strength")
    TEXTS = ("species", "grade")

    def __post_init__(self) -> None:
        super().__post_init__()
        self._store("axis", choose("axis", self.axis, ("strong", "weak"), "axis"))
        if self.load_level is not None:
            level = "centre" if str(self.load_level).lower() == "center" else self.load_level
            self._store("load_level", choose("load level", level, LEVELS, "load_level"))
        self._store("objective", choose("objective", self.objective, OBJECTIVES, "objective"))
        for key in ("price", "carbon"):
            if isinstance(rates := getattr(self, key), Mapping):
                self._store(key, {choose("family", name, catalogue.FAMILIES, key): rates[name] for name in rates})
        self._store("plies", whole_number(self.plies, 1, MAX_PLIES, "plies"))
        if self.family is not None and self.section is not None:
            raise BeamDesignError("give a family to choose from or a section to check, not both")
        if self.width is not None and self.family is None and self.stock is None:
            raise BeamDesignError("it narrows a family to one width; a shape takes its width in section", "width")
        if self.min_size is not None and not self.constant_strength:
            raise BeamDesignError("it goes with constant_strength = true", "min_size")
        for key, read in (("family", self._family), ("section", self._sections), ("planks", Plates.read)):
            try:
                if isinstance(raw := getattr(self, key), list | tuple) and not raw:
                    raise BeamDesignError("the list is empty")
                if raw is not None:
                    self._store(key, read(raw))
            except BeamDesignError as error:
                raise error.under(key) from None
        if isinstance(self.cover_plates, list | tuple):
            self._store("cover_plates", each(self.cover_plates, Plates.read, "cover_plates", MAX_LENGTHS))
        elif self.cover_plates is not None:
            self._store("cover_plates", (Plates.read(self.cover_plates, "cover_plates"),))

    @staticmethod
    def _family(raw: Any) -> tuple[str, ...]:
        if not isinstance(raw, list | tuple):
            return (catalogue.family_named(raw),)
        return tuple(dict.fromkeys(each(raw, catalogue.family_named, "")))

    @staticmethod
    def _sections(raw: Any) -> str | Shape | tuple[Length, ...]:
        return each(raw, Length.read, "", MAX_LENGTHS) if isinstance(raw, list | tuple) else read_section(raw)

    @property
    def shapings(self) -> list[str]:
        """The keys that were given which change the section along the beam."""
        return [key for key in ("constant_strength", "cover_plates", "planks") if getattr(self, key)]

    def holding(self, section: Section) -> "DesignOptions":
        """The same keys, with this section to check in place of a choice."""
        return replace(self, family=None, width=None, stock=(section,), section=section.name)

    def material(self, scope: Scope) -> Material:
        """The material that these keys describe."""
        return Material(self._size("E", scope), self._size("density", scope), self.species, self.grade)

    def named(self, name: str, system: str = "") -> Section:
        """A section by name: the user's own, if there is one so called."""
        for section in self.stock or ():
            if section.name.casefold() == name.strip().casefold():
                return section
        try:
            return catalogue.named(name, self.axis == "weak", self.flipped, self.plies, system)
        except BeamDesignError as error:
            raise error.under("" if error.key else "section") from None


def _has_width(section: Section, width: float) -> bool:
    nominal = section.table.get("nominal_b", 0.0) * INCH
    return abs(width - section.width) < _SAME_WIDTH or abs(width - nominal) < _SAME_WIDTH


def listed_sections(options: DesignOptions, scope: Scope) -> Sequence[Section]:
    """The sections to choose from: the family's or the stock list's, of the one width if that is given."""
    if options.stock is None:
        sections: Sequence[Section] = catalogue.family(
            options.family, options.axis == "weak", options.flipped, options.plies
        )
    else:
        sections = [section for section in options.stock if not options.family or section.family in options.family]
        if not sections:
            raise BeamDesignError(f"it holds no section of {' or '.join(options.family)}", "stock")
    if width := options._size("width", scope):
        sections = [section for section in sections if _has_width(section, width)]
        if not sections:
            raise BeamDesignError(f"no section of the family is {quoted(options.width)} wide", "width")
    return sections
