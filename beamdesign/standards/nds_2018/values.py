"""Reference design values: the user's own, or those of the Supplement's tables."""

from typing import NamedTuple

from beamdesign.errors import BeamDesignError
from beamdesign.sections import timber
from beamdesign.sections.composite import Product
from beamdesign.sections.material import Material
from beamdesign.sections.section import Section
from beamdesign.standards.nds_2018 import factors
from beamdesign.standards.standard import OutsideRules

# The key of each reference value in [design], and its name in the tables.
TABLE_NAMES = {
    "Fb": "bending",
    "Fb_hogging": "hogging",
    "Fv": "shear",
    "Fc_perp": "bearing",
    "Emin": "least_elasticity",
    "Ft": "tension",
    "Fc": "compression",
}
# Shares of Fb that no grade in the tables falls under.
LEAST_OVER_BENDING = {"Ft": 0.3, "Fc": 0.4}


def require_covered(section: Section) -> None:
    """Raise OutsideRules for a section that the clauses or the tables do not cover."""
    if section.form != "rectangle":
        name = section.name or "a beam with no section"
        raise OutsideRules(f"the NDS rules here cover rectangular timber; not {name}")
    if not (section.weak_axis and section.family):
        return
    if section.family == "glulam" or "beams_stringers" in timber.size_classes(section):
        raise OutsideRules(f"the tables here have no values for {section.name} about its weak axis")


class Timber(NamedTuple):
    """A timber and the conditions that it serves in, for a section of any size."""

    material: Material
    own: dict[str, float]  # what the user gave, by key: reference values and size_factor
    is_wet: bool
    is_repetitive: bool
    is_incised: bool = False
    is_flat_use: bool = False

    def reference(self, section: Section, key: str) -> float:
        """The reference design value of one of the keys in TABLE_NAMES."""
        require_covered(section)
        material, own = self.material, self.own
        wood = material.wood(section)
        if self.is_wet and material.product(section):
            raise OutsideRules(f"{section.family} is for dry service only, so it cannot be wet")
        if "depth_exponent" in own and not material.product(section):
            raise BeamDesignError("it is for LVL, PSL and LSL", "depth_exponent")
        if self.is_incised and section.family not in ("sawn", ""):
            raise OutsideRules(f"the incising factor is for sawn timber, not {section.name}")
        if material.grade and wood is None:
            raise OutsideRules(f"the tables have no {material.species} {material.grade} in the size {section.name}")
        if key in own:
            return own[key]
        if key == "Fb_hogging" and "Fb" in own:
            if section.family == "glulam":
                raise BeamDesignError("a glulam layup may be weaker in hogging: give this too", key)
            return own["Fb"]
        if wood is None and key == "Fb":
            raise BeamDesignError("give a species and grade, or your own Fb, Fv, Fc_perp, E and Emin", "grade")
        if wood and not getattr(wood, TABLE_NAMES[key]):
            raise BeamDesignError(f"the tables here have no {key} for this timber; give it", key)
        if wood is None:
            raise BeamDesignError("this check needs it; give it, or a species and grade", key)
        value = float(getattr(wood, TABLE_NAMES[key]))
        if key == "Emin" and material.product(section):
            # A product with a lower E than the typical one has a lower Emin too.
            return value * min(material.elasticity(section) / wood.elasticity, 1.0)
        return value

    def along_grain(self, section: Section, key: str, is_from_slope: bool) -> tuple[float, str]:
        """Ft or Fc, and a note on it. The slight force from a slope alone does not need the true value."""
        if is_from_slope and not (key in self.own or self.tabulated(section).get(key)):
            share = LEAST_OVER_BENDING[key]
            return share * self.reference(section, "Fb"), f"Not known, so taken as {share:g} Fb"
        return self.reference(section, key), f"Reference value in {TABLE_NAMES[key]}"

    def axial_size_factor(self, section: Section, key: str) -> float:
        """CF on Ft or Fc. A value that is not from the tables gains nothing."""
        tabulated = factors.axial_size_factor(section, key, self.is_southern_pine(section))
        return tabulated if key not in self.own and self.tabulated(section).get(key) else min(tabulated, 1.0)

    def tabulated(self, section: Section) -> dict[str, float]:
        """The tables' reference values and E, by key. It is empty where they have none."""
        wood = self.material.wood(section)
        if wood is None:
            return {}
        return {key: getattr(wood, name) for key, name in TABLE_NAMES.items()} | {"E": wood.elasticity}

    def is_southern_pine(self, section: Section) -> bool:
        """By its species or, for glulam, by its layup."""
        grade, species = self.material.grade, self.material.species
        layup = timber.layup_named(grade, species) if grade and section.family == "glulam" else ""
        return species == timber.SOUTHERN_PINE or layup.endswith("SP/SP")

    def is_made_as(self, section: Section) -> bool:
        """Whether this timber comes in the size of a listed section."""
        if section.family == "glulam":
            return ("southern_pine" if self.is_southern_pine(section) else "western") in section.table
        if section.family == "sawn" and self.material.grade:
            return self.material.wood(section) is not None
        return True

    def wet_service(self, section: Section) -> factors.Wet:
        """CM on each value: all 1 in dry service."""
        return factors.wet_service(section) if self.is_wet else factors.Wet()

    def stiffness_factor(self, section: Section) -> float:
        """CM times Ci, on E and Emin."""
        return self.wet_service(section).elasticity * (factors.INCISED_ELASTICITY if self.is_incised else 1.0)

    def depth_factor(self, section: Section, product: Product) -> float:
        """CV of composite lumber, unless size_factor is given in its place."""
        return self.own.get("size_factor") or factors.depth_factor(section, product, self.own.get("depth_exponent"))

    def size_factor(self, section: Section) -> float:
        """CF (4.3.6). A user's own Fb may already allow for size, so it gains nothing unless size_factor says so."""
        if product := self.material.product(section):
            # A gain for a shallow beam is applied with CL. A loss is in `bending`, where the lesser of the two holds.
            return max(self.depth_factor(section, product), 1.0)
        if "size_factor" in self.own:
            return self.own["size_factor"]
        if section.family == "glulam":
            return 1.0
        tabulated = factors.size_factor(section, self.is_southern_pine(section))
        return min(tabulated, 1.0) if "Fb" in self.own else tabulated
