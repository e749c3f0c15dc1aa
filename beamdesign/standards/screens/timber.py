"""Design values of the user's own that timber is unlikely to have."""

from collections.abc import Mapping

from beamdesign.core.concerns import Concern
from beamdesign.core.loading import Loading
from beamdesign.sections.material import Material
from beamdesign.sections.section import Section
from beamdesign.standards.screens.materials import out_of_range
from beamdesign.units.display import Display
from beamdesign.units.kinds import NUMBER, PSI, STRESS

# In psi. Past these, a value that the user gave raises a concern.
_STRONGEST_PRODUCT = {"Fb": 3500, "Fb_hogging": 3500, "Fv": 450, "Fc_perp": 1200, "Emin": 1_400_000}
_STRONGEST_SAWN = {"Fb": 3100, "Fb_hogging": 3100, "Fv": 200, "Fc_perp": 750, "Emin": 1_400_000}
_STRONGEST_PRODUCT |= {"Ft": 2500, "Fc": 3300}
_STRONGEST_SAWN |= {"Ft": 2000, "Fc": 2200}
_MOST_OVER_TABLE = 1.2
_MOST_EMIN_OVER_E = 0.55
_MOST_SIZE_FACTOR = 1.5


def least_elasticity(Emin: float) -> float:
    """The least E that goes with this modulus for stability."""
    return Emin / _MOST_EMIN_OVER_E


def of_own_values(
    own: Mapping[str, float], tabulated: Mapping[str, float], section: Section, material: Material, display: Display
) -> list[Concern]:
    """`own` has the user's values by key. `tabulated` has those of the grade, or nothing if no grade was named."""
    in_tables = f"{material.grade} in the tables"
    if material.product(section):
        tabulated = {}  # another maker's product may be far stronger than the typical one
    concerns = []
    for key, strongest in _STRONGEST_PRODUCT.items():
        most, what = strongest * PSI, "any timber product"
        if tabulated.get(key):
            most, what = _MOST_OVER_TABLE * tabulated[key], in_tables
        elif key == "Emin":
            if elasticity := material.elasticity(section):
                most = min(most, _MOST_EMIN_OVER_E * elasticity)
        elif material.species and section.family != "glulam":
            most, what = _STRONGEST_SAWN[key] * PSI, "sawn timber"
        concerns += out_of_range(key, own.get(key, 0.0), (0.0, most), STRESS, what, display)
    if tabulated:
        most = _MOST_OVER_TABLE * tabulated["E"]
        concerns += out_of_range("E", material.given_elasticity or 0.0, (0.0, most), STRESS, in_tables, display)
    size_factor = own.get("size_factor", 0.0)
    return concerns + out_of_range("size_factor", size_factor, (0.0, _MOST_SIZE_FACTOR), NUMBER, "the NDS", display)


def on_edge(section: Section, is_flat_use: bool, loading: Loading) -> list[Concern]:
    """Flat use is a factor, and does not turn the timber over."""
    if not is_flat_use or section.weak_axis or loading.bends_sideways:
        return []
    return [
        Concern("input", "It has flat_use, but is checked standing on its edge. If it lies flat, set axis to weak.")
    ]
