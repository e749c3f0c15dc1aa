"""A column of prices, in a stock list or a schedule."""

import re

from beamdesign.errors import BeamDesignError
from beamdesign.sections.prices import read_price
from beamdesign.tables.grid import Cell, Formatted, text_of
from beamdesign.tables.headers import Column, plain
from beamdesign.tables.table import Table
from beamdesign.units.scope import Scope

_CURRENCY = re.compile(r"[$€£¥₹]|\b(?:USD|EUR|GBP|CAD|AUD|CHF)\b")
_PER = re.compile(r"/|\bper\b")


def price_text(table: Table, cell: Cell, unit: str) -> str:
    """A cell as a price, without any sign of its currency. The column's unit may be like "€/kg" or "per m"."""
    text = _CURRENCY.sub("", str(cell.number) if isinstance(cell, Formatted) else text_of(cell))
    amount, *own = _PER.split(text, maxsplit=1)
    per = own or _PER.split(unit, maxsplit=1)[1:] or ([unit] if unit else [])
    number = table.quantity(amount.strip(), "")
    return f"{number} / (1 {re.sub(r'^t$', 'tonne', per[0].strip())})" if per else number


def holds_prices(table: Table, column: Column) -> bool:
    """A Price may also be that of a whole piece, or free text, and is then no input."""
    if plain(_CURRENCY.sub("", column.words)) not in ("price", "unit price", "price per"):
        return False
    try:
        return bool([read_price(price_text(table, cell, column.unit), Scope()) for cell in table.cells(column)])
    except BeamDesignError:
        return False
