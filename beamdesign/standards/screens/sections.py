"""What may fail in one cross-section, of a beam or of a frame's member: thin plates, shear and bending."""

from typing import NamedTuple

from beamdesign.core.concerns import FACTORED_MARGIN, STRENGTH_OVER_SERVICE, Concern
from beamdesign.sections.material import Substance
from beamdesign.sections.stability import Plate
from beamdesign.standards.screens.materials import SHEAR_OVER_BENDING, USUAL
from beamdesign.units.display import Display
from beamdesign.units.kinds import STRESS

_MODEST_STRAIN = 1e-3  # of an unknown material, little more than this share of E can be counted on
_FAR_OVER = 1000  # a ratio past which its figure tells nothing more


class _StressedPlate(NamedTuple):
    plate: Plate
    stress: float
    safe: float


def assuming(substance: Substance, display: Display) -> str:
    """The words to add to a figure that rests on an assumed E."""
    return f", if E is {display.text(substance.elasticity, STRESS, 3)}" if substance.assumed else ""


def local_buckling(
    plates: list[Plate],
    squeezed: dict[str, float],
    uniform: float,
    substance: Substance,
    factored: bool,
    display: Display,
) -> list[Concern]:
    """`squeezed` has the greatest compressive stress on each edge, and `uniform` that from axial force alone."""
    margin = FACTORED_MARGIN if factored else STRENGTH_OVER_SERVICE
    candidates = []
    for plate in plates:
        stress = squeezed[plate.edge] if plate.edge else max(squeezed.values())
        safe_in_bending = plate.buckling_stress(substance.elasticity) / margin
        safe_in_compression = plate.buckling_stress(substance.elasticity, uniform=True) / margin
        candidates.append(_StressedPlate(plate, stress, safe_in_bending))
        candidates.append(_StressedPlate(plate, uniform, safe_in_compression))
    worst = max(candidates, key=lambda candidate: candidate.stress / candidate.safe, default=None)
    if worst is None or worst.stress <= worst.safe:
        return []
    plate, stress, safe = worst
    text = (
        f"The {plate.name} is {plate.ratio:.3g} times as wide as it is thick. "
        f"Against local buckling it is safe to about {display.text(safe, STRESS, 3)}{assuming(substance, display)}, "
        f"but it carries {display.text(stress, STRESS, 3)}. "
        "Use a thicker one, or lower the allowable stress to that."
    )
    return [Concern("local_buckling", text)]


def shear(stress: float, allowable: float, substance: Substance, factored: bool, display: Display) -> list[Concern]:
    """For a shear stress that was not checked. `allowable` is the one in bending, or 0 if there is none."""
    if substance.kind == "timber":
        safe = substance.shear_strength * (STRENGTH_OVER_SERVICE if factored else 1.0)
    else:
        in_bending = allowable or _modest(substance, factored)
        safe = SHEAR_OVER_BENDING * in_bending
    if not safe or stress <= safe:
        return []
    size = f"{stress / safe:.3g} times" if stress < _FAR_OVER * safe else "far over"
    text = (
        f"Shear was not checked, and its stress is {size} the {display.text(safe, STRESS, 3)} that the material is "
        f'likely to allow. Give allowable_shear, such as "{display.text(safe, STRESS, 3)}".'
    )
    return [Concern("shear", text)]


def _modest(substance: Substance, factored: bool) -> float:
    return USUAL[substance.kind].modest_stress * (STRENGTH_OVER_SERVICE if factored else 1.0)


def bending(stress: float, substance: Substance, factored: bool, display: Display) -> list[Concern]:
    """For a stress that no allowable was given for."""
    safe = _modest(substance, factored) or _MODEST_STRAIN * substance.elasticity
    if not safe or stress <= safe:
        return []
    text = (
        f"Strength was not checked, and the stress of {display.text(stress, STRESS, 3)} is over the "
        f"{display.text(safe, STRESS, 3)} that the material is likely to allow. Give an allowable stress or a code."
    )
    return [Concern("bending", text)]
