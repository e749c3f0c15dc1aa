"""The weight and stiffness of a section's material: given in [design], from a timber species, or from its table."""

from functools import lru_cache

from beamdesign.design.choice import Choice
from beamdesign.errors import BeamDesignError
from beamdesign.sections import timber
from beamdesign.sections.section import Section
from beamdesign.units.scope import Scope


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
    def __init__(self, choice: Choice, scope: Scope) -> None:
        self.given_elasticity, self.given_density = choice._size("E", scope), choice._size("density", scope)
        self.species, self.grade = (
            None if choice.species is None else timber.species_named(choice.species),
            choice.grade,
        )

    def wood(self, section: Section) -> timber.Wood | None:
        return None if self.grade is None else _wood(self.species, self.grade, section)

    def elasticity(self, section: Section) -> float:
        """0 where it is not known."""
        if self.given_elasticity:
            return self.given_elasticity
        return wood.elasticity if (wood := self.wood(section)) else section.elasticity

    def density(self, section: Section) -> float:
        """Weight per volume; 0 where the section's table gives its weight, or nothing does."""
        if self.given_density:
            return self.given_density
        if wood := self.wood(section):
            return timber.unit_weight(wood.gravity)
        if self.species and section.weight:
            raise BeamDesignError(f"{section.name} is not timber", "species")
        return timber.unit_weight(timber.specific_gravity(self.species)) if self.species else 0.0

    def weight(self, section: Section) -> float:
        """Per length; 0 where it is not known."""
        if not (self.given_density or self.species or self.grade):
            return section.weight
        density = self.density(section)
        return density * section.need("area", "density") if density else section.weight
