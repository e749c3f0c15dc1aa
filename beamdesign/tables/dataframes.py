"""A pandas DataFrame as a grid."""

import contextlib
import math
from typing import TYPE_CHECKING, Any

import numpy as np

from beamdesign.errors import BeamDesignError
from beamdesign.tables.grid import Grid, Unreadable, rows_of
from beamdesign.units.kinds import FOOT, POUND
from beamdesign.units.pint_bridge import from_pint, is_quantity
from beamdesign.units.scope import Scope

if TYPE_CHECKING:
    import pandas as pd


def _typed(quantity: Any) -> str:
    """A Pint quantity as text with all its digits. Its own str() follows the user's print format, which may round."""
    value = from_pint(quantity)
    own = f"{float(quantity.magnitude)!r} {quantity.units:~C}".strip()
    with contextlib.suppress(BeamDesignError):
        read = Scope().value(own)
        if read[1:] == value[1:] and math.isclose(read.magnitude, value.magnitude, rel_tol=1e-14):
            return own
    force, length = (("lbf", POUND), ("ft", FOOT)) if value.system == "US" else (("N", 1.0), ("m", 1.0))
    units = zip((force, length, ("degC", 1.0), ("rad", 1.0), ("kg", 1.0)), value.dimension)
    powers = [(name, size, power) for (name, size), power in units if power]
    number = value.magnitude / math.prod(size**power for _, size, power in powers)
    return f"{number!r} " + "*".join(f"{name}^{power:g}" for name, _, power in powers)


def _cell(value: object) -> object:
    if is_quantity(value) and not np.ndim(value.magnitude):  # type: ignore[attr-defined]
        try:
            return None if math.isnan(value.magnitude) else _typed(value)  # type: ignore[attr-defined]
        except BeamDesignError as error:
            return Unreadable(error.cause, str(value))
    if isinstance(value, list | tuple | np.ndarray) or is_quantity(value):
        return "; ".join(str(_cell(item)) for item in value)  # type: ignore[attr-defined]
    return bool(value) if isinstance(value, np.bool_) else value


def is_dataframe(raw: object) -> bool:
    """Told without importing pandas."""
    return hasattr(raw, "itertuples")


def read_dataframe(frame: "pd.DataFrame") -> Grid:
    """The column names are the first row, and a named index comes first among the columns."""
    if any(name is not None for name in frame.index.names):
        frame = frame.reset_index()
    header = [" ".join(map(str, name)) if isinstance(name, tuple) else name for name in frame.columns]
    body = frame.astype(object).where(frame.notna(), None).itertuples(index=False, name=None)
    return Grid("", rows_of([header, *([_cell(value) for value in row] for row in body)]))
