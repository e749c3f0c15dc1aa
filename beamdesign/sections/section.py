"""A cross-section as it bends about one axis, in SI units."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass, field
from typing import NamedTuple

import numpy as np

from beamdesign.errors import BeamDesignError
from beamdesign.sections.prices import Price
from beamdesign.units.kinds import FloatOrArray


@dataclass(frozen=True, eq=False)
class Section:
    """A cross-section's properties about the axis that it bends about. One that is not known is 0."""

    name: str
    form: str = ""  # I, channel, tee, box, round, rectangle, ...
    family: str = ""
    metric_name: str = ""
    series: str = ""  # shapes of one nominal depth share it
    weight: float = 0.0  # per length
    elasticity: float = 0.0
    area: float = 0.0
    inertia: float = 0.0
    top_modulus: float = 0.0
    bottom_modulus: float = 0.0
    shear_area: float = 0.0  # the least I·t/Q, so that V over it is the greatest shear stress
    depth: float = 0.0
    width: float = 0.0
    weak_axis: bool = False
    dimensions: Mapping[str, float] = field(default_factory=dict)  # of a geometric shape
    table: Mapping[str, float] = field(default_factory=dict)  # the catalogue's row, whatever the axis
    price: Price | None = None  # from a stock list

    def label(self, system: str) -> str:
        """Its name in a system of units: the metric one in SI, if it has one."""
        return self.metric_name if system == "SI" and self.metric_name else self.name

    @property
    def modulus(self) -> float:
        """The lesser of its two elastic section moduli."""
        return min(self.top_modulus, self.bottom_modulus)

    def need(self, attribute: str, purpose: str) -> float:
        """A property that must be known. The refusal says that `purpose` needs it."""
        value: float = getattr(self, attribute)
        if value:
            return value
        if not self.name:
            raise BeamDesignError(f"{purpose} needs a section")
        raise BeamDesignError(f"{purpose} needs the {attribute.replace('_', ' ')} of {self.name}, which is not known")


def lightest_first(sections: Sequence[Section]) -> tuple[Section, ...]:
    """By nominal weight, or by area where there is none; then the shallowest, then the narrowest."""
    weighed = all(section.weight for section in sections)

    def order(section: Section) -> tuple[float, float, float]:
        amount = section.weight if weighed else section.area
        rounded = float(f"{amount:.9g}")  # so that rounding does not part equal weights
        return rounded, section.depth, section.width

    return tuple(sorted(sections, key=order))


class TwoPlates(NamedTuple):
    """The properties of one rectangle standing on another."""

    area: FloatOrArray
    inertia: FloatOrArray
    centroid: FloatOrArray  # its depth below the top
    shear_area: FloatOrArray


def two_plates(
    top_height: FloatOrArray, top_width: FloatOrArray, bottom_height: FloatOrArray, bottom_width: FloatOrArray
) -> TwoPlates:
    """One rectangle standing on another, as a tee's flange does on its stem."""
    top, bottom = top_height * top_width, bottom_height * bottom_width
    centroid = (top * top_height / 2 + bottom * (top_height + bottom_height / 2)) / (top + bottom)
    below = top_height + bottom_height - centroid
    inertia = top * (top_height**2 / 12 + (centroid - top_height / 2) ** 2)
    inertia = inertia + bottom * (bottom_height**2 / 12 + (below - bottom_height / 2) ** 2)
    # Q/t is greatest at the neutral axis, or on the narrow side of the joint.
    at_axis = np.where(centroid > top_height, below, centroid) ** 2 / 2
    at_joint = top * (centroid - top_height / 2) / np.minimum(top_width, bottom_width)
    return TwoPlates(top + bottom, inertia, centroid, inertia / np.maximum(at_axis, at_joint))
