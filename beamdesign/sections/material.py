"""The weight and stiffness of a section's material: given in [design], from a timber species, or from its table."""

from functools import lru_cache
from typing import NamedTuple

from beamdesign.errors import BeamDesignError
from beamdesign.sections import composite, metric_timber, steel, timber
from beamdesign.sections.section import Section
from beamdesign.units.kinds import GRAVITY, KSI, PSI

# E over G.
_AISC_RATIO, _EUROPEAN_RATIO, METAL_RATIO, _TIMBER_RATIO = 29_000 / 11_200, 210 / 81, 2.6, 16.0
# What a screen takes where no E was given.
_STEEL_E, _ALUMINIUM_E, _TIMBER_E = 29_000 * KSI, 70e9, 11e9
# What tells the material of a shape where it is not named.
_MOST_FOR_TIMBER = 30e6  # an allowable stress
_TIMBER_MODULI, _STEEL_MODULI = (3e9, 25e9), (170e9, 230e9)
_ONLY_TIMBER_MODULI = (6e9, 16e9)  # nothing strong is so flexible, whatever allowable stress is given
_HEAVIEST_TIMBER, _HEAVIEST_ALUMINIUM = 1300 * GRAVITY, 3000 * GRAVITY
# Shear and bearing across the grain, of the strongest sawn timber in the tables.
_ANY_SAWN = (180 * PSI, 625 * PSI)


class Substance(NamedTuple):
    """What a member is made of, as far as the screens can tell."""

    kind: str  # "rolled steel", "steel", "timber" or "other"
    elasticity: float
    shear_modulus: float
    assumed: bool = False  # E was not given, so a usual one stands in
    shear_strength: float = 0.0  # of timber, in service
    bearing_strength: float = 0.0


@lru_cache(maxsize=4096)
def _wood(species: str | None, grade: str, section: Section) -> timber.Wood | None:
    if section.family == "glulam":
        return timber.glulam_values(timber.layup_named(grade, species))
    if section.family != "sawn":
        raise BeamDesignError(f"its values are tabulated for sawn and glulam sizes, not for {section.name}", "grade")
    if species is None:
        raise BeamDesignError("a grade of sawn timber needs its species", "species")
    return timber.sawn_values(species, grade, section)


class Material:
    """What the user gave of a material. Whatever is None comes from each section's table."""

    def __init__(
        self,
        elasticity: float | None = None,
        density: float | None = None,
        species: str | None = None,
        grade: str | None = None,
    ) -> None:
        self.given_elasticity = elasticity
        self.given_density = density
        self.species = None if species is None else timber.species_named(species)
        self.grade, self.strength_class = grade, metric_timber.class_named(grade)
        if self.strength_class and species:
            raise BeamDesignError(f"{self.strength_class.name} is a strength class, which takes no species", "species")

    def wood(self, section: Section) -> timber.Wood | None:
        """Its reference values, where it is timber of a known grade."""
        if grade := self.strength_class:
            if section.family not in ("", grade.family):
                raise BeamDesignError(f"{section.name} is not made in {grade.name}", "grade")
            return grade.as_wood()
        if product := self.product(section):
            return timber.composite_values(product)
        return None if self.grade is None else _wood(self.species, self.grade, section)

    def product(self, section: Section) -> composite.Product | None:
        """Where the section is of composite lumber."""
        if section.family not in composite.FAMILIES:
            return None
        return composite.PRODUCTS[section.family][composite.grade_of(section.family, self.grade, self.species)]

    def name(self, section: Section) -> str:
        """The species and the grade of timber, as far as they were given."""
        if self.strength_class:
            return self.strength_class.name
        if section.family in composite.FAMILIES:
            return f"grade {composite.grade_of(section.family, self.grade, self.species)}"
        if self.grade is None:
            return self.species or ""
        if section.family == "glulam":
            return timber.layup_named(self.grade, self.species)
        return f"{self.species} {timber.grade_named(self.grade)}" if self.species else self.grade

    def elasticity(self, section: Section) -> float:
        """0 where it is not known."""
        if self.given_elasticity:
            return self.given_elasticity
        return wood.elasticity if (wood := self.wood(section)) else section.elasticity

    def density(self, section: Section) -> float:
        """Weight per volume; 0 where the section's table gives its weight, or nothing does."""
        if self.given_density:
            return self.given_density
        if product := self.product(section):
            return composite.unit_weight(product)
        if wood := self.wood(section):
            return self.strength_class.density * GRAVITY if self.strength_class else timber.unit_weight(wood.gravity)
        if self.species and section.weight:
            raise BeamDesignError(f"{section.name} is not timber", "species")
        return timber.unit_weight(timber.specific_gravity(self.species)) if self.species else 0.0

    def weight(self, section: Section) -> float:
        """Per length; 0 where it is not known."""
        if not (self.given_density or self.species or self.grade):
            return section.weight
        density = self.density(section)
        return density * section.need("area", "density") if density else section.weight

    def _is_timber(self, section: Section, allowable: float) -> bool:
        if self.strength_class:
            return True
        if section.family or self.species:
            return section.family in timber.FAMILIES or bool(self.species)
        elasticity = self.elasticity(section)
        density = self.given_density or (section.weight / section.area if section.area else 0.0)
        if density > _HEAVIEST_TIMBER or section.form == "pipe":
            return False
        if section.form in ("rectangle", "circle") and _ONLY_TIMBER_MODULI[0] < elasticity < _ONLY_TIMBER_MODULI[1]:
            return True
        if elasticity:
            return _TIMBER_MODULI[0] < elasticity < _TIMBER_MODULI[1] and allowable < 2 * _MOST_FOR_TIMBER
        return bool(density) or 0 < allowable < _MOST_FOR_TIMBER

    def timber_substance(self, section: Section, elasticity: float) -> Substance:
        """`elasticity` is 0 where it is not known."""
        if wood := self.wood(section):
            strengths = wood.shear, wood.bearing
        elif section.family == "glulam":
            strengths = timber.weakest_glulam()
        else:
            strengths = timber.species_strengths(self.species) if self.species else _ANY_SAWN
        taken = elasticity or _TIMBER_E
        return Substance("timber", taken, taken / _TIMBER_RATIO, not elasticity, *strengths)

    def substance(self, section: Section, allowable: float) -> Substance:
        """From the section's table, or else from E, the density and the allowable stress, whichever are given."""
        elasticity = self.elasticity(section)
        if section.family and section.family not in timber.FAMILIES:
            ratio = _AISC_RATIO if section.family in steel.AISC_FAMILIES else _EUROPEAN_RATIO
            return Substance("rolled steel", elasticity, elasticity / ratio)
        if self._is_timber(section, allowable):
            return self.timber_substance(section, elasticity)
        if elasticity:
            kind = "steel" if _STEEL_MODULI[0] < elasticity < _STEEL_MODULI[1] else "other"
            return Substance(kind, elasticity, elasticity / METAL_RATIO)
        if 0 < (self.given_density or 0.0) < _HEAVIEST_ALUMINIUM:
            return Substance("other", _ALUMINIUM_E, _ALUMINIUM_E / METAL_RATIO, True)
        return Substance("steel", _STEEL_E, _STEEL_E / METAL_RATIO, True)
