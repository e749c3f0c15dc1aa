"""The keys of [design] that every method shares: what to choose from, and the limits on size and deflection."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass, replace
from typing import Any, ClassVar

from beamdesign.core.bracing import LEVELS
from beamdesign.core.keys import Spec, each, whole_number
from beamdesign.errors import BeamDesignError, choose, quoted
from beamdesign.sections import catalogue, composite, metric_timber
from beamdesign.sections.by_properties import OwnSection
from beamdesign.sections.material import Material
from beamdesign.sections.section import Section, lightest_first
from beamdesign.sections.shapes import Shape
from beamdesign.sections.timber import MAX_PLIES, acting_as_one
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
class BucklingLengths(Spec):
    """About each axis of the section. 0 means that it is held all along."""

    strong: Given = None
    weak: Given = None

    QUANTITIES: ClassVar[dict[str, Kind]] = {"strong": LENGTH, "weak": LENGTH}

    def given(self, axis: str, scope: Scope) -> float | None:
        """None where it is left to the supports and the bracing."""
        if getattr(self, axis) is None:
            return None
        length = scope.read(getattr(self, axis), LENGTH, f"buckling_length.{axis}")
        if length < 0:
            raise BeamDesignError("it cannot be negative", f"buckling_length.{axis}")
        return length


@dataclass(frozen=True)
class DesignOptions(Spec):
    """The keys that every design method shares."""

    family: Any = None
    section: Any = None
    stock: tuple[Section, ...] | None = None
    axis: str = "strong"
    flipped: bool = False
    plies: Any = 1
    fastened: bool = False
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
    overhang_limit: Given = None
    min_frequency: Given = None
    bracing: Any = None
    load_level: str | None = None
    buckling_length: Any = None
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
    } | (
        dict.fromkeys(
            ("width", "max_depth", "deflection_limit", "live_deflection_limit", "overhang_limit", "min_size"), SIZE
        )
    )
    FLAGS = ("flipped", "fastened", "self_weight", "constant_strength")
    TEXTS = ("species", "grade")
    TABLES: ClassVar[dict[str, type[Spec]]] = {
        "buckling_length": BucklingLengths,
        "cover_plates": Plates,
        "planks": Plates,
    }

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
        if self.buckling_length is not None:
            self._store("buckling_length", BucklingLengths.read(self.buckling_length, "buckling_length"))
        self._read_plies()
        if isinstance(self.section, Mapping) and "shape" not in self.section and self.section:
            self._read_own_section()
        if self.overhang_limit is not None and self.deflection_limit is None and self.live_deflection_limit is None:
            raise BeamDesignError("it goes with a deflection_limit or a live_deflection_limit", "overhang_limit")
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

    def _read_plies(self) -> None:
        if not isinstance(self.plies, list | tuple):
            self._store("plies", whole_number(self.plies, 1, MAX_PLIES, "plies"))
        elif self.family is None or self.stock is not None or not self.plies:
            raise BeamDesignError("a list to choose from goes with a family", "plies")
        else:
            self._store("plies", tuple(sorted({whole_number(count, 1, MAX_PLIES, "plies") for count in self.plies})))

    def _read_own_section(self) -> None:
        """It becomes a stock list of one."""
        if self.axis == "weak" or self.flipped or self.plies != 1 or self.stock is not None:
            raise BeamDesignError(
                "its properties are taken as given, so it takes no axis, flipped, plies or stock", "section"
            )
        try:
            section = OwnSection.read(self.section).section()
        except BeamDesignError as error:
            raise error.under("section") from None
        self._store("stock", (section,))
        self._store("section", section.name)

    @property
    def may_be_composite(self) -> bool:
        """Whether some section of it is LVL, PSL or LSL."""
        families = [*(self.family or ()), *(section.family for section in self.stock or ())]
        is_named = isinstance(self.section, str) and composite.family_in(self.section)
        return bool(is_named) or any(family in composite.FAMILIES for family in families)

    def as_fastened(self, section: Section) -> Section:
        """With its plies as one piece, if they are said to be fastened."""
        return acting_as_one(section) if self.fastened else section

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
        return replace(self, family=None, width=None, plies=1, stock=(section,), section=section.name)

    def material(self, scope: Scope) -> Material:
        """The material that these keys describe."""
        return Material(self._size("E", scope), self._size("density", scope), self.species, self.grade)

    def named(self, name: str, system: str = "") -> Section:
        """A section by name: the user's own, if there is one so called."""
        for section in self.stock or ():
            if section.name.casefold() == name.strip().casefold():
                return section
        plies = self.plies if isinstance(self.plies, int) else 1
        grade, weak = metric_timber.class_named(self.grade), self.axis == "weak"
        try:
            metric = metric_timber.named(name, grade, weak, plies) if grade else None
            return self.as_fastened(metric or catalogue.named(name, weak, self.flipped, plies, system))
        except BeamDesignError as error:
            raise error.under("" if error.key else "section") from None


def _has_width(section: Section, width: float) -> bool:
    nominal = section.table.get("ply_width") or section.table.get("nominal_b", 0.0) * INCH
    return abs(width - section.width) < _SAME_WIDTH or abs(width - nominal) < _SAME_WIDTH


def _of_families(options: DesignOptions) -> Sequence[Section]:
    weak = options.axis == "weak"
    sections: Sequence[Section]
    if grade := metric_timber.class_named(options.grade):
        counts = [options.plies] if isinstance(options.plies, int) else options.plies
        choices = [metric_timber.sections(options.family, grade, weak, count) for count in counts]
        sections = lightest_first([section for own in choices for section in own])
    elif isinstance(options.plies, int):
        sections = catalogue.family(options.family, weak, options.flipped, options.plies)
    else:
        # With a list of plies, a family that is not built up takes part in one piece.
        built_up = tuple(name for name in options.family if name in catalogue.IN_PLIES) or options.family
        choices = [
            catalogue.family(options.family if count == 1 else built_up, weak, False, count) for count in options.plies
        ]
        sections = lightest_first([section for own in choices for section in own])
    return [options.as_fastened(section) for section in sections] if options.fastened else sections


def listed_sections(options: DesignOptions, scope: Scope) -> Sequence[Section]:
    """The sections to choose from: the family's or the stock list's, of the one width if that is given."""
    if options.stock is None:
        sections = _of_families(options)
    else:
        sections = [section for section in options.stock if not options.family or section.family in options.family]
        if not sections:
            raise BeamDesignError(f"it holds no section of {' or '.join(options.family)}", "stock")
    if width := options._size("width", scope):
        sections = [section for section in sections if _has_width(section, width)]
        if not sections:
            raise BeamDesignError(f"no section of the family is {quoted(options.width)} wide", "width")
    return sections
