"""The [economy] table."""

from dataclasses import dataclass
from pathlib import Path
from typing import Any, NamedTuple

from beamdesign.core.keys import Spec, each, whole_number
from beamdesign.errors import BeamDesignError
from beamdesign.problems.economy.yard import Yard, read_yard
from beamdesign.units.kinds import LENGTH
from beamdesign.units.scope import Given, Scope

MAX_SECTIONS = 100
MAX_STOCK_LENGTHS = 20
MAX_KERF = 0.1  # metres


@dataclass(frozen=True)
class EconomyKeys(Spec):
    """As they are typed."""

    max_sections: int | None = None
    stock_lengths: Any = None
    kerf: Given = None
    reuse: Any = None


class Economy(NamedTuple):
    """What is asked for, with lengths in metres."""

    max_sections: int | None
    stock_lengths: tuple[float, ...]
    kerf: float
    yard: Yard


def _stock_lengths(raw: object, scope: Scope) -> tuple[float, ...]:
    listed = [raw] if isinstance(raw, str) else raw
    lengths = each(listed, lambda length: scope.positive(length, LENGTH), "stock_lengths", MAX_STOCK_LENGTHS)
    if not lengths:
        raise BeamDesignError("the list is empty", "stock_lengths")
    return lengths


def read_economy(raw: object, scope: Scope, folder: Path | None) -> Economy:
    """`folder` is where a table of pieces in hand is looked for."""
    keys = EconomyKeys.read(raw, "economy")
    try:
        kerf = 0.0 if keys.kerf is None else scope.read(keys.kerf, LENGTH, "kerf")
        if not 0 <= kerf <= MAX_KERF:
            raise BeamDesignError(f"it must be from 0 to {MAX_KERF * 1e3:g} mm", "kerf")
        if keys.kerf is not None and keys.stock_lengths is None and keys.reuse is None:
            raise BeamDesignError("it goes with stock_lengths or reuse", "kerf")
        return Economy(
            None if keys.max_sections is None else whole_number(keys.max_sections, 1, MAX_SECTIONS, "max_sections"),
            () if keys.stock_lengths is None else _stock_lengths(keys.stock_lengths, scope),
            kerf,
            Yard() if keys.reuse is None else read_yard(keys.reuse, folder),
        )
    except BeamDesignError as error:
        raise error.under("economy") from None
