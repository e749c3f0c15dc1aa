"""A section that is given by its properties alone."""

from dataclasses import dataclass
from typing import ClassVar

from beamdesign.core.keys import Spec
from beamdesign.errors import BeamDesignError
from beamdesign.sections.section import Section
from beamdesign.units import kinds
from beamdesign.units.scope import Given, Scope

_ROUNDING = 1.03  # of a table's figures


@dataclass(frozen=True)
class OwnSection(Spec):
    """S is the elastic modulus, and I the second moment, about the axis of bending."""

    name: str = "own section"
    S: Given = None
    S_top: Given = None
    S_bottom: Given = None
    I: Given = None  # noqa: E741
    area: Given = None
    weight: Given = None
    shear_area: Given = None
    depth: Given = None
    width: Given = None
    Iy: Given = None
    Sy: Given = None
    J: Given = None
    Cw: Given = None

    QUANTITIES: ClassVar[dict[str, kinds.Kind]] = {
        **dict.fromkeys(("S", "S_top", "S_bottom", "Sy"), kinds.MODULUS),
        **dict.fromkeys(("I", "Iy", "J"), kinds.INERTIA),
        **dict.fromkeys(("area", "shear_area"), kinds.AREA),
        **dict.fromkeys(("depth", "width"), kinds.SIZE),
        "weight": kinds.INTENSITY,
        "Cw": kinds.WARPING,
    }
    TEXTS = ("name",)

    def section(self) -> Section:
        """Its figures are plain quantities, without parameters."""
        given = {key: self._size(key, Scope()) or 0.0 for key in self.QUANTITIES}
        top, bottom = given["S_top"] or given["S"], given["S_bottom"] or given["S"]
        if not (top and bottom):
            raise BeamDesignError("give a shape with its dimensions, or S, or both S_top and S_bottom")
        if given["I"] and given["depth"] and min(top, bottom) > 2 * given["I"] / given["depth"] * _ROUNDING:
            raise BeamDesignError("it is over 2I/d, so it must be the plastic modulus; give the elastic one", "S")
        return Section(
            self.name.strip() or "own section",
            top_modulus=top,
            bottom_modulus=bottom,
            inertia=given["I"],
            area=given["area"],
            weight=given["weight"],
            shear_area=given["shear_area"],
            depth=given["depth"],
            width=given["width"],
            table={key: given[key] for key in ("Iy", "Sy", "J", "Cw") if given[key]},
        )
