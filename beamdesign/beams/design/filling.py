"""What a beam takes from its section besides EI and weight: its shear rigidity, its depth and its expansion."""

from beamdesign.core.loading import Load, Loading, Spread
from beamdesign.errors import BeamDesignError
from beamdesign.sections import composite, steel
from beamdesign.sections.material import Substance
from beamdesign.sections.section import Section

# Of steel, per kelvin: 6.5e-6 per °F from the AISC Manual, and 12e-6 from EN 1993-1-1, 3.2.6.
AMERICAN_EXPANSION, EUROPEAN_EXPANSION = 11.7e-6, 12e-6
# The share of the area that resists shear deformation, from the energy of the shear stress.
SHEAR_SHARES = {"rectangle": 5 / 6, "circle": 9 / 10, "pipe": 1 / 2, "round": 1 / 2}


def _shear_area(section: Section) -> float:
    """For shapes with a web it is the least I·t/Q, which is a little under the area of the web."""
    if section.form in SHEAR_SHARES:
        return SHEAR_SHARES[section.form] * section.area
    return section.need("shear_area", "shear_deformation")


def _warmed(load: Load, section: Section) -> Load:
    action = load.action
    if not (isinstance(action, Spread) and action.warmth):
        return load
    expansion = action.warmth.expansion
    if not expansion and section.family in (*steel.AISC_FAMILIES, *steel.EUROPEAN_FAMILIES):
        expansion = AMERICAN_EXPANSION if section.family in steel.AISC_FAMILIES else EUROPEAN_EXPANSION
    warmth = action.warmth._replace(depth=action.warmth.depth or section.depth, expansion=expansion)
    return load._replace(action=action._replace(warmth=warmth))


def with_section(loading: Loading, section: Section, substance: Substance) -> Loading:
    """The loading with whatever it left to the section."""
    layout = loading.layout
    # The E of composite lumber leaves out shear, so its deflection must count that.
    if layout.shears_by_section or (section.family in composite.FAMILIES and not layout.shear_rigidity):
        if substance.assumed:
            raise BeamDesignError("it needs a section and its E", "beam.shear_deformation")
        layout = layout._replace(shear_rigidity=substance.shear_modulus * _shear_area(section))
    return loading._replace(layout=layout, loads=tuple(_warmed(load, section) for load in loading.loads))
