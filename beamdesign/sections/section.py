"""A cross-section as it bends about one axis, in SI units."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass, field
from typing import Any

import numpy as np

from beamdesign.errors import BeamDesignError


@dataclass(frozen=True, eq=False)
class Section:
    """A property that is not known is 0."""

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

    def label(self, system: str) -> str:
        return self.metric_name if system == "SI" and self.metric_name else self.name

    @property
    def modulus(self) -> float:
        return min(self.top_modulus, self.bottom_modulus)

    def need(self, attribute: str, purpose: str) -> float:
        value: float = getattr(self, attribute)
        if not value:
            which = (
                f"the {attribute.replace('_', ' ')} of {self.name}, which is not known" if self.name else "a section"
            )
            raise BeamDesignError(f"{purpose} needs {which}")
        return value


def lightest_first(sections: Sequence[Section]) -> tuple[Section, ...]:
    """By nominal weight, or by area where there is none; then the shallowest, then the narrowest."""
    weighed = all(section.weight for section in sections)
    return tuple(
        sorted(
            sections, key=lambda each: (float(f"{each.weight if weighed else each.area:.9g}"), each.depth, each.width)
        )
    )


def two_plates(top_height: Any, top_width: Any, bottom_height: Any, bottom_width: Any) -> tuple[Any, Any, Any, Any]:
    """Area, second moment, depth of the centroid and shear area of one rectangle standing on another."""
    top, bottom = top_height * top_width, bottom_height * bottom_width
    centroid = (top * top_height / 2 + bottom * (top_height + bottom_height / 2)) / (top + bottom)
    below = top_height + bottom_height - centroid
    inertia = top * (top_height**2 / 12 + (centroid - top_height / 2) ** 2)
    inertia = inertia + bottom * (bottom_height**2 / 12 + (below - bottom_height / 2) ** 2)
    # Q/t is greatest at the neutral axis, or on the narrow side of the joint.
    at_axis = np.where(centroid > top_height, below, centroid) ** 2 / 2
    at_joint = top * (centroid - top_height / 2) / np.minimum(top_width, bottom_width)
    return top + bottom, inertia, centroid, inertia / np.maximum(at_axis, at_joint)
