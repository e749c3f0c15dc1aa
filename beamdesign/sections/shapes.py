"""Geometric shapes. The formulas take floats, or arrays where a dimension varies along the beam."""

import math
from collections.abc import Mapping
from dataclasses import dataclass
from typing import Any, ClassVar, NamedTuple

import numpy as np

from beamdesign.core.keys import Spec
from beamdesign.errors import BeamDesignError, choose
from beamdesign.sections.section import Section, two_plates
from beamdesign.units.kinds import NUMBER, SIZE, Kind
from beamdesign.units.scope import Given

DIMENSIONS = {
    "rectangle": ("width", "depth"),
    "square": ("side",),
    "circle": ("diameter",),
    "pipe": ("diameter", "thickness"),
    "tee": ("width", "depth", "flange_thickness", "web_thickness"),
}
_ALL = tuple(dict.fromkeys(name for names in DIMENSIONS.values() for name in names))
# In each triple, the first dimension times the factor may not exceed the last.
_FITS_IN = {
    "pipe": (("thickness", 2.0, "diameter"),),
    "tee": (("flange_thickness", 1.0, "depth"), ("web_thickness", 1.0, "width")),
}


class Properties(NamedTuple):
    area: Any
    inertia: Any
    top_modulus: Any
    bottom_modulus: Any
    shear_area: Any
    depth: Any
    width: Any


@dataclass(frozen=True)
class Shape(Spec):
    """A dimension that is left out is sized."""

    shape: str
    width: Given = None
    depth: Given = None
    side: Given = None
    diameter: Given = None
    thickness: Given = None
    flange_thickness: Given = None
    web_thickness: Given = None
    ratio: Given = None
    step: Given = None
    flipped: bool = False

    QUANTITIES: ClassVar[dict[str, Kind]] = dict.fromkeys((*_ALL, "step"), SIZE) | {"ratio": NUMBER}
    FLAGS = ("flipped",)

    def __post_init__(self) -> None:
        super().__post_init__()
        self._store("shape", choose("shape", self.shape, DIMENSIONS, "shape"))
        own = DIMENSIONS[self.shape] + ("ratio",) * (self.shape == "rectangle")
        for name in (*_ALL, "ratio"):
            if name not in own and getattr(self, name) is not None:
                raise BeamDesignError(f"a {self.shape} has no {name}; it takes {', '.join(own)}", name)
        missing = [name for name in DIMENSIONS[self.shape] if getattr(self, name) is None]
        if self.ratio is not None and not missing:
            raise BeamDesignError("give two of width, depth and ratio, not all three", "ratio")
        if len(missing) > 1 + (self.ratio is not None):
            raise BeamDesignError(f"only one dimension can be sized, but {' and '.join(missing)} are left out")

    @property
    def unknown(self) -> str | None:
        missing = [name for name in DIMENSIONS[self.shape] if getattr(self, name) is None]
        return missing[0] if len(missing) > (self.ratio is not None) else None


def room_for(shape: str, unknown: str, known: Mapping[str, Any]) -> tuple[float, float]:
    """The least and the greatest that a dimension can be, given the others."""
    low, high = 0.0, math.inf
    for inner, factor, outer in _FITS_IN.get(shape, ()):
        low = factor * known[inner] if unknown == outer else low
        high = known[outer] / factor if unknown == inner else high
    return low, high


def require_fit(shape: str, sizes: Mapping[str, Any]) -> None:
    for inner, factor, outer in _FITS_IN.get(shape, ()):
        if np.any(factor * sizes[inner] > sizes[outer] * (1 + 1e-12)):
            raise BeamDesignError(f"it is more than {'half ' * (factor > 1)}the {outer}", inner)


def _tee(sizes: Mapping[str, Any], weak: bool, flipped: bool) -> Properties:
    width, depth, flange, web = (sizes[name] for name in DIMENSIONS["tee"])
    area, inertia, centroid, shear_area = two_plates(flange, width, depth - flange, web)
    if weak:
        inertia = (flange * width**3 + (depth - flange) * web**3) / 12
        beside_web = (width**2 - web**2) / 8
        shear_area = inertia / np.maximum(beside_web, beside_web * flange / depth + web**2 / 8)
        return Properties(area, inertia, 2 * inertia / width, 2 * inertia / width, shear_area, width, depth)
    above, below = (depth - centroid, centroid) if flipped else (centroid, depth - centroid)
    return Properties(area, inertia, inertia / above, inertia / below, shear_area, depth, width)


def properties(shape: str, sizes: Mapping[str, Any], weak: bool = False, flipped: bool = False) -> Properties:
    if shape == "tee":
        return _tee(sizes, weak, flipped)
    if shape in ("circle", "pipe"):
        outer = sizes["diameter"]
        wall = sizes["thickness"] if shape == "pipe" else outer / 2
        inner, area = outer - 2 * wall, math.pi * wall * (outer - wall)
        inertia = area * (outer**2 + inner**2) / 16
        shear_area = 12 * inertia / (outer**2 + outer * inner + inner**2)
        return Properties(area, inertia, 2 * inertia / outer, 2 * inertia / outer, shear_area, outer, outer)
    width, depth = (sizes["side"],) * 2 if shape == "square" else (sizes["width"], sizes["depth"])
    width, depth = (depth, width) if weak else (width, depth)
    area = width * depth
    return Properties(area, area * depth**2 / 12, area * depth / 6, area * depth / 6, area / 1.5, depth, width)


def section_of(shape: str, sizes: Mapping[str, float], weak: bool = False, flipped: bool = False) -> Section:
    found: dict[str, Any] = {
        key: float(value) for key, value in properties(shape, sizes, weak, flipped)._asdict().items()
    }
    ordered = {name: float(sizes[name]) for name in DIMENSIONS[shape]}
    return Section(shape, "rectangle" if shape == "square" else shape, weak_axis=weak, dimensions=ordered, **found)
