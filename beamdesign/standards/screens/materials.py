"""Stresses, moduli, densities and factors that are far from what the material has: mostly slips of unit."""

from typing import NamedTuple

from beamdesign.core.concerns import Concern
from beamdesign.sections.material import Material, Substance
from beamdesign.sections.section import Section
from beamdesign.units.display import Display
from beamdesign.units.kinds import GRAVITY, STRESS, UNIT_WEIGHT, Kind

SHEAR_OVER_BENDING = 0.6  # of the allowable stresses, in a metal
_MPA, _GPA = 1e6, 1e9
_LEAST_STRAIN = 2e-5  # at the allowable stress
_GREATEST_STRAIN = 0.02  # of a material that is not soft
_GREATEST_SOFT_STRAIN = 0.5
_SOFT = 50 * _MPA  # an allowable stress under this may be that of a rubber or a plastic


class Usual(NamedTuple):
    """The least and the most that a material has, in SI units."""

    name: str
    elasticity: tuple[float, float]
    density: tuple[float, float]  # kg/m³
    service_stress: tuple[float, float]
    design_strength: float  # the most, against factored loads
    modest_stress: float  # what its common grades allow in service


USUAL = {
    "rolled steel": Usual(
        "rolled steel",
        elasticity=(180 * _GPA, 220 * _GPA),
        density=(7000, 8700),
        service_stress=(30 * _MPA, 300 * _MPA),
        design_strength=485 * _MPA,
        modest_stress=165 * _MPA,
    ),
    "steel": Usual(
        "steel",
        elasticity=(170 * _GPA, 220 * _GPA),
        density=(6800, 8700),
        service_stress=(10 * _MPA, 700 * _MPA),
        design_strength=1100 * _MPA,
        modest_stress=165 * _MPA,
    ),
    "timber": Usual(
        "timber",
        elasticity=(4 * _GPA, 21 * _GPA),
        density=(250, 1300),
        service_stress=(1 * _MPA, 24 * _MPA),
        design_strength=40 * _MPA,
        modest_stress=10 * _MPA,
    ),
    "other": Usual(
        "any material",
        elasticity=(1 * _MPA, 650 * _GPA),
        density=(20, 23_000),
        service_stress=(1e3, 1500 * _MPA),
        design_strength=2500 * _MPA,
        modest_stress=0.0,
    ),
}


def out_of_range(
    key: str, value: float, limits: tuple[float, float], kind: Kind, what: str, display: Display
) -> list[Concern]:
    """A concern if a value that was given lies outside the usual limits."""
    low, high = limits
    if not value or low <= value <= high:
        return []
    usual = f"at most {display.text(high, kind, 2)}" if value > high else f"at least {display.text(low, kind, 2)}"
    text = f"{key} = {display.text(value, kind)} is far from that of {what}, which is {usual}. Check it, and its unit."
    return [Concern("material", text)]


def of_material(section: Section, substance: Substance, material: Material, display: Display) -> list[Concern]:
    """The E and the density that the user gave."""
    usual = USUAL[substance.kind]
    lightest, heaviest = (GRAVITY * density for density in usual.density)
    elasticity = material.given_elasticity or section.elasticity
    return [
        *out_of_range("E", elasticity, usual.elasticity, STRESS, usual.name, display),
        *out_of_range("density", material.given_density or 0.0, (lightest, heaviest), UNIT_WEIGHT, usual.name, display),
    ]


def of_allowable(stress: float, substance: Substance, factored: bool, display: Display) -> list[Concern]:
    """An allowable stress, or a design strength against factored loads."""
    usual = USUAL[substance.kind]
    least, most = usual.service_stress
    key = "The design strength" if factored else "The allowable stress"
    limits = least, usual.design_strength if factored else most
    if concerns := out_of_range(key, stress, limits, STRESS, usual.name, display):
        return concerns
    if substance.kind != "other" or substance.assumed or not stress:
        return []
    strain = stress / substance.elasticity
    if _LEAST_STRAIN <= strain <= (_GREATEST_SOFT_STRAIN if stress < _SOFT else _GREATEST_STRAIN):
        return []
    pair = f"{display.text(stress, STRESS)} with E = {display.text(substance.elasticity, STRESS)}"
    return [
        Concern("material", f"{key} of {pair} is a strain of {strain:.2g}, which fits no material. Check both units.")
    ]


def of_shear(stress: float, substance: Substance, display: Display) -> list[Concern]:
    """An allowable shear stress that stands alone, as a shaft's does."""
    usual = USUAL[substance.kind]
    most = SHEAR_OVER_BENDING * min(usual.service_stress[1], _GREATEST_STRAIN * substance.elasticity)
    return out_of_range("allowable_shear", stress, (0.0, most), STRESS, usual.name, display)
