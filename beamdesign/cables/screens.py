"""The screens of a cable."""

from beamdesign.cables.analysis.shape import Shape
from beamdesign.core.concerns import Concern
from beamdesign.units.display import Display
from beamdesign.units.kinds import FORCE

# A tension over the weight per length is a length, and does not depend on the cable's size.
_STEEL_BREAKS = 20e3  # m: about where steel wire rope parts
_ANY_ALLOWS = 80e3  # a fifth of where the strongest fibres do
_MARGIN = 2.0  # a tension within this factor of breaking should have been checked
_GREATEST_STRAIN = 0.05  # few cables are linear beyond it


def of_cable(shape: Shape, allowable: float | None, checked: bool, display: Display) -> list[Concern]:
    """A tension that was left out of the checks, or an allowable one that no cable of this weight has."""
    weight, tension = shape.hanging.weight, shape.greatest_tension().value
    concerns = []
    if checked and allowable is None and tension * _MARGIN > weight * _STEEL_BREAKS > 0:
        text = (
            f"The tension of {display.text(tension, FORCE, 3)} was not checked, and a steel rope of this weight "
            f"breaks at about {display.text(weight * _STEEL_BREAKS, FORCE, 2)}. Give allowable_tension."
        )
        concerns.append(Concern("tension", text))
    if allowable and allowable > weight * _ANY_ALLOWS > 0:
        text = (
            f"No cable of this weight allows {display.text(allowable, FORCE, 3)}: a steel rope breaks at about "
            f"{display.text(weight * _STEEL_BREAKS, FORCE, 2)}. Check both, and their units."
        )
        concerns.append(Concern("material", text))
    if (strain := tension * shape.hanging.give) > _GREATEST_STRAIN:
        text = f"The strain reaches {strain:.0%}; few cables are linear that far. Check EA."
        concerns.append(Concern("material", text))
    return concerns
