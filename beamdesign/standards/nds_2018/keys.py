"""The keys of [design] that only the NDS reads."""

from dataclasses import dataclass
from typing import Any, ClassVar

from beamdesign.core.keys import Spec
from beamdesign.standards.nds_2018.flitch import FlitchKeys
from beamdesign.standards.nds_2018.values import TABLE_NAMES
from beamdesign.standards.shared import (
    AmericanKeys,
)
from beamdesign.units.kinds import NUMBER, SIZE, STRESS, Kind
from beamdesign.units.scope import Given


@dataclass(frozen=True)
class TimberKeys(AmericanKeys):
    """A reference value that is given replaces the tables'."""

    repetitive: bool = False
    wet: bool = False
    Fb: Given = None
    Fb_hogging: Given = None
    Fv: Given = None
    Fc_perp: Given = None
    Emin: Given = None
    Ft: Given = None
    Fc: Given = None
    size_factor: Given = None
    depth_exponent: Given = None
    incised: bool = False
    flat_use: bool = False
    reduced_shear: bool = False
    notch: Given = None
    flitch: Any = None

    QUANTITIES: ClassVar[dict[str, Kind]] = (
        AmericanKeys.QUANTITIES
        | dict.fromkeys(TABLE_NAMES, STRESS)
        | {"size_factor": NUMBER, "depth_exponent": NUMBER, "notch": SIZE}
    )
    FLAGS = ("repetitive", "wet", "incised", "flat_use", "reduced_shear")
    TABLES: ClassVar[dict[str, type[Spec]]] = {"flitch": FlitchKeys}

    def __post_init__(self) -> None:
        super().__post_init__()
        if self.flitch is not None:
            self._store("flitch", FlitchKeys.read(self.flitch, "flitch"))
