"""The keywords that the calls take, for type checkers and editors."""

import os
from collections.abc import Iterable, Mapping, Sequence
from concurrent.futures import Executor
from typing import TYPE_CHECKING, TypeAlias, TypedDict

from beamdesign.api.beams import Section
from beamdesign.core.keys import Amount, Keys

if TYPE_CHECKING:
    import pandas as pd

Parameters: TypeAlias = Mapping[str, Amount]
# A name, a section from a result, a shape, or the lengths of a stepped beam.
SectionChoice: TypeAlias = str | Section | Keys | Sequence[Keys]


class _KeysBesideSection(TypedDict, total=False):
    family: str | Sequence[str] | None
    stock: "str | os.PathLike[str] | Iterable[str] | Keys | pd.DataFrame | None"
    axis: str | None
    flipped: bool | None
    plies: int | Sequence[int] | None
    fastened: bool | None
    width: Amount | None
    self_weight: bool | None
    E: Amount | None
    density: Amount | None
    species: str | None
    grade: str | None
    max_depth: Amount | None
    deflection_limit: Amount | None
    live_deflection_limit: Amount | None
    min_frequency: Amount | None
    overhang_limit: Amount | None
    overhang_factor: Amount | None
    bracing: Amount | Keys | Sequence[Amount | Keys] | None
    load_level: str | None
    buckling_length: Mapping[str, Amount] | None
    constant_strength: bool | None
    min_size: Amount | None
    cover_plates: Keys | Sequence[Keys] | None
    planks: Keys | None
    objective: str | None
    price: Amount | Mapping[str, Amount] | None
    carbon: Amount | Mapping[str, Amount] | None

    # By allowable stress
    allowable: Amount | Keys | None
    ultimate: Amount | None
    safety_factor: Amount | None
    resistance_factor: Amount | None
    allowable_shear: Amount | None
    yield_stress: Amount | None

    # To a standard
    code: str | None
    load_standard: str | None
    bearing_length: Amount | None
    net_area: Amount | None
    material: str | None
    repetitive: bool | None
    wet: bool | None
    Fb: Amount | None
    Fb_hogging: Amount | None
    Fv: Amount | None
    Fc_perp: Amount | None
    Fc: Amount | None
    Ft: Amount | None
    Emin: Amount | None
    size_factor: Amount | None
    depth_exponent: Amount | None
    incised: bool | None
    flat_use: bool | None
    reduced_shear: bool | None
    notch: Amount | None
    flitch: Keys | None
    annex: str | None
    annex_values: Mapping[str, Amount] | None
    category: str | None
    combination_rule: str | None
    service_combination: str | None
    buckling_method: str | None
    service_class: int | None
    vibration: Keys | None


class DesignKeys(_KeysBesideSection, total=False):
    """The keys of `[design]`, as keywords. Annotate a dict with it to share keys between calls.

    Examples:
        >>> steel: bd.DesignKeys = {"family": "IPE", "allowable": "160 MPa", "self_weight": False}
        >>> beam = bd.Beam("6 m", [bd.Pin(0), bd.Roller("L")], [bd.DistributedLoad("10 kN/m")])
        >>> bd.select(beam, **steel).section.name
        'IPE240'
    """

    section: SectionChoice | None


class AnalysisKeys(TypedDict, total=False):
    """The keywords of `analyse`."""

    parameters: Parameters | None
    units: str | None


class CheckKeys(_KeysBesideSection, AnalysisKeys, total=False):
    """The keywords of `check`, which takes the section on its own."""


class SelectKeys(DesignKeys, AnalysisKeys, total=False):
    """The keywords of `select`."""


class StudyKeys(SelectKeys, total=False):
    """The keywords of a study."""

    executor: Executor | None
