"""What the columns of a table of sections may be called, in the American, European and Australian manner."""

import re
from collections.abc import Sequence

from beamdesign.errors import unknown
from beamdesign.tables.headers import IGNORE, plain, unit_dimension
from beamdesign.units import kinds

# The kind of each meaning. S is the elastic modulus in America and the plastic one in Australia, and Z the reverse,
# so those two keep their letters until their values are seen. A second moment or a modulus may have an axis: "S x".
KINDS = {
    "weight": kinds.INTENSITY,
    "area": kinds.AREA,
    "shear_area": kinds.AREA,
    "depth": kinds.SIZE,
    "width": kinds.SIZE,
    "I": kinds.INERTIA,
    "S": kinds.MODULUS,
    "Z": kinds.MODULUS,
    "elastic": kinds.MODULUS,
    "plastic": kinds.MODULUS,
    "top_modulus": kinds.MODULUS,
    "bottom_modulus": kinds.MODULUS,
    "elasticity": kinds.STRESS,
    "J": kinds.INERTIA,
    "Cw": kinds.WARPING,
}
_NAMES = {
    "weight": "weight, mass, mass per length, weight per length, mass per metre, mass per m, weight per foot, "
    "unit weight, unit mass, wt, w, g, m, gewicht, masse, poids, peso",
    "area": "a, ag, area, area of section, gross area, cross section area, gross area of cross section",
    "shear_area": "av, avz, shear area",
    "depth": "d, h, ht, od, depth, height, depth of section, overall depth, outside diameter",
    "width": "b, bf, width, width of section, flange width, breadth",
    "I": "i, inertia, second moment of area, second moment, moment of inertia",
    "S": "s",
    "Z": "z",
    "elastic": "modulus, section modulus, elastic modulus, elastic section modulus, elast sect mod, "
    "wel, w el, w, zel, sel",
    "plastic": "plastic modulus, plastic section modulus, plast sect mod, wpl, w pl, zpl, zp",
    "top_modulus": "s top, top modulus",
    "bottom_modulus": "s bottom, bottom modulus",
    "elasticity": "e, elastic modulus, modulus of elasticity",
    "J": "j, it, i t, inertia t, torsion constant, torsional constant",
    "Cw": "cw, iw, i w, h, warping constant",
}
_SECTION_NAMES = (
    "name, section, shape, size, designation, section designation, serial size, profile, profil, label, aisc manual "
    "label"
)
WITH_AXES = ("I", "S", "Z", "elastic", "plastic")
_AXIS = re.compile(r"(.+?) ?(?:about )?(?:axis )?([xyz])(?: ?\2)?(?: axis)?")
_AXIS_FIRST = re.compile(r"(?:about )?(?:axis )?([xyz])(?: ?\1)?(?: axis)? (.+)")


def kind_of_key(key: str) -> kinds.Kind:
    """The kind of a meaning, with or without its axis."""
    return KINDS[key.partition(" ")[0]]


def _fitting(words: str, unit: str, keys: Sequence[str]) -> str | None:
    """The meaning of some words whose kind the unit has, where there is a unit."""
    dimension = unit_dimension(unit)
    for key in keys:
        if words in _NAMES[key].split(", ") and (dimension is None or dimension.factor_to(KINDS[key].dimension)):
            return key
    return None


def _with_axis(words: str, unit: str) -> str | None:
    if match := _AXIS.fullmatch(words):
        name, axis = match.groups()
    elif match := _AXIS_FIRST.fullmatch(words):
        axis, name = match.groups()
    else:
        return None
    key = _fitting(name, unit, WITH_AXES)
    return key and f"{key} {axis}"


def _as_banded(key: str, labels: Sequence[str]) -> str:
    """A band that says elastic or plastic settles what the S or the Z under it is."""
    name, _, axis = key.partition(" ")
    for word in ("elastic", "plastic") if name in ("S", "Z") else ():
        if word in plain(" ".join(labels)):
            return f"{word} {axis}"
    return key


class StockVocabulary:
    """See tables.headers.Vocabulary."""

    required = "name"

    def meaning(self, labels: Sequence[str], unit: str) -> str | None:
        # The lowest label is the most exact, but only a band may say that "y-y" is a modulus.
        readings = [plain(" ".join(labels[start:])) for start in reversed(range(len(labels)))]
        readings += [plain(f"{label} {labels[-1]}") for label in labels[:-1]] + [plain(label) for label in labels[:-1]]
        if any(map(self.may_be_required, labels)) and not unit_dimension(unit):
            return "name"
        if any(re.search("effective|radius|ratio", plain(label)) for label in labels):
            return None
        if key := next(filter(None, (_with_axis(words, unit) for words in readings)), None):
            return _as_banded(key, labels)
        # Without a unit, one letter says too little under a band.
        return next(
            filter(None, (_fitting(words, unit, list(KINDS)) for words in readings if unit or len(labels) == 1)), None
        )

    def may_be_required(self, words: str) -> bool:
        return plain(words) in _SECTION_NAMES.split(", ")

    def is_setting(self, label: str) -> bool:
        return False

    def told(self, meaning: str) -> str:
        """Here S always means the elastic modulus and Z the plastic one, and x the axis of bending."""
        key = self.meaning([meaning], "")
        if key is None:
            raise unknown(
                "meaning", meaning, ["name", "weight", "area", "depth", "width", "S", "I", "Iy", "J", "Cw", IGNORE]
            )
        name, _, axis = key.partition(" ")
        if name not in WITH_AXES:
            return key
        name = {"S": "elastic", "Z": "plastic"}.get(name, name)
        return f"{name} {'x' if axis in ('', 'x') else 'weak'}"
